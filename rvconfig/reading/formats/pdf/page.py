"""One page as a person sees it: which words show, which are struck, and whether it can be read."""

from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Any

from rvconfig.reading.document import PageShape
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup.symbols import UNKNOWN
from rvconfig.reading.formats.pdf.annotations import Annotations, Note
from rvconfig.reading.formats.pdf.drawing import Drawing, Paint, Patch
from rvconfig.reading.formats.pdf.letters import Aside, Letter, Lettering
from rvconfig.reading.formats.pdf.missing_fonts import restore_ideographs
from rvconfig.reading.formats.pdf.sight import Sight
from rvconfig.reading.formats.pdf.spacing import words_of
from rvconfig.reading.formats.printed.geometry import Rect, RuledLine, Strips, Stroke, joined
from rvconfig.reading.formats.printed.pages import PrintedPage
from rvconfig.reading.formats.printed.words import Word

SCAN = "is a scan or a picture, with no text that can be read"
GARBLED = "has fonts that do not say which letters they show"

# A fax's header or a stamp has fewer characters than this, and an order has more.
_FEW_CHARACTERS = 100


class Page:
    def __init__(self, page: Any, form: Any) -> None:
        lettering, letters, asides, drawing = _contents(page)
        if restore_ideographs(drawing.settings.keys() - lettering.objects.keys()):
            lettering, letters, asides, drawing = _contents(page)
        self._drawing, self.area = drawing, lettering.upright.rect(*page.get_bbox())
        turn = (lettering.angle - page.get_rotation()) % 360
        self.shape = PageShape(self.area.width, self.area.height, turn)
        marks = Annotations(page.raw, form, lettering.upright)
        self.notes, self.files = marks.notes, marks.files

        sight = Sight(page, self.shape, drawing, marks.covers + marks.highlights)
        sight.sort(letters, asides)
        self.asides, self.cut_off = sight.shown_asides, sight.cut_off
        self.is_recognized = self._is_text_of_scan(sight.hidden, len(sight.shown))
        """Its text is what a program recognized in a scan."""
        shown, hidden = (letters, []) if self.is_recognized else (sight.shown, sight.hidden)
        words = words_of(shown, drawing.settings)
        # A word that is covered and typed again in its place has not changed.
        places = {_place(word) for word in words} if hidden else set()
        self.hidden = [w for w in words_of(hidden, drawing.settings) if _place(w) not in places]
        for word in () if self.is_recognized else words:
            fill = sight.fill_at((word.left + word.right) / 2, word.baseline - 0.3 * word.size)
            word.colors = _described(lettering.objects[word.source].ink, fill)
        for cut in (cut for cut in sight.cut_off if not any(map(str.isalpha, cut.whole))):
            for word in (word for word in words if word.lies_in(cut.area)):
                word.unsure = f"{cut.whole} is cut off on the page, and shows as {cut.shown}."

        for start, end in marks.lines:
            drawing.add_line(start, end)
        self._striking: set[float] = set()
        self.words = self._with_strikes(words + marks.words, marks.struck_areas)
        self.walls = drawing.down
        rules = [rule for rule in drawing.across if rule.at not in self._striking]
        self.rules: list[RuledLine] = joined(rules + drawing.shade_edges)
        for note in marks.notes if self.words else ():
            self._nearest(note).comments.append(note.text)

    def printed(self, number: int) -> PrintedPage:
        return PrintedPage(
            number,
            self.shape,
            self.words,
            self.hidden,
            self.rules,
            self.walls,
            self.asides,
            self.is_recognized,
        )

    def _share(self, pictures: list[Patch]) -> float:
        covered = sum(picture.area.width * picture.area.height for picture in pictures)
        return covered / max(self.area.width * self.area.height, 1)

    def _is_text_of_scan(self, hidden: list[Letter], shown: int) -> bool:
        """Programs lay the text that they recognize invisibly on the picture, or behind it."""
        pictures, settings = self._drawing.pictures, self._drawing.settings
        behind = max((p.turn for p in pictures if self._share([p]) > 0.5), default=0)
        unseen = sum(
            letter.drawn_by.is_invisible
            or (
                letter.drawn_by.address in settings
                and settings[letter.drawn_by.address].turn < behind
            )
            for letter in hidden
        )
        return unseen > shown and self._share(pictures) > 0.1

    def picture_share(self) -> float:
        """How much of the page large pictures take. One with text on it is a letterhead."""
        large = [p for p in self._drawing.pictures if p.area.height > 60 and p.area.width > 250]
        return self._share([p for p in large if not any(w.lies_in(p.area) for w in self.words)])

    def fault(self) -> str | None:
        """Why the page cannot be read, if so."""
        text = "".join(word.text for word in self.words)
        letters, unknown = sum(map(str.isalnum, text)), text.count(UNKNOWN)
        # A font with no table of letters often numbers them from "!".
        odd = sum(map(text.count, "!\"#$%&'()*+"))
        if unknown > max(letters / 2, 3) or (
            odd > letters / 2 > 5 and len({*text} & {*"!#$&"}) > 3
        ):
            return GARBLED
        is_pictured = self._share(self._drawing.pictures) > (0.25 if text else 0.03)
        is_scan = is_pictured and len(text) < _FEW_CHARACTERS and not self.is_recognized
        has_drawn_letters = self._drawing.curves > 50 + 10 * len(text)
        return SCAN if is_scan or has_drawn_letters else None

    def _with_strikes(self, words: list[Word], struck_areas: list[Rect]) -> list[Word]:
        """A word that is struck in part becomes several."""
        strokes = Strips[Stroke](self.area.height)
        level = [Stroke(rule.start, rule.at, rule.end, rule.at) for rule in self._drawing.across]
        for stroke in level + self._drawing.slanted:
            if stroke.x1 > stroke.x0:
                strokes.add(stroke, *sorted((stroke.y0, stroke.y1)))
        marked: list[Word] = []
        for word in words:
            core = word.core(word.left, word.right)
            through = [s for s in strokes.near(core.top, core.bottom) if s.crosses(core)]
            self._striking |= {stroke.y0 for stroke in through if stroke.y0 == stroke.y1}
            areas = [a for a in struck_areas if a.top <= (core.top + core.bottom) / 2 <= a.bottom]
            marked += _split(word, through, areas) if through or areas else [word]
        return marked

    def _nearest(self, note: Note) -> Word:
        """On the note's own line, if it has one."""
        area = note.area
        x, y = (area.left + area.right) / 2, (area.top + area.bottom) / 2

        def distance(word: Word) -> float:
            down = abs(word.baseline - 0.3 * word.size - y)
            return 100 * down + max(word.left - x, x - word.right, 0)

        return min(self.words, key=distance)


