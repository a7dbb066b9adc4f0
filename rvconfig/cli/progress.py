"""A progress line for long runs, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SECONDS_BETWEEN = 0.2


@contextmanager
def progress_line(wanted: bool = True) -> Iterator[Callable[[int, int], None] | None]:
    if not (wanted and sys.stderr and sys.stderr.isatty()):
        yield None
        return
    shown, due = "", 0.0

    def show(done: int, total: int) -> None:
        nonlocal shown, due
        if time.monotonic() >= due:
            shown = f"Checking row {done:,} of {max(done, total):,} ({done / max(done, total):.0%})"
            due = time.monotonic() + _SECONDS_BETWEEN
            print(f"\r{shown}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)
