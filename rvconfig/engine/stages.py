"""Group sizing checks by the fields that they look at, so that each runs once per combination."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from rvconfig.catalog.rows import FIELDS
from rvconfig.engine.evaluators import Evaluator
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rulebook import CheckRule
from rvconfig.facts.vocabulary import GEAR_FIELDS

Outcome = Literal["met", "lacks_input", "lacks_limit", "exceeded"]


class Stage(NamedTuple):
    fields: tuple[str, ...]
    objections: Matcher[tuple[CheckRule, Outcome]]
    """The checks that speak against a code: exceeded, or with no limit to go by."""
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
    return Stage(
        fields,
        Matcher(
            [
                *(((check, "exceeded"), check.when) for check in checks),
                *(((check, "lacks_limit"), check.lacks_limit) for check in checks),
            ],
            evaluator,
        ),
        Matcher(
            [
                *(((check, "met"), check.applies) for check in checks),
                *(((check, "lacks_input"), check.lacks_input) for check in checks),
            ],
            evaluator,
        ),
    )
