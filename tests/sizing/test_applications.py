import math

import pytest

import rvconfig
from tests.helpers import GEAR, example

MOVE = {"angle_deg": 180, "move_time_s": 2.5}


@pytest.mark.parametrize(
    ("body", "inertia"),
    [
        ({"shape": "cylinder", "diameter_mm": 2000}, 6),
        ({"shape": "cylinder", "diameter_mm": 2000, "inner_diameter_mm": 1000}, 7.5),
        ({"shape": "cylinder", "diameter_mm": 2000, "axis": "across", "length_mm": 3000}, 12),
        ({"shape": "oval", "b_mm": 2000, "c_mm": 4000}, 15),
        ({"shape": "block", "a_mm": 1000, "b_mm": 2000}, 5),
        ({"shape": "block", "a_mm": 1000, "b_mm": 2000, "offset_mm": 500, "count": 2}, 16),
        ({"shape": "known", "inertia_kgm2": 1, "offset_mm": 1000}, 13),
        (
            {
                "shape": "conveyor",
                "roller_diameter_mm": 1000,
                "rollers_mass_kg": 8,
                "belt_mass_kg": 4,
            },
            5,
        ),
        ({"shape": "lead_screw", "lead_mm": 100 * math.pi}, 0.03),
        ({"shape": "hoist", "drum_diameter_mm": 1000, "drum_mass_kg": 8}, 4),
    ],
)
def test_the_bodies_of_the_inertia_appendix(body, inertia):
    application = {"load": {"kind": "bodies", "bodies": [{"mass_kg": 12, **body}]}, "motion": MOVE}
    sizing = rvconfig.check(GEAR, application).sizing
    assert sizing.inertia_kgm2 == pytest.approx(inertia)
    assert sizing.phases[1].torque_nm == pytest.approx(
        12 * 9.8 * 0.5 if body["shape"] == "hoist" else 0
    )


def test_a_duty_cycle_of_any_phases():
    """The RV-160E example, there and back with a rest between."""
    there = [(0.2, 10, 22125), (0.5, 20, 4425), (0.2, 10, -13275)]
    phases = [*there, (3, 0, 100), *((time, -speed, -torque) for time, speed, torque in there)]
    keys = ("time_s", "speed_rpm", "torque_inlb")
    load = {
        "kind": "duty_cycle",
        "phases": [dict(zip(keys, phase, strict=True)) for phase in phases],
    }
    assert rvconfig.check("RV-160E", {"load": load}).sizing.life_h == pytest.approx(7092, rel=0.005)


def test_a_hard_stop_on_the_way_down_counts_as_the_peak():
    application = {
        "load": {"kind": "offset_mass", "mass_kg": 100, "a_mm": 0, "b_mm": 0, "offset_mm": 1000},
        "motion": {
            "accel_time_s": 2,
            "constant_time_s": 1,
            "decel_time_s": 0.1,
            "speed_rpm": 30 / math.pi,
        },
    }
    assert rvconfig.check(GEAR, application).sizing.checks[0].value == pytest.approx(980 + 1000)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"load": {"disk_mas_kg": 1}}, "load: unknown key disk_mas_kg; did you mean disk_mass_kg?"),
        ({"load": {"kind": "table"}}, "load: give its kind: torques, duty_cycle, turntable"),
        ({"motor": {"power_hp": 1}}, "Give the value in the unit that the key names."),
        ({"environment": {"ambient_min_c": 30}}, "must rise in this order"),
        ({"servise": {}}, "unknown key servise; did you mean service?"),
        (
            {"load": {"disk_mass_kg": math.nan}},
            "load.disk_mass_kg: input should be a finite number",
        ),
        ({"external_load": {"radial_lbf": math.inf}}, "radial_lbf must be a finite number"),
        ({"load": {"disk_mass_kg": -1}}, "load.disk_mass_kg: input should be greater than 0"),
        ({"load": {"disk_mass_kg": True}}, "load.disk_mass_kg: input should be a valid number"),
        ({"load": {"disk_mass_kg": 1e-300}}, "load.disk_mass_kg: too small"),
        ({"load": {"disk_mass_lb": 400}}, "disk_mass_kg is given in two units"),
        (
            {"motion": {"speed_rpm": 10}},
            "impossible at 10 rpm; set speed_rpm above 12 and at most 24",
        ),
        ({"motion": {"speed_rpm": 25}}, "impossible at 25 rpm"),
        (
            {"motion": {"cycle_time_s": 2}},
            "cycle_time_s 2 is shorter than the move; give at least 2.5",
        ),
        ({"motion": {"accel_time_s": 1}}, "give all of accel_time_s"),
        (
            {"service": {"hours_per_day": 25}},
            "service.hours_per_day: input should be less than or equal to 24",
        ),
        ({"service": {"hours_per_day": None}}, "required_years needs hours_per_day"),
        ({"mounting": {"direction": "horizontal"}}, "a turntable's shaft is vertical"),
    ],
)
def test_a_mistake_is_refused_by_name(tables, message):
    with pytest.raises(rvconfig.InputError) as raised:
        rvconfig.load_application(example("turntable", **tables))
    assert message in str(raised.value)
