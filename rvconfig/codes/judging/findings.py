"""Turn a rule that fired into a finding."""

from collections.abc import Collection

from rvconfig.base.wording import either
from rvconfig.catalog.rows import FIELDS
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.parsing.parser import Span
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.engine.facts import Facts, filled
from rvconfig.engine.rules import Rule
from rvconfig.results import Finding


def table_source(catalog: Catalog, field: str | None, config: Config) -> str:
    """Where the value of a field is printed, or would be."""
    series = catalog.series_of(config["model"])
    if field not in series.fields:
        return (catalog.part_numbers(config) or series).source
    offered = catalog.offered(field, config)
    listed = (row for row in offered.values() if row.status == "listed")
    return (offered.get(config.get(field, "")) or next(listed, series)).source


def rule_finding(
    products: ProductRange,
    rule: Rule,
    config: Config,
    facts: Facts,
    faulty: Collection[str | None],
    spans: dict[str, Span],
) -> Finding:
    catalog, model = products.catalog, config["model"]
    series = catalog.series_of(model)
    allowed: list[str] = []
    if rule.field in series.fields and (rule.severity == "invalid" or "{allowed}" in rule.message):
        allowed = _allowed(products, rule, rule.field, config, faulty)
    unit = catalog.row("input_unit", config)
    return Finding(
        rule=rule.id,
        severity=rule.severity,
        field=rule.field,
        message=filled(
            rule.message,
            facts,
            allowed=either(allowed) or "none",
            holder=f"{model} with input unit {unit.value}" if unit else model,
            label=catalog.label(rule.field or "", series.series),
            note=_note(catalog, rule, config) if "{note}" in rule.message else "",
        ),
        allowed=tuple(allowed),
        source=rule.source or table_source(catalog, rule.field, config),
        span=spans.get(rule.field or ""),
    )


def _allowed(
    products: ProductRange, rule: Rule, field: str, config: Config, faulty: Collection[str | None]
) -> list[str]:
    """The values that go with the sound fields before this one and those the rule looks at."""
    index = products.index(config["model"])
    earlier = index.fields[: index.fields.index(field)]
    mask = index.all
    for other in index.fields:
        if other != field and other not in faulty and (other in earlier or other in rule.fields):
            mask = mask & index.masks[other].get(config.get(other, ""), 0) or mask
    return index.values(field, mask)


def _note(catalog: Catalog, rule: Rule, config: Config) -> str:
    """The note of the rule's own field, or else of whatever is marked for confirmation."""
    if rule.field in FIELDS:
        row = catalog.row(rule.field, config)
        return row.note if row else ""
    rows = [*(catalog.row(field, config) for field in FIELDS), catalog.part_numbers(config)]
    return " ".join(row.note for row in rows if row and row.status == "confirm")
