"""The columns of a table's sampled lines, and the questions that can be asked about them."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from statistics import median_low

from rvconfig.base.cells import Cells, column_letter, text_at
from rvconfig.base.memo import Memo
from rvconfig.base.wording import either, printable, quoted
from rvconfig.catalog.words import word_key
from rvconfig.errors import InputError
from rvconfig.reading.lines.quantities import is_quantity, numbers_in
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.table.header import Header
from rvconfig.results.questions import Answer, Question

_MOST_SAMPLES = 3


class Column:
    """One column's cells in the sampled lines."""

    def __init__(self, columns: "Columns", index: int) -> None:
        self.index, self._words = index, columns.known.words
        self.role, self.kinds = columns.header.heading(index)
        self.name, self.title = columns.header.name(index), columns.header.title(index)
        self.texts = [text_at(cells, index) for cells in columns.lines]
        self.filled = list(filter(None, self.texts))
        # Two narrow columns may be printed as one: "Unit Qty" over "pcs 4".
        parts = (
            [kinds for _, kinds in self._words.cover(self.title)] if self.role == "rival" else []
        )
        if parts and all(kinds & {"unit", "quantity"} for kinds in parts) and self._has_units():
            self.role = "quantity"
        part = columns.sample.part
        struck = (part.struck.get(row, {}).get(index) for row in columns.header.rows)
        self.is_hidden = index in part.hidden_columns or "" in struck

    def _has_units(self) -> bool:
        return bool(self.filled) and all(
            "piece" in self._words.within(text) for text in self.filled
        )

    @cached_property
    def holds_numbers(self) -> bool:
        numbers = sum(is_quantity(text, self._words) for text in self.filled)
        return 2 * numbers >= len(self.filled) > 0

    @property
    def has_text(self) -> bool:
        return not all(is_quantity(text, self._words) for text in self.filled)

    @cached_property
    def numbers(self) -> list[float]:
        """One for each line; 0 where it has none."""
        return [
            min(numbers_in(text), default=0) if is_quantity(text, self._words) else 0
            for text in self.texts
        ]

    @cached_property
    def median(self) -> float:
        return median_low([max(numbers_in(text), default=0) for text in self.filled] or [0])

    @property
    def is_whole(self) -> bool:
        return all(number.is_integer() for number in map(float, self.numbers))

    @property
    def counts_up(self) -> bool:
        """1, 2, 3 or 10, 20, 30, perhaps with gaps."""
        first = self.numbers[0]
        return first in (1, 10) and all(a < b <= a + 2 * first for a, b in pairwise(self.numbers))

    @property
    def counts_evenly(self) -> bool:
        """1, 2, 3 or 10, 20, 30. It takes more rows to tell with another start or no header."""
        steps, first, rows = (
            {b - a for a, b in pairwise(self.numbers)},
            self.numbers[:1],
            len(self.numbers),
        )
        if first in ([1], [10]) and steps == {*first}:
            return rows > 2 or bool(self.title)
        return steps == {1} and rows > 3

    def all_are(self, *kinds: str) -> bool:
        return bool(self.filled) and all(
            not self._words.of(text).isdisjoint(kinds) for text in self.filled
        )

    def any_is(self, *kinds: str) -> bool:
        return any(not self._words.of(text).isdisjoint(kinds) for text in self.filled)


class Columns:
    def __init__(self, sample: Sample, header: Header, place: str) -> None:
        self.sample, self.known, self.header, self.place = sample, sample.known, header, place
        self.width, self.first_row = sample.width, max(header.rows, default=0) + 1
        self.questions: list[Question] = []
        self.notices: list[str] = []
        self.look_at({row for row, _ in sample.gears})

    def look_at(self, rows: Iterable[int]) -> None:
        """Take these rows for the lines; or, if there are none, every row under the header."""
        below = [
            row
            for row in self.sample.rows
            if row >= self.first_row and row not in self.sample.settled.skipped
        ]
        self.rows = sorted(set(rows).intersection(below)) or below
        self.lines: list[Cells] = [self.sample.rows[row] for row in self.rows]
        self._columns: Memo[int, Column] = Memo(lambda index: Column(self, index))

    def __getitem__(self, index: int) -> Column:
        return self._columns[index]

    def besides(self, used: Iterable[int]) -> list[Column]:
        return [self[index] for index in sorted({*range(self.width)} - {*used})]

    def named(self, name: str, option: str, signs: str) -> tuple[list[int], str]:
        """The column of a letter or header, or several that are joined by one of the signs."""
        if (single := self._one_named(name)) is not None:
            return [single], ""
        for sign in signs:
            found = [self._one_named(part.strip()) for part in name.split(sign)]
            if None not in found and len({*found}) == len(found):
                return [index for index in found if index is not None], sign
        names = either(self.header.name(index) for index in range(self.width))
        raise InputError(f"{self.place}: {option} {quoted(name)} is not one column; use {names}.")

    def _one_named(self, name: str) -> int | None:
        lettered = [i for i in range(self.width) if name.upper() in (column_letter(i), str(i + 1))]
        titled = [
            i
            for i, title in enumerate(self.header.titles)
            if word_key(title) == word_key(name) != ""
        ]
        # Questions name columns by letter, so a capital letter is one even if a header is too.
        if (lettered and name.isupper()) or re.fullmatch("[A-Z]{1,2}([+*][A-Z]{1,2})+", name):
            titled = []
        return titled[0] if len(titled) == 1 else next(iter(lettered), None)

    def choice(self, option: str, columns: Sequence[Column], sign: str = "") -> Answer:
        rows = zip(*(column.texts for column in columns), strict=True)
        samples = [f" {sign.replace('*', '×')} ".join(filter(None, texts)) for texts in rows]
        return Answer(
            label=f"Column {f' {sign} '.join(column.name for column in columns)}".replace(
                " * ", " × "
            ),
            option=option,
            value=sign.join(column_letter(column.index) for column in columns),
            samples=tuple(printable(text[:60]) for text in samples if text)[:_MOST_SAMPLES],
        )

    def ask(
        self, rule: str, cause: str, about: Sequence[Column], choices: Sequence[Answer]
    ) -> None:
        letters = tuple(column_letter(column.index) for column in about)
        self.questions.append(
            Question(
                rule=rule,
                cause=cause,
                place=f"{self.place}, column{'s' * (len(letters) > 1)} {', '.join(letters)}"
                if letters
                else self.place,
                option=choices[0].option,
                choices=tuple(choices),
                samples=next((choice.samples for choice in choices if choice.samples), ()),
                columns=letters,
            )
        )
