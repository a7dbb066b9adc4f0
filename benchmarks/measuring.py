"""Timing of calls and of whole processes, and the rows of the report."""

import gc
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")

# A child inherits its parent's peak memory, so a small process in between does the measuring.
_STOPWATCH = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
print(time.perf_counter() - start, kilobytes / 1024, os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


Measure = TypeVar("Measure", float, Cost)


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    holds: bool = True
    growth: str = ""


def process(*arguments: object, statuses: Sequence[int] = (0,)) -> Cost:
    """One run of `python arguments`."""
    command = [sys.executable, "-S", "-c", _STOPWATCH, sys.executable, *map(str, arguments)]
    seconds, megabytes, status = subprocess.check_output(command).split()
    if int(status) not in statuses:
        raise SystemExit(f"{arguments} ended with status {int(status)}")
    return Cost(float(seconds), float(megabytes))


def fastest(repeats: int, *runs: Callable[[], Measure]) -> list[Measure]:
    """The best of each run. They take turns, so that a slow minute of the machine hits all."""
    rounds = [[run() for run in runs] for _ in range(repeats)]
    return [min(results) for results in zip(*rounds, strict=True)]


def each(call: Callable[[Item], object], items: Iterable[Item]) -> float:
    """Mean seconds per item."""
    batch = list(items)
    gc.collect()
    start = time.perf_counter()
    for item in batch:
        call(item)
    return (time.perf_counter() - start) / len(batch)


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1e3:.1f} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.0f} µs"


def against(work: str, ours: float, reference: float, most: float) -> Row:
    measured = f"{ours / reference:.2f}× ({duration(ours)} against {duration(reference)})"
    return Row(work, measured, f"at most {most:g}×", ours / reference <= most)


def with_growth(row: Row, small: Cost, large: Cost) -> Row:
    """Ten times the input may cost ten times as much, plus a tenth for the clock's noise."""
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    growth = f"time {time:.1f}×, memory {memory:.1f}×"
    return row._replace(growth=growth, holds=row.holds and max(time, memory) <= 11)
