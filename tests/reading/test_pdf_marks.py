"""What a PDF shows besides plain text, and the PDFs that cannot be read."""

import io

import pytest
from reportlab.pdfgen.canvas import Canvas

from rvconfig.base import limits
from tests.reading.builders import PDF_SCAN, ROWS, pdf_order, pdf_table, pdf_text, raw_pdf
from tests.reading.documents import document, grid, refusal, rows

TABLE = pdf_table()
"""Its second row has the baseline 680, and that row's quantity starts at 300."""
WHOLE_ROW = {2: dict.fromkeys(range(5), "")}


def annotated(keys):
    return raw_pdf(TABLE, page_keys=f"/Annots [<< /Type /Annot {keys} >>]")


@pytest.mark.parametrize(
    ("pdf", "struck"),
    [
        (raw_pdf(TABLE + "45 683 m 500 683 l S"), WHOLE_ROW),
        (raw_pdf(TABLE + "45 682.5 455 0.7 re f"), WHOLE_ROW),
        (raw_pdf(TABLE + "299 678 m 307 689 l S"), {2: {2: ""}}),
        (raw_pdf(TABLE + "45 678.5 m 500 678.5 l S"), {}),
        (raw_pdf("0.9 g 45 675 455 16 re f 0 g " + TABLE), {}),
        (annotated("/Subtype /StrikeOut /Rect [45 677 500 690]"), WHOLE_ROW),
        (annotated("/Subtype /Line /Rect [45 677 500 690] /L [45 683 500 684]"), WHOLE_ROW),
        (
            annotated("/Subtype /Ink /Rect [290 677 320 690] /InkList [[298 681 308 686]]"),
            {2: {2: ""}},
        ),
        (annotated("/Subtype /Highlight /Rect [45 677 500 690]"), {}),
    ],
    ids=["line", "bar", "slash", "underline", "shade", "StrikeOut", "Line", "Ink", "Highlight"],
)
def test_what_is_struck(pdf, struck):
    assert (rows(pdf), grid(pdf).struck) == (ROWS, struck)


def test_a_corrected_quantity_keeps_what_stands():
    found = grid(raw_pdf(TABLE + pdf_text(308.5, 680, "8") + "299 683 m 306 683 l S"))
    assert found.struck == {2: {2: "8"}}


def test_a_note_goes_to_the_cell_beside_it():
    found = grid(annotated("/Subtype /Text /Rect [310 675 326 691] /Contents (only 2)"))
    assert found.comments == {2: {2: "only 2"}}


@pytest.mark.parametrize("shift", ["0 0", "0.3 0", "0.4 0.4"])
def test_text_made_bold_by_printing_it_twice_is_read_once(shift):
    table = [*ROWS, ["40", ROWS[1][1], "11", "1.00", "11.00"]]
    assert rows(raw_pdf(f"{pdf_table(table)} 1 0 0 1 {shift} cm {pdf_table(table)}")) == table


@pytest.mark.parametrize(
    "addition",
    [pdf_text(305.6, 684, "1", size=6), pdf_text(300.5, 680, "7")],
    ids=["footnote", "overprint"],
)
def test_another_digit_does_not_join_a_quantity(addition):
    quantity = rows(raw_pdf(TABLE + addition))[1][2]
    assert quantity in ("4^1", "4 7")


def test_text_under_a_white_box_is_hidden():
    found = grid(raw_pdf(TABLE + "1 g 295 676 30 14 re f 0 g " + pdf_text(300, 680, "7")))
    assert [cells[2] for cells in list(found)[1:4]] == ["7", "6", "2"]
    assert (list(found)[4], found.hidden_rows) == (["4"], {5})


@pytest.mark.parametrize("unseen", ["1 g", "3 Tr", "1 0 0 1 900 0 cm"])
def test_text_that_does_not_show_is_hidden(unseen):
    found = grid(raw_pdf(f"{TABLE} {unseen} {pdf_text(306, 680, '00')}"))
    assert (list(found), found.hidden_rows) == ([*ROWS, ["00"]], {5})


def test_white_headings_on_a_dark_band_show():
    page = f"45 694 460 18 re f 1 g {pdf_table(ROWS[:1])} 0 g {pdf_table(ROWS[1:], top=680)}"
    assert (rows(raw_pdf(page)), grid(raw_pdf(page)).hidden_rows) == (ROWS, set())


def test_a_watermark_stays_out_of_the_table():
    stamp = f"0.7 0.7 -0.7 0.7 280 620 cm {pdf_text(0, 0, 'COPY 2', size=40)}"
    assert rows(raw_pdf(TABLE + stamp)) == [*ROWS, ["COPY 2"]]


def test_filled_form_fields():
    canvas = Canvas(file := io.BytesIO())
    canvas.drawString(50, 720, "Article")
    canvas.drawString(260, 720, "Qty")
    for number, (code, quantity) in enumerate([ROWS[1][1:3], ROWS[2][1:3], ["", ""]]):
        place = {"y": 695 - 20 * number, "height": 16, "fontSize": 10}
        canvas.acroForm.textfield(f"{code}", name=f"code{number}", x=50, width=200, **place)
        canvas.acroForm.textfield(quantity, name=f"qty{number}", x=260, width=60, **place)
    canvas.save()
    assert rows(file.getvalue()) == [cells[1:3] for cells in ROWS[:3]]


def test_a_scan_is_refused():
    assert "is a scan or a picture" in refusal(raw_pdf(PDF_SCAN))


@pytest.mark.parametrize("stamp", ["", pdf_text(50, 820, "Fax 0123, page 2")])
def test_a_scanned_page_among_others_is_named(stamp):
    found = document(raw_pdf(TABLE, PDF_SCAN + stamp, ""))
    assert found.unread == [
        "order is a scan or a picture, with no text that can be read, on page 2."
    ]


def test_a_letterhead_is_no_scan():
    found = document(raw_pdf(PDF_SCAN + TABLE))
    assert (list(found.parts[0]), found.unread, found.notices) == (ROWS, [], [])


def test_recognized_text_is_read_with_a_notice():
    found = document(raw_pdf(f"{PDF_SCAN} 3 Tr {TABLE}"))
    assert list(found.parts[0]) == ROWS
    assert "OCR" in found.notices[0]


def test_fonts_that_name_no_letters_are_refused():
    names = " ".join(f"/glyph{code}x" for code in range(33, 127))
    pdf = raw_pdf(TABLE, font_keys=f"/Encoding << /Differences [33 {names}] >>")
    assert "do not say which letters" in refusal(pdf)


def test_other_pdfs_that_cannot_be_read(monkeypatch):
    assert "protected by a password" in refusal(pdf_order(encrypt="secret"))
    assert refusal(pdf_order()[:400]) == "order is a damaged PDF."
    assert "holds no text" in refusal(raw_pdf(""))
    monkeypatch.setattr(limits, "PDF_PAGES", 2)
    assert "has 3 pages, more than the limit of 2" in refusal(raw_pdf(TABLE, TABLE, TABLE))
