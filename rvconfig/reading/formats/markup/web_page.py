"""HTML: a page, a fragment, the body of a mail, or what an ERP system saves as .xls."""

import re
from itertools import takewhile
from typing import NamedTuple

from rvconfig.base.cells import raised
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.formats.markup.flow import Block, FlowCell, FlowLine, FlowTable, Run, lay_out
from rvconfig.reading.formats.markup.html_look import HtmlLook, pixels
from rvconfig.reading.formats.markup.html_tree import Node, parse
from rvconfig.reading.formats.markup.symbols import as_drawn, check_box
from rvconfig.reading.formats.text.charsets import decoded_markup, is_guesswork
from rvconfig.reading.refusals import RefusalError

_BLOCKS = (
    *("address", "article", "aside", "blockquote", "caption", "center", "dd", "div", "dl", "dt"),
    *("fieldset", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr"),
    *("legend", "li", "main", "nav", "ol", "p", "pre", "section", "ul"),
)
_DISPLAY = {
    **dict.fromkeys(_BLOCKS, "block"),
    "table": "table",
    "tr": "table-row",
    "td": "table-cell",
    "th": "table-cell",
}
_SPACES = re.compile(r"[ \t\r\n\f]+")
_INVISIBLE = re.compile("[\xad\u034f\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_LONGEST_SIGNATURE = 1_500


def _marks(names: str) -> re.Pattern[str]:
    """Classes and ids, which a mail program may have given a prefix on the way."""
    return re.compile(rf"[.#](?:x_|gmail-|m_-?\d+|ydp[0-9a-f]+|yiv\d+)*(?:{names})$", re.I)


_QUOTES = _marks("gmail_quote|yahoo_quoted|protonmail_quote|moz-forward-container")
_ALL_BELOW_IS_QUOTED = _marks(
    "divRplyFwdMsg|OLK_SRC_BODY_SECTION|mail-editor-reference-message-container"
)
_SIGNATURES = _marks(
    "(?:gmail_|moz-|ms-outlook-mobile-|AppleMail)?signature|protonmail_signature_block|_MailAutoSig"
)
_FILE_CARDS = _marks(
    "OwaReferenceAttachments|_EType_OWALink|gmail_drive_chip|cloudAttachment(?:List|Item)"
)


class Link(NamedTuple):
    address: str
    text: str
    look: HtmlLook


class Picture(NamedTuple):
    source: str
    width: float | None
    """As shown, in pixels."""
    look: HtmlLook


class WebPage(list[Block]):
    """A page's blocks, and what they refer to."""

    def __init__(self) -> None:
        super().__init__()
        self.links: list[Link] = []
        self.pictures: list[Picture] = []


def read(data: bytes) -> Document:
    html = decoded_markup(data)
    part = lay_out(page_blocks(html), DocumentPart())
    if not any(map(any, part.rows)) and re.search("<i?frame", html, re.I):
        raise RefusalError("only refers to other files for its content; save it as xlsx")
    guess = "names no character set, so letters beyond A to Z may be misread"
    return Document([part], notices=[guess] if is_guesswork(data) else [])


def page_blocks(html: str, css: str = "", *, is_mail: bool = False) -> WebPage:
    reader = _Reader(is_mail)
    reader.visit(parse(html, css), HtmlLook())
    reader.end_line()
    _drop_preheader(reader.page, reader.shown)
    return reader.page


def _drop_preheader(page: WebPage, shown: list[str]) -> None:
    """A mail may start with hidden text for the inbox's preview, which repeats what follows."""
    first = [*takewhile(lambda block: isinstance(block, FlowLine) and not block.text(), page)]
    letters = re.sub(r"\W", "", "".join(shown)).casefold() if first else ""
    page[: len(first)] = [
        line
        for line in first
        if not isinstance(line, FlowLine)
        or not (hidden := line.text(hidden=True))
        or re.sub(r"\W", "", hidden).casefold() not in letters
    ]


def _span(node: Node, name: str) -> int | None:
    found = re.match(r"\s*([0-9]{1,7})", node.attributes.get(name, ""))
    return int(found[1]) if found else None


def _field_text(node: Node) -> str:
    """What a form's field shows."""
    if node.tag == "select":
        options = [option for option in node.walk() if option.tag == "option"]
        chosen = [option for option in options if "selected" in option.attributes] or options[:1]
        return " ".join(option.text() for option in chosen)
    kind = node.attributes.get("type", "").lower()
    if kind in ("checkbox", "radio"):
        return check_box("checked" in node.attributes)
    is_shown = kind not in ("hidden", "password", "submit", "button", "reset", "image")
    return node.attributes.get("value", "") if is_shown else ""


def _is_spaced_paragraph(node: Node) -> bool:
    """Whether it has several lines, and room below them."""
    margins = node.style.get("margin", "1em").split()
    below = node.style.get("margin-bottom", margins[2 if len(margins) > 2 else 0])
    has_room = node.tag == "p" and (pixels(below) is None or (pixels(below) or 0) > 2)
    return has_room and any(inner.tag == "br" for inner in node.walk())


class _Reader:
    def __init__(self, is_mail: bool) -> None:
        self.is_mail = is_mail
        self.page = WebPage()
        self.blocks: list[Block] = self.page
        """Of the page, or of the cell that is being read."""
        self.shown: list[str] = []
        """All text so far that can be seen."""
        self.line = FlowLine()
        self.table: FlowTable | None = None
        self.row: list[FlowCell] | None = None
        self.hidden_columns: list[bool] = []
        """Excel hides a column in its <col>, which a browser does not heed."""
        self.rest_is_quoted = False

    def end_line(self, *, even_if_empty: bool = False) -> None:
        if self.line.runs or even_if_empty:
            self.blocks.append(self.line)
            self.line = FlowLine()

    def visit(self, node: Node, outer: HtmlLook, *, side_by_side: bool = False) -> None:
        style = node.style
        # Word writes a list's automatic numbers as text, and marks them so.
        if style.get("mso-list") == "ignore":
            return
        look, usual = outer.inside(node), _DISPLAY.get(node.tag, "inline")
        if self.is_mail:
            look = self._in_mail(node, look)
        if node.attributes.get("role") == "checkbox":
            node.children.insert(0, f"{check_box(node.attributes.get('aria-checked') == 'true')} ")
        display = style.get("display", usual)
        if display == "none" or usual.startswith("table"):
            display = usual
        if node.tag == "br":
            if not look.removed:
                self.end_line(even_if_empty=True)
        elif node.tag == "col":
            self.hidden_columns += [look.removed] * min(_span(node, "span") or 1, 1_000)
        elif node.tag in ("input", "select"):
            self._write(f" {_field_text(node)} ", look)
        elif display == "table":
            self._visit_table(node, look)
        elif display == "table-row" and self.table is not None:
            self._visit_row(node, look, self.table)
        elif display == "table-cell" and self.row is not None:
            self._visit_cell(node, look, self.row, is_hidden=look.removed and not outer.removed)
        elif side_by_side or display in ("inline-block", "table-cell"):
            self._write("\xa0\xa0" if self.line.runs else "", look)
            self._visit_children(node, look)
            self._write(" ", look)
        elif display.startswith("inline") or display == "contents":
            self._visit_children(node, look)
        else:
            self.end_line()
            is_row = display == "flex" and "column" not in style.get("flex-direction", "")
            self._visit_children(node, look, side_by_side=is_row)
            self.end_line()

    def _visit_children(self, node: Node, look: HtmlLook, *, side_by_side: bool = False) -> None:
        follows_paragraph = False
        # A table's foot shows last, wherever it is written.
        for child in sorted(node.children, key=lambda c: isinstance(c, Node) and c.tag == "tfoot"):
            if isinstance(child, str):
                self._write(child, look)
                continue
            # A paragraph of one line is a row of its own. Longer ones need a gap to be told apart.
            is_paragraph = _is_spaced_paragraph(child)
            if is_paragraph and follows_paragraph:
                self.end_line(even_if_empty=True)
            follows_paragraph = is_paragraph
            self.visit(child, look, side_by_side=side_by_side)

    def _visit_table(self, node: Node, look: HtmlLook) -> None:
        """Text outside the cells, such as a caption, comes before the table."""
        self.end_line()
        outer, table = (self.table, self.row, self.hidden_columns), FlowTable()
        self.table, self.row, self.hidden_columns = table, None, []
        self._visit_children(node, look)
        self.end_line()
        self.table, self.row, self.hidden_columns = outer
        self.blocks.append(table)

    def _visit_row(self, node: Node, look: HtmlLook, table: FlowTable) -> None:
        outer, self.row = self.row, []
        table.rows.append(self.row)
        self._visit_children(node, look)
        self.row = outer

    def _visit_cell(
        self, node: Node, look: HtmlLook, row: list[FlowCell], *, is_hidden: bool
    ) -> None:
        rows = _span(node, "rowspan")
        # No rows at all means down to the table's end.
        box = FlowCell(
            [], min(_span(node, "colspan") or 1, 1_000), 1 if rows is None else rows or 65_534
        )
        box.hidden = is_hidden and node.style.get("display") == "none"
        if any(self.hidden_columns):
            first = sum(earlier.columns for earlier in row)
            if self.hidden_columns[first : first + box.columns] == [True] * box.columns:
                box.hidden, look = False, look._replace(removed=True)
                box.in_hidden_column = True
        row.append(box)
        self.end_line()
        outer = self.blocks, self.table, self.row
        self.blocks, self.table, self.row = box.blocks, None, None
        self._visit_children(node, look)
        self.end_line()
        self.blocks, self.table, self.row = outer

    def _write(self, text: str, look: HtmlLook) -> None:
        text = _INVISIBLE.sub("", text)
        keeps_spaces = look.white_space in ("pre", "pre-wrap", "break-spaces")
        keeps_lines = keeps_spaces or look.white_space == "pre-line"
        for number, part in enumerate(re.split(r"\r\n|\r|\n", text) if keeps_lines else [text]):
            if number:
                self.end_line(even_if_empty=True)
            if not keeps_spaces:
                part = _SPACES.sub(" ", part)
                last = self.line.runs[-1] if self.line.runs else Run(" ", hidden=look.hidden)
                if last.text.endswith(" ") and last.hidden == look.hidden:
                    part = part.lstrip(" ")
            if part:
                self._add_run(as_drawn(part.replace("\xa0", " "), look.font), look)
                self.line.verbatim |= keeps_spaces

    def _add_run(self, text: str, look: HtmlLook) -> None:
        line = self.line
        is_first = look.signature and not any(run.text.strip() for run in line.runs)
        line.runs.append(
            Run(raised(text) if look.raised else text, look.struck, look.hidden, look.color)
        )
        if look.hidden and look.takes_room:
            line.runs.append(Run(" "))
        if text.strip():
            line.margin = look.signature and (is_first or line.margin)
            line.quoted |= look.quoted or self.rest_is_quoted
            self.shown += [] if look.hidden else [text]

    def _in_mail(self, node: Node, look: HtmlLook) -> HtmlLook:
        """With the marks that mail programs set. Notes the links and pictures on the way."""
        names = node.names() | {f"#{node.attributes.get('name', '')}"}
        if _is_outlook_heading(node) or any(map(_ALL_BELOW_IS_QUOTED.match, names)):
            self.end_line()
            self.rest_is_quoted = True
        # People who start typing in the wrong place have their whole mail in the signature.
        is_signature = bool(self.shown) and any(map(_SIGNATURES.match, names))
        is_signature = is_signature and len(" ".join(node.text().split())) < _LONGEST_SIGNATURE
        look = look._replace(
            quoted=look.quoted or self.rest_is_quoted or _is_quote(node, names),
            signature=look.signature or is_signature,
            file_card=look.file_card or any(map(_FILE_CARDS.match, names)),
        )
        if node.tag == "a" and (address := node.attributes.get("href")):
            self.page.links.append(Link(address, " ".join(node.text().split()), look))
        elif node.tag in ("img", "v:imagedata") and (source := node.attributes.get("src")):
            width = pixels(node.style.get("width", node.attributes.get("width", "")))
            self.page.pictures.append(Picture(source, width, look))
        return look


def _is_outlook_heading(node: Node) -> bool:
    """Outlook for Windows sets only a rule above the earlier mail's sender, date and subject."""
    style = node.style
    if (
        node.tag != "div"
        or style.get("border") != "none"
        or "solid" not in style.get("border-top", "")
    ):
        return False
    text = _INVISIBLE.sub("", node.text())
    # A signature may have such a rule too, above its telephone numbers.
    is_signature = re.search(r"\d[\d ()/-]{8}", text) and not re.search(r"20\d\d\b|\d:\d\d", text)
    return len(re.findall("[:：]", text)) >= 3 and not is_signature


def _is_quote(node: Node, names: set[str]) -> bool:
    if node.tag == "blockquote":
        # Gmail's button for indenting makes one too, with no bar at its side.
        is_indent = node.style.get("border") == "none" and "border-left" not in node.style
        return node.attributes.get("type") == "cite" or not is_indent
    if not any(map(_QUOTES.match, names)):
        return False
    # Answers that are written between the quoted passages stand in the same frame.
    return not any(isinstance(c, Node) and c.tag == "blockquote" for c in node.children)
