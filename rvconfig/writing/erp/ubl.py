"""A UBL 2.1 Order. Its schema fixes the order of the elements."""

import hashlib
import re
from collections.abc import Collection, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from rvconfig.writing.erp.import_files import Export, labelled
from rvconfig.writing.outgoing import Outgoing, OutgoingLine
from rvconfig.writing.text import visible

_SCHEMA = "urn:oasis:names:specification:ubl:schema:xsd:"
_NAMESPACES = {
    "xmlns": _SCHEMA + "Order-2",
    "xmlns:cac": _SCHEMA + "CommonAggregateComponents-2",
    "xmlns:cbc": _SCHEMA + "CommonBasicComponents-2",
}


def _group(parent: Element, path: str) -> Element:
    for name in filter(None, path.split("/")):
        parent = SubElement(parent, f"cac:{name}")
    return parent


def _value(parent: Element, path: str, value: object, **attributes: str) -> None:
    """An empty value leaves its whole path out."""
    if value:
        groups, _, name = path.rpartition("/")
        SubElement(_group(parent, groups), f"cbc:{name}", attributes).text = visible(str(value))


def _order_id(order: Outgoing) -> str:
    """The reference, or else a name that is the same whenever the order is."""
    content = repr([(line.code, line.quantity) for line in order.lines])
    digest = hashlib.sha256(repr((order.details.customer, content)).encode()).hexdigest()
    return order.details.reference or f"{order.date:%Y%m%d}-{digest[:8]}"


def ubl(orders: Sequence[Outgoing], sent_items: Collection[str] = ()) -> Export:
    """One file for each order."""
    names = [_file_name(order, number) for number, order in enumerate(orders, 1)]
    files = zip(names if len(orders) > 1 else ["order.xml"], map(_document, orders), strict=True)
    return Export(dict(files), labelled(orders, map(Outgoing.date_notes, orders)))


def _file_name(order: Outgoing, number: int) -> str:
    """The number keeps equal references apart."""
    reference = re.findall("[A-Za-z0-9]+", order.details.reference[:40])
    return f"{'-'.join([f'order-{number:03}', *reference])}.xml"


def _document(order: Outgoing) -> bytes:
    details, root = order.details, Element("Order", _NAMESPACES)
    _value(root, "UBLVersionID", "2.1")
    _value(root, "ID", _order_id(order))
    _value(root, "IssueDate", order.date)
    buyer = _group(root, "BuyerCustomerParty/Party")
    _value(buyer, "PartyName/Name", details.customer)
    contact = {
        "Name": details.contact,
        "Telephone": details.phone,
        "Telefax": details.fax,
        "ElectronicMail": details.email,
    }
    if any(contact.values()):
        group = _group(buyer, "Contact")
        for name, value in contact.items():
            _value(group, name, value)
    _value(root, "SellerSupplierParty/Party/PartyName/Name", order.supplier)
    _value(root, "Delivery/RequestedDeliveryPeriod/EndDate", details.delivery_date)
    for line in order.lines:
        _add_line(_group(root, "OrderLine/LineItem"), line)
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _add_line(entry: Element, line: OutgoingLine) -> None:
    _value(entry, "ID", line.number)
    _value(entry, "Note", line.remark)
    _value(entry, "Note", line.notes)
    _value(entry, "Quantity", line.quantity, unitCode="EA")
    _value(entry, "Delivery/RequestedDeliveryPeriod/EndDate", line.delivery_date)
    item = _group(entry, "Item")
    _value(item, "Description", line.description)
    _value(item, "Name", line.code)
    _value(item, "BuyersItemIdentification/ID", line.item_number)
    _value(item, "SellersItemIdentification/ID", line.code)
    _value(item, "ManufacturersItemIdentification/ID", line.part_number)
    included = [(f"included_{p.role}", p.part_number) for p in line.result.parts if p.included]
    for name, value in [("series", line.result.series), *line.config.items(), *included]:
        if value:
            option = _group(item, "AdditionalItemProperty")
            _value(option, "Name", name)
            _value(option, "Value", value)
