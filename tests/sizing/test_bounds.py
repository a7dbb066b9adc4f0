"""A given figure bounds one that is not given, or contradicts another."""

import pytest

import rvconfig
from tests.helpers import changed, example, rules
from tests.sizing.machines import COMPACT, SERVICE, bodies, cycle, machine, said, torques, unused

UP, LEVEL = {"direction": "shaft_up"}, {"direction": "horizontal"}
TABLE = {"kind": "turntable", "disk_mass_kg": 300, "disk_diameter_mm": 900}
DISK = {"shape": "cylinder", "mass_kg": 300, "diameter_mm": 900}
ARM = {"shape": "block", "mass_kg": 20, "a_mm": 100, "b_mm": 100, "offset_mm": 1000}
HOLLOW = "RDS-027C-100-G1-CC-1E"


def check(application, code=COMPACT):
    return rvconfig.check(code, application)


def contradiction(application):
    return said(check(application), "input.contradiction")


@pytest.mark.parametrize(
    "application",
    [
        machine(TABLE | {"offset_mm": 400}),
        machine(TABLE | {"offset_mm": 400, "weight_on_gear": False}),
        bodies(DISK | {"offset_mm": 400}),
        bodies(DISK, load={"offset_mm": 400}),
        bodies(DISK | {"offset_mm": 400}, load={"offset_mm": 400}),
        bodies(DISK | {"offset_mm": 100}, load={"offset_mm": 400}),
    ],
)
def test_a_center_of_gravity_off_the_axis_adds_its_inertia_once(application):
    result = check(changed(application, mounting=UP))
    assert result.sizing.inertia_kgm2 == pytest.approx(300 * 0.45**2 / 2 + 300 * 0.4**2)
    assert "load.offset_mm" not in unused(result)


def test_a_weight_at_the_thrust_s_offset_is_doubted_where_its_inertia_would_fail():
    quick = {"accel_time_s": 0.1, "speed_rpm": 20}
    table = machine(TABLE, motion=quick, external_load={"thrust_offset_mm": 400})
    assert rules(check(table)) == ["torque.off-center"]
    assert check(changed(table, load={"offset_mm": 0})).verdict == "valid"


def test_a_center_of_gravity_cannot_erase_an_unbalance_that_nothing_counters():
    erased = bodies(ARM, load={"offset_mm": 0, "distance_mm": 50}, mounting=LEVEL)
    assert "at least 1,000 mm" in contradiction(erased)
    assert check(erased).sizing.holding_torque_nm == pytest.approx(20 * 9.8)
    counterweight = ARM | {"mass_kg": 50, "offset_mm": 400}
    balanced = changed(erased, load={"bodies": [ARM, counterweight]})
    assert (check(balanced).verdict, check(balanced).sizing.holding_torque_nm) == ("valid", None)
    work = {"work_mass_kg": 100, "work_count": 1, "work_pcd_mm": 800, "offset_mm": 0}
    assert "at least 100 mm" in contradiction(machine(TABLE | work))


def test_torques_must_be_able_to_move_the_inertia():
    """10 rpm in 0.5 s is 2.094 rad/s²."""
    assert "takes 418.9 Nm" in contradiction(torques(load={"inertia_kgm2": 200}))
    assert not contradiction(torques(load={"inertia_kgm2": 38}))
    offset = {"mass_kg": 200, "offset_mm": 1000}
    assert "at least 200 kg·m², takes 418.9 Nm" in contradiction(torques(load=offset))
    phases = (0.5, 100, 5), (1, 20, 10), (0.5, -60, 5)
    assert "takes 418.9 Nm" in contradiction(cycle(*phases, load={"inertia_kgm2": 200}))
    assert not contradiction(cycle(*phases, load={"inertia_kgm2": 38}))


def test_a_given_inertia_is_at_least_that_of_the_mass_at_its_offset():
    application = torques(load={"mass_kg": 100, "offset_mm": 500, "inertia_kgm2": 2}, mounting=UP)
    assert "alone has 25 kg·m²" in contradiction(application)
    assert check(application).sizing.inertia_kgm2 == pytest.approx(25)
    unknown = changed(application, load={"inertia_kgm2": None}, motor={"rotor_inertia_kgm2": 1e-4})
    assert rules(check(unknown)) == ["motor.least-inertia-ratio"]


def test_torques_must_be_able_to_lift_the_unbalance():
    load = {"mass_kg": 200, "offset_mm": 200, "distance_mm": 50}
    assert "up to 392 Nm" in contradiction(torques(load=load, mounting=LEVEL))
    assert not contradiction(torques(410, 392, 375, load=load, mounting=LEVEL))


@pytest.mark.parametrize(
    ("top", "is_possible"), [(40, False), (40.2, False), (45, True), (80, True)]
)
def test_a_phase_from_rest_has_a_mean_below_the_top_speed(top, is_possible):
    application = cycle((0.4, 90, 40), (0.4, -80, 40), (4, 0, 0), motion={"speed_rpm": top})
    assert ("would reach 80 rpm" not in contradiction(application)) == is_possible


def test_a_cycle_that_never_rests_may_run_at_its_top_speed():
    assert not contradiction(cycle((1, 90, 20), motion={"speed_rpm": 20}))


