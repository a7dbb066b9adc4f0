"""Show a document as its sender wrote it, and say where each thing that we read stands in it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import chain, islice

from rvconfig.base.cells import Cells
from rvconfig.base.wording import encodable, printable
from rvconfig.errors import InputError
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.document import Box, Document, DocumentPart, Piece
from rvconfig.reading.evidence.account import Account
from rvconfig.reading.formats.kinds import Kind, kind_of
from rvconfig.reading.refusals import RefusalError
from rvconfig.results.original import (
    Mark,
    MarkedPassage,
    Original,
    OriginalPage,
    OriginalPart,
    OriginalRow,
)
from rvconfig.results.table_view import ViewRow

_FIRST_ROWS = 2_000
"""Of each part. Later rows are shown only where something is marked in them."""
_MOST_CELLS = 100_000
"""Of the first rows of all parts together. The part with the lines is served first."""
_FEWEST_ROWS = 50
_MOST_COLUMNS = 100
_LONGEST_CELL = 5_000
_COMPARED_LENGTH = 1_000
_SEARCHED_ROWS = 200


@dataclass
class Reached:
    """How far the reading of a file came, before it ended or was stopped."""

    document: Document | None = None
    table: Arrangement | None = None
    account: Account | None = None


def original_of(name: str, data: bytes, reached: Reached, rows: Sequence[ViewRow]) -> Original:
    """`rows` are those of the view that was made of the table."""
    table, account = reached.table, reached.account
    # Our own order file is no document, and is shown as the table that it stands for.
    document = reached.document or Document([table.part] if table else [])
    marker = _Marker(document.parts)
    lines = dict(marker.of_rows(table, rows)) if table else {}
    details = dict(marker.of_details(account)) if account else {}
    unexplained = tuple(marker.of_passages(account)) if account else ()
    read = marker.locate(table.part, 1)[0] if table else 0
    marks = [*chain(*lines.values(), *details.values(), *(p.marks for p in unexplained))]
    shown, cells_left = dict[int, OriginalPart](), _MOST_CELLS
    for index in sorted(range(len(document.parts)), key=lambda index: index != read):
        marked = {mark.row for mark in marks if mark.part == index}
        shown[index] = _shown_part(document.parts[index], marked, cells_left)
        cells_left -= sum(len(row.cells) for row in shown[index].rows)
    parts = [*(shown[index] for index in sorted(shown)), *_unread_attachments(document)]
    return Original(
        parts=tuple(parts) or (_unread_part(name, data, ()),),
        read=read,
        rows=lines,
        details=details,
        unexplained=unexplained,
    )


class _Marker:
    def __init__(self, parts: list[DocumentPart]) -> None:
        self._parts = parts
        self._indexes = {(part.name, part.path): at for at, part in reversed([*enumerate(parts)])}

    def locate(self, part: DocumentPart, row: int) -> tuple[int, int]:
        """The reader works on copies of parts, and on several parts joined into one."""
        name, path = part.name, part.path
        for source in reversed(part.joined_from):
            if row > source.rows_before:
                name, path, row = source.name, source.path, row - source.rows_before
                break
        return self._indexes.get((name, path), 0), row

    def of_rows(
        self, table: Arrangement, rows: Iterable[ViewRow]
    ) -> Iterator[tuple[int, tuple[Mark, ...]]]:
        for viewed in rows:
            index, row = self.locate(table.part, table.source(viewed.row))
            yield viewed.row, self._whole_row(index, row)

    def of_details(self, account: Account) -> Iterator[tuple[str, tuple[Mark, ...]]]:
        for key, value in account.details.values.items():
            if place := account.details.places.get(key):
                part, piece = place
                yield key, self._of_text(part, [piece], piece.text)
            else:
                yield key, self._of_value(value)

    def _of_value(self, value: str) -> tuple[Mark, ...]:
        """For a detail that no label gave: where it is first written, or else a mail's header."""
        for part in self._parts:
            for number, cells in islice(enumerate(_readable_rows(part), 1), _SEARCHED_ROWS):
                for piece in part.pieces(number, cells):
                    if value in piece.text:
                        return self._of_text(part, [piece], value)
        return (Mark(part=0, row=0),) if self._parts[0].is_body else ()

    def of_passages(self, account: Account) -> Iterator[MarkedPassage]:
        for passage, sentence in zip(account.passages(), account.unexplained, strict=True):
            marks = self._of_text(sentence.part, sentence.pieces, sentence.text)
            yield MarkedPassage(**dict(passage), marks=marks)

    def _of_text(self, part: DocumentPart, pieces: Iterable[Piece], text: str) -> tuple[Mark, ...]:
        marks: list[Mark] = []
        for piece in pieces:
            index, row = self.locate(part, piece.row)
            if box := piece.box or self._box_of_cell(index, row, piece.column):
                marks.append(Mark(part=index, row=row, page=box.page, box=box[1:]))
            elif self._parts[index].pages:
                marks += self._whole_row(index, row)
            else:
                shared = encodable(_shared(piece.text, text))
                marks.append(Mark(part=index, row=row, column=piece.column, text=shared))
        return tuple(marks)

    def _box_of_cell(self, index: int, row: int, column: int) -> Box | None:
        printed = self._parts[index].printed.get(row, ())
        return next(_outlines(piece for piece in printed if piece.column == column), None)

    def _whole_row(self, index: int, row: int) -> tuple[Mark, ...]:
        boxes = _outlines(self._parts[index].printed.get(row, ()))
        marks = tuple(Mark(part=index, row=row, page=box.page, box=box[1:]) for box in boxes)
        return marks or (Mark(part=index, row=row),)


