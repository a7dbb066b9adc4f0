"""Cut a line of text into its labels and their values, and say what each label is for."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rvconfig.catalog.words import Kinds
from rvconfig.reading.details.lexicon import Lexicon, Token, is_unspaced
from rvconfig.reading.details.shapes import BLANK, ENUMERATOR, Value, blanked

ROLES = (
    "subject_label", "note_label", "state_label", "words_label", "order_date", "loose_delivery",
    "loose_reference", "order_title", "reference", "creation_date", "date", "delivery", "addressee",
    "issuer", "bill_to", "customer", "seller", "ship_to", "third_party", "terms_label",
    "carrier_label", "document_number", "person_label", "name_label", "other_reference",
    "total_label", "address_label", "number_label", "hours_label",
    "name_heading", "flag_label",
)  # fmt: skip
"""The kinds of word that are labels. Where a label is of several, the first is its role."""
_PARTY_ROLES = ("ship_to", "third_party", "addressee", "seller", "bill_to", "issuer", "customer")
PARTIES = frozenset(_PARTY_ROLES)
REFERENCES = frozenset({"reference", "order_title", "document_number", "loose_reference"})
DATES = frozenset({"order_date", "date", "creation_date"})
DELIVERIES = frozenset({"delivery", "loose_delivery"})
UNKNOWN_LABEL = "unknown"

_MODIFIERS = frozenset({"foreign", "number_word", "label_word", "currency", "counted"})
_LABEL_WORDS = _MODIFIERS.union(ROLES)
_PARTS = _LABEL_WORDS | {"sum_word"}
_STEMS = frozenset(
    {"day_noun", "arrival", "departure", "wished", "ordering_noun", "issuing", "day_link", "dated"}
    | {"buying", "firm_noun", "number_noun"}
)
_COMPOSED_ROLES = (
    ("buying firm_noun", "customer"), ("firm_noun", ""),
    ("arrival issuing", ""), ("arrival ordering_noun", ""), ("departure issuing", ""),
    ("wished issuing", ""), ("wished ordering_noun", ""), ("departure ordering_noun", ""),
    ("number_noun day_noun", ""), ("number_noun ordering_noun", "loose_reference"),
    ("number_noun", ""),
    ("arrival wished", "delivery"), ("arrival day_noun", "delivery"), ("arrival last", "delivery"),
    ("departure wished", "loose_delivery"), ("departure day_noun", "loose_delivery"),
    ("wished day_noun", "loose_delivery"), ("wished last", "loose_delivery"),
    ("ordering_noun day_noun", "order_date"), ("ordering_noun issuing last", "order_date"),
    ("issuing day_noun", "creation_date"), ("issuing last", "creation_date"),
)  # fmt: skip
"""The role of a label that is not listed: the first whose stems it has all of.

