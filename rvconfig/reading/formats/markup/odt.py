"""An OpenDocument text (.odt, or .fodt in one XML file) as its sender saw it."""

import base64
import binascii
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element

from rvconfig.base import limits
from rvconfig.reading.document import Document
from rvconfig.reading.formats import colors, xml_tree
from rvconfig.reading.formats.markup.enclosures import Enclosures
from rvconfig.reading.formats.markup.flow import (
    Block,
    FlowCell,
    FlowLine,
    FlowTable,
    Look,
    in_margin,
    standing_text,
)
from rvconfig.reading.formats.markup.symbols import as_drawn, check_box
from rvconfig.reading.formats.xml_tree import millimetres, whole_number
from rvconfig.reading.formats.zipped import Archive
from rvconfig.reading.refusals import PROTECTED, RefusalError, refuse_area

_NO_TEXT = {
    *("tracked-changes", "change-info", "forms", "ruby-text", "placeholder", "script", "object"),
    "number",  # Of a list's item.
}
_SHAPES = {
    *("frame", "custom-shape", "rect", "ellipse", "circle", "line", "polygon", "polyline", "path"),
    *("caption", "connector", "g"),
}
_SPACES = re.compile(r"[ \t\r\n]+")
_MOST_SPACES = 200
_OPEN_DOCUMENT = "application/vnd.oasis.opendocument"


def read(data: bytes) -> Document:
    archive = Archive(data)
    manifest = "META-INF/manifest.xml"
    if manifest in archive.names and b"encryption-data" in archive.read(manifest):
        raise RefusalError(PROTECTED)
    content = xml_tree.parse(archive.read("content.xml"))[0]
    has_styles = "styles.xml" in archive.names
    styles = xml_tree.parse(archive.read("styles.xml"))[0] if has_styles else content
    return _read(content, styles, archive)


def read_flat(root: Element) -> Document:
    return _read(root, root, None)


def _read(content: Element, styles: Element, archive: Archive | None) -> Document:
    body, enclosures = content.find("body/text"), Enclosures()
    if body is None:
        raise RefusalError("is a damaged OpenDocument text")
    own = _Styles(styles.find("styles"), content)
    reader = _Reader(own, archive, enclosures, body)
    has_backdrop = any(
        any(map(_fill, page)) or page.find("*/background-image[@href]") is not None
        for page in styles.iter("page-layout")
    ) or any(e.get("run-through") == "background" for e in content.iter("graphic-properties"))
    blocks = reader.blocks(body, Look(paper="" if has_backdrop else colors.WHITE))
    # Headers have automatic styles of their own, under the same names as the body's.
    outer = _Reader(_Styles(styles.find("styles"), styles), None, Enclosures(), styles)
    pages = _used_pages(styles, own.page_names(body))
    top, bottom = (outer.margin(pages, kind) for kind in ("header", "footer"))
    watermarks = outer.watermarks | reader.watermarks
    return enclosures.finished([*watermarks.values(), *top, *blocks, *bottom])


def _used_pages(styles: Element, names: list[str]) -> list[Element]:
    pages = {page.get("name", ""): page for page in styles.iter("master-page")}
    names = [*names, "Standard" if "Standard" in pages else next(iter(pages), "")]
    names += [pages[name].get("next-style-name", "") for name in names if name in pages]
    return [pages[name] for name in dict.fromkeys(names) if name in pages]


def _fill(properties: Element) -> str:
    is_solid = properties.get("fill") == "solid"
    return colors.rgb(properties.get("fill-color" if is_solid else "background-color"))


