"""Quantity × price against the lines' totals. It settles columns and decimals, whatever the
headers say, and catches a misread quantity."""

import math
import re
from collections.abc import Sequence
from itertools import combinations, permutations, product
from typing import NamedTuple

from rvconfig.base.cells import Cell, Cells
from rvconfig.base.wording import figure
from rvconfig.reading.lines.doubts import Doubt
from rvconfig.reading.lines.headings import QUANTITY_LIKE
from rvconfig.reading.lines.quantities import is_quantity, numbers_in
from rvconfig.reading.table.columns import Column, Columns

_ROUNDING = 0.005
_PRICED_PER = (1, 100, 1_000)
_MOST_COLUMNS, _MOST_LINES, _MOST_FACTORS = 14, 30, 5
_NO_COUNTS = ("price", "amount", "position", "stock", "delivered", "factor", "period", "other")
"""Arithmetic does not turn boxes into pieces, nor a list of stock into an order."""
_SHARE = r"[0-9]{1,2}(?:[.,][0-9]{1,3})?"
_PERCENT = re.compile(rf"(?<![0-9.,])({_SHARE}(?: ?%? ?\+ ?{_SHARE}){{0,3}}) ?%")
_PER_ONE = re.compile(r"(?<=\S) ?(?:/ ?1? ?|(?<= )[^\W\d]{2,3} 1 )([^\W\d]*)\.?$")
"""As in "900.00 EUR / 1 PC"."""


class Pricing(NamedTuple):
    """Columns in which quantity × price is the total on every line."""

    quantities: tuple[int, ...]
    """All that fit, and so hold the same numbers."""
    price: int
    total: int
    decimal_mark: str | None
    """If only one makes the sums come out."""


def find_pricing(columns: Columns, used: Sequence[int]) -> Pricing | None:
    """None unless it gives one certain quantity for each line."""
    fitting: dict[tuple[float, ...], list[tuple[Column, Column, Column, str]]] = {}
    for mark in ".,":
        numeric = _numeric(columns, used, mark)
        factors = _factors(columns, used, mark)
        for count, price, total in permutations(numeric, 3):
            counts, prices, totals = numeric[count], numeric[price], numeric[total]
            if (
                _may_count(columns, count)
                and (
                    price.role in (None, "price", "unit", "amount")
                    or {"per", "piece"} <= columns.known.words.of(price.title)
                )
                and (total.role in (None, "price", "amount") or _only_says_ordered(columns, total))
                and all(n.is_integer() and 0 < n < p for n, p in zip(counts, prices, strict=True))
                and _multiplies(counts, prices, totals, factors)
            ):
                fitting.setdefault(tuple(counts), []).append((count, price, total, mark))
    if len(fitting) != 1:
        return None
    (fits,) = fitting.values()
    fits.sort(key=lambda fit: (fit[0].role != "quantity", fit[1].role != "price", -fit[2].index))
    marks = {mark for *_, mark in fits}
    quantities = tuple(dict.fromkeys(fit[0].index for fit in fits))
    only_mark = marks.pop() if len(marks) == 1 else None
    return Pricing(quantities, fits[0][1].index, fits[0][2].index, only_mark)


def _may_count(columns: Columns, column: Column) -> bool:
    """Where no header counts anything, one such as "No." may mean the number of pieces."""
    if column.role not in _NO_COUNTS:
        return True
    says = columns.known.words.within(column.title)
    is_number = "position" in says and says.isdisjoint({*_NO_COUNTS} - {"position"})
    return is_number and not column.counts_up and not columns.header.columns(*QUANTITY_LIKE)


def _only_says_ordered(columns: Columns, column: Column) -> bool:
    """Such a header may stand over the money as well as over the pieces."""
    return column.role == "quantity" and "quantity" not in columns.known.words.within(column.title)


