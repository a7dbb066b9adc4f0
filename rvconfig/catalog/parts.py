"""Part numbers: those of a code, and the grease that a gear needs."""

import math
from collections import Counter

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.results import Part

ITEM_NUMBER_LENGTH = 18


def parts_of(catalog: Catalog, config: Config) -> tuple[Part, ...]:
    series = catalog.series_of(config["model"])
    parts = []
    if row := catalog.part_numbers(config):
        gear_role = series.gear_name.replace(" ", "_")
        # A row's note is about its body number when that needs confirming, else about its gear.
        body_note, gear_note = (row.note, "") if row.status == "confirm" else ("", row.note)
        numbers = (
            ("body", row.body, body_note),
            (gear_role, row.gear, gear_note),
            ("spline", row.spline, ""),
        )
        parts = [
            Part(role=role, part_number=number, included=role != "body", note=note)
            for role, number, note in numbers
            if number
        ]
    for field in catalog.tables_of[config["model"]].numbered_fields:
        option = catalog.row(field, config)
        if option and option.part_number:
            parts.append(Part(role=field, part_number=option.part_number, included=True))
    return tuple(parts)


def item_number(code: str) -> str:
    """For an ERP: the code itself where it fits, or else the code without its hyphens."""
    return code if len(code) <= ITEM_NUMBER_LENGTH else code.replace("-", "")


def grease_grams(catalog: Catalog, config: Config, horizontal: bool | None) -> float | None:
    """With the mounting unknown, the larger of the two quantities."""
    model, grease = config["model"], catalog.details.grease
    row = grease.get((model, config.get("output", ""))) or grease.get((model, ""))
    if row is None:
        return None
    if horizontal is None:
        return max(row.horizontal_g, row.vertical_g)
    return row.horizontal_g if horizontal else row.vertical_g


def grease_packs(catalog: Catalog, grease: str, grams: float) -> Counter[rows.GreasePack]:
    """The fewest packs that hold the least total of at least `grams`."""
    packs = [pack for pack in catalog.grease_packs if pack.grease == grease]
    packs.sort(key=lambda pack: -pack.size_g)

    def fill(sizes: list[rows.GreasePack], wanted: float) -> Counter[rows.GreasePack]:
        if not sizes or wanted <= 0:
            return Counter()
        pack, *smaller = sizes
        rounded_up = Counter({pack: math.ceil(wanted / pack.size_g)})
        if not smaller:
            return rounded_up
        whole = int(wanted // pack.size_g)
        mixed = Counter({pack: whole}) + fill(smaller, wanted - whole * pack.size_g)
        return min(rounded_up, mixed, key=lambda c: sum(p.size_g * n for p, n in c.items()))

    return fill(packs, grams)
