"""Finding the products that a text names."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rvconfig.codes.judging.verdict import check_text
from rvconfig.codes.loading.load import load_products
from rvconfig.codes.text.code_spans import code_spans
from tests.helpers import EXAMPLES, GEAR

# Each span stands between « and ».
MARKED = f"""
«RV-40E-121» x 2|«RV-100N-102.17-A» 4|«RV-40E» 4 pcs|«RV-40E» 57 pcs|«RV-40E 121» x 2|«RV-40» 2
«{GEAR}»×4|«{GEAR}»x4|«RV-40E»x4|«RDS-040E-153»x2|«{GEAR}»\u30004台|«{GEAR}»4台|«{GEAR}»-4pcs
4x«{GEAR}»|4 x«K{GEAR}»|«{GEAR}»を4台|«ＲＶ－４０Ｅ－１５３－Ａ－Ｂ»\u3000４台|«RV-40E-121». Thanks
«RV-40E-121»,4|«RV-100C-36,75-A-T»,4|«RV-100C-36, 75 - A - B» 4|«RDS-040E-153-G2»,4|«{GEAR}» (4)
«RD S - 040 E - 153 - G2 - CF - 1E» - 2 pcs|«rv40e 153 a b» 4 pcs|«RV 40E 154 A B» 4|«RV160129AT» 2
«RS 260A 120 SXA XB LB» 1|«RS-260A» 4 PCS|«RS-900A-240-ZS2-ZA-MW»x2|«RV-80E-?-A-P» 2
«RV-40E-121» ab Lager|«rv-40e-121» ab lager|«RV-100N-81» A total of 4|«RV-100N-81 A» qty 4
«RV-40E i=121», «RV-40E i=153»|2 x «RV-500N, ratio 192.75», week 12|«RV-40E (i=121)» 4 Stück
«RV-40E Getriebe mit Übersetzung 121», 4 Stück|«RV-40E-Getriebe, i = 121:1 A-B» 4x|«{GEAR}» gearbox
«RV-40E減速機 減速比121» 4台|«RV-40E 1/121» 4|«RV-40E 121:1» 4|«RV-40E (121)» 4|«{GEAR}» 1/12/2027
«RV-160 i=129» 2|«RV-160» x 2|«RV-40E robot joint, ratio 121» 4|«RV-40E», 4 pcs, ratio 121
«{GEAR}» for the wrist, i=153|«{GEAR} for the wrist, i=121»|«RV-400C (RV-400C-35.61)»
«RV-40E i=121»,4 Stück|«{GEAR}» 1:30 pm|«{GEAR} i=121» 4|«RV-400C i=35.61» 2
2 «[RDS020E081G1CC1E] RDS-020E-081-G1-CC-1E» Gearhead with straight input 4|«{GEAR} (P35E015B00)» 4
«RV-25N-41-A: RV-25N compact component reduction gear, ratio 41, input gear A» 4|«RV-40E {GEAR}» 4
«{GEAR}» / «RV-80E-121-A-B»|«{GEAR}»/«RV-80E-121-A-B»|«{GEAR}/P» 4|«{GEAR}» and «{GEAR}»
«RW-40E-153-A-B» 4|«RW-40E» 4|«RW 40E 153 A B»|«VR-40E-121»|4x«40E-153-A-B»|«160-129-A-T»
«RV-4OE-153-A-B-X» 3|«RV-41E-153-A-B»|«RV-E40-153»|«RV.40E.153.A.B» 4|«RD2-040E-153»|«RS-250A-120»
«RV-1500E», «RV-320CA-210», «RS-50A», «RD-040E-153», «RH-155N», «AF017N», «GH17-21-P» 3
4 x «P35E015B00», 2x«M/W-2KG», «VIGOG-RE0-16KG». «60WA140-*» 3, «P30J150-1» 4, «P35E015B01»
«P30J150-1: Loose input gear for RV-30 and RV-40E» 3|«P35E 015B00» 4
«{GEAR}, part no. P35E015B00»|«{GEAR}». «{GEAR}»
RS-232C cable|RS485|RS-422A|M8x30|hours 12 E|orders 320 A|+49 211 160-129|DWG-4711-A|PO-2027-001
Rs 320 a piece|Mill Rd 20 E|6204-2RS 10|NMRV-040|RV 4711|RV-2027-001|RV 15.03.2027|RS 123-4567
RS-150-24|1.6E-31|force 25N 41|GH 24|VIGOGREASE|ENOUGH7|CARDS 20 E|RV-E 20 pcs|減速機 4台
"""
OVER_LINES = [
    "Model: «RV-40E\r\nRatio: 121»\r\nQty: 4",
    f"«{GEAR}»\n«{GEAR}»",
    "«RV-40E»\t121\t4",
    "«RV-40E»     121",
    "«RV-40E»\n121",
    "«RDS-040E-153-\nG2-CF-1E» 4",
]


def marked(products, text):
    for start, end in reversed(code_spans(products, text)):
        text = f"{text[:start]}«{text[start:end]}»{text[end:]}"
    return text


def unmarked(text):
    return text.replace("«", "").replace("»", "")


@pytest.mark.parametrize("cases", [*MARKED.strip().splitlines(), *OVER_LINES])
def test_a_span_holds_the_product_and_nothing_else(products, cases):
    expected = cases.split("|")
    assert [marked(products, unmarked(text)) for text in expected] == expected


def test_own_names_are_found_unless_they_could_be_any_number():
    company = load_products([EXAMPLES / "company-catalog"])
    for text in (
        "2 x «wrist gear», 3x«7004711» and «[100420] RV-42N-93-A» 4",
        "«100420» «RV-42N-41-A»",
        "wrist gears, 17004711, 7004711-2, 0.100420",
    ):
        assert marked(company, unmarked(text)) == text


def test_a_listed_code_is_found_whole_in_any_spelling(products, all_codes):
    for code in all_codes[:700:23] + all_codes[700::997]:
        for written in (code, code.replace("-", ""), code.replace("-", " ").lower()):
            assert (
                marked(products, f"10. 4 x {written} 2, week 3") == f"10. 4 x «{written}» 2, week 3"
            )


PIECES = ["RV", "RDS", "RS", "40E", "040E", "260A", "153", "121", "A", "B", "G2", "P35E015B00", "4"]
PIECES += [
    "M/W-2KG",
    "i=",
    "ratio",
    "1:",
    "gear",
    "flange",
    "GH7",
    "x",
    "台",
    "\u200b",
    "ß",
    "ﬁ",
    "\x1a",
]
PIECES += [GEAR, "RV-40E", "Nabtesco", *"--  ,./()[]\n\t?"]


@settings(max_examples=250)
@given(st.lists(st.sampled_from(PIECES), max_size=16).map("".join))
def test_spans_are_in_order_and_can_be_checked(products, text):
    spans = code_spans(products, text)
    edges = [0, *(edge for span in spans for edge in span), len(text)]
    assert edges == sorted(edges)
    for piece in (text, *(text[start:end] for start, end in spans)):
        result = check_text(products, piece)
        assert result.verdict == "valid" or result.reason
        assert all(0 <= f.span[0] < f.span[1] <= len(piece) for f in result.findings if f.span)
