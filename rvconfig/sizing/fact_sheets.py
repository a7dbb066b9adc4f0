"""The facts of one application on any code. Each layer is worked out once."""

from collections.abc import Collection
from typing import NamedTuple

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.engine.facts import Facts
from rvconfig.sizing import facts as calculated
from rvconfig.sizing.application import Application
from rvconfig.sizing.application_facts import application_facts, demand_facts
from rvconfig.sizing.bearing_loads import bearing_loads
from rvconfig.sizing.code_figures import CodeFigures, FiguresOf
from rvconfig.sizing.demand import Demand, demand_of
from rvconfig.sizing.loads import Turntable


class _Basis(NamedTuple):
    demand: Demand
    facts: Facts
    stage: float | None
    """The ratio between the motor and the gear; None if there is a stage and it is not known."""


class FactSheets:
    def __init__(self, catalog: Catalog, figures: FiguresOf, application: Application) -> None:
        self.catalog, self._figures, self.application = catalog, figures, application
        self.bearing = bearing_loads(application)
        self._common = application_facts(application, self.bearing)
        self._by_bearing: dict[float, tuple[Demand, Facts]] = {}
        self._by_model: dict[str, _Basis] = {}
        self._by_ratings: dict[int, Facts] = {}
        self._by_gear: dict[tuple[int, float | None], Facts] = {}

    def demand(self, model: str) -> Demand:
        return self._basis(model).demand

    def of(self, config: Config, fields: Collection[str] = rows.FIELDS) -> Facts:
        """The facts of the fields in `config`; those of other fields stay unknown.

        A caller that looks at some `fields` only is spared the facts that need more of them.
        """
        code, basis = self._figures(**config), self._basis(config["model"])
        facts = (self._gear(basis, code) if "ratio" in config else basis.facts) | code.facts
        if "spline" in fields and code.ratio and basis.stage:
            facts |= calculated.inertia_facts(
                code.ratings,
                self.application,
                basis.demand,
                code.ratio,
                basis.stage,
                code.inertia_kgm2,
            )
        return facts

    def _basis(self, model: str) -> _Basis:
        if model not in self._by_model:
            catalog, load = self.catalog, self.application.load
            frame, bearing, assumed = catalog.frames[model], 0.0, None
            if isinstance(load, Turntable) and not load.bearing_diameter_mm:
                if not frame.largest_pilot_mm:
                    assumed = max(other.largest_pilot_mm or 0 for other in catalog.frames.values())
                bearing = frame.largest_pilot_mm or assumed or 0
            if bearing not in self._by_bearing:
                demand = demand_of(self.application, bearing)
                facts = self._common | demand_facts(self.application, demand)
                self._by_bearing[bearing] = demand, facts
            demand, facts = self._by_bearing[bearing]
            series, motor = catalog.series_of(model), self.application.motor
            center = catalog.center_gear(model) if motor.input_gear_teeth else None
            by_teeth = center and center.teeth and center.teeth / (motor.input_gear_teeth or 1)
            stage = by_teeth or motor.stage_ratio or (1.0 if series.drive == "direct" else None)
            facts = facts | calculated.model_facts(series, frame)
            facts["assumed_bearing_mm"], facts["has_stage_ratio"] = assumed, stage is not None
            facts["teeth_ratio"] = by_teeth or None
            if by_teeth and motor.stage_ratio:
                facts["stage_mismatch_pct"] = 100 * abs(motor.stage_ratio / by_teeth - 1)
            self._by_model[model] = _Basis(demand, facts, stage)
        return self._by_model[model]

    def _gear(self, basis: _Basis, code: CodeFigures) -> Facts:
        """The facts that follow the ratio and the output type."""
        rated, application = code.ratings, self.application
        if (key := (id(rated), code.ratio)) not in self._by_gear:
            if id(rated) not in self._by_ratings:
                series = self.catalog.series[str(basis.facts["series"])]
                self._by_ratings[id(rated)] = basis.facts | {
                    **rated,
                    **calculated.endurance_facts(rated, application, basis.demand),
                    **calculated.bearing_facts(series, rated, self.bearing),
                }
            facts = self._by_ratings[id(rated)]
            if code.ratio:
                facts = facts | calculated.ratio_facts(
                    rated, application, basis.demand, code.ratio, basis.stage
                )
            self._by_gear[key] = facts
        return self._by_gear[key]
