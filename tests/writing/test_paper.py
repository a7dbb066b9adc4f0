"""The workbook as someone else gets it on paper."""

import ctypes
import math
import re

import pypdfium2
import pytest

import rvconfig
from rvconfig.api.blank_form import blank_form
from rvconfig.writing.workbook.digits import calculated, given
from tests.forms.typing_in import applications, line_cell, opened, returned
from tests.helpers import EXAMPLES, GEAR, HEAD, cell_values, example, order_of
from tests.programs import print_to_pdf

pytestmark = pytest.mark.slow

KEY = re.compile(r"[a-z]_[a-z]|[a-z]{4}\.[a-z]{4}")


def texts(sheet):
    return [cell for cell in cell_values(sheet) if isinstance(cell, str)]


def with_torque(torque):
    load = {"kind": "torques", "start_torque_nm": torque, "constant_torque_nm": 9}
    return example("positioner") | {"load": load | {"stop_torque_nm": 9}}


@pytest.fixture(scope="module")
def book():
    return opened(rvconfig.check_order(EXAMPLES / "order.toml").sheet_content())


def test_a_calculation_leads_with_conclusion_inputs_and_margins(book):
    sheet = book["Calculation 1"]
    headings = [row[0].value for row in sheet.iter_rows() if row[0].style == "rv section"]
    assert headings[:3] == ["Conclusion", "Inputs", "Tightest margins"]
    words = texts(sheet)
    assert words[3].startswith("Valid") and "is “Thrust”, with a margin of 35%" in words[4]
    assert "Mass of the table: 180\N{NO-BREAK SPACE}kg" in " ".join(words)
    assert words[words.index("Source") + 1] == "Thrust"


def test_a_calculation_shows_every_check(book):
    checks = rvconfig.check("RDS-020E-081-G1-CC-1E", example("turntable")).sizing.checks
    printed = " ".join(texts(book["Calculation 1"]))
    assert [check.title for check in checks if check.title not in printed] == []


def test_no_sheet_names_a_key_of_a_file(book):
    assert [t for sheet in book.worksheets[:-1] for t in texts(sheet) if KEY.search(t)] == []


def test_a_failed_check_comes_first_and_shows_as_failed():
    sheet = opened(order_of((GEAR, 1, with_torque(1030))).sheet_content(draft=True))[
        "Calculation 1"
    ]
    rows = [[cell for cell in row if cell is not None] for row in sheet.values]
    assert texts(sheet)[3].startswith("Invalid")
    # RV-40E allows 1,029 Nm to start and stop.
    first = rows[rows.index(["Tightest margins"]) + 2]
    assert first[:6] == ["Start and stop torque", 1030, 1029, "Nm", -0.01, "fail"]


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        (54.881, "years", 55),
        (30_047.2, "h", 30_000),
        (172.149, "Nm", 172.1),
        (0.012345, "", 0.0123),
    ],
)
def test_calculated_figures_have_sensible_digits(value, unit, shown):
    assert calculated(value, unit) == shown


def test_given_figures_keep_their_digits():
    assert [given(value) for value in (1234.5, 0.000261, 5300 * 0.112984829)] == [
        1234.5,
        0.000261,
        598.8,
    ]


def test_a_motor_alone_has_its_sheets():
    motor = {"motor": example("turntable")["motor"]}
    book = opened(order_of(("RDS-020E-081-G1-CC-1E", 1, motor)).sheet_content())
    words = " ".join(texts(book["Calculation 1"]))
    assert "No load is given" in words and "Pilot diameter" in words and "Duty cycle" not in words
    assert {19, "M6"} <= {*cell_values(book["Form 1"])}


