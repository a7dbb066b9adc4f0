"""What checking and writing need from whatever an order was read from."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Protocol

from rvconfig.cells import Cells
from rvconfig.orders.order import OrderDetails
from rvconfig.results import Finding
from rvconfig.sizing.application import Application

ADDED_COLUMNS = ("verdict", "canonical_code", "reason", "suggestion", "part_number")
"""What a checked file has after the customer's own columns."""

SourceRow = tuple[int, Cells, str | None, str, int | None, Finding | None]
"""Row number, cells, why it is skipped, code text, quantity, and the row's own fault.

A plain tuple, because a file may have millions.
"""


class TableShape(NamedTuple):
    """Where things stand in the customer's table. Rows count from 1, columns from 0."""

    width: int
    header_row: int | None
    header: Cells
    code: int
    quantity: int | None
    delimiter: str | None
    row_count: int


class LineTexts(NamedTuple):
    """What a line says beside its code, as it was written."""

    quantity: str
    remark: str
    delivery: str


class LineSource(Protocol):
    name: str
    details: OrderDetails
    notices: list[str]

    @property
    def shape(self) -> TableShape: ...

    @property
    def inputs(self) -> list[Path]:
        """The other files that were read for it."""

    @property
    def has_applications(self) -> bool:
        """Whether `stored` can say more about a line than its code does."""

    def rows(self, need_quantity: bool) -> Iterator[SourceRow]: ...

    def stored(self, row: int, cells: Cells, code: str) -> tuple[str, Application | None]:
        """A line's original text and its own application."""

    def texts(self, cells: Cells) -> LineTexts: ...
