"""The customer's own rows, with the verdict columns added."""

from collections.abc import Iterator
from operator import itemgetter
from typing import BinaryIO

from rvconfig.base.cells import Cells, column_letter
from rvconfig.base.memo import Memo
from rvconfig.orders.line_checker import LineChecker, RowOutcome
from rvconfig.orders.source import ADDED_COLUMNS
from rvconfig.writing.text import LINE_END, csv_liner, csv_lines, write_csv

Added = RowOutcome | tuple[object, ...]
"""What follows a row's own cells. An outcome is shared by many rows, and quick to look up."""


def _cells(added: Added) -> tuple[object, ...]:
    return added.columns if isinstance(added, RowOutcome) else added


def write_annotated(checker: LineChecker, file: BinaryIO, kind: str) -> None:
    if kind == "csv":
        delimiter = checker.source.shape.delimiter or ","
        line = csv_liner(delimiter)
        endings: Memo[Added, str] = Memo(lambda added: delimiter + line(_cells(added)) + LINE_END)
        write_csv(file, (), mark=True)
        for own, added in _batches(checker):
            pieces = [""] * (2 * len(own))
            pieces[::2], pieces[1::2] = csv_lines(own, delimiter), map(endings.__getitem__, added)
            file.write("".join(pieces).encode())
    else:
        # openpyxl takes longer to import than a small CSV takes to check.
        from rvconfig.writing.workbook.annotated_copy import write_annotated_workbook

        rows = (
            [*own, *_cells(added)]
            for batch in _batches(checker)
            for own, added in zip(*batch, strict=True)
        )
        write_annotated_workbook(rows, checker.source.shape, file)


def _batches(checker: LineChecker) -> Iterator[tuple[list[Cells], list[Added]]]:
    """The rows' own cells, and the cells after them."""
    shape = checker.source.shape
    width = shape.width
    if shape.header_row is None:
        names = {shape.code: "code", shape.quantity: "quantity"}
        made_up: Cells = [names.get(i, f"column {column_letter(i)}") for i in range(width)]
        yield [shape.header or made_up], [ADDED_COLUMNS]
    for rows, outcomes in checker.batches():
        own: list[Cells] = list(map(itemgetter(1), rows))
        added: list[Added] = [*outcomes]
        if shape.header_row and 0 <= (at := shape.header_row - rows[0][0]) < len(rows):
            added[at] = ADDED_COLUMNS
        if set(map(len, own)) != {width}:
            # Cells past the table's width go after the added columns, which so stay in line.
            added = [
                (*_cells(more), *cells[width:]) for cells, more in zip(own, added, strict=True)
            ]
            own = [[*cells[:width], *[""] * (width - len(cells))] for cells in own]
        yield own, added
