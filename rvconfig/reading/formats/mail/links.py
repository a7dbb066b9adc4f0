"""Attachments that are only links: the file lies on a server, and the mail does not hold it."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from rvconfig.reading.document import Document
from rvconfig.reading.formats.markup.flow import Block, FlowLine
from rvconfig.reading.formats.markup.html_look import HtmlLook
from rvconfig.reading.formats.markup.web_page import Link

_MOST_NAMED = 5
_ADDRESS = re.compile(r"https?://[^\s<>\"]+")
_FILE_NAME = re.compile(r"[^/\\]{1,200}\.(xls[xmb]?|ods|csv|docx?|odt|rtf|zip|pdf)", re.I)
_SHARED_FILE = re.compile(
    r"[/.](?:"
    r"sharepoint\.\w+/(?::[xwbfuit]:/|\S{0,500}?(?:\.(?:xls|doc|pdf|csv|zip)|guestaccess|/download))"
    r"|1drv\.ms/|onedrive\.live\.com/\S|drive\.google\.com/\S"
    r"|docs\.google\.com/(?:spreadsheets|document|file)/"
    r"|dropbox\.com/(?:s|sh|scl|t|l)/|we\.tl/|wetransfer\.com/downloads/|box\.com/(?:s|shared)/"
    r"|icloud\.com/(?:attachment|iclouddrive)/|swisstransfer\.com/d/|sharefile\.(?:com|eu)/\S"
    r"|gigafile\.nu/\S|firestorage\.jp/download/|pan\.baidu\.com/s/|mail\.qq\.com/\S{0,20}ftn"
    r")",
    re.I,
)


def only_linked(name: str) -> str:
    return f"has only a link to {name[:120]}; download the file and check it on its own"


def is_shortcut(name: str, data: bytes) -> bool:
    is_named = name.lower().endswith((".url", ".lnk", ".webloc", ".gsheet", ".gdoc"))
    return is_named or b"[InternetShortcut]" in data[:200]


def name_linked_files(document: Document, body: list[Block], anchors: list[Link]) -> None:
    """A link in an earlier mail gets only a notice, and one in a signature nothing."""
    attached = {name.casefold() for name, _ in document.attachments}
    names: dict[str, Link] = {}
    # A card links the same file from its icon and from its name.
    for link in sorted([*anchors, *_written_out(body)], key=lambda link: not link.text):
        is_in_view = not link.look.removed and (link.look.file_card or not link.look.signature)
        if is_in_view and _leads_to_file(link) and link.text.casefold() not in attached:
            names.setdefault(link.address, link)
    for link in sorted(names.values(), key=lambda link: link.look.quoted)[:_MOST_NAMED]:
        # A program may both list the file as an attachment and link it in the text.
        if (sentence := only_linked(_name(link))) not in document.unread + document.notices:
            (document.notices if link.look.quoted else document.unread).append(sentence)


def _written_out(body: list[Block]) -> Iterator[Link]:
    for line in body:
        if isinstance(line, FlowLine) and "://" in (text := line.text()):
            look = HtmlLook(quoted=line.quoted or text.startswith(">"), signature=line.margin)
            yield from (Link(address, "", look) for address in _ADDRESS.findall(text))


def _leads_to_file(link: Link) -> bool:
    # Mail filters put the address inside one of their own.
    if _SHARED_FILE.search(unquote(link.address[:2_000])):
        return True
    if link.look.file_card:
        return bool(link.text)
    # Terms and brochures are linked as PDF too, but have no number in their names but the year.
    file = _FILE_NAME.fullmatch(link.text)
    is_numbered = re.search(r"\d{3}", re.sub(r"(?<!\d)20\d\d(?!\d)", "", link.text))
    return bool(file and (file[1].lower() != "pdf" or is_numbered))


def _name(link: Link) -> str:
    if _FILE_NAME.fullmatch(link.text) or (link.text and link.look.file_card):
        return link.text
    host = re.search(r"//([^/?#]*)", link.address)
    return f"a file at {host[1]}" if host else "a file"
