"""The Order sheet: the order's details, and each line with its verdict."""

from collections.abc import Sequence

from openpyxl import Workbook

from rvconfig.forms import order_sheet as own
from rvconfig.writing.outgoing import Outgoing
from rvconfig.writing.workbook.printout import Paper, PrintedCell, Printout

_FIXED_WIDTHS = {
    own.LINE: 6,
    own.CODE: 23,
    "Description": 0,
    own.QUANTITY: 9,
    "Verdict": 10.5,
    "Part number to order": 15,
    "Included (do not order)": 13,
    own.DELIVERY: 11,
}
"""The columns of running text share what these leave."""
_PAGE_WIDTH = 142
_LEAST_WIDTH, _LONG_TEXT = 9, 200
_ALWAYS_SHOWN = ("customer", "reference", "date", "delivery_date")


def add_lines(book: Workbook, order: Outgoing, notes: Sequence[str], paper: Paper) -> None:
    texts = {
        "Description": [line.description for line in order.lines],
        own.REASON: [line.notes for line in order.lines],
        own.REMARK: [line.remark for line in order.lines],
    }
    if any(line.other_cells for line in order.lines):
        texts[own.OTHER_CELLS] = [line.other_cells for line in order.lines]
    widths = _FIXED_WIDTHS | _shared_widths(texts)
    printout = Printout(book, own.ORDER_SHEET, list(widths.values()), paper, wide=True)
    printout.title(_title(order))
    _add_details(printout, order)
    for note in notes:
        printout.across(note)
    printout.gap()
    printout.header(*widths, repeat=True)
    printout.sheet.freeze_panes = f"A{printout.row + 1}"
    for line, description, *others in zip(order.lines, *texts.values(), strict=True):
        printout.add(
            PrintedCell(line.number, "number"),
            PrintedCell(line.code, "strong"),
            PrintedCell(description),
            PrintedCell(line.quantity, "number"),
            PrintedCell(line.result.verdict, line.result.verdict),
            PrintedCell(line.order_number, "strong"),
            PrintedCell("\n".join(line.included)),
            PrintedCell(line.delivery_date),
            *map(PrintedCell, others),
        )


def _title(order: Outgoing) -> str:
    draft = "DRAFT: some lines cannot be ordered"
    if order.is_enquiry:
        return f"{own.ENQUIRY_TITLE} ({draft})" if order.is_draft else own.ENQUIRY_TITLE
    return draft if order.is_draft else own.ORDER_TITLE


def _shared_widths(texts: dict[str, list[str]]) -> dict[str, float]:
    """By the longest text of each column, and by how much text it holds in all."""
    needs = {
        title: min(max(map(len, column)), _LONG_TEXT) + 2 * sum(map(len, column)) / len(column) + 1
        for title, column in texts.items()
    }
    spare = _PAGE_WIDTH - sum(_FIXED_WIDTHS.values()) - _LEAST_WIDTH * len(needs)
    total = sum(needs.values())
    return {title: round(_LEAST_WIDTH + spare * need / total, 1) for title, need in needs.items()}


def _add_details(printout: Printout, order: Outgoing) -> None:
    details = order.detail_values()
    shown = [key for key in own.DETAIL_LABELS if key in _ALWAYS_SHOWN or details[key]]
    for start in range(0, len(shown), 2):
        cells = []
        for key, (label_at, value_at) in zip(shown[start:], own.DETAIL_COLUMNS, strict=False):
            cells.append(PrintedCell(own.DETAIL_LABELS[key], "label", value_at - label_at))
            style = "strong" if details[key] else "blank"
            cells.append(PrintedCell(details[key], style, 2 if cells[1:] else 1))
        printout.add(*cells)
