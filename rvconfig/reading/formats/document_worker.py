"""Read a document from standard input and write its contents to standard output."""

from importlib import import_module
from typing import Any

from rvconfig.reading.formats.charsets import guessed
from rvconfig.reading.formats.contents import Contents
from rvconfig.reading.formats.kinds import kind_of
from rvconfig.reading.formats.worker import answer


def read_packed(data: bytes) -> dict[str, Any]:
    contents: Contents = import_module(f"rvconfig.reading.formats.{kind_of(data).value}").read(data)
    contents.notices += [f"names no encoding, and was read as {name}" for name in sorted(guessed)]
    guessed.clear()
    return contents.packed()


if __name__ == "__main__":
    answer(read_packed, "is damaged")
