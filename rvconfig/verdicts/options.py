"""The values still possible, given any known fields."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from rvconfig.catalog.parts import part_key
from rvconfig.catalog.rows import FIELDS
from rvconfig.documents import unknown_name
from rvconfig.errors import InputError, InvalidCodeError
from rvconfig.parsing.folding import fold
from rvconfig.results import Finding, Result, verdict_of
from rvconfig.verdicts.checker import check_config, check_text
from rvconfig.verdicts.knowledge import Knowledge
from rvconfig.verdicts.resolving import resolve
from rvconfig.verdicts.suggestions import respelled
from rvconfig.wording import either, encodable, quoted

if TYPE_CHECKING:
    from rvconfig.verdicts.suiting import Suiting

ALL_FIELDS = ("series", "model", *FIELDS)
_SERIES_GROUPS = {"RD2": "RD"}
"""The maker's name for a family, and how its series begin."""


def series_named(knowledge: Knowledge, name: str) -> list[str]:
    key, known = part_key(name), knowledge.catalog.series
    exact = [series for series in known if key == part_key(series)]
    found = exact or [series for series in known if series.startswith(_SERIES_GROUPS.get(key, "?"))]
    if not found:
        raise InputError(
            f"Series {quoted(name)} is not in the loaded catalogs; use {either(known)}."
        )
    return found


def normalized(knowledge: Knowledge, fields: Mapping[str, str]) -> dict[str, str]:
    known = {}
    for field, value in fields.items():
        if field not in ALL_FIELDS:
            raise InputError(unknown_name("field", field, ALL_FIELDS))
        text = encodable(str(value))
        if field == "model":
            known[field] = resolve(knowledge, text).config.get("model", text)
            if part_key(known[field]).replace("0", "") != part_key(text).replace("0", ""):
                known[field] = text
        elif folded := fold(text).text.strip():
            known[field] = folded
    return known


def candidates(
    knowledge: Knowledge, known: Mapping[str, str], fit: "Suiting | None" = None
) -> dict[str, int]:
    """For each model, the orderable codes that have the known fields."""
    catalog, found = knowledge.catalog, {}
    series = series_named(knowledge, known["series"]) if "series" in known else catalog.series
    fields = {field: value for field, value in known.items() if field in FIELDS}
    for model in [known["model"]] if "model" in known else catalog.frames:
        frame = catalog.frames.get(model)
        if frame and frame.series in series and fields.keys() <= {*catalog.series_of(model).fields}:
            config = respelled(catalog, fields, model)
            if "model" in known:
                mask = knowledge.completions(config)
            else:
                mask = knowledge.index(model).matching(config)
            if mask := fit.passing(model, mask) if fit else mask:
                found[model] = mask
    return found


def values_of(knowledge: Knowledge, field: str, masks: Mapping[str, int]) -> list[str]:
    if field == "model":
        return list(masks)
    if field == "series":
        return list(dict.fromkeys(knowledge.catalog.frames[model].series for model in masks))
    values: dict[str, None] = {}
    for model, mask in masks.items():
        index = knowledge.index(model)
        if field in index.masks:
            values.update(dict.fromkeys(index.values(field, mask)))
    return sorted(values, key=float) if field == "ratio" else list(values)


def options_for(
    knowledge: Knowledge, partial: str, fields: Mapping[str, str], fit: "Suiting | None"
) -> dict[str, list[str]]:
    known = normalized(knowledge, fields)
    begun: tuple[str, ...] = ()
    if partial.strip():
        stated, begun = _fields_in(knowledge, encodable(partial))
        for field, value in stated.items():
            if known.setdefault(field, value) != value:
                raise InputError(f"The {field} is given twice: {value} and {known[field]}.")
    masks = candidates(knowledge, known, fit)
    if begun:
        masks = {model: mask for model, mask in masks.items() if model in begun}
    if not masks:
        raise InvalidCodeError(_why_none(knowledge, partial, known, fit))
    answered = {*known, "series"} if "model" in known or begun else known.keys()
    found = {f: values_of(knowledge, f, masks) for f in ALL_FIELDS if f not in answered}
    return {field: values for field, values in found.items() if values}


def _fields_in(knowledge: Knowledge, partial: str) -> tuple[dict[str, str], tuple[str, ...]]:
    """A partial code and loose values in any order; also the models that it has begun to name."""
    resolved = resolve(knowledge, partial)
    known, reading = dict(resolved.config), resolved.reading
    loose = [resolved.stray, *(partial[start:end] for start, end in reading.other_text)]
    if not (reading.head or known or resolved.models):
        loose = [partial]
    elif verdict_of(resolved.findings) == "invalid":
        raise InvalidCodeError(check_text(knowledge, partial))
    for word in re.findall(r"[^\s_-]+", fold(" ".join(loose)).text):
        homes = [f for f in FIELDS if f not in known and _is_value(knowledge, known, f, word)]
        if not homes:
            if not known:
                raise InvalidCodeError(check_text(knowledge, partial))
            raise InvalidCodeError(_none_has(f"{word} beside {_listed(known)}", None))
        if len(homes) > 1 and "model" not in known:
            raise InputError(f"Say which field {word} is: {either(f'{f}={word}' for f in homes)}.")
        known[homes[0]] = word
    return known, resolved.models


def _is_value(knowledge: Knowledge, known: Mapping[str, str], field: str, word: str) -> bool:
    catalog = knowledge.catalog
    models = [known["model"]] if "model" in known else catalog.frames
    return any(catalog.row(field, respelled(catalog, {field: word}, model)) for model in models)


def _listed(known: Mapping[str, str]) -> str:
    return ", ".join(f"{field} {value}" for field, value in known.items())


def _why_none(
    knowledge: Knowledge, partial: str, known: Mapping[str, str], fit: "Suiting | None"
) -> Result:
    if known.get("model") in knowledge.catalog.frames:
        result = check_config(knowledge, known, fit)
        if result.verdict == "invalid":
            return result
    return _none_has(_listed(known) or partial, fit)


def _none_has(given: str, fit: "Suiting | None") -> Result:
    suits = " suits the application and" * bool(fit)
    finding = Finding(
        rule="options.none",
        severity="invalid",
        message=f"No orderable code{suits} has {quoted(given, 200)}.",
        source="loaded catalogs",
    )
    return Result(input=given, verdict="invalid", findings=(finding,))
