"""Printed pages as one part: a row for each line of running text and each row of a table."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from rvconfig.reading.document import Box, DocumentPart, PageShape, Piece
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.printed.cells import CellText
from rvconfig.reading.formats.printed.geometry import Rect, RuledLine
from rvconfig.reading.formats.printed.lines import WIDEST_LEADING, TextLine, text_lines
from rvconfig.reading.formats.printed.rows import PrintedRow, table_rows
from rvconfig.reading.formats.printed.tables import PrintedTable, find_tables
from rvconfig.reading.formats.printed.two_line_items import unstacked
from rvconfig.reading.formats.printed.words import Word

_BROKEN_CODE = re.compile("[A-Z0-9]-[A-Z0-9]")
_MARGIN = 0.15
"""The share of a page's height that its head or foot may take."""


@dataclass
class PrintedPage:
    """All places are in points, from the top left corner of the upright page."""

    number: int
    shape: PageShape
    words: list[Word]
    hidden: list[Word] = field(default_factory=list)
    """Words that are in the file, but not to be seen."""
    rules: list[RuledLine] = field(default_factory=list)
    """Horizontal lines and the edges of shaded rows, each in one piece (see `geometry.joined`)."""
    walls: list[RuledLine] = field(default_factory=list)
    """Vertical lines, likewise."""
    asides: list[str] = field(default_factory=list)
    """Text that runs in another direction than the page's, such as a stamp."""
    is_recognized: bool = False
    """Its words are what a program recognized in a picture."""


def part_of(pages: list[PrintedPage]) -> DocumentPart:
    part = DocumentPart(pages={page.number: page.shape for page in pages})
    for page, entries in zip(pages, _entries(pages), strict=True):
        first = len(part.rows) + 1
        for above, entry in zip([None, *entries], entries, strict=False):
            if isinstance(entry, PrintedRow):
                if isinstance(above, PrintedRow) and above.table is not entry.table:
                    part.add([""])  # Or the row above would pass for a part of this header.
                _add_table_row(part, entry)
            else:
                _add(part, [entry])
        for text in page.asides:
            part.printed[part.add([text])] = [Piece(text, len(part.rows), 0)]
        for line in text_lines(page.hidden, [], page.number, []):
            part.hidden_rows.add(_add(part, [CellText.of(line.phrases)]))
        numbers = range(first, len(part.rows) + 1)
        part.places |= dict.fromkeys(numbers, f"page {page.number}")
        if page.is_recognized:
            part.pictured_rows.update(numbers)
    part.margin_rows = _margin_rows(part) if len(pages) > 1 else set()
    return part


def _margin_rows(part: DocumentPart) -> set[int]:
    """Lines of text that stand in the same place at the top or foot of several pages."""
    alike: defaultdict[str, list[tuple[int, Box]]] = defaultdict(list)
    in_tables: defaultdict[int, list[Box]] = defaultdict(list)
    for number, pieces in part.printed.items():
        if pieces and (box := pieces[-1].box) and len(part.rows[number - 1]) > 1:
            in_tables[box.page].append(box)
    for number, pieces in part.printed.items():
        box = pieces[0].box if pieces else None
        if box is None or len(part.rows[number - 1]) > 1 or number in part.hidden_rows:
            continue
        height = part.pages[box.page].height
        if _is_in_margin(box, height, in_tables[box.page]):
            text = " ".join(piece.text for piece in pieces)
            # Only the page's own number may differ: "Page 2 of 2" repeats "Page 1 of 2".
            alike[text].append((number, box))
            for found in list(re.finditer(rf"(?<![\d.,]){box.page}(?![\d.,])", text))[:3]:
                alike[f"{text[: found.start()]}\0{text[found.end() :]}"].append((number, box))
    return {
        number
        for lines in alike.values()
        for one, other in pairwise(sorted(lines, key=lambda line: line[1].top))
        if one[1].page != other[1].page and other[1].top - one[1].top < 2
        for number in (one[0], other[0])
    }


def _is_in_margin(box: Box, height: float, in_tables: list[Box]) -> bool:
    """A note on an item may repeat by chance, so the line must lie clear of the page's tables."""
    if box.bottom < _MARGIN * height:
        return not in_tables or box.top < in_tables[0].top
    is_clear = not in_tables or box.top - in_tables[-1].bottom > 2 * (box.bottom - box.top)
    return box.top > (1 - _MARGIN) * height and is_clear


