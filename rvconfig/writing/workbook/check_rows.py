"""The checks of a calculation: the tightest first, then the rest by subject."""

import math

from rvconfig.forms.plain_words import plain_words
from rvconfig.results import Check, Sizing
from rvconfig.writing.workbook.digits import calculated, given, number_cell
from rvconfig.writing.workbook.printout import PrintedCell, Printout

_TIGHTEST = 5
_STATUS_STYLES = {"pass": "valid", "review": "review", "fail": "invalid"}
_GROUPS = {
    "load": "Torque and life",
    "bearing": "Main bearing",
    "speed": "Speed",
    "motor": "Motor",
    "fit": "Fit of the motor to the gear",
    "surroundings": "Mounting and surroundings",
    "input": "The application's figures",
    "company": "Company checks",
}
_HEADER = "Check", "Value", "Limit", "Unit", "Margin", "Result", "Source"


def whole_percent(margin: float) -> float:
    """Rounded down, so that a limit just passed shows as less than 0."""
    return math.floor(round(margin * 100, 6)) / 100


def margin_cell(margin: float | None) -> PrintedCell:
    return PrintedCell(None if margin is None else whole_percent(margin), "percent")


class CheckRows:
    def __init__(self, printout: Printout, sizing: Sizing) -> None:
        self._printout, self._sizing = printout, sizing
        self._made = [check for check in sizing.checks if check.status != "not_checked"]
        self._sources: dict[str, int] = {}
        doubts = [check for check in self._made if check.status != "pass"]
        doubts.sort(key=lambda check: check.status != "fail")
        # A dimension that fits is right or wrong; its margin is no reserve.
        reserves = [
            (check is not sizing.governing, check.margin, place)
            for place, check in enumerate(self._made)
            if check.status == "pass" and check.margin is not None and _is_reserve(check)
        ]
        passed = [self._made[place] for *_, place in sorted(reserves)]
        self._leading = doubts + passed[: max(_TIGHTEST - len(doubts), 1)]

    @property
    def tightest(self) -> Check | None:
        """Of those that are passed."""
        passed = (check for check in self._leading if check.status == "pass")
        return min(passed, key=lambda check: check.margin or 0, default=None)

    def add_tightest(self) -> None:
        if self._leading:
            self._printout.section("Tightest margins")
            self._printout.header(*_HEADER, first_columns=2)
        for check in self._leading:
            self._add(check)

    def add_others(self) -> None:
        groups: dict[str, list[Check]] = {heading: [] for heading in _GROUPS.values()}
        for check in self._made:
            if check not in self._leading:
                groups[_GROUPS[check.group]].append(check)
        groups = {heading: checks for heading, checks in groups.items() if checks}
        if groups:
            self._printout.section("Other checks, all passed" if self._leading else "Checks passed")
            self._printout.header(*_HEADER, first_columns=2)
        for group, checks in groups.items():
            self._printout.group(group)
            for check in checks:
                self._add(check)

    def add_not_checked(self) -> None:
        notes: dict[str, list[str]] = {}
        for check in self._sizing.checks:
            if check.status == "not_checked":
                notes.setdefault(plain_words(check.note), []).append(check.title)
        for unused in self._sizing.unused:
            notes.setdefault(f"Given, but not used: {unused.note.rstrip('.')}.", []).append(
                unused.label
            )
        if notes:
            self._printout.section("Not checked")
        for note, titles in notes.items():
            subjects = "; ".join(dict.fromkeys(titles))
            self._printout.add(
                PrintedCell(subjects, "label", 2), PrintedCell(note, "text", len(_HEADER) - 1)
            )

    def add_sources(self) -> None:
        if self._sources:
            self._printout.section("Sources")
            listed = (f"[{number}] {source}" for source, number in self._sources.items())
            self._printout.across("   ".join(listed))
            self._printout.keep_together(6)  # They get no page of their own.

    def _add(self, check: Check) -> None:
        def shown(value: float | str | None) -> PrintedCell:
            if not isinstance(value, int | float):
                return number_cell(value)
            return number_cell(
                calculated(value, check.unit) if _is_reserve(check) else given(value)
            )

        number = check.source and self._sources.setdefault(check.source, len(self._sources) + 1)
        self._printout.add(
            PrintedCell(check.title, "text", 2),
            shown(check.value),
            shown(check.limit),
            PrintedCell(check.unit),
            margin_cell(check.margin if _is_reserve(check) else None),
            PrintedCell(check.status, _STATUS_STYLES[check.status]),
            PrintedCell(number and f"[{number}]"),
        )


def _is_reserve(check: Check) -> bool:
    return check.unit not in ("mm", "°C", "%", "m", "°")