def test_a_long_sized_order_is_capped_says_so_and_loses_nothing(cli, write):
    order = order_of(*((GEAR, 1, with_torque(700 + 10 * n)) for n in range(14)))
    book = opened(order.sheet_content())
    tightest = [f"Calculation {number}" for number in range(5, 15)]
    assert [name for name in book.sheetnames if name.startswith("Calc")] == tightest
    note, _ = order.sheet_notes()
    assert note.startswith("Of 14 different calculations, the 10") and note in texts(book["Order"])
    assert texts(book["Sizing"]).count(GEAR) == 14
    assert applications(returned(book)) == applications(order)
    source = write("a.xlsx", order.sheet_content())
    assert note in cli("sheet", source, "-o", source.with_stem("b"))[2]


def test_lines_that_are_no_gears_reach_order_and_parts():
    lines = ("M/W-2KG", 2), ("P30J150-1", 3), (GEAR, 1)
    book = opened(order_of(*lines).sheet_content())
    assert book["Order"]["A1"].value == "Order"
    assert [line_cell(book, n, "Verdict").value for n in (1, 2)] == ["valid", "review"]
    parts = [(row[0], row[2]) for row in book["Parts"].values]
    at = parts.index(("To order", None))
    assert parts[at + 1 : at + 3] == [("M/W-2KG", 2), ("P30J150-1", 3)]
    assert [name for name in book.sheetnames if name.startswith("Form")] == ["Form 3"]


def test_the_parts_list_says_what_the_buyer_must_do(book):
    notes = {row[0]: row[3] for row in book["Parts"].values}
    assert [lines for note, lines in notes.items() if "unbored" in str(note)] == ["2", "4"]


def test_other_cells_stay_beside_their_line_and_a_quantity_in_doubt_stays_text():
    table = f"code,quantity,Drawing\n{GEAR},4 or 2,=D-17\n{HEAD},1,\n"
    book = opened(rvconfig.check_order(rvconfig.Upload(table.encode())).sheet_content(draft=True))
    for sheets in (book, opened(returned(book).sheet_content(draft=True))):
        assert line_cell(sheets, 1, "Quantity").value.startswith("4 or 2")
        assert line_cell(sheets, 1, "Customer's other cells").value.startswith("Drawing: =D-17")


@pytest.mark.parametrize("lacking", [(), ("Calibri", "Carlito")], ids=["as it is", "no Calibri"])
def test_all_prints_in_type_of_8_points_or_more(tmp_path, lacking):
    """A wider font that stands in for Calibri widens the columns, and so shrinks the page."""
    order = rvconfig.check_order(EXAMPLES / "order.toml")
    for paper in ("a4", "letter"):
        order.write_sheet(tmp_path / f"order-{paper}.xlsx", paper=paper)
        blank_form(tmp_path / f"form-{paper}.xlsx", paper=paper)
    books = sorted(tmp_path.glob("*.xlsx"))
    print_to_pdf(books, tmp_path, lacking)
    for book in books:
        pages = pypdfium2.PdfDocument(book.with_suffix(".pdf"))
        assert min(size for page in pages for size in type_sizes(page)) >= 8
        assert book.stem.startswith("order") or len(pages) == 2


def type_sizes(page):
    for text in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT]):
        matrix, size = text.get_matrix(), ctypes.c_float()
        pypdfium2.raw.FPDFTextObj_GetFontSize(text, size)
        yield size.value * math.hypot(matrix.a, matrix.b)


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_first_chart_ends_before_the_second(paper):
    content = rvconfig.check_order(EXAMPLES / "order.toml").sheet_content(paper=paper)
    sheet = opened(content)["Calculation 1"]
    first, second = (chart.anchor for chart in sheet._charts)
    digits = sum(sheet.column_dimensions[name].width for name in "ABCDEFGH"[: second._from.col])
    # A digit of Calibri at 10 points is 5.07 points wide, and a point is 12,700 of these units.
    assert first.ext.width / 12_700 < digits * 5.07 + 1


def test_the_duty_cycle_runs_to_the_end_of_its_rest(book):
    rows = {row[0]: row[2:5] for row in book["Calculation 1"].iter_rows(values_only=True)}
    assert (rows["rest begins"], rows["rest ends"]) == ((2.5, 0, 0), (20, 0, 0))
