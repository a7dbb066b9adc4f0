"""What the CSV imports share. docs/erp.md gives their columns."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from rvconfig.base.wording import counted, either, quoted
from rvconfig.errors import InputError
from rvconfig.orders.parties import Customer
from rvconfig.writing.outgoing import Outgoing, OutgoingLine, named_lines
from rvconfig.writing.text import csv_cell, visible

ITEM_FILE, PURCHASE_FILE, SALES_FILE = "items.csv", "purchase-order.csv", "sales-order.csv"

Row = Mapping[str, object]
"""Cells by their column's header."""

# A sign before plain words can call no function and reach no other file.
_HARMLESS = re.compile(r"[+\-@][\w ,./#-]*")


class Export(NamedTuple):
    files: dict[str, bytes]
    """By file name, in the order in which to import them."""
    notes: tuple[str, ...] = ()
    """What to know before importing them."""
    item_keys: tuple[str, ...] = ()
    """Of the items in the item file. A later batch takes them as `sent_items`."""


class OrderPart(NamedTuple):
    """What one order adds to an export."""

    rows: list[Row]
    notes: list[str]


Result = TypeVar("Result")


def label(orders: Sequence[Outgoing], index: int) -> str:
    """What stands before a message about one order of several."""
    if len(orders) == 1:
        return ""
    details = orders[index].details
    names = ", ".join(quoted(text) for text in (details.customer, details.reference) if text)
    return f"Order {orders[index].number or index + 1}{f' ({names})' if names else ''}: "


def for_each(orders: Sequence[Outgoing], work: Callable[[Outgoing], Result]) -> list[Result]:
    """A refusal names its order."""
    results = []
    for index, order in enumerate(orders):
        try:
            results.append(work(order))
        except InputError as error:
            raise InputError(f"{label(orders, index)}{error}") from None
    return results


def labelled(orders: Sequence[Outgoing], notes: Iterable[Iterable[str]]) -> tuple[str, ...]:
    """From the notes of each order."""
    return tuple(label(orders, at) + note for at, own in enumerate(notes) for note in own if note)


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
    """The columns that have a value. One for a setting that a company lacks is left out."""
    return [column for column, value in cells.items() if value]


def new_items(
    system: str, orders: Sequence[Outgoing], sent: Collection[str]
) -> dict[str, OutgoingLine]:
    """By its key, one line for each item that is not in the company's items.csv, and not `sent`.

    The key names the system, because what went to one ERP is still new to another.
    """
    lines = (line for order in orders for line in order.lines if not line.is_known_item)
    return {key: line for line in lines if (key := f"{system}:{line.code}") not in sent}


def item_note(orders: Sequence[Outgoing], count: int) -> str:
    if count:
        return (
            f"Import the {counted(count, 'item')} first, leaving out any that the ERP has. "
            "An item listed in your company folder's items.csv is not written again."
        )
    is_listed = all(line.is_known_item for order in orders for line in order.lines)
    earlier = "" if is_listed else " or in an earlier batch"
    return f"Every item is in your company's items.csv{earlier}, so import the order file alone."


def purchase_text(line: OutgoingLine, *more: str) -> str:
    """With our notes, which the supplier is the one to settle."""
    return _line_text(line, line.notes and f"Note: {line.notes}", line.remark, *more)


def sales_text(line: OutgoingLine, *more: str) -> str:
    """Without our notes, because the customer gets this text on the confirmation."""
    return _line_text(line, line.remark, *more)


def _line_text(line: OutgoingLine, *more: str) -> str:
    number = f"Part number {line.order_number}" * (line.order_number not in ("", line.code))
    return "\n".join(filter(None, [f"{line.code}: {line.description}", number, *more]))


def customer_of(order: Outgoing) -> Customer:
    """As customers.csv has it, or else as the order names it."""
    if not (text := order.details.customer.strip()):
        raise InputError(
            "Nothing written: a sales order needs its customer, spelled as in the ERP (--customer)."
        )
    if listed := order.parties.named(text) or order.parties.by_erp_id(text):
        return listed
    if namesakes := order.parties.namesakes(text):
        ids = either([quoted(customer.erp_id) for customer in namesakes if customer.erp_id])
        raise InputError(
            f"Nothing written: customers.csv has {len(namesakes)} customers named {quoted(text)}. "
            f"Give the id of one as the customer (--customer): {ids}."
        )
    return Customer(text)


def sales_notes(order: Outgoing) -> list[str]:
    text, customer, notes = order.details.customer.strip(), customer_of(order), []
    if text != customer.name:
        notes.append(f"The customer {quoted(text)} is {quoted(customer.name)} in customers.csv.")
    elif order.parties.customers and not order.parties.namesakes(text):
        notes.append(
            f"{quoted(text)} is not in customers.csv; the ERP must have exactly that name."
        )
    if to_review := [line for line in order.lines if line.result.verdict == "review"]:
        notes.append(
            f"The sale does not say what was to review in {named_lines(to_review)}, because the "
            "customer would see it. The workbook does."
        )
    return notes


def repeated_sales(orders: Sequence[Outgoing], outcome: str) -> list[str]:
    """A note for each sale with the customer and the reference of an earlier one."""
    first: dict[tuple[Customer, str], int] = {}
    notes = []
    for index, order in enumerate(orders):
        reference = order.details.reference
        earlier = first.setdefault((customer_of(order), reference), index)
        if reference and earlier != index:
            notes.append(
                f"{label(orders, index)}Order {orders[earlier].number or earlier + 1} has the same "
                f"customer and reference. {outcome}"
            )
    return notes


def early_deliveries(order: Outgoing) -> str:
    """Says which lines are due before the order's date; empty if none is."""
    early = [line for line in order.lines if order.due_date(line) < order.date]
    if not early:
        return ""
    today = "" if order.details.date else ", which is today as the order gives none"
    return (
        f"Delivery on {min(map(order.due_date, early))} ({named_lines(early)}) "
        f"is before the order's date, {order.date}{today}."
    )


def is_guarded(cell: object) -> bool:
    return isinstance(cell, str) and _import_cell(cell) != visible(cell)


def formula_notes(head: Row) -> list[str]:
    return [
        f"{column} {quoted(str(text))} would run as a formula in a spreadsheet, so it is "
        "written after an apostrophe. Remove that in the ERP."
        for column, text in head.items()
        if is_guarded(text)
    ]
