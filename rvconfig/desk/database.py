"""The desk's SQLite file: its format, its transactions and its search index.

A connection lasts for one operation, so threads and processes share the file alike and no handle
stays open. The journal is SQLite's default, since WAL would add two files that a plain copy misses.
"""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path

from pydantic import ValidationError

from rvconfig.base import limits
from rvconfig.errors import InputError
from rvconfig.saved.text_files import naming

FILE_NAME = "desk.sqlite"
FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"RVdk")
_PATIENCE_S = 60
_CHECKED_BYTES = 32 * limits.MEGABYTE
"""A larger file is checked whole only by a backup, because that would slow every command."""

_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE files (
    id INTEGER PRIMARY KEY, digest TEXT NOT NULL UNIQUE, content BLOB NOT NULL);
CREATE TABLE orders (
    id INTEGER PRIMARY KEY, file_id INTEGER NOT NULL REFERENCES files, file TEXT NOT NULL,
    received TEXT NOT NULL, state TEXT NOT NULL DEFAULT 'waiting',
    version INTEGER NOT NULL DEFAULT 0, batch INTEGER REFERENCES batches,
    kind TEXT, customer TEXT, reference TEXT, sender TEXT, reasons TEXT,
    reference_key TEXT, lines_key TEXT, source_key TEXT, words TEXT);
CREATE INDEX orders_by_file ON orders (file_id);
CREATE INDEX orders_by_state ON orders (state);
CREATE INDEX orders_by_batch ON orders (batch);
CREATE INDEX orders_by_reference ON orders (reference_key);
CREATE INDEX orders_by_lines ON orders (lines_key);
CREATE INDEX orders_by_source ON orders (source_key);
CREATE TABLE readings (
    id INTEGER PRIMARY KEY REFERENCES orders, answers TEXT NOT NULL, reading TEXT NOT NULL);
CREATE TABLE repeats (
    id INTEGER REFERENCES orders, other INTEGER REFERENCES orders, cause TEXT NOT NULL,
    differences TEXT, accepted INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (id, other)) WITHOUT ROWID;
CREATE INDEX repeats_by_other ON repeats (other);
CREATE TABLE history (id INTEGER NOT NULL REFERENCES orders, at TEXT NOT NULL, text TEXT NOT NULL);
CREATE INDEX history_by_order ON history (id);
CREATE TABLE batches (
    number INTEGER PRIMARY KEY, kind TEXT NOT NULL, made TEXT NOT NULL, notes TEXT NOT NULL,
    path TEXT NOT NULL, interrupted INTEGER NOT NULL);
CREATE TABLE batch_files (
    batch INTEGER NOT NULL REFERENCES batches, name TEXT NOT NULL, content BLOB NOT NULL);
CREATE INDEX batch_files_by_batch ON batch_files (batch);
CREATE TABLE sent_items (key TEXT PRIMARY KEY, batch INTEGER NOT NULL REFERENCES batches);
CREATE TABLE lessons (
    id INTEGER PRIMARY KEY AUTOINCREMENT, customer TEXT NOT NULL, kind TEXT NOT NULL,
    key TEXT NOT NULL, value TEXT NOT NULL, text TEXT NOT NULL, learnt TEXT NOT NULL,
    order_id INTEGER NOT NULL, UNIQUE (customer, kind, key));
