"""The table and rule files of a folder, built in or a company's own."""

import csv
import io
import os
import re
from collections.abc import Container, Iterable, Iterator
from itertools import compress
from pathlib import Path
from typing import NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

from rvconfig.base.wording import quoted
from rvconfig.errors import CatalogError, InputError
from rvconfig.saved.mistakes import problems, unknown_name
from rvconfig.saved.text_files import log_once, read_text
from rvconfig.saved.typed_values import snake_case

COMPANY_TABLES = ("aliases", "customers", "erp", "items", "motors", "words")
"""Tables that a company's folder may hold beside those of the catalogs."""
NO_TABLES_MARK = ".no-tables"
"""A file of this name keeps its folder, inside a company's, from being read for tables."""

Model = TypeVar("Model", bound=BaseModel)

_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\w\s"]|\t)"?[\t;, ]*$', re.IGNORECASE | re.MULTILINE)
_OTHER_TABLE_FORMATS = (".xlsx", ".xlsm", ".xls", ".ods", ".tsv", ".txt")
_ERP_WORKBOOKS = ("customers.xlsx", "items.xlsx")
"""These are read if an ERP wrote them."""
_HEAD_LINES = 20
_UNSEEN = (".", "~$")


class Record(NamedTuple):
    cells: dict[str, str]
    path: Path
    line: int

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}"


def files_in(folder: Path, *suffixes: str) -> list[Path]:
    """Hidden files and the lock files of office programs are left out."""
    found = []
    for within, folders, names in os.walk(folder):
        if NO_TABLES_MARK in names:
            folders.clear()
            continue
        folders[:] = [name for name in folders if not name.startswith(_UNSEEN)]
        wanted = (name for name in names if name.lower().endswith(suffixes))
        found += [Path(within, name) for name in wanted if not name.startswith(_UNSEEN)]
    return sorted(found)


def table_files(folder: Path) -> list[Path]:
    """Its tables and rule files. A folder with none is no catalog folder."""
    paths = files_in(folder, ".csv", ".toml", ".xlsx")
    return [p for p in paths if p.suffix.lower() != ".xlsx" or p.name.lower() in _ERP_WORKBOOKS]


def name_unread_tables(folder: Path, names: Container[str]) -> None:
    """Say so where a table was saved as a workbook only."""
    paths = files_in(folder, ".csv", *_OTHER_TABLE_FORMATS)
    read = {path.stem.lower() for path in paths if path.suffix.lower() == ".csv"}
    for path in paths:
        name = path.stem.lower()
        if name in names and name not in read and path.name.lower() not in _ERP_WORKBOOKS:
            tell_unread(path)


def tell_unread(path: Path) -> None:
    log_once(f"{path} is not read; save it as {path.stem}.csv.")


def read_source(path: Path) -> str:
    try:
        return read_text(path)
    except InputError as error:
        raise CatalogError(str(error)) from None


def records_in(path: Path, model: type[BaseModel], is_built_in: bool = False) -> Iterator[Record]:
    """A table that is not built in may have been through a spreadsheet."""
    records = _records_as_saved(path, model)
    if is_built_in:
        return records
    from rvconfig.saved.spreadsheet_damage import has_decimal_commas, restored

    saved = list(records)
    decimal_commas = has_decimal_commas([record.cells for record in saved], model)
    for record in saved:
        for column, cell in list(record.cells.items()):
            try:
                record.cells[column] = restored(cell, column, model, decimal_commas)
            except ValueError as error:
                raise CatalogError(f"{record}: {column}: {error}") from None
            if not record.cells[column]:
                del record.cells[column]
    return iter(saved)


def _records_as_saved(path: Path, model: type[BaseModel]) -> Iterator[Record]:
    text = read_source(path).rstrip("\x1a")
    delimiter, header_line = _layout(text, model)
    lines = io.StringIO("\n" * header_line + "".join(text.split("\n", header_line)[header_line:]))
    reader = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=True)
    header: list[str] = []
    titles: list[str] = []
    try:
        for line in reader:
            cells = list(map(str.strip, line))
            if not any(cells):
                continue
            if not header:
                header, titles = _header(cells, model), cells
            elif any(cells[len(header) :]):
                raise ValueError("more cells than the header has columns; quote text with a comma")
            elif cells != titles:
                filled = dict(compress(zip(header, cells, strict=False), cells))
                if "" in filled:
                    raise ValueError(f"{quoted(filled[''])} stands in a column with no name")
                yield Record(filled, path, reader.line_num)
    except (csv.Error, ValueError) as error:
        raise CatalogError(f"{path}, line {reader.line_num}: {error}") from None


def _layout(text: str, model: type[BaseModel]) -> tuple[str, int]:
    """The delimiter, and how many lines stand above the header: sep=, a title or empty rows."""
    stated = _SEPARATOR_LINE.match(text)
    first = text.count("\n", 0, stated.end()) + 1 if stated else 0
    lines = text.split("\n", first + _HEAD_LINES)[first : first + _HEAD_LINES]
    delimiters = stated[1] if stated else ",;\t|"
    for number, line in enumerate(lines, first):
        delimiter = max(delimiters, key=line.count)
        cells = [cell for part in line.split(delimiter) if (cell := part.strip('" '))]
        if any(snake_case(cell) in model.model_fields for cell in cells):
            return delimiter, number
        if len(cells) > 1:  # Several cells are no title, so the header must be here.
            break
    return max(delimiters, key="".join(lines).count), first


def _header(cells: list[str], model: type[BaseModel]) -> list[str]:
    columns = model.model_fields
    names = [cell if cell in columns else snake_case(cell) for cell in cells]
    while not names[-1]:
        names.pop()
    for name in filter(None, names):
        if name not in columns:
            raise ValueError(unknown_name("column", name, columns))
        if names.count(name) > 1:
            raise ValueError(f"the column {name} stands twice")
    return names


def table_rows(
    folders: Iterable[Path], name: str, model: type[Model], but: Container[Path] = ()
) -> Iterator[tuple[Model, Record]]:
    """The rows of every table of this name in the folders, each with where it stands."""
    for path in (path for folder in folders for path in files_in(folder, ".csv")):
        for record in (
            records_in(path, model) if path.stem.lower() == name and path not in but else ()
        ):
            try:
                yield model.model_validate(record.cells), record
            except ValidationError as error:
                raise CatalogError(f"{record}: {problems(error)}") from None