def _percents(column: Column) -> list[float]:
    """For each line, what a discount such as "less 12 %" or "10+5%" in its cell takes off."""
    found = (_PERCENT.search(text[:200]) for text in column.texts[:_MOST_LINES])
    shares = (re.findall(_SHARE, percent[1]) if percent else [] for percent in found)
    return [
        100 - 100 * math.prod(1 - float(share.replace(",", ".")) / 100 for share in chain)
        for chain in shares
    ]


def _figure(columns: Columns, cell: Cell) -> Cell:
    """A price without the discount under it, and without a "per piece" after it."""
    if not isinstance(cell, str):
        return cell
    first, *below = cell[:200].strip().splitlines() or [""]
    if not all(map(_PERCENT.search, below)):
        return cell
    per = _PER_ONE.search(first)
    is_per_piece = per and (not per[1] or "piece" in columns.known.words.of(per[1]))
    return first[: per.start()] if per and is_per_piece else first


def _numeric(columns: Columns, used: Sequence[int], mark: str) -> dict[Column, list[float]]:
    """The columns that have a number on every line, if this is the decimal mark."""
    found: dict[Column, list[float]] = {}
    for column in columns.besides(used):
        cells = [line[column.index] for line in columns.lines if column.index < len(line)]
        figures = cells[:_MOST_LINES]
        if column.role != "quantity":
            figures = [_figure(columns, cell) for cell in figures]
        numbers = [numbers_in(cell, mark) for cell in figures]
        is_figure = column.role == "quantity" or all(
            sum(map(str.isalpha, text)) < 4 or is_quantity(text, columns.known.words)
            for text in map(str, figures)
        )
        if len(cells) == len(columns.lines) and all(numbers) and is_figure and not column.is_hidden:
            found[column] = [readings[0] for readings in numbers]
    return dict([(column, numbers) for column, numbers in found.items() if numbers][:_MOST_COLUMNS])


def _factors(columns: Columns, used: Sequence[int], mark: str) -> list[list[float]]:
    """What else each line's total may be multiplied by: up to two discounts, taxes or units of
    price, such as "per 100"."""
    single: list[list[float]] = []
    for column in columns.besides(()):
        if any(percents := _percents(column)):
            single += [[1 + sign * n / 100 for n in percents] for sign in (-1, 1)]
        elif column.index not in used and column.role not in ("quantity", "price", "amount"):
            texts = column.texts[:_MOST_LINES] if column.holds_numbers else []
            numbers = [next(iter(numbers_in(text, mark)), 0) for text in texts]
            if column.role == "other" and 100 in numbers and {*numbers} <= {*_PRICED_PER}:
                single.append([1 / number for number in numbers])
            elif any(numbers) and max(numbers) < 100:
                single.append([1 - number / 100 for number in numbers])
    pairs = combinations(single[-_MOST_FACTORS:], 2)
    both = [[a * b for a, b in zip(*pair, strict=True)] for pair in pairs]
    return [[1.0] * len(columns.lines), *single[:_MOST_COLUMNS], *both]


def _multiplies(
    counts: list[float], prices: list[float], totals: list[float], factors: list[list[float]]
) -> bool:
    def fits(at: int, factor: float) -> bool:
        net = counts[at] * prices[at] * factor
        return abs(net - totals[at]) <= _ROUNDING * (2 + counts[at]) + 0.5 * totals[at].is_integer()

    return any(all(fits(at, each[at]) for at in range(len(counts))) for each in factors)


def total_doubt(
    cells: Cells, uses: Sequence[str | None], count: int, is_printed: bool
) -> Doubt | None:
    """A doubt if quantity × price is not the line's total.

    On a printed page any difference counts, since a column may have been misread. In a sheet it
    counts only if the total fits another whole quantity.
    """

    def numbers(wanted: str | None) -> list[float]:
        held = (cell for cell, use in zip(cells, uses, strict=False) if use == wanted)
        return [number for cell in held for number in numbers_in(cell) if number]

    prices, totals = numbers("unit price"), numbers("line total")
    if not (prices and totals):
        return None
    # Any other number in the row may be a discount or a tax, as a share or as an amount.
    others = numbers(None)[:12]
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
