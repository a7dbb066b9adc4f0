"""A mail (.eml, winmail.dat) or a web archive (MHTML): the body once, and the attached files."""

import base64
import binascii
import codecs
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from email import message_from_bytes, policy
from email.generator import BytesGenerator
from email.header import decode_header
from email.message import Message
from email.utils import getaddresses, parsedate_to_datetime
from urllib.parse import unquote, unquote_to_bytes

from rvconfig.base import limits
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.formats.kinds import WINMAIL, is_picture
from rvconfig.reading.formats.mail import links, pictures, winmail
from rvconfig.reading.formats.mail.body import (
    BODY_TYPES,
    as_seen,
    body_blocks,
    mark_signature,
    parameter,
    payload,
)
from rvconfig.reading.formats.markup.flow import Block, FlowLine, Run, lay_out
from rvconfig.reading.formats.markup.web_page import Link, Picture, WebPage
from rvconfig.reading.formats.text.charsets import decoded
from rvconfig.reading.refusals import TOO_DEEP, RefusalError

_NO_ORDER_TYPES = re.compile(
    r"application/(?:x-)?(?:pkcs7-signature|pgp-signature|pgp-keys|applefile)$"
)
_NO_ORDER_STARTS = (b"BEGIN:VCARD", b"-----BEGIN PGP SIGNATURE", b"ISO-10303-21;")
_ENCRYPTED_TYPES = re.compile(r"multipart/encrypted|application/(?:x-)?pkcs7-mime")
_EXCEL_SHEET = re.compile(r'<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource\s+HRef="([^"]*)"')
_DATA_ADDRESS = re.compile(r"data:image/[\w.+-]+;base64,", re.I)


def read(data: bytes) -> Document:
    return read_message(parse(data))


def parse(data: bytes) -> Message:
    if data.startswith(WINMAIL):
        return winmail.unpacked(data)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # Saved again by an editor.
        data = decoded(data).encode()
    try:
        # The older policy takes any header, where the newer one raises errors of many kinds.
        return message_from_bytes(
            data.removeprefix(codecs.BOM_UTF8).lstrip(b"\r\n"), policy=policy.compat32
        )
    except RecursionError:
        raise RefusalError(TOO_DEEP) from None
    except (ValueError, TypeError):
        raise RefusalError("is a damaged mail") from None


def read_message(message: Message) -> Document:
    sender = _header(message, "From")
    is_saved_page = not message["To"] and (not sender or "Saved by" in sender)
    if is_saved_page and message.get_content_type() == "multipart/related":
        return _web_archive(message)
    mail = _Mail()
    blocks = mail.blocks(message, 0)
    mark_signature(blocks)
    mail.enclose(blocks)
    if subject := _header(message, "Subject"):
        blocks.insert(0, FlowLine([Run(f"Subject: {subject}")]))
    body = DocumentPart("body", is_body=True, sender=_sender(message), sent=_day_sent(message))
    body.recipients = _header(message, "To")[:1_000]
    mail.document.parts.append(lay_out(blocks, body))
    return mail.document


def _sender(message: Message) -> str:
    text = _header(message, "From")[:1_000]
    # Programs leave commas and brackets in a name unquoted, which the standard's parser trips on.
    if found := re.fullmatch(r"([^<>]*)<([^<>]*)>.*", text):
        name, address = re.sub(r'\\(.)|"', r"\1", found[1]).strip(" '"), found[2].strip()
    else:
        name, address = (
            next(iter(getaddresses([text[:300]])), ("", "")) if "@" in text else (text, "")
        )
    return f"{name} <{address}>" if name and address and name != address else address or name


def _day_sent(message: Message) -> str:
    """By the sender's own clock."""
    try:
        return parsedate_to_datetime(_header(message, "Date")).date().isoformat()
    except (ValueError, OverflowError, IndexError):
        return ""


