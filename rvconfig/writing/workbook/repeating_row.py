"""Repeat one row of a sheet as a spreadsheet would: all that is below moves, and totals grow.

openpyxl's own insert_rows moves the cells and nothing else.
"""

import re
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.formatting import ConditionalFormattingList
from openpyxl.formula import Tokenizer
from openpyxl.formula.translate import Translator
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange
from openpyxl.worksheet.formula import ArrayFormula

_TOTALS = {
    f"{name}("
    for name in (
        "SUM",
        "SUMIF",
        "SUMIFS",
        "SUMPRODUCT",
        "SUBTOTAL",
        "AVERAGE",
        "COUNT",
        "COUNTA",
        "COUNTIF",
        "MIN",
        "MAX",
    )
}
_CORNER = re.compile(r"(\$?[A-Za-z]{1,3})?(\$?)([0-9]+)")


def _corners(text: str) -> list[tuple[str, str, int]]:
    """Column, the row's $ and row of each corner; none for a name or a whole column."""
    found = [_CORNER.fullmatch(part) for part in text.split(":")]
    return [(c[1] or "", c[2], int(c[3])) for c in found if c] if all(found) else []


class _Shift:
    def __init__(self, title: str, row: int, added: int) -> None:
        self.title, self.row, self.added = title, row, added

    def area(self, text: str, grow_cell: bool = False) -> str:
        """A range that holds the row grows with it; one below it moves down."""
        parts = _corners(text)
        if not parts or len(parts) > 2:
            return text
        if grow_cell and len(parts) == 1 and parts[0][2] == self.row:
            parts *= 2
        return ":".join(
            f"{column}{fixed}{row + self.added * (row > self.row or (row == self.row and last))}"
            for last, (column, fixed, row) in enumerate(parts)
        )

    def _from_the_row(self, text: str) -> str:
        """Only references to the row itself and to the one above slide with each copy."""
        corners = _corners(text)
        if not corners:
            return text
        parts = []
        for last, (column, fixed, row) in enumerate(corners):
            fixed = fixed or "$" * (not self.row - 1 <= row <= self.row)
            moves = row > self.row or (row == self.row and bool(last and fixed))
            parts.append(f"{column}{fixed}{row + self.added * moves}")
        return ":".join(parts)

    def areas(self, ranges: object) -> str:
        return " ".join(self.area(text, grow_cell=True) for text in str(ranges).split())

    def formula(self, text: str, on_sheet: bool, in_row: bool = False) -> str:
        """Inside the repeated row, a reference to that row stays with it."""
        tokens, inside = Tokenizer(text).items, list[str]()
        for token in tokens:
            if token.type == "FUNC":
                inside = [*inside, token.value.upper()] if token.subtype == "OPEN" else inside[:-1]
            sheet, mark, area = token.value.rpartition("!")
            here = sheet.strip("'").replace("''", "'") == self.title if mark else on_sheet
            if token.type == "OPERAND" and token.subtype == "RANGE" and here:
                if in_row:
                    area = self._from_the_row(area)
                else:
                    # SUM(E9) is how a spreadsheet writes a total over a single row.
                    area = self.area(area, grow_cell=bool(_TOTALS.intersection(inside[-1:])))
                token.value = sheet + mark + area
        return "=" + "".join(token.value for token in tokens)


def repeat_row(book: Workbook, sheet: Any, row: int, times: int) -> None:
    shift = _Shift(sheet.title, row, times - 1)
    if not shift.added:
        return
    _shift_formulas(book, sheet, shift)
    merged = [CellRange(area.coord) for area in sheet.merged_cells.ranges]
    sheet._cells = {(r + shift.added * (r > row), c): cell for (r, c), cell in sheet._cells.items()}
    for (new_row, _), cell in sheet._cells.items():
        cell.row = new_row
        if getattr(cell, "hyperlink", None):
            cell.hyperlink.ref = cell.coordinate
    _copy_cells(sheet, row, times)
    _shift_heights(sheet, shift)
    areas = []
    for area in merged:
        if area.min_row == area.max_row == row:
            areas += [
                CellRange(None, area.min_col, r, area.max_col, r) for r in range(row, row + times)
            ]
        else:
            areas.append(CellRange(shift.area(area.coord)))
    sheet.merged_cells = MultiCellRange(areas)
    _shift_ranges(sheet, shift)


def _shift_formulas(book: Workbook, sheet: Any, shift: _Shift) -> None:
    names = list(book.defined_names.values())
    for other in book.worksheets:
        names += other.defined_names.values()
        for cell in other._cells.values():
            if cell.data_type != "f":
                continue
            here = other is sheet
            if isinstance(cell.value, str):
                cell.value = shift.formula(cell.value, here, here and cell.row == shift.row)
            elif isinstance(cell.value, ArrayFormula) and cell.value.text:
                cell.value.text = shift.formula(cell.value.text, here)
                cell.value.ref = shift.area(cell.value.ref) if here else cell.value.ref
    for name in names:
        name.attr_text = shift.formula(f"={name.attr_text}", on_sheet=False)[1:]


def _copy_cells(sheet: Any, row: int, times: int) -> None:
    for source in [cell for cell in sheet._cells.values() if cell.row == row]:
        is_formula = source.data_type == "f" and isinstance(source.value, str)
        formula = Translator(source.value, source.coordinate) if is_formula else None
        for number in range(row + 1, row + times):
            cell = sheet.cell(number, source.column)
            cell.value = formula.translate_formula(cell.coordinate) if formula else source.value
            cell._style = copy(source._style)


def _shift_heights(sheet: Any, shift: _Shift) -> None:
    old = dict(sheet.row_dimensions)
    sheet.row_dimensions.clear()
    for number, dimension in old.items():
        first = number + shift.added * (number > shift.row)
        for new in range(first, first + 1 + shift.added * (number == shift.row)):
            sheet.row_dimensions[new] = copy(dimension)
            sheet.row_dimensions[new].index = new


def _shift_ranges(sheet: Any, shift: _Shift) -> None:
    formats, sheet.conditional_formatting = (
        sheet.conditional_formatting,
        ConditionalFormattingList(),
    )
    for entry in formats:
        for rule in entry.rules:
            rule.formula = [shift.formula(f"={text}", True, True)[1:] for text in rule.formula]
            sheet.conditional_formatting.add(shift.areas(entry.sqref), rule)
    for validation in sheet.data_validations.dataValidation:
        validation.sqref = shift.areas(validation.sqref)
        if validation.formula1:
            validation.formula1 = shift.formula(f"={validation.formula1}", True, True)[1:]
    for table in sheet.tables.values():
        for holder in filter(None, (table, table.autoFilter)):
            holder.ref = shift.area(holder.ref)
    if sheet.auto_filter.ref:
        sheet.auto_filter.ref = shift.area(sheet.auto_filter.ref)
    if sheet.print_area:
        sheet.print_area = [shift.area(area.coord) for area in sheet._print_area.ranges]
    for page_break in sheet.row_breaks.brk:
        page_break.id += shift.added * (page_break.id >= shift.row)
    for drawing in (*sheet._images, *sheet._charts):
        corners = [getattr(drawing.anchor, name, None) for name in ("_from", "to")]
        if corners[0] and corners[0].row >= shift.row:  # Anchors count rows from 0.
            for corner in filter(None, corners):
                corner.row += shift.added
