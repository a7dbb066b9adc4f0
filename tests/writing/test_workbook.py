import datetime
import io

import pytest
from openpyxl import load_workbook

import rvconfig
from tests.helpers import EXAMPLES, GEAR, HEAD, TO_REVIEW, cell_values, example, order_of, saved


def opened(order, **options):
    return load_workbook(io.BytesIO(order.sheet_content(**options)))


def rows(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.iter_rows(values_only=True)]


def form(sheet):
    """Each label with the cell that follows it."""
    return {
        row[at].value: row[at + 1] for row in sheet.iter_rows() for at in (0, 2) if row[at].value
    }


@pytest.fixture(scope="module")
def book():
    return opened(rvconfig.check_order(EXAMPLES / "order.toml"))


def test_the_demo_order_holds_the_three_headline_codes(cli, tmp_path):
    assert cli("sheet", EXAMPLES / "orders.csv", "-o", tmp_path / "o.xlsx")[0] == 0
    lines = {
        row[1]: row for row in rows(load_workbook(tmp_path / "o.xlsx")["Order"]) if len(row) > 5
    }
    assert lines[GEAR][3:] == [4, "valid", "P35E015B00", "input gear P30J150-1"]
    assert lines[HEAD][3:] == [2, "valid", HEAD]
    assert (
        lines[TO_REVIEW][4] == "review" and "Spline SXA is in no RS table" in lines[TO_REVIEW][-1]
    )


def test_faulty_lines_are_all_listed_and_stop_the_workbook_unless_it_is_a_draft(cli, write):
    source = write("a.csv", f"code,quantity\nRV40E-121,1\n{GEAR},2\nRV-40E-152-A-B,3\n")
    status, listed, _ = cli("sheet", source, "-o", out := source.with_suffix(".xlsx"))
    assert status == 1 and not out.exists()
    assert "row 2: RV40E-121  incomplete" in listed and "row 4: RV-40E-152-A-B  invalid" in listed
    cli("sheet", source, "-o", out, "--draft")
    draft = load_workbook(out)
    assert draft["Order"]["A1"].value.startswith("DRAFT")
    assert {"RV40E-121", "RV-40E-152-A-B"} <= {*cell_values(draft["Order"])}
    assert "RV-40E-152-A-B" not in str(cell_values(draft["Parts"]))


@pytest.mark.parametrize(("paper", "size"), [("a4", 9), ("letter", 1)])
def test_every_sheet_prints_one_page_wide_with_repeated_headers(paper, size):
    for sheet in opened(order_of((HEAD, 1, example("positioner"))), paper=paper).worksheets[:-1]:
        setup = sheet.page_setup
        assert (setup.paperSize, setup.fitToWidth, setup.fitToHeight) == (size, 1, 0)
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.print_title_rows


def test_parts_are_consolidated_and_grease_is_only_recommended():
    sheet = opened(order_of((GEAR, 4), (HEAD, 1), ("P35E015B00", 7), ("RV-25N-41-Z", 10)))["Parts"]
    listed = [(row[0], *row[2:3]) for row in rows(sheet) if row and len(row[0]) < 50][2:]
    assert listed == [
        ("To order",), ("P35E015B00", 11), (HEAD, 1), ("RV-25N-41-Z", 10),
        ("Included in the above: do not order again",), ("P30J150-1", 11),
        ("Grease recommendation: not part of the order",),
        ("Molywhite RE00", f"{11 * 195:,} g"), ("VIGOGREASE RE0", f"{10 * 215:,} g"),
        ("M/W-2KG", 1), ("M/W-400G", 1), ("VIGOG-RE0-2KG", 2),
    ]  # fmt: skip


def test_each_line_gets_the_form_of_its_catalog(book):
    titles = [book[f"Form {number}"]["A1"].value for number in (1, 2, 3, 4)]
    assert titles == ["Order Information Sheet", "Application Worksheet"] * 2


def test_a_form_takes_its_figures_from_the_calculation_and_leaves_the_rest_empty(book):
    fields = form(book["Form 1"])
    assert fields["Company name"].value == "Example Automation"
    assert fields["Q1CY  Cycles per day"].value == 2160
    assert fields["t1  Acceleration time (s)"].value == 0.5
    assert fields["W2  Thrust load (N)"].value == 2548
    assert fields["e  Shaft diameter (mm)"].value == 19
    # The N Series example's 166.8 Nm of inertia, and friction on the solid RD2's 284 mm.
    start = fields["T1  Maximum torque at start (Nm)"].value
    assert start == pytest.approx(166.8 + 2548 * 0.142 * 0.015, abs=0.2)
    assert ["Start and stop torque", start, 412] in [row[:3] for row in rows(book["Calculation 1"])]
    assert (fields["Fax"].value, fields["Fax"].style) == (None, "rv blank")
    assert len(book["Calculation 1"]._charts) == 2


@pytest.mark.slow
def test_a_long_order_shares_its_empty_forms(all_codes):
    order = order_of((GEAR, 1, example("positioner")), *((code, 1) for code in all_codes[::101]))
    assert len([name for name in opened(order).sheetnames if name.startswith("Form")]) == 3


def test_our_workbook_reads_back_as_the_same_order():
    order = rvconfig.check_order(EXAMPLES / "order.toml", contact="=Desk", phone="+49 211")
    assert rvconfig.check_order(rvconfig.Upload(order.sheet_content())).order == order.order


def test_reading_back_keeps_a_review_and_honors_edits():
    before = datetime.date.today()
    book = opened(order_of((f"{GEAR} left-hand", 1), (HEAD, 1)))
    sheet = book["Order"]
    sheet.cell(sheet.max_row, 4, 9)
    again = rvconfig.check_order(rvconfig.Upload(saved(book)))
    assert [(line.verdict, line.quantity) for line in again.results] == [
        ("review", 1),
        ("valid", 9),
    ]
    assert before <= again.order.date <= datetime.date.today()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-x", "@SUM(A1)", "#N/A", "bell\x07"])
def test_customer_text_stays_text(text):
    order = order_of((text, text), (GEAR, 1), customer=text)
    for book in (
        opened(order, draft=True),
        opened(order, draft=True, template=EXAMPLES / "template.xlsx"),
    ):
        cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
        assert {cell.data_type for cell in cells if cell.value == text.replace("\x07", "␇")} == {
            "s"
        }
