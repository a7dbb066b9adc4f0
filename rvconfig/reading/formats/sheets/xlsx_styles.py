"""The styles and rich texts of an xlsx, as far as they strike or reword a cell."""

import re
from xml.etree.ElementTree import Element

from rvconfig.reading.formats.sheets.number_formats import telling
from rvconfig.reading.formats.sheets.package import is_on
from rvconfig.reading.formats.sheets.sheet import Look, Run

_BUILT_IN_PERCENT = {"9": "0%", "10": "0.00%", "67": "0%", "68": "0.00%"}
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")


def _strike(font: Element | None) -> bool | None:
    strike = None if font is None else font.find("{*}strike")
    return None if strike is None else is_on(strike.get("val", "1"))


def cell_looks(styles: Element) -> dict[int, Look]:
    """By the index that cells name; only the styles that strike or reword."""
    fonts = styles.iterfind("{*}fonts//{*}font")
    struck = {str(index) for index, font in enumerate(fonts) if _strike(font)}
    formats = _BUILT_IN_PERCENT | {
        code.get("numFmtId", ""): code.get("formatCode", "")
        for code in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    named = {str(i): xf for i, xf in enumerate(styles.iterfind("{*}cellStyleXfs/{*}xf"))}

    def inherited(xf: Element, key: str, applies: str) -> str:
        own, parent = xf.get(key, "0"), named.get(xf.get("xfId", "0"))
        if own != "0" or parent is None or is_on(xf.get(applies)):
            return own
        return parent.get(key, "0")

    looks = {
        index: Look(
            inherited(xf, "fontId", "applyFont") in struck or None,
            telling(formats.get(inherited(xf, "numFmtId", "applyNumberFormat"))),
        )
        for index, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }
    return {index: look for index, look in looks.items() if any(look)}


def conditional_look(dxf: Element) -> Look:
    code = dxf.find("{*}numFmt")
    return Look(_strike(dxf.find("{*}font")), None if code is None else code.get("formatCode"))


def runs_of(text: Element) -> list[Run]:
    """A run with a font of its own takes nothing from the cell's, so it is struck only if it
    says so. Phonetic guides are left out."""
    runs = []
    for piece in text:
        tag = piece.tag.rpartition("}")[2]
        if tag in ("t", "r"):
            font = piece.find("{*}rPr")
            words = (piece.text if tag == "t" else piece.findtext("{*}t")) or ""
            words = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), words)
            is_raised = piece.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
            runs.append(Run(words, None if font is None else bool(_strike(font)), is_raised))
    return runs
