"""The desk: every order received, from its arrival to its batch. docs/desk.md describes it."""

from __future__ import annotations

import hashlib
import logging
import os
import secrets
import threading
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, get_args

from rvconfig.api.configurator import Configurator
from rvconfig.api.desk_batches import Dispatcher, set_apart, write_again
from rvconfig.api.desk_reading import Reader, checked_options
from rvconfig.api.order_outputs import CheckedOrder, ExportFormat, require_known
from rvconfig.api.paths import PathName
from rvconfig.base import limits
from rvconfig.base.wording import all_of, printable, quoted
from rvconfig.desk.answers import merged, to_look_at, to_review
from rvconfig.desk.book import Book, Stored
from rvconfig.desk.database import FILE_NAME, Database
from rvconfig.desk.memory import Memory
from rvconfig.desk.records import (
    Answers,
    Approval,
    Arrival,
    Batch,
    DeskEntry,
    DeskOrder,
    Dispatch,
    Lesson,
    State,
    StoredReading,
)
from rvconfig.errors import CatalogError, InputError, QuestionError, StaleError
from rvconfig.orders.order import Order, OrderDetails, with_details
from rvconfig.reading.formats.detection import open_ahead
from rvconfig.reading.opening import Upload
from rvconfig.reading.options import ReadOptions
from rvconfig.saved.mistakes import unknown_name
from rvconfig.saved.table_files import table_files
from rvconfig.saved.text_files import naming, refuse_size

_LONGEST_NAME = 200
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")


class _File(NamedTuple):
    name: str
    content: bytes
    digest: str