def _web_archive(message: Message) -> Document:
    """Each page is a part: Excel saves one for each sheet, beside the frames that show them."""
    if _is_cut_short(message):
        raise RefusalError("is damaged: it breaks off before its end")
    pages = [part for part in message.walk() if part.get_content_type() == "text/html"]
    styles = [part for part in message.walk() if part.get_content_type() == "text/css"]
    css = "".join(payload(part).decode("latin-1") for part in styles)
    index = payload(pages[0]).decode("utf-8", "replace") if pages else ""
    sheets = {_file_name(path): name for name, path in _EXCEL_SHEET.findall(index)}
    document = Document()
    for number, page in enumerate(pages, 1):
        file_name = _file_name(_header(page, "Content-Location"))
        if file_name in sheets or not sheets:
            name = sheets.get(file_name) or (f"page {number}" if len(pages) > 1 else "")
            part = lay_out(body_blocks(page, css, is_mail=False), DocumentPart(name))
            part.hidden = b"<x:Visible>SheetHidden" in payload(page) and bool(sheets)
            document.parts.append(part)
    return document


def _file_name(address: str) -> str:
    return unquote(address).replace("\\", "/").rpartition("/")[2]


def _is_cut_short(part: Message) -> bool:
    return any("Boundary" in type(defect).__name__ for defect in part.defects)


def _words(value: object) -> str:
    """A header's text, whether in encoded words or in raw bytes."""
    try:
        pieces = decode_header(value)  # type: ignore[arg-type]
    except Exception:  # The errors for a broken encoded word are of many kinds.
        return str(value)
    texts = (text if isinstance(text, str) else decoded(text, label) for text, label in pieces)
    return " ".join("".join(texts).split())


def _header(part: Message, name: str) -> str:
    return _words(part.get(name, ""))


def _given_name(part: Message) -> str:
    try:
        name = part.get_filename("")
    except (ValueError, TypeError):
        return ""
    if "\ufffd" in name:  # Written in raw bytes, which only the whole header still has.
        raw = re.search(r'name="([^"]+)"', _header(part, "Content-Disposition"))
        name = raw[1] if raw else name
    return _words(name).replace("\\", "/").rpartition("/")[2]


def _children(part: Message) -> Iterator[Message]:
    inside = part.get_payload() if part.is_multipart() else []
    yield from (child for child in inside if isinstance(child, Message))


class _Mail:
    def __init__(self) -> None:
        self.document = Document()
        self.files: list[tuple[Message, bool]] = []
        """Each attachment, and whether it came as a part of the text."""
        self.links: list[Link] = []
        self.pictures: list[Picture] = []

    def blocks(self, part: Message, depth: int, *, is_embedded: bool = False) -> list[Block]:
        """What the part adds to the body."""
        if depth > limits.MARKUP_DEPTH:
            raise RefusalError(TOO_DEEP)
        kind = part.get_content_type()
        if _ENCRYPTED_TYPES.match(kind):
            self.document.unread.append(
                "is encrypted or sealed with a signature; save the order from your mail program"
            )
        elif kind.startswith("multipart/"):
            return self._multipart(part, depth + 1)
        elif kind in BODY_TYPES and not _is_attached(part):
            blocks = body_blocks(part)
            if isinstance(blocks, WebPage):
                self.links += blocks.links
                self.pictures += blocks.pictures
            return blocks
        elif not _NO_ORDER_TYPES.match(kind):
            self.files.append((part, is_embedded))
        return []

    def _multipart(self, part: Message, depth: int) -> list[Block]:
        if _is_cut_short(part):
            raise RefusalError("is a damaged mail: it breaks off before its end")
        kind, children = part.get_content_subtype(), list(_children(part))
        packed = [child for child in children if _is_winmail(child)]
        bodies = [
            self.blocks(child, depth, is_embedded=kind == "related")
            for child in children
            if child not in packed
        ]
        blocks = as_seen(bodies) if kind == "alternative" else [b for body in bodies for b in body]
        for child in packed:
            blocks = self._with_winmail(blocks, child, depth)
        return blocks

    def _with_winmail(self, plain: list[Block], part: Message, depth: int) -> list[Block]:
        """Outlook packs the formatted text and the attachments of the same mail into it. One with
        another text, or a damaged one, is an attachment like any other."""
        inner = _Mail()
        try:
            rich = inner.blocks(winmail.unpacked(payload(part)), depth)
            own, packed = _vocabulary(plain), _vocabulary(rich)
            is_same_mail = not own or len(own & packed) >= 0.8 * len(packed)
        except RefusalError:
            is_same_mail = False
        if not is_same_mail:
            self.files.append((part, False))
            return plain
        self.files += inner.files
        self.links += inner.links
        self.pictures += inner.pictures
        self.document.unread += inner.document.unread
        return as_seen([plain, rich])

    def enclose(self, body: list[Block]) -> None:
        """Hand the document the files that may hold an order, and name those that are not there."""
        shown = {unquote(picture.source).lower(): picture for picture in reversed(self.pictures)}
        for number, (part, is_embedded) in enumerate(self.files, 1):
            name = _given_name(part) or f"attachment {number}"
            data = _content(part)
            if _is_link(part, data):
                self.document.unread.append(links.only_linked(name))
            elif is_picture(data) or part.get_content_maintype() == "image":
                place = shown.get(f"cid:{_header(part, 'Content-ID').strip('<>').lower()}")
                is_inline = part.get_content_disposition() == "inline" or part["Content-ID"]
                self._add_picture(name, data, place, is_inline=bool(is_embedded or is_inline))
            elif not data.removeprefix(codecs.BOM_UTF8).startswith(_NO_ORDER_STARTS):
                self._attach(name, data)
        pasted = (picture for picture in self.pictures if _DATA_ADDRESS.match(picture.source))
        for number, place in enumerate(pasted, 1):
            with suppress(binascii.Error):
                data = base64.b64decode(unquote_to_bytes(place.source.partition(",")[2]) + b"==")
                self._add_picture(f"picture {number}", data, place, is_inline=True)
        links.name_linked_files(self.document, body, self.links)

    def _add_picture(self, name: str, data: bytes, place: Picture | None, is_inline: bool) -> None:
        worth = pictures.worth_of(name, data, place, is_inline=is_inline)
        if worth is pictures.Worth.READING and place and place.look.quoted:
            self.document.unread.append(
                f"shows the picture {name} in an earlier mail; if it is the order, save it and "
                "check it on its own"
            )
        elif worth is pictures.Worth.READING:
            self._attach(name, data)
        elif worth is pictures.Worth.NAMING:
            self.document.notices.append(f"shows the picture {name}, which is not read")

    def _attach(self, name: str, data: bytes) -> None:
        if data.strip():
            self.document.attach(name, data)
        else:
            self.document.unread.append(f"has the attachment {name}, which came empty")


