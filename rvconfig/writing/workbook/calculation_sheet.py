"""The calculation behind a sized line, for someone who has only this sheet."""

from openpyxl import Workbook

from rvconfig.base.wording import counted, figure
from rvconfig.forms.plain_words import plain_words
from rvconfig.results import Check, Result, Sizing
from rvconfig.writing.outgoing import OutgoingLine, line_numbers
from rvconfig.writing.workbook.check_rows import CheckRows, whole_percent
from rvconfig.writing.workbook.digits import calculated, number_cell
from rvconfig.writing.workbook.duty_cycle import add_duty_cycle
from rvconfig.writing.workbook.input_rows import inputs
from rvconfig.writing.workbook.printout import Paper, PrintedCell, Printout

_WIDTHS = 15, 27, 13, 13, 12, 11, 11, 12
_UNUSED = "input.unused"
_ADVICE = ("selection.marginal", "motor.needs")
"""Notes that bear on the choice of gear or motor, and so belong in the conclusion."""
_CONCLUSIONS = {
    "valid": "Valid: every check that was made is passed.",
    "review": "Review: a person must confirm the following before this gear is ordered.",
    "incomplete": "Incomplete: the order code is not yet whole.",
    "invalid": "Invalid: this line cannot be ordered as it stands.",
}


def add_calculation(book: Workbook, name: str, lines: list[OutgoingLine], paper: Paper) -> None:
    first, sizing = lines[0], lines[0].result.sizing
    assert sizing and first.application
    printout = Printout(book, name, _WIDTHS, paper)
    printout.title(f"Calculation for {sizing.sized_as}")
    printout.sheet.print_title_rows = "1:1"
    about = f"Order line{'s' * (len(lines) > 1)} {line_numbers(lines)}"
    printout.across(": ".join(filter(None, [about, first.description])))
    checks = CheckRows(printout, sizing)
    _add_conclusion(printout, first.result, sizing, checks.tightest)
    printout.section("Inputs")
    for heading, text in inputs(first.application):
        printout.add(PrintedCell(heading, "label"), PrintedCell(text, "text", len(_WIDTHS) - 1))
    checks.add_tightest()
    _add_further_inputs(printout, sizing)
    checks.add_not_checked()
    _add_notes(printout, first.result, sizing)
    _add_results(printout, sizing)
    if sizing.has_load:
        add_duty_cycle(printout, sizing)
    checks.add_others()
    checks.add_sources()
    printout.paginate()


def _add_further_inputs(printout: Printout, sizing: Sizing) -> None:
    if sizing.further_inputs:
        printout.section("What would most change the choice")
    for entry in sizing.further_inputs:
        note = f"{entry.note[0].upper()}{entry.note[1:]}."
        printout.add(
            PrintedCell(entry.label, "label", 2), PrintedCell(note, "text", len(_WIDTHS) - 2)
        )


def _add_notes(printout: Printout, result: Result, sizing: Sizing) -> None:
    """What was assumed or is worth knowing, unless a check's row has said it."""
    said = {check.note for check in sizing.checks}
    notes = [
        finding.message
        for finding in result.findings
        if finding.severity == "info" and finding.message not in said
        if finding.rule not in (_UNUSED, *_ADVICE)
    ]
    if notes:
        printout.section("Notes")
    for note in notes:
        printout.across(plain_words(note), "text")


def _add_results(printout: Printout, sizing: Sizing) -> None:
    figures = sizing.figures()
    if figures:
        printout.section("Results")
    for start in range(0, len(figures), 2):
        cells = []
        for (label, value, unit), columns in zip(figures[start:], (2, 4), strict=False):
            cells += [
                PrintedCell(
                    label if unit in ("", ": 1", "stops") else f"{label} ({unit})", "label", columns
                )
            ]
            cells += [number_cell(calculated(value, unit))]
        printout.add(*cells)
    printout.keep_together((len(figures) + 1) // 2)


def _add_conclusion(
    printout: Printout, result: Result, sizing: Sizing, tightest: Check | None
) -> None:
    printout.section("Conclusion")
    printout.across(_CONCLUSIONS[result.verdict], result.verdict)
    for finding in result.findings:
        if finding.severity != "info" or finding.rule in _ADVICE:
            printout.across(plain_words(finding.message), "text")
    sentences = (
        [] if sizing.has_load else ["No load is given, so torque and life were not checked."]
    )
    if (check := sizing.governing) and check.margin is not None:
        margin = whole_percent(check.margin)
        state = f"with a margin of {margin:.0%}" if margin >= 0 else "and it is not met"
        sentences.append(f"The governing check for the gear's size is “{check.title}”, {state}.")
        if tightest and tightest.margin is not None and tightest.margin < check.margin:
            sentences.append(
                f"“{tightest.title}” is tighter, at {whole_percent(tightest.margin):.0%}."
            )
    if sizing.life_h:
        years = sizing.life_years and f"{figure(calculated(sizing.life_years, 'years'))} years"
        hours = f"{figure(calculated(sizing.life_h, 'h'))} hours of motion"
        life = f"{years} in this service, or {hours}" if years else hours
        sentences.append(f"The calculated life is about {life}.")
    if unchecked := sum(check.status == "not_checked" for check in sizing.checks):
        sentences.append(f"{counted(unchecked, 'check')} could not be made: see “Not checked”.")
    if sentences:
        printout.across(" ".join(sentences), "text")
