"""Type into a workbook's forms as a person would, and read it back."""

import io
from pathlib import Path

from openpyxl import load_workbook

import rvconfig
from tests.helpers import saved

PROMISES = Path(__file__).parent.parent / "promises"

MOTOR = {"e  Shaft d": 19, "d  Shaft l": 40, "a  Mount": 70, "b  Mount": 90, "c  Mount": "M6"}
LOAD = {"T1": 600, "T2": 150, "T3": 400, "t1": 0.25, "t2": 0.6, "t3": 0.25, "t4": 12, "N2": 18}


def opened(content):
    return load_workbook(io.BytesIO(content))


def cell_of(sheet, label):
    """The cell after the only label that starts so."""
    cells = [cell for row in sheet.iter_rows() for cell in row if cell.style == "rv label"]
    exact = [cell for cell in cells if cell.value == label]
    (found,) = exact or [cell for cell in cells if str(cell.value).startswith(label)]
    return sheet.cell(found.row, found.column + 1)


def type_in(sheet, values):
    for label, value in values.items():
        cell_of(sheet, label).value = value


def line_cell(book, number, title):
    """A cell of the Order sheet."""
    rows = list(book["Order"].iter_rows())
    header = next([cell.value for cell in row] for row in rows if row[0].value == "Line")
    return next(row for row in rows if row[0].value == number)[header.index(title)]


def returned(book):
    return rvconfig.check_order(rvconfig.Upload(saved(book), "back.xlsx"))


def applications(order):
    return [line.application for line in order.order.lines]


def notices(order):
    return " ".join(order.summary.notices)
