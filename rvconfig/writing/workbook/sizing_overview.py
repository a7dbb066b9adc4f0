"""One row for each calculation of an order that has too many to give each its own sheet."""

from openpyxl import Workbook

from rvconfig.forms.order_sheet import CALCULATION_SHEET, SIZING_SHEET
from rvconfig.writing.outgoing import line_numbers
from rvconfig.writing.workbook.check_rows import margin_cell
from rvconfig.writing.workbook.digits import calculated, number_cell
from rvconfig.writing.workbook.printout import Paper, PrintedCell, Printout
from rvconfig.writing.workbook.sheet_plan import SheetPlan


def add_overview(book: Workbook, plan: SheetPlan, paper: Paper) -> None:
    printout = Printout(book, SIZING_SHEET, (9, 24, 10, 24, 9, 14, 15), paper)
    printout.title("Sizing of all lines")
    printout.across(" ".join(plan.notes))
    titles = "Lines", "Gear", "Verdict", "Governing check", "Margin", "Life in motion (h)", "Sheet"
    printout.header(*titles, repeat=True)
    with_sheets = {lines[0].number for lines in plan.groups}
    for lines in plan.overview:
        first, sizing = lines[0], lines[0].result.sizing
        governing, life = (sizing.governing, sizing.life_h) if sizing else (None, None)
        has_sheet = sizing and first.number in with_sheets
        printout.add(
            PrintedCell(line_numbers(lines)),
            PrintedCell(first.code, "strong"),
            PrintedCell(first.result.verdict, first.result.verdict),
            PrintedCell(
                governing and governing.title + " (marginal)" * bool(sizing and sizing.marginal)
            ),
            margin_cell(governing.margin if governing else None),
            number_cell(life and calculated(life, "h")),
            PrintedCell(f"{CALCULATION_SHEET} {first.number}" if has_sheet else None),
        )
