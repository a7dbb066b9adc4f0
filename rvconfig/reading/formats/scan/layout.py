"""Sort a page's ink into rules, stretches of text, and marks that are neither."""

from dataclasses import dataclass, field
from statistics import median

import cv2
import numpy as np

from rvconfig.reading.formats.scan.models import Pixels, SeenLetter, confidence, spelled
from rvconfig.reading.formats.scan.paper import Paper, PixelArea, blots, ink_of

CAPITAL = 0.72
"""The height of capitals and digits, in ems."""
_FAINTEST = 205
"""Paler than this is the paper's grain, or its back shining through."""
_LEGIBLE = 0.75
_WIDEST_SPACE = 1.3
"""In ems. A typewriter's space beside a narrow letter comes close."""


@dataclass
class Stretch:
    """Ink on one line with no rule and no wide gap in it, so that it lies in one cell."""

    blots: list[PixelArea]
    is_guess: bool = False
    """The network saw no text here. It overlooks lone digits, but this may be dirt."""
    letters: list[SeenLetter] = field(default_factory=list)
    """Once it has been spelled, with their places on the page."""

    def __post_init__(self) -> None:
        self.area = PixelArea.covering(self.blots)
        tallest = max(blot.height for blot in self.blots)
        self.tall_blots = [blot for blot in self.blots if blot.height > 0.5 * tallest]
        self.baseline = round(np.percentile([blot.bottom for blot in self.tall_blots], 40))
        top = np.percentile([blot.top for blot in self.tall_blots], 15)
        self.height = max(float(self.baseline - top), 1)
        """Of its capitals."""

    @property
    def text(self) -> str:
        return spelled(self.letters)

    @property
    def is_legible(self) -> bool:
        """Of a script that it does not know, the network reads only the odd letter."""
        most_width = 2.5 * self.height * (len(self.letters) + 1)
        return confidence(self.letters) > _LEGIBLE and self.area.width < most_width


