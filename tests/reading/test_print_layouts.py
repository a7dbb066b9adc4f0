"""The habits of programs that print orders: how they place letters, headers, notes and totals."""

import io
import random

import pytest
from reportlab.pdfbase import cidfonts, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from rvconfig.reading.document import PageShape
from tests.reading.builders import ROWS, pdf_order, pdf_table, pdf_text, raw_pdf
from tests.reading.documents import grid, rows, table_rows
from tests.reading.test_pdf_sight import one_by_one
from tests.reading.test_pdf_tables import lines_at

GEAR, OTHER = ROWS[1][1], ROWS[2][1]
HEADER = {50: "Pos", 100: "Article", 300: "Qty", 360: "Price"}
FIRST = {50: "1", 100: GEAR, 300: "4", 360: "900.00"}
SECOND = {50: "2", 100: OTHER, 300: "6", 360: "950.00"}


def cells(*lines):
    return [list(line.values()) for line in lines]


def rule(baseline):
    return f"45 {baseline} m 450 {baseline} l S "


def drawn(font, *texts, spacing=0):
    """Each text with its left edge and baseline."""
    if font != "Helvetica":
        pdfmetrics.registerFont(cidfonts.UnicodeCIDFont(font))
    canvas = Canvas(file := io.BytesIO())
    canvas.setFont(font, 10)
    for left, baseline, text in texts:
        canvas.drawString(left, baseline, text, charSpace=spacing)
    canvas.save()
    return file.getvalue()


@pytest.mark.parametrize("text", ["12 Mill Lane, LS1 4AB", "+00 555 0100", "Page 1 / 1", "Käufer"])
def test_letters_that_are_placed_one_by_one(text):
    assert rows(raw_pdf(one_by_one(50, 700, text))) == [[text]]


def test_a_label_placed_one_by_one_is_not_cut_at_the_columns_above():
    total = one_by_one(283.32, 640, "Zwischensumme") + one_by_one(370, 640, "9,300.00")
    found = rows(raw_pdf(lines_at(HEADER, {}, FIRST, SECOND) + total))
    assert found == [*cells(HEADER, FIRST, SECOND), ["Zwischensumme    9,300.00"]]


@pytest.mark.parametrize("spacing", [1, 2, 4, 8])
def test_a_title_with_letter_spacing(spacing):
    assert rows(drawn("Helvetica", (50, 700, "PURCHASE ORDER"), spacing=spacing)) == [
        ["PURCHASE ORDER"]
    ]


def test_a_title_typed_with_spaces_is_a_word_but_single_digits_are_not():
    page = lines_at({50: "B E S T E L L U N G"}, {50: "1 2 3 4 5 6"}, {50: "RV 40 E 153 A B"})
    assert rows(raw_pdf(page)) == [["BESTELLUNG"], ["1 2 3 4 5 6"], ["RV 40 E 153 A B"]]


@pytest.mark.parametrize("step", [13, 15, 20, 40])
def test_a_title_of_spread_ideographs(step):
    title = [(200 + step * n, 730, character) for n, character in enumerate("采购单")]
    assert rows(drawn("STSong-Light", *title)) == [["采购单"]]


def test_spread_headings_with_no_rules_between_them():
    lefts = {"品": 50, "名": 80, "数": 200, "量": 220, "単": 250, "価": 270}
    header = [(left, 700, character) for character, left in lefts.items()]
    pdf = drawn("HeiseiMin-W3", *header, (50, 680, GEAR), (220, 680, "4"), (262, 680, "900"))
    assert rows(pdf) == [["品名", "数量", "単価"], [GEAR, "4", "900"]]


def with_glyphs(text):
    """In whose font "~" is a character of the private area."""
    return raw_pdf(pdf_text(50, 700, text), font_keys="/Encoding << /Differences [126 /uniF095] >>")


def test_an_icon_is_left_out_but_an_unknown_character_in_a_word_is_not():
    assert rows(with_glyphs("~ 555 0100")) == [["555 0100"]]
    assert rows(with_glyphs("RV-4~E")) == [["RV-4\ufffdE"]]


