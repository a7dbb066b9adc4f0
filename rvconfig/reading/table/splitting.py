"""Find the columns in lines of text: a delimiter, or columns lined up with spaces."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

from rvconfig.base.cells import Cells
from rvconfig.reading.lines.counts import counts_in, half_width
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.recognizer import Likeness, Recognizer
from rvconfig.reading.sentences import without_list_mark

Splitter = Callable[[str], Cells]

_DELIMITERS = ("\t", ";", ",", "|", "│", "，")
_WIDE_GAP = re.compile(r"\s{2,}|[\t\u3000]")
_LEADER = re.compile(r"\s[.:]+\s|\.{3}|…")
"""Between a label and its value."""


def split_at(delimiter: str) -> Splitter:
    def split(line: str) -> Cells:
        text = " ".join(line.splitlines())[:100_000]
        return [*next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])]

    return split


def choose_delimiter(known: Recognizer, lines: Sequence[str]) -> str:
    """Empty where the lines are running text or a plain list, whose commas part nothing."""
    if not any("\t" in line for line in lines) and _has_spaced_header(known, lines):
        return ""

    @cache
    def whole_lines() -> int:
        return sum(known.is_whole(line.strip()) for line in lines)

    def is_list(delimiter: str, coded: list[Cells], whole: int) -> bool:
        """Whether the rows with gears are a table, even with no header."""
        may_be_prose = delimiter == "，" or (
            delimiter in ",;"
            and all(
                _is_punctuation(known, line, delimiter) for line in lines if known.likeness[line]
            )
        )
        return _lines_up(known, coded, may_be_prose) and whole >= whole_lines() + bool(
            whole_lines()
        )

    def merit(delimiter: str) -> tuple[bool, bool, int, int]:
        rows: list[Cells] = [
            split_at(delimiter)(line) if delimiter in line else [line] for line in lines
        ]
        split = [cells for cells in rows if len(cells) > 1]
        coded = [cells for cells in rows if any(known.likeness[cell] for cell in cells)]
        whole = sum(any(known.is_whole(str(cell).strip()) for cell in cells) for cells in coded)
        has_header = any(_is_header(known, cells) for cells in split)
        is_table = (has_header or is_list(delimiter, coded, whole)) if coded else bool(split)
        return is_table, has_header, whole, len(split)

    merits = {
        delimiter: merit(delimiter)
        for delimiter in _DELIMITERS
        if any(delimiter in line for line in lines)
    }
    best = max(merits, key=merits.__getitem__, default="")
    return best if best and merits[best][0] else ""


def _has_spaced_header(known: Recognizer, lines: Sequence[str]) -> bool:
    """Under it, a comma is a decimal mark or part of a text."""
    spaced = (split(line) for line in lines if len(line) < 400 for split in _SPACED[:2])
    return any(
        len(cells) > 2
        and not any(re.search(r"[;|│]|,$|,\S", str(cell)) for cell in cells)
        and known.may_head_lines(cells)
        for cells in spaced
    )


def _is_punctuation(known: Recognizer, line: str, sign: str) -> bool:
    """Whether a space follows each, apart from those in prices such as £1,291.50."""
    if line.count(sign) != line.count(f"{sign} ") and line.count(" ") > 2:
        line = f"{known.meaning.without_values(line[:1_000]).rstrip()} "
    return line.count(sign) == line.count(f"{sign} ")


def _is_header(known: Recognizer, cells: Cells) -> bool:
    """Stricter than for a sheet: "Dear Sirs, order" has a comma and a known word too."""
    roles = known.header_roles(cells)
    return known.is_table_header(cells) or (
        len(roles) > 1
        and bool({"code", "quantity"} & {*roles})
        and len(roles) == len([*filter(None, cells)])
    )


def _lines_up(known: Recognizer, coded: list[Cells], may_be_prose: bool) -> bool:
    """Whether most rows have their gear in one column, apart from their numbers."""
    columns: Counter[int] = Counter()
    for cells in coded:
        at, cell = next((at, str(cell)) for at, cell in enumerate(cells) if known.likeness[cell])
        is_alone = known.likeness[cell] == Likeness.ALONE
        has_count = not is_alone and any(
            c.sign != "none" for c in counts_in(half_width(known.without_gears(cell)), known.words)
        )
        # The "2." of a numbered clause counts nothing.
        texts = [without_list_mark(str(cells[0])), *map(str, cells[1:])]
        has_number = any(is_quantity(text.strip(), known.words) for text in texts)
        is_row = (has_number and is_alone) if may_be_prose else (has_number or is_alone)
        if len(cells) > 1 and is_row and not has_count:
            columns[at] += 1
    most = max(columns.values(), default=0)
    return most == len(coded) if may_be_prose else 2 * most >= len(coded)


def aligned_splitter(known: Recognizer, lines: Sequence[str]) -> Splitter | None:
    """For columns that are lined up with spaces, as a list printed to a file has them."""
    lines = [line.rstrip() for line in lines]
    for at, line in enumerate(lines):
        coded = (
            [later for later in lines[at + 1 :] if known.likeness[later]] if len(line) < 400 else []
        )
        is_field = known.likeness[line] or _LEADER.search(line)
        for split in _SPACED if coded and not is_field else ():
            if known.may_head_lines(header := split(line)) and (
                found := _splitter_under(line, header, split, coded)
            ):
                return found
    coded = [line for line in lines if known.likeness[line]]
    for split in (_at_wide_gaps, _at_spaces):
        rows = [split(line) for line in coded]
        numbers = (sum(is_quantity(str(cell), known.words) for cell in cells) for cells in rows)
        is_bare = all(any(known.is_whole(str(cell)) for cell in cells) for cells in rows)
        if (
            len({*map(len, rows)}) == 1
            and is_bare
            and min(numbers) >= max(2, (len(rows[0]) - 1) * (split is _at_spaces))
        ):
            return _only_with(len(rows[0]), split)
    return None


def _at_wide_gaps(line: str) -> Cells:
    return [*_WIDE_GAP.split(line.strip())]


def _at_spaces(line: str) -> Cells:
    return [*line.split()]


def _at_slashes(line: str) -> Cells:
    return [*line.strip().split(" / ")]


_SPACED = (_at_wide_gaps, _at_slashes, _at_spaces)


def _only_with(count: int, split: Splitter) -> Splitter:
    return lambda line: cells if len(cells := split(line)) == count else [line]


def _splitter_under(line: str, header: Cells, split: Splitter, coded: list[str]) -> Splitter | None:
    """By position if the lines leave the header's gaps free: that keeps empty cells in place."""
    wide, spans, end = _widened(line), [], 0
    for title in header:
        start = wide.find(_widened(str(title)), end)
        spans.append((start, end := start + len(_widened(str(title)))))
    texts = [_widened(text) for text in coded if len(split(text)) > 1]
    if not texts:
        return None
    cuts = []
    for (_, gap_start), (gap_end, _) in pairwise(spans):
        free = [
            at
            for at in range(gap_start, gap_end)
            if all(not text[at : at + 1].strip() for text in texts)
        ]
        cuts += free[-1:]
    is_even = all(len(split(text)) == len(header) for text in coded)
    if is_even or len(cuts) < len(header) - 1:
        is_mostly_even = 2 * sum(len(split(text)) == len(header) for text in coded) > len(coded)
        if not is_mostly_even:
            return None
        if len(cuts) < len(header) - 1:
            return _only_with(len(header), split)

    def by_position(text: str) -> Cells:
        if is_even and len(cells := split(text)) == len(header):
            return cells
        spread = _widened(text)
        if any(spread[cut : cut + 1].strip() for cut in cuts):
            return [text]
        return [
            spread[start:stop].replace("\0", "").strip()
            for start, stop in pairwise([0, *cuts, None])
        ]

    return by_position


def _widened(text: str) -> str:
    """One character for each column of a terminal: a wide one is followed by a null."""
    text = text.expandtabs().replace("\u3000", "  ")
    return (
        text
        if text.isascii()
        else "".join(c + "\0" * (unicodedata.east_asian_width(c) in "WF") for c in text)
    )


def is_order_row(known: Recognizer, cells: Sequence[str]) -> bool:
    """A gear beside a bare number, or a whole code that starts the row."""
    has_number = any(is_quantity(cell, known.words) for cell in cells)
    return (known.is_whole(cells[0]) and " " not in "".join(cells)) or (
        has_number and any(known.likeness[cell] for cell in cells)
    )
