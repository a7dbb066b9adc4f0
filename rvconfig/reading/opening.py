"""Open any order source as one table: the single reader behind every command."""

import io
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path
from typing import BinaryIO, NamedTuple, cast

from rvconfig import limits
from rvconfig.cells import Cells, text_at
from rvconfig.codes.product_range import ProductRange
from rvconfig.documents import decode, naming, parse_document, refuse_size
from rvconfig.errors import InputError
from rvconfig.forms import order_sheet as own
from rvconfig.orders.order import Order
from rvconfig.reading import own_workbook
from rvconfig.reading.formats.delimited import text_grid
from rvconfig.reading.formats.detection import read_document
from rvconfig.reading.grid import Document, Grid
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.order_file import ApplicationFiles, parse_order
from rvconfig.reading.order_table import OrderTable
from rvconfig.reading.table.layout import Layout, Sample, find_layout
from rvconfig.reading.table.likeness import Likeness, is_whole_code, likeness
from rvconfig.wording import either, printable, quoted

_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_ORDER_FILE_START = re.compile(rb'\A(\xef\xbb\xbf)?\s*\{\s*"|^\[\[lines\]\]', re.MULTILINE)


class Upload(NamedTuple):
    """A file's content, from anywhere. It cannot name files on this machine."""

    content: bytes | BinaryIO
    name: str = "upload"


OrderSource = Order | Upload | os.PathLike[str] | str


@contextmanager
def open_table(
    products: ProductRange, source: OrderSource, options: ReadOptions
) -> Iterator[OrderTable]:
    if isinstance(source, Order):
        yield _order_table(products, source, "order", ApplicationFiles(None))
        return
    with ExitStack() as stack:
        name = printable(source.name if isinstance(source, Upload) else os.fspath(source))
        with naming("read", name):
            if isinstance(source, Upload):
                content, folder = source.content, None
                file = io.BytesIO(content) if isinstance(content, bytes) else content
            else:
                file, folder = stack.enter_context(Path(source).open("rb")), Path(source).parent
            if not file.seekable():
                file = _spooled(file, cast(BinaryIO, stack.enter_context(tempfile.TemporaryFile())))
            table = _Opener(products, name, options, ApplicationFiles(folder)).open(file)
        yield table


def _spooled(stream: BinaryIO, copy: BinaryIO) -> BinaryIO:
    """A pipe can be read only once, and finding the layout takes several passes."""
    while copy.tell() <= limits.TEXT_FILE_BYTES and (chunk := stream.read(limits.MEGABYTE)):
        copy.write(chunk)
    return copy


def _order_table(
    products: ProductRange, order: Order, name: str, files: ApplicationFiles
) -> OrderTable:
    rows: list[Cells] = [
        [
            line.code,
            "" if line.quantity is None else line.quantity,
            line.remark,
            str(line.delivery_date or ""),
        ]
        for line in order.lines
    ]
    header: Cells = ["code", "quantity", "remark", "delivery_date"]
    return OrderTable(
        products,
        ReadOptions(),
        name,
        Grid(name, rows.__iter__, len(rows)),
        Layout(code=0, quantity=1, header=header, width=len(header), all_lines=True),
        files,
        details=order,
        record_of=lambda row, _: {"application": order.lines[row - 1].application},
    )


