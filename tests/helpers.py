import io
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

from openpyxl import Workbook

import rvconfig

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
GEAR, HEAD, TO_REVIEW = "RV-40E-153-A-B", "RDS-040E-153-G2-CF-1E", "RS-260A-120-SXA-XB-LB"


def example(name, **tables):
    """An example application, with keys of its tables replaced."""
    return changed(tomllib.loads((EXAMPLES / f"{name}.toml").read_text()), **tables)


def changed(application, **tables):
    return application | {name: application.get(name, {}) | keys for name, keys in tables.items()}


def rules(result):
    return [finding.rule for finding in result.findings if finding.severity != "info"]


def check_named(result, rule):
    (check,) = (check for check in result.sizing.checks if check.rule == rule)
    return check


def xlsx(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def repacked(archive, member, change):
    with (
        zipfile.ZipFile(io.BytesIO(archive)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return file.getvalue()


def read(content, name="order.csv", **options):
    """The lines and the summary of a file's content."""
    upload = rvconfig.Upload(content.encode() if isinstance(content, str) else content, name)
    with rvconfig.check_file(upload, rvconfig.ReadOptions(**options)) as file:
        return list(file), file.summary


def order_of(*lines, **details):
    entries = [dict(zip(("code", "quantity", "application"), line, strict=False)) for line in lines]
    return rvconfig.check_order(rvconfig.Order(lines=entries, **details))


def cell_values(sheet):
    return [cell for row in sheet.iter_rows(values_only=True) for cell in row if cell is not None]


def command(*arguments):
    return [sys.executable, "-m", "rvconfig", *map(str, arguments)]


def run_process(*arguments, **options):
    return subprocess.run(
        command(*arguments), capture_output=True, timeout=120, check=False, **options
    )
