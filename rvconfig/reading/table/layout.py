"""Find the table in a grid: its header row, and its code and quantity columns."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice, pairwise
from statistics import median_low

from rvconfig import limits
from rvconfig.catalog.tables import plain_number
from rvconfig.cells import Cells, column_letter, filled_texts, text_at
from rvconfig.codes.parser import read
from rvconfig.errors import InputError
from rvconfig.orders.source import ADDED_COLUMNS
from rvconfig.reading.grid import Grid
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.table.headers import Role, header_key, is_total, role_of
from rvconfig.reading.table.likeness import Likeness
from rvconfig.reading.table.quantities import is_quantity, parse_quantity
from rvconfig.wording import either, quoted

_SAMPLE_ROWS = 500
_LIKELIER_A_PRICE = 200


@dataclass
class Layout:
    code: int
    quantity: int | None = None
    first_row: int = 1
    """The number of the first row that may be a line."""
    header_row: int | None = None
    header: Cells = field(default_factory=list)
    width: int = 1
    usual_width: int = 0
    first_code_row: int = 0
    all_lines: bool = False
    """Our own order file has nothing to skip."""

    def column(self, role: Role) -> int | None:
        return next(iter(self.columns(role)), None)

    def columns(self, role: Role) -> list[int]:
        return [index for index, cell in enumerate(self.header) if role_of(str(cell)) == role]

    def naming(self, columns: list[int]) -> str:
        names = [
            column_letter(index) + (f" ({quoted(title, 30)})" if title else "")
            for index in columns
            for title in [text_at(self.header, index)]
        ]
        return either(names)


class Sample:
    """The first rows of a grid, with the cells that look like codes."""

    def __init__(
        self, grid: Grid, options: ReadOptions, likeness: Callable[[str], Likeness]
    ) -> None:
        wanted = options.row_range()
        numbered = islice(enumerate(grid.rows(), 1), wanted.start - 1, wanted.stop - 1)
        filled = ((n, cells) for n, cells in numbered if any(str(cell).strip() for cell in cells))
        self.grid = grid
        self.rows = dict(islice(filled, _SAMPLE_ROWS))
        self.width = max(map(len, self.rows.values()), default=0)
        if self.width > limits.COLUMNS:
            raise InputError(f"{grid.name} has more than the limit of {limits.COLUMNS:,} columns.")
        self.codes = {
            (number, index): kind
            for number, cells in self.rows.items()
            for index, cell in enumerate(cells)
            if isinstance(cell, str) and (kind := likeness(cell.strip()))
        }
        self.strength = min(max(self.codes.values(), default=Likeness.NONE), Likeness.PART_NUMBER)


def find_layout(sample: Sample, options: ReadOptions, place: str, notices: list[str]) -> Layout:
    first_code = _first_code_row(sample)
    layout = Layout(code=0, width=sample.width, header_row=_header_row(sample, first_code))
    widths = Counter(len(sample.rows[number]) for number, _ in sample.codes)
    layout.usual_width = max(
        widths, key=lambda width: (widths[width], -width), default=sample.width
    )
    layout.first_code_row = first_code or 0
    if layout.header_row:
        layout.header, layout.first_row = sample.rows[layout.header_row], layout.header_row + 1
    if options.code_column:
        layout.code = _named_column(layout, options.code_column, "--code-column", place)
    else:
        layout.code = _code_column(sample, layout, place)
    if options.quantity_column:
        layout.quantity = _named_column(layout, options.quantity_column, "--quantity-column", place)
    else:
        layout.quantity = _quantity_column(sample, layout, place, notices)
    return layout


def header_roles(cells: Cells) -> list[Role]:
    """The known headers in a row that holds no number."""
    texts = filled_texts(cells)
    return [] if any(map(is_quantity, texts)) else list(filter(None, map(role_of, texts)))


def is_table_header(cells: Cells) -> bool:
    roles = header_roles(cells)
    return (
        len(roles) > 1
        and bool({"code", "item"} & {*roles})
        and bool({"quantity", "other"} & {*roles})
    )


def _first_code_row(sample: Sample) -> int | None:
    coded = sorted({row for (row, _), kind in sample.codes.items() if kind >= sample.strength})
    header = next((row for row, cells in sample.rows.items() if is_table_header(cells)), 0)
    # A code above the header, with no number beside it, is the subject of the order.
    numbered = any(
        is_quantity(str(cell)) for row in coded if row < header for cell in sample.rows[row]
    )
    below = [] if numbered else [row for row in coded if row > header]
    return next(iter(below or coded), None)


def _header_row(sample: Sample, first_code: int | None) -> int | None:
    above = [number for number in sample.rows if first_code is None or number < first_code]

    def merit(number: int) -> tuple[bool, int, int]:
        roles = header_roles(sample.rows[number])
        return "quantity" in roles, len(roles), number

    if first_code is None:
        best = max(above, key=merit, default=None)
        return best if best and header_roles(sample.rows[best]) else None
    columns = [index for number, index in sample.codes if number == first_code]
    filled = [index for index, cell in enumerate(sample.rows[first_code]) if str(cell).strip()]
    known = [
        number
        for number in above
        if (roles := header_roles(sample.rows[number]))
        # "Customer: ACME" above the table is a title, not a header.
        and (
            {"code", "quantity"} & {*roles}
            or len(roles) > 1
            or len(filled) == 1
            or any(role_of(text_at(sample.rows[number], index)) for index in columns)
        )
    ]
    if known:
        return max(known, key=merit)
    # In a language that we do not know: words over the first line's code and another cell.
    for number in reversed(above if len(filled) > 1 else []):
        texts = [text_at(sample.rows[number], index) for index in filled]
        worded = [text for text in texts if text and not re.search(r"\d", text)]
        if len(worded) > 1 and any(text_at(sample.rows[number], index) for index in columns):
            return None if any(map(is_quantity, texts)) else number
    return None


def _named_column(layout: Layout, name: str, option: str, place: str) -> int:
    titled = [
        i for i, cell in enumerate(layout.header) if header_key(str(cell)) == header_key(name)
    ]
    lettered = [i for i in range(layout.width) if name.upper() in (column_letter(i), str(i + 1))]
    found = titled if len(titled) == 1 else lettered
    if not found:
        columns = layout.naming(list(range(layout.width)))
        raise InputError(f"{place}: {option} {quoted(name)} is not one column; use {columns}.")
    return found[0]


def _code_column(sample: Sample, layout: Layout, place: str) -> int:
    below = {spot: kind for spot, kind in sample.codes.items() if spot[0] >= layout.first_row}
    labelled = layout.columns("code")
    # A title that mentions a code makes no column, and a part number beside a code repeats it.
    columns = sorted({index for (_, index), kind in below.items() if kind >= sample.strength})
    if agreed := sorted({index for _, index in below if index in labelled}):
        columns = sorted({*agreed, *_rivals(sample, layout, agreed[0])})
    elif coded := [index for (_, index), kind in below.items() if kind == Likeness.CODE]:
        columns = _without_strays(coded, Counter(index for _, index in below), columns)
    columns = columns or labelled or layout.columns("item") or [0] * (layout.width == 1)
    if len(columns) > 1:
        raise InputError(
            f"{place}: order codes may be in column {layout.naming(columns)}. "
            "Say which with --code-column."
        )
    if not columns:
        raise InputError(f"{place}: found no column of order codes. Name it with --code-column.")
    return columns[0]


def _rivals(sample: Sample, layout: Layout, labelled: int) -> set[int]:
    """Other columns whose codes contradict those under the header that names codes."""

    def stated(row: int, index: int) -> dict[str, str]:
        reading = read(text_at(sample.rows[row], index))
        values = {field: plain_number(value) for field, value in reading.values.items()}
        return {"model": "".join(reading.model_key), **values} if reading.head else {}

    def contradicts(row: int, index: int) -> bool:
        ours = stated(row, labelled)
        return any(ours.get(field, value) != value for field, value in stated(row, index).items())

    return {
        index
        for (row, index), kind in sample.codes.items()
        if kind == Likeness.CODE
        and row >= layout.first_row
        and role_of(title := text_at(layout.header, index)) != "remark"
        and title not in ADDED_COLUMNS
        and contradicts(row, index)
    }


def _without_strays(coded: list[int], counts: Counter[int], columns: list[int]) -> list[int]:
    """Columns of codes, and any column of part numbers that has more rows than they do."""
    most = max(counts[index] for index in coded)
    return [index for index in columns if index in coded or counts[index] > most]


def _quantity_column(sample: Sample, layout: Layout, place: str, notices: list[str]) -> int | None:
    columns = [index for index in layout.columns("quantity") if index != layout.code]
    lines = [
        cells
        for number, cells in sample.rows.items()
        if number >= layout.first_row
        and ((number, layout.code) in sample.codes or not sample.codes)
        and not is_total(text_at(cells, layout.code))
    ]
    # A header merged over two columns leaves the second without a title.
    columns += [
        i + 1
        for i in columns
        if i + 1 < len(layout.header)
        and not text_at(layout.header, i + 1)
        and _holds_quantities(lines, i + 1)
    ]
    if len(columns) > 1:
        columns = [index for index in columns if _holds_quantities(lines, index)] or columns
    columns = columns or _unlabelled_quantities(lines, layout, place, notices)
    if len(columns) > 1:
        raise InputError(
            f"{place}: the quantity may be in column {layout.naming(columns)}. "
            "Say which with --quantity-column."
        )
    return next(iter(columns), None)


def _unlabelled_quantities(
    lines: list[Cells], layout: Layout, place: str, notices: list[str]
) -> list[int]:
    columns = [
        index
        for index in range(layout.width)
        if index != layout.code
        and role_of(text_at(layout.header, index)) is None
        and _holds_quantities(lines, index)
        and not (index < layout.code and _counts_lines(lines, index))
    ]
    if len(columns) == 1:
        numbers = [parse_quantity(text_at(cells, columns[0]))[0] or 0 for cells in lines]
        if median_low(numbers) >= _LIKELIER_A_PRICE:
            raise InputError(
                f"{place}: column {layout.naming(columns)} may hold quantities or prices. "
                "Head it Quantity or Price, or name the quantities with --quantity-column."
            )
        notices.append(
            f"Took column {layout.naming(columns)} for the quantity; "
            "--quantity-column sets another."
        )
    return columns


def _holds_quantities(lines: list[Cells], index: int) -> bool:
    texts = [text for cells in lines if (text := text_at(cells, index))]
    return 2 * sum(map(is_quantity, texts)) >= len(texts) > 0


def _counts_lines(lines: list[Cells], index: int) -> bool:
    """1, 2, 3 or 10, 20, 30 ahead of the code numbers the lines."""
    numbers = [parse_quantity(text_at(cells, index))[0] or 0 for cells in lines]
    return numbers[0] in (1, 10) and all(a < b <= a + 2 * numbers[0] for a, b in pairwise(numbers))
