"""A sheet's values and marks, as the reader of each workbook format collects them.

Rows and columns are indexed from 0 here; `Sheet.delivered` numbers the rows as the document does.
"""

import datetime
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

from rvconfig.base import limits
from rvconfig.base.cells import raised
from rvconfig.reading.formats import colors
from rvconfig.reading.formats.sheets.number_formats import NOT_SHOWN, shown
from rvconfig.reading.refusals import refuse_area

Place = tuple[int, int]

LEAST_HEIGHT_POINTS = 2.0
LEAST_WIDTH_CHARACTERS = 0.5
"""Nobody can read a row or column that is smaller."""


class CellLook(NamedTuple):
    """What a style does to the meaning of a cell. None leaves that to the style beneath."""

    struck: bool | None = None
    number_format: str | None = None


class CellColors(NamedTuple):
    """A style's colours, as #c6efce or empty. They are kept by row, which costs a large sheet far
    less than a CellLook for each cell."""

    ink: str = ""
    fill: str = ""

    def described(self, has_text: bool = True) -> str:
        return _described(self, has_text)


@cache
def _described(paint: CellColors, has_text: bool) -> str:
    return colors.of_cell(*paint) if has_text else colors.described(fill=paint.fill)


@cache
def _both(earlier: str, color: str) -> str:
    return colors.joined([earlier, color])


class CellRun(NamedTuple):
    """A piece of a cell's text. With `struck` None it takes the cell's font."""

    text: str
    struck: bool | None
    is_raised: bool = False
    ink: str = ""

    @property
    def shown(self) -> str:
        return raised(self.text) if self.is_raised else self.text


class CellArea(NamedTuple):
    """Both corners are inside."""

    top: int
    left: int
    bottom: int
    right: int


@cache
def column_index(letters: str | bytes) -> int:
    index = 0
    for letter in letters.upper().encode() if isinstance(letters, str) else letters.upper():
        index = index * 26 + letter - ord("A") + 1
    return index - 1


def area_of(reference: str) -> CellArea:
    """From B2, $B$2:C9, B:C or 2:9."""
    corners = reference.replace("$", "").split(":")
    first, last = (corner.rstrip("0123456789") for corner in (corners[0], corners[-1]))
    top, bottom = corners[0][len(first) :], corners[-1][len(last) :]
    return CellArea(
        int(top or 1) - 1,
        column_index(first or "A"),
        int(bottom or limits.ROWS) - 1,
        column_index(last) if last else limits.COLUMNS,
    )


def middle_row(top: int, top_share: float, bottom: int, bottom_share: float) -> int:
    """Of a check box, which often juts into the rows around it. A share is the part of that row's
    height which lies above the box's edge."""
    return int((top + min(top_share, 1) + bottom + min(bottom_share, 1)) / 2)


def plain(value: object) -> str | int | float:
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return value if isinstance(value, int) else str(value)


class Sheet:
    def __init__(self, name: str, rows: list[list[Any]], hidden: bool = False) -> None:
        self.name, self.rows, self.hidden = name, rows, hidden
        self.width = len(rows[0]) if rows else 0
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.looks: dict[Place, CellLook] = {}
        self.runs: dict[Place, list[CellRun]] = {}
        self.comments: dict[Place, str] = {}
        self.colors: dict[int, str] = {}
        self.merges: list[CellArea] = []
        self.notices: list[str] = []

    def value(self, row: int, column: int) -> Any:
        inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def put(self, row: int, column: int, text: str) -> None:
        """Fill a cell that may lie outside the values read so far."""
        self.width = max(self.width, column + 1)
        refuse_area(max(len(self.rows), row + 1), self.width)
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        self.rows[row] += [""] * (column + 1 - len(self.rows[row]))
        self.rows[row][column] = text

    def filled(self, area: CellArea) -> Iterable[Place]:
        for row in range(area.top, min(area.bottom + 1, len(self.rows))):
            cells = self.rows[row]
            for column in range(area.left, min(area.right + 1, len(cells))):
                if cells[column] != "":
                    yield row, column

    def paint(self, row: int, color: str) -> None:
        if color:
            self.colors[row] = _both(self.colors.get(row, ""), color)

    def comment(self, place: Place, text: str) -> None:
        """Also the text of a shape, on the cell that it is drawn over. What lies further down than
        the values gets a row just below them."""
        if text := text.strip():
            place = max(min(place[0], len(self.rows)), 0), min(place[1], limits.COLUMNS - 1)
            earlier = self.comments.get(place)
            self.comments[place] = f"{earlier}\n{text}" if earlier else text

    def delivered(self) -> dict[str, Any]:
        """The fields of a DocumentPart, in the plain types that can leave the worker."""
        rows = self.rows
        if any(row == len(rows) for row, _ in self.comments):
            rows.append([""] * self.width)
        for (row, column), runs in self.runs.items():
            for run in runs:
                self.paint(row, colors.described(ink=run.ink) if run.text.strip() else "")
            if any(run.shown != run.text for run in runs):
                self.put(row, column, "".join(run.shown for run in runs))
        for (row, column), look in self.looks.items():
            if look.number_format and self.value(row, column) != "":
                rows[row][column] = shown(rows[row][column], look.number_format)
        for cells in rows:
            for column, cell in enumerate(cells):
                if type(cell) is not str:
                    is_count = type(cell) is float and 0 <= cell < 1e15 and cell.is_integer()
                    cells[column] = int(cell) if is_count else plain(cell)
        struck = self._left_standing()
        merged, wide = self._merged(struck)
        return {
            "name": self.name,
            "hidden": self.hidden,
            "rows": rows,
            "merged": merged,
            "wide": wide,
            "hidden_rows": {row + 1 for row in self.hidden_rows if row < len(rows)},
            "hidden_columns": {column for column in self.hidden_columns if column < self.width},
            "colors": {row + 1: color for row, color in self.colors.items() if row < len(rows)},
            "struck": _by_row(struck),
            "comments": _by_row(self.comments),
        }

    def _left_standing(self) -> dict[Place, str]:
        struck = {
            place: ""
            for place, look in self.looks.items()
            if look.struck and str(self.value(*place)).strip()
        }
        for place, runs in self.runs.items():
            whole = struck.pop(place, None) is not None
            gone = [whole if run.struck is None else run.struck for run in runs]
            pieces = list(zip(runs, gone, strict=True))
            if any(run.text.strip() for run, is_gone in pieces if is_gone):
                struck[place] = "".join(run.shown for run, is_gone in pieces if not is_gone).strip()
        return struck

    def _merged(self, struck: dict[Place, str]) -> tuple[dict[Place, Any], dict[Place, int]]:
        merged, wide = {}, {}
        for area in dict.fromkeys(self.merges):
            top, left, bottom, right = area
            value = self.value(top, left)
            if right > left:
                wide[top + 1, left] = right - left + 1
            for row, column in self.filled(area):
                if (row, column) != (top, left):  # A merge can keep values that it covers.
                    covered = self.rows[row][column]
                    self.rows[row][column] = "" if covered == value else NOT_SHOWN.format(covered)
                    struck.pop((row, column), None)
            for row in range(top + 1, min(bottom + 1, len(self.rows))) if left < self.width else ():
                merged[row + 1, left] = value
                if (top, left) in struck:
                    struck[row, left] = struck[top, left]
        return merged, wide


def _by_row(texts: dict[Place, str]) -> dict[int, dict[int, str]]:
    rows: dict[int, dict[int, str]] = {}
    for (row, column), text in texts.items():
        rows.setdefault(row + 1, {})[column] = text
    return rows
