"""The marks of an xlsx workbook.

Its rows are searched with regular expressions, which is ten times quicker than parsing. They expect
the spelling of the usual producers: UTF-8, no prefixes, double quotes, and `r` first on every row
and cell. Any other is brought into that first.
"""

import html
import re
from collections.abc import Iterator
from functools import cache, cached_property
from html import escape
from xml.etree.ElementTree import Element, fromstring
from xml.parsers import expat

from rvconfig.base.cells import column_letter
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup.symbols import check_box
from rvconfig.reading.formats.sheets.conditional import FormatRule, apply_rules, comparison
from rvconfig.reading.formats.sheets.package import Package, is_on
from rvconfig.reading.formats.sheets.sheet import (
    LEAST_HEIGHT_POINTS,
    LEAST_WIDTH_CHARACTERS,
    CellLook,
    CellRun,
    Place,
    Sheet,
    area_of,
    column_index,
    middle_row,
)
from rvconfig.reading.formats.sheets.xlsx_styles import XlsxStyles, conditional_look

_CELL = rb'<c r="([A-Z]+)(\d+)"'
_STYLED = re.compile(_CELL + rb'(?:[^>]*? s="(\d+)")?')
_SHARED = re.compile(_CELL + rb'[^>]*? t="s"[^>]*>\s*<v>\s*(\d+)')
_INLINE = re.compile(_CELL + rb"[^>]*>\s*(<is>\s*(?:<t\b[^>]*>[^<]*</t>\s*)?<r>.*?</is>)", re.S)
_ERROR = re.compile(_CELL + rb'[^>]*? t="e"[^>]*(?<!/)>(?:(?!</c>).)*?<v>([^<]+)', re.S)
_FORMULA = re.compile(
    _CELL + rb"([^>]*)>\s*<f\b[^>]*?(?:/>|>([^<]*)</f>)\s*(<v\b[^>]*>|<is>)?([^<]*)"
)
_ROW = re.compile(rb'<row r="(\d+)"([^>]*)')
_HIDDEN = re.compile(rb' hidden="(?:1|[Tt]rue|TRUE|on)"')
_HEIGHT = re.compile(rb' ht="([01](?:\.\d*)?|\.\d+)"')
"""Only of the rows that are lower than LEAST_HEIGHT_POINTS."""
_ROW_STYLE = re.compile(rb'<row r="(\d+)"(?=[^>]* customFormat="(?:1|true)")[^>]*? s="(\d+)"')
_STRETCH = 100_000
"""Bytes of rows."""
_VML_SHAPE = re.compile(rb"<(\w+:|)(shape|rect|roundrect|oval)\s.*?</\1\2>", re.S)
_USUAL_ROW_PIXELS = 20
_HAS_RUN_FONT = re.compile(rb"rPr|r\0P\0r")
_OTHER_ENCODING = re.compile(rb"<\?xml[^>]*encoding\s*=\s*.(?!utf-8)", re.IGNORECASE)
_ODD_SPELLINGS = (
    (b"<", rb'<c(?! r="[A-Z])[\s/>]'),
    (b"<", rb'<row(?! r=")'),
    (b"!", rb"<!"),
    (b"'", rb"='[^<>]*>"),
    (b" ", rb'=\s+"[^<>]*>'),
    (b" ", rb' ="[^<>]*>'),
    (b"\n", rb"\n[^<>=]*=[^<>]*>"),
    (b"\t", rb"\t[^<>=]*=[^<>]*>"),
)
"""Each with a byte that it needs, which is quicker to look for."""


def _place(letters: bytes, number: bytes) -> Place:
    return int(number) - 1, column_index(letters)


def _text(xml: bytes) -> str:
    return html.unescape(xml.decode(errors="replace"))


