"""Read catalog folders into a Catalog. Every mistake is reported with file and line."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from rvconfig.catalog.linking import Grammar, add_row, check_complete
from rvconfig.catalog.rows import REFERENCE_TABLES, TABLES, Frame, Row
from rvconfig.catalog.tables import Catalog
from rvconfig.data_files import files_in, read_source
from rvconfig.documents import problems, unknown_name
from rvconfig.errors import CatalogError

# 12,5 is a decimal comma. 1,250 is left alone, because its comma may mark thousands.
_DECIMAL_COMMA = re.compile(r"^([0-9]+),([0-9]{1,2}|[0-9]{4,})$")


class _Record(NamedTuple):
    cells: dict[str, str]
    path: Path
    line: int

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}"


def load_catalog(
    folders: Sequence[Path], grammar: Grammar | None = None, with_references: bool = False
) -> Catalog:
    """Later folders add rows to the first, and may correct its rows.

    Their rows are held to the `grammar`; the tests do that for the built-in ones.
    """
    records: dict[str, dict[tuple[str, ...], _Record]] = {name: {} for name in TABLES}
    for position, folder in enumerate(folders):
        for path in files_in(folder, ".csv"):
            name = path.stem.lower()
            if name not in TABLES:
                raise CatalogError(f"{path}: {unknown_name('table', name, TABLES)}")
            if name in REFERENCE_TABLES and not (with_references or position):
                continue
            for record in _records(path, TABLES[name]):
                _merge(records[name], record, TABLES[name], own=position > 0)

    catalog = Catalog()
    frames: list[tuple[Frame, _Record]] = []
    try:
        for name, model in TABLES.items():
            for record in records[name].values():
                row = model.model_validate(record.cells)
                is_own = len(folders) > 1 and not _is_in(record, folders[0])
                add_row(catalog, row, grammar if is_own else None)
                if isinstance(row, Frame):
                    frames.append((row, record))
        for frame, record in frames:  # noqa: B007 - the handler below names the record
            check_complete(catalog, frame)
    except ValidationError as error:
        raise CatalogError(f"{record}: {problems(error)}") from None
    except ValueError as error:
        raise CatalogError(f"{record}: {error}") from None
    return catalog


def _is_in(record: _Record, folder: Path) -> bool:
    return record.path.parts[: len(folder.parts)] == folder.parts


def _records(path: Path, model: type[Row]) -> Iterator[_Record]:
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
                yield _Record(filled, path, reader.line_num)
    except (csv.Error, ValueError) as error:
        raise CatalogError(f"{path}, line {reader.line_num}: {error}") from None


def _header(cells: list[str], model: type[Row]) -> list[str]:
    names = [cell.lower() for cell in cells]
    while not names[-1]:
        names.pop()
    for name in names:
        if name not in model.model_fields:
            raise ValueError(unknown_name("column", name or '""', model.model_fields))
        if names.count(name) > 1:
            raise ValueError(f"the column {name} stands twice")
    return names


def _merge(
    table: dict[tuple[str, ...], _Record], record: _Record, model: type[Row], own: bool
) -> None:
    key = tuple([record.cells.get(column, "") for column in model.key])
    earlier = table.get(key)
    if earlier is not None:
        corrected = record.cells.get("corrected", "").split()
        if not (own and corrected and "source" in record.cells and "note" in record.cells):
            raise CatalogError(
                f"{record}: repeats {earlier}. To change that row, name the changed columns "
                "under `corrected`, and give a source and a note."
            )
        record = record._replace(cells=_corrected(earlier.cells, record, corrected))
    table[key] = record


def _corrected(old: dict[str, str], record: _Record, columns: list[str]) -> dict[str, str]:
    cells = {name: cell for name, cell in old.items() if name not in columns}
    for name, cell in record.cells.items():
        if name in ("source", "note", "corrected") and name in old:
            cells[name] = f"{old[name]}{'; ' if name == 'source' else ' '}{cell}"
        elif cells.setdefault(name, cell) != cell:
            raise CatalogError(f"{record}: {name} changes, but is not named under `corrected`.")
    return cells
