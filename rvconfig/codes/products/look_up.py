"""Look one code or part number up in the catalogs, with what is wrong with the text itself."""

import re
import unicodedata

from rvconfig.base.wording import either, quoted
from rvconfig.catalog.tables import Catalog, plain_number
from rvconfig.codes.parsing.folding import fold
from rvconfig.codes.parsing.parser import ParsedCode, Span, read
from rvconfig.codes.products.loose_parts import loose_part
from rvconfig.codes.products.part_numbers import part_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.ratios import read_ratio
from rvconfig.codes.products.resolved import Resolved

_MORE_STYLE = re.compile("[A-Z]{1,2}(?![A-Z0-9])")


def look_up(products: ProductRange, text: str, original: str | None = None) -> Resolved:
    """`original` is the text to quote, where parts of `text` are set aside."""
    catalog = products.catalog
    parsed = read_code(catalog, text)
    if not parsed.head:
        return _without_code(products, text)
    resolved = Resolved(dict(parsed.values), [], parsed)
    if parsed.suffix and not parsed.values:
        _lengthen_style(parsed, text, parsed.suffix)
    if model := catalog.models.get(parsed.model_key):
        resolved.config["model"], resolved.series = model, catalog.frames[model].series
        if "ratio" in parsed.values:
            set_ratio(catalog, resolved, parsed.values["ratio"])
    elif not _is_outside(resolved, text, parsed.spans["model"][0]):
        _without_model(catalog, resolved)
    if not parsed.is_bare:
        _judge_text(products, resolved, original or text)
    return resolved


def read_code(catalog: Catalog, text: str) -> ParsedCode:
    """As the grammar reads it, but with the frame told from the ratio in RV160129."""
    parsed = read(text)
    if parsed.run_together:
        _split_frame_from_ratio(catalog, parsed)
    return parsed


def set_ratio(catalog: Catalog, resolved: Resolved, written: str) -> None:
    model = resolved.config["model"]
    listed = catalog.listed_ratio(model, written)
    ratio, is_rounded = (listed, False) if listed else read_ratio(catalog, model, written)
    resolved.config["ratio"] = ratio
    if is_rounded:
        message = f"{model} lists no ratio {written}. Confirm that it is {ratio}, rounded."
        span, source = (
            resolved.parsed.spans.get("ratio"),
            catalog.ratios(model)[ratio].source,
        )
        resolved.add("ratio.rounded", "review", message, span, "ratio", (ratio,), source)


def _lengthen_style(parsed: ParsedCode, text: str, suffix: Span) -> None:
    """RV-320CA is a model of its own, not an RV-320C with a stray letter."""
    start, end = parsed.spans["model"]
    more = _MORE_STYLE.match(fold(text[end : suffix[1]]).text)
    if more and parsed.style and suffix[0] == end:
        parsed.style += more[0]
        parsed.spans["model"] = start, end + more.end()


def _is_outside(resolved: Resolved, text: str, start: int) -> bool:
    """Adds the finding if so."""
    from rvconfig.codes.products.outside import outside_product_at  # No valid code needs its table.

    folded = fold(text[start:])
    found = outside_product_at(folded.text, 0)
    if not found:
        return False
    product, end = found
    message = (
        f"{product.name} lies outside our catalogs: it is not in the loaded catalogs, and no gear "
        "in them stands in for it. Ask the maker."
    )
    span = start, start + folded.span(0, end)[1]
    resolved.add("model.outside", "invalid", message, span, "model", source=product.source)
    resolved.has_no_fix = True
    return True


def _split_frame_from_ratio(catalog: Catalog, parsed: ParsedCode) -> None:
    digits = parsed.frame.lstrip("0")
    for length in range(4, 0, -1):
        model = catalog.models.get((parsed.head, digits[:length], ""))
        ratio = digits[length:]
        if model and (parsed.values or catalog.listed_ratio(model, plain_number(ratio))):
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
    outside = Resolved()
    for word in re.finditer(r"(?<![A-Za-z])[A-Za-zＡ-Ｚ]{2}", text):
        # Letters alone, such as GH, name a series only where they are all that the text holds.
        if _is_outside(outside, text, word.start()):
            named = part_key(text[slice(*outside.findings[0].span or ())])
            if key.removesuffix("SERIES") == named or any(map(str.isdigit, named)):
                return outside
            outside = Resolved()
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
    add_other_text(resolved, text)


def add_other_text(resolved: Resolved, text: str) -> None:
    for start, end in resolved.parsed.other_text:
        words = quoted(text[start:end])
        message = f"The code comes with other text: {words}. Check that it changes nothing."
        resolved.add("text.surrounding", "review", message, (start, end))