class XlsxMarks:
    def __init__(self, package: Package) -> None:
        self._package = package
        main = [link.part for link in package.links("").values() if link.kind == "officeDocument"]
        part = main[0] if main and main[0] in package else "xl/workbook.xml"
        book, links = package.tree(part), package.links(part)
        self._sheet_parts = {
            sheet.get("name"): links[value].part
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id") and value in links
        }
        parts = {link.kind: link.part for link in links.values()}
        self._strings_part = parts.get("sharedStrings", "xl/sharedStrings.xml")
        styles = package.tree(parts.get("styles", "xl/styles.xml"))
        self._styles = XlsxStyles(styles, package.tree(parts.get("theme")))
        self._looks, self._paints = self._styles.looks(), self._styles.paints()
        self._awaits_calculation = any(
            is_on(settings.get("fullCalcOnLoad")) for settings in book.iterfind("{*}calcPr")
        )

    def mark(self, sheet: Sheet) -> None:
        part = self._sheet_parts[sheet.name]
        frame, rows = _split_sheet(self._package.read(part))
        self._show_gaps(sheet, rows)
        _hide_rows(sheet, frame, rows)
        column_styles = _hide_columns(sheet, frame)
        if self._looks:
            self._style(sheet, rows, column_styles)
        if self._paints:
            self._paint(sheet, rows)
        self._find_runs(sheet, rows)
        merges = frame.iterfind("{*}mergeCells/{*}mergeCell")
        sheet.merges = [area_of(merge.attrib["ref"]) for merge in merges]
        self._find_comments(sheet, part)
        apply_rules(sheet, list(self._rules(frame)))

    def _show_gaps(self, sheet: Sheet, rows: bytes) -> None:
        """Calamine reads errors and formulas with no stored value as empty; put their text in."""
        for letters, number, error in _ERROR.findall(rows) if b'"e"' in rows else ():
            sheet.put(*_place(letters, number), _text(error))
        formulas = _FORMULA.findall(rows) if b"<f" in rows else []
        # Libraries that cannot calculate store 0 for every formula, and ask for a calculation.
        are_stand_ins = self._awaits_calculation and all(f[5] in (b"0", b"") for f in formulas)
        for letters, number, attributes, formula, stored, value in formulas:
            is_text = stored == b"<is>" or (stored and b' t="str"' in attributes)
            if not is_text and (are_stand_ins or not value.strip()):
                sheet.put(*_place(letters, number), "=" + _text(formula))

    def _style(self, sheet: Sheet, rows: bytes, column_styles: dict[int, int]) -> None:
        looks = {b"%d" % index: look for index, look in self._looks.items()}
        by_row = {int(n) - 1: looks.get(style) for n, style in _ROW_STYLE.findall(rows)}
        by_column = {column: self._looks.get(style) for column, style in column_styles.items()}
        inherits = any(by_row.values()) or any(by_column.values())
        default = self._looks.get(0)
        unstyled: dict[Place, CellLook] = {}
        styles_each_cell = False
        for letters, number, style in _STYLED.findall(rows):
            look = looks.get(style) if style else default
            if look or inherits:
                place = row, column = _place(letters, number)
                beneath = by_row[row] if row in by_row else by_column.get(column)
                if look:
                    sheet.looks[place] = look
                    styles_each_cell |= look == beneath
                elif beneath and not style:
                    unstyled[place] = beneath
        # Excel copies a row's or column's style to its cells, so there a cell without one is plain.
        if not styles_each_cell:
            sheet.looks.update(unstyled)

    def _paint(self, sheet: Sheet, rows: bytes) -> None:
        """Rows are of few kinds, so the colours of each are worked out once."""
        numbers = b"|".join(b"%d" % index for index in self._paints)
        painted = re.compile(rb' s="(%s)"[^>]*+>\s*+(<[vfi]|)' % numbers)

        @cache
        def color(cells: tuple[tuple[bytes, bytes], ...]) -> str:
            return colors.joined(self._paints[int(s)].described(bool(text)) for s, text in cells)

        position = 0
        while first := painted.search(rows, position):
            # Many rows at a time, as a step of Python for each would be slow.
            start = rows.rfind(b'<row r="', 0, first.end())
            end = rows.find(b'<row r="', first.end() + _STRETCH)
            position = end if end > 0 else len(rows)
            pieces = rows[max(start, 0) : position].split(b'<row r="')[1:]
            for piece, found in zip(
                pieces, map(color, map(tuple, map(painted.findall, pieces))), strict=True
            ):
                if found:
                    sheet.colors[int(piece[: piece.index(b'"')]) - 1] = found

    @cached_property
    def _shared_runs(self) -> dict[bytes, list[CellRun]]:
        xml = self._package.read(self._strings_part) if self._strings_part in self._package else b""
        if not _HAS_RUN_FONT.search(xml):
            return {}
        return {
            b"%d" % index: self._styles.runs(text)
            for index, text in enumerate(fromstring(xml).iterfind("{*}si"))
            if text.find("{*}r/{*}rPr") is not None
        }

    def _find_runs(self, sheet: Sheet, rows: bytes) -> None:
        for letters, number, index in _SHARED.findall(rows) if self._shared_runs else ():
            if index in self._shared_runs:
                sheet.runs[_place(letters, number)] = self._shared_runs[index]
        for letters, number, text in _INLINE.findall(rows) if b"<rPr" in rows else ():
            sheet.runs[_place(letters, number)] = self._styles.runs(fromstring(text))

    def _find_comments(self, sheet: Sheet, part: str) -> None:
        parts = {link.kind: link.part for link in self._package.links(part).values()}
        for reply in self._package.tree(parts.get("threadedComment")).iterfind("{*}*[@ref]"):
            sheet.comment(area_of(reply.attrib["ref"])[:2], reply.findtext("{*}text", ""))
        threads = set(sheet.comments)  # Each has a stand-in among the notes, for older programs.
        for note in self._package.tree(parts.get("comments")).iterfind(".//{*}comment"):
            place, text = area_of(note.attrib["ref"])[:2], note.find("{*}text")
            if place not in threads and text is not None:
                sheet.comment(place, "".join(run.text for run in self._styles.runs(text)))
        for place, words in _shape_texts(self._package.tree(parts.get("drawing"))):
            sheet.comment(place, words)
        for link in self._package.links(part).values():
            if link.kind == "vmlDrawing" and link.part in self._package:
                for place, words in _control_texts(self._package.read(link.part)):
                    sheet.comment(place, words)

    def _rules(self, frame: Element) -> Iterator[FormatRule]:
        found = [
            (rule, group.get("sqref") or group.findtext("{*}sqref", ""))
            for group in frame.iterfind(".//{*}conditionalFormatting")
            for rule in group.iterfind("{*}cfRule")
        ]
        for rule, where in sorted(found, key=lambda pair: int(pair[0].get("priority", 0))):
            own, index = rule.find("{*}dxf"), int(rule.get("dxfId", -1))
            known = 0 <= index < len(self._styles.conditional)
            named = self._styles.conditional[index] if known else Element("dxf")
            areas = [area_of(reference) for reference in where.split()]
            if not areas:
                continue
            formulas = [f.text or "" for f in (*rule.findall("{*}formula"), *rule.findall("{*}f"))]
            if rule.get("type") == "cellIs":
                formula = comparison(rule.get("operator", ""), formulas)
            else:  # Rules on text, blanks and errors spell out their test as a formula, too.
                formula = formulas[0] if formulas else ""
            origin = min(area.top for area in areas), min(area.left for area in areas)
            style, stops = named if own is None else own, is_on(rule.get("stopIfTrue"))
            paint = self._styles.conditional_paint(style)
            yield FormatRule(areas, origin, formula, conditional_look(style), stops, paint)


