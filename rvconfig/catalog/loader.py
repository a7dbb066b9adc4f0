"""Read catalog folders into a Catalog. Every mistake is reported with file and line."""

from collections.abc import Sequence
from pathlib import Path

from pydantic import ValidationError

from rvconfig.catalog.linking import Grammar, add_row, check_complete
from rvconfig.catalog.rows import LATE_TABLES, REFERENCE_TABLES, TABLES, Frame, Row
from rvconfig.catalog.saved_ratios import SavedRatios
from rvconfig.catalog.tables import Catalog
from rvconfig.errors import CatalogError
from rvconfig.saved.mistakes import problems, unknown_name
from rvconfig.saved.table_files import (
    COMPANY_TABLES,
    Record,
    files_in,
    name_unread_tables,
    records_in,
)


def load_catalog(
    folders: Sequence[Path], grammar: Grammar | None = None, with_references: bool = False
) -> Catalog:
    """Later folders add rows to the first, and may correct its rows.

    Their rows are held to the `grammar`; the tests do that for the built-in ones.
    """
    catalog = Catalog(folders[1:])
    for folder in folders[1:]:
        name_unread_tables(folder, {*TABLES, *COMPANY_TABLES})
    paths = [
        (position, path)
        for position, folder in enumerate(folders)
        for path in files_in(folder, ".csv")
        if path.stem.lower() not in COMPANY_TABLES
        and (position or with_references or path.stem.lower() not in REFERENCE_TABLES)
    ]
    late = [(position, path) for position, path in paths if path.stem.lower() in LATE_TABLES]
    _add_tables(catalog, [entry for entry in paths if entry not in late], grammar, folders[0])
    catalog.late_reader = lambda: _add_tables(catalog, late, grammar, folders[0])
    if with_references or len(folders) > 1:  # A mistake in a company's tables is reported at once.
        catalog.read_late_tables()
    return catalog


def _add_tables(
    catalog: Catalog, paths: Sequence[tuple[int, Path]], grammar: Grammar | None, built_in: Path
) -> None:
    """Each path comes with the position of its folder."""
    for _, path in paths:
        if (name := path.stem.lower()) not in TABLES:
            raise CatalogError(f"{path}: {unknown_name('table', name, [*TABLES, *COMPANY_TABLES])}")

    has_own = any(position for position, _ in paths)
    frames: list[tuple[Frame, Record]] = []
    try:
        for name, model in TABLES.items():
            for record in _records(catalog, name, paths):
                row = model.model_validate(record.cells)
                is_own = has_own and not _is_in(record, built_in)
                add_row(catalog, row, grammar if is_own else None)
                if isinstance(row, Frame):
                    frames.append((row, record))
        for frame, record in frames:  # noqa: B007 - the handler below names the record
            check_complete(catalog, frame)
    except CatalogError:
        raise
    except ValidationError as error:
        raise CatalogError(f"{record}: {problems(error)}") from None
    except ValueError as error:
        raise CatalogError(f"{record}: {error}") from None


def _records(catalog: Catalog, name: str, paths: Sequence[tuple[int, Path]]) -> list[Record]:
    """The rows of one table, with the corrections of later folders merged in."""
    model, ratios = TABLES[name], None
    table: dict[tuple[str, ...], Record] = {}
    for position, path in paths:
        if path.stem.lower() != name:
            continue
        if position and not ratios:
            ratios = SavedRatios(catalog, table if name == "ratios" else ())
        for record in records_in(path, model, is_built_in=not position):
            if ratios:
                record = record._replace(cells=ratios.restored(record.cells))
            _merge(table, record, model, own=position > 0)
    return list(table.values())


def _is_in(record: Record, folder: Path) -> bool:
    return record.path.parts[: len(folder.parts)] == folder.parts


def _merge(
    table: dict[tuple[str, ...], Record], record: Record, model: type[Row], own: bool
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


def _corrected(old: dict[str, str], record: Record, columns: list[str]) -> dict[str, str]:
    cells = {name: cell for name, cell in old.items() if name not in columns}
    for name, cell in record.cells.items():
        if name in ("source", "note", "corrected") and name in old:
            cells[name] = f"{old[name]}{'; ' if name == 'source' else ' '}{cell}"
        elif not _is_same(cells.setdefault(name, cell), cell):
            raise CatalogError(f"{record}: {name} changes, but is not named under `corrected`.")
    return cells


def _is_same(cell: str, other: str) -> bool:
    """A spreadsheet saves 5.00 as 5, and 0.0000171 as 1.71E-05."""
    try:
        return cell == other or float(cell) == float(other)
    except ValueError:
        return False
