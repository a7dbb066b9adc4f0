"""Know our forms among a workbook's sheets, and find each field's cell by its label."""

from collections.abc import Iterator
from itertools import islice

from rvconfig.base.cells import Cell, Cells, column_letter
from rvconfig.base.wording import quoted
from rvconfig.forms.blank_form import BLANK_FORM
from rvconfig.forms.fields import Form
from rvconfig.forms.order_forms import ORDER_FORMS
from rvconfig.forms.returned.filled_form import Entry, FilledForm, squeezed
from rvconfig.forms.returned.sheet import ReturnedSheet

_LAYOUTS = (*ORDER_FORMS.values(), BLANK_FORM)
_ROWS_TO_KNOW_A_FORM = 200
_MOST_STRAYS = 20


def filled_form(sheet: ReturnedSheet, file: str) -> FilledForm | None:
    """Rows and columns may have been added, and the sheet renamed. None if it is no form."""
    texts = {squeezed(cell) for row in islice(sheet, _ROWS_TO_KNOW_A_FORM) for cell in row}

    def share_of_labels(layout: Form) -> float:
        return sum(squeezed(field.label) in texts for field in layout.fields) / len(layout.fields)

    layout = max(_LAYOUTS, key=lambda form: (form.title in texts, share_of_labels(form)))
    if share_of_labels(layout) < (0.2 if layout.title in texts else 0.5):
        return None
    form = FilledForm(file, sheet.name, layout, {})
    strays = list(_fill(form, sheet))
    strays += [
        (f"{column_letter(column)}{row} (its comment)", squeezed(text))
        for row, comments in sheet.comments.items()
        for column, text in comments.items()
    ]
    for cell, text in strays[:_MOST_STRAYS]:
        form.notices.append(
            f"Sheet {quoted(sheet.name)}, cell {cell}: {quoted(text)} is in no field and not used."
        )
        form.remarks.append(text)
    if more := strays[_MOST_STRAYS:]:
        form.say([], f"{len(more):,} more cells are in no field, from {more[0][0]} on.")
    return form


def _standing(sheet: ReturnedSheet, row: int, cells: Cells, column: int) -> Cell:
    """What is struck through has been taken back."""
    return sheet.struck.get(row, {}).get(column, cells[column] if column < len(cells) else "")


def _fill(form: FilledForm, sheet: ReturnedSheet) -> Iterator[tuple[str, str]]:
    """Enters the fields, and yields the cell and text of everything else that was typed."""
    layout = form.layout
    fields = {squeezed(field.label): field for field in layout.fields}
    printed = {"", layout.title, layout.instruction, *(part.heading for part in layout.sections)}
    for row, cells in enumerate(sheet, 1):
        taken = None
        for column, cell in enumerate(cells):
            if column == taken or (text := squeezed(cell)) in printed:
                continue
            if not (field := fields.get(text)):
                yield f"{column_letter(column)}{row}", text
                continue
            taken = column + sheet.wide.get((row, column), 1)
            entry = Entry(
                field, f"{column_letter(taken)}{row}", _standing(sheet, row, cells, taken)
            )
            first = form.entries.setdefault(field.name, entry)
            if entry.text and entry.text != first.text:
                raise form.refusal([first, entry], "this field stands twice; keep one.")
