"""The inside of an isolated reader's process. It imports little, so that it starts quickly.

The caller sends each file as a line with its size, and then its bytes. The worker sends lines of
a word and two numbers: any count of PAGES, then one that gives the size of the reply that follows.
"""

import faulthandler
import gc
import marshal
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO

from rvconfig.base import limits
from rvconfig.reading.refusals import RefusalError

STARTED = b"\0rvconfig worker started\0\n"
"""Written before any file is touched, so a failure without it is not a file's fault."""
PAGES = b"pages"
"""With how many of how many scanned pages have been read."""
REPLY = b"reply"
"""With its size, and 1 if the worker takes another file."""
CANNOT_IMPORT = b"cannot-import"
"""Like REPLY, with the error of a library that the reader loads late."""

_MOST_FILES = 500
"""So that a library's leak cannot add up."""
_HEAVY_SECONDS = 2
"""Of processor time. A file that takes longer may leave much memory behind."""
_GRACE_SECONDS = 10

_pipe: BinaryIO | None = None
"""To the caller, in a worker's process."""
_has_scanned = False
"""If so, the recognizer's models now take much of the memory that a file is allowed."""


class PageCount(int):
    """Lets a display of progress tell the pages of a scan from the rows of an order."""


def seconds_allowed(scanned_pages: int) -> float:
    return limits.WORKBOOK_SECONDS + limits.SCAN_PAGE_SECONDS * scanned_pages


def report_pages(done: int, total: int) -> None:
    """Tell the caller how far a scan has been read. Each page earns the worker more time."""
    global _has_scanned
    if _pipe:
        _has_scanned = True
        _exit_after(seconds_allowed(done))
        _send(_pipe, PAGES, done, total)


def answer(read: Callable[[bytes], Any], damaged: str) -> None:
    """Read one file after another, and reply with plain lists and dicts, or with the refusal."""
    global _pipe
    _cap_memory()
    os.chdir(sys.prefix)  # Windows cannot delete a folder while a process is in it.
    _pipe = pipe = _take_standard_output()
    pipe.write(STARTED)
    pipe.flush()
    for count in range(1, _MOST_FILES + 1):
        if not (size := sys.stdin.buffer.readline()):
            return
        _exit_after(seconds_allowed(0))
        start = time.process_time()
        word, content = _outcome(read, sys.stdin.buffer.read(int(size)), damaged)
        # A reader that gave up half way may have left anything behind.
        is_spent = isinstance(content, str) or _has_scanned or count == _MOST_FILES
        is_spent |= time.process_time() - start > _HEAVY_SECONDS
        content = marshal.dumps(content)
        _send(pipe, word, len(content), not is_spent, content)
        if is_spent:
            return
        gc.collect(0)  # While the caller is busy with the reply.


def _outcome(read: Callable[[bytes], Any], data: bytes, damaged: str) -> tuple[bytes, Any]:
    try:
        return REPLY, read(data)
    except RefusalError as refusal:
        return REPLY, str(refusal)
    except ImportError as error:
        return CANNOT_IMPORT, f"{type(error).__name__}: {error}"
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # A panic of a native reader is no Exception.
        return REPLY, damaged


def _send(pipe: BinaryIO, word: bytes, first: int, second: int, content: bytes = b"") -> None:
    pipe.write(b"%b %d %d\n" % (word, first, second))
    pipe.write(content)
    pipe.flush()


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # Already capped lower, or not supported.
            resource.setrlimit(resource.RLIMIT_AS, (limits.WORKBOOK_MEMORY_BYTES,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _take_standard_output() -> BinaryIO:
    """From here on, whatever a library prints goes nowhere, and cannot pass for a reply."""
    sys.stdout.flush()
    pipe, nowhere = os.fdopen(os.dup(1), "wb"), os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)
    return pipe


def _exit_after(seconds: float) -> None:
    """This ends a worker that gets no further file, and one that hangs after its caller was killed.

    Unlike a timer in Python, faulthandler's runs while native code holds the interpreter.
    """
    faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, exit=True)
