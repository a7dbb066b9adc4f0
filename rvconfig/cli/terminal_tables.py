"""Columns of text for a terminal."""

from collections.abc import Sequence

from rvconfig.base.wording import printable


def print_table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print(printable(f"  {'  '.join(cells)}".rstrip()))
