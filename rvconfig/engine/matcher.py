"""Find the conditions that hold for a set of facts."""

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Generic, TypeVar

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


class _Batch(Generic[Tag]):
    """As many clauses as the engine takes at once.

    Thousands of callers give the same facts, so the engine's answers are remembered.
    """

    def __init__(self, entries: list[tuple[Tag, Clause]], evaluator: Evaluator) -> None:
        self._tags = [tag for tag, _ in entries]
        self._clauses = tuple(clause for _, clause in entries)
        self._evaluator = evaluator
        named = {name for clause in self._clauses for part in clause for name in part.facts}
        self._valued = sorted(name for name in named if not name.endswith(KNOWN))
        # For a number that is only tested with known(), the cache key holds a flag, not the
        # number, so that different values share one entry.
        self._asked = [name for name in facts_in(self._clauses) if name not in named]
        self._match = lru_cache(_REMEMBERED)(self._evaluated)

    def __call__(self, facts: Facts) -> list[Tag]:
        known = [facts[name] is not None for name in self._asked]
        return self._match(*map(facts.__getitem__, self._valued), *known)

    @cached_property
    def _evaluate(self) -> Evaluate:
        return self._evaluator.build(self._clauses)

    def _evaluated(self, *values: Value) -> list[Tag]:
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
