"""The catalogs' worked examples, within 0.5 % or the last printed digit."""

import pytest

import rvconfig
from tests.helpers import changed, check_named, example, rules

INCH_POUND = 0.112985


def near(printed, last_digit=0):
    return pytest.approx(printed, rel=0.005, abs=last_digit)


def known_torques(start, constant, stop, emergency, **more):
    return {
        "load": {
            "kind": "torques",
            "start_torque_inlb": start,
            "constant_torque_inlb": constant,
            "stop_torque_inlb": stop,
        },
        "motion": {
            "accel_time_s": 0.2,
            "constant_time_s": 0.5,
            "decel_time_s": 0.2,
            "speed_rpm": 20,
        },
        "emergency_stop": {"torque_inlb": emergency, "speed_rpm": 20, "time_s": 0.05},
        **more,
    }


def outside(radial, to_center, thrust, a, b):
    """These examples measure the radial load from the middle of the bearings."""
    return {
        "radial_lbf": radial,
        "radial_distance_in": to_center - b / 2 + a,
        "thrust_lbf": thrust,
        "thrust_offset_in": 7.9,
    }


def turntable(**tables):
    application = example("turntable", **tables)
    return {name: application[name] for name in ("load", "motion", "service", "emergency_stop")}


RV_160E = known_torques(
    22125, 4425, 13275, 61950, external_load=outside(660, 19.7, 330, 1.88, 8.30)
)
RV_50C = known_torques(5310, 1328, 2655, 15045, external_load=outside(550, 19.7, 220, 1.98, 7.37))
RV_160 = known_torques(22125, 4425, 13275, 53100)
RV_25N = turntable()
RDR_027C = turntable(
    load={
        "disk_mass_kg": 450,
        "work_mass_kg": 100,
        "work_a_mm": 200,
        "work_b_mm": 400,
        "work_pcd_mm": 800,
    }
)
RS_260A = turntable(
    load={"disk_mass_kg": 2000, "work_mass_kg": 100},
    service={"required_years": 20},
    emergency_stop={"torque_nm": 5000},
)


@pytest.mark.parametrize(
    ("application", "series", "model", "torque", "life", "stops", "needed"),
    [
        (RV_160E, "RV-E", "RV-160E", 13_053 * INCH_POUND, 7_092, 1_700, None),
        (RV_50C, "RV-C", "RV-50C", 3_088 * INCH_POUND, 17_940, 3_024, None),
        (RV_160, "RV", "RV-160", 13_053 * INCH_POUND, 7_092, 1_610, None),
        (RV_25N, "RV-N", "RV-25N", 110.3, 195.7 * 548, 30_729, 81.5),
        (RDR_027C, "RDR", "RDR-027C", 315.7, 4_184, 30_550, 233.5),
        (RS_260A, "RS", "RS-260A", 963.9, 191_552, 23_347, 1_080),
    ],
)
def test_choice_of_model_and_figures(application, series, model, torque, life, stops, needed):
    first = rvconfig.select(application, series).results[0]
    assert first.model == model
    assert first.sizing.mean_torque_nm == near(torque)
    assert first.sizing.life_h == near(life)
    assert first.sizing.allowed_emergency_stops == near(stops)
    assert first.sizing.required_rated_torque_nm == (needed and near(needed))


def test_moment_and_tilt():
    solid, hollow = (
        rvconfig.check("RV-160E-129-A-B", RV_160E),
        rvconfig.check("RV-50C-32.54-A-B", RV_50C),
    )
    assert (solid.verdict, rules(hollow)) == ("valid", ["bearing.diagram"])
    assert (solid.sizing.moment_nm, solid.sizing.tilt_arcmin) == (
        near(18_348 * INCH_POUND),
        near(0.6, 0.05),
    )
    assert (hollow.sizing.moment_nm, hollow.sizing.tilt_arcmin) == (
        near(14_603 * INCH_POUND),
        near(0.72, 0.01),
    )


def test_life_in_years():
    assert rvconfig.check("RV-25N-81-A", RV_25N).sizing.life_years == near(195.7)


@pytest.mark.parametrize(
    ("code", "application", "peak", "shock", "stall", "limit"),
    [
        ("RV-25N-164.07-A", RV_25N, 10, 2_051, 1_313, "5.97"),
        ("RS-260A-120-WXS-GA-LB", RS_260A, 90, 14_400, 8_100, "79.62"),
        (
            "RDS-027C-233-G1-CF-1E",
            changed(RDR_027C, motion={"speed_rpm": 14.9}),
            10,
            3_335,
            1_634,
            "3.96",
        ),
    ],
)
def test_motor_torque_limit(code, application, peak, shock, stall, limit):
    result = rvconfig.check(code, application | {"motor": {"peak_torque_nm": peak}})
    assert (result.sizing.motor_shock_torque_nm, result.sizing.motor_stall_torque_nm) == (
        near(shock),
        near(stall),
    )
    assert rules(result) == ["motor.peak-torque"]
    assert result.reason.endswith(f"Limit the motor torque to {limit} Nm.")


def test_pulley_input_moments():
    application = known_torques(
        600 / INCH_POUND,
        0,
        0,
        1,
        pulley={"radial_n": 150, "distance_mm": 10, "pitch_diameter_mm": 50},
    )
    result = rvconfig.check("RDP-027C-100-F2-ZZ-ZZ", application)
    running, starting = (
        check_named(result, f"pulley.{name}-moment") for name in ("running", "start")
    )
    assert (running.value, running.limit, starting.value, starting.limit) == (
        near(10.2),
        38,
        near(21.8),
        40,
    )


@pytest.mark.parametrize(("mass", "inertia", "torque"), [(490, 70.6, 1_537), (2_000, 288.1, 6_272)])
def test_vertical_transfer(mass, inertia, torque):
    application = {
        "load": {
            "kind": "offset_mass",
            "mass_kg": mass,
            "a_mm": 500,
            "b_mm": 500,
            "offset_mm": 320,
        },
        "motion": {"angle_deg": 90, "move_time_s": 1.5, "cycle_time_s": 20},
    }
    sizing = rvconfig.check("RV-700N-105-A", application).sizing
    assert (sizing.inertia_kgm2, sizing.phases[1].torque_nm) == (near(inertia), near(torque))


@pytest.mark.parametrize(
    ("code", "inch_pounds", "arcmin"),
    [
        ("RV-160E-129", 265.5, 0.32),
        ("RV-160E-129", 11_505, 3.70),
        ("RV-160-129", 11_505, 3.70),
        ("RV-100C", 88.6, 0.17),
        ("RV-100C", 5_314, 1.62),
        ("RDS-160E-081", 30 / INCH_POUND, 0.32),
        ("RDS-160E-081", 1_300 / INCH_POUND, 3.70),
        ("RS-260A", 50 / INCH_POUND, 0.33),
        ("RS-260A", 2_100 / INCH_POUND, 1.81),
    ],
)
def test_torsion(code, inch_pounds, arcmin):
    assert rvconfig.check(code, known_torques(inch_pounds, 0, 0, 1)).sizing.torsion_arcmin == near(
        arcmin, 0.005
    )
