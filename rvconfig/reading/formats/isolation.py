"""Run a format's reader in a process of its own, with capped time and memory.

On a damaged or hostile file a reader can abort or allocate without end, and that must not take
the caller with it.
"""

import marshal
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from rvconfig import limits
from rvconfig.errors import InputError


def read_isolated(module: str, data: bytes, name: str) -> Any:
    """What the module's reader makes of the data. The module calls `worker.answer` as its main."""
    # Give the worker our import path. -P keeps the current folder, which may be a customer's,
    # off it.
    paths = [*filter(None, sys.path), str(Path(__file__).resolve().parents[3])]
    try:
        worker = subprocess.run(
            [sys.executable, "-P", "-m", module],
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
    content = marshal.loads(worker.stdout)
    if isinstance(content, str):
        raise InputError(f"{name} {content}.")
    return content
