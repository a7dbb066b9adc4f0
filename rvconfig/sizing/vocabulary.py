"""The facts that a [[check]] may name."""

from rvconfig.catalog.rows import FIELDS, RATING_NAMES
from rvconfig.codes.facts import IDENTITY_FACTS
from rvconfig.engine.facts import Vocabulary, declare

GEAR_FIELDS = ("ratio", "output")
"""The fields that the ratings follow."""

SIZING_FACTS = {
    **IDENTITY_FACTS,
    **declare(
        text="speed_basis drive",
        flag="main_bearing has_load",
        number="ambient_min_limit_c ambient_max_limit_c humidity_limit_pct altitude_limit_m "
        "small_swing_deg assumed_bearing_mm",
    ),
    **declare(
        given=True,
        text="mounting motor_position rotation shaft_form shaft_key shaft_tolerance bolt_size",
        number="peak_torque_nm mean_torque_nm top_speed_rpm mean_speed_rpm cycle_speed_rpm "
        "swing_deg required_life_h emergency_torque_nm emergency_moment_nm expected_stops "
        "radial_n radial_distance_mm thrust_n external_load_n tilt_limit_arcmin "
        "torsion_limit_arcmin ambient_min_c ambient_max_c humidity_pct altitude_m "
        "motor_speed_rpm motor_peak_torque_nm shaft_diameter_mm shaft_length_mm "
        "pilot_diameter_mm bolt_pcd_mm key_width_mm unbalance_torque_nm",
    ),
    **declare(
        *GEAR_FIELDS,
        number=" ".join(RATING_NAMES)
        + " life_h allowed_stops torsion_arcmin motor_torque_limit_nm",
    ),
    **declare(
        *GEAR_FIELDS,
        given=True,
        number="input_speed_rpm needed_motor_speed_rpm moment_nm tilt_arcmin bearing_use "
        "pulley_running_moment_nm pulley_start_moment_nm motor_shock_torque_nm "
        "motor_stall_torque_nm",
    ),
    **declare(
        "input_gear",
        flag="input_gear_supplied",
        number="gear_shaft_min_mm gear_shaft_below_mm gear_shaft_max_mm",
    ),
    **declare("input_unit", number="unit_shaft_min_mm unit_shaft_max_mm"),
    **declare(
        "input_unit",
        "flange",
        flag="flange_supplied",
        text="flange_bolt_size",
        number="flange_pilot_mm flange_pcd_mm flange_length_min_mm flange_length_max_mm",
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
        text="spline_form spline_key",
        number="spline_bore_mm spline_torque_nm spline_key_width_mm",
    ),
}

LOAD_FACTS = frozenset(
    declare(
        number="peak_torque_nm mean_torque_nm top_speed_rpm mean_speed_rpm cycle_speed_rpm "
        "swing_deg rotation life_h torsion_arcmin expected_stops input_speed_rpm "
        "needed_motor_speed_rpm pulley_start_moment_nm"
    )
)
"""A check that names one of these is left out for a motor alone."""

SIZING_VOCABULARY = Vocabulary(SIZING_FACTS, ("model", *FIELDS))
