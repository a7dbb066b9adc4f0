"""Keep a customer's text as text in CSV, XML and workbooks."""

import csv
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import BinaryIO

LINE_END = "\r\n"
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?")


def visible(text: str) -> str:
    """XML cannot hold control characters; each becomes its Unicode picture, such as ␇."""
    return _CONTROL.sub(lambda c: chr(0x2400 + ord(c[0])) if c[0] < " " else "\ufffd", text)


def looks_like_formula(text: str) -> bool:
    return bool(_FORMULA_START.match(text))


def csv_cell(cell: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    if not isinstance(cell, str):
        return cell
    if cell.isprintable() and cell[:1].isalnum():
        return cell
    text = visible(cell)
    return f"'{text}" if looks_like_formula(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def csv_lines(rows: Sequence[Sequence[object]], delimiter: str = ",") -> list[str]:
    """Each row as a line of CSV, without its line end."""
    try:
        lines = list(map(delimiter.join, rows))  # type: ignore[arg-type]
    except TypeError:
        lines = [
            delimiter.join(["" if cell is None else str(cell) for cell in row]) for row in rows
        ]
    # Most rows need no quoting or escaping, and one test of them all is quicker than one a cell.
    text = delimiter + delimiter.join(lines)
    if (
        '"' not in text
        and text.count(delimiter) == sum(map(len, rows))
        and (text if delimiter.isprintable() else text.replace(delimiter, "")).isprintable()
        and not re.search(re.escape(delimiter) + r"[ =+\-@＝＋－＠]", text)
    ):
        return lines
    # The empty last cell keeps a row of one empty cell from being written as "".
    writerow, end = csv.writer(_Echo(), delimiter=delimiter).writerow, -len(delimiter + LINE_END)
    return [writerow([*map(csv_cell, row), ""])[:end] if row else "" for row in rows]


class _Echo:
    """Makes `writerow` return the line."""

    def write(self, text: str) -> str:
        return text


def csv_liner(delimiter: str = ",") -> Callable[[Sequence[object]], str]:
    return lambda cells: csv_lines([cells], delimiter)[0]


def write_csv(file: BinaryIO, lines: Iterable[str], mark: bool = False) -> None:
    """Excel needs the byte-order `mark` to read UTF-8."""
    file.write(b"\xef\xbb\xbf" * mark)
    remaining = iter(lines)
    while batch := list(islice(remaining, 256)):
        file.write(LINE_END.join([*batch, ""]).encode())
