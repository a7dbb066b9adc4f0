"""Quantities as people write them. One that is not certain is a finding, never a guess."""

import re
import unicodedata
from decimal import Decimal

from rvconfig import limits
from rvconfig.cells import Cell
from rvconfig.results import Finding
from rvconfig.wording import quoted

Quantity = tuple[int | None, Finding | None]

_PIECES = (
    r"x|×|pcs?|pce|pieces?|pièces?|ea|each|units?|sets?|nos?|off|st|stk|stck|stück|stueck|pz|uds?|un"
    r"|szt|шт|個|个|台|件|只|套|개"
)
_WRITTEN = re.compile(
    rf"(?:[x×] ?)?([+\-−]?) ?([0-9](?:[0-9.,' ]*[0-9])?)\.? ?(?:(?:{_PIECES})\.?)?", re.IGNORECASE
)
_SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+)?[eE][+-][0-9]{1,2}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(\1[0-9]{3})*")
_AS_TEXT = re.compile(r"""^'|^="(?=[^"]*"$)|(?<=[0-9])"$""")


def row_finding(rule: str, message: str, field: str | None = None) -> Finding:
    return Finding(rule=rule, severity="invalid", field=field, message=message, source="order line")


def _fault(kind: str, message: str) -> Quantity:
    return None, row_finding(f"quantity.{kind}", message, "quantity")


def parse_quantity(cell: Cell, decimal_mark: str | None = None) -> Quantity:
    text = "".join(c for c in str(cell)[:100] if unicodedata.category(c) != "Cf")
    # NFKC would make 2² into 22.
    text = "".join(
        c if c.isdigit() and not c.isdecimal() else unicodedata.normalize("NFKC", c) for c in text
    )
    text, shown = _AS_TEXT.sub("", text.strip()), quoted(str(cell).strip(), 30)
    if not text:
        return _fault("missing", "The quantity is missing.")
    if text.startswith("="):
        return _fault(
            "formula",
            f"The quantity is the formula {shown} with no stored value; open the file in a "
            "spreadsheet and save it, or type the number.",
        )
    if _SCIENTIFIC.fullmatch(text):
        number = Decimal(text.replace(",", "."))
    elif isinstance(cell, str):
        written = _WRITTEN.fullmatch(text)
        readings = _readings(written[2], decimal_mark) if written else []
        if not written or not readings:
            return _fault("unreadable", f"The quantity {shown} is not a number of pieces.")
        if len(readings) > 1:
            return _fault(
                "ambiguous",
                f"The quantity {shown} is ambiguous: it may be {readings[0].normalize():f} or "
                f'{readings[1]}. Say which with --decimal-mark "." or --decimal-mark ",".',
            )
        number = -readings[0] if written[1] in ("-", "−") else readings[0]
    else:
        number = Decimal(str(round(cell, 9)))
    if not number.is_finite() or number > limits.QUANTITY:
        return _fault(
            "too-large", f"The quantity {shown} is above the limit of {limits.QUANTITY:,}."
        )
    if number <= 0:
        return _fault("not-positive", f"The quantity is {shown}; it must be 1 or more.")
    if number != number.to_integral_value():
        return _fault("fraction", f"The quantity {shown} is not a whole number.")
    return int(number), None


def is_quantity(text: str) -> bool:
    """Whether the text is meant as a quantity, right or wrong."""
    finding = parse_quantity(text)[1]
    return finding is None or finding.rule not in ("quantity.missing", "quantity.unreadable")


def _readings(digits: str, decimal_mark: str | None) -> list[Decimal]:
    """The different numbers that the digits can mean, smallest first."""
    numbers = set()
    for mark in decimal_mark or ".,":
        whole, _, decimals = digits.partition(mark)
        if (whole.isdecimal() or _GROUPED.fullmatch(whole)) and (decimals or "0").isdecimal():
            numbers.add(Decimal(f"{re.sub('[^0-9]', '', whole)}.{decimals}".rstrip(".")))
    return sorted(numbers)
