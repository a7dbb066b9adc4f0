"""An order that may go out, with what every output needs to know about its lines."""

import datetime
from dataclasses import dataclass
from typing import Any

from rvconfig.catalog.meanings import describe
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.explaining import config_of
from rvconfig.codes.product_range import ProductRange
from rvconfig.errors import OrderError
from rvconfig.orders.lines import CheckedLines
from rvconfig.orders.order import OrderDetails
from rvconfig.results import LineResult
from rvconfig.sizing.application import Application

_DEFAULT_SUPPLIER = "Nabtesco"


@dataclass
class Line:
    number: int
    result: LineResult
    config: Config
    """Empty for a line of a draft that cannot be ordered."""
    description: str
    order_number: str
    """The body part number, or the code where the catalog has no part numbers."""
    quantity: int | str
    remark: str
    delivery_date: datetime.date | None
    application: Application | None
    other_cells: str

    @property
    def code(self) -> str:
        """A line that cannot be ordered is shown as it was written."""
        return str(self.result.code) if self.config else self.result.input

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
        return " ".join(filter(None, [result.reason, *fix, *on_parts]))


@dataclass
class Outgoing:
    catalog: Catalog
    details: OrderDetails
    date: datetime.date
    lines: list[Line]

    @property
    def is_draft(self) -> bool:
        return not all(line.config for line in self.lines)

    @property
    def supplier(self) -> str:
        return self.details.supplier or _DEFAULT_SUPPLIER

    def detail_values(self) -> dict[str, Any]:
        return {**dict(self.details), "date": self.date}

    def delivery_date(self, line: Line) -> datetime.date | None:
        return line.delivery_date or self.details.delivery_date


def outgoing(
    products: ProductRange, order: CheckedLines, accepted: tuple[str, ...], remedy: str
) -> Outgoing:
    """Raises OrderError with every line whose verdict is not `accepted`."""
    if stopped := [line.result for line in order.lines if line.result.verdict not in accepted]:
        raise OrderError(stopped, remedy)
    catalog, lines = products.catalog, []
    for number, (result, remark, delivery, application, written, other) in enumerate(
        order.lines, 1
    ):
        config = config_of(products, str(result.code)) if result.orderable else {}
        by_code = config and catalog.series_of(config["model"]).ordered_by == "code"
        lines.append(
            Line(
                number,
                result,
                config,
                describe(catalog, config) if config else "",
                (result.code if by_code else result.part_number if config else None) or "",
                result.quantity or written,
                remark,
                delivery,
                application,
                other,
            )
        )
    return Outgoing(catalog, order.details, order.details.date or datetime.date.today(), lines)


def pieces(lines: list[Line]) -> int:
    return sum(line.result.quantity or 0 for line in lines)


def line_numbers(lines: list[Line], most: int = 40) -> str:
    numbers = ", ".join(str(line.number) for line in lines[:most])
    return numbers if len(lines) <= most else f"{numbers} and {len(lines) - most:,} more"
