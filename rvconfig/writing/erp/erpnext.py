"""Items, purchase orders and sales orders for ERPNext's Data Import."""

import html
from collections.abc import Collection, Sequence

from rvconfig.base.wording import quoted
from rvconfig.errors import InputError
from rvconfig.writing.erp import import_files as shared
from rvconfig.writing.erp.import_files import Export, OrderPart, Row
from rvconfig.writing.outgoing import Outgoing, OutgoingLine

_FIELD_LENGTH = 140
_DEFAULT_GROUP, _DEFAULT_UNIT = "Products", "Nos"
_ITEM_COLUMNS = ("Item Code", "Item Name", "Item Group", "Default Unit of Measure")


def erpnext_purchase(orders: Sequence[Outgoing], sent_items: Collection[str] = ()) -> Export:
    return _export(orders, sent_items, shared.PURCHASE_FILE, shared.for_each(orders, _purchase), [])


def _purchase(order: Outgoing) -> OrderPart:
    reference = order.details.reference
    head = {"Supplier": order.supplier, "Date": order.date, "Order Confirmation No": reference}
    # A draft hides Order Confirmation No, and some versions hide the title; a line always shows.
    title = {"Title": f"{order.supplier}, {reference}"[:_FIELD_LENGTH] if reference else ""}
    shown = f"Our reference: {reference}" if reference else ""
    lines = [
        _line(order, line, "Required By", shared.purchase_text(line, shown)) for line in order.lines
    ]
    return _part(order, head, lines, title, [])


def erpnext_sales(orders: Sequence[Outgoing], sent_items: Collection[str] = ()) -> Export:
    parts = shared.for_each(orders, _sale)
    outcome = "ERPNext refuses the second unless its Selling Settings allow that."
    return _export(
        orders, sent_items, shared.SALES_FILE, parts, shared.repeated_sales(orders, outcome)
    )


def _sale(order: Outgoing) -> OrderPart:
    customer = shared.customer_of(order)
    head = {
        # ERPNext matches the id, which is the name only where it has no naming series.
        "Customer": customer.erp_id or customer.name,
        "Date": order.date,
        "Customer's Purchase Order": order.details.reference,
    }
    lines = [_line(order, line, "Delivery Date", shared.sales_text(line)) for line in order.lines]
    return _part(order, head, lines, {}, shared.sales_notes(order))


def _item_name(line: OutgoingLine) -> str:
    return f"{line.code} {line.description}"[:_FIELD_LENGTH]


def _line(order: Outgoing, line: OutgoingLine, date_label: str, text: str) -> Row:
    cells = {
        "Item Code": line.item_number,
        "Item Name": _item_name(line),
        date_label: order.due_date(line),
        "Quantity": line.quantity,
        "UOM": order.settings.unit or _DEFAULT_UNIT,
        # Empty, it is the item's own. A 1 would stock three cans of 2 kg as 3 kg.
        "UOM Conversion Factor": None,
        # This field holds HTML.
        "Description": html.escape(text).replace("\n", "<br>"),
    }
    return {f"{label} (Items)": value for label, value in cells.items()}


def _part(order: Outgoing, head: Row, lines: list[Row], last: Row, notes: list[str]) -> OrderPart:
    """The first row has every column, in the file's order."""
    _refuse_what_erpnext_would(order, head)
    # The warehouse goes by its field's name, because its label differs between versions.
    own = {"items.warehouse": order.settings.warehouse} if order.settings.warehouse else {}
    rows: list[Row] = [
        {**head, **lines[0], **last, **own},
        *({**line, **own} for line in lines[1:]),
    ]
    dates = [*order.date_notes(), *order.due_date_notes()]
    return OrderPart(rows, [*shared.formula_notes(head), *dates, *notes])


def _export(
    orders: Sequence[Outgoing],
    sent_items: Collection[str],
    name: str,
    parts: Sequence[OrderPart],
    notes: list[str],
) -> Export:
    settings, items = orders[0].settings, shared.new_items("erpnext", orders, sent_items)
    group, unit = settings.item_group or _DEFAULT_GROUP, settings.unit or _DEFAULT_UNIT
    item_rows = (
        dict(zip(_ITEM_COLUMNS, (line.item_number, _item_name(line), group, unit), strict=True))
        for line in items.values()
    )
    rows = [row for part in parts for row in part.rows]
    files = {
        shared.ITEM_FILE: shared.import_csv(_ITEM_COLUMNS, item_rows),
        name: shared.import_csv(rows[0].keys(), rows),
    }
    notes = [
        shared.item_note(orders, len(items)),
        *notes,
        *shared.labelled(orders, (part.notes for part in parts)),
    ]
    if not settings.warehouse:
        notes.append(
            "No warehouse is named, so the import needs a default warehouse in ERPNext. "
            "erp.csv in your company folder can name one."
        )
    return Export(files, tuple(notes), tuple(items))


def _refuse_what_erpnext_would(order: Outgoing, head: Row) -> None:
    texts = [*head.items(), *(("Item Code", line.item_number) for line in order.lines)]
    faults = [
        f"{column} {quoted(str(text), 30)} is longer than {_FIELD_LENGTH} characters."
        for column, text in dict.fromkeys(texts)
        if len(str(text)) > _FIELD_LENGTH
    ]
    if early := shared.early_deliveries(order):
        faults.append(f"{early} Correct the delivery date, or the order's (--date).")
    if faults:
        raise InputError(f"Nothing written: ERPNext would refuse this order. {' '.join(faults)}")
