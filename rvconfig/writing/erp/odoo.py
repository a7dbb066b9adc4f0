"""Products, purchase orders and sales orders for Odoo's importer."""

import datetime
import re
from collections.abc import Collection, Iterable, Sequence

from rvconfig.base.wording import quoted
from rvconfig.errors import InputError
from rvconfig.saved.erp_lists import ODOO_EXTERNAL_ID
from rvconfig.writing.erp import import_files as shared
from rvconfig.writing.erp.import_files import Export, OrderPart, Row
from rvconfig.writing.outgoing import Outgoing, OutgoingLine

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
    *("client_order_ref", "date_order", "commitment_date"),
    *("order_line/product_id", "order_line/name", "order_line/product_uom_qty"),
)
"""After the customer's."""
_PIECE = "uom.product_uom_unit"
"""The external id of Units, whose name differs with the user's language."""
_SECOND_IMPORT = "Import the order file only once: Odoo would take the same sale again."


def odoo_purchase(orders: Sequence[Outgoing], sent_items: Collection[str] = ()) -> Export:
    warehouse = orders[0].settings.warehouse
    # A purchase names its warehouse through an operation type.
    operation = warehouse if not warehouse or ": " in warehouse else f"{warehouse}: Receipts"
    own = {"picking_type_id": operation}
    parts = shared.for_each(orders, lambda order: _purchase(order, own))
    columns = [*_PURCHASE_COLUMNS, *shared.columns_set(own)]
    return _export(orders, sent_items, shared.PURCHASE_FILE, columns, parts, [])


def _purchase(order: Outgoing, own: Row) -> OrderPart:
    head = {"partner_id": order.supplier, "date_order": _noon(order.date), "origin": _origin(order)}
    lines = (
        {
            "order_line/product_id": line.item_number,
            "order_line/name": shared.purchase_text(line),
            "order_line/product_qty": line.quantity,
            "order_line/date_planned": _noon(order.due_date(line)),
            **_line_unit(order),
        }
        for line in order.lines
    )
    notes = [*_notes(order, head), *order.due_date_notes()]
    return OrderPart(shared.order_rows({**head, **own}, lines), notes)


def _origin(order: Outgoing) -> str:
    """The customer goes first where the text would otherwise look like a formula."""
    names = [name for name in (order.details.reference, order.details.customer) if name]
    return min(", ".join(names), ", ".join(reversed(names)), key=shared.is_guarded)


def odoo_sales(orders: Sequence[Outgoing], sent_items: Collection[str] = ()) -> Export:
    own = {"warehouse_id": orders[0].settings.warehouse.partition(": ")[0]}
    by_external_id = any(shared.for_each(orders, _needs_external_id))
    parts = shared.for_each(orders, lambda order: _sale(order, own, by_external_id))
    # Odoo refuses a file that has both columns for the customer.
    partner = "partner_id/id" if by_external_id else "partner_id"
    columns = [partner, *_SALES_COLUMNS, *shared.columns_set(own)]
    notes = [_SECOND_IMPORT, *shared.repeated_sales(orders, "Odoo makes two sales of them.")]
    return _export(orders, sent_items, shared.SALES_FILE, columns, parts, notes)


def _has_namesake(order: Outgoing) -> bool:
    """Of two customers with one name, Odoo would take the first."""
    return len(order.parties.namesakes(shared.customer_of(order).name)) > 1


def _needs_external_id(order: Outgoing) -> bool:
    return _has_namesake(order) and bool(
        ODOO_EXTERNAL_ID.fullmatch(shared.customer_of(order).erp_id)
    )


def _partner(order: Outgoing, by_external_id: bool) -> Row:
    customer = shared.customer_of(order)
    if by_external_id and ODOO_EXTERNAL_ID.fullmatch(customer.erp_id):
        return {"partner_id/id": customer.erp_id}
    if by_external_id or (_has_namesake(order) and not customer.erp_id):
        raise InputError(
            "Nothing written: two customers have one name, so the sale must name its customer by "
            f"id. In customers.csv, give {quoted(customer.name)} Odoo's external ID as erp_id."
        )
    # Odoo looks the text up among the contacts' references too.
    return {"partner_id": customer.erp_id if _has_namesake(order) else customer.name}


def _sale(order: Outgoing, own: Row, by_external_id: bool) -> OrderPart:
    dates = {order.delivery_date(line) for line in order.lines}
    earliest = min(filter(None, dates), default=None)
    head = {
        **_partner(order, by_external_id),
        "client_order_ref": order.details.reference,
        "date_order": _noon(order.date),
        "commitment_date": earliest and _noon(earliest),
    }

    def text(line: OutgoingLine) -> str:
        due = order.delivery_date(line)
        return shared.sales_text(line, f"Delivery: {due}" if due and len(dates) > 1 else "")

    lines = (
        {
            "order_line/product_id": line.item_number,
            "order_line/name": text(line),
            "order_line/product_uom_qty": line.quantity,
            **_line_unit(order),
        }
        for line in order.lines
    )
    notes = [*_notes(order, head), *shared.sales_notes(order)]
    if len(dates) > 1:
        notes.append(
            "A sale in Odoo has one delivery date. It gets the earliest, and each line's own "
            "date is in its description."
        )
    return OrderPart(shared.order_rows({**head, **own}, lines), notes)


def _noon(day: datetime.date) -> str:
    """A bare date is the importer's midnight, which is the day before for anyone further west."""
    return f"{day} 12:00:00"


def _line_unit(order: Outgoing) -> Row:
    """Without it a line counts in the product's own unit, which may be the dozen."""
    unit = order.settings.unit
    return {"order_line/product_uom": unit} if unit else {"order_line/product_uom/id": _PIECE}


def _notes(order: Outgoing, head: Row) -> list[str]:
    return [*shared.formula_notes(head), shared.early_deliveries(order), *order.date_notes()]


def _export(
    orders: Sequence[Outgoing],
    sent_items: Collection[str],
    name: str,
    columns: Sequence[str],
    parts: Sequence[OrderPart],
    notes: Sequence[str],
) -> Export:
    items = shared.new_items("odoo", orders, sent_items)
    rows = (row for part in parts for row in part.rows)
    files = {
        shared.ITEM_FILE: _items(orders[0], items.values()),
        name: shared.import_csv([*columns, *_line_unit(orders[0])], rows, _ENCODING),
    }
    of_orders = shared.labelled(orders, (part.notes for part in parts))
    return Export(files, (shared.item_note(orders, len(items)), *notes, *of_orders), tuple(items))


def _items(order: Outgoing, lines: Iterable[OutgoingLine]) -> bytes:
    own = {"categ_id": order.settings.item_group, "uom_id": order.settings.unit}
    rows = (
        {
            "id": _external_id(line.code),
            "name": f"{line.code} {line.kind}",
            "default_code": line.item_number,
            "weight": order.catalog.mass_kg(line.config) if line.config else None,
            "is_storable": "True",
            **own,
            # Odoo's default of 1.00 would pass for a price.
            "list_price": 0,
        }
        for line in lines
    )
    columns = [*_ITEM_COLUMNS, *shared.columns_set(own), "list_price"]
    return shared.import_csv(columns, rows, _ENCODING)


def _external_id(code: str) -> str:
    """Keeps a second import from making the product twice."""
    # Odoo allows no space, and takes what stands before a dot for a module.
    return f"rvconfig_item_{re.sub('[^a-z0-9]', '_', code.lower().replace('.', 'p'))}"
