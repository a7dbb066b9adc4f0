"""The worker process that turns a file's bytes into a `Document`."""

import gc
from importlib import import_module
from typing import Any

from rvconfig.reading.document import Document
from rvconfig.reading.formats.kinds import kind_of
from rvconfig.reading.formats.text.charsets import guessed
from rvconfig.reading.formats.worker import answer


def read_packed(data: bytes) -> dict[str, Any]:
    document: Document = import_module(f"rvconfig.reading.formats.{kind_of(data).value}").read(data)
    document.notices += [f"names no encoding, and was read as {name}" for name in sorted(guessed)]
    guessed.clear()
    return document.packed()


if __name__ == "__main__":
    gc.set_threshold(200_000)  # A page is thousands of small objects, and few are garbage.
    answer(read_packed, "is damaged")
