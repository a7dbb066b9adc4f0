"""How many lines a text takes in a cell, as spreadsheets do not fit merged rows themselves."""

import math
import unicodedata
from functools import lru_cache

_WIDTHS = {"ijlI.,:;'!|": 0.5, "frtJ()-/": 0.7, "cszkvxy": 0.9, "mwMW%@": 1.65}
"""In digits, which is about the same in Calibri and in the fonts that stand in for it."""


@lru_cache(4_096)
def _character_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 2
    usual = 1.15 if character.isupper() else 1
    return next((width for group, width in _WIDTHS.items() if character in group), usual)


@lru_cache(16_384)
def _word_width(word: str) -> float:
    return sum(map(_character_width, word))


@lru_cache(4_096)
def lines_needed(text: str, width: float) -> int:
    """A generous guess at how a spreadsheet wraps the text in a column of this width."""
    lines, room = 0, max(width - 1, 1)
    for paragraph in text.split("\n"):
        used, lines = 0.0, lines + 1
        for word in paragraph.split(" "):
            size = _word_width(word)
            if used and used + size > room:
                used, lines = 0, lines + 1
            if size > room:
                lines, size = lines + math.ceil(size / room) - 1, size % room
            used += size + 0.5
    return lines
