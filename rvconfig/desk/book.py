"""The order book: orders, their states and their batches, inside one transaction."""

import datetime
import json
import sqlite3
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, get_args

from rvconfig.base.wording import printable
from rvconfig.catalog.words import tokens
from rvconfig.desk.answers import reasons
from rvconfig.desk.customers import Directory
from rvconfig.desk.database import LONGEST_PREFIX, has_fts, is_indexed
from rvconfig.desk.records import (
    Answers,
    Batch,
    DeskEntry,
    DeskEvent,
    DeskOrder,
    Repeat,
    State,
    StoredReading,
)
from rvconfig.desk.repeats import Marks, differences, marks_of, relation
from rvconfig.errors import NotFoundError, StaleError

_LAST_ID = 2**63 - 1
_MOST_REPEATS, _TOLD_REPEATS = 20, 2
_SHOWN_DIFFERENCES = 5
_SEARCHED_LINES = 500
_ENTRY = "id, file, state, kind, customer, reference, reasons, version, received, batch"


class Stored(NamedTuple):
    entry: DeskEntry
    file_id: int
    answers: Answers
    reading: StoredReading


def now() -> str:
    return datetime.datetime.now().astimezone().isoformat(timespec="seconds")


def row_id(number: int) -> int:
    """SQLite refuses a number that it cannot hold, where it should find nothing."""
    return max(0, min(number, _LAST_ID))