def _entries(pages: list[PrintedPage]) -> list[list[PrintedRow | CellText]]:
    """For each page, its rows of tables and lines of running text."""
    for page in pages:
        for word in page.words + page.hidden:
            word.page = page.number
    rules = {page.number: list(page.rules) for page in pages}
    lines = unstacked(
        [line for p in pages for line in text_lines(p.words, p.walls, p.number, rules[p.number])]
    )
    for unsorted in rules.values():
        unsorted.sort()
    tables = find_tables(lines, rules)
    entries: dict[int, list[PrintedRow | CellText]] = {page.number: [] for page in pages}
    last_rows: dict[PrintedTable, PrintedRow] = {}
    for (number, table), group in groupby(lines, lambda line: (line.page, tables.get(line))):
        if table is None:
            entries[number] += _running_text(list(group))
            continue
        for row in table_rows(table, list(group), rules[number]):
            if not row.is_heading and _continues(row, last_rows.get(table)):
                last_rows[table].absorb(row)
                continue
            entries[number].append(row)
            if not row.is_heading:
                last_rows[table] = row
    for on_page in entries.values():
        _share_cells(on_page)
    return list(entries.values())


def _running_text(lines: list[TextLine]) -> list[CellText]:
    """A line that ends within a hyphenated code takes in the next."""
    texts: list[CellText] = []
    for above, line in zip([None, *lines], lines, strict=False):
        if (
            above
            and len(above.phrases) == len(line.phrases) == 1
            and line.distance(above) < WIDEST_LEADING
            and _BROKEN_CODE.fullmatch(above.phrases[0].text[-2:] + line.phrases[0].text[0])
        ):
            texts[-1].add("", line.phrases)
        else:
            texts.append(CellText.of(line.phrases))
    return texts


def _continues(row: PrintedRow, above: PrintedRow | None) -> bool:
    """Whether a page break has split the row above in the middle of a word."""
    return bool(above and above.lines[-1].page < row.lines[0].page and above.runs_on_in(row))


def _share_cells(entries: list[PrintedRow | CellText]) -> None:
    """A cell that covers several rows may have its text in any; it goes to the first."""
    for upper, lower in zip(entries[-2::-1], entries[::-1], strict=False):
        if isinstance(upper, PrintedRow) and isinstance(lower, PrintedRow):
            for at in lower.shared & lower.cells.keys():
                upper.cells.setdefault(at, []).extend(lower.cells.pop(at))


def _add_table_row(part: DocumentPart, row: PrintedRow) -> None:
    number = _add(part, [row.text(at) for at in range(len(row.table.columns))])
    for at, cell_lines in row.cells.items():
        first = cell_lines[0][0]
        if first.walled and (span := len(row.table.columns.under(first))) > 1:
            part.wide[number, at] = span
    for at in row.shared:
        if text := part.merged.get((number - 1, at)) or part.rows[-2][at]:
            part.merged[number, at] = text


def _add(part: DocumentPart, cells: list[CellText]) -> int:
    number = part.add([cell.text for cell in cells])
    part.printed[number] = [p for at, cell in enumerate(cells) for p in _pieces(cell, number, at)]
    if looks := colors.joined({word.colors for cell in cells for word in cell.words}):
        part.colors[number] = looks
    for at, cell in enumerate(cells):
        words = cell.words
        if any(word.struck for word in words):
            part.strike(number, at, cell.standing)
        for comment in (comment for word in words for comment in word.comments):
            part.comment(number, at, comment)
        if doubts := dict.fromkeys(word.unsure for word in words if word.unsure):
            part.unsure.setdefault(number, {})[at] = " ".join(doubts)
    return number


def _pieces(cell: CellText, row: int, column: int) -> Iterator[Piece]:
    for index, line in enumerate(cell.lines):
        for phrase in line:
            if areas := [word.area for word in phrase.words if not word.struck]:
                box = Box(phrase.words[0].page, *(round(side, 2) for side in Rect.covering(areas)))
                yield Piece(" ".join(phrase.standing.split()), row, column, box, index)
