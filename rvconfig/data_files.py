"""The table and rule files of a folder, built in or a company's own."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

from rvconfig.documents import problems, read_text, unknown_name
from rvconfig.errors import CatalogError, InputError

COMPANY_TABLES = ("aliases", "erp", "items", "motors", "words")
"""Tables that a company's folder may hold beside those of the catalogs."""

Model = TypeVar("Model", bound=BaseModel)

# 12,5 is a decimal comma. 1,250 is left alone, because its comma may mark thousands.
_DECIMAL_COMMA = re.compile(r"^([0-9]+),([0-9]{1,2}|[0-9]{4,})$")


class Record(NamedTuple):
    cells: dict[str, str]
    path: Path
    line: int

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}"


def files_in(folder: Path, suffix: str) -> list[Path]:
    """Hidden files and the lock files of office programs are left out."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.suffix.lower() == suffix
        and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
    )


def read_source(path: Path) -> str:
    try:
        return read_text(path)
    except InputError as error:
        raise CatalogError(str(error)) from None


def records_in(path: Path, model: type[BaseModel]) -> Iterator[Record]:
    text = read_source(path)
    # Spreadsheets in many countries save CSV with semicolons.
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True, skipinitialspace=True)
    header: list[str] = []
    try:
        for line in reader:
            cells = [cell.strip() for cell in line]
            if delimiter == ";":
                cells = [_DECIMAL_COMMA.sub(r"\1.\2", cell) for cell in cells]
            if not any(cells):
                continue
            if not header:
                header = _header(cells, model)
            elif any(cells[len(header) :]):
                raise ValueError("more cells than the header has columns; quote text with a comma")
            else:
                filled = {name: cell for name, cell in zip(header, cells, strict=False) if cell}
                yield Record(filled, path, reader.line_num)
    except (csv.Error, ValueError) as error:
        raise CatalogError(f"{path}, line {reader.line_num}: {error}") from None


def _header(cells: list[str], model: type[BaseModel]) -> list[str]:
    names = [cell.lower() for cell in cells]
    while not names[-1]:
        names.pop()
    for name in names:
        if name not in model.model_fields:
            raise ValueError(unknown_name("column", name or '""', model.model_fields))
        if names.count(name) > 1:
            raise ValueError(f"the column {name} stands twice")
    return names


def table_rows(
    folders: Iterable[Path], name: str, model: type[Model]
) -> Iterator[tuple[Model, Record]]:
    """The rows of every table of this name in the folders, each with where it stands."""
    for path in (path for folder in folders for path in files_in(folder, ".csv")):
        for record in records_in(path, model) if path.stem.lower() == name else ():
            try:
                yield model.model_validate(record.cells), record
            except ValidationError as error:
                raise CatalogError(f"{record}: {problems(error)}") from None
