"""Read our own workbook back: its Order sheet, the records on its hidden sheet, and its forms."""

from __future__ import annotations

import json
from itertools import islice
from typing import TYPE_CHECKING

from pydantic import ValidationError

from rvconfig.base.cells import text_at
from rvconfig.errors import InputError
from rvconfig.forms.order_sheet import FORMAT, ORDER_SHEET, RECORD_SHEET, LineRecord
from rvconfig.orders.order import OrderDetails
from rvconfig.reading.document import Part
from rvconfig.reading.own.order_sheet_rows import details_in
from rvconfig.saved.mistakes import problems

if TYPE_CHECKING:
    from rvconfig.reading.own.returned_forms import ReturnedForms


def stored_records(sheets: dict[str, Part], name: str, notices: list[str]) -> dict[str, LineRecord]:
    """By the text of the line's number, with each application as its form now gives it.

    Remarks and sender's details that were typed on a form go into the part of the Order sheet,
    so call this before reading that.
    """
    forms = returned_forms(sheets, name)
    notices += forms.notices
    return forms.records


def returned_forms(sheets: dict[str, Part], name: str) -> ReturnedForms:
    # Every order file comes past this module, and few of them have forms.
    from rvconfig.reading.own.returned_forms import ReturnedForms

    first, *rows = list(sheets[RECORD_SHEET]) or [[]]
    if first[:2] != ["format", FORMAT]:
        raise InputError(f"{name} has a format that this version cannot read; upgrade rvconfig.")
    try:
        records = {
            text_at(cells, 0): dict(json.loads("".join(str(cell)[1:-1] for cell in cells[1:])))
            for cells in rows
        }
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{name}: its hidden sheet {RECORD_SHEET} is damaged.") from None
    forms = ReturnedForms(sheets, name, records)
    forms.read()
    return forms


def stored_details(order_sheet: Part, header_row: int, name: str) -> OrderDetails:
    try:
        return OrderDetails.model_validate(details_in(list(islice(order_sheet, header_row - 1))))
    except ValidationError as error:
        raise InputError(f"{name}, sheet {ORDER_SHEET}: {problems(error)}") from None
