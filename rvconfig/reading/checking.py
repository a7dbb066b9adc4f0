"""Check every line of an order source, as a stream."""

import datetime
import json
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from rvconfig import limits
from rvconfig.errors import InputError
from rvconfig.reading.dates import parse_date
from rvconfig.reading.grid import Cells, ReadOptions, filled_texts, text_at
from rvconfig.reading.opening import OrderTable
from rvconfig.reading.order import Order, OrderDetails, OrderLine
from rvconfig.reading.rows import RowSorter
from rvconfig.results import VERDICTS, Finding, Frozen, LineResult, Result
from rvconfig.sizing.application import Application, load_application
from rvconfig.verdicts.checker import check_text
from rvconfig.verdicts.knowledge import Knowledge
from rvconfig.verdicts.suiting import Suiting
from rvconfig.wording import counted

Progress = Callable[[int, int], None]
"""Told the rows done and the rows in all, every few thousand rows."""

_REMEMBERED_CODES = 16_384
_REMEMBERED_APPLICATIONS = 64
_LISTED_SKIPS = 20
_PROGRESS_ROWS = 4_096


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


@dataclass(eq=False)
class Judged:
    """One result, shared by every row with the same text."""

    result: Result
    application: Application | None

    def __post_init__(self) -> None:
        self.verdict = self.result.verdict  # Quicker to read than a pydantic field.

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """Verdict, canonical code, reason, suggestion and part number."""
        result = self.result
        # Of the ways to finish a code, the first is no likelier than the others.
        suggested = result.suggestions[: None if result.verdict == "incomplete" else 1]
        code = result.code if result.verdict != "invalid" else None
        return (
            result.verdict,
            code or "",
            result.reason,
            ", ".join(suggested),
            result.part_number or "",
        )

    def with_fault(self, fault: Finding) -> "Judged":
        findings = (*self.result.findings, fault)
        update = {"verdict": "invalid", "findings": findings}
        return Judged(self.result.model_copy(update=update), self.application)


CheckedRow = tuple[int, Cells, Judged | str, int | None]
"""Row number, cells, the result or why the row is skipped, and the quantity."""


class CheckedLine(NamedTuple):
    result: LineResult
    remark: str
    delivery_date: datetime.date | None
    application: Application | None
    written_quantity: str


class CheckedLines(NamedTuple):
    details: OrderDetails
    lines: list[CheckedLine]
    summary: Summary
    inputs: list[Path]
    """The application files that were read."""

    def as_order(self) -> Order:
        lines = [
            OrderLine(
                code=line.result.input,
                quantity=line.result.quantity or line.written_quantity or None,
                remark=line.remark,
                delivery_date=line.delivery_date,
                application=line.application,
            )
            for line in self.lines
        ]
        return Order(
            **self.details.model_dump(include={*OrderDetails.model_fields}), lines=tuple(lines)
        )


