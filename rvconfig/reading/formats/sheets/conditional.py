"""Conditional formatting, where it strikes, rewords or colours cells."""

from typing import NamedTuple

from rvconfig.base.cells import column_letter
from rvconfig.reading.formats.sheets.number_formats import telling
from rvconfig.reading.formats.sheets.sheet import (
    CellArea,
    CellColors,
    CellLook,
    CellRun,
    Place,
    Sheet,
)

OWN_VALUE = "CELLCONTENT()"
"""In a rule's formula, the cell that is being formatted."""

_MOST_TRIALS = 3_000_000
"""Rules times cells: some seconds of work."""
_MOST_COLOR_TRIALS = 20_000
"""Far fewer, since a rule's colour only repeats what the cells say."""

_OPERATORS = {
    "equal": "=",
    "notEqual": "<>",
    "greaterThan": ">",
    "lessThan": "<",
    "greaterThanOrEqual": ">=",
    "lessThanOrEqual": "<=",
}


class FormatRule(NamedTuple):
    areas: list[CellArea]
    origin: Place
    """The cell for which the formula's relative references are written."""
    formula: str
    """Empty for a kind of rule that has none, which therefore cannot be worked out."""
    look: CellLook
    stops: bool
    """Where it holds, later rules are not tried."""
    paint: CellColors = CellColors()


def comparison(operator: str, operands: list[str]) -> str:
    """The formula of a rule that compares the cell's own value."""
    if operator in _OPERATORS and operands:
        return f"{OWN_VALUE}{_OPERATORS[operator]}({operands[0]})"
    if operator in ("between", "notBetween") and len(operands) == 2:
        low, high = operands
        within = f"AND({OWN_VALUE}>=({low}),{OWN_VALUE}<=({high}))"
        within = f"OR({within},AND({OWN_VALUE}<=({low}),{OWN_VALUE}>=({high})))"
        return within if operator == "between" else f"NOT({within})"
    return ""


def _matters(rule: FormatRule) -> bool:
    return rule.look.struck is not None or bool(telling(rule.look.number_format))


def apply_rules(sheet: Sheet, rules: list[FormatRule]) -> None:
    """Rules come in order of priority. What cannot be worked out goes into a notice."""
    _paint(sheet, rules)
    has_strike = any(look.struck for look in sheet.looks.values()) or bool(sheet.runs)
    if not any(r.look.struck or telling(r.look.number_format) or has_strike for r in rules):
        return
    from rvconfig.reading.formats.sheets.formulas import Condition

    while rules and not _matters(rules[-1]):
        rules = rules[:-1]
    found: dict[Place, CellLook] = {}
    stopped: set[Place] = set()
    perhaps_stopped: set[Place] = set()
    unsure: set[Place] = set()
    trials = 0
    for rule in rules:
        if not (rule.stops or _matters(rule)):
            continue
        condition = Condition(rule.formula, rule.origin, sheet)
        for place in (place for area in rule.areas for place in sheet.filled(area)):
            trials += 1
            if trials > _MOST_TRIALS:
                sheet.notices.append(_unsure(sheet, "cells"))
                return
            holds = place not in stopped and condition.holds_at(place)
            if holds is False:
                continue
            if holds and place not in perhaps_stopped:
                found[place] = _over(found.get(place, CellLook()), rule.look)
            elif rule.look.struck or telling(rule.look.number_format):
                unsure.add(place)
            if rule.stops:
                (stopped if holds else perhaps_stopped).add(place)
    for place, look in found.items():
        sheet.looks[place] = _over(look, sheet.looks.get(place, CellLook()))
        if look.struck and place in sheet.runs:
            sheet.runs[place] = [CellRun(run.text, True, ink=run.ink) for run in sheet.runs[place]]
    if unsure:
        rows, columns = zip(*unsure, strict=True)
        corners = (f"{column_letter(end(columns))}{end(rows) + 1}" for end in (min, max))
        sheet.notices.append(_unsure(sheet, f"cells in {':'.join(dict.fromkeys(corners))}"))


def _paint(sheet: Sheet, rules: list[FormatRule]) -> None:
    """Colour the whole sheet or none of it: a half-coloured sheet would look marked."""
    if not any(any(rule.paint) for rule in rules):
        return
    trials = [
        (rule, area) for rule in rules if rule.stops or any(rule.paint) for area in rule.areas
    ]
    spans = (
        (range(len(sheet.rows))[a.top : a.bottom + 1], range(sheet.width)[a.left : a.right + 1])
        for _, a in trials
    )
    if sum(len(rows) * len(columns) for rows, columns in spans) > _MOST_COLOR_TRIALS:
        return
    from rvconfig.reading.formats.sheets.formulas import Condition

    found: dict[Place, CellColors] = {}
    stopped: set[Place] = set()
    for rule, area in trials:
        condition = Condition(rule.formula, rule.origin, sheet)
        for place in sheet.filled(area):
            if place not in stopped and condition.holds_at(place):
                upper = found.get(place, CellColors())
                found[place] = CellColors(
                    upper.ink or rule.paint.ink, upper.fill or rule.paint.fill
                )
                stopped.update([place] * rule.stops)
    for (row, _), paint in found.items():
        sheet.paint(row, paint.described())


def _unsure(sheet: Sheet, cells: str) -> str:
    return (
        f"Sheet {sheet.name}: conditional formatting may strike through or hide {cells}. Its rule "
        "could not be worked out, so they were read as they stand; look at them in the spreadsheet."
    )


def _over(upper: CellLook, lower: CellLook) -> CellLook:
    return CellLook(
        lower.struck if upper.struck is None else upper.struck,
        upper.number_format or lower.number_format,
    )
