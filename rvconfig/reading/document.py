"""The one model in which every format ends: a document of parts, whose cells know their place.

Rows are numbered from 1, as a spreadsheet shows them; columns are indexed from 0.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rvconfig.base import limits
from rvconfig.base.cells import Cell, Cells
from rvconfig.reading.refusals import RefusalError, refuse_area

Spot = tuple[int, int]
"""Row number and column index."""

_STRETCH = re.compile(r"\S+(?: {1,2}\S+)*")
"""Text up to a tab or three spaces."""


class Box(NamedTuple):
    """In points, from the top left corner of the page as it lies when its text is upright."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


class PageShape(NamedTuple):
    """In points, when its text is upright."""

    width: float
    height: float
    turn: float = 0
    """The degrees by which a viewer's picture of the page is turned clockwise to be so."""


class Piece(NamedTuple):
    """Text that stands together on one line: a cell, or a part of one that a gap sets off."""

    text: str
    row: int
    column: int
    box: Box | None = None
    """On a printed page. Its height is that of the type."""
    line: int = 0
    """Which of its cell's lines it stands on."""
    offset: int = 0
    """Where there is no box: the characters before it on that line."""


class Joined(NamedTuple):
    """One of several parts that are read as one."""

    name: str
    path: tuple[int, ...]
    rows_before: int


