"""Ratios and models that are near one of ours, but not it."""

import pytest

import rvconfig
from tests.helpers import GEAR, HEAD, rules


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("RV-110E-175-A-B", "RV-110E-175.28-A-B"),
        ("RV-110E-175.29-A-B", "RV-110E-175.28-A-B"),
        ("RV-25N-108-A", "RV-25N-107.66-A"),
        ("RV-25N-107-A", "RV-25N-107.66-A"),
        ("RV-6E-54-A-B", "RV-6E-53.5-A-B"),
        ("RV-200C i=35 A-B", "RV-200C-34.86-A-B"),
    ],
)
def test_a_rounded_ratio_needs_review(text, code):
    result = rvconfig.check(text)
    assert (result.verdict, result.code, rules(result)) == ("review", code, ["ratio.rounded"])
    assert result.suggestions == (code,)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("RV-450E-154-A-B", "ratio.case-rotation"),
        ("RV-110E-174.28-A-B", "ratio.case-rotation"),
        ("RV-110E-176-A-B", "ratio.not-listed"),
        ("RV-110E-175.5-A-B", "ratio.not-listed"),
        ("RV-40E-121.4-A-B", "ratio.not-listed"),
        ("RV-200C-36.75-A-B", "ratio.not-listed"),
    ],
)
def test_any_other_ratio_stays_invalid(text, rule):
    assert rules(rvconfig.check(text)) == [rule]


def test_an_overall_ratio_is_explained():
    result = rvconfig.check("RV-200C-142")
    assert (result.verdict, rules(result)) == ("invalid", ["ratio.not-listed", "ratio.overall"])
    assert "the unit alone, 34.86; the overall ratio" in result.reason


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("RV-110E-175", "It also needs review."),
        ("RV-160E-66", "It also needs review."),
        ("RV-40E-121 urgent", "It also needs review."),
        ("RV-500C-37.34-A", "However it is finished, it will need review."),
        ("RV-40E-121", "Then: output type."),
    ],
)
def test_incomplete_does_not_hide_a_review(text, told):
    result = rvconfig.check(text)
    assert result.verdict == "incomplete"
    assert result.findings[-1].message.endswith(told)


@pytest.mark.parametrize(
    "text",
    [
        "RV-400C-35.61",
        "rv1500e",
        "RV-320CA",
        "RV-500CA i=37.34",
        "RS-50A-65-ZZZ-ZZ-MW",
        "RD-040E-153-G2-CF-1E",
        "RD-E",
        "RH-N series",
        "Nabtesco RH-155N gearbox",
        "ＡＦ－１７Ｎ",
        "GH",
        "GH7-21",
    ],
)
def test_a_product_outside_the_catalogs_is_said_to_be(text):
    result = rvconfig.check(text)
    assert (rules(result), result.suggestions, result.model) == (["model.outside"], (), None)
    assert "outside our catalogs" in result.reason


def test_a_company_may_add_a_product_from_outside(write):
    write("frames.csv", "model,series,hollow,rated_torque_nm,source\nRV-400C,RV-C,yes,1,Test\n")
    write("ratios.csv", "model,ratio,source\nRV-400C,30,Test\n")
    write("outputs.csv", "output,fits,source\nB,RV-400C,Test\n")
    folder = write("input_gears.csv", "input_gear,fits,source\nA,RV-400C,Test\n").parent
    assert rvconfig.Configurator(folder).check("RV-400C-30-A-B gearbox").orderable


@pytest.mark.parametrize(
    ("text", "suggestions"),
    [
        ("RV-41E-153-A-B", ()),
        ("RV-250C-34.86-A-B", ()),
        ("RV-40C-153-A-B", ()),
        ("RV-100CA-36.75-A-B", ()),
        ("RV-40-154-A-B", ()),
        ("RV-40-153-A-B", (GEAR,)),
        ("RV-40R-153-A-B", (GEAR,)),
        ("RDX-040E-153-G2-CF-1E", (HEAD,)),
    ],
)
def test_only_a_letter_that_is_plainly_a_slip_is_mended_in_a_model(text, suggestions):
    result = rvconfig.check(text)
    assert (rules(result), result.suggestions) == (["model.unknown"], suggestions)


def test_a_twin_of_the_same_frame_is_named_but_not_suggested():
    result = rvconfig.check("RDS-040E-153-H2-CF-1E")
    assert result.suggestions == (HEAD,)
    twin = result.findings[-1]
    assert (twin.rule, twin.allowed) == ("model.other-fits", ("RDR-040E",))
