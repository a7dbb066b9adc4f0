"""Rich Text: a file, or the body of an Outlook mail, which may wrap the mail's HTML."""

import codecs
import re
import struct
from collections import defaultdict
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from rvconfig.base import limits
from rvconfig.reading.document import Document
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup import symbols
from rvconfig.reading.formats.markup.enclosures import Enclosures, packed_file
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
from rvconfig.reading.formats.markup.web_page import page_blocks
from rvconfig.reading.formats.text.charsets import code_page, decoded, paired
from rvconfig.reading.refusals import TOO_DEEP, RefusalError

_COUNTING_FIELD = re.compile(r"\s*(?:SEQ|LISTNUM|AUTONUM\w*)\b", re.I)
_BYTE_ORDER_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_TOKEN = re.compile(
    rb"\\([a-zA-Z]+)(-?[0-9]{1,10})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}\r\n]+)", re.S
)
_HAS_BACKDROP = re.compile(rb"\\(?:shp\b|do\b|(?:shading|..shdng|trcbpat|clcbpatraw)[1-9])")
"""Shapes and kinds of shading that we do not follow, on which white text may show."""
_NO_TEXT = {
    *("stylesheet", "info", "listtable", "listoverridetable", "revtbl", "filetbl", "pn", "xe"),
    # Stand-ins for programs that know no nested tables, shapes or newer pictures.
    *("tc", "nonesttables", "shprslt", "nonshppict"),
}
_READ_THROUGH = {"htmltag", "shpinst", "shppict", "do", "formfield", "nesttableprops", "moMath"}
"""Groups that a program may pass over, and that hold something for us."""
_CHARACTERS = {
    **{"emdash": "—", "endash": "–", "_": "-", "bullet": "•", "lquote": "‘", "rquote": "’"},
    **{"ldblquote": "“", "rdblquote": "”", "~": " ", "qmspace": " ", "emspace": "  "},
    **{"enspace": "  ", "tab": "\t", "\t": "\t", " ": " ", "mden": "/", "msup": "^", "msub": "_"},
    **{f"p{base}tabq{side}": "\t" for base in ("mar", "ind") for side in "lcr"},
}
_BREAKS = {"par", "line", "\n", "\r"}
_PAGE_BREAKS = {"sect", "page", "column"}
_SWITCHES = {
    **{"strike": "struck", "striked": "struck", "deleted": "deleted", "mvf": "deleted"},
    **{"v": "hidden", "super": "raised", "sub": "raised"},
}
_COLOR_USES = {"cf": "ink", "highlight": "fill", "cb": "fill", "chcbpat": "fill"}
_CHANNELS = ("red", "green", "blue")
_MARGINS = {f"{edge}{pages}" for edge in ("header", "footer") for pages in ("", "l", "r", "f")}
_PICTURE_FORMATS = {"pngblip": "png", "jpegblip": "jpg", "emfblip": "emf", "wmetafile": "wmf"}
_CHARSET_CODE_PAGES = {
    **{77: 10000, 78: 932, 79: 949, 80: 936, 81: 950, 128: 932, 129: 949, 130: 1361},
    **{134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255, 178: 1256, 179: 1256},
    **{180: 1256, 181: 1255, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850},
}
_MAC_CHARSETS = {85: "mac-greek", 86: "mac-turkish", 88: "mac-latin2", 89: "mac-cyrillic"}
_DOCUMENT_CODE_PAGES = {"mac": 10000, "pc": 437, "pca": 850}
_TWIPS_PER_MILLIMETRE = 1_440 / 25.4
_DEFAULT_RESULT = 25
"""A form field with this result shows its default."""


def read(data: bytes) -> Document:
    enclosures = Enclosures()
    if data.startswith(_BYTE_ORDER_MARKS):  # A text editor has saved it.
        data = re.sub(r"[^\0-\x7f]", _escaped, decoded(data)).encode()
    return enclosures.finished(rtf_blocks(data, enclosures=enclosures))


