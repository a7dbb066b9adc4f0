"""Order lines from running text, such as a mail. Every gear that it names becomes a line."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from rvconfig.base.cells import Cells, filled_texts
from rvconfig.base.wording import quoted
from rvconfig.orders.source import SourceRow
from rvconfig.reading.lines.doubts import ACCESSORY, MISSING, OTHER_GOODS, Doubt, Item, NoteDoubts
from rvconfig.reading.lines.meaning import GEAR, WITHDRAWING
from rvconfig.reading.lines.quantities import parse_quantity
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.prose.amounts import Amount, lone_count, read_amounts
from rvconfig.reading.prose.number_words import with_digits
from rvconfig.reading.sentences import runs_on, sentence_spans, without_list_mark

HEADER = ("text", "quantity", "remark")
"""The cells that each row of running text is given."""

_PARAGRAPH_LINES = 500
_LONGEST_RUN = 2_000
_UNTICKED = re.compile(r"^[-*\s]*(\[ ?\]|☐)|~~.*~~")
_TWO_CODES = Doubt("row.two-codes", "The sentence names more than one gear.")
_SAID_AGAIN = Doubt(
    "row.status", "The same gear and quantity stand above, so this may repeat them."
)


@dataclass(slots=True)
class _Entry:
    """One gear of a line of text, or a line that has none."""

    source: int
    text: str
    item: Item
    skipped: str | None = None
    remark: str = ""
    is_lone_count: bool = False
    bare_start: int | None = None
    is_plain: bool = False
    """Its sentence has no word that may change anything."""

    @property
    def lacks_count(self) -> bool:
        item = self.item
        is_asked = any(doubt.counts is not None or doubt.answers for doubt in item.doubts)
        return item.is_gear and not item.count and not is_asked


class ProseSorter:
    """For one pass. A line with several gears takes a row for each, and `sources` says which."""

    def __init__(
        self,
        sample: Sample,
        options: ReadOptions,
        name: str,
        notes: NoteDoubts,
        need_quantity: bool,
    ) -> None:
        self.sample, self.options, self.name, self.notes = sample, options, name, notes
        self.part, self.known, self.settled = sample.part, sample.known, sample.settled
        self.meaning, self.need_quantity = sample.known.meaning, need_quantity
        self.sources: dict[int, int] = {}
        """The part's own row for each row whose number differs."""
        self._lead_in = ""
        """An earlier line that the next ones go on from, such as "Please cancel:"."""
        self._has_ordered = False
        """A sentence so far orders or asks for goods."""
        self._said: set[tuple[object, ...]] = set()
        self._counted: dict[str, int] = {}
        """The quantity of each code so far."""

    def batches(self) -> Iterator[list[SourceRow]]:
        row = 0
        for paragraph in self._paragraphs():
            self._pair_lone_counts(paragraph)
            self._take_bare_starts(paragraph)
            yield [self._row(row := row + 1, entry) for entry in paragraph]
        self.settled.refuse_rows_past(row, self.name)

    def _paragraphs(self) -> Iterator[list[_Entry]]:
        paragraph: list[_Entry] = []
        for run in self._runs():
            paragraph += self._entries(run)
            if paragraph[-1].skipped == "empty" or len(paragraph) >= _PARAGRAPH_LINES:
                yield paragraph
                paragraph = []
        if paragraph:
            yield paragraph

    def _runs(self) -> Iterator[list[_Entry]]:
        """The lines of each stretch that was wrapped, as entries that are skipped so far."""
        part, run = self.part, list[_Entry]()
        for number, cells in enumerate(part, 1):
            written, text = (
                " ".join(filled_texts(row)).replace(GEAR, " ").strip()
                for row in (cells, part.standing(number, cells))
            )
            line = _Entry(number, text, Item("", is_gear=False), "note" if written else "empty")
            if self.known.likeness[written] and not self.known.likeness[text]:
                line.text, line.skipped = written, "struck out"
            if run and not (len(run) < _PARAGRAPH_LINES and self._goes_on(run[-1], line)):
                yield run
                run = []
            run.append(line)
        if run:
            yield run

    def _goes_on(self, upper: _Entry, lower: _Entry) -> bool:
        part, known = self.part, self.known
        marks = (part.quoted_rows, part.hidden_rows)
        if any((upper.source in rows) != (lower.source in rows) for rows in marks):
            return False
        if (
            upper.skipped != "note"
            or lower.skipped != "note"
            or self.known.is_subject_line(upper.text)
        ):
            return False
        if self._is_cut_code(upper.text, lower.text):
            return True
        # Two long lines of a list look like one wrapped sentence, but each has its own count.
        is_listed = all(known.likeness[line.text] for line in (upper, lower)) and all(
            amount.pieces for line in (upper, lower) for amount in self._amounts(line.text)
        )
        return not is_listed and runs_on(upper.text, lower.text, known.meaning.words)

    def _is_cut_code(self, upper: str, lower: str) -> bool:
        return upper.endswith("-") and self.known.is_whole(
            upper.split()[-1] + lower.split()[0].rstrip(".,;")
        )

    def _amounts(self, text: str) -> list[Amount]:
        sentence = with_digits(self.known.without_gears(text, GEAR), self.known.meaning.words)
        return read_amounts(sentence, self.meaning, self.options.decimal_mark)

    def _entries(self, run: list[_Entry]) -> list[_Entry]:
        if run[0].skipped != "note":
            self._lead_in = self._lead_in if self._lead_in.endswith((":", "：")) else ""
            return run
        text, starts = "", []
        for line in run:
            text += "" if not text or self._is_cut_code(text, line.text) else " "
            starts.append(len(text))
            text += line.text
        # A code stands in as one character, so that no full stop in it ends a sentence.
        hidden, codes, end = "", [], 0
        for code in self.known.mentions(text) if self.known.likeness[text] else ():
            start = text.index(code, end)
            hidden += text[end:start] + GEAR
            codes.append((run[bisect_right(starts, start) - 1], code))
            end = start + len(code)
        hidden += text[end:]
        found: list[_Entry] = []
        for start, end in sentence_spans(hidden, self.known.meaning.words):
            sentence, done = hidden[start:end].strip(), hidden.count(GEAR, 0, start)
            if GEAR in sentence:
                found += self._gears(sentence, codes[done : done + sentence.count(GEAR)])
                continue
            self._has_ordered |= self.meaning.has(sentence, "ordering", "wish")
            shift = sum(len(code) - 1 for _, code in codes[:done])
            entry = self._no_gear(sentence, run[bisect_right(starts, start + shift) - 1])
            found += filter(None, [entry])
            has_stopped = entry or sentence.endswith((".", "!", "?", ",", "。")) or ":" in sentence
            self._lead_in = sentence if sentence.endswith((":", "：")) or not has_stopped else ""
        return [entry for line in run for entry in self._of_line(line, found)]

    def _of_line(self, line: _Entry, found: list[_Entry]) -> list[_Entry]:
        """Its gears first, and then whatever else on it needs an answer."""
        own = sorted(
            (e for e in found if e.source == line.source), key=lambda e: not e.item.is_gear
        )
        doubt = self.notes(line.source, [line.text])
        if doubt and all(entry.item.is_gear for entry in own):
            note = Item(without_list_mark(line.text)[:200], doubts=[doubt], is_gear=False)
            own.append(_Entry(line.source, line.text, note))
        for comment in self.part.comments.get(line.source, {}).values():
            if own and own[0].item.is_gear:
                own[0].item.doubts.append(
                    Doubt("row.status", f"A comment on it says {quoted(comment)}.")
                )
            elif not own and (doubt := self.known.comment_doubt(comment)):
                own.append(
                    _Entry(line.source, line.text, Item(comment[:200], None, [doubt], False))
                )
        return own or [line]

    def _gears(self, sentence: str, codes: list[tuple[_Entry, str]]) -> Iterator[_Entry]:
        meaning = self.meaning
        sentence = with_digits(sentence[: _LONGEST_RUN * len(codes)], self.known.meaning.words)
        sentence += GEAR * (len(codes) - sentence.count(GEAR))
        amounts = read_amounts(sentence, meaning, self.options.decimal_mark)
        shared = self._doubts_in_words(sentence, codes[0][0].text)
        # Each gear needs a count of its own, and all on the same side.
        if len(codes) > 1 and {a.pieces and a.leads for a in amounts} not in ({True}, {False}):
            shared.append(_TWO_CODES)
        for (line, code), amount in zip(codes, amounts, strict=True):
            doubts = [*shared, *[ACCESSORY] * meaning.is_accessory(amount.before, amount.after)]
            if amount.pieces and not self.known.is_subject_line(line.text):
                if self._is_said_again(code, amount, line.source):
                    doubts = doubts or [_SAID_AGAIN]
                self._counted[code] = amount.pieces
            if changing := self._changing_words(amount, code):
                code = f"{code} ({changing[:200]})"
            yield _Entry(
                line.source,
                line.text,
                Item(code, amount.pieces, [*doubts, *filter(None, [amount.doubt])]),
                remark=amount.remark,
                bare_start=amount.bare_start if self._has_ordered else None,
                is_plain=meaning.is_plain(sentence),
            )

    def _changing_words(self, amount: Amount, code: str) -> str:
        """Those that name a feature, or that follow the code directly and are not known."""
        meaning = self.meaning
        phrases, strange = meaning.phrases[amount.remark], meaning.strange(amount.remark)
        if meaning.has(amount.remark, "feature") or (strange and strange[0] == phrases[0][0]):
            return amount.remark
        if meaning.has(amount.remark[:12], "before_ratio") and self.known.may_change_gear(
            amount.remark, code
        ):
            return amount.remark
        return " ".join(
            key for key, kinds in meaning.phrases[amount.before][-3:] if "feature" in kinds
        )

    def _doubts_in_words(self, sentence: str, line: str) -> list[Doubt]:
        meaning = self.meaning
        if _UNTICKED.search(line[:1_000]):
            return [Doubt("row.status", "The line is not ticked, or is marked as struck out.")]
        for text, shown in ((sentence, line), (self._lead_in, self._lead_in)):
            if (
                meaning.puts_in_doubt(text)
                or meaning.is_for_each(text)
                or self.known.meaning.words.of(text.partition(":")[0]) & {"former", "example"}
            ):
                cause = f"The words {quoted(shown)} leave open whether this is ordered."
                return [Doubt("row.status", cause)]
        return []

    def _is_said_again(self, code: str, amount: Amount, source: int) -> bool:
        """As in a mail in two languages. Another number or month makes it another line."""
        around = f"{self._lead_in} {amount.before} {amount.after}"[:1_000]
        parts = self.known.meaning.words.cover(around)
        marks = [key for key, kinds in parts if key.isdecimal() or "period" in kinds]
        said = code, source in self.part.quoted_rows, *sorted({*marks, str(amount.pieces)})
        is_again = said in self._said
        self._said.add(said)
        return is_again

    def _no_gear(self, written: str, line: _Entry) -> _Entry | None:
        """For a sentence that counts pieces."""
        meaning, words = self.meaning, self.known.meaning.words
        sentence = without_list_mark(with_digits(written[:1_000], words))
        found = lone_count(sentence, meaning)
        if not found or meaning.sounds_legal(sentence) or self.known.is_subject_line(line.text):
            return None
        (count, is_alone), kinds = found, meaning.kinds(sentence)
        pieces = parse_quantity(count.digits, words, self.options.decimal_mark)[0]
        item = Item(without_list_mark(written)[:200], pieces, is_gear=False)
        entry = _Entry(line.source, line.text, item, is_lone_count=is_alone)
        rest = f"{sentence[: count.start]} {sentence[count.end :]}"
        is_listed = count.start == 0 or count.end >= len(sentence.rstrip(" ."))
        if meaning.orders(sentence) and meaning.holds(sentence, "counts_lines"):
            return None
        if (meaning.has(sentence, "total") and not kinds & {"doubt", *WITHDRAWING}) or (
            not is_alone and meaning.is_plain(rest) and pieces == sum(self._counted.values())
        ):
            entry.skipped = "total"
        elif is_listed and not is_alone and not kinds & {"gear", "doubt", "held", "ditto"}:
            item.doubts = [OTHER_GOODS]
        else:
            cause = f"{quoted(written)} gives a quantity, but no order code."
            item.doubts = [Doubt("row.note", cause)]
        return entry

    def _pair_lone_counts(self, paragraph: list[_Entry]) -> None:
        """A line such as "Qty: 4" belongs to a gear if the two take turns throughout."""
        turns = [entry for entry in paragraph if entry.is_lone_count or entry.lacks_count]
        if len(turns) % 2 or any(a.item.is_gear == b.item.is_gear for a, b in pairwise(turns)):
            return
        for pair in zip(turns[::2], turns[1::2], strict=True):
            lone, gear = sorted(pair, key=lambda entry: entry.item.is_gear)
            if lone.item.count and len({e.source in self.part.quoted_rows for e in pair}) == 1:
                gear.item.count, lone.skipped = lone.item.count, "description"
                self._counted[gear.item.code] = lone.item.count

    def _take_bare_starts(self, paragraph: list[_Entry]) -> None:
        """Under a sentence that orders, numbers that do not count up are the quantities."""
        gears = [entry for entry in paragraph if entry.item.is_gear]
        numbers = [entry.bare_start for entry in gears if entry.bare_start]
        if not numbers or len(numbers) < len(gears):
            return
        if numbers[0] in (1, 10) and all(a < b <= a + 2 * numbers[0] for a, b in pairwise(numbers)):
            return
        for entry in gears:
            entry.item.count = entry.bare_start
            entry.item.doubts = [d for d in entry.item.doubts if d.rule != "quantity.uncertain"]

    def _row(self, row: int, entry: _Entry) -> SourceRow:
        item = entry.item
        if row != entry.source:
            self.sources[row] = entry.source
        if code := self.settled.codes.get(row):
            item.doubts = item.doubts if item.is_gear else []
            item.code, item.is_gear, entry.skipped = code, True, None
        count = self.settled.quantities.get(row, item.count)
        cells: Cells = [entry.text, str(count or "") * item.is_gear, entry.remark]
        if skipped := self._why_skipped(row, entry):
            return SourceRow(row, cells, skipped)
        # Where words put a count in doubt, another count may be the answer.
        item.doubts = [
            doubt._replace(counts=(count,)) if count and doubt.rule == "row.status" else doubt
            for doubt in item.doubts
        ]
        item.unsure = list(self.part.unsure.get(entry.source, {}).values())
        if entry.lacks_count and self.need_quantity:
            item.doubts.append(MISSING)
        return self.sample.policy.line(row, entry.source, cells, item, self.place(row), entry.text)

    def place(self, row: int) -> str:
        if self.part.places:
            return self.part.places.get(self.sources.get(row, row), "")
        return f"line {self.sources[row]}" if row in self.sources else ""

    def _why_skipped(self, row: int, entry: _Entry) -> str | None:
        item, sample = entry.item, self.sample
        if entry.skipped == "empty":
            return entry.skipped
        if reason := sample.policy.left_out(row, entry.source, item.is_gear):
            return reason
        if self.settled.is_confirmed(row):
            return entry.skipped
        if self.options.gears_only and item.doubts == [OTHER_GOODS]:
            return "other goods"
        if item.is_gear and not item.doubts and self._only_mentions(entry):
            return "subject"
        return entry.skipped

    def _only_mentions(self, entry: _Entry) -> bool:
        """A subject line, or a sentence that only names a gear which another line orders."""
        item, sample = entry.item, self.sample
        if item.count and not self.known.is_subject_line(entry.text):
            return False
        is_ordered = any(self.known.repeats(item.code, code) for code in self._counted)
        is_sentence = len(self.meaning.phrases[self.known.without_gears(entry.text)]) > 2
        if is_ordered and entry.is_plain and is_sentence and not item.count:
            return True
        return sample.is_subject([entry.text], entry.source + 1)
