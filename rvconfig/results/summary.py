"""What became of each row of a file."""

from rvconfig.results import Frozen
from rvconfig.wording import counted


class SkippedRow(Frozen):
    row: int
    reason: str
    text: str


class Summary(Frozen):
    """Accounts for every row: `rows` is the sum of `verdicts` and `skipped`."""

    rows: int
    verdicts: dict[str, int]
    skipped: dict[str, int]
    skipped_rows: tuple[SkippedRow, ...]
    """The first few skipped rows that hold something."""
    notices: tuple[str, ...]

    def __str__(self) -> str:
        def listed(counts: dict[str, int]) -> str:
            return ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)

        lines = f"{counted(sum(self.verdicts.values()), 'line')} ({listed(self.verdicts)})"
        skipped = f", {sum(self.skipped.values()):,} skipped ({listed(self.skipped)})"
        return f"{counted(self.rows, 'row')}: {lines}{skipped * bool(self.skipped)}."
