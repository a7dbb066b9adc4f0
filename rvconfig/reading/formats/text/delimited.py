"""CSV, TSV and plain lists as a part, read as a stream."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO, NamedTuple, cast

from rvconfig.base import limits
from rvconfig.base.cells import Cells
from rvconfig.errors import InputError, QuestionError
from rvconfig.reading.document import DocumentPart
from rvconfig.reading.formats.text.encodings import detect_encoding
from rvconfig.reading.options import ReadOptions
from rvconfig.results.questions import Answer, Question

_BLOCK_ROWS = 512
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w\s"]|\t)"?[\t;,]*\s*$', re.IGNORECASE)
_SAMPLE_LINES = 200
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


class TextJudge(NamedTuple):
    """What only the table reader can tell, because it knows codes and headers."""

    delimiter: Callable[[Sequence[str]], str]
    """Of these lines; empty for running text or a plain list."""
    is_row: Callable[[Sequence[str]], bool]
    """Whether these cells are an order line."""


class _Borrowed(io.TextIOWrapper):
    def close(self) -> None:
        """Leave the file open for the next pass."""


def text_part(
    file: BinaryIO,
    name: str,
    options: ReadOptions,
    judge: TextJudge,
    notices: list[str],
) -> DocumentPart:
    encoding, line_count = detect_encoding(file, name, options.encoding, notices)

    def lines() -> Iterator[str]:
        file.seek(0)
        return _Borrowed(file, encoding=encoding, newline="")

    sample = [
        line[: limits.CELL_LENGTH] for line in islice(filter(str.strip, lines()), _SAMPLE_LINES)
    ]
    _refuse_other_formats("".join(sample[:20]), name)
    stated = _SEPARATOR_LINE.match(sample[0]) if sample else None
    delimiter = stated[1] if stated else judge.delimiter(sample)

    def rows() -> Iterator[Cells]:
        stream = lines()
        if stated:
            # A spreadsheet does not show the sep= line, so it has no row number.
            next(filter(str.strip, stream))
        if not delimiter:
            return ([line.rstrip("\r\n")] for line in stream)
        return cast(
            Iterator[Cells],
            chain.from_iterable(
                _csv_rows(stream, delimiter, name, judge, options.quotes != "text")
            ),
        )

    return DocumentPart(name, stream=rows, streamed_rows=line_count, delimiter=delimiter)


def _csv_rows(
    lines: Iterator[str], delimiter: str, name: str, judge: TextJudge, quoting: bool
) -> Iterator[list[list[str]]]:
    rows = csv.reader(
        lines,
        delimiter=delimiter,
        skipinitialspace=True,
        quoting=csv.QUOTE_MINIMAL if quoting else csv.QUOTE_NONE,
    )
    done = 0
    try:
        # In blocks, because a step of Python for each row would be a tenth of all the work.
        while block := list(islice(rows, _BLOCK_ROWS)):
            # Only a cell with several lines, or one that is never closed, can have swallowed a row.
            is_last = len(block) < _BLOCK_ROWS
            for number, cells in (
                enumerate(block, done + 1) if rows.line_num != done + len(block) or is_last else ()
            ):
                if any(_holds_row(cell, delimiter, judge) for cell in cells):
                    raise _open_quote(name, number)
            done = rows.line_num
            yield block
    except csv.Error:
        raise _open_quote(name, rows.line_num) from None


def _holds_row(cell: str, delimiter: str, judge: TextJudge) -> bool:
    """A cell may have several lines, but one that holds a row has lost its closing quote."""
    if "\n" not in cell and "\r" not in cell:
        return False
    return any(
        judge.is_row([part.strip('" ') for part in line.split(delimiter)])
        for line in cell.splitlines()
        if delimiter in line
    )


def _open_quote(name: str, line: int) -> QuestionError:
    choice = Answer(label="Read quotation marks as plain characters", option="quotes", value="text")
    cause = "A quotation mark opens a cell that runs on into the next rows."
    return QuestionError(
        [
            Question(
                rule="text.quote",
                cause=cause,
                place=f"{name}, near line {line}",
                option="quotes",
                choices=(choice,),
            )
        ]
    )


def _refuse_other_formats(start: str, name: str) -> None:
    if start.startswith("%PDF") or len(_BINARY.findall(start)) > max(len(start) / 20, 4):
        raise InputError(f"{name} is damaged, or is no text file and no xlsx, xls or ods workbook.")
    if start.lstrip().lower().startswith(("<?xml", "<html", "<!doctype", "<table", "{\\rtf")):
        raise InputError(f"{name} is a web page or a document; save it as xlsx or CSV.")
