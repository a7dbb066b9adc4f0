"""Run a format's reader in a process of its own, with capped time and memory.

On a damaged or hostile file a reader can abort or allocate without end, and that must not take
the caller with it. Windows caps only the time.
"""

import marshal
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from rvconfig import limits
from rvconfig.errors import InputError
from rvconfig.reading.formats.worker import CANNOT_IMPORT, STARTED
from rvconfig.wording import printable

_NO_CONSOLE_WINDOW = 0x08000000
"""Without it, Windows flashes a console for each file that a windowed program reads."""


class WorkerStartError(InputError):
    """The installation is at fault, not the file."""


def _cannot_start(name: str, cause: str) -> WorkerStartError:
    return WorkerStartError(
        f"{name} was not read, through no fault of the file: rvconfig could not start the Python "
        f"process that reads such files ({printable(cause)[:300].rstrip('.')}). Have the "
        "installation repaired, or let Python through the security software. CSV and plain text "
        "need no such process."
    )


def read_isolated(module: str, data: bytes, name: str) -> Any:
    """What the module's reader makes of the data. The module calls `worker.answer` as its main."""
    # Give the worker our import path. -P keeps the current folder, which may be a customer's,
    # off it.
    paths = [*map(str, filter(None, sys.path)), str(Path(__file__).resolve().parents[3])]
    python = _interpreter(name)
    try:
        worker = subprocess.run(
            [python, "-P", "-m", module],
            input=data,
            capture_output=True,
            timeout=limits.WORKBOOK_SECONDS,
            env={
                **os.environ,
                "PYTHONPATH": os.pathsep.join(paths),
                "PYTHONIOENCODING": "utf-8",
                "PYTHONINSPECT": "",
            },
            check=False,
            creationflags=_NO_CONSOLE_WINDOW if sys.platform == "win32" else 0,
        )
    except OSError as error:
        raise _cannot_start(name, f"{python}: {error.strerror or error}") from None
    except subprocess.TimeoutExpired as late:
        delay = f"takes longer to open than the limit of {limits.WORKBOOK_SECONDS} seconds"
        if STARTED not in (late.stdout or b""):
            raise _cannot_start(name, f"Python itself {delay}") from None
        raise InputError(f"{name} {delay}.") from None
    _, started, reply = worker.stdout.partition(STARTED)
    if not started or worker.returncode == CANNOT_IMPORT:
        said = worker.stderr.decode(errors="replace").strip().splitlines()
        raise _cannot_start(name, said[-1] if said else f"it ended with status {worker.returncode}")
    if worker.returncode or not reply:
        raise InputError(
            f"{name} is damaged, or needs more than the limit of "
            f"{limits.WORKBOOK_MEMORY_BYTES // limits.MEGABYTE:,} MB of memory to open."
        )
    content = marshal.loads(reply)
    if isinstance(content, str):
        raise InputError(f"{name} {content}.")
    return content


def _interpreter(name: str) -> str:
    """Where Python is embedded, `sys.executable` is empty or the host program, which must not be
    started again."""
    if getattr(sys, "frozen", False):
        raise _cannot_start(name, "this program is frozen, and has no Python to start")
    own = Path(sys.executable or "")
    if own.name.lower().startswith("pythonw") and (console := own.with_name("python.exe")).exists():
        return str(console)
    if "python" in own.name.lower() or own.name.lower().startswith("pypy"):
        return sys.executable
    versioned = "bin/python{}.{}".format(*sys.version_info)
    for place in ("Scripts/python.exe", "python.exe", versioned):
        if (candidate := Path(sys.exec_prefix, place)).is_file():
            return str(candidate)
    raise _cannot_start(name, f"there is no Python program in {sys.exec_prefix}")
