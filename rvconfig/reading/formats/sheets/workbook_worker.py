"""The worker process that reads the cells and marks of a workbook."""

import gc
import io
from collections.abc import Callable
from functools import cache
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from rvconfig.reading.formats.sheets.package import Package
from rvconfig.reading.formats.sheets.sheet import CellArea, Sheet
from rvconfig.reading.formats.worker import answer
from rvconfig.reading.refusals import PROTECTED, RefusalError, refuse_area

DAMAGED = "is damaged, or is no xlsx, xls or ods workbook"


def _marker(data: bytes, package: Package | None) -> Callable[[Sheet], None] | None:
    """Calamine gives values alone, so each format has its own reader of marks."""
    if package is None:
        from rvconfig.reading.formats.sheets.xls import Records, XlsMarks

        return XlsMarks(Records(data)).mark
    if "content.xml" in package:
        from rvconfig.reading.formats.sheets.ods import OdsMarks

        return OdsMarks(package).mark
    if "xl/workbook.bin" in package:
        return None
    from rvconfig.reading.formats.sheets.xlsx import XlsxMarks

    return XlsxMarks(package).mark


def _is_protected(data: bytes, package: Package | None) -> bool:
    if package:
        return package.tree("META-INF/manifest.xml").find(".//{*}encryption-data") is not None
    from rvconfig.reading.formats.sheets.xls import Records

    try:
        return Records(data).is_protected
    except Exception:  # Calamine may still make sense of it.
        return False


def read_sheets(data: bytes) -> dict[str, Any]:
    package = Package(data) if data.startswith(b"PK") else None
    if package:
        package.verify()
    if _is_protected(data, package):
        raise RefusalError(PROTECTED)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        raise RefusalError(PROTECTED) from None
    marker = cache(lambda: _marker(data, package))
    sheets, notices, unmarked = [], [], []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        values = workbook.get_sheet_by_name(about.name)
        last_row, last_column = values.end or (0, 0)
        refuse_area(last_row + 1, last_column + 1)
        hidden = about.visible != SheetVisibleEnum.Visible
        sheet = Sheet(about.name, values.to_python(skip_empty_area=False), hidden)
        sheet.merges = [CellArea(*start, *end) for start, end in values.merged_cell_ranges or ()]
        del values
        if not _is_marked(sheet, marker) and sheet.rows:
            unmarked.append(sheet.name)
        sheets.append(sheet.delivered())
        notices += sheet.notices
    if unmarked:
        notices.append(
            "Hidden rows and columns, struck-through text, comments and failed formulas could not "
            f"be read in sheet {', '.join(unmarked)}, so such rows may count as ordered. Look at "
            "the file, or save it again as xlsx and read that."
        )
    return {"sheets": sheets, "notices": notices}


def _is_marked(sheet: Sheet, marker: Callable[[], Callable[[Sheet], None] | None]) -> bool:
    try:
        if mark := marker():
            mark(sheet)
    except (RefusalError, MemoryError, ImportError):
        raise
    except Exception:  # The values are sound, so a flaw elsewhere need not stop the job.
        return False
    return mark is not None


if __name__ == "__main__":
    gc.disable()  # A sheet is many small lists, none of them garbage.
    answer(read_sheets, DAMAGED)
