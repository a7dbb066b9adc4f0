"""The marks of an xls workbook."""

import io
from itertools import pairwise

import xlrd

from rvconfig.reading.formats.sheets.conditional import apply_rules
from rvconfig.reading.formats.sheets.number_formats import telling
from rvconfig.reading.formats.sheets.sheet import (
    LEAST_HEIGHT_POINTS,
    LEAST_WIDTH_CHARACTERS,
    Look,
    Run,
    Sheet,
)
from rvconfig.reading.formats.sheets.xls_records import Records

_LEAST_HEIGHT = LEAST_HEIGHT_POINTS * 20
_LEAST_WIDTH = LEAST_WIDTH_CHARACTERS * 256


class XlsMarks:
    def __init__(self, records: Records) -> None:
        self._records = records
        self._book = book = xlrd.open_workbook(
            file_contents=records.stream,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        self._looks: dict[int, Look] = {}
        for index, style in enumerate(book.xf_list):
            code = book.format_map.get(style.format_key)
            look = Look(
                self._is_struck(style.font_index) or None, telling(code and code.format_str)
            )
            if any(look):
                self._looks[index] = look

    def _is_struck(self, font: int) -> bool:
        return font < len(self._book.font_list) and bool(self._book.font_list[font].struck_out)

    def _is_raised(self, font: int) -> bool:
        return font < len(self._book.font_list) and self._book.font_list[font].escapement == 1

    def mark(self, sheet: Sheet) -> None:
        index = self._book.sheet_names().index(sheet.name)
        source = self._book.sheet_by_index(index)
        for row in range(source.nrows):
            for column, kind in enumerate(source.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(source.cell_value(row, column), "#N/A")
                    sheet.put(row, column, error)
                if self._looks and (look := self._looks.get(source.cell_xf_index(row, column))):
                    sheet.looks[row, column] = look
        self._records.show_uncalculated(self._book, index, sheet)
        _hide(sheet, source)
        for place, fonts in source.rich_text_runlist_map.items():
            # Runs are counted in UTF-16 units.
            units = source.cell_value(*place).encode("utf-16-le", "replace")
            starts = [
                (0, None, False),
                *((2 * at, self._is_struck(font), self._is_raised(font)) for at, font in fonts),
            ]
            sheet.runs[place] = [
                Run(units[start:end].decode("utf-16-le", "replace"), struck, is_raised)
                for (start, struck, is_raised), (end, *_) in pairwise(
                    [*starts, (len(units), None, False)]
                )
            ]
        for place, note in source.cell_note_map.items():
            sheet.comment(place, note.text)
        apply_rules(sheet, list(self._records.rules(self._book, index)))
        self._book.unload_sheet(index)


def _hide(sheet: Sheet, source: xlrd.sheet.Sheet) -> None:
    for row in range(len(sheet.rows)):
        about = source.rowinfo_map.get(row)
        if about is None:
            is_hidden = source.default_row_hidden
        else:
            is_hidden = about.hidden or (about.height_mismatch and about.height < _LEAST_HEIGHT)
        if is_hidden:
            sheet.hidden_rows.add(row)
    for column in range(sheet.width):
        about = source.colinfo_map.get(column)
        if (about and about.hidden) or source.computed_column_width(column) < _LEAST_WIDTH:
            sheet.hidden_columns.add(column)
