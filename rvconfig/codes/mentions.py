"""Where a text of any length names products."""

import re
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.codes.look_up import look_up
from rvconfig.codes.loose_parts import LoosePart
from rvconfig.codes.own_names import name_key
from rvconfig.codes.parser import Span
from rvconfig.codes.product_range import ProductRange
from rvconfig.codes.ratios import read_ratio
from rvconfig.codes.sameness import idle_words, meanings, repeats
from rvconfig.codes.sightings import patterns, sightings
from rvconfig.codes.statements import LINE_BREAK, TAB, Scan, statements_in

_DIGIT = re.compile(r"\d")
_ONE_BREAK = re.compile(f"{LINE_BREAK}{{1,2}}")
_FEW_WORDS = re.compile(r"(?:[^\W\d]|[ ,(-]){1,40}")
_JOINING = f" {TAB}-_,;:=/()[]\"'“”„「」【】、"
_BRACKETS = (("(", ")"), ("[", "]"), ("【", "】"))
_REACH = 250
"""How far after a code its description may run."""


class _Mention(NamedTuple):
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
    scan = Scan.of(text)
    found = sightings(products, scan)
    if found == [(0, len(scan.text))]:  # A cell that is just a code has nothing to add or join.
        return [scan.folded.span(*found[0])]
    limits = [start for start, _ in found[1:]] + [len(scan.text)]
    mentions: list[_Mention] = []
    for span, limit in zip(found, limits, strict=False):
        if mentions and span[1] <= mentions[-1].end:
            continue
        mention = _mention(products, scan, span, limit)
        if mentions and (both := _as_one(scan.text, mentions[-1], mention)):
            mentions[-1] = both
        else:
            mentions.append(mention)
    return [scan.folded.span(*_with_brackets(scan.text, m.start, m.end)) for m in mentions]


def _may_name_something(products: ProductRange, text: str) -> bool:
    if text.isascii():
        return bool(patterns(products).anything.search(text.upper()))
    return bool(_DIGIT.search(text))


def _mention(products: ProductRange, scan: Scan, span: Span, limit: int) -> _Mention:
    """A sighting with the words after it that name its fields, up to the `limit`."""
    catalog, (start, end), written = products.catalog, span, scan.written(*span)
    resolved = look_up(products, written)
    meant = meanings(products, written, resolved)
    if not resolved.config:
        for code in products.own_names.codes_for(name_key(written)):
            resolved = look_up(products, code)
            meant += meanings(products, code, resolved)
    idle = idle_words(products, resolved)
    if resolved.loose:
        return _Mention(start, _past_description(scan.text, end, resolved.loose, idle), meant, idle)
    model, stated = resolved.config.get("model"), dict[str, str]()
    reach = end, min(limit, end + _REACH)
    for field, value, (low, high), _ in statements_in(catalog, scan, reach, resolved.config, start):
        gap = scan.text[end:low]
        if scan.text[low].isalpha():  # A form gives each field a line of its own, with a label.
            gap = _ONE_BREAK.sub("", gap, 1)
        meant_value = (
            read_ratio(catalog, model, value).value if model and field == "ratio" else value
        )
        # Other words do not cut off a ratio that the code lacks or that contradicts it.
        is_news = field == "ratio" and meant_value != resolved.config.get(field)
        if not (_joins(gap, idle) or (is_news and _FEW_WORDS.fullmatch(gap))):
            break
        end, stated[field] = max(end, high), meant_value
    return _Mention(start, end, [{**stated, **config} for config in meant], idle)


def _past_description(text: str, end: int, part: LoosePart, idle: re.Pattern[str]) -> int:
    """A part's description names the gears that it belongs to, and those are not being ordered."""
    at = text.find(part.description.upper(), end, end + _REACH)
    is_described = part.role != "grease" and at > 0 and _joins(text[end:at], idle)
    return at + len(part.description) if is_described else end


def _joins(gap: str, idle: re.Pattern[str]) -> bool:
    """A full stop parts two mentions, unless it shortens a label such as "part no."."""
    return len(gap) < _REACH and not idle.sub("\0", gap).replace("\0.", "").strip(_JOINING + "\0")


def _as_one(text: str, first: _Mention, second: _Mention) -> _Mention | None:
    if _joins(text[first.end : second.start], first.idle):
        for fuller, other in ((first, second), (second, first)):
            shared = [config for config in fuller.meanings if repeats(other.meanings, [config])]
            if shared:
                return _Mention(first.start, second.end, shared, fuller.idle)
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
