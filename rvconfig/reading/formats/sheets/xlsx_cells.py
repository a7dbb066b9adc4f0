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

_LOOSE_ATTRIBUTE = re.compile(rb'=(?:(?!")|(?<=\s=))[^<>]*>')
_ODD_TAG = re.compile(rb'<(?:c(?! r="[A-Z])[\s/>]|row(?! r=")|[!?]|[a-z0-9]++:)', re.IGNORECASE)
_OTHER_ENCODING = re.compile(rb"<\?xml[^>]*encoding\s*=\s*.(?!utf-8)", re.IGNORECASE)


def split_sheet(xml: bytes) -> tuple[Element, bytes]:
    """The sheet without its rows, and the rows."""
    start, end = xml.find(b"<sheetData>"), xml.rfind(b"</sheetData>")
    if (
        min(start, end) < 0
        or _OTHER_ENCODING.match(xml)
        or _ODD_TAG.search(xml, start, end)
        or _LOOSE_ATTRIBUTE.search(xml, start, end)
        or xml.find(b"\t", start, end) >= 0
        or re.compile(rb"\n[^<>]*=").search(xml, start, end)
    ):
        xml = _respelled(xml)
        start, end = xml.find(b"<sheetData>"), xml.rfind(b"</sheetData>")
    if start < 0:
        return fromstring(xml), b""
    start += len(b"<sheetData>")
    return fromstring(xml[:start] + xml[end:]), xml[start:end]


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
