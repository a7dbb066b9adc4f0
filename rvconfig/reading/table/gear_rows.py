"""Sort a row that names a gear. It is a line unless it plainly repeats or adds up other lines."""

from rvconfig.cells import Cells, column_letter
from rvconfig.errors import QuestionError
from rvconfig.orders.source import SourceRow
from rvconfig.reading.table.doubts import Doubt
from rvconfig.reading.table.lines import Line
from rvconfig.reading.table.recognizer import Likeness
from rvconfig.reading.table.second_rows import continues_line
from rvconfig.reading.table.sorting import Sorting
from rvconfig.reading.table.subtotals import is_subtotal
from rvconfig.results.questions import Answer, Question


def sort_gear_row(sorting: Sorting, number: int, cells: Cells, code: str) -> SourceRow:
    known, layout, shapes = sorting.known, sorting.layout, sorting.shapes
    if sorting.other_header:
        raise QuestionError([_second_table(sorting.name, sorting.other_header)])
    is_text = len(cells) == 1 < layout.width and known.likeness[cells[0]] != Likeness.ALONE
    is_unnumbered = is_text or not (shapes.quantity_text(cells) or shapes.position(cells))
    mention = (
        code if known.likeness[code] else next(str(cell) for cell in cells if known.likeness[cell])
    )
    if is_unnumbered and not sorting.settled.is_confirmed(number):
        if number < max(layout.first_row, layout.first_line) and sorting.sample.is_subject(
            cells, layout.first_line
        ):
            names_code = len(known.stated[mention]) > 1
            return sorting.skip(number, cells, "subject" if names_code else "title")
        if continues_line(sorting, cells, mention):
            return sorting.skip(number, cells, "description")
    line = Line(mention) if is_text else sorting.lines.read(number, cells, mention)
    if (times := sorting.enter_assembly(cells, 1)) > 1 and line.count:
        cause = f"The row belongs to an assembly that is listed {times:,} times."
        line.doubts.append(Doubt("quantity.uncertain", cause, (line.count, line.count * times)))
    if number < layout.first_row or is_text:
        _doubt_outside_table(sorting, line, is_above=number < layout.first_row)
    elif mention is not code:
        line.doubts.insert(0, _misplaced([*map(str, cells)].index(mention), layout.code.joined[0]))
    elif is_subtotal(sorting, line, cells) and not sorting.settled.is_confirmed(number):
        return sorting.skip(number, cells, "total")
    return sorting.line(number, cells, line)


def _doubt_outside_table(sorting: Sorting, line: Line, is_above: bool) -> None:
    where = "above the table's header" if is_above else "outside the table's columns"
    cause = f"The row names a gear, but stands {where}."
    line.doubts = [Doubt("row.mention", cause, counts=() if line.count is None else None)]
    # With several gears the text stays whole, so that ordering one cannot lose the others.
    if len(mentions := sorting.known.mentions(line.code)) == 1:
        line.code = mentions[0]


def _misplaced(found: int, usual: int) -> Doubt:
    cause = f"This row has its code in column {column_letter(found)}, not {column_letter(usual)}."
    return Doubt("row.misplaced", cause, hint="If it is another table, read that with --rows.")


def _second_table(name: str, row: int) -> Question:
    choices = (
        Answer(label="The first table", option="rows", value=f"1-{row - 1}"),
        Answer(label="The second table", option="rows", value=f"{row}-"),
    )
    return Question(
        rule="table.second",
        cause=f"A second table starts at row {row}.",
        place=name,
        option="rows",
        choices=choices,
        rows=(row,),
    )
