"""Our own order file and workbook as tables. Their layout is known, so nothing is guessed."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from rvconfig.base.cells import Cells, text_at
from rvconfig.errors import InputError
from rvconfig.forms import order_sheet as own
from rvconfig.orders.order import Order, OrderKind
from rvconfig.reading.application_files import ApplicationFiles
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.lines.row_policy import Settled
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.source import Reading
from rvconfig.reading.table.code_columns import CodeColumns
from rvconfig.reading.table.header import Header
from rvconfig.reading.table.layout import Layout
from rvconfig.reading.table.quantity_columns import QuantityColumns
from rvconfig.results.summary import Evidence
from rvconfig.saved.mistakes import problems

_USES = {
    own.LINE: "line number",
    own.DELIVERY: "delivery",
    own.REMARK: "remark",
    own.OTHER_CELLS: "other cells",
}


def parse_order(content: Mapping[str, Any], name: str, files: ApplicationFiles) -> Order:
    if isinstance(version := content.get("format"), int) and version > 1:
        raise InputError(f"{name} has a format that this version cannot read; upgrade rvconfig.")
    lines = content.get("lines")
    if isinstance(lines, list):
        lines = [
            {**line, "application": files.load(line["application"], f"{name}, line {number}")}
            if isinstance(line, dict) and isinstance(line.get("application"), str)
            else line
            for number, line in enumerate(lines, 1)
        ]
        content = {**content, "lines": lines}
    try:
        return Order.model_validate(content)
    except ValidationError as error:
        raise InputError(f"{name}: {problems(error)}") from None


def _evidence(kind: OrderKind, options: ReadOptions) -> Evidence:
    if kind == "order" or options.as_order:
        return Evidence(kind="list", kind_evidence="It is one of our own files.")
    return Evidence(kind=kind, kind_evidence="It was saved as one.")


def order_table(
    known: Recognizer, order: Order, options: ReadOptions, name: str, files: ApplicationFiles
) -> Reading:
    rows: list[Cells] = [
        [
            line.code,
            "" if line.quantity is None else line.quantity,
            line.remark,
            str(line.delivery_date or ""),
            line.other_cells,
        ]
        for line in order.lines
    ]
    titles = ["code", "quantity", "remark", "delivery_date"]
    if any(line.other_cells for line in order.lines):
        titles.append("other_cells")
    rows = [cells[: len(titles)] for cells in rows]
    uses = {2: "remark", 3: "delivery", 4: "other cells"}
    layout = Layout(
        Header(titles=titles),
        CodeColumns((0,), {}),
        QuantityColumns((1,)),
        len(titles),
        uses=uses,
        is_own=True,
        is_stored=True,
    )
    sample = Sample(DocumentPart(name, rows), known, Settled(options))
    return Reading(
        name,
        Arrangement(sample, options, name, layout),
        files,
        _evidence(order.kind, options),
        details=order,
        record_of=lambda row, _: {"application": order.lines[row - 1].application},
    )


def workbook_table(
    known: Recognizer, document: Document, options: ReadOptions, name: str, files: ApplicationFiles
) -> Reading | None:
    """None for anyone else's file, and for ours if its header is gone or another sheet is named."""
    # In a mail, a workbook's sheets are named "order.xlsx/Order".
    books = [
        part.name.removesuffix(own.RECORD_SHEET)
        for part in document.parts
        if part.name.rpartition("/")[2] == own.RECORD_SHEET
    ]
    book = books[0] if len(books) == 1 else ""
    sheets = {
        part.name.removeprefix(book): part for part in document.parts if part.name.startswith(book)
    }
    others = [
        Sample(part, known, Settled(options))
        for part in document.parts
        if not part.name.startswith(book)
    ]
    if not options.sheet and (document.unread or any(sample.has_own_gears for sample in others)):
        return None
    if not {own.ORDER_SHEET, own.RECORD_SHEET} <= sheets.keys() or options.sheet not in (
        None,
        book + own.ORDER_SHEET,
    ):
        return None
    # Every order file comes past here, and few of them have forms.
    from rvconfig.forms.returned.order_workbook import returned_forms, stored_details

    forms = returned_forms(sheets, name)
    sheet, records = sheets[own.ORDER_SHEET], forms.records
    headed = ((n, c) for n, c in enumerate(sheet, 1) if own.CODE in c and own.QUANTITY in c)
    row, cells = next(headed, (0, []))
    if not row:
        return None
    titles = [str(cell) for cell in cells]
    layout = Layout(
        Header({row: cells}, titles),
        CodeColumns((titles.index(own.CODE),), {}),
        QuantityColumns((titles.index(own.QUANTITY),)),
        len(titles),
        first_row=row + 1,
        uses={index: _USES[title] for index, title in enumerate(titles) if title in _USES},
        is_own=True,
        notices=[*document.notices, *forms.notices],
    )
    return Reading(
        name,
        Arrangement(Sample(sheet, known, Settled(options)), options, name, layout),
        files,
        _evidence("enquiry" if own.is_headed_as_enquiry(sheet.rows[0]) else "order", options),
        stored_details(sheet, row, name),
        record_of=lambda _, cells: records.get(text_at(cells, layout.column("line number")), {}),
    )
