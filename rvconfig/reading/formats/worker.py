"""The inside of an isolated reader's process. It imports little, so that it starts quickly."""

import marshal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from rvconfig import limits


class RefusalError(Exception):
    """Its text completes a sentence that starts with the file's name."""


def answer(read: Callable[[bytes], Any], damaged: str) -> None:
    """Read standard input, and write plain lists and dicts to standard output, or the refusal."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # Already capped lower, or not supported.
            resource.setrlimit(resource.RLIMIT_AS, (limits.WORKBOOK_MEMORY_BYTES,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        content = read(sys.stdin.buffer.read())
    except RefusalError as refusal:
        content = str(refusal)
    except KeyboardInterrupt:
        raise
    except BaseException:  # A panic of a native reader is no Exception.
        content = damaged
    sys.stdout.buffer.write(marshal.dumps(content))
