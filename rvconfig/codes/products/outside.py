"""The maker's products that we know by name only. They are no typing errors for ours."""

import csv
import re
from functools import cache
from typing import NamedTuple

from rvconfig.base.resources import data_folder


class OutsideProduct(NamedTuple):
    name: str
    pattern: re.Pattern[str]
    """Its model, in folded text."""
    source: str


@cache
def outside_products() -> tuple[OutsideProduct, ...]:
    """In the table's patterns, a hyphen after a letter or a number stands for any separator."""
    path = data_folder("rules") / "code" / "outside_products.csv"
    return tuple(
        OutsideProduct(row["name"], _compiled(row["pattern"]), row["source"])
        for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    )


def _compiled(pattern: str) -> re.Pattern[str]:
    spaced = re.sub(r"-(?!9\])", "[ _-]{0,3}", pattern)
    # RV-400CS is not RV-400C, but RV400C35 and RV-400Cx2 are.
    return re.compile(f"(?<![A-WYZ]){spaced}(?![A-WYZ])")


def outside_product_at(folded: str, start: int) -> tuple[OutsideProduct, int] | None:
    """The product whose model starts here, and where that ends."""
    for product in outside_products():
        if found := product.pattern.match(folded, start):
            return product, start + len(found[0].rstrip(" _-"))
    return None
