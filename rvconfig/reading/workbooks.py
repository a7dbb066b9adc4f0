"""The sheets of an xlsx, xls or ods workbook as grids."""

import io
import marshal
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from rvconfig import limits
from rvconfig.documents import refuse_size
from rvconfig.errors import InputError
from rvconfig.reading.grid import Grid

ZIP_MARK, OLE_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_WORKER = "rvconfig.reading.workbook_worker"


def refuse_unsafe(data: bytes, name: str, unpacked_limit: int) -> None:
    """What can be told without unpacking anything."""
    refuse_size(len(data), limits.WORKBOOK_BYTES, name)
    if data.startswith(OLE_MARK):
        if _ENCRYPTED in data:
            raise InputError(f"{name} is protected by a password; save a copy without one.")
        return
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except Exception:  # zipfile has no one error for a broken archive.
        raise InputError(f"{name} is damaged, or is no workbook.") from None
    if any(member.flag_bits & 1 for member in members):
        raise InputError(f"{name} is protected by a password; save a copy without one.")
    refuse_size(sum(m.file_size for m in members), unpacked_limit, name, "unpacks to something")


def workbook_grids(data: bytes, name: str) -> list[Grid]:
    refuse_unsafe(data, name, limits.UNPACKED_BYTES)
    # The worker must find what this process found, but nothing in the customer's folder.
    paths = [*filter(None, sys.path), str(Path(__file__).resolve().parents[2])]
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
