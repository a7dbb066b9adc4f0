"""The letters of a page, each with its place and the text object that draws it."""

import math
from collections import Counter
from collections.abc import Iterator
from ctypes import byref, c_double, create_string_buffer
from dataclasses import dataclass
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from rvconfig.reading.formats.markup.symbols import (
    TICKED,
    UNKNOWN,
    UNTICKED,
    as_drawn,
    is_symbol_font,
)
from rvconfig.reading.formats.pdf import quick_calls
from rvconfig.reading.formats.pdf.drawing import Paint, address, paint
from rvconfig.reading.formats.pdf.matrices import UPRIGHT
from rvconfig.reading.formats.printed.geometry import Rect

ICON = "\ue000"
"""Stands for a character of Unicode's private area, which only its font gives a meaning."""
_AS_WRITTEN = {2: "-", 0xFFFE: "-", 0xAD: "-"}  # PDFium marks a hyphen that ends a line.
_FONT_AWESOME = {0xF00C: "✓", 0xF00D: "✗", 0xF046: TICKED, 0xF14A: TICKED, 0xF096: UNTICKED}
_OUTLINED = (pdfium.FPDF_TEXTRENDERMODE_STROKE, pdfium.FPDF_TEXTRENDERMODE_STROKE_CLIP)


class _Font(NamedTuple):
    name: str
    is_bold: bool
    has_pictures: bool
    """Its characters are drawn as symbols, as those of Wingdings are."""

    @classmethod
    def of(cls, handle: Any) -> "_Font":
        buffer = create_string_buffer(200)
        pdfium.FPDFFont_GetBaseFontName(handle, buffer, len(buffer))
        name = buffer.value.decode("latin-1").rpartition("+")[2].removesuffix("-Regular")
        # PDFium knows the letters of the font Symbol.
        has_pictures = is_symbol_font(name) and not name.startswith("Symbol")
        return cls(name, "bold" in name.lower(), has_pictures)


@dataclass(eq=False, slots=True)
class TextObject:
    """Letters that a PDF draws in one go."""

    handle: Any
    address: int
    size: float
    angle: int
    ink: Paint
    is_invisible: bool
    font: _Font
    is_bold: bool


