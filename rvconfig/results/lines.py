"""The result for one line of a file."""

from rvconfig.results.verdicts import Result


class LineResult(Result):
    """The answer for one line of a file. `row` is numbered as a spreadsheet numbers it."""

    row: int
    quantity: int | None
