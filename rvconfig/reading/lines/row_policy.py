"""What becomes of a row, in a table and in running text alike: by its marks, its doubts, and
what a person has already said about it."""

from bisect import bisect_right
from collections.abc import Iterable

from rvconfig.base import limits
from rvconfig.base.cells import Cells, filled_texts
from rvconfig.errors import InputError
from rvconfig.orders.source import SourceRow
from rvconfig.reading.document import DocumentPart
from rvconfig.reading.lines.doubts import HIDDEN, QUOTED, Doubt, Item, row_fault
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
    """What the reading options say about single rows."""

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


class RowPolicy:
    """In running text one row of the part may give several, so `row` is the number that a person
    sees and answers with, and `source` the part's own."""

    def __init__(self, part: DocumentPart, settled: Settled, has_own_gears: bool) -> None:
        self.part, self.settled = part, settled
        kept, skipped = settled.kept.marks, settled.skipped.marks
        self._drops_quoted = "quoted" not in kept and (has_own_gears or "quoted" in skipped)

    def left_out(self, row: int, source: int, has_gear: bool) -> str | None:
        """Why the row is not read at all."""
        settled, part = self.settled, self.part
        if row not in settled.wanted:
            return "outside --rows"
        if settled.is_confirmed(row):
            return None
        if row in settled.skipped:
            return "left out"
        if source in part.hidden_rows and "hidden" in settled.skipped.marks:
            return "hidden"
        if source in part.quoted_rows and self._drops_quoted:
            return "quoted" if has_gear else "quoted text"
        return None

    def line(
        self, row: int, source: int, cells: Cells, item: Item, place: str, text: str = ""
    ) -> SourceRow:
        settled, part = self.settled, self.part
        count, doubts = settled.quantities.get(row, item.count), item.doubts
        if settled.is_confirmed(row):
            doubts = [d for d in doubts if not count and (d.counts is not None or d.answers)]
        else:
            if item.unsure and item.is_gear and row not in settled.codes:
                counts = (count,) if count else ()
                doubts = [Doubt("row.unsure", " ".join(item.unsure), counts), *doubts]
            for mark, rows in ((HIDDEN, part.hidden_rows), (QUOTED, part.quoted_rows)):
                if source in rows and mark.mark not in settled.kept.marks:
                    doubts = [mark]
        if not doubts:
            return SourceRow(row, cells, None, item.code, count)
        text = text or " ".join(filled_texts(cells))
        fault = row_fault(doubts, row, place, text, count, item.is_gear)
        return SourceRow(row, cells, None, item.code, None, fault)
