"""A mail as Outlook holds it, in numbered properties, rebuilt as the mail that it stands for.

Both .msg files and winmail.dat store these properties. [MS-OXPROPS] lists them.
"""

import base64
import io
import locale
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from email import message_from_bytes
from email.message import Message
from email.parser import HeaderParser
from email.utils import encode_rfc2231, format_datetime
from enum import IntEnum
from typing import Any

import olefile
from compressed_rtf import decompress

from rvconfig.base import limits
from rvconfig.reading.formats.text.charsets import code_page, decoded, decoded_markup
from rvconfig.reading.refusals import RefusalError

DAMAGED = "is a damaged Outlook message"


class Tag(IntEnum):
    SUBJECT = 0x0037
    SUBMITTED = 0x0039
    AUTHOR_NAME = 0x0042
    AUTHOR_ADDRESS = 0x0065
    AUTHOR_SMTP = 0x5D02
    SENDER_NAME = 0x0C1A
    SENDER_ADDRESS = 0x0C1F
    SENDER_SMTP = 0x5D01
    HEADERS = 0x007D
    BODY = 0x1000
    RTF = 0x1009
    HTML = 0x1013
    INTERNET_CODE_PAGE = 0x3FDE
    LOCALE = 0x3FF1
    CODE_PAGE = 0x3FFD
    SHOWN_NAME = 0x3001
    DATA = 0x3701
    SHORT_NAME = 0x3704
    METHOD = 0x3705
    LONG_NAME = 0x3707
    MIME_TYPE = 0x370E
    CONTENT_ID = 0x3712


_BY_REFERENCE, _PASTED = {2, 3, 4, 7}, 6
"""Ways to attach."""
_WINDOWS_PAGES = {
    932: ({50220, 50221, 50222, 51932, 20932}, "ja"),
    936: ({51936, 52936, 54936}, "zh_CN zh_SG zh_CHS"),
    949: ({50225, 51949}, "ko"),
    950: (set(), "zh_TW zh_HK zh_MO zh_CHT"),
    874: (set(), "th"),
    1250: ({28592}, "cs hr hu pl ro sk sl"),
    1251: ({20866, 21866, 28595}, "be bg mk ru uk"),
    1253: ({28597}, "el"),
    1254: ({28599}, "tr"),
    1255: ({28598, 38598}, "he"),
    1256: ({28596}, "ar fa"),
    1257: ({28594, 28603}, "et lt lv"),
    1258: (set(), "vi"),
}
"""For each code page of Windows, the code pages in which its mail travels, and its locales."""
_DOUBLE_BYTE = {932, 936, 949, 950}

Storage = dict[str, "bytes | Storage"]
"""A folder in a compound file: its streams and folders, by lower-case name."""


def storage_of(data: bytes) -> Storage:
    try:
        with olefile.OleFileIO(io.BytesIO(data)) as file:
            return _storage(file, file.root, [])
    except Exception:  # olefile has no one error for a broken file.
        raise RefusalError(DAMAGED) from None


def _storage(file: Any, folder: Any, path: list[str]) -> Storage:
    storage: Storage = {}
    for entry in folder.kids:
        if entry.entry_type == olefile.STGTY_STORAGE:
            storage[entry.name.lower()] = _storage(file, entry, [*path, entry.name])
            continue
        # olefile passes over the small faults that many programs make, and also a missing end.
        storage[entry.name.lower()] = stream = file.openstream([*path, entry.name]).read()
        if len(stream) != entry.size:
            raise RefusalError(DAMAGED)
    return storage


def pasted_file(storage: Storage) -> bytes:
    """An object that is pasted into the text keeps its file in one of two streams."""
    content = storage.get("package") or storage.get("contents")
    return content if isinstance(content, bytes) else b""


def refuse_depth(depth: int) -> None:
    if depth > limits.ATTACHMENT_DEPTH + 1:
        raise RefusalError(
            f"holds more than the limit of {limits.ATTACHMENT_DEPTH} mails inside one another"
        )


@dataclass
class MailItem:
    """A message or an attachment. Text in a code page stays bytes until it is asked for."""

    values: "dict[int, str | bytes | int | MailItem]" = field(default_factory=dict)
    attachments: "list[MailItem]" = field(default_factory=list)

    def number(self, tag: Tag) -> int:
        return value if isinstance(value := self.values.get(tag), int) else 0

    def binary(self, tag: Tag) -> bytes:
        return value if isinstance(value := self.values.get(tag), bytes) else b""

    def text(self, tag: Tag, charsets: list[str]) -> str:
        if isinstance(value := self.values.get(tag), str):
            return value.rstrip("\0")
        data = self.binary(tag).rstrip(b"\0")
        fitting = (charset for charset in charsets if _fits(data, charset))
        return decoded(data, next(fitting, charsets[0] if charsets else None))

    def charsets(self) -> list[str]:
        """Those in which its text may be, the likeliest first. Outlook stores text in a code page
        of Windows, but often names only the one in which the mail travelled."""
        stated, travelled = self.number(Tag.CODE_PAGE), self.number(Tag.INTERNET_CODE_PAGE)
        place = locale.windows_locale.get(self.number(Tag.LOCALE), "")
        related = {other: page for page, (others, _) in _WINDOWS_PAGES.items() for other in others}
        local = [
            page
            for page, (_, places) in _WINDOWS_PAGES.items()
            if {place, place.partition("_")[0]} & {*places.split()}
        ]
        stated, sent = related.get(stated, stated), related.get(travelled, travelled)
        # Any bytes pass for Western text, so that default proves the least.
        pages = [sent, stated] if stated == 1252 and sent in _DOUBLE_BYTE else [stated, sent]
        pages = [page for page in (*pages, travelled, *local) if page not in (0, 1200, 20127)]
        return [code_page(page) for page in pages]


