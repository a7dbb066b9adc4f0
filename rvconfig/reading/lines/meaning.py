"""What a passage means for the order: nothing, something unknown, or a change to its lines.

No list holds all the ways to withdraw a line, so the vocabulary works the other way round. Text is
plain only if every word of it is known to be harmless, and a word that we lack costs a look.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence, Set
from functools import lru_cache
from itertools import accumulate, pairwise

from rvconfig.base.memo import Memo
from rvconfig.catalog.words import UNKNOWN, Kinds, Words, word_count, word_key
from rvconfig.reading.details.shapes import value_spans
from rvconfig.reading.lines.counts import half_width

Phrase = tuple[str, Kinds]

GEAR, COUNT, VALUE = "\0", "\1", "\2"
"""Stand in a text for a code, for a count that has been read, and for a price or a date."""

WITHDRAWING = frozenset({"cancelled", "held"})
_ORDINALS = {"1st": 1, "2nd": 2, "3rd": 3, "last": -1}
UNEASY = WITHDRAWING | {
    "doubt", "negation", "change", "former", "closed", "condition", "pointer", "past", "enquiry",
    "changing", "chasing", "stamp", *_ORDINALS,
}  # fmt: skip
"""Words that may deny, change or withdraw. One is harmless only in a phrase listed as plain."""
_HARMLESS = frozenset({
    # Courtesy, and the words that join others.
    "plain", "greeting", "closing", "thanks", "please", "reply", "filler", "joins", "before_ratio",
    "counts_gear", "according", "cites_date", "dated_after", "names", "after_name", "numbered",
    # What any order says of its goods, its papers and its dates.
    "ordering", "wish", "order_title", "gear", "trait", "family", "with_input_gear", "item", "code",
    "paper", "price", "total", "charge", "currency", "remark", "reference", "order_date", "date",
    "delivery", "due", "soon", "period", "duration", "monday", "tuesday", "wednesday", "thursday",
    "friday", "carrier", "incoterm", "department",
    # The labels of a form's harmless fields.
    "number_label", "address_label", "person_label", "terms_label", "carrier_label", "name_label",
    "total_label", "other_reference", "ship_to", "bill_to", "seller",
})  # fmt: skip
_NAMING = frozenset({"given_name", "family_name", "trade", "job", "country", "legal_form"})
"""Harmless with a capital letter."""
_KINDS = UNEASY | _HARMLESS | _NAMING | {
    "enquiry_title", "change_title", "other_title", "in_title", "cited", "revision", "version",
    "subject", "asking", "quote_word", "tells", "ordering_verb", "terms", "legal", "function",
    "number_sign", "line", "dangles", "shortened", "feature", "introduces", "many", "earliest",
    "piece", "set", "quantity", "per", "for", "factor", "request", "ordered", "delivered", "open",
    "other", "week", "ditto", "example", "future", "after_number_sign", *map(str, range(1, 100)),
}  # fmt: skip
"""All that bear on a sentence's meaning."""
_TELLING = frozenset({"ordering", "wish", "changing", "chasing", "enquiry"})
_WARNING = WITHDRAWING | {"negation", "doubt"}
_AGAINST_ORDER = WITHDRAWING | {"changing", "chasing", "stamp"}
_ASKING_FOR = frozenset({
    "request", "ordering", "wish", "price", "paper", "asking", "open", "reference", "delivery",
    "value",
})  # fmt: skip
_WHAT_IS_ORDERED = frozenset({"order_title", "ordering", "wish", "tells", "gear", "gear value"})
_YOUR_ORDER = frozenset({"your", "order_title"})
_POINTING = frozenset({"pointer", "condition", "gear", "gear value", *_ORDINALS})

