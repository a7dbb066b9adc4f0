"""What reading a form needs of a sheet, whatever file the sheet came from."""

from collections.abc import Iterator
from typing import Protocol

from rvconfig.base.cells import Cells


class ReturnedSheet(Protocol):
    """A `DocumentPart` is one, and explains the fields."""

    name: str
    rows: list[Cells]
    wide: dict[tuple[int, int], int]
    struck: dict[int, dict[int, str]]
    comments: dict[int, dict[int, str]]

    def __iter__(self) -> Iterator[Cells]: ...
