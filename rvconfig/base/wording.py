"""Small pieces of English shared by messages."""

import re
from collections.abc import Iterable

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def either(values: Iterable[str], most: int = 24) -> str:
    """Join choices: 'A, B or Z'."""
    items = list(values)
    if len(items) > most:
        return f"{', '.join(items[:most])} or one of {len(items) - most} more"
    return " or ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def all_of(values: Iterable[str]) -> str:
    """Join things that all count: 'A, B and Z'."""
    items = list(values)
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def figure(value: float) -> str:
    """A number as an engineer writes it: four digits or so, never an exponent."""
    size = abs(value)
    decimals = 0 if size >= 1000 else 1 if size >= 100 else 2 if size >= 1 else 4
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def printable(text: str) -> str:
    """Keep a customer's text from steering a terminal, one character for one."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def encodable(text: str) -> str:
    """Replace lone surrogates, which no encoding can hold."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def quoted(text: str, most: int = 80) -> str:
    return f'"{printable(text[:most])}{"..." if len(text) > most else ""}"'