_LONGEST = 2_000
_MOST_NOTE_WORDS = 28
"""A longer sentence that speaks of cancelling is the small print."""
_LONGEST_NAME = 4
_MOST_UNKNOWN_IN_A_ROW = 2
_NEGATION_REACH, _EACH_REACH, _TIME_REACH, _HEDGE_REACH = 3, 5, 3, 3
_LARGE_NUMBER = re.compile(r"(?<![\w.,])(?:[0-9]{1,3}(?:[.,][0-9]{3})+|[0-9]{3,})(?:[.,][0-9]{2})?")
_CLAUSE_END = re.compile("[,;:，、：]| - ")
_VERB_LAST = re.compile("[\u3040-\u30ff\uac00-\ud7af]")
_STAND_IN = re.compile(f"[{GEAR}{COUNT}]")
_CAPITALIZED = re.compile(r"\b[^\W\d_a-zß-ÿ][^\W\d_]*")
_QUOTED_NAME = re.compile(r"""["“„«「‘][^"“”«»「」\n]{1,40}["”“»」’]""")
_STAND_INS = {GEAR: Kinds({"value", "gear value"}), COUNT: Kinds({"value", "count value"})}


class Meaning:
    def __init__(self, words: Words) -> None:
        self._vocabulary, self.words = words, words.only(_KINDS)
        self.phrases: Memo[str, list[Phrase]] = Memo(lambda text: list(self._phrases(text)), 4_096)
        """A text as known phrases, unknown words, and values such as a date or a price."""

    def _phrases(self, text: str) -> Iterator[Phrase]:
        text = half_width(text[:_LONGEST])
        spans = [
            (start, end, Kinds({"value", f"{kind} value"}))
            for start, end, kind in self._values(text)
        ]
        spans += [(*found.span(), _STAND_INS[found[0]]) for found in _STAND_IN.finditer(text)]
        spans += [
            (*found.span(), Kinds({"value"}))
            for found in _QUOTED_NAME.finditer(text)
            if any("names" in kinds for _, kinds in self.words.cover(text[: found.start()])[-1:])
        ]
        at, last = 0, UNKNOWN
        for start, end, kinds in [*sorted(spans, key=lambda s: s[:2]), (len(text), 0, UNKNOWN)]:
            if start >= at:
                words = list(self._words_in(text[at:start]))
                # Chinese and Korean put "each" before the price.
                if (
                    words
                    and "price value" in kinds
                    and "per" in words[-1][1]
                    and not words[-1][0].isascii()
                ):
                    words[-1] = words[-1][0], Kinds({"price"})
                for key, found in words:
                    # "Example GmbH orders:"
                    is_ordering = "company value" in last and "ordering_verb" in found
                    yield key, (last := Kinds({"ordering"}) if is_ordering else found)
                if kinds:
                    yield text[start:end], (last := kinds)
                at = end

    def _words_in(self, text: str) -> Iterator[Phrase]:
        """The longest phrases hide others that count all the same: the "like to order" of "we
        would like to order", and the "cancel" of "please cancel"."""
        phrases = self.words.cover(text)
        starts = [0, *accumulate(len(key) for key, _ in phrases)]
        hidden: dict[int, Kinds] = {}
        for start, end, kinds in self.words.only(_TELLING | _WARNING).spans(text):
            last = bisect_left(starts, end) - 1
            if start >= starts[last]:
                kinds &= _WARNING if phrases[last][1] & _TELLING & UNEASY else UNKNOWN
            elif start not in starts:
                kinds &= _TELLING | {"cancelled"}
            hidden[last] = hidden.get(last, UNKNOWN) | kinds
        for at, (key, kinds) in enumerate(phrases):
            kinds = kinds or Kinds(self.words.within(key))
            if added := hidden.get(at):
                kinds = (kinds - {"plain"} if added & UNEASY else kinds) | added
            yield key, kinds

    def _values(self, text: str) -> list[tuple[int, int, str]]:
        """A large number is a price by its label too, as in "price 1,480"."""
        values = value_spans(text, self._vocabulary)
        for number in _LARGE_NUMBER.finditer(text):
            start, end = number.span()
            label = text[max(start - 20, 0) : start].rstrip(" :：")
            is_price = label.endswith(("@", " à")) or any(
                "price" in kinds for _, kinds in self.words.cover(label)[-1:]
            )
            if is_price and all(end <= low or high <= start for low, high, _ in values):
                values.append((start, end, "price"))
        return values

    def kinds(self, text: str) -> set[str]:
        """Of the phrases that are not plain: "no later than" is no negation."""
        phrases = self.phrases[text]
        return {
            kind
            for at, (_, kinds) in enumerate(phrases)
            if "plain" not in kinds and not _labels_a_number(phrases, at)
            for kind in kinds
        }

    def has(self, text: str, *kinds: str) -> bool:
        return any(not found.isdisjoint(kinds) for _, found in self.phrases[text])

    def wishes(self, text: str) -> bool:
        """ "Please send", also with its verb at the end: "Bitte 2 Stück liefern"."""
        sends = any(kinds >= {"request", "tells"} for _, kinds in self.phrases[text][-1:])
        return self.has(text, "wish") or (sends and self.has(text, "please") and GEAR in text)

    def orders(self, text: str) -> bool:
        """Also with its verb at the end: "Wir möchten 2 Stück bestellen"."""
        last = " ".join(key for key, _ in self.phrases[text][-1:])
        is_last = self.holds(last, "ordering_last") and self.holds(text, "intends")
        return is_last or self.has(text, "ordering")

    def hedges_ordering(self, text: str, names: Set[str]) -> bool:
        """Whether a word that we lack stands where "plan to" or "did" would: before the verb, or
        in Japanese and Korean after it."""
        for clause in _CLAUSE_END.split(text):
            phrases, strange = self.phrases[clause], self.strange(clause, names)
            for at, (key, kinds) in enumerate(phrases):
                if "ordering" in kinds:
                    ends = _VERB_LAST.search(clause) and not key.isascii()
                    near = phrases[at + 1 :] if ends else phrases[:at][::-1]
                    return any(word in strange for word, _ in near[:_HEDGE_REACH])
        return False

    def speaks_about_gear(self, text: str) -> bool:
        """ "We need the 4 x CODE" chases gears that were ordered before, and "CODE 4台の修理" asks
        for something of theirs."""
        phrases = self.phrases[text]
        for at, (key, kinds) in enumerate(phrases):
            (_, before), (_, after) = _beside(phrases, at - 1), _beside(phrases, at + 1)
            if "count value" in after and "definite" in self._vocabulary.of(key):
                return True
            if "count value" in before and "of_suffix" in self._vocabulary.of(key):
                return not (after & _WHAT_IS_ORDERED or kinds & _WHAT_IS_ORDERED)
        return False

    def holds(self, text: str, kind: str) -> bool:
        """Also inside a longer phrase."""
        return kind in self._vocabulary.only(frozenset({kind})).within(text[:_LONGEST])

    def puts_off(self, text: str) -> bool:
        """ "We order in January" only announces an order, unlike "we order for January"."""
        phrases = [kinds for _, kinds in self.phrases[text.partition(GEAR)[0]]]
        for at in (at for at, kinds in enumerate(phrases) if "ordering" in kinds):
            near = phrases[max(at - _TIME_REACH, 0) : at + _TIME_REACH + 1]
            is_in_month = any("period" in kinds for kinds in phrases[at + 1 : at + _TIME_REACH])
            if is_in_month or any("future" in kinds for kinds in near):
                return not self.has(text, "delivery", "due", "for", "paper", "date value")
        return False

    def names_readers_order(self, text: str) -> bool:
        """ "Your order" is what a seller writes."""
        pairs = pairwise(self._vocabulary.only(_YOUR_ORDER).cover(text[:200]))
        return any("your" in first and "order_title" in second for (_, first), (_, second) in pairs)

    def without_values(self, text: str) -> str:
        """With its prices, dates and references blanked, so that no piece of one is a count."""
        text = half_width(text)
        for start, end, _ in self._values(text[:_LONGEST]):
            text = text[:start] + VALUE * (end - start) + text[end:]
        return text

    def strange(self, text: str, names: Set[str] = frozenset()) -> list[str]:
        """The words that are not known to be harmless. `names` are the keys of the parties'."""
        phrases = self.phrases[text]
        capitals = {word_key(word) for word in _CAPITALIZED.findall(half_width(text[:_LONGEST]))}
        found: list[str] = []
        name_ends = 0
        for at, (key, kinds) in enumerate(phrases):
            if kinds & {"names", "greeting", "person_label"} or (
                "given_name" in kinds and key in capitals
            ):
                name_ends = at + _LONGEST_NAME
            is_firm = any("trade" in later for _, later in phrases[at + 1 : at + 3])
            is_name = at < name_ends or key in names or is_firm or bool(kinds & _NAMING)
            is_name = is_name and key in capitals and not kinds & UNEASY
            if not (is_name or _is_harmless(phrases, at)):
                found.append(key)
        return found if len(text) <= _LONGEST else [*found, text[_LONGEST:]]

    def is_plain(self, text: str, names: Set[str] = frozenset()) -> bool:
        return not self.strange(text, names)

    def is_small_print(self, text: str) -> bool:
        """Standard terms or a disclaimer, which point at no line and set no condition."""
        phrases = self.phrases[text]
        unknown = ""
        for key, kinds in phrases:
            unknown = "" if kinds or key.isdecimal() else f"{unknown} {key}"
            if word_count(unknown) > _MOST_UNKNOWN_IN_A_ROW:
                return False
        # Legal text has its "if" and "unless", but a sentence that is barely legal may set one.
        is_sure = self.has(text, "terms") or sum("legal" in kinds for _, kinds in phrases) > 2
        usual = {"plain", "terms", *["function"] * is_sure}
        points = any(kinds & _POINTING and not kinds & usual for _, kinds in phrases)
        is_general = not (points or self._bears_on_order(text))
        return self.sounds_legal(text) and is_general and len(text) <= _LONGEST

    def _bears_on_order(self, text: str) -> bool:
        """Legal words can also withdraw this very order. Reserving the right to is no such act."""
        phrases = self.phrases[text]
        if self.holds(text, "right"):
            return False
        is_named = any("order_title" in {*kinds, *self.words.within(key)} for key, kinds in phrases)
        return any(
            (kinds & _AGAINST_ORDER and (is_named or "function" not in kinds))
            or (is_named and ("negation" in kinds or not (kinds or key.isdecimal())))
            for key, kinds in phrases
            if not kinds & {"terms", "plain"}
        )

    def sounds_legal(self, text: str) -> bool:
        legal = {key for key, kinds in self.phrases[text] if "legal" in kinds}
        return (self.has(text, "terms") or len(legal) > 1) and self.line_named(text) is None

    def line_named(self, text: str) -> int | None:
        """The 2 of "line 2" or "the second item"; -1 for the last."""
        for (label, kinds), (key, next_kinds) in pairwise(self.phrases[text]):
            if "line" in kinds and key.isdecimal() and len(key) < 6 and len(label.encode()) > 1:
                return int(key)
            for ordinal, noun in ((kinds, next_kinds), (next_kinds, kinds)):
                if noun & {"line", "gear"} and "plain" not in ordinal:
                    for kind in ordinal.intersection(_ORDINALS):
                        return _ORDINALS[kind]
        return None

    def objects(self, text: str, is_in_table: bool = False) -> bool:
        """Whether a passage that is no line withdraws the order, or changes a line or a count."""
        phrases, kinds = self.phrases[text], self.kinds(text)
        if self.line_named(text) is not None:
            has_pieces = any("piece" in found and len(key) > 2 for key, found in phrases)
            if has_pieces or self.words.within(text[:_LONGEST]) & {
                "change",
                "closed",
                "negation",
                *WITHDRAWING,
            }:
                return True
        if self.sounds_legal(text) or "other" in self.words.of(text):
            return False
        if word_count(text[:_LONGEST]) > _MOST_NOTE_WORDS:
            return False
        heads_section = bool(phrases) and "closed" in phrases[0][1] and "plain" not in phrases[0][1]
        return bool(kinds & WITHDRAWING) or (
            is_in_table and (heads_section or _multiplies(phrases))
        )

    def puts_in_doubt(self, text: str) -> bool:
        """For a line's own sentence. A doubt before "we order" is only the story behind it."""
        phrases = self.phrases[text]
        start = next((at for at, (_, kinds) in enumerate(phrases) if "ordering" in kinds), 0)
        is_last = GEAR in [key for key, _ in phrases[:start]]
        return any(
            "plain" not in kinds
            and (
                kinds & {*WITHDRAWING, "former"} or ("doubt" in kinds and (is_last or at >= start))
            )
            for at, (_, kinds) in enumerate(phrases)
        )

    def remark_warns(self, text: str) -> bool:
        """In a remark on one line, weaker signs count too: it starts like "optional", it denies a
        word such as "need", or it counts for each of several machines."""
        kinds = [UNKNOWN if "terms" in found else found for _, found in self.phrases[text]]
        denies = any(
            "negation" in found
            and "plain" not in found
            and any(
                near & {"request", "ordered", "wish", "ordering"}
                for near in kinds[max(at - 1, 0) : at + _NEGATION_REACH]
            )
            for at, found in enumerate(kinds)
        )
        return denies or self.is_for_each(text) or any("closed" in found for found in kinds[:1])

    def is_for_each(self, text: str) -> bool:
        """Such as "for each of our robots"."""
        phrases = self.phrases[text]
        return any(
            "factor" in near
            for at, (_, kinds) in enumerate(phrases)
            if "per" in kinds and not _follows_a_price(phrases, at)
            for _, near in phrases[max(at - 1, 0) : at + _EACH_REACH]
        )

    def is_accessory(self, before: str, after: str) -> bool:
        """Whether a code only says what other goods are for, as in "seal kit for …"."""
        phrases = self.phrases[before[-80:]]
        # A count does not make the gear the goods: "seal kits for our 2 x …".
        is_counted = False
        while phrases and "for" not in phrases[-1][1] and _only_counts(*phrases[-1]):
            phrases, is_counted = phrases[:-1], True
        goods, last = (_beside(phrases, len(phrases) - back) for back in (2, 1))
        is_asked_for = not goods[0] or goods[1] & _ASKING_FOR or goods[0].isdecimal()
        is_asked_for = is_asked_for or (is_counted and goods[1] & {"plain", "gear", "thanks"})
        key, kinds = next(iter(self.words.cover(after[:10])), ("", UNKNOWN))
        is_suffix = "for" in kinds and not key.isascii() and len(key) < 3
        return is_suffix or ("for" in last[1] and not is_asked_for)

    def says_gone(self, header: str) -> bool:
        """Whether a mark under a header such as "Cancel flag" says that its row is not wanted."""
        kinds = self.words.within(header)
        is_plain = "negation" not in kinds and "other" not in self.words.of(header)
        return is_plain and bool(kinds & {*WITHDRAWING, "closed"})


