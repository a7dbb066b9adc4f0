"""The tables against the laws that their figures obey. Each exception is named."""

import math
from collections import Counter, defaultdict
from fractions import Fraction

import pytest
from pytest import approx

from rvconfig.base.resources import data_folder
from rvconfig.catalog.loader import load_catalog

CATALOG = load_catalog([data_folder("catalogs")], with_references=True)
RATIOS = [row for rows in CATALOG.options["ratio"].values() for row in rows.values()]
SI_PER_UNIT = {
    "in-lb": 0.112985,
    "in-lb/arcmin": 0.112985,
    "lbf": 4.44822,
    "lb": 0.453592,
    "in": 25.4,
}


def ratings(model, **fields):
    return CATALOG.ratings({"model": model, **fields})


def test_every_frame_is_there():
    counts = Counter(frame.series for frame in CATALOG.frames.values())
    assert counts == {
        "RV-E": 8,
        "RV-C": 7,
        "RV": 7,
        "RV-N": 10,
        "RDS": 12,
        "RDR": 12,
        "RDP": 11,
        "RS": 4,
    }


def test_inch_figures_match_the_metric_ones():
    assert len(CATALOG.details.inch_ratings) > 200
    for row in CATALOG.details.inch_ratings:
        metric = ratings(row.model, output=row.output)[row.rating]
        assert row.value * SI_PER_UNIT[row.unit] == approx(metric, rel=0.006), row
    for row in CATALOG.details.speed_torques:
        if row.torque_inlb:
            assert row.torque_inlb * SI_PER_UNIT["in-lb"] == approx(row.torque_nm, rel=0.003), row


def test_torques_follow_the_life_law_across_the_speed_columns():
    assert len(CATALOG.details.speed_torques) == 227
    for row in CATALOG.details.speed_torques:
        frame = CATALOG.frames[row.model]
        expected = frame.rated_torque_nm * (frame.rated_speed_rpm / row.speed_rpm) ** 0.3
        assert row.torque_nm == approx(expected, rel=0.005, abs=1.8), row
    corrected = {
        (row.model, row.speed_rpm) for row in CATALOG.details.speed_torques if row.corrected
    }
    assert corrected == {("RV-25N", 20), ("RV-320", 25)}


def test_input_capacity_implies_the_efficiency():
    for row in CATALOG.details.speed_torques:
        # The N Series catalog states 70 % for this column and 80 % for starting.
        percent = 70 if row.model.endswith("N") else CATALOG.frames[row.model].efficiency_pct
        kilowatts = row.torque_nm * row.speed_rpm * 2 * math.pi / 60 / 10 / percent
        follows = row.input_power_kw == approx(kilowatts, rel=0.03, abs=0.006)
        assert follows != ((row.model, row.speed_rpm) == ("RV-15", 30)), row


def test_peak_torques_are_multiples_of_the_rated_torque():
    def off(name, multiple):
        return {
            row.model
            for row in RATIOS
            for rated in [ratings(row.model, ratio=row.ratio)]
            if rated[name] != approx(multiple * rated["rated_torque_nm"], rel=0.015)
        }

    twice_rated = {"RV-6E", "RV-15", "RDS-006E", "RDR-006E", "RS-900A"}
    assert off("start_stop_torque_nm", 2.5) == twice_rated
    assert off("momentary_torque_nm", 5) == {"RV-160", "RV-320", "RV-450", "RS-900A"}


def test_rd2_output_speed_is_the_input_limit_over_the_ratio():
    frame_limits = {"006E": 100, "020E": 75, "040E": 70, "080E": 70}
    rd2 = [row for row in RATIOS if row.model.startswith("RD")]
    assert len(rd2) == 2 * 60 + 11
    for row in rd2:
        rated = ratings(row.model, ratio=row.ratio)
        expected = min(
            frame_limits.get(row.model[4:], 999), rated["input_speed_limit_rpm"] / row.true_value
        )
        assert rated["output_speed_limit_rpm"] == approx(expected, abs=0.51), row
        too_fast = (rated["one_way_speed_rpm"] or 0) > rated["output_speed_limit_rpm"]
        assert too_fast == ((row.model, row.ratio) == ("RDR-010C", "189"))


def test_exact_ratios_match_their_codes():
    for row in RATIOS:
        if row.exact:
            last_digit = 0.1 ** len(row.ratio.partition(".")[2])
            assert abs(float(Fraction(row.exact)) - float(row.ratio)) < last_digit, row


def test_ratio_fractions_allow_the_number_of_pins():
    """R = 1 + pins · Z2/Z1, so the pins divide (R - 1) · Z1."""
    fractions = [row for row in RATIOS if "/" in row.exact]
    # These print a reduced fraction, whose divisor is not the number of teeth.
    reduced = {"1227/7", "1347/7", "323/3"}
    assert len(fractions) == 21
    for row in fractions:
        top, teeth = map(int, row.exact.split("/"))
        multiple = 6 if row.exact in reduced else 1
        assert (top - teeth) * multiple % CATALOG.frames[row.model].pins == 0, row


