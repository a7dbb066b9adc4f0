"""Sort a table's rows into order lines and rows to skip. No row goes uncounted.

An item is the block from one position or quantity to the next. Its line is the row that has its
numbers, and the others are its description, wherever among them the code stands.
"""

import math
from collections.abc import Iterator, Set
from itertools import islice

from rvconfig.base import limits
from rvconfig.base.cells import Cell, Cells, column_letter, filled_texts, text_at
from rvconfig.base.memo import Memo
from rvconfig.base.wording import quoted
from rvconfig.errors import InputError, QuestionError
from rvconfig.orders.source import LEFT_OUT, SourceRow
from rvconfig.reading.lines.doubts import OTHER_GOODS, Doubt, Item, NoteDoubts
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.recognizer import Likeness
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.table.items import ItemReader
from rvconfig.reading.table.layout import Layout, filled_from
from rvconfig.reading.table.row_shapes import RowShapes
from rvconfig.reading.table.sums import Sums
from rvconfig.results.questions import Answer, Question

_BATCH_ROWS = 2_048
_HELD_ROWS = 64
_LONGEST_GROUP = 30
_MOST_NOTICES = 50
_UNWANTED = LEFT_OUT | {"outside --rows", "quoted text"}
_NOT_THE_SUM = Doubt(
    "row.subtotal", "The row is called a total, but is not the sum of those above."
)
_THE_SUM = Doubt(
    "row.subtotal",
    "The quantity is the sum of the rows beside it for the same gear, so this may be a subtotal.",
)


