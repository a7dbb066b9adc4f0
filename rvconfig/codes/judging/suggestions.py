"""The orderable codes nearest to one that is not."""

from collections.abc import Collection, Iterator
from functools import lru_cache

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config, model_parts, plain_number
from rvconfig.codes.products.index import CodeSet
from rvconfig.codes.products.product_range import ProductRange

Scored = tuple[float, str]
"""How far a code is from what was written, and the code."""

MOST_SUGGESTIONS = 3
MOST_COMPLETIONS = 6
"""A partial code that can be finished in more ways than this gets no suggestions."""
TWO_FIELDS = 4.2
"""How far a suggestion may be. Changing one field costs 1 to 2, so this allows about two."""
_INNOCENT = 0.6
"""Added for changing a field that no rule objected to."""
_NEEDS_REVIEW = 0.3
_RUNNER_UP = 0.75
"""How much farther than the best a code may be and still be worth showing."""
_SAME_PART = {"flange": ("pilot_diameter_mm", "bolt_pcd_mm", "bolt_size")} | dict.fromkeys(
    ("bushing", "spline"), ("shaft_diameter_mm", "taper")
)


def best_of(scored: list[Scored]) -> tuple[str, ...]:
    scored.sort(key=lambda entry: entry[0])
    if not scored:
        return ()
    best = scored[0][0]
    # Codes that tie for the best are the ways to finish one partial code: show them all.
    ties = sum(cost == best for cost, _ in scored)
    near = [code for cost, code in scored if cost <= best + _RUNNER_UP]
    return tuple(dict.fromkeys(near))[: max(MOST_SUGGESTIONS, min(ties, MOST_COMPLETIONS))]


def nearest(
    products: ProductRange,
    wanted: Config,
    faulty: Collection[str | None],
    within: CodeSet | None = None,
    budget: float = TWO_FIELDS,
) -> list[Scored]:
    """Search the model's codes, or those of them `within` a mask, field by field."""
    catalog, index = products.catalog, products.index(wanted["model"])
    written = [field for field in index.fields if field in wanted]
    steps = [_changes(products, wanted, field, field in faulty) for field in written]
    found: list[Scored] = []

    def search(depth: int, spent: float, mask: CodeSet) -> None:
        nonlocal budget
        if depth < len(steps):
            for cost, codes in steps[depth]:
                if spent + cost > budget:
                    break
                if codes & mask:
                    search(depth + 1, spent + cost, codes & mask)
            return
        budget = min(budget, spent + _NEEDS_REVIEW + _RUNNER_UP)
        if mask.bit_count() <= MOST_COMPLETIONS:
            for part, extra in ((mask & index.valid, 0), (mask & ~index.valid, _NEEDS_REVIEW)):
                found.extend((spent + extra, catalog.code(c)) for c in index.members(part))

    search(0, 0, index.all if within is None else within)
    return found


def _changes(
    products: ProductRange, wanted: Config, field: str, faulty: bool
) -> list[tuple[float, CodeSet]]:
    """Each value of a field with the cost of changing to it, cheapest first."""
    catalog, model, written = products.catalog, wanted["model"], wanted[field]
    offered = catalog.offered(field, {"model": model})
    meant = catalog.shaft_ratio(model, written) if field == "ratio" else None
    original = catalog.in_series(field, catalog.frames[model].series).get(written)
    costs = []
    for value, codes in products.index(model).masks[field].items():
        row = offered[value]
        if value == written:
            cost = 0.0
        elif value == meant or row.misprint == written:
            cost = 0.1
        else:
            cost = 1 + _unlikeness(written, row, original) + (0 if faulty else _INNOCENT)
        costs.append((cost, codes))
    return sorted(costs, key=lambda entry: entry[0])


def _unlikeness(written: str, row: rows.Option, original: rows.Option | None) -> float:
    if row.field == "ratio":
        return _number_distance(plain_number(written), plain_number(row.value))
    sizes = _SAME_PART.get(row.field)
    if original and sizes:
        # The written value is a real part of another unit or frame. The customer has a motor
        # for it, so the part with the same dimensions is the likeliest meaning.
        if any(getattr(original, size) != getattr(row, size) for size in sizes):
            return 0.95
        return 0.1 * (getattr(original, "shaft_tolerance", 0) != getattr(row, "shaft_tolerance", 0))
    return 0.2 + 0.7 * _typing_distance(written, row.value)


@lru_cache(4_096)
def _typing_distance(left: str, right: str) -> float:
    """0 to 1: the share of characters that differ, with a swap counting as one."""
    longest = max(len(left), len(right))
    if sorted(left) == sorted(right):
        return 1 / longest
    ahead = sum(a == b for a, b in zip(left, right, strict=False))
    behind = sum(a == b for a, b in zip(reversed(left), reversed(right), strict=False))
    return 1 - max(ahead, behind) / longest


def _number_distance(written: str, listed: str) -> float:
    """0 to 1: near in size, or else a slip of the finger."""
    try:
        number, target = float(written), float(listed)
        apart = 3 * abs(number - target) / max(number, target)
    except ValueError:
        apart = 1
    return min(apart, 0.3 + 0.7 * _typing_distance(written, listed), 0.9 + apart / 40)


def respelled(catalog: Catalog, wanted: Config, model: str) -> dict[str, str]:
    config = {**wanted, "model": model}
    if "ratio" in config:
        config["ratio"] = catalog.ratio(model, config["ratio"])
    return config


def twins(products: ProductRange, wanted: Config, frame: str) -> Iterator[Config]:
    """The models of one frame size (RV-160 and RV-160E) that take every field as written."""
    catalog = products.catalog
    for (_, number, _), model in catalog.models.items():
        if number == frame and wanted.keys() <= {"model", *catalog.series_of(model).fields}:
            config = respelled(catalog, wanted, model)
            is_listed = all(catalog.row(field, config) for field in config if field != "model")
            if is_listed and all(rule.severity != "invalid" for rule in products.fired(config)[1]):
                yield config


def with_model_mended(
    products: ProductRange, name: tuple[str, str, str], wanted: Config
) -> list[Scored]:
    """For a model that the catalogs do not hold.

    Only a letter that is missing, or that no series has, is taken for a slip, and only if the
    fields fit one model as written. Any other number or letter may be a real product.
    """
    catalog, (head, number, style) = products.catalog, name
    heads = {key[0] for key in catalog.models}
    styles = {key[2] for key in catalog.models if key[0][:2] == head[:2]}
    is_style_slip = not style or (len(style) == 1 and style not in styles)
    fitting = []
    for config in twins(products, wanted, number) if "ratio" in wanted else ():
        other_head, _, other_style = model_parts(config["model"])
        if other_head == head:
            fitting += [config] * is_style_slip
        elif head not in heads and (other_head[:2], other_style) == (head[:2], style):
            fitting.append(config)
    return nearest(products, fitting[0], (), budget=0) if len(fitting) == 1 else []


def with_stray_words(products: ProductRange, config: Config, stray: str) -> dict[str, str]:
    """Put the words that the parser could not place into open fields: where a field has that
    value, there; the others in order."""
    catalog, model = products.catalog, config["model"]
    masks, wanted, unknown = products.index(model).masks, dict(config), []
    for word in filter(None, stray.split("-")):
        home = next((f for f in masks if f not in wanted and word in masks[f]), None)
        if home:
            wanted[home] = word
        else:
            unknown.append(word)
    wanted.update(zip(products.open_fields(wanted), unknown, strict=False))
    return respelled(catalog, wanted, model)
