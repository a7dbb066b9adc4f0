"""A plain header is taken, and any other reading of the columns is a question."""

import pytest

from tests.helpers import xlsx
from tests.reading.outcomes import ASKS, A, B, checked, exported, questions


def each(text):
    return pytest.mark.parametrize("header", text.replace("\n", "|").strip("|").split("|"))


def beside(header, first, second):
    return f"Model;Qty;{header}\n@A;4;{first}\n@B;6;{second}\n"


@each("""
Qty|QTY.|Quantity (pcs)|OrderQty|order_qty|Qty ordered|Qty [ea]|Q'ty|Total qty|Qty req'd|PO Qty
No. of units|Purchase quantity|Qty to order|Qty (Nos.)|To buy|Order Lines/Quantity|Menge/Qty
Bestellmenge|Menge in Stück|Quantité commandée|Cantidad pedida|Количество, шт|Ilość|Määrä
数　量|数量（台）|発注数量|采购数量|採購量|발주수량|数量 Qty|Số lượng|จำนวน
""")
def test_a_plain_header_is_taken_with_no_word_about_it(header):
    content = f"Model;{header}\n@A;4\n@B;6\n"
    assert (exported(content), checked(content).summary.notices) == ("A4 B6", ())


@each("Fjöldi|Amount|Kogus|")
def test_a_lone_number_column_is_taken_with_a_notice(header):
    content = f"Model;{header}\n@A;4\n@B;6\n"
    assert exported(content) == "A4 B6"
    assert "for the quantity" in checked(content).summary.notices[0]


@each("""
Qty in stock|On hand|Delivered qty|Min qty|MOQ|Qty per machine|Qty/machine|Qty/unit|Unit qty
Qty (boxes)|Qty (sets)|Quantity (packs of 10)|Qty last year|Qty frobbed|Qty x1000|Per machine
Lagermenge|Restmenge|Menge je Maschine|Mindestmenge|Stk/Maschine|Quantité en stock|Остаток
在庫数|库存数量|单台数量|재고수량|Jan|Qty 2026|Voltage|Lead time (weeks)|Axis
""")
def test_a_qualified_or_other_header_is_asked_about_and_can_be_named(header):
    content = f"Model;{header}\n@A;4\n@B;6\n"
    assert (exported(content), exported(content, quantity_column="B")) == (ASKS, "A4 B6")


@pytest.mark.parametrize("numbers", [(1, 2, 3), (10, 20, 30), (900, 950, 1200), (4.5, 2, 3)])
@each("Model;Kogus\n|")
def test_numbers_can_speak_against_an_unlabelled_column(header, numbers):
    rows = "".join(f"@{letter};{n}\n" for letter, n in zip("ABC", numbers, strict=True))
    assert exported(f"{header}\n{rows}") == ASKS


@pytest.mark.parametrize(
    "column",
    [
        ("Price", 900, 950), ("Unit price (EUR)", 9, 5), ("Total", 3600, 5400), ("Discount", 5, 10),
        ("Voltage", 24, 48), ("Supply (V)", 24, 48), ("Spenna", 400, 230), ("Drawing", 4711, 4712),
        ("Axis", 3, 1), ("Lead time", 6, 8), ("Backlash (arcmin)", 1, 1), ("Bolt circle", 60, 70),
        ("Stock", 11, 3), ("Delivered", 0, 0), ("Machines", 1, 1), ("Open qty", 4, 6),
        ("Unit", "pcs", "EA"), ("Units", "Stk.", "台"), ("Required", "2027-03-01", "2027-04-01"),
        ("Status", "Open", "Released"), ("Status", "Zelena", "Zelena"), ("Brake", "yes", "no"),
        ("Certificate", "not required", ""), ("Remark", "urgent", "to be delivered by March"),
        ("Remark", "replaces RV-40E-121-A-B", ""), ("Notes", "3 x 400 V motor", "M8 x 30 bolts"),
        ("Remark", "no grease", "do not stack"), ("Remark", "for 2 robots", ""),
        ("Remark", "not before week 12", ""), ("単位", "台", "〃"),
        ("Ratio", 153, 102.17), ("Description", "RV-40E gear", "Gear @B"),
    ],
    ids=str,
)  # fmt: skip
def test_a_harmless_column_brings_no_question(column):
    assert exported(beside(*column)) == "A4 B6"


@pytest.mark.parametrize(
    "column",
    [
        ("Revised", 2, 3), ("Revised", 2, ""), ("Revised", "", 0), ("Qty new", 2, 3), ("", 2, ""),
        ("Leiðrétt", 2, 3), ("Machines", 3, 3), ("Delivered", 1, 0), ("Open qty", 3, 6),
        ("Pack size", 10, 1), ("Total", 12, 18), ("Order qty", "", ""), ("Spare", 1, 0),
        ("Unit", "box of 10", "pcs"), ("Unit", "pcs", "set"), ("Eining", "box", "pcs"),
        ("Status", "Open", "Frozen"), ("Status", "On hold", "On hold"), ("Make/Buy", "Buy", "Make"),
        ("Order?", "x", ""), ("Panta", "yes", "no"), ("Delivered", "2027-01-05", ""),
        ("Remark", "", "already delivered"), ("Remark", "only 2 pcs", ""),
        ("Remark", "", "optional"), ("Order", 1, 0),
        ("Remark", "qty per machine", ""), ("Remark", "or RV-80E-121-A-B", ""),
        ("Remark", "", "not needed after all"), ("備考", "", "支給品のため"),
        ("Source", "", "in stock"),
        ("Description", "Gear RV-80E-121-A-B", ""), ("Description", "box of 10", ""),
        ("Ratio", 121, 102.17), ("Remark", "changed to 2", ""), ("Remark", "each for 2 robots", ""),
        ("Remark", "spare - do not include", ""), ("Remark", "nicht mehr benötigt", ""),
        ("Remark", "stornirano", ""), ("Packing", "10/box", ""), ("Type", "Return", "Order"),
    ],
    ids=str,
)  # fmt: skip
def test_a_column_that_may_change_the_order_is_a_question(column):
    assert exported(beside(*column)) == ASKS


