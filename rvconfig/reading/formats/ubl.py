"""A UBL 2 document as a table: an order, be it ours, Odoo's or Peppol's, or any other kind."""

import datetime
import re
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from rvconfig.base.cells import Cell, Cells
from rvconfig.base.wording import quoted
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.refusals import RefusalError

if TYPE_CHECKING:
    from rvconfig.catalog.words import Words

_ALWAYS = ("Line", "Order code", "Description", "Quantity", "Unit", "Delivery date", "Remark")
_SELLERS, _MAKERS = "SellersItemIdentification", "ManufacturersItemIdentification"
_OTHER_IDS = {
    "Manufacturer's id": _MAKERS,
    "Buyer's id": "BuyersItemIdentification",
    "Standard id": "StandardItemIdentification",
}
_BUYERS = ("Buyer", "Originator", "Accounting", "Delivery")
_BUYER_DETAILS = {
    "customer": ("PartyName/Name", "PartyLegalEntity/RegistrationName"),
    "contact": ("Contact/Name",),
    "email": ("Contact/ElectronicMail",),
    "phone": ("Contact/Telephone",),
    "fax": ("Contact/Telefax",),
}
_QUANTITIES = [f"{done}Quantity" for done in ("", "Invoiced", "Credited", "Delivered", "Received")]
_KINDS = {
    "Order": "order",
    "RequestForQuotation": "enquiry",
    "OrderChange": "change",
    "OrderCancellation": "change",
}
# UN/EDIFACT's document names (1001), which OrderTypeCode uses.
_ORDER_TYPES = {
    "105": ("order", "purchase order"),
    "220": ("order", "order"),
    "222": ("order", "spot order"),
    "224": ("order", "rush order"),
    "226": ("order", "call-off order"),
    "227": ("order", "consignment order"),
    "233": ("order", "spare parts order"),
    "402": ("order", "cross-docking order"),
    "210": ("enquiry", "enquiry"),
    "311": ("enquiry", "request for a quotation"),
    "230": ("change", "change to an order"),
    "221": ("other", "blanket order"),
    "223": ("other", "lease order"),
    "225": ("other", "repair order"),
    "228": ("other", "sample order"),
    "229": ("other", "swap order"),
    "231": ("other", "response to an order"),
    "258": ("other", "standing order"),
}
_CODE_FIELDS = frozenset(
    {"ratio", "input_gear", "output", "input_unit", "flange", "bushing", "spline", "lubricant"}
)
"""The kinds of header that the table reader holds against the code."""
_ODOO_NAME = re.compile(r"\[([^][\n]+)\] *")
"""Odoo gives no item id, and starts the description with it: "[id] name"."""
# UBL's line statuses, and UN/EDIFACT's action codes (1229), which Peppol uses.
_PLAIN_STATUSES = {"", "nostatus", "added", "1", "4", "5"}
_CANCELLING_STATUSES = {"cancelled", "canceled", "deleted", "2", "7"}


def read(root: Element) -> Document:
    document = Document()
    reader = _Lines(document)
    lines = [line for entry in root if entry.tag.endswith("Line") for line in reader.read(entry)]
    document.parts.append(table := _table(lines))
    table.stated_kind, table.details = _kind(root), _details(root, document)
    for note in (*_texts(root, "Note"), *_texts(root, "CancellationNote")):
        table.comment(1, 0, note)
    if _text(root, "CopyIndicator") in ("true", "1"):
        document.notices.append("is marked as a copy; see that it is not entered twice")
    if earlier := _text(root, "OrderDocumentReference/ID"):
        document.notices.append(f"refers to the earlier order {quoted(earlier)}")
    for file in root.iter("EmbeddedDocumentBinaryObject"):
        document.notices.append(f"holds the file {quoted(file.get('filename', ''))}, not opened")
    return document


def _kind(root: Element) -> tuple[str, str]:
    code = _text(root, "OrderTypeCode")
    if root.tag != "Order" or not code:
        return _KINDS.get(root.tag, "other"), f"it is a UBL {root.tag[:60]}"
    kind, meaning = _ORDER_TYPES.get(code, ("other", "which we do not know"))
    return kind, f"its OrderTypeCode is {quoted(code)} ({meaning})"


