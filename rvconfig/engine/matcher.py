"""Find the conditions that hold for a set of facts."""

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from operator import itemgetter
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
from rvconfig.facts.vocabulary import Facts, Value

Tag = TypeVar("Tag")

_REMEMBERED = 2_048


class _Batch(Generic[Tag]):
    """As many clauses as the engine takes at once.

    Thousands of codes give the same facts, so the engine's answers are remembered.
    """

    def __init__(self, entries: list[tuple[Tag, Clause]], evaluator: Evaluator) -> None:
        self._tags = [tag for tag, _ in entries]
        self._clauses = tuple(clause for _, clause in entries)
        self._evaluator = evaluator
        self._names = facts_in(self._clauses)
        # The first name again, so that a single fact also comes as a tuple.
        self.values = itemgetter(*self._names, self._names[0])
        self.match = lru_cache(_REMEMBERED)(self._match)

    @cached_property
    def _evaluate(self) -> Evaluate:
        return self._evaluator.build(self._clauses)

    def _match(self, values: tuple[Value, ...]) -> list[Tag]:
        plain: dict[str, str | float | bool] = {}
        for name, value in zip(self._names, values, strict=False):
            if isinstance(value, str | bool):
                plain[name] = value
            else:
                plain[name] = 0.0 if value is None else engine_number(value)
                plain[name + KNOWN] = value is not None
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
            tags += batch.match(batch.values(facts))
        return list(dict.fromkeys(tags)) if len(tags) > 1 else tags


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
