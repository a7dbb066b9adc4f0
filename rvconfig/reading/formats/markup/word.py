"""A Word document (.docx) as its sender saw it: paragraphs and tables, in order."""

import email
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from rvconfig.reading.document import Document
from rvconfig.reading.formats import colors, xml_tree
from rvconfig.reading.formats.markup import symbols
from rvconfig.reading.formats.markup.enclosures import Enclosures
from rvconfig.reading.formats.markup.flow import (
    Block,
    FlowCell,
    FlowLine,
    FlowTable,
    Look,
    Run,
    in_margin,
    standing_text,
)
from rvconfig.reading.formats.markup.rtf import is_list_number, rtf_blocks
from rvconfig.reading.formats.markup.web_page import page_blocks
from rvconfig.reading.formats.text.charsets import decoded, decoded_markup
from rvconfig.reading.formats.xml_tree import millimetres, whole_number
from rvconfig.reading.formats.zipped import Archive
from rvconfig.reading.refusals import RefusalError

Changes = dict[str, Any]
"""The fields of a Look that a style or a run sets."""

_CHARACTERS = {"tab": "\t", "ptab": "\t", "noBreakHyphen": "-"}
_BEFORE_IN_FORMULA = {"den": "/", "sup": "^", "sub": "_", "deg": "√"}
_DELETED = ("del", "moveFrom")
# Fallback repeats a drawing for older programs, and rt is a reading aid above Japanese text.
_NO_TEXT = {"pPr", "rPr", "sdtPr", "sectPr", "Fallback", "rt", "shapetype"}
_HIGHLIGHTS = {
    **{"yellow": "#ffff00", "green": "#00ff00", "cyan": "#00ffff", "magenta": "#ff00ff"},
    **{"blue": "#0000ff", "red": "#ff0000", "darkBlue": "#000080", "darkCyan": "#008080"},
    **{"darkGreen": "#008000", "darkMagenta": "#800080", "darkRed": "#800000"},
    **{"darkYellow": "#808000", "darkGray": "#808080", "lightGray": "#c0c0c0"},
    **{"black": colors.BLACK, "white": colors.WHITE},
}
_UNITS_PER_MILLIMETRE = 36_000
_LEAST_HALF_POINTS = 4


def read(data: bytes) -> Document:
    package = _Package(Archive(data))
    main = next((name for name in package.named(r"document\d*\.xml")), None)
    if main is None:
        raise RefusalError("is a damaged Word document")
    root, enclosures = package.tree(main), Enclosures()
    reader = _Reader(package, main, enclosures)
    is_on_white = root.find("background") is None and not any(map(_is_behind, root.iter()))
    body = reader.blocks(root, Look(paper=colors.WHITE if is_on_white else ""))
    if not enclosures.has_text:  # Then it may be a scan that stands in the header.
        for name in package.named("media/.+"):
            enclosures.picture(name, package.read(name), (0, 0))
    top, bottom = (reader.margin(root, kind) for kind in ("header", "footer"))
    return enclosures.finished([*reader.watermarks.values(), *top, *body, *bottom])


class _Link(NamedTuple):
    target: str
    is_external: bool = False


class _Package:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._names = {name.lower(): name for name in archive.names}

    def named(self, pattern: str) -> list[str]:
        return sorted(name for name in self._names if re.fullmatch(f"word/{pattern}", name))

    def read(self, part: str) -> bytes:
        """Empty if there is no such part."""
        name = self._names.get(part.lower()) or self._names.get(unquote(part).lower())
        return self._archive.read(name) if name else b""

    def tree(self, part: str) -> Element:
        data = self.read(part)
        return xml_tree.parse(data)[0] if data else Element("missing")

    def links(self, part: str) -> dict[str | None, _Link]:
        folder, name = posixpath.split(part)
        links: dict[str | None, _Link] = {}
        for link in self.tree(f"{folder}/_rels/{name}.rels"):
            target = link.get("Target", "")
            inside = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            is_external = link.get("TargetMode") == "External"
            links[link.get("Id", "")] = _Link(target if is_external else inside, is_external)
        return links


