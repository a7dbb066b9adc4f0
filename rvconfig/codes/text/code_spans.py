"""Find what to check in a text of any length: each product's name, with the words about it."""

import re
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.codes.parsing.parser import Span
from rvconfig.codes.products.look_up import look_up
from rvconfig.codes.products.loose_parts import LoosePart
from rvconfig.codes.products.own_names import name_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.ratios import read_ratio
from rvconfig.codes.text.product_names import patterns, product_names
from rvconfig.codes.text.same_product import idle_words, meanings, repeats
from rvconfig.codes.text.searching import LINE_BREAK, TAB, SearchText
from rvconfig.codes.text.stated_fields import stated_fields

_DIGIT = re.compile(r"\d")
_ONE_BREAK = re.compile(f"{LINE_BREAK}{{1,2}}")
_FEW_WORDS = re.compile(r"(?:[^\W\d]|[ ,(-]){1,40}")
_JOINING = f" {TAB}-_,;:=/()[]\"'“”„「」【】、"
_BRACKETS = (("(", ")"), ("[", "]"), ("【", "】"))
_REACH = 250
"""How far after a code its description may run."""


class _Described(NamedTuple):
    start: int
    end: int
    meanings: list[Config]
    idle: re.Pattern[str]


def code_spans(products: ProductRange, text: str) -> list[Span]:
    """The span of each code, partial code, near miss, outside product, part number and own name.

    A span takes in its ratio words and whatever is attached, but no quantity and no other word.
    One product named twice in a row has one span. Each span is a text to check as it stands.
    """
    if not (products.own_names or _may_name_something(products, text)):
        return []
    search = SearchText.of(text)
    found = product_names(products, search)
    if found == [(0, len(search.text))]:  # A cell that is just a code has nothing to add or join.
        return [search.folded.span(*found[0])]
    limits = [start for start, _ in found[1:]] + [len(search.text)]
    described: list[_Described] = []
    for span, limit in zip(found, limits, strict=False):
        if described and span[1] <= described[-1].end:
            continue
        one = _described(products, search, span, limit)
        if described and (both := _as_one(search.text, described[-1], one)):
            described[-1] = both
        else:
            described.append(one)
    return [search.folded.span(*_with_brackets(search.text, m.start, m.end)) for m in described]


def _may_name_something(products: ProductRange, text: str) -> bool:
    if text.isascii():
        return bool(patterns(products).anything.search(text.upper()))
    return bool(_DIGIT.search(text))


def _described(products: ProductRange, search: SearchText, span: Span, limit: int) -> _Described:
    """A name, with the words after it that state its fields, up to the `limit`."""
    catalog, (start, end), written = products.catalog, span, search.written(*span)
    resolved = look_up(products, written)
    meant = meanings(products, written, resolved)
    if not resolved.config:
        for code in products.own_names.codes_for(name_key(written)):
            resolved = look_up(products, code)
            meant += meanings(products, code, resolved)
    idle = idle_words(products, resolved)
    if resolved.loose:
        return _Described(
            start, _past_description(search.text, end, resolved.loose, idle), meant, idle
        )
    model, stated = resolved.config.get("model"), dict[str, str]()
    reach = end, min(limit, end + _REACH)
    for field, value, (low, high), _ in stated_fields(
        catalog, search, reach, resolved.config, start
    ):
        gap = search.text[end:low]
        if search.text[low].isalpha():  # A form gives each field a line of its own, with a label.
            gap = _ONE_BREAK.sub("", gap, 1)
        meant_value = (
            read_ratio(catalog, model, value).value if model and field == "ratio" else value
        )
        # A ratio that the code lacks, or contradicts, counts even after a few other words.
        is_news = field == "ratio" and meant_value != resolved.config.get(field)
        if not (_joins(gap, idle) or (is_news and _FEW_WORDS.fullmatch(gap))):
            break
        end, stated[field] = max(end, high), meant_value
    return _Described(start, end, [{**stated, **config} for config in meant], idle)


def _past_description(text: str, end: int, part: LoosePart, idle: re.Pattern[str]) -> int:
    """A part's description names the gears that it belongs to, and those are not being ordered."""
    at = text.find(part.description.upper(), end, end + _REACH)
    is_described = part.role != "grease" and at > 0 and _joins(text[end:at], idle)
    return at + len(part.description) if is_described else end


def _joins(gap: str, idle: re.Pattern[str]) -> bool:
    """A full stop parts two names, unless it shortens a label such as "part no."."""
    return len(gap) < _REACH and not idle.sub("\0", gap).replace("\0.", "").strip(_JOINING + "\0")


def _as_one(text: str, first: _Described, second: _Described) -> _Described | None:
    if _joins(text[first.end : second.start], first.idle):
        for fuller, other in ((first, second), (second, first)):
            shared = [config for config in fuller.meanings if repeats(other.meanings, [config])]
            if shared:
                return _Described(first.start, second.end, shared, fuller.idle)
    return None


def _with_brackets(text: str, start: int, end: int) -> Span:
    """Take in the other half of a bracket that the span has one half of."""
    for opening, closing in _BRACKETS:
        marks = [mark for mark in text[start:end] if mark in (opening, closing)]
        if marks and marks[0] == closing and text[start - 1 : start] == opening:
            start -= 1
        if marks and marks[-1] == opening and text[end : end + 2].lstrip(" ").startswith(closing):
            end = text.index(closing, end) + 1
    return start, end
