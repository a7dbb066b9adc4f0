"""The facts that a [[rule]] may name: what the tables say about a whole or partial code."""

from rvconfig.catalog import rows
from rvconfig.catalog.rows import FIELDS
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.products.ratios import is_above_listed
from rvconfig.engine.facts import Fact, Facts, Vocabulary, blanks, declare

IDENTITY_FACTS = {
    **declare(text="series model", flag="hollow"),
    **{field: Fact("text", (field,), False) for field in FIELDS},
    **declare(*FIELDS, text="code"),
}

CODE_FACTS = {
    **IDENTITY_FACTS,
    **{f"{field}_row": Fact("text", (field,), False) for field in FIELDS},
    **declare(text="ordered_by drive"),
    **declare("ratio", flag="two_piece_gear ratio_above_listed", number="ratio_bodies"),
    **declare("ratio", "output", number="output_bodies"),
    **declare("ratio", "input_gear", "output", text="parts_row", flag="has_body_number"),
    **declare("input_unit", "flange", number="flange_length_min_mm flange_length_max_mm"),
    **declare("input_unit", "bushing", number="taper_length_mm"),
}

CODE_VOCABULARY = Vocabulary(CODE_FACTS, ("model", *FIELDS), ("allowed", "holder", "label", "note"))

_BLANK_FACTS = blanks(CODE_FACTS)
_ROW_FACTS = {field: f"{field}_row" for field in FIELDS}


def code_facts(catalog: Catalog, config: Config) -> Facts:
    model = config["model"]
    frame = catalog.frames[model]
    series = catalog.series[frame.series]
    facts = _BLANK_FACTS.copy()
    facts.update(config)
    facts["series"], facts["hollow"] = series.series, frame.hollow
    facts["ordered_by"], facts["drive"] = series.ordered_by, series.drive
    facts["code"] = catalog.code(config)

    for field in series.fields:
        value = config.get(field)
        row = catalog.offered(field, config).get(value) if value else None
        if row is None:
            facts[_ROW_FACTS[field]] = _why_no_row(catalog, model, field, value)
            if field == "ratio" and value:
                facts["ratio_above_listed"] = is_above_listed(catalog, model, value)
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
        bodies = catalog.tables_of[model].bodies
        facts["ratio_bodies"] = bodies[model, ratio]
        facts["output_bodies"] = bodies[model, ratio, config.get("output", "")]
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
