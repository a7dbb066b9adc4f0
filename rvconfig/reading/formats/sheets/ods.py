"""The marks of an ods workbook."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from rvconfig.base import limits
from rvconfig.reading.formats.markup.symbols import check_box
from rvconfig.reading.formats.sheets.conditional import (
    OWN_VALUE,
    FormatRule,
    apply_rules,
    comparison,
)
from rvconfig.reading.formats.sheets.ods_styles import (
    DRAW,
    FORM,
    OFFICE,
    STYLE,
    TABLE,
    TEXT,
    OdsStyles,
)
from rvconfig.reading.formats.sheets.package import Package
from rvconfig.reading.formats.sheets.sheet import (
    LEAST_HEIGHT_POINTS,
    LEAST_WIDTH_CHARACTERS,
    CellArea,
    CellLook,
    CellRun,
    Sheet,
    area_of,
)
from rvconfig.reading.refusals import refuse_area

_LEAST_POINTS = {"row": LEAST_HEIGHT_POINTS, "column": LEAST_WIDTH_CHARACTERS * 5.25}
_VALUE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:[0-9]+")
_GROUPS = (f"{TABLE}table-row-group", f"{TABLE}table-column-group")
_ROW, _COLUMN, _SHEET = f"{TABLE}table-row", f"{TABLE}table-column", f"{TABLE}table"
_CELLS = (f"{TABLE}table-cell", f"{TABLE}covered-table-cell")
_STYLE, _DEFAULT_STYLE = f"{TABLE}style-name", f"{TABLE}default-cell-style-name"
_REPEATS, _FORMULA = f"{TABLE}number-columns-repeated", f"{TABLE}formula"
_SPANS = f"{TABLE}number-rows-spanned", f"{TABLE}number-columns-spanned"
_PARAGRAPH = f"{TEXT}p"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SHEET_NAME = re.compile(r"(?:'(?:[^']|'')*'|[^\s:.']*)\.")
_LOCAL_REFERENCE = re.compile(r'("[^"]*")|\[\.([$\w]+)(?::\.([$\w]+))?\]')
_TESTS = {
    "formula-is": "({})",
    "is-true-formula": "({})",
    "contains-text": f"ISNUMBER(SEARCH({{}},{OWN_VALUE}))",
    "not-contains-text": f"ISERROR(SEARCH({{}},{OWN_VALUE}))",
    "begins-with": f"LEFT({OWN_VALUE},LEN({{0}}))={{0}}",
    "ends-with": f"RIGHT({OWN_VALUE},LEN({{0}}))={{0}}",
}


class OdsMarks:
    """One file holds all sheets, so they must be marked in their order."""

    def __init__(self, package: Package) -> None:
        self._styles = OdsStyles()
        self._styles.add(package.tree("styles.xml"))
        self._events = iterparse(io.BytesIO(package.read("content.xml")), ("start", "end"))

    def mark(self, sheet: Sheet) -> None:
        for event, element in self._events:
            if event == "end" and element.tag == f"{OFFICE}automatic-styles":
                self._styles.add(element)
            is_sheet = event == "start" and element.tag == _SHEET
            if is_sheet and element.get(f"{TABLE}name", sheet.name) == sheet.name:
                return _SheetReader(sheet, self._styles).read(element, self._events)
        raise LookupError(sheet.name)


class _SheetReader:
    def __init__(self, sheet: Sheet, styles: OdsStyles) -> None:
        self._sheet, self._styles = sheet, styles
        self._column_styles: list[str | None] = []
        self._hidden_rows: list[range] = []
        self._check_boxes: dict[str | None, str] = {}
        self._conditional_areas: dict[str | None, list[CellArea]] = {}

    def read(self, table: Element, events: Iterator[tuple[str, Element]]) -> None:
        sheet, row, collapsed = self._sheet, 0, 0
        for event, element in events:
            if element.tag in _GROUPS and element.get(f"{TABLE}display") == "false":
                collapsed += 1 if event == "start" else -1
            elif event == "start":
                continue
            elif element.tag == _ROW:
                rows = range(row, row + int(element.get(f"{TABLE}number-rows-repeated", 1)))
                if collapsed or self._is_hidden(element, "row"):
                    self._hidden_rows.append(rows)
                self._read_row(element, rows)
                element.clear()
                row = rows.stop
            elif element.tag == _COLUMN:
                first = len(self._column_styles)
                count = min(int(element.get(_REPEATS, 1)), limits.COLUMNS - first)
                self._column_styles += [element.get(_DEFAULT_STYLE)] * count
                if collapsed or self._is_hidden(element, "column"):
                    sheet.hidden_columns.update(range(first, first + count))
            elif element.tag in (f"{FORM}checkbox", f"{FORM}radio"):
                states = (element.get(f"{FORM}current-{key}") for key in ("state", "selected"))
                box = check_box(not {"checked", "true"}.isdisjoint(states))
                self._check_boxes[element.get(f"{FORM}id")] = (
                    f"{box} {element.get(f'{FORM}label', '')}"
                )
            elif element.tag == f"{TABLE}shapes":  # They are tied to no cell.
                sheet.comment((0, 0), self._notes(element))
            elif element is table:
                break
        for rows in self._hidden_rows:
            sheet.hidden_rows.update(range(rows.start, min(rows.stop, len(sheet.rows))))
        # LibreOffice writes each rule twice, and only its own list holds every kind.
        rules = _listed_rules(table, self._styles)
        apply_rules(sheet, rules or _style_rules(self._conditional_areas, self._styles))

    def _is_hidden(self, line: Element, kind: str) -> bool:
        is_thin = self._styles.points(kind, line.get(_STYLE)) < _LEAST_POINTS[kind]
        return is_thin or line.get(f"{TABLE}visibility", "visible") != "visible"

    def _read_row(self, row: Element, rows: range) -> None:
        column, row_style = 0, row.get(_DEFAULT_STYLE)
        for cell in row:
            if cell.tag not in _CELLS:
                continue
            left, column = column, column + int(cell.get(_REPEATS, 1))
            height, width = int(cell.get(_SPANS[0], 1)), int(cell.get(_SPANS[1], 1))
            if height > 1 or width > 1:
                for top in range(rows.start, min(rows.stop, len(self._sheet.rows))):
                    self._sheet.merges.append(
                        CellArea(top, left, top + height - 1, left + width - 1)
                    )
            style = cell.get(_STYLE) or row_style
            if len(cell) or cell.get(_FORMULA) or cell.get(f"{OFFICE}value-type"):
                self._read_cell(cell, rows, range(left, column), style)
            elif color := self._styles.paint("table-cell", self._name(style, left)).described(
                False
            ):
                for number in range(rows.start, min(rows.stop, len(self._sheet.rows))):
                    self._sheet.paint(number, color)

    def _name(self, style: str | None, column: int) -> str:
        return style or next(iter(self._column_styles[column : column + 1]), None) or "Default"

    def _notes(self, parent: Element) -> str:
        """The text of a cell's comments, and of the shapes that are tied to it."""
        texts = []
        for child in parent:
            if child.tag == f"{DRAW}control":
                texts.append(self._check_boxes.get(child.get(f"{DRAW}control"), ""))
            elif child.tag == f"{OFFICE}annotation" or child.tag.startswith(DRAW):
                lines = (self._pieces(line, "paragraph", None) for line in child.iter(_PARAGRAPH))
                texts += ["".join(run.text for run in line) for line in lines]
        return "\n".join(texts).strip()

    def _read_cell(self, cell: Element, rows: range, columns: range, style: str | None) -> None:
        sheet, styles = self._sheet, self._styles
        is_simple = len(cell) == 1 and cell[0].tag == _PARAGRAPH and not len(cell[0])
        runs = [] if is_simple and not cell[0].attrib else self._runs(cell)
        note = "" if is_simple else self._notes(cell)
        gap = _gap(cell)
        if gap or note:
            refuse_area(rows.stop, columns.stop)
        else:
            rows = range(rows.start, min(rows.stop, len(sheet.rows)))
            columns = range(columns.start, min(columns.stop, sheet.width))
        has_own_font = any(run.struck is not None or run.is_raised or run.ink for run in runs)
        for column in columns:
            name = self._name(style, column)
            look, color = styles.look(name), styles.paint("table-cell", name).described()
            if not look.number_format and cell.get(f"{OFFICE}value-type") == "percentage":
                look = CellLook(look.struck, "0%")
            if styles.conditions(name):
                area = CellArea(rows.start, column, rows.stop - 1, column)
                self._conditional_areas.setdefault(name, []).append(area)
            for row in rows:
                if gap:
                    sheet.put(row, column, gap)
                if color:
                    sheet.paint(row, color)
                if any(look):
                    sheet.looks[row, column] = look
                if has_own_font:
                    sheet.runs[row, column] = runs
                if note:
                    sheet.comment((row, column), note)

    def _runs(self, parent: Element) -> list[CellRun]:
        runs: list[CellRun] = []
        for paragraph in parent.iterfind(_PARAGRAPH):
            runs += [CellRun("\n", False)] * bool(runs)
            runs += self._pieces(paragraph, "paragraph", None)
        return runs

    def _pieces(self, element: Element, family: str, struck: bool | None) -> Iterator[CellRun]:
        name = element.get(f"{TEXT}style-name")
        own = self._styles.strike(family, name) if name else None
        struck = struck if own is None else own
        if element.tag == f"{TEXT}s":
            yield CellRun(" " * min(int(element.get(f"{TEXT}c", 1)), 100), struck)
        elif element.tag in (f"{TEXT}line-break", f"{TEXT}tab"):
            yield CellRun("\t" if element.tag.endswith("tab") else "\n", struck)
        if element.text:
            ink = self._styles.paint(family, name).ink
            yield CellRun(element.text, struck, self._styles.is_raised(name), ink)
        for child in element:
            yield from self._pieces(child, "text", struck)
            if child.tail:
                yield CellRun(child.tail, struck)


