"""The application on a workbook's only form."""

from rvconfig.base.wording import all_of, quoted
from rvconfig.errors import InputError
from rvconfig.forms import order_sheet as own
from rvconfig.forms.application_edits import edited
from rvconfig.forms.filled_form import FilledForm
from rvconfig.reading.document import Part
from rvconfig.reading.formats.sheets.workbooks import read_workbook
from rvconfig.reading.own.form_sheets import filled_form
from rvconfig.reading.own.workbook import returned_forms
from rvconfig.sizing.input.application import Application


def application_on_form(data: bytes, name: str) -> tuple[Application, list[str]]:
    """With notices of all that the workbook holds besides."""
    document = read_workbook(data, name)
    sheets = {part.name: part for part in document.parts}
    if {own.ORDER_SHEET, own.RECORD_SHEET} <= sheets.keys():
        forms = returned_forms(sheets, name)
        applications, notices = forms.applications, forms.notices
    else:
        applications, notices = _loose_forms(document.parts, name)
    if not applications:
        raise InputError(" ".join([f"{name} has no form with a load or a motor.", *notices[:3]]))
    if len(set(applications.values())) > 1:
        raise InputError(
            f"{name} has different applications on sheets {all_of(map(quoted, applications))}. "
            "Delete all but one, or check the workbook as an order."
        )
    return next(iter(applications.values())), [*document.notices, *document.unread, *notices]


def _loose_forms(parts: list[Part], name: str) -> tuple[dict[str, Application], list[str]]:
    """Forms with no order around them, on which everything counts as typed."""
    forms = {part.name: filled_form(part, name) for part in parts}
    if not any(forms.values()):
        raise InputError(
            f"{name} is a workbook, but holds none of our forms. `rvconfig form` writes one."
        )
    applications, notices = {}, []
    for part in parts:
        if form := forms[part.name]:
            if application := edited(form, {}, None):
                applications[part.name] = application
            _tell_the_rest(form)
            notices += form.notices
        elif any(cell != "" for row in part for cell in row):
            notices.append(f"Sheet {quoted(part.name)} is none of our forms and is not read.")
    return applications, notices


def _tell_the_rest(form: FilledForm) -> None:
    filled = [entry for entry in form.entries.values() if entry.text]
    if sender := [entry.text for entry in filled if entry.field.role == "sender"]:
        form.notices.insert(0, f"The form is from {', '.join(map(quoted, sender))}.")
    for entry in filled:
        if entry.field.role in ("order", "from_code", "free") and entry.field.name != "lines":
            form.say([entry], f"{quoted(entry.text, 500)} is not part of the calculation.")