class Book:
    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db

    def _ids(self, query: str, *values: object) -> list[int]:
        return [row[0] for row in self.db.execute(query, values)]

    # Looking things up

    def entry(self, id: int, version: int | None = None) -> DeskEntry:
        """Refuses a `version` that is not the latest."""
        row = self.db.execute(f"SELECT {_ENTRY} FROM orders WHERE id = ?", [row_id(id)]).fetchone()
        if row is None:
            raise NotFoundError(f"The desk has no order {id}.")
        if version not in (None, row["version"]):
            raise StaleError(f"Order {id} has changed since you saw it. Look at it again.")
        return self._entry(row)

    def _entry(self, row: sqlite3.Row) -> DeskEntry:
        found = []
        if row["state"] == "waiting":
            # Not stored, because the other order may have gone out since.
            repeats = [repeat for repeat in self.repeats(row["id"]) if not repeat.accepted]
            repeats.sort(key=lambda repeat: (repeat.state != "exported", -repeat.id))
            found = [*map(_repeat_reason, repeats[:_TOLD_REPEATS]), *json.loads(row["reasons"])]
        return DeskEntry(**{**row, "reasons": found})

    def entries(
        self, state: State | None, search: str, before: int | None, limit: int | None
    ) -> list[DeskEntry]:
        """The newest first. Each word of `search` must begin a word of the order."""
        phrases = [phrase for word in search.split() if (phrase := _phrase(word))]
        last = _LAST_ID if before is None else row_id(before)
        values: list[object]
        if phrases and is_indexed(self.db):
            terms = [f'words: "{p}" *' for p in phrases] + [f"state: {state}"] * bool(state)
            found = "SELECT rowid FROM search WHERE search MATCH ? AND rowid < ?"
            where = f"id IN ({found} ORDER BY rowid DESC LIMIT ?)"
            values = [" AND ".join(terms), last, limit or -1]
        else:
            tests = ["id < ?", *["instr(words, ?)"] * len(phrases), *["state = ?"] * bool(state)]
            where = " AND ".join(tests)
            values = [last, *(f" {phrase}" for phrase in phrases), *[state] * bool(state)]
        query = f"SELECT {_ENTRY} FROM orders WHERE {where} ORDER BY id DESC LIMIT ?"
        return [*map(self._entry, self.db.execute(query, [*values, limit or -1]).fetchall())]

    def open_counts(self) -> dict[str, int]:
        query = "SELECT count(*) FROM orders WHERE state = ?"
        return {state: self._ids(query, state)[0] for state in get_args(State)[:2]}

    def open_orders(self) -> list[tuple[int, str, str, str]]:
        """Id, state, customer and sender of those that are ready or wait."""
        query = "SELECT id, state, customer, sender FROM orders WHERE state IN ('ready', 'waiting')"
        return sorted(map(tuple, self.db.execute(query)))

    def stored(self, id: int, version: int | None = None) -> Stored:
        entry = self.entry(id, version)
        query = "SELECT file_id, answers, reading FROM orders JOIN readings USING (id) WHERE id = ?"
        file_id, answers, reading = self.db.execute(query, [id]).fetchone()
        return Stored(
            entry,
            file_id,
            Answers.model_validate_json(answers),
            StoredReading.model_validate_json(reading),
        )

    def order(self, id: int) -> DeskOrder:
        entry, _, answers, reading = self.stored(id)
        events = self.db.execute("SELECT at, text FROM history WHERE id = ? ORDER BY rowid", [id])
        shown = {name: value for name, value in reading if name in DeskOrder.model_fields}
        return DeskOrder(
            **shown | dict(entry),
            answers=answers.options,
            details=answers.details,
            repeats=tuple(self.repeats(id)),
            history=tuple(DeskEvent(**event) for event in events),
        )

    def original(self, file_id: int) -> bytes:
        row = self.db.execute("SELECT content FROM files WHERE id = ?", [file_id]).fetchone()
        return bytes(row[0])

    def from_file(self, digest: str) -> list[DeskEntry]:
        query = "SELECT orders.id FROM files JOIN orders ON file_id = files.id WHERE digest = ?"
        return [*map(self.entry, sorted(self._ids(query, digest)))]

    def repeats(self, id: int) -> list[Repeat]:
        rows = self.db.execute(
            "SELECT other AS id, file, state, batch, cause, accepted, differences FROM repeats "
            "JOIN orders ON orders.id = other WHERE repeats.id = ? ORDER BY other",
            [id],
        )
        return [Repeat(**{**row, "differences": json.loads(row["differences"])}) for row in rows]

    def waiting_on(self, id: int) -> list[int]:
        """The orders that wait as a repeat of this one, with other lines."""
        return self._ids(
            "SELECT id FROM repeats JOIN orders USING (id) "
            "WHERE other = ? AND state = 'waiting' AND differences != '[]'",
            id,
        )

    # Changing an order

    def keep_file(self, digest: str, content: bytes) -> int:
        id = self.db.execute("INSERT INTO files VALUES (NULL, ?, ?)", [digest, content]).lastrowid
        assert id
        return id

    def new_order(self, file_id: int, name: str) -> int:
        """It must be given a reading in the same transaction."""
        query = "INSERT INTO orders (file_id, file, received) VALUES (?, ?, ?)"
        id = self.db.execute(query, [file_id, name, now()]).lastrowid
        assert id
        return id

    def log(self, id: int, text: str) -> None:
        self.db.execute("INSERT INTO history VALUES (?, ?, ?)", [id, now(), printable(text)])

    def update(self, id: int, **columns: Any) -> None:
        """Every change goes through here, so that the version and the search index follow it."""
        old = "SELECT 'delete', id, state, words FROM orders WHERE id = ? AND words IS NOT NULL"
        if has_fts():
            self.db.execute(f"INSERT INTO search (search, rowid, state, words) {old}", [id])
        settings = "".join(f", {name} = ?" for name in columns)
        self.db.execute(
            f"UPDATE orders SET version = version + 1{settings} WHERE id = ?",
            [*columns.values(), id],
        )
        if has_fts():
            new = "SELECT id, state, words FROM orders WHERE id = ?"
            self.db.execute(f"INSERT INTO search (rowid, state, words) {new}", [id])

    def save(
        self,
        id: int,
        answers: Answers,
        reading: StoredReading,
        directory: Directory,
        accept_repeats: bool = False,
    ) -> None:
        """Store a reading, compare it with the other orders, and give it the state that follows."""
        row = self.db.execute(
            "SELECT file_id, file, state FROM orders WHERE id = ?", [id]
        ).fetchone()
        self.db.execute(
            "INSERT OR REPLACE INTO readings VALUES (?, ?, ?)",
            [id, answers.model_dump_json(), reading.model_dump_json()],
        )
        marks = marks_of(reading, row["file_id"], directory.words)
        touched = self._link(id, row["state"] == "ready", reading, marks, directory)
        if accept_repeats:
            self.db.execute("UPDATE repeats SET accepted = 1 WHERE id = ?", [id])
        own = reasons(reading, answers)
        self.update(
            id,
            state="waiting" if own or self._is_repeat(id) else "ready",
            kind=reading.kind,
            sender=reading.sender,
            reasons=json.dumps(own),
            words=_searched(row["file"], reading),
            **marks._asdict(),
        )
        for other in touched:
            self._follow(other, id)

    def has_own_reasons(self, id: int) -> bool:
        """Whether it would wait even if it repeated no other order."""
        return bool(self._ids("SELECT 1 FROM orders WHERE id = ? AND reasons != '[]'", id))

    def forget_acceptance(self, id: int) -> None:
        self.db.execute("UPDATE repeats SET accepted = 0 WHERE id = ?", [id])

    def _is_repeat(self, id: int) -> bool:
        return bool(self._ids("SELECT 1 FROM repeats WHERE id = ? AND NOT accepted", id))

    def _link(
        self, id: int, was_ready: bool, reading: StoredReading, marks: Marks, directory: Directory
    ) -> set[int]:
        """Record which orders hold this one back, and which it holds back.

        Returns the orders whose state may change by that.

        The later of two is the repeat, unless it got ahead and is ready or exported. A change
        holds back the order that it speaks of, whichever came first.
        """
        candidates = self.db.execute(
            f"SELECT id, state, kind, {', '.join(Marks._fields)} FROM orders "
            "WHERE reference_key = ? OR lines_key = ? OR source_key = ?",
            [marks.reference_key, marks.lines_key, marks.source_key],
        ).fetchall()
        related = {
            row["id"]: (row, cause)
            for row in sorted(candidates, key=lambda row: -row["id"])
            if row["id"] != id and (cause := relation(marks, Marks(*row[3:]), directory))
        }
        holding = set(self._ids("SELECT other FROM repeats WHERE id = ?", id))
        held = set(self._ids("SELECT id FROM repeats WHERE other = ?", id))
        unlink = "DELETE FROM repeats WHERE id = ? AND other = ?"
        self.db.executemany(unlink, [(id, other) for other in holding - {*related}])
        self.db.executemany(unlink, [(other, id) for other in held - {*related}])
        for other, (row, cause) in [*related.items()][:_MOST_REPEATS]:
            theirs = self.stored(other).reading
            is_ahead = row["state"] in ("ready", "exported") and not (was_ready and other in held)
            if other < id or is_ahead or row["kind"] == "change" or other in holding:
                self._enter(id, other, cause, reading, theirs)
            is_open = row["state"] in ("ready", "waiting")
            is_behind = row["state"] == "waiting" and other > id
            if other in held or is_behind or (is_open and reading.kind == "change"):
                self._enter(other, id, cause, theirs, reading)
                held.add(other)
        return held

    def _enter(
        self, id: int, other: int, cause: str, ours: StoredReading, theirs: StoredReading
    ) -> None:
        found = differences(*((theirs, ours) if other < id else (ours, theirs)))
        listed = json.dumps(found and [difference.model_dump() for difference in found])
        self.db.execute(
            "INSERT INTO repeats VALUES (?, ?, ?, ?, 0) ON CONFLICT (id, other) "
            "DO UPDATE SET cause = excluded.cause, differences = excluded.differences",
            [id, other, cause, listed],
        )

    def _follow(self, id: int, cause: int) -> None:
        state = self.entry(id).state
        due = "waiting" if self.has_own_reasons(id) or self._is_repeat(id) else "ready"
        if state in ("ready", "waiting") and state != due:
            self.update(id, state=due)
            verb = "No longer held" if due == "ready" else "Held"
            self.log(id, f"{verb} back by order {cause}.")

    # Batches

    def sent_items(self) -> set[str]:
        return {row[0] for row in self.db.execute("SELECT key FROM sent_items")}

    def claim(
        self,
        ids: Sequence[int],
        to: str,
        files: dict[str, bytes],
        notes: Sequence[str],
        items: Iterable[str],
        path: str,
    ) -> int:
        """A batch with a `path` counts as interrupted until `written` says otherwise."""
        number = self.db.execute(
            "INSERT INTO batches VALUES (NULL, ?, ?, ?, ?, ?)",
            [to, now(), json.dumps(notes), path, bool(path)],
        ).lastrowid
        assert number
        contents = [(number, *file) for file in files.items()]
        self.db.executemany("INSERT INTO batch_files VALUES (?, ?, ?)", contents)
        self.db.executemany("INSERT INTO sent_items VALUES (?, ?)", [(k, number) for k in items])
        for id in ids:
            self.update(id, state="exported", batch=number)
            self.log(id, f"Exported in batch {number}, for {to}.")
        return number

    def set_path(self, number: int, path: str) -> None:
        self.db.execute("UPDATE batches SET path = ? WHERE number = ?", [path, number])

    def written(self, number: int) -> None:
        self.db.execute("UPDATE batches SET interrupted = 0 WHERE number = ?", [number])

    def release(self, number: int) -> None:
        """Undo a claim that nobody else has seen, and of which no file was written."""
        for id in self.batch(number).orders:
            self.update(id, state="ready", batch=None)
            last = "SELECT max(rowid) FROM history WHERE id = ?"
            self.db.execute(f"DELETE FROM history WHERE rowid = ({last})", [id])
        self.db.execute("DELETE FROM sent_items WHERE batch = ?", [number])
        self.db.execute("DELETE FROM batch_files WHERE batch = ?", [number])
        self.db.execute("DELETE FROM batches WHERE number = ?", [number])

    def batch(self, number: int) -> Batch:
        row = self.db.execute("SELECT * FROM batches WHERE number = ?", [row_id(number)]).fetchone()
        if row is None:
            raise NotFoundError(f"The desk has no batch {number}.")
        names = self.db.execute(
            "SELECT name FROM batch_files WHERE batch = ? ORDER BY rowid", [number]
        )
        return Batch(
            **{**row, "notes": json.loads(row["notes"])},
            to=row["kind"],
            orders=tuple(self._ids("SELECT id FROM orders WHERE batch = ? ORDER BY id", number)),
            files=tuple(name for (name,) in names),
        )

    def batches(self, before: int | None, limit: int | None) -> list[Batch]:
        query = "SELECT number FROM batches WHERE number < ? ORDER BY number DESC LIMIT ?"
        last = _LAST_ID if before is None else row_id(before)
        return [*map(self.batch, self._ids(query, last, limit or -1))]

    def interrupted(self) -> list[Batch]:
        return [*map(self.batch, self._ids("SELECT number FROM batches WHERE interrupted"))]

    def batch_files(self, number: int) -> dict[str, bytes]:
        query = "SELECT name, content FROM batch_files WHERE batch = ? ORDER BY rowid"
        return dict(map(tuple, self.db.execute(query, [self.batch(number).number])))


