"""Quantities as people write them. One that is not certain is a doubt, never a guess."""

import re
import unicodedata
from collections.abc import Set
from decimal import Decimal

from rvconfig.base import limits
from rvconfig.base.cells import Cell
from rvconfig.base.wording import quoted
from rvconfig.catalog.words import Words, word_key
from rvconfig.reading.lines.doubts import Doubt
from rvconfig.results.questions import Answer

Quantity = tuple[int | None, Doubt | None]

LIKELIER_A_PRICE = 200
"""From here on, a number that nothing marks as a count is not taken for one."""

_WRITTEN = re.compile(
    r"(?:[x×] ?)?([+\-−]?) ?([0-9](?:[0-9.,' ]*[0-9])?)\.?\s*(\D*)", re.IGNORECASE
)
_SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+)?[eE][+-][0-9]{1,2}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(\1[0-9]{3})*")
_AS_TEXT = re.compile(r"""^'|^="(?=[^"]*"$)|(?<=[0-9])"$""")
_PLURAL = re.compile(r"\([^\W\d]{1,2}\)")
_UNIT = re.compile(rf"\(?[^\W\d]+({_PLURAL.pattern})?\.?\)?")
_UNIT_FIRST = re.compile(r"([^\W\d]{2,8}\.?)\s+(?!20[0-9]{2}$)([0-9][0-9.,']*)")
_UNIT_CODE = re.compile(r"(?<=[0-9]) +\(?[A-Z][0-9]{2}\)?$")
"""As in "3 (C62)"."""
_NUMBER_SIGN = re.compile(r"^[Nn][.°o] ?(?=[0-9]{1,3}(?: ?[^\W\d]+\.?)?$)")
"""As Italians count: "n. 4"."""
_UNIT_TWICE = re.compile(
    r"([A-Z]{2,3})(?: - | ?\()(\w+)\)?|([A-Za-z]{2,5})\.? ?/ ?([A-Za-z]{2,5})\.?"
)
_UNITS = frozenset({"piece", "set", "pack"})
_DIGITS = re.compile(r"[0-9](?:[0-9.,' ]*[0-9])?")


def _doubt(kind: str, cause: str) -> Quantity:
    return None, Doubt(f"quantity.{kind}", cause, ())


def parse_quantity(
    cell: Cell, words: Words, decimal_mark: str | None = None, pieces: Set[str] = frozenset()
) -> Quantity:
    """`pieces` are the keys of further units that count pieces."""
    text = "".join(c for c in str(cell)[:100] if unicodedata.category(c) != "Cf")
    # NFKC would make 2² into 22.
    text = "".join(
        c if c.isdigit() and not c.isdecimal() else unicodedata.normalize("NFKC", c) for c in text
    )
    text, shown = _AS_TEXT.sub("", text.strip()), quoted(str(cell).strip(), 30)
    if not text:
        return _doubt("missing", "The quantity is missing.")
    if text.endswith("?"):
        return _doubt(
            "unreadable", f"The quantity {shown} is in doubt; confirm it without the question mark."
        )
    if text.startswith("="):
        return _doubt(
            "formula",
            f"The quantity is the formula {shown} with no stored value; open the file in a "
            "spreadsheet and save it, or type the number.",
        )
    if _SCIENTIFIC.fullmatch(text):
        number = Decimal(text.replace(",", "."))
    elif isinstance(cell, str):
        if (coded := _UNIT_CODE.search(text)) and "piece" in words.of(coded[0]):
            text = text[: coded.start()]
        text = _NUMBER_SIGN.sub("", text)
        first = _UNIT_FIRST.fullmatch(text)
        if first and words.of(first[1]) & _UNITS:
            text = f"{first[2]} {first[1]}"
        written = _WRITTEN.fullmatch(text)
        found = readings(written[2], decimal_mark) if written else []
        if not written or not found or not _counts_pieces(written[3], words, pieces):
            if (
                written
                and found
                and _UNIT.fullmatch(written[3])
                and not words.of(written[3]) - {"unit"}
            ):
                return None, unit_doubt(written[3], words)._replace(rule="quantity.unreadable")
            return _doubt("unreadable", f"The quantity {shown} is not a number of pieces.")
        if len(found) > 1:
            return None, _ambiguous(written[2], shown, found)
        number = -found[0] if written[1] in ("-", "−") else found[0]
    else:
        number = Decimal(str(round(cell, 9)))
    if not number.is_finite() or number > limits.QUANTITY:
        return _doubt(
            "too-large", f"The quantity {shown} is above the limit of {limits.QUANTITY:,}."
        )
    if number <= 0:
        return _doubt("not-positive", f"The quantity is {shown}; it must be 1 or more.")
    if number != number.to_integral_value():
        return _doubt("fraction", f"The quantity {shown} is not a whole number.")
    return int(number), None


