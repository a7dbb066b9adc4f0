"""The records of an xls that xlrd passes over: passwords, formulas and conditional formatting."""

import io
import re
from collections.abc import Iterator
from struct import unpack_from

from xlrd.biffh import unpack_unicode
from xlrd.book import Book
from xlrd.compdoc import CompDoc
from xlrd.formula import FMLA_TYPE_CELL, FMLA_TYPE_COND_FMT, decompile_formula

from rvconfig.reading.formats.sheets.conditional import Rule, comparison
from rvconfig.reading.formats.sheets.sheet import Area, Look, Place, Sheet

_FORMULA, _END, _PASSWORD, _UNCALCULATED, _SHEET, _START = 0x06, 0x0A, 0x2F, 0x5E, 0x85, 0x809
_RULE_AREAS, _RULE, _NEWER_RULE_AREAS, _NEWER_RULE, _RULE_LINK = 0x1B0, 0x1B1, 0x879, 0x87A, 0x87B
_NEWER_HEADER = 12
_STRIKE, _HAS_NUMBER_FORMAT, _HAS_FONT = 0x80, 1 << 25, 1 << 26
_OPERATORS = (
    *("", "between", "notBetween", "equal", "notEqual"),
    *("greaterThan", "lessThan", "greaterThanOrEqual", "lessThanOrEqual"),
)


class Records:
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

    def rules(self, book: Book, index: int) -> Iterator[Rule]:
        areas: list[Area] = []
        areas_by_id: dict[int, list[Area]] = {}
        for kind, body in self._from(self._sheet_starts[index]):
            if kind in (_RULE_AREAS, _NEWER_RULE_AREAS):
                body = body if kind == _RULE_AREAS else body[_NEWER_HEADER:]
                flagged_id, count = unpack_from("<2xH8xH", body)
                edges = (unpack_from("<4H", body, 14 + 8 * n) for n in range(count))
                areas = [Area(top, left, bottom, right) for top, bottom, left, right in edges]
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


def _formula(book: Book, tokens: bytes, kind: int, place: Place) -> str:
    try:
        text = decompile_formula(book, tokens, len(tokens), kind, *place) or "?"
    except Exception:  # xlrd does not know every token, and has no one error for that.
        return "?"
    # xlrd writes whole numbers as 2.0.
    return re.sub(r'("[^"]*")|(?<=[0-9])\.0\b', lambda found: found[1] or "", text)


def _rule(
    book: Book, areas: list[Area], head: bytes, style: bytes, formulas: bytes, stops: bool
) -> Rule:
    kind, operator, first, second = unpack_from("<BBHH", head)
    origin = min(area.top for area in areas), min(area.left for area in areas)
    parts = filter(None, (formulas[:first], formulas[first : first + second]))
    texts = [_formula(book, tokens, FMLA_TYPE_COND_FMT, origin) for tokens in parts]
    formula = comparison(_OPERATORS[operator], texts) if kind == 1 else "".join(texts[:1])
    return Rule(areas, origin, formula, _look(book, style), stops)


def _look(book: Book, style: bytes) -> Look:
    blocks, more = unpack_from("<IH", style)
    position, struck, code = 6, None, None
    if blocks & _HAS_NUMBER_FORMAT and more & 1:
        code = unpack_unicode(style, position + 2)
        position += unpack_from("<H", style, position)[0]
    elif blocks & _HAS_NUMBER_FORMAT:
        known = book.format_map.get(style[position + 1])
        position, code = position + 2, known.format_str if known else None
    if blocks & _HAS_FONT:
        options, unchanged = unpack_from("<I16xI", style, position + 68)
        struck = None if unchanged & _STRIKE else bool(options & _STRIKE)
    return Look(struck, code)