def _shape_texts(parent: Element, place: Place = (0, 0)) -> Iterator[tuple[Place, str]]:
    """Of a drawing. A shape that is tied to no cell counts for the first."""
    for child in parent:
        tag = child.tag.rpartition("}")[2]
        if tag == "from":
            place = int(child.findtext("{*}row", "0")), int(child.findtext("{*}col", "0"))
        elif tag == "p":
            pieces = ("\n" if e.tag.endswith("}br") else e.findtext("{*}t", "") for e in child)
            yield place, "".join(pieces)
        # Fallback repeats a shape for older programs. A form's control is a hidden shape here.
        elif tag != "Fallback" and child.find("*/{*}cNvPr[@hidden='1']") is None:
            yield from _shape_texts(child, place)


def _control_texts(vml: bytes) -> Iterator[tuple[Place, str]]:
    """Of check boxes, and of older text boxes. Excel's VML is not always well-formed XML."""
    for found in _VML_SHAPE.finditer(vml):
        shape = _text(re.sub(rb"<(/?)\w+:", rb"<\1", found[0]).replace(b"&lt;", b"("))
        anchor = re.search(r"<Anchor>([^<]*)", shape)
        edges = [int(number) for number in re.findall("[0-9]+", anchor[1])] if anchor else []
        if len(edges) != 8 or re.search(
            r'ObjectType="(?:Note|Button)"|visibility:\s*hidden', shape
        ):
            continue
        label = re.search(r"<textbox.*?</textbox>", shape, re.S)
        text = " ".join(re.sub(r"<[^>]*>", " ", label[0]).split()) if label else ""
        left, _, top, below_top, _, _, bottom, below_bottom = edges
        if re.search(r'ObjectType="(?:Checkbox|Radio)"', shape):
            is_ticked = re.search(r"<Checked(?:/>|>\s*1)", shape) is not None
            text = f"{check_box(is_ticked)} {text}"
            top = middle_row(
                top, below_top / _USUAL_ROW_PIXELS, bottom, below_bottom / _USUAL_ROW_PIXELS
            )
        yield (top, left), text


