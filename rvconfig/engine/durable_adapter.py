"""Run clauses on durable-rules. The only module that touches that package."""

import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from durable import engine

from rvconfig.engine.conditions import Clause, Comparison, engine_number

_OPERATORS = {"==": "$eq", "!=": "$neq", "<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte"}
_RULESET = _STATE = "rvconfig"

# The C engine keeps global tables, and threads that share it mix up their findings.
_LOCK = threading.Lock()


class _Host(engine.Host):  # type: ignore[misc]
    def _run(self) -> None:
        """Start no timer threads: they would run actions outside the lock."""


class DurableEvaluator:
    def __init__(self, clauses: Sequence[Clause]) -> None:
        self._fired: set[int] = set()
        # The engine compares texts by a 32-bit hash, so each text travels as a number.
        self._texts: dict[str, float] = {}
        # It also mixes up rules that compare the same two facts, so it gets their difference.
        self._differences: dict[tuple[str, str], str] = {}
        self._properties: set[str] = set()
        rules = {
            f"r{index}": {
                "all": [{"m": {"$and": [self._expression(part) for part in clause]}}],
                "run": self._recorder(index),
            }
            for index, clause in enumerate(clauses)
        }
        with _LOCK:
            self._host = _Host({_RULESET: rules})

    def _recorder(self, index: int) -> Callable[[object], None]:
        # One argument, or the engine takes the action as asynchronous.
        return lambda _closure: self._fired.add(index)

    def _expression(self, comparison: Comparison) -> dict[str, Any]:
        name, symbol, constant, other = comparison
        if other:
            name, constant = self._differences.setdefault((name, other), f"{name}-{other}"), 0.0
        elif isinstance(constant, str):
            constant = self._texts.setdefault(constant, float(len(self._texts)))
        self._properties.add(name)
        return {_OPERATORS[symbol]: {name: constant}}

    def __call__(self, facts: Mapping[str, str | float | bool]) -> frozenset[int]:
        texts = dict(self._texts)
        numbers = {
            name: texts.setdefault(value, float(len(texts))) if isinstance(value, str) else value
            for name, value in facts.items()
        }
        for (left, right), name in self._differences.items():
            numbers[name] = engine_number(numbers[left] - numbers[right])
        message = {name: numbers[name] for name in self._properties}
        with _LOCK:
            self._fired.clear()
            try:
                # `post` would fire one matching rule; a fact fires them all.
                self._host.assert_fact(_RULESET, {**message, "sid": _STATE})
            except engine.MessageNotHandledException:
                # The state is still empty and serves the next call. Deleting one in which no
                # action has run would free memory that was never allocated.
                return frozenset()
            self._host.delete_state(_RULESET, _STATE)
            return frozenset(self._fired)
