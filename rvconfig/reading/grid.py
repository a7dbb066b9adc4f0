"""Rows of cells: what a format hands to the table reader."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from rvconfig.cells import Cell, Cells


@dataclass
class Grid:
    name: str
    rows: Callable[[], Iterable[Cells]]
    """Starts again from row 1 on each call."""
    row_count: int
    """For a text file an upper bound, good enough to show progress."""
    hidden: bool = False
    delimiter: str | None = None
    """Of a text file; empty for a plain list."""
    merged: Mapping[tuple[int, int], Cell] = field(default_factory=dict)
    """By row number and column index, what a merged cell above shows here."""
