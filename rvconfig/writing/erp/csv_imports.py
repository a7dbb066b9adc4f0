"""CSV files for ERP systems. docs/erp.md gives the columns and what they were checked against."""

import hashlib
import html
import io
import re
from collections.abc import Callable, Iterable, Sequence

from rvconfig.catalog.parts import item_number
from rvconfig.codes.explaining import mass_kg
from rvconfig.writing.outgoing import Line, Outgoing
from rvconfig.writing.text import csv_liner, write_csv

_ERPNEXT_NAME_LENGTH = 140

Files = dict[str, bytes]
"""By file name, in the order in which to import them."""


def order_id(order: Outgoing) -> str:
    """The reference, or else a name that is the same whenever the order is."""
    return order.details.reference or f"{order.date:%Y%m%d}-{_digest(order, _content(order))}"


def _content(order: Outgoing) -> str:
    return repr([(line.code, line.quantity) for line in order.lines])


def _digest(order: Outgoing, text: str) -> str:
    return hashlib.sha256(repr((order.details.customer, text)).encode()).hexdigest()[:8]


def _csv(header: str, rows: Iterable[Sequence[object]]) -> bytes:
    file = io.BytesIO()
    write_csv(file, map(csv_liner(), [header.split(","), *rows]))
    return file.getvalue()


def _items(order: Outgoing) -> list[Line]:
    return list({line.code: line for line in order.lines}.values())


def _due(order: Outgoing, line: Line) -> str:
    return str(order.delivery_date(line) or order.date)


def _on_first_line(
    order: Outgoing, head: list[str], row: Callable[[Line], list[object]]
) -> list[list[object]]:
    return [[*(head if line.number == 1 else [""] * len(head)), *row(line)] for line in order.lines]


def _line_text(line: Line) -> str:
    number = f"Part number {line.order_number}" * (line.order_number not in ("", line.code))
    review = line.notes and f"Note: {line.notes}"
    return "\n".join(
        filter(None, [f"{line.code}: {line.description}", number, review, line.remark])
    )


def flat_csv(order: Outgoing) -> Files:
    header = (
        "reference,customer,date,line,item_number,code,series,model,description,quantity,"
        "part_number,included_parts,verdict,reason,delivery_date,remark"
    )
    details = order.details
    rows = (
        [
            *(details.reference, details.customer, order.date, line.number),
            *(item_number(line.code), line.code, line.result.series, line.result.model),
            *(line.description, line.quantity, line.result.part_number),
            " ".join(part.part_number for part in line.result.parts if part.included),
            *(line.result.verdict, line.result.reason),
            *(order.delivery_date(line), line.remark),
        ]
        for line in order.lines
    )
    return {"order.csv": _csv(header, rows)}


def _external_id(kind: str, name: str) -> str:
    # Odoo allows no space, and takes what stands before a dot for a module.
    return f"rvconfig_{kind}_{re.sub('[^a-z0-9]', '_', name.lower().replace('.', 'p'))}"


def odoo(order: Outgoing) -> Files:
    items = (
        [
            _external_id("item", line.code),
            f"{line.code} {order.catalog.series_of(line.config['model']).description}",
            item_number(line.code),
            mass_kg(order.catalog, line.config),
        ]
        for line in _items(order)
    )
    name = order_id(order)
    own_id = _external_id("order", f"{name[:40]}_{_digest(order, name)}")
    lines = _on_first_line(
        order,
        [own_id, order.supplier, order.details.reference],
        lambda line: [
            item_number(line.code),
            _line_text(line),
            line.quantity,
            _due(order, line),
            # Without its own id, a second import would add the line again.
            f"{own_id}_{line.number}",
        ],
    )
    header = (
        "id,partner_id,partner_ref,order_line/product_id,order_line/name,"
        "order_line/product_qty,order_line/date_planned,order_line/id"
    )
    return {
        "items.csv": _csv("id,name,default_code,weight", items),
        "purchase-order.csv": _csv(header, lines),
    }


def erpnext(order: Outgoing) -> Files:
    def name(line: Line) -> str:
        return f"{line.code} {line.description}"[:_ERPNEXT_NAME_LENGTH]

    items = ([item_number(line.code), name(line), "Products", "Nos"] for line in _items(order))
    lines = _on_first_line(
        order,
        [order.supplier, str(order.date), order.details.reference],
        lambda line: [
            *(item_number(line.code), name(line), _due(order, line), line.quantity, "Nos", 1),
            # This field holds HTML.
            html.escape(_line_text(line)).replace("\n", "<br>"),
        ],
    )
    header = (
        "Supplier,Date,Order Confirmation No,Item Code (Items),Item Name (Items),"
        "Required By (Items),Quantity (Items),UOM (Items),UOM Conversion Factor (Items),"
        "Description (Items)"
    )
    return {
        "items.csv": _csv("Item Code,Item Name,Item Group,Default Unit of Measure", items),
        "purchase-order.csv": _csv(header, lines),
    }
