"""What the catalogs give a number but is no gear: grease, and the parts of a gear on their own."""

from typing import NamedTuple

from rvconfig.base.wording import all_of, either
from rvconfig.catalog.rows import GreasePack
from rvconfig.catalog.tables import Catalog
from rvconfig.codes.products.part_numbers import PartUse, part_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.results import Finding

_RULE = "part.not-a-gear"
_MOST_NAMED = 6


class LoosePart(NamedTuple):
    part_number: str
    """As printed."""
    role: str
    """grease, input_gear, center_gear, spline or flange."""
    description: str
    """One line for an order or an item master."""
    finding: Finding


def loose_part(products: ProductRange, text: str) -> LoosePart | None:
    """The part that has this number, however it is typed. A gear's body is no loose part."""
    key = part_key(text)
    if pack := products.grease_packs.get(key):
        return _grease(pack)
    uses = products.part_uses.get(key)
    if not uses or any(use.role == "body" for use in uses):
        return None
    return _part_of_gear(products.catalog, uses)


def _grease(pack: GreasePack) -> LoosePart:
    message = f"{pack.part_number} is a {pack.description} of {pack.grease} grease."
    finding = Finding(rule=_RULE, severity="info", message=message, source=pack.source)
    description = f"{pack.grease} grease, {pack.description}"
    return LoosePart(pack.part_number, "grease", description, finding)


def _part_of_gear(catalog: Catalog, uses: list[PartUse]) -> LoosePart:
    role, config, number = uses[0]
    name = role.replace("_", " ")
    models = all_of(dict.fromkeys(use.config["model"] for use in uses))
    if listing := catalog.part_numbers(config):
        codes = either(dict.fromkeys(catalog.code(use.config) for use in uses), _MOST_NAMED)
        belongs, source = f"{codes}, whose body includes it", listing.source
    else:
        name = f"{name} {config[role]}"
        belongs = f"{models}; a gear with {config[role]} in its code includes it"
        source = (catalog.row(role, config) or catalog.series_of(config["model"])).source
    message = f"{number} is the {name} of {belongs}. Confirm that it is wanted as a loose part."
    finding = Finding(rule=_RULE, severity="review", message=message, source=source)
    return LoosePart(number, role, f"Loose {name} for {models}", finding)
