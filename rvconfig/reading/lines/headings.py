"""What a column's header says that the column holds."""

import re
from typing import NamedTuple

from rvconfig.catalog.words import COLUMN_KINDS, Kinds, Words, word_count

QUANTITY_LIKE = frozenset({"quantity", "rival", "stock", "delivered", "factor", "period"})
"""The roles of columns that count something. Only "quantity" plainly counts what is ordered."""

_QUALIFIERS = ("period", "stock", "delivered", "factor", "rival")
_HARMLESS = frozenset({"quantity", "ordered", "neutral", "piece", "total", "gear"})
_HALVES = re.compile(r"[/\n|]")
_BRACKETS = re.compile(r"[(\[（【].*?[)\]）】]")
_MONEY = re.compile("[€$£¥￥₩￦]")
_DATE = re.compile(
    r"20[2-9][0-9]([-/.年][0-9]{1,2}月?([-/.][0-9]{1,2}|[0-9]{1,2}日)?)?"
    r"|[0-9]{1,2}[-/.]([0-9]{1,2}[-/.])?(20)?[0-9]{2}|[0-9]{1,2}[/.][0-9]{1,2}\.?"
)
_LONGEST = 80
_MOST_WORDS = 6


class Heading(NamedTuple):
    role: str | None = None
    """A kind of column of words.csv."""
    kinds: Kinds = frozenset()
    """Every kind of the header as a whole: "Delivered" may head numbers or ticks."""


def read_heading(words: Words, text: str, bilingual: bool = False) -> Heading:
    """In a `bilingual` header row, a half that we do not know is the other half's translation."""
    text = text.strip()
    if not text or len(text) > _LONGEST or word_count(text) > _MOST_WORDS:
        return Heading()
    kinds = words.of(text)
    if text == "#" or "%" in text:
        return Heading("position" if text == "#" else "other")
    if _DATE.fullmatch(text):
        return Heading("period")
    what, slash, per = text.partition("/")
    if slash and "price" in words.of(what) and words.of(per) & {"unit", "piece"}:
        return Heading("price")
    # A sign is no part of a word's key, so "€/piece" has the kinds of "piece".
    if (role := _first(kinds)) and not (role in ("quantity", "unit") and _MONEY.search(text)):
        return Heading(role, kinds)
    halves = [half for half in _HALVES.split(text) if half.strip()]
    if len(halves) > 1:
        if bilingual:
            halves = [half for half in halves if words.within(half)] or halves
        # Exports put the table's name first: "Order Lines/Quantity".
        halves = [half for half in halves if "neutral" not in words.of(half)] or halves
        if len(halves) == 1:
            return read_heading(words, halves[0])
    parts = words.cover(text)
    if _MONEY.search(text) or any("price" in found for _, found in parts):
        is_total = any(found & {"amount", "total"} for _, found in parts)
        return Heading("amount" if is_total else "price", kinds)
    if any("quantity" in found for _, found in parts):
        return Heading(_quantity_role(words, text, parts), kinds)
    return Heading(_role_of_parts(words, text, halves, parts), kinds)


def _first(kinds: Kinds) -> str | None:
    return next((kind for kind in COLUMN_KINDS if kind in kinds), None)


def _quantity_role(words: Words, text: str, parts: list[tuple[str, Kinds]]) -> str:
    """It is the ordered quantity only if every other word of the header is harmless."""
    others = [(key, found) for key, found in parts if "quantity" not in found]
    if _is_period(others):
        return "period"
    # "Qty (unit)" names its unit, but "Qty/unit" and "Unit qty" count per machine.
    outside = [found for _, found in words.cover(_BRACKETS.sub(" ", text))]
    after_slash = words.of(text.rpartition("/")[2]) if "/" in text else frozenset()
    if any(found & {"per", "unit", "set"} and "quantity" not in found for found in outside) or (
        "piece" in after_slash and "quantity" not in after_slash
    ):
        return "stock" if any("stock" in found for _, found in others) else "rival"
    qualifiers = [found for _, found in others if not found & _HARMLESS]
    if not qualifiers:
        return "quantity"
    return next(
        (role for role in _QUALIFIERS if any(role in found for found in qualifiers)), "rival"
    )


def _is_period(parts: list[tuple[str, Kinds]]) -> bool:
    """A month, or a word such as "week" with a number."""
    has_number = any(key.isdecimal() for key, _ in parts)
    return any("period" in found or (has_number and "week" in found) for _, found in parts)


def _role_of_parts(
    words: Words, text: str, halves: list[str], parts: list[tuple[str, Kinds]]
) -> str | None:
    kinds = [found for _, found in parts]
    if any("ordered" in found for found in kinds) and all(found & _HARMLESS for found in kinds):
        return "quantity"
    if _is_period(parts) and len(parts) <= 3:
        return "period"
    if "per" in words.of(text.partition(" ")[0]):
        return "rival" if len(parts) > 1 else "factor"  # Alone, it heads a price's unit.
    for piece in (_BRACKETS.sub(" ", text), *halves):
        if role := _first(words.of(piece)):
            return role
    if text.endswith((".", "!")) and len(parts) > 2:
        return None  # A sentence.
    roles = {role for found in kinds if (role := _first(found))}
    if "date" in roles:
        return "delivery" if "delivery" in roles or any("ordered" in k for k in kinds) else "other"
    for role in ("status", "remark", "ratio", "stock", "delivered", "factor"):
        if role in roles and not roles & {"other", "item", "code"}:
            return role
    if roles & {"code", "item"} and "other" not in roles:
        return "item"
    if "rival" in roles and "other" not in roles:
        return "rival"
    # "Supply (V)" measures something, whatever the word is.
    return "other" if roles - {"amount"} else "amount" if roles else None
