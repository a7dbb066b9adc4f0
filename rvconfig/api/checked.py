"""A checked file and a checked order, and what can be written from them."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from rvconfig.documents import naming
from rvconfig.errors import InputError
from rvconfig.results import VERDICTS
from rvconfig.verdicts.knowledge import Knowledge
from rvconfig.wording import either, quoted

if TYPE_CHECKING:
    from rvconfig.reading.checking import CheckedLines, FileChecker, Summary
    from rvconfig.reading.order import Order
    from rvconfig.results import LineResult

PathName = str | os.PathLike[str]
ExportFormat = Literal["csv", "odoo", "erpnext", "ubl"]
Paper = Literal["a4", "letter"]


def paths_among(*sources: object) -> list[Path]:
    return [Path(source) for source in sources if isinstance(source, str | os.PathLike)]


class CheckedFile:
    """An open order file. Iterate for each line's result, or write the checked file."""

    def __init__(self, checker: FileChecker, inputs: list[Path]) -> None:
        self._checker, self._inputs = checker, inputs

    def __iter__(self) -> Iterator[LineResult]:
        return iter(self._checker)

    @property
    def summary(self) -> Summary:
        """Complete once every line has been read."""
        return self._checker.summary

    def write(self, out: PathName) -> None:
        """Write the file's own columns with the verdict columns added, as .csv or .xlsx."""
        from rvconfig.writing.checked_file import write_checked
        from rvconfig.writing.files import atomic_file, require_suffix

        require_suffix(path := Path(out), ".csv", ".xlsx")
        with atomic_file(path, self._inputs) as file:
            write_checked(self._checker, file, path.suffix.lower()[1:])

    def content(self, kind: Literal["csv", "xlsx"]) -> bytes:
        """What `write` would write."""
        from rvconfig.writing.checked_file import write_checked

        write_checked(self._checker, file := io.BytesIO(), kind)
        return file.getvalue()


class CheckedOrder:
    """A whole order, checked once, from which any output can be written."""

    def __init__(self, knowledge: Knowledge, order: CheckedLines, inputs: list[Path]) -> None:
        self._knowledge, self._order, self._inputs = knowledge, order, inputs + order.inputs

    @property
    def results(self) -> tuple[LineResult, ...]:
        return tuple(line.result for line in self._order.lines)

    @property
    def summary(self) -> Summary:
        return self._order.summary

    @property
    def order(self) -> Order:
        return self._order.as_order()

    def sheet_content(
        self, *, draft: bool = False, template: PathName | None = None, paper: Paper = "a4"
    ) -> bytes:
        """The workbook. Raises OrderError for invalid or incomplete lines, unless `draft`."""
        from rvconfig.writing.outgoing import outgoing
        from rvconfig.writing.template import fill_template
        from rvconfig.writing.workbook import write_workbook

        _require("paper", paper, ("a4", "letter"))
        remedy = "Correct them, or ask for a draft (--draft)."
        order = outgoing(self._knowledge, self._order, VERDICTS[: 4 if draft else 2], remedy)
        file = io.BytesIO()
        # openpyxl keeps each sheet in a temporary file.
        with naming("write", "the workbook"):
            if template:
                fill_template(order, Path(template), file)
            else:
                write_workbook(order, file, paper)
        return file.getvalue()

    def write_sheet(
        self,
        out: PathName,
        *,
        draft: bool = False,
        template: PathName | None = None,
        paper: Paper = "a4",
    ) -> None:
        from rvconfig.writing.files import atomic_file, require_suffix

        require_suffix(path := Path(out), ".xlsx")
        with atomic_file(path, self._inputs + paths_among(template)) as file:
            file.write(self.sheet_content(draft=draft, template=template, paper=paper))

    def export_content(self, to: ExportFormat, *, accept_review: bool = False) -> dict[str, bytes]:
        """The files by name, in import order. Raises OrderError for lines that may not go out."""
        from rvconfig.writing.exports import FORMATS
        from rvconfig.writing.outgoing import outgoing

        _require("export format", to, FORMATS)
        verdicts, remedies = self.summary.verdicts, []
        if verdicts["invalid"] or verdicts["incomplete"]:
            remedies.append("Correct the invalid and incomplete lines.")
        if verdicts["review"] and not accept_review:
            remedies.append("Confirm the review lines, then accept them (--accept-review).")
        accepted = VERDICTS[: 2 if accept_review else 1]
        return FORMATS[to](outgoing(self._knowledge, self._order, accepted, " ".join(remedies)))

    def export(self, to: ExportFormat, out: PathName, *, accept_review: bool = False) -> list[Path]:
        """Write the files of an ERP import, and return their paths."""
        from rvconfig.writing.exports import write_export

        files = self.export_content(to, accept_review=accept_review)
        return write_export(files, Path(out), self._inputs)


def _require(kind: str, value: str, known: Iterable[str]) -> None:
    if value not in known:
        raise InputError(f"Unknown {kind} {quoted(str(value))}; use {either(known)}.")
