"""Group sizing checks by the fields that they look at, so that each runs once per combination."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from rvconfig.catalog.rows import FIELDS
from rvconfig.engine.conditions import Condition
from rvconfig.engine.evaluators import Evaluator
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rulebook import CheckRule
from rvconfig.facts.vocabulary import GEAR_FIELDS

Outcome = Literal["met", "lacks_input", "lacks_limit", "exceeded"]


@dataclass(frozen=True, eq=False)
class Stage:
    fields: tuple[str, ...]
    failures: Matcher[tuple[CheckRule, Outcome]]
    """The exceeded checks that make a code invalid."""
    doubts: Matcher[tuple[CheckRule, Outcome]]
    """The other exceeded checks, and those with no limit to go by."""
    coverage: Matcher[tuple[CheckRule, Outcome]]
    """Every check that applies ("met"), then those of them that lack their input."""


def stages_of(checks: Iterable[CheckRule], evaluator: Evaluator) -> list[Stage]:
    groups: dict[tuple[str, ...], list[CheckRule]] = {}
    for check in checks:
        used = check.fields.union(GEAR_FIELDS if check.fields.intersection(GEAR_FIELDS) else ())
        groups.setdefault(tuple(field for field in FIELDS if field in used), []).append(check)
    order = sorted(groups, key=lambda fields: [FIELDS.index(field) for field in fields])
    return [_stage(fields, groups[fields], evaluator) for fields in order]


def _stage(fields: tuple[str, ...], checks: Sequence[CheckRule], evaluator: Evaluator) -> Stage:
    def matcher(
        *kinds: tuple[Outcome, Mapping[CheckRule, Condition]],
    ) -> Matcher[tuple[CheckRule, Outcome]]:
        tagged = (
            ((check, outcome), when) for outcome, found in kinds for check, when in found.items()
        )
        return Matcher(tagged, evaluator)

    return Stage(
        fields,
        failures=matcher(("exceeded", {c: c.when for c in checks if c.severity == "invalid"})),
        doubts=matcher(
            ("exceeded", {c: c.when for c in checks if c.severity != "invalid"}),
            ("lacks_limit", {c: c.lacks_limit for c in checks}),
        ),
        coverage=matcher(
            ("met", {c: c.applies for c in checks}),
            ("lacks_input", {c: c.lacks_input for c in checks}),
        ),
    )
