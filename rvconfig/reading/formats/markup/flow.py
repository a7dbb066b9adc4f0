"""Paragraphs and tables, as HTML, Word and RTF have them, laid out as one part."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from rvconfig.base.cells import raised
from rvconfig.reading.document import DocumentPart
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup.symbols import TICKED, UNTICKED, as_drawn
from rvconfig.reading.refusals import refuse_area


class Run(NamedTuple):
    text: str
    struck: bool = False
    hidden: bool = False
    color: str = ""
    """Its ink and highlight, from `colors.described(ink=..., fill=...)`."""


class Look(NamedTuple):
    """How a word processor formats text. Colours are as #c6efce, or empty."""

    struck: bool = False
    deleted: bool = False
    """By a tracked change, which no other formatting undoes."""
    hidden: bool = False
    raised: bool = False
    """Or lowered: either way its digits are not part of the number before it."""
    font: str = ""
    ink: str = ""
    fill: str = ""
    paper: str = colors.WHITE
    """What lies behind the fill. Empty where we cannot tell, as on a picture."""

    def run(self, text: str) -> Run:
        text = as_drawn(text, self.font)
        return Run(
            raised(text) if self.raised else text,
            self.struck or self.deleted,
            self.hidden or (self.ink == (self.fill or self.paper) != ""),
            colors.described(ink=self.ink, fill=self.fill) if self.ink or self.fill else "",
        )


@dataclass
class FlowLine:
    runs: list[Run] = field(default_factory=list)
    quoted: bool = False
    comments: list[str] = field(default_factory=list)
    verbatim: bool = False
    """Its indent counts, as in columns that are set with spaces."""
    margin: bool = False
    """It is part of a page's header or footer, or of a mail's signature."""
    bullet: str = ""
    """What its list puts before it. That is no part of its text, unless it is a check box."""

    def text(self, *, struck: bool = True, hidden: bool = False) -> str:
        """What shows, or else what is hidden; with what is struck, or without."""
        text = "".join(
            run.text if struck or not run.struck else " "
            for run in self.runs
            if run.hidden == hidden
        )
        return text.rstrip() if self.verbatim else text.strip()


@dataclass
class FlowCell:
    """A table's cell."""

    blocks: "list[Block]" = field(default_factory=list)
    columns: int = 1
    rows: int = 1
    hidden: bool = False
    """It takes up no room."""
    in_hidden_column: bool = False
    fill: str = ""
    """Its background, as #c6efce."""


@dataclass
class FlowTable:
    rows: list[list[FlowCell]] = field(default_factory=list)


Block = FlowLine | FlowTable


def lay_out(blocks: list[Block], part: DocumentPart) -> DocumentPart:
    """Append the blocks to the part."""
    _show_check_lists(blocks)
    layout = _Layout(part)
    layout.add(blocks)
    layout.hide_columns()
    return part


def _lines(blocks: list[Block]) -> Iterator[FlowLine]:
    """A table inside gives a line for each of its rows."""
    for block in blocks:
        if isinstance(block, FlowLine):
            yield block
            continue
        for row in block.rows:
            parts = [line for box in row for line in _lines_of(box)]
            runs = [run for part in parts for run in (*part.runs, Run("  "))]
            notes = [note for part in parts for note in part.comments]
            is_margin = bool(parts) and all(part.margin for part in parts)
            yield FlowLine(runs, any(part.quoted for part in parts), notes, margin=is_margin)


def in_margin(blocks: list[Block]) -> list[Block]:
    """Mark the blocks as a header, a footer or a signature."""
    for line in _every_line(blocks):
        line.margin = True
    return blocks


def standing_text(blocks: list[Block]) -> str:
    """Of a comment or a footnote."""
    return _text(list(_lines(blocks)), struck=False)


def _every_line(blocks: list[Block]) -> Iterator[FlowLine]:
    for block in blocks:
        if isinstance(block, FlowLine):
            yield block
        else:
            for row in block.rows:
                for box in row:
                    yield from _every_line(box.blocks)


def _show_check_lists(blocks: list[Block]) -> None:
    """A box may be a mere bullet. It is a check box only if some are ticked and some not."""
    boxes = [line for line in _every_line(blocks) if line.bullet in (TICKED, UNTICKED)]
    if len({line.bullet for line in boxes}) > 1:
        for line in filter(FlowLine.text, boxes):
            first = next(run for run in line.runs if not run.hidden)
            line.runs.insert(0, first._replace(text=f"{line.bullet} "))


def _on_fill(line: FlowLine, fill: str) -> FlowLine:
    if not (color := colors.described(fill=fill)):
        return line
    runs = [run._replace(color=colors.joined([run.color, color])) for run in line.runs]
    return replace(line, runs=runs)


def _lines_of(box: FlowCell) -> list[FlowLine]:
    return [_on_fill(line, box.fill) for line in _lines(box.blocks)]


def _is_filled(box: FlowCell) -> bool:
    return any(
        any(run.text.strip() for run in block.runs)
        if isinstance(block, FlowLine)
        else any(_is_filled(inner) for row in block.rows for inner in row)
        for block in box.blocks
    )