class RowSorter:
    """For one pass over a table."""

    def __init__(
        self,
        sample: Sample,
        layout: Layout,
        options: ReadOptions,
        name: str,
        notes: NoteDoubts,
        need_quantity: bool,
    ) -> None:
        self.sample, self.layout, self.name, self.notes = sample, layout, name, notes
        self.part, self.known, self.settled = sample.part, sample.known, sample.settled
        self.gears_only = options.gears_only
        self.items = ItemReader(self.known, self.part, layout, options, need_quantity)
        self.shapes, self.sums = RowShapes(self.known, layout), Sums()
        self._assemblies: dict[int, int] = {}
        self._other_header: int | None = None
        """The row of a header unlike ours, which starts a second table if a gear follows."""

    def batches(self) -> Iterator[list[SourceRow]]:
        part, layout, items, rows = self.part, self.layout, self.items, self.sums.rows
        marked = {*part.hidden_rows, *part.struck, *part.comments, *part.quoted_rows, *part.unsure}
        marked.update(row for row, _ in part.merged)
        code_at, quantity_at = layout.code.joined[0], next(iter(layout.quantity.indexes), None)
        is_code, quantity_of, notes = Memo(self._is_code_alone), items.quantity, items.notes
        spill, width = items.spill_column, self._plain_width()
        append, source, first, previous = rows.append, iter(part), 1, None
        new_row = tuple.__new__  # A third of the time that SourceRow() takes.
        while block := list(islice(source, _BATCH_ROWS)):
            special = self._special_rows(range(first, first + len(block)), marked)
            for number, cells in enumerate(block, first):
                # A short cut past `_sort` for the plain line, which nearly every row is.
                if len(cells) == width and number not in special:
                    code = cells[code_at]
                    count, doubt = (
                        items.without_column
                        if quantity_at is None
                        else quantity_of[cells[quantity_at]]
                    )
                    if is_code[code] and not doubt and code != previous:
                        for index, note_of in notes:
                            if note_of[cells[index]] or (
                                index == spill and str(cells[index]).isdecimal()
                            ):
                                break
                        else:
                            append(new_row(SourceRow, (number, cells, None, code, count, None)))
                            previous = code
                            continue
                append(row := self._sort(number, cells))
                previous = row.code or previous
                width = -1 if self._other_header else self._plain_width()
            first += len(block)
            if done := self.sums.hand_on(_HELD_ROWS):
                yield done
        self.settled.refuse_rows_past(first - 1, self.name)
        if rows:
            yield self.sums.hand_on(0)

    def _is_code_alone(self, cell: Cell) -> bool:
        return isinstance(cell, str) and self.known.likeness[cell] is Likeness.ALONE

    def _plain_width(self) -> int:
        """The number of cells of a row that can be a plain line, or -1 if none can."""
        layout = self.layout
        is_simple = (
            len(layout.code.all) == 1
            and len(layout.quantity.indexes) < 2
            and not (self.items.has_totals or layout.columns("level"))
        )
        width = len(layout.header.titles) or layout.usual_width
        return width if is_simple and width == layout.width else -1

    def _special_rows(self, rows: range, marked: Set[int]) -> Set[int]:
        wanted, first = self.settled.wanted, self.layout.first_row
        special = {
            *self.settled.named_in(rows),
            *range(rows.start, min(max(first, wanted.start), rows.stop)),
        }
        special.update(range(max(rows.start, wanted.stop), rows.stop))
        return special.union(filter(marked.__contains__, rows)) if marked else special

    def _sort(self, number: int, written: Cells) -> SourceRow:
        _refuse_oversized(self.name, number, written)
        settled, layout, has_gear = self.settled, self.layout, self.sample.has_gear
        is_struck, is_confirmed = self._is_struck_out(number, written), settled.is_confirmed(number)
        cells = written if is_confirmed and is_struck else self.part.standing(number, written)
        if number in settled.skipped and number in self.part.comments:
            return self._skip(number, written, "left out")
        if not filled_texts(written) and not layout.is_stored:
            return self._skip(number, cells, "empty")
        if number in layout.header.rows:
            return self._skip(number, written, "header")
        reason = self.sample.policy.left_out(number, number, has_gear(written))
        if reason or (is_struck and not is_confirmed):
            if number in settled.wanted:
                self.sums.add_other(self._count(written))
            return self._skip(number, written, reason or "struck out")
        if code := settled.codes.get(number):
            item = self.items.read(number, cells, code)
            item.doubts = [doubt for doubt in item.doubts if doubt.rule != "row.contradiction"]
            return self._line(number, cells, item)
        code = layout.code.written(cells)
        if not code and self.known.likeness[struck := layout.code.written(written)]:
            code = "" if has_gear(cells) else struck
        if not code and self.shapes.quantity_text(cells):
            code = str(self.part.merged.get((number, layout.code.joined[0]), ""))
        if self.known.likeness[code] or has_gear(cells):
            return self._gear_row(number, cells, code)
        return self._other_row(number, cells, code)

    def _gear_row(self, number: int, cells: Cells, code: str) -> SourceRow:
        """It is a line unless it plainly repeats or adds up other lines."""
        known, layout, shapes = self.known, self.layout, self.shapes
        if self._other_header:
            raise QuestionError([_second_table(self.name, self._start_of(self._other_header))])
        is_confirmed = self.settled.is_confirmed(number)
        is_text = len(cells) == 1 < layout.width and known.likeness[cells[0]] != Likeness.ALONE
        is_unnumbered = is_text or not (shapes.quantity_text(cells) or shapes.position(cells))
        mention = code if known.likeness[code] else next(str(c) for c in cells if known.likeness[c])
        # In a narrow column, the end of the item's number wraps onto the row of its code.
        above = self._item_above()
        if above and above.fault and above.fault.finding.rule == "row.no-code":
            is_unnumbered = is_text or not shapes.quantity_text(cells)
        if is_unnumbered and not is_confirmed:
            is_above = number < max(layout.first_row, layout.first_line)
            if is_above and self.sample.is_subject(cells, layout.first_line):
                names_code = len(known.stated[mention]) > 1
                return self._skip(number, cells, "subject" if names_code else "title")
            if self._belongs_to_item_above(cells, mention):
                return self._skip(number, cells, "description")
        item = Item(mention) if is_text else self.items.read(number, cells, mention)
        if (times := self._enter_assembly(cells, 1)) > 1 and item.count:
            cause = f"The row belongs to an assembly that is listed {times:,} times."
            item.doubts.append(Doubt("quantity.uncertain", cause, (item.count, item.count * times)))
        if number < layout.first_row or is_text:
            self._doubt_outside_table(item, is_above=number < layout.first_row)
        elif mention is not code:
            found = [*map(str, cells)].index(mention)
            if layout.header.heading(found).role not in ("item", "code") or not (
                shapes.leaves_goods_open([*cells[:found], "", *cells[found + 1 :]], code)
            ):
                item.doubts.insert(0, _misplaced(found, layout.code.joined[0]))
        elif self._is_subtotal(item, cells) and not is_confirmed:
            return self._skip(number, cells, "total")
        return self._line(number, cells, item)

    def _start_of(self, header: int) -> int:
        """A table on a page of its own starts with that page, whose head may be another order's."""
        places = self.part.places
        last = max((row.number for row in self.sums.rows if not row.skipped), default=header)
        if places.get(last) == places.get(header):
            return header
        return next(row for row in range(last, header + 1) if places.get(row) == places.get(header))

    def _doubt_outside_table(self, item: Item, is_above: bool) -> None:
        where = "above the table's header" if is_above else "outside the table's columns"
        cause = f"The row names a gear, but stands {where}."
        item.doubts = [Doubt("row.mention", cause, counts=() if item.count is None else None)]
        # With several gears the text stays whole, so that ordering one cannot lose the others.
        if len(mentions := self.known.mentions(item.code)) == 1:
            item.code = mentions[0]

    def _item_above(self) -> SourceRow | None:
        rows = (row for row in reversed(self.sums.rows) if row.skipped != "description")
        above = next(rows, None)
        return above if above and above.skipped in (None, "other goods", "left out") else None

    def _belongs_to_item_above(self, cells: Cells, mention: str) -> bool:
        """Whether a row with no numbers repeats that item's code, or gives it its code."""
        known, shapes, above = self.known, self.shapes, self._item_above()
        texts = filled_texts(cells)
        if not above or any(known.meaning.objects(known.without_gears(t), True) for t in texts):
            return False
        code = above.code or self.layout.code.written(above.cells)
        if known.likeness[code] or self.sample.has_gear(above.cells):
            is_text = (
                known.likeness[mention] == Likeness.MENTION
                or shapes.position(above.cells)
                or len(cells) == 1 < self.layout.width
                or mention != self.layout.code.written(cells)
                or self.layout.is_priced
            )
            repeats = all(known.repeats(text, code) for text in texts if known.likeness[text])
            return bool(is_text) and repeats and not self.sample.speaks_of_numbers(cells)
        is_open = shapes.leaves_goods_open(above.cells, code)
        written, is_numbered = shapes.quantity_text(above.cells), shapes.position(above.cells)
        has_count = is_quantity(written, known.words)
        # With no quantity so far, it may follow on a row of its own.
        awaits_count = is_open and is_numbered and not written and self.layout.is_priced
        if not (awaits_count or (has_count and (is_open or is_numbered))):
            return False
        if above.number in self.settled.skipped:
            return True
        item = self.items.read(above.number, above.cells, mention)
        if not is_open:
            cause = f"The code stands on the next row, under {quoted(code)}."
            item.doubts.append(Doubt("row.mention", cause))
        self.sums.add_other(-(item.count or 0))  # It was counted among the blocked rows.
        self.sums.replace(self._line(above.number, above.cells, item))
        return True

    def _completes_item_above(self, cells: Cells, code: str) -> bool:
        """Whether a row with no gear holds the rest of a wrapped code, or the item's numbers."""
        above, shapes = self._item_above(), self.shapes
        if not above or above.skipped or not self.known.likeness[above.code]:
            return False
        whole, joined = above.code, above.cells
        if shapes.quantity_text(cells):
            if (
                shapes.quantity_text(joined)
                or shapes.position(cells)
                or not shapes.position(joined)
            ):
                return False
            if not shapes.leaves_goods_open(cells, code):
                return False
            if self.known.likeness[written := self.layout.code.written(joined)]:
                whole = written
            joined = filled_from(joined, cells)
        elif whole.rstrip().endswith("-") and self.known.is_whole(whole.strip() + code.strip()):
            whole = whole.strip() + code.strip()
        else:
            return False
        item = self.items.read(above.number, joined, whole)
        self.sums.replace(self._line(above.number, joined, item))
        return True

    def _is_subtotal(self, item: Item, cells: Cells) -> bool:
        """It needs the word "total" and the right sum. One without the other is a doubt."""
        known, sums = self.known, self.sums

        def is_same(code: str) -> bool:
            return code == item.code or known.repeats(item.code, code)

        run = sums.run_adding_up_to(item.count or 0, is_same)
        if item.has_total_word:
            if run or not self.shapes.quantity_text(cells) or item.count in sums.totals():
                return True
            item.doubts.append(_NOT_THE_SUM)
        elif run and not self.shapes.is_own_delivery(
            cells, (last := next(sums.run(is_same))).cells
        ):
            ours, above = (self.layout.code.written(row).strip() for row in (cells, last.cells))
            if run > 1 or (known.likeness[ours] == Likeness.MENTION and above in ours != above):
                item.doubts.append(_THE_SUM)
        elif item.count and self.layout.width > 2:
            self._doubt_head_of_group(
                item.count, cells, [*islice(sums.run(is_same), _LONGEST_GROUP)]
            )
        return False

    def _doubt_head_of_group(self, count: int, cells: Cells, run: list[SourceRow]) -> None:
        """A pivot table puts the subtotal first, with fewer cells filled than the rows under it."""
        if len(run) < 2:
            return
        *others, head = run
        is_sum = head.quantity == count + sum(row.quantity or 0 for row in others)
        if is_sum and len(filled_texts(head.cells)) < len(filled_texts(cells)):
            item = Item(head.code, head.quantity, [_THE_SUM])
            self.sums.replace(self._line(head.number, head.cells, item))

    def _other_row(self, number: int, cells: Cells, code: str) -> SourceRow:
        layout, shapes, texts = self.layout, self.shapes, filled_texts(cells)
        if not (layout.is_stored or self.settled.is_confirmed(number)):
            is_text = number < layout.first_row or (
                len(cells) == 1 < layout.width and not self.part.delimiter
            )
            if shapes.is_rule(texts):
                return self._skip(number, cells, "rule")
            reason = "note" if is_text else self._why_no_line(number, cells, code)
            if reason and reason != "header" and (doubt := self.notes(number, cells)):
                item = Item(" ".join(texts)[:200], doubts=[doubt], is_gear=False)
                return self._line(number, cells, item)
            if reason:
                return self._skip(number, cells, self._note(number) if reason == "note" else reason)
        item = self.items.read(number, cells, code)
        item.is_gear = False
        self._enter_assembly(cells, item.count)
        if number in self.part.unsure and self._unsure(number, cells):
            item.is_gear, item.doubts = True, []  # One wrong letter makes a gear other goods.
        elif shapes.is_other_goods(cells, code):
            if self.gears_only:
                self.sums.add_other(item.count)
                return self._skip(number, cells, "other goods")
            item.doubts = [OTHER_GOODS]
        elif not item.doubts:
            cause = "The row may be for a gear, but gives no order code."
            item.doubts = [Doubt("row.no-code", cause)]
        return self._line(number, cells, item)

    def _why_no_line(self, number: int, cells: Cells, code: str) -> str | None:
        shapes, sums = self.shapes, self.sums
        if shapes.is_same_header(cells):
            return "header"
        if self.known.is_table_header(cells):
            self._other_header = self._other_header or number
            return "header"
        if self.layout.width == 1:
            return None  # In a plain list, any text is a line.
        if self._schedules_item_above(cells):
            return "note"
        if shapes.is_unused(cells):
            return "unused"
        count, totals = self._count(cells), sums.totals()
        if reason := shapes.labelled_as(cells, code):
            is_odd = count not in {*totals, sums.lines} and not self.layout.is_priced
            if reason == "total" and count and is_odd and count <= 10 * max(totals, default=0):
                self.layout.misfits[number] = (
                    f"The total in row {number} is {count:,}, which the quantities above it do "
                    "not add up to."
                )
                self._notice(self.layout.misfits[number])
            return reason
        if self._completes_item_above(cells, code):
            return "description"
        if not shapes.looks_ordered(cells, code):
            return "note"
        is_sum = count in totals and sums.lines > 1
        return "total" if is_sum and shapes.is_bare_label(cells, code) else None

    def _schedules_item_above(self, cells: Cells) -> bool:
        """A small table under an item, which gives its whole quantity again with a date."""
        rows = [row for row in self.sums.rows[-3:] if row.skipped != "empty"]
        if len(rows) < 2 or rows[-2].skipped or rows[-1].skipped not in ("note", "description"):
            return False
        line, labels = rows[-2], rows[-1].cells
        roles = [self.known.heading[str(cell)].role for cell in labels]
        return (
            len(cells) == len(labels) != len(line.cells)
            and {"quantity", "delivery"} <= {*roles}
            and self.items.quantity[cells[roles.index("quantity")]] == (line.quantity, None)
        )

    def _note(self, number: int) -> str:
        """Which kind of text a row is, by where it stands."""
        if any(row.skipped in (None, "description", "other goods") for row in self.sums.rows[-1:]):
            return "description"
        return "title" if number < max(self.layout.first_row, self.layout.first_line) else "note"

    def _count(self, cells: Cells) -> int | None:
        return self.items.quantity[self.shapes.quantity_text(cells)][0]

    def _enter_assembly(self, cells: Cells, count: int | None) -> int:
        """How often the assemblies around a row of a parts list with levels are built."""
        column = self.layout.column("level")
        if column is None:
            return 1
        written = text_at(cells, column)[:20]
        level = written.lstrip(".>-+* ")
        depth = int(level) if level.isdecimal() else level.count(".") + 1 if level else len(written)
        self._assemblies = {at: times for at, times in self._assemblies.items() if at < depth}
        around = math.prod(self._assemblies.values())
        self._assemblies[depth] = count or 1
        return around

    def _skip(self, number: int, cells: Cells, reason: str) -> SourceRow:
        for text in self.part.comments.get(number, {}).values() if reason not in _UNWANTED else ():
            if doubt := self.known.comment_doubt(text):
                return self._line(number, cells, Item(text[:200], doubts=[doubt], is_gear=False))
            self._notice_comment(number, text)
        if reason in ("total", "carried forward"):
            self.sums.close_section()
        return SourceRow(number, cells, reason)

    def _line(self, number: int, cells: Cells, item: Item) -> SourceRow:
        if not self.settled.is_confirmed(number):
            if item.is_cancelled:
                self.sums.add_other(item.count)
                return self._skip(number, cells, "cancelled")
            if number in self.part.struck and all(d.rule != "row.note" for d in item.doubts):
                item.doubts += self._struck_doubts(number, cells)
        item.unsure = self._unsure(number, cells)
        row = self.sample.policy.line(number, number, cells, item, self.part.places.get(number, ""))
        if row.fault:
            self.sums.add_other(item.count)
        else:
            for text in self.part.comments.get(number, {}).values():
                self._notice_comment(number, text)
        return row

    def _unsure(self, number: int, cells: Cells) -> list[str]:
        """The doubts about recognized characters, apart from those in prices and the like."""
        layout, found = self.layout, self.part.unsure.get(number, {})
        return [
            doubt
            for index, doubt in found.items()
            if layout.use_of(index) in ("code", "quantity", "unit", "delivery")
            or self.known.likeness[text_at(cells, index)]
            or index in layout.code.all
        ]

    def _notice(self, text: str) -> None:
        if text not in self.layout.notices and len(self.layout.notices) < _MOST_NOTICES:
            self.layout.notices.append(text)

    def _notice_comment(self, number: int, text: str) -> None:
        self._notice(f"Row {number} has the comment {quoted(text, 300)}.")

    def _is_struck_out(self, number: int, written: Cells) -> bool:
        """Code and quantity are both struck through, and nothing is written in their place."""
        if not self.part.struck.get(number):
            return False
        cells, code = self.part.standing(number, written), self.layout.code
        is_gone = not (code.written(cells) or self.shapes.quantity_text(cells))
        was_there = bool(code.written(written) or not filled_texts(cells))
        return is_gone and was_there and not self.sample.has_gear(cells)

    def _struck_doubts(self, number: int, cells: Cells) -> list[Doubt]:
        """What is written in place of a struck text counts. A cell that is struck with nothing in
        its place may mean the whole line, unless it is a price, a date or a remark."""
        layout, struck = self.layout, self.part.struck[number]
        ours = {*layout.code.all, *layout.quantity.indexes}
        for index in ours.intersection(struck):
            if text := text_at(cells, index):
                self._notice(
                    f"Row {number}: read {quoted(text)} and left out what is struck through."
                )
        naming = {*ours, *layout.header.columns("item", "code", "position")}
        gone = [index for index in struck if index in naming and not text_at(cells, index)]
        if not gone:
            return []
        cause = f"Only a part of the row is struck through: column {layout.header.name(min(gone))}."
        return [Doubt("row.struck", cause)]


def _misplaced(found: int, usual: int) -> Doubt:
    cause = f"This row has its code in column {column_letter(found)}, not {column_letter(usual)}."
    return Doubt("row.misplaced", cause, hint="If it is another table, read that with --rows.")


def _second_table(name: str, row: int) -> Question:
    choices = (
        Answer(label="The first table", option="rows", value=f"1-{row - 1}"),
        Answer(label="The second table", option="rows", value=f"{row}-"),
    )
    return Question(
        rule="table.second",
        cause=f"A second table starts at row {row}.",
        place=name,
        option="rows",
        choices=choices,
        rows=(row,),
    )


def _refuse_oversized(name: str, number: int, cells: Cells) -> None:
    if len(cells) > limits.COLUMNS:
        raise InputError(
            f"{name}, row {number}: more than the limit of {limits.COLUMNS:,} columns."
        )
    if any(len(str(cell)) > limits.CELL_LENGTH for cell in cells):
        raise InputError(
            f"{name}, row {number}: a cell has more than the limit of {limits.CELL_LENGTH:,} "
            "characters."
        )
