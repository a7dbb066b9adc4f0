"""Excel's XML Spreadsheet 2003, which ERP systems save as .xls."""

import math
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from rvconfig.base.cells import Cell, Cells, raised
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup.flow import FlowLine, Run
from rvconfig.reading.formats.sheets.sheet import CellColors
from rvconfig.reading.formats.xml_tree import whole_number
from rvconfig.reading.refusals import RefusalError, refuse_area

_TRUE = ("1", "true")


class _Style(NamedTuple):
    struck: bool = False
    paint: CellColors = CellColors()


def read(workbook: Element) -> Document:
    styles: dict[str | None, _Style] = {}
    default = workbook.find("Styles/Style[@ID='Default']/Font")
    usual_ink = "" if default is None else colors.rgb(default.get("Color"))
    for style in workbook.iterfind("Styles/Style"):
        struck, (ink, fill) = styles.get(style.get("Parent"), _Style())
        if (font := style.find("Font")) is not None:
            struck = font.get("StrikeThrough", str(int(struck))) in _TRUE
            ink = colors.rgb(font.get("Color", ink))
        if (interior := style.find("Interior")) is not None:
            fill = colors.rgb(interior.get("Color")) if interior.get("Pattern") != "None" else ""
        styles[style.get("ID", "")] = _Style(
            struck, CellColors("" if ink == usual_ink else ink, fill)
        )
    return Document([_Sheet(sheet, styles).part for sheet in workbook.iterfind("Worksheet")])


def _numbered(elements: list[Element], span: str) -> Iterator[tuple[range, Element]]:
    """Each element with the positions that it covers, counted from 1."""
    free = 1
    for element in elements:
        first = whole_number(element, "Index", free)
        if first < free:
            raise RefusalError(f"is damaged: two of its {element.tag.lower()}s overlap")
        free = first + whole_number(element, span, 0) + 1
        yield range(first, free), element


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("Hidden") in _TRUE or element.get(size) in ("0", "0.0")


def _runs(element: Element, struck: bool) -> Iterator[Run]:
    struck = struck or element.tag == "S"
    text, color = element.text or "", colors.described(ink=element.get("Color"))
    yield Run(raised(text) if element.tag == "Sup" else text, struck, color=color)
    for child in element:
        yield from _runs(child, struck)
        yield Run(child.tail or "", struck)


def _value(text: str, kind: str | None) -> Cell:
    if kind == "DateTime":
        return text.removesuffix(".000").removesuffix("T00:00:00").replace("T", " ")
    if kind == "Boolean":
        return "TRUE" if text in _TRUE else "FALSE"
    try:
        number = float(text) if kind == "Number" and "_" not in text else math.nan
    except ValueError:
        return text
    if not math.isfinite(number):
        return text
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


class _Sheet:
    def __init__(self, sheet: Element, styles: dict[str | None, _Style]) -> None:
        is_hidden = "Hidden" in sheet.findtext("WorksheetOptions/Visible", "")
        self.part = part = DocumentPart(sheet.get("Name", ""), hidden=is_hidden)
        self.styles = styles
        self.column_styles: dict[int, str] = {}
        for numbers, column in _numbered(sheet.findall("Table/Column"), "Span"):
            # Formatting often runs to the sheet's last column.
            for index in range(numbers.start - 1, min(numbers.stop - 1, 16_384)):
                self.column_styles[index] = column.get("StyleID", "")
                if _is_hidden(column, "Width"):
                    part.hidden_columns.add(index)
        for numbers, row in _numbered(sheet.findall("Table/Row"), "Span"):
            if len(row):
                refuse_area(numbers.start, 1, "table")
                part.rows += [[] for _ in range(numbers.start - 1 - len(part.rows))]
                part.add(self._cells(row, numbers.start))
                if _is_hidden(row, "Height"):
                    part.hidden_rows.add(numbers.start)

    def _cells(self, row: Element, number: int) -> Cells:
        cells: Cells = []
        painted = {self.styles.get(row.get("StyleID"), _Style()).paint.described(has_text=False)}
        for numbers, cell in _numbered(row.findall("Cell"), "MergeAcross"):
            column, data = numbers.start - 1, cell.find("Data")
            style = cell.get("StyleID") or row.get("StyleID") or self.column_styles.get(column, "")
            struck, paint = self.styles.get(style, _Style())
            painted.add(paint.described(has_text=data is not None))
            if data is None and not len(cell) and not cell.get("Formula"):
                continue
            depth = whole_number(cell, "MergeDown", 0)
            refuse_area(number + depth, numbers.stop - 1, "table")
            # A formula with no stored result shows as itself, so that it is not taken for empty.
            line = FlowLine(
                [Run(cell.get("Formula", ""))] if data is None else [*_runs(data, struck)]
            )
            painted.update(run.color for run in line.runs if run.text.strip())
            value = _value(line.text(), None if data is None else data.get("Type"))
            cells += [*[""] * (column - len(cells)), value]
            if line.text(struck=False) != line.text():
                self.part.strike(number, column, line.text(struck=False))
            for comment in cell.iterfind("Comment"):
                self.part.comment(number, column, "".join(comment.itertext()).strip())
            if len(numbers) > 1:
                self.part.wide[number, column] = len(numbers)
            self.part.merged |= {(number + down, column): value for down in range(1, depth + 1)}
        if color := colors.joined(painted):
            self.part.colors[number] = color
        return cells
