"""How much a cell looks like an order code, whether or not the code is right."""

from enum import IntEnum

from rvconfig.codes.parser import read
from rvconfig.codes.product_range import ProductRange

_LONGEST = 200


class Likeness(IntEnum):
    NONE = 0
    MENTIONS_CODE = 1
    PART_NUMBER = 2
    CODE = 3


def likeness(products: ProductRange, text: str) -> Likeness:
    if not 3 < len(text) <= _LONGEST:
        return Likeness.NONE
    reading = read(text)
    if reading.style or reading.values or reading.run_together:
        alone = not (reading.other_text or reading.second_code)
        return Likeness.CODE if alone else Likeness.MENTIONS_CODE
    return Likeness.PART_NUMBER if products.knows_number(text) else Likeness.NONE


def is_whole_code(products: ProductRange, text: str) -> bool:
    """Nothing but a code, with no cut through its ratio and no quantity joined to it."""
    kind = likeness(products, text)
    if kind != Likeness.CODE:
        return kind == Likeness.PART_NUMBER
    reading = read(text)
    model = products.catalog.models.get(reading.model_key)
    ratio = reading.values.get("ratio")
    if model and ratio and len(reading.values) == 1 and not reading.suffix:
        # "RV-100C-36" is half a ratio, and "RV-40E-121,2" a ratio and a quantity.
        catalog = products.catalog
        return catalog.ratio(model, ratio) in catalog.offered("ratio", {"model": model})
    return True
