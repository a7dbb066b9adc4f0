"""The sizing checks, in stages by the fields that they look at.

A model has up to thousands of codes but few values of each field, so a stage is run once for each
combination of its own fields.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from rvconfig.catalog.rows import FIELDS
from rvconfig.codes.product_range import ProductRange
from rvconfig.codes.rule_spelling import check_spellings
from rvconfig.engine.conditions import Condition, facts_in
from rvconfig.engine.evaluators import Evaluator
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rule_files import read_rule_files
from rvconfig.engine.rules import LimitCheck, checks_of, refuse_repeated_ids
from rvconfig.resources import data_folder
from rvconfig.sizing.vocabulary import GEAR_FIELDS, LOAD_FACTS, SIZING_VOCABULARY

Outcome = Literal["met", "lacks_input", "lacks_limit", "exceeded"]
CheckOutcome = tuple[LimitCheck, Outcome]


@dataclass(frozen=True, eq=False)
class Stage:
    fields: tuple[str, ...]
    failures: Matcher[CheckOutcome]
    """The exceeded checks that make a code invalid."""
    doubts: Matcher[CheckOutcome]
    """The other exceeded checks, and those with no limit to go by."""
    coverage: Matcher[CheckOutcome]
    """Every check that applies ("met"), then those of them that lack their input."""


class SizingChecks:
    """The built-in checks and a company's own, for one range of products."""

    def __init__(self, products: ProductRange) -> None:
        self.products = products
        built_in = checks_of(read_rule_files([data_folder("rules") / "sizing"]), SIZING_VOCABULARY)
        own = checks_of(products.own_rule_tables, SIZING_VOCABULARY)
        self.all = [*built_in, *own]
        refuse_repeated_ids([*built_in, *products.rules, *own])
        check_spellings(products.catalog, own)
        self.stages = _stages(self.all, products.evaluator)
        unloaded = [check for check in self.all if LOAD_FACTS.isdisjoint(facts_in(check.when))]
        self.stages_without_load = _stages(unloaded, products.evaluator)


def _stages(checks: Iterable[LimitCheck], evaluator: Evaluator) -> list[Stage]:
    groups: dict[tuple[str, ...], list[LimitCheck]] = {}
    for check in checks:
        used = check.fields.union(GEAR_FIELDS if check.fields.intersection(GEAR_FIELDS) else ())
        groups.setdefault(tuple(field for field in FIELDS if field in used), []).append(check)
    order = sorted(groups, key=lambda fields: [FIELDS.index(field) for field in fields])
    return [_stage(fields, groups[fields], evaluator) for fields in order]


def _stage(fields: tuple[str, ...], checks: Sequence[LimitCheck], evaluator: Evaluator) -> Stage:
    def matcher(
        *kinds: tuple[Outcome, Mapping[LimitCheck, Condition]],
    ) -> Matcher[CheckOutcome]:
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
