"""Which of a model's codes suit an application."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.engine.rulebook import CheckRule
from rvconfig.engine.stages import Stage
from rvconfig.facts.couplings import coupling_facts
from rvconfig.facts.figures import application_facts, gear_facts, model_facts
from rvconfig.facts.vocabulary import GEAR_FIELDS, Facts
from rvconfig.sizing.application import Application
from rvconfig.sizing.demand import Demand, demand_of
from rvconfig.sizing.loads import Turntable
from rvconfig.verdicts.knowledge import Knowledge


class Survey(NamedTuple):
    """Masks over a model's codes."""

    passing: int
    fitting: int
    """The passing codes whose motor-side parts need no review, where there are such."""
    best: Config
    """The most favorable code; when none passes, the one that fails least."""


def _miss(check: CheckRule, facts: Facts) -> float:
    """How far apart a failed check's value and limit are, from 0 to 1."""
    pair = [facts.get(name) for name in check.measure.facts] if check.measure else []
    sizes = [abs(value) for value in pair if isinstance(value, int | float)]
    return 1 - min(sizes) / max(sizes) if len(sizes) == 2 and any(sizes) else 1


class Fit:
    """One application held against the catalogs. Remembers what it has worked out."""

    def __init__(self, knowledge: Knowledge, application: Application) -> None:
        self.knowledge, self.application = knowledge, application
        self._by_bearing: dict[float, tuple[Demand, Facts]] = {}
        self._by_model: dict[str, tuple[Demand, Facts]] = {}
        self._failed: dict[tuple[str, Stage, int], bool] = {}
        self._doubted: dict[tuple[str, Stage, int], set[str]] = {}

    def demand(self, model: str) -> Demand:
        return self._basis(model)[0]

    def _basis(self, model: str) -> tuple[Demand, Facts]:
        if model not in self._by_model:
            catalog, load = self.knowledge.catalog, self.application.load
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
        catalog = self.knowledge.catalog
        demand, basis = self._basis(config["model"])
        facts = {**basis, **config, "code": catalog.code(config)}
        if "ratio" in config:
            facts |= gear_facts(catalog, config, self.application, demand)
        for field in config:
            if field != "model" and field not in GEAR_FIELDS:
                facts |= coupling_facts(catalog.row(field, config))
        return facts

    def _groups(self, model: str, stage: Stage, mask: int) -> Iterator[tuple[int, Config, int]]:
        """The stage's combinations that occur in the mask: number, fields and codes."""
        for number, (values, codes) in enumerate(self.knowledge.index(model).groups(stage.fields)):
            if codes & mask:
                yield number, {"model": model, **values}, codes

    def passing(self, model: str, mask: int) -> int:
        for stage in self.knowledge.stages:
            for number, config, codes in self._groups(model, stage, mask) if mask else ():
                if (key := (model, stage, number)) not in self._failed:
                    self._failed[key] = stage.failures.any(self.facts(config))
                if self._failed[key]:
                    mask &= ~codes
        return mask

    def survey(self, model: str, mask: int) -> Survey:
        """`mask` must hold at least one code."""
        index, stages = self.knowledge.index(model), self.knowledge.stages
        passing = self.passing(model, mask)
        fitting = passing or self._least_failing(model, mask)
        for_gear = [stage for stage in stages if stage.fields == GEAR_FIELDS]
        for stage in stages:
            if stage not in for_gear:
                fitting = self._spared(model, fitting, stage, "review")
        best = fitting & index.valid or fitting
        for stage in for_gear if passing else ():
            # A motor that can start the load matters more than a torque limit to set.
            best = self._spared(model, self._spared(model, best, stage, "info"), stage, "review")
        if "ratio" in index.fields:
            # The highest ratio asks least torque of the motor, and is never a derated one.
            best &= index.masks["ratio"][max(index.values("ratio", best), key=float)]
        return Survey(passing, fitting & passing, next(index.members(best)))

    def _least_failing(self, model: str, mask: int) -> int:
        for stage in self.knowledge.stages:
            by_miss: dict[tuple[int, float], int] = defaultdict(int)
            for _, config, codes in self._groups(model, stage, mask):
                failed = stage.failures(facts := self.facts(config))
                by_miss[len(failed), sum(_miss(check, facts) for check, _ in failed)] |= codes
            mask &= by_miss[min(by_miss)]
        return mask

    def _spared(self, model: str, mask: int, stage: Stage, severity: str) -> int:
        """The codes with no doubt of this severity, or all of them if there are none."""
        groups, spared = list(self._groups(model, stage, mask)), 0
        for number, config, codes in groups if len(groups) > 1 else ():
            if (key := (model, stage, number)) not in self._doubted:
                self._doubted[key] = {
                    check.severity if outcome == "exceeded" else "review"
                    for check, outcome in stage.doubts(self.facts(config))
                }
            if severity not in self._doubted[key]:
                spared |= codes
        return mask & spared or mask
