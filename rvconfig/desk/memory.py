"""What is remembered of a customer: how it is learnt from an approved order, and recalled.

A lesson is keyed by what the document says, never by a row's number, and is recalled only where
it could have been learnt.
"""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rvconfig.base.wording import all_of, printable, quoted
from rvconfig.catalog.words import word_key
from rvconfig.codes.products.own_names import name_key
from rvconfig.desk.book import now, row_id
from rvconfig.desk.customers import Directory, address_of
from rvconfig.desk.records import Lesson, LessonKind, Options, StoredReading
from rvconfig.desk.repeats import digest
from rvconfig.errors import NotFoundError

COLUMN_OPTIONS = {
    "code_column": "the codes are in column",
    "quantity_column": "the quantities are in column",
    "decimal_mark": "the decimal mark is",
}
_ONE_TIME = {
    "quantities": "A quantity",
    "skip_rows": "Leaving out a row that is no other goods",
    "keep_rows": "Ordering a row in doubt",
    "rows": "A range of rows",
    "skip_unread": "Going on without a part that cannot be read",
    "encoding": "An encoding",
    "quotes": "How quotation marks are read",
}
_NO_ORDERS = ("enquiry", "change", "other")
_LESSON = 'id, customer, kind, key, value, text, learnt, order_id AS "order"'


class UnexplainedText(NamedTuple):
    text: str
    key: str
    one_time: str
    """Why it may be about this order alone. Empty if it could stand on every order."""


@dataclass
class Habits:
    """What a reading shows of how its customer writes orders."""

    reading: StoredReading
    signed: str = ""
    """The customer's name as the document has it."""
    is_passed_on: bool = False
    """Its sender is one of us, or forwards the mail of another."""
    header: Sequence[str] = ()
    guessed_column: str = ""
    """The quantity column, if its header is a word that we lack."""
    sheets: dict[str, str] = field(default_factory=dict)
    """Where a question offers the sheets of one workbook: the answer for each by its name."""
    units: Sequence[str] = ()
    """Those that a question offers as pieces."""
    remarks: Sequence[UnexplainedText] = ()
    goods: dict[int, tuple[str, str]] = field(default_factory=dict)
    """By row, the text and the key of other goods that are in question."""
    unfinished: dict[int, str] = field(default_factory=dict)
    """By row, the incomplete codes as they are written."""

    @property
    def layout(self) -> str:
        return digest([*map(word_key, self.header)]) if any(self.header) else ""

    @property
    def workbook(self) -> str:
        return digest(sorted(self.sheets)) if self.sheets else ""