@dataclass(eq=False)
class DocumentPart:
    """A sheet, a mail's body, the pages of a PDF: whatever could hold the order on its own.

    Iterate for the cells of each row. A line of running text is a row of one cell. Marks are kept
    beside the rows, not in the cells, because a sheet may have millions of cells and few marks.
    """

    name: str = ""
    """Without one it takes the file's."""
    rows: list[Cells] = field(default_factory=list)
    stream: Callable[[], Iterable[Cells]] | None = None
    """In place of `rows`, for text that may be too large to hold. Each call starts again."""
    streamed_rows: int = 0
    """An upper bound, good enough to show progress."""
    hidden: bool = False
    is_sheet: bool = False
    """Of a workbook."""
    delimiter: str | None = None
    """Of a text file; empty for a plain list."""

    merged: dict[Spot, Cell] = field(default_factory=dict)
    """What a merged cell that starts in a row above shows here."""
    wide: dict[Spot, int] = field(default_factory=dict)
    """How many columns the merged cell that starts here covers, where that is more than one."""
    hidden_rows: set[int] = field(default_factory=set)
    """In the file, but not to be seen: hidden, filtered out, clipped or covered."""
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, dict[int, str]] = field(default_factory=dict)
    """By row and column, the text left standing in a cell that is struck through: empty if all
    of it is struck. The cell itself holds its whole text."""
    comments: dict[int, dict[int, str]] = field(default_factory=dict)
    """By row and column, the comments and footnotes that are attached to cells."""
    colors: dict[int, str] = field(default_factory=dict)
    """The fills and inks of a row's text, other than white and black, such as "fill #c6efce".
    Rows that look alike have the same."""
    quoted_rows: set[int] = field(default_factory=set)
    """Rows that are quoted from an earlier mail."""
    margin_rows: set[int] = field(default_factory=set)
    """Rows that the format itself calls a page's header or footer, or a mail's signature."""
    pictured_rows: set[int] = field(default_factory=set)
    """Rows whose text a program has recognized in a picture."""
    unsure: dict[int, dict[int, str]] = field(default_factory=dict)
    """By row and column, a sentence on the characters that may have been recognized wrongly."""

    places: dict[int, str] = field(default_factory=dict)
    """Where a person finds a row whose number the file does not show, such as "page 2"."""
    printed: dict[int, list[Piece]] = field(default_factory=dict)
    """For the rows of printed pages, their text that is not struck, with its boxes."""
    pages: dict[int, PageShape] = field(default_factory=dict)
    path: tuple[int, ...] = ()
    """The attachments to open, one inside the other, to reach the file that it comes from."""
    joined_from: tuple[Joined, ...] = ()

    details: dict[str, str] = field(default_factory=dict)
    """Keys of OrderDetails that the format itself labels, with dates as 2027-01-31."""
    stated_kind: tuple[str, str] | None = None
    """The kind of document that a type code states, and the evidence in words."""
    is_body: bool = False
    """It is a mail's own text. Its first row is the subject, if the mail has one."""
    sender: str = ""
    """Of a mail, as in its header: Name <address>."""
    recipients: str = ""
    """Its To header."""
    sent: str = ""
    """The day on which the mail was sent, as 2027-01-31."""
    is_embedded: bool = False
    """It comes from a file that travels inside a PDF, where its sender may never have seen it."""

    def __iter__(self) -> Iterator[Cells]:
        return iter(self.stream() if self.stream else self.rows)

    @property
    def row_count(self) -> int:
        return self.streamed_rows if self.stream else len(self.rows)

    def add(self, cells: Cells) -> int:
        """Append a row, and return its number."""
        self.rows.append(cells)
        number = len(self.rows)
        refuse_area(number, len(cells), "table")
        if any(isinstance(cell, str) and len(cell) > limits.CELL_LENGTH for cell in cells):
            raise RefusalError(
                f"has more than the limit of {limits.CELL_LENGTH:,} characters in one cell or "
                f"paragraph, in row {number:,}"
            )
        return number

    def strike(self, row: int, column: int, standing: str) -> None:
        self.struck.setdefault(row, {})[column] = standing

    def comment(self, row: int, column: int, text: str) -> None:
        notes = self.comments.setdefault(row, {})
        notes[column] = f"{notes[column]}\n{text}" if column in notes else text

    def standing(self, row: int, cells: Cells) -> Cells:
        """A row without what is struck through."""
        struck = self.struck.get(row)
        return [struck.get(index, cell) for index, cell in enumerate(cells)] if struck else cells

    def pieces(self, row: int, cells: Cells) -> list[Piece]:
        """The text of a row, in whatever format, each piece with its place."""
        if row in self.printed:
            return self.printed[row]
        return [
            Piece(found[0], row, column, None, line, found.start())
            for column, cell in enumerate(cells)
            for line, text in enumerate(str(cell).splitlines())
            for found in _STRETCH.finditer(text.replace("\xa0", " "))
        ]

    def packed(self) -> dict[str, Any]:
        """In the plain values that can leave a worker's process."""
        printed = {
            row: [(*piece[:3], tuple(piece.box or ()), *piece[4:]) for piece in pieces]
            for row, pieces in self.printed.items()
        }
        pages = {number: tuple(shape) for number, shape in self.pages.items()}
        return vars(self) | {"printed": printed, "pages": pages}

    @classmethod
    def unpacked(cls, packed: dict[str, Any]) -> "DocumentPart":
        printed = {
            row: [Piece(p[0], p[1], p[2], Box(*p[3]) if p[3] else None, *p[4:]) for p in pieces]
            for row, pieces in packed["printed"].items()
        }
        pages = {number: PageShape(*shape) for number, shape in packed["pages"].items()}
        packed.update(printed=printed, pages=pages)
        return cls(**packed)


@dataclass
class Document:
    """All that a file holds. A mail has a part for its body and the parts of its attachments.

    A format's reader does not know the file's name. It writes `notices` and `unread` as the rest
    of a sentence that starts with that name.
    """

    parts: list[DocumentPart] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """One sentence for each thing in it that might hold an order but could not be read."""
    attachments: list[tuple[str, bytes]] = field(default_factory=list)
    """Name and content of each file inside."""

    @property
    def is_mail(self) -> bool:
        return bool(self.parts) and self.parts[0].is_body

    def attach(self, name: str, data: bytes) -> None:
        if len(self.attachments) >= limits.ATTACHMENTS:
            raise RefusalError(f"holds more than the limit of {limits.ATTACHMENTS} files")
        self.attachments.append((name, data))

    def packed(self) -> dict[str, Any]:
        return vars(self) | {"parts": [part.packed() for part in self.parts]}

    @classmethod
    def unpacked(cls, packed: dict[str, Any]) -> "Document":
        packed.update(parts=[DocumentPart.unpacked(part) for part in packed["parts"]])
        return cls(**packed)
