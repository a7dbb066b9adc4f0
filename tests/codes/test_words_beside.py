"""A code with words beside it: its ratio, itself again, its description, or something else."""

import pytest

import rvconfig
from tests.helpers import GEAR, HEAD, rules

RATIO_WORDS = """i=121|i = 121|i121|i 121|R=121|(i=121)|[1:121]|1/121|121:1|(121)|, 121|ratio 121
, Ratio: 121:1|with a ratio of 121|reduction ratio 1 : 121|121:1 ratio|gearbox, ratio 121
Übersetzung 121|ÜBERSETZUNG i=121|mit Untersetzung 1 zu 121|rapport de réduction 1/121|rapporto 121
relación 121|（減速比：１２１）|減速機 速比121|减速比1:121|감속비 121|передаточное число 121"""


@pytest.mark.parametrize("words", RATIO_WORDS.splitlines())
def test_a_ratio_in_words_is_the_codes_ratio(words):
    for written in words.split("|"):
        result = rvconfig.check(f"RV-40E {written}")
        assert (result.code, rules(result)) == ("RV-40E-121", ["code.incomplete"]), written
        assert rvconfig.check(f"RV-40E-121-A-B {written}").verdict == (
            "review" if written in ("(121)", ", 121") else "valid"
        ), written


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("RV-500N, ratio 192,75 A", "RV-500N-192.75-A"),
        ("RV-40E (i=153) A-B", GEAR),
        ("RV-40E-153:1-A-B", GEAR),
        ("RV-40E/153/A/B", GEAR),
        ("RV-40E-R153-A-B", GEAR),
        ("RV-160 i=129 A T", "RV-160-129-A-T"),
        ("RV-100N i41 A", "RV-100N-41-A"),
        ("RV-110E-175.28-A-B i=175", "RV-110E-175.28-A-B"),
        ("RV-40E, ratio 153, input gear A, bolt-clamped output", GEAR),
        (f"{GEAR} {GEAR}", GEAR),
        (f"{GEAR} / rv40e153ab", GEAR),
        (f"RV-40E {GEAR}", GEAR),
        (f"{GEAR} (RV-40E)", GEAR),
        (f"P35E015B00 {GEAR}", GEAR),
        (f"{GEAR}\nPart number P35E015B00", GEAR),
        ("RV-320E-81-Z-B P65E012D00", "RV-320E-81-Z-B"),
        (f"[RDS040E153G2CF1E] {HEAD} Gearhead with straight input", HEAD),
        (f"{HEAD}: RDS-040E gearhead with straight input, ratio 153, flange CF", HEAD),
        (f"Nabtesco RV减速机 {GEAR}", GEAR),
        (f"{GEAR}-Getriebe", GEAR),
        ("[M/W-2KG] M/W-2KG Molywhite RE00 grease, 2 kg can", "M/W-2KG"),
    ],
)
def test_text_that_only_says_the_code_is_valid(text, code):
    result = rvconfig.check(text)
    assert (result.verdict, result.code) == ("valid", code)


@pytest.mark.slow
def test_a_code_beside_its_own_description_has_its_own_verdict(all_codes):
    for code in all_codes[:700] + all_codes[700::37]:
        (shown,) = rvconfig.show(code)
        for text in (
            f"{code}: {shown.description}",
            f"[{rvconfig.item_number(code)}] {code} {shown.description}",
        ):
            result = rvconfig.check(text)
            assert (result.code, rules(result)) == (code, rules(shown.result)), text


@pytest.mark.parametrize(
    ("text", "rule", "marked"),
    [
        (f"{GEAR} i=121", "text.contradiction", "i=121"),
        (f"{GEAR}, no input gear", "text.contradiction", "no input gear"),
        ("RV-40E-153-A-P bolt-clamped output", "text.contradiction", "bolt-clamped output"),
        (f"{HEAD} flange CD", "text.contradiction", "flange CD"),
        ("RV-40E i=121 i=153", "text.contradiction", "i=153"),
        (f"{GEAR} P35E011F00", "text.two-codes", "P35E011F00"),
        (f"RV-80E {GEAR}", "text.two-codes", GEAR),
        (f"{GEAR} {GEAR}-X", "text.two-codes", GEAR),
        (f"M/W-2KG {GEAR}", "text.two-codes", GEAR),
        ("M/W-2KG M/W-16KG", "text.two-codes", "M/W-16KG"),
    ],
)
def test_a_contradiction_is_invalid_and_has_no_fix(text, rule, marked):
    result = rvconfig.check(text)
    (found,) = (found for found in result.findings if found.severity == "invalid")
    assert (found.rule, text[slice(*found.span)]) == (rule, marked)
    assert (result.code, result.suggestions) == (None, ())


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (f"input gear for {GEAR}", '"input gear for"'),
        (f"{GEAR} gear only", '"gear only"'),
        (f"{GEAR} + gear", '"+ gear"'),
        (f"{GEAR} i=153, used", '"used"'),
        (f"{GEAR} P30J150-1", '"P30J150-1"'),
        (f"[555] {GEAR}", '"[555]"'),
        (f"{HEAD} Gearhead with right-angle input", "right-angle"),
        ("P35E015B00 urgent", '"urgent"'),
        ("M/W-2KG 16 kg pail", '"16 kg pail"'),
        (f"{GEAR} i=152", "when the case turns"),
        ("RV-200C-34.86-A-B i=142", "overall ratio"),
    ],
)
def test_any_other_text_needs_review(text, told):
    result = rvconfig.check(text)
    assert result.verdict == "review"
    assert told in result.reason


@pytest.mark.parametrize(
    "text",
    [
        "RV-100N-81 a gearbox",
        "RV-100N i=81 a piece",
        "RV-100N I41 A",
        "RV-160-129no-A-T i=5 A T",
        f"RDS-040-121 {HEAD}",
    ],
)
def test_no_valid_code_is_made_of_doubtful_pieces(text):
    assert rvconfig.check(text).verdict != "valid"
