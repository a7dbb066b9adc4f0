"""Each row and sheet is a line, is passed over for a reason, or is asked about."""

import io

import pytest
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.helpers import saved, xlsx
from tests.reading.outcomes import ASKS, A, B, C, checked, exported, questions

ROWS = [["Model", "Qty", "Price"], [A, 4, 900], [B, 6, 950], [C, 2, 990]]
SMALL_PRINT = "This order may be cancelled by us at any time if the goods are two weeks late."
HEAD = "Model,Qty\n"


def cases(**tables):
    return pytest.mark.parametrize(("content", "lines"), tables.values(), ids=tables)


@cases(
    excel_subtotals=(
        f"{HEAD}@A,1\n@A,3\n@A Ergebnis,4\n@B,6\n@B Ergebnis,6\nGesamtergebnis,10",
        "A1 A3 B6",
    ),
    japanese_subtotal=("型式,数量\n@A,1\n@A,3\n@A 集計,4\n合　計,4", "A1 A3"),
    word_beside=("Model,Site,Qty\n@A,North,1\n@A,South,3\n@A,Subtotal,4", "A1 A3"),
    total_in_an_unknown_word=(f"{HEAD}@A,4\n@B,6\nSamtals,10", "A4 B6"),
    total_with_no_word=(f"{HEAD}@A,4\n@B,6\n,10", "A4 B6"),
    numbered_lines_that_happen_to_add_up=("Pos,Model,Qty\n1,@A,1\n2,@A,1\n3,@A,2", "A1 A1 A2"),
    one_gear_twice=(f"{HEAD}@A,2\n@A,2", "A2 A2"),
    carried_forward=(f"{HEAD}@A,4\nCarried forward,4\n{HEAD}Brought forward,4\n@B,6", "A4 B6"),
    unused_rows=("Pos;Model;Qty;Unit\n1;@A;4;pcs\n2;;;pcs\n3;0;0;\n4;#N/A;;\n5;以下余白;;", "A4"),
    descriptions=("Pos;Item;Qty\n1;@A;4\n;For axis 2;\n2;@B;6\n;RV-100N compact gear;", "A4 B6"),
    code_on_the_second_row=("Pos;Item;Qty\n1;Reduction gear;4\n;@A;\n2;Getriebe;6\n;@B;", "A4 B6"),
    wrapped_code=("Pos;Item;Qty\n1;RDS-040E-153-;2\n;G2-CF-1E;", "C2"),
    ruled=("+-----+---+\n|Model|Qty|\n+-----+---+\n|@A|4|\n|@B|6|\n+-----+---+\n|*|10|", "A4 B6"),
    markdown=("| Model | Qty |\n|---|---|\n| @A | 4 |\n| @B | 6 |", "A4 B6"),
    taxes=(
        "Model,Qty,Price,Total\n@A,4,900,3600\n,,Subtotal,3600\nVAT,19,,684\n,,Total,4284",
        "A4",
    ),
    discount=("Model,Qty,Price,Discount,Total\n@A,4,900,50%,1800", "A4"),
    signatures_and_small_print=(
        f"{HEAD}@A,4\nName,Date\n{SMALL_PRINT},",
        "A4",
    ),
    subject=(f"Our order of @A\n{HEAD}@A,4", "A4"),
    trailing_delimiters=(f"{HEAD}@A,4,\n@B,6,", "A4 B6"),
    remark_of_two_lines=('Model,Qty,Remark\n@A,4,"for axis 1,\nsee drawing"\n@B,6', "A4 B6"),
)
def test_what_real_forms_hold_is_passed_over(content, lines):
    assert exported(content) == lines


