"""The motor against the load, by figures worked out apart from the product."""

import math

import pytest

import rvconfig
from tests.helpers import GEAR, check_named, rules
from tests.sizing.machines import COMPACT, LIFTER, cycle, lifting, said, torques

HOLLOW = "RV-100C-36.75-A-B"


def test_peak_and_rms_torque_count_the_rotor_and_the_gear():
    """RDS-040E-153-G2 has 6.63e-4 kg·m² and starts at 70 %."""
    motor = {"rotor_inertia_kgm2": 3e-4, "rated_torque_nm": 2, "peak_torque_nm": 6}
    application = torques(load={"inertia_kgm2": 40}, motor=motor)
    sizing = rvconfig.check("RDS-040E-153-G2-CF-1E", application).sizing
    turning = (6.63e-4 + 3e-4) * 153 * (10 * math.pi / 30) / 0.5
    start, steady, stop = 100 / 107.1 + turning, 20 / 107.1, 60 / 107.1 + turning
    assert sizing.motor_needed_torque_nm == pytest.approx(start)
    assert sizing.motor_rms_torque_nm == pytest.approx(
        math.sqrt((0.5 * start**2 + steady**2 + 0.5 * stop**2) / 20)
    )
    assert sizing.inertia_ratio == pytest.approx((40 / 153**2 + 6.63e-4) / 3e-4)


@pytest.mark.parametrize(
    ("motor", "found"),
    [
        ({"peak_torque_nm": 16, "rated_torque_nm": 10}, []),
        ({"peak_torque_nm": 8.36}, ["motor.can-start"]),
        ({"peak_torque_nm": 16, "rotor_inertia_kgm2": 0.005}, ["motor.acceleration"]),
        ({"rated_torque_nm": 9.6}, ["motor.rms-torque"]),
        ({"rated_torque_nm": 7.2}, ["motor.rms-torque", "motor.holding-torque"]),
        ({"power_kw": 2, "rated_speed_rpm": 3000}, ["motor.rms-torque", "motor.holding-torque"]),
        ({"rated_speed_rpm": 100, "max_speed_rpm": 3000}, ["motor.mean-speed"]),
        ({"rotor_inertia_kgm2": 2e-4}, ["motor.inertia-ratio"]),
        ({"rotor_inertia_kgm2": 2e-4, "max_inertia_ratio": 20}, []),
    ],
)
def test_each_limit_of_the_motor_is_review_and_not_the_catalog_s(motor, found):
    result = rvconfig.check(LIFTER, lifting(**motor))
    assert (rules(result), result.verdict) == (found, "review" if found else "valid")
    assert all("not the gear catalog's" in said(result, rule) for rule in found)


def test_a_torque_at_rest_in_a_duty_cycle_is_held():
    application = cycle((1, 100, 5), (9, 378, 0), motor={"rated_torque_nm": 2.9})
    assert check_named(rvconfig.check(COMPACT, application), "motor.holding-torque").value == 3


def test_a_hanging_load_gets_the_backdriving_torque_and_a_brake_warning():
    result = rvconfig.check("RV-160E-129-A-B", lifting())
    assert (result.verdict, result.sizing.backdriving_torque_nm) == ("valid", 110)
    assert "from about 110 Nm. Hold the load with a brake" in said(result, "motor.brake")
    assert "prints no backdriving" in said(rvconfig.check(LIFTER, lifting()), "motor.brake-unrated")
    assert rvconfig.check(LIFTER, lifting(brake=True)).findings == ()
    assert rules(rvconfig.check(LIFTER, lifting(brake=False))) == ["motor.no-brake"]
    assert not said(rvconfig.check(GEAR, torques()), "motor.brake")


def test_the_torsional_natural_frequency():
    """334 Nm/arcmin is 1,148,207 Nm/rad."""
    hertz = rvconfig.check(LIFTER, lifting()).sizing.natural_frequency_hz
    assert hertz == pytest.approx(math.sqrt(1_148_207 / 70.6) / 2 / math.pi, rel=0.001)


def test_a_stage_ahead_of_a_direct_drive_counts():
    result = rvconfig.check(COMPACT, torques(motor={"rated_speed_rpm": 2000, "stage_ratio": 2}))
    assert (rules(result), check_named(result, "motor.speed").value) == (["motor.speed"], 2520)
    assert said(result, "motor.own-stage")
    mounted = torques(motor={"stage_ratio": 2, "shaft_diameter_mm": 19})
    assert rules(rvconfig.check(COMPACT, mounted)) == ["motor.stage-and-fit"]


def test_the_overall_ratio_of_rv_c_follows_from_the_center_gear():
    def checked(code, **motor):
        return rvconfig.check(code, torques(motor={"rated_speed_rpm": 3000, **motor}))

    result = checked(HOLLOW, input_gear_teeth=28)
    assert (result.verdict, result.sizing.overall_ratio) == ("valid", 36.75 * 112 / 28)
    assert rules(checked(HOLLOW, input_gear_teeth=28, stage_ratio=3)) == ["motor.stage-teeth"]
    assert rules(checked("RV-100C-36.75-Z-B", input_gear_teeth=28)) == ["motor.own-center-gear"]
    assert rules(checked("RV-500C-37.34-Z-B", input_gear_teeth=28)) == ["motor.no-stage"]


def test_a_motor_behind_an_unknown_stage_is_review_with_the_stages_that_would_do():
    result = rvconfig.check(HOLLOW, torques(motor={"rated_speed_rpm": 3000, "peak_torque_nm": 2}))
    assert rules(result) == ["motor.no-stage"]
    assert (result.sizing.smallest_stage_ratio, result.sizing.largest_stage_ratio) == pytest.approx(
        (100 / (2 * 36.75 * 0.75), 300 / 36.75)
    )


def test_a_lost_inertia_and_a_lost_bore_are_said():
    motor = {"peak_torque_nm": 3, "shaft_diameter_mm": 14}
    lost = rvconfig.check("RDS-020E-081-G0-AD-ZZ", torques(motor=motor))
    assert "gear's share of the motor torque" in lost.sizing.not_checked
    assert "Ø14 mm shaft is not checked" in said(
        rvconfig.check(GEAR, torques(motor=motor)), "fit.gear-bore"
    )
