"""How much of its limits a frame has to spare."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from rvconfig.engine.checks import LimitCheck
from rvconfig.engine.evaluators import Evaluator
from rvconfig.engine.facts import Facts, Value
from rvconfig.engine.matcher import Matcher
from rvconfig.sizing.checks.vocabulary import GEAR_FIELDS

USUAL_RESERVE = 0.1
"""Our figure: with less margin than this on a limit of its frame, an answer is marginal."""


class Margin(NamedTuple):
    share: float
    check: LimitCheck


def margin_of(value: Value, fails_when: str, limit: Value) -> float | None:
    """1 - demand / capacity, where both are amounts.

    >>> margin_of(75, ">", 100), margin_of(8000, "<", 6000), margin_of("h6", "!=", "k6")
    (0.25, 0.25, None)
    """
    if not (isinstance(value, int | float) and isinstance(limit, int | float)):
        return None
    if fails_when[0] not in "<>" or limit <= 0:
        return None
    demand, capacity = (value, limit) if fails_when[0] == ">" else (limit, value)
    return 1 - demand / capacity if capacity > 0 and demand >= 0 else None


def is_marginal(margin: float | None) -> bool:
    """Rounded, since 18 of 20 leaves a hair under 0.1 in binary."""
    return margin is not None and 0 <= round(margin, 9) < USUAL_RESERVE


def is_about_reserve(check: LimitCheck) -> bool:
    return check.measure is not None and check.measure.other == "reserve_pct"


class FrameLimits:
    """The checks that fail a frame as a whole, whichever parts its code names."""

    def __init__(self, checks: Iterable[LimitCheck], evaluator: Evaluator) -> None:
        self._checks = dict.fromkeys(
            check
            for check in checks
            if check.severity == "invalid" and not check.field and not is_about_reserve(check)
            if check.fields and check.fields.issubset(GEAR_FIELDS)
        )
        self._applying = Matcher(((check, check.applies) for check in self._checks), evaluator)

    def __contains__(self, check: LimitCheck) -> bool:
        return check in self._checks

    def tightest(self, facts: Facts) -> Margin | None:
        least = None
        for check in self._applying(facts):
            if (measure := check.measure) and (value := facts.get(measure.fact)) is not None:
                limit = facts[measure.other] if measure.other else measure.constant
                share = margin_of(value, measure.operator, limit)
                if share is not None and (least is None or share < least.share):
                    least = Margin(share, check)
        return least

    def reserve_facts(self, proved: Facts, at_best: Facts) -> Facts:
        """The two sets of facts differ where a limit is lost and only its bounds are known."""
        least, most = self.tightest(proved), self.tightest(at_best)
        named = most or least
        return {
            "proved_reserve_pct": _percent(least),
            "possible_reserve_pct": _percent(most),
            "tightest_limit": named.check.title if named else "",
        }


def _percent(margin: Margin | None) -> float | None:
    """Rounded down, so that a reserve which falls short never reads as enough."""
    return None if margin is None else math.floor(round(margin.share * 10_000, 5)) / 100
