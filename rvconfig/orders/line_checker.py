"""Check every line of an order source, as a stream."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from rvconfig import limits
from rvconfig.cells import Cells, filled_texts
from rvconfig.codes.product_range import ProductRange
from rvconfig.codes.verdict import check_text
from rvconfig.errors import InputError
from rvconfig.orders.dates import parse_date
from rvconfig.orders.lines import CheckedLine, CheckedLines
from rvconfig.orders.source import LineSource
from rvconfig.results import VERDICTS, Finding, LineResult, Result
from rvconfig.results.summary import SkippedRow, Summary
from rvconfig.sizing.application import Application
from rvconfig.sizing.sizer import Sizer
from rvconfig.wording import counted

Progress = Callable[[int, int], None]
"""Told the rows done and the rows in all, every few thousand rows."""

_REMEMBERED_CODES = 16_384
_REMEMBERED_APPLICATIONS = 64
_LISTED_SKIPS = 20
_PROGRESS_ROWS = 4_096


@dataclass(eq=False)
class SharedResult:
    """One result, shared by every row with the same text."""

    result: Result
    application: Application | None

    def __post_init__(self) -> None:
        self.verdict = self.result.verdict  # Quicker to read than a pydantic field.

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """Verdict, canonical code, reason, suggestion and part number."""
        result = self.result
        # An invalid code gets its best correction; an incomplete one gets every completion.
        suggested = result.suggestions[: None if result.verdict == "incomplete" else 1]
        code = result.code if result.verdict != "invalid" else None
        return (
            result.verdict,
            code or "",
            result.reason,
            ", ".join(suggested),
            result.part_number or "",
        )

    def with_fault(self, fault: Finding) -> "SharedResult":
        findings = (*self.result.findings, fault)
        update = {"verdict": "invalid", "findings": findings}
        return SharedResult(self.result.model_copy(update=update), self.application)


CheckedRow = tuple[int, Cells, SharedResult | str, int | None]
"""Row number, cells, the result or why the row is skipped, and the quantity."""


class LineChecker:
    """Iterate for each line's result; `summary` is complete after the last."""

    def __init__(
        self,
        products: ProductRange,
        sizer_for: Callable[[Application], Sizer],
        source: LineSource,
        application: Application | None = None,
        progress: Progress | None = None,
    ) -> None:
        self._products, self.source = products, source
        self._application, self._progress = application, progress
        self._verdicts: Counter[str] = Counter(dict.fromkeys(VERDICTS, 0))
        self._skipped: Counter[str] = Counter()
        self._skipped_rows: list[SkippedRow] = []
        self._judge = lru_cache(_REMEMBERED_CODES)(self._judged)
        self._sizer = lru_cache(_REMEMBERED_APPLICATIONS)(sizer_for)

    @property
    def summary(self) -> Summary:
        return Summary(
            rows=self._verdicts.total() + self._skipped.total(),
            verdicts=self._verdicts,
            skipped=self._skipped,
            skipped_rows=tuple(self._skipped_rows),
            notices=tuple(self.source.notices),
        )

    def __iter__(self) -> Iterator[LineResult]:
        for row, _, judged, quantity in self.rows():
            if isinstance(judged, SharedResult):
                yield _line_result(judged, row, quantity)

    def _judged(self, code: str, application: Application | None = None) -> SharedResult:
        application = application or self._application
        customer = self.source.details.customer
        if application:
            return SharedResult(self._sizer(application).check(code, customer), application)
        return SharedResult(check_text(self._products, code, customer), None)

    def rows(self, need_quantity: bool = False) -> Iterator[CheckedRow]:
        source, judge, progress = self.source, self._judge, self._progress
        verdicts = dict.fromkeys(VERDICTS, 0)
        self._verdicts, self._skipped, self._skipped_rows = Counter(), Counter(), []
        has_more = source.has_applications
        for row, cells, skipped, code, quantity, fault in source.rows(need_quantity):
            if progress and not row % _PROGRESS_ROWS:
                progress(row, source.shape.row_count)
            if skipped:
                self._skip(row, cells, skipped)
                yield row, cells, skipped, None
                continue
            judged = judge(*source.stored(row, cells, code)) if has_more else judge(code)
            if fault:
                judged = judged.with_fault(fault)
            verdicts[judged.verdict] += 1
            yield row, cells, judged, quantity
        self._verdicts = Counter(verdicts)
        if not self._verdicts.total():
            raise InputError(f"{source.name} holds no order lines.")

    def _skip(self, row: int, cells: Cells, reason: str) -> None:
        self._skipped[reason] += 1
        if reason in ("title", "total", "note") and len(self._skipped_rows) < _LISTED_SKIPS:
            text = " ".join(filled_texts(cells))
            self._skipped_rows.append(SkippedRow(row=row, reason=reason, text=text[:200]))

    def checked_order(self) -> CheckedLines:
        source, lines, undated = self.source, list[CheckedLine](), 0
        for row, cells, judged, quantity in self.rows(need_quantity=True):
            if isinstance(judged, SharedResult):
                if len(lines) == limits.ORDER_LINES:
                    raise InputError(
                        f"{source.name} has more than the limit of {limits.ORDER_LINES:,} lines "
                        "for one order; split it with --rows."
                    )
                written, remark, due = source.texts(cells)
                delivery = parse_date(due)
                if due and not delivery:
                    remark = f"{remark}; Delivery: {due}".lstrip("; ")[: limits.CELL_LENGTH]
                    undated += 1
                result = _line_result(judged, row, quantity)
                lines.append(CheckedLine(result, remark, delivery, judged.application, written))
        if undated:
            source.notices.append(
                f"{counted(undated, 'delivery date')} could not be read for certain and went into "
                "the remark. Write dates as 2027-01-31."
            )
        return CheckedLines(source.details, lines, self.summary, source.inputs)


def _line_result(judged: SharedResult, row: int, quantity: int | None) -> LineResult:
    return LineResult(**judged.result.__dict__, row=row, quantity=quantity)
