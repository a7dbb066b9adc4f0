"""The facts that a rule may name. docs/rules.md says what each means."""

from typing import Literal, NamedTuple

from rvconfig.catalog.rows import FIELDS, RATING_NAMES

Value = str | float | bool | None
"""Only a number can be None, for unknown; an unknown text is empty."""
Facts = dict[str, Value]
Kind = Literal["text", "number", "flag"]


class Fact(NamedTuple):
    kind: Kind
    fields: tuple[str, ...]
    """The fields of the code that the fact depends on."""
    from_application: bool
    """If so, an unknown value is a missing input; if not, a gap in the catalogs."""


def blanks(vocabulary: dict[str, Fact]) -> Facts:
    """Every fact, not known yet."""
    unknown: dict[Kind, Value] = {"text": "", "number": None, "flag": False}
    return {name: unknown[fact.kind] for name, fact in vocabulary.items()}


def _declare(
    *fields: str, given: bool = False, text: str = "", number: str = "", flag: str = ""
) -> dict[str, Fact]:
    kinds: dict[Kind, str] = {"text": text, "number": number, "flag": flag}
    return {name: Fact(kind, fields, given) for kind in kinds for name in kinds[kind].split()}


_IDENTITY = {
    **_declare(text="series model", flag="hollow"),
    **{field: Fact("text", (field,), False) for field in FIELDS},
    **_declare(*FIELDS, text="code"),
}

CODE_FACTS = {
    **_IDENTITY,
    **{f"{field}_row": Fact("text", (field,), False) for field in FIELDS},
    **_declare(text="ordered_by"),
    **_declare("ratio", flag="two_piece_gear", number="ratio_bodies"),
    **_declare("ratio", "output", number="output_bodies"),
    **_declare("ratio", "input_gear", "output", text="parts_row", flag="has_body_number"),
    **_declare("input_unit", "flange", number="flange_length_min_mm flange_length_max_mm"),
    **_declare("input_unit", "bushing", number="taper_length_mm"),
}

GEAR_FIELDS = ("ratio", "output")
"""The fields that the ratings follow."""

SIZING_FACTS = {
    **_IDENTITY,
    **_declare(
        text="speed_basis drive",
        flag="main_bearing",
        number="ambient_min_limit_c ambient_max_limit_c humidity_limit_pct altitude_limit_m "
        "small_swing_deg assumed_bearing_mm",
    ),
    **_declare(
        given=True,
        text="mounting motor_position rotation shaft_form shaft_key shaft_tolerance bolt_size",
        number="peak_torque_nm mean_torque_nm top_speed_rpm mean_speed_rpm cycle_speed_rpm "
        "swing_deg required_life_h emergency_torque_nm emergency_moment_nm expected_stops "
        "radial_n radial_distance_mm thrust_n external_load_n tilt_limit_arcmin "
        "torsion_limit_arcmin ambient_min_c ambient_max_c humidity_pct altitude_m "
        "motor_speed_rpm motor_peak_torque_nm shaft_diameter_mm shaft_length_mm "
        "pilot_diameter_mm bolt_pcd_mm key_width_mm unbalance_torque_nm",
    ),
    **_declare(
        *GEAR_FIELDS,
        number=" ".join(RATING_NAMES)
        + " life_h allowed_stops torsion_arcmin motor_torque_limit_nm",
    ),
    **_declare(
        *GEAR_FIELDS,
        given=True,
        number="input_speed_rpm needed_motor_speed_rpm moment_nm tilt_arcmin bearing_use "
        "pulley_running_moment_nm pulley_start_moment_nm motor_shock_torque_nm "
        "motor_stall_torque_nm",
    ),
    **_declare(
        "input_gear",
        flag="input_gear_supplied",
        number="gear_shaft_min_mm gear_shaft_below_mm gear_shaft_max_mm",
    ),
    **_declare("input_unit", number="unit_shaft_min_mm unit_shaft_max_mm"),
    **_declare(
        "input_unit",
        "flange",
        flag="flange_supplied",
        text="flange_bolt_size",
        number="flange_pilot_mm flange_pcd_mm flange_length_min_mm flange_length_max_mm",
    ),
    **_declare(
        "input_unit",
        "bushing",
        text="bushing_form bushing_tolerance",
        number="bushing_bore_mm taper_length_mm",
    ),
    **_declare(
        "spline",
        flag="spline_supplied",
        text="spline_form spline_key",
        number="spline_bore_mm spline_torque_nm spline_key_width_mm",
    ),
}
