"""Where a text of any length names products."""

import re
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.codes.look_up import look_up
from rvconfig.codes.own_names import name_key
from rvconfig.codes.parser import Span
from rvconfig.codes.product_range import ProductRange
from rvconfig.codes.ratios import read_ratio
from rvconfig.codes.sameness import idle_words, meanings, repeats
from rvconfig.codes.sightings import patterns, sightings
from rvconfig.codes.statements import LINE_BREAK, TAB, Scan, statements_in

_DIGIT = re.compile(r"\d")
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
    if not products.own_names:
        is_plain = text.isascii()
        if not (
            patterns(products).anything.search(text.upper()) if is_plain else _DIGIT.search(text)
        ):
            return []
    scan = Scan.of(text)
    found = sightings(products, scan)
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


def _mention(products: ProductRange, scan: Scan, span: Span, limit: int) -> _Mention:
    (start, end), written = span, scan.written(*span)
    resolved = look_up(products, written)
    meant = meanings(products, written, resolved)
    if not resolved.config:
        for code in products.own_names.codes_for(name_key(written)):
            resolved = look_up(products, code)
            meant += meanings(products, code, resolved)
    idle = idle_words(products, resolved)
    if resolved.loose:
        # Its description names the gears that it belongs to, and they are not being ordered.
        description = scan.text.find(resolved.loose.description.upper(), end, end + _REACH)
        if (
            resolved.loose.role != "grease"
            and description > 0
            and _joins(scan.text[end:description], idle)
        ):
            end = description + len(resolved.loose.description)
        return _Mention(start, end, meant, idle)
    reach = end, min(limit, end + _REACH)
    model, stated = resolved.config.get("model"), dict[str, str]()
    for said in statements_in(products.catalog, scan, reach, resolved.config, start):
        # A form gives each field a line of its own, with a label.
        gap = scan.text[end : said.span[0]]
        if scan.text[said.span[0]].isalpha() and gap.count(LINE_BREAK) <= 1 + (
            "\r" in scan.original
        ):
            gap = gap.replace(LINE_BREAK, "")
        if not _joins(gap, idle):
            break
        is_ratio = model and said.field == "ratio"
        value = (
            read_ratio(products.catalog, str(model), said.value).value if is_ratio else said.value
        )
        end, stated[said.field] = max(end, said.span[1]), value
    return _Mention(start, end, [{**stated, **config} for config in meant], idle)


def _joins(gap: str, idle: re.Pattern[str]) -> bool:
    return len(gap) < _REACH and not idle.sub("", gap).replace(
        ".", "", "NO." in gap or "NR." in gap
    ).strip(_JOINING)


def _as_one(text: str, first: _Mention, second: _Mention) -> _Mention | None:
    if _joins(text[first.end : second.start], first.idle):
        for fuller, other in ((first, second), (second, first)):
            if shared := [
                config for config in fuller.meanings if repeats(other.meanings, [config])
            ]:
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
