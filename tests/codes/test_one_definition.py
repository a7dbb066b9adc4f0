"""Checking, listing, options and suggestions cannot disagree."""

import random
from collections import Counter, defaultdict

import pytest

import rvconfig
from tests.helpers import rules

FIELDS = {"RV": ("ratio", "input_gear", "output"), "RS": ("ratio", "spline", "flange", "lubricant")}


def fields_of(code):
    head, frame, *values = code.split("-")
    names = FIELDS.get(head, ("ratio", "input_unit", "flange", "bushing"))
    return {"model": f"{head}-{frame}", **dict(zip(names, values, strict=False))}


def test_the_list_has_every_combination_of_the_tables(all_codes):
    # Flanges by bushings, with ZZ, less what the taper bushings rule out; 20 ratios take each pair.
    units = [17 * 7, 19 * 13 - 10, 19 * 13 - 19, 11 * 6, 11 * 7, 9 * 8 - 6]
    counts = Counter(code.split("-")[0] for code in all_codes)
    assert counts["RDS"] == counts["RDR"] == 20 * sum(units)
    assert counts["RDP"] == 11
    assert counts["RS"] == 9 * 13 + 2 * 19 * 13 + 2 * 20 * 8
    # Bodies, RV-500C with gear, ratio 66 and 127.7 without numbers, and the N series.
    assert counts["RV"] == 429 + 1 + 34 + 2 + 60 * 3 - 18
    assert len(set(all_codes)) == len(all_codes)


@pytest.mark.slow
def test_every_listed_code_round_trips_and_is_accepted(all_codes):
    results = list(map(rvconfig.check, all_codes))
    assert [result.code for result in results if result.orderable] == all_codes
    assert sum(bool(result.part_number) for result in results) == 429
    for code in all_codes:
        assert rvconfig.validate(code.replace("-", "").lower()) == code


@pytest.mark.slow
def test_item_numbers_are_short_unique_and_reversible(all_codes):
    numbers = list(map(rvconfig.item_number, all_codes))
    assert max(map(len, numbers)) == 18
    assert list(map(rvconfig.validate, numbers)) == all_codes


@pytest.mark.slow
def test_a_one_field_change_is_accepted_exactly_when_it_is_listed(all_codes):
    listed, chance, values = set(all_codes), random.Random(1), defaultdict(set)
    by_model = defaultdict(list)
    for code in all_codes:
        by_model[fields_of(code)["model"]].append(code)
        for field, value in fields_of(code).items():
            values[code[:2], field].add(value)
    for code in (chance.choice(codes) for codes in by_model.values() for _ in range(2)):
        fields = fields_of(code)
        for field in fields:
            for value in sorted(values[code[:2], field]):
                text = "-".join((fields | {field: value}).values())
                result = rvconfig.check(text)
                assert not result.orderable or result.code in listed, text
                # Another printed spelling of a ratio is accepted under its first one.
                assert (result.orderable and result.code == text) == (text in listed), text
                assert listed.issuperset(result.suggestions), text


def test_the_only_accepted_codes_off_the_list_have_an_unlisted_rs_part():
    assert rules(rvconfig.check("RS-320A-170-QQQ-YA-MW")) == ["spline.not-in-tables"]
    assert rvconfig.options("RS-320A-170-QQQ-YA") == {"lubricant": ["MW"]}


def test_options_are_exactly_the_values_of_the_matching_codes(all_codes):
    table, chance = list(map(fields_of, all_codes)), random.Random(2)
    for fields in chance.sample(table, 25) + chance.sample(table[-700:], 15):
        known = dict(chance.sample(sorted(fields.items()), chance.randint(1, len(fields) - 1)))
        if "model" not in known:
            known.pop("ratio", None)  # Its spelling differs between series.
        expected = defaultdict(set)
        for other in table:
            if known.items() <= other.items():
                for field in other.keys() - known.keys():
                    expected[field].add(other[field])
        found = rvconfig.options(fields=known)
        assert {
            field: set(values) for field, values in found.items() if field != "series"
        } == expected


@pytest.mark.parametrize("partial", ["RDS-040E G3 3A 153", "3a RDS-040E-153", "RDS-040E-153-3A"])
def test_options_place_loose_values(partial):
    assert rvconfig.options(partial)["flange"][0] == "GA"
    assert rvconfig.options("9A JC")["input_unit"] == ["G5", "H5"]


def test_options_take_a_partial_code_with_gaps():
    assert rvconfig.options("RDS-160E-?-?-?-9A")["flange"] == ["JC", "JF", "ZZ"]
    assert rvconfig.options("rv80e", fields={"output": "p"})["ratio"] == ["57", "81", "101", "121"]
    assert rvconfig.options("RV-C")["input_gear"] == ["A", "Z"]
    assert rvconfig.options(fields={"spline": "ZS2"})["model"] == ["RS-900A"]


@pytest.mark.parametrize(
    ("partial", "fields"),
    [
        ("RV-40E-154", {}),
        ("", {"flange": "CF", "bushing": "9A"}),
        ("x", {}),
        ("RV-40E-153 urgent", {}),
    ],
)
def test_options_say_why_there_are_none(partial, fields):
    with pytest.raises(rvconfig.InvalidCodeError) as raised:
        rvconfig.options(partial, fields=fields)
    assert raised.value.result.reason


def test_changing_a_choice_clears_only_what_conflicts():
    chosen = {
        "model": "RDS-040E",
        "ratio": "153",
        "flange": "CF",
        "bushing": "ZZ",
        "input_unit": "G3",
    }
    step = rvconfig.configure(chosen, "input_unit")
    assert (step.cleared, step.result.code) == (("flange",), "RDS-040E-153-G3-?-ZZ")
    flanges = {
        choice.value: choice
        for field in step.fields
        if field.field == "flange"
        for choice in field.choices
    }
    assert (flanges["CF"].available, flanges["CF"].reason) == (False, "not with input unit G3")
    assert flanges["GJ"].meaning == "pilot Ø110 mm, P.C.D. 145 mm, M8, shaft 43 to 88 mm long"
