import datetime
import io

import pytest
from openpyxl import load_workbook
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import CellIsRule
from PIL import Image as Picture

import rvconfig
from tests.helpers import EXAMPLES, GEAR, HEAD, order_of, saved

ORDER = order_of((GEAR, 4), (HEAD, 2), (GEAR, 1), reference="PO-7", date="2027-01-11")


@pytest.fixture
def fill(write):
    def fill_changed_example(change=lambda sheet: None):
        book = load_workbook(EXAMPLES / "template.xlsx")
        change(book.active)
        return load_workbook(io.BytesIO(ORDER.sheet_content(template=write("t.xlsx", saved(book)))))

    return fill_changed_example


def test_the_line_row_repeats_with_its_formatting_and_the_totals_grow(fill):
    sheet = fill().active
    assert [sheet.cell(row, 2).value for row in (8, 9, 10)] == ["P35E015B00", HEAD, "P35E015B00"]
    assert [cell.value for cell in sheet[10]][3:] == [1, None, "=D10*E10"]
    assert (sheet["D11"].value, sheet["F11"].value) == ("=SUM(D8:D10)", "=SUM(F8:F10)")
    assert sheet["F10"]._style == sheet["F8"]._style and sheet.row_dimensions[10].height == 44
    assert {area.coord for area in sheet.merged_cells.ranges} == {"A1:F1", "A11:C11"}
    assert sheet.print_area.endswith("$A$1:$F$13")
    assert sheet["C4"].value == datetime.datetime(2027, 1, 11)
    assert sheet["A13"].value == "Please quote PO-7 on the delivery note."


def test_references_rules_and_logos_move_with_the_rows(fill):
    def change(sheet):
        sheet["E10"], sheet["F10"], sheet["G8"], sheet["D9"] = (
            0.19,
            "=F9*$E$10",
            "=F8*$E$10",
            "=SUM(D8)",
        )
        sheet.parent.create_sheet("Cover")["A1"] = "='Purchase order'!F9+F9"
        sheet.conditional_formatting.add("D8", CellIsRule("greaterThan", ["5"]))
        Picture.new("RGB", (9, 9)).save(logo := io.BytesIO(), "png")
        sheet.add_image(Image(logo), "A12")

    book = fill(change)
    sheet = book["Purchase order"]
    assert [sheet[at].value for at in ("F12", "G10", "D11")] == [
        "=F11*$E$12",
        "=F10*$E$12",
        "=SUM(D8:D10)",
    ]
    assert book["Cover"]["A1"].value == "='Purchase order'!F11+F9"
    assert [str(entry.sqref) for entry in sheet.conditional_formatting] == ["D8:D10"]
    assert sheet._images[0].anchor._from.row == 13


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{{custmer}}", "cell B2: unknown placeholder custmer; did you mean customer"),
        ("{{line.code}}", "rows 2 and 8"),
    ],
)
def test_a_mistake_in_the_template_names_its_place(fill, text, message):
    with pytest.raises(rvconfig.InputError, match=message):
        fill(lambda sheet: sheet.cell(2, 2, text))


def test_every_kind_of_total_grows_and_the_page_header_is_filled(fill):
    def change(sheet):
        sheet["G8"], sheet["H8"], sheet["D9"] = "=F8*E10", "=F8/SUM($F$8:$F$8)", "=SUBTOTAL(9,D8)"
        sheet.oddHeader.center.text = "Order {{reference}}"

    sheet = fill(change).active
    assert [sheet[at].value for at in ("G10", "H10", "D11")] == [
        "=F10*E$12",
        "=F10/SUM($F$8:$F$10)",
        "=SUBTOTAL(9,D8:D10)",
    ]
    assert sheet.oddHeader.center.text == "Order PO-7"
