"""The blank form's drawings, whose letters are those of its fields."""

import io
import math
from collections.abc import Callable
from functools import cache

from PIL import Image, ImageDraw, ImageFont

SIZE_PIXELS = 700, 170
"""On the sheet. Everything below is drawn in these."""

Point = tuple[float, float]

_SHARPNESS = 3
_TYPE_PIXELS = 14
_INK, _BLUE, _GRAY, _PALE = "#202020", "#1F3864", "#8C8C8C", "#E4E8F0"


class _Pen:
    def __init__(self) -> None:
        self.image = Image.new("RGB", [side * _SHARPNESS for side in SIZE_PIXELS], "white")
        self._draw = ImageDraw.Draw(self.image)
        self._font = ImageFont.load_default(_TYPE_PIXELS * _SHARPNESS)

    @staticmethod
    def _scaled(*points: Point) -> list[Point]:
        return [(x * _SHARPNESS, y * _SHARPNESS) for x, y in points]

    def line(self, *points: Point, color: str = _INK, width: float = 1) -> None:
        self._draw.line(self._scaled(*points), color, round(width * _SHARPNESS))

    def guide(self, *points: Point) -> None:
        self.line(*points, color=_GRAY, width=0.6)

    def box(self, corner: Point, opposite: Point, fill: str = _PALE) -> None:
        self._draw.rectangle(self._scaled(corner, opposite), fill, _INK, _SHARPNESS)

    def circle(self, center: Point, radius: float, fill: str | None, color: str = _INK) -> None:
        x, y = center
        corners = self._scaled((x - radius, y - radius), (x + radius, y + radius))
        self._draw.ellipse(corners, fill, color, _SHARPNESS)

    def text(self, at: Point, text: str, anchor: str = "mm") -> None:
        self._draw.text(self._scaled(at)[0], text, _INK, self._font, anchor)

    def arrow(self, start: Point, tip: Point, width: float = 1) -> None:
        self.line(start, tip, color=_BLUE, width=width)
        back, size = math.atan2(start[1] - tip[1], start[0] - tip[0]), 5 + 2 * width
        wings = [
            (tip[0] + size * math.cos(back + turn), tip[1] + size * math.sin(back + turn))
            for turn in (-0.35, 0.35)
        ]
        self._draw.polygon(self._scaled(tip, *wings), _BLUE)

    def dimension(self, start: Point, end: Point, name: str) -> None:
        """Named above a level line, and to the right of any other."""
        self.arrow(start, end)
        self.arrow(end, start)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.text(*(((x, y - 9), name) if start[1] == end[1] else ((x + 5, y), name, "lm")))


def _cycle(pen: _Pen) -> None:
    starts = 70, 130, 210, 270, 335
    for shift, title in ((0, "Output speed"), (350, "Output torque")):
        pen.arrow((shift + 70, 112), (shift + 70, 18))
        pen.arrow((shift + 70, 100), (shift + 346, 100))
        pen.text((shift + 78, 10), title, "lm")
        for number, x in enumerate(starts):
            pen.guide((shift + x, 100), (shift + x, 166 if number in (0, 4) else 146))
            if number < 3:
                pen.dimension((shift + x, 142), (shift + starts[number + 1], 142), f"t{number + 1}")
        pen.dimension((shift + 70, 164), (shift + 335, 164), "t4")
        pen.text((shift + 302, 89), "rest")
    pen.line((70, 100), (130, 40), (210, 40), (270, 100), (335, 100), width=2)
    pen.guide((70, 40), (130, 40))
    pen.text((64, 40), "N2", "rm")
    steps = (420, 100), (420, 42), (480, 42), (480, 80), (560, 80), (560, 122), (620, 122)
    pen.line(*steps, (620, 100), (685, 100), width=2)
    for at, name in (((450, 32), "T1"), ((520, 70), "T2"), ((590, 111), "T3")):
        pen.text(at, name)


def _loads(pen: _Pen) -> None:
    pen.box((170, 45), (260, 145))
    pen.box((260, 62), (274, 128))
    pen.box((274, 78), (430, 112), "white")
    pen.guide((150, 95), (520, 95))
    pen.text((215, 70), "gear")
    pen.arrow((400, 14), (400, 78), 2)
    pen.text((408, 20), "W1", "lm")
    pen.guide((274, 62), (274, 32))
    pen.dimension((274, 40), (400, 40), "l")
    pen.box((430, 50), (440, 150), "white")
    pen.arrow((520, 138), (440, 138), 2)
    pen.text((526, 138), "W2", "lm")
    pen.dimension((485, 95), (485, 138), "l2")
    pen.guide((274, 128), (290, 152))
    pen.text((293, 158), "output face", "lm")
    pen.text((526, 95), "axis", "lm")


def _motor(pen: _Pen) -> None:
    pen.box((60, 45), (190, 125))
    pen.box((190, 25), (204, 145))
    pen.box((204, 50), (214, 120))
    pen.box((214, 70), (226, 100), "white")
    pen.box((226, 75), (320, 95), "white")
    pen.text((125, 85), "motor")
    for x, top, bottom in ((204, 145, 166), (226, 100, 134), (320, 95, 166)):
        pen.guide((x, top), (x, bottom))
    pen.dimension((226, 130), (320, 130), "g")
    pen.dimension((204, 160), (320, 160), "d")
    for start, top, bottom, x, name in ((320, 75, 95, 338, "e"), (214, 50, 120, 378, "a")):
        for y in (top, bottom):
            pen.guide((start, y), (x + 5, y))
        pen.dimension((x, top), (x, bottom), name)
    for x, start in ((204, 25), (214, 50)):
        pen.guide((x, start), (x, 8))
    pen.arrow((186, 14), (204, 14))
    pen.arrow((232, 14), (214, 14))
    pen.text((236, 14), "h", "lm")
    pen.box((470, 25), (590, 145))
    pen.circle((530, 85), 35, _PALE)
    pen.circle((530, 85), 10, "white")
    pen.circle((530, 85), 65, None, _GRAY)
    for x in (484, 576):
        for y in (39, 131):
            pen.circle((x, y), 5, "white")
    for y in (20, 150):
        pen.guide((530, y), (625, y))
    pen.dimension((620, 20), (620, 150), "b")
    pen.arrow((450, 18), (480, 36))
    pen.text((443, 14), "c")


_DRAWINGS: dict[str, Callable[[_Pen], None]] = {"cycle": _cycle, "loads": _loads, "motor": _motor}


@cache
def drawing(name: str) -> bytes:
    """As PNG."""
    _DRAWINGS[name](pen := _Pen())
    pen.image.quantize(32).save(file := io.BytesIO(), "PNG")
    return file.getvalue()
