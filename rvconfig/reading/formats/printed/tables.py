"""Find the tables among a document's lines.

A header opens a table. Each line below goes to the open table whose columns it keeps to, over
notes and page breaks. So a table has the same columns on every page, and what lies between its
rows stays text.
"""

from dataclasses import dataclass, field
from itertools import groupby, pairwise

from rvconfig.reading.formats.printed.columns import Fit, PrintedColumns, headed
from rvconfig.reading.formats.printed.headers import PrintedHeader, Rules, find_headers, is_ruled
from rvconfig.reading.formats.printed.lines import (
    COLONS,
    LINE_PITCH,
    ROW_PITCH,
    WIDEST_LEADING,
    Phrase,
    TextLine,
)
from rvconfig.reading.formats.printed.words import IDEOGRAPH, Word

_LONGEST_BREAK = 120
"""Lines of other text between two rows: a page's foot, a page of terms, the next page's head."""
_MOST_OPEN = 8


@dataclass(eq=False)
class PrintedTable:
    header: PrintedHeader | None
    columns: PrintedColumns = field(default_factory=PrintedColumns)
    lines: dict[int, TextLine] = field(default_factory=dict)
    """By their index in the document."""
    headings: set[TextLine] = field(default_factory=set)
    """The lines of its header, wherever that is repeated."""
    last: int = 0
    """The index of the line that it took last."""
    heading_columns: PrintedColumns = field(default_factory=PrintedColumns)

    @property
    def width(self) -> int:
        return len(self.heading_columns or self.columns)

    @property
    def body(self) -> list[TextLine]:
        return [line for line in self.lines.values() if line not in self.headings]

    def homes(self, phrase: Phrase, line: TextLine) -> list[int]:
        """The indexes of the columns that a phrase belongs to: several, if it is their title."""
        if line not in self.headings:
            return [self.columns.home(phrase)]
        own = self.heading_columns
        headings = own.under(phrase) or [own[own.home(phrase)]]
        return [at for at, column in enumerate(self.columns) if column.heading in headings]

    def take(self, index: int, line: TextLine) -> None:
        self.lines[index], self.last = line, index
        self.columns.take(self.fit(line).phrases)

    def fit(self, line: TextLine) -> Fit:
        return self.columns.fit(_parted_by_headings(line.phrases, self.heading_columns))

    def is_total(self, line: TextLine) -> bool:
        """A sum with its label, which stands where the rows have figures, or across columns."""
        labels = [phrase for phrase in line.phrases if not phrase.is_figure]
        figures = len(line.phrases) - len(labels)
        if not labels or not line.phrases[-1].is_number or figures > max(0.4 * self.width, 1):
            return False
        places = map(self.columns.under, labels)
        is_sparse = len(line.phrases) < self.width
        return is_sparse and not any(len(at) == 1 and not at[0].is_numeric for at in places)

    def settle(self) -> None:
        """Fix the columns, once all the rows are known."""
        body, headings = self.body, [n for n in self.lines.values() if n in self.headings]
        for line in body:
            line.phrases = _parted_by_headings(line.phrases, self.heading_columns)
        self.columns = PrintedColumns.of(body)
        if headings:
            before = sum(len(line.phrases) for line in headings)
            main = max(headings, key=lambda line: len(line.phrases))
            if places := _channels(main, body) + self._seams(body):
                for line in self.lines.values():
                    line.phrases = _parted_at(places, line.phrases)
                self.columns = PrintedColumns.of(body)
            for line in headings:
                line.phrases = self.columns.fit(line.phrases, are_labels=True).phrases
            if sum(len(line.phrases) for line in headings) > before:
                self.heading_columns = PrintedColumns.of(headings)
        self.columns = headed(self.columns, self.heading_columns)

    def _seams(self, body: list[TextLine]) -> list[float]:
        """Where a number nearly touches the next cell, as it does in a spreadsheet with no rules.
        The two are written apart, and meet between their headings."""
        places = []
        if len(self.columns) < len(self.heading_columns):
            words = [word for line in body for phrase in line.phrases for word in phrase.words]
            seams = {
                round(2 * before.right + 1) / 2
                for line in body
                for phrase in line.phrases
                for before, word in pairwise(phrase.words)
                if before.source != word.source and not before.space
                if before.text[-1].isdigit() and word.left - before.right > 0.8
            }
            for first, second in pairwise(self.heading_columns):
                between = (at for at in sorted(seams) if first.right - 2 < at < second.left + 2)
                at = next(between, None)
                if at is not None and not any(w.left < at < w.right + w.space for w in words):
                    places.append(at)
        return places


