"""Fill a company's own xlsx form through its {{placeholders}}."""

import io
import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, BinaryIO

from openpyxl import Workbook, load_workbook
from openpyxl.cell import Cell
from openpyxl.worksheet.worksheet import Worksheet

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.errors import InputError
from rvconfig.saved.mistakes import unknown_name
from rvconfig.saved.office_files import refuse_unsafe
from rvconfig.saved.text_files import naming
from rvconfig.writing.outgoing import Outgoing, OutgoingLine, pieces
from rvconfig.writing.text import visible
from rvconfig.writing.workbook.printout import put, save
from rvconfig.writing.workbook.repeating_row import repeat_row

_PLACEHOLDER = re.compile(r"\{\{\s*(.*?)\s*\}\}")
_MARGINS = [pages + edge for pages in ("odd", "even", "first") for edge in ("Header", "Footer")]
_LINE = "line."


def _order_values(order: Outgoing) -> dict[str, Any]:
    return {
        **order.detail_values(),
        "status": " ".join(["DRAFT"] * order.is_draft + ["ENQUIRY"] * order.is_enquiry),
        "line_count": len(order.lines),
        "total_quantity": pieces(order.lines),
    }


def _line_values(order: Outgoing, line: OutgoingLine) -> dict[str, Any]:
    values = {
        "number": line.number,
        "code": line.code,
        "description": line.description,
        "quantity": line.quantity,
        "verdict": line.result.verdict,
        "reason": line.notes,
        "part_number": line.order_number,
        "included_parts": ", ".join(line.included),
        "item_number": line.item_number,
        "delivery_date": order.delivery_date(line),
        "remark": line.remark,
    }
    return {_LINE + key: value for key, value in values.items()}


def fill_template(order: Outgoing, template: Path, file: BinaryIO) -> None:
    book, values = _load(template), _order_values(order)
    lines = [values | _line_values(order, line) for line in order.lines]
    has_lines = False
    for sheet in book.worksheets:
        found = _placeholders(sheet)
        rows = sorted(
            {cell.row for cell, names in found if any(n.startswith(_LINE) for n in names)}
        )
        for cell, names in found:
            for name in names:
                if name not in lines[0]:
                    place = f"{template}, sheet {quoted(sheet.title)}, cell {cell.coordinate}"
                    raise InputError(f"{place}: {unknown_name('placeholder', name, lines[0])}")
        if len(rows) > 1:
            raise InputError(
                f"{template}, sheet {quoted(sheet.title)}: rows {rows[0]} and {rows[1]} both hold "
                "line placeholders; keep them in one row."
            )
        has_lines |= bool(rows)
        _fill_margins(sheet, values, template)
        if rows:
            repeat_row(book, sheet, rows[0], len(lines))
        for cell, _ in _placeholders(sheet):
            is_line = rows and 0 <= cell.row - rows[0] < len(lines)
            _fill(cell, lines[cell.row - rows[0]] if is_line else values)
    if not has_lines:
        raise InputError(f"{template} has no row for the lines; put {{{{line.code}}}} in a cell.")
    book.calculation.fullCalcOnLoad = True
    save(book, file)


def _load(template: Path) -> Workbook:
    with naming("read", template), template.open("rb") as source:
        data = source.read(limits.WORKBOOK_BYTES + 1)
    refuse_unsafe(data, str(template), limits.TEMPLATE_UNPACKED_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):
            return load_workbook(io.BytesIO(data), rich_text=True)
    except Exception:  # openpyxl has no one error for a broken workbook.
        raise InputError(f"{template} is damaged, or is no xlsx workbook.") from None


def _placeholders(sheet: Worksheet) -> list[tuple[Cell, list[str]]]:
    # Not iter_rows, which would create every empty cell up to the last used one.
    cells = [
        cell for cell in sheet._cells.values() if isinstance(cell, Cell) and cell.data_type == "s"
    ]
    return [(cell, names) for cell in cells if (names := _PLACEHOLDER.findall(str(cell.value)))]


def _fill_margins(sheet: Worksheet, values: Mapping[str, Any], template: Path) -> None:
    def text_of(found: re.Match[str]) -> str:
        if found[1] not in values:
            place = f"{template}, header or footer of sheet {quoted(sheet.title)}"
            raise InputError(f"{place}: {unknown_name('placeholder', found[1], values)}")
        # An ampersand starts a code there.
        return visible(str(values[found[1]] or ""))[:100].replace("&", "&&")

    for margin in _MARGINS:
        for side in ("left", "center", "right"):
            part = getattr(getattr(sheet, margin), side)
            part.text = part.text and _PLACEHOLDER.sub(text_of, part.text)


def _fill(cell: Cell, values: Mapping[str, Any]) -> None:
    """A placeholder alone in its cell keeps its type, so that totals and date formats work."""
    text = str(cell.value)
    if len(_PLACEHOLDER.findall(text)) == 1 and (alone := _PLACEHOLDER.fullmatch(text.strip())):
        put(cell, values[alone[1]])
    else:
        put(cell, _PLACEHOLDER.sub(lambda found: str(values[found[1]] or ""), text))
