"""Grease packs and a gear's parts, ordered on their own."""

import pytest

import rvconfig
from rvconfig.codes.products.loose_parts import loose_part


@pytest.mark.parametrize(
    ("text", "number", "role", "verdict", "told"),
    [
        ("m/w 2kg", "M/W-2KG", "grease", "valid", "2 kg can of Molywhite RE00"),
        ("VIGOG-RE0-16KG", "VIGOG-RE0-16KG", "grease", "valid", "16 kg pail of VIGOGREASE RE0"),
        ("p30j1501", "P30J150-1", "input_gear", "review", "RV-40E-153-A-B"),
        ("P40L190-0", "P40L190-0", "center_gear", "review", "RV-100C-36.75-A-B"),
        ("P35J140Z0", "P35J140Z0", "spline", "review", "RV-40E-57-B-B"),
        ("60WA140", "60WA140-*", "spline", "review", "spline WXS of RS-260A"),
        ("35PA203GA*", "35PA203GA*", "flange", "review", "flange GA of RS-260A"),
    ],
)
def test_a_loose_part_is_a_line_of_its_own(text, number, role, verdict, told):
    result = rvconfig.check(text)
    assert (result.verdict, result.code, result.model) == (verdict, number, None)
    assert result.parts == (rvconfig.Part(role=role, part_number=number, included=False),)
    assert told in result.findings[0].message
    assert ("includes it" in result.reason) == (verdict == "review")
    assert result.suggestions == ()
    assert rvconfig.validate(text) == number


def test_every_printed_number_is_known_and_reads_back(products):
    for key in (*products.part_uses, *products.grease_packs):
        assert products.knows_number(key.lower())
        if part := loose_part(products, key):
            assert rvconfig.check(part.part_number).code == part.part_number
    assert loose_part(products, "P35E015B00") is None
    assert not products.knows_number("M8x30")
