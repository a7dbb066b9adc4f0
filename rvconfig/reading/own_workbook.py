"""What our own workbook stores, so that it reads back as the same order.

The visible Order sheet is the truth for details, codes and quantities, so that edits count.
A hidden sheet keeps what a cell cannot show: each line's original text and its application.
"""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from rvconfig.errors import InputError
from rvconfig.reading.grid import Cells, Grid, text_at

FORMAT = 1
ORDER_SHEET, RECORD_SHEET = "Order", "rvconfig"
LINE, CODE, QUANTITY, DELIVERY, REMARK = "Line", "Order code", "Quantity", "Delivery", "Remark"
DETAIL_LABELS = {
    "customer": "Customer",
    "reference": "Reference",
    "date": "Date",
    "delivery_date": "Delivery date",
    "supplier": "Supplier",
    "contact": "Contact",
    "department": "Department",
    "email": "E-mail",
    "phone": "Phone",
    "fax": "Fax",
}
DETAIL_COLUMNS = ((0, 2), (3, 5))
"""The two pairs of columns above the table that hold a label and its value."""
_CHUNK = 30_000
"""A cell holds 32,767 characters."""


def record_rows(lines: Iterable[tuple[int, dict[str, Any]]]) -> Iterator[Cells]:
    yield ["format", FORMAT]
    for number, record in lines:
        text = json.dumps(record)
        # The bars keep a spreadsheet from trimming a chunk or taking it for a number.
        yield [number, *(f"|{text[at : at + _CHUNK]}|" for at in range(0, len(text), _CHUNK))]


def stored_records(record_sheet: Grid, name: str) -> dict[str, dict[str, Any]]:
    """By the text of the line's number."""
    first, *rows = list(record_sheet.rows()) or [[]]
    if first[:2] != ["format", FORMAT]:
        raise InputError(f"{name} has a format that this version cannot read; upgrade rvconfig.")
    try:
        return {
            text_at(cells, 0): dict(json.loads("".join(str(cell)[1:-1] for cell in cells[1:])))
            for cells in rows
        }
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{name}: its hidden sheet {RECORD_SHEET} is damaged.") from None


def stored_details(order_sheet: Grid, header_row: int) -> dict[str, str]:
    keys = {label: key for key, label in DETAIL_LABELS.items()}
    details = {}
    for _, cells in zip(range(1, header_row), order_sheet.rows(), strict=False):
        for label_column, value_column in DETAIL_COLUMNS:
            key = keys.get(text_at(cells, label_column))
            if key and (value := text_at(cells, value_column)):
                details[key] = value
    return details
