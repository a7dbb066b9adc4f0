"""The application on a workbook's only form."""

from collections.abc import Sequence

from rvconfig.base.wording import all_of, quoted
from rvconfig.errors import InputError
from rvconfig.forms import order_sheet as own
from rvconfig.forms.returned.application_edits import edited
from rvconfig.forms.returned.filled_form import FilledForm
from rvconfig.forms.returned.find_fields import filled_form
from rvconfig.forms.returned.order_workbook import returned_forms
from rvconfig.forms.returned.sheet import ReturnedSheet
from rvconfig.sizing.input.application import Application


def application_on_form(
    workbook: Sequence[ReturnedSheet], name: str
) -> tuple[Application, list[str]]:
    """With notices of all that the workbook holds besides."""
    sheets = {sheet.name: sheet for sheet in workbook}
    if {own.ORDER_SHEET, own.RECORD_SHEET} <= sheets.keys():
        forms = returned_forms(sheets, name)
        applications, notices = forms.applications, forms.notices
    else:
        applications, notices = _loose_forms(workbook, name)
    if not applications:
        raise InputError(" ".join([f"{name} has no form with a load or a motor.", *notices[:3]]))
    if len(set(applications.values())) > 1:
        raise InputError(
            f"{name} has different applications on sheets {all_of(map(quoted, applications))}. "
            "Delete all but one, or check the workbook as an order."
        )
    return next(iter(applications.values())), notices


def _loose_forms(
    sheets: Sequence[ReturnedSheet], name: str
) -> tuple[dict[str, Application], list[str]]:
    """Forms with no order around them, on which everything counts as typed."""
    forms = {sheet.name: filled_form(sheet, name) for sheet in sheets}
    if not any(forms.values()):
        raise InputError(
            f"{name} is a workbook, but holds none of our forms. `rvconfig form` writes one."
        )
    applications, notices = {}, []
    for sheet in sheets:
        if form := forms[sheet.name]:
            if application := edited(form, {}, None):
                applications[sheet.name] = application
            _tell_the_rest(form)
            notices += form.notices
        elif any(cell != "" for row in sheet for cell in row):
            notices.append(f"Sheet {quoted(sheet.name)} is none of our forms and is not read.")
    return applications, notices


def _tell_the_rest(form: FilledForm) -> None:
    filled = [entry for entry in form.entries.values() if entry.text]
    if sender := [entry.text for entry in filled if entry.field.role == "sender"]:
        form.notices.insert(0, f"The form is from {', '.join(map(quoted, sender))}.")
    for entry in filled:
        if entry.field.role in ("order", "from_code", "free") and entry.field.name != "lines":
            form.say([entry], f"{quoted(entry.text, 500)} is not part of the calculation.")
