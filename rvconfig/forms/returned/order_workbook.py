"""Read our order workbook back: its hidden records, and what was typed on its forms."""

import json
import re
from collections.abc import Mapping
from itertools import islice

from pydantic import ValidationError

from rvconfig.base import limits
from rvconfig.base.cells import text_at
from rvconfig.base.wording import all_of, quoted
from rvconfig.errors import InputError
from rvconfig.forms import order_sheet as own
from rvconfig.forms.fields import SHARED_CODE, Shown
from rvconfig.forms.returned.application_edits import edited
from rvconfig.forms.returned.filled_form import FilledForm
from rvconfig.forms.returned.find_fields import filled_form
from rvconfig.forms.returned.first_release import released_shown
from rvconfig.forms.returned.order_edits import OrderFields, code_key
from rvconfig.forms.returned.order_sheet_rows import OrderSheetRows, details_in
from rvconfig.forms.returned.sheet import ReturnedSheet
from rvconfig.orders.order import OrderDetails
from rvconfig.saved.mistakes import problems
from rvconfig.sizing.input.application import Application

_FORM_NAME = re.compile(rf"{own.FORM_SHEET} ([0-9]+)\b")
_NOT_FORMS = re.compile(
    rf"{own.ORDER_SHEET}|{own.RECORD_SHEET}|{own.PARTS_SHEET}|{own.SIZING_SHEET}"
    rf"|{own.CALCULATION_SHEET} [0-9]+"
)
_LINE_RANGE = re.compile(r"([0-9]{1,6})(?: ?[-–] ?([0-9]{1,6}))?")
_AND_MORE = re.compile(r" and [0-9,]+ more$")


class ReturnedForms:
    def __init__(
        self, sheets: Mapping[str, ReturnedSheet], name: str, records: dict[str, own.LineRecord]
    ) -> None:
        self._sheets, self._name, self._stored = sheets, name, dict(records)
        self._order = OrderSheetRows(sheets[own.ORDER_SHEET])
        self._is_recorded = any("form" in record for record in records.values())
        self._changed_by: dict[str, FilledForm] = {}
        self.records, self.notices = records, list[str]()
        self.applications: dict[str, Application] = {}
        """By the name of each form that has one."""

    def read(self) -> None:
        others = [sheet for name, sheet in self._sheets.items() if not _NOT_FORMS.fullmatch(name)]
        for sheet in others:
            if form := filled_form(sheet, self._name):
                self._take(form)
                self.notices += form.notices
            elif any(any(cell != "" for cell in row) for row in sheet):
                self.notices.append(
                    f"Sheet {quoted(sheet.name)} is none of our forms and is not read."
                )

    def _take(self, form: FilledForm) -> None:
        first = self._first_line(form)
        record = self._stored.get(first, {})
        stored = self._application(first)
        shown = record.get("form") or self._released(form, first, stored)
        if not _is_what_a_form_shows(form, shown):
            raise self._damage()
        lines = self._lines(form, first, shown)
        application = edited(form, shown, stored)
        if application:
            self.applications[form.sheet] = application
        if not lines:
            if form.changed(shown).keys() - {"lines", "code", "quantity", "remarks"}:
                form.say([], "not used, as its lines are no longer in the order.")
            return
        is_changed = application != stored
        if shown.get("code") == SHARED_CODE:
            lines = self._lines_of_one_code(form, lines, is_changed)
        for line in lines:
            # A line that was added to the form gets what the form says, changed or not.
            if is_changed or (application and application != self._application(line)):
                self._assign(form, line, application)
        OrderFields(self._order).take(form, shown, lines, self._is_recorded)

    def _damage(self) -> InputError:
        return InputError(f"{self._name}: its hidden sheet {own.RECORD_SHEET} is damaged.")

    def _application(self, line: str) -> Application | None:
        if (stored := self._stored.get(line, {}).get("application")) is None:
            return None
        try:
            return Application.model_validate(stored)
        except ValidationError as error:
            raise InputError(
                f"{self._name}, application of line {line}: {problems(error)}"
            ) from None

    def _first_line(self, form: FilledForm) -> str:
        """The line that the form was written for."""
        if named := _FORM_NAME.match(form.sheet):
            return named[1]
        if not (listed := _LINE_RANGE.search(form.text("lines"))):
            raise form.refusal(
                form.named("lines"),
                "this form names no line of the order. Name the sheet after its line, "
                f"such as {quoted(own.FORM_SHEET + ' 3')}.",
            )
        owners = (number for number in self._stored if listed[1] in self._own_lines(number))
        return next(owners, listed[1])

    def _own_lines(self, first: str) -> list[str]:
        lines = self._stored.get(first, {}).get("form_lines")
        return list(map(str, lines)) if isinstance(lines, list) else [first]

    def _lines(self, form: FilledForm, first: str, shown: Shown) -> list[str]:
        """The lines that the form is for, of those that are still ordered."""
        text, entries = form.text("lines"), form.named("lines")
        if not text or (self._is_recorded and "lines" not in form.changed(shown)):
            return [line for line in self._own_lines(first) if line in self._order.lines]
        listed: list[str] = []
        for part in re.split(r" ?[,;+&] ?(?:and )?| and ", _AND_MORE.sub("", text)):
            span = _LINE_RANGE.fullmatch(part)
            numbers = range(int(span[1]), int(span[2] or span[1]) + 1) if span else range(0)
            if not 0 < len(numbers) <= limits.ORDER_LINES - len(listed):
                raise form.refusal(entries, f"{quoted(text)} is no list of lines, such as 1, 4, 7.")
            listed += map(str, numbers)
        known = {*self._order.lines, *self._own_lines(first)}
        if self._is_recorded and (unknown := [line for line in listed if line not in known]):
            raise form.refusal(entries, f"the order has no line {unknown[0]}.")
        if _AND_MORE.search(text):
            listed += self._lines_like(first, shown.get("code") == SHARED_CODE)
        return [line for line in dict.fromkeys(listed) if line in self._order.lines]

    def _lines_like(self, first: str, any_code: bool) -> list[str]:
        """Those that share a form whose list of lines was cut short."""
        if self._is_recorded:
            return self._own_lines(first)

        def kind(line: str) -> object:
            code = any_code or self._order.texts([line], own.CODE)
            return code, self._stored.get(line, {}).get("application")

        return [line for line in self._order.lines if kind(line) == kind(first)]

    def _lines_of_one_code(self, form: FilledForm, lines: list[str], is_changed: bool) -> list[str]:
        """A form that many codes share cannot hold one application for them all."""
        entries = form.named("code", "lines")
        codes = {line: code_key(self._order.texts([line], own.CODE)[0]) for line in lines}
        if (typed := form.text("code")) not in ("", SHARED_CODE):
            if not (lines := [line for line in lines if codes[line] == code_key(typed)]):
                raise form.refusal(entries, f"none of these lines orders {quoted(typed)}.")
        elif is_changed and len(set(codes.values())) > 1:
            raise form.refusal(
                entries,
                "values were typed, but lines with different codes share this form. Type the code "
                "or the line that they are for, and copy the sheet for each other one.",
            )
        return lines

    def _assign(self, form: FilledForm, line: str, application: Application | None) -> None:
        record = self.records.get(line, {})
        document = application.document() if application else None
        earlier = self._changed_by.setdefault(line, form)
        if earlier is not form and record.get("application") != document:
            sheets = all_of(quoted(one.sheet) for one in (earlier, form))
            raise InputError(
                f"{self._name}: sheets {sheets} give line {line} different values; keep one."
            )
        self.records[line] = record | {"application": document}

    def _released(self, form: FilledForm, first: str, stored: Application | None) -> Shown:
        """What a form showed whose workbook keeps no record of it."""
        if self._is_recorded:  # It was added to the workbook, so all of it was typed.
            return {}
        code, lines = form.text("code"), self._lines(form, first, {})
        if not stored and (code == SHARED_CODE or len({*self._order.texts(lines, own.CODE)}) > 1):
            return {"code": SHARED_CODE}
        notes = zip(*(self._order.texts(lines, t) for t in (own.REMARK, own.REASON)), strict=True)
        remarks = "\n".join(dict.fromkeys(text for pair in notes for text in pair if text))
        figures = released_shown(form, stored, self._steady_torque(first)) if stored else {}
        return {"remarks": remarks, **_from_code(code), **figures}

    def _steady_torque(self, first: str) -> float | None:
        sheet = self._sheets.get(f"{own.CALCULATION_SHEET} {first}")
        rows = (row for row in (sheet if sheet else ()) if text_at(row, 0) == "constant speed")
        torques = (row[2] for row in rows if len(row) > 2)
        return next((torque for torque in torques if isinstance(torque, int | float)), None)


