"""Bring the rows of an xlsx sheet into the one spelling that regular expressions can search.

Searching is ten times quicker than parsing. The usual producers write that spelling already:
UTF-8, no prefixes, double quotes, and `r` first on every row and cell.
"""

import re
from html import escape
from xml.etree.ElementTree import Element, fromstring
from xml.parsers import expat

from rvconfig.cells import column_letter
from rvconfig.reading.formats.sheets.sheet import area_of

_OTHER_ENCODING = re.compile(rb"<\?xml[^>]*encoding\s*=\s*.(?!utf-8)", re.IGNORECASE)
_ODD_SPELLINGS = (
    (b"<", rb'<c(?! r="[A-Z])[\s/>]'),
    (b"<", rb'<row(?! r=")'),
    (b"!", rb"<!"),
    (b"'", rb"='[^<>]*>"),
    (b" ", rb'=\s+"[^<>]*>'),
    (b" ", rb' ="[^<>]*>'),
    (b"\n", rb"\n[^<>=]*=[^<>]*>"),
    (b"\t", rb"\t[^<>=]*=[^<>]*>"),
)
"""Each with a byte that it needs, which is quicker to look for."""


def split_sheet(xml: bytes) -> tuple[Element, bytes]:
    """The sheet without its rows, and the rows."""
    frame, rows = _parted(xml)
    if (
        not rows
        or _OTHER_ENCODING.match(xml)
        or any(byte in rows and re.search(odd, rows) for byte, odd in _ODD_SPELLINGS)
    ):
        frame, rows = _parted(_respelled(xml))
    return fromstring(frame), rows


def _parted(xml: bytes) -> tuple[bytes, bytes]:
    start, end = xml.find(b"<sheetData>"), xml.rfind(b"</sheetData>")
    if min(start, end) < 0:
        return xml, b""
    start += len(b"<sheetData>")
    return xml[:start] + xml[end:], xml[start:end]


def _respelled(xml: bytes) -> bytes:
    pieces: list[str] = []
    row, column = 0, -1

    def start(tag: str, given: dict[str, str]) -> None:
        nonlocal row, column
        tag = tag.rpartition(":")[2]
        kept = {key: value for key, value in given.items() if ":" not in key and key != "xmlns"}
        if tag == "row":
            row, column = int(kept.pop("r", row + 1)), -1
            kept = {"r": str(row), **kept}
        elif tag == "c":
            stated = kept.pop("r", "").upper()
            column = area_of(stated).left if stated else column + 1
            kept = {"r": stated or f"{column_letter(column)}{row}", **kept}
        attributes = "".join(f' {key}="{escape(value)}"' for key, value in kept.items())
        pieces.append(f"<{tag}{attributes}>")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: pieces.append(f"</{tag.rpartition(':')[2]}>")
    parser.CharacterDataHandler = lambda text: pieces.append(escape(text, quote=False))
    parser.Parse(xml, True)
    return "".join(pieces).encode()
