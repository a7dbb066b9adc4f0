"""Which of a table's lines make one row."""

import math
from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from rvconfig.reading.formats.printed.cells import CellText, heading_joint, joint
from rvconfig.reading.formats.printed.geometry import RuledLine
from rvconfig.reading.formats.printed.lines import WIDEST_LEADING, Phrase, TextLine
from rvconfig.reading.formats.printed.tables import PrintedTable


class PrintedRow:
    """Lines of a table, with the phrases of each by column."""

    def __init__(self, table: PrintedTable, line: TextLine) -> None:
        self.table, self.lines = table, [line]
        self.cells: dict[int, list[list[Phrase]]] = {}
        for phrase in line.phrases:
            for at in table.homes(phrase, line):
                self.cells.setdefault(at, [[]])[0].append(phrase)
        self.numbers = {
            at
            for at, cell in self.cells.items()
            if cell[0][0].is_number and table.columns[at].is_numeric
        }
        self.is_heading = line in table.headings
        self.shared: set[int] = set()
        """The columns in which one cell covers both this row and the one above."""

    def absorb(self, other: "PrintedRow") -> None:
        self.lines += other.lines
        self.numbers |= other.numbers
        for at, cell in other.cells.items():
            self.cells.setdefault(at, []).extend(cell)

    def text(self, at: int) -> CellText:
        whole = CellText()
        for phrases in self.cells.get(at, []):
            # An item of two lines may give its unit on both.
            if len(phrases) == 1 and phrases[0].text.isalpha() and phrases[0].text == whole.text:
                continue
            whole.add(
                self._joint(at, whole.lines[-1][-1], phrases[0]) if whole.lines else "", phrases
            )
        return whole

    def _joint(self, at: int, before: Phrase, after: Phrase) -> str:
        if self.is_heading:
            return heading_joint(before, after)
        return joint(before, after, self.table.columns, at)

    def runs_on_in(self, other: "PrintedRow") -> bool:
        """Whether a word that is broken off here ends there."""
        ends = {
            at: (self.cells[at][-1][-1], cell[0][0])
            for at, cell in other.cells.items()
            if at in self.cells
        }
        has_broken_word = any(not self._joint(at, *pair) for at, pair in ends.items())
        if not (numbers := self.numbers & other.numbers):
            return has_broken_word
        # In too narrow a cell even a number wraps, and 150 must not pass for 15.
        return (has_broken_word or len(other.cells) < len(self.cells)) and all(
            len(after.text) <= len(before.text) and _fills_cell(before)
            for at in numbers
            for before, after in [ends[at]]
        )


def _fills_cell(phrase: Phrase) -> bool:
    """With its margins, and no room for another digit."""
    room = phrase.right - phrase.left - (phrase.words[-1].right - phrase.words[0].left)
    return phrase.walled and len(phrase.text) > 1 and room < phrase.words[0].size


def table_rows(
    table: PrintedTable, lines: list[TextLine], rules: list[RuledLine]
) -> list[PrintedRow]:
    """Of lines that follow one another on one page. The rules are sorted."""
    bands: list[list[PrintedRow]] = []
    for row in (PrintedRow(table, line) for line in lines):
        above = bands[-1][-1] if bands else None
        ruled = _ruled_columns(table, rules, above.lines[0], row.lines[0]) if above else set()
        is_ruled = len(ruled) >= 2 or (len(ruled) == 1 and table.columns[min(ruled)].walled)
        if is_ruled and above and not above.is_heading:
            walled = {at for at, column in enumerate(table.columns) if column.walled}
            row.shared = walled - ruled
        if (is_ruled and not row.is_heading) or above is None or above.is_heading != row.is_heading:
            bands.append([])
        bands[-1].append(row)
    rows: list[PrintedRow] = []
    ruled_rows = sum(not band[0].is_heading for band in bands) > 1
    for band in bands:
        if band[0].is_heading:
            rows.append(_merged(band))
            continue
        # Lines are one row only where the table parts its rows by more than it parts them.
        room_above = band[0].lines[0].distance(rows[-1].lines[-1]) if rows else math.inf
        is_padded = max(_gaps(band), default=0) + 0.1 < room_above
        is_closed = (ruled_rows or is_padded) and _is_closed(table, band, rules)
        rows += _items(band, is_closed=is_closed, is_padded=is_padded)
    return rows


