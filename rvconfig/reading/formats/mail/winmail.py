"""winmail.dat, into which Outlook packs a mail's text and attachments. [MS-OXTNEF] defines it."""

from collections.abc import Iterator
from contextlib import suppress
from email.message import Message

from rvconfig.reading.formats.kinds import WINMAIL
from rvconfig.reading.formats.mail.properties import (
    MailItem,
    Tag,
    as_mail,
    pasted_file,
    refuse_depth,
    storage_of,
)
from rvconfig.reading.refusals import RefusalError

_DAMAGED = "is a damaged mail in Outlook's own packing (winmail.dat)"

# The file is a row of attributes. Two of them hold lists of properties.
_NEXT_ATTACHMENT, _MESSAGE_LIST, _ATTACHMENT_LIST, _CODE_PAGE = 0x9002, 0x9003, 0x9005, 0x9007
_OF_MESSAGE = {0x8004: Tag.SUBJECT, 0x800C: Tag.BODY}
_OF_ATTACHMENT = {0x800F: Tag.DATA, 0x8010: Tag.SHORT_NAME}
_LEVELS, _SHORTEST_ATTRIBUTE = (1, 2), 11

# The types of properties.
_OBJECT, _NARROW_TEXT, _WIDE_TEXT, _BINARY, _SEVERAL = 0x000D, 0x001E, 0x001F, 0x0102, 0x1000
_SIZES = {
    **dict.fromkeys((0x01, 0x02, 0x03, 0x04, 0x0A, 0x0B), 4),
    **dict.fromkeys((0x05, 0x06, 0x07, 0x14, 0x40), 8),
    0x48: 16,
}
_FIRST_NAMED, _GUID_SIZE = 0x8000, 16


class _Bytes:
    def __init__(self, data: bytes) -> None:
        self.data, self.position = data, 0

    def take(self, size: int) -> bytes:
        start, self.position = self.position, self.position + size
        if self.position > len(self.data):
            raise RefusalError(_DAMAGED)
        return self.data[start : self.position]

    def number(self, size: int = 4) -> int:
        return int.from_bytes(self.take(size), "little")

    def counted(self) -> bytes:
        """After its length, and padded to a multiple of four."""
        content = self.take(self.number())
        self.position += -len(content) % 4
        return content


def unpacked(data: bytes) -> Message:
    return as_mail(_message(data, 0))


def _message(data: bytes, depth: int) -> MailItem:
    refuse_depth(depth)
    message = MailItem()
    for name, content in _attributes(data):
        if name == _NEXT_ATTACHMENT:
            message.attachments.append(MailItem())
        elif name == _CODE_PAGE:
            message.values.setdefault(Tag.CODE_PAGE, _Bytes(content).number())
        elif name in _OF_MESSAGE:
            message.values.setdefault(_OF_MESSAGE[name], content)
        elif name == _MESSAGE_LIST:
            message.values.update(_properties(content, depth))
        elif name in _OF_ATTACHMENT or name == _ATTACHMENT_LIST:
            if not message.attachments:
                raise RefusalError(_DAMAGED)
            values = message.attachments[-1].values
            if name == _ATTACHMENT_LIST:
                values.update(_properties(content, depth))
            else:
                values.setdefault(_OF_ATTACHMENT[name], content)
    return message


def _attributes(data: bytes) -> Iterator[tuple[int, bytes]]:
    stream = _Bytes(data)
    stream.take(len(WINMAIL) + 2)
    # Gateways add a line end or padding.
    end = len(data.rstrip(b"\r\n\0 "))
    while stream.position < end:
        if stream.number(1) not in _LEVELS:
            if end - stream.position < _SHORTEST_ATTRIBUTE:
                return
            raise RefusalError(_DAMAGED)
        name, _type = stream.number(2), stream.number(2)
        content, checksum = stream.take(stream.number()), stream.number(2)
        # Programs that edit the other attributes leave the old sums.
        is_content = (_OF_MESSAGE | _OF_ATTACHMENT).get(name) in (Tag.BODY, Tag.DATA)
        if is_content and sum(content) % 0x10000 != checksum:
            raise RefusalError(_DAMAGED)
        yield name, content


def _properties(data: bytes, depth: int) -> Iterator[tuple[int, str | bytes | int | MailItem]]:
    stream = _Bytes(data)
    for _ in range(stream.number()):
        kind, tag = stream.number(2), stream.number(2)
        if tag >= _FIRST_NAMED:
            stream.take(_GUID_SIZE)
            has_text_name = stream.number()
            stream.counted() if has_text_name else stream.number()
        has_several, kind = kind & _SEVERAL, kind & ~_SEVERAL
        if kind in _SIZES:
            for _ in range(stream.number() if has_several else 1):
                yield tag, stream.number(_SIZES[kind])
        elif kind in (_OBJECT, _NARROW_TEXT, _WIDE_TEXT, _BINARY):
            for _ in range(stream.number()):
                if content := stream.counted():
                    yield tag, _value(kind, content, depth)
        else:
            raise RefusalError(_DAMAGED)


def _value(kind: int, content: bytes, depth: int) -> str | bytes | MailItem:
    if kind != _OBJECT:
        return content.decode("utf-16-le", "replace") if kind == _WIDE_TEXT else content
    inner = content[_GUID_SIZE:]
    if inner.startswith(WINMAIL):
        return _message(inner, depth + 1)
    with suppress(RefusalError):
        return pasted_file(storage_of(inner)) or inner
    return inner