def _outlines(pieces: Iterable[Piece]) -> Iterator[Box]:
    """One box for each page that the pieces stand on."""
    boxes = [piece.box for piece in pieces if piece.box]
    for page in sorted({box.page for box in boxes}):
        _, lefts, tops, rights, bottoms = zip(*(b for b in boxes if b.page == page), strict=True)
        yield Box(page, min(lefts), min(tops), max(rights), max(bottoms))


def _shared(line: str, sentence: str) -> str:
    """A sentence may start or end in the middle of a line. Where it is about the line rather than
    taken from it, as for a colour, that is the whole line."""
    if sentence in line:
        return sentence
    matcher = SequenceMatcher(None, line[:_COMPARED_LENGTH], sentence[:_COMPARED_LENGTH], False)
    in_line, in_sentence, size = matcher.find_longest_match()
    starts_here = in_sentence == 0 and in_line + size == len(line)
    ends_here = in_line == 0 and in_sentence + size == len(sentence)
    return line[in_line : in_line + size] if size and (starts_here or ends_here) else line


def _shown_part(part: DocumentPart, marked: set[int], cells_left: int) -> OriginalPart:
    known = OriginalPart(
        name=printable(part.name),
        form="mail" if part.is_body else "sheet" if part.is_sheet or part.delimiter else "text",
        path=part.path,
        hidden=part.hidden or part.is_embedded,
        sender=printable(part.sender),
        sent=part.sent,
        hidden_columns=tuple(sorted(part.hidden_columns)),
    )
    if part.pages:
        pages = tuple(
            OriginalPage(number=number, **shape._asdict())
            for number, shape in sorted(part.pages.items())
        )
        return known.model_copy(update={"form": "pages", "pages": pages})
    rows, width, omitted = list[OriginalRow](), 0, 0
    for number, cells in enumerate(_readable_rows(part), 1):
        has_room = len(rows) < (_FIRST_ROWS if cells_left > 0 else _FEWEST_ROWS)
        if not (any(cell != "" for cell in cells) or number in part.comments):
            continue
        if not (has_room or number in marked):
            omitted += 1
            continue
        rows.append(_shown_row(part, number, cells))
        cells_left -= len(rows[-1].cells)
        width = max(width, _filled_width(cells))
    counts = {"rows_omitted": omitted, "columns_omitted": max(width - _MOST_COLUMNS, 0)}
    return known.model_copy(update={"rows": tuple(rows), **counts})


def _readable_rows(part: DocumentPart) -> Iterator[Cells]:
    """Text is decoded as it is read. Where it breaks off, the reading has said why."""
    with suppress(InputError):
        yield from part


def _filled_width(cells: Cells) -> int:
    return next((len(cells) - back for back, cell in enumerate(reversed(cells)) if cell != ""), 0)


def _shown_row(part: DocumentPart, number: int, cells: Cells) -> OriginalRow:
    def texts(by_column: dict[int, str]) -> dict[int, str]:
        return {column: _shown_text(text) for column, text in by_column.items()}

    colors, comments = part.colors.get(number, ""), part.comments.get(number, {})
    width = min(max(_filled_width(cells), max(comments, default=0) + 1), _MOST_COLUMNS)
    padded = [*cells[:width], *[""] * (width - len(cells))]
    return OriginalRow(
        row=number,
        cells=tuple(_shown_text(str(cell)) for cell in padded),
        hidden=number in part.hidden_rows,
        quoted=number in part.quoted_rows,
        struck=texts(part.struck.get(number, {})),
        comments=texts(comments),
        spans={at: span for at in range(width) if (span := part.wide.get((number, at)))},
        fills=tuple(re.findall(r"fill (#[0-9a-f]{6})", colors)),
        inks=tuple(re.findall(r"ink (#[0-9a-f]{6})", colors)),
    )


def _shown_text(text: str) -> str:
    return encodable(text[:_LONGEST_CELL]) + "…" * (len(text) > _LONGEST_CELL)


def _unread_attachments(document: Document) -> Iterator[OriginalPart]:
    read = {part.path[0] for part in document.parts if part.path}
    for index, (name, data) in enumerate(document.attachments):
        if index not in read:
            yield _unread_part(name, data, (index,))


def _unread_part(name: str, data: bytes, path: tuple[int, ...]) -> OriginalPart:
    """A person can still read the picture of a page in which we found no text."""
    try:
        has_pages = kind_of(data) in (Kind.PDF, Kind.PICTURE)
    except RefusalError:
        has_pages = False
    return OriginalPart(name=printable(name), form="pages" if has_pages else "unread", path=path)
