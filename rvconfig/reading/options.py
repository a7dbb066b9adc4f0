"""The options that say how to read a file."""

from typing import Literal

from pydantic import ConfigDict, Field

from rvconfig.results import Frozen


class ReadOptions(Frozen):
    """What settles an ambiguous file. A column is given by its letter or its header."""

    model_config = ConfigDict(extra="forbid")

    sheet: str | None = None
    rows: str | None = Field(None, pattern=r"^[1-9][0-9]{0,8}-([1-9][0-9]{0,8})?$")
    code_column: str | None = None
    quantity_column: str | None = None
    decimal_mark: Literal[".", ","] | None = None
    encoding: str | None = None

    def row_range(self) -> range:
        first, _, last = (self.rows or "1-").partition("-")
        return range(int(first), int(last or 10**9) + 1)
