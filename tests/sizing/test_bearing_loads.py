"""The weight of every kind of load reaches the bearing."""

import pytest

import rvconfig
from tests.helpers import GEAR, changed, check_named, rules
from tests.sizing.machines import COMPACT, bodies, machine, said, torques

DISK = {"shape": "cylinder", "mass_kg": 100, "diameter_mm": 600}
UP, LEVEL = {"direction": "shaft_up"}, {"direction": "horizontal"}
ARM_MM = 131.1 - 29
"""b - a of RV-42N."""


def loads(application):
    sizing = rvconfig.check(COMPACT, application).sizing
    return sizing.thrust_n, sizing.radial_n, sizing.moment_nm


@pytest.mark.parametrize("direction", ["shaft_up", "shaft_down", "ceiling"])
def test_bodies_on_a_vertical_shaft_are_a_thrust(direction):
    work = {"shape": "block", "mass_kg": 10, "a_mm": 90, "b_mm": 90, "offset_mm": 200}
    application = bodies(DISK, work | {"count": 4}, work, mounting={"direction": direction})
    assert loads(application) == pytest.approx((150 * 9.8, None, 10 * 9.8 * 0.2))


def test_bodies_on_a_horizontal_shaft_are_a_radial_load_at_their_distances():
    application = bodies(
        DISK, DISK | {"distance_mm": 300}, load={"distance_mm": 100}, mounting=LEVEL
    )
    assert loads(application) == pytest.approx((None, 1960, 1.96 * (200 + ARM_MM)))


def test_a_center_of_gravity_replaces_the_bodies_own_offsets():
    pair = DISK | {"offset_mm": 400}, DISK | {"offset_mm": 300}
    assert loads(bodies(*pair, load={"offset_mm": 50}, mounting=UP))[2] == pytest.approx(98)
    level = rvconfig.check(COMPACT, bodies(*pair, load={"offset_mm": 50}, mounting=LEVEL))
    assert level.sizing.holding_torque_nm == pytest.approx(98)


def test_known_torques_take_a_mass_and_its_center_of_gravity():
    weight = {"mass_kg": 100, "offset_mm": 20, "distance_mm": 100}
    assert loads(torques(load=weight, mounting=UP)) == pytest.approx((980, None, 19.6))
    assert loads(torques(load=weight, mounting=LEVEL))[1:] == pytest.approx(
        (980, 0.98 * (100 + ARM_MM))
    )


def test_a_hoist_pulls_across_the_shaft_whichever_way_that_points():
    hoist = {"shape": "hoist", "mass_kg": 50, "drum_diameter_mm": 200, "drum_mass_kg": 10}
    assert loads(bodies(hoist, mounting=UP))[:2] == pytest.approx((98, 490))
    assert loads(bodies(hoist, mounting=LEVEL))[:2] == pytest.approx((None, 588))


@pytest.mark.parametrize(
    ("body", "mounting", "rule"),
    [
        (DISK, {}, "bearing.undirected-weight"),
        (DISK, LEVEL, "bearing.unplaced-load"),
        ({"shape": "lead_screw", "mass_kg": 900, "lead_mm": 20}, UP, "bearing.guided-weight"),
        (
            {"shape": "conveyor", "mass_kg": 90, "roller_diameter_mm": 200},
            LEVEL,
            "bearing.guided-weight",
        ),
    ],
)
def test_a_weight_that_cannot_be_placed_is_review_unless_it_is_carried_elsewhere(
    body, mounting, rule
):
    application = bodies(body, mounting=mounting)
    assert rules(rvconfig.check(COMPACT, application)) == [rule]
    elsewhere = changed(application, load={"weight_on_gear": False})
    assert rvconfig.check(COMPACT, elsewhere).verdict == "valid"


def test_a_weight_too_great_for_any_direction_fails_without_one():
    heavy = bodies({"shape": "known", "mass_kg": 2400, "inertia_kgm2": 5})
    assert "bearing.weight" in rules(rvconfig.check("RDS-006E-043-G0-AD-ZZ", heavy))


def test_a_radial_load_with_no_distance_does_not_hide_a_moment():
    external = {"thrust_n": 2000, "thrust_offset_mm": 900, "radial_n": 1}
    result = rvconfig.check(GEAR, torques(external_load=external))
    assert (result.verdict, result.sizing.moment_nm) == ("invalid", None)


@pytest.mark.parametrize("thrust", [None, 0, 1, 500])
def test_a_thrust_does_not_take_the_offset_away_from_the_weight(thrust):
    table = {"kind": "turntable", "disk_mass_kg": 400, "disk_diameter_mm": 1000}
    application = machine(table, external_load={"thrust_offset_mm": 500, "thrust_n": thrust})
    result = rvconfig.check(COMPACT, application)
    assert result.verdict == "invalid" and "center of gravity" in said(result, "input.assumed")
    assert loads(changed(application, load={"offset_mm": 0}))[2] == pytest.approx((thrust or 0) / 2)


def test_the_diagram_comes_with_the_working_point_where_it_is_held():
    application = torques(external_load={"thrust_n": 2220, "moment_nm": 300})
    result = rvconfig.check("RV-25N-81-A", application)
    corners = [(point.thrust_n, point.moment_nm) for point in result.sizing.diagram]
    assert corners == [(0, 784), (1830, 784), (2610, 725), (2610, 0)]
    assert result.sizing.working_point.model_dump() == {"thrust_n": 2220, "moment_nm": 300}
    assert check_named(result, "bearing.corner").limit == 754.5
    assert rvconfig.check(GEAR, application).sizing.diagram == ()


def test_a_lost_limit_names_the_frame_that_bounds_it():
    result = rvconfig.check("RV-160N-81-A", torques(external_load={"thrust_n": 30_000}))
    assert "exceeds the 25,000 N of the larger RV-380N" in result.reason
    assert result.suggestions[0].startswith("RV-500N")
