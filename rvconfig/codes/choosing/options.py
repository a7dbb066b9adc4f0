"""The values still possible, given any known fields."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from rvconfig.base.wording import either, encodable, quoted
from rvconfig.catalog.rows import FIELDS
from rvconfig.codes.choosing.restriction import Restriction
from rvconfig.codes.judging.resolving import resolve_as_written
from rvconfig.codes.judging.suggestions import respelled
from rvconfig.codes.judging.verdict import check_as_written
from rvconfig.codes.parsing.families import families
from rvconfig.codes.parsing.folding import fold
from rvconfig.codes.products.index import CodeSet
from rvconfig.codes.products.part_numbers import part_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.errors import InputError, InvalidCodeError
from rvconfig.results import Finding, Result, verdict_of
from rvconfig.saved.mistakes import unknown_name

CodesByModel = dict[str, CodeSet]

ALL_FIELDS = ("series", "model", *FIELDS)


class Options(NamedTuple):
    values: dict[str, list[str]]
    """Of each open field."""
    codes: CodesByModel


def series_named(products: ProductRange, name: str) -> list[str]:
    key, known = part_key(name), products.catalog.series
    exact = [series for series in known if key == part_key(series)]
    named = tuple(letters for letters, family in families().items() if key and key == family.name)
    found = exact or [series for series in known if series.startswith(named)]
    if not found:
        raise InputError(
            f"Series {quoted(name)} is not in the loaded catalogs; use {either(known)}."
        )
    return found


def normalized(products: ProductRange, fields: Mapping[str, str]) -> dict[str, str]:
    known = {}
    for field, value in fields.items():
        if field not in ALL_FIELDS:
            raise InputError(unknown_name("field", field, ALL_FIELDS))
        text = encodable(str(value))
        if field == "model":
            known[field] = resolve_as_written(products, text).config.get("model", text)
            if part_key(known[field]).replace("0", "") != part_key(text).replace("0", ""):
                known[field] = text
        elif folded := fold(text).text.strip():
            known[field] = folded
    return known


def candidates(
    products: ProductRange, known: Mapping[str, str], restriction: Restriction | None = None
) -> CodesByModel:
    """For each model, the orderable codes that have the known fields."""
    catalog, found = products.catalog, {}
    series = series_named(products, known["series"]) if "series" in known else catalog.series
    fields = {field: value for field, value in known.items() if field in FIELDS}
    for model in [known["model"]] if "model" in known else catalog.frames:
        frame = catalog.frames.get(model)
        if frame and frame.series in series and fields.keys() <= {*catalog.series_of(model).fields}:
            config = respelled(catalog, fields, model)
            if "model" in known:
                mask = products.completions(config)
            else:
                mask = products.index(model).matching(config)
            if mask := restriction.offered(model, mask) if restriction else mask:
                found[model] = mask
    return found


def values_of(products: ProductRange, field: str, masks: CodesByModel) -> list[str]:
    if field == "model":
        return list(masks)
    if field == "series":
        return list(dict.fromkeys(products.catalog.frames[model].series for model in masks))
    values: dict[str, None] = {}
    for model, mask in masks.items():
        index = products.index(model)
        if field in index.masks:
            values.update(dict.fromkeys(index.values(field, mask)))
    return sorted(values, key=float) if field == "ratio" else list(values)


def check_fields(
    products: ProductRange, fields: Mapping[str, str], restriction: Restriction | None
) -> Result:
    """A user typed these values, so they go through the parser like any code."""
    text = products.catalog.code(fields)
    return restriction.check(text) if restriction else check_as_written(products, text)


def options_for(
    products: ProductRange, partial: str, fields: Mapping[str, str], restriction: Restriction | None
) -> Options:
    known = normalized(products, fields)
    begun: tuple[str, ...] = ()
    if partial.strip():
        stated, begun = _fields_in(products, encodable(partial))
        for field, value in stated.items():
            if known.setdefault(field, value) != value:
                raise InputError(f"The {field} is given twice: {value} and {known[field]}.")
    masks = candidates(products, known, restriction)
    if begun:
        masks = {model: mask for model, mask in masks.items() if model in begun}
    if not masks:
        raise InvalidCodeError(_why_none(products, partial, known, restriction))
    answered = {*known, "series"} if "model" in known or begun else known.keys()
    found = {f: values_of(products, f, masks) for f in ALL_FIELDS if f not in answered}
    return Options({field: values for field, values in found.items() if values}, masks)


def _fields_in(products: ProductRange, partial: str) -> tuple[dict[str, str], tuple[str, ...]]:
    """A partial code and loose values in any order; also the models that it has begun to name."""
    resolved = resolve_as_written(products, partial)
    if resolved.loose:
        raise InputError(f"{resolved.loose.part_number} is no gear, so it has no options.")
    known, parsed = dict(resolved.config), resolved.parsed
    loose = [resolved.stray, *(partial[start:end] for start, end in parsed.other_text)]
    if not (parsed.head or known or resolved.models):
        loose = [partial]
    elif verdict_of(resolved.findings) == "invalid":
        raise InvalidCodeError(check_as_written(products, partial))
    for word in re.findall(r"[^\s_-]+", fold(" ".join(loose)).text):
        homes = [f for f in FIELDS if f not in known and _is_value(products, known, f, word)]
        if not homes:
            if not known:
                raise InvalidCodeError(check_as_written(products, partial))
            raise InvalidCodeError(_none_has(f"{word} beside {_listed(known)}", None))
        if len(homes) > 1 and "model" not in known:
            raise InputError(f"Say which field {word} is: {either(f'{f}={word}' for f in homes)}.")
        known[homes[0]] = word
    return known, resolved.models


def _is_value(products: ProductRange, known: Mapping[str, str], field: str, word: str) -> bool:
    catalog = products.catalog
    models = [known["model"]] if "model" in known else catalog.frames
    return any(catalog.row(field, respelled(catalog, {field: word}, model)) for model in models)


def _listed(known: Mapping[str, str]) -> str:
    return ", ".join(f"{field} {value}" for field, value in known.items())


def _why_none(
    products: ProductRange, partial: str, known: Mapping[str, str], restriction: Restriction | None
) -> Result:
    if known.get("model") in products.catalog.frames:
        result = check_fields(products, known, restriction)
        if result.verdict == "invalid":
            return result
        # Add the doubts, such as too weak a motor: they are why no code is offered.
        none = _none_has(_listed(known), restriction)
        doubts = (finding for finding in result.findings if finding.severity == "review")
        return none.model_copy(update={"findings": (*none.findings, *doubts)})
    return _none_has(_listed(known) or partial, restriction)


def _none_has(given: str, restriction: Restriction | None) -> Result:
    suits = f" suits {restriction.name} and" if restriction else ""
    finding = Finding(
        rule="options.none",
        severity="invalid",
        message=f"No orderable code{suits} has {quoted(given, 200)}.",
        source="loaded catalogs",
    )
    return Result(input=given, verdict="invalid", findings=(finding,))
