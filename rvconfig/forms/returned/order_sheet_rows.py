"""The Order sheet of our own workbook, as the forms beside it need to know and amend it."""

from rvconfig.base import limits
from rvconfig.base.cells import Cells, text_at
from rvconfig.forms import order_sheet as own
from rvconfig.forms.returned.sheet import ReturnedSheet

_PAIR = 3
"""The columns that a label and its value take above the table."""


def details_in(rows: list[Cells]) -> dict[str, str]:
    """By the keys of OrderDetails. A later value replaces an earlier one."""
    keys = {label: key for key, label in own.DETAIL_LABELS.items()}
    return {
        key: value
        for cells in rows
        for column in range(0, len(cells), _PAIR)
        if (key := keys.get(text_at(cells, column))) and (value := text_at(cells, column + 2))
    }


class OrderSheetRows:
    """What is amended here is in the sheet's rows from then on."""

    def __init__(self, sheet: ReturnedSheet) -> None:
        self._rows = sheet.rows = list(sheet)
        headed = (n for n, row in enumerate(self._rows) if own.CODE in row and own.QUANTITY in row)
        self._header_at = next(headed, 0)
        self._header = self._rows[self._header_at] if self._rows else []
        self.details = details_in(self._rows[: self._header_at])
        self.lines: dict[str, list[int]] = {}
        """By a line's number, the indexes of its rows: more than one if it was copied."""
        for index in range(self._header_at + 1, len(self._rows)):
            if number := self._text(index, own.LINE):
                self.lines.setdefault(number, []).append(index)

    def _text(self, index: int, title: str) -> str:
        column = self._header.index(title) if title in self._header else None
        return text_at(self._rows[index], column)

    def texts(self, numbers: list[str], title: str) -> list[str]:
        """What a column holds for these lines."""
        return [self._text(at, title) for number in numbers for at in self.lines.get(number, ())]

    def add_remark(self, numbers: list[str], remark: str) -> bool:
        """False if the sheet has lost its column of remarks."""
        if own.REMARK not in self._header:
            return False
        column = self._header.index(own.REMARK)
        for index in (at for number in numbers for at in self.lines.get(number, ())):
            earlier = self._text(index, own.REMARK)
            if remark not in earlier.split("; ") and not earlier.endswith(f"; {remark}"):
                cells = self._padded(index, column + 1)
                cells[column] = "; ".join(filter(None, [earlier, remark]))[: limits.CELL_LENGTH]
        return True

    def set_detail(self, key: str, value: str) -> bool:
        """Adds it to the row above the table, so that no row changes its number."""
        if not self._header_at:
            return False
        above = self._header_at - 1
        cells = self._padded(above, -(-len(self._rows[above]) // _PAIR) * _PAIR)
        cells += [own.DETAIL_LABELS[key], "", value]
        self.details[key] = value
        return True

    def _padded(self, index: int, width: int) -> Cells:
        self._rows[index] = [*self._rows[index], *[""] * (width - len(self._rows[index]))]
        return self._rows[index]
