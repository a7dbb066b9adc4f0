"""Recognize one picture as a printed page, and say of each word how far it can be trusted."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from rvconfig.base import limits
from rvconfig.reading.document import PageShape
from rvconfig.reading.formats.printed.geometry import RuledLine
from rvconfig.reading.formats.printed.pages import PrintedPage
from rvconfig.reading.formats.printed.words import Glyph, Word
from rvconfig.reading.formats.scan.doubts import SeenWord, doubt, is_exact, needs_second_reading
from rvconfig.reading.formats.scan.layout import CAPITAL, PageLayout, Stretch, mended
from rvconfig.reading.formats.scan.models import SeenLetter, confidence, spell, spelled
from rvconfig.reading.formats.scan.paper import PixelArea, Spot, gaps, upright
from rvconfig.reading.formats.scan.raster import Raster
from rvconfig.reading.formats.scan.strokes import struck_areas
from rvconfig.reading.refusals import RefusalError

# A stroke is only ever a doubt: a fold in the paper or a fax's streak looks the same.
_STRUCK = "Something on this row seems to be struck through or written over."
_MARKED = "This row has handwriting, a stamp or a mark that cannot be read."
_POOR = "The page is too poor a copy to be read for certain."
_WARPED = "The page is bent or taken at an angle, so its rows may be mixed up."


class ScannedPage:
    def __init__(self, raster: Raster, number: int) -> None:
        self._paper = paper = upright(raster)
        height, width = paper.grey.shape
        shape = PageShape(width / paper.scale, height / paper.scale, paper.turn)
        self.printed = PrintedPage(number, shape, [], is_recognized=True)
        self.illegible_share = 0.0
        """Of all that looks like text."""
        self.has_marks = False
        """It has something of a word's size that is not read."""
        if paper.spots:
            self._refuse_crowd(len(paper.spots))
            self._layout = PageLayout(paper)
            self._refuse_crowd(len(self._layout.stretches))
            self._read()

    def _refuse_crowd(self, pieces: int) -> None:
        if pieces > limits.SCAN_PAGE_PIECES:
            raise RefusalError(
                f"has more than the limit of {limits.SCAN_PAGE_PIECES:,} pieces of text on "
                f"scanned page {self.printed.number}"
            )

    def _read(self) -> None:
        layout = self._layout
        stamps = list(self._stamps())
        stretches = [
            stretch
            for stretch in layout.stretches
            if not (stretch.is_guess and any(stretch.area.meets(spot.area) for spot, _ in stamps))
        ]
        for stretch in stretches:
            stretch.letters = self._spell(stretch)
        illegible = [s for s in stretches if not s.is_legible and s.height > 0.4 * layout.em]
        lines = [s.area for s in illegible if not s.is_guess and s.area.width > 3 * s.area.height]
        smudged = sum(area.width for area in layout.smudges if area.height < 2 * layout.em)
        if (lost := smudged + sum(area.width for area in lines)) > 8 * layout.em:
            self.illegible_share = lost / (smudged + sum(s.area.width for s in stretches))
        stretches = [s for s in stretches if s.letters and (s.is_legible or not s.is_guess)]
        if not any(stretch.is_legible and len(stretch.letters) > 2 for stretch in stretches):
            return
        marks = [*layout.marks, *layout.smudges, *_oversized(stretches)]
        marks += [stretch.area for stretch in illegible]
        # Print along the page's edge is no stamp.
        marks += [spot.area for spot, _ in stamps if abs(spot.angle) < 80]
        self.has_marks = any(mark.width > 3 * layout.em for mark in marks)
        struck = struck_areas(layout, stretches, self._paper.enlarged)
        self._add_words(stretches, {_STRUCK: struck, _MARKED: marks})
        self._add_rules(struck)
        self.printed.asides = [text for _, text in stamps]

    def _spell(
        self, stretch: Stretch, margin: float = 0.25, widening: float = 1
    ) -> list[SeenLetter]:
        area = stretch.area.grown(1, 1)
        letters = spell(self._layout.grey[area.slices], margin, widening)
        return [letter._replace(x=area.left + letter.x) for letter in letters]

    def _stamps(self) -> Iterator[tuple[Spot, str]]:
        """Legible text that runs in another direction than the page's."""
        for spot in (spot for spot in self._paper.spots if spot.is_aslant):
            crop = spot.crop(self._paper.grey)
            letters = max(spell(crop, 0.05), spell(crop[::-1, ::-1], 0.05), key=confidence)
            # A column of lone digits also looks like a line on its side.
            if confidence(letters) > 0.9 and sum(x.text.isalpha() for x in letters) > 3:
                yield spot, spelled(letters).strip()

    def _add_words(self, stretches: list[Stretch], troubles: dict[str, list[PixelArea]]) -> None:
        """`troubles` are marked areas by their message. Each puts its whole row in doubt."""
        lines = [stretch for stretch in stretches if len(stretch.letters) > 2]
        pitch = median(s.area.width / len(s.letters) / s.height for s in lines) * CAPITAL
        exact: list[tuple[Word, PixelArea]] = []
        for stretch in stretches:
            for word in self._words(stretch, pitch):
                self.printed.words.append(word)
                exact += [(word, stretch.area.core)] if is_exact(word.text) else []
        # Where so much is seen to be doubtful, the network also errs without doubting.
        is_poor = sum(bool(word.unsure) for word, _ in exact) > max(0.3 * len(exact), 8)
        on_every_row = _WARPED if self._paper.is_warped else _POOR if is_poor else ""
        for word, core in exact:
            on_row = (
                trouble
                for trouble, areas in troubles.items()
                if any(core.shared_height(area) > 0 for area in areas)
            )
            word.unsure = next(on_row, word.unsure or on_every_row)

    def _words(self, stretch: Stretch, pitch: float) -> Iterator[Word]:
        """`pitch` is the usual width of a letter on the page, in ems."""
        paper, layout, area = self._paper, self._layout, stretch.area
        pixels = (stretch.height + 0.5) / paper.enlarged
        again = (
            self._spell(stretch, 0.4, 1.35) if needs_second_reading(stretch.letters, pixels) else []
        )
        capitals = layout.ink[round(stretch.baseline - stretch.height) : stretch.baseline]
        # Small letters alone, or a dash, do not show the size of their type.
        size = stretch.height / CAPITAL if stretch.height > 1.3 * CAPITAL * layout.em else layout.em
        baseline = stretch.baseline if stretch.height > 0.4 * size else area.middle + 0.3 * size
        own_pitch = area.width / len(stretch.letters) if len(stretch.letters) > 7 else 0
        widest_step = max(1.06 * stretch.height, 1.3 * own_pitch, 1.3 * pitch * size)
        widest_space, before = 1.7 * pitch * size, None
        for letters, start, end in _split(stretch, layout, 0.6 * widest_space):
            left, step = start / paper.scale, (end - start) / len(letters) / paper.scale
            glyphs = [
                Glyph(letter.text, left + at * step, left + (at + 1) * step)
                for at, letter in enumerate(letters)
            ]
            word = Word(glyphs, baseline / paper.scale, size / paper.scale, len(self.printed.words))
            if before and left - before.right < widest_space / paper.scale:
                word.source, before.space = before.source, max(left - before.right, 0.01)
            other = [x for x in again if start - 0.15 * size <= x.x <= end + 0.15 * size]
            place = area._replace(left=round(start), right=round(end)).slices
            colored = paper.colored[place][layout.ink[place] > 0]
            word.unsure = doubt(
                SeenWord(
                    letters,
                    other=spelled(other).replace(" ", ""),
                    ink=capitals,
                    pixels=pixels,
                    widest_step=widest_step,
                    is_alone=len(letters) == len(stretch.letters),
                    colored_share=colored.sum() / max(colored.size, 1),
                )
            )
            yield (before := word)

    def _add_rules(self, struck: list[PixelArea]) -> None:
        page, layout, scale = self.printed, self._layout, self._paper.scale
        cores = [area.core for area in struck]
        rules = [rule for rule in layout.rules if not any(map(rule.meets, cores))]
        texts = [stretch.area for stretch in layout.stretches]
        walls = mended(
            [wall.flipped for wall in layout.walls], [t.flipped for t in texts], [], layout.em
        )
        rules = mended(rules, texts, [wall.flipped for wall in walls], layout.em)
        page.rules, page.walls = (
            sorted(
                RuledLine(line.middle / scale, line.left / scale, line.right / scale)
                for line in lines
            )
            for lines in (rules, walls)
        )