@lru_cache(maxsize=4)
def meaning_of(words: Words) -> Meaning:
    """One for all documents, as their labels and small print repeat."""
    return Meaning(words)


def _beside(phrases: Sequence[Phrase], at: int) -> Phrase:
    return phrases[at] if 0 <= at < len(phrases) else ("", UNKNOWN)


def _follows_a_price(phrases: Sequence[Phrase], at: int) -> bool:
    """As in "€ 900 each" or "900 € net / 1 pc"."""
    return any("price value" in _beside(phrases, at - back)[1] for back in (1, 2))


def _only_counts(key: str, kinds: Kinds) -> bool:
    return key.isdecimal() or key == "x" or bool(kinds & {"piece", "dangles", "counts_gear"})


def _labels_a_number(phrases: Sequence[Phrase], at: int) -> bool:
    """The "no" of "order no. 7710" or "part no.", which is no negation."""
    (key, kinds), before = _beside(phrases, at + 1), _beside(phrases, at - 1)[1]
    is_followed = key.isdecimal() or bool(kinds & {"reference value", "gear value"})
    return "number_sign" in phrases[at][1] and (is_followed or bool(before & {"paper", "item"}))


def _is_harmless(phrases: Sequence[Phrase], at: int) -> bool:
    key, kinds = phrases[at]
    (last_key, before), (next_key, after) = _beside(phrases, at - 1), _beside(phrases, at + 1)
    if "value" in kinds or _labels_a_number(phrases, at):
        return True
    if _bears_on_counts(phrases, at):
        return False
    if "plain" in kinds or ("quantity" in kinds and "piece" not in kinds):
        return True
    if key == "1" and "piece" in after and _follows_a_price(phrases, at):
        return True
    is_named = bool(before & {"numbered", "names", "number_sign", "paper", "reference"})
    if key.isdecimal():
        # Any other small number may be a count, or the number of a line.
        is_id = len(key) > 3 or (len(last_key) == 1 and last_key.isalpha() and last_key != "x")
        is_told = is_named or bool(after & {"duration", "numbered"})
        return "line" not in before and (is_id or is_told)
    if "duration" in after and any(map(str.isdecimal, kinds)):
        return True
    if kinds & {"piece", "per"} and ("value" in before or _follows_a_price(phrases, at)):
        return True
    if kinds & UNEASY:
        return False
    if "function" in kinds and kinds & _HARMLESS == {"total_label"}:
        return not next_key or "value" in after  # "Other: 0.00", but not "the other order".
    if "line" in kinds and not next_key.isdecimal():
        return bool(kinds & _HARMLESS)
    if len(key) == 1 and key.isascii():
        return bool(kinds & _HARMLESS) or is_named or next_key.isdecimal() or last_key.isdecimal()
    return bool(kinds & _HARMLESS) or _is_in_unspaced_name(phrases, at)


