"""What our own workbook stores, so that it reads back as the same order.

The visible Order sheet is the truth for details, codes and quantities, so that edits count.
A hidden sheet keeps what a cell cannot show: each line's original text, its application, and
what its form showed, so that a change there can be told from a rounded figure.
"""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from rvconfig.base.cells import Cells, text_at

FORMAT = 1
ORDER_SHEET, RECORD_SHEET = "Order", "rvconfig"
ORDER_TITLE, ENQUIRY_TITLE = "Order", "Enquiry"
"""The first cell of the Order sheet. A draft has a longer title."""
LINE, CODE, QUANTITY, DELIVERY, REMARK = "Line", "Order code", "Quantity", "Delivery", "Remark"
REASON, OTHER_CELLS = "Reason", "Customer's other cells"
PARTS_SHEET, SIZING_SHEET = "Parts", "Sizing"
FORM_SHEET, CALCULATION_SHEET = "Form", "Calculation"
"""Each is followed by the number of its first line."""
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
LineRecord = dict[str, Any]
"""What is stored about a line: `application`, and the `input` behind the code that is `shown`.

The first line of a form also has `form`, the values of its fields, and `form_lines`.
"""
_CHUNK = 30_000
"""A cell holds 32,767 characters."""


def is_headed_as_enquiry(first_row: Cells) -> bool:
    """Of the Order sheet. Whoever retypes the title as "Order" makes it one."""
    return text_at(first_row, 0).casefold().startswith(ENQUIRY_TITLE.casefold())


def record_rows(lines: Iterable[tuple[int, LineRecord]]) -> Iterator[Cells]:
    yield ["format", FORMAT]
    for number, record in lines:
        text = json.dumps(record)
        # The bars keep a spreadsheet from trimming a chunk or taking it for a number.
        yield [number, *(f"|{text[at : at + _CHUNK]}|" for at in range(0, len(text), _CHUNK))]
