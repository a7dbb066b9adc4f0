"""The order workbook: order, parts list, forms and calculations."""

from typing import BinaryIO

from openpyxl import Workbook

from rvconfig.forms import order_sheet as own
from rvconfig.writing.outgoing import Line, Outgoing
from rvconfig.writing.workbook.calculation_sheet import add_calculation
from rvconfig.writing.workbook.form_sheets import add_form
from rvconfig.writing.workbook.parts_sheet import add_parts
from rvconfig.writing.workbook.printout import Box, Paper, Printout, new_workbook, put, save

MOST_UNSIZED_FORMS = 10
"""Past this many codes with no application, they share one form of each kind."""

_COLUMNS = {
    own.LINE: 7,
    own.CODE: 24,
    "Description": 30,
    own.QUANTITY: 9,
    "Verdict": 11,
    "Part number to order": 24,
    "Included (do not order)": 21,
    own.DELIVERY: 11,
    "Reason": 33,
    own.REMARK: 16,
}
_ALWAYS_SHOWN = ("customer", "reference", "date", "delivery_date")


def write_workbook(order: Outgoing, file: BinaryIO, paper: Paper) -> None:
    book = new_workbook()
    _add_order(book, order, paper)
    add_parts(book, order, paper)
    for name, lines in _form_groups(order):
        add_form(book, f"Form {name}", order, lines, paper)
        if lines[0].result.sizing:
            add_calculation(book, f"Calculation {name}", lines, paper)
    for line in order.lines:
        if line.result.sizing and not line.config:
            add_calculation(book, f"Calculation {line.number}", [line], paper)
    _add_records(book, order)
    save(book, file)


def _add_order(book: Workbook, order: Outgoing, paper: Paper) -> None:
    printout = Printout(book, own.ORDER_SHEET, list(_COLUMNS.values()), paper, wide=True)
    printout.title("DRAFT: some lines cannot be ordered" if order.is_draft else "Order")
    details = order.detail_values()
    shown = [key for key in own.DETAIL_LABELS if key in _ALWAYS_SHOWN or details[key]]
    for start in range(0, len(shown), 2):
        boxes = []
        for key, (label_at, value_at) in zip(shown[start:], own.DETAIL_COLUMNS, strict=False):
            boxes.append(Box(own.DETAIL_LABELS[key], "label", value_at - label_at))
            boxes.append(Box(details[key], "strong" if details[key] else "blank"))
        printout.add(*boxes)
    printout.gap()
    printout.header(*_COLUMNS, repeat=True)
    printout.sheet.freeze_panes = f"A{printout.row + 1}"
    for line in order.lines:
        printout.add(
            Box(line.number, "number"),
            Box(line.code, "strong"),
            Box(line.description),
            Box(line.quantity, "number"),
            Box(line.result.verdict, line.result.verdict),
            Box(line.order_number, "strong"),
            Box("\n".join(line.included)),
            Box(line.delivery_date),
            Box(line.notes),
            Box(line.remark),
        )


def _form_groups(order: Outgoing) -> list[tuple[str, list[Line]]]:
    """Lines with the same code and application share a form, named after the first of them."""
    groups: dict[object, list[Line]] = {}
    orderable = [line for line in order.lines if line.config]
    unsized = {line.code for line in orderable if not line.application}
    for line in orderable:
        key: object = line.code, line.application
        if not line.application and len(unsized) > MOST_UNSIZED_FORMS:
            key = order.catalog.series_of(line.config["model"]).form
        groups.setdefault(key, []).append(line)
    return [(str(lines[0].number), lines) for lines in groups.values()]


def _add_records(book: Workbook, order: Outgoing) -> None:
    sheet = book.create_sheet(own.RECORD_SHEET)
    sheet.sheet_state = "veryHidden"
    records = []
    for line in order.lines:
        record: own.LineRecord = {}
        # The sheet shows the bare code, which would read back as valid. Keep the text around
        # it, which is why the line is to review.
        if line.config and any(f.rule == "text.surrounding" for f in line.result.findings):
            record |= {"shown": line.code, "input": line.result.input}
        if line.application:
            record["application"] = line.application.document()
        if record:
            records.append((line.number, record))
    for row, values in enumerate(own.record_rows(records), 1):
        for column, value in enumerate(values, 1):
            put(sheet.cell(row, column), value)
