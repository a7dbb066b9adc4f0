"""Find text that is struck through or written over.

The network reads through a thin stroke and is sure of what it reads, so the ink has to tell.
"""

from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from rvconfig.reading.formats.printed.words import IDEOGRAPH
from rvconfig.reading.formats.scan.layout import CAPITAL, PageLayout, Stretch
from rvconfig.reading.formats.scan.models import Pixels, SeenLetter, spelled
from rvconfig.reading.formats.scan.paper import PixelArea, blots, runs

_MOST_PEERS = 100
_LONGEST_COUNT = 6
_LOOPS = {"0": 1, "4": 1, "6": 1, "8": 2, "9": 1}


class _Digit(NamedTuple):
    text: str
    ink: Pixels

    @property
    def loops(self) -> int:
        holes = blots(1 - np.pad(self.ink, 1), corners=False)[1][1:]
        return sum(weight > 1 for _, _, weight in holes)


def struck_areas(layout: PageLayout, stretches: list[Stretch], grain: float) -> list[PixelArea]:
    """`grain` is the size of the original's pixels, by which two prints may differ anyway."""
    digits = [_digits(layout, stretch) for stretch in stretches]
    on_page = [digit for own in digits for digit in own]
    usual_run = median(max(map(len, _by_blot(s).values()), default=1) for s in stretches)
    # Some typefaces have digits that rise and hang like small letters.
    numbers = [s for s in stretches if s.text.isdigit() and len(s.text) > 1]
    are_digits_even = sum(map(_is_uneven, numbers)) <= max(len(numbers) / 4, 1)

    def is_struck(stretch: Stretch, own: list[_Digit]) -> bool:
        is_count = len(stretch.letters) <= _LONGEST_COUNT
        return (
            _is_ruled_through(layout, stretch.area)
            or _is_tied(stretch, usual_run)
            or _has_level_stroke(layout, stretch)
            or (are_digits_even and _is_uneven(stretch) and _is_too_tall(stretch, layout.em))
            or (is_count and any(_is_overwritten(digit, on_page, grain) for digit in own))
        )

    return [
        stretch.area
        for stretch, own in zip(stretches, digits, strict=True)
        if stretch.area.height > 0.4 * layout.em and is_struck(stretch, own)
    ]


def _is_ruled_through(layout: PageLayout, area: PixelArea) -> bool:
    crossed = layout.ruled_across[area.core.slices].any(axis=0).sum()
    return bool(crossed > min(area.height, area.width / 2))


def _is_uneven(stretch: Stretch) -> bool:
    """Whether the digits of a number differ in height, as when one is added by hand."""
    heights = [blot.height for blot in stretch.tall_blots]
    is_number = stretch.text.isdigit() and len(stretch.text) == len(heights)
    return is_number and max(heights) > 1.2 * min(heights) + 1


def _is_too_tall(stretch: Stretch, em: float) -> bool:
    """Digits also differ where a thin one has come out in pieces, but then none is too tall."""
    return max(blot.height for blot in stretch.tall_blots) > 1.15 * CAPITAL * em


def _is_tied(stretch: Stretch, usual_run: float) -> bool:
    """A stroke joins letters and hyphens into one blot, more than blur does on this page."""
    return any(
        len(letters) >= 3 * usual_run + 3 and any(letter.text.isdigit() for letter in letters)
        for letters in _by_blot(stretch).values()
    )


def _has_level_stroke(layout: PageLayout, stretch: Stretch) -> bool:
    top, text = round(stretch.baseline - stretch.height), stretch.text
    if stretch.is_legible and IDEOGRAPH.search(text):
        return False  # Chinese and Japanese have such strokes of their own.
    is_short_number = len(text) < 3 or not any(map(str.isalpha, text))
    for blot, letters in _by_blot(stretch).items():
        ink = layout.ink[top : stretch.baseline, blot.left : blot.right]
        middle = ink[round(0.3 * len(ink)) : round(0.7 * len(ink))]
        if any(end - start > 3.5 * len(ink) for row in middle for start, end in runs(row)):
            return True
        is_main = is_short_number and 2 * blot.width > stretch.area.width
        # The bar of a 4 sticks out too.
        if is_main and spelled(letters).strip("4.,") and _sticks_out(ink):
            return True
    return False


def _sticks_out(ink: Pixels) -> bool:
    """Whether a level stroke through the middle is all that there is at both ends."""
    height, width = ink.shape
    spanning = np.flatnonzero(ink.mean(axis=1) > 0.96)
    is_dash = ink.any(axis=1).mean() < 0.6
    if is_dash or not len(spanning) or width < 0.6 * height:
        return False
    is_midway = 0.3 < (spanning.mean() + 0.5) / height < 0.68
    return bool(is_midway and max(ink[:, 0].mean(), ink[:, -1].mean()) < 0.25)


def _by_blot(stretch: Stretch) -> dict[PixelArea, list[SeenLetter]]:
    shown = [letter for letter in stretch.letters if letter.text != " "]
    return {
        blot: [letter for letter in shown if blot.left - 2 <= letter.x <= blot.right + 2]
        for blot in stretch.tall_blots
    }


def _digits(layout: PageLayout, stretch: Stretch) -> list[_Digit]:
    found = []
    for blot, letters in _by_blot(stretch).items():
        if len(letters) == 1 and letters[0].text.isdigit():
            numbers, pieces = blots(layout.ink[blot.slices])
            heaviest = max(pieces, key=lambda piece: piece[2])[0]
            found.append(_Digit(letters[0].text, (numbers == heaviest).astype(np.uint8)))
    return found


def _is_overwritten(digit: _Digit, on_page: list[_Digit], grain: float) -> bool:
    """Whether it matches no other print of its digit, but is some printed digit plus more ink."""
    height = len(digit.ink)
    peers = [d for d in on_page if d is not digit and -2 <= height - len(d.ink) <= 0.4 * height]
    slack, least = 3 if grain < 1.6 else 5, max(height / 6, 3)
    namesakes = [peer for peer in peers if peer.text == digit.text][:_MOST_PEERS]
    if digit.loops > max([_LOOPS.get(digit.text, 0), *(peer.loops for peer in namesakes)]):
        return True
    if not namesakes or any(max(_differences(digit, d, slack)) < least for d in namesakes):
        return False
    if digit.ink.sum() < 0.8 * median(int(peer.ink.sum()) for peer in namesakes):
        return False  # It is only a piece of a thin digit.
    fits = (_differences(digit, peer, slack) for peer in namesakes + peers[:_MOST_PEERS])
    return any(added >= least and lacking <= 1 for added, lacking in fits)


def _differences(digit: _Digit, peer: _Digit, slack: int) -> tuple[int, int]:
    """The pixels that a digit has beyond its peer, and those it lacks, where the two fit best."""
    (height, width), brush = peer.ink.shape, np.ones((slack, slack), np.uint8)
    room = np.pad(digit.ink, max(width - digit.ink.shape[1], height - len(digit.ink), 0) + 3)
    x, y = cv2.minMaxLoc(cv2.matchTemplate(room, peer.ink, cv2.TM_CCORR))[3]
    placed = np.zeros_like(room)
    placed[y : y + height, x : x + width] = peer.ink
    added, lacking = room > cv2.dilate(placed, brush), placed > cv2.dilate(room, brush)
    return int(added.sum()), int(lacking.sum())