def find_tables(lines: list[TextLine], rules: Rules) -> dict[TextLine, PrintedTable]:
    """The table of each line that is part of one."""
    # Blocks of addresses stand side by side too, but none is a column of figures.
    tables = _trusted([t for t in _gathered(lines, rules) if len(t.lines) > 1 and any(_kinds(t))])
    found = {line: table for table in tables for line in table.lines.values()}
    for table in tables:
        table.settle()
        _add_wrapped_lines(table, lines, rules, found)
    return found


def _gathered(lines: list[TextLine], rules: Rules) -> list[PrintedTable]:
    headers = find_headers(lines, rules)
    tables: list[PrintedTable] = []
    open_tables: list[PrintedTable] = []  # The one that took a line last comes first.
    taken = -1
    for at, line in enumerate(lines):
        if at <= taken:
            continue
        open_tables = [t for t in open_tables[:_MOST_OPEN] if at - t.last < _LONGEST_BREAK]
        header, table = headers.get(at), None
        if header and not (open_tables and _goes_on_row(header, open_tables[0], lines, rules)):
            table = next((t for t in open_tables if _is_repeated(header, t)), None)
            if table is None and header.first_row is not None:
                tables.append(table := PrintedTable(header, heading_columns=header.columns))
            if table:
                table.lines |= {index: lines[index] for index in header.span}
                table.headings.update(lines[index] for index in header.span)
                table.last = taken = header.span[-1]
                if not table.columns and header.first_row is not None:
                    table.take(taken := header.first_row, lines[header.first_row])
        if table is None:
            table = _best_home(at, lines, open_tables)
            if table is None and _may_be_unheaded_row(line):
                tables.append(table := PrintedTable(None))
            if table:
                table.take(at, line)
        if table:
            open_tables = [table, *(other for other in open_tables if other is not table)]
    return tables


def _is_repeated(header: PrintedHeader, table: PrintedTable) -> bool:
    """With the same words in the same places."""
    return (
        table.header is not None
        and header.wording == table.header.wording
        and len(header.columns) == len(table.header.columns)
        and all(
            abs(one.left - other.left) < 2
            for one, other in zip(header.columns, table.header.columns, strict=True)
        )
    )


def _goes_on_row(
    header: PrintedHeader, table: PrintedTable, lines: list[TextLine], rules: Rules
) -> bool:
    """Whether what looks like a header is only the wrapped text of some cells of a table's row."""
    line, above = lines[header.span.start], lines[header.span.start - 1]
    return (
        header.span.start - table.last < 4
        and len(header.columns) < len(table.columns)
        and line.distance(above) < WIDEST_LEADING
        and not is_ruled(above, line, rules)
        and table.fit(line).aligned == len(line.phrases)
        and (
            header.first_row is None
            or not any(table.columns[table.columns.home(p)].is_numeric for p in line.phrases)
            or table.is_total(lines[header.first_row])
            or _fits_well(table.fit(lines[header.first_row]))
        )
    )


def _may_be_unheaded_row(line: TextLine) -> bool:
    """Two columns with no rules may be a numbered list."""
    has_columns = len(line.phrases) > (1 if line.is_walled else 2)
    has_labels = any(phrase.text.endswith(COLONS) for phrase in line.phrases[:-1])
    return has_columns and not has_labels and any(phrase.is_number for phrase in line.phrases)


