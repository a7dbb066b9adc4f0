"""A company's own names for products: its item numbers, and what its customers call them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from rvconfig.base.wording import quoted
from rvconfig.codes.parsing.folding import fold
from rvconfig.results import Finding

_BEGINNING = 4
_SEPARATORS = re.compile(r"[\s_*-]+")
# 12-345 and 123-45 are two numbers, so a gap between digits counts.
_GAP_OUTSIDE_DIGITS = re.compile(r"(?<![0-9]) | (?![0-9])")


def name_key(text: str) -> str:
    """The same for any case, width and kind of separator."""
    return _GAP_OUTSIDE_DIGITS.sub("", _SEPARATORS.sub(" ", fold(text).text.upper()))


def customer_key(customer: str) -> str:
    return "".join(filter(str.isalnum, fold(customer).text.casefold())) or customer.strip()


class OwnName(NamedTuple):
    text: str
    key: str
    code: str
    """Canonical; or the printed number of a loose part."""
    customer: str
    """Empty where the name holds for everyone."""
    is_item_number: bool
    source: str

    @property
    def finding(self) -> Finding:
        if self.is_item_number:
            rule, kind = "item.resolved", "your item number"
        else:
            rule = "alias.resolved"
            kind = f"the alias that {quoted(self.customer)} uses" if self.customer else "an alias"
        message = f"{quoted(self.text)} is {kind} for {self.code}."
        return Finding(rule=rule, severity="info", message=message, source=self.source)


class OwnNames:
    """Filled once by `read_own_names` and only read after that. False when empty."""

    def __init__(self) -> None:
        self._names: dict[str, dict[str, OwnName]] = {}
        """By the key of the text, then of the customer."""
        self._item_numbers: dict[str, OwnName] = {}
        self._beginnings: set[str] = set()
        self.longest_key = 0

    def __bool__(self) -> bool:
        return bool(self._names)

    def __contains__(self, key: str) -> bool:
        """For any customer."""
        return key in self._names

    def may_begin(self, folded: str) -> bool:
        """A quick test: false if no name starts as this text does."""
        first = _SEPARATORS.sub("", folded.upper())
        return any(first[:length] in self._beginnings for length in range(_BEGINNING, 0, -1))

    def codes_for(self, key: str) -> list[str]:
        """What the text means to any customer."""
        return [name.code for name in self._names.get(key, {}).values()]

    def item_number(self, code: str) -> str | None:
        """For the `code` of a result."""
        name = self._item_numbers.get(code)
        return name.text if name else None

    def find(self, keys: Iterable[str], customer: str) -> OwnName | None:
        """A customer's own meaning goes before the one for everyone."""
        known = [self._names[key] for key in keys if key in self._names]
        owners = (customer_key(customer), "") if known else ()
        return next((names[owner] for owner in owners for names in known if owner in names), None)

    def add(self, name: OwnName, keys: Iterable[str]) -> None:
        """Raises ValueError if an earlier name says otherwise."""
        for key in keys:
            names = self._names.setdefault(key, {})
            earlier = names.setdefault(customer_key(name.customer), name._replace(key=key))
            if earlier.code != name.code:
                raise ValueError(
                    f"{quoted(name.text)} already stands for {earlier.code} ({earlier.source})"
                )
            self._beginnings.add(key.replace(" ", "")[:_BEGINNING])
            self.longest_key = max(self.longest_key, len(key))
        if name.is_item_number:
            earlier = self._item_numbers.setdefault(name.code, name)
            if earlier.text != name.text:
                raise ValueError(
                    f"{name.code} already has the item number {quoted(earlier.text)} "
                    f"({earlier.source}); put a second one in aliases.csv"
                )
