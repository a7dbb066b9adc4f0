"""Numbers with as many digits as they deserve on paper."""

import math

from rvconfig.writing.workbook.printout import PrintedCell

_ESTIMATED_UNITS = ("h", "years", "stops")
"""Lives and counts come from a power law, which is good for three digits at best."""


def _significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def calculated(value: float, unit: str = "") -> float:
    """Three digits under 100, four above that, and whole numbers from 1,000."""
    if unit in _ESTIMATED_UNITS:
        return _significant(value, 2 if unit == "years" and value < 100 else 3)
    return round(value) if abs(value) >= 1000 else _significant(value, 3 + (abs(value) >= 100))


def given(value: float) -> float:
    """As a person typed it. One with more digits than anyone types was converted or derived."""
    short = _significant(value, 7)
    return short if math.isclose(short, value, rel_tol=1e-12) else calculated(value)


def number_cell(value: float | str | None) -> PrintedCell:
    is_large = isinstance(value, int | float) and abs(value) >= 1000 and value == round(value)
    return PrintedCell(value, "whole" if is_large else "number")
