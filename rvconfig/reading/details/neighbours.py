"""Which text stands beside or under which, alike for printed pages, sheets and running text."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from rvconfig.orders.dates import plain_signs
from rvconfig.reading.details.lexicon import is_unspaced
from rvconfig.reading.document import Box, DocumentPart, Piece

_DEEPEST_GAP = 1.7
"""In heights of the type, between a label and the value under it."""
_LINES_AHEAD = 5
_BOLD = re.compile(r"(?<!\S)(\*\*?)(\w[^*]{0,120})\1(?!\w)")
"""As a mail's plain text marks it."""
_BLANK_TO_FILL = re.compile(r"(?<![:_.])(?<!: )(?:_{3,}|\.{4,})(?![_.]* ?[:0-9])")
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\ufeff\xad\x00]")


@dataclass(eq=False, slots=True)
class Text:
    """A piece, or several that are one phrase, with its neighbours."""

    text: str
    pieces: list[Piece]
    box: Box | None
    line: int = 0
    """Counts the part's lines of text from 0."""
    before: "Text | None" = None
    beside: "Text | None" = None
    above: "Text | None" = None
    under: "Text | None" = None

    @property
    def row(self) -> int:
        return self.pieces[0].row

    def column_below(self) -> Iterator["Text"]:
        text = self.under
        while text:
            yield text
            text = text.under

    @property
    def is_far_from_next(self) -> bool:
        """Whether the text beside it is in another column of the page."""
        if not (self.beside and self.box and self.beside.box):
            return False
        return self.beside.box.left - self.box.right > 12 * _height(self.box)


def lay_out(part: DocumentPart, pieces: Sequence[Piece]) -> list[Text]:
    """In the order of reading."""
    texts = [Text(said, [piece], piece.box) for piece in pieces if (said := _plain(piece.text))]
    lines = [
        _joined(line)
        for is_printed, run in groupby(texts, lambda text: text.box is not None)
        for line in (_printed_lines if is_printed else _typed_lines)(list(run))
    ]
    for number, line in enumerate(lines):
        for left, right in pairwise(line):
            left.beside, right.before = right, left
        for at, text in enumerate(line):
            text.line = number
            ahead = lines[number + 1 : number + 1 + _LINES_AHEAD]
            if text.box:
                text.under = _printed_under(text.box, ahead)
            else:
                text.under = _typed_under(part, line, at, ahead)
            if text.under and not text.under.above:
                text.under.above = text
    return [text for line in lines for text in line]


def _plain(text: str) -> str:
    if not text.isascii():
        text = plain_signs(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)))
    text = _BOLD.sub(r"\2", text)
    return " ".join((_BLANK_TO_FILL.sub(" ; ", text).strip(" ;") or text).split())


def _height(box: Box) -> float:
    return box.bottom - box.top


def _box(text: Text) -> Box:
    assert text.box
    return text.box


def _printed_lines(texts: list[Text]) -> Iterator[list[Text]]:
    lines: list[list[Text]] = []
    for text in sorted(texts, key=lambda text: (_box(text).page, _box(text).bottom)):
        box, first = _box(text), _box(lines[-1][0]) if lines else None
        shared = first.bottom - max(first.top, box.top) if first and first.page == box.page else 0
        if first and shared > 0.5 * min(_height(first), _height(box)):
            lines[-1].append(text)
        else:
            lines.append([text])
    return (sorted(line, key=lambda text: _box(text).left) for line in lines)


def _typed_lines(texts: list[Text]) -> Iterator[list[Text]]:
    def place(text: Text) -> tuple[int, int]:
        return text.row, text.pieces[0].line

    return (list(line) for _, line in groupby(sorted(texts, key=place), place))


def _joined(line: list[Text]) -> list[Text]:
    """A label may be spaced out character by character, and its colon may stand apart."""
    joined = [line[0]]
    for last, text in pairwise(line):
        first = joined[-1]
        is_spaced = (
            len(last.text) == 1
            and is_unspaced(last.text)
            and is_unspaced(text.text)
            and (len(text.text) == 1 or text.text[1] == ":")
        )
        if first.box and text.box:
            gap = (text.box.left - first.box.right) / (_height(text.box) or 1)
            is_spaced, touches = is_spaced and gap < 4, gap < 0.35 and not first.text.endswith(":")
            space = " " * (
                gap > 0.12 and not (is_unspaced(text.text) and is_unspaced(last.text[-1]))
            )
        else:
            is_spaced = is_spaced and last.pieces[-1].column == text.pieces[0].column
            touches, space = False, ""
        if is_spaced or touches or text.text.startswith(":"):
            first.text += ("" if is_spaced else space) + text.text
            first.pieces += text.pieces
            if first.box and text.box:
                first.box = first.box._replace(right=text.box.right)
        else:
            joined.append(text)
    return joined


def _printed_under(box: Box, lines: list[list[Text]]) -> Text | None:
    for line in lines:
        if not line[0].box or line[0].box.page != box.page:
            break
        # A heading may be centred over a value that is flush with the edge of its frame.
        at = bisect_left(line, box.left, key=lambda text: _box(text).right)
        if at < len(line) and (lower := _box(line[at])).left < box.right:
            is_near = lower.top - box.bottom < _DEEPEST_GAP * max(_height(box), _height(lower))
            return line[at] if is_near else None
    return None


def _typed_under(
    part: DocumentPart, line: list[Text], at: int, lines: list[list[Text]]
) -> Text | None:
    piece = line[at].pieces[0]
    last_column = piece.column + part.wide.get((piece.row, piece.column), 1) - 1
    for lower in lines:
        if lower[0].box or lower[0].row > piece.row + 1:
            break
        start = bisect_left(lower, piece.column, key=lambda text: text.pieces[0].column)
        cell = [text for text in lower[start : start + 8] if text.pieces[0].column <= last_column]
        if not cell:
            continue
        same_cell = [t for t in line[max(at - 7, 0) : at + 8] if t.pieces[0].column == piece.column]
        # Tabs line up texts whose offsets differ.
        if len(cell) == len(same_cell):
            return cell[same_cell.index(line[at])]
        nearest = min(cell, key=lambda text: abs(text.pieces[0].offset - piece.offset))
        return nearest if abs(nearest.pieces[0].offset - piece.offset) <= 4 else None
    return None
