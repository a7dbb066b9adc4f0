"""Check every line of an order source, as a stream."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from operator import attrgetter

from rvconfig.base import limits
from rvconfig.base.cells import Cells, filled_texts
from rvconfig.base.memo import Memo
from rvconfig.base.wording import counted
from rvconfig.codes.judging.verdict import check_text
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.errors import InputError
from rvconfig.orders.lines import CheckedLine, CheckedLines
from rvconfig.orders.question_list import QuestionList
from rvconfig.orders.source import LEFT_OUT, NOT_LINES, LineSource, RowFault, SourceRow
from rvconfig.results import VERDICTS, Result
from rvconfig.results.lines import LineResult
from rvconfig.results.questions import Question
from rvconfig.results.summary import SkippedRow, Summary
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.selection.sizer import Sizer

Progress = Callable[[int, int], None]
"""Told the rows done and the rows in all, every few thousand rows."""

_REMEMBERED_APPLICATIONS = 64
_LISTED = ((LEFT_OUT, 1_000), (NOT_LINES, 20))
_PROGRESS_ROWS = 4_096


class RowOutcome:
    """A line's result, or why the row is skipped. Rows with the same text share one."""

    def __init__(
        self,
        result: Result | None,
        application: Application | None = None,
        question: Question | None = None,
        skipped: str = "",
    ) -> None:
        self.result, self.application, self.question = result, application, question
        self.counted_as = result.verdict if result else skipped

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """Verdict, canonical code, reason, suggestion and part number."""
        result = self.result
        if result is None:
            is_empty = self.counted_as == "empty"
            return ("",) * 5 if is_empty else ("skipped", "", f"{self.counted_as} row", "", "")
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

    def blocked_by(self, fault: RowFault) -> "RowOutcome":
        assert self.result
        # A note was never meant as a code, so it is no news that it is none.
        own = () if fault.finding.rule == "row.note" else self.result.findings
        update = {"verdict": "invalid", "findings": (*own, fault.finding)}
        return RowOutcome(self.result.model_copy(update=update), self.application, fault.question)


