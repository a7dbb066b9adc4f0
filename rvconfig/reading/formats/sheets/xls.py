"""The marks of an xls workbook."""

import io
import re
from collections.abc import Iterator
from itertools import pairwise
from struct import unpack_from

import xlrd
from xlrd.biffh import unpack_unicode
from xlrd.book import Book
from xlrd.compdoc import CompDoc
from xlrd.formula import FMLA_TYPE_CELL, FMLA_TYPE_COND_FMT, decompile_formula

from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup.symbols import check_box
from rvconfig.reading.formats.sheets.conditional import FormatRule, apply_rules, comparison
from rvconfig.reading.formats.sheets.number_formats import telling
from rvconfig.reading.formats.sheets.sheet import (
    LEAST_HEIGHT_POINTS,
    LEAST_WIDTH_CHARACTERS,
    CellArea,
    CellColors,
    CellLook,
    CellRun,
    Place,
    Sheet,
    middle_row,
)

_LEAST_HEIGHT = LEAST_HEIGHT_POINTS * 20
_LEAST_WIDTH = LEAST_WIDTH_CHARACTERS * 256
_FORMULA, _END, _PASSWORD, _UNCALCULATED, _SHEET, _START = 0x06, 0x0A, 0x2F, 0x5E, 0x85, 0x809
_RULE_AREAS, _RULE, _NEWER_RULE_AREAS, _NEWER_RULE, _RULE_LINK = 0x1B0, 0x1B1, 0x879, 0x87A, 0x87B
_NEWER_HEADER = 12
_CONTINUED, _OBJECT, _DRAWING, _OBJECT_TEXT = 0x3C, 0x5D, 0xEC, 0x1B6
_ANCHOR = b"\x10\xf0\x12\0\0\0"
_BUTTON, _CHECK_BOX, _OPTION, _NOTE = 0x07, 0x0B, 0x0C, 0x19
_HAS_ALIGNMENT, _HAS_BORDER, _HAS_FILL, _KEEPS_FILL = 1 << 27, 1 << 28, 1 << 29, 1 << 18
_STRIKE, _HAS_NUMBER_FORMAT, _HAS_FONT = 0x80, 1 << 25, 1 << 26
_OPERATORS = (
    *("", "between", "notBetween", "equal", "notEqual"),
    *("greaterThan", "lessThan", "greaterThanOrEqual", "lessThanOrEqual"),
)


