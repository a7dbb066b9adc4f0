"""Places on a page, in points: x grows to the right and y downwards, as the text is read."""

from collections import defaultdict
from typing import Generic, NamedTuple, TypeVar

Point = tuple[float, float]
_Thing = TypeVar("_Thing")


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: list[Point]) -> "Rect":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def covering(cls, areas: "list[Rect]") -> "Rect":
        lefts, tops, rights, bottoms = zip(*areas, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def meets(self, other: "Rect") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def within(self, other: "Rect") -> "Rect":
        """What the two share. If nothing, it holds no point."""
        return Rect(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))


class Strips(Generic[_Thing]):
    """Things filed by horizontal strips of a page, so that a word meets only those near it."""

    def __init__(self, page_height: float) -> None:
        self._height = page_height
        self._step = max(8, page_height / 200)
        self._strips: defaultdict[int, list[_Thing]] = defaultdict(list)

    def _numbers(self, top: float, bottom: float) -> range:
        top, bottom = max(top, 0), min(bottom, self._height)
        if not top <= bottom:
            return range(0)
        return range(int(top // self._step), int(bottom // self._step) + 1)

    def add(self, thing: _Thing, top: float, bottom: float) -> None:
        for number in self._numbers(top, bottom):
            self._strips[number].append(thing)

    def near(self, top: float, bottom: float) -> list[_Thing]:
        """A thing may come more than once."""
        return [thing for n in self._numbers(top, bottom) for thing in self._strips.get(n, ())]


class Stroke(NamedTuple):
    """A straight line, from left to right."""

    x0: float
    y0: float
    x1: float
    y1: float

    def crosses(self, area: Rect) -> bool:
        left, right = max(self.x0, area.left), min(self.x1, area.right)
        if left > right:
            return False
        slope = (self.y1 - self.y0) / (self.x1 - self.x0)
        first, last = self.y0 + slope * (left - self.x0), self.y0 + slope * (right - self.x0)
        return min(first, last) <= area.bottom and max(first, last) >= area.top


class RuledLine(NamedTuple):
    """A horizontal or vertical line: where it lies, and from where to where it runs."""

    at: float
    start: float
    end: float


def joined(rules: list[RuledLine]) -> list[RuledLine]:
    """Many programs draw a table's rule cell by cell. The result is sorted."""
    levels: list[list[RuledLine]] = []
    for rule in sorted(rules):
        if not levels or rule.at - levels[-1][0].at > 0.8:
            levels.append([])
        levels[-1].append(rule)
    whole: list[RuledLine] = []
    for level in levels:
        at = level[0].at
        for _, start, end in sorted(level, key=lambda rule: rule.start):
            if whole and whole[-1].at == at and start <= whole[-1].end + 2.5:
                whole[-1] = RuledLine(at, whole[-1].start, max(end, whole[-1].end))
            else:
                whole.append(RuledLine(at, start, end))
    return whole
