"""Tell a file's format from its content."""

import codecs
import io
import re
import zipfile
from enum import Enum

from rvconfig.reading.formats import edi
from rvconfig.reading.refusals import RefusalError

START_BYTES = 262_144
"""Enough for a mail's headers, to which every server on the way adds."""
WINMAIL = b"\x78\x9f\x3e\x22"
"""The start of a mail in Outlook's own packing."""


class Kind(Enum):
    """For all but text and workbooks, the value names the module that reads the format."""

    TEXT = "text"
    WORKBOOK = "workbook"
    ZIP = "zipped"
    PDF = "pdf.reader"
    PICTURE = "scan.reader"
    MAIL = "mail.message"
    OUTLOOK = "mail.outlook"
    WORD = "markup.word"
    ODT = "markup.odt"
    RTF = "markup.rtf"
    HTML = "markup.web_page"
    XML = "xml_documents"


_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM.{4}\x00{4}|RIFF.{4}WEBP"
    rb"|.{4}ftyp(?:hei|avif|mif1)",
    re.S,
)
_PDF = re.compile(rb"^[\s\0\xef\xbb\xbf]*%PDF-\d", re.M)
_OTHER_FILES = {
    b"Rar!\x1a": "is a RAR archive; unpack it, and check the order's file",
    b"7z\xbc\xaf": "is a 7-Zip archive; unpack it, and check the order's file",
}
_PROLOG = re.compile(r"(?:\s+|<\?.*?>|<!--.*?-->)*+", re.S)
_PAGE_START = re.compile(
    r"<(?:!doctype\s+html|html|head|body|meta|title|style|link|table|thead|tbody|tr|div)[\s>/]",
    re.I,
)
_FRAGMENT = re.compile(r'[^<",;\t]{0,200}<[a-z][a-z0-9]*[\s>/]', re.I)
_BLOCK_TAG = re.compile(r"<(?:table|br)[\s>/]|</(?:p|div|li|pre|h\d)>", re.I)
_XML_START = re.compile(
    r"<!DOCTYPE\s|<[\w:.-]+\s[^<>]*xmlns|<[\w:.-]+>\s*<[\w:.-]+[\s>/]|<(?:cXML|ORDER)\s"
)
_HEADERS = re.compile(r"(?:From .*\n)?((?:[!-9;-~]+:.*\n(?:[ \t]+\S.*\n|[ \t]+\r?\n)*+)++)")
_TRANSPORT_HEADERS = {"mime-version", "content-type", "received", "message-id", "return-path"}
_LETTER_HEADERS = {"from", "to", "cc", "bcc", "reply-to", "subject", "date"}


def is_picture(data: bytes) -> bool:
    return bool(_PICTURE.match(data))


def is_container(start: bytes) -> bool:
    """Whether it takes the whole file to tell its kind."""
    return start.startswith((_ZIP, _OLE))


def kind_of(data: bytes) -> Kind:
    """Refuses the formats that we know and do not read."""
    if data.startswith(_ZIP):
        return _zip_kind(data)
    if data.startswith(_OLE):
        return _ole_kind(data)
    if is_picture(data):
        return Kind.PICTURE
    for mark, refusal in _OTHER_FILES.items():
        if data.startswith(mark):
            raise RefusalError(refusal)
    text = _as_text(data[:START_BYTES])
    if data.startswith(WINMAIL) or _is_mail(text):
        return Kind.MAIL
    if _PDF.search(data[:1_024]):
        return Kind.PDF
    return Kind.RTF if text.lstrip().startswith("{\\rtf") else _markup_kind(text)


def _as_text(start: bytes) -> str:
    """Good enough to find ASCII marks in."""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return start.decode("utf-16", "replace")
    if start.startswith((b"<\0", b"\0<")):
        return start.decode("utf-16-le" if start[0] else "utf-16-be", "replace")
    return start.removeprefix(codecs.BOM_UTF8).decode("latin-1")


def _is_mail(text: str) -> bool:
    """A mail pasted with the few headers that a program shows is text: its first lines may be
    the order's."""
    text = text if "\n" in text else text.replace("\r", "\n")
    if not (block := _HEADERS.match(text.lstrip("\r\n"))):
        return False
    names = {name.lower() for name in re.findall(r"^([!-9;-~]+):", block[1], re.M)}
    if names & _TRANSPORT_HEADERS - {"received"}:
        return True
    has_mail_date = re.search(r"^date:.*\d\d:\d\d:\d\d [-+A-Z]", block[1], re.M | re.I)
    return bool(has_mail_date) and "from" in names and names <= _LETTER_HEADERS | {"received"}


def _markup_kind(text: str) -> Kind:
    prolog = _PROLOG.match(text)
    body = text[prolog.end() if prolog else 0 :]
    if _PAGE_START.match(body):
        return Kind.HTML
    if text.lstrip().startswith("<?xml"):
        return Kind.XML
    is_xml = _XML_START.match(body)
    if _FRAGMENT.match(body) and _BLOCK_TAG.search(body) and not (is_xml and "xmlns" in is_xml[0]):
        return Kind.HTML
    if is_xml:
        return Kind.XML
    edi.refuse_text(text)
    return Kind.TEXT


def _zip_kind(data: bytes) -> Kind:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception:  # zipfile has no one error for a broken archive.
        if b"word/" in data:
            raise RefusalError("is a damaged Word document") from None
        if b"opendocument.text" in data[:200]:
            raise RefusalError("is a damaged OpenDocument text") from None
        return Kind.WORKBOOK
    names = archive.namelist()
    if "[Content_Types].xml" in names or "_rels/.rels" in names:
        folders = {name.partition("/")[0] for name in names}
        if "ppt" in folders:
            raise RefusalError("is a presentation; save it as PDF")
        return Kind.WORD if "word" in folders else Kind.WORKBOOK
    open_document = _open_document_type(archive) if "content.xml" in names else b""
    if open_document.startswith(b"text"):
        return Kind.ODT
    if open_document.startswith((b"presentation", b"graphics")):
        raise RefusalError("is a presentation or a drawing; save it as PDF")
    if "word/document.xml" in names:
        return Kind.WORD
    return Kind.WORKBOOK if {"content.xml", "xl/workbook.xml"} & {*names} else Kind.ZIP


def _open_document_type(archive: zipfile.ZipFile) -> bytes:
    """Such as "text-template" or "spreadsheet"."""
    try:
        with archive.open("mimetype") as file:
            return file.read(100).strip().removeprefix(b"application/vnd.oasis.opendocument.")
    except Exception:  # As above.
        return b""


def _ole_kind(data: bytes) -> Kind:
    """By the names of its streams; parsing the container is left to an isolated process."""

    def has_stream(name: str) -> bool:
        # A directory entry is the name, padded to 64 bytes, and then the name's length.
        encoded = name.encode("utf-16-le") + b"\0\0"
        entry = re.escape(encoded) + b".{%d}" % (64 - len(encoded))
        return bool(re.search(entry + re.escape(bytes([len(encoded), 0, 2])), data, re.S))

    # Asked first, as a mail may have either of the others attached.
    if has_stream("__properties_version1.0"):
        return Kind.OUTLOOK
    if has_stream("WordDocument") and not has_stream("Workbook"):
        raise RefusalError("is a Word document in the old format; save it as .docx or PDF")
    return Kind.WORKBOOK
