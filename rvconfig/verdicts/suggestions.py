"""The orderable codes nearest to one that is not."""

from collections.abc import Collection, Iterator
from functools import lru_cache

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config, model_parts, plain_number
from rvconfig.verdicts.knowledge import Knowledge

Scored = tuple[float, str]

MOST_SUGGESTIONS = 3
MOST_COMPLETIONS = 6
"""A partial code with more ways to finish it than this is near none of them."""
TWO_FIELDS = 4.2
"""A changed field costs 1 to 2, and this much more if nothing was wrong with it:"""
_INNOCENT = 0.6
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
    knowledge: Knowledge,
    wanted: Config,
    faulty: Collection[str | None],
    within: int | None = None,
    budget: float = TWO_FIELDS,
) -> list[Scored]:
    """Search the model's codes, or those of them `within` a mask, field by field."""
    catalog, index = knowledge.catalog, knowledge.index(wanted["model"])
    written = [field for field in index.fields if field in wanted]
    steps = [_changes(knowledge, wanted, field, field in faulty) for field in written]
    found: list[Scored] = []

    def search(depth: int, spent: float, mask: int) -> None:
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
    knowledge: Knowledge, wanted: Config, field: str, faulty: bool
) -> list[tuple[float, int]]:
    """Each value of a field with the cost of changing to it, cheapest first."""
    catalog, model, written = knowledge.catalog, wanted["model"], wanted[field]
    offered = catalog.offered(field, {"model": model})
    meant = catalog.shaft_ratio(model, written) if field == "ratio" else None
    original = catalog.in_series(field, catalog.frames[model].series).get(written)
    costs = []
    for value, codes in knowledge.index(model).masks[field].items():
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
        # A real part of another unit or frame: only its like here would fit the same motor.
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


def same_frame_elsewhere(knowledge: Knowledge, wanted: Config) -> Iterator[Scored]:
    """RV-160E for RV-160, RDR for RDS: where every field is right for the twin."""
    catalog, number = knowledge.catalog, model_parts(wanted["model"])[1]
    for (_, other_number, _), model in catalog.models.items():
        if other_number == number and model != wanted["model"]:
            config = respelled(catalog, wanted, model)
            if {"model", *catalog.series_of(model).fields} == config.keys() and all(
                rule.severity == "info" for rule in knowledge.fired(config)[1]
            ):
                yield 1.95, catalog.code(config)


def near_models(knowledge: Knowledge, name: tuple[str, str, str], wanted: Config) -> list[Scored]:
    """For a model that the catalogs do not hold."""
    catalog, (head, number, style) = knowledge.catalog, name
    candidates = []
    for (other_head, other_number, other_style), model in catalog.models.items():
        if other_head[:2] == head[:2] and wanted.keys() <= {*catalog.series_of(model).fields}:
            apart = _number_distance(number or "0", other_number)
            cost = apart + 0.3 * (other_head != head) + 0.5 * (other_style != style)
            if cost < 0.85:
                candidates.append((1 + cost, model))
    return [
        (cost + more, code)
        for cost, model in sorted(candidates)[:MOST_SUGGESTIONS]
        for more, code in nearest(knowledge, respelled(catalog, wanted, model), wanted, budget=2)
    ]


def with_stray_words(knowledge: Knowledge, config: Config, stray: str) -> dict[str, str]:
    """Deal the words after a broken field to the open fields, known values first."""
    catalog, model = knowledge.catalog, config["model"]
    masks, wanted, unknown = knowledge.index(model).masks, dict(config), []
    for word in filter(None, stray.split("-")):
        home = next((f for f in masks if f not in wanted and word in masks[f]), None)
        if home:
            wanted[home] = word
        else:
            unknown.append(word)
    wanted.update(zip(knowledge.open_fields(wanted), unknown, strict=False))
    return respelled(catalog, wanted, model)
