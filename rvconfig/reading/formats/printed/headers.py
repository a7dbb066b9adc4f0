"""Find the headers of tables: lines of labels, wrapped or not, with a row of values under them."""

import re
from bisect import bisect
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from rvconfig.reading.formats.printed.columns import PrintedColumns
from rvconfig.reading.formats.printed.geometry import RuledLine
from rvconfig.reading.formats.printed.lines import (
    COLONS,
    LABEL,
    LINE_PITCH,
    ROW_PITCH,
    Phrase,
    TextLine,
)

Rules = Mapping[int, list[RuledLine]]
"""The horizontal rules of each page, sorted."""

_MOST_LINES = 5
_LONGEST_NOTE = 12
"""In lines, between a header and its first row."""


class PrintedHeader(NamedTuple):
    span: range
    """The indexes of its lines."""
    columns: PrintedColumns
    wording: list[str]
    first_row: int | None
    """A header with no row under it counts only if it repeats an earlier header."""


def find_headers(lines: list[TextLine], rules: Rules) -> dict[int, PrintedHeader]:
    """By the index of their first line."""
    headers: dict[int, PrintedHeader] = {}
    end = len(lines)  # Of the lines among which a first row may lie.
    for span in reversed(list(_stacks(lines, rules))):
        if max(len(lines[at].phrases) for at in span) > 1 or len(span) > 1:
            span = _trimmed(span, lines, rules)
            block = lines[span.start : span.stop]
            columns = _columns(block)
            wording = sorted(w for line in block for p in line.phrases for w in p.text.split())
            has_words = any(map(str.isalpha, "".join(wording)))
            if len(columns) > 1 and has_words and not any(map(_has_labelled_values, block)):
                first_row = _first_row(columns, span, lines, end)
                end = end if first_row is None else span.start
                headers[span.start] = PrintedHeader(span, columns, wording, first_row)
    return headers


def is_ruled(upper: TextLine, lower: TextLine, rules: Rules) -> bool:
    """Whether a rule between two lines runs along all of both."""
    return _is_along(upper, rules, upper.middle, lower.middle) and _is_along(
        lower, rules, upper.middle, lower.middle
    )


def _is_along(line: TextLine, rules: Rules, top: float, bottom: float) -> bool:
    """Whether rules at that height run along all of its phrases."""
    on_page = rules[line.page]
    between = on_page[bisect(on_page, (top,)) : bisect(on_page, (bottom,))]
    return all(
        any(rule.start < phrase.edges["middle"] < rule.end for rule in between)
        for phrase in line.phrases
    )


def _columns(block: list[TextLine]) -> PrintedColumns:
    columns = PrintedColumns()
    for line in sorted(block, key=lambda line: -len(line.phrases)):
        # A title over several columns is none itself, so the narrow cells come first.
        columns.take([p for p in line.phrases if not _spans(p, block)])
    return columns


def _spans(phrase: Phrase, block: list[TextLine]) -> bool:
    return any(sum(map(phrase.overlaps, line.phrases)) > 1 for line in block)


def _has_labelled_values(line: TextLine) -> bool:
    labels = [phrase.text.endswith(COLONS) for phrase in line.phrases]
    is_filled = [bool(re.search(r"[:：]\s*\S", phrase.text)) for phrase in line.phrases]
    ends_in_value = labels[-2:] == [True, False] and (True, True) not in pairwise(labels)
    return ends_in_value or 2 * sum(is_filled) >= len(labels)


def _stacks(lines: list[TextLine], rules: Rules) -> Iterator[range]:
    """Runs of lines that hold labels, one over the other."""
    start = 0
    while start < len(lines):
        stop = start + 1
        if lines[start].is_wordy or _has_series(lines[start]):
            while stop < min(len(lines), start + _MOST_LINES) and _is_stacked(
                lines[start:stop], lines[stop], rules
            ):
                stop += 1
            yield range(start, stop)
        start = stop


def _has_series(line: TextLine) -> bool:
    """Whether its digits are those of headings such as "CW 10" and "CW 11", or of months."""
    series = [phrase.text for phrase in line.phrases if phrase.has_digit]
    shapes = {re.sub(r"\d+", "0", text) for text in series}
    return (
        1 < len(set(series)) == len(series)
        and not line.phrases[0].has_digit
        and len(shapes) == 1
        and bool(re.fullmatch(r"[^\W\d]+\.? ?0|0(?:[-/]0)+|0\.0\.0|0月", shapes.pop()))
    )


