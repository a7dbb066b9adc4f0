"""Work out the simple formulas that conditional formatting uses, such as $D2="cancelled"."""

import datetime
import operator
import re
from collections.abc import Callable
from typing import Any

from rvconfig.reading.formats.sheets.number_formats import COMPARISONS
from rvconfig.reading.formats.sheets.sheet import Place, Sheet, column_index, plain

Term = Callable[[Place], Any]
"""A part of a formula, as the value that it has for the formatted cell."""

_TOKEN = re.compile(r'"(?:[^"]|"")*"|[\w$.]+\(?|<=|>=|<>|\S')
_REFERENCE = re.compile(r"(\$?)([A-Z]{1,3})(\$?)([0-9]+)", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]*\.?[0-9]+")
_DAY_ZERO = datetime.datetime(1899, 12, 30)


class _UnknownError(Exception):
    """We cannot tell what a spreadsheet would make of it."""


class _FailedError(Exception):
    """A spreadsheet would give an error value, such as #VALUE!."""


def _text(value: Any) -> str:
    return "" if value is None else str(plain(value))


def _number(value: Any) -> float:
    try:
        return float(0 if value is None else value)
    except ValueError:
        raise _FailedError from None


def _truth(value: Any) -> bool:
    if isinstance(value, str):
        if value.upper() not in ("TRUE", "FALSE"):
            raise _FailedError
        return value.upper() == "TRUE"
    return bool(value)


def _ranked(value: Any, other: Any) -> tuple[int, Any]:
    """Numbers sort before text, and an empty cell adapts to the other side. A flag counts as a
    number, because LibreOffice saves TRUE in a formula as 1."""
    if value is None:
        value = 0 if other is None else type(other)()
    if isinstance(value, str):
        return 1, value.casefold()
    return 0, value


def _find(wanted: str, within: str) -> int:
    if wanted not in within:
        raise _FailedError
    return within.index(wanted) + 1


def _search(wanted: Any, within: Any) -> int:
    if re.search("[*?~]", _text(wanted)):
        raise _UnknownError
    return _find(_text(wanted).lower(), _text(within).lower())


def _caught(term: Term, place: Place) -> Any:
    try:
        return term(place)
    except _FailedError as error:
        return error


def _comparing(compare: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda a, b: compare(_ranked(a, b), _ranked(b, a))


def _calculating(calculate: Callable[[float, float], float]) -> Callable[[Any, Any], float]:
    return lambda a, b: calculate(_number(a), _number(b))


_LEVELS: list[dict[str, Callable[[Any, Any], Any]]] = [
    {sign: _comparing(compare) for sign, compare in COMPARISONS.items()},
    {"&": lambda a, b: _text(a) + _text(b)},
    {"+": _calculating(operator.add), "-": _calculating(operator.sub)},
    {"*": _calculating(operator.mul), "/": _calculating(operator.truediv)},
]
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "": lambda value: value,
    "AND": lambda *values: all(map(_truth, values)),
    "OR": lambda *values: any(map(_truth, values)),
    "NOT": lambda value: not _truth(value),
    "IF": lambda test, yes, no=False: yes if _truth(test) else no,
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "LEN": lambda value: len(_text(value)),
    "TRIM": lambda value: " ".join(filter(None, _text(value).split(" "))),
    "UPPER": lambda value: _text(value).upper(),
    "LOWER": lambda value: _text(value).lower(),
    "LEFT": lambda value, count=1: _text(value)[: int(_number(count))],
    "RIGHT": lambda value, count=1: _text(value)[::-1][: int(_number(count))][::-1],
    "EXACT": lambda a, b: _text(a) == _text(b),
    "FIND": lambda wanted, within: _find(_text(wanted), _text(within)),
    "SEARCH": _search,
    "MOD": _calculating(operator.mod),
}
_TESTS: dict[str, Callable[[Any], bool]] = {
    "ISBLANK": lambda value: value is None,
    "ISNUMBER": lambda value: type(value) in (int, float),
    "ISTEXT": lambda value: type(value) is str,
    "ISERROR": lambda value: isinstance(value, _FailedError),
}


class Condition:
    def __init__(self, formula: str, origin: Place, sheet: Sheet) -> None:
        self._origin, self._sheet = origin, sheet
        self._tokens = ["", *reversed(_TOKEN.findall(formula.removeprefix("=")))]
        self._term: Term | None
        try:
            self._term = self._expression()
            if self._tokens != [""]:
                raise _UnknownError
        except (_UnknownError, IndexError, RecursionError):
            self._term = None

    def holds_at(self, place: Place) -> bool | None:
        """None if that cannot be worked out."""
        try:
            return _truth(self._term(place)) if self._term else None
        except (_FailedError, ZeroDivisionError):
            return False
        except (_UnknownError, TypeError, ValueError, OverflowError, RecursionError):
            return None

    def _expression(self, level: int = 0) -> Term:
        if level == len(_LEVELS):
            return self._operand()
        term = self._expression(level + 1)
        while self._tokens[-1] in _LEVELS[level]:
            term = _call(_LEVELS[level][self._tokens.pop()], [term, self._expression(level + 1)])
        return term

    def _operand(self) -> Term:
        token = self._tokens.pop()
        if token in ("-", "+"):
            return _call(_LEVELS[2][token], [lambda _: 0, self._operand()])
        if token.startswith('"'):
            text = token[1:-1].replace('""', '"')
            return lambda _: text
        if token.endswith("("):
            return self._function(token[:-1].upper())
        if reference := _REFERENCE.fullmatch(token):
            return self._reference(*reference.groups())
        if _NUMBER.fullmatch(token):
            return lambda _: float(token)
        if token.upper() in ("TRUE", "FALSE"):
            return _call(_FUNCTIONS[token.upper()], [])
        raise _UnknownError

    def _function(self, name: str) -> Term:
        terms = []
        while self._tokens[-1] != ")":
            terms.append(self._expression())
            if self._tokens[-1] in (",", ";"):
                self._tokens.pop()
        self._tokens.pop()
        if name == "CELLCONTENT":
            return lambda place: self._value(*place)
        if name == "ROW" and not terms:
            return lambda place: place[0] + 1
        if name in _TESTS and len(terms) == 1:
            return lambda place: _TESTS[name](_caught(terms[0], place))
        if name not in _FUNCTIONS:
            raise _UnknownError
        return _call(_FUNCTIONS[name], terms)

    def _reference(self, fixed_column: str, letters: str, fixed_row: str, number: str) -> Term:
        row, column = int(number) - 1, column_index(letters)
        top, left = self._origin
        return lambda place: self._value(
            row if fixed_row else row + place[0] - top,
            column if fixed_column else column + place[1] - left,
        )

    def _value(self, row: int, column: int) -> Any:
        value = self._sheet.value(row, column)
        if isinstance(value, str):
            if value.startswith("="):  # A formula with no stored value.
                raise _UnknownError
            if value.startswith("#") and value.endswith(("!", "?", "N/A")):
                raise _FailedError
            return value or None
        if isinstance(value, datetime.date):
            moment = datetime.datetime.fromisoformat(value.isoformat())
            return (moment - _DAY_ZERO) / datetime.timedelta(days=1)
        return value


def _call(function: Callable[..., Any], terms: list[Term]) -> Term:
    return lambda place: function(*[term(place) for term in terms])