It has `last` if it ends as "raised on" does.
"""
_GROUPS = {"party": PARTIES, "order": REFERENCES, "day": DATES, "due": DELIVERIES}
_JOINT_ROLES = (
    *((role, role) for role in ("state_label", "note_label", "words_label", "hours_label")),
    ("total_label number_word", "number_label"),  # VAT No.
    *((role, role) for role in ("total_label", "terms_label", "other_reference")),
    ("foreign order", "other_reference"),  # Your order
    ("foreign day", "other_reference"),
    ("foreign number_word", "other_reference"),  # Your ref.
    ("day person_label", "other_reference"),  # Date and signature
    ("day name_label", "other_reference"),  # Project date
    ("due day", "delivery"),
    ("date number_label", "date"),  # Date/Time
    *((role, role) for role in ("person_label", "number_label", "carrier_label", "name_label")),
    ("customer order", "loose_reference"),  # It may be the number of the buyer's own customer.
    ("party order", "other_reference"),  # Vendor order no.
    ("ship_to day", "loose_delivery"),
    ("party day", "other_reference"),
    ("party number_word", "number_label"),  # Vendor No.
    *((role, role) for role in _PARTY_ROLES),
    ("due address_label", "ship_to"),
    ("due number_word", "number_label"),
    *((role, role) for role in ("delivery", "loose_delivery")),
    ("order day pair", "reference"),  # Bestellnummer/Datum
    ("order day number_word", "reference"),
    ("day number_word", "document_number"),
    ("order day", "order_date"),
    ("order_title number_word", "reference"),
    *((role, role) for role in ROLES),
    ("number_word", "loose_reference"),  # Ref. No.
)
"""The role of a label of several parts: the first whose kinds and groups it has all of."""
_LONGEST_LABEL, _MOST_TOKENS = 60, 16
_SEPARATORS = re.compile(r"[,;|·•/()\[\]\0。、-]|\. ")
_LABEL_STOP = re.compile(r"[:;|\0]")
_AFTER_LABEL = re.compile(
    r"[.°]*(?: ?[)\]】#*])*(?: ?[(@]? ?\0+ ?\)?(?= ?:))?[ ._]*(?P<colon>:)?[ #]*"
)
_UNKNOWN_LABEL = re.compile(r"[^\W\d_][^:\0 ]{0,20}(?: [^:\0 ]{1,20}){0,3} ?:(?!//)")


class Labelled(NamedTuple):
    """A stretch of a line. Without a role it has no label."""

    role: str
    label: str
    value: str
    kinds: Kinds = frozenset()
    has_colon: bool = False
    is_set_off: bool = True
    """Otherwise its label follows other words, which may belong to it: Inspection date."""


def cut_at_labels(text: str, values: Sequence[Value], lexicon: Lexicon) -> list[Labelled]:
    """A label starts the line, follows a separator or a number, or is followed by a colon."""
    # A label may look like the beginning of a name or a number, but never like a date or a price.
    named = [value for value in values if value[2] in ("reference", "company", "address")]
    bare = blanked(text, (value for value in values if value not in named))
    tokens = lexicon.tokens(bare)
    found: list[Labelled] = []
    opened, value_start, at = Labelled("", "", ""), 0, 0
    while at < len(tokens) and opened.role not in ("subject_label", "note_label"):
        token, earlier, at = tokens[at], tokens[at - 1] if at else None, at + 1
        gap = bare[earlier.end if earlier else 0 : token.start]
        is_set_off = not earlier or bool(_SEPARATORS.search(gap)) or earlier.key.isdigit()
        is_set_off = is_set_off or bool(ENUMERATOR.fullmatch(bare[: token.start].strip()))
        is_glued = earlier and gap in ("", "-", "/", ".", "'") and not is_unspaced(token.key)
        may_have_colon = gap and ":" in bare[token.end : token.end + 30]
        if token.key.isdigit() or is_glued or not (is_set_off or may_have_colon):
            continue
        label, end, after = _label_at(bare, tokens, at - 1, lexicon)
        value = text[value_start : token.start].strip(" ,;|·•/-[【*").removesuffix("(").strip()
        if not label or (opened.role and not value and not (is_set_off and label.has_colon)):
            continue
        is_in_name = any(start <= token.start < stop for start, stop, _ in named)
        if not label.has_colon and (not is_set_off or (is_in_name and label.role != "addressee")):
            continue
        if opened.role or value:
            found.append(opened._replace(value=value))
        opened, value_start, at = label._replace(is_set_off=is_set_off), after, end
    return [*found, opened._replace(value=text[value_start:].lstrip(" ;").strip())]


def unknown_label(text: str, values: Sequence[Value]) -> Labelled | None:
    """A few words and a colon."""
    found = _UNKNOWN_LABEL.match(blanked(text, values))
    value = text[found.end() :].strip() if found else ""
    return Labelled(UNKNOWN_LABEL, found[0], value, has_colon=True) if found else None


def role_of(label: str, lexicon: Lexicon) -> str:
    """Of a text that is a label and no more, such as a column's header."""
    tokens = lexicon.tokens(label)
    found, end, _ = _label_at(label, tokens, 0, lexicon) if tokens else (None, 0, 0)
    return found.role if found and end == len(tokens) else ""


