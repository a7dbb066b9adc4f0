"""The facts that a [[check]] may name."""

from rvconfig.catalog.rows import FIELDS, RATING_NAMES
from rvconfig.codes.facts import IDENTITY_FACTS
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
        "offset_peak_torque_nm",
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
        "bolt_pcd_mm key_width_mm",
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
