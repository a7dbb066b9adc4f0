"""What the formulas give for an application on one gear."""

import math
import re
from collections.abc import Callable, Mapping

from rvconfig.catalog.rows import Frame, Series
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.engine.facts import Facts, blanks
from rvconfig.sizing import formulas
from rvconfig.sizing.application import Application
from rvconfig.sizing.demand import Demand
from rvconfig.sizing.loads import Bodies
from rvconfig.sizing.vocabulary import SIZING_FACTS

Ratings = Mapping[str, float | None]


_INCH_ROUNDING_MM = 0.013


def if_known(formula: Callable[..., float], *arguments: float | None) -> float | None:
    return None if None in arguments else formula(*arguments)


def _rounded(millimeters: float | None) -> float | None:
    """A size given to a thousandth of an inch, such as 4.528, must meet its metric twin."""
    if millimeters is None or abs(millimeters - round(millimeters, 1)) > _INCH_ROUNDING_MM:
        return millimeters
    return round(millimeters, 1)


def application_facts(application: Application, demand: Demand) -> Facts:
    motor, stop, environment = (
        application.motor,
        application.emergency_stop,
        application.environment,
    )
    load, key = application.load, re.match(r"\s*([0-9]{1,3}(\.[0-9])?)", motor.key_size)
    unbalance = load.unbalance_torque() if isinstance(load, Bodies) else None
    loads = [force for force in (demand.radial_n, demand.thrust_n) if force is not None]
    # "Vertical" alone does not say whether the shaft points up or down.
    mounting = (application.shaft_direction or "").replace("vertical", "")
    return {
        **blanks(SIZING_FACTS),
        "has_load": load is not None,
        "peak_torque_nm": demand.peak_torque_nm,
        "mean_torque_nm": demand.mean_torque_nm,
        "top_speed_rpm": demand.top_speed_rpm,
        "mean_speed_rpm": demand.mean_speed_rpm,
        "cycle_speed_rpm": demand.cycle_speed_rpm,
        "swing_deg": demand.swing_deg,
        "rotation": {None: "", True: "one_way", False: "reversing"}[application.motion.one_way],
        "required_life_h": demand.required_life_h,
        "emergency_torque_nm": stop.torque_nm if stop else None,
        "emergency_moment_nm": stop.moment_nm if stop else None,
        "expected_stops": demand.expected_stops
        if stop and stop.speed_rpm and stop.time_s
        else None,
        "radial_n": demand.radial_n,
        "radial_distance_mm": demand.radial_distance_mm,
        "thrust_n": demand.thrust_n,
        "external_load_n": sum(loads) if loads else None,
        "tilt_limit_arcmin": application.limits.tilt_arcmin,
        "torsion_limit_arcmin": application.limits.torsion_arcmin,
        "ambient_min_c": environment.lowest_c,
        "ambient_max_c": environment.highest_c,
        "humidity_pct": environment.humidity_pct,
        "altitude_m": environment.altitude_m,
        "mounting": mounting,
        "motor_position": application.mounting.motor or "",
        "motor_speed_rpm": motor.max_speed_rpm or motor.rated_speed_rpm,
        "motor_peak_torque_nm": motor.peak_torque_nm,
        "shaft_form": motor.shaft_form,
        "shaft_key": {None: "", True: "keyed", False: "keyless"}[motor.keyed],
        "shaft_tolerance": motor.shaft_tolerance,
        "shaft_diameter_mm": _rounded(motor.shaft_diameter_mm),
        "shaft_length_mm": _rounded(motor.shaft_length_mm),
        "pilot_diameter_mm": _rounded(motor.pilot_diameter_mm),
        "bolt_pcd_mm": _rounded(motor.bolt_pcd_mm),
        "key_width_mm": float(key[1]) if key else None,
        "unbalance_torque_nm": unbalance,
        "bolt_size": motor.bolt_size,
    }


def model_facts(series: Series, frame: Frame) -> Facts:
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


def gear_facts(catalog: Catalog, config: Config, application: Application, demand: Demand) -> Facts:
    """The facts that follow the ratio and the output type."""
    series, rated = catalog.series_of(config["model"]), catalog.ratings(config)
    ratio = catalog.ratio_row(config)
    return {
        **rated,
        **_endurance(rated, application, demand),
        **_bearing(series, rated, demand),
        **_drive(series, rated, application, demand, ratio.true_value if ratio else None),
    }


def _endurance(rated: Ratings, application: Application, demand: Demand) -> Facts:
    stop = application.emergency_stop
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
            rated["torsional_rigidity_nm_arcmin"],
        ),
    }


def _bearing(series: Series, rated: Ratings, demand: Demand) -> Facts:
    a, b, distance = rated["a_mm"], rated["b_mm"], demand.radial_distance_mm
    unloaded = demand.radial_n is None and demand.thrust_n is None
    if unloaded or a is None or b is None or distance is None:
        return {"moment_nm": None, "tilt_arcmin": None, "bearing_use": None}
    radial = demand.radial_n or 0
    thrust = demand.thrust_n or 0, demand.thrust_offset_mm
    # The moment is taken about the far bearing, the tilt about the middle of the pair.
    arm = distance + (a if series.moment_arm == "a" else b - a)
    moment = formulas.moment(radial, arm, *thrust)
    tilting = formulas.moment(radial, arm - b / 2, *thrust)
    rigidity, most_moment = rated["moment_rigidity_nm_arcmin"], rated["allowable_moment_nm"]
    most_thrust = rated["max_thrust_n"]
    use = None
    if most_moment and most_thrust:
        use = 100 * (moment / most_moment + (demand.thrust_n or 0) / most_thrust)
    return {
        "moment_nm": moment,
        "tilt_arcmin": tilting / rigidity if rigidity else None,
        "bearing_use": use,
    }


def _drive(
    series: Series, rated: Ratings, application: Application, demand: Demand, ratio: float | None
) -> Facts:
    motor, pulley, efficiency = application.motor, application.pulley, rated["efficiency_pct"]
    stage = 1.0 if series.drive == "direct" else motor.stage_ratio
    overall = ratio * stage if ratio and stage else None
    momentary, beta = rated["momentary_torque_nm"], rated["pulley_beta_mm"]
    running = starting = limit = None
    if pulley and beta:
        arm = (beta + pulley.distance_mm) / 1000
        pull = if_known(
            formulas.belt_pull, demand.peak_torque_nm, ratio, efficiency, pulley.pitch_diameter_mm
        )
        running = None if pulley.radial_n is None else pulley.radial_n * arm
        starting = None if pull is None else pull * arm
    if momentary and overall and efficiency:
        # Rounded down, so that a drive set to the printed figure stays inside the limit.
        limit = math.floor(100 * momentary / formulas.shock_torque(1, overall, efficiency)) / 100
    driving = motor.peak_torque_nm, overall, efficiency
    return {
        "input_speed_rpm": ratio and ratio * demand.top_speed_rpm,
        "needed_motor_speed_rpm": overall and overall * demand.top_speed_rpm,
        "motor_shock_torque_nm": if_known(formulas.shock_torque, *driving),
        "motor_stall_torque_nm": if_known(formulas.stall_torque, *driving),
        "motor_torque_limit_nm": limit,
        "pulley_running_moment_nm": running,
        "pulley_start_moment_nm": starting,
    }
