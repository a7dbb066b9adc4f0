"""Run a format's reader in a process of its own, with capped time and memory.

On a damaged or hostile file a reader can abort or allocate without end, and that must not take
the caller with it. Windows caps only the time.

Starting a process takes longer than reading an ordinary order, so a worker that has read a file
without trouble waits for the next. It has one file at a time: threads get a worker each.
"""

import atexit
import marshal
import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, NamedTuple, cast

from rvconfig.base import limits
from rvconfig.base.wording import printable
from rvconfig.errors import InputError
from rvconfig.reading.formats.replies import replies_in_use
from rvconfig.reading.formats.worker import CANNOT_IMPORT, PAGES, STARTED, seconds_allowed

Progress = Callable[[int, int], None]
"""Is told how many of how many scanned pages have been read."""

_NO_CONSOLE_WINDOW = 0x08000000
"""Without it, Windows flashes a console for each worker that a windowed program starts."""
_MOST_SPARE = 4
_LONGEST_LINE = 4_096


class WorkerStartError(InputError):
    """The installation is at fault, not the file."""


def _cannot_start(name: str, cause: str) -> WorkerStartError:
    return WorkerStartError(
        f"{name} was not read, through no fault of the file: rvconfig could not start the Python "
        f"process that reads such files ({printable(cause)[:300].rstrip('.')}). Have the "
        "installation repaired, or let Python through the security software. CSV and plain text "
        "need no such process."
    )


def read_isolated(module: str, data: bytes, name: str, progress: Progress | None = None) -> Any:
    """What the module's reader makes of the data. The module calls `worker.answer` as its main."""
    reply = replies_in_use.get().get(module, data, lambda: _run(module, data, name, progress))
    content = marshal.loads(reply)
    if isinstance(content, str):
        raise InputError(f"{name} {content}.")
    return content


def send_ahead(module: str, data: bytes, name: str) -> None:
    """Have a worker begin on a file now, for a `read_isolated` of it that is soon to come."""
    launch = _Launch.of(module, name)
    worker = _take_spare(launch, None) or _Worker(launch, name)
    worker.send(data)
    _add_spare(worker)


def _run(module: str, data: bytes, name: str, progress: Progress | None) -> bytes:
    launch = _Launch.of(module, name)
    used = _take_spare(launch, data) or _take_spare(launch, None)
    # If a used worker dies, an earlier file may be the cause. Only a new one can blame this file.
    reply = used.read(data, name, progress) if used else b""
    if reply := reply or _Worker(launch, name).read(data, name, progress):
        return reply
    raise InputError(
        f"{name} is damaged, or needs more than the limit of "
        f"{limits.WORKBOOK_MEMORY_BYTES // limits.MEGABYTE:,} MB of memory to open."
    )


class _Launch(NamedTuple):
    """Workers that are started alike can stand in for each other."""

    python: str
    module: str
    import_path: tuple[str, ...]

    @classmethod
    def of(cls, module: str, name: str) -> "_Launch":
        return cls(_interpreter(name), module, tuple(map(str, filter(None, sys.path))))


class _Reply(NamedTuple):
    word: bytes = b""
    content: bytes = b""
    """Empty if the worker died."""
    takes_more: bool = False


_Pages = tuple[int, int]


