"""One step of choosing fields in any order, with the meaning of every choice."""

from collections.abc import Iterator, Mapping

from rvconfig.base.wording import either
from rvconfig.catalog.meanings import frame_meaning, meaning
from rvconfig.codes.choosing.options import (
    ALL_FIELDS,
    candidates,
    check_fields,
    normalized,
    values_of,
)
from rvconfig.codes.choosing.restriction import Restriction
from rvconfig.codes.judging.suggestions import respelled
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.results.configuration import Choice, Configuration, FieldChoices

_SCOPE = ("series", "model")


def configure(
    products: ProductRange,
    fields: Mapping[str, str],
    changed: str | None,
    restriction: Restriction | None,
) -> Configuration:
    """Keep the `changed` field, then every other that does not conflict with those kept."""
    catalog, wanted = products.catalog, normalized(products, fields)
    if wanted.get("series") not in (None, *catalog.series):
        del wanted["series"]
    chosen = _compatible(products, wanted, changed, restriction)
    masks = candidates(products, chosen, restriction)
    if "model" in chosen:
        chosen = respelled(catalog, chosen, chosen["model"])
    possible = {field: values_of(products, field, masks) for field in ALL_FIELDS}
    # A field with one value left counts as chosen, but only once the series is settled: until
    # then the user may still go for a series that lacks the field.
    implied = {
        field: values[0]
        for field, values in possible.items()
        if len(values) == 1 and (field in _SCOPE or len(possible["series"]) == 1)
    }
    values = implied | chosen
    return Configuration(
        chosen=chosen,
        cleared=tuple(field for field in fields if field not in chosen),
        fields=tuple(_fields(products, chosen, values, possible, restriction)),
        result=check_fields(products, values, restriction) if "model" in values else None,
        deciding=restriction.deciding(masks) if restriction else (),
    )


def _compatible(
    products: ProductRange,
    wanted: Mapping[str, str],
    first: str | None,
    restriction: Restriction | None,
) -> dict[str, str]:
    kept: dict[str, str] = {}
    for field in sorted(wanted, key=lambda field: (field != first, ALL_FIELDS.index(field))):
        if candidates(products, {**kept, field: wanted[field]}, restriction):
            kept[field] = wanted[field]
    return kept


def _fields(
    products: ProductRange,
    chosen: Mapping[str, str],
    values: Mapping[str, str],
    possible: Mapping[str, list[str]],
    restriction: Restriction | None,
) -> Iterator[FieldChoices]:
    catalog, series = products.catalog, values.get("series")

    def naming(fields: list[str]) -> str:
        names = (f"{catalog.label(field, series)} {chosen[field]}" for field in fields)
        return either(names).replace(" or ", " and ")

    for position, field in enumerate(ALL_FIELDS):
        scope = {name: values[name] for name in _SCOPE[:position] if name in values}
        in_scope = candidates(products, scope)
        choices = []
        for value in values_of(products, field, in_scope):
            available, reason = True, ""
            if value not in possible[field]:
                kept = _compatible(products, {**chosen, field: value}, field, restriction)
                conflicts = [name for name in chosen if name not in kept and name != field]
                if field not in kept:
                    available, reason = (
                        False,
                        f"does not suit {restriction.name if restriction else 'the catalogs'}",
                    )
                elif field in chosen or (field in _SCOPE and field in values):
                    reason = f"clears {naming(conflicts)}" if conflicts else ""
                elif not conflicts:
                    reason = "needs review"
                else:
                    available, reason = False, f"not with {naming(conflicts)}"
            told = _meaning(products, field, value, list(in_scope), values.get("input_unit"))
            choices.append(Choice(value=value, meaning=told, available=available, reason=reason))
        if choices and (possible[field] or series):
            yield FieldChoices(
                field=field,
                label=catalog.label(field, series),
                value=values.get(field),
                choices=tuple(choices),
            )


def _meaning(
    products: ProductRange, field: str, value: str, models: list[str], unit: str | None
) -> str:
    """What holds for the value on every model and input unit still in question."""
    catalog = products.catalog
    if field == "series":
        return catalog.series[value].description
    if field == "model":
        return frame_meaning(catalog.frames[value])
    table = catalog.options[field]
    units = {name for model in models for name in catalog.options["input_unit"].get(model, ())}
    holders = [unit] if unit and value in table.get(unit, ()) else [*models, *sorted(units)]
    rows = [table[holder][value] for holder in holders if value in table.get(holder, ())]
    first, *others = (meaning(row).split(", ") for row in rows)
    return ", ".join(piece for piece in first if all(piece in other for other in others))