def _gaps(rows: list[PrintedRow]) -> list[float]:
    return [upper.lines[0].distance(lower.lines[0]) for upper, lower in pairwise(rows)]


def _ruled_columns(
    table: PrintedTable, rules: list[RuledLine], upper: TextLine, lower: TextLine
) -> set[int]:
    """The columns that a rule between two lines crosses."""
    return _crossed(table, rules, upper.middle, lower.middle)


def _crossed(table: PrintedTable, rules: list[RuledLine], top: float, bottom: float) -> set[int]:
    between = rules[bisect(rules, (top,)) : bisect(rules, (bottom,))]
    return {
        at
        for rule in between
        for at, column in enumerate(table.columns)
        if rule.start < column.left + 3 and rule.end > column.right - 3
    }


def _is_closed(table: PrintedTable, band: list[PrintedRow], rules: list[RuledLine]) -> bool:
    """Whether rules lie close above and below."""
    first, last = band[0].lines[0], band[-1].lines[0]
    above = _crossed(table, rules, first.baseline - 3 * first.size, first.baseline)
    below = _crossed(table, rules, last.baseline, last.baseline + 2.5 * last.size)
    return min(len(above), len(below)) >= 2


def _merged(rows: list[PrintedRow]) -> PrintedRow:
    for row in rows[1:]:
        rows[0].absorb(row)
    return rows[0]


def _is_one_item(rows: list[PrintedRow]) -> bool:
    """No column has two numbers, unless the first has one that is too long for its cell."""
    numbers = Counter(at for row in rows for at in row.numbers)
    is_only_first = numbers[0] > 1 and len(numbers) > 1
    first_texts = [row.cells[0][0][0].text for row in rows if 0 in row.numbers]
    if is_only_first and all(len(a) >= max(len(b), 4) for a, b in pairwise(first_texts)):
        numbers[0] = 1
    return max(numbers.values(), default=1) == 1


def _items(band: list[PrintedRow], *, is_closed: bool, is_padded: bool) -> Iterator[PrintedRow]:
    is_walled = all(row.lines[0].is_walled for row in band)
    if is_closed and _is_one_item(band) and (is_walled or _is_wrapped(band, WIDEST_LEADING)):
        yield _merged(band)
        return
    rows: list[PrintedRow] = []
    groups = _set_apart(band)
    for group in groups:
        is_row = (is_padded or len(groups) > 1) and _is_one_item(group) and _is_wrapped(group, 1.6)
        rows += [_merged(group)] if is_row else group
    last = rows[0]
    for row in rows[1:]:
        if row.lines[0].distance(last.lines[-1]) < WIDEST_LEADING and last.runs_on_in(row):
            last.absorb(row)
        else:
            yield last
            last = row
    yield last


def _is_wrapped(rows: list[PrintedRow], leading: float) -> bool:
    """Whether one line has numbers, and the lines are as close as those of a paragraph."""
    return any(row.numbers for row in rows) and max(_gaps(rows), default=0) < leading


def _set_apart(band: list[PrintedRow]) -> list[list[PrintedRow]]:
    """Rows have more room between them than the lines of a cell. Where all gaps are alike, they
    tell nothing, and the lines stay together to be judged one by one."""
    lines = [row.lines[0] for row in band]
    gaps = [lower.baseline - upper.baseline - upper.depth for upper, lower in pairwise(lines)]
    size = band[0].lines[0].size
    pitch = min((gap for gap in gaps if gap > 0.9 * size), default=1.2 * size)
    groups = [[band[0]]]
    for row, gap in zip(band[1:], gaps, strict=True):
        if gap > min(pitch, 1.5 * size) + 0.1 * size:
            groups.append([])
        groups[-1].append(row)
    return groups
