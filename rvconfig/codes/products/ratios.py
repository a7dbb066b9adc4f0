"""Which of a model's ratios a written number means."""

import re
from typing import NamedTuple

from rvconfig.catalog.tables import Catalog, plain_number

_ONE_TO = re.compile(r"^1[:/]|[:/]1$")
_DECIMAL = re.compile(r"[0-9]{1,6}(?:\.([0-9]{1,6}))?")


class ReadRatio(NamedTuple):
    value: str
    """Canonical; or the bare number as written, if the model has no such ratio."""
    is_rounded: bool = False


def read_ratio(catalog: Catalog, model: str, written: str) -> ReadRatio:
    if listed := catalog.listed_ratio(model, written):
        return ReadRatio(listed)
    number = _ONE_TO.sub("", written, 1)
    value = catalog.ratio(model, number)
    # 154 is both 154.84 cut short and the case-rotation ratio of 155; the stricter reading wins.
    if value in catalog.ratios(model) or catalog.shaft_ratio(model, number):
        return ReadRatio(value)
    near = [
        row.ratio for row in catalog.ratios(model).values() if _rounds_to(row.true_value, number)
    ]
    return ReadRatio(near[0], is_rounded=True) if len(near) == 1 else ReadRatio(value)


def _rounds_to(exact: float, written: str) -> bool:
    """To the nearest, or cut short as the catalogs do."""
    number = _DECIMAL.fullmatch(plain_number(written))
    if not number:
        return False
    last_digit = 10.0 ** -len(number[1] or "")
    return -0.500001 <= (exact - float(number[0])) / last_digit < 0.999999


def means_a_ratio(catalog: Catalog, model: str | None, written: str) -> bool:
    """One of the model's, however loosely written; with no model, one that any model lists."""
    if model is None:
        number = plain_number(_ONE_TO.sub("", written, 1))
        return any(catalog.listed_ratio(other, number) for other in catalog.frames)
    value = read_ratio(catalog, model, written).value
    return value in catalog.ratios(model) or bool(catalog.shaft_ratio(model, value))


def is_above_listed(catalog: Catalog, model: str, written: str) -> bool:
    """By more than a slip in the last digits would explain."""
    number = _DECIMAL.fullmatch(plain_number(written))
    largest = max(row.true_value for row in catalog.ratios(model).values())
    return bool(number and float(number[0]) > 1.2 * largest)
