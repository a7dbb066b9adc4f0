"""Scans and faxes, from their pixels to rows. The pages are small, as each takes seconds."""

import io
import os
import subprocess
import sys
from email.message import EmailMessage

import numpy as np
import pytest
from PIL import Image, ImageFilter

import rvconfig
from rvconfig import InputError
from rvconfig.base import limits
from rvconfig.reading.formats.pictures import page_picture
from rvconfig.reading.formats.scan import models
from tests.helpers import command
from tests.reading.documents import document, refusal
from tests.reading.scans import (
    FIRST_ROW,
    LINES,
    QUANTITY_X,
    ROW_HEIGHT,
    Look,
    faxed,
    in_pdf,
    printed,
    saved,
    scanned,
)

slow = pytest.mark.slow
WANTED = [[code, str(count)] for code, count in LINES]
BLANK = Image.new("L", (300, 200), 230)


def items(part):
    return [cells[1:3] for cells in part if len(cells) == 5 and cells[0].isdigit()]


def asked(part):
    """The positions whose code or quantity is unsure."""
    return [part.rows[row - 1][0] for row, columns in part.unsure.items() if {1, 2} & {*columns}]


@slow
@pytest.mark.parametrize(("turn", "style"), [(92, "grid"), (177, "banded"), (271, "bare")])
def test_a_clean_scan_is_read_without_a_doubt_however_it_lies(turn, style):
    data = saved(scanned(printed(look=Look(style)), turn=turn, blur=0.6, noise=3), "PNG")
    found = document(data, scan=True)
    (part,) = found.parts
    assert (items(part), part.unsure, found.unread) == (WANTED, {}, [])
    assert part.pictured_rows == set(range(1, len(part.rows) + 1))
    assert "compare each code and quantity with the original" in found.notices[0]
    shape = part.pages[1]
    assert shape.turn == pytest.approx(turn, abs=0.15)
    shown = Image.open(io.BytesIO(page_picture(data, "a", 1, shape.turn, round(shape.width))))
    (box,) = [p.box for row in part.printed.values() for p in row if p.text == LINES[1][0]]
    assert shown.height == pytest.approx(shape.height, abs=1)
    assert np.mean(np.array(shown.crop(box[1:])) < 150) > 0.15


@slow
def test_a_fax_in_standard_mode():
    (part,) = document(faxed(printed(look=Look(size=11)), turn=1, specks=200), scan=True).parts
    assert items(part) == WANTED


@slow
def test_a_shadow_hides_nothing():
    image = np.array(scanned(printed(look=Look("bare")), blur=0.6))
    shaded = Image.fromarray((image * np.linspace(0.45, 1, image.shape[1])).astype(np.uint8))
    assert items(document(saved(shaded, "JPEG"), scan=True).parts[0]) == WANTED


@slow
def test_strokes_and_stamps_make_their_rows_unsure():
    def pen(canvas):
        y = [-FIRST_ROW - ROW_HEIGHT * row for row in range(8)]
        canvas.setLineWidth(0.6)
        canvas.line(50, y[0] + 3, 540, y[0] + 3)
        canvas.line(88, y[1] + 3, 215, y[1] + 3)
        canvas.line(QUANTITY_X - 11, y[2] + 3, QUANTITY_X, y[2] + 3)
        canvas.line(QUANTITY_X - 10, y[3] - 3, QUANTITY_X + 3, y[3] + 11)
        for x in range(230, 280, 9):
            canvas.bezier(x, y[4], x + 10, y[4] + 22, x - 8, y[4] + 12, x + 9, y[4])
        canvas.translate(200, y[7])
        canvas.rotate(12)
        canvas.drawString(0, -3, "CANCELLED")

    data = saved(scanned(printed((LINES * 3)[:8], Look(height=330), pen), blur=0.6), "PNG")
    (part,) = document(data, scan=True).parts
    assert asked(part) == ["1", "2", "3", "4", "5", "8"]


@slow
def test_lines_that_cannot_be_read_are_a_gap_in_the_order():
    image = scanned(printed(), blur=0.6)
    table = (0, 320, image.width, image.height)
    image.paste(image.crop(table).filter(ImageFilter.GaussianBlur(4)), table)
    assert (
        "has text that cannot be read on page 1"
        in document(saved(image, "PNG"), scan=True).unread[0]
    )


@slow
def test_a_mailed_pdf_of_text_and_a_scan_is_read_by_the_worker_page_by_page():
    mail, told = EmailMessage(), []
    mail.set_content("Please find our order attached.")
    pdf = in_pdf(printed(LINES[:1]), scanned(printed(LINES[1:]), blur=0.6))
    mail.add_attachment(pdf, "application", "pdf", filename="order.pdf")
    mail.add_attachment(saved(BLANK.resize((1200, 900)), "JPEG"), "image", "jpeg", filename="p.jpg")
    order = rvconfig.check_order(rvconfig.Upload(bytes(mail)), progress=lambda *n: told.append(n))
    assert [(result.code, result.quantity) for result in order.results] == LINES
    assert told == [(0, 1), (1, 1), (1, 2), (2, 2)]
    assert "p.jpg shows no text on page 1." in order.summary.notices
    assert any("order.pdf is a picture on page 2," in notice for notice in order.summary.notices)


@slow
def test_a_terminal_shows_the_page_and_a_blank_picture_is_refused(tmp_path):
    BLANK.save(tmp_path / "a.tif", save_all=True, append_images=[BLANK])
    screen, terminal = os.openpty()
    subprocess.run(command("check", "--file", tmp_path / "a.tif"), stderr=terminal, check=False)
    shown = os.read(screen, 1_000)
    assert b"Reading scanned page 2 of 2" in shown
    assert b"shows no text on pages 1, 2" in shown


@pytest.mark.parametrize("data", [saved(BLANK, "PNG"), in_pdf(BLANK)], ids=["picture", "pdf"])
def test_without_the_extra_the_refusal_says_how_to_get_it(data):
    assert 'pip install ".[scan]"' in refusal(data)


def test_too_many_pages(monkeypatch):
    monkeypatch.setattr(limits, "SCAN_PAGES", 1)
    with pytest.raises(InputError, match="2 scanned pages pass the limit of 1"):
        document(saved(BLANK, "TIFF", save_all=True, append_images=[BLANK]), scan=True)
    found = document(in_pdf(printed(), BLANK, BLANK), scan=True)
    assert (items(found.parts[0]), len(found.unread)) == (WANTED, 1)


@slow
def test_no_code_that_could_fetch_a_model_is_loaded_and_a_missing_one_is_named():
    with pytest.raises(ImportError, match=r"lacks the model gone\.onnx"):
        models._session("gone.onnx")
    assert "rapidocr" not in sys.modules
    assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"