def _bears_on_counts(phrases: Sequence[Phrase], at: int) -> bool:
    """Harmless words may still make up "one gear for each robot" or "quantity in cartons"."""
    kinds, before = phrases[at][1], _beside(phrases, at - 1)[1]
    following = [found for _, found in phrases[at + 1 : at + 3]]
    if "1" in kinds and following and following[0] & {"gear", "piece"}:
        return True
    if "per" in kinds and "value" not in before and "according" not in kinds:
        return any(found & {"factor", "gear", "line", "numbered"} for found in following[:1])
    is_label = len(phrases) < 4 or any("value" in found for found in following[:1])
    return "quantity" in kinds and "piece" not in kinds and not is_label


def _is_in_unspaced_name(phrases: Sequence[Phrase], at: int) -> bool:
    """A name in Japanese, Chinese or Korean shows only by the word after it, such as 様."""
    key, kinds = phrases[at]
    if key[0] < "\u3005" or (len(key) > 1 and not kinds & _NAMING):
        return False
    if len(key) > 1:
        return True
    is_introduction = any(kinds & {"company value", "department"} for _, kinds in phrases[:at])
    return any(
        "after_name" in kinds or (is_introduction and "introduces" in kinds)
        for _, kinds in phrases[at + 1 : at + _LONGEST_NAME + 1]
    )


def _multiplies(phrases: Sequence[Phrase]) -> bool:
    """Such as "Machines: 3"."""
    return any(
        "factor" in kinds and key.isdecimal() and 1 < int(key[:9]) < 1_000
        for pair in pairwise(phrases)
        for (_, kinds), (key, _) in (pair, pair[::-1])
    )
