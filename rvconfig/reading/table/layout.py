"""What each column of a table is used for."""

from collections import Counter
from dataclasses import dataclass, field

from rvconfig.base.cells import Cells, column_letter, text_at
from rvconfig.base.wording import printable
from rvconfig.orders.dates import parse_date
from rvconfig.reading.lines.meaning import Meaning
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.table.arithmetic import find_pricing
from rvconfig.reading.table.code_columns import CodeColumns, find_code_columns
from rvconfig.reading.table.columns import Column, Columns
from rvconfig.reading.table.header import Header, find_header, first_line_row
from rvconfig.reading.table.quantity_columns import QuantityColumns, find_quantity_columns
from rvconfig.results.questions import Answer, Question
from rvconfig.results.summary import ColumnUse

_MOST_STATUSES = 4
_ITEM_ROWS = 6


@dataclass
class Layout:
    header: Header
    code: CodeColumns
    quantity: QuantityColumns
    width: int
    first_row: int = 1
    """The first row that may be a line."""
    first_line: int = 0
    usual_width: int = 0
    """Of the lines; more than the header has only if all of them end in empty cells."""
    uses: dict[int, str] = field(default_factory=dict)
    """What the other columns are read for, such as "unit"."""
    statuses: dict[int, frozenset[str]] = field(default_factory=dict)
    """For each status, flag or unit column, the values of the sampled lines."""
    usual_statuses: dict[int, str] = field(default_factory=dict)
    """In a language that we do not know, the word that most lines have."""
    worded: frozenset[int] = frozenset()
    """The columns that hold text where they are filled."""
    decimal_mark: str | None = None
    """Where the lines' totals settle it."""
    is_priced: bool = False
    """Quantity × price gives the total on every sampled line."""
    is_code_named: bool = False
    is_own: bool = False
    """We wrote the table, so no word in it is in doubt."""
    is_stored: bool = False
    """An order file, whose every row is a line."""
    notices: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    misfits: dict[int, str] = field(default_factory=dict)
    """By row, each total that the quantities above it do not add up to."""

    def columns(self, use: str) -> list[int]:
        return [index for index, found in self.uses.items() if found == use]

    def column(self, use: str) -> int | None:
        return next(iter(self.columns(use)), None)

    def use_of(self, index: int) -> str | None:
        if index in self.code.joined:
            return "code"
        if index in self.quantity.indexes:
            return "quantity"
        parts = {at: name.replace("_", " ") for name, at in self.code.parts.items()}
        return parts.get(index) or self.uses.get(index)

    def column_uses(self) -> tuple[ColumnUse, ...]:
        return tuple(
            ColumnUse(
                column=column_letter(index),
                header=printable(self.header.title(index)),
                use=self.use_of(index),
            )
            for index in range(self.width)
        )


def find_layout(sample: Sample, options: ReadOptions, place: str) -> Layout:
    first_line = first_line_row(sample)
    header = find_header(sample, first_line)
    columns = Columns(sample, header, place)
    code = find_code_columns(columns, options.code_column)
    _look_at_numbered_rows(columns, code)
    pricing = find_pricing(columns, code.all)
    quantity = find_quantity_columns(columns, code.all, options.quantity_column, pricing)
    layout = Layout(header, code, quantity, sample.width, columns.first_row, first_line or 0)
    layout.notices, layout.questions = columns.notices, columns.questions
    layout.is_code_named = bool(options.code_column) or any(
        q.option == "code_column" for q in columns.questions
    )
    widths = Counter(map(len, columns.lines))
    layout.usual_width = max(
        widths, key=lambda width: (widths[width], -width), default=sample.width
    )
    if header.titles and len(widths) > 1:
        layout.usual_width = len(header.titles)
    free = columns.besides([*code.all, *quantity.indexes])
    layout.worded = frozenset(c.index for c in free if c.role in ("item", "remark") or c.has_text)
    for column in free:
        if use := _use(
            sample.known.meaning, column, layout, any(c.role == "amount" and c.filled for c in free)
        ):
            layout.uses[column.index] = use
            if use in ("status", "flag", "unit"):
                layout.statuses[column.index] = frozenset(column.texts)
        elif usual := _usual_word(column, header):
            layout.uses[column.index], layout.usual_statuses[column.index] = "status", usual
    if pricing and quantity.indexes == pricing.quantities[:1]:
        layout.decimal_mark, layout.is_priced = pricing.decimal_mark, True
        layout.uses |= {pricing.price: "unit price", pricing.total: "line total"}
    if not layout.columns("unit price"):
        layout.uses = {index: use for index, use in layout.uses.items() if use != "line total"}
    layout.questions += _copy_question(columns, layout)
    return layout


