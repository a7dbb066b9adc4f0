"""The order workbook: order, parts list, forms and calculations."""

import datetime
from collections import defaultdict
from typing import BinaryIO

from openpyxl import Workbook

from rvconfig.forms import order_sheet as own
from rvconfig.forms.order_forms import ORDER_FORMS
from rvconfig.writing.outgoing import Outgoing
from rvconfig.writing.workbook.calculation_sheet import add_calculation
from rvconfig.writing.workbook.form_sheets import add_form
from rvconfig.writing.workbook.form_values import form_values
from rvconfig.writing.workbook.lines_sheet import add_lines
from rvconfig.writing.workbook.parts_sheet import add_parts
from rvconfig.writing.workbook.printout import Paper, put, save
from rvconfig.writing.workbook.sheet_plan import SheetPlan, plan_sheets
from rvconfig.writing.workbook.sizing_overview import add_overview
from rvconfig.writing.workbook.styles import new_workbook


def write_workbook(order: Outgoing, file: BinaryIO, paper: Paper) -> SheetPlan:
    book, plan, records = new_workbook(), plan_sheets(order), _line_records(order)
    add_lines(book, order, plan.notes, paper)
    add_parts(book, order, paper)
    if plan.overview:
        add_overview(book, plan, paper)
    for lines in plan.groups:
        first = lines[0]
        form = ORDER_FORMS[order.catalog.series_of(str(first.result.model)).form]
        values = form_values(order, form, lines)
        add_form(book, f"{own.FORM_SHEET} {first.number}", form, values, paper)
        shown = {k: str(v) if isinstance(v, datetime.date) else v for k, v in values.items()}
        records[first.number] |= {"form": shown, "form_lines": [line.number for line in lines]}
        if first.result.sizing:
            add_calculation(book, f"{own.CALCULATION_SHEET} {first.number}", lines, paper)
    _add_records(book, records)
    save(book, file)
    return plan


def _line_records(order: Outgoing) -> defaultdict[int, own.LineRecord]:
    records: defaultdict[int, own.LineRecord] = defaultdict(dict)
    for line in order.lines:
        # The sheet shows the bare code, which would read back as valid. Keep the text around
        # it, which is why the line is to review.
        result = line.result
        if result.orderable and any(f.rule == "text.surrounding" for f in result.findings):
            records[line.number] |= {"shown": line.code, "input": result.input}
        if line.application:
            records[line.number]["application"] = line.application.document()
    return records


def _add_records(book: Workbook, records: dict[int, own.LineRecord]) -> None:
    sheet = book.create_sheet(own.RECORD_SHEET)
    sheet.sheet_state = "veryHidden"
    for row, values in enumerate(own.record_rows(sorted(records.items())), 1):
        for column, value in enumerate(values, 1):
            put(sheet.cell(row, column), value)
