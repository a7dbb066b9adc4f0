"""Keep a customer's text as text in CSV, XML and workbooks."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import BinaryIO

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?")
_SUSPECT = re.compile(r"[\x00-\x09\x0b-\x1f]|\n[\s=+\-@＝＋－＠]")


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


def csv_row(cells: Sequence[object]) -> Sequence[object]:
    """One search of the whole row spares a million harmless rows the look at each cell."""
    try:
        joined = "\n" + "\n".join(filter(None, cells))  # type: ignore[arg-type]
    except TypeError:
        joined = "\n" + "\n".join(cell for cell in cells if cell and isinstance(cell, str))
    return [csv_cell(cell) for cell in cells] if _SUSPECT.search(joined) else cells


def write_csv(
    file: BinaryIO, safe_rows: Iterable[Sequence[object]], delimiter: str = ",", mark: bool = False
) -> None:
    """Excel needs the byte-order `mark` to read UTF-8."""
    file.write(b"\xef\xbb\xbf" * mark)
    text = io.TextIOWrapper(file, encoding="utf-8", errors="replace", newline="")
    try:
        csv.writer(text, delimiter=delimiter).writerows(safe_rows)
    finally:
        text.detach()