def _details(root: Element, document: Document) -> dict[str, str]:
    parties = (party for role in _BUYERS for party in root.iterfind(f"{role}CustomerParty/Party"))
    buyer = next(parties, Element("Party"))
    details = {
        # What changes, confirms or bills an order has a number of its own besides.
        "reference": _text(root, "OrderReference/ID", "ID"),
        **{key: _text(buyer, *paths) for key, paths in _BUYER_DETAILS.items()},
    }
    days = {
        "date": _day(_text(root, "IssueDate")),
        "delivery_date": _delivery_date(root.find("Delivery")),
    }
    for key, day in days.items():
        if _is_day(day):
            details[key] = day
        elif day:
            name = key.replace("_", " ")
            document.notices.append(f"has the {name} {quoted(day)}, which is no day")
    return {key: value for key, value in details.items() if value}


def _table(lines: list[dict[str, Cell]]) -> DocumentPart:
    further = {name: None for line in lines for name, value in line.items() if value != ""}
    header = [*_ALWAYS, *(name for name in further if name not in _ALWAYS)]
    part = DocumentPart()
    part.add([*header])
    for line in lines:
        cells: Cells = [line.get(name, "") for name in header]
        number = part.add(cells)
        if line["Line"]:
            part.places[number] = f"order line {line['Line']}"
        status = str(line["Status"]).lower()
        if status in _CANCELLING_STATUSES:
            cells[header.index("Status")] = "cancelled"
            for column in (header.index("Order code"), header.index("Quantity")):
                part.strike(number, column, "")
    return part


class _Lines:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._titles: dict[str, str] = {}
        """For each field of the code, the first name that the document gives it."""

    def read(self, entry: Element) -> list[dict[str, Cell]]:
        """One for each delivery, where their quantities add up to the line's."""
        # An invoice's line holds the item itself.
        item = entry if entry.find("Item") is not None else entry.find("LineItem")
        if item is None and entry.tag == "OrderLine":
            raise RefusalError("is damaged: an OrderLine has no LineItem")
        if item is None:
            return []
        line, unread = self._line(entry, item), self._document.unread
        if any("Substitute" in child.tag for child in entry) or item.findall("SubLineItem"):
            unread.append(
                f"has substitutes or sub-lines in line {line['Line']}, which are not read"
            )
        deliveries = item.findall("Delivery")
        if len({_delivery_date(delivery) for delivery in deliveries}) < 2:
            return [line]
        shares = [_number(_text(delivery, "Quantity")) for delivery in deliveries]
        numbers = [share for share in shares if not isinstance(share, str)]
        if len(numbers) < len(shares) or sum(numbers) != line["Quantity"]:
            unread.append(
                f"has deliveries in line {line['Line']} that do not add up to its quantity"
            )
            return [line]
        return [
            line | {"Quantity": share, "Delivery date": _delivery_date(delivery)}
            for share, delivery in zip(shares, deliveries, strict=True)
        ]

    def _line(self, entry: Element, item: Element) -> dict[str, Cell]:
        code, description = _code_and_description(item)
        quantities = (found for tag in _QUANTITIES for found in item.iterfind(tag))
        quantity, status = next(quantities, Element("Quantity")), _text(item, "LineStatusCode")
        unit = quantity.get("unitCode", "")
        pack = _number(_text(item, "Item/PackSizeNumeric", "Item/PackQuantity"))
        fields, others = self._sorted_properties(item, code)
        notes = [*_texts(entry, "Note"), *_texts(item, "Note")]
        notes += [*_texts(item, "Item/AdditionalInformation"), *others]
        return {
            "Line": _text(item, "ID"),
            "Order code": code,
            "Description": description,
            "Quantity": _number((quantity.text or "").strip()),
            # In the unit, so that the quantity cannot pass for a number of pieces.
            "Unit": unit if pack in ("", 1) else f"{unit} (pack of {pack})".strip(),
            "Delivery date": _delivery_date(item.find("Delivery")),
            "Remark": "\n".join(dict.fromkeys(notes)),
            "Status": "" if status.lower() in _PLAIN_STATUSES else status,
            **{
                t: "" if _id(item, tag) == code else _id(item, tag) for t, tag in _OTHER_IDS.items()
            },
            **fields,
        }

    @cached_property
    def _words(self) -> "Words":
        from rvconfig.catalog.words import Words  # Late, as it loads pydantic.

        return Words()

    def _sorted_properties(self, item: Element, code: str) -> tuple[dict[str, str], list[str]]:
        """Those that name a field of the code, by their column's title; and the others."""
        fields: dict[str, str] = {}
        others = []
        for name, value in _without_our_own(list(_properties(item)), code):
            field = min(self._words.of(name.partition("(")[0]) & _CODE_FIELDS, default="")
            title = field and self._titles.setdefault(field, name)
            if not title or fields.setdefault(title, value) != value:
                others.append(f"{name}: {value}" if name and value else name or value)
        return fields, others


