"""What is drawn on a page besides its letters: rules, fills, pictures, clips and layers."""

from collections.abc import Callable, Iterator
from ctypes import byref, c_float, c_int, c_uint, c_ulong, create_string_buffer
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from rvconfig.reading.formats.pdf import quick_calls
from rvconfig.reading.formats.pdf.matrices import Matrix
from rvconfig.reading.formats.printed.geometry import Point, Rect, RuledLine, Stroke, joined

_THICKEST_RULE = 2.6
_FORM_DEPTH = 16
_LAYER_MARK = "OC\0".encode("utf-16-le")


class Paint(NamedTuple):
    red: int
    green: int
    blue: int
    alpha: int = 255

    @property
    def is_white(self) -> bool:
        return min(self[:3]) > 250

    @property
    def is_opaque(self) -> bool:
        return self.alpha > 250

    @property
    def code(self) -> str:
        """As it looks on white paper, such as #c6efce."""
        return "#" + bytes(255 - (255 - part) * self.alpha // 255 for part in self[:3]).hex()

    def contrast(self, other: "Paint") -> int:
        return max(abs(one - two) for one, two in zip(self[:3], other[:3], strict=True))


PAPER = Paint(255, 255, 255)


class Patch(NamedTuple):
    """An area that is painted on."""

    area: Rect
    turn: float
    """How many text objects are painted before it."""
    fill: Paint | None
    """If it is one colour all over."""


class Setting(NamedTuple):
    """How a text object lies in the page."""

    turn: int
    """How many text objects are painted before it."""
    window: Rect
    """Nothing of it shows outside: the page, less what clips it."""
    is_uncertain: bool
    """Only a rendering tells if it shows: it is on a layer, in a form or clipped to a shape."""


class _Figure(NamedTuple):
    """A connected part of a path."""

    points: list[Point]
    is_curved: bool

    @property
    def is_rectangle(self) -> bool:
        sides = pairwise(self.points)
        is_square = all(min(abs(x1 - x0), abs(y1 - y0)) < 0.1 for (x0, y0), (x1, y1) in sides)
        return is_square and len(self.points) <= 5 and not self.is_curved


def address(handle: Any) -> int:
    return int.from_bytes(bytes(handle), "little")


def paint(item: Any, *, is_stroke: bool = False) -> Paint:
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint(255)
    get = quick_calls.stroke_color if is_stroke else quick_calls.fill_color
    get(item, byref(red), byref(green), byref(blue), byref(alpha))
    return Paint(red.value, green.value, blue.value, alpha.value)


class Drawing:
    def __init__(self, page: Any, upright: Matrix, area: Rect) -> None:
        self.across: list[RuledLine] = []
        self.down: list[RuledLine] = []
        self.slanted: list[Stroke] = []
        self.shade_edges: list[RuledLine] = []
        """Shaded rows part a table as rules do."""
        self.patches: list[Patch] = []
        """In the order of painting."""
        self.pictures: list[Patch] = []
        self.curves = 0
        self.settings: dict[int, Setting] = {}
        """By the address of a text object."""
        self._clips: dict[int, tuple[Rect, bool]] = {}
        for index in range(pdfium.FPDFPage_CountObjects(page)):
            self._add(pdfium.FPDFPage_GetObject(page, index), upright, area, 0)
        self.across, self.down = joined(self.across), joined(self.down)

    def add_line(self, start: Point, end: Point) -> None:
        (x0, y0), (x1, y1) = sorted((start, end))
        if abs(y1 - y0) < 0.5 and x1 - x0 > 2:
            self.across.append(RuledLine((y0 + y1) / 2, x0, x1))
        elif x1 - x0 < 0.5:
            self.down.append(RuledLine(x0, min(y0, y1), max(y0, y1)))
        else:
            self.slanted.append(Stroke(x0, y0, x1, y1))

    def _add(self, item: Any, outer: Matrix, window: Rect, depth: int) -> None:
        kind, turn = pdfium.FPDFPageObj_GetType(item), len(self.settings)
        window, is_shaped = self._clipped(item, outer, window)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            # PDFium does not tell whether a form is on a layer, or masked.
            is_uncertain = is_shaped or depth > 0 or _is_on_layer(item)
            self.settings[address(item)] = Setting(turn, window, is_uncertain)
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            self._add_path(item, _matrix(item).then(outer), window)
        elif kind == pdfium.FPDF_PAGEOBJ_FORM and depth < _FORM_DEPTH:
            matrix = _matrix(item).then(outer)
            for index in range(pdfium.FPDFFormObj_CountObjects(item)):
                self._add(pdfium.FPDFFormObj_GetObject(item, index), matrix, window, depth + 1)
        else:
            bounds = [c_float() for _ in range(4)]
            pdfium.FPDFPageObj_GetBounds(item, *bounds)
            area = outer.rect(*(bound.value for bound in bounds))
            self.patches.append(Patch(area, turn, None))
            if kind == pdfium.FPDF_PAGEOBJ_IMAGE:
                self.pictures.append(self.patches[-1])

    def _clipped(self, item: Any, outer: Matrix, window: Rect) -> tuple[Rect, bool]:
        """What an object's clip leaves of a window, and whether it is more than a rectangle."""
        clip, is_shaped = pdfium.FPDFPageObj_GetClipPath(item), False
        for path in range(pdfium.FPDFClipPath_CountPaths(clip)):
            segment = partial(pdfium.FPDFClipPath_GetPathSegment, clip, path)
            # Many objects share one path.
            if (key := address(segment(0))) not in self._clips:
                count = pdfium.FPDFClipPath_CountPathSegments(clip, path)
                figures = list(_figures(segment, count, outer))
                area = Rect.around([p for figure in figures for p in figure.points] or [(0, 0)])
                self._clips[key] = area, len(figures) == 1 and figures[0].is_rectangle
            area, is_rectangle = self._clips[key]
            window, is_shaped = window.within(area), is_shaped or not is_rectangle
        return window, is_shaped

    def _add_path(self, item: Any, matrix: Matrix, window: Rect) -> None:
        is_filled, is_stroked = c_int(), c_int()
        pdfium.FPDFPath_GetDrawMode(item, is_filled, is_stroked)
        segment = partial(pdfium.FPDFPath_GetPathSegment, item)
        figures = list(_figures(segment, pdfium.FPDFPath_CountSegments(item), matrix))
        self.curves += sum(figure.is_curved for figure in figures)
        if is_filled.value and (fill := paint(item)).alpha:
            areas = [Rect.around(figure.points).within(window) for figure in figures]
            # A frame is drawn as two figures, of which the inner one is a hole.
            is_solid = not any(one.meets(other) for one, other in pairwise(areas))
            for figure, area in zip(figures, areas, strict=True):
                self._add_filling(area, fill, is_solid=is_solid, is_curved=figure.is_curved)
        if is_stroked.value and (ink := paint(item, is_stroke=True)).alpha:
            width = c_float()
            pdfium.FPDFPageObj_GetStrokeWidth(item, width)
            for figure in figures:
                self._add_stroke(figure, ink, width.value * (abs(matrix.a) + abs(matrix.b)))

    def _add_stroke(self, figure: _Figure, ink: Paint, width: float) -> None:
        points, area = figure.points, Rect.around(figure.points)
        if width > 4:
            half = width / 2
            broad = Rect(area.left - half, area.top - half, area.right + half, area.bottom + half)
            self.patches.append(Patch(broad, len(self.settings), ink if area.height < 6 else None))
        # A broad translucent stroke highlights the text under it.
        if ink.is_white or (width > 4 and not ink.is_opaque):
            return
        if not figure.is_curved:
            for start, end in pairwise(points):
                self.add_line(start, end)
        # A curve counts only as a line drawn by hand, not as a ring around a figure.
        elif area.height < 6 and area.width > 3 * area.height:
            self.add_line(points[0], points[-1])

    def _add_filling(self, area: Rect, fill: Paint, *, is_solid: bool, is_curved: bool) -> None:
        thickness = min(area.width, area.height)
        if thickness > _THICKEST_RULE:
            self.patches.append(Patch(area, len(self.settings), fill if is_solid else None))
            if area.height > 6 and not fill.is_white:
                self.shade_edges += [
                    RuledLine(y, area.left, area.right) for y in (area.top, area.bottom)
                ]
        elif is_curved or fill.is_white or thickness < 0:
            return
        elif area.width > area.height:
            self.across.append(RuledLine((area.top + area.bottom) / 2, area.left, area.right))
        else:
            self.down.append(RuledLine((area.left + area.right) / 2, area.top, area.bottom))


def _is_on_layer(item: Any) -> bool:
    for index in range(pdfium.FPDFPageObj_CountMarks(item)):
        name, mark = create_string_buffer(len(_LAYER_MARK)), pdfium.FPDFPageObj_GetMark(item, index)
        quick_calls.mark_name(mark, name, c_ulong(len(name)), byref(c_ulong()))
        if name.raw == _LAYER_MARK:
            return True
    return False


def _matrix(item: Any) -> Matrix:
    found = pdfium.FS_MATRIX(1, 0, 0, 1, 0, 0)
    pdfium.FPDFPageObj_GetMatrix(item, found)
    return Matrix(found.a, found.b, found.c, found.d, found.e, found.f)


def _figures(segment_at: Callable[[int], Any], count: int, matrix: Matrix) -> Iterator[_Figure]:
    points: list[Point] = []
    is_curved, x, y = False, c_float(), c_float()
    for index in range(count):
        segment = segment_at(index)
        kind = quick_calls.segment_kind(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO and points:
            yield _Figure(points, is_curved)
            points, is_curved = [], False
        quick_calls.segment_point(segment, byref(x), byref(y))
        points.append(matrix.point(x.value, y.value))
        is_curved |= kind == pdfium.FPDF_SEGMENT_BEZIERTO
    if points:
        yield _Figure(points, is_curved)
