"""Two orders in one file are never merged unasked."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from rvconfig.base.wording import all_of, quoted
from rvconfig.orders.question_list import row_list
from rvconfig.orders.source import SourceRow
from rvconfig.reading.document import DocumentPart
from rvconfig.results.questions import Answer, Question

_MOST_ORDERS = 200


def several_orders(
    part: DocumentPart, rows: Sequence[SourceRow], numbers: dict[int, str], name: str
) -> Question | None:
    """`numbers` has an order's number by each row that states one, a line's row included."""
    lines = [row.number for row in rows if not row.skipped or row.skipped == "other goods"]
    owners: dict[int, str] = {}
    current = next(iter(numbers.values()), "")
    for row in sorted({*numbers, *lines}):
        current = owners[row] = numbers.get(row, current)
    runs = [(owner, [*own]) for owner, own in groupby(lines, owners.__getitem__)]
    orders = list(dict.fromkeys(owner for owner, _ in runs))
    if len(orders) < 2:
        return None
    if len(runs) == len(orders):
        starts = [
            _start(
                part,
                rows,
                before[-1],
                min(r for r in owners if r > before[-1] and owners[r] == owner),
            )
            for (_, before), (owner, _) in pairwise(runs)
        ]
        ends = [*(str(start - 1) for start in starts), ""]
        options = [("rows", f"{a}-{b}") for a, b in zip([1, *starts], ends, strict=True)]
    else:
        options = [
            ("skip_rows", row_list(line for line in lines if owners[line] != order))
            for order in orders[:_MOST_ORDERS]
        ]
    choices = [
        Answer(label=f"Order {quoted(order)}", option=option, value=value)
        for order, (option, value) in zip(orders[:_MOST_ORDERS], options, strict=False)
    ]
    choices.append(Answer(label="Read them all as one order", option="rows", value="1-"))
    listed = f": {all_of(map(quoted, orders))}" if len(orders) < 6 else ""
    return Question(
        rule="document.several",
        cause=f"It holds {len(orders):,} orders{listed}.",
        place=name,
        option=choices[0].option,
        choices=tuple(choices),
    )


def _start(part: DocumentPart, rows: Sequence[SourceRow], last_line: int, numbered: int) -> int:
    """An order starts with its page, or else after the totals of the one before."""
    between = [row for row in rows if last_line < row.number <= numbered]
    page = part.places.get(numbered)
    if page != part.places.get(last_line):
        return next(row.number for row in between if part.places.get(row.number) == page)
    totals = [row.number for row in between[:-1] if row.skipped in ("total", "empty")]
    return max(totals, default=last_line) + 1