class _Styles:
    def __init__(self, named: Element | None, owner: Element) -> None:
        groups = [*([] if named is None else [named]), *owner.iterfind("automatic-styles")]
        self._styles = {
            (style.get("family", style.tag), style.get("name")): style
            for group in groups
            for style in group
        }
        self._fonts = {f.get("name"): f.get("font-family", "") for f in owner.iter("font-face")}
        self._changes: dict[tuple[str, str | None], dict[str, Any]] = {}

    def lineage(self, family: str, name: str | None) -> list[Element]:
        """The style itself comes last."""
        chain: list[Element] = []
        while name and (style := self._styles.get((family, name))) is not None:
            if style in chain:
                break
            chain.insert(0, style)
            name = style.get("parent-style-name")
        return chain

    def page_names(self, body: Element) -> list[str]:
        kinds = {"p": "paragraph", "h": "paragraph", "table": "table"}
        used = {(kinds[e.tag], e.get("style-name")): 0 for e in body.iter() if e.tag in kinds}
        return [s.get("master-page-name", "") for key in used for s in self.lineage(*key)]

    def applied(self, family: str, element: Element, look: Look) -> Look:
        key = family, element.get("style-name")
        if key not in self._changes:
            parts = (part for style in self.lineage(*key) for part in style)
            self._changes[key] = {k: v for part in parts for k, v in self._said(part).items()}
        return look._replace(**self._changes[key])

    def _said(self, properties: Element) -> dict[str, Any]:
        """The fields of a Look that they set."""
        changes: dict[str, Any] = {"fill": fill} if (fill := _fill(properties)) else {}
        if properties.tag != "text-properties":
            return changes
        if any(lines := [properties.get(f"text-line-through-{key}") for key in ("style", "type")]):
            changes["struck"] = "none" not in lines
        if display := properties.get("display"):
            changes["hidden"] = display == "none"
        if position := properties.get("text-position"):
            changes["raised"] = bool(re.match("su|-?[1-9]", position))
        if font := properties.get("font-name") or properties.get("font-family"):
            changes["font"] = self._fonts.get(font) or font
        if properties.get("use-window-font-color") == "true":
            changes["ink"] = ""
        elif "color" in properties.attrib:
            changes["ink"] = colors.rgb(properties.get("color"))
        return changes

    def fill(self, family: str, element: Element) -> str:
        parts = (
            part for style in self.lineage(family, element.get("style-name")) for part in style
        )
        return ["", *filter(None, map(_fill, parts))][-1]

    def bullet(self, name: str | None) -> str:
        for style in self.lineage("list-style", name):
            for level in style.iterfind("list-level-style-bullet[@level='1']"):
                fonts = (self._said(part).get("font", "") for part in level)
                return as_drawn(level.get("bullet-char", ""), next(filter(None, fonts), ""))
        return ""

    def is_behind(self, frame: Element) -> bool:
        styles = self.lineage("graphic", frame.get("style-name"))
        return any(style.find("*[@run-through='background']") is not None for style in styles)


