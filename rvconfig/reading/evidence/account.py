"""Account for a customer's document: its details, its kind, and all that is left unexplained."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, pairwise

from rvconfig.base import limits
from rvconfig.base.cells import Cells, column_letter, filled_texts, text_at
from rvconfig.base.wording import counted, printable, quoted
from rvconfig.catalog.words import tokens, word_count
from rvconfig.errors import RvconfigError
from rvconfig.orders.parties import parties_of
from rvconfig.orders.source import SourceRow
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.details.finding import Source, find_details
from rvconfig.reading.document import Piece
from rvconfig.reading.evidence.cells import unexplained_cells
from rvconfig.reading.evidence.kind import Clues, Decision, decide_kind
from rvconfig.reading.evidence.line_dates import LineDates
from rvconfig.reading.evidence.note_question import note_doubt
from rvconfig.reading.evidence.passages import Judge, Sentence, Standing, sentences_of
from rvconfig.reading.evidence.several_orders import several_orders
from rvconfig.reading.lines.doubts import Doubt
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.prose.amounts import lone_count
from rvconfig.results.questions import Question
from rvconfig.results.summary import Passage

_TEXT = frozenset({"title", "subject", "note", "description", "total", "carried forward"})
"""The reasons to skip a row whose text must still be explained."""
_MOST_ROWS = limits.ORDER_LINES + 5_000
_FIRST_ROWS = 600
"""Of a file that is too long to be one order, only these are accounted for."""
_MOST_UNEXPLAINED = 200
_LEAST_NOTE_WORDS = 3
"""On another sheet, fewer are an entry of a list for a drop-down, such as "On hold"."""


class Account:
    """It goes through the rows on its own, before any line is checked."""

    def __init__(self, table: Arrangement, others: Sequence[Sample], label: str) -> None:
        """`others` are the document's further parts, and `label` is this part's own name."""
        self.table, self.part, self.known = table, table.part, table.sample.known
        self._others, self._options = others, table.options
        self._objections: dict[int, Doubt] = {}
        self._accounted_to = limits.ROWS * 2
        self._survey()
        self._texts = self._sources()
        self.details = find_details(
            self._texts, self.known.vocabulary, parties := parties_of(self.known.products)
        )
        names = [parties.company, self.details.values.get("customer", "")]
        names += [source.part.sender.partition("<")[0] for source in self._texts]
        keys = {token for name in names for token in tokens(name)}
        self.judge = Judge(self.known, keys, self._options.standing_texts)
        self.sentences = {source.part: self._judged(source) for source in self._texts}
        self._hear_objections()
        self.dates = LineDates(table, self.rows, self.details)
        self.decision = self._decided(label)
        self.unexplained = list(islice(self._unexplained(), _MOST_UNEXPLAINED))

    def _survey(self) -> None:
        wanted = self.table.sample.settled.wanted
        is_long = min(self.part.row_count, wanted.stop) - wanted.start > _MOST_ROWS
        self.rows: list[SourceRow] = []
        with suppress(RvconfigError):  # Reading the lines will raise it again.
            rows = chain.from_iterable(self.table.batches(False, self.objection))
            for row in rows:
                if row.number in wanted:
                    self.rows.append(row)
                if is_long and len(self.rows) >= _FIRST_ROWS:
                    self._accounted_to = self.table.source(row.number)
                    break
        self.lines = [row for row in self.rows if not row.skipped and not _is_note(row)]

    @property
    def is_whole(self) -> bool:
        return self._accounted_to > limits.ROWS

    def _sources(self) -> list[Source]:
        table, part = self.table, self.part
        own = [table.source(line.number) for line in self.lines] or [0]
        header = table.layout.header
        free = [] if table.is_prose else self.free_columns()
        columns = [
            (header.title(index), [self._piece(line, index) for line in self.lines])
            for index in free
        ]
        texts = {piece.text for _, pieces in columns for piece in pieces[:200]}
        dates = [text for text in texts if 5 < len(text) < 40 and not text.isdecimal()]
        sources = [Source(part, self._own_pieces(), own[0], own[-1], columns, sorted(dates))]
        for other in self._others:
            rows = list(islice(enumerate(other.part, 1), _FIRST_ROWS))
            pieces = [
                piece
                for number, cells in rows
                if number not in other.part.hidden_rows and number not in other.part.quoted_rows
                for piece in other.part.pieces(number, other.part.standing(number, cells))
            ]
            if not other.part.hidden:
                sources.append(Source(other.part, pieces, 0, 0, [], []))
        return sources

    def free_columns(self) -> list[int]:
        layout = self.table.layout
        taken = {*layout.code.all, *layout.quantity.indexes, *self.part.hidden_columns}
        taken.update(*(layout.columns(use) for use in ("unit", "line number")))
        return [index for index in range(layout.width) if index not in taken]

    def _piece(self, line: SourceRow, index: int) -> Piece:
        printed = (p for p in self.part.printed.get(line.number, ()) if p.column == index)
        box = next((piece.box for piece in printed), None)
        return Piece(text_at(line.cells, index), line.number, index, box)

    def _own_pieces(self) -> list[Piece]:
        table, part = self.table, self.part
        # A note that a person has passed over is left out, and is still text of the document.
        is_text = _TEXT | {"left out"}
        wanted = {
            table.source(row.number)
            for row in self.rows
            if (row.skipped in is_text and (row.skipped != "left out" or self._is_text(row)))
            or (table.is_prose and not row.skipped)
        }
        hidden = set() if "hidden" in table.sample.settled.kept.marks else part.hidden_rows
        return [
            piece
            for number, cells in islice(enumerate(part, 1), max(wanted, default=0))
            if number in wanted and number not in hidden
            for piece in part.pieces(number, part.standing(number, cells))
            if piece.column not in part.hidden_columns
        ]

    def _is_text(self, row: SourceRow) -> bool:
        is_single = self.table.is_prose or len(filled_texts(row.cells)) == 1
        return is_single and not self.table.sample.has_gear(row.cells)

    def _judged(self, source: Source) -> list[Sentence]:
        part, table = source.part, self.table
        fields = {piece for owner, piece in self.details.explained if owner is part}
        sentences = sentences_of(part, source.pieces, fields, self.known)
        counts = {line.quantity for line in self.lines if line.quantity}
        counts.add(sum(line.quantity or 0 for line in self.lines))
        counted_rows = {
            table.source(row.number)
            for row in self.rows
            if row.skipped in (None, "description", "total")
        }
        for sentence in sentences:
            is_counted = self.known.likeness[sentence.text] or (
                part is self.part and sentence.row in counted_rows
            )
            is_in_table = not (part.is_body or (part is self.part and table.is_prose))
            self.judge.judge(sentence, is_in_table, counts if is_counted else frozenset())
        described = {table.source(row.number) for row in self.rows if row.skipped == "description"}
        for sentence in sentences if part is self.part and not table.is_prose else ():
            is_open = sentence.standing is Standing.UNEXPLAINED and sentence.row < source.last_line
            if is_open and sentence.row in described and self.known.only_describes(sentence.judged):
                sentence.standing = Standing.EXPLAINED
        # A label and its value, such as "Machines:" and "3", are one note in two cells.
        for label, value in pairwise(sentences):
            is_open = label.standing is Standing.UNEXPLAINED and label.row == value.row
            if is_open and value.text.isdecimal():
                joined = f"{label.text} {value.text}"
                if self.known.meaning.objects(joined, is_in_table=True):
                    label.text, label.standing = joined, Standing.OBJECTING
        return sentences

    def _hear_objections(self) -> None:
        """Turn each objecting note into a row with a question, settled by skipping that row."""
        own = self.sentences[self.part]
        objecting = {s.row: s for s in reversed(own) if s.standing is Standing.OBJECTING}
        # A question names lines by their rows. In running text the first survey gives a note a row
        # of its own, which shifts them, and the second sees them where they end up.
        for _ in range(2 if objecting else 0):
            self._objections = {row: self._doubt(s.text) for row, s in objecting.items()}
            self._survey()
        self._objections = {row: self._doubt(s.text) for row, s in objecting.items()}
        settled, source = self.table.sample.settled, self.table.source
        answered = {
            source(row.number)
            for row in self.rows
            if row.skipped == "left out" or settled.is_confirmed(row.number)
        }
        for sentence in own:
            if sentence.standing is not Standing.EXPLAINED and any(
                piece.row in answered for piece in sentence.pieces
            ):
                sentence.standing = Standing.SETTLED

    def _doubt(self, text: str) -> Doubt:
        column = self.table.layout.column("line number")
        positions = [text_at(line.cells, column) for line in self.lines]
        return note_doubt(text, self.lines, positions, self.known.meaning)

    def objection(self, row: int, cells: Cells) -> Doubt | None:
        """How a row of text objects to the order. Past the rows that were accounted for, each is
        judged on its own."""
        if row <= self._accounted_to:
            return self._objections.get(row)
        text = " ".join(filled_texts(cells))
        is_free = not self.known.likeness[text]
        is_objecting = is_free and self.known.meaning.objects(text, not self.table.is_prose)
        return note_doubt(text, (), (), self.known.meaning) if is_objecting else None

    def side_note(self) -> Doubt | None:
        """The first objection of a covering mail, or of a sheet of notes."""
        is_mail = any(other.part.is_body for other in self._others) or self.part.is_body
        meaning, counts = self.known.meaning, {str(line.quantity) for line in self.lines}
        for other in self._others:
            # A mail's other attachments are terms and drawings, not notes on the order.
            if not (other.part.is_body or (other.width == 1 and not is_mail)):
                continue
            for sentence in self.sentences.get(other.part, ()):
                if sentence.standing is Standing.EXPLAINED or sentence.has_gear:
                    continue
                is_note = other.part.is_body or word_count(sentence.text) >= _LEAST_NOTE_WORDS
                found = other.part.is_body and lone_count(sentence.text, meaning)
                counts_others = found and found[0].digits not in counts
                if (is_note and sentence.standing is Standing.OBJECTING) or (
                    counts_others and not meaning.has(sentence.text, "total")
                ):
                    return self._doubt(sentence.text)
        return None

    def _decided(self, label: str) -> Decision:
        if self._options.as_order:
            return Decision("order", "You said so.")
        own, details = self._texts[0], self.details
        cover = [s for part, found in self.sentences.items() if part.is_body for s in found]
        # Naming the attachment is how a person passes over a note in the mail.
        if self._options.sheet:
            cover = [s for s in cover if s.standing is Standing.EXPLAINED]
        part, piece = details.places.get("reference", (None, None))
        has_reference = part is self.part and not (piece and self.known.is_subject_line(piece.text))
        clues = Clues(
            self.part,
            own.pieces,
            self.sentences[self.part],
            [] if self.part.is_body else cover,
            min(self.table.layout.header.rows, default=own.first_line),
            self.table.is_prose,
            has_reference,
            label,
        )
        decision, settled = decide_kind(clues, self.judge), self.table.sample.settled
        is_confirmed = "quoted" in settled.kept.marks or all(
            settled.is_confirmed(line.number) for line in self.lines
        )
        if decision.kind == "unknown" and is_confirmed:
            return Decision("list", "You confirmed its lines.")
        return decision

    def several(self, name: str) -> Question | None:
        numbers = {row: value for value, part, row in self.details.references if part is self.part}
        if len(set(numbers.values())) < 2:
            return None
        known = set(numbers.values())
        for line in self.lines:
            if stated := known.intersection(filled_texts(line.cells)):
                numbers[line.number] = min(stated)
        if self.table.is_prose:
            rows = {self.table.source(row.number): row.number for row in reversed(self.rows)}
            numbers = {rows.get(row, row): value for row, value in numbers.items()}
        return several_orders(self.part, self.rows, dict(sorted(numbers.items())), name)

    def _unexplained(self) -> Iterator[Sentence]:
        meaning = self.known.meaning
        for part, sentences in self.sentences.items():
            left = [
                sentence
                for sentence in sentences
                if sentence.standing in (Standing.UNEXPLAINED, Standing.OBJECTING)
                or (sentence.standing is Standing.EXPLAINED and self.dates.is_untaken(sentence))
            ]
            if part.is_embedded or (part.stated_kind and part is not self.part):
                continue
            # One passage is enough to send a person to an attachment or a sheet that is not read.
            yield from left if part is self.part or part.is_body else left[:1]
        explained = {(p.row, p.column) for part, p in self.details.explained if part is self.part}
        free = [] if self.table.is_prose else self.free_columns()
        taken = {free[at] for at in self.details.column_uses}
        if not self.table.is_prose:
            for cell in unexplained_cells(self.table, self.lines, self.judge):
                if (
                    cell.pieces[0].column not in taken
                    and (cell.row, cell.pieces[0].column) not in explained
                ):
                    yield cell
        for row in self.rows:
            text = " ".join(filled_texts(row.cells))
            if row.skipped == "other goods" and meaning.kinds(text) & {
                "negation",
                "cancelled",
                "line",
            }:
                yield self._remark(self.table.source(row.number), text)
        live = {self.table.source(row.number) for row in self.rows if row.skipped in _TEXT | {None}}
        for number, comments in self.part.comments.items():
            for text in (
                comments.values()
                if number in live or number in self.table.layout.header.rows
                else ()
            ):
                if not (self.judge.is_explained(text) or self.judge.is_standing_text(text)):
                    yield self._remark(number, text)
        yield from self._in_earlier_mail()

    def _remark(self, row: int, text: str) -> Sentence:
        return Sentence(self.part, self.part.printed.get(row) or [Piece(text, row, 0)], text)

    def _in_earlier_mail(self) -> Iterator[Sentence]:
        """What a forwarded mail says of its attachment is as much a note on it."""
        for other in self._others:
            part = other.part
            if part.is_body and part.quoted_rows:
                first = min(part.quoted_rows)
                text = "It comes with an earlier mail, which was not read."
                yield Sentence(part, [Piece(text, first, 0)], text)

    def passages(self) -> tuple[Passage, ...]:
        return tuple(
            Passage(
                text=printable(sentence.text[:1_000]),
                place=self._place(sentence),
                part=sentence.part.name,
                row=sentence.row,
            )
            for sentence in self.unexplained
        )

    def _place(self, sentence: Sentence) -> str:
        part, piece = sentence.part, sentence.pieces[0]
        is_text = not (part.is_sheet or part.delimiter)
        place = part.places.get(piece.row) or (
            f"line {piece.row}" if is_text else f"cell {column_letter(piece.column)}{piece.row}"
        )
        if part is self.part:
            return place
        return f"the mail, {place}" if part.is_body else f"{quoted(part.name)}, {place}"

    def gaps(self) -> Iterator[str]:
        """Why the reading is not proved, apart from its kind and its questions."""
        table, layout = self.table, self.table.layout
        if self.unexplained:
            count = counted(len(self.unexplained), "passage")
            yield f"{count} {'is' if len(self.unexplained) == 1 else 'are'} not explained."
        yield from self.details.unsettled
        yield from self.dates.unsettled()
        yield from layout.misfits.values()
        if any(part.pictured_rows for part in self.sentences):
            yield "Its text was recognized in a picture."
        if not self.is_whole:
            yield f"It is too long to be one order; only its first {_FIRST_ROWS} rows were judged."
        if layout.quantity.is_guessed and not layout.is_priced:
            yield "No header that we know names the quantity column."
        if self.decision.kind == "list" and any(row.skipped == "quoted" for row in self.rows):
            yield "It answers a mail that names gears, and does not say that it orders."
        if not table.is_prose and (twice := self._listed_twice()):
            yield twice

    def _listed_twice(self) -> str | None:
        """As in two revisions of one list. Lines with dates or numbers of their own are several."""
        layout, seen = self.table.layout, dict[tuple[str, str, datetime.date | None], int]()
        for line in self.lines if layout.width > 2 else ():
            position = text_at(line.cells, layout.column("line number"))
            key = line.code, position, self.dates.of(line.number, line.cells)[1]
            if (first := seen.setdefault(key, line.number)) != line.number:
                return (
                    f"Rows {first} and {line.number} have the same gear, perhaps in two revisions."
                )
        return None


def _is_note(row: SourceRow) -> bool:
    return bool(row.fault and row.fault.finding.rule == "row.note")
