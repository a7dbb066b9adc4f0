"""The sheets of an xlsx, xls or ods workbook as grids."""

from rvconfig import limits
from rvconfig.archives import refuse_unsafe
from rvconfig.reading.formats.isolation import read_isolated
from rvconfig.reading.grid import Document, Grid

_WORKER = "rvconfig.reading.formats.workbook_worker"


def read_workbook(data: bytes, name: str) -> Document:
    refuse_unsafe(data, name, limits.UNPACKED_BYTES)
    content = read_isolated(_WORKER, data, name)
    grids = []
    for sheet in content["sheets"]:
        rows = sheet.pop("rows")
        grids.append(Grid(rows=rows.__iter__, row_count=len(rows), **sheet))
    return Document(grids, notices=content["notices"])
