"""PDF orders, ordinary ones and a long one, beside pdfplumber extracting their text."""

import random
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import rvconfig
from benchmarks.measuring import Cost, Row, against, fastest, process, with_growth
from benchmarks.ordinary_orders import CUSTOMERS, producers, write_orders
from tests.reading.builders import pdf_order

_PDFPLUMBER = """
import pdfplumber
def read(path):
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text()
"""
_RVCONFIG = """
import rvconfig
def read(path):
    assert rvconfig.check_order(path).summary.kind == "order"
"""
_EACH_FILE = """
import sys
for path in sys.argv[1:]:
    read(path)
"""
_WARM_UP, _WARM_ORDERS, _DESK_ORDERS = 8, 40, 200
_EACH_FILE_WARM = f"""
import pathlib, sys, time
for path in sys.argv[2 : 2 + {_WARM_UP}]:
    read(path)
start = time.perf_counter()
for path in sys.argv[2 + {_WARM_UP} :]:
    read(path)
pathlib.Path(sys.argv[1]).write_text(str(time.perf_counter() - start))
"""
_LINES_A_PAGE = 37


def _long_order(path: Path, pages: int) -> Path:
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


def long_pdf(folder: Path) -> Iterator[Row]:
    source, work = _long_order(folder / "order.pdf", 50), "PDF order of 50 pages"
    reference, ours = fastest(
        3, partial(process, "-c", _PDFPLUMBER + _EACH_FILE, source), partial(_check, source)
    )
    row = against(
        f"{work}, against pdfplumber extracting its text", ours.seconds, reference.seconds, 1.5
    )
    yield with_growth(row, ours, _check(_long_order(source, 500)))


def _warm(reader: str, orders: list[Path]) -> Cost:
    """Each run is a new process that warms up on other orders, so no order is read twice."""
    clock = orders[0].with_name("seconds.txt")
    cost = process("-c", reader + _EACH_FILE_WARM, clock, *orders)
    return cost._replace(seconds=float(clock.read_text()))


def _desk_add(orders: list[Path]) -> Cost:
    with tempfile.TemporaryDirectory(dir=orders[0].parent) as folder:
        Path(folder, "customers.csv").write_text("\n".join(["name", *CUSTOMERS]))
        cost = process("-m", "rvconfig", "desk", "add", *orders, "--desk", folder, statuses=(0, 1))
        entries = rvconfig.Desk(folder).orders(limit=None)
    assert [entry.kind for entry in entries] == ["order"] * len(orders)
    return cost


def ordinary_pdfs(folder: Path) -> Iterator[Row]:
    orders = write_orders(folder, 10 * _DESK_ORDERS)

    few, many = (orders[: _WARM_UP + times * _WARM_ORDERS] for times in (1, 10))
    reference, ours = fastest(5, partial(_warm, _PDFPLUMBER, few), partial(_warm, _RVCONFIG, few))
    work = (
        f"Ordinary PDF order ({', '.join(name for name, _ in producers())}), warm, "
        "against pdfplumber extracting its text"
    )
    row = against(work, ours.seconds / _WARM_ORDERS, reference.seconds / _WARM_ORDERS, 1)
    yield with_growth(row, ours, _warm(_RVCONFIG, many))

    few = orders[:_DESK_ORDERS]
    reference, ours = fastest(
        3, partial(process, "-c", _PDFPLUMBER + _EACH_FILE, *few), partial(_desk_add, few)
    )
    work = f"`desk add` of {_DESK_ORDERS} of them, against a process that extracts their text"
    yield with_growth(against(work, ours.seconds, reference.seconds, 1), ours, _desk_add(orders))
