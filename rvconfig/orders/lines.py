"""An order whose lines have been checked."""

import datetime
from pathlib import Path
from typing import NamedTuple

from rvconfig.errors import QuestionError
from rvconfig.orders.order import Order, OrderDetails, OrderKind, OrderLine
from rvconfig.results.lines import LineResult
from rvconfig.results.questions import Answer, settled_by
from rvconfig.results.summary import Summary
from rvconfig.sizing.input.application import Application


class CheckedLine(NamedTuple):
    result: LineResult
    remark: str
    delivery_date: datetime.date | None
    application: Application | None
    written_quantity: str
    other_cells: str = ""
    """What the customer wrote beside the line that nothing was taken from."""


class CheckedLines(NamedTuple):
    details: OrderDetails
    lines: list[CheckedLine]
    summary: Summary
    inputs: list[Path]
    """The application files that were read."""
    name: str = "order"
    is_unattended: bool = False
    """Nobody is looking, so only a proved reading may go out."""

    @property
    def kind(self) -> OrderKind:
        """An order file keeps it, so that saving a document does not turn it into an order."""
        kind = self.summary.kind
        if not any(question.rule.startswith("document.") for question in self.summary.questions):
            return "order"
        return "other" if kind == "order" or kind == "list" else kind

    def refuse_if_in_doubt(self, *, may_be_enquiry: bool = False) -> None:
        """Raises QuestionError unless the document as a whole may go out."""
        summary = self.summary
        lets_enquiry_pass = may_be_enquiry and summary.kind == "enquiry"
        questions = [
            question
            for question in summary.questions
            if question.rule.startswith("document.")
            and not (lets_enquiry_pass and question.rule == "document.kind")
        ]
        if questions:
            raise QuestionError(questions)
        self.refuse_if_unproved()

    def refuse_if_unproved(self) -> None:
        if self.is_unattended and not self.summary.proved:
            look = Answer(label="Look at it, and go on", option="unattended", value="false")
            question = settled_by(
                look,
                rule="document.unproved",
                cause=f"Its reading is not proved. {' '.join(self.summary.unproved)}",
                place=self.name,
                samples=tuple(passage.text for passage in self.summary.unexplained[:3]),
            )
            raise QuestionError([question])

    def as_order(self) -> Order:
        lines = [
            OrderLine(
                code=line.result.input,
                quantity=line.result.quantity or line.written_quantity or None,
                remark=line.remark,
                delivery_date=line.delivery_date,
                application=line.application,
                other_cells=line.other_cells,
            )
            for line in self.lines
        ]
        return Order(
            **self.details.model_dump(include={*OrderDetails.model_fields}),
            kind=self.kind,
            lines=tuple(lines),
        )
