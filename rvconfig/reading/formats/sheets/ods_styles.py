"""The styles of an ods, as far as they strike, reword, colour or hide something."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from rvconfig.reading.formats import colors
from rvconfig.reading.formats.sheets.number_formats import telling
from rvconfig.reading.formats.sheets.sheet import CellColors, CellLook

_NAMESPACE = "{{urn:oasis:names:tc:opendocument:xmlns:{}:1.0}}"
OFFICE, STYLE, TABLE, TEXT, NUMBER = map(
    _NAMESPACE.format, ("office", "style", "table", "text", "datastyle")
)
DRAW, FORM, _FO = map(_NAMESPACE.format, ("drawing", "form", "xsl-fo-compatible"))
_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "inch": 72, "pt": 1, "pc": 12, "px": 0.75}
_NUMBER_STYLES = {f"{NUMBER}{kind}-style" for kind in ("number", "percentage", "currency", "text")}


class OdsStyles:
    def __init__(self) -> None:
        self._styles: dict[tuple[str, str | None], Element] = {}
        self._number_styles: dict[str | None, Element] = {}
        self.look = cache(self._look)
        self.strike = cache(self._strike)
        self.paint = cache(self._paint)
        self.points = cache(self._points)

    def add(self, root: Element) -> None:
        for style in root.iter():
            name, family = style.get(f"{STYLE}name"), style.get(f"{STYLE}family", "")
            if style.tag in _NUMBER_STYLES:
                self._number_styles[name] = style
            elif style.tag in (f"{STYLE}style", f"{STYLE}default-style"):
                self._styles[family, name] = style
                self._styles.setdefault((family, style.get(f"{STYLE}display-name", name)), style)

    def _lineage(self, family: str, name: str | None) -> Iterator[Element]:
        seen = set()
        while name not in seen and (style := self._styles.get((family, name))) is not None:
            yield style
            seen.add(name)
            name = style.get(f"{STYLE}parent-style-name")

    def _strike(self, family: str, name: str | None) -> bool | None:
        for style in self._lineage(family, name):
            for text in style.iterfind(f"{STYLE}text-properties"):
                lines = [text.get(f"{STYLE}text-line-through-{key}") for key in ("style", "type")]
                if any(lines):
                    return "none" not in lines
        return None

    def _paint(self, family: str, name: str | None) -> CellColors:
        """The ink of the style Default is that of the whole sheet, and no mark."""

        def first(key: str, family: str, name: str | None) -> str:
            values = (
                part.get(_FO + key) for style in self._lineage(family, name) for part in style
            )
            return colors.rgb(next(filter(None, values), ""))

        ink, usual = first("color", family, name), first("color", "table-cell", "Default")
        return CellColors("" if ink == usual else ink, first("background-color", family, name))

    def is_raised(self, name: str | None) -> bool:
        """Its position is "super", or a height above the line such as "33% 58%"."""
        texts = (s.find(f"{STYLE}text-properties") for s in self._lineage("text", name))
        positions = (text.get(f"{STYLE}text-position") for text in texts if text is not None)
        return bool(re.match("super|[1-9]", next(filter(None, positions), "")))

    def _look(self, name: str | None) -> CellLook:
        formats = (s.get(f"{STYLE}data-style-name") for s in self._lineage("table-cell", name))
        style = self._number_styles.get(next(filter(None, formats), None))
        code = None if style is None else telling(self._format_code(style))
        return CellLook(self._strike("table-cell", name), code)

    def _points(self, kind: str, name: str | None) -> float:
        """The height of a "row" or the width of a "column"."""
        key = "row-height" if kind == "row" else "column-width"
        for style in self._lineage(f"table-{kind}", name):
            for sizes in style.iterfind(f"{STYLE}table-{kind}-properties"):
                size = re.fullmatch(r"([0-9.]+)([a-z]*)", sizes.get(STYLE + key, ""))
                if size and sizes.get(f"{STYLE}use-optimal-{key}") != "true":
                    return float(size[1]) * _POINTS.get(size[2], 1)
        return float("inf")

    def conditions(self, name: str | None) -> list[Element]:
        style = self._styles.get(("table-cell", name))
        return [] if style is None else style.findall(f"{STYLE}map")

    def _format_code(self, style: Element) -> str:
        """The number style, spelled as Excel would."""
        sections = []
        for case in style.iterfind(f"{STYLE}map"):
            test = case.get(f"{STYLE}condition", "").replace(" ", "").replace("!=", "<>")
            other = self._number_styles.get(case.get(f"{STYLE}apply-style-name"))
            if other is not None:
                sections.append((f"[{test.removeprefix('value()')}]", _section(other)))
        usual = ["[>0]", "[<0]", "[=0]"][: len(sections)]
        if [test for test, _ in sections] in (usual, ["[>=0]"]):
            sections = [("", section) for _, section in sections]
        return ";".join([*(test + section for test, section in sections), _section(style)]) or '""'


def _section(style: Element) -> str:
    code = ""
    for piece in style:
        kind, text = piece.tag.removeprefix(NUMBER), (piece.text or "").replace('"', "''")
        if kind == "number":
            decimals = int(piece.get(f"{NUMBER}decimal-places", 0))
            digits = "0" * min(int(piece.get(f"{NUMBER}min-integer-digits", 1)), 20) or "#"
            for inside in sorted(piece, key=lambda e: -int(e.get(f"{NUMBER}position", 0))):
                if at := int(inside.get(f"{NUMBER}position", 0)):
                    digits = f'{digits[:-at]}"{inside.text or ""}"{digits[-at:]}'
            code += digits + ("." + "0" * min(decimals, 20) if decimals else "")
            code += "," * (piece.get(f"{NUMBER}display-factor", "1").partition(".")[0].count("000"))
        elif kind in ("scientific-number", "fraction"):
            code += "General"
        elif kind == "text-content":
            code += "@"
        elif kind == "currency-symbol":
            code += '"¤"'
        elif kind == "text":
            is_percent = style.tag == f"{NUMBER}percentage-style"
            code += '"{}"'.format(text.replace("%", '"%"') if is_percent else text)
    return code