@pytest.mark.parametrize(
    ("motor", "found"),
    [
        # 50 Nm x 126 / 0.8 against the 2,058 Nm of RV-42N.
        ({"rated_torque_nm": 50, "rated_speed_rpm": 3000}, ["motor.least-peak-torque"]),
        ({"power_kw": 15, "max_speed_rpm": 5000}, ["motor.least-peak-torque"]),
        (
            {"power_kw": 750, "rated_speed_rpm": 3000},
            ["input.implausible", "motor.least-peak-torque"],
        ),
        ({"power_kw": 750}, ["input.implausible"]),
        # 100 Nm at 10 rpm and 80 % takes 131 W, or 0.99 Nm at the motor.
        ({"power_kw": 0.05, "max_speed_rpm": 5000}, ["motor.power"]),
        ({"power_kw": 0.05}, ["motor.power"]),
        ({"rated_torque_nm": 0.3, "rated_speed_rpm": 3000}, ["motor.overload"]),
        ({"power_kw": 0.5, "rated_torque_nm": 4.8}, ["motor.speed-by-power"]),
        ({"power_kw": 3, "peak_torque_nm": 4, "rated_speed_rpm": 3000}, ["input.contradiction"]),
        ({"power_kw": 3, "rated_torque_nm": 2, "max_speed_rpm": 5000}, ["input.contradiction"]),
        ({"power_kw": 0.75}, []),
        ({"power_kw": 0.75, "rated_torque_nm": 2.4}, []),
        ({"power_kw": 0.75, "rated_speed_rpm": 3000}, []),
    ],
)
def test_a_motor_s_figures_bound_those_that_it_lacks(motor, found):
    result = check(torques(service=SERVICE, motor=motor))
    assert rules(result) == found
    assert "motor.power_kw" not in unused(result)


def test_the_rated_torque_counts_with_no_load_too():
    result = check({"motor": {"rated_torque_nm": 50}})
    assert (rules(result), unused(result)) == (["motor.least-peak-torque"], set())


@pytest.mark.parametrize(
    ("load", "mounting", "found"),
    [
        (TABLE, {"motor": "down"}, ["mounting.hollow-up"]),
        (TABLE, {"motor": "up"}, []),
        (TABLE, {"motor": "down", "direction": "shaft_down"}, ["mounting.hollow-over-motor"]),
        (torques()["load"], {"motor": "down"}, ["mounting.hollow-over-motor"]),
    ],
)
def test_the_motor_s_position_tells_where_the_shaft_points(load, mounting, found):
    assert rules(check(machine(load, mounting=mounting), HOLLOW)) == found


@pytest.mark.parametrize(
    ("tables", "rule"),
    [
        ({"environment": {"ambient_min_c": 70}}, "environment.always-hot"),
        ({"environment": {"ambient_max_c": -20}}, "environment.always-cold"),
        ({"environment": {"humidity_pct": 0.95}}, "input.implausible"),
        ({"emergency_stop": {"torque_nm": 500, "speed_rpm": 100}}, "input.contradiction"),
    ],
)
def test_other_figures_that_tell_more_than_themselves(tables, rule):
    assert rules(check(torques(**tables))) == [rule]


def test_the_shaft_is_at_least_as_long_as_its_effective_length():
    """Flange CC on G1 takes 55 mm at most."""
    motor = {"shaft_length_mm": None, "shaft_effective_length_mm": 70}
    result = check(example("turntable", motor=motor), "RDS-020E-081-G1-CC-1E")
    assert (result.verdict, rules(result)) == ("invalid", ["fit.flange-long-effective"])


@pytest.mark.parametrize(
    ("code", "tables", "verdict"),
    [
        (COMPACT, {"external_load": {"thrust_n": 90_000}}, "invalid"),
        (COMPACT, {"external_load": {"thrust_n": 900}}, "valid"),
        (COMPACT, {"emergency_stop": {"torque_nm": 2100}}, "invalid"),
        (COMPACT, {"environment": {"ambient_c": 70}}, "review"),
        ("RV-100C-36.75-A-B", {"environment": {"ambient_c": 20}}, "valid"),
        ("RV-160E-129-A-B", {"motion": {"speed_rpm": 80}}, "invalid"),
        (COMPACT, {"motion": {"speed_rpm": 30}, "motor": {"rated_speed_rpm": 3000}}, "invalid"),
        (HOLLOW, {"mounting": UP}, "review"),
    ],
)
def test_conditions_are_checked_with_no_load(code, tables, verdict):
    result = check(tables, code)
    assert (result.verdict, unused(result)) == (verdict, set())
    assert result.sizing.not_checked.startswith("Not checked: load")


def test_a_forgotten_load_is_still_an_error_and_conditions_select_nothing():
    hot = {"environment": {"ambient_c": 70}}
    for application in ({}, {"service": SERVICE}, hot | {"motion": torques()["motion"]}):
        with pytest.raises(rvconfig.InputError, match="load: missing"):
            check(application)
    with pytest.raises(rvconfig.InputError, match="no load"):
        rvconfig.select(hot)
    assert "126" in rvconfig.options("RV-42N", hot)["ratio"]


def test_a_motor_s_name_is_only_a_note_where_no_list_of_motors_is_loaded():
    result = check(torques(motor={"maker": "Made-Up", "model": "M1"}))
    assert result.verdict == "valid"
    assert "was not checked" in said(result, "input.unknown-motor")