def _escaped(character: re.Match[str]) -> str:
    halves = struct.iter_unpack("<H", character[0].encode("utf-16-le"))
    return "{\\uc0" + "".join(f"\\u{half}" for (half,) in halves) + "}"


def rtf_blocks(
    data: bytes, *, is_mail: bool = False, enclosures: Enclosures | None = None
) -> list[Block]:
    paper = "" if _HAS_BACKDROP.search(data) else colors.WHITE
    reader, position = _Reader(enclosures or Enclosures(), paper), 0
    while token := _TOKEN.search(data, position):
        position = token.end()
        if token[1] == b"bin":
            start, position = position, position + max(int(token[2] or 0), 0)
            reader.take_binary(data[start:position])
        else:
            reader.take(token)
    if len(reader.states) > 1:
        raise RefusalError("is damaged: its Rich Text breaks off")
    if reader.html is not None:
        return page_blocks(paired("".join(reader.html)), is_mail=is_mail)
    return reader.finished()


def is_list_number(instruction: str, line: FlowLine) -> bool:
    """Whether a field of Word's counts up at the line's start, where it looks like a quantity."""
    return bool(_COUNTING_FIELD.match(instruction)) and not line.text()


@dataclass
class _CellShape:
    edge: int = 0
    fill: str = ""
    merge: str = ""
    """The control word by which it is part of the cell above it, or of that to its left."""


@dataclass
class _Level:
    """A table that is being read."""

    blocks: list[Block] = field(default_factory=list)
    """Of the cell that is still open."""
    boxes: list[FlowCell] = field(default_factory=list)
    shapes: list[_CellShape] = field(default_factory=lambda: [_CellShape()])
    """The last is still open."""
    edges: list[int] = field(default_factory=list)
    """Where the cells of the table's fullest row end."""
    above: dict[int, FlowCell] = field(default_factory=dict)
    """The cells of the row before, by their right edges."""


class _Story:
    """Text that flows on by itself: the body, a header, a note or a text box."""

    def __init__(self) -> None:
        self.levels: defaultdict[int, _Level] = defaultdict(_Level)
        """By the depth of nesting. The story's own blocks are at 0."""
        self.line = FlowLine()
        self.floating: list[Block] = []
        """The text boxes that are anchored in the line. They follow it."""

    def end_line(self, depth: int, *, even_if_empty: bool = False) -> None:
        line, blocks = self.line, self.levels[depth].blocks
        if line.runs or line.comments or even_if_empty:
            line.runs = [run._replace(text=paired(run.text)) for run in line.runs]
            blocks.append(line)
            self.line = FlowLine()
        blocks += self.floating
        self.floating = []

    def end_cell(self, depth: int) -> None:
        self.end_line(depth)
        level = self.levels[depth]
        level.boxes.append(FlowCell(level.blocks))
        level.blocks = []

    def end_row(self, depth: int) -> None:
        level, outer = self.levels[depth], self.levels[depth - 1].blocks
        if not (outer and isinstance(table := outer[-1], FlowTable)):
            outer.append(table := FlowTable())
            level.edges, level.above = [], {}
        shapes = level.shapes[:-1]
        if len(shapes) >= len(level.edges):
            level.edges = [shape.edge for shape in shapes]
        row: list[FlowCell] = []
        above, level.above, left = level.above, {}, -(10**10)
        for box, shape in zip(level.boxes, shapes, strict=False):
            # A merged cell is mostly just a wider one.
            box.columns = sum(left + 20 < edge <= shape.edge + 20 for edge in level.edges) or 1
            box.fill, left, is_empty = shape.fill, shape.edge, not standing_text(box.blocks)
            if shape.merge == "clvmrg" and is_empty and left in above:
                level.above[left] = above[left]
                above[left].rows += 1
            elif shape.merge == "clmrg" and is_empty and row:
                row[-1].columns += box.columns
            else:
                level.above[left] = box
                row.append(box)
        table.rows.append(row + level.boxes[len(shapes) :])
        level.boxes = []

    def finished(self) -> list[Block]:
        """With what is left in rows that never ended."""
        self.end_line(
            max((depth for depth, level in self.levels.items() if level.blocks), default=0)
        )
        return [
            block
            for _, level in sorted(self.levels.items())
            for block in (*(inner for box in level.boxes for inner in box.blocks), *level.blocks)
        ]