@cases(
    subtotal_in_an_unknown_word=(f"{HEAD}@A,1\n@A Samtals,1", "A1"),
    subtotal_with_no_word=("Model,Site,Qty\n@A,N,1\n@A,S,3\n@A,,4", "A1 A3"),
    subtotal_above_its_rows=("Model,Site,Qty\n@A,,4\n@A,N,1\n@A,S,3", "A1 A3"),
    total_that_is_not_the_sum=(f"{HEAD}@A,1\n@A Total,5", "A1"),
    code_in_a_note=(f"{HEAD}@A,4\nPlease also send @B", "A4"),
    code_in_a_title=(f"Subject: @B\n{HEAD}@A,4", "A4"),
    note_on_a_line=(f"{HEAD}@A,4\n@A is cancelled", "A4"),
    near_miss_with_no_quantity=(f"{HEAD}@A,4\n40E-121-A-B,", "A4"),
    section=(f"{HEAD}@A,4\nCancelled items:\n@B,6", "A4 B6"),
    title=(f"Quantities per machine\n{HEAD}@A,4", "A4"),
    code_under_other_goods=("Pos;Item;Qty\n1;@B;6\n2;Mounting kit;48\n;@A;", "B6"),
    cell_too_many=("Model;Item;Qty;Price\n@A;Axis 1;2;4;900\n@B;Gear;6;950", "B6"),
    cell_too_many_and_the_last_empty=("Model;Item;Qty;Note\n@A;Axis 1;2;4;\n@B;Gear;6;", "B6"),
    cell_too_few=("Model;Item;Qty;Price\n@A;4;900\n@B;Gear;6;950", "B6"),
    total_for_another_quantity=("Model,Qty,Price,Total\n@A,4,900,1800\n@B,6,10,60", "B6"),
    number_of_machines=(f"Number of machines:,3\n{HEAD}@A,4", "A4"),
    summary_block=(f"{HEAD}@A,4\nSummary,\n@B,6", "A4 B6"),
    goods_for_a_gear=(f"{HEAD}Bracket for @B,6\n@A,4", "A4"),
    commented_out=(f"{HEAD}#@B,6\n@A,4", "A4"),
    no_code_and_a_chance_sum=("Model,Site,Qty\n@A,North,2\n@B,North,2\n,South,4", "A2 B2"),
    numbered_subtotal=("Pos,Model,Site,Qty\n1,@A,N,1\n2,@A,S,3\n3,@A,Samtals,4", "A1 A3"),
    other_goods=(f"{HEAD}@A,4\nFreight,1", "A4"),
)
def test_a_doubtful_row_blocks_the_order_until_it_is_settled(content, lines):
    (question,) = questions(content)
    assert exported(content) == ASKS
    assert exported(content, skip_rows=question.choices[-1].value) == lines


@pytest.mark.parametrize("rest", ['4,"\nGear @B,6,"', '4,"5 inch\n@B,6,', '4,"\n@B,6,\n@C,2,"'])
def test_a_quote_that_swallows_a_line_is_a_question(rest):
    content = f"Model,Qty,Remark\n@A,{rest}\n"
    assert [question.option for question in questions(content)] == ["quotes"]
    assert exported(content, quotes="text").startswith("A4 B6")


def test_a_table_that_stands_twice_is_a_question():
    content = f"{HEAD}@A,4\n@B,6\n\n" * 2
    (question,) = questions(content)
    assert [exported(content, **{c.option: c.value}) for c in question.choices] == [
        "A4 B6",
        "A4 B6 A4 B6",
    ]


def test_a_gear_inside_an_assembly_that_is_built_three_times_is_a_question():
    content = "Level,Part,Qty\n1,ARM-100,3\n2,@A,4\n1,@B,6"
    (question,) = questions(content, gears_only=True)
    assert [choice.value for choice in question.choices[:2]] == ["3=4", "3=12"]


def test_gears_only_leaves_out_and_lists_other_goods():
    content = f"{HEAD}Freight,1\n@A,4\nRS-232C cable,2\nM8x30,48"
    assert "--gears-only" in checked(content).results[0].reason
    assert exported(content, gears_only=True) == "A4"
    assert [row.row for row in checked(content, gears_only=True).summary.skipped_rows] == [2, 4, 5]


@pytest.mark.parametrize(
    "text",
    ["RW-40E-121-A-B", "RV-400C", "Gearbox as last time", "Nabtesco 40E", "", "ditto", "#REF!"],
)
def test_gears_only_never_leaves_out_what_may_be_a_gear(text):
    order = checked(f"{HEAD}@A,4\n{text},2", gears_only=True)
    assert [line.orderable for line in order.results] == [True, False]


