"""What to say of a code that stops before its last field."""

from rvconfig.base.wording import either, quoted
from rvconfig.catalog.tables import Config
from rvconfig.codes.judging import suggestions as near
from rvconfig.codes.judging.findings import table_source
from rvconfig.codes.products.index import CodeSet
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.resolved import Resolved
from rvconfig.results import Finding


def _next_field(
    products: ProductRange, config: Config, mask: CodeSet
) -> tuple[str, str, list[str]]:
    """The first open field, its label and its choices."""
    catalog, field = products.catalog, products.open_fields(config)[0]
    index = products.index(config["model"])
    label = catalog.label(field, catalog.frames[config["model"]].series)
    return field, label, index.values(field, mask or index.all)


def incomplete_finding(
    products: ProductRange, config: Config, mask: CodeSet, others: list[Finding]
) -> Finding:
    catalog = products.catalog
    field, label, values = _next_field(products, config, mask)
    offered = catalog.offered(field, config)
    explained = [
        f"{value} for {offered[value].description}"
        for value in values
        if offered[value].description
    ]
    distinct = len({offered[value].description for value in values}) == len(explained) > 1
    series = catalog.frames[config["model"]].series
    later = [catalog.label(name, series) for name in products.open_fields(config)[1:]]
    message = (
        f"{catalog.code(config)} needs its {label}: {either(explained if distinct else values)}."
    )
    if later:
        message += f" Then: {', '.join(later)}."
    if any(found.severity == "review" for found in others):
        message += " It also needs review."
    elif not mask & products.index(config["model"]).valid:
        message += " However it is finished, it will need review."
    return Finding(
        rule="code.incomplete",
        severity="incomplete",
        field=field,
        message=message,
        allowed=tuple(values),
        source=table_source(catalog, field, config),
    )


def malformed_finding(products: ProductRange, resolved: Resolved, mask: CodeSet) -> Finding:
    catalog, config = products.catalog, resolved.config
    field, label, values = _next_field(products, config, mask)
    word, span = resolved.stray.partition("-")[0], resolved.parsed.suffix
    later = products.open_fields(config)[1:]
    is_later = any(word in products.index(config["model"]).masks[name] for name in later)
    fault = (
        f"it is missing before {word}"
        if is_later
        else f"{quoted(word)} is not in the loaded catalogs"
    )
    return Finding(
        rule="text.malformed",
        severity="invalid",
        field=field,
        message=f"After {catalog.code(config)} comes the {label}, {either(values)}; {fault}.",
        allowed=tuple(values),
        source=table_source(catalog, field, config),
        span=span and (span[0], min(span[1], span[0] + len(word))),
    )


def ways_to_finish(products: ProductRange, config: Config, mask: CodeSet) -> tuple[str, ...]:
    if mask.bit_count() > near.MOST_COMPLETIONS:
        return ()
    index = products.index(config["model"])
    whole = [*index.members(mask & index.valid), *index.members(mask & ~index.valid)]
    return tuple(products.catalog.code(completion) for completion in whole)