class Desk:
    """An order book in a folder, made on first use. Threads and processes may share it.

    An edit that is given the `version` which its maker saw raises StaleError if there is a newer.
    """

    def __init__(self, folder: PathName, *catalogs: PathName) -> None:
        self._database = Database(Path(folder))
        self._tables = [*map(Path, catalogs), self._database.path.parent]
        self._loading = threading.Lock()
        self._loaded: tuple[object, object, Reader] | None = None

    @property
    def configurator(self) -> Configurator:
        """With the tables in the desk's folder, as they are now."""
        return self._reader().configurator

    def _reader(self) -> Reader:
        *catalogs, folder = self._tables
        with naming("read", folder):
            own = table_files(folder)
            paths = [*own, *(path for catalog in catalogs for path in table_files(catalog))]
            tables = [(path, (stat := path.stat()).st_mtime_ns, stat.st_size) for path in paths]
        with self._loading:
            loaded = self._loaded
            with self._database.reading() as db:
                stamp = Memory(db).stamp()
                if loaded and loaded[:2] == (tables, stamp):
                    return loaded[2]
                lessons = Memory(db).all()
            if loaded and loaded[0] == tables:
                configurator = loaded[2].configurator
            else:
                others = [path for path in catalogs if path.resolve() != folder.resolve()]
                configurator = Configurator(*others, *[folder] * bool(own))
            self._loaded = tables, stamp, Reader(configurator, lessons)
            return self._loaded[2]

    # In

    def add(self, *sources: PathName | Upload) -> list[Arrival]:
        """Keep and read files, or all that are in folders. One bad file stops no other."""
        files = list(self._files(sources))
        for folder in {file.parent for file in files if isinstance(file, Path) and file.is_file()}:
            set_apart(folder, self._database.path.parent)
        return [
            file if isinstance(file, Arrival) else self._known(file) or self._add(file)
            for file in self._opening_next(map(_received, files))
        ]

    def _opening_next(self, files: Iterator[_File | Arrival]) -> Iterator[_File | Arrival]:
        """The same files. While one is read and stored, a worker already opens the next."""
        if (current := next(files, None)) is None:
            return
        for following in files:
            if isinstance(following, _File) and not self._known(following):
                open_ahead(following.content, following.name)
            yield current
            current = following
        yield current

    def _files(self, sources: Sequence[PathName | Upload]) -> Iterator[Path | Upload]:
        own = self._database.path.parent.resolve()
        for source in sources:
            if isinstance(source, Upload):
                yield source
            elif not os.path.isdir(source):  # noqa: PTH112 - Path's would raise if it is barred
                yield Path(source)
            else:
                yield from (
                    path
                    for path in sorted(Path(source).rglob("*"))
                    if path.is_file()
                    and not any(p.startswith((".", "~$")) for p in path.relative_to(source).parts)
                    and path.name.lower() not in _SYSTEM_FILES
                    and (own not in path.resolve().parents or own in Path(source).resolve().parents)
                )

    def _known(self, file: _File) -> Arrival | None:
        with self._database.reading() as db:
            entries = Book(db).from_file(file.digest)
        return Arrival(file=file.name, entries=tuple(entries)) if entries else None

    def _add(self, file: _File) -> Arrival:
        name, content, digest = file
        reader = self._reader()
        orders = _orders_or_error(reader, Upload(content, name), Answers())
        with self._database.writing() as db:
            book = Book(db)
            if is_new := not book.from_file(digest):  # Another process may have been quicker.
                _enter(book, reader, book.keep_file(digest, content), name, orders)
            return Arrival(file=name, is_new=is_new, entries=tuple(book.from_file(digest)))

    # Looking

    def orders(
        self,
        state: State | None = None,
        search: str = "",
        *,
        before: int | None = None,
        limit: int | None = 100,
    ) -> list[DeskEntry]:
        """The newest first; `before` is the last id of the page before."""
        if state is not None:
            require_known("state", state, get_args(State))
        with self._database.reading() as db:
            return Book(db).entries(state, search, before, limit)

    def counts(self) -> dict[str, int]:
        """Of the orders that are ready, and of those that wait."""
        with self._database.reading() as db:
            return Book(db).open_counts()

    def order(self, id: int) -> DeskOrder:
        with self._database.reading() as db:
            return Book(db).order(id)

    def original(self, id: int) -> Upload:
        """The file as it came. `order(id).options` are those that it is read with."""
        with self._database.reading() as db:
            stored = Book(db).stored(id)
            return Upload(Book(db).original(stored.file_id), stored.entry.file)

    def checked(self, id: int) -> CheckedOrder:
        """The order as it stands, for its workbook or a reply. Its lines are numbered from 1."""
        with self._database.reading() as db:
            reading = Book(db).stored(id).reading
        if reading.order is None:
            raise (
                QuestionError(reading.questions) if reading.questions else InputError(reading.error)
            )
        return self.configurator.check_order(Order.model_validate(reading.order))

    def customers(self, search: str = "") -> list[str]:
        """The known customers whose name, id or alias holds `search`, as they are to be given."""
        return self._reader().directory.matching(search)

    # Settling

    def answer(
        self,
        /,
        id: int,
        options: ReadOptions | None = None,
        *,
        version: int | None = None,
        afresh: bool = False,
        **details: Any,
    ) -> DeskOrder:
        """Read it again with further answers, or with `afresh` with these alone.

        A detail that is None goes back to the document's own.
        """
        reader, stored, _, orders = self._answered(id, version, options, details, afresh)
        with self._database.writing() as db:
            _revise(Book(db), reader, stored, orders)
            return Book(db).order(id)

    def approve(
        self,
        /,
        id: int,
        options: ReadOptions | None = None,
        *,
        version: int | None = None,
        afresh: bool = False,
        accept_review: bool = False,
        accept_repeat: bool = False,
        replace: bool = False,
        remember: bool = False,
        **details: Any,
    ) -> Approval:
        """Answer, and vouch for what is unexplained. The order is ready unless something is open.

        A repeat goes out as well with `accept_repeat`, or in place of the other with `replace`.
        """
        reader, stored, original, orders = self._answered(id, version, options, details, afresh)
        (answers, reading), is_single = orders[0], len(orders) == 1
        if is_single:
            accepted = [
                text for text in to_review(reading) if accept_review or text in answers.seen
            ]
            seen = (*to_look_at(reading, answers), *accepted)
            orders = [(answers.model_copy(update={"seen": seen}), reading)]
        learning = reader.learning(original, answers, reading) if remember and is_single else None
        with self._database.writing() as db:
            book, learnt = Book(db), []
            is_accepted = is_single and (accept_repeat or replace)
            others = _revise(book, reader, stored, orders, is_accepted and not replace)
            if replace and is_single and not book.has_own_reasons(id):
                others += _replace(book, id)
                book.save(id, *orders[0], reader.directory, accept_repeats=True)
            is_ready = book.entry(id).state == "ready"
            if is_single:
                also = {"its review lines": accept_review, "that it is a repeat": is_accepted}
                said = all_of(what for what, is_given in also.items() if is_given)
                what = "Approved" if is_ready else "Looked at"
                book.log(id, f"{what}{f', accepting {said}' * bool(said)}.")
            if learning and is_ready:
                learnt = Memory(db).keep(learning.lessons, id)
                for lesson in learnt:
                    book.log(id, f"Remembered: {lesson.text}")
            entries = [*map(book.entry, others)]
        not_learnt = ["Nothing is learnt from an order that still waits."] * remember
        if learning and is_ready:
            not_learnt = list(dict.fromkeys(learning.refused))
            entries += self._reread(reading.customer, ("waiting",)) if learnt else []
        return Approval(
            order=self.order(id),
            learnt=tuple(learnt),
            not_learnt=tuple(not_learnt),
            others=tuple(entries),
        )

    def _answered(
        self,
        id: int,
        version: int | None,
        options: ReadOptions | None,
        details: Mapping[str, Any],
        afresh: bool,
    ) -> tuple[Reader, Stored, Upload, list[tuple[Answers, StoredReading]]]:
        """Reading is slow, so it is done before the desk is locked."""
        stored, original = self._open(id, version)
        answers = stored.answers
        if afresh:
            answers = Answers(share=answers.share, beside=answers.beside)
        given = options.model_dump(exclude_unset=True, exclude={"unattended"}) if options else {}
        combined = merged(answers.options, given)
        checked_options(combined)
        for name in details.keys() - OrderDetails.model_fields.keys():
            raise InputError(unknown_name("detail", name, OrderDetails.model_fields))
        typed = with_details(OrderDetails(), details).model_dump(mode="json", include={*details})
        kept = {k: v for k, v in (answers.details | typed).items() if details.get(k, v) is not None}
        answers = answers.model_copy(update={"options": combined, "details": kept})
        reader = self._reader()
        return reader, stored, original, reader.orders(original, answers)

    def _open(self, id: int, version: int | None) -> tuple[Stored, Upload]:
        with self._database.reading() as db:
            stored = Book(db).stored(id, version)
            _require_open(stored.entry)
            return stored, Upload(Book(db).original(stored.file_id), stored.entry.file)

    def close(self, id: int, note: str = "", *, version: int | None = None) -> DeskOrder:
        """It is not to be ordered. It is kept, and can be reopened."""
        with self._database.writing() as db:
            book = Book(db)
            if (entry := book.entry(id, version)).state != "closed":
                _require_open(entry)
                book.update(id, state="closed")
                book.log(id, f"Closed: {note[:1_000]}" if note else "Closed.")
            return book.order(id)

    def reopen(self, id: int, *, version: int | None = None) -> DeskOrder:
        directory = self._reader().directory
        with self._database.writing() as db:
            book = Book(db)
            entry, _, answers, reading = book.stored(id, version)
            if entry.state != "closed":
                raise InputError(f"Order {id} is {entry.state}; only a closed one can be reopened.")
            book.forget_acceptance(id)
            book.save(id, answers, reading, directory)
            book.log(id, "Reopened.")
            return book.order(id)

    def reread(self, customer: str | None = None) -> list[DeskEntry]:
        """Read the waiting orders with today's tables and memory. Returns those that changed."""
        return self._reread(customer, ("waiting",))

    def _reread(self, customer: str | None, states: Sequence[str]) -> list[DeskEntry]:
        reader, changed = self._reader(), list[DeskEntry]()
        directory = reader.directory
        with self._database.reading() as db:
            candidates = Book(db).open_orders()
        for id, state, named, sender in candidates:
            is_theirs = customer is None or directory.is_same(
                directory.identify(named, sender)[0], customer
            )
            if state not in states or not is_theirs:
                continue
            with self._database.reading() as db:
                stored = Book(db).stored(id)
                original = Upload(Book(db).original(stored.file_id), stored.entry.file)
            orders = _orders_or_error(reader, original, stored.answers)
            if stored.entry.state != state or orders == [(stored.answers, stored.reading)]:
                continue
            try:
                with self._database.writing() as db:
                    ids = [id, *_revise(Book(db), reader, stored, orders)]
                    changed += map(Book(db).entry, ids)
            except StaleError:
                continue  # Somebody has just had it read.
        return changed

    # Memory

    def memory(self, customer: str | None = None) -> list[Lesson]:
        with self._database.reading() as db:
            lessons = Memory(db).all()
        if customer is None:
            return lessons
        directory = self._reader().directory
        return [lesson for lesson in lessons if directory.is_same(lesson.customer, customer)]

    def forget(self, *lessons: int) -> list[DeskEntry]:
        """Returns the open orders that read differently without them."""
        with self._database.writing() as db:
            customers = {Memory(db).forget(id).customer for id in dict.fromkeys(lessons)}
        return [e for name in sorted(customers) for e in self._reread(name, ("ready", "waiting"))]

    # Out

    def export(self, to: ExportFormat, out: PathName | None = None) -> Dispatch:
        """Every ready order as one batch. Without `out` it is only stored: see `batch_files`."""
        require_known("export format", to, get_args(ExportFormat))
        reader = self._reader()
        with self._database.writing() as db:
            dispatcher = Dispatcher(Book(db), reader, self._tables)
            return dispatcher.dispatch(to, None if out is None else Path(out))

    def batches(self, *, before: int | None = None, limit: int | None = 100) -> list[Batch]:
        """The newest first."""
        with self._database.reading() as db:
            return Book(db).batches(before, limit)

    def batch(self, number: int) -> Batch:
        with self._database.reading() as db:
            return Book(db).batch(number)

    def batch_files(self, number: int) -> dict[str, bytes]:
        """By name, in import order, as they were made."""
        with self._database.reading() as db:
            return Book(db).batch_files(number)

    def write_batch(self, number: int, out: PathName) -> list[Path]:
        with self._database.writing() as db:
            return write_again(Book(db), Book(db).batch(number), Path(out), self._tables)

    def backup(self, out: PathName) -> Path:
        """Copy the desk's file while it is in use, into a folder or under a new name."""
        path = Path(out)
        with naming("write", path):
            if path.is_dir() or not path.suffix:
                path.mkdir(exist_ok=True)
                path /= FILE_NAME
            if path.exists():
                raise InputError(f"Cannot write {path}: it is there already. Choose another name.")
            draft = path.with_name(f".{path.name[:50]}.{secrets.token_hex(4)}.tmp")
            draft.touch()
            try:
                self._database.back_up(draft)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
        return path