def _best_home(at: int, lines: list[TextLine], tables: list[PrintedTable]) -> PrintedTable | None:
    line, homes = lines[at], []
    for table in tables:
        # A row may lie far below the last, if only running text lies between.
        between = lines[table.last : at + 1] if at - table.last <= 8 else []
        is_near = (
            bool(between)
            and not any(table.last < other.last for other in tables if other.header)
            and all(upper.distance(lower) < ROW_PITCH for upper, lower in pairwise(between))
        )
        if len(line.phrases) < 2 and not is_near:
            continue
        fit = table.fit(line)
        # With all its cells full, a row may have only single spaces; but so has a sentence.
        is_doubtful = len(line.phrases) < 2 or (
            not is_near and len(fit.phrases) > len(line.phrases)
        )
        if is_doubtful and len(fit.phrases) < 0.6 * table.width:
            continue
        if _belongs(fit, table, is_near=is_near) and not table.is_total(line):
            homes.append((table.header is not None, fit.aligned, table.last, table))
    return max(homes, key=lambda home: home[:3])[3] if homes else None


def _fits_well(fit: Fit) -> bool:
    return fit.aligned >= max(0.7 * len(fit.phrases), 2)


def _belongs(fit: Fit, table: PrintedTable, *, is_near: bool) -> bool:
    count, columns = len(fit.phrases), table.columns
    if count < 2:
        return False
    in_figures = [p for p in fit.phrases if columns[columns.home(p)].is_numeric]
    has_figure = any(phrase.is_figure for phrase in in_figures)
    if not is_near:
        # A page's foot may align with the columns too, but it has no numbers where they do.
        return _fits_well(fit) and has_figure
    if in_figures and not any(phrase.has_digit for phrase in fit.phrases):
        return False
    # An item's second line may be the first to fill some of the columns.
    newly_filled = sum(
        not columns.under(phrase) and len(table.heading_columns.under(phrase)) == 1
        for phrase in fit.phrases
    )
    least = max(0.5 * count, 1 if all(phrase.walled for phrase in fit.phrases) else 2)
    if fit.aligned and fit.aligned + newly_filled >= least:
        return True
    # Numbers may be set by their decimal point, a code may be indented, and the first row sparse.
    homes = {columns.home(phrase) for phrase in fit.phrases}
    is_within = not fit.strays and len(homes) == count and fit.aligned > 0
    has_room = table.header is not None and len(columns) + fit.strays <= table.width
    is_full = count >= 0.6 * table.width and any(phrase.is_number for phrase in fit.phrases)
    return is_full and not fit.bridges and (is_within or (has_room and count > 2))


def _trusted(tables: list[PrintedTable]) -> list[PrintedTable]:
    """Without the headerless tables whose columns may differ from the header before them.

    Their rows would be read under that header, so they are safer as text.
    """
    trusted: list[PrintedTable] = []
    widest = max((table.width for table in tables if table.header), default=0)
    before = None
    for table in tables:
        if table.header:
            before = table
        elif before is None:
            if table.width <= widest:
                continue
        elif _first_page(table) <= _first_page(before) or _kinds(table) != _kinds(before):
            continue
        trusted.append(table)
    return trusted


def _first_page(table: PrintedTable) -> int:
    return next(iter(table.lines.values())).page


def _kinds(table: PrintedTable) -> list[bool]:
    return [column.is_numeric for column in table.columns]


def _add_wrapped_lines(
    table: PrintedTable, lines: list[TextLine], rules: Rules, found: dict[TextLine, PrintedTable]
) -> None:
    """The further lines of cells: close to a row, and each phrase within one column."""
    for step in (1, -1):
        for index in [index for index, line in table.lines.items() if line not in table.headings]:
            while 0 <= index + step < len(lines) and (line := lines[index + step]) not in found:
                is_above = step < 0
                if not _is_wrapped(line, lines[index], table, is_above=is_above) or (
                    is_above and is_ruled(line, lines[index], rules)
                ):
                    break
                index += step
                found[line], table.lines[index] = table, line
    # A row that a page break has split goes on under the next header.
    for index in [index + 1 for index, line in table.lines.items() if line in table.headings]:
        while index < len(lines) and (line := lines[index]) not in found:
            if line.page == _first_page(table) or not _is_wrapped(line, lines[index - 1], table):
                break
            found[line], table.lines[index] = table, line
            index += 1


