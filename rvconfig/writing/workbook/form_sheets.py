"""A form as a sheet: filled in for lines of an order, or blank for a customer."""

import io
from collections.abc import Iterator

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.worksheet.datavalidation import DataValidation

from rvconfig.forms.blank_form import BLANK_FORM
from rvconfig.forms.fields import Field, Form
from rvconfig.writing.workbook.drawings import SIZE_PIXELS, drawing
from rvconfig.writing.workbook.form_values import FormValues
from rvconfig.writing.workbook.printout import Paper, PrintedCell, Printout, save
from rvconfig.writing.workbook.styles import new_workbook

_WIDTHS = 36, 23, 36, 21
_BLANK_WIDTHS = 35, 18, 35, 18
"""It has two pages, and so room for larger type."""
_POINTS_PER_PIXEL = 0.75
_ROOMY = {"system": 2, "remarks": 2}
"""The lines of text that these fields have room for, at the least."""


def blank_form_content(paper: Paper) -> bytes:
    book = new_workbook()
    add_form(book, "Application", BLANK_FORM, {}, paper)
    save(book, file := io.BytesIO())
    return file.getvalue()


def add_form(book: Workbook, name: str, form: Form, values: FormValues, paper: Paper) -> None:
    printout = Printout(book, name, _BLANK_WIDTHS if form is BLANK_FORM else _WIDTHS, paper)
    printout.title(form.title)
    printout.sheet.print_title_rows = "1:1"
    printout.across(form.instruction)
    for section in form.sections:
        if section.starts_page:
            printout.new_page()
        printout.section(section.heading)
        for fields in _in_rows(section.fields):
            cells = [cell for field in fields for cell in _cells(field, values)]
            printout.add(*cells, least_lines=_ROOMY.get(fields[0].name, 1))
            for column, field in zip("BD", fields, strict=False):
                _guide(printout, f"{column}{printout.row}", field)
        if section.drawing:
            picture = Image(io.BytesIO(drawing(section.drawing)))
            picture.width, picture.height = SIZE_PIXELS
            printout.gap()
            printout.sheet.add_image(
                picture, printout.space(SIZE_PIXELS[1] * _POINTS_PER_PIXEL + 2)
            )


def _in_rows(fields: tuple[Field, ...]) -> Iterator[list[Field]]:
    narrow = [field for field in fields if not field.is_wide]
    yield from (narrow[at : at + 2] for at in range(0, len(narrow), 2))
    yield from ([field] for field in fields if field.is_wide)


def _cells(field: Field, values: FormValues) -> tuple[PrintedCell, PrintedCell]:
    style = "blank" if field.name not in values else "text" if field.role == "free" else "strong"
    return PrintedCell(field.label, "label"), PrintedCell(
        values.get(field.name), style, 3 if field.is_wide else 1
    )


def _guide(printout: Printout, cell: str, field: Field) -> None:
    if (field.role in ("text", "sender") and field.name != "date") or field.name == "lines":
        # Or a spreadsheet would make a date of the key size 6-6, and drop a phone number's 0.
        printout.sheet[cell].number_format = "@"
    if field.choices:
        # A comma would split an entry of the list; the reader takes the words without it.
        entries = ",".join(choice.replace(",", ":") for choice in field.choices)
        choices = DataValidation(type="list", formula1=f'"{entries}"', allow_blank=True, sqref=cell)
        choices.showErrorMessage = field.role == "choice"
        printout.sheet.add_data_validation(choices)
