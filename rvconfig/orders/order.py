"""An order, as our own order file holds it. docs/order-files.md lists the keys."""

import datetime
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, StrictFloat, StrictInt, ValidationError

from rvconfig.base import limits
from rvconfig.base.wording import encodable
from rvconfig.errors import InputError
from rvconfig.saved.keyed_tables import KeyedTable
from rvconfig.saved.mistakes import problems
from rvconfig.sizing.input.application import Application

FreeText = Annotated[str, Field(max_length=limits.CELL_LENGTH), AfterValidator(encodable)]


def _iso_date(value: object) -> object:
    # Anything else is ambiguous, and pydantic would take a number for a timestamp.
    if isinstance(value, datetime.date) or re.match(r"\d{4}-\d\d-\d\d", str(value)):
        return value
    raise ValueError("write the date as year-month-day, such as 2027-01-31")


Day = Annotated[datetime.date, Field(ge=datetime.date(1900, 3, 1)), BeforeValidator(_iso_date)]
"""Spreadsheets count days wrongly before March 1900."""


OrderKind = Literal["order", "enquiry", "change", "other", "unknown"]


class OrderLine(KeyedTable):
    """A wrong code or quantity is no error here: checking the order reports it on this line."""

    code: FreeText
    quantity: StrictInt | StrictFloat | FreeText | None = None
    remark: FreeText = ""
    delivery_date: Day | None = None
    application: Application | None = None
    other_cells: FreeText = ""
    """What the customer wrote beside the line. The workbook shows it; nothing is taken from it."""


class OrderDetails(KeyedTable):
    customer: FreeText = ""
    reference: FreeText = ""
    date: Day | None = None
    delivery_date: Day | None = None
    supplier: FreeText = ""
    contact: FreeText = ""
    department: FreeText = ""
    email: FreeText = ""
    phone: FreeText = ""
    fax: FreeText = ""


class Order(OrderDetails):
    """Customer, reference, dates and lines."""

    format: Literal[1] = 1
    kind: OrderKind = "order"
    """Of the document that it was read from. Any other than "order" is asked about on export."""
    lines: Annotated[tuple[OrderLine, ...], Field(max_length=limits.ORDER_LINES)]

    def document(self) -> dict[str, Any]:
        """The content of a JSON order file, with each application written out."""
        lines = [
            line.model_dump(mode="json", exclude_defaults=True)
            | ({"application": line.application.document()} if line.application else {})
            for line in self.lines
        ]
        details = self.model_dump(mode="json", exclude_defaults=True, exclude={"lines"})
        return {"format": self.format, **details, "lines": lines}


def with_details(details: OrderDetails, changes: Mapping[str, Any]) -> OrderDetails:
    """A change that is None changes nothing."""
    given = {key: value for key, value in changes.items() if value is not None}
    try:
        return OrderDetails.model_validate(
            details.model_dump(include={*OrderDetails.model_fields}) | given
        )
    except ValidationError as error:
        raise InputError(problems(error)) from None
