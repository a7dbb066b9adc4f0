"""Find the conditions that hold for a set of facts."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import repeat
from operator import gt, is_not, itemgetter, lt
from typing import Any, Generic, TypeVar

from rvconfig.engine.conditions import (
    KNOWN,
    MOST_COMPARISONS,
    Clause,
    Condition,
    engine_number,
    facts_in,
)
from rvconfig.engine.evaluators import Evaluate, Evaluator
from rvconfig.engine.facts import Facts, Value

Tag = TypeVar("Tag")

_REMEMBERED = 2_048
_NONES = repeat(None)


def _getter(keys: Sequence[str | int]) -> Callable[[Any], Sequence[Any]]:
    """itemgetter is quick, but gives a tuple only for two keys or more."""
    return itemgetter(*keys) if len(keys) > 1 else lambda values: [values[key] for key in keys]


class _Batch(Generic[Tag]):
    """As many clauses as the engine takes at once.

    Thousands of callers give the same facts, so the engine's answers are remembered twice: by the
    values, and by whether each number is below, at or above each limit that it is compared with.
    """

    def __init__(self, entries: list[tuple[Tag, Clause]], evaluator: Evaluator) -> None:
        self._tags = [tag for tag, _ in entries]
        self._clauses = tuple(clause for _, clause in entries)
        self._evaluator = evaluator
        parts = [part for clause in self._clauses for part in clause]
        named = {name for part in parts for name in part.facts}
        valued = sorted(name for name in named if not name.endswith(KNOWN))
        numbers = [name for name in valued if name + KNOWN in named]
        self._valued = [*numbers, *(name for name in valued if name not in numbers)]
        self._number_count = len(numbers)
        # For a number that is only tested with known(), the cache key holds a flag, not the
        # number, so that different values share one entry.
        self._asked = [name for name in facts_in(self._clauses) if name not in named]
        pairs = {(p.fact, p.other or p.constant) for p in parts if p.fact in numbers}
        self._constants = list({limit for _, limit in pairs if limit not in numbers})
        place = [*numbers, *self._constants].index
        self._lefts = _getter([place(name) for name, _ in pairs])
        self._rights = _getter([place(limit) for _, limit in pairs])
        self._values_in, self._asked_in = _getter(self._valued), _getter(self._asked)
        self._answers: dict[tuple[Value, ...], list[Tag]] = {}
        self._match = lru_cache(_REMEMBERED)(self._by_sides)

    def __call__(self, facts: Facts) -> list[Tag]:
        if not self._asked:
            return self._match(*self._values_in(facts))
        return self._match(*self._values_in(facts), *map(is_not, self._asked_in(facts), _NONES))

    @cached_property
    def _evaluate(self) -> Evaluate:
        return self._evaluator.build(self._clauses)

    def _by_sides(self, *values: Any) -> list[Tag]:
        given, others = values[: self._number_count], values[self._number_count :]
        numbers = [engine_number(value) if value else 0.0 for value in given] + self._constants
        lefts, rights = self._lefts(numbers), self._rights(numbers)
        sides = (
            *map(gt, lefts, rights),
            *map(lt, lefts, rights),
            *map(is_not, given, _NONES),
            *others,
        )
        if (tags := self._answers.get(sides)) is None:
            if len(self._answers) >= _REMEMBERED:
                self._answers.clear()
            tags = self._answers[sides] = self._evaluated(values)
        return tags

    def _evaluated(self, values: Sequence[Value]) -> list[Tag]:
        plain: dict[str, str | float | bool] = {}
        for name, value in zip(self._valued, values, strict=False):
            if isinstance(value, str | bool):
                plain[name] = value
            else:
                plain[name] = 0.0 if value is None else engine_number(value)
                plain[name + KNOWN] = value is not None
        for name, known in zip(self._asked, values[len(self._valued) :], strict=True):
            plain[name + KNOWN] = bool(known)
        return [self._tags[index] for index in sorted(self._evaluate(plain))]


class Matcher(Generic[Tag]):
    def __init__(self, conditions: Iterable[tuple[Tag, Condition]], evaluator: Evaluator) -> None:
        entries = [(tag, clause) for tag, condition in conditions for clause in condition]
        self._always = [tag for tag, clause in entries if not clause]
        tested = [(tag, clause) for tag, clause in entries if clause]
        self._batches = [_Batch(batch, evaluator) for batch in _in_batches(tested)]

    def __call__(self, facts: Facts) -> list[Tag]:
        """The tags of the conditions that hold, each once."""
        tags = list(self._always)
        for batch in self._batches:
            tags += batch(facts)
        return list(dict.fromkeys(tags)) if len(tags) > 1 else tags

    def any(self, facts: Facts) -> bool:
        """Stops at the first condition that holds."""
        for batch in self._batches:
            if batch(facts):
                return True
        return bool(self._always)


def _in_batches(entries: list[tuple[Tag, Clause]]) -> Iterator[list[tuple[Tag, Clause]]]:
    batch: list[tuple[Tag, Clause]] = []
    size = 0
    for tag, clause in entries:
        if size + len(clause) > MOST_COMPARISONS:
            yield batch
            batch, size = [], 0
        batch.append((tag, clause))
        size += len(clause)
    if batch:
        yield batch
