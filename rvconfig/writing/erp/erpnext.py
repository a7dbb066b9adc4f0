"""Items, purchase orders and sales orders for ERPNext's Data Import."""

import html

from rvconfig.errors import InputError
from rvconfig.wording import quoted
from rvconfig.writing.erp import import_files as shared
from rvconfig.writing.erp.import_files import Export, Row
from rvconfig.writing.outgoing import Line, Outgoing

_FIELD_LENGTH = 140
_DEFAULT_GROUP, _DEFAULT_UNIT = "Products", "Nos"
_ITEM_COLUMNS = ("Item Code", "Item Name", "Item Group", "Default Unit of Measure")


def erpnext_purchase(order: Outgoing) -> Export:
    reference = order.details.reference
    head = {"Supplier": order.supplier, "Date": order.date, "Order Confirmation No": reference}
    # A draft hides Order Confirmation No, and some versions hide the title; a line always shows.
    title = {"Title": f"{order.supplier}, {reference}"[:_FIELD_LENGTH] if reference else ""}
    shown = f"Our reference: {reference}" if reference else ""
    lines = [_line(order, line, "Required By", shown) for line in order.lines]
    return _export(order, shared.PURCHASE_FILE, head, lines, title)


def erpnext_sales(order: Outgoing) -> Export:
    head = {
        "Customer": shared.required_customer(order),
        "Date": order.date,
        "Customer's Purchase Order": order.details.reference,
    }
    lines = [_line(order, line, "Delivery Date", "") for line in order.lines]
    return _export(order, shared.SALES_FILE, head, lines, {})


def _item_name(line: Line) -> str:
    return f"{line.code} {line.description}"[:_FIELD_LENGTH]


def _line(order: Outgoing, line: Line, date_label: str, remark: str) -> Row:
    cells = {
        "Item Code": line.item_number,
        "Item Name": _item_name(line),
        date_label: order.due_date(line),
        "Quantity": line.quantity,
        "UOM": order.settings.unit or _DEFAULT_UNIT,
        "UOM Conversion Factor": 1,
        # This field holds HTML.
        "Description": html.escape(shared.line_text(line, remark)).replace("\n", "<br>"),
    }
    return {f"{label} (Items)": value for label, value in cells.items()}


def _export(order: Outgoing, name: str, head: Row, lines: list[Row], last: Row) -> Export:
    _refuse_what_erpnext_would(order, head)
    settings = order.settings
    # The warehouse goes by its field's name, because its label differs between versions.
    own = {"items.warehouse": settings.warehouse}
    columns = [*head, *lines[0], *last, *shared.columns_set(own)]
    rows = shared.order_rows({**head, **last}, ({**line, **own} for line in lines))
    group, unit = settings.item_group or _DEFAULT_GROUP, settings.unit or _DEFAULT_UNIT
    items = (
        dict(zip(_ITEM_COLUMNS, (line.item_number, _item_name(line), group, unit), strict=True))
        for line in shared.new_items(order)
    )
    files = {
        shared.ITEM_FILE: shared.import_csv(_ITEM_COLUMNS, items),
        name: shared.import_csv(columns, rows),
    }
    notes = shared.common_notes(order, head)
    if not settings.warehouse:
        notes.append(
            "No warehouse is named, so the import needs a default warehouse in ERPNext. "
            "erp.csv in your company folder can name one."
        )
    return Export(files, tuple(notes))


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
