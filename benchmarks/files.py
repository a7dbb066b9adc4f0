"""Whole commands on large files, each beside its reference."""

import csv
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from openpyxl import Workbook

import rvconfig
from benchmarks.measuring import Cost, Row, against, fastest, process, with_growth

_BARE_LOOP = """
import csv, sys
known = set(open(sys.argv[1]).read().split())
with open(sys.argv[2], newline="") as source, open(sys.argv[3], "w", newline="") as target:
    writer = csv.writer(target)
    for row in csv.reader(source):
        row.append("valid" if row[0] in known else "invalid")
        writer.writerow(row)
"""
_OPENPYXL_READ = """
import openpyxl, sys
for row in openpyxl.load_workbook(sys.argv[1], read_only=True).active.iter_rows(values_only=True):
    pass
"""
_CLI = ("-m", "rvconfig")


def _lines(count: int, wrong_share: float = 0.05) -> Iterator[list[str | int]]:
    """2,000 distinct codes, of which a share has a wrong ratio."""
    chance = random.Random(1)
    codes = chance.sample(list(rvconfig.list_codes()), 2_000)
    for index in range(int(len(codes) * wrong_share)):
        head, frame, _, *rest = codes[index].split("-")
        codes[index] = "-".join([head, frame, str(300 + index), *rest])
    yield ["code", "quantity"]
    for _ in range(count):
        yield [chance.choice(codes), chance.randint(1, 20)]


def _csv(path: Path, rows: Iterator[list[str | int]]) -> Path:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def _check(source: Path) -> Cost:
    out = source.with_name("checked.csv")
    return process(*_CLI, "check", "--file", source, "--out", out, statuses=(0, 1))


def csv_file(folder: Path) -> Iterator[Row]:
    known, source = folder / "known.txt", _csv(folder / "orders.csv", _lines(1_000_000))
    known.write_text("\n".join(rvconfig.list_codes()))
    bare_loop = partial(process, "-c", _BARE_LOOP, known, source, folder / "bare.csv")
    reference, ours = fastest(5, bare_loop, partial(_check, source))
    work = "CSV of 1,000,000 lines"
    row = against(f"{work}, against a bare loop", ours.seconds, reference.seconds, 2)
    row = row._replace(
        measured=f"{row.measured}, {ours.megabytes:.0f} MB",
        target=f"{row.target}, under 150 MB",
        holds=row.holds and ours.megabytes < 150,
    )
    yield with_growth(row, ours, _check(_csv(source, _lines(10_000_000))))


def xlsx_file(folder: Path) -> Iterator[Row]:
    def workbook(count: int) -> Path:
        book = Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in _lines(count):
            sheet.append(row)
        book.save(folder / "orders.xlsx")
        return folder / "orders.xlsx"

    source, work = workbook(100_000), "xlsx of 100,000 rows"
    reference, ours = fastest(
        3, partial(process, "-c", _OPENPYXL_READ, source), partial(_check, source)
    )
    row = against(f"{work}, against openpyxl reading it", ours.seconds, reference.seconds, 0.65)
    yield with_growth(row, ours, _check(workbook(1_000_000)))


def start_up(folder: Path) -> Iterator[Row]:
    imports = partial(process, "-c", "import lark; from pydantic import BaseModel")
    codes = ["RDS-040E-153-G2-CF-1E", *list(rvconfig.list_codes())[::3_600][:9]]
    checks = (partial(process, *_CLI, "check", *codes[:count]) for count in (1, 10))
    reference, one, ten = fastest(25, imports, *checks)
    work = "`rvconfig check CODE`"
    row = against(
        f"{work}, against importing Lark and pydantic", one.seconds, reference.seconds, 1.7
    )
    yield with_growth(row, one, ten)


def wrong_codes(folder: Path) -> Iterator[Row]:
    def check(count: int) -> Cost:
        rows = ([f"RV-40E-{200 + n / 1000:.3f}-A-B", 1] for n in range(count))
        return _check(_csv(folder / "wrong.csv", (list[str | int](row) for row in rows)))

    small, large = check(100_000), check(1_000_000)
    measured = f"{large.megabytes / small.megabytes:.2f}× ({large.megabytes:.0f} MB)"
    work = "1,000,000 distinct wrong codes, against 100,000: memory"
    yield Row(work, measured, "flat", large.megabytes < 1.1 * small.megabytes)
