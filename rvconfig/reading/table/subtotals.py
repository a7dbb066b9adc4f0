"""Know a subtotal that carries its gear's code, and so looks like a line."""

from itertools import islice

from rvconfig.cells import Cells, filled_texts, text_at
from rvconfig.orders.source import SourceRow
from rvconfig.reading.table.doubts import Doubt
from rvconfig.reading.table.lines import Line
from rvconfig.reading.table.recognizer import Likeness
from rvconfig.reading.table.sorting import Sorting

_LONGEST_GROUP = 30
_NOT_THE_SUM = Doubt(
    "row.subtotal", "The row is called a total, but is not the sum of those above."
)
_THE_SUM = Doubt(
    "row.subtotal",
    "The quantity is the sum of the rows beside it for the same gear, so this may be a subtotal.",
)


def is_subtotal(sorting: Sorting, line: Line, cells: Cells) -> bool:
    """By its words and its arithmetic together. Either alone puts the line in doubt."""
    known, shapes, sums = sorting.known, sorting.shapes, sorting.sums

    def is_same(code: str) -> bool:
        return code == line.code or known.repeats(line.code, code)

    run = sums.run_adding_up_to(line.count or 0, is_same)
    if line.has_total_word:
        if run or not shapes.quantity_text(cells) or line.count in sums.totals():
            return True
        line.doubts.append(_NOT_THE_SUM)
    elif run and not _is_own_delivery(sorting, cells, next(sums.run(is_same))[1]):
        above = next(sums.run(is_same))[3].strip()
        has_added_word = (
            known.likeness[line.code] == Likeness.MENTION and above in line.code.strip() != above
        )
        if run > 1 or has_added_word:
            line.doubts.append(_THE_SUM)
    elif line.count and sorting.layout.width > 2:
        _doubt_head_of_group(
            sorting, line.count, cells, [*islice(sums.run(is_same), _LONGEST_GROUP)]
        )
    return False


def _is_own_delivery(sorting: Sorting, cells: Cells, above: Cells) -> bool:
    """A subtotal has no date, and if it has a line number, then a word of its own too."""
    layout = sorting.layout
    has_own_word = any(
        text_at(cells, at) != text_at(above, at)
        for at in layout.worded
        if layout.use_of(at) != "line number"
    )
    is_numbered = sorting.shapes.position(cells) and not has_own_word
    return is_numbered or bool(text_at(cells, layout.column("delivery")))


def _doubt_head_of_group(sorting: Sorting, count: int, cells: Cells, run: list[SourceRow]) -> None:
    """A pivot table puts the subtotal first, with fewer cells filled than the rows under it."""
    if len(run) < 2:
        return
    number, head, _, code, total, _ = run[-1]
    if total == count + sum(row[4] or 0 for row in run[:-1]) and len(filled_texts(head)) < len(
        filled_texts(cells)
    ):
        sorting.sums.replace(sorting.line(number, head, Line(code, total, [_THE_SUM])))
