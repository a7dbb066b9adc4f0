"""What checking and writing need from whatever an order was read from."""

import datetime
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Protocol

from rvconfig.base.cells import Cells
from rvconfig.orders.order import OrderDetails
from rvconfig.results import Finding
from rvconfig.results.questions import Question
from rvconfig.results.summary import ColumnUse, Evidence
from rvconfig.sizing.input.application import Application

ADDED_COLUMNS = ("verdict", "canonical_code", "reason", "suggestion", "part_number")
"""What a checked file has after the customer's own columns."""

LEFT_OUT = frozenset({"cancelled", "struck out", "hidden", "quoted", "other goods", "left out"})
"""The reasons to skip a row that looks like a line. The summary lists such rows."""
NOT_LINES = frozenset({"title", "subject", "total", "carried forward", "note", "description"})
"""The reasons to skip a row that holds something else. The summary lists the first of them."""


class RowFault(NamedTuple):
    """What blocks a line, whatever its code is."""

    finding: Finding
    question: Question


class SourceRow(NamedTuple):
    """What became of one row of a file: a line, or a row that is skipped."""

    number: int
    cells: Cells
    skipped: str | None = None
    """Why it is no line."""
    code: str = ""
    quantity: int | None = None
    fault: RowFault | None = None


class TableShape(NamedTuple):
    """Where things stand in the customer's table. Rows count from 1, columns from 0."""

    width: int
    header_row: int | None
    header: Cells
    code: int
    quantity: int | None
    delimiter: str | None
    row_count: int
    columns: tuple[ColumnUse, ...]


class LineTexts(NamedTuple):
    """What a line says beside its code, as it was written."""

    quantity: str
    remark: str
    delivery: str
    day: datetime.date | None
    """Of the delivery, if it is certain."""
    other_cells: str


class LineSource(Protocol):
    name: str
    details: OrderDetails
    details_taken: dict[str, str]
    """Those that were found in a customer's document."""
    evidence: Evidence
    questions: list[Question]
    """About the document as a whole. They keep the order from going out."""
    notices: list[str]
    is_unattended: bool

    @property
    def shape(self) -> TableShape: ...

    @property
    def inputs(self) -> list[Path]:
        """The other files that were read for it."""

    @property
    def has_applications(self) -> bool:
        """Whether `stored` can say more about a line than its code does."""

    def batches(self, need_quantity: bool) -> Iterator[list[SourceRow]]:
        """Every row, in order."""

    def stored(self, row: int, cells: Cells, code: str) -> tuple[str, Application | None]:
        """A line's original text and its own application."""

    def texts(self, row: int, cells: Cells) -> LineTexts: ...

    def place(self, row: int) -> str:
        """Empty where the row's number says it."""
