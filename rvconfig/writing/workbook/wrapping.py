"""How many lines a text takes in a cell, as spreadsheets do not fit merged rows themselves."""

import math
import unicodedata
from functools import lru_cache


@lru_cache(4_096)
def _character_width(character: str) -> float:
    wide = unicodedata.east_asian_width(character) in "WF"
    return 2 if wide else 1.05 if character.isupper() or character.isdigit() else 0.85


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
