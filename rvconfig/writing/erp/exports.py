"""The export formats, and where their files go."""

from contextlib import ExitStack
from pathlib import Path

from rvconfig.documents import naming
from rvconfig.writing.erp.csv_imports import Files, erpnext, flat_csv, odoo
from rvconfig.writing.erp.ubl import ubl
from rvconfig.writing.files import atomic_file

FORMATS = {"csv": flat_csv, "odoo": odoo, "erpnext": erpnext, "ubl": ubl}


def write_export(files: Files, out: Path, inputs: list[Path]) -> list[Path]:
    """Several files go into the folder `out`, or beside it if it is named like a CSV file."""
    with naming("write", out):
        if len(files) == 1 and not out.is_dir():
            paths = [out]
        elif out.suffix.lower() == ".csv":
            paths = [out.with_stem(f"{out.stem}-items"), out]
        else:
            out.mkdir(exist_ok=True)
            paths = [out / name for name in files]
    # Every file is whole on disk before the first one replaces its forerunner.
    with ExitStack() as stack:
        for path, content in zip(paths, files.values(), strict=True):
            file = stack.enter_context(atomic_file(path, inputs))
            file.write(content)
            file.flush()
    return paths
