import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rvconfig
from tests.helpers import GEAR, HEAD, rules


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *(
            (text, GEAR)
            for text in (
                "rv40e 153 a b",
                "RV40E153AB",
                " RV - 40 E - 153 - A - B\n",
                "RV_40E_153_AB",
            )
        ),
        *((GEAR.replace("-", dash), GEAR) for dash in "‐‑‒–—―−－ー\xa0\u3000"),
        ("ＲＶ－４０Ｅ－１５３－Ａ－Ｂ", GEAR),
        ("\ufeffRV-4\u200b0E-15\xad3-A-B\u202c", GEAR),
        ("RV-040E-0153.0-A-B", GEAR),
        *(
            (text, GEAR)
            for text in (
                f"Nabtesco {GEAR}",
                f"{GEAR} (NABTESCO)",
                f"ナブテスコ{GEAR}",
                f'"{GEAR}".',
            )
        ),
        ("p35e015b00", GEAR),
        ("RD S - 040 E - 153 - G2 - CF - 1E", HEAD),
        ("rds40e153g2cf1e", HEAD),
        ("RDR-27C-233.45-H0-AA-0A", "RDR-027C-233-H0-AA-0A"),
        ("RDS-6E-53,5-G0-ZZ-ZZ", "RDS-006E-054-G0-ZZ-ZZ"),
        ("RS900A193.6ZS2ZAMW", "RS-900A-194-ZS2-ZA-MW"),
        ("RS260A120WXSGALB", "RS-260A-120-WXS-GA-LB"),
        ("RV-100C-36, 75 - A - B", "RV-100C-36.75-A-B"),
        ("RV-110E-175.2-A-B", "RV-110E-175.28-A-B"),
        ("RV-110E-1227/7-A-B", "RV-110E-175.28-A-B"),
        ("RV-450E-155-A-B", "RV-450E-154.84-A-B"),
        ("RV-450-192-A-T", "RV-450-192.42-A-T"),
        ("RV-550-192.42-A-T", "RV-550-192.4-A-T"),
        ("RV-40E 1:153 A B", GEAR),
        ("RV160129AT", "RV-160-129-A-T"),
        ("RV1557AT", "RV-15-57-A-T"),
    ],
)
def test_a_code_is_read_as_people_type_it(text, code):
    result = rvconfig.check(text)
    assert (result.verdict, result.code, result.input) == ("valid", code, text)


@pytest.mark.parametrize(
    ("text", "other"),
    [
        (f"{GEAR} urgent", "urgent"),
        (f"please quote {GEAR}", "please quote"),
        (f"{GEAR}二手", "二手"),
        (f"中古{GEAR}", "中古"),
        (f"{GEAR}аналог", "аналог"),
        (f"{GEAR} - 2 pcs", "2 pcs"),
        (f"orders 2 {GEAR}", "orders 2"),
        (f"={GEAR}", "="),
    ],
)
def test_other_text_needs_review_and_is_quoted(text, other):
    result = rvconfig.check(text)
    assert (result.verdict, result.code) == ("review", GEAR)
    assert f'"{other}"' in result.reason


@pytest.mark.parametrize("text", ["RV-40E-121 x 2", "RV-40E-121 and spares", "RV-40E-121 ab Lager"])
def test_words_after_a_partial_code_do_not_become_fields(text):
    result = rvconfig.check(text)
    assert (result.verdict, result.code) == ("incomplete", "RV-40E-121")


@pytest.mark.parametrize(
    ("text", "rule", "marked", "suggestion"),
    [
        (f"K{GEAR}", "text.prefix", "K", GEAR),
        (f"{GEAR}-X", "text.suffix", "X", GEAR),
        (f"{GEAR}X", "text.malformed", "BX", GEAR),
        ("RV40E153ABX", "text.suffix", "X", GEAR),
        ("RDS-040E-153-CF-1E", "text.malformed", "CF", HEAD),
        ("RV-4OE-153-A-B", "text.look-alike", "O", GEAR),
        ("RV-40E-l53-A-B", "text.look-alike", "l", GEAR),
        ("RV-40E-153-A-В", "text.look-alike", "В", GEAR),
        ("RDS-020E-081-GO-AA-0A", "text.look-alike", "O", "RDS-020E-081-G0-AA-0A"),
        ("ＲＶ\u200b-40E-154-A-B", "ratio.not-listed", "154", GEAR),
        (f"{GEAR}, {HEAD}", "text.two-codes", HEAD, None),
    ],
)
def test_a_fault_in_the_text_is_marked_and_never_repaired(text, rule, marked, suggestion):
    result = rvconfig.check(text)
    assert (result.verdict, rules(result), result.parts) == ("invalid", [rule], ())
    assert text[slice(*result.findings[0].span)] == marked
    assert next(iter(result.suggestions), None) == suggestion


@pytest.mark.parametrize(
    "text", ["RV-250C-30-A-B", "RS-50A-65-ZZZ-ZZ-MW", "RH-155N", "RD-040E-153", "RV-40X"]
)
def test_what_we_do_not_hold_is_not_in_the_loaded_catalogs(text):
    result = rvconfig.check(text)
    assert result.verdict == "invalid"
    assert "not in the loaded catalogs" in result.reason


PIECES = [
    "RV",
    "RDS",
    "RS",
    "40",
    "040",
    "E",
    "C",
    "153",
    "G2",
    "CF",
    "1E",
    "A",
    "B",
    "O",
    "Nabtesco",
]
PIECES += ["-", " ", ",", ".", "/", "?", "\u200b", "А", "é", "\ud800", "\x00", "²", "٣", "9" * 400]


@settings(max_examples=1_500)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
@pytest.mark.slow
def test_no_string_makes_check_raise(text):
    result = rvconfig.check(text)
    assert result.model_dump_json()
    assert result.verdict == "valid" or result.reason
    for finding in result.findings:
        assert not finding.span or 0 <= finding.span[0] < finding.span[1] <= len(text)
    assert all(rvconfig.check(code).orderable for code in result.suggestions)


def test_a_huge_text_is_refused():
    assert rules(rvconfig.check("RV-4" * 1_000_000)) == ["text.too-long"]
