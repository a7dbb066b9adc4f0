"""Read a file as the product does, but with its worker's job done in this process."""

import io
import marshal
from unittest.mock import patch

from rvconfig.errors import InputError
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.formats import detection
from rvconfig.reading.formats.document_worker import read_packed
from rvconfig.reading.formats.scan import reader as scan_reader
from rvconfig.reading.refusals import RefusalError


def _in_this_process(module, data, name, progress=None):
    """Unlike the worker, this lets an unexpected exception through."""
    try:
        return marshal.loads(marshal.dumps(read_packed(data)))
    except RefusalError as refusal:
        raise InputError(f"{name} {refusal}.") from None


def _as_lines(file, name):
    try:
        rows = [[line] for line in file.read().decode("utf-8-sig").splitlines()]
    except UnicodeDecodeError:
        raise InputError(f"{name} is no text.") from None
    return Document([DocumentPart(name, rows, delimiter="")])


def document(data, name="order", scan=False):
    """As without the extra `scan`, unless that is asked for."""
    with (
        patch.object(detection, "read_isolated", _in_this_process),
        patch.object(scan_reader, "find_spec", lambda name: scan),
    ):
        content = data.encode() if isinstance(data, str) else data
        return detection.read_document(io.BytesIO(content), name, _as_lines)


def grid(data):
    (only,) = document(data).parts
    return only


def rows(data):
    return list(grid(data))


def table_rows(data):
    """Without the running text."""
    return [cells for cells in rows(data) if len(cells) > 1]


def refusal(data):
    try:
        document(data)
    except InputError as error:
        return str(error)
    raise AssertionError("The file was read.")
