"""The sizing checks, in stages by the fields that they look at.

A model has up to thousands of codes but few values of each field, so a stage is run once for each
combination of its own fields.
"""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Literal, NamedTuple, get_args

from rvconfig.base.resources import data_folder
from rvconfig.catalog.rows import FIELDS, RATING_NAMES
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.loading.rule_spelling import check_spellings
from rvconfig.codes.products.index import CodeSet
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.engine.checks import LimitCheck, checks_of
from rvconfig.engine.conditions import Condition, facts_in
from rvconfig.engine.evaluators import Evaluator
from rvconfig.engine.facts import Facts
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rule_files import read_rule_files
from rvconfig.engine.rules import refuse_repeated_ids
from rvconfig.errors import CatalogError
from rvconfig.results.sizing import Group
from rvconfig.saved.mistakes import unknown_name
from rvconfig.sizing.checks.catalog_facts import remembering_figures
from rvconfig.sizing.checks.lost_limits import bounds_of
from rvconfig.sizing.checks.reserve import FrameLimits
from rvconfig.sizing.checks.vocabulary import (
    FACT_KEYS,
    GEAR_FIELDS,
    LOAD_FACTS,
    SIZING_VOCABULARY,
    SPEED_FACTS,
)
from rvconfig.sizing.input.labels import LABELS

Outcome = Literal["met", "lacks_input", "lacks_limit", "exceeded"]
CheckOutcome = tuple[LimitCheck, Outcome]

_REMEMBERED = 512


@dataclass(frozen=True, eq=False)
class Stage:
    fields: tuple[str, ...]
    checks: tuple[LimitCheck, ...]
    failures: Matcher[CheckOutcome]
    """The exceeded checks that make a code invalid."""
    doubts: Matcher[CheckOutcome]
    """The other exceeded checks, and those with no limit to go by."""
    coverage: Matcher[CheckOutcome]
    """Every check that applies ("met"), then those of them that lack their input."""
    can_fail: bool
    can_bar: bool
    """Whether a doubt of this stage can keep a code from being offered."""
    has_minor: bool
    part_facts: tuple[str, ...]
    """If it looks at parts and not at the ratio, every fact that it names; else none."""


class Trial:
    """One combination of a stage's fields on one model, and the answers found so far."""

    __slots__ = ("codes", "doubts", "facts", "fails")

    def __init__(self, codes: CodeSet, facts: Facts) -> None:
        self.codes, self.facts = codes, facts
        self.fails: bool | None = None
        self.doubts: list[CheckOutcome] | None = None


class Reach(NamedTuple):
    """What a check takes from the application."""

    needed_keys: tuple[str, ...]
    facts: tuple[str, ...]
    """The facts that it judges and that come from keys of the application."""
    is_lasting: bool
    """Whether its doubt holds for every frame of a series alike."""


class SizingChecks:
    """The built-in checks and a company's own, for one range of products."""

    def __init__(self, products: ProductRange) -> None:
        self.products = products
        built_in = checks_of(read_rule_files([data_folder("rules") / "sizing"]), SIZING_VOCABULARY)
        own = checks_of(products.own_rule_tables, SIZING_VOCABULARY)
        self.all = [*built_in, *own]
        refuse_repeated_ids([*built_in, *products.rules, *own])
        check_spellings(products.catalog, own)
        self.by_id = {check.id: check for check in self.all}
        self.reach = {check: _reach(check) for check in self.all}
        self.frame_limits = FrameLimits(self.all, products.evaluator)
        self.stages = _stages(self.all, products.evaluator)
        self.stages_without_load = self._stages_without(LOAD_FACTS.keys())
        self.figures = remembering_figures(products.catalog)
        self.bounds = cache(lambda model: bounds_of(products.catalog, model))
        self.alike_for_all_codes = cache(self._alike_for_all_codes)
        self.part_trials = lru_cache(_REMEMBERED)(lambda *_: dict[int, Trial]())
        """One dictionary for each stage and values of its `part_facts`. Whether a flange fits
        depends on the motor and not on the load, so applications with one motor share it."""
        self._sources: dict[tuple[object, ...], str] = {}

    def _alike_for_all_codes(self, model: str) -> frozenset[LimitCheck]:
        """The checks that name only the application and ratings which no code of it changes."""
        groups = self.products.index(model).groups(GEAR_FIELDS)
        rated = [self.products.catalog.ratings({"model": model, **g.values}) for g in groups]
        fixed = {name for name in RATING_NAMES if len({each[name] for each in rated}) == 1}
        fixed |= {name for name, fact in SIZING_VOCABULARY.facts.items() if not fact.fields}
        return frozenset(c for c in self.all if fixed.issuperset(facts_in(c.applies, c.when)))

    def source(self, config: Config, check: LimitCheck) -> str:
        """Where the catalogs print the limit of a check for this code."""
        if check.source == "{part}":
            return _source(self.products.catalog, config, check)
        key = check, config["model"], config.get("ratio"), config.get("output")
        if key not in self._sources:
            self._sources[key] = _source(self.products.catalog, config, check)
        return self._sources[key]

    @cached_property
    def stages_with_a_speed_only(self) -> list[Stage]:
        return self._stages_without(LOAD_FACTS.keys() - SPEED_FACTS)

    def _stages_without(self, facts: Set[str]) -> list[Stage]:
        checks = (c for c in self.all if facts.isdisjoint(facts_in(c.applies, c.when)))
        return _stages(checks, self.products.evaluator)