def _phrase(word: str) -> str:
    *first, last = tokens(word) or [""]
    return " ".join([*first, last if last.isdecimal() else last[:LONGEST_PREFIX]])


def _searched(file: str, reading: StoredReading) -> str:
    lines = reading.results[:_SEARCHED_LINES]
    codes = dict.fromkeys(text for line in lines for text in (line.code, line.input[:100]) if text)
    texts = [reading.customer, reading.reference, file, reading.sender, *codes]
    return " " + " ".join(token for text in texts for token in tokens(text))


def _repeat_reason(repeat: Repeat) -> str:
    where = {
        "exported": f"has gone to the ERP in batch {repeat.batch}",
        "closed": "was closed, and has not gone to the ERP",
    }.get(repeat.state, "has not gone to the ERP")
    other = f"Order {repeat.id} has {repeat.cause}, and {where}."
    if repeat.differences is None:
        return f"It may repeat or change another order. {other}"
    if not repeat.differences:
        return f"It is a repeat, with the same lines. {other}"
    shown = "; ".join(map(str, repeat.differences[:_SHOWN_DIFFERENCES]))
    more = "; and more" * (len(repeat.differences) > _SHOWN_DIFFERENCES)
    return printable(f"It differs from another order. {other} In the later one: {shown}{more}.")
