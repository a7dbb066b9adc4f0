"""The export formats, and where their files go."""

import os
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from pathlib import Path

from rvconfig.errors import InputError
from rvconfig.saved.table_files import files_in
from rvconfig.saved.text_files import naming
from rvconfig.writing.company_files import is_company_folder
from rvconfig.writing.erp.erpnext import erpnext_purchase, erpnext_sales
from rvconfig.writing.erp.flat_csv import flat_csv
from rvconfig.writing.erp.import_files import ITEM_FILE, Export
from rvconfig.writing.erp.odoo import odoo_purchase, odoo_sales
from rvconfig.writing.erp.ubl import ubl
from rvconfig.writing.files import write_together
from rvconfig.writing.outgoing import Outgoing

_WRITERS: dict[str, Callable[[Sequence[Outgoing], Collection[str]], Export]] = {
    "csv": flat_csv,
    "odoo": odoo_purchase,
    "odoo-sales": odoo_sales,
    "erpnext": erpnext_purchase,
    "erpnext-sales": erpnext_sales,
    "ubl": ubl,
}


def export_order(to: str, order: Outgoing) -> Export:
    """Its item file is there even if it is only a header."""
    return _WRITERS[to]([order], ())


def export_batch(to: str, orders: Sequence[Outgoing], sent_items: Collection[str] = ()) -> Export:
    """One item file, if any item is new, and one order file; for `ubl`, one file an order.

    `sent_items` are the `item_keys` of earlier batches. An order that cannot go out stops the
    whole batch with an InputError that names it; a batch of that order alone tells beforehand.
    """
    if not orders:
        raise InputError("Nothing written: there is no order to export.")
    export = _WRITERS[to](orders, sent_items)
    if not export.item_keys:
        export.files.pop(ITEM_FILE, None)
    return export


def batch_paths(names: Collection[str], out: Path) -> list[Path]:
    """`out` is a folder unless it is named like the order file, however many files there are."""
    is_file = out.suffix.lower() == Path([*names][-1]).suffix and not _is_folder(out)
    if is_file and len(names) == 1:
        return [out]
    if is_file and ITEM_FILE not in names:
        raise InputError(f"Cannot write {out}: each order gets a file of its own. Name a folder.")
    return _several_paths(names, out)


def write_batch(files: dict[str, bytes], out: Path, company_folders: Sequence[Path]) -> list[Path]:
    return _write(files, batch_paths(files, out), out, [], company_folders)


def write_export(
    files: dict[str, bytes], out: Path, inputs: list[Path], company_folders: Sequence[Path]
) -> list[Path]:
    """One file is written as `out`, unless that is a folder."""
    paths = [out] if len(files) == 1 and not _is_folder(out) else _several_paths(files, out)
    return _write(files, paths, out, inputs, company_folders)


def _is_folder(out: Path) -> bool:
    with naming("write", out):
        return out.is_dir()


def _several_paths(names: Collection[str], out: Path) -> list[Path]:
    """In the folder `out`; or, if it is named like a CSV file, that and its items beside it."""
    if ITEM_FILE in names and out.suffix.lower() == ".csv" and not _is_folder(out):
        return [out.with_stem(f"{out.stem}-items"), out]
    return [out / name for name in names]


def _write(
    files: dict[str, bytes],
    paths: list[Path],
    out: Path,
    inputs: list[Path],
    company_folders: Sequence[Path],
) -> list[Path]:
    with naming("write", out):
        _refuse_company_folder(paths, company_folders)
        if is_new_folder := paths[-1] != out and not out.is_dir():
            out.mkdir()
    tables = [table for folder in company_folders for table in files_in(folder, ".csv")]
    try:
        write_together(dict(zip(paths, files.values(), strict=True)), inputs + tables)
    except BaseException:
        if is_new_folder:
            with suppress(OSError):
                out.rmdir()
        raise
    return paths


def _refuse_company_folder(paths: Sequence[Path], folders: Sequence[Path]) -> None:
    """An export's items.csv would replace the company's, and any CSV there is read as a table."""
    if (path := paths[-1]).suffix.lower() != ".csv":
        return
    if is_company_folder(path.parent, [written.name for written in paths]):
        folders = [*folders, path.parent]
    for folder in folders:
        if Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder)):
            raise InputError(
                f"Cannot write {path}: {folder} holds your company's tables. Choose another folder."
            )
