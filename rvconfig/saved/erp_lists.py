"""An ERP's own export of its products or customers, kept as a company's items or customers table.

words/erp/columns.csv has the headers of each system, the most telling first. They are kept apart
from the words of orders, where "Item Name" or "Reference" mean other things.
"""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice, takewhile
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel

from rvconfig.base import limits
from rvconfig.base.resources import data_folder
from rvconfig.base.wording import all_of, counted, quoted
from rvconfig.errors import CatalogError
from rvconfig.saved.office_files import refuse_unsafe
from rvconfig.saved.spreadsheet_damage import restored
from rvconfig.saved.table_files import Record, files_in, read_source, tell_unread
from rvconfig.saved.text_files import log_once
from rvconfig.saved.typed_values import flag, snake_case

ODOO_EXTERNAL_ID = re.compile(r"(__export__|__import__|base)\.\S+")

_OWN_COLUMNS = {"items": ("code",), "customers": ("erp_id", "domain", "aliases")}
"""Columns of our own table that a person may add to an export."""
_NEEDED = {"items": {"item_number", "name"}, "customers": {"name"}}
_HEAD_ROWS = 30
"""ERPNext's Data Export puts about twenty rows of notes first."""
_MOST_NAMED = 5

_Row = tuple[int, list[str]]
"""Its line, and its cells."""


class _Id(BaseModel):
    """A spreadsheet may have shortened it, or an ERP put an apostrophe before it."""

    text: str


class ErpList(NamedTuple):
    path: Path
    system: str
    records: list[Record]
    """Their cells go by the names in columns.csv."""
    unused_columns: list[str]

    def tell(self, taken: str, passed_over: Sequence[str]) -> None:
        """Say what was made of the file, since much of it is not used."""
        unused = self.unused_columns
        columns = f"{counted(len(unused), 'column')} ({some_of(unused)})" if unused else ""
        rest = all_of(filter(None, [*passed_over, columns]))
        log_once(
            f"{self.path}: Read as an export from {self.system}, with {taken}."
            + f" Passed over: {rest}." * bool(rest)
        )


def some_of(texts: Sequence[str]) -> str:
    return ", ".join([*map(quoted, texts[:_MOST_NAMED]), *["..."] * (len(texts) > _MOST_NAMED)])


def is_in_use(record: Record) -> bool:
    """Neither archived nor disabled."""
    active, disabled = record.cells.get("active", "yes"), record.cells.get("disabled", "no")
    return active != "0" and flag(active) is not False and disabled != "1" and not flag(disabled)


def erp_lists(folders: Sequence[Path], table: str) -> list[ErpList]:
    """The files of this table that an ERP wrote. A workbook counts if no CSV file is beside it."""
    found = []
    for path in (path for folder in folders for path in files_in(folder, ".csv", ".xlsx")):
        is_workbook = path.suffix.lower() == ".xlsx"
        if path.stem.lower() != table or (is_workbook and path.with_suffix(".csv").exists()):
            continue
        if export := _erp_list(path, _workbook_rows(path)) if is_workbook else _from_text(path):
            found.append(export)
        elif is_workbook:
            tell_unread(path)
    return found


def is_erp_list(path: Path) -> bool:
    """Of a CSV file."""
    try:
        return path.stem.lower() in _NEEDED and _from_text(path) is not None
    except CatalogError:
        return False


def _from_text(path: Path) -> ErpList | None:
    text = read_source(path)
    readings = (_erp_list(path, _text_rows(path, text, delimiter)) for delimiter in ",;\t")
    return next(filter(None, readings), None)


def _text_rows(path: Path, text: str, delimiter: str) -> Iterator[_Row]:
    # Not strict: the file is tried with each delimiter.
    reader = csv.reader(io.StringIO(text), delimiter=delimiter)
    try:
        for cells in reader:
            yield reader.line_num, cells
    except csv.Error as error:
        raise CatalogError(f"{path}, line {reader.line_num}: {error}") from None


def _workbook_rows(path: Path) -> Iterator[_Row]:
    """Of the first sheet; none if the file cannot be read."""
    from openpyxl import load_workbook  # Slow to import, and few companies have a workbook.

    rows: list[_Row] = []
    # openpyxl has no one error for a broken workbook.
    with suppress(Exception), warnings.catch_warnings(action="ignore"), path.open("rb") as file:
        data = file.read(limits.WORKBOOK_BYTES + 1)
        refuse_unsafe(data, str(path), limits.TEMPLATE_UNPACKED_BYTES)
        sheet = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets[0]
        sheet.reset_dimensions()
        rows = [
            (number, ["" if value is None else str(value) for value in values])
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1)
            if values
        ]
    return iter(rows)


def _erp_list(path: Path, rows: Iterator[_Row]) -> ErpList | None:
    for _, cells in islice(rows, _HEAD_ROWS):
        # In ERPNext's Data Export the first column labels the rows of the head, and is empty
        # in the data. A "~" or a gap stands before the columns of each child table.
        has_row_labels = bool(cells) and cells[0].rstrip().endswith(":")
        titles = list(takewhile(lambda cell: cell.strip("~ "), cells)) if has_row_labels else cells
        if found := _columns(path.stem.lower(), titles):
            system, columns = found
            data = (row for row in rows if any(row[1]) and not (has_row_labels and row[1][0]))
            records = (_record(path, line, cells, columns) for line, cells in data)
            unused = [
                title
                for index, title in enumerate(titles)
                if title.strip() and index not in columns.values() and (index or not has_row_labels)
            ]
            return ErpList(path, system, [record for record in records if record.cells], unused)
    return None


def _columns(table: str, titles: Sequence[str]) -> tuple[str, dict[str, int]] | None:
    """The system that writes such a header, and the index of each column that we use."""
    keys = [snake_case(title) for title in titles]
    for system, headers in _headers()[table].items():
        columns = {
            column: indexes[0]
            for column, names in headers.items()
            if (indexes := [keys.index(name) for name in names if name in keys])
        }
        # A column "name" alone is our own table.
        if columns.keys() >= _NEEDED[table] and any(keys[at] != "name" for at in columns.values()):
            columns.pop("other", None)
            return system, columns | {
                own: keys.index(own) for own in _OWN_COLUMNS[table] if own in keys
            }
    return None


def _record(path: Path, line: int, cells: Sequence[str], columns: dict[str, int]) -> Record:
    filled = {}
    for column, index in columns.items():
        cell = cells[index].strip() if index < len(cells) else ""
        # ERPNext's Data Export puts quotation marks into the cell of an id.
        if len(cell) > 1 and cell[0] == cell[-1] == '"':
            cell = cell[1:-1]
        try:
            if (
                cell := restored(cell, "text", _Id, False)
                if column in ("item_number", "id")
                else cell
            ):
                filled[column] = cell
        except ValueError as error:
            raise CatalogError(f"{path}, line {line}: {error}") from None
    if "active" in columns:  # Odoo writes False as an empty cell.
        filled.setdefault("active", "0")
    return Record(filled, path, line)


@cache
def _headers() -> dict[str, dict[str, dict[str, list[str]]]]:
    """By table, system and column."""
    headers: dict[str, dict[str, dict[str, list[str]]]] = {}
    with (data_folder("words") / "erp" / "columns.csv").open(encoding="utf-8", newline="") as file:
        for table, system, column, names in islice(csv.reader(file), 1, None):
            of_system = headers.setdefault(table, {}).setdefault(system, {})
            of_system[column] = [snake_case(name) for name in names.split("|")]
    return headers
