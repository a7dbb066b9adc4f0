"""Words to lines, and each line to the phrases that gaps or rules set apart."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from rvconfig.base.cells import raised
from rvconfig.reading.formats.printed.geometry import RuledLine
from rvconfig.reading.formats.printed.words import IDEOGRAPH, WORD_GAP, Word
from rvconfig.reading.formats.text.charsets import paired

_NUMBER = re.compile(
    r"(?:[^\W\d]{1,3} (?!.*%))?[-+(€$£¥￥₩]?\s?\d[\d.,'’\s]*[-)]?"
    r"(?:\s*[%€$£]|(?<!\d{5})(?<!\d{5} )\s*(?:[^\W\d]{1,10}\.?|[^\W\d]{0,8}\([^\W\d]{1,4}\)))?"
)
"""With a currency or a unit, perhaps; but a word after five digits is a town."""
_DATE = re.compile(r"\d{1,4}\s?[-./年\s]\s?\w{1,4}\.?\s?[-./月\s]\s?\d{1,4}\s?[日.]?")
_FULL_WIDTH = "[\u3000-\u30ff\u4e00-\u9fff\uff00-\uff60]"
_UNSPACED = re.compile(rf"{_FULL_WIDTH}(?:{_FULL_WIDTH}|\d)|\d[年月日]")
"""Neighbours between which a little room is no space, but the setting of Chinese or Japanese."""
_LONE_IDEOGRAPH = re.compile(f"{IDEOGRAPH.pattern}(?:[:：].*)?")
LABEL = re.compile(r"\D*(?:\b10{0,3}\b\D*)?")
"""With no digits, unless as in "Price per 100"."""
COLONS = (":", "：")
ROW_PITCH, LINE_PITCH = 4.5, 1.75
"""In ems: the furthest that one row is from the next, and one line of a cell from the next."""
WIDEST_LEADING = 2.2
"""In ems, between the lines of a cell that is set double-spaced."""
_TYPED_RULE = re.compile(r"[-_=+|─━═┼├┤┬┴┌┐└┘]{12,}")
_BARS = {"|", "│"}


@dataclass(slots=True)
class Phrase:
    words: list[Word]
    left: float
    right: float
    """With `left`, the room that it takes: all of its cell, where rules bound one."""
    walled: bool = False
    text: str = field(init=False)
    is_number: bool = field(init=False)

    def __post_init__(self) -> None:
        self.text = paired("".join([text for text, _ in _spelled(self.words)]))
        self.is_number = len(self.text) < 40 and bool(_NUMBER.fullmatch(self.text))

    @classmethod
    def of(cls, words: list[Word]) -> "Phrase":
        return cls(words, words[0].left, max(word.right for word in words))

    @property
    def standing(self) -> str:
        """Its text without what is struck."""
        if not any(word.struck for word in self.words):
            return self.text
        return paired("".join([" " if struck else text for text, struck in _spelled(self.words)]))

    @property
    def is_figure(self) -> bool:
        """A number, a date, or something as short with a digit, such as x2."""
        is_short = len(self.text) < 5 and self.has_digit
        return self.is_number or is_short or bool(_DATE.fullmatch(self.text))

    @property
    def has_digit(self) -> bool:
        return any(map(str.isdigit, self.text))

    @property
    def edges(self) -> dict[str, float]:
        """Of its text, whatever room it takes."""
        left, right = self.words[0].left, self.words[-1].right
        return {"left": left, "right": right, "middle": (left + right) / 2}

    def overlaps(self, other: "Phrase") -> bool:
        return self.left < other.right and other.left < self.right


@dataclass(slots=True, eq=False)
class TextLine:
    page: int
    baseline: float
    size: float
    phrases: list[Phrase]
    depth: float = 0
    """If an item's second line was moved up into this one, how far below it stood."""

    @property
    def is_wordy(self) -> bool:
        """As a table's heading is, and its rows are not."""
        texts = [phrase.text for phrase in self.phrases]
        with_digits = sum(not LABEL.fullmatch(text) for text in texts)
        return 4 * with_digits < len(texts) and not any(text[0].isdigit() for text in texts)

    @property
    def is_bold(self) -> bool:
        return all(phrase.words[0].is_bold for phrase in self.phrases)

    @property
    def is_walled(self) -> bool:
        return all(phrase.walled for phrase in self.phrases)

    @property
    def middle(self) -> float:
        return self.baseline - 0.3 * self.size

    def distance(self, other: "TextLine") -> float:
        """In ems; infinite if the other is on another page."""
        if other.page != self.page:
            return float("inf")
        depth = self.depth if self.baseline < other.baseline else other.depth
        return abs(abs(other.baseline - self.baseline) - depth) / max(self.size, other.size)