def _gap(cell: Element) -> str:
    """The text of a failed formula, or the formula itself where it has no stored value."""
    formula, is_error = cell.get(_FORMULA), cell.get(_VALUE_TYPE) == "error"
    if not (formula or is_error):
        return ""
    paragraphs = cell.findall(_PARAGRAPH)
    text = "".join(piece for paragraph in paragraphs for piece in paragraph.itertext())
    if is_error or _ERROR.fullmatch(text) or cell.get(f"{OFFICE}value-type") == "error":
        return text or "#N/A"
    if paragraphs or any(key.startswith(OFFICE) and key.endswith("value") for key in cell.attrib):
        return ""
    return "=" + _plain_formula(formula or "")


def _plain_formula(formula: str) -> str:
    """From of:=[.B2]*2 to B2*2."""
    formula = re.sub(r"^(\w+:)?=?", "", formula)
    return _LOCAL_REFERENCE.sub(lambda found: ":".join(filter(None, found.groups())), formula)


def _formula(condition: str) -> str:
    condition = re.sub(r"^(\w+:)?(cell-content\(\)\s*|cell-content-is-)?", "", condition)
    if condition.startswith(("=", "<", ">", "!=")):
        return _plain_formula(OWN_VALUE + re.sub("^!=", "<>", condition))
    kind, _, rest = condition.partition("(")
    operands = _plain_formula(rest.removesuffix(")"))
    if kind in ("between", "not-between"):
        return comparison(kind.replace("-b", "B"), operands.split(","))
    return _TESTS[kind].format(operands) if kind in _TESTS else ""