class FileChecker:
    """Iterate for each line's result; `summary` is complete after the last."""

    def __init__(
        self,
        knowledge: Knowledge,
        table: OrderTable,
        options: ReadOptions,
        application: Application | None = None,
        progress: Progress | None = None,
    ) -> None:
        self._knowledge, self.table, self._options = knowledge, table, options
        self._application, self._progress = application, progress
        self._application_at = table.layout.column("application")
        self._verdicts: Counter[str] = Counter(dict.fromkeys(VERDICTS, 0))
        self._skipped: Counter[str] = Counter()
        self._skipped_rows: list[SkippedRow] = []
        self._judge = lru_cache(_REMEMBERED_CODES)(self._judged)
        self._fit = lru_cache(_REMEMBERED_APPLICATIONS)(lambda given: Suiting(knowledge, given))
        self._stored = lru_cache(_REMEMBERED_APPLICATIONS)(
            lambda text: load_application(json.loads(text))
        )

    @property
    def summary(self) -> Summary:
        return Summary(
            rows=self._verdicts.total() + self._skipped.total(),
            verdicts=self._verdicts,
            skipped=self._skipped,
            skipped_rows=tuple(self._skipped_rows),
            notices=tuple(self.table.notices),
        )

    def __iter__(self) -> Iterator[LineResult]:
        for row, _, judged, quantity in self.rows():
            if isinstance(judged, Judged):
                yield _line_result(judged, row, quantity)

    def _judged(self, code: str, application: Application | None = None) -> Judged:
        application = application or self._application
        fit = self._fit(application) if application else None
        return Judged(check_text(self._knowledge, code, fit), application)

    def rows(self, need_quantity: bool = False) -> Iterator[CheckedRow]:
        table, judge, progress = self.table, self._judge, self._progress
        verdicts = dict.fromkeys(VERDICTS, 0)
        self._verdicts, self._skipped, self._skipped_rows = Counter(), Counter(), []
        has_more = bool(table.record_of) or self._application_at is not None
        sorter = RowSorter(self._knowledge, table, self._options, need_quantity)
        for row, cells, skipped, code, quantity, fault in sorter:
            if progress and not row % _PROGRESS_ROWS:
                progress(row, table.grid.row_count)
            if skipped:
                self._skip(row, cells, skipped)
                yield row, cells, skipped, None
                continue
            judged = judge(*self._as_stored(row, cells, code)) if has_more else judge(code)
            if fault:
                judged = judged.with_fault(fault)
            verdicts[judged.verdict] += 1
            yield row, cells, judged, quantity
        self._verdicts = Counter(verdicts)
        if not self._verdicts.total():
            raise InputError(f"{table.name} holds no order lines.")

    def _skip(self, row: int, cells: Cells, reason: str) -> None:
        self._skipped[reason] += 1
        if reason in ("title", "total", "note") and len(self._skipped_rows) < _LISTED_SKIPS:
            text = " ".join(filled_texts(cells))
            self._skipped_rows.append(SkippedRow(row=row, reason=reason, text=text[:200]))

    def _as_stored(self, row: int, cells: Cells, code: str) -> tuple[str, Application | None]:
        """A line's original text and its own application."""
        table = self.table
        if table.record_of is None:
            # Customers also use this header for words such as "welding robot".
            name = text_at(cells, self._application_at)
            is_file = name.lower().endswith((".toml", ".json"))
            return code, table.files.load(name, f"{table.name}, row {row}") if is_file else None
        record = table.record_of(row, cells)
        stored = record.get("application")
        if stored is not None and not isinstance(stored, Application):
            # Never a path: a workbook may come from anyone.
            stored = self._stored(json.dumps(stored if isinstance(stored, dict) else {}))
        return str(record.get("input", code)) if record.get("shown") == code else code, stored

    def checked_order(self) -> CheckedLines:
        table, lines, undated = self.table, list[CheckedLine](), 0
        remark_at, delivery_at = table.layout.column("remark"), table.layout.column("delivery")
        for row, cells, judged, quantity in self.rows(need_quantity=True):
            if isinstance(judged, Judged):
                if len(lines) == limits.ORDER_LINES:
                    raise InputError(
                        f"{table.name} has more than the limit of {limits.ORDER_LINES:,} lines "
                        "for one order; split it with --rows."
                    )
                remark, due = text_at(cells, remark_at), text_at(cells, delivery_at)
                delivery = parse_date(due)
                if due and not delivery:
                    remark = f"{remark}; Delivery: {due}".lstrip("; ")[: limits.CELL_LENGTH]
                    undated += 1
                result = _line_result(judged, row, quantity)
                written = text_at(cells, table.layout.quantity)
                lines.append(CheckedLine(result, remark, delivery, judged.application, written))
        if undated:
            table.notices.append(
                f"{counted(undated, 'delivery date')} could not be read for certain and went into "
                "the remark. Write dates as 2027-01-31."
            )
        return CheckedLines(table.details, lines, self.summary, list(table.files.loaded))


def _line_result(judged: Judged, row: int, quantity: int | None) -> LineResult:
    return LineResult(**judged.result.__dict__, row=row, quantity=quantity)