class PageLayout:
    def __init__(self, paper: Paper) -> None:
        self._lines = [spot.area for spot in paper.spots if not spot.is_aslant]
        self.grey = paper.grey.copy()
        for line in self._lines:
            _darken_if_faint(self.grey[line.slices])
        self.ink = ink_of(self.grey)
        self.em = self._usual_em()
        self.walls, ruled_down = self._find_rules(is_down=True)
        self.rules, self.ruled_across = self._find_rules(is_down=False)
        self._ruled = (ruled_down | self.ruled_across) > 0
        self.ink[self._ruled], self.grey[self._ruled] = 0, 255
        self.marks: list[PixelArea] = []
        """Strokes of a pen, stamps, logos."""
        loose = self.ink.copy()
        pieces = [piece for line in self._lines for piece in self._in_line(line, loose)]
        pieces += self._outside_lines(loose)
        self.stretches = self._joined(pieces)
        self.smudges = self._faint_marks()
        """Too pale to count as ink: pencil, or print that is faded or blurred."""
        # Dirt on a scanner's glass draws a line down the whole page, and it can hide a 1.
        streaks = [w.grown(0.8 * self.em, 0) for w in self.walls if w.height > 0.93 * len(self.ink)]
        self.marks += [s.area for s in self.stretches if any(map(s.area.meets, streaks))]

    def _usual_em(self) -> float:
        heights = []
        for line in self._lines:
            found = blots(self.ink[line.slices])[1]
            letters = [a.height for _, a, _ in found if 0.25 < a.height / line.height < 0.95]
            heights += [float(np.percentile(letters, 80))] if letters else []
        return max(median(heights) / CAPITAL, 8) if heights else 25

    def _find_rules(self, *, is_down: bool) -> tuple[list[PixelArea], Pixels]:
        """Long, thin and straight, and mostly with paper on both sides, unlike a row of serifs."""
        ink = np.ascontiguousarray(self.ink.T) if is_down else self.ink
        shortest = round((1.3 if is_down else 2.5) * self.em) | 1
        # A thin line wavers by a pixel and has pinholes.
        wide = cv2.morphologyEx(cv2.dilate(ink, _brush(1, 3)), cv2.MORPH_CLOSE, _brush(3, 1))
        numbers, found = blots(cv2.morphologyEx(wide, cv2.MORPH_OPEN, _brush(shortest, 1)))
        rules, taken = [], np.zeros_like(ink)
        for number, area, weight in found:
            around = area.grown(0, 2)
            own = (numbers[around.slices] == number).astype(np.uint8)
            beside = (cv2.dilate(own, _brush(1, 3)) > own) & (ink[around.slices] > 0)
            on_page = area.flipped if is_down else area
            is_thin = weight / area.width < 0.3 * self.em + 2
            is_clear = beside.any(axis=0).mean() < 0.3
            if is_thin and (not self._is_in_line(on_page) or (is_clear and not is_down)):
                rules.append(on_page)
                taken[around.slices] |= own
        return rules, taken.T if is_down else taken

    def _is_in_line(self, area: PixelArea) -> bool:
        return any(
            line.shared_height(area) > 0.85 * area.height
            and line.shared_width(area) > 0.85 * area.width
            for line in self._lines
        )

    def _in_line(self, line: PixelArea, loose: Pixels) -> list[Stretch]:
        """The network's line may run over several cells. What is used is taken out of `loose`."""
        window = loose[line.slices]
        numbers, found = blots(window)
        own = []
        for number, area, weight in found:
            is_neighbour_s = area.bottom < 0.25 * line.height or area.top > 0.8 * line.height
            if not is_neighbour_s and weight > 2:
                window[area.slices][numbers[area.slices] == number] = 0
                x, y = line.left, line.top
                own.append(PixelArea(area.left + x, area.top + y, area.right + x, area.bottom + y))
        groups: list[list[PixelArea]] = []
        for blot in sorted(self._without_dirt(own)):
            if groups and self._are_close(PixelArea.covering(groups[-1]), blot):
                groups[-1].append(blot)
            else:
                groups.append([blot])
        return [
            Stretch(group)
            for group in groups
            if max(max(b.height, b.width) for b in group) > 0.3 * self.em
        ]

    def _without_dirt(self, found: list[PixelArea]) -> list[PixelArea]:
        """A speck is a dot or a hyphen only if it is level with a letter close by."""
        found = [blot for blot in found if not self._is_bit_of_wall(blot)]
        large = [blot for blot in found if max(blot.height, blot.width) > 0.3 * self.em]
        return [
            blot
            for blot in found
            if any(
                blot.shared_width(letter) > -0.55 * self.em
                and blot.shared_height(letter) > -0.2 * self.em
                for letter in large
            )
        ]

    def _is_bit_of_wall(self, blot: PixelArea) -> bool:
        """A fragment of a vertical rule, which would be read as a 1."""
        return blot.width < 0.2 * self.em and any(
            wall.shared_width(blot) >= blot.width - 1 and wall.shared_height(blot) > -self.em
            for wall in self.walls
        )

    def _are_close(self, before: PixelArea, after: PixelArea) -> bool:
        em = max(self.em, min(before.height, after.height) / CAPITAL)
        return after.left - before.right < _WIDEST_SPACE * em and not any(
            before.right - 2 <= wall.centre <= after.left + 2
            and wall.top < before.middle < wall.bottom
            for wall in self.walls
        )

    def _outside_lines(self, loose: Pixels) -> list[Stretch]:
        pieces, em = [], self.em
        used = self.ink - loose
        for _, area, weight in blots(loose)[1]:
            long = max(area.width, area.height)
            if long < 0.45 * em or self._is_bit_of_wall(area):
                continue
            touches_text = used[area.grown(1, 1).slices].any()
            if touches_text and long > 0.6 * em:
                self.marks.append(area)
            elif touches_text or self._is_no_writing(area, weight):
                continue
            elif area.height < 1.1 * em and area.width < 2.5 * em:
                pieces += [Stretch([area], is_guess=True)] if area.height > 0.45 * em else []
            else:
                self.marks.append(area)
        return pieces

    def _faint_marks(self) -> list[PixelArea]:
        near_ink = cv2.dilate((self.ink | self._ruled).astype(np.uint8), _brush(9, 9))
        faint = (cv2.blur(self.grey, (3, 3)) < _FAINTEST) & (near_ink == 0)
        words = cv2.morphologyEx(faint.astype(np.uint8), cv2.MORPH_CLOSE, _brush(7, 1))
        # Pale rules go, and what is as tall as a letter stays.
        tall = cv2.morphologyEx(
            cv2.dilate(words, _brush(5, 1)), cv2.MORPH_OPEN, _brush(1, round(0.35 * self.em) | 1)
        )
        return [
            area
            for _, area, weight in blots(tall)[1]
            if area.width > self.em
            and weight > 0.3 * area.width * area.height
            and not self._is_no_writing(area, 0)
        ]

    def _is_no_writing(self, area: PixelArea, weight: int) -> bool:
        em, (short, long) = self.em, sorted((area.width, area.height))
        is_punched_hole = weight > 0.7 * long * short and short > 0.5 * em
        is_bit_of_rule = area.height < 0.25 * em or (short < 0.25 * em and long > 1.1 * em)
        is_round_corner = long < 2 * em and self._ruled[area.grown(2, 2).slices].any()
        from_side = min(area.centre, self.ink.shape[1] - area.centre)
        is_paper_s_edge = area.height > 6 * area.width and from_side < 0.08 * self.ink.shape[1]
        return bool(is_punched_hole or is_bit_of_rule or is_round_corner or is_paper_s_edge)

    def _joined(self, pieces: list[Stretch]) -> list[Stretch]:
        """The network may cut a number in two, or leave out its first digit."""
        whole: list[Stretch] = []
        for piece in sorted(pieces, key=lambda piece: piece.area.left):
            for at, before in enumerate(whole):
                low, high = sorted((before.area.height, piece.area.height))
                is_level = before.area.shared_height(piece.area) > 0.7 * low and (
                    high < 1.7 * low or low < 0.4 * self.em
                )
                if is_level and self._are_close(before.area, piece.area):
                    whole[at] = Stretch(
                        before.blots + piece.blots, before.is_guess and piece.is_guess
                    )
                    break
            else:
                whole.append(piece)
        return whole


