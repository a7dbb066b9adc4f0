"""The customer's own rows, with the verdict columns added."""

from collections.abc import Iterator
from functools import lru_cache
from typing import BinaryIO

from rvconfig.cells import Cells, column_letter
from rvconfig.orders.line_checker import LineChecker, SharedResult
from rvconfig.orders.source import ADDED_COLUMNS
from rvconfig.writing.text import csv_liner, write_csv


def write_annotated(checker: LineChecker, file: BinaryIO, kind: str) -> None:
    if kind == "csv":
        delimiter = checker.source.shape.delimiter or ","
        line = csv_liner(delimiter)
        ending = lru_cache(16_384)(lambda added: delimiter + line(added))
        write_csv(file, (line(own) + ending(added) for own, added in _rows(checker)), mark=True)
    else:
        # openpyxl takes longer to import than a small CSV takes to check.
        from rvconfig.writing.workbook.annotated_copy import write_annotated_workbook

        rows = ([*own, *added] for own, added in _rows(checker))
        write_annotated_workbook(rows, checker.source.shape, file)


def _rows(checker: LineChecker) -> Iterator[tuple[Cells, tuple[object, ...]]]:
    """Each row's own cells, and the cells after them."""
    shape = checker.source.shape
    width = shape.width
    if shape.header_row is None:
        names = {shape.code: "code", shape.quantity: "quantity"}
        made_up: Cells = [names.get(i, f"column {column_letter(i)}") for i in range(width)]
        yield shape.header or made_up, ADDED_COLUMNS
    for row, cells, judged, _ in checker.rows():
        added: tuple[str, ...]
        if type(judged) is SharedResult:
            added = judged.columns
        elif row == shape.header_row:
            added = ADDED_COLUMNS
        else:
            added = ("",) * 5 if judged == "empty" else ("skipped", "", f"{judged} row", "", "")
        if len(cells) == width:
            yield cells, added
        else:
            # Cells past the table's width go after the added columns, which so stay in line.
            yield [*cells[:width], *[""] * (width - len(cells))], (*added, *cells[width:])
