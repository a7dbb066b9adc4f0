"""The facts of one application on any code. Each layer is worked out once."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from rvconfig.catalog import rows
from rvconfig.catalog.rows import Frame, Series
from rvconfig.catalog.tables import Config
from rvconfig.engine.facts import Facts
from rvconfig.sizing import formulas
from rvconfig.sizing.checks.application_facts import application_facts, demand_facts
from rvconfig.sizing.checks.catalog_facts import CodeFigures
from rvconfig.sizing.checks.lost_limits import Bounds
from rvconfig.sizing.checks.stages import SizingChecks
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.loads import Turntable
from rvconfig.sizing.physics.bearing_loads import BearingLoads, bearing_loads
from rvconfig.sizing.physics.demand import Demand, demand_of

Ratings = Mapping[str, float | None]


class _Basis(NamedTuple):
    demand: Demand
    facts: Facts
    stage: float | None
    """The ratio between the motor and the gear; None if there is a stage and it is not known."""


class FactSheets:
    def __init__(self, checks: SizingChecks, application: Application) -> None:
        self.catalog, self._checks, self.application = checks.products.catalog, checks, application
        self.bearing = bearing_loads(application)
        self._common = application_facts(application, self.bearing)
        self._by_bearing: dict[float, tuple[Demand, Facts]] = {}
        self._by_model: dict[str, _Basis] = {}
        self._by_ratings: dict[int, Facts] = {}
        self._by_gear: dict[tuple[int, float | None], Facts] = {}

    def demand(self, model: str) -> Demand:
        return self._basis(model).demand

    def of_model(self, model: str) -> Facts:
        """The facts that hold whichever fields are chosen."""
        return self._basis(model).facts

    def of(self, config: Config, fields: Collection[str] = rows.FIELDS) -> Facts:
        """The facts of the fields in `config`; those of other fields stay unknown.

        A caller that looks at some `fields` only is spared the facts that need more of them.
        """
        code, basis = self._checks.figures(**config), self._basis(config["model"])
        facts = (self._gear(basis, code) if "ratio" in config else basis.facts) | code.facts
        if "spline" in fields and code.ratio and basis.stage:
            facts |= _inertia_facts(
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
            facts = facts | _model_facts(series, frame)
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
                    **_endurance_facts(rated, application, basis.demand),
                    **_bearing_facts(series, rated, self.bearing),
                }
            facts = self._by_ratings[id(rated)]
            if code.ratio:
                facts = facts | _ratio_facts(
                    rated, application, basis.demand, code.ratio, basis.stage
                )
            bounds = self._checks.bounds(str(facts["model"]))
            at_best = facts
            if floors := bounds.floors(facts):
                facts = facts | floors | self._bearing_within(rated, floors, bounds, facts)
            if application.limits.reserve_pct is not None:
                limits = self._checks.frame_limits
                facts = facts | limits.reserve_facts(facts, bounds.with_ceilings(at_best))
            self._by_gear[key] = facts
        return self._by_gear[key]

    def _bearing_within(
        self, rated: Ratings, floors: Mapping[str, float], bounds: Bounds, facts: Facts
    ) -> Facts:
        """The bearing's facts with a smaller frame's limits in place of lost ones."""
        series = self.catalog.series[str(facts["series"])]
        found = _bearing_facts(series, {**rated, **floors}, self.bearing)
        moment, use, thrust = found.get("moment_nm"), found.get("bearing_use"), facts["thrust_n"]
        if moment and use and thrust and "max_thrust_n" in floors:
            # What lies inside the smaller frame's diagram lies inside this one's.
            smaller = self.catalog.ratings({"model": bounds.smaller["max_thrust_n"].model})
            if allowed := _moment_at_thrust(smaller, float(thrust)):
                inside = max(float(moment) / allowed, float(thrust) / floors["max_thrust_n"])
                found["bearing_use"] = min(float(use), 100 * inside)
        return found


def if_known(formula: Callable[..., float], *arguments: float | None) -> float | None:
    return None if None in arguments else formula(*arguments)


def _model_facts(series: Series, frame: Frame) -> Facts:
    return {
        "series": series.series,
        "model": frame.model,
        "hollow": frame.hollow,
        "speed_basis": series.speed_basis,
        "drive": series.drive,
        "main_bearing": series.main_bearing,
        "ambient_min_limit_c": series.ambient_min_c,
        "ambient_max_limit_c": series.ambient_max_c,
        "humidity_limit_pct": series.humidity_limit_pct,
        "altitude_limit_m": series.altitude_limit_m,
        "small_swing_deg": series.small_swing_deg,
    }


def _endurance_facts(rated: Ratings, application: Application, demand: Demand) -> Facts:
    stop, rigidity = application.emergency_stop, rated["torsional_rigidity_nm_arcmin"]
    return {
        "life_h": if_known(
            formulas.life,
            rated["rated_life_h"],
            rated["rated_speed_rpm"],
            rated["rated_torque_nm"],
            demand.mean_speed_rpm,
            demand.mean_torque_nm or None,
        ),
        "allowed_stops": if_known(
            formulas.allowed_emergency_stops,
            rated["momentary_torque_nm"],
            rated["pins"],
            *((stop.torque_nm, stop.speed_rpm, stop.time_s) if stop else (None,)),
        ),
        "torsion_arcmin": if_known(
            formulas.torsion,
            demand.peak_torque_nm or None,
            rated["lost_motion_arcmin"],
            rated["lost_motion_torque_nm"],
            rigidity,
        ),
        "natural_frequency_hz": if_known(
            formulas.natural_frequency, rigidity, demand.inertia_kgm2 or None
        ),
    }


def _moment_at_thrust(rated: Ratings, thrust: float) -> float | None:
    return if_known(
        formulas.moment_at_thrust,
        thrust,
        rated["allowable_moment_nm"],
        rated["full_moment_thrust_n"],
        rated["max_thrust_n"],
        rated["full_thrust_moment_nm"],
    )


def _bearing_facts(series: Series, rated: Ratings, loads: BearingLoads) -> Facts:
    a, b = rated["a_mm"], rated["b_mm"]
    if a is None or b is None:
        return {}
    most_moment, most_thrust = rated["allowable_moment_nm"], rated["max_thrust_n"]
    # The moment is taken about the far bearing, the tilt about the middle of the pair.
    to_face = a if series.moment_arm == "a" else b - a
    facts: Facts = {}
    if loads.undirected_weight_n and most_moment and most_thrust and to_face > 0:
        radial = min(1000 * most_moment / to_face, rated["max_radial_n"] or math.inf)
        facts["most_weight_n"] = max(most_thrust, radial)
    if loads.radial_n is None and loads.thrust_n is None and loads.moment_nm is None:
        return facts

    radial, thrust, given = loads.radial_n or 0, loads.thrust_n or 0, loads.moment_nm or 0
    arm = loads.least_distance_mm + to_face
    moment = given + formulas.moment(radial, arm, thrust, loads.thrust_offset_mm)
    tilting = given + formulas.moment(radial, arm - b / 2, thrust, loads.thrust_offset_mm)
    rigidity = rated["moment_rigidity_nm_arcmin"]
    tilt = tilting / rigidity if rigidity else None
    facts["moment_at_thrust_nm"] = at_thrust = _moment_at_thrust(rated, thrust)
    if loads.radial_distance_mm is None:
        least = {"least_moment_nm": moment, "least_tilt_arcmin": tilt}
        return facts | least | {"moment_at_thrust_nm": at_thrust or most_moment}
    if most_moment and most_thrust:
        facts["bearing_use"] = 100 * (moment / most_moment + thrust / most_thrust)
    return facts | {"moment_nm": moment, "tilt_arcmin": tilt}


def _ratio_facts(
    rated: Ratings, application: Application, demand: Demand, ratio: float, stage: float | None
) -> Facts:
    """`stage` is the ratio ahead of the gear, if it is known."""
    motor, pulley, efficiency = application.motor, application.pulley, rated["efficiency_pct"]
    top, peak = demand.top_speed_rpm, demand.peak_torque_nm
    facts: Facts = {"input_speed_rpm": ratio * top or None}
    if limit := rated["input_speed_limit_rpm"]:
        # The printed output speed is often the input limit over the ratio, rounded up.
        printed = ratio * (rated["output_speed_limit_rpm"] or 0)
        facts["rounded_input_limit_rpm"] = printed if limit < printed < limit + ratio else limit
    if pulley and (beta := rated["pulley_beta_mm"]):
        arm = (beta + pulley.distance_mm) / 1000
        diameter = pulley.pitch_diameter_mm
        pull = if_known(formulas.belt_pull, peak or None, ratio, efficiency, diameter)
        running = pulley.radial_n
        facts["pulley_running_moment_nm"] = None if running is None else running * arm
        facts["pulley_start_moment_nm"] = None if pull is None else pull * arm
    if peak and efficiency:
        facts["needed_power_kw"] = peak * top * math.pi / 30 / 1000 / (efficiency / 100)
    if stage is None:
        if top and (speed := motor.max_speed_rpm or motor.rated_speed_rpm):
            facts["largest_stage_ratio"] = speed / top / ratio
        if peak and motor.peak_torque_nm and efficiency:
            stall = formulas.stall_torque(motor.peak_torque_nm, ratio, efficiency)
            facts["smallest_stage_ratio"] = peak / stall
        return facts

    facts["overall_ratio"] = overall = ratio * stage
    if top:
        facts["needed_motor_speed_rpm"] = overall * top
        facts["motor_mean_speed_rpm"] = overall * demand.cycle_speed_rpm
        facts["motor_holding_torque_nm"] = demand.holding_torque_nm / overall
    if efficiency and (momentary := rated["momentary_torque_nm"]):
        # Rounded down, so that a drive set to the printed figure stays inside the limit.
        per_newton_meter = formulas.shock_torque(1, overall, efficiency)
        facts["motor_torque_limit_nm"] = math.floor(100 * momentary / per_newton_meter) / 100
    if efficiency and (most := motor.peak_torque_nm):
        facts["motor_shock_torque_nm"] = formulas.shock_torque(most, overall, efficiency)
        facts["motor_stall_torque_nm"] = formulas.stall_torque(most, overall, efficiency)
    if efficiency and (least := motor.least_peak_torque_nm):
        facts["motor_least_shock_nm"] = formulas.shock_torque(least, overall, efficiency)
    return facts


def _inertia_facts(
    rated: Ratings,
    application: Application,
    demand: Demand,
    ratio: float,
    stage: float,
    gear_inertia: float | None,
) -> Facts:
    """What the motor must give once its own inertia and the gear's are counted."""
    efficiency, rotor = rated["efficiency_pct"], application.motor.rotor_inertia_kgm2
    facts: Facts = {"has_gear_inertia": gear_inertia is not None}
    overall, gear = ratio * stage, (gear_inertia or 0) / stage**2
    if demand.motor and efficiency:
        through = overall, efficiency, gear + (rotor or 0)
        facts["motor_needed_torque_nm"] = demand.motor.peak_torque(*through)
        facts["motor_rms_torque_nm"] = demand.motor.rms_torque(*through)
    if rotor and demand.least_inertia_kgm2:
        name = "inertia_ratio" if demand.inertia_kgm2 else "least_inertia_ratio"
        facts[name] = (demand.least_inertia_kgm2 / overall**2 + gear) / rotor
    return facts
