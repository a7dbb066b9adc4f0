"""The text of a mail, and which of its versions to read."""

import quopri
import re
from collections.abc import Iterator
from contextlib import suppress
from email.message import Message

from rvconfig.reading.document import DocumentPart
from rvconfig.reading.formats.markup.flow import Block, FlowLine, Run, lay_out
from rvconfig.reading.formats.markup.rtf import rtf_blocks
from rvconfig.reading.formats.markup.web_page import page_blocks
from rvconfig.reading.formats.text.charsets import decoded, decoded_markup

BODY_TYPES = ("text/plain", "text/html", "text/rtf")

_LONGEST_SIGNATURE = 15
_ADDED_TO_PLAIN_TEXT = re.compile(
    r"<(?:https?|mailto|tel|file|cid):[^<>]{0,4000}>|\[[^\[\]]{0,500}\]|https?://\S+"
    r"|(?<!\S)[^\s\\]*\\\S*|^[ \t>]*\d{1,3}(?:\.\d{1,3})*[.)](?=\s)",
    re.M,
)
"""What a program writes there for links, pictures and their paths, and a list's numbers."""


def payload(part: Message) -> bytes:
    data = part.get_payload(decode=True)
    if "quoted-printable" in str(part["Content-Transfer-Encoding"]).lower() and data:
        # Python misreads a soft line break that is padded, or ends in a bare carriage return.
        with suppress(ValueError, LookupError, TypeError):
            written = str(part.get_payload()).encode("ascii")
            return quopri.decodestring(re.sub(rb"=[ \t]*(?:\r\n?|\n)", b"=\n", written))
    return data if isinstance(data, bytes) else b""


def parameter(part: Message, name: str) -> str:
    found = re.search(rf";\s*{name}\s*=\s*\W?([\w.:-]+)", str(part["Content-Type"]).lower())
    return found[1] if found else ""


def body_blocks(part: Message, css: str = "", *, is_mail: bool = True) -> list[Block]:
    kind, data, charset = part.get_content_type(), payload(part), parameter(part, "charset")
    if kind == "text/rtf":
        return rtf_blocks(data, is_mail=is_mail)
    if kind == "text/html":
        # ASCII is the label that Excel gives every page, whatever the page itself says.
        html = decoded_markup(data, None if charset == "us-ascii" else charset)
        return page_blocks(html, css, is_mail=is_mail)
    lines = re.split(r"\r\n|\r|\n", decoded(data, charset).rstrip("\r\n"))
    if parameter(part, "format") == "flowed":
        lines = _unwrapped(lines, drop_space=parameter(part, "delsp") == "yes")
    return [FlowLine([Run(line)], verbatim=True) for line in lines]


def _unwrapped(lines: list[str], *, drop_space: bool) -> list[str]:
    """RFC 3676: a line that ends in a space goes on in the next one of the same quote depth."""
    paragraphs: list[tuple[int, list[str]]] = []
    goes_on = False
    for line in lines:
        depth = len(line) - len(line.lstrip(">"))
        text = line[depth:].removeprefix(" ")
        if not goes_on or paragraphs[-1][0] != depth or text == "-- ":
            paragraphs.append((depth, []))
        goes_on = text.endswith(" ") and text != "-- "
        paragraphs[-1][1].append(text[:-1] if goes_on and drop_space else text)
    return [(">" * depth + " " if depth else "") + "".join(parts) for depth, parts in paragraphs]


def mark_signature(blocks: list[Block]) -> None:
    """The paragraph under a line "-- ". What follows that may be a postscript."""
    lines = [block if isinstance(block, FlowLine) else FlowLine() for block in blocks]
    for index, line in enumerate(lines):
        if index and "".join(run.text for run in line.runs) == "-- ":
            paragraph = [*_first_paragraph(lines[index + 1 : index + _LONGEST_SIGNATURE + 3])]
            for signed in (line, *paragraph) if len(paragraph) <= _LONGEST_SIGNATURE else ():
                signed.margin = True


def _first_paragraph(lines: list[FlowLine]) -> Iterator[FlowLine]:
    for index, line in enumerate(lines):
        if (index and not line.text()) or line.text().startswith(">"):
            return
        yield line


def as_seen(versions: list[list[Block]]) -> list[Block]:
    """Of a body's versions, plainest first, the one that its sender saw: the last that has text.

    If the plain one shows the same, it is taken instead: it keeps the gaps between paragraphs.
    """
    if len(versions) < 2:
        return versions[0] if versions else []
    laid_out = [(version, lay_out(version, DocumentPart())) for version in versions]
    written = [(version, part) for version, part in laid_out if _lines(part)] or laid_out[:1]
    (plain, plain_part), (rich, rich_part) = written[0], written[-1]
    if plain is rich or (_lines(plain_part) == _lines(rich_part) and not _is_marked(rich_part)):
        return plain
    return [*rich, *_left_out(plain_part, rich_part)]


def _lines(part: DocumentPart) -> list[str]:
    return [text for row in part.rows if (text := " ".join(" ".join(map(str, row)).split()))]


def _is_marked(part: DocumentPart) -> bool:
    inks = {part.colors.get(number) for number, row in enumerate(part.rows, 1) if any(row)}
    has_table = any(sum(map(bool, row)) > 1 for row in part.rows)
    marks = (part.struck, part.quoted_rows, part.hidden_rows, part.margin_rows)
    return has_table or len(inks) > 1 or any(marks)


def _left_out(plain: DocumentPart, rich: DocumentPart) -> list[FlowLine]:
    """As hidden text, the plain version's lines with a figure that the other lacks. Nobody saw
    them, but a program may have put its order there alone."""
    figures = set(re.findall(r"\d+", " ".join(_lines(rich))))
    lines = _ADDED_TO_PLAIN_TEXT.sub("", "\n".join(_lines(plain))).split("\n")
    lacking = (line for line in lines if not figures.issuperset(re.findall(r"\d+", line)))
    return [FlowLine([Run(line, hidden=True)]) for line in lacking]