def singular(unit: str) -> str:
    """Without the ending of "Unit(s)" or "Einheit(en)"."""
    return _PLURAL.sub("", unit) or unit


def _counts_pieces(unit: str, words: Words, pieces: Set[str] = frozenset()) -> bool:
    if unit.lower() in ("", "x", "×") or word_key(unit) in pieces:
        return True
    is_known = _UNIT.fullmatch(unit) and words.of(singular(unit)) & {"piece", "set"}
    return bool(is_known) or says_pieces_twice(unit, words)


def says_pieces_twice(unit: str, words: Words) -> bool:
    """As "EA (each)" and "Stk/pcs" do. "pcs/unit" counts per machine."""
    found = _UNIT_TWICE.fullmatch(unit)
    if not found or (found[4] and words.of(found[4]) & {"unit", "per"}):
        return False
    is_each = found[2] and "per" in words.of(found[2]) and found[1] != "EA"
    return not is_each and all("piece" in words.of(half) for half in found.groups() if half)


def unit_doubt(unit: str, words: Words) -> Doubt:
    """A pack needs a number for each line; a word that we lack is asked about once for all."""
    if words.within(unit) - {"unit"} or any(map(str.isdigit, unit)):
        return Doubt("quantity.unit", f"The unit is {quoted(unit)}, not pieces.", ())
    answer = Answer(label=f"{quoted(unit)} counts pieces", option="pieces", value=unit)
    return Doubt("quantity.unit", f"We do not know the unit {quoted(unit)}.", answers=(answer,))


def _ambiguous(digits: str, shown: str, found: list[Decimal]) -> Doubt:
    answers = tuple(
        Answer(label=f"{shown} is {number.normalize():f}", option="decimal_mark", value=mark)
        for mark in ".,"
        for number in readings(digits, mark)
    )
    return Doubt(
        "quantity.ambiguous",
        f"The quantity {shown} is ambiguous: it may be {found[0].normalize():f} or {found[1]}.",
        answers=answers,
        hint='Say which with --decimal-mark "." or --decimal-mark ",".',
    )


def is_quantity(text: str, words: Words) -> bool:
    """Whether the text is meant as a quantity, right or wrong."""
    if text.isdecimal() or not any(map(str.isdigit, text[:100])):
        return text.isdecimal() or text.startswith("=")
    doubt = parse_quantity(text, words)[1]
    return doubt is None or doubt.rule not in ("quantity.missing", "quantity.unreadable")


def readings(digits: str, decimal_mark: str | None = None) -> list[Decimal]:
    """The different numbers that the digits can mean, smallest first."""
    numbers = set()
    for mark in decimal_mark or ".,":
        whole, _, decimals = digits.partition(mark)
        if (whole.isdecimal() or _GROUPED.fullmatch(whole)) and (decimals or "0").isdecimal():
            numbers.add(Decimal(f"{re.sub('[^0-9]', '', whole)}.{decimals}".rstrip(".")))
    return sorted(numbers)


def numbers_in(cell: Cell, decimal_mark: str | None = None) -> list[float]:
    """What a cell with one number, such as "€ 1.200,00" or "10 %", can mean."""
    if not isinstance(cell, str):
        return [float(cell)]
    found = _DIGITS.findall(unicodedata.normalize("NFKC", cell[:40]).replace("’", "'"))
    return [float(number) for number in readings(found[0], decimal_mark)] if len(found) == 1 else []
