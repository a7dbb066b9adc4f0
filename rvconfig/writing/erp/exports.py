"""The export formats, and where their files go."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from rvconfig.data_files import files_in
from rvconfig.documents import naming
from rvconfig.errors import InputError
from rvconfig.writing.company_files import is_company_folder
from rvconfig.writing.erp.erpnext import erpnext_purchase, erpnext_sales
from rvconfig.writing.erp.flat_csv import flat_csv
from rvconfig.writing.erp.odoo import odoo_purchase, odoo_sales
from rvconfig.writing.erp.ubl import ubl
from rvconfig.writing.files import write_together

FORMATS = {
    "csv": flat_csv,
    "odoo": odoo_purchase,
    "odoo-sales": odoo_sales,
    "erpnext": erpnext_purchase,
    "erpnext-sales": erpnext_sales,
    "ubl": ubl,
}


def write_export(
    files: dict[str, bytes], out: Path, inputs: list[Path], company_folders: Sequence[Path]
) -> list[Path]:
    """Several files go into the folder `out`, or beside it if it is named like a CSV file."""
    with naming("write", out):
        if len(files) == 1 and not out.is_dir():
            paths = [out]
        elif out.suffix.lower() == ".csv" and not out.is_dir():
            paths = [out.with_stem(f"{out.stem}-items"), out]
        else:
            paths = [out / name for name in files]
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
