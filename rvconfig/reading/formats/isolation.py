"""Run a format's reader in a process of its own, with capped time and memory.

On a damaged or hostile file a reader can abort or allocate without end, and that must not take
the caller with it. Windows caps only the time.
"""

import hashlib
import marshal
import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import Any

from rvconfig.base import limits
from rvconfig.base.wording import printable
from rvconfig.errors import InputError
from rvconfig.reading.formats.worker import CANNOT_IMPORT, PAGES, STARTED

Progress = Callable[[int, int], None]
"""Is told how many of how many scanned pages have been read."""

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


class RecentReplies:
    """What the workers made of the latest files, up to `room` bytes. With no room it is off.

    A desk's page has a file read again for each correction, and a scan takes seconds a page.
    """

    def __init__(self) -> None:
        self.room, self._lock = 0, Lock()
        self._replies: dict[tuple[str, bytes], bytes] = {}

    def get(self, module: str, data: bytes, run: Callable[[], bytes]) -> bytes:
        if not self.room:
            return run()
        key = module, hashlib.sha256(data).digest()
        reply = self._replies.get(key) or run()
        with self._lock:
            self._replies.pop(key, None)
            self._replies[key] = reply
            while sum(map(len, self._replies.values())) > self.room:
                del self._replies[next(iter(self._replies))]
        return reply


recent_replies = RecentReplies()


def read_isolated(module: str, data: bytes, name: str, progress: Progress | None = None) -> Any:
    """What the module's reader makes of the data. The module calls `worker.answer` as its main."""
    reply = recent_replies.get(module, data, lambda: _run(module, data, name, progress))
    content = marshal.loads(reply)
    if isinstance(content, str):
        raise InputError(f"{name} {content}.")
    return content


def _run(module: str, data: bytes, name: str, progress: Progress | None) -> bytes:
    with _start(module, name) as process:
        talk = _Talk(process, data)
        try:
            talk.wait(name, progress)
        except BaseException:
            process.kill()
            raise
        finally:
            talk.join()
    if not talk.has_started or process.returncode == CANNOT_IMPORT:
        said = talk.errors.decode(errors="replace").strip().splitlines()
        raise _cannot_start(
            name, said[-1] if said else f"it ended with status {process.returncode}"
        )
    if process.returncode or not talk.reply:
        raise InputError(
            f"{name} is damaged, or needs more than the limit of "
            f"{limits.WORKBOOK_MEMORY_BYTES // limits.MEGABYTE:,} MB of memory to open."
        )
    return talk.reply


def seconds_allowed(scanned_pages: int) -> float:
    return limits.WORKBOOK_SECONDS + limits.SCAN_PAGE_SECONDS * scanned_pages


def _start(module: str, name: str) -> "subprocess.Popen[bytes]":
    # Give the worker our import path. -P keeps the current folder, which may be a customer's,
    # off it.
    paths = [*map(str, filter(None, sys.path)), str(Path(__file__).resolve().parents[3])]
    python = _interpreter(name)
    try:
        return subprocess.Popen(
            [python, "-P", "-m", module],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={
                **os.environ,
                "PYTHONPATH": os.pathsep.join(paths),
                "PYTHONIOENCODING": "utf-8",
                "PYTHONINSPECT": "",
            },
            creationflags=_NO_CONSOLE_WINDOW if sys.platform == "win32" else 0,
        )
    except OSError as error:
        raise _cannot_start(name, f"{python}: {error.strerror or error}") from None


class _Talk:
    """Serves a worker's three pipes, each in a thread, as Windows cannot wait on several."""

    def __init__(self, process: Any, data: bytes) -> None:
        self.has_started, self.reply, self.errors = False, b"", b""
        self._process, self._data = process, data
        self._pages: SimpleQueue[tuple[int, ...] | None] = SimpleQueue()
        jobs = (self._feed, self._listen, self._keep_errors)
        self._threads = [Thread(target=job, daemon=True) for job in jobs]
        for thread in self._threads:
            thread.start()

    def wait(self, name: str, progress: Progress | None) -> None:
        """Until the worker ends. `progress` is called in the caller's own thread."""
        start, done = time.monotonic(), 0
        while True:
            allowed = seconds_allowed(min(done, limits.SCAN_PAGES))
            try:
                pages = self._pages.get(timeout=max(start + allowed - time.monotonic(), 0))
            except Empty:
                delay = f"takes longer to open than the limit of {allowed:,} seconds"
                if not self.has_started:
                    raise _cannot_start(name, f"Python itself {delay}") from None
                raise InputError(f"{name} {delay}.") from None
            if pages is None:
                return
            done, total = pages
            if progress:
                progress(done, total)

    def join(self) -> None:
        for thread in self._threads:
            thread.join()

    def _feed(self) -> None:
        with suppress(OSError), self._process.stdin as pipe:  # The worker may be gone already.
            pipe.write(self._data)

    def _listen(self) -> None:
        pipe = self._process.stdout
        try:
            self.has_started = any(line.endswith(STARTED) for line in pipe)
            while (line := pipe.readline()).startswith(PAGES):
                self._pages.put(tuple(map(int, line.split()[1:])))
            self.reply = pipe.read()
            self._process.wait()
        finally:
            self._pages.put(None)

    def _keep_errors(self) -> None:
        while chunk := self._process.stderr.read(4_096):
            self.errors = self.errors[-4_096:] + chunk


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
