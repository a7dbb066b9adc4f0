"""Applications that the sizing tests share."""

from tests.helpers import changed

COMPACT, LIFTER = "RV-42N-126-A", "RV-125N-161-A"
MOVE = {"accel_time_s": 0.5, "constant_time_s": 1, "decel_time_s": 0.5, "speed_rpm": 10}
SERVICE = {"hours_per_day": 16, "days_per_year": 250, "required_years": 10}
DIMENSIONS = {
    "shaft_diameter_mm": 19,
    "shaft_tolerance": "h6",
    "shaft_length_mm": 40,
    "pilot_diameter_mm": 70,
    "bolt_pcd_mm": 90,
    "bolt_size": "M6",
}


def machine(load, **tables):
    return changed({"load": load, "motion": MOVE | {"cycle_time_s": 20}}, **tables)


def torques(start=100, constant=20, stop=60, **tables):
    keys = {"start_torque_nm": start, "constant_torque_nm": constant, "stop_torque_nm": stop}
    return machine({"kind": "torques", **keys} | tables.pop("load", {}), **tables)


def bodies(*shapes, **tables):
    return machine({"kind": "bodies", "bodies": shapes} | tables.pop("load", {}), **tables)


def cycle(*phases, **tables):
    """Each phase is a time, a torque and a speed."""
    keys = ("time_s", "torque_nm", "speed_rpm")
    listed = [dict(zip(keys, phase, strict=True)) for phase in phases]
    return changed({"load": {"kind": "duty_cycle", "phases": listed}}, **tables)


def lifting(**motor):
    """The N Series catalog's vertical example: 1,537 Nm of weight, 70.6 kg·m²."""
    mass = {"mass_kg": 490, "a_mm": 500, "b_mm": 500, "offset_mm": 320, "distance_mm": 150}
    return {
        "load": {"kind": "offset_mass", **mass},
        "motion": {"angle_deg": 90, "move_time_s": 1.5, "cycle_time_s": 20, "speed_rpm": 15},
        "service": {"required_life_h": 1000},
        "motor": motor,
    }


def said(result, rule):
    return " ".join(finding.message for finding in result.findings if finding.rule == rule)


def unused(result):
    return {entry.key for entry in result.sizing.unused}
