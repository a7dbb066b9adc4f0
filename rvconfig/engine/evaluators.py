"""Choose what runs the rules: durable-rules where it works, else a plain evaluator."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from rvconfig.engine.conditions import Clause

Evaluate = Callable[[Mapping[str, str | float | bool]], frozenset[int]]
"""Gives the indexes of the clauses that hold."""

_OPERATORS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Evaluator(NamedTuple):
    name: str
    build: Callable[[Sequence[Clause]], Evaluate]


def _plain(clauses: Sequence[Clause]) -> Evaluate:
    def evaluate(facts: Mapping[str, str | float | bool]) -> frozenset[int]:
        return frozenset(
            index
            for index, clause in enumerate(clauses)
            if all(
                _OPERATORS[symbol](facts[name], facts[other] if other else constant)
                for name, symbol, constant, other in clause
            )
        )

    return evaluate


PLAIN = Evaluator("built-in evaluator", _plain)


@cache
def best_evaluator() -> Evaluator:
    try:
        from rvconfig.engine.durable_adapter import DurableEvaluator
    except ImportError:
        return PLAIN
    return Evaluator("durable-rules", DurableEvaluator)
