"""The first rows of a part, from which its layout is worked out."""

import re
from collections.abc import Iterator
from itertools import islice

from rvconfig.base import limits
from rvconfig.base.cells import Cells, filled_texts
from rvconfig.errors import InputError
from rvconfig.reading.document import DocumentPart, Spot
from rvconfig.reading.lines.counts import counts_in, half_width
from rvconfig.reading.lines.meaning import GEAR, WITHDRAWING
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.recognizer import Likeness, Recognizer
from rvconfig.reading.lines.row_policy import RowPolicy, Settled

_SAMPLE_ROWS = 500
_LATE_GEAR_ROWS = 50


class Sample:
    """If the first rows name no gear, it takes in some later rows that do."""

    def __init__(self, part: DocumentPart, known: Recognizer, settled: Settled) -> None:
        self.part, self.known, self.settled = part, known, settled
        self.earlier_header: tuple[int, Cells] | None = None
        """The last header above the rows that were asked for."""
        filled = self._filled_rows()
        self.rows = dict(islice(filled, _SAMPLE_ROWS))
        self._refuse_width()
        if not any(map(self.has_gear, self.rows.values())):
            late = ((number, cells) for number, cells in filled if self.has_gear(cells))
            self.rows.update(islice(late, _LATE_GEAR_ROWS))
        own = {
            number: cells for number, cells in self.rows.items() if number not in part.quoted_rows
        }
        self.has_own_gears = any(map(self.has_gear, own.values()))
        """Whether any stands outside quoted mail."""
        self.policy = RowPolicy(part, settled, self.has_own_gears)
        if self.has_own_gears and "quoted" not in settled.kept.marks:
            self.rows = own
        self.width = max(map(len, self.rows.values()), default=0)
        self._refuse_width()
        self.gears: dict[Spot, Likeness] = {
            (number, index): kind
            for number, cells in self.rows.items()
            for index, cell in enumerate(cells)
            if (kind := known.likeness[cell])
        }

    def has_gear(self, cells: Cells) -> bool:
        return any(map(self.known.likeness.__getitem__, cells))

    def speaks_of_numbers(self, cells: Cells) -> bool:
        """Whether a row holds a quantity, or a word such as "instead" or "cancelled"."""
        words = self.known.words
        texts = [self.known.without_gears(text) for text in filled_texts(cells)]
        return any(
            is_quantity(text.strip(" ;:,"), words)
            or self.known.meaning.kinds(text) & {"doubt", *WITHDRAWING}
            or any(
                count.sign != "none"
                for count in counts_in(self.known.meaning.without_values(text[:1_000]), words)
            )
            for text in texts
        )

    def is_subject(self, cells: Cells, first_line: int) -> bool:
        """Whether a row only names, in words, what the lines from `first_line` on order."""
        texts = filled_texts(cells)
        if all(self.known.likeness[text] == Likeness.ALONE for text in texts):
            return False
        if self.speaks_of_numbers(cells) and not self._repeats_counts(texts[0], first_line):
            return False
        codes = {str(self.rows[row][index]) for row, index in self.gears if row >= first_line}
        mentions = [mention for text in texts for mention in self.known.mentions(text)]
        return all(any(self.known.repeats(mention, code) for code in codes) for mention in mentions)

    def _repeats_counts(self, text: str, first_line: int) -> bool:
        """Whether it is a mail's subject, and the lines have its counts too."""
        known, meaning = self.known, self.known.meaning
        rest = known.without_gears(text[:1_000], GEAR)
        if not known.is_subject_line(text) or meaning.puts_in_doubt(rest):
            return False
        later = [
            known.without_gears(cell)
            for row, cells in self.rows.items()
            for cell in filled_texts(cells)
            if row >= first_line and not known.is_subject_line(cell)
        ]
        numbers = set(re.findall("[0-9]+", half_width(" ".join(later))))
        counts = counts_in(meaning.without_values(rest), known.words)
        return all(count.digits in numbers for count in counts if count.sign != "none")

    def _refuse_width(self) -> None:
        if any(len(cells) > limits.COLUMNS for cells in self.rows.values()):
            raise InputError(
                f"{self.part.name} has more than the limit of {limits.COLUMNS:,} columns."
            )

    def _filled_rows(self) -> Iterator[tuple[int, Cells]]:
        wanted = self.settled.wanted
        for number, written in islice(enumerate(self.part, 1), wanted.stop - 1):
            if not any(written):
                continue
            cells = self.part.standing(number, written)
            if number < wanted.start:
                if not self.has_gear(cells) and self.known.is_table_header(cells):
                    self.earlier_header = number, cells
            elif any(str(cell).strip() for cell in cells):
                yield number, cells
