"""Find the tables among a document's lines.

A table grows from its fullest line, up and down and over page breaks, by the lines that align
with it. So it has the same columns on every page, and what lies between stays text.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rvconfig.reading.formats.pdf.columns import Columns, Fit
from rvconfig.reading.formats.pdf.lines import TextLine

_LONGEST_BREAK = 120
"""Lines of other text between two rows: a page's foot, a page of terms, the next page's head."""
_ROW_PITCH, _LINE_PITCH = 4.5, 1.75
"""In ems: the furthest that one row is from the next, and one line of a cell from the next."""


@dataclass(eq=False)
class Table:
    width: int
    """The phrases of the line that it grew from."""
    columns: Columns = field(default_factory=Columns)
    lines: dict[int, TextLine] = field(default_factory=dict)
    """By their index in the document."""
    headings: set[TextLine] = field(default_factory=set)

    def is_like_heading(self, line: TextLine) -> bool:
        return line.is_wordy and len(line.phrases) >= max(0.6 * self.width, 2)

    def has_numbers(self) -> bool:
        return any(column.numbers for column in self.columns)


def _wording(line: TextLine) -> list[str]:
    return [phrase.text for phrase in line.phrases]


def find_tables(lines: list[TextLine]) -> dict[TextLine, Table]:
    """The table of each line that is part of one."""
    finder = _Finder(lines)
    for seed in sorted(range(len(lines)), key=finder.promise):
        if len(lines[seed].phrases) > 1 and lines[seed] not in finder.taken:
            finder.grow(seed)
    tables = _trusted(sorted(finder.tables, key=lambda table: min(table.lines)))
    found = {line: table for table in tables for line in table.lines.values()}
    for table in tables:
        _add_short_lines(table, lines, found)
    return found


class _Finder:
    def __init__(self, lines: list[TextLine]) -> None:
        self.lines = lines
        self.tables: list[Table] = []
        self.taken: set[TextLine] = set()

    def promise(self, index: int) -> tuple[int, int, int]:
        """Best first: many phrases, but no more than a line nearby, as a gap may be by chance."""
        near = self.lines[max(index - 6, 0) : index] + self.lines[index + 1 : index + 7]
        own = len(self.lines[index].phrases)
        shared = min(own, max((len(line.phrases) for line in near), default=0))
        return -shared, own, index

    def grow(self, seed: int) -> None:
        line = self.lines[seed]
        table = Table(len(line.phrases))
        fits = {seed: table.columns.fit(line)}
        self._take(table, seed, fits[seed], is_heading=line.is_wordy)
        for step in (1, -1):
            for index, fit, is_heading in self._members(table, seed, step):
                self._take(table, index, fits.setdefault(index, fit), is_heading=is_heading)
        if len(table.lines) < 2 or not table.has_numbers():
            return
        for index, fit in fits.items():
            self.lines[index].phrases = fit.phrases
        for heading in sorted(table.headings, key=lambda line: (line.page, -line.baseline)):
            for phrase in heading.phrases:
                table.columns.join_under(phrase)
        table.columns.pair_headings()
        self.tables.append(table)
        self.taken.update(table.lines.values())

    def _take(self, table: Table, index: int, fit: Fit, *, is_heading: bool) -> None:
        table.lines[index] = line = self.lines[index]
        table.columns.take(fit.phrases, is_heading=is_heading)
        if is_heading:
            table.headings.add(line)

    def _members(self, table: Table, seed: int, step: int) -> Iterator[tuple[int, Fit, bool]]:
        """Each is taken into the table before the next is looked for."""
        last, index = seed, seed
        while 0 <= (index := index + step) < len(self.lines) and abs(index - last) < _LONGEST_BREAK:
            line, previous = self.lines[index], self.lines[last]
            if len(line.phrases) < 2 or line in self.taken:
                continue
            distance = min(line.distance(previous), self._widest_gap(last, index))
            is_at_heading = previous in table.headings and line.page == previous.page
            is_stacked = is_at_heading and line.is_wordy and distance < _LINE_PITCH
            if step < 0 and is_at_heading and not is_stacked:
                continue  # What stands above a heading is not part of its table.
            fit = table.columns.fit(line)
            is_repeated = line.is_wordy and _wording(line) in map(_wording, table.headings)
            is_heading = is_stacked or is_repeated or (step < 0 and table.is_like_heading(line))
            if step > 0 and not is_heading and table.is_like_heading(line) and table.has_numbers():
                is_new = distance > _ROW_PITCH / 2 and line.page == previous.page
                if (is_new and table.width < 3) or fit.aligned < 0.75 * len(fit.phrases):
                    if distance > _LINE_PITCH and len(line.phrases) >= min(table.width, 3):
                        return  # It heads another table.
                    continue
            # A heading is often aligned in another way than the values under it.
            meets_heading = is_heading or is_at_heading
            if _belongs(fit, table, is_near=distance < _ROW_PITCH, meets_heading=meets_heading):
                yield index, fit, is_heading
                last = index

    def _widest_gap(self, first: int, second: int) -> float:
        """Between two lines that are a few lines apart, with only running text between them."""
        low, high = sorted((first, second))
        if high - low > 6 or any(len(line.phrases) > 1 for line in self.lines[low + 1 : high]):
            return float("inf")
        return max(self.lines[n].distance(self.lines[n + 1]) for n in range(low, high))


def _belongs(fit: Fit, table: Table, *, is_near: bool, meets_heading: bool) -> bool:
    count = len(fit.phrases)
    if fit.aligned >= 2 and fit.aligned >= (0.5 if is_near else 0.7) * count:
        return True
    if not is_near:
        return False
    homes = {table.columns.home(phrase) for phrase in fit.phrases}
    if meets_heading:
        is_alike = 0.5 * table.width <= count <= 2 * table.width
        return is_alike and 3 * fit.bridges <= count and 2 * len(homes) > min(count, table.width)
    # Numbers may be set by their decimal point, and a code may be indented.
    return not fit.bridges and not fit.strays and len(homes) == count and fit.aligned > 0


def _trusted(tables: list[Table]) -> list[Table]:
    """A table with no heading is read by the heading before it. So where their columns may
    differ, it is safer as text."""
    trusted: list[Table] = []
    for table in tables:
        first = table.lines[min(table.lines)]
        labels = sum(phrase.text.endswith((":", "：")) for phrase in first.phrases)
        if 0 < labels < len(first.phrases):
            continue  # Labels and their values.
        if table.headings:
            trusted.append(table)
            continue
        headed = next((other for other in reversed(trusted) if other.headings), None)
        if headed is None:
            is_sound = not any(other.headings and other.width >= table.width for other in tables)
        else:
            is_later = first.page > headed.lines[min(headed.lines)].page
            is_sound = is_later and _kinds(table) == _kinds(headed)
        if is_sound:
            trusted.append(table)
    return trusted


def _kinds(table: Table) -> list[bool]:
    return [2 * column.numbers > column.values for column in table.columns]


def _add_short_lines(table: Table, lines: list[TextLine], found: dict[TextLine, Table]) -> None:
    """The further lines of cells: close to a row, and each phrase within one column."""
    columns = table.columns
    for step in (1, -1):
        for index in list(table.lines):
            while 0 <= index + step < len(lines) and (line := lines[index + step]) not in found:
                neighbour = lines[index]
                is_walled = all(phrase.walled for phrase in line.phrases)
                reach = _ROW_PITCH if is_walled else _LINE_PITCH
                is_inside = all(len(columns.under(phrase)) == 1 for phrase in line.phrases)
                if line.distance(neighbour) > reach or not is_inside:
                    break
                is_above_heading = step < 0 and neighbour in table.headings
                is_in_heading = neighbour in table.headings and line.is_wordy
                if is_above_heading and not (line.is_wordy and line.distance(neighbour) < 1.35):
                    break
                index += step
                found[line], table.lines[index] = table, line
                if is_in_heading and line.distance(neighbour) < 1.35:
                    table.headings.add(line)
