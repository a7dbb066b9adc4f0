"""Join the reader to the checker of lines."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rvconfig.codes.products.product_range import ProductRange
from rvconfig.orders.line_checker import LineChecker, Progress
from rvconfig.orders.order import with_details
from rvconfig.reading.opening import OrderSource, open_table
from rvconfig.reading.options import ReadOptions
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.selection.sizer import Sizer


@contextmanager
def open_checker(
    products: ProductRange,
    sizer_for: Callable[[Application], Sizer],
    source: OrderSource,
    options: ReadOptions | None,
    application: Application | None,
    progress: Progress | None,
    details: Mapping[str, Any],
) -> Iterator[LineChecker]:
    with open_table(products, source, options or ReadOptions(), progress) as table:
        table.details = with_details(table.details, details)
        yield LineChecker(products, sizer_for, table, application, progress)
