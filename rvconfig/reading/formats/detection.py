"""Know a file's format by its content, and hand it to the module that reads it."""

import os
from collections.abc import Callable
from typing import BinaryIO

from rvconfig import limits
from rvconfig.archives import OLE_MARK, ZIP_MARK
from rvconfig.documents import refuse_size
from rvconfig.reading.formats.workbooks import read_workbook
from rvconfig.reading.grid import Document

TextReader = Callable[[BinaryIO, str], Document]
"""Reads a named file as delimited or plain text, which takes knowing what a code looks like."""


def read_document(file: BinaryIO, name: str, read_text: TextReader) -> Document:
    """A file in none of the formats is taken for text. It must be seekable, and stay open."""
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    start = file.read(4_096)
    file.seek(0)
    if start.startswith((ZIP_MARK, OLE_MARK)):
        refuse_size(size, limits.WORKBOOK_BYTES, name)
        return read_workbook(file.read(), name)
    return read_text(file, name)