def _look_at_numbered_rows(columns: Columns, code: CodeColumns) -> None:
    """Where a code stands above or under its item's numbers, the row with those numbers tells what
    the columns hold."""
    rows, words = columns.sample.rows, columns.known.words
    counting = columns.header.columns("quantity") or [c.index for c in columns.besides(code.all)]

    def is_numbered(row: int) -> bool:
        return any(is_quantity(text_at(rows.get(row, []), at), words) for at in counting)

    def numbered_row(row: int) -> int | None:
        for step in (-1, 1):
            for near in range(row, row + step * _ITEM_ROWS, step):
                if near < columns.first_row or (near != row and near in coded):
                    break
                if is_numbered(near):
                    return near
                if step < 0 and position and text_at(rows.get(near, []), position[0]).isdecimal():
                    break  # The item starts here.
        return None

    coded, position = set(columns.rows), columns.header.columns("position")
    if numbered := set(filter(None, map(numbered_row, columns.rows))):
        unnumbered = (row for row in columns.rows if len(rows[row]) > 1 and not numbered_row(row))
        own = [row for row in columns.rows if is_numbered(row)]
        columns.look_at(
            [row for row in columns.rows if len(rows[row]) > 1] if own else {*numbered, *unnumbered}
        )
    if position:
        columns.lines = [_with_item_head(columns, row, position[0]) for row in columns.rows]


def _with_item_head(columns: Columns, row: int, position: int) -> Cells:
    """An item's price may stand beside its position, and its quantity some rows further down."""
    rows = columns.sample.rows
    for above in range(row, max(row - _ITEM_ROWS, columns.first_row - 1), -1):
        head = rows.get(above, [])
        if above != row and above in columns.rows:
            break
        if len(head) > 1 and text_at(head, position):
            return head if above == row else filled_from(rows[row], head)
    return rows[row]


def filled_from(cells: Cells, others: Cells) -> Cells:
    width = max(len(cells), len(others))
    return [text_at(cells, at) or text_at(others, at) for at in range(width)]


def _use(meaning: Meaning, column: Column, layout: Layout, has_totals: bool) -> str | None:
    role = column.role
    if layout.header.is_added(column.index):
        return None
    if role in ("remark", "application", "delivery"):
        return role if role == "remark" or not layout.columns(role) else None
    if role in (None, "date", "quantity", "other") and _holds_due_dates(meaning, column):
        return (
            None if layout.columns("delivery") or layout.header.columns("delivery") else "delivery"
        )
    is_ahead = role is None and column.index < layout.code.joined[0]
    if column.filled and (role == "position" or (is_ahead and column.counts_up)):
        return None if layout.columns("line number") else "line number"
    if role == "price" or (role == "unit" and has_totals and column.holds_numbers):
        return "unit price" if has_totals else None
    if role == "amount":
        return "line total"
    is_beside = any(abs(column.index - index) == 1 for index in layout.quantity.indexes)
    if role == "unit" or (
        role in (None, "quantity", "rival", "customer")
        and is_beside
        and column.any_is("piece", "set", "pack")
        and not column.all_are("yes", "no")
    ):
        return "unit"
    if role in ("status", "level"):
        return role
    is_ticked = column.all_are("yes", "no") or set(column.filled) <= {"0", "1"}
    is_dated = any(map(parse_date, column.filled))
    is_mark = is_ticked or is_dated
    is_gone = "cancelled" in column.kinds or (is_mark and meaning.says_gone(column.title))
    if is_gone and column.filled and column.index not in layout.quantity.rivals:
        return "flag"
    if column.filled and is_ticked and (role in ("buy", "quantity") or "buy" in column.kinds):
        return "flag"
    if role in (None, "delivered") and column.all_are("yes", "no") and len({*column.texts}) > 1:
        return "flag"
    is_category = len(column.filled) == len(column.texts) and len({*column.texts}) <= _MOST_STATUSES
    if (
        role in (None, "buy")
        and is_category
        and (role or column.any_is("open"))
        and not column.holds_numbers
    ):
        return "status"
    return None


def _holds_due_dates(meaning: Meaning, column: Column) -> bool:
    """Under a header such as "Required" or "Promised by"."""
    is_due = meaning.has(column.title, "due", "delivery") and meaning.is_plain(column.title)
    is_due = is_due and not meaning.has(column.title, "paper", "terms_label")
    dated = (meaning.has(text, "date value") for text in column.filled[:20])
    return is_due and bool(column.filled) and all(dated)


def _usual_word(column: Column, header: Header) -> str | None:
    """Where no header is known, a column with one word on most lines and another on a few may be
    their status."""
    counts = Counter(column.texts)
    if any(heading.role for heading in header.headings) or not 1 < len(counts) <= 3:
        return None
    ((word, most),) = counts.most_common(1)
    return word if all(map(str.isalpha, counts)) and 2 * most > len(column.texts) else None


def _copy_question(columns: Columns, layout: Layout) -> list[Question]:
    """A document may hold its table twice, as an original and a copy."""
    rows, settled = columns.sample.rows, columns.sample.settled
    starts = [row for row, cells in rows.items() if cells in layout.header.rows.values()]
    for start in starts[len(layout.header.rows) :][:1]:
        first, second = (
            [row for row in columns.rows if (row > start) == later] for later in (False, True)
        )
        is_telling = len(first) > 1 or (first and layout.columns("line number"))
        if (
            is_telling
            and [rows[r] for r in first] == [rows[r] for r in second[: len(first)]]
            and not settled.is_confirmed(second[0])
        ):
            choices = (
                Answer(label="Read it once", option="rows", value=f"1-{start - 1}"),
                Answer(label="Order both", option="keep_rows", value=str(second[0])),
            )
            cause = f"The table stands a second time from row {start}."
            return [
                Question(
                    rule="table.copy",
                    cause=cause,
                    place=columns.place,
                    option="rows",
                    choices=choices,
                    rows=(start,),
                )
            ]
    return []
