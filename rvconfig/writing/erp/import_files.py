"""What the CSV imports share. docs/erp.md gives their columns."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from rvconfig.errors import InputError
from rvconfig.wording import counted, quoted
from rvconfig.writing.outgoing import Line, Outgoing, line_numbers
from rvconfig.writing.text import csv_cell, visible

ITEM_FILE, PURCHASE_FILE, SALES_FILE = "items.csv", "purchase-order.csv", "sales-order.csv"

Row = Mapping[str, object]
"""Cells by their column's header."""

# A sign before plain words can call no function and reach no other file.
_HARMLESS = re.compile(r"[+\-@][\w ./#-]*")


class Export(NamedTuple):
    files: dict[str, bytes]
    """By file name, in the order in which to import them."""
    notes: tuple[str, ...] = ()
    """What to know before importing them."""


def _import_cell(cell: object) -> object:
    """An ERP keeps the apostrophe that guards a spreadsheet, so only a real formula gets one."""
    return cell if isinstance(cell, str) and _HARMLESS.fullmatch(cell) else csv_cell(cell)


def import_csv(header: Iterable[str], rows: Iterable[Row], encoding: str = "utf-8") -> bytes:
    """A row's missing cells stay empty, and those with no column are left out."""
    columns = list(header)
    writer = csv.writer(text := io.StringIO())
    writer.writerow(columns)
    writer.writerows([_import_cell(row.get(column)) for column in columns] for row in rows)
    return text.getvalue().encode(encoding)


def order_rows(head: Row, lines: Iterable[Row]) -> list[Row]:
    """The first line carries the order's own columns; a filled one would start another order."""
    first, *others = lines
    return [{**head, **first}, *others]


def columns_set(cells: Row) -> list[str]:
    """The columns for a company's settings are there only when it has made them."""
    return [column for column, value in cells.items() if value]


def new_items(order: Outgoing) -> list[Line]:
    """One line for each item that the company's items.csv does not list."""
    return list({line.code: line for line in order.lines if not line.is_known_item}.values())


def line_text(line: Line, *more: str) -> str:
    number = f"Part number {line.order_number}" * (line.order_number not in ("", line.code))
    review = line.notes and f"Note: {line.notes}"
    return "\n".join(
        filter(None, [f"{line.code}: {line.description}", number, review, line.remark, *more])
    )


def required_customer(order: Outgoing) -> str:
    if not (customer := order.details.customer.strip()):
        raise InputError(
            "Nothing written: a sales order needs its customer, spelled as in the ERP (--customer)."
        )
    return customer


def early_deliveries(order: Outgoing) -> str:
    """Says which lines are due before the order's date; empty if none is."""
    early = [line for line in order.lines if order.due_date(line) < order.date]
    if not early:
        return ""
    today = "" if order.details.date else ", which is today as the order gives none"
    return (
        f"Delivery on {min(map(order.due_date, early))} (line{'s' * (len(early) > 1)} "
        f"{line_numbers(early)}) is before the order's date, {order.date}{today}."
    )


def common_notes(order: Outgoing, head: Row) -> list[str]:
    count, notes = len(new_items(order)), []
    if count:
        notes.append(
            f"Import the {counted(count, 'item')} first, leaving out any that the ERP has. "
            "An item listed in your company folder's items.csv is not written again."
        )
    else:
        notes.append("Every item is in your company's items.csv, so import the order file alone.")
    for column, text in head.items():
        if isinstance(text, str) and _import_cell(text) != visible(text):
            notes.append(
                f"{column} {quoted(text)} would run as a formula in a spreadsheet, so it is "
                "written after an apostrophe. Remove that in the ERP."
            )
    return notes
