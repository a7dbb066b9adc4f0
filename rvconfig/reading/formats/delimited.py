"""CSV, TSV and plain lists as a grid, read as a stream."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import BinaryIO, cast

from rvconfig import limits
from rvconfig.cells import Cells
from rvconfig.errors import InputError
from rvconfig.reading.formats.encodings import LEGACY_NAMES, detect_encoding
from rvconfig.reading.grid import Grid

_DELIMITERS = ("\t", ";", ",", "|")
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w\s"]|\t)"?[\t;,]*\s*$', re.IGNORECASE)
_SAMPLE_LINES = 200
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


class _Borrowed(io.TextIOWrapper):
    def close(self) -> None:
        """Leave the file open for the next pass."""


def text_grid(
    file: BinaryIO,
    name: str,
    encoding: str | None,
    is_whole_code: Callable[[str], bool],
    notices: list[str],
) -> Grid:
    asked = encoding
    encoding, line_count = detect_encoding(file, name, asked)
    if encoding in LEGACY_NAMES and not asked:
        notices.append(f"Read as {LEGACY_NAMES[encoding]}; --encoding sets another encoding.")

    def lines() -> Iterator[str]:
        file.seek(0)
        return _Borrowed(file, encoding=encoding, newline="")

    sample = [
        line[: limits.CELL_LENGTH] for line in islice(filter(str.strip, lines()), _SAMPLE_LINES)
    ]
    _refuse_other_formats("".join(sample[:20]), name)
    stated = _SEPARATOR_LINE.match(sample[0]) if sample else None
    delimiter = stated[1] if stated else _delimiter(sample, is_whole_code)

    def rows() -> Iterator[Cells]:
        stream = lines()
        if stated:
            # A spreadsheet does not show the sep= line, so it has no row number.
            next(filter(str.strip, stream))
        if not delimiter:
            return ([line.rstrip("\r\n")] for line in stream)
        return cast(Iterator[Cells], _csv_rows(stream, delimiter, name, is_whole_code))

    return Grid(name, rows, line_count, delimiter=delimiter)


def _csv_rows(
    lines: Iterator[str], delimiter: str, name: str, is_whole_code: Callable[[str], bool]
) -> Iterator[list[str]]:
    reader, done = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 0
    cause = "a quotation mark opens a cell that runs on into the next rows"
    try:
        for cells in reader:
            done += 1
            if reader.line_num != done:
                # A cell may have several lines, but one that holds rows has lost its closing quote.
                inside = (
                    line for cell in cells for line in cell.splitlines()[1:] if delimiter in line
                )
                if any(
                    is_whole_code(part.strip('" '))
                    for line in inside
                    for part in line.split(delimiter)
                ):
                    raise InputError(f"{name}, line {done}: {cause}.")
                done = reader.line_num
            yield cells
    except csv.Error:
        raise InputError(f"{name}, line {done + 1}: {cause}.") from None


def _refuse_other_formats(start: str, name: str) -> None:
    if start.startswith("%PDF") or len(_BINARY.findall(start)) > max(len(start) / 20, 4):
        raise InputError(f"{name} is damaged, or is no text file and no xlsx, xls or ods workbook.")
    if start.lstrip().lower().startswith(("<?xml", "<html", "<!doctype", "<table", "{\\rtf")):
        raise InputError(f"{name} is a web page or a document; save it as xlsx or CSV.")


def _delimiter(sample: list[str], is_whole_code: Callable[[str], bool]) -> str:
    """The one that leaves most codes whole: a comma may be a ratio's decimal mark."""

    def merit(delimiter: str) -> tuple[int, int]:
        if not delimiter:
            return sum(is_whole_code(line.strip()) for line in sample), 0
        rows = [next(csv.reader([line.strip("\r\n")], delimiter=delimiter), []) for line in sample]
        whole = sum(any(is_whole_code(cell.strip()) for cell in row) for row in rows)
        return whole, sum(len(row) > 1 for row in rows)

    return max(("", *_DELIMITERS), key=merit)