def _code_and_description(item: Element) -> tuple[str, str]:
    name, description = _text(item, "Item/Name"), "\n".join(_texts(item, "Item/Description"))
    code = _id(item, _SELLERS) or _id(item, _MAKERS)
    if (bracket := _ODOO_NAME.match(description)) and code in ("", bracket[1]):
        code, description = bracket[1], description[bracket.end() :]
    code = code or name or description
    texts = (name, *_texts(item, "Item/ModelName"), *description.splitlines())
    return code, "\n".join(dict.fromkeys(text for text in texts if text and text != code))


def _properties(item: Element) -> Iterator[tuple[str, str]]:
    for found in item.iterfind("Item//AdditionalItemProperty"):
        measures = [
            f"{(measure.text or '').strip()} {measure.get('unitCode', '')}".removesuffix(" C62")
            for measure in found.iterfind("ValueQuantity")
        ]
        ends = [_text(found, f"ItemPropertyRange/{end}Value") for end in ("Minimum", "Maximum")]
        values = _texts(found, "Value") or measures or _texts(found, "ListValue")
        value = ", ".join(values).strip() or ("…".join(ends) if any(ends) else "")
        if (name := _text(found, "Name", "NameCode", "ID")) or value:
            yield name, value
    for found in item.iterfind("Item/*/PhysicalAttribute"):
        yield _text(found, "AttributeID"), _text(found, "Description", "DescriptionCode")


def _without_our_own(properties: list[tuple[str, str]], code: str) -> list[tuple[str, str]]:
    """Our export adds what follows from the code: its series, its model and the included parts."""
    model = dict(properties).get("model")
    if not (model and code.startswith(f"{model}-")):
        return properties
    return [pair for pair in properties if not re.fullmatch("series|model|included_.*", pair[0])]


def _texts(parent: Element, path: str) -> list[str]:
    return [text for element in parent.iterfind(path) if (text := (element.text or "").strip())]


def _text(parent: Element, *paths: str) -> str:
    """At the first of the paths that has one."""
    return next((text for path in paths for text in _texts(parent, path)), "")


def _id(item: Element, tag: str) -> str:
    """An extension tells one variant of the item from another, so it is part of the code."""
    return " ".join(
        filter(None, (_text(item, f"Item/{tag}/{key}") for key in ("ID", "ExtendedID")))
    )


def _number(text: str) -> Cell:
    """In XML the point is always the decimal mark: 2.000 is two."""
    if not re.fullmatch(r"[-+]?[0-9]{1,12}(\.[0-9]*)?", text):
        return text
    return int(number) if (number := float(text)).is_integer() else number


def _day(text: str) -> str:
    """Without the time zone that may follow it."""
    return text[:10] if re.match(r"\d{4}-\d\d-\d\d", text) else text


def _is_day(text: str) -> bool:
    """Systems write a date in the year 1 or 1900 where they have none."""
    try:
        day = datetime.date.fromisoformat(text)
    except ValueError:
        return False
    return day.isoformat() == text and day.year > 1900


def _delivery_date(delivery: Element | None) -> str:
    period = "RequestedDeliveryPeriod"
    paths = f"{period}/EndDate", f"{period}/StartDate", "LatestDeliveryDate"
    return "" if delivery is None else _day(_text(delivery, *paths))
