"""A table's columns, as the phrases of its lines mark them out, and the heading of each."""

import math
from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from rvconfig.reading.formats.printed.lines import Phrase, TextLine

_TOLERANCE = 1.5
"""In points: how far apart two edges may be, and still count as aligned."""


_UNHEADED = 6.0
"""The cost of leaving a column of values without a heading."""


@dataclass(eq=False)
class PrintedColumn:
    left: float
    right: float
    walled: bool = False
    edges: Counter[tuple[str, int]] = field(default_factory=Counter)
    values: int = 0
    numbers: int = 0
    heading: "PrintedColumn | None" = None

    @property
    def is_numeric(self) -> bool:
        return 2 * self.numbers > self.values

    def take(self, phrase: Phrase) -> None:
        self.left, self.right = min(self.left, phrase.left), max(self.right, phrase.right)
        self.walled |= phrase.walled
        for side, at in phrase.edges.items():
            self.edges[side, round(at / _TOLERANCE)] += 1
        is_unit = self.is_numeric and phrase.text.isalpha() and len(phrase.text) <= 5
        self.values += not is_unit
        # "153-" is a piece of a wrapped code.
        self.numbers += phrase.is_figure and not phrase.text.endswith("-")

    def absorb(self, other: "PrintedColumn") -> None:
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.edges += other.edges
        self.values += other.values
        self.numbers += other.numbers

    def gap(self, other: "PrintedColumn | Phrase") -> float:
        """Below zero where they overlap."""
        return max(self.left - other.right, other.left - self.right)

    def aligns(self, phrase: Phrase, sides: Container[str] = ("left", "right", "middle")) -> bool:
        if phrase.walled and abs(phrase.left - self.left) + abs(phrase.right - self.right) < 4:
            return True
        return any(
            (side, round(at / _TOLERANCE + shift)) in self.edges
            for side, at in phrase.edges.items()
            if side in sides
            for shift in (-0.5, 0.5)
        )

    def flush_sides(self) -> set[str]:
        """The sides at which most of its values align: all three, if they are of one width."""
        most = max(self.edges.values())
        return {side for (side, _), count in self.edges.items() if count == most}


class Fit(NamedTuple):
    """How a line lies among the columns."""

    phrases: list[Phrase]
    aligned: int
    """The columns in which it aligns with what is there."""
    bridges: int
    """Its phrases that lie in more than one column."""
    strays: int
    """Its phrases that lie in none."""


class PrintedColumns(list[PrintedColumn]):
    """From left to right."""

    def under(self, phrase: Phrase) -> list[PrintedColumn]:
        """A column that is only a heading counts where no other does."""
        left, right = phrase.left, phrase.right
        under = [column for column in self if column.left < right and left < column.right]
        return [column for column in under if column.values] or under

    def home(self, phrase: Phrase) -> int:
        """The index of the column that a phrase belongs to."""
        under = self.under(phrase)
        if len(under) > 1 and not phrase.walled:
            # A number that is too long grows to the left, and text to the right.
            aligned = [column for column in under if column.aligns(phrase)]
            under = aligned or (under[::-1] if phrase.is_number else under)
        return self.index(under[0] if under else min(self, key=lambda column: column.gap(phrase)))

    def fit(self, phrases: list[Phrase], *, are_labels: bool = False) -> Fit:
        phrases = [part for phrase in phrases for part in self._parted(phrase, are_labels)]
        places = [self.under(phrase) for phrase in phrases]
        aligned = {
            under[0]
            for phrase, under in zip(phrases, places, strict=True)
            if len(under) == 1 and under[0].aligns(phrase)
        }
        return Fit(phrases, len(aligned), sum(len(u) > 1 for u in places), places.count([]))

    def _parted(self, phrase: Phrase, is_label: bool) -> list[Phrase]:
        """Two full cells may stand only a space apart. They are parted where the second then
        aligns with its column."""
        under = self.under(phrase) if len(phrase.words) > 1 and not phrase.walled else []
        for cut, (before, word) in enumerate(pairwise(phrase.words if under[1:] else ()), 1):
            gap = word.left - before.right
            is_gap = gap > 1 or (word.source != before.source and abs(gap) > 0.3)
            if is_gap and before.right <= under[1].left and word.left >= under[0].right:
                first, rest = Phrase.of(phrase.words[:cut]), Phrase.of(phrase.words[cut:])
                second, *further = self._parted(rest, is_label)
                is_flush = under[1].values and under[1].aligns(second, under[1].flush_sides())
                is_in_place = is_label or second.is_figure or not under[1].is_numeric
                if is_flush and is_in_place and self.under(second) == [under[1]]:
                    return [first, second, *further]
        return [phrase]

    @classmethod
    def of(cls, lines: Iterable[TextLine]) -> "PrintedColumns":
        """The fullest lines come first, as in the others two cells may pass for one."""
        columns = cls()
        for line in sorted(lines, key=_fullness, reverse=True):
            line.phrases = columns.fit(line.phrases).phrases
            columns.take(line.phrases)
        return columns

    def take(self, phrases: list[Phrase]) -> None:
        for phrase in phrases:
            under = self.under(phrase)
            if not under:
                under = [PrintedColumn(phrase.left, phrase.right)]
                self.append(under[0])
                self.sort(key=lambda column: column.left)
            if len(under) == 1:
                under[0].take(phrase)