def _is_stacked(block: list[TextLine], line: TextLine, rules: Rules) -> bool:
    upper = block[-1]
    is_walled = upper.is_walled and line.is_walled
    distance = line.distance(upper)
    if (
        distance > (2.5 if is_walled else LINE_PITCH)
        or not (line.is_wordy or all(LABEL.fullmatch(p.text) for p in line.phrases))
        or (upper.is_bold != line.is_bold and not is_walled)
        or is_ruled(upper, line, rules)
    ):
        return False
    if is_walled:
        return True
    pairs = [(p, q) for n in block for p in n.phrases for q in line.phrases if p.overlaps(q)]
    return (bool(pairs) or distance < 1.05) and all(_are_aligned(*pair) for pair in pairs)


def _are_aligned(one: Phrase, other: Phrase) -> bool:
    reach = 0.35 * one.words[0].size
    return any(abs(at - other.edges[side]) < reach for side, at in one.edges.items())


def _trimmed(span: range, lines: list[TextLine], rules: Rules) -> range:
    """Without the lines at either end that only happen to lie there, such as an address's last."""
    first, last = lines[span[0]], lines[span[-1]]
    main = max(span, key=lambda at: (len(lines[at].phrases), at))
    has_top = _is_along(first, rules, first.middle - 2.2 * first.size, first.middle)
    has_foot = _is_along(last, rules, last.middle, last.middle + 2.2 * last.size)
    if has_top and has_foot:
        return span
    block = lines[span.start : span.stop]
    start, stop = main, main + 1
    while start > span.start and _is_wrapped(lines[start - 1], lines[start], block):
        start -= 1
    while stop < span.stop and (
        _is_wrapped(lines[stop - 1], lines[stop], block)
        or (has_foot and len(lines[stop].phrases) < 0.6 * len(lines[main].phrases))
    ):
        stop += 1
    if stop < span.stop and len(last.phrases) > 1:
        return _trimmed(range(stop, span.stop), lines, rules)
    return range(start, stop)


def _is_wrapped(upper: TextLine, lower: TextLine, block: list[TextLine]) -> bool:
    """Whether two lines are one header: both are bold, or the labels had no room on one."""
    if upper.distance(lower) < 1.05:
        return True
    pairs = [(p, q) for p in upper.phrases for q in lower.phrases if p.overlaps(q)]
    if len(pairs) < min(len(upper.phrases), len(lower.phrases)):
        return False
    others = [phrase for line in block for phrase in line.phrases]
    return (upper.is_bold and lower.is_bold) or all(
        _room_around(above, others) < below.words[0].right - below.words[0].left + 6 * upper.size
        for above, below in pairs
    )


def _room_around(phrase: Phrase, others: list[Phrase]) -> float:
    """On its more crowded side."""
    gaps = (max(other.left - phrase.right, phrase.left - other.right) for other in others)
    return min((gap for gap in gaps if gap > 0), default=float("inf"))


def _first_row(columns: PrintedColumns, span: range, lines: list[TextLine], end: int) -> int | None:
    """Notes and section titles may come before it."""
    following = lines[span[-1] : min(span.stop + _LONGEST_NOTE, end)]
    for at, (above, line) in enumerate(pairwise(following), span.stop):
        fit = columns.fit(line.phrases)
        if line.page == above.page and line.distance(above) > 2 * ROW_PITCH:
            return at if fit.aligned == len(columns) and _has_value(fit.phrases) else None
        count, is_next = len(fit.phrases), at == span.stop and line.page == above.page
        is_full = count >= max(0.6 * len(columns), 2)
        if not _has_value(fit.phrases):
            if is_full and line.is_wordy and not fit.bridges:
                return None  # Another header, or an address.
        elif (is_next or len(columns) > 2) and count > 1:
            if is_full and 0.6 * count <= len(columns) and 2 * fit.bridges <= count:
                return at
            if is_next and not fit.bridges and (not fit.strays or count >= 0.4 * len(columns) > 1):
                return at
        elif count > 1:
            return at if fit.aligned == count else None
    return None


def _has_value(phrases: list[Phrase]) -> bool:
    """Whether one is a number, a date or a code. "12 Mill Road" is none."""
    return any(p.is_figure or (p.has_digit and " " not in p.text) for p in phrases)