@dataclass
class _Opener:
    products: ProductRange
    name: str
    options: ReadOptions
    files: ApplicationFiles
    notices: list[str] = field(default_factory=list)

    def open(self, file: BinaryIO) -> OrderTable:
        size, suffix = file.seek(0, os.SEEK_END), Path(self.name).suffix.lower()
        refuse_size(size, limits.TEXT_FILE_BYTES, self.name)
        file.seek(0)
        start = file.read(4_096)
        file.seek(0)
        if suffix in (".toml", ".json") or _ORDER_FILE_START.search(start):
            text = decode(file.read(limits.DOCUMENT_BYTES + 1), self.name)
            order = parse_order(parse_document(text, self.name), self.name, self.files)
            return _order_table(self.products, order, self.name, self.files)
        document = read_document(file, self.name, self._text)
        self.notices += document.notices + document.unread
        if document.grids and document.grids[0].delimiter is not None and len(document.grids) == 1:
            return self._table(self._sample(document.grids[0]), self.name)
        return self._workbook(document.grids)

    def _text(self, file: BinaryIO, name: str) -> Document:
        whole, suffix = (
            lru_cache(1_024)(partial(is_whole_code, self.products)),
            Path(name).suffix.lower(),
        )
        notices: list[str] = []
        try:
            grid = text_grid(file, name, self.options.encoding, whole, notices)
        except InputError:
            if suffix not in _WORKBOOK_SUFFIXES[:2]:
                raise
            grid = None
        # Some systems save text under a workbook's name; without codes it is a broken workbook.
        if grid is None or (suffix in _WORKBOOK_SUFFIXES and not self._sample(grid).strength):
            raise InputError(f"{name} is damaged, or is no workbook.")
        return Document([grid], notices=notices)

    def _sample(self, grid: Grid) -> Sample:
        return Sample(grid, self.options, lru_cache(1_024)(partial(likeness, self.products)))

    def _table(self, sample: Sample, place: str) -> OrderTable:
        if not sample.rows:
            raise InputError(f"{place} holds no order lines.")
        layout = find_layout(sample, self.options, place, self.notices)
        return OrderTable(
            self.products,
            self.options,
            self.name,
            sample.grid,
            layout,
            self.files,
            notices=self.notices,
        )

    def _workbook(self, grids: list[Grid]) -> OrderTable:
        sheets = {grid.name: grid for grid in grids}
        is_own = {own.ORDER_SHEET, own.RECORD_SHEET} <= sheets.keys()
        if is_own and self.options.sheet in (None, own.ORDER_SHEET):
            return self._own_workbook(sheets)
        sample = self._named_sheet(grids) if self.options.sheet else self._only_order_sheet(grids)
        if others := [quoted(grid.name) for grid in grids if grid is not sample.grid]:
            self.notices.append(f"Read sheet {quoted(sample.grid.name)}, not {either(others, 6)}.")
        return self._table(sample, f"{self.name}, sheet {quoted(sample.grid.name)}")

    def _named_sheet(self, grids: list[Grid]) -> Sample:
        wanted = str(self.options.sheet)
        named = [grid for grid in grids if grid.name.casefold() == wanted.casefold()]
        named += [grid for number, grid in enumerate(grids, 1) if str(number) == wanted]
        if not named:
            names = either(quoted(grid.name) for grid in grids)
            raise InputError(
                f"{self.name} has no sheet {quoted(wanted)}; use --sheet with {names}."
            )
        return self._sample(named[0])

    def _only_order_sheet(self, grids: list[Grid]) -> Sample:
        def merit(sample: Sample) -> tuple[bool, bool, Likeness, bool]:
            return bool(sample.strength), not sample.grid.hidden, sample.strength, bool(sample.rows)

        if not grids:
            raise InputError(f"{self.name} holds no order lines.")
        samples = [self._sample(grid) for grid in grids]
        best = max(samples, key=merit)
        rivals = [quoted(s.grid.name) for s in samples if s.strength and merit(s) == merit(best)]
        if len(rivals) > 1:
            raise InputError(
                f"{self.name} has order codes on more than one sheet. Say which with --sheet: "
                f"{either(rivals)}."
            )
        return best

    def _own_workbook(self, sheets: dict[str, Grid]) -> OrderTable:
        sheet, records = (
            sheets[own.ORDER_SHEET],
            own_workbook.stored_records(sheets, self.name, self.notices),
        )
        headed = (
            (n, c) for n, c in enumerate(sheet.rows(), 1) if own.CODE in c and own.QUANTITY in c
        )
        row, header = next(headed, (0, []))
        if not row:
            return self._table(self._sample(sheet), self.name)
        layout = Layout(
            header.index(own.CODE), header.index(own.QUANTITY), row + 1, row, header, len(header)
        )
        details = own_workbook.stored_details(sheet, row, self.name)
        numbers = header.index(own.LINE) if own.LINE in header else None
        return OrderTable(
            self.products,
            self.options,
            self.name,
            sheet,
            layout,
            self.files,
            details,
            self.notices,
            record_of=lambda _, cells: records.get(text_at(cells, numbers), {}),
        )
