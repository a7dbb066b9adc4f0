"""Read a row as an order line: its code, its quantity, and all that puts either in doubt."""

import math
from functools import partial

from rvconfig.base import limits
from rvconfig.base.cells import Cell, Cells, filled_texts, text_at
from rvconfig.base.memo import Memo
from rvconfig.base.wording import figure, quoted
from rvconfig.catalog.tables import plain_number
from rvconfig.catalog.words import word_key
from rvconfig.reading.document import DocumentPart
from rvconfig.reading.lines.counts import counts_in, half_width
from rvconfig.reading.lines.doubts import Doubt, Item
from rvconfig.reading.lines.meaning import GEAR
from rvconfig.reading.lines.quantities import Quantity, is_quantity, parse_quantity
from rvconfig.reading.lines.recognizer import Likeness, Recognizer
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.table.arithmetic import total_doubt
from rvconfig.reading.table.cell_notes import (
    CellNote,
    code_note,
    comment_note,
    note_reader,
)
from rvconfig.reading.table.code_columns import finished_code
from rvconfig.reading.table.layout import Layout
from rvconfig.reading.table.quantity_columns import is_harmless


class ItemReader:
    def __init__(
        self,
        known: Recognizer,
        part: DocumentPart,
        layout: Layout,
        options: ReadOptions,
        need_quantity: bool,
    ) -> None:
        self.known, self.part, self.layout = known, part, layout
        mark = options.decimal_mark or layout.decimal_mark
        pieces = {word_key(unit) for unit in (options.pieces or "").split(",") if unit}
        self.quantity: Memo[Cell, Quantity] = Memo(
            lambda cell: parse_quantity(cell, known.words, mark, pieces)
        )
        self.without_column: Quantity = None, None
        if need_quantity:
            offers = layout.quantity.offers
            self.without_column = (
                None,
                Doubt(
                    "quantity.missing", "The quantity is missing.", None if offers else (), offers
                ),
            )
        used = {*layout.code.all, *layout.quantity.indexes}
        self.notes: list[tuple[int, Memo[Cell, CellNote | None]]] = [
            (index, Memo(note_reader(known, layout, index, pieces), 4_096))
            for index in range(layout.width)
            if index not in used and not layout.is_own and not layout.header.is_added(index)
        ]
        self._code_note: Memo[str, CellNote | None] = Memo(partial(code_note, known))
        self._finished = Memo(self._finish)
        self._uses = [layout.use_of(index) for index in range(layout.width)]
        self.has_totals = bool(layout.columns("line total"))
        self.spill_column = self._remark_after_quantity()
        self._counts_in_words = not (
            layout.quantity.indexes or layout.code.parts or layout.is_own or options.quantity_column
        )

    def read(self, number: int, cells: Cells, code: str) -> Item:
        item = Item(code)
        self._read_quantity(item, cells)
        if self._counts_in_words and self.known.likeness[code] == Likeness.MENTION:
            self._read_count_in_words(item)
        if self.layout.code.parts:
            item.code, doubt = self._finished[
                code, *(text_at(cells, at) for at in self.layout.code.parts.values())
            ]
            item.doubts += filter(None, [doubt])
        if self.known.likeness[code] == Likeness.MENTION and not self.layout.is_own:
            self._add(item, self._code_note[code], cells, None)
        for index, note_of in self.notes:
            cell = cells[index] if index < len(cells) else ""
            self._add(item, note_of[self.part.merged.get((number, index), cell)], cells, index)
        for index, comment in self.part.comments.get(number, {}).items():
            note = comment_note(self.known, comment, index in self.layout.quantity.indexes)
            self._add(item, note, cells, None)
            if not all(self.known.agree(gear, item.code) for gear in self.known.mentions(comment)):
                item.doubts.append(
                    Doubt("row.contradiction", f"A comment names another gear: {quoted(comment)}.")
                )
        if self.has_totals and item.count:
            item.doubts += filter(
                None, [total_doubt(cells, self._uses, item.count, bool(self.part.places))]
            )
        if self.known.likeness[item.code] == Likeness.MENTION and not self.layout.is_own:
            item.code = self.known.code_alone[item.code]
        if self.part.delimiter and (doubt := self._shifted(cells)):
            item.count, item.doubts = None, [doubt]
        return item

    def _finish(self, texts: tuple[str, ...]) -> tuple[str, Doubt | None]:
        return finished_code(
            self.known, texts[0], dict(zip(self.layout.code.parts, texts[1:], strict=True))
        )

    def _read_quantity(self, item: Item, cells: Cells) -> None:
        indexes, sign = self.layout.quantity.indexes, self.layout.quantity.sign
        written = [cells[index] if text_at(cells, index) else "" for index in indexes]
        if sign == "+":
            written = [cell for cell in written if str(cell).strip() not in ("", "0", "-")] or [""]
        found = [self.quantity[cell] for cell in written] or [self.without_column]
        counts = [count for count, _ in found if count]
        if len(counts) > 1:
            found.append(self.quantity[math.prod(counts) if sign == "*" else sum(counts)])
        item.doubts += [doubt for _, doubt in found if doubt][:1]
        item.count = None if item.doubts else found[-1][0]
        item.is_cancelled = (
            any("cancelled" in self.known.words.of(str(cell)) for cell in written)
            if item.doubts
            else False
        )

    def _read_count_in_words(self, item: Item) -> None:
        """With no column for it, the code's own cell may give it: "6 each of CODE", "Qty: 6"."""
        known, text = self.known, item.code
        if len(text) > limits.CODE_LENGTH or len(known.mentions(text)) != 1:
            return
        (code,) = known.mentions(text)
        lines = half_width(text.replace(code, GEAR)).splitlines()
        marked = [
            (at, count)
            for at, line in enumerate(lines)
            for count in counts_in(known.meaning.without_values(line), known.meaning.words)
            if count.sign != "none"
        ]
        if len(marked) != 1 or known.meaning.puts_in_doubt("\n".join(lines)):
            return
        ((at, count),) = marked
        before, after = lines[at][: count.start], lines[at][count.end :]
        rest = f"{before} {after}".strip()
        is_of_gear = {"times after": GEAR in after, "times before": GEAR in before}
        if (
            is_of_gear.get(count.sign, GEAR in rest or not any(map(str.isalnum, rest)))
            and not count.is_rough
            and known.only_describes(rest)
            and not known.meaning.has(rest, "joins", "for", "per", "charge", "total", "paper")
            and (pieces := self.quantity[count.digits][0])
        ):
            lines[at] = rest
            item.code, item.count, item.doubts = "\n".join(lines).replace(GEAR, code), pieces, []

    def _add(self, item: Item, note: CellNote | None, cells: Cells, index: int | None) -> None:
        if note is None:
            return
        item.is_cancelled |= note.is_cancelled
        item.has_total_word |= note.is_total
        name = "" if index is None else self.layout.header.name(index)
        as_written = (item.count,) if item.count else ()
        if doubt := note.doubt:
            item.doubts.append(doubt if doubt.counts is None else doubt._replace(counts=as_written))
        if (
            item.count
            and note.counts
            and item.count not in (sum(note.counts), *note.counts[:1] * (len(note.counts) == 1))
        ):
            cause = (
                f"The quantity is {item.count:,}, but "
                f"{f'column {name}' if name else 'the text beside it'} speaks of "
                f"{note.counts[0]:,}."
            )
            item.doubts.append(Doubt("quantity.uncertain", cause, (item.count, *note.counts)))
        ratio = self.known.stated[item.code].get("ratio") if note.ratio else None
        if ratio and plain_number(ratio) != plain_number(note.ratio):
            cause = f"The text beside the code speaks of the ratio {note.ratio}."
            item.doubts.append(Doubt("row.contradiction", cause))
        if index is None:
            return
        if note.rival is not None and not is_harmless(
            self.layout.header.heading(index).role, note.rival, item.count or 0
        ):
            other = (int(note.rival),) if note.rival >= 1 and note.rival.is_integer() else ()
            cause = f"Column {name} says {figure(note.rival)}, which may change the quantity."
            item.doubts.append(Doubt("quantity.uncertain", cause, (*as_written, *other)))
        text = text_at(cells, index)
        if (
            note.has_gear
            and not self.layout.is_code_named
            and not all(self.known.agree(gear, item.code) for gear in self.known.mentions(text))
        ):
            item.doubts.append(
                Doubt("row.contradiction", f"Column {name} names another gear: {quoted(text)}.")
            )

    def _remark_after_quantity(self) -> int | None:
        """In a comma file, the column in which the 500 of an unquoted 1,500 would pass unseen."""
        after = [
            index + 1 for index in self.layout.quantity.indexes if index + 1 in self.layout.worded
        ]
        return after[0] if after and self.part.delimiter == "," else None

    def _shifted(self, cells: Cells) -> Doubt | None:
        """A delimiter too many or too few moves other cells under the quantity's header."""
        layout, words = self.layout, self.known.words
        if not layout.quantity.indexes:
            return None
        at, titled = layout.quantity.indexes[0], len(layout.header.titles) or layout.usual_width
        written, after = text_at(cells, at), text_at(cells, at + 1)
        extra = filled_texts(cells[titled:])
        is_long = bool(extra) or (
            len(cells) > max(titled, layout.usual_width) and is_quantity(after, words)
        )
        if self.part.delimiter == "," and after.isdecimal() and written.isdecimal():
            if is_long and extra == [after] and not int(after[:9]) and len(after) != 3:
                return None  # 2,00 is 2 either way.
            if (is_long and at + 1 == titled) or (
                len(after) == 3 and (is_long or self.spill_column)
            ):
                cause = (
                    f"The quantity may be {written} or {written},{after}: the row has a comma too "
                    "many."
                )
                hint = (
                    "Put the quantity in quotes, and say what its comma means with --decimal-mark."
                )
                return Doubt(
                    "quantity.ambiguous", cause, self._counts([written, written + after]), hint=hint
                )
        is_short = len(cells) < titled and any(
            index in layout.worded and is_quantity(text_at(cells, index), words)
            for index in range(at)
        )
        if is_long or is_short:
            cause = (
                f"The row has {len(cells)} cells where the table has {titled}, so its cells may "
                "have moved."
            )
            return Doubt(
                "row.shifted",
                cause,
                self._counts([written, after if is_long else text_at(cells, at - 1)]),
            )
        return None

    def _counts(self, texts: list[str]) -> tuple[int, ...]:
        return tuple(count for text in texts if (count := self.quantity[text][0]))
