"""Which of a model's codes suit an application."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from rvconfig.catalog.tables import Config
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


class _Objections(NamedTuple):
    """For one stage, the codes that each severity speaks against."""

    by_severity: dict[str, int]
    by_failures: dict[int, int]
    """The codes by the number of checks that they fail."""


class Fit:
    """One application held against the catalogs. Remembers what it has worked out."""

    def __init__(self, knowledge: Knowledge, application: Application) -> None:
        self.knowledge, self.application = knowledge, application
        self._by_bearing: dict[float, tuple[Demand, Facts]] = {}
        self._by_model: dict[str, tuple[Demand, Facts]] = {}
        self._objections: dict[tuple[str, tuple[str, ...]], _Objections] = {}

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

    def _against(self, model: str, stage: Stage) -> _Objections:
        if (model, stage.fields) not in self._objections:
            found = _Objections(defaultdict(int), defaultdict(int))
            for values, codes in self.knowledge.index(model).groups(stage.fields):
                severities = [
                    check.severity if outcome == "exceeded" else "review"
                    for check, outcome in stage.objections(self.facts({"model": model, **values}))
                ]
                found.by_failures[severities.count("invalid")] |= codes
                for severity in severities:
                    found.by_severity[severity] |= codes
            self._objections[model, stage.fields] = found
        return self._objections[model, stage.fields]

    def passing(self, model: str, mask: int) -> int:
        for stage in self.knowledge.stages:
            if not mask:
                break
            mask &= self._against(model, stage).by_failures.get(0, 0)
        return mask

    def survey(self, model: str, mask: int) -> Survey:
        """`mask` must hold at least one code."""
        index, stages = self.knowledge.index(model), self.knowledge.stages
        passing = self.passing(model, mask)
        best = passing or self._least_failing(model, mask)
        for_gear = [stage for stage in stages if stage.fields == GEAR_FIELDS]
        fitting = self._spared(model, best, (s for s in stages if s not in for_gear), "review")
        best = fitting & index.valid or fitting
        # A motor that can start the load matters more than a torque limit to set.
        best = self._spared(model, self._spared(model, best, for_gear, "info"), for_gear, "review")
        if "ratio" in index.fields:
            # The highest ratio asks least torque of the motor, and is never a derated one.
            highest = max(index.values("ratio", best), key=float)
            best &= index.masks["ratio"][highest]
        return Survey(passing, fitting & passing, next(index.members(best)))

    def _least_failing(self, model: str, mask: int) -> int:
        for stage in self.knowledge.stages:
            by_failures = self._against(model, stage).by_failures
            mask = next(mask & codes for _, codes in sorted(by_failures.items()) if mask & codes)
        return mask

    def _spared(self, model: str, mask: int, stages: Iterable[Stage], severity: str) -> int:
        for stage in stages:
            mask = mask & ~self._against(model, stage).by_severity.get(severity, 0) or mask
        return mask
