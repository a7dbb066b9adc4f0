"""Results as text for a terminal."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, cast

from rvconfig.base.wording import either, printable, quoted
from rvconfig.cli.sizing_display import print_sizing, verdict_words
from rvconfig.results import Finding, Result

if TYPE_CHECKING:
    from rvconfig.results.lines import LineResult
    from rvconfig.results.questions import Question
    from rvconfig.results.summary import Summary

_LONGEST_INPUT = 120
_MOST_SHOWN = 12
_PLAIN_USES = ("code", "quantity", "remark", "delivery", "other cells")
"""A table with no other columns needs no word about them."""


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    seen = (c for c in text if unicodedata.category(c) not in ("Cf", "Mn", "Me"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in seen)


def _said(finding: Finding) -> str:
    return printable(
        f"{finding.message}  ({finding.source})" if finding.source else finding.message
    )


def print_result(result: Result) -> None:
    # Not isinstance: checking a single code should not have to build the model of a line.
    is_line, line = hasattr(result, "row"), cast("LineResult", result)
    lead = ""
    if is_line:
        lead = f"row {line.row} ({printable(line.place)}): " if line.place else f"row {line.row}: "
    shown = printable(result.input[:_LONGEST_INPUT])
    notes: list[str] = [verdict_words(result)]
    if result.code and result.code != result.input and result.verdict != "invalid":
        notes.append(result.code)
    if is_line and line.quantity:
        notes.append(f"quantity {line.quantity}")
    parts = [
        f"{part.role.replace('_', ' ')} {part.part_number}{' (included)' * part.included}"
        for part in result.parts
    ]
    print(
        f"{lead}{shown}  {'  '.join(notes + (parts[:1] if is_line and result.part_number else []))}"
    )
    if parts and not is_line:
        print(f"  {', '.join(parts)}")
    for part in result.parts:
        if part.note and part.note not in result.reason:
            print(f"  Note on {part.part_number}: {printable(part.note)}")
    for finding in result.findings:
        if finding.span and finding.severity != "info" and finding.span[1] <= len(shown):
            start, end = finding.span
            marks = " " * _width(lead + shown[:start]) + "^" * _width(shown[start:end])
            print(f"{marks} {_said(finding)}")
        else:
            print(f"  {_said(finding)}")
    if result.sizing and not is_line:
        print_sizing(result.sizing)
    _print_suggestions(result)


def _print_suggestions(result: Result) -> None:
    if result.suggestions and result.verdict == "invalid":
        print(f"Did you mean {either(result.suggestions)}?")
    elif result.suggestions and result.verdict == "incomplete":
        print(f"  Whole codes: {', '.join(result.suggestions)}")


def summary_remarks(summary: Summary, given: Collection[str] = ()) -> str:
    """What a person must look at, and then how the file was read. `given` are the details that
    came with the command."""
    from rvconfig.orders.source import LEFT_OUT

    remarks = [
        f"Look at {p.place}: {quoted(p.text, 200)}" for p in summary.unexplained[:_MOST_SHOWN]
    ]
    if more := summary.unexplained[_MOST_SHOWN:]:
        remarks.append(f"{len(more):,} more passages are not explained; --json lists them.")
    left_out = [row for row in summary.skipped_rows if row.reason in LEFT_OUT]
    remarks += [f"Skipped row {r.row} ({r.reason}): {r.text[:70]}" for r in left_out]
    remarks += summary.notices
    missing = [key.replace("_", " ") for key in summary.not_found if key not in given]
    if summary.kind == "order":
        remarks += [f"Found no {either(missing)} in the document."] * bool(missing)
        remarks.append(f"Read as an order. {summary.kind_evidence}")
    if summary.details:
        taken = (f"{key.replace('_', ' ')} {value}" for key, value in summary.details.items())
        remarks.append(f"Took from the document: {', '.join(taken).removesuffix('.')}.")
    if any(column.use not in _PLAIN_USES for column in summary.columns):
        names = {
            c: c.column + (f" ({' '.join(c.header.split())[:30]})" if c.header else "")
            for c in summary.columns
        }
        used = ", ".join(f"{name} for the {c.use}" for c, name in names.items() if c.use)
        unused = ", ".join(name for c, name in names.items() if not c.use and c.header)
        remarks.append(f"Used column {used}." + f" Not used: {unused}." * bool(unused))
    return "\n".join(map(printable, remarks))


def questions_text(questions: Sequence[Question]) -> str:
    lines = []
    for question in questions:
        lines.append(f"Question on {question.place}: {question.cause}")
        if question.lines:
            listed = (f"row {line.row}: {line}" for line in question.lines)
            lines.append(f"    The lines are {'; '.join(listed)}")
        elif question.rows and question.samples:
            lines.append(f"    {' | '.join(question.samples)}")
        width = min(max(len(choice.flag) for choice in question.choices), 40)
        for choice in question.choices:
            samples = f": {', '.join(choice.samples)}" if choice.samples else ""
            lines.append(f"  {choice.flag:<{width}}  {choice.label}{samples}")
    return "\n".join(map(printable, lines))
