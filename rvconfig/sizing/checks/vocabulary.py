"""The facts that a [[check]] may name, and the keys of an application behind them."""

from typing import NamedTuple

from rvconfig.catalog.rows import FIELDS, RATING_NAMES
from rvconfig.codes.products.facts import IDENTITY_FACTS
from rvconfig.engine.facts import Vocabulary, declare

GEAR_FIELDS = ("ratio", "output")
"""The fields that the ratings follow."""
DRIVE_FIELDS = (*GEAR_FIELDS, "input_unit", "spline")
"""The fields that the gear's own inertia follows too."""

LOAD_FACTS = {
    **declare(
        given=True,
        text="rotation",
        number="peak_torque_nm mean_torque_nm holding_torque_nm top_speed_rpm mean_speed_rpm "
        "cycle_speed_rpm swing_deg required_life_h expected_stops least_stops "
        "offset_peak_torque_nm possible_gravity_nm",
    ),
    **declare(*GEAR_FIELDS, number="life_h torsion_arcmin"),
    **declare(
        *GEAR_FIELDS,
        given=True,
        number="input_speed_rpm needed_motor_speed_rpm motor_mean_speed_rpm "
        "motor_holding_torque_nm pulley_start_moment_nm natural_frequency_hz "
        "smallest_stage_ratio largest_stage_ratio needed_power_kw",
    ),
    **declare(
        *DRIVE_FIELDS,
        given=True,
        flag="has_gear_inertia",
        number="motor_needed_torque_nm motor_rms_torque_nm inertia_ratio least_inertia_ratio",
    ),
}
"""A check that names one of these is left out for a motor alone."""
SPEED_FACTS = frozenset({"top_speed_rpm", "input_speed_rpm", "needed_motor_speed_rpm"})
"""Those of them that a given speed settles with no load."""

RULES_OF_THUMB = frozenset({"inertia_ratio_limit", "motor_usual_peak_nm"})
"""Limits that guide the choice of a motor, and must not decide on the size of a gear."""

SIZING_FACTS = {
    **IDENTITY_FACTS,
    **LOAD_FACTS,
    **declare(
        text="speed_basis drive",
        flag="main_bearing has_load has_motor has_stage_ratio has_rotor_inertia motor_has_ratings",
        number="ambient_min_limit_c ambient_max_limit_c humidity_limit_pct altitude_limit_m "
        "small_swing_deg assumed_bearing_mm",
    ),
    **declare(
        given=True,
        text="mounting motor_position motor_brake shaft_form shaft_key shaft_tolerance shaft_fit "
        "bolt_size",
        number="emergency_torque_nm emergency_moment_nm stops_per_year radial_n "
        "radial_distance_mm nearest_radial_mm thrust_n external_moment_nm external_load_n "
        "undirected_weight_n guided_weight_n unbalance_torque_nm tilt_limit_arcmin "
        "torsion_limit_arcmin ambient_min_c ambient_max_c humidity_pct altitude_m "
        "motor_speed_rpm motor_rated_speed_rpm motor_peak_torque_nm motor_rated_torque_nm "
        "motor_power_kw motor_least_peak_nm motor_usual_peak_nm shaft_effective_mm "
        "inertia_ratio_limit stage_ratio teeth_ratio stage_mismatch_pct shaft_diameter_mm "
        "shaft_length_mm shaft_step_mm shaft_root_mm pilot_diameter_mm pilot_length_mm "
        "bolt_pcd_mm key_width_mm reserve_pct",
    ),
    **declare(
        *GEAR_FIELDS,
        number=" ".join(RATING_NAMES) + " allowed_stops motor_torque_limit_nm "
        "moment_at_thrust_nm most_weight_n rounded_input_limit_rpm",
    ),
    **declare(
        *GEAR_FIELDS,
        given=True,
        number="moment_nm tilt_arcmin least_moment_nm least_tilt_arcmin bearing_use overall_ratio "
        "pulley_running_moment_nm motor_shock_torque_nm motor_stall_torque_nm "
        "motor_least_shock_nm",
    ),
    # These three are worked out only where a reserve is asked for.
    **declare(
        *GEAR_FIELDS, text="tightest_limit", number="proved_reserve_pct possible_reserve_pct"
    ),
    **declare(
        "input_gear",
        flag="input_gear_supplied",
        number="gear_shaft_min_mm gear_shaft_below_mm gear_shaft_max_mm gear_boss_mm "
        "gear_bore_max_mm",
    ),
    **declare("input_unit", number="unit_shaft_min_mm unit_shaft_max_mm"),
    **declare(
        "input_unit",
        "flange",
        flag="flange_supplied",
        text="flange_bolt_size",
        number="flange_pilot_mm flange_pcd_mm flange_length_min_mm flange_length_max_mm "
        "flange_pilot_length_mm flange_step_mm",
    ),
    **declare(
        "input_unit",
        "bushing",
        text="bushing_form bushing_tolerance",
        number="bushing_bore_mm taper_length_mm",
    ),
    **declare(
        "spline",
        flag="spline_supplied",
        text="spline_form spline_key spline_tolerance spline_bore_tolerance",
        number="spline_bore_mm spline_torque_nm spline_key_width_mm",
    ),
}

SIZING_VOCABULARY = Vocabulary(SIZING_FACTS, ("model", *FIELDS))


class Keys(NamedTuple):
    needed: tuple[str, ...]
    read: tuple[str, ...]
    """The needed keys, and those that count if they are given."""


def _keys(needed: str = "", also: str = "") -> Keys:
    return Keys(tuple(needed.split()), (*needed.split(), *also.split()))


