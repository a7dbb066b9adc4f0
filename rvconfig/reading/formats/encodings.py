"""Tell which encoding a text file is in, and hold it to the limits before it is read."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO

from rvconfig import limits
from rvconfig.errors import InputError
from rvconfig.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
LEGACY_NAMES = {"cp1252": "Windows-1252", "cp932": "Shift-JIS", "gb18030": "GBK"}
_NON_ASCII_LINE = re.compile(rb"^.*[\x80-\xff].*", re.MULTILINE)
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
_WESTERN = re.compile("[À-ÿŒœŠšŽž€£§©®°±²³µ·ºª½«»–—‘’‚“”„•…™\xa0\xad]")
_SAMPLE_BYTES = 65_536


def _chunks(file: BinaryIO) -> Iterator[bytes]:
    file.seek(0)
    while chunk := file.read(limits.MEGABYTE):
        yield chunk


def detect_encoding(file: BinaryIO, name: str, asked: str | None) -> tuple[str, int]:
    """The encoding in which the whole file can be read, and its number of lines."""
    start = next(_chunks(file), b"")
    stated = next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)
    candidates = [stated or _known(asked) or _wide_without_mark(start) or "utf-8"]
    guessing = not stated and not asked and candidates == ["utf-8"]
    line = 1
    for encoding in candidates:
        lines, whole = _count_lines(file, encoding, name)
        if whole:
            return encoding, lines
        line = max(line, lines)
        if guessing and encoding == "utf-8":
            candidates += _likeliest_legacy(file)
    raise InputError(
        f"{name}, line {line}: the text is not {asked or stated or 'in an encoding that we know'}. "
        "Save the file as UTF-8, or name its encoding with --encoding."
    )


def _known(encoding: str | None) -> str | None:
    try:
        if encoding:
            "".encode(encoding)
            codecs.getincrementaldecoder(encoding)
    except (LookupError, ValueError):
        raise InputError(f"--encoding: {quoted(str(encoding))} is no known encoding.") from None
    return encoding


def _wide_without_mark(start: bytes) -> str | None:
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    return None


def _count_lines(file: BinaryIO, encoding: str, name: str) -> tuple[int, bool]:
    """The lines that could be decoded, and whether that was all of them."""
    decoder, lines, unfinished = codecs.getincrementaldecoder(encoding)(), 1, ""
    try:
        for chunk in _chunks(file):
            text = unfinished + decoder.decode(chunk)
            pieces = text.split("\n" if "\n" in text else "\r")
            if max(map(len, pieces)) > limits.CELL_LENGTH:
                _refuse_long_lines(pieces, name, lines)
            lines, unfinished = lines + len(pieces) - 1, pieces[-1]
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
        if max(map(len, re.split(r"[\t;,|\r]", line))) > limits.CELL_LENGTH:
            raise InputError(
                f"{name}, line {number}: a cell has more than the limit of "
                f"{limits.CELL_LENGTH:,} characters."
            )


def _likeliest_legacy(file: BinaryIO) -> list[str]:
    """An order has too few non-ASCII bytes for a statistical detector, so this asks only
    which of three code pages turns them into everyday characters."""
    sample = b""
    for chunk in _chunks(file):
        if not chunk.isascii():
            sample += b"\n".join(_NON_ASCII_LINE.findall(chunk))
        if len(sample) > _SAMPLE_BYTES:
            break

    def everyday_share(encoding: str) -> float:
        runs = _NON_ASCII_RUN.findall(sample[:_SAMPLE_BYTES].decode(encoding, "replace"))
        everyday = sum(_is_everyday(char, run, encoding) for run in runs for char in run)
        return everyday / max(sum(map(len, runs)), 1)

    return sorted(LEGACY_NAMES, key=everyday_share, reverse=True)


def _is_everyday(character: str, run: str, encoding: str) -> float:
    if encoding == "cp1252":
        # Accented letters stand among plain ones; a run of them is a misread Asian word.
        return bool(_WESTERN.match(character)) * (1 if len(run) == 1 else 0.9 * (len(run) < 4))
    try:
        code = character.encode("gb2312" if encoding == "gb18030" else encoding)
    except UnicodeEncodeError:
        return 0
    if encoding == "cp932":
        half_width_kana = len(code) == 1 and "\uff66" <= character <= "\uff9f"
        return 0.7 if half_width_kana else len(code) == 2 and code[0] <= 0x98
    return code[0] <= 0xA3 or 0xB0 <= code[0] <= 0xD7