def _inner_width(blocks: list[Block]) -> int:
    """The most filled cells in a row of any table inside."""
    return max(
        (
            max(sum(map(_is_filled, row)), *(_inner_width(box.blocks) for box in row))
            for block in blocks
            if isinstance(block, FlowTable)
            for row in filter(None, block.rows)
        ),
        default=0,
    )


def _text(lines: list[FlowLine], *, struck: bool = True, hidden: bool = False) -> str:
    return "\n".join(filter(None, (line.text(struck=struck, hidden=hidden) for line in lines)))


class _Layout:
    def __init__(self, part: DocumentPart) -> None:
        self.part = part
        self.hidden_cells: dict[int, dict[int, str]] = {}
        """By column and row, the text of the columns that a table hides."""

    def add(self, blocks: list[Block], fill: str = "") -> None:
        for block in blocks:
            if isinstance(block, FlowLine):
                self._add_row({0: [_on_fill(block, fill)]}, 1)
            else:
                self._add_table(block)

    def _add_table(self, table: FlowTable) -> None:
        filled = [sum(map(_is_filled, row)) for row in table.rows]
        widest, alike = max(filled, default=0), sum(count >= 3 for count in filled)
        hidden_places = _hidden_places(table)
        above: dict[int, tuple[int, str]] = {}  # By column: a merged cell's last row, and its text.
        for index, row in enumerate(table.rows):
            above = {column: span for column, span in above.items() if span[0] >= index}
            inner = max((_inner_width(box.blocks) for box in row), default=0)
            holds_details = inner <= 2 and filled[index] >= 3 and alike > 1
            is_banner = len(row) == 1 and row[0].columns > 1 and row[0].rows == 1 and not above
            if widest <= 1 or is_banner or (inner > 1 and not holds_details):
                # The row only arranges text and other tables on the page.
                for box in row:
                    self.add(box.blocks, box.fill)
            else:
                self._add_boxes(row, index, above, hidden_places)

    def _add_boxes(
        self, row: list[FlowCell], index: int, above: dict[int, tuple[int, str]], hidden: set[int]
    ) -> None:
        part, number, column = self.part, len(self.part.rows) + 1, 0
        part.merged |= {(number, at): text for at, (_, text) in above.items() if text}
        cells: dict[int, list[FlowLine]] = {}
        for place, box in enumerate(row):
            while column in above:
                column += 1
            refuse_area(number, column + box.columns, "table")
            lines = _lines_of(box)
            if box.in_hidden_column or (box.hidden and place in hidden):
                self.hidden_cells.setdefault(column, {})[number] = _text(lines, hidden=True)
                lines = []
            cells.setdefault(column, []).extend(lines)
            if box.hidden and place not in hidden:
                continue  # It takes up no room, so the next cell shows in its place.
            if box.columns > 1:
                part.wide[number, column] = box.columns
            for covered in range(column, column + box.columns) if box.rows > 1 else ():
                above[covered] = (index + box.rows - 1, _text(lines) if covered == column else "")
            column += box.columns
        self._add_row(cells, max([column, *(at + 1 for at in (*above, *cells))]))

    def _add_row(self, cells: dict[int, list[FlowLine]], width: int) -> None:
        """What is hidden follows what shows, as a hidden row of its own."""
        part = self.part
        shown = [_text(cells.get(column, [])) for column in range(width)]
        unseen = [_text(cells.get(column, []), hidden=True) for column in range(width)]
        first = len(part.rows) + 1
        if any(shown) or not any(unseen):
            part.add([*shown])
        if any(unseen):
            part.hidden_rows.add(part.add([*unseen]))
        written = [line for lines in cells.values() for line in lines if line.text()]
        runs = (run for line in written for run in line.runs if run.color and not run.hidden)
        if color := colors.joined(run.color for run in runs if run.text.strip()):
            part.colors[first] = color
        if written and all(line.margin for line in written):
            part.margin_rows.add(first)
        noted: set[str] = set()  # A comment on several cells of a row counts once.
        for column, lines in cells.items():
            if any(r.struck and not r.hidden and r.text.strip() for n in lines for r in n.runs):
                part.strike(first, column, _text(lines, struck=False))
            for line in lines:
                for comment in line.comments:
                    if comment not in noted:
                        part.comment(first, column, comment)
                        noted.add(comment)
                if line.quoted:
                    part.quoted_rows.update(range(first, len(part.rows) + 1))

    def hide_columns(self) -> None:
        """A column is hidden for the whole part, so one in which other rows show text moves to
        the right of everything."""
        rows = self.part.rows
        for column, texts in self.hidden_cells.items():
            is_shared = any(column < len(row) and row[column] for row in rows)
            place = max(map(len, rows)) if is_shared else column
            refuse_area(len(rows), place + 1, "table")
            self.part.hidden_columns.add(place)
            for number, text in texts.items():
                rows[number - 1] += [""] * (place + 1 - len(rows[number - 1]))
                rows[number - 1][place] = text


def _hidden_places(table: FlowTable) -> set[int]:
    """The positions at which every full row hides its cell."""
    length = max(map(len, table.rows), default=0)
    full = [row for row in table.rows if len(row) == length]
    return {place for place in range(length) if all(row[place].hidden for row in full)}