def _spelled(words: list[Word]) -> Iterator[tuple[str, bool]]:
    """The words and the spaces between them, each with whether it is struck."""
    yield (words[0].text, words[0].struck)
    for before, word in pairwise(words):
        size, text = max(before.size, word.size), word.text
        gap = (word.left - before.right) / size
        # Text that is printed over other text must not make one number with it.
        if _are_spaced_ideographs(before, word) or (
            not before.space and gap < 0.56 and _UNSPACED.fullmatch(before.text[-1] + text[0])
        ):
            pass
        elif before.space or not -0.3 < gap < WORD_GAP:
            yield (" ", before.struck and word.struck)
        elif word.size < 0.85 * size and word.baseline < before.baseline - 0.15 * size:
            text = raised(text)
        yield (text, word.struck)


def text_lines(
    words: list[Word], walls: list[RuledLine], page: int, rules: list[RuledLine]
) -> list[TextLine]:
    """From top to bottom. A line that is only a row of dashes is added to the rules."""
    lines: list[TextLine] = []
    for group in _levels(words):
        main = max(group, key=lambda word: (len(word.glyphs) > 1, word.size))
        baseline, size = main.baseline, main.size
        middle = baseline - 0.3 * size
        if _TYPED_RULE.fullmatch("".join(word.text for word in group)):
            rules.append(RuledLine(middle, group[0].left, group[-1].right))
            continue
        crossing = [
            wall.at
            for wall in walls
            if wall.start < middle - 0.3 * size and middle + 0.3 * size < wall.end
        ]
        group, bars = _without_bars(group)
        if not group:
            continue
        line = TextLine(page, baseline, size, _phrases(group, sorted(crossing + bars)))
        if lines and _is_staggered(lines[-1], line):
            lines[-1].phrases = sorted(lines[-1].phrases + line.phrases, key=lambda p: p.left)
        else:
            lines.append(line)
    return lines


def _is_staggered(upper: TextLine, lower: TextLine) -> bool:
    """As a cell of one line is, when it is centred beside a cell of two."""
    return lower.baseline - upper.baseline < 1.02 * min(upper.size, lower.size) and not any(
        one.overlaps(other) for one in upper.phrases for other in lower.phrases
    )


def _levels(words: list[Word]) -> list[list[Word]]:
    """The words that share a baseline, from left to right."""
    levels: list[list[Word]] = []
    top = size = 0.0
    for word in sorted(words, key=lambda word: word.baseline):
        # Raised letters are smaller than the line's own; a large title takes in no small print.
        own = word.size
        reach = 0.42 * (max(size, own) if 0.55 < size / own < 1.8 else min(size, own))
        if not levels or word.baseline - top > reach:
            levels.append([])
            top, size = word.baseline, own
        levels[-1].append(word)
    return [sorted(level, key=lambda word: word.left) for level in levels]


def _without_bars(words: list[Word]) -> tuple[list[Word], list[float]]:
    """A list from a line printer draws its rules with "|"."""
    bars = [(g.left + g.right) / 2 for word in words for g in word.glyphs if g.text in _BARS]
    if len(bars) < 3 or words[0].glyphs[0].text not in _BARS:
        return words, []
    return [
        replace(word, glyphs=list(glyphs))
        for word in words
        for is_bar, glyphs in groupby(word.glyphs, lambda glyph: glyph.text in _BARS)
        if not is_bar
    ], bars


