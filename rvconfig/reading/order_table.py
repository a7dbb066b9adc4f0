"""A table that has been found in a file, as the source of an order's lines."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from rvconfig.cells import Cells, text_at
from rvconfig.codes.product_range import ProductRange
from rvconfig.forms.order_sheet import LineRecord
from rvconfig.orders.order import OrderDetails
from rvconfig.orders.source import LineTexts, SourceRow, TableShape
from rvconfig.reading.grid import Grid
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.order_file import ApplicationFiles
from rvconfig.reading.table.layout import Layout
from rvconfig.reading.table.rows import RowSorter
from rvconfig.sizing.application import Application, load_application

_REMEMBERED_APPLICATIONS = 64


@dataclass
class OrderTable:
    products: ProductRange
    options: ReadOptions
    name: str
    grid: Grid
    layout: Layout
    files: ApplicationFiles
    details: OrderDetails = field(default_factory=OrderDetails)
    notices: list[str] = field(default_factory=list)
    record_of: Callable[[int, Cells], LineRecord] | None = None
    """For our own formats: what is stored about a row beside its cells."""

    def __post_init__(self) -> None:
        layout, grid = self.layout, self.grid
        self.shape = TableShape(
            layout.width,
            layout.header_row,
            layout.header,
            layout.code,
            layout.quantity,
            grid.delimiter,
            grid.row_count,
        )
        self._application_at = layout.column("application")
        self._text_columns = layout.quantity, layout.column("remark"), layout.column("delivery")
        self._stored = lru_cache(_REMEMBERED_APPLICATIONS)(
            lambda text: load_application(json.loads(text))
        )

    @property
    def inputs(self) -> list[Path]:
        return list(self.files.loaded)

    @property
    def has_applications(self) -> bool:
        return bool(self.record_of) or self._application_at is not None

    def rows(self, need_quantity: bool) -> Iterator[SourceRow]:
        return iter(
            RowSorter(self.products, self.name, self.grid, self.layout, self.options, need_quantity)
        )

    def texts(self, cells: Cells) -> LineTexts:
        return LineTexts(*(text_at(cells, index) for index in self._text_columns))

    def stored(self, row: int, cells: Cells, code: str) -> tuple[str, Application | None]:
        if self.record_of is None:
            # Customers also use this header for words such as "welding robot".
            name = text_at(cells, self._application_at)
            is_file = name.lower().endswith((".toml", ".json"))
            return code, self.files.load(name, f"{self.name}, row {row}") if is_file else None
        record = self.record_of(row, cells)
        stored = record.get("application")
        if stored is not None and not isinstance(stored, Application):
            # Never a path: a workbook may come from anyone.
            stored = self._stored(json.dumps(stored if isinstance(stored, dict) else {}))
        return str(record.get("input", code)) if record.get("shown") == code else code, stored
