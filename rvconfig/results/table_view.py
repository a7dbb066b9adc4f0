"""A customer's table or text as it was understood, for showing it to a person."""

from rvconfig.results.frozen import Frozen
from rvconfig.results.lines import LineResult
from rvconfig.results.summary import ColumnUse


class ViewRow(Frozen):
    """`skipped` says why a row is no line. While the columns are in question, no row has either."""

    row: int
    cells: tuple[str, ...]
    skipped: str | None = None
    result: LineResult | None = None


class TableView(Frozen):
    """Running text has no `columns`, and one cell a row. Empty rows are left out."""

    columns: tuple[ColumnUse, ...]
    rows: tuple[ViewRow, ...]
    omitted: int
    """Rows past the limit of a view. Lines that are not valid are the last to be omitted."""
