"""Sort a table's rows into order lines and rows to skip. No row goes uncounted."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Literal

from rvconfig import limits
from rvconfig.cells import Cells, column_letter, filled_texts, text_at
from rvconfig.codes.product_range import ProductRange
from rvconfig.errors import InputError
from rvconfig.orders.source import SourceRow
from rvconfig.reading.grid import Grid
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.table.headers import header_key, is_total
from rvconfig.reading.table.layout import Layout, is_table_header
from rvconfig.reading.table.likeness import Likeness, likeness
from rvconfig.reading.table.quantities import Quantity, is_quantity, parse_quantity, row_finding

Skipped = Literal["title", "header", "empty", "total", "note", "outside --rows"]

_NOT_ASKED: Quantity = None, None
_COUNT_AND_WORD = re.compile(r"[0-9]{1,4} ?[^\W\d]+")
_CODE_LIKE_WORD = re.compile(r"\S*[0-9]\S*")


class RowSorter:
    def __init__(
        self,
        products: ProductRange,
        name: str,
        grid: Grid,
        layout: Layout,
        options: ReadOptions,
        need_quantity: bool,
    ) -> None:
        self.name, self.grid, self.layout, self.wanted = name, grid, layout, options.row_range()
        self.likeness = lru_cache(16_384)(partial(likeness, products))
        self.quantity: Callable[..., Quantity] = lru_cache(1_024, typed=True)(
            partial(parse_quantity, decimal_mark=options.decimal_mark)
        )
        self.without_column = self.quantity("") if need_quantity else _NOT_ASKED
        self.usual_width = len(self.layout.header) or self.layout.usual_width
        self.remark_after_quantity = _remark_after_quantity(self.layout)

    def __iter__(self) -> Iterator[SourceRow]:
        layout, looks_like, quantity_of = self.layout, self.likeness, self.quantity
        code_at, quantity_at = layout.code, layout.quantity
        first, stop = max(layout.first_row, self.wanted.start), self.wanted.stop
        usual, watched = self.usual_width, self.remark_after_quantity
        if max(code_at, quantity_at or 0) >= usual:
            usual = -1
        for number, cells in enumerate(self.grid.rows(), 1):
            # Nearly every row is a plain line, and a million of them must stay quick.
            if len(cells) == usual and first <= number < stop:
                code = cells[code_at]
                if type(code) is str and looks_like(code):
                    count, fault = (
                        self.without_column
                        if quantity_at is None
                        else quantity_of(cells[quantity_at])
                    )
                    if not fault and not (watched and str(cells[watched]).isdecimal()):
                        yield number, cells, None, code, count, None
                        continue
            yield self._sort(number, cells)

    def _sort(self, number: int, cells: Cells) -> SourceRow:
        layout = self.layout
        _refuse_oversized(self.name, number, cells)
        code = str(cells[layout.code]) if text_at(cells, layout.code) else ""
        written = text_at(cells, layout.quantity)
        if written and not code:
            code = str(self.grid.merged.get((number, layout.code), ""))
        if skipped := None if layout.all_lines else self._why_skipped(number, cells, code, written):
            return number, cells, skipped, "", None, None
        count, fault = self.without_column
        if layout.quantity is not None:
            count, fault = self.quantity(cells[layout.quantity] if written else "")
            if spilled := self._spilled_digits(cells, layout.quantity):
                message = (
                    f"The quantity may be {written} or {written},{spilled}: the row has a comma "
                    "too many. Put the quantity in quotes, and say what its comma means with "
                    "--decimal-mark."
                )
                count, fault = None, row_finding("quantity.ambiguous", message, "quantity")
        if not code and (other := self._other_code_column(cells)) is not None:
            message = (
                f"This row has its code in column {column_letter(other)}, not "
                f"{column_letter(layout.code)}. If it is another table, read that with --rows."
            )
            fault = row_finding("row.misplaced", message)
        return number, cells, None, code, count, fault

    def _why_skipped(self, number: int, cells: Cells, code: str, quantity: str) -> Skipped | None:
        layout = self.layout
        texts = filled_texts(cells)
        if not texts:
            return "empty"
        if number not in self.wanted:
            return "outside --rows"
        if number < layout.first_row:
            return "header" if number == layout.header_row else "title"
        kind = self.likeness(code)
        # "Order for RV-40E gears" across the top of a table is no line.
        is_heading = kind == Likeness.MENTIONS_CODE and number < layout.first_code_row
        if kind and not (is_heading and layout.quantity is not None and not quantity):
            return None
        if self._other_code_column(cells) is not None:
            return None
        if self._is_header(number, cells):
            return "header"
        if any(map(is_total, [code] if code and not is_quantity(code) else texts)):
            return "total"
        is_prose = not code.startswith(("=", "#")) and not _CODE_LIKE_WORD.fullmatch(code.strip())
        # In a plain list, any text is a line.
        if layout.width > 1 and is_prose and not self._is_ordered(cells, code, quantity):
            return "title" if number < layout.first_code_row else "note"
        return None

    def _is_ordered(self, cells: Cells, code: str, quantity: str) -> bool:
        """A line number or a quantity beside a text makes it a line."""
        if code and text_at(cells[: self.layout.code], 0).isdecimal():
            return True
        if self.layout.quantity is None:
            return bool(code) and len(filled_texts(cells)) > 1
        return is_quantity(quantity) or bool(code and _COUNT_AND_WORD.fullmatch(quantity))

    def _is_header(self, number: int, cells: Cells) -> bool:
        """A header repeats after a page break; a different one starts another table."""

        def keys(row: Cells) -> list[str]:
            return "\t".join(header_key(str(cell)) for cell in row).rstrip().split("\t")

        if self.layout.header and keys(cells) == keys(self.layout.header):
            return True
        if is_table_header(cells):
            raise InputError(
                f"{self.name}: a second table starts at row {number}. Say which to read "
                f"with --rows 1-{number - 1} or --rows {number}-."
            )
        return False

    def _other_code_column(self, cells: Cells) -> int | None:
        found = (
            i for i, cell in enumerate(cells) if self.likeness(str(cell)) >= Likeness.PART_NUMBER
        )
        return next(found, None)

    def _spilled_digits(self, cells: Cells, quantity_at: int) -> str:
        """In a comma file an unquoted 1,500 falls into two cells; 2,00 does no harm."""
        after = text_at(cells, quantity_at + 1)
        if self.grid.delimiter != "," or not after.isdecimal():
            return ""
        if len(cells) > self.usual_width:
            return after if int(after[:9]) or len(after) == 3 else ""
        return after if len(after) == 3 and self.remark_after_quantity else ""


def _remark_after_quantity(layout: Layout) -> int | None:
    """The column in which the spilled digits would pass for a remark."""
    remark = layout.column("remark")
    return remark if remark and remark - 1 == layout.quantity else None


def _refuse_oversized(name: str, number: int, cells: Cells) -> None:
    if len(cells) > limits.COLUMNS:
        raise InputError(
            f"{name}, row {number}: more than the limit of {limits.COLUMNS:,} columns."
        )
    if any(len(str(cell)) > limits.CELL_LENGTH for cell in cells):
        raise InputError(
            f"{name}, row {number}: a cell has more than the limit of "
            f"{limits.CELL_LENGTH:,} characters."
        )