STAGE_KEY = "motor.stage_ratio"
"""Needed only where the gear cannot be driven directly."""
_TEETH = "motor.input_gear_teeth"
_STOP = "emergency_stop.torque_nm emergency_stop.speed_rpm emergency_stop.time_s"
_ROTOR = "motor.rotor_inertia_kgm2"
_FORCES = "external_load.radial_n external_load.radial_distance_mm external_load.thrust_n"
_LEVERS = "external_load.thrust_offset_mm external_load.moment_nm"
_MOMENT = _keys(_FORCES, _LEVERS)

FACT_KEYS = {
    "required_life_h": _keys("service.required_years service.hours_per_day service.days_per_year"),
    "rotation": _keys("motion.one_way"),
    "emergency_torque_nm": _keys("emergency_stop.torque_nm"),
    "emergency_moment_nm": _keys("emergency_stop.moment_nm"),
    "allowed_stops": _keys(_STOP),
    "expected_stops": _keys(f"{_STOP} emergency_stop.per_year service.required_years"),
    "least_stops": _keys(f"{_STOP} emergency_stop.per_year"),
    "stops_per_year": _keys("emergency_stop.per_year"),
    "radial_n": _keys("external_load.radial_n"),
    "radial_distance_mm": _keys("external_load.radial_distance_mm"),
    "thrust_n": _keys("external_load.thrust_n"),
    "external_moment_nm": _keys("external_load.moment_nm"),
    "external_load_n": _keys("external_load.radial_n external_load.thrust_n"),
    "moment_nm": _MOMENT,
    "tilt_arcmin": _MOMENT,
    "least_moment_nm": _MOMENT,
    "tilt_limit_arcmin": _keys("limits.tilt_arcmin"),
    "torsion_limit_arcmin": _keys("limits.torsion_arcmin"),
    "reserve_pct": _keys("limits.reserve_pct"),
    "pulley_running_moment_nm": _keys("pulley.radial_n pulley.distance_mm"),
    "pulley_start_moment_nm": _keys("pulley.pitch_diameter_mm pulley.distance_mm"),
    "mounting": _keys("mounting.direction"),
    "motor_position": _keys("mounting.motor"),
    "ambient_min_c": _keys("environment.ambient_c", "environment.ambient_min_c"),
    "ambient_max_c": _keys("environment.ambient_c", "environment.ambient_max_c"),
    "humidity_pct": _keys("environment.humidity_pct"),
    "altitude_m": _keys("environment.altitude_m"),
    "motor_speed_rpm": _keys("motor.rated_speed_rpm", "motor.max_speed_rpm"),
    "motor_rated_speed_rpm": _keys("motor.rated_speed_rpm"),
    "motor_peak_torque_nm": _keys("motor.peak_torque_nm"),
    "motor_rated_torque_nm": _keys("motor.rated_torque_nm", "motor.power_kw"),
    "motor_power_kw": _keys("motor.power_kw"),
    "motor_brake": _keys("motor.brake"),
    "overall_ratio": _keys(STAGE_KEY),
    "stage_ratio": _keys(STAGE_KEY),
    "teeth_ratio": _keys(_TEETH),
    "largest_stage_ratio": _keys("motor.rated_speed_rpm", "motor.max_speed_rpm"),
    "smallest_stage_ratio": _keys("motor.peak_torque_nm"),
    "needed_motor_speed_rpm": _keys(STAGE_KEY),
    "motor_mean_speed_rpm": _keys(STAGE_KEY),
    "motor_holding_torque_nm": _keys(STAGE_KEY),
    "motor_shock_torque_nm": _keys(f"motor.peak_torque_nm {STAGE_KEY}"),
    "motor_stall_torque_nm": _keys(f"motor.peak_torque_nm {STAGE_KEY}"),
    "motor_needed_torque_nm": _keys(STAGE_KEY, _ROTOR),
    "motor_rms_torque_nm": _keys(STAGE_KEY, _ROTOR),
    "inertia_ratio": _keys(f"{_ROTOR} load.inertia_kgm2 {STAGE_KEY}"),
    "least_inertia_ratio": _keys(f"{_ROTOR} {STAGE_KEY}"),
    "inertia_ratio_limit": _keys(also="motor.max_inertia_ratio"),
    "shaft_diameter_mm": _keys("motor.shaft_diameter_mm"),
    "shaft_form": _keys("motor.shaft_diameter_mm", "motor.taper"),
    "shaft_key": _keys("motor.keyed", "motor.key_size"),
    "key_width_mm": _keys("motor.key_size"),
    "shaft_tolerance": _keys("motor.shaft_tolerance"),
    "shaft_fit": _keys("motor.shaft_tolerance"),
    "shaft_length_mm": _keys("motor.shaft_length_mm"),
    "shaft_effective_mm": _keys("motor.shaft_effective_length_mm"),
    "shaft_step_mm": _keys("motor.shaft_step_length_mm"),
    "shaft_root_mm": _keys("motor.shaft_length_mm motor.shaft_effective_length_mm"),
    "pilot_diameter_mm": _keys("motor.pilot_diameter_mm"),
    "pilot_length_mm": _keys("motor.pilot_length_mm"),
    "bolt_pcd_mm": _keys("motor.bolt_pcd_mm"),
    "bolt_size": _keys("motor.bolt_size"),
}

FIGURES = (
    "allowed_stops",
    "moment_nm",
    "radial_n",
    "thrust_n",
    "overall_ratio",
    "teeth_ratio",
    "smallest_stage_ratio",
    "largest_stage_ratio",
    "motor_needed_torque_nm",
)
"""Facts that a result shows, so that their keys have an effect even where no check is made."""