@dataclass
class _Font:
    name: str = ""
    encoding: str = ""
    """Without one, the document's applies."""


@dataclass
class _Thing:
    """What is gathered from the group of a field, a picture, an object or a shape's property."""

    words: dict[str, int] = field(default_factory=dict)
    texts: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """By the control word of each inner group."""
    content: bytearray = field(default_factory=bytearray)
    """In hex digits."""

    def text(self, word: str) -> str:
        return "".join(self.texts[word])

    def data(self) -> bytes:
        digits = re.sub(rb"[^0-9A-Fa-f]+", b"", self.content)
        return bytes.fromhex(digits[: len(digits) & ~1].decode())


@dataclass
class _State:
    """Lasts to the end of the braces in which it is set."""

    story: _Story
    look: Look
    thing: _Thing = field(default_factory=_Thing)
    destination: str = "story"
    """Where text goes: "story", "nowhere", "fonttbl", "colortbl" or "content"; or else it is the
    control word of a group that tells of the thing."""
    at_end: Callable[[], None] | None = None
    only_rtf: bool = False
    depth: int = 0
    """Of the paragraph among tables inside one another."""
    table: int = 1
    """The depth of the table whose row is being described."""
    shading: str = ""
    font: int | None = None
    """Without one, the document's default applies."""
    stand_ins: int = 1
    """How many characters follow a Unicode one, for programs that know no Unicode."""


