"""Read our own workbook back: its visible Order sheet, and the records on its hidden one."""

import json

from pydantic import ValidationError

from rvconfig.cells import text_at
from rvconfig.documents import problems
from rvconfig.errors import InputError
from rvconfig.forms.order_sheet import (
    DETAIL_COLUMNS,
    DETAIL_LABELS,
    FORMAT,
    ORDER_SHEET,
    RECORD_SHEET,
    LineRecord,
)
from rvconfig.orders.order import OrderDetails
from rvconfig.reading.grid import Grid


def stored_records(sheets: dict[str, Grid], name: str, notices: list[str]) -> dict[str, LineRecord]:
    """By the text of the line's number."""
    first, *rows = list(sheets[RECORD_SHEET].rows()) or [[]]
    if first[:2] != ["format", FORMAT]:
        raise InputError(f"{name} has a format that this version cannot read; upgrade rvconfig.")
    try:
        return {
            text_at(cells, 0): dict(json.loads("".join(str(cell)[1:-1] for cell in cells[1:])))
            for cells in rows
        }
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{name}: its hidden sheet {RECORD_SHEET} is damaged.") from None


def stored_details(order_sheet: Grid, header_row: int, name: str) -> OrderDetails:
    keys = {label: key for key, label in DETAIL_LABELS.items()}
    details = {}
    for _, cells in zip(range(1, header_row), order_sheet.rows(), strict=False):
        for label_column, value_column in DETAIL_COLUMNS:
            key = keys.get(text_at(cells, label_column))
            if key and (value := text_at(cells, value_column)):
                details[key] = value
    try:
        return OrderDetails.model_validate(details)
    except ValidationError as error:
        raise InputError(f"{name}, sheet {ORDER_SHEET}: {problems(error)}") from None