def mended(
    rules: list[PixelArea], texts: list[PixelArea], walls: list[PixelArea], em: float
) -> list[PixelArea]:
    """A thin rule comes in pieces, and a gap in it would join the cells on both sides.

    Pieces are joined where no text lies between them, and drawn out to their table's frame.
    """
    whole: list[PixelArea] = []
    for rule in sorted(rules):
        for at, before in enumerate(whole):
            gap = rule._replace(left=before.right, right=rule.left)
            is_next = abs(before.middle - rule.middle) < 0.3 * em and gap.width < 8 * em
            if is_next and not any(map(gap.meets, texts)):
                whole[at] = PixelArea.covering([before, rule])
                break
        else:
            whole.append(rule)
    for at, rule in enumerate(whole):
        crossing = [wall for wall in walls if wall.shared_height(rule) > 0]
        if len(crossing) > 2:
            frame = PixelArea.covering(crossing)
            framed = PixelArea.covering([rule, rule._replace(left=frame.left, right=frame.right)])
            if 2 * rule.width > framed.width and not any(map(framed.core.meets, texts)):
                whole[at] = framed
    return whole


def _darken_if_faint(line: Pixels) -> None:
    darkest = float(np.percentile(line, 3)) if line.size else 255
    if 110 < darkest < _FAINTEST:
        line[:] = np.clip((line - darkest) * 255 / (250 - darkest), 0, 255)


def _brush(width: int, height: int) -> Pixels:
    return np.ones((height, width), np.uint8)