CheckedBatch = tuple[list[SourceRow], list[RowOutcome]]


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
        self.products, self.source = products, source
        self._application, self._progress = application, progress
        self._sizer = lru_cache(_REMEMBERED_APPLICATIONS)(sizer_for)
        self._by_code: Memo[str, RowOutcome] = Memo(lambda code: self._checked((code, None)))
        self._by_line = Memo(self._checked)
        self._by_reason: Memo[str, RowOutcome] = Memo(lambda why: RowOutcome(None, skipped=why))
        self._start_counting()

    def _start_counting(self) -> None:
        self._counts: Counter[str] = Counter()
        self._skipped_rows: list[SkippedRow] = []
        self._listed: Counter[frozenset[str]] = Counter()
        self._questions = QuestionList()

    @property
    def summary(self) -> Summary:
        source, questions = self.source, self._questions.gathered()
        unproved = source.evidence.unproved
        if questions:
            unproved += (f"{counted(len(questions), 'question')} on its lines must be answered.",)
        return Summary(
            **source.evidence.__dict__ | {"unproved": unproved, "proved": not unproved},
            rows=self._counts.total(),
            verdicts={verdict: self._counts[verdict] for verdict in VERDICTS},
            skipped={why: count for why, count in self._counts.items() if why not in VERDICTS},
            skipped_rows=tuple(self._skipped_rows),
            notices=tuple(self.source.notices),
            columns=self.source.shape.columns,
            details=self.source.details_taken,
            questions=(*source.questions, *questions),
        )

    def __iter__(self) -> Iterator[LineResult]:
        return (line for _, _, line in self.rows() if line)

    def rows(
        self, need_quantity: bool = False
    ) -> Iterator[tuple[SourceRow, RowOutcome, LineResult | None]]:
        for batch in self.batches(need_quantity):
            for row, outcome in zip(*batch, strict=True):
                line = (
                    None
                    if outcome.result is None
                    else LineResult(
                        **outcome.result.__dict__,
                        row=row.number,
                        quantity=row.quantity,
                        place=self.source.place(row.number),
                        question=outcome.question,
                    )
                )
                yield row, outcome, line

    def batches(self, need_quantity: bool = False) -> Iterator[CheckedBatch]:
        source, by_code, told = self.source, self._by_code, 0
        has_applications = source.has_applications
        self._start_counting()
        for rows in source.batches(need_quantity):
            outcomes = [
                self._outcome(row)
                if row.skipped or row.fault or has_applications
                else by_code[row.code]
                for row in rows
            ]
            self._counts.update(map(attrgetter("counted_as"), outcomes))
            done = self._counts.total() // _PROGRESS_ROWS * _PROGRESS_ROWS
            if self._progress and done > told:
                self._progress(told := done, source.shape.row_count)
            yield rows, outcomes
        if not any(self._counts[verdict] for verdict in VERDICTS):
            left_out = [
                f"{count:,} {why}" for why, count in self._counts.items() if why in LEFT_OUT
            ]
            but = f" besides those left out ({', '.join(left_out)})" * bool(left_out)
            raise InputError(f"{source.name} holds no order lines{but}.")

    def _checked(self, line: tuple[str, Application | None]) -> RowOutcome:
        code, application = line[0], line[1] or self._application
        customer = self.source.details.customer
        if application:
            sizer = self._sizer(application)
            return RowOutcome(sizer.check(code, customer), sizer.application)
        return RowOutcome(check_text(self.products, code, customer))

    def _outcome(self, row: SourceRow) -> RowOutcome:
        number, cells, skipped, code, _, fault = row
        if skipped:
            self._list_skipped(number, cells, skipped)
            return self._by_reason[skipped]
        outcome = self._by_line[self.source.stored(number, cells, code)]
        if fault is None:
            return outcome
        self._questions.add(fault.question)
        return outcome.blocked_by(fault)

    def _list_skipped(self, row: int, cells: Cells, reason: str) -> None:
        for reasons, most in _LISTED:
            if reason in reasons and self._listed[reasons] < most:
                self._listed[reasons] += 1
                text = " ".join(filled_texts(cells))
                self._skipped_rows.append(SkippedRow(row=row, reason=reason, text=text[:200]))

    def checked_order(self) -> CheckedLines:
        source, lines, undated = self.source, list[CheckedLine](), 0
        for (number, cells, skipped, *_), outcome, result in self.rows(need_quantity=True):
            if skipped == "description" and lines:
                more = _joined(lines[-1].other_cells, " ".join(filled_texts(cells)))
                lines[-1] = lines[-1]._replace(other_cells=more)
            if result is None:
                continue
            if len(lines) == limits.ORDER_LINES:
                raise InputError(
                    f"{source.name} has more than the limit of {limits.ORDER_LINES:,} lines "
                    "for one order; split it with --rows."
                )
            written, remark, due, delivery, other_cells = source.texts(number, cells)
            if due and not delivery:
                remark = remark if due in remark else _joined(remark, f"Delivery: {due}")
                undated += 1
            if (
                result.question
                and result.question.rule != "row.other-goods"
                and written
                and not written.endswith("?")
            ):
                # The mark keeps the line blocked in a draft or an order file that is read again.
                written = f"{written[:100]}?"
                other_cells = _joined(other_cells, f"In doubt: {result.question.cause}")
            lines.append(
                CheckedLine(result, remark, delivery, outcome.application, written, other_cells)
            )
        summary = self.summary
        if undated:
            notice = (
                f"{counted(undated, 'delivery date')} could not be read for certain and went into "
                "the remark. Write dates as 2027-01-31."
            )
            summary = summary.model_copy(update={"notices": (*summary.notices, notice)})
        return CheckedLines(
            source.details, lines, summary, source.inputs, source.name, source.is_unattended
        )


def _joined(first: str, second: str) -> str:
    return "; ".join(filter(None, (first, second)))[: limits.CELL_LENGTH]
