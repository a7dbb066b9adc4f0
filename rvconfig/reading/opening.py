"""Open any order source as one table: the single reader behind every command."""

import io
import os
import re
import stat
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property, partial
from pathlib import Path
from typing import BinaryIO, NamedTuple, cast

from rvconfig.base import limits
from rvconfig.base.wording import printable
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.errors import InputError
from rvconfig.orders.order import Order
from rvconfig.reading.application_files import ApplicationFiles
from rvconfig.reading.customer_document import customer_reading
from rvconfig.reading.document import Document
from rvconfig.reading.formats.detection import read_document
from rvconfig.reading.formats.isolation import Progress
from rvconfig.reading.formats.text.delimited import TextJudge, text_part
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.original import Reached
from rvconfig.reading.own_files import order_table, parse_order, workbook_table
from rvconfig.reading.source import Reading
from rvconfig.reading.table.splitting import choose_delimiter, is_order_row
from rvconfig.saved.text_files import decode, naming, refuse_size
from rvconfig.saved.toml_json import parse_document

_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_ORDER_FILE_START = re.compile(rb'\A(\xef\xbb\xbf)?\s*\{\s*"|^\[\[lines\]\]', re.MULTILINE)


class Upload(NamedTuple):
    """A file's content, from anywhere. It cannot name files on this machine."""

    content: bytes | BinaryIO
    name: str = "upload"


class FollowedUpload(Upload):
    """An upload that records how far it was read, so that even a refused file can be shown."""

    @cached_property
    def reached(self) -> Reached:
        return Reached()


OrderSource = Order | Upload | os.PathLike[str] | str


@contextmanager
def open_table(
    products: ProductRange,
    source: OrderSource,
    options: ReadOptions,
    progress: Progress | None = None,
) -> Iterator[Reading]:
    known = Recognizer(products)
    if isinstance(source, Order):
        yield order_table(known, source, options, "order", ApplicationFiles(None))
        return
    with ExitStack() as stack:
        name = printable(source.name if isinstance(source, Upload) else os.fspath(source))
        with naming("read", name):
            if isinstance(source, Upload):
                content, folder = source.content, None
                file = io.BytesIO(content) if isinstance(content, bytes) else content
            else:
                file, folder = stack.enter_context(Path(source).open("rb")), Path(source).parent
            if not _can_be_read_again(file):
                file = _spooled(file, cast(BinaryIO, stack.enter_context(tempfile.TemporaryFile())))
            reached = source.reached if isinstance(source, FollowedUpload) else Reached()
            table = _open(known, file, name, options, ApplicationFiles(folder), progress, reached)
            reached.table = table.table
        yield table


def _can_be_read_again(file: BinaryIO) -> bool:
    """On Windows a pipe claims to be seekable, so ask the system what the file is."""
    with suppress(OSError, AttributeError):  # A file in memory has no descriptor.
        if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
            return False
    return file.seekable()


def _spooled(stream: BinaryIO, copy: BinaryIO) -> BinaryIO:
    """A pipe can be read only once, and finding the layout takes several passes."""
    while copy.tell() <= limits.TEXT_FILE_BYTES and (chunk := stream.read(limits.MEGABYTE)):
        copy.write(chunk)
    return copy


def _open(
    known: Recognizer,
    file: BinaryIO,
    name: str,
    options: ReadOptions,
    files: ApplicationFiles,
    progress: Progress | None,
    reached: Reached,
) -> Reading:
    refuse_size(file.seek(0, os.SEEK_END), limits.TEXT_FILE_BYTES, name)
    file.seek(0)
    start = file.read(4_096)
    file.seek(0)
    if b"\0\0\0" not in start and (
        Path(name).suffix.lower() in (".toml", ".json") or _ORDER_FILE_START.search(start)
    ):
        notices: list[str] = []
        text = decode(file.read(limits.DOCUMENT_BYTES + 1), name, notices)
        table = order_table(
            known, parse_order(parse_document(text, name), name, files), options, name, files
        )
        table.notices += notices
        return table
    guesses: list[str] = []
    document = read_document(file, name, partial(_read_text, known, options, guesses), progress)
    reached.document = document
    return workbook_table(known, document, options, name, files) or customer_reading(
        known, document, options, name, files, guesses, reached
    )


def _read_text(
    known: Recognizer, options: ReadOptions, guesses: list[str], file: BinaryIO, name: str
) -> Document:
    """Some systems save text under a workbook's name. Without gears it is a broken workbook."""
    suffix, notices = Path(name).suffix.lower(), list[str]()
    judge = TextJudge(partial(choose_delimiter, known), partial(is_order_row, known))
    try:
        part = text_part(file, name, options, judge, notices)
    except InputError:
        if suffix not in _WORKBOOK_SUFFIXES[:2]:
            raise
        part = None
    if part is None or (
        suffix in _WORKBOOK_SUFFIXES
        and not any(known.likeness[cell] for cells in part for cell in cells)
    ):
        raise InputError(f"{name} is damaged, or is no workbook.")
    guesses += notices
    return Document([part], notices=notices)
