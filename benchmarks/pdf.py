"""A long PDF order, beside pdfplumber."""

import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import rvconfig
from benchmarks.measuring import Cost, Row, against, fastest, process, with_growth
from tests.reading.builders import pdf_order

_PDFPLUMBER_TEXT = """
import pdfplumber, sys
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_text()
"""
_LINES_A_PAGE = 37


def _order(path: Path, pages: int) -> Path:
    chance, codes = random.Random(1), list(rvconfig.list_codes())
    rows = [["Pos", "Article", "Qty", "Unit price", "Total"]]
    for number in range(1, pages * _LINES_A_PAGE - 3):
        count = chance.randint(1, 20)
        rows.append(
            [str(number), chance.choice(codes), str(count), "900.00", f"{900 * count:,.2f}"]
        )
    path.write_bytes(pdf_order(rows, above=["Order no. 4711"], footer="Example Automation"))
    return path


def _check(source: Path) -> Cost:
    out = source.with_name("checked.csv")
    return process("-m", "rvconfig", "check", "--file", source, "--out", out)


def pdf_file(folder: Path) -> Iterator[Row]:
    source, work = _order(folder / "order.pdf", 50), "PDF order of 50 pages"
    reference, ours = fastest(
        3, partial(process, "-c", _PDFPLUMBER_TEXT, source), partial(_check, source)
    )
    row = against(
        f"{work}, against pdfplumber extracting its text", ours.seconds, reference.seconds, 1.5
    )
    yield with_growth(row, ours, _check(_order(source, 500)))
