"""Which of a model's codes suit an application."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.codes.index import CodeSet
from rvconfig.engine.facts import Facts
from rvconfig.engine.rules import LimitCheck
from rvconfig.sizing.application import Application
from rvconfig.sizing.checks import SizingChecks, Stage
from rvconfig.sizing.coupling_facts import coupling_facts
from rvconfig.sizing.demand import Demand, demand_of
from rvconfig.sizing.facts import application_facts, gear_facts, model_facts
from rvconfig.sizing.loads import Turntable
from rvconfig.sizing.vocabulary import GEAR_FIELDS


class Shortlist(NamedTuple):
    """How the codes of one model fare."""

    passing: CodeSet
    fitting: CodeSet
    """The passing codes whose motor-side parts need no review, where there are such."""
    best: Config
    """The most favorable code; when none passes, the one that fails least."""


def _miss(check: LimitCheck, facts: Facts) -> float:
    """How far apart a failed check's value and limit are, from 0 to 1."""
    pair = [facts.get(name) for name in check.measure.facts] if check.measure else []
    sizes = [abs(value) for value in pair if isinstance(value, int | float)]
    return 1 - min(sizes) / max(sizes) if len(sizes) == 2 and any(sizes) else 1


class Screening:
    """One application held against the catalogs. Remembers what it has worked out."""

    def __init__(self, checks: SizingChecks, application: Application) -> None:
        self.products, self.checks, self.application = checks.products, checks, application
        self.stages = checks.stages if application.load else checks.stages_without_load
        self._by_bearing: dict[float, tuple[Demand, Facts]] = {}
        self._by_model: dict[str, tuple[Demand, Facts]] = {}
        self._failed: dict[tuple[str, Stage, int], bool] = {}
        self._doubted: dict[tuple[str, Stage, int], set[str]] = {}

    def demand(self, model: str) -> Demand:
        return self._basis(model)[0]

    def _basis(self, model: str) -> tuple[Demand, Facts]:
        if model not in self._by_model:
            catalog, load = self.products.catalog, self.application.load
            frame, bearing, assumed = catalog.frames[model], 0.0, None
            if isinstance(load, Turntable) and not load.bearing_diameter_mm:
                if not frame.largest_pilot_mm:
                    assumed = max(other.largest_pilot_mm or 0 for other in catalog.frames.values())
                bearing = frame.largest_pilot_mm or assumed or 0
            if bearing not in self._by_bearing:
                demand = demand_of(self.application, bearing)
                self._by_bearing[bearing] = demand, application_facts(self.application, demand)
            demand, facts = self._by_bearing[bearing]
            own = model_facts(catalog.series_of(model), frame)
            self._by_model[model] = demand, {**facts, **own, "assumed_bearing_mm": assumed}
        return self._by_model[model]

    def facts(self, config: Config) -> Facts:
        """The facts of the fields in `config`; those of other fields stay unknown."""
        catalog = self.products.catalog
        demand, basis = self._basis(config["model"])
        facts = {**basis, **config, "code": catalog.code(config)}
        if "ratio" in config:
            facts |= gear_facts(catalog, config, self.application, demand)
        for field in config:
            if field != "model" and field not in GEAR_FIELDS:
                facts |= coupling_facts(catalog.row(field, config))
        return facts

    def _groups(
        self, model: str, stage: Stage, wanted: CodeSet
    ) -> Iterator[tuple[int, Config, CodeSet]]:
        """The stage's combinations that occur in the wanted: number, fields and codes."""
        for number, (values, codes) in enumerate(self.products.index(model).groups(stage.fields)):
            if codes & wanted:
                yield number, {"model": model, **values}, codes

    def passing(self, model: str, wanted: CodeSet) -> CodeSet:
        for stage in self.stages:
            for number, config, codes in self._groups(model, stage, wanted) if wanted else ():
                if (key := (model, stage, number)) not in self._failed:
                    self._failed[key] = stage.failures.any(self.facts(config))
                if self._failed[key]:
                    wanted &= ~codes
        return wanted

    def shortlist(self, model: str, wanted: CodeSet) -> Shortlist:
        """`wanted` must hold at least one code."""
        index, stages = self.products.index(model), self.stages
        passing = self.passing(model, wanted)
        fitting = passing or self._least_failing(model, wanted)
        for_gear = [stage for stage in stages if stage.fields == GEAR_FIELDS]
        for stage in stages:
            if stage not in for_gear:
                fitting = self._without_doubt(model, fitting, stage, "review")
        best = fitting & index.valid or fitting
        for stage in for_gear if passing else ():
            # A motor that can start the load matters more than a torque limit to set.
            best = self._without_doubt(
                model, self._without_doubt(model, best, stage, "info"), stage, "review"
            )
        if "ratio" in index.fields:
            # The highest ratio asks least torque of the motor, and is never a derated one.
            best &= index.masks["ratio"][max(index.values("ratio", best), key=float)]
        return Shortlist(passing, fitting & passing, next(index.members(best)))

    def _least_failing(self, model: str, wanted: CodeSet) -> CodeSet:
        for stage in self.stages:
            by_miss: dict[tuple[int, float], CodeSet] = defaultdict(int)
            for _, config, codes in self._groups(model, stage, wanted):
                failed = stage.failures(facts := self.facts(config))
                by_miss[len(failed), sum(_miss(check, facts) for check, _ in failed)] |= codes
            wanted &= by_miss[min(by_miss)]
        return wanted

    def _without_doubt(self, model: str, wanted: CodeSet, stage: Stage, severity: str) -> CodeSet:
        """The codes with no doubt of this severity, or all of them if there are none."""
        groups, spared = list(self._groups(model, stage, wanted)), 0
        for number, config, codes in groups if len(groups) > 1 else ():
            if (key := (model, stage, number)) not in self._doubted:
                self._doubted[key] = {
                    check.severity if outcome == "exceeded" else "review"
                    for check, outcome in stage.doubts(self.facts(config))
                }
            if severity not in self._doubted[key]:
                spared |= codes
        return wanted & spared or wanted
