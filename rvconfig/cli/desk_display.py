"""A desk's orders, batches and memory as text for a terminal. What a person must do comes first."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from rvconfig.base.wording import all_of, counted, either, printable, quoted
from rvconfig.cli import display
from rvconfig.cli.streams import notice, print_json
from rvconfig.cli.terminal_tables import print_table

if TYPE_CHECKING:
    from rvconfig.desk.records import Approval, Batch, DeskEntry, DeskOrder, Dispatch, Lesson

_RANK = ("waiting", "ready", "exported", "closed")
_LISTED_REASONS = 3
_REASON_LENGTH = 240
_LISTED_LINES = 200


def _say(text: str) -> None:
    print(printable(text))


def _head(entry: DeskEntry, width: int = 0) -> str:
    state = f"{entry.state} in batch {entry.batch}" if entry.batch else entry.state
    kind = f"[{entry.kind}]" * (entry.kind in ("enquiry", "change", "other"))
    names = ", ".join(filter(None, [entry.customer, entry.reference]))
    return "  ".join(filter(None, [f"{entry.id:>{width}}", f"{state:<7}", names, entry.file, kind]))


def print_entries(entries: Sequence[DeskEntry], as_json: bool = False) -> None:
    if as_json:
        for entry in sorted(entries, key=lambda entry: entry.id):
            print_json(entry)
        return
    width = max((len(str(entry.id)) for entry in entries), default=0)
    for entry in sorted(entries, key=lambda entry: (_RANK.index(entry.state), entry.id)):
        _say(_head(entry, width))
        more = len(entry.reasons) - _LISTED_REASONS
        for reason in (*entry.reasons[:_LISTED_REASONS], *[f"And {more} more."] * (more > 0)):
            cut = "..." * (len(reason) > _REASON_LENGTH)
            _say(f"{'':{width}}    {reason[:_REASON_LENGTH]}{cut}")


def outlook(counts: Mapping[str, int]) -> str:
    told = f"{counts['waiting']:,} waiting, {counts['ready']:,} ready."
    if counts["waiting"]:
        return f"{told} Next: desk show ID, then desk approve ID or desk close ID."
    return f"{told} Next: desk export." if counts["ready"] else told


def _print_open(order: DeskOrder) -> None:
    """The reasons, with the flags that settle them."""
    for reason in order.reasons:
        if not any(reason.endswith(question.cause) for question in order.questions):
            _say(f"  {reason}")
    if order.state != "waiting":
        return
    if order.questions:
        print(display.questions_text(order.questions))
    remedies = {
        "--customer NAME": not order.customer,
        "--codes ROW=CODE or --skip-rows ROW": any(
            not line.orderable and not line.question for line in order.results
        ),
        "--accept-review": any("needs review" in reason for reason in order.reasons),
        "an answer to each question": bool(order.questions),
    }
    if repeats := [repeat for repeat in order.repeats if not repeat.accepted]:
        can_replace = {repeat.state for repeat in repeats} <= {"ready", "waiting"}
        instead = f"--replace (instead of {all_of(str(repeat.id) for repeat in repeats)})"
        remedies[either([instead] * can_replace + ["--accept-repeat (as well)"])] = True
    needed = "; ".join(remedy for remedy, is_due in remedies.items() if is_due)
    if order.order or order.questions:
        print(f"To order it: desk approve {order.id}" + f", with {needed}" * bool(needed))
    print(f"If it is not to be ordered: desk close {order.id}")


def _print_lines(order: DeskOrder) -> None:
    if not order.order:
        return
    dates = [
        f"{label} {order.order[key]}"
        for key, label in (("date", "Dated"), ("delivery_date", "Delivery"))
        if key in order.order
    ]
    if dates:
        print(f"{'. '.join(dates)}.")
    rows = [
        (
            f"row {result.row}",
            f"{result.quantity or '?'} ×",
            (result.code if result.orderable else None) or result.input[:60],
            "in question" if result.question else result.verdict,
            line.get("delivery_date", ""),
            line.get("remark", "")[:60],
        )
        for result, line in zip(order.results, order.order["lines"], strict=True)
    ]
    print_table(rows[:_LISTED_LINES], right=[1])
    if more := rows[_LISTED_LINES:]:
        print(f"  And {len(more):,} more lines.")
    for result in order.results[:_LISTED_LINES]:
        if result.suggestions and not (result.orderable or result.question):
            _say(f"Row {result.row} may be {either(result.suggestions, 8)}.")


def print_order(order: DeskOrder) -> None:
    _say(_head(order))
    _print_open(order)
    if order.order:
        print()
    _print_lines(order)
    for repeat in order.repeats:
        if repeat.differences:
            first, later = sorted([order.id, repeat.id])
            print(f"From order {first} to order {later}:")
            for difference in repeat.differences:
                _say(f"  {difference}")
    if order.summary:
        told = order.summary.model_copy(update={"unexplained": (), "columns": (), "details": {}})
        if remarks := display.summary_remarks(told, order.details):
            print(remarks)
    for text in order.recalled:
        _say(f"From memory: {text}")
    print(f"\nHistory (version {order.version}):")
    print_table([(_time(event.at), event.text) for event in order.history])


def _time(stamp: str) -> str:
    return stamp[:16].replace("T", " ")


def print_approval(approval: Approval) -> None:
    order = approval.order
    _say(_head(order))
    if order.state != "ready":
        print("Still open:")
    _print_open(order)
    if order.state == "ready":
        _print_lines(order)
        for passage in order.unexplained:
            _say(f"Passed over, {passage.place}: {quoted(passage.text, 200)}")
        if order.summary:
            for row in order.summary.skipped_rows:
                if row.reason in ("other goods", "left out"):
                    _say(f"Left out, row {row.row}: {row.text[:70]}")
    for lesson in approval.learnt:
        _say(f"Remembered: {lesson.text}")
    for text in approval.not_learnt:
        _say(f"Not remembered: {text}")
    if approval.others:
        print("This also changed:")
        print_entries(approval.others)


def print_dispatch(dispatch: Dispatch) -> None:
    if dispatch.held:
        print("Left behind:")
        print_entries(dispatch.held)
    batch = dispatch.batch
    for note in (*dispatch.notes, *(batch.notes if batch else ())):
        notice(printable(note))
    if batch:
        orders = f"{counted(len(batch.orders), 'order')} ({_ids(batch)})"
        _say(f"Batch {batch.number} has {orders}. Wrote {all_of(dispatch.paths)}.")
    else:
        print("No order is ready, so there is no new batch.")


def _ids(batch: Batch) -> str:
    from rvconfig.orders.question_list import row_list

    return row_list(batch.orders).replace(",", ", ")


def print_batches(batches: Sequence[Batch], as_json: bool) -> None:
    if as_json:
        for batch in batches:
            print_json(batch)
    elif not batches:
        notice("There is no batch yet.")
    else:
        rows = [
            (str(b.number), _time(b.made), b.to, _ids(b), b.path + " (interrupted)" * b.interrupted)
            for b in batches
        ]
        print_table([("Batch", "Made", "For", "Orders", "Written to"), *rows], right=[0])


def print_lessons(lessons: Sequence[Lesson], as_json: bool) -> None:
    if as_json:
        for lesson in lessons:
            print_json(lesson)
        return
    for customer, own in groupby(lessons, lambda lesson: lesson.customer):
        _say(customer)
        for lesson in own:
            _say(f"  {lesson.id:>3}  {lesson.text}  (order {lesson.order}, {lesson.learnt[:10]})")
    if not lessons:
        notice("Nothing is remembered. desk approve ID --remember learns from an order.")
