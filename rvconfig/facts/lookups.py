"""What the tables say about a whole or partial code."""

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.facts.vocabulary import CODE_FACTS, Facts, blanks

_BLANK_FACTS = blanks(CODE_FACTS)
_ROW_FACTS = {field: f"{field}_row" for field in rows.FIELDS}


def code_facts(catalog: Catalog, config: Config) -> Facts:
    model = config["model"]
    frame = catalog.frames[model]
    series = catalog.series[frame.series]
    facts = {**_BLANK_FACTS, **config}
    facts["series"], facts["hollow"] = series.series, frame.hollow
    facts["ordered_by"], facts["code"] = series.ordered_by, catalog.code(config)

    for field in series.fields:
        value = config.get(field)
        row = catalog.offered(field, config).get(value) if value else None
        if row is None:
            facts[_ROW_FACTS[field]] = _why_no_row(catalog, model, field, value)
            continue
        facts[_ROW_FACTS[field]] = row.status
        # Exact types, because isinstance is slow on pydantic models and this runs for every code.
        if type(row) is rows.Ratio:
            facts["two_piece_gear"] = row.two_piece_gear
        elif type(row) is rows.Flange:
            facts["flange_length_min_mm"] = row.shaft_length_min_mm
            facts["flange_length_max_mm"] = row.shaft_length_max_mm
        elif type(row) is rows.Bushing:
            facts["taper_length_mm"] = row.shaft_length_mm

    if series.ordered_by == "part_number":
        ratio, parts = config.get("ratio", ""), catalog.part_numbers(config)
        facts["ratio_bodies"] = catalog.bodies[model, ratio]
        facts["output_bodies"] = catalog.bodies[model, ratio, config.get("output", "")]
        whole = len(config) > len(series.fields)
        facts["parts_row"] = parts.status if parts else "absent" if whole else "open"
        facts["has_body_number"] = bool(parts and parts.body)
    return facts


def _why_no_row(catalog: Catalog, model: str, field: str, value: str | None) -> str:
    if value is None:
        return "open"
    if field == "ratio" and catalog.shaft_ratio(model, value):
        return "case_rotation"
    in_series = value in catalog.in_series(field, catalog.frames[model].series)
    return "elsewhere" if in_series else "absent"
