"""The styles and rich texts of an xlsx, as far as they strike, reword or colour a cell."""

import colorsys
import re
from xml.etree.ElementTree import Element

from rvconfig.reading.formats import colors
from rvconfig.reading.formats.sheets.number_formats import telling
from rvconfig.reading.formats.sheets.package import is_on
from rvconfig.reading.formats.sheets.sheet import CellColors, CellLook, CellRun

_BUILT_IN_PERCENT = {"9": "0%", "10": "0.00%", "67": "0%", "68": "0.00%"}
_THEME_ORDER = (
    "lt1",
    "dk1",
    "lt2",
    "dk2",
    *(f"accent{n}" for n in range(1, 7)),
    "hlink",
    "folHlink",
)
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")


def _strike(font: Element | None) -> bool | None:
    strike = None if font is None else font.find("{*}strike")
    return None if strike is None else is_on(strike.get("val", "1"))


class XlsxStyles:
    def __init__(self, styles: Element, theme: Element) -> None:
        self._styles = styles
        self._named = {str(i): xf for i, xf in enumerate(styles.iterfind("{*}cellStyleXfs/{*}xf"))}
        self._fonts = {str(i): font for i, font in enumerate(styles.iterfind("{*}fonts//{*}font"))}
        self._cell_styles = styles.findall("{*}cellXfs/{*}xf")
        self._indexed = [color.get("rgb") for color in styles.iterfind(".//{*}rgbColor")]
        self._theme = {"0": colors.WHITE, "1": colors.BLACK} | {
            str(index): colors.rgb(color.get("lastClr") or color.get("val"))
            for index, name in enumerate(_THEME_ORDER)
            for color in theme.iterfind(f"{{*}}themeElements/{{*}}clrScheme/{{*}}{name}/*")
        }
        self._usual_ink = ""
        self._usual_ink = self._ink(self._fonts.get("0"))
        self.conditional = styles.findall("{*}dxfs/{*}dxf")

    def _inherited(self, xf: Element, key: str, applies: str) -> str:
        own, parent = xf.get(key, "0"), self._named.get(xf.get("xfId", "0"))
        if own != "0" or parent is None or is_on(xf.get(applies)):
            return own
        return parent.get(key, "0")

    def _font(self, xf: Element) -> Element | None:
        return self._fonts.get(self._inherited(xf, "fontId", "applyFont"))

    def looks(self) -> dict[int, CellLook]:
        """By the index that cells name; only the styles that strike or reword."""
        formats = _BUILT_IN_PERCENT | {
            code.get("numFmtId", ""): code.get("formatCode", "")
            for code in self._styles.iterfind("{*}numFmts/{*}numFmt")
        }
        looks = {
            index: CellLook(
                _strike(self._font(xf)) or None,
                telling(formats.get(self._inherited(xf, "numFmtId", "applyNumberFormat"))),
            )
            for index, xf in enumerate(self._cell_styles)
        }
        return {index: look for index, look in looks.items() if any(look)}

    def paints(self) -> dict[int, CellColors]:
        """By the index that cells name; only the styles whose colours differ from the default."""
        listed = enumerate(self._styles.iterfind("{*}fills/{*}fill"))
        fills = {str(index): self._fill(fill) for index, fill in listed}
        paints = {
            index: CellColors(
                self._ink(self._font(xf)), fills.get(self._inherited(xf, "fillId", "applyFill"), "")
            )
            for index, xf in enumerate(self._cell_styles)
        }
        return {i: paint for i, paint in paints.items() if paint != paints[0] and paint.described()}

    def conditional_paint(self, dxf: Element) -> CellColors:
        """A conditional style keeps a plain fill's colour in bgColor, not fgColor."""
        fill = self._color(dxf.find("{*}fill/{*}patternFill/{*}bgColor"))
        return CellColors(self._ink(dxf.find("{*}font")), fill or self._fill(dxf.find("{*}fill")))

    def _ink(self, font: Element | None) -> str:
        ink = "" if font is None else self._color(font.find("{*}color"))
        return "" if ink == self._usual_ink else ink

    def _fill(self, fill: Element | None) -> str:
        if fill is None:
            return ""
        if (pattern := fill.find("{*}patternFill")) is None:
            stops = map(self._color, fill.iterfind(".//{*}stop/{*}color"))
            return next((stop for stop in stops if colors.described(fill=stop)), "")
        kind, color = pattern.get("patternType", "none"), self._color(pattern.find("{*}fgColor"))
        if kind in ("none", "solid"):
            return color if kind == "solid" else ""
        return color if colors.described(fill=color) else colors.GREY

    def _color(self, color: Element | None) -> str:
        if color is None:
            return ""
        base, index = colors.rgb(color.get("rgb")), color.get("indexed", "")
        if "theme" in color.attrib:
            base = self._theme.get(color.attrib["theme"]) or base or colors.GREY
        elif not base and index.isdecimal() and int(index) < 64:  # The others are automatic.
            own = self._indexed[int(index) :][:1]
            base = colors.rgb(own[0]) if own else _standard_color(int(index))
        return _tinted(base, color.get("tint", "")) if base else ""

    def runs(self, text: Element) -> list[CellRun]:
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
                struck = None if font is None else bool(_strike(font))
                runs.append(CellRun(words, struck, is_raised, self._ink(font)))
        return runs


def conditional_look(dxf: Element) -> CellLook:
    code = dxf.find("{*}numFmt")
    return CellLook(_strike(dxf.find("{*}font")), None if code is None else code.get("formatCode"))


def _standard_color(index: int) -> str:
    """Of Excel 97's palette, whose first eight colours come twice."""
    if index in (0, 1, 8, 9):
        return colors.WHITE if index % 2 else colors.BLACK
    from xlrd.formatting import excel_default_palette_b8  # Late, as few files need it.

    return colors.mixed(excel_default_palette_b8[index - 8 if index >= 8 else index])


def _tinted(color: str, tint: str) -> str:
    """A tint from -1 to 1 moves the lightness towards black or white."""
    if not re.fullmatch(r"-?[0-9]*\.?[0-9]+(?:[eE]-?[0-9]{1,2})?", tint):
        return color
    share = max(-1, min(float(tint), 1))
    hue, light, saturation = colorsys.rgb_to_hls(*(c / 255 for c in bytes.fromhex(color[1:])))
    light += share * (light if share < 0 else 1 - light)
    return colors.mixed([round(255 * c) for c in colorsys.hls_to_rgb(hue, light, saturation)])
