"""The catalogs' combinations, one case each."""

import pytest

import rvconfig
from tests.helpers import GEAR, HEAD, TO_REVIEW, rules


@pytest.mark.parametrize(
    ("code", "ordered", "included"),
    [
        (GEAR, "P35E015B00", ["P30J150-1"]),
        ("RV-40E-153-Z-P", "P35E005D10", []),
        ("RV-40E-57-B-B", "P35E011F00", ["P35J156-0", "P35J140Z0"]),
        ("RV-160E-145-A-B", "P55E016B00", ["P51J156-0"]),
        ("RV-160E-171-A-B", "P55E015B00", ["P51J151-0"]),
        ("RV-320C-35.61-Z-T", "P65L002-11", []),
        ("RV-100C-36.75-A-B", "P41L014-00", ["P40L190-0"]),
        ("RV-15-81-A-T", "P20J002B10-Z", ["P20J155-1"]),
        ("RV-60-153-B-T", "P40J005F00", ["P40J150-0"]),
        ("RV-100N-102.17-A", None, []),
        (HEAD, None, []),
        ("RDP-050C-109-F3-ZZ-ZZ", None, []),
        ("RDS-160E-081-G5-JC-9A", None, []),
        ("RS-900A-240-ZS2-ZA-MW", None, ["96WA421-*", "96WA203A*"]),
    ],
)
def test_valid_codes_and_their_parts(code, ordered, included):
    result = rvconfig.check(code)
    assert (result.verdict, result.part_number) == ("valid", ordered)
    assert [part.part_number for part in result.parts if part.included] == included


@pytest.mark.parametrize(
    ("code", "expected", "body"),
    [
        ("RV-160E-66-A-B", ["ratio.confirm"], "P55E011B00"),
        ("RV-320-66-Z-T", ["ratio.confirm"], None),
        ("RV-110E-127.7-A-B", ["ratio.confirm"], None),
        ("RV-500C-37.34-A-B", ["body.no-number"], None),
        ("RV-450E-154.84-A-P", ["body.confirm"], "P76E015B00"),
        ("RV-320-81-Z-B", ["body.confirm"], "P65E012D00"),
        ("RDS-040E-153-G2-CU-1E", ["flange.confirm"], None),
        ("RDR-160E-081-H4-GK-2A", ["flange.confirm"], None),
        (TO_REVIEW, ["spline.not-in-tables", "flange.not-in-tables"], None),
    ],
)
def test_cases_that_the_catalogs_do_not_settle(code, expected, body):
    result = rvconfig.check(code)
    assert (result.verdict, rules(result), result.part_number) == ("review", expected, body)


@pytest.mark.parametrize(
    ("code", "faults", "suggestion"),
    [
        ("RV-40E-152-A-B", {"ratio": "57 81 105 121 153"}, GEAR),
        ("RV-6E-31-B-P", {"input_gear": "A Z", "output": "B"}, "RV-6E-31-A-B"),
        ("RV-80E-153-A-P", {"output": "B"}, "RV-80E-153-A-B"),
        ("RV-500C-37.34-Z-T", {"output": "B"}, "RV-500C-37.34-Z-B"),
        ("RV-60-81-A-B", {"output": "T"}, "RV-60-81-A-T"),
        ("RV-550-123-B-T", {"input_gear": "A Z"}, "RV-550-123-A-T"),
        ("RV-125N-81-B", {"input_gear": "A Z"}, "RV-125N-81-A"),
        ("RDS-040E-153-G4-CF-1E", {"input_unit": "G2 G3"}, HEAD),
        ("RDS-040E-153-G4-GA-2A", {"input_unit": "G2 G3"}, None),
        (
            "RDS-040E-154-H2-CF-1E",
            {"ratio": "041 057 081 105 121 153", "input_unit": "G2 G3"},
            HEAD,
        ),
        ("RDS-160E-081-G5-JA-9A", {"flange": "JC JF ZZ"}, "RDS-160E-081-G5-JC-9A"),
        (
            "RDS-040E-153-G3-GI-3A",
            {"flange": "GA GB GC GD GE GF GG GH GJ GK ZZ"},
            "RDS-040E-153-G3-GJ-3A",
        ),
        ("RDP-020E-081-F0-CF-1E", {"flange": "ZZ", "bushing": "ZZ"}, "RDP-020E-081-F0-ZZ-ZZ"),
        (
            "RS-260A-120-YXA-GA-LB",
            {"spline": "WXS WXB WB2 WXC WXD WD2 WXA WXE ZZZ"},
            "RS-260A-120-WXC-GA-LB",
        ),
        ("RS-900A-240-ZS2-YA-MW", {"flange": "ZA ZB ZC ZD ZE ZF ZH ZZ"}, "RS-900A-240-ZS2-ZA-MW"),
        ("RS-260A-120-WXS-GA-MW", {"lubricant": "LB"}, "RS-260A-120-WXS-GA-LB"),
    ],
)
def test_every_independent_fault_and_no_other(code, faults, suggestion):
    result = rvconfig.check(code)
    found = [finding for finding in result.findings if finding.severity != "info"]
    assert result.verdict == "invalid"
    assert [(f.field, " ".join(f.allowed)) for f in found] == list(faults.items())
    assert all("catalog, " in f.source or "Technical Data, " in f.source for f in found)
    assert not suggestion or result.suggestions[0] == suggestion


def test_an_incomplete_code_names_the_next_field_and_its_choices():
    result = rvconfig.check("RV40E-121")
    (finding,) = result.findings
    assert (result.verdict, result.code) == ("incomplete", "RV-40E-121")
    assert (finding.field, finding.allowed) == ("input_gear", ("A", "B", "Z"))
    assert result.suggestions == tuple(f"RV-40E-121-{g}-{o}" for g in "ABZ" for o in "BP")


def test_a_part_number_leads_to_every_code_behind_it():
    def codes(number):
        return {explanation.result.code for explanation in rvconfig.show(number)}

    assert codes("P76E015B00") == {"RV-450E-154.84-A-B", "RV-450E-154.84-A-P"}
    assert codes("P65E012D00") == {"RV-320E-81-Z-B", "RV-320-81-Z-B"}
    assert codes("60WA140-*") == {"RS-260A-?-WXS"}
    assert rules(rvconfig.check("P65E012D00")) == ["part.ambiguous"]
    assert rules(rvconfig.check("P30J150-1")) == ["part.not-a-gear"]


@pytest.mark.parametrize(
    ("code", "torques"),
    [
        ("RV-80E-81-A-B", [784, 1960, 3920]),
        ("RV-80E-81-A-P", [784, 1960, 3185]),
        ("RV-100C-36.75-A-T", [980, 2450, 3430]),
        ("RDS-320E-066-G4-GA-2A", [3136, 7840, 15680]),
        ("RDR-320E-066-H4-GA-2A", [1800, 4503, 9002]),
    ],
)
def test_ratings_follow_the_exact_code(code, torques):
    shown = {rating.name: rating.value for rating in rvconfig.show(code)[0].ratings}
    assert [shown[f"{name}_torque_nm"] for name in ("rated", "start_stop", "momentary")] == torques


def test_validate_returns_the_code_or_raises_with_the_result():
    assert rvconfig.validate("rv40e153ab") == GEAR
    assert rvconfig.validate(TO_REVIEW) == TO_REVIEW
    for text, strict in (("RV-40E", False), ("x", False), (TO_REVIEW, True)):
        with pytest.raises(ValueError) as raised:
            rvconfig.validate(text, strict=strict)
        assert raised.value.result == rvconfig.check(text)