def _split(
    stretch: Stretch, layout: PageLayout, wide: float
) -> Iterator[tuple[list[SeenLetter], float, float]]:
    """Words with their edges. The network says where a space is, and the ink where exactly."""
    area, start = stretch.area, float(stretch.area.left)
    shown = [letter for letter in stretch.letters if not letter.text.isspace()]
    spaces = [letter.x for letter in stretch.letters if letter.text.isspace()]
    word = shown[:1]
    for left, right in pairwise(shown):
        middle = max((left.x + right.x) / 2, start)
        between = [
            gap
            for gap in gaps(layout.ink[area.top : area.bottom], left.x, right.x)
            if gap[0] > start
        ]
        end, following = max(between, key=lambda gap: gap[1] - gap[0], default=(middle, middle))
        if following - end > wide or any(left.x < x < right.x for x in spaces):
            yield word, start, end
            word, start = [], following
        word.append(right)
    if word:
        yield word, start, max(area.right, start)


def _oversized(stretches: list[Stretch]) -> list[PixelArea]:
    """Short text that is much taller than the rest of its row is written or crossed by hand."""
    found = []
    for own in (stretch for stretch in stretches if len(stretch.letters) < 12):
        row = [
            other.height
            for other in stretches
            if other is not own and 2 * other.area.shared_height(own.area) > other.area.height
        ]
        if row and max(blot.height for blot in own.tall_blots) > 1.55 * median(row):
            found.append(own.area)
    return found
