"""From a text to a model and its fields, with what is wrong with the text itself."""

import re
import unicodedata

from rvconfig import limits
from rvconfig.catalog.tables import OPEN, Catalog, Config, plain_number
from rvconfig.codes.folding import fold
from rvconfig.codes.loose_parts import loose_part
from rvconfig.codes.own_names import OwnName, code_key, name_key
from rvconfig.codes.parser import ParsedCode, Span, read
from rvconfig.codes.part_numbers import part_key
from rvconfig.codes.product_range import ProductRange
from rvconfig.codes.resolved import Resolved
from rvconfig.wording import either, quoted

__all__ = ["Resolved", "resolve", "resolve_as_written", "spelled_out"]


def resolve(products: ProductRange, text: str, customer: str = "") -> Resolved:
    """As written, or through the company's aliases and item numbers."""
    resolved = resolve_as_written(products, text)
    if not products.own_names or len(text) > limits.CODE_LENGTH:
        return resolved
    as_code = code_key(products.catalog, resolved)
    keys = [name_key(text), as_code]
    name = products.own_names.find(keys, customer)
    if name:
        by_text = name.key != as_code
        return _from_own_name(products, name, Resolved() if by_text else resolved)
    if any(key in products.own_names for key in keys):
        _tell_of_other_customers(resolved, text, customer)
    return resolved


def _from_own_name(products: ProductRange, name: OwnName, written: Resolved) -> Resolved:
    resolved = resolve_as_written(products, name.code)
    resolved.parsed = ParsedCode(other_text=written.parsed.other_text)
    resolved.findings += [found for found in written.findings if found.rule == "text.surrounding"]
    return resolved.add(name.rule, "info", name.message, source=name.source)


def _tell_of_other_customers(resolved: Resolved, text: str, customer: str) -> None:
    whose = f"other customers, not for {quoted(customer)}" if customer else "certain customers"
    message = f"{quoted(text.strip())} is an alias only for {whose}."
    message += "" if customer else " Name the customer to use it."
    is_code = bool(resolved.parsed.head or resolved.config or resolved.candidates)
    if not is_code:
        resolved.findings.clear()
    resolved.add(
        "alias.other-customer", "info" if is_code else "invalid", message, source="aliases.csv"
    )


def resolve_as_written(products: ProductRange, text: str) -> Resolved:
    """By the catalogs alone."""
    if len(text) > limits.CODE_LENGTH:
        message = f"The text has {len(text):,} characters; the limit is {limits.CODE_LENGTH:,}."
        return Resolved().add("text.too-long", "invalid", message)
    parsed = read(text)
    if not parsed.head:
        return _without_code(products, text)
    catalog = products.catalog
    if parsed.run_together:
        _split_frame_from_ratio(catalog, parsed)
    resolved = Resolved(config=dict(parsed.values), parsed=parsed)
    model = catalog.models.get(parsed.model_key)
    if model:
        resolved.config["model"], resolved.series = model, catalog.frames[model].series
        if "ratio" in parsed.values:
            resolved.config["ratio"] = catalog.ratio(model, parsed.values["ratio"])
    else:
        _without_model(catalog, resolved)
    _judge_text(products, resolved, text)
    return resolved


def spelled_out(catalog: Catalog, config: Config) -> tuple[str, Resolved]:
    """The canonical text of fields that come from the tables, and so need no parsing."""
    model, series = config["model"], catalog.series_of(config["model"])
    spans, end = {"model": (0, len(model))}, len(model)
    for name in series.fields:
        start, end = end + 1, end + 1 + len(config.get(name, OPEN))
        if name in config:
            spans[name] = start, end
    resolved = Resolved(dict(config), parsed=ParsedCode(spans=spans), series=series.series)
    return catalog.code(config), resolved


def _split_frame_from_ratio(catalog: Catalog, parsed: ParsedCode) -> None:
    digits = parsed.frame.lstrip("0")
    for length in range(4, 0, -1):
        model = catalog.models.get((parsed.head, digits[:length], ""))
        ratio = digits[length:]
        if model and (parsed.values or (model, plain_number(ratio)) in catalog.spellings):
            start, end = parsed.spans["model"]
            parsed.frame, parsed.values = digits[:length], {"ratio": ratio, **parsed.values}
            parsed.spans |= {"model": (start, end - len(ratio)), "ratio": (end - len(ratio), end)}
            return


