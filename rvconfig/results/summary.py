"""What became of each row of a file."""

from typing import Literal

from pydantic import Field

from rvconfig.base.wording import counted
from rvconfig.results import Frozen
from rvconfig.results.questions import Question


class SkippedRow(Frozen):
    row: int
    reason: str
    text: str


class ColumnUse(Frozen):
    """`use` is what was taken from the column, such as "quantity", or None."""

    column: str
    header: str
    use: str | None


DocumentKind = Literal["order", "list", "enquiry", "change", "other", "unknown"]


class Passage(Frozen):
    """Text, or a colour, that a person should look at. `part` names its sheet or attachment."""

    text: str
    place: str
    part: str
    row: int


class Evidence(Frozen):
    """What a document is, and how far its reading can be trusted with nobody looking."""

    kind: DocumentKind = "list"
    kind_evidence: str = ""
    unexplained: tuple[Passage, ...] = ()
    unproved: tuple[str, ...] = ()
    """Each reason why the reading is not proved."""
    not_found: tuple[str, ...] = ()
    """Of an order's reference, customer, date and delivery date."""
    sender: str = ""


class Summary(Evidence):
    """Accounts for every row: `rows` is the sum of `verdicts` and `skipped`."""

    rows: int
    verdicts: dict[str, int]
    skipped: dict[str, int]
    skipped_rows: tuple[SkippedRow, ...]
    """The rows that were left out of the order, and the first titles, totals and notes."""
    notices: tuple[str, ...]
    proved: bool = False
    columns: tuple[ColumnUse, ...] = ()
    details: dict[str, str] = Field(default_factory=dict)
    """The reference, dates and customer that were taken from the document."""
    questions: tuple[Question, ...] = ()
    """What keeps the order, or single lines, from going out. Like doubts share a question."""

    def __str__(self) -> str:
        def listed(counts: dict[str, int]) -> str:
            return ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)

        lines = f"{counted(sum(self.verdicts.values()), 'line')} ({listed(self.verdicts)})"
        skipped = f", {sum(self.skipped.values()):,} skipped ({listed(self.skipped)})"
        return f"{counted(self.rows, 'row')}: {lines}{skipped * bool(self.skipped)}."
