"""Writing the order workbook, beside openpyxl writing the same cells."""

import gc
import io
import random
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from openpyxl import Workbook, load_workbook

import rvconfig
from benchmarks.measuring import Cost, Row, against, fastest, process, with_growth

_REPEATS = 15

SheetRows = dict[str, list[tuple[object, ...]]]


def _order(folder: Path, count: int) -> Path:
    """Up to 2,000 distinct codes."""
    chance = random.Random(1)
    codes = chance.sample(list(rvconfig.list_codes()), 2_000)
    lines = (f"{chance.choice(codes)},{chance.randint(1, 20)}\n" for _ in range(count))
    (path := folder / "order.csv").write_text("".join(["code,quantity\n", *lines]))
    return path


def _unstyled(sheets: SheetRows) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append({column: cell for column, cell in enumerate(row, 1) if cell is not None})
    book.save(io.BytesIO())


def _processor_seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def order_workbook(folder: Path) -> Iterator[Row]:
    def command(count: int) -> Cost:
        return process("-m", "rvconfig", "sheet", _order(folder, count), "-o", folder / "o.xlsx")

    order = rvconfig.check_order(_order(folder, 1_000))
    written = load_workbook(io.BytesIO(order.sheet_content()))
    sheets: SheetRows = {sheet.title: list(sheet.values) for sheet in written}
    ours, reference = fastest(
        _REPEATS,
        lambda: _processor_seconds(order.sheet_content),
        lambda: _processor_seconds(lambda: _unstyled(sheets)),
    )
    work = "Workbook of 1,000 lines, against openpyxl writing its cells unstyled"
    yield with_growth(against(work, ours, reference, 3), command(1_000), command(10_000))
