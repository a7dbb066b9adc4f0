"""The checked rows as a workbook, written as a stream."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from rvconfig.errors import InputError
from rvconfig.orders.dates import parse_date
from rvconfig.orders.source import TableShape
from rvconfig.writing.workbook.printout import put, save, system_errors
from rvconfig.writing.workbook.styles import BOLD, VERDICT_FILLS

_MOST_ROWS = 1_048_576
_ADDED_WIDTHS = (12, 26, 70, 26, 16)


def _typed(value: object) -> object:
    """A workbook's dates come to us as ISO text."""
    is_iso = isinstance(value, str) and len(value) == 10 and value[4] == "-"
    return (is_iso and parse_date(str(value))) or value


def write_annotated_workbook(
    rows: Iterable[Sequence[object]], shape: TableShape, file: BinaryIO
) -> None:
    book = Workbook(write_only=True)
    sheet, header_row = book.create_sheet("Checked"), shape.header_row or 1
    widths = [28 if index == shape.code else 16 for index in range(shape.width)]
    for number, width in enumerate([*widths, *_ADDED_WIDTHS], 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    if header_row < 10:
        sheet.freeze_panes = f"A{header_row + 1}"
    try:
        for number, values in enumerate(rows, 1):
            if number > _MOST_ROWS:
                raise InputError(f"A workbook holds {_MOST_ROWS:,} rows at most; write a .csv.")
            cells = [put(WriteOnlyCell(sheet), _typed(value)) for value in values]
            if number == header_row:
                for cell in cells:
                    cell.font = BOLD
            elif len(cells) > shape.width and (fill := VERDICT_FILLS.get(str(values[shape.width]))):
                cells[shape.width].fill = fill
            with system_errors():
                sheet.append(cells)
    except BaseException:
        # An open sheet complains on standard error when it is collected.
        with suppress(Exception):
            sheet.close()
        raise
    save(book, file)
