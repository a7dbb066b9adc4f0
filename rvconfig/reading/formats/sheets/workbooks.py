"""The sheets of an xlsx, xls or ods workbook as parts."""

from rvconfig.base import limits
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.formats.isolation import read_isolated
from rvconfig.saved.office_files import refuse_unsafe

_WORKER = "rvconfig.reading.formats.sheets.workbook_worker"


def read_workbook(data: bytes, name: str) -> Document:
    refuse_unsafe(data, name, limits.UNPACKED_BYTES)
    content = read_isolated(_WORKER, data, name)
    return Document(
        [DocumentPart(**sheet) for sheet in content["sheets"]], notices=content["notices"]
    )
