"""A customer's file, open and being checked as a stream."""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from rvconfig.api.order_outputs import CheckedOrder
from rvconfig.api.paths import PathName
from rvconfig.errors import QuestionError

if TYPE_CHECKING:
    from rvconfig.orders.line_checker import LineChecker
    from rvconfig.results.lines import LineResult
    from rvconfig.results.summary import Summary
    from rvconfig.results.table_view import TableView


class CheckedFile:
    """An open order file. Iterate for each line's result, or write the checked file."""

    def __init__(self, checker: LineChecker, inputs: list[Path]) -> None:
        self._checker, self._inputs = checker, inputs

    def __iter__(self) -> Iterator[LineResult]:
        return iter(self._checker)

    @property
    def summary(self) -> Summary:
        """Complete once every line has been read."""
        return self._checker.summary

    def view(self) -> TableView:
        """Every row with what became of it. A QuestionError has the view so far."""
        from rvconfig.orders.viewing import Viewer

        viewer = Viewer(self._checker.source.shape.columns)
        try:
            for row, _, result in self._checker.rows():
                viewer.add(row, result)
        except QuestionError as error:
            raise QuestionError(error.questions, viewer.view()) from None
        return viewer.view()

    def checked_order(self) -> CheckedOrder:
        """What `check_order` gives for this file, without opening it again."""
        return CheckedOrder(self._checker.products, self._checker.checked_order(), self._inputs)

    def write(self, out: PathName) -> None:
        """Write the file's own columns with the verdict columns added, as .csv or .xlsx."""
        from rvconfig.writing.annotated_copy import write_annotated
        from rvconfig.writing.files import atomic_file, require_suffix

        require_suffix(path := Path(out), ".csv", ".xlsx")
        with atomic_file(path, self._inputs) as file:
            write_annotated(self._checker, file, path.suffix.lower()[1:])

    def content(self, kind: Literal["csv", "xlsx"]) -> bytes:
        """What `write` would write."""
        from rvconfig.writing.annotated_copy import write_annotated

        write_annotated(self._checker, file := io.BytesIO(), kind)
        return file.getvalue()