@pytest.mark.parametrize("height", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize("rules", ["full", "horizontal", "none"])
def test_a_header_of_several_lines_is_one_row(rules, height):
    table = [
        ["Pos", "Article", "Qty Ordered", "Direct Unit Cost Excl. VAT", "Price per 1"],
        ["10", GEAR, "4", "900.00", "900.00"],
    ]
    style = [("VALIGN", (0, 0), (-1, 0), height)]
    pdf = pdf_order(table, rules=rules, widths=[35, 120, 75, 58, 52], style=style)
    assert table_rows(pdf) == table


def test_a_title_over_two_headings_goes_with_each():
    table = [["Article", "Quantity", ""], ["", "ordered", "open"], [GEAR, "4", "2"]]
    style = [("SPAN", (0, 0), (0, 1)), ("SPAN", (1, 0), (2, 0))]
    assert table_rows(pdf_order(table, widths=[150, 60, 60], style=style)) == [
        ["Article", "Quantity ordered", "Quantity open"],
        table[2],
    ]


def test_a_note_between_the_header_and_a_single_item():
    note = [
        {80: "How to send:", 180: "Use our carrier for all small parcels."},
        {180: "Ask first."},
    ]
    found = rows(raw_pdf(lines_at(HEADER, {}, *note, {}, FIRST)))
    assert [row for row in found if len(row) > 1] == cells(HEADER, FIRST)


def test_a_box_of_dates_on_the_header_is_a_table_of_its_own():
    table = [["Issued", "Due", "Carrier"], ["01/Dec/26", "26/Jan/27", "Truck"]]
    items = [["Ordered", "Received", "Article"], ["4", "", GEAR], ["2", "", OTHER]]
    assert rows(pdf_order(table + items, above=())) == [*table, [""], *items]


def test_addresses_and_totals_stay_out_of_the_table():
    addresses = [{50: "Vendor", 300: "Ship To"}, {50: "Axis Ltd", 300: "Kestrel"}]
    addresses += [{50: "40 Canal Street", 300: "Gate 4"}, {50: "69007 Lyon", 300: "74300 Cluses"}]
    totals = [{300: "Subtotal", 360: "9,300.00"}, {300: "VAT 20%", 360: "1,860.00"}]
    found = rows(raw_pdf(lines_at(*addresses, HEADER, FIRST, SECOND, *totals)))
    as_text = [["    ".join(line.values())] for line in addresses + totals]
    assert found == [*as_text[:4], *cells(HEADER, FIRST, SECOND), *as_text[4:]]


def test_a_number_too_long_for_the_first_column_is_no_row():
    items = [{50: "70011", 100: "Gear", 300: "4"}, {50: "8", 100: GEAR}]
    page = pdf_table([["No.", "Article", "Qty"]], (50, 100, 300), top=724)
    page += lines_at(*items) + lines_at(*items, top=668)
    assert rows(raw_pdf(page))[1:] == [["70011\n8", f"Gear\n{GEAR}", "4"]] * 2


def test_a_further_delivery_stays_a_row():
    header = {50: "Pos", 100: "Article", 300: "Order", 360: "Delivery"}
    first, second = {50: "1", 100: GEAR, 300: "4", 360: "2027-02-01"}, {300: "2", 360: "2027-03-01"}
    page = lines_at(header, {300: "qty", 360: "date"}, {}, first, second) + rule(683)
    assert rows(raw_pdf(page)) == [
        ["Pos", "Article", "Order qty", "Delivery date"],
        *cells(first),
        ["", "", "2", "2027-03-01"],
    ]


def test_the_end_of_a_code_that_looks_like_a_number():
    start = {50: "1", 100: "RDS-040E-153-G2-CF-", 300: "4", 360: "900.00"}
    assert rows(raw_pdf(lines_at(HEADER, start, {100: "1E"}, SECOND)))[1][1] == ROWS[3][1]


def test_wrapped_cells_of_the_last_item_are_no_header():
    header = {50: "Use", 150: "Model", 300: "Qty", 360: "Price"}
    item = {50: "Gear for the second", 150: "RS-260A-120-", 300: "4", 360: "900.00"}
    page = lines_at(header, item, {50: "axis", 150: "SXA-XB-LB"}, {300: "Total", 360: "3,600.00"})
    assert table_rows(raw_pdf(page))[1:] == [
        ["Gear for the second axis", "RS-260A-120-SXA-XB-LB", "4", "900.00"]
    ]


def test_items_of_two_lines_under_headings_that_stand_over_one_another():
    table = [["Item", "Article", "Unit price"], ["Unit", "Qty", "Amount"]]
    table += [["10", GEAR, "900.00"], ["pcs", "4", "3,600.00"]]
    table += [["20", OTHER, "950.00"], ["pcs", "6", "5,700.00"]]
    assert table_rows(pdf_order(table)) == [table[n] + table[n + 1] for n in (0, 2, 4)]


def test_rows_go_on_after_another_table_and_on_a_page_with_no_header():
    taxes = [{120: "Tax category", 220: "Tax rate"}, {120: "VAT", 220: "20%"}]
    head = [{50: "Order date", 200: "Page"}, {50: "2027-01-11", 200: "2"}]
    pdf = raw_pdf(lines_at(HEADER, FIRST, {}, *taxes, {}, SECOND), lines_at(*head, {}, FIRST))
    assert [row for row in rows(pdf) if len(row) == 4] == cells(HEADER, FIRST, SECOND, FIRST)


def test_random_layouts_keep_each_item_under_its_headings():
    chance = random.Random(1)
    for _ in range(25):
        kept = [0, 1, 2, *chance.sample([3, 4], chance.randint(0, 2))]
        chance.shuffle(kept)
        table = [[row[at] for at in kept] for row in ROWS[: chance.randint(2, 4)]]
        style = [("ALIGN", (0, 0), (-1, 0), chance.choice(["LEFT", "CENTER", "RIGHT"]))]
        style += [
            ("ALIGN", (at, 1), (at, -1), chance.choice(["LEFT", "CENTER", "RIGHT"]))
            for at in range(len(kept))
        ]
        rules = chance.choice(["full", "horizontal", "none"])
        widths = [150 if at == 1 else 65 for at in kept]
        assert table_rows(pdf_order(table, rules=rules, widths=widths, style=style)) == table, style


@pytest.mark.parametrize(
    ("start", "keys", "shape"),
    [
        ("", "", PageShape(595, 842, 0)),
        ("1 0 0 1 20 -42 cm", "/CropBox [20 100 595 800]", PageShape(575, 700, 0)),
        ("0 1 -1 0 842 0 cm", "", PageShape(842, 595, 90)),
        ("0 1 -1 0 842 0 cm", "/Rotate 90", PageShape(842, 595, 0)),
    ],
)
def test_a_piece_s_box_is_measured_from_the_top_left_of_the_upright_page(start, keys, shape):
    part = grid(raw_pdf(f"{start} {pdf_text(50, 700, 'Order')}", page_keys=keys))
    (piece,) = part.printed[1]
    assert (part.pages, piece.text) == ({1: shape}, "Order")
    assert piece.box == pytest.approx((1, 50, 134, 75.56, 144), abs=0.1)


def test_pieces_of_an_item_of_two_lines_lie_where_they_are_printed():
    page = lines_at(
        {50: "Item", 100: "Material", 250: "Description"},
        {110: "Order qty.", 190: "Unit", 460: "Net value"},
        {},
        {50: "10", 100: "100234", 250: GEAR},
        {147: "4", 190: "piece", 464: "3,600.00"},
    )
    pieces = grid(raw_pdf(page)).printed[2]
    assert [(p.text, p.column, p.box.left, p.box.top) for p in pieces[2:4]] == [
        (GEAR, 2, 250, 170),
        ("4", 3, 147, 182),
    ]


def test_what_repeats_at_the_top_and_foot_is_a_margin():
    pages = [
        pdf_text(50, 800, "Kestrel Robotics")
        + pdf_text(50, 780, f"Order 771{number}")
        + pdf_table()
        + pdf_text(50, 500, "Thank you")
        + pdf_text(50, 40, f"Page {number} of 2")
        for number in (1, 2)
    ]
    part = grid(raw_pdf(*pages))
    assert [part.rows[number - 1][0] for number in sorted(part.margin_rows)] == [
        "Kestrel Robotics",
        "Page 1 of 2",
        "Kestrel Robotics",
        "Page 2 of 2",
    ]


def test_an_item_whose_quantity_stands_on_a_later_line():
    first, later = {50: "1", 100: GEAR, 360: "900.00", 430: "Each"}, {300: "4", 430: "Each"}
    page = lines_at(HEADER | {430: "Unit"}, {}, first, {100: "Gear"}, {}, later)
    assert rows(raw_pdf(page))[-1] == ["", "", "4", "", "Each"]


@pytest.mark.parametrize(
    "header", [["Article", "2027-02", "2027-03"], ["Artikel:", "Menge:", "Preis"]]
)
def test_a_header_with_digits_or_colons_stays_over_its_columns(header):
    table = [header, [GEAR, "4", "2"], [OTHER, "6", "3"]]
    style = [("ALIGN", (1, 1), (-1, -1), "RIGHT")]
    assert table_rows(pdf_order(table, rules="none", widths=[150, 70, 70], style=style)) == table


def test_a_number_that_nearly_touches_the_next_cell():
    header = {50: "Article", 275: "Qty", 315: "Unit"}
    items = [{50: GEAR, 300: "4", 308.5: "pcs"}, {50: OTHER, 294.44: "12", 308.5: "pcs"}]
    assert rows(raw_pdf(lines_at(header, {}, *items))) == cells(header, *items)


@pytest.mark.parametrize("below", [{300: "pcs"}, {100: "Size 40", 300: "pcs"}])
def test_a_unit_under_its_number(below):
    page = lines_at(HEADER, {}, FIRST, below, {}, SECOND, below)
    assert [row[2] for row in rows(raw_pdf(page))] == ["Qty", "4 pcs", "6 pcs"]


def test_a_code_wrapped_in_short_pieces_around_its_row():
    pieces = [{100: "RDS-"}, {100: "040E-"}, FIRST | {100: "153-"}, {100: "G2-CF-"}, {100: "1E"}]
    found = rows(raw_pdf(lines_at(HEADER, {}, *pieces) + rule(694)))
    assert found[1:] == cells(FIRST | {100: ROWS[3][1]})


def test_labelled_values_beside_an_address_are_no_table():
    first = {50: "Hafenweg 10", 300: "Buyer:", 360: "Ann Lee"}
    second = {50: "48155 Münster", 300: "Date:", 360: "17.12.2026"}
    assert table_rows(raw_pdf(lines_at(first, second))) == []
