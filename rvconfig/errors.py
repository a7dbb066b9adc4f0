"""Every error that the package raises on purpose. Each message is fit to show to a user."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rvconfig.base.wording import counted, quoted
from rvconfig.results import Result

if TYPE_CHECKING:
    from rvconfig.results.lines import LineResult
    from rvconfig.results.questions import Question
    from rvconfig.results.table_view import TableView


class RvconfigError(ValueError):
    """The root of the package's errors."""


class InputError(RvconfigError):
    """A file, application or argument cannot be used; the message names cause and place."""


class QuestionError(InputError):
    """A file cannot be read for certain until a person answers these questions."""

    def __init__(self, questions: Sequence[Question], view: TableView | None = None) -> None:
        super().__init__(questions, view)
        self.questions, self.view = tuple(questions), view

    def __str__(self) -> str:
        return " ".join(map(str, self.questions))


class NotFoundError(InputError):
    """A desk has no such order, batch or lesson."""


class StaleError(InputError):
    """A desk's order has changed since the version that an edit was made on."""


class CatalogError(RvconfigError):
    """A catalog table or rule file has a mistake; the message names file and line."""


class InvalidCodeError(RvconfigError):
    """A code cannot be ordered as written."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"{quoted(self.result.input)} is {self.result.verdict}: {self.result.reason}"


class OrderError(RvconfigError):
    """Some lines stop the order from being written."""

    def __init__(self, lines: Sequence[LineResult], remedy: str) -> None:
        super().__init__(lines, remedy)
        self.lines = tuple(lines)
        self.remedy = remedy

    def __str__(self) -> str:
        return f"Nothing written: {counted(len(self.lines), 'line')} cannot go out. {self.remedy}"
