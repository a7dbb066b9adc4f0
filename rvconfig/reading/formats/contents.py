"""What a reader finds in a file, in plain values that can leave its process."""

from dataclasses import dataclass, field
from typing import Any

from rvconfig import limits
from rvconfig.cells import Cell, Cells
from rvconfig.reading.formats.worker import RefusalError, refuse_area
from rvconfig.reading.grid import Grid, Spot

TOO_DEEP = f"is nested deeper than the limit of {limits.MARKUP_DEPTH} levels"


@dataclass
class Draft:
    """A Grid in the making, with the same fields. Without a name it takes the file's."""

    name: str = ""
    rows: list[Cells] = field(default_factory=list)
    hidden: bool = False
    merged: dict[Spot, Cell] = field(default_factory=dict)
    wide: dict[Spot, int] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, dict[int, str]] = field(default_factory=dict)
    comments: dict[int, dict[int, str]] = field(default_factory=dict)
    quoted_rows: set[int] = field(default_factory=set)
    places: dict[int, str] = field(default_factory=dict)

    def add(self, cells: Cells) -> int:
        """Append a row, and return its number."""
        self.rows.append(cells)
        number = len(self.rows)
        refuse_area(number, len(cells), "table")
        if any(isinstance(cell, str) and len(cell) > limits.CELL_LENGTH for cell in cells):
            raise RefusalError(
                f"has more than the limit of {limits.CELL_LENGTH:,} characters in one cell or "
                f"paragraph, in row {number:,}"
            )
        return number

    def strike(self, row: int, column: int, standing: str) -> None:
        self.struck.setdefault(row, {})[column] = standing

    def comment(self, row: int, column: int, text: str) -> None:
        notes = self.comments.setdefault(row, {})
        notes[column] = f"{notes[column]}\n{text}" if column in notes else text

    def grid(self, name: str) -> Grid:
        marks = {key: value for key, value in vars(self).items() if key not in ("name", "rows")}
        return Grid(name, self.rows.__iter__, len(self.rows), **marks)


@dataclass
class Contents:
    """A Document in the making. Notices and `unread` complete a sentence that starts with the
    file's name, which the reader does not know."""

    drafts: list[Draft] = field(default_factory=list)
    details: dict[str, str] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    attachments: list[tuple[str, bytes]] = field(default_factory=list)
    """Name and content of each file inside, still to be read."""
    is_mail: bool = False

    def attach(self, name: str, data: bytes) -> None:
        if len(self.attachments) >= limits.ATTACHMENTS:
            raise RefusalError(f"holds more than the limit of {limits.ATTACHMENTS} files")
        self.attachments.append((name, data))

    def packed(self) -> dict[str, Any]:
        return vars(self) | {"drafts": [vars(draft) for draft in self.drafts]}

    @classmethod
    def unpacked(cls, packed: dict[str, Any]) -> "Contents":
        contents = cls(**packed)
        contents.drafts = [Draft(**draft) for draft in packed["drafts"]]
        return contents

    def grids(self, file_name: str) -> list[Grid]:
        return [draft.grid(draft.name or file_name) for draft in self.drafts]
