"""An Outlook message (.msg). [MS-OXMSG] has its layout."""

import re
import struct

from rvconfig.reading.document import Document
from rvconfig.reading.formats.mail.message import read_message
from rvconfig.reading.formats.mail.properties import (
    DAMAGED,
    MailItem,
    Storage,
    as_mail,
    pasted_file,
    refuse_depth,
    storage_of,
)
from rvconfig.reading.refusals import RefusalError

_LIST = "__properties_version1.0"
# The list of properties starts after a header, whose length depends on what they belong to.
_TOP_HEADER, _EMBEDDED_HEADER, _ATTACHMENT_HEADER = 32, 24, 8
_NUMBER_MASKS = {0x0003: 2**32 - 1, 0x0040: 2**64 - 1}
"""By a property's type: a whole number, and a time."""
_STREAM = re.compile("__substg1.0_([0-9a-f]{4})(001e|001f|0102|000d)")


def read(data: bytes) -> Document:
    root = storage_of(data)
    if _LIST not in root:
        raise RefusalError(f"{DAMAGED}, or an old Office file with a message inside")
    return read_message(as_mail(_item(root, _TOP_HEADER, 0)))


def _item(storage: Storage, header: int, depth: int) -> MailItem:
    refuse_depth(depth)
    item, listed = MailItem(), storage.get(_LIST)
    entries = listed[header:] if isinstance(listed, bytes) else b""
    for kind, tag, value in struct.iter_unpack("<HH4xQ", entries[: len(entries) // 16 * 16]):
        if kind in _NUMBER_MASKS:
            item.values[tag] = value & _NUMBER_MASKS[kind]
    for name, content in sorted(storage.items()):
        if name.startswith("__attach_version1.0_") and isinstance(content, dict):
            item.attachments.append(_item(content, _ATTACHMENT_HEADER, depth))
        elif content and (found := _STREAM.fullmatch(name)):
            item.values[int(found[1], 16)] = _value(content, found[2], depth)
    return item


def _value(content: bytes | Storage, kind: str, depth: int) -> str | bytes | MailItem:
    if isinstance(content, bytes):
        return content.decode("utf-16-le", "replace") if kind == "001f" else content
    return _item(content, _EMBEDDED_HEADER, depth + 1) if _LIST in content else pasted_file(content)
