"""Tables in PDFs by ReportLab, by Chromium, and written operator by operator."""

import itertools

import pytest
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase import cidfonts, pdfmetrics

from tests.programs import chromium
from tests.reading.builders import ROWS, html_table, pdf_order, pdf_table, pdf_text, raw_pdf
from tests.reading.documents import grid, rows, table_rows

RULES = ["full", "horizontal", "none"]
GEAR, OTHER = ROWS[1][1], ROWS[2][1]
WRAPPING = [
    ["Pos", "Article", "Description", "Qty"],
    ["10", "RDS-040E-153-G2-CF-1E", "Gearhead for the second axis of the welding robot", "4"],
    ["20", "RV-100N-102.17-A", "Spare", "12"],
    ["30", "RS-260A-120-SXA-XB-LB", "", "1"],
]


def lines_at(*lines, top=700):
    """Each line is a dict of texts by their left edge."""
    return "".join(
        pdf_text(left, top - 12 * number, text)
        for number, line in enumerate(lines)
        for left, text in line.items()
    )


@pytest.mark.parametrize("rules", RULES)
def test_text_and_table_come_in_reading_order(rules):
    pdf = pdf_order(rules=rules, above=["Order no. 4711"], below=["Net total 11,700.00."])
    assert rows(pdf) == [["Order no. 4711"], *ROWS, ["Net total 11,700.00."]]
    assert grid(pdf).places == dict.fromkeys(range(1, 7), "page 1")


@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize("heading", ["LEFT", "CENTER", "RIGHT"])
@pytest.mark.parametrize("numbers", ["LEFT", "RIGHT"])
def test_a_heading_finds_its_values_however_each_is_aligned(numbers, heading, count):
    table = [["Pos", "Qty", "Article", "Remark", "Total"]]
    table += [[pos, qty, code, "", total] for pos, code, qty, _, total in ROWS[1 : 1 + count]]
    style = [("ALIGN", (at, 1), (at, -1), numbers) for at in (0, 1, 4)]
    style.append(("ALIGN", (0, 0), (-1, 0), heading))
    pdf = pdf_order(table, rules="none", widths=[60, 80, 150, 70, 90], style=style)
    assert table_rows(pdf) == table


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("height", ["TOP", "MIDDLE", "BOTTOM"])
def test_wrapped_cells_are_joined(rules, height):
    style = [("VALIGN", (0, 0), (-1, -1), height)]
    assert table_rows(pdf_order(WRAPPING, rules=rules, widths=[35, 85, 110, 40], style=style)) == (
        WRAPPING
    )


def test_a_line_that_may_be_a_row_of_its_own_stays_one():
    page = lines_at(
        {50: "Pos", 100: "Article", 300: "Qty"},
        {50: "1", 100: GEAR, 300: "4"},
        {100: "100234"},
        {50: "2", 100: OTHER, 300: "6"},
    )
    assert rows(raw_pdf(page))[1:] == [["1", GEAR, "4"], ["", "100234", ""], ["2", OTHER, "6"]]


def test_a_line_with_no_quantity_does_not_take_the_next_one_s():
    page = lines_at({50: "Article", 300: "Qty"}, {50: GEAR}, {50: "Freight", 300: "1"})
    assert rows(raw_pdf(page))[1:] == [[GEAR, ""], ["Freight", "1"]]


def test_a_code_that_wraps_in_running_text_is_joined():
    page = lines_at({50: "Please send 4 x RV-40E-"}, {50: "153-A-B today."}, {50: "Thanks"})
    assert rows(raw_pdf(page)) == [[f"Please send 4 x {GEAR} today."], ["Thanks"]]


def test_a_number_that_wraps_does_not_pass_for_its_first_digits():
    page = lines_at({50: "Article", 202: "N"}, {}, {50: GEAR, 202: "15"}, {202: "0"})
    walls = "".join(f"{x} 655 m {x} 712 l S " for x in (45, 200, 216))
    rules = "".join(f"45 {y} m 216 {y} l S " for y in (712, 690, 655))
    assert rows(raw_pdf(page + walls + rules))[1:] == [[GEAR, "15\n0"]]


@pytest.mark.slow
@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("repeat_header", [True, False])
def test_columns_stay_the_same_over_pages(rules, repeat_header):
    # The second page has no position numbers, so its rows alone would show a column less.
    body = [[str(n) * (n < 10), GEAR, str(n), "900.00", "1.00"] for n in range(1, 46)]
    pdf = pdf_order([ROWS[0], *body], rules=rules, repeat_header=repeat_header, footer="Tel. 12")
    found = grid(pdf)
    assert [cells for cells in found if len(cells) > 1 and cells != ROWS[0]] == body
    assert ["Tel. 12    Page 1"] in list(found)
    assert found.places[found.row_count - 1] == "page 2"


def test_a_code_split_by_a_page_break_is_joined():
    first = pdf_table([ROWS[0], ROWS[1], ["30", "RDS-040E-153-", "2", "1.00", "2.00"]])
    second = pdf_table([ROWS[0], ["", "G2-CF-1E"], ROWS[2]]).replace(" 680 Td", " 686 Td")
    body = [cells[1:3] for cells in rows(raw_pdf(first, second)) if cells != ROWS[0]]
    assert body == [[GEAR, "4"], ["RDS-040E-153-G2-CF-1E", "2"], [OTHER, "6"]]


