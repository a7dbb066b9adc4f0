"""Which column holds the ordered quantity. Where that is not plain, it is a question."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rvconfig.base.wording import either
from rvconfig.reading.lines.headings import QUANTITY_LIKE
from rvconfig.reading.lines.quantities import LIKELIER_A_PRICE
from rvconfig.reading.table.arithmetic import Pricing
from rvconfig.reading.table.columns import Column, Columns
from rvconfig.results.questions import Answer

NO_COLUMN = "none"
_SMALL_COUNT = 20
_VOLTAGES = frozenset({24, 48, 100, 110, 115, 120, 200, 208, 220, 230, 240, 380, 400, 460, 480})

_CAUSES = {
    "stock": "counts stock or a minimum",
    "delivered": "counts pieces that are delivered, cancelled or extra",
    "factor": "counts machines or packs",
    "period": "is for one period",
}


class QuantityColumns(NamedTuple):
    indexes: tuple[int, ...] = ()
    sign: str = ""
    """For several columns, "+" to add them or "*" to multiply them."""
    rivals: tuple[int, ...] = ()
    """Columns that could overrule the quantity, so each row is held against them."""
    offers: tuple[Answer, ...] = ()
    """With no column found, those that might be it all the same."""
    is_guessed: bool = False
    """It stands under a header that we do not know."""


def is_harmless(role: str | None, number: float, count: float) -> bool:
    """Whether a number in another column of counts leaves the quantity as it is."""
    return number == {"delivered": 0, "factor": 1}.get(role or "", count)


def find_quantity_columns(
    columns: Columns, used: Iterable[int], named: str | None, pricing: Pricing | None
) -> QuantityColumns:
    if named:
        if named.lower() == NO_COLUMN:
            return QuantityColumns()
        indexes, sign = columns.named(named, "--quantity-column", "+*")
        return QuantityColumns(tuple(indexes), sign)
    return _Finder(columns, list(used), pricing).find()


class _Finder:
    def __init__(self, columns: Columns, used: list[int], pricing: Pricing | None) -> None:
        self.priced = [columns[index] for index in pricing.quantities] if pricing else []
        used = [*used, *((pricing.price, pricing.total) if pricing else ())]
        self.columns, self.code = columns, used[0]
        self.free = columns.besides(used)
        self.has_price = any(column.role == "price" for column in self.free)
        self.numeric = [
            column
            for column in self.free
            if column.holds_numbers
            and not self._is_money(column)
            and not self._numbers_the_lines(column)
        ]

    def _is_money(self, column: Column) -> bool:
        """A column "Total" is money beside a price, and otherwise may be pieces."""
        is_sum = self.has_price or column.median >= LIKELIER_A_PRICE or not column.is_whole
        return column.role == "price" or (column.role == "amount" and is_sum)

    def _numbers_the_lines(self, column: Column) -> bool:
        is_ahead = (
            column.index < self.code and column.role not in QUANTITY_LIKE and column.counts_up
        )
        is_marked = all(text.endswith((".", ")")) for text in column.filled)
        return column.role == "position" or is_ahead or (is_marked and not column.index)

    def find(self) -> QuantityColumns:
        headed = [self._within_merge(column) for column in self.free if column.role == "quantity"]
        # "Units" may head the word "pcs", and "Required" a date.
        plain = [c for c in headed if c.holds_numbers or not c.filled] or headed[:1] * (
            not self.numeric
        )
        plain = [column for column in plain if not column.is_hidden] or plain
        periods = [c for c in self.free if c.role == "period" and (c.holds_numbers or not c.filled)]
        if any(column.filled for column in periods) and not self._adds_up(plain, periods):
            names = ", ".join(column.name for column in periods[:4])
            return self._ask(
                "schedule",
                f"The quantities are spread over time: {names}.",
                [*plain, *periods],
                periods,
                "+",
            )
        if self.priced:
            return self._beside_plain(self.priced[0], [])
        if plain:
            return self._beside_plain(max(plain, key=lambda column: len(column.filled)), plain)
        if qualified := [c for c in self.free if c.role in QUANTITY_LIKE and c in self.numeric]:
            if len(qualified) > 1 and all(
                self._agree(column, qualified[0]) for column in qualified
            ):
                return self._beside_plain(qualified[0], [])
            says = _CAUSES.get(qualified[0].role or "", "may not count what is ordered")
            return self._ask(
                "qualified",
                f"Column {qualified[0].name} {says}, and no column plainly gives the quantity "
                "to order.",
                qualified,
            )
        return self._unlabelled()

    def _agree(self, column: Column, other: Column) -> bool:
        """Such as "Quantity to ship" and "Quantity to bill", with the same numbers."""
        is_per = "per" in self.columns.known.words.within(column.title) or "/" in column.title
        return column.role == "rival" and not is_per and column.numbers == other.numbers

    def _within_merge(self, column: Column) -> Column:
        """Under a header that is merged over several columns, the one that is filled."""
        under = [c for c in self._merged_with(column) if c.filled]
        return under[0] if len(under) == 1 and not column.filled else column

    def _merged_with(self, column: Column) -> list[Column]:
        wide = self.columns.sample.part.wide
        span = max(
            (wide.get((row, column.index), 1) for row in self.columns.header.rows), default=1
        )
        return [
            c for c in self.numeric if column.index < c.index < column.index + span and not c.title
        ]

    def _adds_up(self, plain: list[Column], periods: list[Column]) -> bool:
        sums = [
            sum(numbers) for numbers in zip(*(column.numbers for column in periods), strict=True)
        ]
        return any(column.numbers == sums for column in plain)

    def _beside_plain(self, taken: Column, plain: list[Column]) -> QuantityColumns:
        others = [column for column in self.numeric if column is not taken]
        if taken.is_hidden:
            return self._ask(
                "hidden", f"The quantity column {taken.name} is hidden or struck out.", [taken]
            )
        empty = [column for column in plain if not column.filled]
        if empty and (
            taken.filled or any(c.role in (None, "amount", *QUANTITY_LIKE) for c in others)
        ):
            return self._ask(
                "empty",
                f"The order column {empty[0].name} is empty, but another column has numbers.",
                [taken, *empty],
            )
        rivals = [
            column for column in self.free if column is not taken and self._is_rival(column, taken)
        ]
        # A rival that is filled in here and there is a doubt about those rows alone.
        throughout = [
            column
            for column in rivals
            if column.holds_numbers
            and len(column.filled) >= len(taken.filled)
            and not all(
                is_harmless(column.role, *pair)
                for pair in zip(column.numbers, taken.numbers, strict=True)
            )
        ]
        if throughout:
            about = sorted([taken, *throughout], key=lambda column: column.index)
            return self._ask(
                "rival", f"The quantity may be in column {either(c.name for c in about)}.", about
            )
        return QuantityColumns((taken.index,), rivals=tuple(column.index for column in rivals))

    def _is_rival(self, column: Column, taken: Column) -> bool:
        if column.is_hidden or (column.filled and column not in self.numeric):
            return False
        if self.priced:
            # The totals outrank a header that we do not know, but not one that says "revised".
            says = self.columns.known.words.within(column.title)
            if not (says & {"rival", "factor"} or column.role == "delivered"):
                return False
        if column.role in ("quantity", "delivered", "factor") or column in self._merged_with(taken):
            return True
        if "\n" in taken.title and column.title.startswith(taken.title.partition("\n")[0] + "\n"):
            return True  # Both stand under one title.
        if column.role in ("rival", "buy"):
            return column.median < 10 * max(LIKELIER_A_PRICE, taken.median) and column.is_whole
        if column.role == "amount":
            return bool(column.filled)
        if (
            column.role
            or "neutral" in column.kinds
            or not column.filled
            or column.title.endswith((")", "]"))
        ):
            return False
        # Under a header that we do not know, only numbers like the quantities are a rival.
        is_like = column.median < max(_SMALL_COUNT, 3 * max(taken.numbers, default=0))
        is_other = (
            column.counts_evenly or not column.is_whole or _VOLTAGES.issuperset(column.numbers)
        )
        return is_like and not is_other

    def _unlabelled(self) -> QuantityColumns:
        unknown = [
            c for c in self.numeric if c.role in (None, "amount", "buy") or "neutral" in c.kinds
        ]
        if not unknown:
            return QuantityColumns(offers=tuple(self._choices(self.numeric)))
        if len(unknown) > 1:
            return self._ask(
                "rival",
                f"The quantity may be in column {either(c.name for c in unknown)}.",
                unknown,
            )
        (column,) = unknown
        against = {
            "is hidden": column.is_hidden,
            "counts up like line numbers": column.counts_evenly,
            "may hold quantities or prices": column.median >= LIKELIER_A_PRICE
            or not column.is_whole,
        }
        for reason in filter(against.get, against):
            return self._ask(
                "unlabelled",
                f"Column {column.name} has no known header, and {reason}.",
                unknown,
            )
        self.columns.notices.append(
            f"Took column {column.name} for the quantity; --quantity-column sets another."
        )
        return QuantityColumns((column.index,), is_guessed=bool(column.title))

    def _choices(self, columns: Iterable[Column]) -> list[Answer]:
        return [self.columns.choice("quantity_column", [column]) for column in columns]

    def _ask(
        self,
        kind: str,
        cause: str,
        about: list[Column],
        joined: Sequence[Column] = (),
        sign: str = "",
    ) -> QuantityColumns:
        """Goes on with a likely column, so that the rows' own questions come with this one."""
        others = [
            c for c in self.numeric if c not in about and c.role not in ("other", "reference")
        ]
        offered = [c for c in self.free if c in about] + others
        choices = self._choices(offered)
        factors = [column for column in offered if column.role == "factor"]
        if len(joined) > 1:
            choices.insert(0, self.columns.choice("quantity_column", joined, sign))
        elif counted := [column for column in about if column.role in ("quantity", "rival")]:
            choices += [
                self.columns.choice("quantity_column", [counted[0], factor], "*")
                for factor in factors
            ]
        choices.append(Answer(label="None of them", option="quantity_column", value=NO_COLUMN))
        self.columns.ask(
            f"column.{kind}", cause, list({c.index: c for c in about}.values()), choices
        )
        return QuantityColumns((about[0].index,))