class XlsMarks:
    def __init__(self, records: "Records") -> None:
        self._records = records
        self._book = book = xlrd.open_workbook(
            file_contents=records.stream,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        self._looks: dict[int, CellLook] = {}
        self._paints: dict[int, CellColors] = {}
        for index, style in enumerate(book.xf_list):
            shading = style.background
            fill = _color(book, shading.pattern_colour_index) if shading.fill_pattern else ""
            is_hatched = shading.fill_pattern > 1 and not colors.described(fill=fill)
            paint = CellColors(self._ink(style.font_index), colors.GREY if is_hatched else fill)
            if paint.described():
                self._paints[index] = paint
            code = book.format_map.get(style.format_key)
            look = CellLook(
                self._is_struck(style.font_index) or None, telling(code and code.format_str)
            )
            if any(look):
                self._looks[index] = look

    def _is_struck(self, font: int) -> bool:
        return font < len(self._book.font_list) and bool(self._book.font_list[font].struck_out)

    def _ink(self, font: int) -> str:
        fonts = self._book.font_list
        is_own = font < len(fonts) and fonts[font].colour_index != fonts[0].colour_index
        return _color(self._book, fonts[font].colour_index) if is_own else ""

    def _is_raised(self, font: int) -> bool:
        return font < len(self._book.font_list) and self._book.font_list[font].escapement == 1

    def _run(self, text: str, font: int | None) -> CellRun:
        if font is None:
            return CellRun(text, None)
        return CellRun(text, self._is_struck(font), self._is_raised(font), self._ink(font))

    def mark(self, sheet: Sheet) -> None:
        index = self._book.sheet_names().index(sheet.name)
        source = self._book.sheet_by_index(index)
        for row in range(source.nrows):
            for column, kind in enumerate(source.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(source.cell_value(row, column), "#N/A")
                    sheet.put(row, column, error)
                if self._looks and (look := self._looks.get(source.cell_xf_index(row, column))):
                    sheet.looks[row, column] = look
                if self._paints and (paint := self._paints.get(source.cell_xf_index(row, column))):
                    sheet.paint(row, paint.described(sheet.value(row, column) != ""))
        for row, about in source.rowinfo_map.items():
            if about.has_default_xf_index and about.xf_index in self._paints:
                sheet.paint(row, self._paints[about.xf_index].described(has_text=False))
        self._records.show_uncalculated(self._book, index, sheet)
        _hide(sheet, source)
        for place, fonts in source.rich_text_runlist_map.items():
            # Runs are counted in UTF-16 units.
            units = source.cell_value(*place).encode("utf-16-le", "replace")
            starts = [(0, None), *((2 * at, font) for at, font in fonts), (len(units), None)]
            sheet.runs[place] = [
                self._run(units[start:end].decode("utf-16-le", "replace"), font)
                for (start, font), (end, _) in pairwise(starts)
            ]
        for place, note in source.cell_note_map.items():
            sheet.comment(place, note.text)
        for place, text in self._records.shape_texts(index):
            sheet.comment(place, text)
        apply_rules(sheet, list(self._records.rules(self._book, index)))
        self._book.unload_sheet(index)


def _color(book: Book, index: int) -> str:
    """Empty for the automatic ones."""
    return colors.mixed(book.colour_map.get(index))


def _hide(sheet: Sheet, source: xlrd.sheet.Sheet) -> None:
    for row in range(len(sheet.rows)):
        about = source.rowinfo_map.get(row)
        if about is None:
            is_hidden = source.default_row_hidden
        else:
            is_hidden = about.hidden or (about.height_mismatch and about.height < _LEAST_HEIGHT)
        if is_hidden:
            sheet.hidden_rows.add(row)
    for column in range(sheet.width):
        about = source.colinfo_map.get(column)
        if (about and about.hidden) or source.computed_column_width(column) < _LEAST_WIDTH:
            sheet.hidden_columns.add(column)


class Records:
    """What xlrd passes over: passwords, formulas, conditional formatting and text boxes."""

    def __init__(self, data: bytes) -> None:
        file = CompDoc(data, logfile=io.StringIO(), ignore_workbook_corruption=True)
        self.stream: bytes = file.get_named_stream("Workbook") or file.get_named_stream("Book")
        # Spreadsheet programs describe the file; libraries, which cannot calculate, do not.
        self._is_calculated = any(part.name == "\x05SummaryInformation" for part in file.dirlist)
        head = list(self._from(0))
        self.is_protected = any(kind == _PASSWORD for kind, _ in head)
        self._sheet_starts = [
            unpack_from("<I", body)[0] for kind, body in head if kind == _SHEET and body[5] == 0
        ]

    def _from(self, position: int) -> Iterator[tuple[int, bytes]]:
        """The records of the part that starts here, without those of charts inside it."""
        depth = 0
        while position + 4 <= len(self.stream):
            kind, size = unpack_from("<HH", self.stream, position)
            position += 4 + size
            depth += (kind == _START) - (kind == _END)
            if depth <= 0:
                return
            if depth == 1:
                yield kind, self.stream[position - size : position]

    def show_uncalculated(self, book: Book, index: int, sheet: Sheet) -> None:
        is_stale = False
        for kind, body in self._from(self._sheet_starts[index]):
            is_stale |= kind == _UNCALCULATED
            if kind == _FORMULA and (is_stale or not self._is_calculated):
                row, column, _, result, _, _, size = unpack_from("<HHH8sHIH", body)
                is_empty_text = result[0] == 3 and result[6:] == b"\xff\xff"
                if is_empty_text or (is_stale and not any(result)):
                    text = _formula(book, body[22 : 22 + size], FMLA_TYPE_CELL, (row, column))
                    sheet.put(row, column, "=" + text)

    def shape_texts(self, index: int) -> Iterator[tuple[Place, str]]:
        """A shape is a drawing with its anchor, then an object, and then perhaps a text, whose
        characters follow in records of their own."""
        shapes: list[tuple[int, Place, list[str]]] = []
        anchor, awaited = bytes(18), 0
        for kind, body in self._from(self._sheet_starts[index]):
            if kind == _CONTINUED and awaited > 0 and body:
                text = body[1:].decode("utf-16-le" if body[0] & 1 else "latin-1", "replace")
                shapes[-1][2].append(text[:awaited])
                awaited -= len(body[1:]) >> (body[0] & 1)
            elif kind in (_DRAWING, _CONTINUED) and _ANCHOR in body:
                anchor = body.rpartition(_ANCHOR)[2].ljust(18, b"\0")
            elif kind == _OBJECT and len(body) >= 22:
                shapes.append(_shape(body, anchor))
            elif kind == _OBJECT_TEXT and shapes and len(body) >= 12:
                awaited = unpack_from("<H", body, 10)[0]
        return ((at, "".join(texts)) for kind, at, texts in shapes if kind not in (_NOTE, _BUTTON))

    def rules(self, book: Book, index: int) -> Iterator[FormatRule]:
        areas: list[CellArea] = []
        areas_by_id: dict[int, list[CellArea]] = {}
        for kind, body in self._from(self._sheet_starts[index]):
            if kind in (_RULE_AREAS, _NEWER_RULE_AREAS):
                body = body if kind == _RULE_AREAS else body[_NEWER_HEADER:]
                flagged_id, count = unpack_from("<2xH8xH", body)
                edges = (unpack_from("<4H", body, 14 + 8 * n) for n in range(count))
                areas = [CellArea(top, left, bottom, right) for top, bottom, left, right in edges]
                areas_by_id[flagged_id >> 1] = areas
            elif kind == _RULE_LINK:
                areas = areas_by_id.get(unpack_from("<H", body, _NEWER_HEADER + 4)[0], areas)
            elif kind == _RULE and areas:
                split = len(body) - sum(unpack_from("<HH", body, 2))
                yield _rule(book, areas, body[:6], body[6:split], body[split:], stops=True)
            elif kind == _NEWER_RULE and areas:
                body = body[_NEWER_HEADER:]
                size = unpack_from("<I", body, 6)[0]
                if size:
                    style, formulas = body[10 : 10 + size], body[10 + size :]
                    yield _rule(book, areas, body[:6], style, formulas, stops=False)


def _shape(body: bytes, anchor: bytes) -> tuple[int, Place, list[str]]:
    """Its kind, its cell, and what its text starts with."""
    kind = unpack_from("<H", body, 4)[0]
    left, _, top, below_top, _, _, bottom, below_bottom = unpack_from("<8H", anchor, 2)
    if kind not in (_CHECK_BOX, _OPTION):
        return kind, (top, left), []
    # Offsets are in 256ths of a row's height.
    row = middle_row(top, below_top / 256, bottom, below_bottom / 256)
    is_ticked = body.partition(b"\x12\0\x08\0")[2].startswith(b"\1")
    return kind, (row, left), [f"{check_box(is_ticked)} "]


def _formula(book: Book, tokens: bytes, kind: int, place: Place) -> str:
    try:
        text = decompile_formula(book, tokens, len(tokens), kind, *place) or "?"
    except Exception:  # xlrd does not know every token, and has no one error for that.
        return "?"
    # xlrd writes whole numbers as 2.0.
    return re.sub(r'("[^"]*")|(?<=[0-9])\.0\b', lambda found: found[1] or "", text)


def _rule(
    book: Book, areas: list[CellArea], head: bytes, style: bytes, formulas: bytes, stops: bool
) -> FormatRule:
    kind, operator, first, second = unpack_from("<BBHH", head)
    origin = min(area.top for area in areas), min(area.left for area in areas)
    parts = filter(None, (formulas[:first], formulas[first : first + second]))
    texts = [_formula(book, tokens, FMLA_TYPE_COND_FMT, origin) for tokens in parts]
    formula = comparison(_OPERATORS[operator], texts) if kind == 1 else "".join(texts[:1])
    look, paint = _conditional_style(book, style)
    return FormatRule(areas, origin, formula, look, stops, paint)


def _conditional_style(book: Book, style: bytes) -> tuple[CellLook, CellColors]:
    blocks, more = unpack_from("<IH", style)
    position, struck, code, ink, fill = 6, None, None, "", ""
    if blocks & _HAS_NUMBER_FORMAT and more & 1:
        code = unpack_unicode(style, position + 2)
        position += unpack_from("<H", style, position)[0]
    elif blocks & _HAS_NUMBER_FORMAT:
        known = book.format_map.get(style[position + 1])
        position, code = position + 2, known.format_str if known else None
    if blocks & _HAS_FONT:
        options, color, unchanged = unpack_from("<I8xI4xI", style, position + 68)
        struck = None if unchanged & _STRIKE else bool(options & _STRIKE)
        position, ink = position + 118, _color(book, color)
    position += 8 * bool(blocks & _HAS_ALIGNMENT) + 8 * bool(blocks & _HAS_BORDER)
    if blocks & _HAS_FILL and not blocks & _KEEPS_FILL and position + 4 <= len(style):
        fill = _color(book, unpack_from("<H", style, position + 2)[0] >> 7 & 0x7F)
    return CellLook(struck, code), CellColors(ink, fill)
