"""Tell which encoding a text file is in, and hold it to the limits before it is read."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.errors import InputError
from rvconfig.saved.code_pages import (
    LEGACY_NAMES,
    Guess,
    guesses,
    marked_encoding,
    wide_without_mark,
)

__all__ = ["LEGACY_NAMES", "detect_encoding"]

_JIS_ESCAPE = re.compile(rb"\x1b(?:\$[B@]|\(I)")
_PROBE = limits.CELL_LENGTH // 2


def _chunks(file: BinaryIO) -> Iterator[bytes]:
    file.seek(0)
    while chunk := file.read(limits.MEGABYTE):
        yield chunk


def detect_encoding(
    file: BinaryIO, name: str, asked: str | None, notices: list[str] | None = None
) -> tuple[str, int]:
    """The encoding in which the whole file can be read, and its number of lines.

    A guess is one of LEGACY_NAMES, and is named in `notices`, with the runner-up if it is close.
    """
    start = next(_chunks(file), b"")
    stated = marked_encoding(start)
    certain = stated or _known(asked) or wide_without_mark(start)
    line = 1
    for guess in [Guess(certain, None)] if certain else _candidates(file, start):
        lines, whole = _count_lines(file, guess.encoding, name)
        if whole:
            if notices is not None and not certain and guess.encoding in LEGACY_NAMES:
                notices.append(guess.notice())
            return guess.encoding, lines
        line = max(line, lines)
    raise InputError(
        f"{name}, line {line}: the text is not {asked or stated or 'in an encoding that we know'}. "
        "Save the file as UTF-8, or name its encoding with --encoding."
    )


def _candidates(file: BinaryIO, start: bytes) -> Iterator[Guess]:
    if b"\x1b" in start and start.isascii() and _JIS_ESCAPE.search(start):
        yield Guess("iso2022_jp_ext", None)
    yield Guess("utf-8", None)
    yield from guesses(_chunks(file))


def _known(encoding: str | None) -> str | None:
    try:
        if encoding:
            "".encode(encoding)
            codecs.getincrementaldecoder(encoding)
    except (LookupError, ValueError):
        raise InputError(f"--encoding: {quoted(str(encoding))} is no known encoding.") from None
    return encoding


def _count_lines(file: BinaryIO, encoding: str, name: str) -> tuple[int, bool]:
    """The lines that could be decoded, and whether that was all of them."""
    decoder, lines, unfinished = codecs.getincrementaldecoder(encoding)(), 1, ""
    try:
        for chunk in _chunks(file):
            text = unfinished + decoder.decode(chunk)
            end = "\n" if "\n" in text else "\r"
            # A line past the limit covers one of these stretches whole.
            starts = range(0, len(text) - _PROBE + 1, _PROBE)
            if any(text.find(end, start, start + _PROBE) < 0 for start in starts):
                _refuse_long_lines(text.split(end), name, lines)
            lines, unfinished = lines + text.count(end), text[text.rfind(end) + 1 :]
            if lines > limits.ROWS + 1:
                raise InputError(f"{name} has more than the limit of {limits.ROWS:,} rows.")
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        return lines + chunk.count(b"\n", 0, getattr(error, "start", 0)), False
    return lines, True


def _refuse_long_lines(lines: list[str], name: str, first_number: int) -> None:
    for number, line in enumerate(lines, first_number):
        if len(line) > limits.LINE_LENGTH:
            raise InputError(
                f"{name}, line {number}: past the limit of {limits.LINE_LENGTH:,} characters."
            )
        cells = re.split(r"[\t;,|\r]", line) if len(line) > limits.CELL_LENGTH else [""]
        if max(map(len, cells)) > limits.CELL_LENGTH:
            raise InputError(
                f"{name}, line {number}: a cell has more than the limit of "
                f"{limits.CELL_LENGTH:,} characters."
            )
