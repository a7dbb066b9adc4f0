"""Each format from its bytes to an order, through the real worker and under a misleading name."""

import subprocess
import sys
from pathlib import Path

import pytest

import rvconfig
from tests.reading import builders

EXAMPLES = Path(__file__).parents[2] / "examples"
LINES = [(code, int(quantity)) for _, code, quantity, *_ in builders.ROWS[1:]]
PDF = builders.pdf_order(above=["Order no. 4711"])
FILES = {
    "pdf": PDF,
    "eml": builders.mail(attachments={"po.pdf": PDF}),
    "msg": builders.outlook_message("Attached.", {"po.pdf": PDF}),
    "zip": builders.zipped({"po.pdf": PDF}),
    "docx": builders.word_document(builders.word_table()),
    "html": builders.html_table().encode(),
}

pytestmark = pytest.mark.slow


def lines(source):
    return [(line.code, line.quantity) for line in rvconfig.check_order(source).results]


@pytest.mark.parametrize("kind", FILES)
def test_a_format_is_known_by_its_content(kind):
    assert lines(rvconfig.Upload(FILES[kind], "order.xls")) == LINES


def test_our_own_ubl_order_comes_back():
    ours = rvconfig.check_order(rvconfig.Upload(PDF)).export_content("ubl")["order.xml"]
    assert lines(rvconfig.Upload(ours)) == LINES


def test_the_example_mail():
    order = rvconfig.check_order(EXAMPLES / "order-mail.eml")
    assert [(line.code, line.quantity) for line in order.results] == LINES
    assert {line.verdict for line in order.results} == {"valid"}
    assert (order.order.reference, order.order.customer) == ("PO-2087", "Example Automation")


def test_the_formats_libraries_stay_out_of_the_caller_s_process():
    program = (
        "import sys, rvconfig; rvconfig.check_order(sys.argv[1]);"
        "print(*{'pypdfium2', 'olefile', 'compressed_rtf', 'html.parser'} & {*sys.modules})"
    )
    command = [sys.executable, "-c", program, EXAMPLES / "order-mail.eml"]
    assert subprocess.check_output(command, cwd=EXAMPLES.parent).strip() == b""
