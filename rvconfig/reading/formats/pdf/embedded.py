"""The files that travel inside a PDF, such as the UBL order in one of Odoo's."""

from pathlib import PureWindowsPath
from typing import Any

import pypdfium2

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.reading.document import Document

_ORDER_FILES = {".xml", ".pdf", ".csv", ".xlsx", ".xlsm", ".xls", ".ods"}


def attach_embedded(handles: list[Any], document: Document) -> None:
    """Those that could be an order. The others are named in a notice."""
    left_out: list[str] = []
    room = limits.UNPACKED_BYTES
    for file in (pypdfium2.PdfAttachment(handle, None) for handle in handles if handle):
        path = PureWindowsPath(_name(file))
        is_wanted = path.suffix.lower() in _ORDER_FILES
        has_room = room > 0 and len(document.attachments) < limits.ATTACHMENTS
        data = _content(file) if is_wanted and has_room else b""
        room -= len(data)
        if not data or len(data) > limits.WORKBOOK_BYTES:
            left_out.append(path.name)
        elif (path.name, data) not in document.attachments:
            document.attach(path.name, data)
    if left_out:
        more = f" and {len(left_out) - 1:,} more" if left_out[1:] else ""
        document.notices.append(f"has the embedded file {quoted(left_out[0])}{more}, not read")


def _name(file: Any) -> str:
    try:
        return str(file.get_name())
    except UnicodeDecodeError:
        return ""


def _content(file: Any) -> bytes:
    try:
        return bytes(file.get_data())
    except pypdfium2.PdfiumError:
        return b""