def _received(source: Path | Upload) -> _File | Arrival:
    """An `Arrival` says why the file's bytes could not be had."""
    name = source.name if isinstance(source, Upload) else source.name or str(source)
    name = printable(name[-_LONGEST_NAME:])
    try:
        content = _content(source, name)
    except InputError as error:
        return Arrival(file=name, error=str(error))
    return _File(name, content, hashlib.sha256(content).hexdigest())


def _content(source: Path | Upload, name: str) -> bytes:
    most = limits.UPLOAD_BYTES
    if isinstance(source, Upload):
        with naming("read", name):
            given = source.content
            content = given if isinstance(given, bytes) else given.read(most + 1)
    else:
        with naming("read", printable(str(source))), source.open("rb") as file:
            content = file.read(most + 1)
    refuse_size(len(content), most, name)
    return content


def _orders_or_error(
    reader: Reader, original: Upload, answers: Answers
) -> list[tuple[Answers, StoredReading]]:
    try:
        return reader.orders(original, answers)
    except CatalogError:
        raise
    except InputError as error:
        cause = str(error)
    except Exception as error:  # A fault of ours with one file must not lose it, or stop the rest.
        logging.getLogger("rvconfig").debug("Reading %s failed", original.name, exc_info=True)
        cause = f"{original.name} could not be read ({type(error).__name__}: {error})."
    return [(answers, StoredReading(error=printable(cause)))]