class _Reader:
    def __init__(self, enclosures: Enclosures, paper: str) -> None:
        self.enclosures, self.body = enclosures, _Story()
        self.states = [_State(self.body, Look(paper=paper))]
        self.html: list[str] | None = None
        self.code_page = 1252
        self.fonts: defaultdict[int, _Font] = defaultdict(_Font)
        self.default_font = 0
        self.colors: list[dict[str, int]] = [{}]
        self.settings: set[str] = set()
        self.margins: dict[tuple[str, str], list[Block]] = {}
        """By their control word and their text."""
        self.watermarks: dict[str, FlowLine] = {}
        self.marked: dict[str, list[FlowLine]] = {}
        """The lines of each stretch that has a comment, by its name."""
        self.open_marks: set[str] = set()
        self.undecoded = bytearray()
        self.to_skip = 0
        self.is_optional = False

    def finished(self) -> list[Block]:
        """Word keeps the headers of first and left pages when they are switched off."""
        self._decode()
        shown = {"f": "titlepg" in self.settings, "l": "facingp" in self.settings}
        edges: dict[str, dict[str, list[Block]]] = {"header": {}, "footer": {}}
        for (word, text), blocks in self.margins.items():
            if text and shown.get(word[6:], True):
                edges[word[:6]][text] = in_margin(blocks)
        top, bottom = ([b for blocks in edge.values() for b in blocks] for edge in edges.values())
        return [*self.watermarks.values(), *top, *self.body.finished(), *bottom]

    def take_binary(self, data: bytes) -> None:
        if self.states[-1].destination == "content":
            self.states[-1].thing.content += data.hex().encode()

    def take(self, token: re.Match[bytes]) -> None:
        word, number, escaped, symbol, brace, text = token.groups()
        if escaped or text or symbol in (b"\\", b"{", b"}"):
            self._take_text(bytes.fromhex(escaped.decode()) if escaped else text or symbol)
            return
        self._decode()
        self.to_skip = 0
        if brace == b"{":
            self.states.append(copy(self.states[-1]))
            self.states[-1].at_end = None
            if len(self.states) > limits.MARKUP_DEPTH:
                raise RefusalError(TOO_DEEP)
        elif not brace:
            self._obey((word or symbol).decode("latin-1"), int(number) if number else None)
        elif len(self.states) > 1:
            ended = self.states.pop()
            if ended.at_end:
                ended.at_end()

    def _take_text(self, data: bytes) -> None:
        state = self.states[-1]
        if state.destination == "fonttbl":
            self._font().name = (self._font().name + data.decode("latin-1").rstrip(";"))[:100]
        elif state.destination == "colortbl":
            self.colors += [{} for _ in range(data.count(b";"))]
        elif state.destination == "content":
            state.thing.content += data
        elif state.destination != "nowhere":
            self.undecoded += data[self.to_skip :]
        self.to_skip = max(self.to_skip - len(data), 0)

    def _decode(self) -> None:
        if self.undecoded:
            data, self.undecoded, font = bytes(self.undecoded), bytearray(), self._font()
            if symbols.is_symbol_font(font.name) and self.html is None:
                self._write(data.decode("latin-1"), font.name)
            else:
                self._write(decoded(data, font.encoding or code_page(self.code_page)))

    def _font(self) -> _Font:
        number = self.states[-1].font
        return self.fonts[self.default_font if number is None else number]

    def _color(self, index: int | None) -> str:
        """The first is the automatic one, whatever the table says."""
        mix = self.colors[index] if index and 0 < index < len(self.colors) else {}
        return colors.mixed([mix.get(name, 0) % 256 for name in _CHANNELS] if mix else None)

    def _write(self, text: str, font: str = "") -> None:
        state = self.states[-1]
        if state.destination != "story":
            if texts := state.thing.texts.get(state.destination):
                texts[-1] += symbols.as_drawn(text, font) if font else text
        elif self.html is not None:
            self.html += [] if state.only_rtf else [text]
        else:
            self._add(self._look(state)._replace(font=font).run(text), state.story)

    def _look(self, state: _State) -> Look:
        # Report programs write a white background also where they mean none.
        fills = (
            fill for fill in (state.look.fill, state.shading) if fill not in ("", colors.WHITE)
        )
        look = state.look._replace(fill=next(fills, ""))
        # A row may tell of its cells' fills only after their text.
        shapes = state.story.levels[state.depth].shapes if state.depth else []
        is_unsure = len(shapes) == 1 or any(shape.fill for shape in shapes) or state.depth > 1
        return look._replace(paper="") if is_unsure else look

    def _add(self, run: Run, story: _Story) -> None:
        runs = story.line.runs
        if runs and runs[-1][1:] == run[1:] and "\udc00" <= run.text[:1] <= "\udfff":
            run = run._replace(text=runs.pop().text + run.text)  # The second half of a character.
        runs += [run] if run.text else []
        if story is self.body and run.text.strip():
            self.enclosures.has_text = True
            for name in self.open_marks:
                self.marked[name].append(story.line)

    def _obey(self, word: str, number: int | None) -> None:
        state, was_optional, self.is_optional = self.states[-1], self.is_optional, word == "*"
        if state.destination == "nowhere" or self._starts_group(word, state):
            return
        if word in _NO_TEXT or (was_optional and word not in _READ_THROUGH):
            state.destination = "nowhere"
            return
        if state.destination != "story" or word == "objlink":
            state.thing.words[word] = number or 0
        self._define(word, number or 0, state)
        self._format(word, number, state)
        if state.destination == "story":
            self._arrange(word, number or 0, state)

    def _starts_group(self, word: str, state: _State) -> bool:
        """Whether the word sends its group's text somewhere other than into the line."""
        if word in ("fonttbl", "colortbl"):
            state.destination = word
        elif self.html is not None:
            if word in ("pict", "fldinst", "objdata", "listtext", "pntext"):
                state.destination = "nowhere"
            return state.destination == "nowhere"
        elif word in _MARGINS or word in ("footnote", "annotation", "shptxt", "dptxbxtext"):
            is_box = word.endswith(("txt", "text"))
            look = state.look if is_box else Look()
            state.look = Look(deleted=look.deleted, hidden=look.hidden, paper="")
            state.story, state.thing, state.depth, state.shading = _Story(), _Thing(), 0, ""
            state.destination = "story"
            state.at_end = partial(self._end_story, word, state)
        elif word in (
            "field",
            "object",
            "pict",
            "sp",
            "atrfstart",
            "atrfend",
            "listtext",
            "pntext",
        ):
            state.thing, state.at_end = _Thing(), partial(self._end_thing, word, state)
            if word not in ("field", "object"):
                state.destination = "content" if word == "pict" else word
                state.thing.texts[word].append("")
        elif word in ("fldinst", "ffl", "sn", "sv", "objclass", "atnref"):
            state.destination = word
            state.thing.texts[word].append("")
        elif word == "objdata":
            state.destination = "content"
        elif word == "fldrslt":
            instruction = state.thing.text("fldinst")
            if _field_value(state.thing) or is_list_number(instruction, state.story.line):
                state.destination = "nowhere"
        elif word == "result":  # A picture of the object, mostly.
            state.destination = "nowhere" if state.thing.content else state.destination
        else:
            return False
        return True

    def _end_story(self, word: str, ended: _State) -> None:
        blocks, outer = ended.story.finished(), self.states[-1].story
        if word in _MARGINS:
            self.margins[word, standing_text(blocks)] = blocks
        elif word not in ("footnote", "annotation"):
            outer.floating += blocks
            self.enclosures.has_text |= outer is self.body and bool(standing_text(blocks))
        elif note := standing_text(blocks):
            name = ended.thing.text("atnref").strip()
            self.open_marks.discard(name)
            for line in self.marked.pop(name, None) or [outer.line]:
                line.comments += [note] * (note not in line.comments)

    def _end_thing(self, word: str, ended: _State) -> None:
        thing, name = ended.thing, ended.thing.text(word).strip()
        if word == "field":
            self._write(_field_value(thing))
        elif word in ("listtext", "pntext"):
            ended.story.line.bullet = symbols.as_drawn(name, "")
        elif word == "atrfstart":
            self.marked[name] = []
            self.open_marks.add(name)
        elif word == "atrfend":
            self.open_marks.discard(name)
        elif word == "sp" and thing.text("sn").strip() == "gtextUNICODE":
            # WordArt. In a header it is a watermark, which lies across the whole page.
            text = paired(thing.text("sv"))
            self.watermarks[text] = FlowLine([Look().run(text)])
        elif ended.story is self.body and not (ended.look.deleted or ended.look.hidden):
            if word == "pict":
                _take_picture(thing, self.enclosures)
            elif word == "object":
                _take_object(thing, self.enclosures)

    def _define(self, word: str, number: int, state: _State) -> None:
        """What holds for the whole document."""
        if word == "fcharset" and number in _CHARSET_CODE_PAGES:
            self._font().encoding = self._font().encoding or code_page(_CHARSET_CODE_PAGES[number])
        elif word == "fcharset" and number in _MAC_CHARSETS:
            self._font().encoding = _MAC_CHARSETS[number]
        elif word == "cpg" and number:
            self._font().encoding = code_page(number)
        elif word == "deff":
            self.default_font = number
        elif word == "ansicpg" or word in _DOCUMENT_CODE_PAGES:
            self.code_page = _DOCUMENT_CODE_PAGES.get(word) or number or 1252
        elif word in _CHANNELS and state.destination == "colortbl":
            self.colors[-1][word] = number
        elif word in ("titlepg", "facingp"):
            self.settings.add(word)
        elif word == "fromhtml":
            self.html = []

    def _format(self, word: str, number: int | None, state: _State) -> None:
        if word in _SWITCHES:
            change: dict[str, Any] = {_SWITCHES[word]: number != 0}
            state.look = state.look._replace(**change)
        elif word in _COLOR_USES:
            change = {_COLOR_USES[word]: self._color(number)}
            state.look = state.look._replace(**change)
        elif word == "plain":
            state.look, state.font = Look(paper=state.look.paper), None
        elif word == "nosupersub":
            state.look = state.look._replace(raised=False)
        elif word == "f":
            state.font = number or 0
        elif word in ("htmlrtf", "htmltag"):
            state.only_rtf = word == "htmlrtf" and number != 0
        elif word == "uc":
            state.stand_ins = max(number or 0, 0)
        elif word == "u":
            # Word names a symbol font for its own characters only, which lie in the private area.
            code = (number or 0) % 65_536
            self._write(chr(code), self._font().name if code >> 8 in (0, 0xF0) else "")
            self.to_skip = state.stand_ins
        elif word in _CHARACTERS:
            self._write(_CHARACTERS[word])

    def _arrange(self, word: str, number: int, state: _State) -> None:
        story, nested = state.story, max(state.depth, 2)
        if word in _BREAKS or word in _PAGE_BREAKS:
            if self.html is not None:
                self._write("\n")
            story.end_line(state.depth, even_if_empty=word in _BREAKS and not state.look.hidden)
        elif word == "pard":
            state.depth, state.shading = 0, ""
        elif word == "cbpat":
            state.shading = self._color(number)
        elif word == "intbl":
            state.depth = state.depth or 1
        elif word == "itap":
            # The layout follows tables inside tables by recursion.
            if number > limits.MARKUP_DEPTH // 4:
                raise RefusalError(TOO_DEEP)
            state.depth = max(number, 0)
        elif word in ("cell", "nestcell"):
            story.end_cell(1 if word == "cell" else nested)
        elif word in ("row", "nestrow"):
            story.end_row(1 if word == "row" else nested)
        elif word in ("trowd", "cellx", "clcbpat", "clvmrg", "clmrg"):
            self._shape_cell(word, number, story.levels[state.table].shapes)
        elif word == "nesttableprops":
            state.table = nested

    def _shape_cell(self, word: str, number: int, shapes: list[_CellShape]) -> None:
        if word == "trowd":
            shapes[:] = [_CellShape()]
        elif word == "cellx":
            shapes[-1].edge = number
            shapes.append(_CellShape())
        elif word == "clcbpat":
            shapes[-1].fill = self._color(number)
        else:
            shapes[-1].merge = word


