"""Products, purchase orders and sales orders for Odoo's importer."""

import re
from collections.abc import Sequence

from rvconfig.codes.explaining import mass_kg
from rvconfig.writing.erp import import_files as shared
from rvconfig.writing.erp.import_files import Export, Row
from rvconfig.writing.outgoing import Line, Outgoing

_ENCODING = "utf-8-sig"
"""Without the byte-order mark Odoo guesses the encoding, and garbles Ø."""
_ITEM_COLUMNS = ("id", "name", "default_code", "weight", "is_storable")
# The two ids stay empty: with them, an import would rewrite the order of an earlier one.
# So does partner_ref, which is the vendor's own number.
_PURCHASE_COLUMNS = (
    *("id", "partner_id", "partner_ref", "order_line/product_id", "order_line/name"),
    *("order_line/product_qty", "order_line/date_planned", "order_line/id", "date_order", "origin"),
)
_SALES_COLUMNS = (
    *("partner_id", "client_order_ref", "date_order", "commitment_date"),
    *("order_line/product_id", "order_line/name", "order_line/product_uom_qty"),
)


def odoo_purchase(order: Outgoing) -> Export:
    warehouse = order.settings.warehouse
    # A purchase names its warehouse through an operation type.
    operation = warehouse if not warehouse or ": " in warehouse else f"{warehouse}: Receipts"
    head = {
        "partner_id": order.supplier,
        "date_order": order.date,
        "origin": ", ".join(filter(None, [order.details.reference, order.details.customer])),
    }
    lines = [
        {
            "order_line/product_id": line.item_number,
            "order_line/name": shared.line_text(line),
            "order_line/product_qty": line.quantity,
            "order_line/date_planned": order.due_date(line),
        }
        for line in order.lines
    ]
    own = {"picking_type_id": operation}
    return _export(order, shared.PURCHASE_FILE, _PURCHASE_COLUMNS, head, own, lines)


def odoo_sales(order: Outgoing) -> Export:
    dates = {order.delivery_date(line) for line in order.lines}
    head = {
        "partner_id": shared.required_customer(order),
        "client_order_ref": order.details.reference,
        "date_order": order.date,
        "commitment_date": min(filter(None, dates), default=None),
    }

    def text(line: Line) -> str:
        due = order.delivery_date(line)
        return shared.line_text(line, f"Delivery: {due}" if due and len(dates) > 1 else "")

    lines = [
        {
            "order_line/product_id": line.item_number,
            "order_line/name": text(line),
            "order_line/product_uom_qty": line.quantity,
        }
        for line in order.lines
    ]
    own = {"warehouse_id": order.settings.warehouse.partition(": ")[0]}
    files, notes = _export(order, shared.SALES_FILE, _SALES_COLUMNS, head, own, lines)
    if len(dates) > 1:
        notes += (
            "A sale in Odoo has one delivery date. It gets the earliest, and each line's own "
            "date is in its description.",
        )
    return Export(files, notes)


def _export(
    order: Outgoing, name: str, columns: Sequence[str], head: Row, own: Row, lines: Sequence[Row]
) -> Export:
    rows = shared.order_rows({**head, **own}, lines)
    files = {
        shared.ITEM_FILE: _items(order),
        name: shared.import_csv([*columns, *shared.columns_set(own)], rows, _ENCODING),
    }
    notes = [*shared.common_notes(order, head), shared.early_deliveries(order)]
    return Export(files, tuple(filter(None, notes)))


def _items(order: Outgoing) -> bytes:
    own = {"categ_id": order.settings.item_group, "uom_id": order.settings.unit}
    rows = (
        {
            "id": _external_id(line.code),
            "name": f"{line.code} {line.kind}",
            "default_code": line.item_number,
            "weight": mass_kg(order.catalog, line.config) if line.config else None,
            "is_storable": "True",
            **own,
        }
        for line in shared.new_items(order)
    )
    return shared.import_csv([*_ITEM_COLUMNS, *shared.columns_set(own)], rows, _ENCODING)


def _external_id(code: str) -> str:
    """Keeps a second import from making the product twice."""
    # Odoo allows no space, and takes what stands before a dot for a module.
    return f"rvconfig_item_{re.sub('[^a-z0-9]', '_', code.lower().replace('.', 'p'))}"
