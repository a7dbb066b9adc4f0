"""The inside of an isolated reader's process. It imports little, so that it starts quickly."""

import marshal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO

from rvconfig.base import limits
from rvconfig.reading.refusals import RefusalError

STARTED = b"\0rvconfig worker started\0\n"
"""Written before the file is touched, so a failure without it is not the file's fault."""
PAGES = b"pages"
"""Starts a line of progress. The first line that is none is followed by the answer."""
CANNOT_IMPORT = 70
"""The exit status when a library that the reader loads late is missing or blocked."""


_pipe: BinaryIO | None = None
"""To the caller, in a worker's process."""


class PageCount(int):
    """Lets a display of progress tell the pages of a scan from the rows of an order."""


def report_pages(done: int, total: int) -> None:
    """Tell the caller how far a scan has been read. Each page earns the worker more time."""
    if _pipe:
        _pipe.write(b"%b %d %d\n" % (PAGES, done, total))
        _pipe.flush()


def answer(read: Callable[[bytes], Any], damaged: str) -> None:
    """Read standard input, and write plain lists and dicts to standard output, or the refusal."""
    global _pipe
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # Already capped lower, or not supported.
            resource.setrlimit(resource.RLIMIT_AS, (limits.WORKBOOK_MEMORY_BYTES,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdout.flush()
    pipe, sys.stdout = sys.stdout.buffer, sys.stderr  # What a library prints is not the answer.
    _pipe = pipe
    pipe.write(STARTED)
    pipe.flush()
    try:
        content = read(sys.stdin.buffer.read())
    except RefusalError as refusal:
        content = str(refusal)
    except ImportError as error:
        print(f"{type(error).__name__}: {error}", file=sys.stderr)
        sys.exit(CANNOT_IMPORT)
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # A panic of a native reader is no Exception.
        content = damaged
    pipe.write(b"\n")
    pipe.write(marshal.dumps(content))
    pipe.flush()
