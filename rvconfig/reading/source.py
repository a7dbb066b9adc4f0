"""A document as it has been read: the source of an order's lines."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from rvconfig.base import limits
from rvconfig.base.cells import Cells, text_at
from rvconfig.forms.order_sheet import LineRecord
from rvconfig.orders.dates import parse_date
from rvconfig.orders.order import OrderDetails
from rvconfig.orders.source import LineTexts, SourceRow, TableShape
from rvconfig.reading.application_files import APPLICATION_SUFFIXES, ApplicationFiles
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.evidence.account import Account
from rvconfig.reading.lines.recognizer import Likeness
from rvconfig.results.questions import Answer, Question, settled_by
from rvconfig.results.summary import Evidence
from rvconfig.sizing.input.application import Application, load_application

_REMEMBERED_APPLICATIONS = 64
_NO_ORDER = {
    "enquiry": "It looks like an enquiry.",
    "change": "It looks like a change to an order.",
    "other": "It looks like another kind of document.",
    "unknown": "It does not show that it is one.",
}


@dataclass
class Reading:
    name: str
    table: Arrangement
    files: ApplicationFiles
    evidence: Evidence
    details: OrderDetails = field(default_factory=OrderDetails)
    details_taken: dict[str, str] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    account: Account | None = None
    """Of a customer's document."""
    record_of: Callable[[int, Cells], LineRecord] | None = None
    """For our own formats: what is stored about a row beside its cells."""

    def __post_init__(self) -> None:
        layout, part = self.table.layout, self.table.part
        self.notices, header = layout.notices, layout.header
        self.is_unattended = self.table.options.unattended
        self.shape = TableShape(
            width=layout.width,
            header_row=max(header.rows, default=None),
            header=[*header.titles],
            code=layout.code.joined[0],
            quantity=next(iter(layout.quantity.indexes), None),
            delimiter=part.delimiter,
            row_count=part.row_count,
            columns=self.table.columns(),
        )
        self._application_at = layout.column("application")
        self._stored = lru_cache(_REMEMBERED_APPLICATIONS)(
            lambda text: load_application(json.loads(text))
        )
        if doubt := _NO_ORDER.get(self.evidence.kind):
            yes = Answer(label="Yes, it is a new order", option="as_order", value="true")
            question = settled_by(
                yes,
                rule="document.kind",
                cause=f"Is this a new order? {doubt} {self.evidence.kind_evidence}",
                place=self.name,
            )
            self.questions.insert(0, question)
        reasons = (
            question.cause.removeprefix("Is this a new order? ") for question in self.questions
        )
        update = {"unproved": (*reasons, *self.evidence.unproved)}
        self.evidence = self.evidence.model_copy(update=update)

    @property
    def inputs(self) -> list[Path]:
        return list(self.files.loaded)

    @property
    def has_applications(self) -> bool:
        return bool(self.record_of) or self._application_at is not None

    def batches(self, need_quantity: bool) -> Iterator[list[SourceRow]]:
        if self.account:
            return self.table.batches(need_quantity, self.account.objection)
        return self.table.batches(need_quantity)

    def place(self, row: int) -> str:
        return self.table.place(row)

    def texts(self, row: int, cells: Cells) -> LineTexts:
        layout = self.table.layout

        def joined(indexes: list[int], sign: str) -> str:
            return sign.join(filter(None, (text_at(cells, index) for index in indexes)))

        due = text_at(cells, layout.column("delivery"))
        return LineTexts(
            joined([*layout.quantity.indexes], f" {layout.quantity.sign} "),
            joined(layout.columns("remark"), "; ")[: limits.CELL_LENGTH],
            *(self.account.dates.of(row, cells) if self.account else (due, parse_date(due))),
            self._other_cells(row, cells)[: limits.CELL_LENGTH],
        )

    def _other_cells(self, row: int, cells: Cells) -> str:
        """All that does not go into the line, so that it stays in sight."""
        layout = self.table.layout
        if self.table.is_prose or layout.is_own:
            return text_at(cells, 0 if self.table.is_prose else layout.column("other cells"))
        taken = ("code", "quantity", "remark", "delivery", "reference", "date", "customer")
        shown = [
            f"{title}: {text}" if (title := " ".join(layout.header.title(index).split())) else text
            for index in range(len(cells))
            if (text := text_at(cells, index))
            and layout.use_of(index) not in taken
            and not layout.header.is_added(index)
        ]
        known, written = self.table.sample.known, layout.code.written(cells)
        is_trimmed = (
            known.likeness[written] == Likeness.MENTION and known.code_alone[written] != written
        )
        if is_trimmed or row in self.table.sample.settled.codes:
            shown.insert(0, f"Written as: {written.strip()}")
        return "; ".join(
            [
                *shown,
                *(f"Comment: {text}" for text in self.table.part.comments.get(row, {}).values()),
            ]
        )

    def stored(self, row: int, cells: Cells, code: str) -> tuple[str, Application | None]:
        if self.record_of is None:
            # Customers also use this header for words such as "welding robot".
            name = text_at(cells, self._application_at)
            is_file = name.lower().endswith(APPLICATION_SUFFIXES)
            return code, self.files.load(name, f"{self.name}, row {row}") if is_file else None
        record = self.record_of(row, cells)
        stored = record.get("application")
        if stored is not None and not isinstance(stored, Application):
            # Never a path: a workbook may come from anyone.
            stored = self._stored(json.dumps(stored if isinstance(stored, dict) else {}))
        return str(record.get("input", code)) if record.get("shown") == code else code, stored