def _fullness(line: TextLine) -> tuple[int, int]:
    return sum(phrase.is_figure for phrase in line.phrases), len(line.phrases)


Pair = tuple[PrintedColumn | None, PrintedColumn | None]
"""A column of values and its heading."""


def headed(values: PrintedColumns, headings: PrintedColumns) -> PrintedColumns:
    """The columns of values, each with its heading, and between them the empty ones.

    They need not overlap: a heading may be centred or set to the left, over numbers set to the
    right. Of all pairings that keep the order, the cheapest wins.
    """
    columns = PrintedColumns()
    # Headings mostly stand to the left of their numbers, unless the whole table says otherwise.
    usual_cost, usual = _pairs(values, headings, left_of_numbers=True)
    other_cost, other_way = _pairs(values, headings, left_of_numbers=False)
    for column, heading in other_way if other_cost + 0.7 < usual_cost else usual:
        if column is None and heading is not None:
            column = PrintedColumn(heading.left, heading.right, heading.walled)
        if column is not None:
            column.heading = heading
            columns.append(column)
    # One heading over two columns makes them one: "4" and "pcs", or "EUR" and "900.00".
    for column in [column for column in columns if not column.heading and not column.walled]:
        at = columns.index(column)
        for other in columns[max(at - 1, 0) : at + 2]:
            if other.heading and other.values and other.heading.gap(column) < 0:
                other.absorb(column)
                columns.remove(column)
                break
    return columns


def _cost(
    column: PrintedColumn, heading: PrintedColumn, headings: PrintedColumns, left_of_numbers: bool
) -> float:
    if (gap := column.gap(heading)) >= 0:
        start, end = min(column.right, heading.right), max(column.left, heading.left)
        between = (other for other in headings if start <= other.left and other.right <= end)
        if column.walled or heading.walled or any(between):
            return math.inf
    sides = column.flush_sides()
    offsets = {
        "left": heading.left - column.left,
        "right": heading.right - column.right,
        "middle": (heading.left + heading.right - column.left - column.right) / 2,
    }
    if gap < 0 and any(abs(offsets[side]) < 1.5 for side in sides):
        return 0
    # A heading lies within its cell, so it does not jut out on the side where the values end.
    juts_out = (sides == {"left"} and offsets["left"] < -3) or (
        sides == {"right"} and offsets["right"] > 3
    )
    is_left = offsets["middle"] < 0
    is_usual_side = is_left == (column.is_numeric and left_of_numbers) or abs(offsets["middle"]) < 6
    return (1 if gap < 0 else 2 + min(gap / 200, 1)) + 2.5 * juts_out + 0.4 * (not is_usual_side)


def _pairs(
    values: PrintedColumns, headings: PrintedColumns, *, left_of_numbers: bool
) -> tuple[float, list[Pair]]:
    """The cheapest pairing, after its cost."""
    # By how many of each are used: the least cost, and the step that led there.
    best = {(0, 0): (0.0, (0, 0))}
    for used in range(len(values) + 1):
        for named in range(len(headings) + 1):
            ways = []
            if used:
                ways.append((best[used - 1, named][0] + _UNHEADED, (1, 0)))
            if named:
                ways.append((best[used, named - 1][0], (0, 1)))
            if used and named:
                column, heading = values[used - 1], headings[named - 1]
                cost = _cost(column, heading, headings, left_of_numbers)
                ways.append((best[used - 1, named - 1][0] + cost, (1, 1)))
                # Of two that stay single, the one further right comes last.
                ways[:2] = ways[:2] if column.left > heading.left else ways[1::-1]
            if ways:
                best[used, named] = min(ways, key=lambda way: round(way[0], 6))
    pairs: list[Pair] = []
    used, named = len(values), len(headings)
    while used or named:
        takes_values, takes_heading = best[used, named][1]
        used, named = used - takes_values, named - takes_heading
        pairs.append(
            (values[used] if takes_values else None, headings[named] if takes_heading else None)
        )
    return best[len(values), len(headings)][0], pairs[::-1]
