"""A worksheet laid out for print: one page wide, with rows as tall as their text."""

import datetime
import errno
import io
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO, Literal, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.utils import coordinate_to_tuple, get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from rvconfig.base import limits
from rvconfig.writing.text import looks_like_formula, visible
from rvconfig.writing.workbook.styles import TYPE_POINTS
from rvconfig.writing.workbook.wrapping import lines_needed

Paper = Literal["a4", "letter"]

_PAPER_SIZES = {"a4": 9, "letter": 1}
_ESCAPE_LOOK_ALIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_LINE_POINTS = 13.0
_MARGIN_INCHES, _FOOT_INCHES = 0.4, 0.6
_PAPER_INCHES = {"a4": (8.27, 11.69), "letter": (8.5, 11.0)}
_CALIBRI_DIGIT_POINTS, _WIDEST_DIGIT_POINTS = 0.507 * TYPE_POINTS, 0.645 * TYPE_POINTS
"""The unit of column width. Without Calibri it is a digit of a font as wide as DejaVu Sans."""
_SMALLEST_PRINT_POINTS = 8
_POINTS_PER_CM = 72 / 2.54
_NARROW_COLUMN = 13
"""Holds a number, a date or a word, which cannot wrap."""
_TALLEST_ROW_POINTS = 409


@contextmanager
def system_errors() -> Iterator[None]:
    """Where lxml is installed openpyxl writes through it, and a full disk is then no OSError."""
    try:
        yield
    except Exception as error:
        if type(error).__name__ != "SerialisationError":
            raise
        number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        raise OSError(number, os.strerror(number)) from None


def save(book: Workbook, file: BinaryIO) -> None:
    # Save to memory first: a zip file whose write fails prints a second error when it is freed.
    buffer = io.BytesIO()
    with system_errors():
        book.save(buffer)
    file.write(buffer.getbuffer())


def put(cell: Cell, value: Any) -> Cell:
    """Text goes in as text, whatever it begins with."""
    if not isinstance(value, str):
        cell.value = value
        if isinstance(value, datetime.date) and not cell.is_date:
            cell.number_format = "yyyy-mm-dd"
    elif value:
        if not value.isprintable() or "_x" in value:
            value = _ESCAPE_LOOK_ALIKE.sub("_x005F_", visible(value))
        # The setter would search the text again, and take some texts for formulas or errors.
        cell._value = value[: limits.CELL_LENGTH]  # type: ignore[attr-defined]
        cell.data_type = "s"
        if looks_like_formula(value):
            cell.quotePrefix = True
    else:
        cell.value = None
    return cell


class PrintedCell(NamedTuple):
    value: Any
    style: str = "text"
    columns: int = 1


def _narrowed(widths: Sequence[float], page_points: float) -> Sequence[float]:
    """So that the type is still large enough when the widest font is scaled to the page."""
    most = page_points / _WIDEST_DIGIT_POINTS * TYPE_POINTS / _SMALLEST_PRINT_POINTS
    if (excess := sum(widths) - most) <= 0:
        return widths
    spare = [max(width - _NARROW_COLUMN, 0) for width in widths]
    shares = spare if sum(spare) >= excess else widths
    return [w - excess * share / sum(shares) for w, share in zip(widths, shares, strict=True)]


