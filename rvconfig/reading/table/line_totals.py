"""Hold quantity × price against the line's printed total, which catches a misread quantity."""

from itertools import product

from rvconfig.cells import Cells
from rvconfig.reading.table.doubts import Doubt
from rvconfig.reading.table.layout import Layout
from rvconfig.reading.table.quantities import numbers_in
from rvconfig.wording import figure

_ROUNDING = 0.005
_PRICED_PER = (1, 100, 1_000)


def total_doubt(layout: Layout, cells: Cells, count: int, is_printed: bool) -> Doubt | None:
    """A printed page is read by its alignment, so there any gap that the row does not explain
    counts. In a table of cells only a total that is for another whole number does."""

    def numbers(indexes: list[int]) -> list[float]:
        return [n for index in indexes if index < len(cells) for n in numbers_in(cells[index]) if n]

    prices, totals = numbers(layout.columns("unit price")), numbers(layout.columns("line total"))
    if not (prices and totals):
        return None
    # Any other number in the row may be a discount or a tax, as a share or as an amount.
    others = numbers([index for index in range(len(cells)) if not layout.use_of(index)])[:12]
    shares = [
        1.0,
        *(
            1 + sign * n / scale
            for n in others
            for sign in (-1, 1)
            for scale in (1, 100)
            if n < scale
        ),
    ]
    amounts = [0.0, *others, *(-n for n in others)]
    for price, total in product(prices, totals):
        net = count * price
        expected = [net / per for per in _PRICED_PER] + [net + amount for amount in amounts]
        expected += [net * first * second for first, second in product(shares, repeat=2)]
        if any(abs(total - value) <= _ROUNDING * (abs(value) + 2 * count) for value in expected):
            return None
    price, total = max(prices), max(totals)
    implied = round(total / price)
    is_whole = implied > 0 and abs(total / price - implied) < _ROUNDING
    if not (is_whole or is_printed):
        return None
    cause = (
        f"{count:,} × {figure(price)} is {figure(count * price)}, but the line's total is "
        f"{figure(total)}."
    )
    return Doubt("quantity.total", cause, (count, implied) if is_whole else (count,))
