"""A checked order, and what can be written from it."""

from __future__ import annotations

import io
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from rvconfig.api.paths import PathName, paths_among
from rvconfig.base.wording import either, quoted
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.errors import InputError
from rvconfig.results import VERDICTS
from rvconfig.saved.text_files import naming

if TYPE_CHECKING:
    from rvconfig.orders.lines import CheckedLines
    from rvconfig.orders.order import Order
    from rvconfig.results.lines import LineResult
    from rvconfig.results.summary import Summary
    from rvconfig.writing.erp.import_files import Export

ExportFormat = Literal["csv", "odoo", "odoo-sales", "erpnext", "erpnext-sales", "ubl"]
Paper = Literal["a4", "letter"]
PAPERS = get_args(Paper)


class CheckedOrder:
    """A whole order, checked once, from which any output can be written."""

    def __init__(self, products: ProductRange, order: CheckedLines, inputs: list[Path]) -> None:
        self._products, self._order, self._inputs = products, order, inputs + order.inputs
        self._notes: dict[tuple[str, bool], tuple[str, ...]] = {}
        """Of the outputs that were built, so that asking for their notes builds none again."""

    @property
    def results(self) -> tuple[LineResult, ...]:
        return tuple(line.result for line in self._order.lines)

    @property
    def summary(self) -> Summary:
        return self._order.summary

    @property
    def order(self) -> Order:
        """With `unattended`, it must be proved, since an Order does not show whether it was."""
        self._order.refuse_if_unproved()
        return self._order.as_order()

    def reply(self) -> str:
        """The mail that asks the customer what the order leaves open, one question a line."""
        from rvconfig.orders.reply import reply_text

        return reply_text(self._products, self.results, self._order.details, self.summary.kind)

    def sheet_content(
        self, *, draft: bool = False, template: PathName | None = None, paper: Paper = "a4"
    ) -> bytes:
        """The workbook. Raises OrderError for invalid or incomplete lines, unless `draft`."""
        from rvconfig.writing.outgoing import outgoing
        from rvconfig.writing.workbook.order_workbook import write_workbook
        from rvconfig.writing.workbook.template import fill_template

        require_known("paper", paper, PAPERS)
        self._order.refuse_if_in_doubt(may_be_enquiry=True)
        remedy = "Correct them, or ask for a draft (--draft)."
        order = outgoing(
            self._products,
            self._order,
            VERDICTS if draft else ("valid", "review"),
            remedy,
            is_enquiry=self.summary.kind == "enquiry",
        )
        file = io.BytesIO()
        # openpyxl keeps each sheet in a temporary file.
        with naming("write", "the workbook"):
            if template:
                fill_template(order, Path(template), file)
                left_out: tuple[str, ...] = ()
            else:
                left_out = write_workbook(order, file, paper).notes
        self._notes["sheet", bool(template)] = (*left_out, *order.date_notes())
        return file.getvalue()

    def sheet_notes(self, *, template: PathName | None = None) -> tuple[str, ...]:
        """Says if today's date fills a missing one, and which sheets a long order goes without."""
        from rvconfig.writing.outgoing import outgoing
        from rvconfig.writing.workbook.sheet_plan import plan_sheets

        if (notes := self._notes.get(("sheet", bool(template)))) is not None:
            return notes
        order = outgoing(self._products, self._order, VERDICTS, "")
        return (*(() if template else plan_sheets(order).notes), *order.date_notes())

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
        return self._export(to, accept_review).files

    def export_notes(self, to: ExportFormat, *, accept_review: bool = False) -> tuple[str, ...]:
        """What a person should know before importing those files."""
        notes = self._notes.get((to, accept_review)) if to in get_args(ExportFormat) else None
        return self._export(to, accept_review).notes if notes is None else notes

    def _export(self, to: ExportFormat, accept_review: bool) -> Export:
        from rvconfig.writing.erp.exports import export_order
        from rvconfig.writing.outgoing import outgoing

        require_known("export format", to, get_args(ExportFormat))
        self._order.refuse_if_in_doubt()
        verdicts, remedies = self.summary.verdicts, []
        if verdicts["invalid"] or verdicts["incomplete"]:
            remedies.append("Correct the invalid and incomplete lines.")
        if verdicts["review"] and not accept_review:
            remedies.append("Confirm the review lines, then accept them (--accept-review).")
        accepted = ("valid", "review") if accept_review else ("valid",)
        order = outgoing(self._products, self._order, accepted, " ".join(remedies))
        export = export_order(to, order)
        self._notes[to, accept_review] = export.notes
        return export

    def export(self, to: ExportFormat, out: PathName, *, accept_review: bool = False) -> list[Path]:
        """Write the files of an ERP import, and return their paths."""
        from rvconfig.writing.erp.exports import write_export

        files = self.export_content(to, accept_review=accept_review)
        return write_export(files, Path(out), self._inputs, self._products.own_folders)


def require_known(kind: str, value: str, known: Iterable[str]) -> None:
    if value not in known:
        raise InputError(f"Unknown {kind} {quoted(str(value))}; use {either(known)}.")