class Letter(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    drawn_by: TextObject


class Aside(NamedTuple):
    """Text that runs in another direction than the page's, such as a stamp or a watermark."""

    text: str
    area: Rect
    drawn_by: set[TextObject]


def stretches(letters: list[Letter]) -> list[list[Letter]]:
    """Letters that are drawn one after the other along a line, with no wide gap."""
    found: list[list[Letter]] = []
    for last, letter in zip([None, *letters], letters, strict=False):
        size = letter.drawn_by.size
        if (
            last is None
            or abs(letter.baseline - last.baseline) > 0.1 * size
            or letter.left - last.right > 1.3 * size
            or (letter.left - last.right < -0.3 * size and letter.drawn_by is not last.drawn_by)
            or letter.left < last.left - size
        ):
            found.append([])
        found[-1].append(letter)
    return found


class Lettering:
    """All the text of a page."""

    def __init__(self, text_page: Any, bounds: tuple[float, ...]) -> None:
        self._page = text_page
        self.objects: dict[int, TextObject] = {}
        """By their address."""
        self._fonts: dict[int, _Font] = {}
        self._characters = list(self._read())
        angles = Counter(drawn_by.angle for _, _, drawn_by in self._characters)
        self.angle = max(UPRIGHT, key=lambda angle: angles[angle])
        area = UPRIGHT[self.angle].rect(*bounds)
        self.upright = UPRIGHT[self.angle]._replace(e=-area.left, f=-area.top)

    def _read(self) -> Iterator[tuple[int, str, TextObject]]:
        page, objects = self._page, self.objects
        for index in range(pdfium.FPDFText_CountChars(page)):
            code = quick_calls.char_code(page, index)
            text = _AS_WRITTEN.get(code) or (chr(code) if code < 0x110000 else UNKNOWN)
            if text.isspace() and quick_calls.char_is_generated(page, index):
                continue
            key = quick_calls.char_object_address(page, index) or 0
            drawn_by = objects.get(key) or objects.setdefault(key, self._object_at(index))
            if drawn_by.font.has_pictures or 0xE000 <= code <= 0xF8FF:
                text = _symbol(text, drawn_by.font.name)
            elif (text < " " and not text.isspace()) or (
                quick_calls.char_is_unmapped(page, index) and text != " "
            ):
                text = UNKNOWN
            yield index, text, drawn_by

    def _object_at(self, index: int) -> TextObject:
        item = pdfium.FPDFText_GetTextObject(self._page, index)
        matrix = pdfium.FS_MATRIX(1, 0, 0, 1, 0, 0)
        pdfium.FPDFText_GetMatrix(self._page, index, matrix)
        size = pdfium.FPDFText_GetFontSize(self._page, index)
        angle = math.degrees(math.atan2(matrix.b * size, matrix.a * size))
        size = abs(size) * math.hypot(matrix.c, matrix.d)
        if not 2 < size < 1_000:  # A font with its own scale; measure the letter instead.
            box = pdfium.FS_RECTF()
            pdfium.FPDFText_GetLooseCharBox(self._page, index, box)
            # The width counts too, as the height of a dash says nothing of its type.
            size = max(abs(box.top - box.bottom), 1.6 * abs(box.right - box.left))
        mode = pdfium.FPDFTextObj_GetTextRenderMode(item)
        ink = paint(item, is_stroke=mode in _OUTLINED)
        handle = pdfium.FPDFTextObj_GetFont(item)
        font = self._fonts.get(key := address(handle)) or self._fonts.setdefault(
            key, _Font.of(handle)
        )
        return TextObject(
            item,
            address(item),
            size if 1 < size < 1_000 else 1,
            # To the nearest five degrees, as the text under a scan lies a little askew.
            round(angle / 5) * 5 % 360 if math.isfinite(angle) else 0,
            ink,
            mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE
            or (mode == pdfium.FPDF_TEXTRENDERMODE_FILL and not ink.alpha),
            font,
            font.is_bold or mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE,
        )

    def letters(self) -> Iterator[Letter]:
        """Those that run in the page's direction."""
        page, x, y, box = self._page, c_double(), c_double(), pdfium.FS_RECTF()
        to_x, to_y, to_box = byref(x), byref(y), byref(box)
        far_side = {0: "right", 90: "top", 180: "left", 270: "bottom"}[self.angle]
        sign, upright = 1 if self.angle < 180 else -1, self.upright
        for index, text, drawn_by in self._characters:
            if drawn_by.angle == self.angle:
                quick_calls.char_origin(page, index, to_x, to_y)
                quick_calls.char_box(page, index, to_box)
                left, baseline = upright.point(x.value, y.value)
                right = sign * getattr(box, far_side) + upright.e
                if math.isfinite(left + right + baseline):
                    yield Letter(text, left, max(left, right), baseline, drawn_by)

    def asides(self) -> Iterator[Aside]:
        groups: list[list[tuple[str, Rect, TextObject]]] = []
        last_index, last_angle, box = -9, self.angle, pdfium.FS_RECTF()
        for index, text, drawn_by in self._characters:
            if drawn_by.angle != self.angle:
                if drawn_by.angle != last_angle or index > last_index + 2:
                    groups.append([])
                pdfium.FPDFText_GetLooseCharBox(self._page, index, box)
                area = self.upright.rect(box.left, box.bottom, box.right, box.top)
                groups[-1].append((" " * (index > last_index + 1) + text, area, drawn_by))
                last_index, last_angle = index, drawn_by.angle
        for group in groups:
            texts, areas, objects = zip(*group, strict=True)
            if text := " ".join("".join(texts).replace(ICON, "").split()):
                yield Aside(text, Rect.covering(list(areas)), set(objects))


def _symbol(character: str, font: str) -> str:
    if "awesome" in font.lower():
        return _FONT_AWESOME.get(ord(character), ICON)
    drawn = as_drawn(character, font)
    return ICON if drawn == UNKNOWN or "\ue000" <= drawn <= "\uf8ff" else drawn
