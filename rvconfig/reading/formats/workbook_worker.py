"""Read a workbook from standard input and write its cells to standard output."""

import datetime
import html
import io
import posixpath
import re
import zipfile
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from rvconfig import limits
from rvconfig.reading.formats.worker import RefusalError, answer

PROTECTED = "is protected by a password; save a copy without one"
DAMAGED = "is damaged, or is no xlsx, xls or ods workbook"

_PLAIN = (str, int)
_CELL = re.compile(
    rb'<(?:\w+:)?c\b([^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*)(?<!/)>(.*?)</(?:\w+:)?c>', re.S
)
_HAS_FORMULA = re.compile(rb'<(?:\w+:)?f[ >/]|t="e"')
_FORMULA = re.compile(rb"<(?:\w+:)?f\b[^>]*>([^<]*)")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")


def _plain(value: object) -> str | int | float:
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).upper() if isinstance(value, bool) else str(value)


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The member of an xlsx that holds each sheet."""
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= set(archive.namelist()):
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    return {
        sheet.get("name", ""): posixpath.normpath(targets[value])[1:]
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _show_gaps(xml: bytes, rows: list[list[Any]]) -> None:
    """Calamine reads errors and formulas with no stored value as empty; put their text in."""
    for cell in _CELL.finditer(xml) if _HAS_FORMULA.search(xml) else ():
        formula, value = _FORMULA.search(cell[4]), _VALUE.search(cell[4])
        if value and b't="e"' in cell[1]:
            text = value[1]
        elif formula and not value and b't="str"' not in cell[1]:
            text = b"=" + formula[1]
        else:
            continue
        row, column = int(cell[3]) - 1, -1
        for letter in cell[2]:
            column = (column + 1) * 26 + letter - ord("A")
        _refuse_area(row + 1, column + 1)
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = html.unescape(text.decode(errors="replace"))


def _refuse_area(height: int, width: int) -> None:
    if width > limits.COLUMNS or height * width > limits.WORKBOOK_CELLS:
        raise RefusalError(
            f"has a sheet of {height:,} rows by {width:,} columns; the limits are "
            f"{limits.COLUMNS:,} columns and {limits.WORKBOOK_CELLS:,} cells"
        )


def read_sheets(data: bytes) -> list[dict[str, Any]]:
    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    # Unpacking to the stated sizes finds an archive that understates them.
    if archive and archive.testzip():
        raise RefusalError(DAMAGED)
    parts = _sheet_parts(archive) if archive else {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        raise RefusalError(PROTECTED) from None
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        _refuse_area(last_row + 1, last_column + 1)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        for row in rows:
            row[:] = [cell if type(cell) in _PLAIN else _plain(cell) for cell in row]
        if archive and about.name in parts:
            _show_gaps(archive.read(parts[about.name]), rows)
        merged = {
            (row + 1, left): rows[top][left]
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ()
            if top < len(rows) and left < len(rows[top])
            for row in range(top + 1, min(bottom + 1, len(rows)))
        }
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append({"name": about.name, "hidden": hidden, "rows": rows, "merged": merged})
    return sheets


if __name__ == "__main__":
    answer(read_sheets, DAMAGED)