def _value(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val", "")


def _is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get("val") not in ("0", "false", "off")


def _shading(shading: Element | None) -> str:
    if shading is None or shading.get("val") == "nil":
        return ""
    if shading.get("val") == "solid":
        return colors.rgb(shading.get("color")) or colors.BLACK
    pattern = re.fullmatch("pct([0-9]{1,2})", shading.get("val", ""))
    fill = colors.rgb(shading.get("fill"))
    if pattern and fill in ("", colors.WHITE):
        return "#" + f"{255 - int(pattern[1]) * 255 // 100:02x}" * 3
    return fill


def _changes(properties: Element | None) -> Changes:
    """Of a run or a paragraph."""
    found = {child.tag: child for child in (() if properties is None else properties)}
    changes: Changes = {}
    if strikes := [found[tag] for tag in ("strike", "dstrike") if tag in found]:
        changes["struck"] = any(map(_is_on, strikes))
    if "vanish" in found:
        changes["hidden"] = _is_on(found["vanish"])
    if 0 < whole_number(found.get("sz"), "val", 0) < _LEAST_HALF_POINTS:
        changes["hidden"] = True
    if "vertAlign" in found:
        changes["raised"] = found["vertAlign"].get("val") in ("superscript", "subscript")
    if "rFonts" in found and {"ascii", "asciiTheme"} & {*found["rFonts"].attrib}:
        changes["font"] = found["rFonts"].get("ascii", "")
    if "color" in found:
        changes["ink"] = colors.rgb(found["color"].get("val"))
    highlight = _HIGHLIGHTS.get(found["highlight"].get("val", "")) if "highlight" in found else ""
    if fill := highlight or _shading(found.get("shd")):
        changes["fill"] = fill
    if highlight == colors.BLACK:  # Automatic ink turns white on dark shading, but not here.
        changes["ink"] = changes.get("ink") or colors.BLACK
    return changes


class _Styles:
    def __init__(self, styles: Element, numbering: Element) -> None:
        self._styles = {style.get("styleId"): style for style in styles.iterfind("style")}
        self._changes: dict[str | None, Changes] = {}
        kinds = {kind.get("abstractNumId"): kind for kind in numbering.iterfind("abstractNum")}
        self._bullets: dict[tuple[str | None, str | None], str] = {}
        for one in numbering.iterfind("num"):
            kind = kinds.get(_value(one, "abstractNumId"), one)
            for level in (*kind.iter("lvl"), *one.iter("lvl")):
                font = _changes(level.find("rPr")).get("font", "")
                bullet = symbols.as_drawn(_value(level, "lvlText") or "", font)
                self._bullets[one.get("numId"), level.get("ilvl")] = bullet

    def _lineage(self, name: str | None) -> list[Element]:
        """The style itself comes last."""
        chain: list[Element] = []
        while name and (style := self._styles.get(name)) is not None and style not in chain:
            chain.insert(0, style)
            name = _value(style, "basedOn")
        return chain

    def changes(self, name: str | None) -> Changes:
        if name not in self._changes:
            parts = (style.find(tag) for style in self._lineage(name) for tag in ("pPr", "rPr"))
            self._changes[name] = {k: v for part in parts for k, v in _changes(part).items()}
        return self._changes[name]

    def is_shaded(self, table: Element) -> bool:
        """Its style may fill some cells, such as those of the first row."""
        styles = self._lineage(_value(table, "tblPr/tblStyle"))
        parts = (*styles, *table.iterfind("tblPr"), *table.iterfind("tr/tblPrEx"))
        return any(_shading(shading) for part in parts for shading in part.iter("shd"))

    def bullet(self, paragraph: Element) -> str:
        for owner in (paragraph, *reversed(self._lineage(_value(paragraph, "pPr/pStyle")))):
            if number := _value(owner, "pPr/numPr/numId"):
                return self._bullets.get((number, _value(owner, "pPr/numPr/ilvl") or "0"), "")
        return ""


@dataclass
class _Field:
    instruction: str = ""
    is_computed: bool = False
    """What follows is its result."""
    is_replaced: bool = False
    """Its result is not to be read."""


@dataclass
class _Paragraph:
    lines: list[FlowLine]
    floating: list[Block] = field(default_factory=list)
    """The text boxes that are anchored in it. They follow it."""
    fields: list[_Field] = field(default_factory=list)
    """Those that are open, the innermost last."""


class _Reader:
    def __init__(self, package: _Package, part: str, enclosures: Enclosures) -> None:
        self._package, self._enclosures = package, enclosures
        self._links = package.links(part)
        self._styles = _Styles(package.tree("word/styles.xml"), package.tree("word/numbering.xml"))
        self._is_body = False
        self._notes: dict[tuple[str, str | None], str] = {}
        self._open_comments: dict[str | None, str] = {}
        self.watermarks: dict[str, FlowLine] = {}
        for name in package.named(r"(?:comments|footnotes|endnotes)\.xml"):
            for note in package.tree(name):
                text = standing_text(self.blocks(note, Look(paper="")))
                self._notes[f"{note.tag}Reference", note.get("id")] = text
        self._is_body = True

    def margin(self, root: Element, kind: str) -> list[Block]:
        """Headers or footers. Those for first, odd and even pages often say the same, and Word
        keeps those that are switched off."""
        self._is_body, self._open_comments = False, {}
        has_even = _is_on(self._package.tree("word/settings.xml").find("evenAndOddHeaders"))
        has_first = any(map(_is_on, root.iterfind(".//sectPr/titlePg")))
        shown = {"first": has_first, "default": True, "even": has_even}
        links = [
            self._links.get(reference.get("id"))
            for pages in filter(shown.get, shown)
            for reference in root.iter(f"{kind}Reference")
            if reference.get("type", "default") == pages
        ]
        names = [link.target for link in links if link and not link.is_external]
        distinct: dict[str, list[Block]] = {}
        for name in (
            dict.fromkeys(names) if self._links else self._package.named(rf"{kind}\d*\.xml")
        ):
            blocks = self.blocks(self._package.tree(name), Look(paper=""))
            distinct.setdefault(standing_text(blocks), blocks)
        return in_margin([block for text, blocks in distinct.items() if text for block in blocks])

    def blocks(self, parent: Element, look: Look) -> list[Block]:
        found: list[Block] = []
        initial: FlowLine | None = None  # A large first letter is stored as a paragraph of its own.
        for child in parent:
            if child.tag == "p":
                first = FlowLine(bullet=self._styles.bullet(child))
                if initial and found[-1] is initial:
                    first = initial
                    found.pop()
                paragraph = _Paragraph([first])
                frame = child.find("pPr/framePr[@dropCap]")
                initial = None if frame is None or frame.get("dropCap") == "none" else first
                own = self._styles.changes(_value(child, "pPr/pStyle")) | _changes(
                    child.find("pPr")
                )
                self._read_inline(child, look._replace(**own), paragraph)
                found += [*paragraph.lines, *paragraph.floating]
            elif child.tag == "tbl":
                found.append(self._table(child, look))
            elif child.tag == "altChunk":
                found += self._chunk(child)
            elif child.tag not in _NO_TEXT:
                found += self.blocks(child, self._entered(child, look))
        return found

    def _entered(self, element: Element, look: Look) -> Look:
        """The look inside an element that may stand around paragraphs, rows or runs."""
        tag, name = element.tag, element.get("id")
        if tag == "sdt":
            _settle_control(element)
        elif tag == "commentRangeStart":
            self._open_comments[name] = self._notes.get(("commentReference", name), "")
        elif tag == "commentRangeEnd":
            self._open_comments.pop(name, None)
        return look._replace(deleted=True) if tag in _DELETED else look

    def _read_inline(self, parent: Element, look: Look, paragraph: _Paragraph) -> None:
        if parent.tag == "r":
            own = self._styles.changes(_value(parent, "rPr/rStyle")) | _changes(parent.find("rPr"))
            look = look._replace(**own)
        for child in parent:
            tag = child.tag
            if tag in ("t", "delText"):
                self._write(look.run(child.text or ""), paragraph)
            elif sign := _sign(child):
                self._write(look._replace(font="").run(sign), paragraph)
            elif tag in ("br", "cr"):
                paragraph.lines.append(FlowLine())
            elif tag in ("fldChar", "instrText", "delInstrText"):
                self._follow_field(child, look, paragraph)
            elif tag == "fldSimple" and is_list_number(child.get("instr", ""), paragraph.lines[-1]):
                continue
            elif note := self._notes.get((tag, child.get("id"))):
                self._open_comments.pop(child.get("id") if "comment" in tag else "", None)
                paragraph.lines[-1].comments.append(note)
            elif tag in ("drawing", "pict", "object", "txbxContent"):
                paragraph.floating += self._drawing(child, look)
            elif tag == "subDoc":
                self._enclosures.link(self._links.get(child.get("id"), _Link("")).target)
            elif tag not in _NO_TEXT:
                if tag in _BEFORE_IN_FORMULA and child.find(".//t") is not None:
                    self._write(look.run(_BEFORE_IN_FORMULA[tag]), paragraph)
                self._read_inline(child, self._entered(child, look), paragraph)

    def _write(self, run: Run, paragraph: _Paragraph) -> None:
        if any(one.is_replaced or not one.is_computed for one in paragraph.fields):
            return
        line = paragraph.lines[-1]
        line.runs.append(run)
        if run.text.strip():
            self._enclosures.has_text |= self._is_body
            line.comments += [
                c for c in self._open_comments.values() if c and c not in line.comments
            ]

    def _follow_field(self, mark: Element, look: Look, paragraph: _Paragraph) -> None:
        """A form's check box and list have their state at the field's start, and no result."""
        fields, step, shown = paragraph.fields, mark.get("fldCharType"), ""
        if step == "begin":
            if shown := _form_value(mark):
                self._write(look._replace(font="").run(shown), paragraph)
            fields.append(_Field(is_replaced=bool(shown)))
        elif fields and step is None:
            fields[-1].instruction += mark.text or ""
        elif fields and step == "separate":
            fields[-1].is_computed = True
            said = fields[-1].instruction
            is_number = is_list_number(said, paragraph.lines[-1])
            fields[-1].is_replaced |= is_number or bool(symbols.symbol_field(said))
        elif fields:
            ended = fields.pop()
            button = re.match(r"\s*MACROBUTTON\s+\S+\s+(.+)", ended.instruction)
            if shown := symbols.symbol_field(ended.instruction):
                self._write(look._replace(font="").run(shown), paragraph)
            elif button and not ended.is_computed:
                self._write(look.run(button[1].strip()), paragraph)

    def _drawing(self, element: Element, look: Look) -> list[Block]:
        """The text of its boxes. Its pictures and objects go to the enclosures."""
        is_hidden = any(name.get("hidden") in ("1", "true") for name in element.iterfind("*/docPr"))
        look = Look(deleted=look.deleted, hidden=look.hidden or is_hidden, paper="")
        is_seen = self._is_body and not (look.deleted or look.hidden)
        is_object = element.find("OLEObject") is not None
        blocks: list[Block] = []
        for inner, size, is_behind in _drawn(element, (0, 0), False):
            link = self._links.get(inner.get("embed") or inner.get("link") or inner.get("id"))
            if inner.tag == "txbxContent":
                blocks += self.blocks(inner, look)
            elif text := inner.get("string") if inner.tag == "textpath" else "":
                # WordArt. In a header it is a watermark, which lies across the whole page.
                self.watermarks[text] = FlowLine([look.run(text)])
            elif not is_seen:
                continue
            elif inner.tag == "relIds":  # SmartArt.
                diagram = self._package.tree(self._links.get(inner.get("dm"), _Link("")).target)
                blocks += [block for block in self.blocks(diagram, look) if standing_text([block])]
            elif inner.tag in ("blip", "imagedata") and not is_object:
                name = link.target if link else "picture"
                self._enclosures.picture(name, self._content(link), size, is_behind=is_behind)
            elif inner.tag in ("OLEObject", "objectEmbed", "objectLink"):
                self._take_object(link, inner.get("ProgID") or inner.get("progId") or "")
            elif inner.tag == "control":
                self._enclosures.unread("holds ActiveX controls, whose values are not read")
        return blocks

    def _content(self, link: _Link | None) -> bytes:
        return self._package.read(link.target) if link and not link.is_external else b""

    def _take_object(self, link: _Link | None, program: str) -> None:
        if link and link.is_external:
            self._enclosures.link(link.target)
        else:
            self._enclosures.embedded(link.target if link else "", self._content(link), program)

    def _chunk(self, element: Element) -> list[Block]:
        """A file that Word merges in at this place when it opens the document."""
        link = self._links.get(element.get("id")) if self._is_body else None
        data, name = self._content(link), link.target.lower() if link else "altChunk"
        blocks: list[Block] = []
        if not data or data.startswith(b"PK") or name.endswith(".xml"):
            self._enclosures.embedded(name, data)
        elif data.lstrip().startswith(b"{\\rtf"):
            blocks = rtf_blocks(data, enclosures=self._enclosures)
        elif re.match(rb"\s*(?:MIME-Version|From|Content-Type):", data, re.I):
            blocks = self._web_archive(name, data)
        elif not name.endswith(".txt") and "<" in (html := decoded_markup(data)):
            blocks = page_blocks(html)
        else:
            blocks = [FlowLine([Look().run(line)]) for line in decoded(data).splitlines()]
        self._enclosures.has_text |= bool(standing_text(blocks))
        return blocks

    def _web_archive(self, name: str, data: bytes) -> list[Block]:
        for part in email.message_from_bytes(data.lstrip()).walk():
            content = part.get_payload(decode=True)
            if part.get_content_type() == "text/html" and isinstance(content, bytes):
                return page_blocks(decoded_markup(content, part.get_content_charset()))
        self._enclosures.embedded(name, b"")
        return []

    def _within(self, parent: Element, tag: str, look: Look) -> Iterator[tuple[Element, Look]]:
        """A table's rows or a row's cells, also where content controls wrap them."""
        for child in parent:
            if child.tag == tag:
                yield child, look
            elif not child.tag.endswith("Pr"):
                yield from self._within(child, tag, self._entered(child, look))

    def _table(self, element: Element, outer: Look) -> FlowTable:
        table = FlowTable()
        merging: dict[int, FlowCell] = {}
        outer = outer._replace(paper="") if self._styles.is_shaded(element) else outer
        for row, look in self._within(element, "tr", outer):
            column = whole_number(row.find("trPr/gridBefore"), "val", 0)
            boxes, above, merging = [FlowCell(columns=column)] if column else [], merging, {}
            look = look._replace(
                deleted=look.deleted or row.find("trPr/del") is not None,
                hidden=look.hidden or _is_on(row.find("trPr/hidden")),
            )
            for cell, inner in self._within(row, "tc", look):
                box = self._cell(cell, inner)
                if _value(cell, "tcPr/vMerge") in ("", "continue") and column in above:
                    merging[column] = above[column]
                    merging[column].rows += 1
                else:
                    merging[column] = box
                    boxes.append(box)
                column += box.columns
            table.rows.append(boxes)
        return table

    def _cell(self, cell: Element, look: Look) -> FlowCell:
        fill = _shading(cell.find("tcPr/shd"))
        is_deleted = look.deleted or cell.find("tcPr/cellDel") is not None
        blocks = self.blocks(cell, look._replace(deleted=is_deleted, paper=fill or look.paper))
        return FlowCell(blocks, whole_number(cell.find("tcPr/gridSpan"), "val", 1) or 1, fill=fill)


def _settle_control(control: Element) -> None:
    """Leave in a content control the text that counts."""
    texts = list(control.iter("t"))
    shown = "".join(text.text or "" for text in texts)
    if (box := control.find("sdtPr/checkbox")) is not None:
        # It may use any two characters. Word shows the stored one until someone clicks.
        sign = symbols.as_drawn(shown, "").strip()
        if sign not in (symbols.TICKED, symbols.UNTICKED):
            sign = symbols.check_box(_is_on(box.find("checked")))
        for run in control.iter("r"):
            run[:] = [*run.iterfind("rPr"), Element("sign", val=sign)]
            sign = ""
    elif _is_on(control.find("sdtPr/showingPlcHdr")) and not re.search(r"\d", shown):
        # An empty one shows a prompt, which is not the customer's text. A program that fills one
        # in may leave it marked as empty, so one with a digit stays.
        for text in texts:
            text.clear()


def _sign(element: Element) -> str:
    """The character that an element stands for, whatever the run's font."""
    if element.tag in ("sym", "symEx"):
        code = element.get("char", "")
        is_number = re.fullmatch("[0-9A-Fa-f]{1,6}", code)
        return symbols.symbol(int(code, 16), element.get("font", "")) if is_number else "\ufffd"
    return element.get("val", "") if element.tag == "sign" else _CHARACTERS.get(element.tag, "")


def _form_value(start: Element) -> str:
    if (box := start.find("ffData/checkBox")) is not None:
        state = box.find("checked")
        return symbols.check_box(_is_on(box.find("default") if state is None else state))
    if (choices := start.find("ffData/ddList")) is not None:
        usual = whole_number(choices.find("default"), "val", 0)
        chosen = whole_number(choices.find("result"), "val", usual)
        return "".join(entry.get("val", "") for entry in choices.findall("listEntry")[chosen:][:1])
    return ""


def _is_behind(shape: Element) -> bool:
    return shape.get("behindDoc") in ("1", "true") or "z-index:-" in shape.get("style", "")


def _drawn(
    element: Element, size: tuple[float, float], is_behind: bool
) -> Iterator[tuple[Element, tuple[float, float], bool]]:
    """Each element of a drawing, with the size in millimetres of the shape that it is part of."""
    if (extent := element.find("extent")) is not None:
        width, height = (
            whole_number(extent, key, 0) / _UNITS_PER_MILLIMETRE for key in ("cx", "cy")
        )
        size = width, height
    elif size == (0, 0):
        style = dict(re.findall(r"([\w-]+)\s*:\s*([^;]*)", element.get("style", "")))
        size = millimetres(style.get("width")), millimetres(style.get("height"))
    is_behind = is_behind or _is_behind(element)
    yield element, size, is_behind
    if element.tag != "txbxContent":
        for child in element:
            if child.tag not in _NO_TEXT:
                yield from _drawn(child, size, is_behind)
