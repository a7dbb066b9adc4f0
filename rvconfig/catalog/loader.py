"""Read catalog folders into a Catalog. Every mistake is reported with file and line."""

import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import ValidationError

from rvconfig.catalog.linking import (
    Grammar,
    add_model_row,
    add_option_row,
    check_complete,
    check_detail_row,
)
from rvconfig.catalog.rows import MODEL_TABLES, OPTION_TABLES, Frame, Ratio, Row
from rvconfig.catalog.saved_ratios import SavedRatios
from rvconfig.catalog.tables import Catalog, OptionTables
from rvconfig.errors import CatalogError
from rvconfig.saved.mistakes import problems, unknown_name
from rvconfig.saved.table_files import (
    COMPANY_TABLES,
    Record,
    files_in,
    name_unread_tables,
    records_in,
)

if TYPE_CHECKING:
    from rvconfig.catalog.details import DetailTables

_REFERENCE_TABLES = ("speed_torques", "inch_ratings")
"""Printed figures that nothing uses but the tests, which hold the other tables against them."""
_TABLES = (
    *MODEL_TABLES,
    *OPTION_TABLES,
    "ratings",
    "grease",
    "input_sides",
    "buyer_notes",
    *_REFERENCE_TABLES,
)

_READING = threading.RLock()
"""One for all catalogs, because pydantic builds a row's model when it is first used."""


def load_catalog(
    folders: Sequence[Path], grammar: Grammar | None = None, with_references: bool = False
) -> Catalog:
    """Later folders add rows to the first, and may correct its rows.

    Their rows are held to the `grammar`; the tests do that for the built-in ones.
    """
    catalog = _Loader(folders, grammar, with_references).catalog
    if with_references or len(folders) > 1:  # A mistake in a company's tables is reported at once.
        _ = catalog.options, catalog.details
    return catalog


class _Loader:
    """Reads the series and frames at once, and the other tables when the catalog asks for them."""

    def __init__(
        self, folders: Sequence[Path], grammar: Grammar | None, with_references: bool
    ) -> None:
        own = folders[1:]
        for folder in own:
            name_unread_tables(folder, {*_TABLES, *COMPANY_TABLES})
        self._grammar = grammar
        self._files: dict[str, list[tuple[Path, bool]]] = {name: [] for name in _TABLES}
        """By table, each of its files and whether that is a company's own."""
        for position, folder in enumerate(folders):
            for path in files_in(folder, ".csv"):
                name = path.stem.lower()
                if name not in (known := (*_TABLES, *COMPANY_TABLES)):
                    raise CatalogError(f"{path}: {unknown_name('table', name, known)}")
                if name in _TABLES and (
                    position or with_references or name not in _REFERENCE_TABLES
                ):
                    self._files[name].append((path, position > 0))
        self._is_by_family = not own
        self._families: dict[Path | None, OptionTables] = {}
        self._details: DetailTables | None = None
        self.catalog = Catalog(own, self._option_tables, self._detail_tables)
        with _READING:
            read = self._read(MODEL_TABLES, partial(add_model_row, self.catalog), {})
        self._frames = {row.model: record for row, record in read if isinstance(row, Frame)}
        homes = {self._family(record.path) for record in self._frames.values()}
        for path, _ in (file for name in OPTION_TABLES for file in self._files[name]):
            if self._family(path) not in homes:
                raise CatalogError(f"{path}: no frames.csv stands beside it")

    def _family(self, path: Path) -> Path | None:
        """A built-in folder is one family. A company's table may speak of any model, so with those
        all the tables are read as one."""
        return path.parent if self._is_by_family else None

    def _option_tables(self, model: str) -> OptionTables:
        family = self._family(self._frames[model].path)
        with _READING:
            if family not in self._families:
                self._families[family] = self._read_family(family)
            return self._families[family]

    def _read_family(self, family: Path | None) -> OptionTables:
        frames = {
            m: record for m, record in self._frames.items() if self._family(record.path) == family
        }
        tables = OptionTables({model: self.catalog.series_of(model).fields for model in frames})
        self._read(OPTION_TABLES, partial(add_option_row, tables), tables.options["ratio"], family)
        for model, record in frames.items():
            try:
                check_complete(tables, model)
            except ValueError as error:
                raise CatalogError(f"{record}: {error}") from None
        return tables

    def _detail_tables(self) -> "DetailTables":
        # Imported here because defining its models takes time, and a plain check needs none.
        from rvconfig.catalog.details import DETAIL_TABLES, DetailTables

        with _READING:
            if self._details is None:
                details, ratios = DetailTables(), self.catalog.options["ratio"]
                read = self._read(
                    DETAIL_TABLES, lambda row, _: check_detail_row(self.catalog, row), ratios
                )
                for row, _ in read:
                    details.add(row)
                self._details = details
            return self._details

    def _read(
        self,
        models: Mapping[str, type[Row]],
        add: Callable[[Row, Grammar | None], None],
        ratios: Mapping[str, Iterable[str]],
        family: Path | None = None,
    ) -> list[tuple[Row, Record]]:
        """Check and `add` each row of these tables. `ratios` has those known so far, by model."""
        read = []
        for name, model in models.items():
            files = [file for file in self._files[name] if family in (None, file[0].parent)]
            own = {path for path, is_own in files if is_own}
            for record in self._records(model, files, ratios):
                try:
                    row = model.model_validate(record.cells)
                    add(row, self._grammar if own and record.path in own else None)
                except ValidationError as error:
                    raise CatalogError(f"{record}: {problems(error)}") from None
                except ValueError as error:
                    raise CatalogError(f"{record}: {error}") from None
                read.append((row, record))
        return read

    def _records(
        self,
        model: type[Row],
        files: Iterable[tuple[Path, bool]],
        ratios: Mapping[str, Iterable[str]],
    ) -> Iterable[Record]:
        """The rows of one table, with the corrections of later folders merged in."""
        table: dict[tuple[str, ...], Record] = {}
        saved = None
        for path, is_own in files:
            if is_own and not saved:
                known = ((holder, ratio) for holder in ratios for ratio in ratios[holder])
                saved = SavedRatios(self.catalog, table if model is Ratio else known)
            for record in records_in(path, model, is_built_in=not is_own):
                if saved:
                    record = record._replace(cells=saved.restored(record.cells))
                _merge(table, record, model, is_own)
        return table.values()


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
