"""What the tables say of a whole or partial code, whatever the application."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.engine.facts import Facts
from rvconfig.sizing.coupling_facts import coupling_facts
from rvconfig.sizing.vocabulary import GEAR_FIELDS

_REMEMBERED = 8_192


class CodeFigures(NamedTuple):
    facts: Facts
    """The fields, and the dimensions of their parts."""
    ratings: Mapping[str, float | None]
    """One and the same mapping for all the codes of a model that are rated alike."""
    ratio: float | None
    inertia_kgm2: float | None
    """At the gear's input, with the spline or the standard center gear."""


FiguresOf = Callable[..., CodeFigures]
"""Takes a code's fields as keyword arguments."""


def remembering_figures(catalog: Catalog) -> FiguresOf:
    @lru_cache(_REMEMBERED)
    def figures(**config: str) -> CodeFigures:
        facts: Facts = {**config, "code": catalog.code(config)}
        for field in config.keys() - {"model", *GEAR_FIELDS}:
            facts |= coupling_facts(catalog, field, config)
        ratio = catalog.ratio_row(config)
        if ratio is None:
            return CodeFigures(facts, catalog.ratings(config), None, None)
        inertia = _inertia(catalog, config, ratio)
        return CodeFigures(facts, catalog.ratings(config), ratio.true_value, inertia)

    return figures


def _inertia(catalog: Catalog, config: Config, ratio: rows.Ratio) -> float | None:
    model = config["model"]
    side = catalog.input_side(model, ratio.ratio, config.get("input_unit", ""))
    own = (side and side.inertia_kgm2) or ratio.input_inertia_kgm2
    if not own:
        return None
    if center := catalog.center_gear(model):
        return own + (center.inertia_kgm2 or 0)
    splines = {
        name: row.inertia_kgm2
        for name, row in catalog.offered("spline", config).items()
        if isinstance(row, rows.Spline) and row.inertia_kgm2
    }
    # A spline from elsewhere counts as the heaviest listed one, or it would seem the better choice.
    return own + (splines.get(config.get("spline", "")) or max(splines.values(), default=0))
