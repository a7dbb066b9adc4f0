"""Send a desk's ready orders out, each in exactly one batch.

The files are stored with the claim, in one transaction, before any is written out. The desk stays
locked until they are, so a batch that another export finds unwritten was left by a killed process.
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from rvconfig.api.desk_reading import Reader
from rvconfig.base.wording import all_of
from rvconfig.desk.book import Book
from rvconfig.desk.database import commit_and_go_on
from rvconfig.desk.records import Batch, DeskEntry, Dispatch, StoredReading
from rvconfig.errors import InputError, RvconfigError
from rvconfig.orders.order import Order
from rvconfig.saved.table_files import NO_TABLES_MARK
from rvconfig.saved.text_files import naming
from rvconfig.writing.company_files import holds_company_files
from rvconfig.writing.erp.exports import batch_paths, export_batch, write_batch
from rvconfig.writing.erp.import_files import Export
from rvconfig.writing.outgoing import Outgoing, outgoing


class Dispatcher:
    """Works inside the transaction of its book."""

    def __init__(self, book: Book, reader: Reader, tables: Sequence[Path]) -> None:
        """`tables` are the folders of the company's tables, the desk's own last."""
        self.book, self.reader, self.tables = book, reader, tables
        self.held: list[DeskEntry] = []
        self.notes: list[str] = []

    def dispatch(self, to: str, out: Path | None) -> Dispatch:
        book = self.book
        orders = self._ready(to)
        if out and (resumed := self._resume(to, out, not orders)):
            return resumed
        if not orders:
            return self._result()
        export = self._export(to, orders, book.sent_items())
        ids = list(orders)
        notes = [*export.notes, *self._warnings(ids)]
        path = str(out.resolve()) if out else ""
        number = book.claim(ids, to, export.files, notes, export.item_keys, path)
        if not out:
            return self._result(number)
        _refuse_other_files(export.files, out, is_new=True)
        commit_and_go_on(book.db)
        try:
            paths = write_out(export.files, out, self.tables)
        except InputError:
            if not _is_at(export.files, out):
                book.release(number)
                commit_and_go_on(book.db)
            raise
        book.written(number)
        return self._result(number, paths)

    def _result(self, number: int | None = None, paths: Collection[Path] = ()) -> Dispatch:
        return Dispatch(
            batch=self.book.batch(number) if number else None,
            paths=tuple(map(str, paths)),
            held=tuple(self.held),
            notes=tuple(self.notes),
        )

    def _ready(self, to: str) -> dict[int, Outgoing]:
        """An order that would stop the whole batch goes back to wait, with the reason."""
        book, orders = self.book, {}
        for entry in reversed(book.entries("ready", "", None, None)):
            _, _, answers, reading = book.stored(entry.id)
            try:
                order = self._outgoing(reading)
                export_batch(to, [order])
            except RvconfigError as error:
                cause = str(error).removeprefix("Nothing written: ")
                refusal = f"The export for {to} left it behind: {cause}"
                refused = reading.model_copy(update={"error": refusal})
                book.save(entry.id, answers, refused, self.reader.directory)
                book.log(entry.id, refusal)
                self.held.append(book.entry(entry.id))
            else:
                orders[entry.id] = replace(order, number=entry.id)
        return orders

    def _outgoing(self, reading: StoredReading) -> Outgoing:
        """Checked once more, because the company's tables may have changed since it was read."""
        order = Order.model_validate(reading.order)
        checked = self.reader.configurator.check_order(order)
        for before, after in zip(reading.results, checked.results, strict=True):
            is_same = (before.code, before.quantity) == (after.code, after.quantity)
            if not is_same or (after.verdict != "valid" and after.reason != before.reason):
                raise InputError(
                    f"by today's tables, row {before.row} is {after.code or after.input} and "
                    f"{after.verdict}. {after.reason}".strip()
                )
        return outgoing(self.reader.products, checked._order, ("valid", "review"), "")

    def _export(self, to: str, orders: dict[int, Outgoing], sent: set[str]) -> Export:
        """Drops from `orders` those that are fine alone but cannot share this file."""
        with suppress(InputError):
            return export_batch(to, [*orders.values()], sent)
        fitting: list[Outgoing] = []
        for id, order in [*orders.items()]:
            try:
                export_batch(to, [*fitting, order])
            except InputError:
                del orders[id]
                self.notes.append(f"Order {id} cannot share a file with these. Export once more.")
            else:
                fitting.append(order)
        return export_batch(to, fitting, sent)

    def _warnings(self, ids: list[int]) -> list[str]:
        return [
            f"Order {id} is in this batch, while order {all_of(map(str, others))} with other lines "
            "still waits and may change it."
            for id in ids
            if (others := self.book.waiting_on(id))
        ]

    def _resume(self, to: str, asked: Path, is_free: bool) -> Dispatch | None:
        """Write the batches that a killed export left unwritten.

        One goes to the path `asked` for if no new batch needs that, and is returned. The others go
        where they were meant to.
        """
        book = self.book
        for batch in book.interrupted():
            out = Path(batch.path)
            if is_free and batch.to == to and not _is_at(book.batch_files(batch.number), out):
                out = asked.resolve()
            try:
                # Stored first, so that another kill cannot leave it in two places.
                book.set_path(batch.number, str(out))
                commit_and_go_on(book.db)
                paths = write_again(book, batch, out, self.tables)
            except InputError as error:
                if out == asked.resolve():
                    raise
                self.notes.append(
                    f"Batch {batch.number} was interrupted and is still not written. {error} "
                    f"Write it with --batch {batch.number}."
                )
                continue
            commit_and_go_on(book.db)
            self.notes.append(
                f"Batch {batch.number} was interrupted, and is now complete in {out}. "
                "Import it unless that has been done."
            )
            if out == asked.resolve():
                return self._result(batch.number, paths)
        return None


def write_again(book: Book, batch: Batch, out: Path, tables: Sequence[Path]) -> list[Path]:
    files = book.batch_files(batch.number)
    _refuse_other_files(files, out, is_new=False)
    paths = write_out(files, out, tables)
    if batch.interrupted:
        book.set_path(batch.number, str(out.resolve()))
        book.written(batch.number)
    return paths


def write_out(files: dict[str, bytes], out: Path, tables: Sequence[Path]) -> list[Path]:
    is_apart = set_apart(batch_paths(files, out)[-1].parent, tables[-1])
    return write_batch(files, out, () if is_apart else tables)


def set_apart(folder: Path, desk: Path) -> bool:
    """Mark a folder of orders or batches inside the desk's, so that it is not read for tables."""
    with naming("write", folder):
        if desk.resolve() not in folder.resolve().parents:
            return False
        if not (folder / NO_TABLES_MARK).exists():
            if holds_company_files(folder):
                return False
            folder.mkdir(parents=True, exist_ok=True)
            (folder / NO_TABLES_MARK).touch()
        return True


def _is_at(files: dict[str, bytes], out: Path) -> bool:
    """Whether the order file, which is written last, is there."""
    with suppress(OSError, InputError):
        return batch_paths(files, out)[-1].read_bytes() == [*files.values()][-1]
    return False


def _refuse_other_files(files: dict[str, bytes], out: Path, is_new: bool) -> None:
    """A file that is there may not have been imported yet."""
    with naming("write", out):
        for path, content in zip(batch_paths(files, out), files.values(), strict=True):
            if path.is_file() and path.stat().st_size and (is_new or path.read_bytes() != content):
                raise InputError(
                    f"Nothing exported: {path} is there already, and may be another batch. "
                    "Choose another name."
                )
