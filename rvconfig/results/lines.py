"""The result for one line of a file."""

from pydantic import Field

from rvconfig.results.questions import Question
from rvconfig.results.verdicts import Result


def _absent(value: object) -> bool:
    return not value


class LineResult(Result):
    """The answer for one line of a file. `row` is numbered as a spreadsheet numbers it."""

    row: int
    quantity: int | None
    place: str = Field(default="", exclude_if=_absent)
    """Where to look in a file that shows no row numbers, such as "page 2"."""
    question: Question | None = Field(default=None, exclude_if=_absent)
    """What must be settled before the line can go out."""