def _field_value(thing: _Thing) -> str:
    """What a check box, a list or a symbol shows. Word stores no result for them."""
    instruction, state = thing.text("fldinst"), thing.words.get("ffres", _DEFAULT_RESULT)
    state = thing.words.get("ffdefres", 0) if state == _DEFAULT_RESULT else state
    if "FORMCHECKBOX" in instruction.upper():
        return symbols.check_box(state > 0)
    if "FORMDROPDOWN" in instruction.upper():
        return "".join(thing.texts["ffl"][max(state, 0) :][:1])
    return symbols.symbol_field(instruction)


def _take_picture(picture: _Thing, enclosures: Enclosures) -> None:
    def side(size: str, scale: str) -> float:
        """Without a wanted size it is shown at its own, in pixels of 15 twips."""
        twips = words.get(f"pic{size}goal") or 15 * words.get(f"pic{size}", 0)
        return twips * words.get(f"picscale{scale}", 100) / 100 / _TWIPS_PER_MILLIMETRE

    words = picture.words
    ending = next((ending for word, ending in _PICTURE_FORMATS.items() if word in words), "bin")
    enclosures.picture(f"picture.{ending}", picture.data(), (side("w", "x"), side("h", "y")))


def _take_object(thing: _Thing, enclosures: Enclosures) -> None:
    """Its data is a version and a type, and then, each after its length: the program, the path of
    a linked file, the place in that, and the content."""
    data, position, pieces = thing.data(), 8, list[bytes]()
    while len(pieces) < 4 and position + 4 <= len(data):
        size = struct.unpack_from("<I", data, position)[0]
        pieces.append(data[position + 4 : position + 4 + size])
        position += 4 + size
    names = [piece.rstrip(b"\0").decode("cp1252", "replace") for piece in pieces[:2]]
    program = paired(thing.text("objclass").strip()) or "".join(names[:1])
    content = pieces[3] if len(pieces) == 4 else b""
    if "objlink" in thing.words or data[4:8] == b"\1\0\0\0":
        enclosures.link("".join(names[1:]) or program)
    elif program == "Package" and (file := packed_file(content)):
        enclosures.embedded(*file)
    elif data:
        is_container = content.startswith(b"\xd0\xcf")
        enclosures.embedded(program or "object", content if is_container else b"", program)