CREATE TABLE search_state (is_current INTEGER NOT NULL);
INSERT INTO search_state VALUES (0)
"""
LONGEST_PREFIX = 12
"""Searching for a longer beginning of a word would gather every match before giving the first."""
_SEARCH = f"""CREATE VIRTUAL TABLE IF NOT EXISTS search USING fts5 (
    state, words, content = orders, content_rowid = id, tokenize = ascii,
    prefix = '{" ".join(map(str, range(1, LONGEST_PREFIX + 1)))}')"""


@cache
def has_fts() -> bool:
    with closing(sqlite3.connect(":memory:")) as db:
        try:
            db.execute(_SEARCH)
        except sqlite3.OperationalError:
            return False
    return True


def is_indexed(db: sqlite3.Connection) -> bool:
    """False from a write by a Python without FTS5 until the next by one with it."""
    return has_fts() and bool(db.execute("SELECT is_current FROM search_state").fetchone()[0])


class Database:
    def __init__(self, folder: Path) -> None:
        self.path = folder.absolute() / FILE_NAME
        with naming("open the desk", folder):
            if folder.is_file():
                raise InputError(f"{folder} is a file. A desk is the folder around {FILE_NAME}.")
            folder.mkdir(parents=True, exist_ok=True)
        with self._connection(may_be_new=True) as db:
            db.execute("BEGIN")
            is_new = self._is_empty(db)
            db.execute("COMMIT")
            if is_new:
                db.execute("BEGIN IMMEDIATE")
                if self._is_empty(db):  # Another process may have been quicker.
                    for statement in _SCHEMA.split(";"):
                        db.execute(statement)
                db.execute("COMMIT")
        with self.reading() as db:
            if self.path.stat().st_size <= _CHECKED_BYTES:
                self._refuse_damage(db)

    def _is_empty(self, db: sqlite3.Connection) -> bool:
        db.execute("PRAGMA schema_version")  # Takes the lock, and undoes a killed transaction.
        return not self.path.stat().st_size

    @contextmanager
    def _connection(self, may_be_new: bool = False) -> Iterator[sqlite3.Connection]:
        """Closing it undoes whatever was not committed."""
        try:
            # Connecting would make an empty file where a desk has gone missing.
            if not (may_be_new or self.path.is_file()):
                raise InputError(f"The desk's file {self.path} is gone.")
            with closing(sqlite3.connect(self.path, _PATIENCE_S, isolation_level=None)) as db:
                db.row_factory = sqlite3.Row
                yield db
        except sqlite3.Error as error:
            raise self._explained(error) from None
        except (ValidationError, json.JSONDecodeError):
            raise self.damaged("a record cannot be read") from None

    def _explained(self, error: sqlite3.Error) -> InputError:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
            return InputError(f"Another program keeps {self.path} locked. Try again.")
        if name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR")):
            return self.damaged(error)
        return InputError(f"Cannot use {self.path}: {error}.")

    def damaged(self, cause: object) -> InputError:
        return InputError(
            f"{self.path} is damaged, or is no desk's file ({cause}). It was left as it is; "
            "put a backup in its place."
        )

    def _refuse_other_format(self, db: sqlite3.Connection) -> None:
        found = db.execute("PRAGMA user_version").fetchone()[0]
        if db.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID or found < 1:
            raise InputError(f"{self.path} is another program's file. It was left as it is.")
        if found > FORMAT:
            raise InputError(
                f"{self.path} has format {found}, from a newer rvconfig; this one knows format "
                f"{FORMAT}. It was left as it is. Update rvconfig."
            )

    def _refuse_damage(self, db: sqlite3.Connection) -> None:
        if (found := db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
            raise self.damaged(found.splitlines()[-1])

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        with self._connection() as db:
            db.execute("BEGIN")
            self._refuse_other_format(db)
            yield db

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, with no other writer beside it."""
        with self._connection() as db:
            db.execute("BEGIN IMMEDIATE")
            self._refuse_other_format(db)
            if not has_fts():
                db.execute("UPDATE search_state SET is_current = 0")
            elif not is_indexed(db):
                db.execute(_SEARCH)
                db.execute("INSERT INTO search (search) VALUES ('rebuild')")
                db.execute("UPDATE search_state SET is_current = 1")
            yield db
            db.execute("COMMIT")

    def back_up(self, copy: Path) -> None:
        """`copy` is a new file. It gets the desk as it was at one moment, and is then checked."""
        with self.reading() as db, closing(sqlite3.connect(copy)) as target:
            db.backup(target)
            db.execute("COMMIT")
            self._refuse_damage(target)


def commit_and_go_on(db: sqlite3.Connection) -> None:
    """Make a writer's changes last, but let nobody else in before its connection closes."""
    db.execute("PRAGMA locking_mode = EXCLUSIVE")
    db.execute("COMMIT")
    db.execute("BEGIN IMMEDIATE")