def returned_forms(sheets: Mapping[str, ReturnedSheet], name: str) -> ReturnedForms:
    """Its `records` hold each line's application as the line's form now gives it.

    Remarks and sender's details that were typed on a form go into the rows of the Order sheet,
    so call this before reading those.
    """
    first, *rows = list(sheets[own.RECORD_SHEET]) or [[]]
    if first[:2] != ["format", own.FORMAT]:
        raise InputError(f"{name} has a format that this version cannot read; upgrade rvconfig.")
    try:
        records = {
            text_at(cells, 0): dict(json.loads("".join(str(cell)[1:-1] for cell in cells[1:])))
            for cells in rows
        }
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{name}: its hidden sheet {own.RECORD_SHEET} is damaged.") from None
    forms = ReturnedForms(sheets, name, records)
    forms.read()
    return forms


def stored_details(order_sheet: ReturnedSheet, header_row: int, name: str) -> OrderDetails:
    try:
        return OrderDetails.model_validate(details_in(list(islice(order_sheet, header_row - 1))))
    except ValidationError as error:
        raise InputError(f"{name}, sheet {own.ORDER_SHEET}: {problems(error)}") from None


def _is_what_a_form_shows(form: FilledForm, shown: object) -> bool:
    numbers = {field.name for field in form.layout.fields if field.role == "number"}
    return isinstance(shown, dict) and all(
        isinstance(value, int | float | None)
        or (isinstance(value, str) and (name == "temperature" or name not in numbers))
        for name, value in shown.items()
    )


def _from_code(code: str) -> dict[str, str]:
    ratio, gear = [*code.split("-"), "", "", "", ""][2:4]
    size, maker = ("other", "user") if gear == "Z" else (f"standard ({gear})", "maker")
    return {"ratio": ratio, "gear_size": size, "gear_by": maker}