def _hide_rows(sheet: Sheet, frame: Element, rows: bytes) -> None:
    for found in (*_HIDDEN.finditer(rows), *_HEIGHT.finditer(rows)):
        row = _ROW.match(rows, rows.rfind(b"<", 0, found.start()))
        if row and row.end() >= found.end():
            sheet.hidden_rows.add(int(row[1]) - 1)
    for default in frame.iterfind("{*}sheetFormatPr"):
        is_flat = float(default.get("defaultRowHeight", "inf")) < LEAST_HEIGHT_POINTS
        is_flat &= is_on(default.get("customHeight")) or is_on(default.get("zeroHeight"))
        # By itself zeroHeight hides only the rows that the file does not list.
        if is_flat or is_on(default.get("zeroHeight")):
            listed = {
                int(n) - 1 for n, rest in _ROW.findall(rows) if not is_flat or b" ht=" in rest
            }
            sheet.hidden_rows.update(set(range(len(sheet.rows))) - listed)


def _hide_columns(sheet: Sheet, frame: Element) -> dict[int, int]:
    """Returns the style of each column."""
    default = frame.find("{*}sheetFormatPr")
    usual = "inf" if default is None else default.get("defaultColWidth", "inf")
    widths, styles = dict.fromkeys(range(sheet.width), usual), {}
    for group in frame.iterfind("{*}cols/{*}col"):
        first = int(group.get("min", 1))
        for column in range(first - 1, min(int(group.get("max", first)), sheet.width)):
            widths[column] = "0" if is_on(group.get("hidden")) else group.get("width", usual)
            styles[column] = int(group.get("style", 0))
    sheet.hidden_columns = {
        c for c, width in widths.items() if float(width) < LEAST_WIDTH_CHARACTERS
    }
    return styles


def _split_sheet(xml: bytes) -> tuple[Element, bytes]:
    """The sheet without its rows, and the rows."""
    frame, rows = _parted(xml)
    if (
        not rows
        or _OTHER_ENCODING.match(xml)
        or any(byte in rows and re.search(odd, rows) for byte, odd in _ODD_SPELLINGS)
    ):
        frame, rows = _parted(_respelled(xml))
    return fromstring(frame), rows


def _parted(xml: bytes) -> tuple[bytes, bytes]:
    start, end = xml.find(b"<sheetData>"), xml.rfind(b"</sheetData>")
    if min(start, end) < 0:
        return xml, b""
    start += len(b"<sheetData>")
    return xml[:start] + xml[end:], xml[start:end]


def _respelled(xml: bytes) -> bytes:
    pieces: list[str] = []
    row, column = 0, -1

    def start(tag: str, given: dict[str, str]) -> None:
        nonlocal row, column
        tag = tag.rpartition(":")[2]
        kept = {key: value for key, value in given.items() if ":" not in key and key != "xmlns"}
        if tag == "row":
            row, column = int(kept.pop("r", row + 1)), -1
            kept = {"r": str(row), **kept}
        elif tag == "c":
            stated = kept.pop("r", "").upper()
            column = area_of(stated).left if stated else column + 1
            kept = {"r": stated or f"{column_letter(column)}{row}", **kept}
        attributes = "".join(f' {key}="{escape(value)}"' for key, value in kept.items())
        pieces.append(f"<{tag}{attributes}>")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: pieces.append(f"</{tag.rpartition(':')[2]}>")
    parser.CharacterDataHandler = lambda text: pieces.append(escape(text, quote=False))
    parser.Parse(xml, True)
    return "".join(pieces).encode()
