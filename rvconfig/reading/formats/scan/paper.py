"""Make a picture look like a fresh print: black on white, level and upright."""

import math
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image

from rvconfig.reading.formats.scan.models import Pixels, spell, text_spots
from rvconfig.reading.formats.scan.raster import Raster, turned

_SHORTEST = 1_600
"""A smaller picture is enlarged, so that a letter's strokes are several pixels wide."""
_WIDEST_SKEW = 15
_TRIAL_LINES = 5


class PixelArea(NamedTuple):
    """In pixels; right and bottom lie outside."""

    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def covering(cls, areas: list["PixelArea"]) -> "PixelArea":
        lefts, tops, rights, bottoms = zip(*areas, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def core(self) -> "PixelArea":
        """The middle half of its height."""
        return self.grown(0, -0.25 * self.height)

    @property
    def flipped(self) -> "PixelArea":
        """With across and down exchanged, which makes a wall a rule."""
        return PixelArea(self.top, self.left, self.bottom, self.right)

    @property
    def slices(self) -> tuple[slice, slice]:
        return np.s_[max(self.top, 0) : self.bottom, max(self.left, 0) : self.right]

    def grown(self, across: float, down: float) -> "PixelArea":
        x, y = round(across), round(down)
        return PixelArea(
            max(self.left - x, 0), max(self.top - y, 0), self.right + x, self.bottom + y
        )

    def meets(self, other: "PixelArea") -> bool:
        return min(self.shared_height(other), self.shared_width(other)) > 0

    def shared_height(self, other: "PixelArea") -> int:
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def shared_width(self, other: "PixelArea") -> int:
        return min(self.right, other.right) - max(self.left, other.left)


class Spot(NamedTuple):
    """Where the network sees a line of text."""

    outline: Pixels
    area: PixelArea
    length: float
    thickness: float
    angle: float
    """Clockwise from level, from -90 to 90 degrees."""

    @classmethod
    def of(cls, outline: Pixels) -> "Spot":
        first, second, third, _ = cv2.boxPoints(cv2.minAreaRect(outline))
        short, long = sorted((second - first, third - second), key=lambda side: math.hypot(*side))
        length, thickness = math.hypot(*long) + 1, math.hypot(*short) + 1
        angle = (math.degrees(math.atan2(long[1], long[0])) + 90) % 180 - 90
        # The network is trained to shrink each line by about this much.
        reach = 0.8 * length * thickness / (length + thickness)
        x, y, width, height = cv2.boundingRect(outline)
        area = PixelArea(x, y, x + width, y + height).grown(reach, reach)
        return cls(outline, area, length + 2 * reach, thickness + 2 * reach, angle)

    @property
    def is_aslant(self) -> bool:
        return abs(self.angle) > 6 and self.length > 2 * self.thickness

    def crop(self, grey: Pixels) -> Pixels:
        """Turned level, and perhaps upside down."""
        x, y = cv2.minAreaRect(self.outline)[0]
        turn = cv2.getRotationMatrix2D((x, y), self.angle, 1)
        turn[:, 2] += np.array([self.length / 2 - x, self.thickness / 2 - y])
        size = round(self.length), round(self.thickness)
        return cv2.warpAffine(grey, turn, size, borderValue=(255,))


@dataclass
class Paper:
    grey: Pixels
    colored: Pixels
    """True where the picture has a strong colour."""
    spots: list[Spot]
    turn: float
    scale: float
    """Pixels to a point."""
    enlarged: float
    """How many of these pixels make one of the original's, from top to bottom."""

    @property
    def is_warped(self) -> bool:
        """Whether lines slope so much that a row's far end could be taken for its neighbour's."""
        long = [s for s in self.spots if s.length > 7 * s.thickness and not s.is_aslant]
        return sum(abs(spot.angle) > 0.9 for spot in long) > max(1, len(long) / 4)


def upright(raster: Raster) -> Paper:
    image = raster.image.convert("L")
    zoom = min(max(_SHORTEST / max(image.size), 1), 3)
    size = round(image.width * zoom), round(image.height * zoom)
    grey = cv2.resize(_undithered(np.array(image)), size, interpolation=cv2.INTER_CUBIC)
    skew = _skew(ink_of(_evenly_lit(grey)))
    level, spots = _levelled(grey, skew)
    # A scanner's streak or the paper's edge can be straighter than the lines of text.
    if 0.5 < abs(slope := _slope(spots)) < _WIDEST_SKEW:
        skew = round(skew - slope, 2)
        level, spots = _levelled(grey, skew)
    grey = level
    quarters = _quarter_turns(grey, spots)
    for _ in range(quarters):
        spots = [
            Spot.of(np.column_stack([len(grey) - s.outline[:, 1], s.outline[:, 0]])) for s in spots
        ]
        grey = cv2.rotate(grey, cv2.ROTATE_90_CLOCKWISE)
    colored = np.zeros(grey.shape, bool)
    if raster.image.mode == "RGB":
        strong = Image.fromarray(_strong_colors(np.array(raster.image))).resize(size)
        colored = np.rot90(np.array(turned(strong, skew, 0)) > 127, -quarters)
    enlarged = max(zoom * raster.enlarged[1 - quarters % 2], 0.01)
    return Paper(
        grey, colored, spots, round(90 * quarters + skew, 2) % 360, raster.scale * zoom, enlarged
    )


def _levelled(grey: Pixels, skew: float) -> tuple[Pixels, list[Spot]]:
    tone = round(np.percentile(grey[::8, ::8], 70))
    level = _evenly_lit(_dark_on_light(np.array(turned(Image.fromarray(grey), skew, tone))))
    return level, [Spot.of(outline) for outline in text_spots(level)]


def _slope(spots: list[Spot]) -> float:
    """Of the long lines, from the nearest of level and upright."""
    slopes = [(s.angle + 45) % 90 - 45 for s in spots if s.length > 5 * s.thickness]
    return median(slopes) if len(slopes) > 2 else 0


def ink_of(grey: Pixels) -> Pixels:
    """1 for ink. The blur takes away lone dots, of dirt or of a fax's grey."""
    return (cv2.GaussianBlur(grey, (0, 0), 0.7) < 160).astype(np.uint8)


def blots(ink: Pixels, *, corners: bool = True) -> tuple[Pixels, list[tuple[int, PixelArea, int]]]:
    """A map of numbers for the connected pieces of ink, and each one's number, area and weight."""
    _, numbers, figures, _ = cv2.connectedComponentsWithStats(ink, connectivity=8 if corners else 4)
    found = enumerate(figures[1:].tolist(), 1)
    return numbers, [
        (n, PixelArea(x, y, x + w, y + h), weight) for n, (x, y, w, h, weight) in found
    ]


def runs(flags: Pixels) -> list[tuple[int, int]]:
    """Start and end of each run of true values."""
    edges = np.flatnonzero(np.diff(flags.astype(np.int8), prepend=0, append=0)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def gaps(ink: Pixels, left: float, right: float) -> list[tuple[int, int]]:
    """The runs of empty columns whose middle lies between two places."""
    start = max(round(left) - len(ink), 0)
    window = ink[:, start : round(right) + len(ink)]
    found = [(start + a, start + b) for a, b in runs(window.sum(axis=0) == 0)]
    return [(a, b) for a, b in found if left <= (a + b) / 2 <= right]


def _strong_colors(picture: Pixels) -> Pixels:
    """The blur takes away the coloured fringes that scanners and screens give black letters."""
    red, green, blue = cv2.split(cv2.blur(picture, (3, 3)))
    spread = cv2.max(cv2.max(red, green), blue) - cv2.min(cv2.min(red, green), blue)
    around = cv2.morphologyEx(spread, cv2.MORPH_OPEN, np.ones((15, 15), np.uint8))
    # On a coloured ground, the edges of black letters are coloured too.
    return ((spread > 50) & (around < 12)).astype(np.uint8) * np.uint8(255)


def _undithered(grey: Pixels) -> Pixels:
    """A copier that has only black and white shows grey as lone dots."""
    lone_dots = cv2.absdiff(grey, cv2.blur(grey, (3, 3))) > 180
    return cv2.GaussianBlur(grey, (0, 0), 1.1) if lone_dots.mean() > 0.002 else grey


def _evenly_lit(grey: Pixels) -> Pixels:
    """Without shadows and the shading of rows, and with faded print made black."""
    smooth = cv2.blur(grey, (5, 5))
    # Ground is what is larger than any stroke of a letter: a patch, or a long band.
    patches, bands = (
        cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, np.ones(shape, np.uint8))
        for shape in ((35, 35), (21, 501))
    )
    ground = np.minimum(patches, bands)
    even = cv2.divide(grey, np.maximum(ground, 1), scale=255)
    marked = even[even < 200]
    black = min(float(np.percentile(marked, 5)), 150) if marked.size else 0
    tones = np.clip((np.arange(256) - black) * 255 / (240 - black), 0, 255)
    return cv2.LUT(even, tones.astype(np.uint8))


def _dark_on_light(grey: Pixels) -> Pixels:
    """Invert bands with white letters, such as a table's heading, and a scanner's black edges."""
    white = np.percentile(grey[::8, ::8], 90)
    for darkness in (0.4, 0.78):
        dark = (cv2.blur(grey, (3, 3)) < darkness * white).astype(np.uint8)
        filled = cv2.morphologyEx(dark, cv2.MORPH_CLOSE, np.ones((9, 9), np.uint8))
        bands = cv2.morphologyEx(filled, cv2.MORPH_OPEN, np.ones((21, 61), np.uint8))
        for _, area, _ in blots(bands)[1]:
            band = grey[area.slices]
            if min(band.shape) < 7:  # So thin a band is found only along the picture's edge.
                band[:] = white
                continue
            inner = cv2.blur(band, (3, 3))[3:-3, 3:-3]
            standing_out = inner.astype(np.int16) - cv2.medianBlur(inner, 31)
            # In a shadow or a shaded row, the letters are darker than their ground.
            has_light_letters = (standing_out > 40).sum() > (standing_out < -25).sum()
            if dark[area.slices].mean() > 0.7 and (has_light_letters or inner.mean() < 50):
                inverted = cv2.convertScaleAbs(
                    255 - band, alpha=white / max(255 - np.median(band), 60)
                )
                # What is left of the band's ragged edge would be read as a 1.
                grey[area.grown(3, 3).slices] = white
                band[3:-3, 3:-3] = inverted[3:-3, 3:-3]
    return grey


def _skew(ink: Pixels) -> float:
    """The turn at which the ink falls into the sharpest rows or columns."""
    ys, xs = np.nonzero(ink)
    if len(xs) < 100:
        return 0
    chosen = np.random.default_rng(0).integers(len(xs), size=40_000)
    # Scattered within their pixels, or the pixels' own rows would look sharpest.
    scatter = np.random.default_rng(1).random((2, len(chosen)))
    xs, ys = xs[chosen] + scatter[0], ys[chosen] + scatter[1]

    def sharpness(degrees: float, band: float) -> float:
        sine, cosine = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
        sides = (xs * sine + ys * cosine, xs * cosine - ys * sine)
        counts = [np.bincount(((side - side.min()) / band).astype(int)) for side in sides]
        return sum(float((np.diff(count, prepend=0, append=0) ** 2).sum()) for count in counts)

    rough = max(np.arange(-_WIDEST_SKEW, _WIDEST_SKEW, 0.25), key=lambda a: sharpness(a, 5))
    fine = max(rough + np.arange(-0.3, 0.3, 0.03), key=lambda a: sharpness(a, 1.5))
    return round(float(fine), 2) if abs(fine) > 0.05 else 0


def _quarter_turns(grey: Pixels, spots: list[Spot]) -> int:
    """The way round in which a few lines from all over the page read best."""
    lines = [spot for spot in spots if spot.length > 2 * spot.thickness]
    lying = [spot for spot in lines if abs(spot.angle) < 45]
    standing = [spot for spot in lines if abs(spot.angle) >= 45]
    is_sideways = sum(s.length for s in standing) > sum(s.length for s in lying)
    lines = sorted(
        standing if is_sideways else lying, key=lambda s: s.area.left if is_sideways else s.area.top
    )
    scores = [0.0, 0.0]
    for spot in lines[:: max(len(lines) // _TRIAL_LINES, 1)]:
        crop = grey[spot.area.slices]
        crop = np.rot90(crop, -1) if is_sideways else crop
        crop = crop[:, : 7 * len(crop)]
        for half, side in enumerate((crop, crop[::-1, ::-1])):
            scores[half] += sum(letter.confidence**8 for letter in spell(side, 0.05))
    return is_sideways + 2 * (scores[1] > scores[0])