def _require_open(entry: DeskEntry) -> None:
    if entry.state == "exported":
        raise InputError(
            f"Order {entry.id} went out in batch {entry.batch}, so change it in the ERP."
        )
    if entry.state == "closed":
        raise InputError(f"Order {entry.id} is closed; reopen it first.")


def _enter(
    book: Book,
    reader: Reader,
    file_id: int,
    name: str,
    orders: Sequence[tuple[Answers, StoredReading]],
) -> list[int]:
    ids = []
    for answers, reading in orders:
        ids.append(id := book.new_order(file_id, name))
        book.save(id, answers, reading, reader.directory)
        book.log(id, f"Received as {'one of the orders in ' * bool(answers.share)}{name}.")
    return ids


def _revise(
    book: Book,
    reader: Reader,
    stored: Stored,
    orders: Sequence[tuple[Answers, StoredReading]],
    accept_repeats: bool = False,
) -> list[int]:
    """Returns the ids of further orders, if the file now proves to hold several."""
    id, (answers, reading) = stored.entry.id, orders[0]
    book.entry(id, stored.entry.version)
    book.save(id, answers, reading, reader.directory, accept_repeats)
    before, after = ({**a.options, **a.details} for a in (stored.answers, answers))
    changes = []
    for name in before | after:
        if before.get(name) != after.get(name):
            was = before.get(name) or _detail(stored.reading, name)
            change = f"{name.replace('_', ' ')} {_shown(after.get(name))}"
            changes.append(f"{change} (was {_shown(was)})" if was else change)
    if changes or reading != stored.reading:
        book.log(id, f"Answered: {'; '.join(changes)}." if changes else "Read again.")
    return _enter(book, reader, stored.file_id, stored.entry.file, orders[1:])


def _detail(reading: StoredReading, name: str) -> object:
    return (reading.order or {}).get(name) if name in OrderDetails.model_fields else None


def _shown(value: object) -> str:
    return "taken back" if value is None else "yes" if value is True else quoted(str(value), 200)


def _replace(book: Book, id: int) -> list[int]:
    """Close the orders that this one takes the place of."""
    repeats = [repeat for repeat in book.repeats(id) if not repeat.accepted]
    for repeat in repeats:
        if repeat.state == "exported":
            raise InputError(
                f"Order {repeat.id} went out in batch {repeat.batch}, and cannot be replaced. "
                f"Change it in the ERP and close order {id}, or send this one as well "
                "(--accept-repeat)."
            )
    replaced = [repeat.id for repeat in repeats if repeat.state != "closed"]
    for other in replaced:
        book.update(other, state="closed")
        book.log(other, f"Closed: replaced by order {id}.")
    return replaced