class _Worker:
    def __init__(self, launch: _Launch, name: str) -> None:
        self.launch, self._has_started, self._last_printed = launch, False, b""
        self.file: bytes | None = None
        """What it has been sent, until its reply is taken."""
        paths = [*launch.import_path, str(Path(__file__).resolve().parents[3])]
        try:
            self.process = subprocess.Popen(
                # -P keeps the current folder, which may be a customer's, off the import path.
                [launch.python, "-P", "-m", launch.module],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env={
                    **os.environ,
                    "PYTHONPATH": os.pathsep.join(paths),
                    "PYTHONIOENCODING": "utf-8",
                    "PYTHONINSPECT": "",
                },
                creationflags=_NO_CONSOLE_WINDOW if sys.platform == "win32" else 0,
            )
        except OSError as error:
            raise _cannot_start(name, f"{launch.python}: {error.strerror or error}") from None
        self._input = cast(IO[bytes], self.process.stdin)
        self._output = cast(IO[bytes], self.process.stdout)

    def send(self, data: bytes) -> None:
        """A thread does the talking, as Windows cannot wait on a pipe with a time limit."""
        self.file, self._news = data, SimpleQueue[_Pages | _Reply]()
        self._thread = Thread(target=self._talk, args=(data,), daemon=True)
        self._thread.start()

    def read(self, data: bytes, name: str, progress: Progress | None) -> bytes:
        """The reply, or nothing if the worker died. Afterwards it is either idle or gone."""
        reply = _Reply()
        try:
            if self.file is None:
                self.send(data)
            reply = self._await_reply(name, progress)
            self._thread.join()
        finally:
            self.file = None
            if reply.takes_more:
                _add_spare(self)
            else:
                self.stop()
        if not self._has_started:
            printed = self._last_printed.decode(errors="replace")
            raise _cannot_start(name, printed or f"it ended with status {self.process.returncode}")
        if reply.word == CANNOT_IMPORT:
            raise _cannot_start(name, marshal.loads(reply.content).strip().splitlines()[-1])
        return reply.content

    def _await_reply(self, name: str, progress: Progress | None) -> _Reply:
        """In the caller's own thread, which is where `progress` is called and Ctrl+C arrives."""
        start, done = time.monotonic(), 0
        while True:
            allowed = seconds_allowed(min(done, limits.SCAN_PAGES))
            try:
                latest = self._news.get(timeout=max(start + allowed - time.monotonic(), 0))
            except Empty:
                delay = f"takes longer to open than the limit of {allowed:,} seconds"
                if not self._has_started:
                    raise _cannot_start(name, f"Python itself {delay}") from None
                raise InputError(f"{name} {delay}.") from None
            if isinstance(latest, _Reply):
                return latest
            done, total = latest
            if progress:
                progress(done, total)

    def _talk(self, data: bytes) -> None:
        reply = _Reply()
        try:
            with suppress(OSError, ValueError):  # The worker is gone, or wrote half a line.
                if self._await_start():
                    self._input.writelines([b"%d\n" % len(data), data])
                    self._input.flush()
                    reply = self._listen()
        finally:
            self._news.put(reply)

    def _await_start(self) -> bool:
        while not self._has_started and (line := self._output.readline(_LONGEST_LINE)):
            self._has_started = line.endswith(STARTED)
            self._last_printed = line.strip() or self._last_printed
        if not self._has_started:
            self.process.wait()  # For its own exit status.
        return self._has_started

    def _listen(self) -> _Reply:
        while True:
            word, first, second = self._output.readline(_LONGEST_LINE).split()
            if word != PAGES:
                content = self._output.read(size := int(first))
                return _Reply(word, content, second == b"1") if len(content) == size else _Reply()
            self._news.put((int(first), int(second)))

    def stop(self) -> None:
        self.process.kill()
        self.close()

    def close(self) -> None:
        self._output.close()
        with suppress(OSError):  # Part of a file may be left to send.
            self._input.close()
        self.process.wait()


_spare: list[_Worker] = []
"""The workers that no thread is waiting for, the latest last. A fork could inherit a lock in the
locked state, so there is none: whoever removes a worker from the list has that worker."""


def _take_spare(launch: _Launch, file: bytes | None) -> _Worker | None:
    """One that has been sent this file ahead, or with None an idle one."""
    for worker in _spare[::-1]:
        if (worker.launch, worker.file) == (launch, file) and _claim(worker):
            if worker.file != file:  # Another thread has used it in the meantime.
                _add_spare(worker)
            elif file is not None or worker.process.poll() is None:
                return worker
            else:
                worker.close()
    return None


def _claim(worker: _Worker) -> bool:
    try:
        _spare.remove(worker)
    except ValueError:  # Another thread was quicker.
        return False
    return True


def _add_spare(worker: _Worker) -> None:
    _spare.append(worker)
    for oldest in filter(_claim, _spare[:-_MOST_SPARE]):
        oldest.stop()


@atexit.register
def stop_spare_workers() -> None:
    for worker in filter(_claim, _spare[:]):
        worker.stop()


def _leave_workers_to_parent() -> None:
    """A forked child starts its own. Sharing a worker's pipes would mix up their replies."""
    while _spare:
        if (worker := _spare.pop()).file is None:  # Otherwise a thread has its pipes locked.
            worker.close()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_workers_to_parent)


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