def _label_at(
    text: str, tokens: Sequence[Token], start: int, lexicon: Lexicon
) -> tuple[Labelled | None, int, int]:
    """The longest label that starts at a token, the token after it, and where its value starts."""
    longest: tuple[Labelled | None, int, int] = None, start, 0
    begin = tokens[start].start
    stop = _LABEL_STOP.search(text, begin, begin + _LONGEST_LABEL)
    reach = stop.start() if stop else begin + _LONGEST_LABEL
    near = [token for token in tokens[start : start + _MOST_TOKENS] if token.end <= reach]
    if lexicon.phrase_at(near, 0, {"other_delivery"})[1]:
        return longest
    for at, parts, composed in (*_listed(near, lexicon), *_composed(near, lexicon)):
        last = near[at - 1]
        after = _AFTER_LABEL.match(text, last.end)
        assert after
        follows = text[last.end : last.end + 1]
        # PO-1 is a value. Where words run together, a label ends where the script changes.
        is_whole = after.end() > last.end or follows in ("", "(", BLANK)
        is_whole = is_whole or bool(is_unspaced(last.key) and not is_unspaced(follows))
        if composed:
            rest, label = text[after.end() :], text[begin : last.end]
            has_value = after["colon"] or not rest or rest[0] == BLANK or rest[0].isdigit()
            # Where both fit, a listed label holds, and so does one that is already a detail's.
            is_taken = longest[0] and (
                lexicon.has(label, *ROLES)
                or (composed != "customer" and longest[0].role in DATES | DELIVERIES | REFERENCES)
            )
            is_whole = is_whole and bool(has_value) and start + at >= longest[1] + bool(is_taken)
        if is_whole and (role := composed or _role(parts, text[begin : after.end()])):
            kinds, has_colon = frozenset().union(*parts), bool(after["colon"])
            found = Labelled(role, text[begin : last.end], "", kinds, has_colon)
            longest = found, start + at, after.end()
    return longest


def _listed(tokens: Sequence[Token], lexicon: Lexicon) -> Iterator[tuple[int, list[Kinds], str]]:
    """Each run of labels' words that the tokens start with: its end and its parts."""
    at, parts = 0, list[Kinds]()
    while (found := lexicon.phrase_at(tokens, at, _PARTS))[1]:
        at, parts = found[0], [*parts, found[1]]
        yield at, parts, ""


def _composed(tokens: Sequence[Token], lexicon: Lexicon) -> Iterator[tuple[int, list[Kinds], str]]:
    """The same with a role, for a label that is put together: Date limite de livraison."""
    at, tags = 0, set[str]()
    while at < len(tokens):
        end, kinds = lexicon.phrase_at(tokens, at, _STEMS)
        parts = [kinds] if kinds else lexicon.compound(tokens[at].key, _STEMS - {"dated"})
        if not parts or not (at or parts[0] & _STEMS - {"dated"}):
            return
        at = max(end, at + 1)
        tags.update(*parts)
        # "From" names an earliest day, and "by" a person unless the goods are to arrive.
        is_last = "day_link" in parts[-1] and ("dated" in parts[-1] or "arrival" in tags)
        has = tags | {"last"} if is_last else tags
        if "later" in parts[-1]:
            return
        if role := next(
            (role for needed, role in _COMPOSED_ROLES if has >= set(needed.split())), ""
        ):
            yield at, [], role


def _role(parts: Sequence[Kinds], label: str) -> str:
    """Of a listed label, or of one that is made of several: Vendor No., Your quotation date."""
    if len(parts) == 1 and "#" not in label:
        return _first_role(parts[0])
    # "No delivery" is no label.
    if "negation" in parts[0] and not re.match(r"\w+(?:\.| d(?:[eu] |')| ?#)", label):
        return ""
    tags = {_first_role(kinds) for kinds in parts if kinds.isdisjoint(_MODIFIERS)}
    tags |= {group for group, roles in _GROUPS.items() if not tags.isdisjoint(roles)}
    tags |= _MODIFIERS & frozenset().union(*parts)
    tags |= {tag for sign, tag in (("#", "number_word"), ("/", "pair")) if sign in label}
    role = next((role for needed, role in _JOINT_ROLES if tags.issuperset(needed.split())), "")
    is_of_sum = any(kinds.isdisjoint(_LABEL_WORDS) for kinds in parts)
    return "" if is_of_sum and role != "total_label" else role


def _first_role(kinds: Kinds) -> str:
    return next((role for role in ROLES if role in kinds), "")
