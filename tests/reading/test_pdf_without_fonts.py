"""A PDF that embeds no font, read on a computer that has none."""

import subprocess
import sys

import pytest

from tests.reading.test_print_layouts import GEAR, drawn

WORDS_ON_THE_PAGE = """
import sys
import pypdfium2
from rvconfig.reading.formats.pdf.page import Page

no_fonts = pypdfium2.raw.FPDF_SYSFONTINFO(version=1)
pypdfium2.raw.FPDF_SetSystemFontInfo(no_fonts)
pdf = pypdfium2.PdfDocument(sys.stdin.buffer.read())
sys.stdout.buffer.write(" ".join(word.text for word in Page(pdf[0], None).words).encode())
"""


@pytest.mark.parametrize(
    ("font", "box"), [("HeiseiMin-W3", "箱"), ("STSong-Light", "盒"), ("HYSMyeongJo-Medium", "갑")]
)
def test_a_unit_of_one_character_is_kept(font, box):
    pdf = drawn(font, (50, 680, GEAR), (220, 680, "4"), (280, 680, box), (320, 680, " "))
    read = subprocess.run(
        [sys.executable, "-c", WORDS_ON_THE_PAGE], input=pdf, capture_output=True, check=True
    )
    assert read.stdout.decode().split() == [GEAR, "4", box]
