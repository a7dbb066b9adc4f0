"""What a person has already said about single rows, through the reading options."""

from bisect import bisect_right
from collections.abc import Iterable

from rvconfig import limits
from rvconfig.errors import InputError
from rvconfig.reading.options import ReadOptions


class RowList:
    """Rows such as "3,7-9,hidden"."""

    def __init__(self, text: str | None) -> None:
        entries = [entry.strip() for entry in (text or "").split(",") if entry.strip()]
        self.marks = {entry for entry in entries if entry.isalpha()}
        self.runs: list[tuple[int, int]] = []
        pairs = (entry.partition("-") for entry in entries if entry not in self.marks)
        for first, last in sorted(sorted((int(a), int(b or a))) for a, _, b in pairs):
            if self.runs and first <= self.runs[-1][1]:
                first, last = self.runs[-1][0], max(last, self.runs.pop()[1])
            self.runs.append((first, last))

    def __contains__(self, row: int) -> bool:
        at = bisect_right(self.runs, (row, limits.ROWS * 100))
        return at > 0 and row <= self.runs[at - 1][1]


class Settled:
    def __init__(self, options: ReadOptions) -> None:
        self.wanted = options.row_range()
        self.skipped, self.kept = RowList(options.skip_rows), RowList(options.keep_rows)
        self.quantities: dict[int, int] = {}
        for entry in filter(None, (options.quantities or "").split(",")):
            row, count = map(int, entry.split("="))
            if self.quantities.setdefault(row, count) != count or count > limits.QUANTITY:
                raise InputError(
                    f"--quantities: give row {row} one quantity, of at most {limits.QUANTITY:,}."
                )
        entries = (entry.partition("=") for entry in (options.codes or "").split(",") if entry)
        self.codes = {int(row): code for row, _, code in entries}
        if both := self.skipped.marks & self.kept.marks:
            raise InputError(f"The {min(both)} rows cannot be both left out and kept.")
        self._named = [
            *self.skipped.runs,
            *self.kept.runs,
            *((row, row) for row in (*self.quantities, *self.codes)),
        ]

    def is_confirmed(self, row: int) -> bool:
        """Whether a person has said that the row is ordered."""
        confirmed = row in self.kept or row in self.quantities
        if confirmed and row in self.skipped:
            raise InputError(f"Row {row} cannot be both left out and ordered.")
        return confirmed

    def named_in(self, rows: range) -> Iterable[int]:
        for first, last in self._named:
            yield from range(max(first, rows.start), min(last + 1, rows.stop))

    def refuse_rows_past(self, last_row: int, name: str) -> None:
        if past := [first for first, _ in self._named if first > last_row]:
            raise InputError(f"{name} has no row {min(past)}; its last is {last_row}.")
