"""Say which colours mark a row, in the same words for every format."""

import re
from collections.abc import Iterable

BLACK, WHITE = "#000000", "#ffffff"
GREY = "#808080"
"""Stands for a hatching, and for a colour that a file names but does not define."""

_HEX = re.compile(r"#?(?:[0-9a-f]{2})?([0-9a-f]{6})")
"""Excel writes the opacity first, and ignores it."""
_DARKEST_GREY, _PALEST_TINT = 0x40, 0xFC


def rgb(value: str | None) -> str:
    """As #c6efce. Empty for "auto", "transparent" and whatever else is not in hex digits."""
    found = _HEX.fullmatch((value or "").strip().lower())
    return f"#{found[1]}" if found else ""


def mixed(channels: Iterable[int] | None) -> str:
    """From red, green and blue, each up to 255."""
    return f"#{bytes(channels).hex()}" if channels else ""


def _as_seen(color: str) -> str:
    """Many programs write plain text in a very dark grey."""
    channels = bytes.fromhex(color[1:])
    if max(channels) <= _DARKEST_GREY:
        return BLACK
    return WHITE if min(channels) >= _PALEST_TINT else color


def described(*, ink: str | None = None, fill: str | None = None) -> str:
    """Such as "fill #c6efce, ink #006100". White and black mark nothing."""
    given = {"fill": rgb(fill), "ink": rgb(ink)}
    return ", ".join(
        f"{use} {color}"
        for use, color in given.items()
        if color and _as_seen(color) not in (BLACK, WHITE)
    )


def of_cell(ink: str | None, fill: str | None) -> str:
    """As `described`, but white on white and black on black count, since they hide the text."""
    plain = _as_seen(rgb(ink) or BLACK)
    if plain in (BLACK, WHITE) and plain == _as_seen(rgb(fill) or WHITE):
        return f"fill {plain}, ink {plain}"
    return described(ink=ink, fill=fill)


def joined(descriptions: Iterable[str]) -> str:
    """The colours of a row from those of its cells, whichever cell has which."""
    return ", ".join(sorted({color for text in descriptions if text for color in text.split(", ")}))
