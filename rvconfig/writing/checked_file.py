"""The customer's own rows, with the verdict columns added."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import BinaryIO

from rvconfig.reading.checking import FileChecker, Judged
from rvconfig.reading.grid import column_letter
from rvconfig.reading.layout import ADDED_COLUMNS
from rvconfig.writing.text import csv_row, write_csv


def write_checked(checker: FileChecker, file: BinaryIO, kind: str) -> None:
    if kind == "csv":
        write_csv(file, _rows(checker, csv_row), checker.table.grid.delimiter or ",", mark=True)
    else:
        # openpyxl takes longer to import than a small CSV takes to check.
        from rvconfig.writing.checked_workbook import write_checked_workbook

        write_checked_workbook(_rows(checker, list), checker.table.layout, file)


def _rows(
    checker: FileChecker, safe: Callable[[Sequence[object]], Sequence[object]]
) -> Iterator[Sequence[object]]:
    layout = checker.table.layout
    width, added_for = layout.width, lru_cache(16_384)(lambda judged: safe(judged.columns))
    if layout.header_row is None:
        names = {layout.code: "code", layout.quantity: "quantity"}
        own = layout.header or [names.get(i, f"column {column_letter(i)}") for i in range(width)]
        yield [*own, *ADDED_COLUMNS]
    for row, cells, judged, _ in checker.rows():
        added: Sequence[object]
        if type(judged) is Judged:
            added = added_for(judged)
        elif row == layout.header_row:
            added = ADDED_COLUMNS
        else:
            added = () if judged == "empty" else ("skipped", "", f"{judged} row", "", "")
        if len(cells) == width:
            yield [*safe(cells), *added]
        else:
            # Cells past the table's width go after the added columns, which so stay in line.
            yield [*safe(cells[:width]), *[""] * (width - len(cells)), *added, *safe(cells[width:])]