def _without_model(catalog: Catalog, resolved: Resolved) -> None:
    parsed = resolved.parsed
    name, span = parsed.model_name, parsed.spans["model"]
    family = {key: model for key, model in catalog.models.items() if key[0] == parsed.head}
    begun = [model for key, model in family.items() if key[1] == parsed.frame.lstrip("0")]
    if begun and not parsed.style and not parsed.values:
        _ask_for_model(catalog, resolved, name, begun)
        return
    alike = [model for key, model in family.items() if key[2] == parsed.style]
    allowed = tuple(alike or family.values())
    series = {catalog.frames[model].series for model in allowed}
    resolved.series = series.pop() if len(series) == 1 else None
    held = either(allowed, 12) if alike else f"the series {either(catalog.series)}"
    message = f"{name} is not in the loaded catalogs. Choose from {held}."
    source = catalog.series[resolved.series].source if resolved.series else "loaded catalogs"
    resolved.add("model.unknown", "invalid", message, span, "model", allowed, source)


def _ask_for_model(catalog: Catalog, resolved: Resolved, name: str, models: list[str]) -> Resolved:
    series = {catalog.frames[model].series for model in models}
    resolved.series, resolved.models = series.pop() if len(series) == 1 else None, tuple(models)
    message = f"{name} needs its model: {either(models)}."
    source = catalog.series_of(models[0]).source
    return resolved.add("code.incomplete", "incomplete", message, None, "model", (*models,), source)


def _without_code(products: ProductRange, text: str) -> Resolved:
    catalog, key = products.catalog, part_key(text)
    if not key:
        return Resolved().add("text.empty", "invalid", "There is no order code here.")
    for series in catalog.series:
        if key == series.replace("-", ""):
            return _ask_for_model(catalog, Resolved(), series, catalog.models_of(series))
    if part := loose_part(products, text):
        return Resolved(loose=part, findings=[part.finding])
    if key in products.part_uses:
        return _from_body_number(products, key, fold(text).text.strip())
    message = (
        f"{quoted(text.strip())} is not in the loaded catalogs: it is no code of "
        f"{either(catalog.series)}, and none of their part numbers."
    )
    return Resolved().add("text.no-code", "invalid", message, None, "model", (*catalog.series,))


def _from_body_number(products: ProductRange, key: str, number: str) -> Resolved:
    catalog, uses = products.catalog, products.part_uses[key]
    config = uses[0].config
    codes = tuple(dict.fromkeys(catalog.code(use.config) for use in uses))
    row = catalog.part_numbers(config) or catalog.series_of(config["model"])
    if len(codes) > 1:
        message = f"The catalog prints {number} for more than one code. Say which: {either(codes)}."
        resolved = Resolved(candidates=codes)
        return resolved.add("part.ambiguous", "incomplete", message, None, None, codes, row.source)
    resolved = Resolved(config=dict(config), series=catalog.frames[config["model"]].series)
    message = f"{number} is the body part number of {codes[0]}."
    return resolved.add("part.resolved", "info", message, source=row.source)


def _judge_text(products: ProductRange, resolved: Resolved, text: str) -> None:
    parsed = resolved.parsed

    def quote(span: Span) -> str:
        return quoted(text[span[0] : span[1]])

    for place, meant in parsed.look_alikes:
        field = next((f for f, (low, high) in parsed.spans.items() if low <= place < high), None)
        script = unicodedata.name(text[place], "").partition(" ")[0].title()
        written = f"{script} letter" if script in ("Cyrillic", "Greek") else "letter"
        wanted = "digit" if meant.isdigit() else "Latin letter"
        message = f"The {written} {text[place]} stands where the code has the {wanted} {meant}."
        resolved.add("text.look-alike", "invalid", message, (place, place + 1), field)
    if span := parsed.prefix:
        message = (
            f"{quote(span)} is attached in front of the code. Such a code is not in the loaded "
            "catalogs, and may be another maker's."
        )
        resolved.add("text.prefix", "invalid", message, span)
    if span := parsed.second_code:
        message = f"There is a second code, {quote(span)}. Give one code at a time."
        resolved.add("text.two-codes", "invalid", message, span)
    if (span := parsed.suffix) and "model" in resolved.config:
        if products.open_fields(resolved.config):
            resolved.stray = re.sub(r"[_\s]", "-", fold(text[span[0] : span[1]]).text)
        else:
            message = f"The suffix {quote(span)} is not in the loaded catalogs."
            resolved.add("text.suffix", "invalid", message, span)
    for span in parsed.other_text:
        message = f"The code comes with other text: {quote(span)}. Check that it changes nothing."
        resolved.add("text.surrounding", "review", message, span)