class Printout:
    """`widths` are in digits. Wide columns give way where the page needs it."""

    def __init__(
        self, book: Workbook, name: str, widths: Sequence[float], paper: Paper, wide: bool = False
    ) -> None:
        across, down = _PAPER_INCHES[paper][:: -1 if wide else 1]
        across_points = (across - 2 * _MARGIN_INCHES) * 72
        widths = _narrowed(widths, across_points)
        self.sheet, self.widths, self.row = book.create_sheet(name), widths, 0
        sheet = self.sheet
        # The narrowest font is scaled down the least, and so fits the fewest rows on a page.
        scale = min(across_points / (sum(widths) * _CALIBRI_DIGIT_POINTS), 1)
        self._page_points = (down - _MARGIN_INCHES - _FOOT_INCHES) * 72 / scale
        self._joined: set[int] = set()
        """The rows that stay on the page of the row after them."""
        # Setting a cell's style by name would take longer than all the rest of writing it.
        named = book._named_styles  # type: ignore[attr-defined]
        self._styles = {style.name.removeprefix("rv "): style.as_tuple() for style in named}
        for number, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation = "landscape" if wide else "portrait"
        sheet.page_setup.paperSize = _PAPER_SIZES[paper]
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = _MARGIN_INCHES
        sheet.page_margins.bottom, sheet.page_margins.footer = _FOOT_INCHES, 0.3
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&A", "Page &P of &N"

    def add(self, *boxes: PrintedCell, least_lines: float = 1) -> None:
        self.row += 1
        column, lines = 1, least_lines
        for value, style, columns in boxes:
            for at in range(column, column + columns):
                cell = Cell(self.sheet, self.row, at, style_array=self._styles[style])
                self.sheet._add_cell(
                    put(cell, value) if at == column and value is not None else cell
                )
            if columns > 1:
                area = CellRange(None, column, self.row, column + columns - 1, self.row)
                self.sheet.merged_cells.ranges.add(area)
            if value and isinstance(value, str):
                width = sum(self.widths[column - 1 : column - 1 + columns])
                lines = max(lines, lines_needed(value, width * (0.92 if style == "strong" else 1)))
            column += columns
        height = min(lines * _LINE_POINTS + 1, _TALLEST_ROW_POINTS)
        self.sheet.row_dimensions[self.row].height = height

    def across(self, text: str, style: str = "note", least_lines: float = 1) -> None:
        self.add(PrintedCell(text, style, len(self.widths)), least_lines=least_lines)

    def title(self, text: str) -> None:
        self.across(text, "title", 1.7)

    def section(self, text: str) -> None:
        self.gap()
        self.across(text, "section", 1.1)
        self._joined |= {self.row - 1, self.row}

    def group(self, text: str) -> None:
        self.across(text, "group")
        self._joined.add(self.row)

    def gap(self) -> None:
        self.space(3)

    def space(self, points: float) -> str:
        """Room for a picture or a chart, and the cell at which to anchor it."""
        self.row += 1
        self.sheet.row_dimensions[self.row].height = points
        return f"A{self.row}"

    def new_page(self) -> None:
        self.sheet.row_breaks.append(Break(self.row))

    def keep_together(self, rows: int) -> None:
        """The last rows stay on one page."""
        self._joined.update(range(self.row - rows + 1, self.row))

    def _fit_charts(self) -> None:
        """Charts have a fixed size, so narrowed columns would slide one over the next."""
        charts = self.sheet._charts
        starts = [coordinate_to_tuple(chart.anchor)[1] - 1 for chart in charts]
        ends = [*starts[1:], len(self.widths)]
        points = [
            sum(self.widths[start:end]) * _CALIBRI_DIGIT_POINTS
            for start, end in zip(starts, ends, strict=False)
        ]
        for chart in charts:
            chart.width = min(chart.width, min(points) / _POINTS_PER_CM)

    def paginate(self) -> None:
        """Break the pages of a sheet that repeats its first row, so that no heading ends one."""
        self._fit_charts()
        heights = [self.sheet.row_dimensions[row].height or 0 for row in range(1, self.row + 1)]
        top = 1
        for row in range(2, self.row + 1):
            if heights[0] + sum(heights[top:row]) > self._page_points:
                ends = (end for end in range(row - 1, top, -1) if end not in self._joined)
                top = next(ends, row - 1)
                self.sheet.row_breaks.append(Break(top))

    def header(self, *titles: str, first_columns: int = 1, repeat: bool = False) -> None:
        self.add(
            *(
                PrintedCell(title, "header", 1 if at else first_columns)
                for at, title in enumerate(titles)
            )
        )
        self._joined.add(self.row)
        if repeat:
            self.sheet.print_title_rows = f"{self.row}:{self.row}"
