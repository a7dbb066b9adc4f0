"""A number keeps the words that its cell's format shows beside it."""

import pytest

from rvconfig.reading.formats.sheets.number_formats import shown, telling


@pytest.mark.parametrize(
    "code",
    [
        "General",
        "0",
        "@",
        "0.00",
        "#,##0",
        "0_ ",
        "#,##0_);[Red]\\(#,##0\\)",
        "0;-0;;@",
        '#,##0.00\\ "€"',
        "[$$-409]#,##0.00",
        "#,##0.00\\ [$CHF-807]",
        '"R$" #,##0.00',
        '#,##0"円"',
        '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
        "0.00E+00",
        "# ?/?",
        "# ?/16",
        "yyyy-mm-dd",
        'yyyy"年"m"月"d"日";@',
    ],
)
def test_plain_formats_leave_a_number(code):
    assert telling(code) is None
    assert (shown(4.0, code), shown(0.0, code)) == (4, 0)


@pytest.mark.parametrize(
    ("value", "code", "seen"),
    [
        (4.0, '0 "box"', "4 box"),
        (4.0, "0\\ \\k\\g", "4 kg"),
        (4.0, 'General" Stk."', "4 Stk."),
        (4.0, '#,##0"台"', "4台"),
        (4.0, '0 "ft"', "4 ft"),
        (4.0, "0 [$box]", "4 box"),
        (1200.0, '#,##0 "pcs"', "1200 pcs"),
        (2.5, '0 "pcs"', "2.5 pcs"),
        (4.0, '0.00 "m"', "4.00 m"),
        (4.0, '0.000 "pcs"', "4 pcs"),
        (-4.0, '0 "box"', "-4 box"),
        (0.0, '0 "box"', 0),
        (1.0, "0%", "100%"),
        (0.07, "0.0%", "7.0%"),
        (1.0, '[=1]0 "box";0 "boxes"', "1 box"),
        (3.0, '[=1]0 "box";0 "boxes"', "3 boxes"),
        (1.0, '"yes";;"no"', "yes"),
        (0.0, '"yes";;"no"', "no"),
        (4.0, ";;;", "4 (not shown)"),
        (4.0, '"-"', "4 (not shown)"),
        (4.0, '"12"', "4 (shown as 12)"),
        (4000.0, "#,##0,", "4000 (shown as 4)"),
        (81.0, "000", "081"),
        (153.0, "000", 153),
        (1234567.0, "000\\-0000", "123-4567"),
        (121.0, '"RV-40E-"0"-A-B"', "RV-40E-121-A-B"),
        ("40E-121", '"RV-"@', "RV-40E-121"),
        ("RV-40E", ";;;", "RV-40E (not shown)"),
        ("Qty", '0 "box"', "Qty"),
    ],
)
def test_a_format_that_says_more(value, code, seen):
    assert telling(code) == code
    assert shown(value, code) == seen