class _Reader:
    def __init__(
        self, styles: _Styles, archive: Archive | None, enclosures: Enclosures, root: Element
    ) -> None:
        self._styles, self._archive, self._enclosures = styles, archive, enclosures
        self._controls = {c.get("id"): c for form in root.iter("forms") for c in form.iter()}
        self._deletions = {c.get("id"): c.find("deletion") for c in root.iter("changed-region")}
        self._deleting: set[str | None] = set()
        self._ranged = {end.get("name") for end in root.iter("annotation-end")}
        self._open_comments: dict[str | None, str] = {}
        self._lines, self._floating = [FlowLine()], list[Block]()
        """Of the paragraph that is being read. The text boxes anchored in it follow it."""
        self._is_after_space = True
        self._is_replaced = False
        """In a form's field, whose value we have written already."""
        self._repeats = 0
        self.watermarks: dict[str, FlowLine] = {}

    def margin(self, pages: list[Element], kind: str) -> list[Block]:
        distinct: dict[str, list[Block]] = {}
        for edge in (edge for page in pages for edge in page if edge.tag.startswith(kind)):
            if edge.get("display") != "false":
                blocks = self.blocks(edge, Look(paper=""))
                distinct.setdefault(standing_text(blocks), blocks)
        return in_margin([block for text, blocks in distinct.items() if text for block in blocks])

    def blocks(self, parent: Element, look: Look, bullet: str = "") -> list[Block]:
        found: list[Block] = []
        for child in parent:
            if child.tag in ("p", "h"):
                found += self._paragraph(child, look, bullet)
            elif child.tag == "table":
                found.append(self._table(child, look))
            elif child.tag in _SHAPES:
                found += self._shape(child, look)
            elif child.tag == "list":
                found += self.blocks(child, look, self._styles.bullet(child.get("style-name")))
            elif child.tag == "section":
                is_hidden = child.get("display") == "none" or child.get("is-hidden") == "true"
                paper = self._styles.fill("section", child) or look.paper
                found += self.blocks(
                    child, look._replace(hidden=look.hidden or is_hidden, paper=paper)
                )
            elif child.tag.startswith("change") and child.tag not in _NO_TEXT:
                found += self._change(child, look)
            elif child.tag == "control" and (value := self._control_value(child)):
                found.append(FlowLine([look.run(value)]))
            elif child.tag not in _NO_TEXT and not child.tag.endswith("-source"):
                found += self.blocks(child, look, bullet)
        return found

    def _paragraph(self, element: Element, look: Look, bullet: str) -> list[Block]:
        outer = self._lines, self._floating, self._is_after_space, self._is_replaced
        self._lines, self._floating = [FlowLine(bullet=bullet)], []
        self._is_after_space, self._is_replaced = True, False
        look = self._styles.applied("paragraph", element, look)
        if element.find(".//hidden-paragraph[@is-hidden='true']") is not None:
            look = look._replace(hidden=True)
        self._read_inline(element, look)
        blocks = [*self._lines, *self._floating]
        self._lines, self._floating, self._is_after_space, self._is_replaced = outer
        return blocks

    def _read_inline(self, parent: Element, look: Look) -> None:
        self._write_flowing(parent.text, look)
        for child in parent:
            self._read_element(child, look)
            self._write_flowing(child.tail, look)

    def _read_element(self, element: Element, look: Look) -> None:
        tag, plain = element.tag, look._replace(font="")
        if tag == "s":
            self._write(" " * min(whole_number(element, "c", 1), _MOST_SPACES), look)
        elif tag == "tab":
            self._write("\t", look)
        elif tag == "line-break":
            self._lines.append(FlowLine())
        elif tag in ("note", "annotation"):
            self._note(element)
        elif tag == "annotation-end":
            self._open_comments.pop(element.get("name"), None)
        elif tag in _SHAPES:
            self._floating += self._shape(element, look)
        elif tag.startswith("change"):
            self._insert(self._change(element, look))
        elif tag == "control":
            self._write(f" {self._control_value(element)} ", plain)
        elif tag.startswith("fieldmark"):
            self._is_replaced = False
            self._write(value := _field_value(element), plain)
            self._is_replaced = bool(value) and tag == "fieldmark-start"
        elif tag == "content-control" and (value := _box_value(element)):
            self._write(value, plain)
        elif tag == "sequence" and not self._lines[-1].text():
            return  # An automatic number, which would look like a quantity here.
        elif tag == "hidden-text":
            is_hidden = look.hidden or element.get("is-hidden") == "true"
            self._write(
                element.text or element.get("string-value", ""), look._replace(hidden=is_hidden)
            )
        elif tag not in _NO_TEXT and not _is_prompt(element):
            self._read_inline(element, self._styles.applied("text", element, look))

    def _write_flowing(self, text: str | None, look: Look) -> None:
        """White space in the XML counts as one space."""
        text = _SPACES.sub(" ", text or "")
        if text := text.lstrip(" ") if self._is_after_space else text:
            self._write(text, look)
            self._is_after_space = text.endswith(" ") and not (look.hidden or look.struck)

    def _write(self, text: str, look: Look) -> None:
        if text and not self._is_replaced:
            line = self._lines[-1]
            line.runs.append((look._replace(deleted=True) if self._deleting else look).run(text))
            self._is_after_space = False
            if text.strip():
                self._enclosures.has_text = True
                line.comments += [c for c in self._open_comments.values() if c not in line.comments]

    def _note(self, element: Element) -> None:
        outer, self._open_comments = self._open_comments, {}
        text = standing_text(self.blocks(element, Look(paper="")))
        self._open_comments = outer
        if text and element.get("name") in self._ranged:
            outer[element.get("name")] = text
        self._lines[-1].comments += [text] * bool(text)

    def _change(self, mark: Element, look: Look) -> list[Block]:
        """Deleted text is kept at the head of the document, or else between two marks."""
        name = mark.get("change-id")
        if mark.tag == "change-end":
            self._deleting.discard(name)
        elif (deletion := self._deletions.pop(name, None)) is not None:
            if mark.tag == "change":
                return self.blocks(deletion, look._replace(deleted=True))
            self._deleting.add(name)
        return []

    def _insert(self, blocks: list[Block]) -> None:
        """The first and last of their paragraphs are parts of the one that is being read."""
        for number, block in enumerate(blocks):
            if isinstance(block, FlowTable):
                self._floating.append(block)
            elif number:
                self._lines.append(block)
            else:
                self._lines[-1].runs += block.runs
        self._is_after_space &= not blocks

    def _control_value(self, place: Element) -> str:
        control = self._controls.get(place.get("control"))
        if control is None or control.tag in ("button", "hidden", "password"):
            return ""
        if control.tag in ("checkbox", "radio"):
            # LibreOffice leaves out a current state that is "unchecked".
            is_on = control.get("current-state") == "checked"
            is_on |= control.get("current-selected") == "true"
            return f"{check_box(is_on)} {control.get('label', '')}".strip()
        chosen = [e.get("label", "") for e in control.iterfind("option[@current-selected='true']")]
        stated = (control.get(key) for key in ("current-value", "value", "label"))
        return " ".join(chosen) or next(filter(None, stated), "")

    def _shape(self, shape: Element, look: Look) -> list[Block]:
        """The text in it. Its pictures and objects go to the enclosures."""
        look = Look(deleted=look.deleted or bool(self._deleting), hidden=look.hidden, paper="")
        blocks = self.blocks(shape, look)
        if shape.find("enhanced-geometry[@text-path='true']") is not None:
            # Fontwork. In a header it is a watermark, which lies across the whole page.
            self.watermarks[standing_text(blocks)] = FlowLine([look.run(standing_text(blocks))])
            return []
        # A frame lists ways to show one thing, the best first.
        shown = next((e for e in shape if e.tag in ("image", "object", "object-ole")), None)
        if shown is not None and not (look.deleted or look.hidden):
            name = shown.get("href", "").removeprefix("./").rstrip("/")
            if shown.tag == "image":
                size = millimetres(shape.get("width")), millimetres(shape.get("height"))
                is_behind = self._styles.is_behind(shape)
                data = self._content(shown, name)
                self._enclosures.picture(name or "picture", data, size, is_behind=is_behind)
            elif shown.tag == "object":
                self._take_document(shown, name)
            else:
                self._enclosures.embedded(name or "object", self._content(shown, name))
        return [block for block in blocks if isinstance(block, FlowTable) or block.runs]

    def _content(self, element: Element, name: str) -> bytes:
        if self._archive and name in self._archive.names:
            return self._archive.read(name)
        with suppress(binascii.Error, ValueError):
            return base64.b64decode(element.findtext("binary-data", ""))
        return b""

    def _take_document(self, element: Element, folder: str) -> None:
        """An embedded spreadsheet or text is a folder, which is packed as a file of its own."""
        content = self._content(Element("none"), f"{folder}/content.xml")
        root = xml_tree.parse(content)[0] if content else next(iter(element), element)
        kind = next((body.tag for body in root.iterfind("body/*")), root.tag)
        if kind in ("chart", "math"):
            return
        if not content or kind not in ("spreadsheet", "text"):
            self._enclosures.embedded(folder or "object", b"")
            return
        with zipfile.ZipFile(file := io.BytesIO(), "w") as packed:
            packed.writestr(zipfile.ZipInfo("mimetype"), f"{_OPEN_DOCUMENT}.{kind}")
            packed.writestr(zipfile.ZipInfo("META-INF/manifest.xml"), "<manifest/>")
            for name in dict.fromkeys(self._archive.names if self._archive else ()):
                if name.startswith(f"{folder}/"):
                    inner = zipfile.ZipInfo(name.removeprefix(f"{folder}/"))
                    packed.writestr(inner, self._content(element, name))
        self._enclosures.file(folder, file.getvalue())

    def _table(self, element: Element, look: Look) -> FlowTable:
        table = FlowTable()
        look = look._replace(paper=self._styles.fill("table", element) or look.paper)
        for row in _rows(element):
            is_hidden = row.get("visibility", "visible") != "visible"
            inner = look._replace(hidden=look.hidden or is_hidden)
            boxes, fill = list[FlowCell](), self._styles.fill("table-row", row)
            for cell in row.iterfind("table-cell"):
                box = self._cell(cell, inner, self._styles.fill("table-cell", cell) or fill)
                count = whole_number(cell, "number-columns-repeated", 1)
                refuse_area(1, len(boxes) + count, "table")
                boxes += [box] * count
            count = whole_number(row, "number-rows-repeated", 1)
            self._repeats += count * max(len(boxes), 1)
            if self._repeats > limits.WORKBOOK_CELLS:
                refuse_area(self._repeats, 1, "table")
            table.rows += [boxes] * count
        return table

    def _cell(self, cell: Element, look: Look, fill: str) -> FlowCell:
        blocks = self.blocks(cell, look._replace(paper=fill or look.paper))
        spans = (whole_number(cell, f"number-{way}-spanned", 1) or 1 for way in ("columns", "rows"))
        return FlowCell(blocks, next(spans), next(spans), fill=fill)


def _rows(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == "table-row":
            yield child
        elif child.tag in ("table-header-rows", "table-rows", "table-row-group"):
            yield from _rows(child)


def _field_value(mark: Element) -> str:
    """Of a check box or a list that came from a Word form."""
    pairs = [(param.get("name"), param.get("value", "")) for param in mark.iterfind("param")]
    if mark.get("type", "").endswith("FORMCHECKBOX"):
        return check_box(("Checkbox_Checked", "true") in pairs)
    entries = [value for name, value in pairs if name == "Dropdown_ListEntry"]
    chosen = whole_number(mark.find("param[@name='Dropdown_Selected']"), "value", 0)
    return "".join(entries[chosen:][:1])


def _box_value(control: Element) -> str:
    return check_box(control.get("checked") == "true") if control.get("checkbox") == "true" else ""


def _is_prompt(control: Element) -> bool:
    """As in Word, a filled content control may still be marked as empty."""
    is_empty = control.get("showing-place-holder") == "true"
    return is_empty and not re.search(r"\d", "".join(control.itertext()))
