"""The sheets of an xlsx, xls or ods workbook as grids."""

import marshal
import os
import subprocess
import sys
from pathlib import Path

from rvconfig import limits
from rvconfig.archives import refuse_unsafe
from rvconfig.errors import InputError
from rvconfig.reading.grid import Grid

_WORKER = "rvconfig.reading.formats.workbook_worker"


def workbook_grids(data: bytes, name: str) -> list[Grid]:
    refuse_unsafe(data, name, limits.UNPACKED_BYTES)
    # Give the worker our import path. -P keeps the current folder, which may be a customer's,
    # off it.
    paths = [*filter(None, sys.path), str(Path(__file__).resolve().parents[3])]
    try:
        worker = subprocess.run(
            [sys.executable, "-P", "-m", _WORKER],
            input=data,
            capture_output=True,
            timeout=limits.WORKBOOK_SECONDS,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"{name} takes longer to open than the limit of {limits.WORKBOOK_SECONDS} seconds."
        ) from None
    if worker.returncode:
        raise InputError(
            f"{name} is damaged, or needs more than the limit of "
            f"{limits.WORKBOOK_MEMORY_BYTES // limits.MEGABYTE:,} MB of memory to open."
        )
    sheets = marshal.loads(worker.stdout)
    if isinstance(sheets, str):
        raise InputError(f"{name} {sheets}.")
    return [
        Grid(s["name"], s["rows"].__iter__, len(s["rows"]), hidden=s["hidden"], merged=s["merged"])
        for s in sheets
    ]
