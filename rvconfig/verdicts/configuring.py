"""One step of choosing fields in any order, with the meaning of every choice."""

from collections.abc import Iterator, Mapping

from rvconfig.answers import Choice, Configuration, FieldChoices
from rvconfig.catalog.meanings import frame_meaning, meaning
from rvconfig.verdicts.checker import check_config
from rvconfig.verdicts.knowledge import Knowledge
from rvconfig.verdicts.options import ALL_FIELDS, candidates, normalized, values_of
from rvconfig.verdicts.suggestions import respelled
from rvconfig.verdicts.suiting import Suiting
from rvconfig.wording import either

_SCOPE = ("series", "model")


def configure(
    knowledge: Knowledge, fields: Mapping[str, str], changed: str | None, fit: Suiting | None
) -> Configuration:
    """Keep the `changed` field, then every other that does not conflict with those kept."""
    catalog, wanted = knowledge.catalog, normalized(knowledge, fields)
    if wanted.get("series") not in (None, *catalog.series):
        del wanted["series"]
    chosen = _compatible(knowledge, wanted, changed, fit)
    masks = candidates(knowledge, chosen, fit)
    if "model" in chosen:
        chosen = respelled(catalog, chosen, chosen["model"])
    possible = {field: values_of(knowledge, field, masks) for field in ALL_FIELDS}
    # A field that only some of the remaining series have is not implied by its one value.
    implied = {
        field: values[0]
        for field, values in possible.items()
        if len(values) == 1 and (field in _SCOPE or len(possible["series"]) == 1)
    }
    values = implied | chosen
    return Configuration(
        chosen=chosen,
        cleared=tuple(field for field in fields if field not in chosen),
        fields=tuple(_fields(knowledge, chosen, values, possible, fit)),
        result=check_config(knowledge, values, fit) if "model" in values else None,
    )


def _compatible(
    knowledge: Knowledge, wanted: Mapping[str, str], first: str | None, fit: Suiting | None
) -> dict[str, str]:
    kept: dict[str, str] = {}
    for field in sorted(wanted, key=lambda field: (field != first, ALL_FIELDS.index(field))):
        if candidates(knowledge, {**kept, field: wanted[field]}, fit):
            kept[field] = wanted[field]
    return kept


def _fields(
    knowledge: Knowledge,
    chosen: Mapping[str, str],
    values: Mapping[str, str],
    possible: Mapping[str, list[str]],
    fit: Suiting | None,
) -> Iterator[FieldChoices]:
    catalog, series = knowledge.catalog, values.get("series")

    def naming(fields: list[str]) -> str:
        names = (f"{catalog.label(field, series)} {chosen[field]}" for field in fields)
        return either(names).replace(" or ", " and ")

    for position, field in enumerate(ALL_FIELDS):
        scope = {name: values[name] for name in _SCOPE[:position] if name in values}
        in_scope = candidates(knowledge, scope)
        choices = []
        for value in values_of(knowledge, field, in_scope):
            available, reason = True, ""
            if value not in possible[field]:
                kept = _compatible(knowledge, {**chosen, field: value}, field, fit)
                conflicts = [name for name in chosen if name not in kept and name != field]
                if field not in kept:
                    available, reason = False, "does not suit the application"
                elif field in chosen or (field in _SCOPE and field in values):
                    reason = f"clears {naming(conflicts)}" if conflicts else ""
                else:
                    available, reason = False, f"not with {naming(conflicts)}"
            told = _meaning(knowledge, field, value, list(in_scope), values.get("input_unit"))
            choices.append(Choice(value=value, meaning=told, available=available, reason=reason))
        if choices and (possible[field] or series):
            yield FieldChoices(
                field=field,
                label=catalog.label(field, series),
                value=values.get(field),
                choices=tuple(choices),
            )


def _meaning(
    knowledge: Knowledge, field: str, value: str, models: list[str], unit: str | None
) -> str:
    """What holds for the value on every model and input unit still in question."""
    catalog = knowledge.catalog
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