class Memory:
    """The stored lessons, inside one transaction."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db

    def _lessons(self, where: str, *values: object) -> list[Lesson]:
        query = f"SELECT {_LESSON} FROM lessons WHERE {where} ORDER BY customer, id"
        rows = self.db.execute(query, values)
        return [Lesson(**{**row, "value": json.loads(row["value"])}) for row in rows]

    def stamp(self) -> tuple[int, ...]:
        """Changes whenever a lesson does."""
        return tuple(self.db.execute("SELECT count(*), max(id) FROM lessons").fetchone())

    def all(self) -> list[Lesson]:
        return self._lessons("1")

    def keep(self, lessons: Iterable[Lesson], order: int) -> list[Lesson]:
        """Returns those that are new. A lesson takes the place of one with its key."""
        kept = []
        for lesson in lessons:
            key = lesson.customer, lesson.kind, lesson.key
            known = self._lessons("customer = ? AND kind = ? AND key = ?", *key)
            if not known or known[0].value != lesson.value:
                id = self.db.execute(
                    "INSERT OR REPLACE INTO lessons VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                    [*key, json.dumps(lesson.value), lesson.text, now(), order],
                ).lastrowid
                kept += self._lessons("id = ?", id)
        return kept

    def forget(self, id: int) -> Lesson:
        if not (found := self._lessons("id = ?", row_id(id))):
            raise NotFoundError(f"The desk remembers nothing under number {id}.")
        self.db.execute("DELETE FROM lessons WHERE id = ?", [id])
        return found[0]


def recall(
    lessons: Sequence[Lesson], habits: Habits, given: Options
) -> Iterator[tuple[Lesson, Options]]:
    """The lessons that apply, each with the options that it adds to those `given`.

    The sheet comes first, then the columns, because each changes what the rest is keyed by.
    """
    by_key = {(lesson.kind, lesson.key): lesson for lesson in lessons}
    if (sheet := by_key.get(("sheet", habits.workbook))) and "sheet" not in given:
        yield sheet, {"sheet": habits.sheets[sheet.value["name"]]}
        return
    columns = [
        (lesson, lesson.value)
        for option in COLUMN_OPTIONS
        if option not in given and (lesson := by_key.get(("layout", f"{habits.layout} {option}")))
    ]
    if columns:
        yield from columns
        return
    for unit in habits.units:
        if lesson := by_key.get(("unit", word_key(unit))):
            yield lesson, {"pieces": unit}
    for row, written in habits.unfinished.items():
        if lesson := by_key.get(("code", name_key(written))):
            yield lesson, {"codes": f"{row}={lesson.value['code']}"}
    goods = [by_key.get(("goods", key)) for _, key in habits.goods.values()]
    if all(goods):
        yield from ((lesson, {"gears_only": True}) for lesson in filter(None, goods))
    for remark in habits.remarks if habits.reading.kind not in _NO_ORDERS else ():
        if not remark.one_time and (lesson := by_key.get(("text", remark.key))):
            yield lesson, {"standing_texts": [remark.text]}


class Learning:
    """The lessons of one approved order, and a sentence on each thing that is not learnt."""

    def __init__(
        self,
        approved: StoredReading,
        given: Options,
        plain: Habits,
        unchosen: Habits,
        directory: Directory,
    ) -> None:
        """`plain` is the order as read with only the layout answers, `unchosen` with none."""
        self.lessons: list[Lesson] = []
        self.refused: list[str] = []
        self._approved, self._given, self._plain = approved, given, plain
        self._directory = directory
        self._learn_names()
        self._learn_sender()
        self._learn_layout(unchosen)
        self._learn_lines()
        self._learn_texts()
        if not plain.guessed_column:
            self.refused += [f"{doubt} That needs a look each time." for doubt in approved.doubts]

    def _add(self, kind: LessonKind, key: str, text: str, **value: object) -> None:
        customer = self._approved.customer
        self.lessons.append(
            Lesson(customer=customer, kind=kind, key=key, text=printable(text), value=value)
        )

    def _learn_names(self) -> None:
        directory, customer, signed = self._directory, self._approved.customer, self._plain.signed
        if not directory.known(customer):
            self._add("customer", customer, "They are a customer.")
        if not signed or directory.is_same(signed, customer):
            return
        if directory.is_like(signed, customer) and not directory.known(signed):
            self._add("name", signed, f"They also write their name {quoted(signed)}.")
        elif directory.known(signed) or not self._approved.sender:
            self.refused.append(
                f"The name {quoted(signed)} may be another company's. If it is theirs, put it "
                "under aliases in customers.csv."
            )

    def _learn_sender(self) -> None:
        directory, plain = self._directory, self._plain
        if not (address := address_of(self._approved.sender)):
            return
        domain = address.partition("@")[2]
        if plain.is_passed_on or directory.is_ours(address):
            self.refused.append(f"The sender {address} is one of us, or only passed the mail on.")
        elif listed := directory.listed.by_address(address):
            if not directory.is_same(listed.name, self._approved.customer):
                self.refused.append(f"customers.csv gives {address} to {quoted(listed.name)}.")
        else:
            key = address if "free_mail" in directory.words.of(domain) else domain
            is_other = plain.signed and not directory.known(plain.signed)
            value = {"signed": plain.signed} if is_other else {}
            self._add("sender", key, f"Mail from {key} is theirs.", **value)

    def _learn_layout(self, unchosen: Habits) -> None:
        plain = self._plain
        given = {"quantity_column": plain.guessed_column} | self._given
        headed = f"Under the header {quoted(' | '.join(filter(None, plain.header)), 120)}"
        for option in filter(given.get, COLUMN_OPTIONS):
            answer = f"{COLUMN_OPTIONS[option]} {quoted(given[option])}"
            if plain.layout:
                key = f"{plain.layout} {option}"
                self._add("layout", key, f"{headed}, {answer}.", **{option: given[option]})
            else:
                self.refused.append(f"That {answer}: there is no header to know the layout by.")
        if chosen := str(given.get("sheet", "")).casefold():
            names = [name for name, value in unchosen.sheets.items() if value.casefold() == chosen]
            if names and plain.layout:
                offered = all_of(map(quoted, unchosen.sheets))
                text = f"Of the sheets {offered}, the order is on {quoted(names[0])}."
                self._add("sheet", unchosen.workbook, text, name=names[0], layout=plain.layout)
            else:
                self.refused.append("Which part of this file to read holds for this order alone.")

    def _learn_lines(self) -> None:
        given, plain = self._given, self._plain
        offered = {word_key(unit) for unit in plain.units}
        for unit in filter(None, given.get("pieces", "").split(",")):
            if word_key(unit) in offered:
                self._add("unit", word_key(unit), f"The unit {quoted(unit)} counts pieces.")
            else:
                self.refused.append(
                    f"That {quoted(unit)} counts pieces holds for this order alone."
                )
        ordered = {line.row: line for line in self._approved.results}
        for row, (text, key) in plain.goods.items():
            if row in ordered:
                continue
            if not (text.isdecimal() or any(map(str.isalpha, text))):
                self.refused.append(f"Row {row} has no text to know its goods by.")
            else:
                self._add("goods", key, f"Leave out {quoted(text)}.")
        completions: dict[str, set[str | None]] = {}
        for row, written in plain.unfinished.items():
            if row in ordered:
                completions.setdefault(name_key(written), set()).add(ordered[row].code)
        for entry in filter(None, given.get("codes", "").split(",")):
            row = int(entry.partition("=")[0])
            written, code = plain.unfinished.get(row, ""), row in ordered and ordered[row].code
            if code and len(completions.get(name_key(written), ())) == 1 and self._completes(row):
                self._add("code", name_key(written), f"{quoted(written)} is {code}.", code=code)
            else:
                self.refused.append(
                    f"The code in row {row} is not the one completion of what was written. A "
                    "customer's own name for a gear goes into aliases.csv."
                )
        skips_more = any(
            line.row not in ordered and line.row not in plain.goods
            for line in plain.reading.results
        )
        self.refused += [
            f"{what} holds for this order alone."
            for option, what in _ONE_TIME.items()
            if option in given and (option != "skip_rows" or skips_more)
        ]

    def _completes(self, row: int) -> bool:
        """The code keeps all that was written, and only adds to it."""
        before, after = (
            next(line for line in reading.results if line.row == row)
            for reading in (self._plain.reading, self._approved)
        )
        fields = iter(str(after.code).split("-"))
        return bool(before.code) and all(part in fields for part in str(before.code).split("-"))

    def _learn_texts(self) -> None:
        if (kind := self._plain.reading.kind) in _NO_ORDERS:
            what = {"enquiry": "an enquiry", "change": "a change"}.get(kind, "another document")
            self.refused.append(f"It reads as {what}, so neither that it orders nor its text.")
            return
        for text, key, one_time in self._plain.remarks:
            if one_time:
                self.refused.append(f"{quoted(text, 120)} {one_time}.")
            else:
                self._add("text", key, f"{quoted(text, 300)} is a standing text.")
