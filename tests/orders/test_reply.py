"""The mail that asks a customer what an order leaves open."""

import re

import pytest

import rvconfig
from rvconfig.codes.loading.load import load_products
from rvconfig.orders.order import OrderDetails
from rvconfig.orders.reply import reply_text
from tests.helpers import EXAMPLES, GEAR, TO_REVIEW

PRODUCTS = load_products()


def line(text, row=2, quantity=4, fault=None, application=None):
    result = dict(rvconfig.check(text, application))
    if fault:
        found = rvconfig.Finding(rule=fault, severity="invalid", message="Use --for-the-clerk.")
        result |= {"verdict": "invalid", "findings": (*result["findings"], found)}
    return rvconfig.LineResult(**result, row=row, quantity=quantity)


def asked(*lines):
    return re.findall(r"^\d+\. (.*)$", reply_text(PRODUCTS, lines, OrderDetails()), re.MULTILINE)


def test_the_whole_reply():
    lines = [line(GEAR), line("RV-40E-121-A"), line("RV-160E-66-A-B", quantity=1)]
    details = OrderDetails(reference="PO 7", date="2027-01-11", contact="Purchasing")
    assert reply_text(PRODUCTS, lines, details) == (
        "Dear Purchasing,\n\n"
        "Thank you for your order PO 7 of 2027-01-11. Before we can confirm it, please tell us:\n\n"
        "1. RV-40E-121-A (4 pieces): How is the output to be fastened: bolt clamping (B) or "
        "pin and bolt clamping (P)?\n\n"
        "We are still checking the following on our side, and will come back to you:\n"
        "- RV-160E-66-A-B (1 piece)\n\n"
        "Kind regards\n"
    )


def test_with_nothing_open_nothing_is_asked():
    text = reply_text(PRODUCTS, [line(GEAR), line("M/W-2KG")], OrderDetails())
    assert "Thank you for your order. We have no questions about it." in text
    assert GEAR not in text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("RV-40E", ["57, 81, 105, 121 or 153", "no input gear (Z)", "pin and bolt clamping"]),
        ("RV-25N, ratio 41", ["small motors (A, shaft under Ø28 mm)"]),
        ("RDS-006E", ["31, 43, 53.5, 79 or 103", "Which motor"]),
        ("RDS-040E-153-G2-?-1E", ["its shaft length, pilot diameter, bolt circle and bolt size"]),
        (TO_REVIEW, ["spline SXA and flange XB for it. Which motor"]),
        ("RDP-020E", ["RDP-020E-081-F0-ZZ-ZZ"]),
        ("RV-200C-142-A-B", ["alone has ratio 34.86"]),
        ("RV-110E-175-A-B", ["175.28"]),
        ("RV-40E-152-A-B", ["with ratio 153"]),
        ("RV-80E-153-A-P", ["instead: bolt clamping (B)"]),
        ("RDS-040E-153-H2-CF-1E", ["straight input (G2", "RDR-040E"]),
        ("RV-400C-35.61", ["outside the catalogs"]),
        ("RV-41E-153-A-B", ["nameplate"]),
        ("RV-4OE-153-A-B", [f"Do you mean {GEAR}?"]),
        ("RV-40", ["the RV-40E"]),
        ("P65E012D00", ["without main bearing"]),
        ("P30J150-1", ["as a spare"]),
        (f"{GEAR}\nused", ['"used"']),
        (f"{GEAR} i=121", ['says 153, but you also write "i=121"']),
        (f"{GEAR}, RV-80E", ["more than one product"]),
        ("", ["Which product"]),
    ],
)
def test_each_open_point_is_one_question_in_the_customers_words(text, expected):
    questions = asked(line(text))
    assert len(questions) == len(expected)
    for question, words in zip(questions, expected, strict=True):
        assert words in question
        assert question.endswith("?")
        assert not re.search(r"[a-z][._][a-z]|--|table|scan", question)


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("quantity.missing", "We found no quantity. How many pieces"),
        ("quantity.unit", "not given in pieces. How many pieces"),
        ("row.struck", "struck through. Is this part of the order, and if so, how many"),
        ("row.never-heard-of", f"{GEAR}: Is this part of the order"),
    ],
)
def test_a_doubt_about_the_row_is_worded_for_the_customer(fault, words):
    (question,) = asked(line(GEAR, fault=fault))
    assert words in question
    assert "4 pieces" not in question
    assert "clerk" not in question


def test_other_goods_get_no_question_about_their_code():
    assert asked(line("M8x30", fault="row.other-goods")) == [
        "M8x30: This is not a product that we hold. May we leave it out of the order?"
    ]


def test_lines_with_the_same_text_are_told_apart():
    first, second = asked(line("RV-25N-41", 2, 1), line("RV-25N-41", 5, 3))
    assert first.startswith("RV-25N-41 (line 2, 1 piece): ")
    assert second.startswith("RV-25N-41 (line 5, 3 pieces): ")


def test_a_gear_that_fails_its_application_is_said_to():
    (question,) = asked(line("RV-6E-31-A-B", application=EXAMPLES / "turntable.toml"))
    assert "does not suit your application" in question
