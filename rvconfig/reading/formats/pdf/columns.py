"""A table's columns, as the phrases of its lines mark them out."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from rvconfig.reading.formats.pdf.lines import Phrase, TextLine

_TOLERANCE = 1.5
"""In points: how far apart two edges may be, and still count as aligned."""


def _edges(phrase: Phrase) -> tuple[tuple[str, float], ...]:
    left, right = phrase.words[0].left, phrase.words[-1].right
    return ("left", left), ("right", right), ("middle", (left + right) / 2)


@dataclass(eq=False)
class Column:
    left: float
    right: float
    walled: bool = False
    edges: set[tuple[str, int]] = field(default_factory=set)
    has_heading: bool = False
    values: int = 0
    numbers: int = 0

    def take(self, phrase: Phrase, *, is_heading: bool) -> None:
        self.left, self.right = min(self.left, phrase.left), max(self.right, phrase.right)
        self.walled |= phrase.walled
        self.edges.update((side, round(at / _TOLERANCE)) for side, at in _edges(phrase))
        self.has_heading |= is_heading
        self.values += not is_heading
        self.numbers += phrase.is_number

    def absorb(self, other: "Column") -> None:
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.edges |= other.edges
        self.has_heading |= other.has_heading
        self.values += other.values
        self.numbers += other.numbers

    def aligns(self, phrase: Phrase) -> bool:
        if phrase.walled and abs(phrase.left - self.left) + abs(phrase.right - self.right) < 4:
            return True
        return any(
            (side, round(at / _TOLERANCE + shift)) in self.edges
            for side, at in _edges(phrase)
            for shift in (-0.5, 0.5)
        )


class Fit(NamedTuple):
    """How a line lies among the columns."""

    phrases: list[Phrase]
    aligned: int
    """The columns in which it aligns with what is there."""
    bridges: int
    """Its phrases that lie in more than one column."""
    strays: int
    """Its phrases that lie in none."""


class Columns(list[Column]):
    """From left to right, and never overlapping."""

    def under(self, phrase: Phrase) -> list[Column]:
        left, right = phrase.left, phrase.right
        return [column for column in self if column.left < right and left < column.right]

    def home(self, phrase: Phrase) -> int:
        """The index of the column that a phrase belongs to."""
        under = self.under(phrase)
        if len(under) > 1 and not phrase.walled:
            # A number that is too long grows to the left, and text to the right.
            under = [c for c in under if c.aligns(phrase)] or under[
                :: -1 if phrase.is_number else 1
            ]
        nearest = under or sorted(
            self, key=lambda c: max(c.left - phrase.right, phrase.left - c.right)
        )
        return self.index(nearest[0])

    def fit(self, line: TextLine) -> Fit:
        phrases = [part for phrase in line.phrases for part in self._parted(phrase)]
        places = [self.under(phrase) for phrase in phrases]
        aligned = {
            under[0]
            for phrase, under in zip(phrases, places, strict=True)
            if len(under) == 1 and under[0].aligns(phrase)
        }
        return Fit(phrases, len(aligned), sum(len(u) > 1 for u in places), places.count([]))

    def _parted(self, phrase: Phrase) -> list[Phrase]:
        """Two full cells may stand only a space apart. They are parted where the second then
        aligns with its column."""
        under = self.under(phrase)
        if len(under) < 2 or phrase.walled:
            return [phrase]
        for cut, (before, word) in enumerate(pairwise(phrase.words), 1):
            is_gap = word.left - before.right > 0.15 * word.source.size
            if is_gap and before.right <= under[1].left and word.left >= under[0].right:
                first, rest = Phrase.of(phrase.words[:cut]), Phrase.of(phrase.words[cut:])
                second, *further = self._parted(rest)
                if self.under(second) == [under[1]] and under[1].aligns(second):
                    return [first, second, *further]
        return [phrase]

    def take(self, phrases: list[Phrase], *, is_heading: bool) -> None:
        for phrase in phrases:
            under = self.under(phrase)
            if not under:
                under = [Column(phrase.left, phrase.right)]
                self.append(under[0])
                self.sort(key=lambda column: column.left)
            if len(under) == 1:
                under[0].take(phrase, is_heading=is_heading)

    def join_under(self, heading: Phrase) -> None:
        """A heading over columns that have none of their own makes them one: "4" and "pcs"."""
        under = self.under(heading)
        if len(under) > 1 and not any(column.has_heading or column.walled for column in under):
            for column in under[1:]:
                under[0].absorb(column)
                self.remove(column)
            under[0].take(heading, is_heading=True)

    def pair_headings(self) -> None:
        """A heading set to the left may not overlap its numbers, which are set to the right.
        Numbers go to an empty heading on their left first, and text to one on its right."""
        for wants_numbers, step in ((True, -1), (False, 1), (False, -1), (True, 1)):
            for column in list(self):
                if column.has_heading or column.walled:
                    continue
                beside = self.index(column) + step
                is_wanted = (2 * column.numbers > column.values) == wants_numbers
                if is_wanted and 0 <= beside < len(self):
                    heading = self[beside]
                    if not heading.values and not heading.walled:
                        heading.absorb(column)
                        self.remove(column)