def _is_wrapped(
    line: TextLine, beside: TextLine, table: PrintedTable, *, is_above: bool = False
) -> bool:
    columns = table.columns
    # Text in the first column may as well be a paragraph after the table.
    is_sure = line.phrases[0].left > columns[0].right or any(
        phrase.text.endswith("-") for phrase in (line if is_above else beside).phrases
    )
    reach = ROW_PITCH if line.is_walled else WIDEST_LEADING if is_sure else LINE_PITCH
    if line.distance(beside) > reach or table.is_total(line):
        return False
    for phrase in line.phrases:
        under = columns.under(phrase)
        if len(under) != 1:
            return False
        # Among figures, only a unit, a currency or the rest of a figure has its place.
        is_short = phrase.has_digit or (
            len(phrase.text) <= 3 if is_above else len(phrase.words) == 1
        )
        if under[0].is_numeric and not is_short:
            return False
        if (under[0].is_numeric or is_above) and not under[0].aligns(phrase):
            return False
    return True


def _parted_by_headings(phrases: list[Phrase], headings: PrintedColumns) -> list[Phrase]:
    """Two values may stand only a space apart, where their headings do not."""
    parts: list[Phrase] = []
    for phrase in phrases:
        under = headings.under(phrase) if len(phrase.words) > 1 and not phrase.walled else []
        is_alone = len(under) == 2 and not any(
            other is not phrase and other.left < under[1].right and under[1].left < other.right
            for other in phrases
        )
        places = [
            (before.right + word.left) / 2
            for before, word in pairwise(phrase.words if is_alone else ())
            if word.left - before.right > 1 and under[0].left < before.right <= under[1].left
            if word.left >= under[0].right
            if abs(word.left - under[1].left) < 1.01 * _pitch(word)
            or (
                before is phrase.words[0]
                and before.text[-1].isdigit()
                and word.right > under[1].left
            )
        ]
        parts += _parted_at(places[:1], [phrase]) if places else [phrase]
    return parts


def _pitch(word: Word) -> float:
    """How far a value may lie beside its heading: one character, if all are of one width."""
    widths = [glyph.right - glyph.left for glyph in word.glyphs]
    return widths[0] if max(widths) < 1.05 * min(widths) and widths[0] < 0.7 * word.size else 1


def _channels(heading: TextLine, body: list[TextLine]) -> list[float]:
    """Where a space in the heading runs down through every row, flush with it on one side, as
    in a list from a line printer."""
    found = []
    is_typed = len({word.source for phrase in heading.phrases for word in phrase.words}) == 1
    for before, word in (
        pair for p in heading.phrases if not p.walled for pair in pairwise(p.words)
    ):
        left, right = before.right, word.left
        middle = (left + right) / 2
        around = [p for line in body for p in line.phrases if p.left < middle < p.right]
        is_open = all(
            any(
                one.right < middle < other.left
                and min(abs(one.right - left), abs(other.left - right)) < 0.2
                for one, other in pairwise(phrase.words)
            )
            for phrase in around
        )
        # One text's space may line up with those below by chance, unless the line is typed.
        widths = [glyph.right - glyph.left for glyph in before.glyphs + word.glyphs]
        is_fixed = is_typed and max(widths) < 1.15 * min(widths) and not IDEOGRAPH.match(word.text)
        is_apart = before.source != word.source and not before.space
        if right - left > 1 and around and is_open and (is_apart or is_fixed):
            found.append(middle)
    return found


def _parted_at(places: list[float], phrases: list[Phrase]) -> list[Phrase]:
    parts: list[Phrase] = []
    for phrase in phrases:
        groups = groupby(phrase.words, lambda word: sum(at < word.left for at in places))
        parts += [phrase] if phrase.walled else [Phrase.of(list(words)) for _, words in groups]
    return parts