def _contents(page: Any) -> tuple[Lettering, list[Letter], list[Aside], Drawing]:
    text_page = page.get_textpage()
    lettering = Lettering(text_page.raw, page.get_bbox())
    letters, asides = list(lettering.letters()), list(lettering.asides())
    text_page.close()
    area = lettering.upright.rect(*page.get_bbox())
    return lettering, letters, asides, Drawing(page.raw, lettering.upright, area)


def _place(word: Word) -> tuple[str, int, int]:
    return word.text, round(word.left / 2), round(word.baseline / 2)


@lru_cache
def _described(ink: Paint, fill: Paint) -> str:
    return colors.described(ink=ink.code, fill=fill.code)


def _split(word: Word, strokes: list[Stroke], areas: list[Rect]) -> list[Word]:
    def is_struck(left: float, right: float) -> bool:
        core = word.core(left + 0.25 * (right - left), right - 0.25 * (right - left))
        is_marked = any(area.left <= core.right and core.left <= area.right for area in areas)
        return is_marked or any(stroke.crosses(core) for stroke in strokes)

    # A slanted stroke meets only some of the letters of the word that it cancels.
    is_crossed = any(abs(stroke.y0 - stroke.y1) > 0.5 for stroke in strokes)
    parts = [
        replace(word, glyphs=list(glyphs), struck=struck, space=0, comments=[])
        for struck, glyphs in groupby(word.glyphs, lambda g: is_crossed or is_struck(*g[1:]))
    ]
    parts[-1].space = word.space
    return parts