def _phrases(words: list[Word], walls: list[float]) -> list[Phrase]:
    walls = [at for at, following in pairwise([*walls, float("inf")]) if following - at > 4]
    groups: list[tuple[int, list[Word]]] = []
    for word in words:
        cell = bisect(walls, min(word.left + 1, (word.left + word.right) / 2))
        # Text that runs over its cell's edge stays in that cell, behind what began there.
        host = next((g for _, g in groups[-2:] if _goes_on(g[-1], word)), None) if walls else None
        if host:
            host.append(word)
        elif (
            groups and groups[-1][0] == cell and _is_close(groups[-1][1][-1], word, len(walls) > 2)
        ):
            groups[-1][1].append(word)
        else:
            groups.append((cell, [word]))
    groups = _with_spread_ideographs_joined(groups, walls)
    phrases = [Phrase.of(group) for _, group in groups]
    cells = [cell for cell, _ in groups]
    # Two walls are only a frame around the text.
    for cell, phrase in zip(cells, phrases, strict=True) if len(walls) > 2 else ():
        if 0 < cell < len(walls) and cells.count(cell) == 1:
            phrase.left, phrase.right, phrase.walled = walls[cell - 1] + 1, walls[cell] - 1, True
        elif cell < len(walls):
            phrase.right = max(min(phrase.right, walls[cell] - 1), phrase.left)
    return phrases


def _goes_on(before: Word, word: Word) -> bool:
    is_written_space = 0 < before.space < 0.5 * word.size
    is_next = abs(word.left - before.right - before.space) < 0.1 * word.size
    return before.source == word.source and is_written_space and is_next


def _are_spaced_ideographs(before: Word, word: Word) -> bool:
    return bool(IDEOGRAPH.fullmatch(before.text) and _LONE_IDEOGRAPH.fullmatch(word.text))


def _with_spread_ideographs_joined(
    groups: list[tuple[int, list[Word]]], walls: list[float]
) -> list[tuple[int, list[Word]]]:
    """Titles and labels are spread over their room: 数　量. Each character goes with its nearest
    neighbour, and with those that follow at the same distance."""
    gaps = {
        at: (words[0].left - before[0].right) / words[0].size
        for at, ((cell, before), (same, words)) in enumerate(pairwise(groups), 1)
        if cell == same and len(before) == 1 and _are_spaced_ideographs(before[0], words[0])
        if len(words) == 1 or (words[0].text + words[1].text)[1] in COLONS
    }
    joins: set[int] = set()
    # A typed space is a whole em, and tells more than nearness.
    for at in sorted(gaps, key=lambda at: (abs(gaps[at] - 1) > 0.03, gaps[at])):
        is_in_cell = len(walls) > 2 and 0 < groups[at][0] < len(walls)
        beside = [gaps[other] for other in (at - 1, at + 1) if other in joins]
        if is_in_cell or (gaps[at] < 4.2 and all(abs(gaps[at] - gap) < 0.2 for gap in beside)):
            joins.add(at)
    joined: list[tuple[int, list[Word]]] = []
    for at, (cell, words) in enumerate(groups):
        joined.append((cell, joined.pop()[1] + words if at in joins else words))
    return joined


def _is_close(before: Word, word: Word, is_walled: bool) -> bool:
    """Whether two words are of one phrase."""
    size, gap = max(before.size, word.size), word.left - before.right
    slack = (gap - before.space) / size
    # Word processors add a quarter of an em between a digit and an ideograph.
    if (
        bool(IDEOGRAPH.match(before.text[-1])) != bool(IDEOGRAPH.match(word.text))
        and 0 < slack < 0.56
    ):
        return True
    if before.source == word.source:
        # Typed spaces add up to a whole number of them, which those of justified text do not.
        is_stretched = before.space > 0.01 and 0.03 < gap / before.space % 1 < 0.97
        return slack <= 0.55 or (is_stretched and (is_walled or slack < 3))
    # Two cells may nearly touch: too wide for kerning and too narrow for a space.
    is_narrow = 0.08 < slack < 0.2 and len(before.glyphs) + len(word.glyphs) > 2
    is_between_numbers = slack >= WORD_GAP and before.text[-1].isdigit() and word.text[0].isdigit()
    return -0.6 <= slack <= 0.38 and (bool(before.space) or not (is_narrow or is_between_numbers))
