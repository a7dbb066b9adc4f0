"""What became of each row of a file."""

from pydantic import Field

from rvconfig.results import Frozen
from rvconfig.results.questions import Question
from rvconfig.wording import counted


class SkippedRow(Frozen):
    row: int
    reason: str
    text: str


class ColumnUse(Frozen):
    """`use` is what was taken from the column, such as "quantity", or None."""

    column: str
    header: str
    use: str | None


class Summary(Frozen):
    """Accounts for every row: `rows` is the sum of `verdicts` and `skipped`."""

    rows: int
    verdicts: dict[str, int]
    skipped: dict[str, int]
    skipped_rows: tuple[SkippedRow, ...]
    """The rows that were left out of the order, and the first titles, totals and notes."""
    notices: tuple[str, ...]
    columns: tuple[ColumnUse, ...] = ()
    details: dict[str, str] = Field(default_factory=dict)
    """The reference, dates and customer that were taken from the document."""
    questions: tuple[Question, ...] = ()
    """What blocks single lines. Lines with the same doubt share a question."""

    def __str__(self) -> str:
        def listed(counts: dict[str, int]) -> str:
            return ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)

        lines = f"{counted(sum(self.verdicts.values()), 'line')} ({listed(self.verdicts)})"
        skipped = f", {sum(self.skipped.values()):,} skipped ({listed(self.skipped)})"
        return f"{counted(self.rows, 'row')}: {lines}{skipped * bool(self.skipped)}."