def _source(catalog: Catalog, config: Config, rule: LimitCheck) -> str:
    limit = rule.measure.other if rule.measure else None
    if limit and limit in RATING_NAMES and (row := catalog.rating_row(config, limit)):
        return f"{row.source} ({mark})" if (mark := row.mark(limit)) else row.source
    if "{" not in rule.source and not rule.sources:
        return rule.source
    series = catalog.series_of(config["model"])
    if rule.source == "{part}":
        return (catalog.row(rule.field or "", config) or series).source
    source = rule.sources.get(series.catalog, rule.source)
    source = source.replace("{selection}", f"{{catalog}}, {series.selection_section}")
    return source.replace("{catalog}", series.catalog)


def _reach(check: LimitCheck) -> Reach:
    if check.group not in get_args(Group):
        raise CatalogError(f"{check.place}: {unknown_name('group', check.group, get_args(Group))}")
    for key in check.keys:
        if key not in LABELS:
            raise CatalogError(f"{check.place}: {unknown_name('key', key, LABELS)}")
    measured = (FACT_KEYS.get(name) for name in (check.measure.facts if check.measure else ()))
    needed = check.keys or dict.fromkeys(key for keys in measured if keys for key in keys.needed)
    names = facts_in(check.applies, check.when)
    judged = {*names} - {*facts_in(check.applies)} | {
        *(check.measure.facts if check.measure else ())
    }
    # A fact that only tells whether the check applies counts if it must have one certain value.
    for part in (part for clause in check.applies for part in clause):
        if part.operator == "==" and isinstance(part.constant, str) and part.constant:
            judged.add(part.fact)
    return Reach(
        tuple(needed),
        tuple(judged & FACT_KEYS.keys()),
        not check.fields and {"model", "hollow"}.isdisjoint(names),
    )


def _stages(checks: Iterable[LimitCheck], evaluator: Evaluator) -> list[Stage]:
    groups: dict[tuple[str, ...], list[LimitCheck]] = {}
    for check in checks:
        used = check.fields.union(GEAR_FIELDS if check.fields.intersection(GEAR_FIELDS) else ())
        groups.setdefault(tuple(field for field in FIELDS if field in used), []).append(check)

    def place(fields: tuple[str, ...]) -> tuple[bool, list[int]]:
        """Stages of a ratio and a part have most combinations, so run them last, on few codes."""
        return "ratio" in fields and fields != GEAR_FIELDS, [FIELDS.index(f) for f in fields]

    return [_stage(fields, groups[fields], evaluator) for fields in sorted(groups, key=place)]


def _stage(fields: tuple[str, ...], checks: Sequence[LimitCheck], evaluator: Evaluator) -> Stage:
    def matcher(
        *kinds: tuple[Outcome, Mapping[LimitCheck, Condition]],
    ) -> Matcher[CheckOutcome]:
        tagged = (
            ((check, outcome), when) for outcome, found in kinds for check, when in found.items()
        )
        return Matcher(tagged, evaluator)

    named = facts_in(*(condition for check in checks for condition in (check.applies, check.when)))
    return Stage(
        fields,
        tuple(checks),
        failures=matcher(("exceeded", {c: c.when for c in checks if c.severity == "invalid"})),
        doubts=matcher(
            ("exceeded", {c: c.when for c in checks if c.severity != "invalid"}),
            ("lacks_limit", {c: c.lacks_limit for c in checks}),
        ),
        coverage=matcher(
            ("met", {c: c.applies for c in checks}),
            ("lacks_input", {c: c.lacks_input for c in checks}),
        ),
        can_fail=any(check.severity == "invalid" for check in checks),
        can_bar=not all(check.offered for check in checks),
        has_minor=any(check.minor for check in checks),
        part_facts=("model", *named) if fields and "ratio" not in fields else (),
    )