def test_a_page_whose_columns_are_in_doubt_is_text():
    moved = pdf_table(ROWS[1:3], lefts=(70, 120, 320, 380, 470))
    fewer = pdf_table([[GEAR, "900.00", "4"], [OTHER, "950.00", "6"]], lefts=(30, 240, 410))
    assert rows(raw_pdf(pdf_table(), moved, fewer))[4:] == [
        *ROWS[1:3],
        [f"{GEAR}    900.00    4"],
        [f"{OTHER}    950.00    6"],
    ]


def test_blocks_side_by_side_and_a_foot_are_text():
    head = lines_at(
        {50: "Example Ltd", 300: "Order no.:", 360: "4711"},
        {50: "12 Sample Road", 300: "Date:", 360: "2027-01-11"},
        top=780,
    )
    foot = lines_at({50: "Example Ltd", 300: "Tel. 0123", 450: "Fax 0124"}, top=50)
    assert rows(raw_pdf(head + pdf_table() + foot)) == [
        ["Example Ltd    Order no.:    4711"],
        ["12 Sample Road    Date:    2027-01-11"],
        *ROWS,
        ["Example Ltd    Tel. 0123    Fax 0124"],
    ]


def test_a_numbered_list_is_text():
    page = lines_at({50: "1.", 75: GEAR}, {50: "2.", 75: OTHER})
    assert rows(raw_pdf(page)) == [[f"1.    {GEAR}"], [f"2.    {OTHER}"]]


def test_an_item_of_two_lines_has_a_column_for_each_heading():
    page = lines_at(
        {50: "Item", 100: "Material", 250: "Description"},
        {110: "Order qty.", 190: "Unit", 460: "Net value"},
        {},
        {50: "10", 100: "100234", 250: GEAR},
        {147: "4", 190: "piece", 464: "3,600.00"},
    )
    assert rows(raw_pdf(page)) == [
        ["Item", "Material", "Description", "Order qty.", "Unit", "Net value"],
        ["10", "100234", GEAR, "4", "piece", "3,600.00"],
    ]


@pytest.mark.parametrize("bar", [" ", "|"])
def test_a_line_printer_s_list(bar):
    table = [
        ["Pos", "Article", "Qty", "Unit"],
        ["10", GEAR, "4", "pcs"],
        ["20", OTHER, "120", "pcs"],
    ]
    lines = [
        bar + bar.join([f"{a:>3}", f"{b:16}", f"{c:>3}", f"{d:4}"]) + bar for a, b, c, d in table
    ]
    lines.insert(1, "-" * 31)
    page = "".join(pdf_text(50, 700 - 12 * n, line, font="F2") for n, line in enumerate(lines))
    assert rows(raw_pdf(page)) == table


def test_justified_words_are_one_cell():
    stretched = f"9 Tw {pdf_text(330, 680, 'for the second')} 0 Tw "
    page = pdf_table([["Article", "Qty", "Use"], [GEAR, "4"]], (50, 250, 330)) + stretched
    assert rows(raw_pdf(page))[1] == [GEAR, "4", "for the second"]


def test_a_ruled_cell_over_two_rows_is_merged():
    table = [["Article", "Qty", "Week"], [GEAR, "2", "10"], ["", "3", "14"], [OTHER, "6", "10"]]
    style = [("SPAN", (0, 1), (0, 2)), ("VALIGN", (0, 0), (-1, -1), "BOTTOM")]
    found = grid(pdf_order(table, above=(), style=style))
    assert (list(found), found.merged) == (table, {(3, 0): GEAR})


@pytest.mark.parametrize(
    "turn", ["0 1 -1 0 760 0", "0 -1 1 0 -200 800", "-1 0 0 -1 595 842"], ids=["90", "270", "180"]
)
def test_a_turned_page(turn):
    assert rows(raw_pdf(f"{turn} cm {pdf_table()}", page_keys="/Rotate 90")) == ROWS


def test_a_landscape_page():
    assert table_rows(pdf_order(page_size=landscape(A4))) == ROWS


def test_japanese_with_spread_headings():
    pdfmetrics.registerFont(cidfonts.UnicodeCIDFont("HeiseiMin-W3"))
    table = [["品　名", "型　式", "数　量"], ["減速機", GEAR, "４台"]]
    pdf = pdf_order(table, style=[("FONT", (0, 0), (-1, -1), "HeiseiMin-W3")])
    assert table_rows(pdf) == [["品名", "型式", "数量"], table[1]]


@pytest.mark.slow
def test_tables_that_chromium_prints():
    borders = ["border: 1px solid", "border-bottom: 1px solid #999", ""]
    body = WRAPPING[1:] * 12
    with chromium() as browser:
        page = browser.new_page()
        for border, height in itertools.product(borders, ["top", "middle"]):
            page.set_content(
                "<style>table {border-collapse: collapse; width: 480px; font: 13px sans-serif}"
                f"td {{padding: 4px 8px; vertical-align: {height}; {border}}}"
                "td:last-child {text-align: right} td:nth-child(2) {width: 110px}</style>"
                + html_table([WRAPPING[0], *body])
            )
            found = grid(page.pdf(format="A5", display_header_footer=False))
            ordered = [(c[1], c[3]) for c in found if len(c) > 1 and (c[1] or c[3])]
            assert ordered[1:] == [(cells[1], cells[3]) for cells in body], (border, height)
            assert not found.struck and found.places[found.row_count] != "page 1"
