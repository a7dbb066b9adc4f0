"""Results as text for a terminal."""

from __future__ import annotations

import textwrap
import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rvconfig.results import Check, Finding, LineResult, Result, Sizing
from rvconfig.wording import either, figure, printable

if TYPE_CHECKING:
    from rvconfig.results.explanation import Explanation
    from rvconfig.results.summary import Summary

_LONGEST_INPUT = 120


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    seen = (c for c in text if unicodedata.category(c) not in ("Cf", "Mn", "Me"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in seen)


def _print_table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print(printable(f"  {'  '.join(cells)}".rstrip()))


def _said(finding: Finding) -> str:
    return printable(
        f"{finding.message}  ({finding.source})" if finding.source else finding.message
    )


def print_result(result: Result) -> None:
    is_line = isinstance(result, LineResult)
    lead = f"row {result.row}: " if isinstance(result, LineResult) else ""
    shown = printable(result.input[:_LONGEST_INPUT])
    notes: list[str] = [result.verdict]
    if result.code and result.code != result.input and result.verdict != "invalid":
        notes.append(result.code)
    if isinstance(result, LineResult) and result.quantity:
        notes.append(f"quantity {result.quantity}")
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
        _print_sizing(result.sizing)
    _print_suggestions(result)


def _print_suggestions(result: Result) -> None:
    if result.suggestions and result.verdict == "invalid":
        print(f"Did you mean {either(result.suggestions)}?")
    elif result.suggestions and result.verdict == "incomplete":
        print(f"  Whole codes: {', '.join(result.suggestions)}")


def _cell(value: float | str | None) -> str:
    return value if isinstance(value, str) else "-" if value is None else figure(value)


def _margin(check: Check) -> str:
    return "-" if check.margin is None else f"{check.margin:.0%}"


def _print_sizing(sizing: Sizing) -> None:
    print(f"\n  Sized as {sizing.sized_as}")
    _print_table([(label, figure(value), unit) for label, value, unit in sizing.figures()], [1])
    print()
    done = [check for check in sizing.checks if check.status != "not_checked"]
    rows = [
        (c.title, _cell(c.value), _cell(c.limit), c.unit, _margin(c), c.status, c.source)
        for c in done
    ]
    _print_table(
        [("Check", "Value", "Limit", "Unit", "Margin", "Status", "Source"), *rows], [1, 2, 4]
    )
    if len(done) < len(sizing.checks):
        print()
        _print_table(
            [(c.title, "not checked", c.note) for c in sizing.checks if c.status == "not_checked"]
        )


def print_ranked(rank: int, result: Result) -> None:
    check = result.sizing.governing if result.sizing else None
    print(f"{rank}. {result.code}  {result.verdict}")
    if check:
        print(
            f"   Governed by {check.title.lower()}: {_cell(check.value)} against "
            f"{_cell(check.limit)} {check.unit}, margin {_margin(check)}."
        )
    for finding in result.findings:
        print(f"   {printable(finding.message)}")


def print_options(options: dict[str, list[str]]) -> None:
    for field, values in options.items():
        print(
            textwrap.fill(
                " ".join(values),
                100,
                initial_indent=f"{field:<12}",
                subsequent_indent=" " * 12,
                break_on_hyphens=False,
            )
        )
    if not options:
        print("The code is whole; no field is open.")


def print_explanations(asked: str, explanations: Sequence[Explanation]) -> None:
    if len(explanations) > 1:
        print(f"{printable(asked)} belongs to {len(explanations)} codes:")
        _print_table([(e.result.input, e.result.verdict, e.description) for e in explanations])
        return
    (explanation,) = explanations
    print_result(explanation.result)
    if not explanation.fields:
        return
    sources = [f.source for f in explanation.fields] + [r.source for r in explanation.ratings]
    numbers = {source: f"[{n}]" for n, source in enumerate(dict.fromkeys(filter(None, sources)), 1)}
    print("\nFields")
    _print_table(
        [(f.label, f.value, f.meaning, numbers.get(f.source, "")) for f in explanation.fields]
    )
    print("\nRatings")
    _print_table(
        [
            (r.label, figure(r.value), r.unit, numbers[r.source], r.mark)
            for r in explanation.ratings
        ],
        [1],
    )
    if explanation.notes:
        print("\nNotes")
        _print_table([(note,) for note in explanation.notes])
    print("\nSources")
    _print_table([(number, source) for source, number in numbers.items()])


def summary_remarks(summary: Summary) -> str:
    skipped = (f"Skipped row {r.row} ({r.reason}): {r.text[:70]}" for r in summary.skipped_rows)
    return "\n".join(map(printable, [*summary.notices, *skipped]))