def test_the_radial_limit_is_the_moment_over_the_bearing_span():
    frames = [frame for frame in CATALOG.frames.values() if frame.max_radial_n]
    assert len(frames) == 49
    for frame in frames:
        assert frame.max_radial_n == approx(
            1000 * frame.allowable_moment_nm / frame.b_mm, rel=0.001
        )


def test_lost_motion_is_measured_at_three_percent_of_the_rated_torque():
    for frame in CATALOG.frames.values():
        assert frame.lost_motion_torque_nm == approx(0.03 * frame.rated_torque_nm, rel=0.015), frame


def test_grease_weighs_what_its_volume_says():
    for (model, _), row in CATALOG.details.grease.items():
        density = 0.9 if model.endswith("N") else 0.87
        assert row.horizontal_g == approx(row.horizontal_cc * density, abs=1)
        assert row.vertical_g == approx(row.vertical_cc * density, abs=1)
        assert (row.horizontal_cc > row.vertical_cc) == (model == "RV-450")
    dry = {model for model in CATALOG.frames if CATALOG.series_of(model).grease}
    assert {model for model, _ in CATALOG.details.grease} == dry


def test_body_numbers_are_unique_but_for_the_printed_repeats():
    users = defaultdict(list)
    for key, row in CATALOG.parts.items():
        if row.body:
            users[row.body].append(key)
    assert sum(map(len, users.values())) == 429
    repeats = {number for number, keys in users.items() if len(keys) > 1}
    assert repeats == {f"P76E015{gear}00" for gear in "BFD"} | {
        f"P65E01{n}D00" for n in range(2, 9)
    }
    for number in repeats:
        assert sorted(CATALOG.parts[key].status for key in users[number]) == ["confirm", "listed"]


def test_gear_numbers_do_not_depend_on_the_output_type():
    numbers = defaultdict(set)
    for row in CATALOG.parts.values():
        numbers[row.model, row.ratio, row.input_gear].add(row.gear)
    assert [key for key, found in numbers.items() if len(found) > 1] == [("RV-450", "154.84", "A")]


@pytest.mark.parametrize(("field", "count"), [("spline", 27), ("flange", 31)])
def test_rs_item_numbers_are_unique(field, count):
    numbers = {row.part_number for row in CATALOG.in_series(field, "RS").values() if row.supplied}
    assert len(numbers) == count
    assert all(number.endswith("*") for number in numbers)


def test_every_listed_ratio_of_a_numbered_series_has_bodies():
    for row in RATIOS:
        if CATALOG.series_of(row.model).ordered_by == "part_number" and row.status == "listed":
            assert CATALOG.tables_of[row.model].bodies[row.model, row.ratio] >= 2, row


def test_straight_bushings_lie_in_the_range_of_their_input_unit():
    for units in CATALOG.options["input_unit"].values():
        for name, unit in units.items():
            for bushing in CATALOG.options["bushing"][name].values():
                if unit.shaft_min_mm and not bushing.taper:
                    assert unit.shaft_min_mm <= bushing.shaft_diameter_mm <= unit.shaft_max_mm


def test_a_flange_has_one_motor_face_on_every_input_unit():
    faces = defaultdict(set)
    for holder, flanges in CATALOG.options["flange"].items():
        for row in flanges.values():
            faces[holder.startswith("RS"), row.flange].add(
                (row.pilot_diameter_mm, row.bolt_pcd_mm, row.bolt_size)
            )
    assert {len(found) for found in faces.values()} == {1}


def test_every_row_cites_a_catalog_and_a_table():
    titles = {series.catalog for series in CATALOG.series.values()}
    options = [
        row
        for field in CATALOG.options.values()
        for rows in field.values()
        for row in rows.values()
    ]
    for row in (
        *CATALOG.frames.values(),
        *options,
        *CATALOG.parts.values(),
        *CATALOG.details.overrides.values(),
    ):
        title, _, table = row.source.partition(", ")
        assert title in titles and table, row


def test_an_input_gear_s_boss_is_wider_than_the_shafts_that_it_is_for():
    bosses = [row for row in CATALOG.details.input_sides.values() if row.boss_diameter_mm]
    assert len(bosses) == 17
    for row in bosses:
        gear = CATALOG.options["input_gear"][row.model][row.input_gear]
        shaft = gear.shaft_min_mm or gear.shaft_below_mm or gear.shaft_max_mm
        assert row.boss_diameter_mm > shaft + 10, row


def test_a_gearhead_s_inertia_falls_as_its_ratio_rises():
    by_unit = defaultdict(list)
    for row in sorted(CATALOG.details.input_sides.values(), key=lambda row: row.ratio):
        if row.input_unit:
            by_unit[row.model, row.input_unit].append(row.inertia_kgm2)
    rising = {key for key, found in by_unit.items() if found != sorted(found, reverse=True)}
    assert rising == {("RDS-006E", "G1")}


def test_the_diagram_s_corners_lie_inside_the_two_limits():
    frames = [frame for frame in CATALOG.frames.values() if frame.full_moment_thrust_n]
    assert len(frames) == 7
    for frame in frames:
        assert frame.full_moment_thrust_n < frame.max_thrust_n
        assert frame.full_thrust_moment_nm < frame.allowable_moment_nm