@pytest.mark.parametrize(
    "column",
    [
        ("Status", "Open", "Cancelled"), ("Remark", "", "STORNIERT"), ("Tila", "Avoin", "Peruttu"),
        ("Buy", "Y", "N"), ("Bestellen", "ja", "nein"), ("Cancelled", "", "x"),
        ("Deleted", "FALSE", "TRUE"), ("備考", "", "キャンセル"), ("是否采购", "是", "否"),
        ("Note", "", "Do not order!"),
    ],
    ids=str,
)  # fmt: skip
def test_a_cancelled_row_is_left_out_and_listed(column):
    assert exported(beside(*column)) == "A4"
    assert [(r.row, r.reason) for r in checked(beside(*column)).summary.skipped_rows] == [
        (3, "cancelled")
    ]


def test_in_an_unknown_language_an_odd_word_may_be_a_status():
    (question,) = questions("Gerð,Magn,Staða\n@A,4,Opið\n@B,6,Afpantað\n@C,2,Opið")
    assert (question.rule, question.rows) == ("row.status", (3,))


def test_an_order_s_status_in_an_export_holds_for_all_its_lines():
    header = "Order Reference,Status,Order Lines/Product,Order Lines/Quantity\n"
    assert (
        exported(f"{header}P1,Cancelled,@A,4\n,,@B,6\nP2,Purchase Order,@C,2\n,,@A,1\n") == "C2 A1"
    )


@each("Jan;Feb;Mar|KW 12;KW 13;KW 14|2027;2028;2029|1月;2月;3月|2027-01-15;2027-02-15;2027-03-15")
def test_a_schedule_is_a_question_whose_first_choice_adds_it_up(header):
    content = f"Model;{header}\n@A;1;2;3\n@B;1;;3\n"
    (question,) = questions(content)
    assert exported(content, quantity_column=question.choices[0].value) == "A6 B4"


def test_a_schedule_with_its_own_total_needs_no_question():
    assert exported("Model,Jan,Feb,Total qty\n@A,1,2,3\n@B,,4,4\n") == "A3 B4"


def test_a_quantity_per_machine_can_be_multiplied():
    content = "Model,Qty per machine,Machines\n@A,4,3\n@B,2,3\n"
    assert "B*C" in [choice.value for choice in questions(content)[0].choices]
    assert exported(content, quantity_column="B*C") == "A12 B6"


def test_a_title_over_the_header_qualifies_it():
    assert exported(xlsx(Order=[["", "Stock"], ["Model", "Qty"], [A, 11], [B, 3]])) == ASKS
    assert exported(xlsx(Order=[["Model", "Qty"], ["", "(pcs)"], [A, 4], [B, 6]])) == "A4 B6"


def test_a_rival_far_below_the_sampled_rows_still_blocks_its_line():
    content = "Model,Qty,Revised\n" + "@A,4,\n@B,6,\n" * 400 + "@A,4,2\n"
    assert [question.rows for question in questions(content)] == [(802,)]


def test_rows_below_a_header_are_read_by_that_header():
    assert exported("Model,Qty in stock\n@A,4\n@B,6\n", rows="3-") == ASKS


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        ("Model,Ratio,Input gear,Output,Qty\nRV-40E,153,A,B,4\nRV-100N,102.17,A,,6", "A4 B6"),
        ("Qty;Modell;Übersetzung;Ritzel;Abtrieb\n4;RV-40E;i=153;A;B\n6;RV-100N;102,17;A;", "A4 B6"),
        ("Gerð;Hlutfall;Inn;Út;Qty\nRV-40E;1:153;A;B;4", "A4"),
        ("Series,Size,Ratio,Input gear,Output,Qty\nRV,40E,153,A,B,4", "A4"),
        ("Model,Ratio,Unit,Flange,Bushing,Qty\nRDS-040E,153,G2,CF,1E,2", "C2"),
        ("Model,Ratio,Options,Qty\nRDS-040E,153,G2-CF-1E,2\nRV-40E,153,A-B,4", "C2 A4"),
        ("Model,Order code,Qty\nRV-40E,@A,4", "A4"),
    ],
)
def test_a_split_code_is_joined(content, lines):
    assert exported(content) == lines


def test_a_revision_letter_is_no_input_gear():
    (line,) = checked("Model,Ratio,Rev,Qty\nRV-100N,81,A,4").results
    assert (line.code, line.verdict) == ("RV-100N-81", "incomplete")


def test_the_summary_and_the_line_show_what_was_not_used():
    order = checked("Pos,Model,Qty,Unit,Drawing\n1,@A,4,pcs,D-17\n")
    uses = [(column.column, column.use) for column in order.summary.columns]
    assert uses == [
        ("A", "line number"),
        ("B", "code"),
        ("C", "quantity"),
        ("D", "unit"),
        ("E", None),
    ]
    assert "Drawing: D-17" in order.order.lines[0].other_cells