def _rule(
    test: Element, namespace: str, key: str, areas: list[CellArea], styles: OdsStyles
) -> FormatRule:
    base = _SHEET_NAME.sub("", test.get(f"{namespace}base-cell-address", ""))
    origin = (area_of(base) if base else areas[0])[:2]
    name = test.get(f"{namespace}apply-style-name") or test.get(f"{namespace}style")
    formula, paint = _formula(test.get(namespace + key, "")), styles.paint("table-cell", name)
    return FormatRule(areas, origin, formula, styles.look(name), stops=True, paint=paint)


def _listed_rules(table: Element, styles: OdsStyles) -> list[FormatRule]:
    rules = []
    for group in table.iterfind(f"{_CALC}conditional-formats/{_CALC}conditional-format"):
        where = _SHEET_NAME.sub("", group.get(f"{_CALC}target-range-address", ""))
        if areas := [area_of(reference) for reference in where.split()]:
            rules += [_rule(test, _CALC, "value", areas, styles) for test in group if test.attrib]
    return rules


def _style_rules(
    areas_by_style: dict[str | None, list[CellArea]], styles: OdsStyles
) -> list[FormatRule]:
    return [
        _rule(test, STYLE, "condition", areas, styles)
        for name, areas in areas_by_style.items()
        for test in styles.conditions(name)
    ]
