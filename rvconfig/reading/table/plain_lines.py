"""Find the rows that are plainly lines: a code alone, a certain quantity and nothing to remark on.

Nearly every row of a long table is one. They are found a column at a time, with `map` in place of
a loop, because a step of Python for each row would take longer than reading the file.
"""

from collections.abc import Iterable, Iterator, Set
from itertools import compress, count, repeat
from operator import eq, itemgetter, ne
from typing import NamedTuple

from rvconfig.base.cells import Cell, Cells
from rvconfig.base.memo import Memo
from rvconfig.orders.source import SourceRow
from rvconfig.reading.lines.recognizer import Likeness
from rvconfig.reading.table.items import ItemReader


class PlainBlock(NamedTuple):
    lines: list[SourceRow]
    """Each row as the line that it is, if it is plain."""
    others: list[int]
    """The indexes of the rows that are not, in order, and last the number of rows."""


class PlainLines:
    def __init__(self, items: ItemReader) -> None:
        self._items, layout = items, items.layout
        self._lacks_code: Memo[Cell, bool] = Memo(lambda cell: not self._is_code_alone(cell))
        self._has_any = (
            len(layout.code.all) == 1
            and len(layout.quantity.indexes) < 2
            and not (items.has_totals or layout.columns("level"))
            and layout.width == (len(layout.header.titles) or layout.usual_width)
        )

    def _is_code_alone(self, cell: Cell) -> bool:
        """Most codes are written as the catalog writes them, and need not be searched for."""
        known = self._items.known
        return isinstance(cell, str) and (
            known.products.catalog.is_canonical(cell) or known.likeness[cell] is Likeness.ALONE
        )

    def among(self, block: list[Cells], first: int, special: Set[int]) -> PlainBlock:
        """`first` is the number of the first row. No row with a `special` number is plain."""
        items, layout = self._items, self._items.layout
        if not self._has_any:
            return PlainBlock([], list(range(len(block) + 1)))
        rows, others = block.copy(), set[int]()

        def rule_out(indexes: Iterable[int]) -> None:
            """A blank row stands in for each, so that the later tests pass it quickly."""
            for at in list(indexes):
                others.add(at)
                rows[at] = [""] * layout.width

        def column(index: int) -> Cells:
            return list(map(itemgetter(index), rows))

        rule_out(number - first for number in special)
        rule_out(_where(map(ne, map(len, rows), repeat(layout.width))))
        codes = column(layout.code.joined[0])
        rule_out(_where(map(self._lacks_code.__getitem__, codes)))
        # The same code as in the row above may be a subtotal.
        rule_out(at + 1 for at in _where(map(eq, codes, codes[1:])))
        quantities = [items.without_column] * len(rows)
        for index in layout.quantity.indexes:
            quantities = list(map(items.quantity.__getitem__, column(index)))
        rule_out(_where(map(itemgetter(1), quantities)))
        for index, note_of in items.notes:
            rule_out(_where(map(note_of.__getitem__, column(index))))
            if index == items.spill_column:
                rule_out(_where(map(str.isdecimal, map(str, column(index)))))

        counts = map(itemgetter(0), quantities)
        values = zip(count(first), block, repeat(None), codes, counts, repeat(None))
        # tuple.__new__ takes a third of the time that SourceRow() does.
        lines = list(map(tuple.__new__, repeat(SourceRow), values))
        return PlainBlock(lines, [*sorted(others), len(block)])


def _where(flags: Iterable[object]) -> Iterator[int]:
    return compress(count(), flags)
