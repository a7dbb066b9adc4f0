"""Keep a customer's text as text in CSV, XML and workbooks."""

import csv
import io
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
    text = visible(cell)
    return f"'{text}" if looks_like_formula(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def csv_liner(delimiter: str = ",") -> Callable[[Sequence[object]], str]:
    """Makes the function that turns cells into one line of CSV, without its line end."""
    formula_start = re.compile(re.escape(delimiter) + r"[ =+\-@＝＋－＠]").search

    def line(cells: Sequence[object]) -> str:
        # Most rows need no quoting or escaping, and testing the joined row is quicker than
        # testing each cell.
        try:
            text = delimiter.join(cells)  # type: ignore[arg-type]
        except TypeError:
            text = delimiter.join(["" if cell is None else str(cell) for cell in cells])
        if (
            text.replace(delimiter, "").isprintable()
            and '"' not in text
            and text.count(delimiter) < len(cells)
            and not formula_start(delimiter + text)
        ):
            return text
        csv.writer(written := io.StringIO(), delimiter=delimiter).writerow(map(csv_cell, cells))
        return written.getvalue().removesuffix(LINE_END)

    return line


def write_csv(file: BinaryIO, lines: Iterable[str], mark: bool = False) -> None:
    """Excel needs the byte-order `mark` to read UTF-8."""
    file.write(b"\xef\xbb\xbf" * mark)
    remaining = iter(lines)
    while batch := list(islice(remaining, 256)):
        file.write(LINE_END.join([*batch, ""]).encode())