def _fits(data: bytes, charset: str) -> bool:
    try:
        data.decode(charset)
    except (UnicodeError, LookupError):
        return False
    return True


def as_mail(item: MailItem, outer_charsets: list[str] | None = None) -> Message:
    charsets = item.charsets() or outer_charsets or []
    only = item.attachments[0] if len(item.attachments) == 1 else None
    # A signed mail is kept whole, as its own only attachment.
    if only and only.text(Tag.MIME_TYPE, charsets) == "multipart/signed":
        try:
            parts = [message_from_bytes(only.binary(Tag.DATA).lstrip(b"\r\n"))]
        except (RecursionError, ValueError, TypeError):
            raise RefusalError(DAMAGED) from None
    else:
        parts = [_part("multipart/alternative", _bodies(item, charsets))]
        parts += [_attachment(attachment, charsets) for attachment in item.attachments]
    message = _part("multipart/mixed", parts)
    headers = item.text(Tag.HEADERS, charsets)
    # Exchange may put a line of its own first.
    received = HeaderParser().parsestr(headers[headers.rfind("\n", 0, headers.find(":")) + 1 :])
    message["Subject"] = _encoded(item.text(Tag.SUBJECT, charsets))
    message["From"] = _author(item, charsets, " ".join(str(received["From"] or "").split()))
    message["To"] = _encoded(" ".join(str(received["To"] or "").split()))
    message["Date"] = " ".join(str(received["Date"] or _submitted(item)).split())
    return message


def _encoded(text: str) -> str:
    return f"=?utf-8?b?{base64.b64encode(text.encode()).decode()}?="


def _author(item: MailItem, charsets: list[str], in_header: str) -> str:
    """Within a company, Exchange has addresses of its own in place of those of the internet."""
    author = (Tag.AUTHOR_NAME, Tag.AUTHOR_SMTP, Tag.AUTHOR_ADDRESS)
    sender = (Tag.SENDER_NAME, Tag.SENDER_SMTP, Tag.SENDER_ADDRESS)
    people = [[item.text(tag, charsets) for tag in tags] for tags in (author, sender)]
    for name, *addresses in people:
        for address in addresses:
            if "@" in address and not address.startswith("/"):
                return _encoded(f"{name} <{address}>")
        if "@" in in_header and name:
            break
    if in_header:
        return in_header if in_header.isascii() else _encoded(in_header)
    return _encoded(people[0][0] or people[1][0])


def _submitted(item: MailItem) -> str:
    """The sender's time zone is not stored, so it is this computer's, as Outlook would show it."""
    if ticks := item.number(Tag.SUBMITTED):
        with suppress(OverflowError, ValueError, OSError):
            moment = datetime(1601, 1, 1, tzinfo=UTC) + timedelta(microseconds=ticks // 10)
            # A draft has a day in the year 4501.
            return format_datetime(moment.astimezone()) if moment.year < 3000 else ""
    return ""


def _part(kind: str, content: bytes | list[Message]) -> Message:
    part = Message()
    part["Content-Type"] = kind
    if isinstance(content, bytes):
        part["Content-Transfer-Encoding"] = "base64"
        part.set_payload(base64.encodebytes(content).decode())
    else:
        for child in content:
            part.attach(child)
    return part


def _bodies(item: MailItem, charsets: list[str]) -> list[Message]:
    plain, html = item.text(Tag.BODY, charsets), item.values.get(Tag.HTML)
    if isinstance(html, bytes):
        travelled = item.number(Tag.INTERNET_CODE_PAGE)
        html = decoded_markup(html, code_page(travelled) if travelled else None)
    bodies = [_part("text/plain; charset=utf-8", plain.encode())] if plain.strip() else []
    if isinstance(html, str) and html.strip("\0"):
        bodies.append(_part("text/html; charset=utf-8", html.rstrip("\0").encode()))
    elif packed := item.binary(Tag.RTF):
        try:
            rich = decompress(packed)
        except Exception:  # It raises Exception itself.
            raise RefusalError(DAMAGED) from None
        bodies.append(_part("text/rtf", rich))
    return bodies or [_part("text/plain", b"")]


def _attachment(item: MailItem, charsets: list[str]) -> Message:
    content, method = item.values.get(Tag.DATA), item.number(Tag.METHOD)
    if isinstance(content, MailItem):
        part = _part("message/rfc822", [as_mail(content, charsets)])
    elif method in _BY_REFERENCE and not content:
        part = _part("message/external-body", [_part("application/octet-stream", b"")])
    else:
        kind = item.text(Tag.MIME_TYPE, charsets).lower()
        is_telling = kind.isascii() and kind.isprintable() and kind.startswith(("image/", "app"))
        part = _part(kind if is_telling else "application/octet-stream", item.binary(Tag.DATA))
    names = (item.text(tag, charsets) for tag in (Tag.LONG_NAME, Tag.SHORT_NAME, Tag.SHOWN_NAME))
    name = encode_rfc2231(next(filter(None, names), ""), "utf-8")
    if identity := item.text(Tag.CONTENT_ID, charsets):
        part["Content-ID"] = _encoded(identity)
    placing = "inline" if identity or method == _PASTED else "attachment"
    part["Content-Disposition"] = f"{placing}; filename*={name}"
    return part