def edited(edit):
    book = load_workbook(io.BytesIO(xlsx(Order=ROWS)))
    edit(book.active)
    return saved(book)


def striking(*names):
    def strike(sheet):
        for name in names:
            sheet[name].font = Font(strike=True)

    return edited(strike)


def test_a_hidden_row_is_asked_about():
    content = edited(lambda sheet: sheet.row_dimensions.group(3, 4, hidden=True))
    (question,) = questions(content)
    assert (question.rule, question.rows) == ("row.hidden", (3, 4))
    assert [exported(content, **{c.option: c.value}) for c in question.choices] == [
        "A4 B6 C2",
        "A4",
    ]


def test_a_hidden_quantity_column_is_asked_about_but_a_hidden_price_is_not():
    def hiding(letter):
        return edited(lambda sheet: sheet.column_dimensions.group(letter, letter, hidden=True))

    assert (exported(hiding("B")), exported(hiding("C"))) == (ASKS, "A4 B6 C2")


@pytest.mark.parametrize(
    ("cells", "lines"),
    [
        ("A3 B3 C3", "A4 C2"),
        ("A3 B3", "A4 C2"),
        ("C3", "A4 B6 C2"),
        ("A3", ASKS),
        ("B3", ASKS),
        ("B1", ASKS),
    ],
)
@pytest.mark.slow
def test_struck_cells(cells, lines):
    assert exported(striking(*cells.split())) == lines


def test_what_stands_in_place_of_a_struck_quantity_counts():
    text = CellRichText(TextBlock(InlineFont(strike=True), "4"), "2")
    content = edited(lambda sheet: sheet.__setitem__("B2", text))
    assert exported(content) == "A2 B6 C2"
    assert "struck through" in checked(content).summary.notices[0]


def test_a_struck_row_can_be_ordered_after_all():
    assert exported(striking("A3", "B3"), keep_rows="3") == "A4 B6 C2"


@pytest.mark.parametrize(
    ("text", "lines"),
    [("on hold", ASKS), ("now 2 pcs", ASKS), ("2", ASKS), ("as agreed", "A4 B6 C2")],
)
@pytest.mark.slow
def test_a_comment_on_a_cell_is_read(text, lines):
    assert (
        exported(edited(lambda sheet: setattr(sheet["B2"], "comment", Comment(text, "")))) == lines
    )


def test_a_comment_on_the_header_bears_on_every_line():
    content = edited(lambda sheet: setattr(sheet["B1"], "comment", Comment("per machine", "")))
    assert (exported(content), exported(content, skip_rows="1")) == (ASKS, "A4 B6 C2")


def test_a_merged_status_holds_for_each_of_its_rows():
    rows = [["Model", "Qty", "Status"], [A, 4, "Cancelled"], [B, 6], [C, 2, "Open"]]
    book = load_workbook(io.BytesIO(xlsx(Order=rows)))
    book.active.merge_cells("C2:C3")
    assert exported(saved(book)) == "C2"


@pytest.mark.parametrize("row", [[f"Gear {B}", 6], ["RW-100N-81-A", 6], [f"Please add {B}"]])
@pytest.mark.slow
def test_a_second_sheet_that_names_a_gear_is_asked_about(row):
    content = xlsx(PO=[["Model", "Qty"], [A, 4]], More=[*[["Terms"]] * 600, ["Model", "Qty"], row])
    assert (exported(content), exported(content, sheet="PO")) == (ASKS, "A4")


def test_all_sheets_can_be_one_order():
    content = xlsx(One=[["Model", "Qty"], [A, 4]], Two=[["Model", "Qty"], [B, 6]])
    assert exported(content, sheet="all") == "A4 B6"
    assert checked(content, sheet="all").results[1].place == '"Two", row 2'


@pytest.mark.parametrize(("rows", "lines"), [([[A], [B], [C]], "A4"), (ROWS, ASKS)])
def test_a_hidden_sheet_is_a_question_only_if_it_has_quantities(rows, lines):
    book = load_workbook(io.BytesIO(xlsx(PO=ROWS[:2], Lists=rows)))
    book["Lists"].sheet_state = "hidden"
    assert exported(saved(book)) == lines
