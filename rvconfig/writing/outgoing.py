"""An order that may go out, with what every output needs to know about its lines."""

import datetime
from dataclasses import dataclass, field
from typing import Any

from rvconfig.catalog.meanings import describe
from rvconfig.catalog.parts import item_number
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.products.loose_parts import loose_part
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.errors import OrderError
from rvconfig.forms.plain_words import plain_words
from rvconfig.orders.erp_settings import ErpSettings, erp_settings
from rvconfig.orders.lines import CheckedLines
from rvconfig.orders.order import OrderDetails
from rvconfig.orders.parties import Parties, parties_of
from rvconfig.results.lines import LineResult
from rvconfig.sizing.input.application import Application

_DEFAULT_SUPPLIER = "Nabtesco"


@dataclass
class Product:
    """What a line orders. All is empty for a line of a draft that cannot be ordered."""

    config: Config = field(default_factory=dict)
    """Empty for what is no gear."""
    kind: str = ""
    description: str = ""
    part_number: str = ""
    """Empty where the catalog prints none."""
    order_number: str = ""
    """The part number, or the code where the catalog has no part numbers."""
    item_number: str = ""
    is_known_item: bool = False
    """Whether the company's items.csv has it, and so its ERP."""


@dataclass(kw_only=True)
class OutgoingLine(Product):
    number: int
    result: LineResult
    quantity: int | str
    """As the customer wrote it where it is in doubt."""
    remark: str
    delivery_date: datetime.date | None
    application: Application | None
    other_cells: str

    @property
    def code(self) -> str:
        """A line that cannot be ordered is shown as it was written."""
        return str(self.result.code) if self.result.orderable else self.result.input

    @property
    def included(self) -> list[str]:
        parts = (part for part in self.result.parts if part.included)
        return [f"{part.role.replace('_', ' ')} {part.part_number}" for part in parts]

    @property
    def notes(self) -> str:
        result = self.result
        fix = (
            [f"Did you mean {result.suggestions[0]}?"]
            if result.verdict == "invalid" and result.suggestions
            else []
        )
        on_parts = [part.note for part in result.parts if part.note not in result.reason]
        reason = plain_words(result.reason) if result.sizing else result.reason
        return " ".join(filter(None, [reason, *fix, *on_parts]))


@dataclass
class Outgoing:
    catalog: Catalog
    details: OrderDetails
    date: datetime.date
    lines: list[OutgoingLine]
    settings: ErpSettings
    parties: Parties
    is_enquiry: bool = False
    """The workbook is then headed as one."""
    number: int = 0
    """What a batch's notes call it, if not by its place in the batch."""

    @property
    def is_draft(self) -> bool:
        return not all(line.result.orderable for line in self.lines)

    @property
    def supplier(self) -> str:
        return self.details.supplier or self.settings.supplier or _DEFAULT_SUPPLIER

    def detail_values(self) -> dict[str, Any]:
        supplier = self.details.supplier or self.settings.supplier
        return {**dict(self.details), "date": self.date, "supplier": supplier}

    def delivery_date(self, line: OutgoingLine) -> datetime.date | None:
        return line.delivery_date or self.details.delivery_date

    def due_date(self, line: OutgoingLine) -> datetime.date:
        """For an ERP that must have one."""
        return self.delivery_date(line) or self.date

    def date_notes(self) -> list[str]:
        """For every output, since each shows the order's date."""
        if self.details.date:
            return []
        return [f"The order gives no date, so it is dated today, {self.date} (--date)."]

    def due_date_notes(self) -> list[str]:
        """For an output that shows `due_date`."""
        undated = [line for line in self.lines if not self.delivery_date(line)]
        if not undated:
            return []
        which = f" for {named_lines(undated)}" if len(undated) < len(self.lines) else ""
        return [
            f"The order gives no delivery date{which}, so the order's date, {self.date}, "
            "stands in for it."
        ]


def outgoing(
    products: ProductRange,
    order: CheckedLines,
    accepted: tuple[str, ...],
    remedy: str,
    *,
    is_enquiry: bool = False,
) -> Outgoing:
    """Raises OrderError with every line whose verdict is not `accepted`."""
    if stopped := [line.result for line in order.lines if line.result.verdict not in accepted]:
        raise OrderError(stopped, remedy)
    by_code: dict[str | None, Product] = {None: Product()}
    lines = []
    for number, checked in enumerate(order.lines, 1):
        result = checked.result
        code = result.code if result.orderable else None
        if code not in by_code:
            by_code[code] = _product(products, result)
        lines.append(
            OutgoingLine(
                **vars(by_code[code]),
                number=number,
                result=result,
                quantity=result.quantity or checked.written_quantity,
                remark=checked.remark,
                delivery_date=checked.delivery_date,
                application=checked.application,
                other_cells=checked.other_cells,
            )
        )
    date = order.details.date or datetime.date.today()
    settings, parties = erp_settings(products.own_folders), parties_of(products)
    return Outgoing(products.catalog, order.details, date, lines, settings, parties, is_enquiry)


def _product(products: ProductRange, result: LineResult) -> Product:
    code = str(result.code)
    own_number = products.own_names.item_number(code)
    product = Product(item_number=own_number or item_number(code), is_known_item=bool(own_number))
    if result.model is None and (part := loose_part(products, code)):
        product.kind = product.description = part.description
        product.part_number = product.order_number = part.part_number
        return product
    model = str(result.model)
    series = products.catalog.series_of(model)
    # A result's code is its values joined, so it needs no second parsing.
    values = code.removeprefix(f"{model}-").split("-")
    product.config = {"model": model, **dict(zip(series.fields, values, strict=True))}
    product.kind, product.description = (
        series.description,
        describe(products.catalog, product.config),
    )
    product.part_number = result.part_number or ""
    product.order_number = code if series.ordered_by == "code" else product.part_number
    return product


def pieces(lines: list[OutgoingLine]) -> int:
    return sum(line.result.quantity or 0 for line in lines)


def line_numbers(lines: list[OutgoingLine], most: int = 40) -> str:
    numbers = ", ".join(str(line.number) for line in lines[:most])
    return numbers if len(lines) <= most else f"{numbers} and {len(lines) - most:,} more"


def named_lines(lines: list[OutgoingLine]) -> str:
    return f"line{'s' * (len(lines) > 1)} {line_numbers(lines)}"
