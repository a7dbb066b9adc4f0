"""Cells with their marks: what a format hands to the table reader.

Rows are numbered from 1, as a spreadsheet shows them; columns are indexed from 0.
"""

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field

from rvconfig.cells import Cell, Cells

Spot = tuple[int, int]
"""Row number and column index."""


@dataclass
class Grid:
    """A sheet, or any other part of a file that could hold the order.

    A line of running text is a row of one cell.
    """

    name: str
    rows: Callable[[], Iterable[Cells]]
    """Starts again from row 1 on each call."""
    row_count: int
    """For a text file an upper bound, good enough to show progress."""
    hidden: bool = False
    delimiter: str | None = None
    """Of a text file; empty for a plain list."""
    merged: Mapping[Spot, Cell] = field(default_factory=dict)
    """What a merged cell that starts in a row above shows here."""
    wide: Mapping[Spot, int] = field(default_factory=dict)
    """How many columns the merged cell that starts here covers, where that is more than one."""
    hidden_rows: Set[int] = frozenset()
    """Hidden, filtered out, collapsed, or of no height."""
    hidden_columns: Set[int] = frozenset()
    struck: Mapping[int, Mapping[int, str]] = field(default_factory=dict)
    """By row and column, the text left standing in a cell that is struck through: empty if all
    of it is struck. The cell itself holds its whole text."""
    comments: Mapping[int, Mapping[int, str]] = field(default_factory=dict)
    """By row and column, the notes attached to cells."""
    quoted_rows: Set[int] = frozenset()
    """Rows that the markup of a mail shows to be quoted from an earlier one."""
    places: Mapping[int, str] = field(default_factory=dict)
    """Where a person finds a row whose number the file does not show, such as "page 2"."""


@dataclass
class Document:
    """All that a file holds. A mail has a grid for its body and the grids of its attachments."""

    grids: list[Grid]
    details: dict[str, str] = field(default_factory=dict)
    """Keys of OrderDetails that the format itself labels, with dates as 2027-01-31."""
    notices: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """One sentence for each part that might hold an order but could not be read."""
    is_mail: bool = False
    """Its first grid is the body, and its parts may state one order twice."""
