"""Rows of cells from any kind of file, and the options that say how to read them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from pydantic import ConfigDict, Field

from rvconfig.results import Frozen

Cell = str | int | float
"""Only a workbook has numbers; dates come as ISO text."""
Cells = list[Cell]


class ReadOptions(Frozen):
    """What settles an ambiguous file. A column is given by its letter or its header."""

    model_config = ConfigDict(extra="forbid")

    sheet: str | None = None
    rows: str | None = Field(None, pattern=r"^[1-9][0-9]{0,8}-([1-9][0-9]{0,8})?$")
    code_column: str | None = None
    quantity_column: str | None = None
    decimal_mark: Literal[".", ","] | None = None
    encoding: str | None = None

    def row_range(self) -> range:
        first, _, last = (self.rows or "1-").partition("-")
        return range(int(first), int(last or 10**9) + 1)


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


def column_letter(index: int) -> str:
    high, low = divmod(index, 26)
    return (column_letter(high - 1) if high else "") + chr(ord("A") + low)


def text_at(cells: Cells, index: int | None) -> str:
    return str(cells[index]).strip() if index is not None and index < len(cells) else ""


def filled_texts(cells: Cells) -> list[str]:
    return [text for cell in cells if (text := str(cell).strip())]