def _vocabulary(blocks: list[Block]) -> set[str]:
    cells = (str(cell) for row in lay_out(blocks, DocumentPart()).rows for cell in row)
    return {word for cell in cells for word in re.findall(r"\w+", cell)}


def _is_winmail(part: Message) -> bool:
    is_named = "tnef" in part.get_content_type() or _given_name(part).lower().endswith(".dat")
    return is_named and payload(part).startswith(WINMAIL)


def _is_link(part: Message, data: bytes) -> bool:
    is_elsewhere = part["X-Mozilla-Cloud-Part"] or part["X-Mozilla-External-Attachment-URL"]
    is_external = part.get_content_type() == "message/external-body"
    return bool(is_elsewhere) or is_external or links.is_shortcut(_given_name(part), data)


def _content(part: Message) -> bytes:
    data = _attached_mail(part) if part.is_multipart() else payload(part)
    if part.get_content_maintype() == "text" and (label := _charset(part)):
        is_text = not data.startswith((b"PK", b"%PDF", b"\xd0\xcf", b"{\\rtf"))
        return decoded(data, label).encode("utf-8-sig") if is_text and data else data
    return data


def _charset(part: Message) -> str | None:
    """Only where it says more than the default that mail programs give any file."""
    label = parameter(part, "charset")
    return None if label in ("", "us-ascii", "utf-8", "iso-8859-1") else label


def _is_attached(part: Message) -> bool:
    return part.get_content_disposition() == "attachment" or bool(_given_name(part))


def _attached_mail(part: Message) -> bytes:
    written = io.BytesIO()
    for inner in _children(part):
        try:
            # Against the standard, some programs encode an attached mail as they would a file.
            if _header(part, "Content-Transfer-Encoding").lower() == "base64" and not inner.keys():
                return base64.b64decode(payload(inner))
            if any(map(_is_cut_short, inner.walk())):
                return b""
            written.write(b"MIME-Version: 1.0\n")
            BytesGenerator(written, mangle_from_=False, maxheaderlen=0).flatten(inner)
        except Exception:  # The errors for a part that cannot be written are of many kinds.
            return b""
    return written.getvalue()
