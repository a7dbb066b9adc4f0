"""What a document's head says that it is: its title, its labels and its revision."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from rvconfig.catalog.words import word_count
from rvconfig.reading.blocks import blocks_of, is_under
from rvconfig.reading.document import Piece
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.results.summary import DocumentKind

TITLE_KINDS: dict[str, DocumentKind] = {
    "change_title": "change",
    "other_title": "other",
    "enquiry_title": "enquiry",
    "order_title": "order",
}
"""In a title with several of them, such as "Order change", the first counts."""
_IN_TITLE = frozenset({*TITLE_KINDS, "in_title", "number_sign", "reference", "gear", "trait"})
_PURPOSE = frozenset({"for", "name_label", "numbered", "period", "line", "value"})
"""After a title, as in "Order for cell 3"."""
MOST_TITLE_WORDS = 4
_PROMINENT = 1.2
"""Times the usual size of type."""
_MOST_LABEL_PHRASES = 7
_ISSUE = re.compile(r"[0-9]{1,3}|[A-Ha-h]")


class Title(NamedTuple):
    piece: Piece
    kind: DocumentKind
    is_label: bool
    """It labels a number, as "Order no.:" does."""


class Titles:
    """Of the part that holds the lines."""

    def __init__(
        self, pieces: Sequence[Piece], first_row: int, is_prose: bool, known: Recognizer
    ) -> None:
        self.pieces, self.is_prose, self.meaning = pieces, is_prose, known.meaning
        self.head = [p for p in pieces if p.row < first_row and not known.is_subject_line(p.text)]
        self.pieces_in_row = Counter(piece.row for piece in self.head)
        self.usual_size = median([_size(piece) for piece in pieces] or [0])

    def main(self) -> Title | None:
        """The one in the largest type. In a tie a title beats a label, and the first wins."""
        pieces = [*self.head, *(p for p in self.pieces if self.is_prominent(p))]
        in_two_lines = [
            block[0]._replace(text=f"{block[0].text} {block[1].text}")
            for block in blocks_of(self.head)
            if len(block) > 1 and self.is_prominent(block[1])
        ]
        titles = list(filter(None, map(self.as_title, [*in_two_lines, *pieces])))
        if rows := [title.piece.row for title in titles if title.kind == "order"]:
            titles = [title for title in titles if not self._is_cited(title, min(rows))]
        return max(
            titles,
            key=lambda t: (self.is_prominent(t.piece) * round(_size(t.piece)), not t.is_label),
            default=None,
        )

    def _is_cited(self, title: Title, order_row: int) -> bool:
        """An order cites the quotation or the contract that it follows."""
        text, meaning = title.piece.text, self.meaning
        is_aside = title.piece.row > order_row or meaning.has(text, "quote_word")
        return title.is_label and is_aside and meaning.has(text, "cited")

    def is_prominent(self, piece: Piece) -> bool:
        return _size(piece) > _PROMINENT * self.usual_size

    def as_title(self, piece: Piece) -> Title | None:
        phrases = self.meaning.phrases[piece.text[:120]]
        words = [kinds for key, kinds in phrases if "value" not in kinds and not key.isdecimal()]
        is_number = any("reference" in kinds and "item" not in kinds for kinds in words)
        if not all(kinds & _IN_TITLE for kinds in words):
            return None
        kind = next((k for name, k in TITLE_KINDS.items() if any(name in w for w in words)), None)
        if not (kind or is_number):
            return None
        is_label = (
            kind is None
            or self.meaning.has(piece.text, "number_sign")
            or any(mark in piece.text for mark in ":：")
        )
        return Title(piece, kind or "order", is_label and not self.is_prominent(piece))

    def marks_of_other_papers(self) -> Iterator[Piece]:
        """Every paper that follows an order bears its number. It shows itself by a field such as
        "Invoice date", or by a heading such as "Order tracking" that is no order's title."""
        meaning = self.meaning
        for piece in self.head:
            if not is_short(piece.text):
                continue
            is_alone = self.pieces_in_row[piece.row] == 1
            is_heading = is_alone and not self.is_prose and not re.search("[:：]", piece.text)
            is_heading &= meaning.has(piece.text, "order_title") and not self.as_title(piece)
            is_heading &= not meaning.has(piece.text, "please", "person_label")
            has_purpose = any(kinds & _PURPOSE for _, kinds in meaning.phrases[piece.text][1:2])
            if meaning.holds(piece.text, "other_label") or (is_heading and not has_purpose):
                yield piece

    def later_revisions(self) -> Iterator[str]:
        """The first issue of an order is revision 0 or A, or version 1."""
        for at, piece in enumerate(self.head):
            phrases = self.meaning.phrases[piece.text[:120]]
            words = [(key, kinds) for key, kinds in phrases if "number_sign" not in kinds]
            for place, (_, kinds) in enumerate(words if len(words) < _MOST_LABEL_PHRASES else ()):
                if not kinds & {"revision", "version"} or self.meaning.has(piece.text, "paper"):
                    continue
                beside = [key for key, _ in (*words[place + 1 : place + 2], *words[:place][-1:])]
                value = next(filter(_ISSUE.fullmatch, beside), None)
                value = value or _value_of(piece, self.head[at + 1 :]) * (place == len(words) - 1)
                number = int(value) if value.isdecimal() else ord(value.lower() or "a") - ord("a")
                if number > ("version" in kinds and value.isdecimal()):
                    yield value.upper()

    def outshines(self, piece: Piece, title: Title) -> bool:
        return _size(piece) > _PROMINENT * max(self.usual_size, _size(title.piece))

    def is_label(self, piece: Piece) -> bool:
        """It stands beside other text, as a form's labels do and its title does not."""
        return self.pieces_in_row[piece.row] > 1 and not self.is_prominent(piece)


def is_short(text: str) -> bool:
    """As a title, a stamp or a name is."""
    return word_count(text[:200]) <= MOST_TITLE_WORDS + 2


def _size(piece: Piece) -> float:
    return piece.box.bottom - piece.box.top if piece.box else 0


def _value_of(label: Piece, later: Sequence[Piece]) -> str:
    """Beside the label, or else under it."""
    beside = (piece for piece in later[:1] if piece.row == label.row)
    under = (
        piece
        for piece in later[:20]
        if (
            is_under(label.box, piece.box)
            if label.box and piece.box
            else (piece.row, piece.column) == (label.row + 1, label.column)
        )
    )
    return next((p.text for p in (*beside, *under) if _ISSUE.fullmatch(p.text)), "")
