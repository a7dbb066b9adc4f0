"""Fold what people type to upper-case ASCII, keeping each character's place."""

import re
import string
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

_UPPER_CASE = str.maketrans(string.ascii_lowercase + "\t\n\r\v\f", string.ascii_uppercase + " " * 5)
# Dashes outside Unicode's dash category: minus signs, the kana length mark, box lines.
_MORE_DASHES = "\u2212\u2043\u02d7\u207b\u208b\u2796\u30fc\uff70\u2500\u2501"
_MORE_INVISIBLE = "\u034f\u115f\u1160\u3164\uffa0" + "".join(map(chr, range(0xFE00, 0xFE10)))
_FULL_WIDTH_OFFSET = 0xFEE0

_TWINS = dict(zip("АВСЕНКМОРТХУΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABCEHKMOPTXYABEZHIKMNOPTYX", strict=True))
# The patterns are compiled on first use: a plain code needs neither.
# A longer run of Cyrillic or Greek letters is a word, not part of a code.
_SHORT_FOREIGN_WORD = "(?<![\u0370-\u04ff])[\u0370-\u04ff]{1,2}(?![\u0370-\u04ff])"

_MAKER = (
    r"(NABTESCO(?: CORP(?:ORATION)?\b\.?)?"
    r"|ナブテスコ(?:株式会社)?|ﾅﾌﾞﾃｽｺ|纳博特斯克|納博特斯克)[®™]?|(?<=RV)[®™]"
)


class Folded(NamedTuple):
    text: str
    places: Sequence[int]
    """The index in the original of each folded character."""
    twins: tuple[int, ...] = ()
    """Folded indexes of Cyrillic and Greek letters that stand in for Latin ones."""

    def span(self, start: int, end: int) -> tuple[int, int]:
        return self.places[start], self.places[end - 1] + 1


def fold(text: str) -> Folded:
    if text.isascii():
        upper = text.upper() if text.isprintable() else text.translate(_UPPER_CASE)
        return Folded(_blank_maker(upper) if "NABTESCO" in upper else upper, range(len(text)))
    pieces = list(map(_fold_character, text))
    places = [index for index, piece in enumerate(pieces) if piece]
    folded = _blank_maker("".join(pieces).translate(_UPPER_CASE))
    letters = list(folded)
    twins: list[int] = []
    for word in re.finditer(_SHORT_FOREIGN_WORD, folded):
        if all(letter.upper() in _TWINS for letter in word[0]):
            twins += range(*word.span())
    for index in twins:
        letters[index] = _TWINS[letters[index].upper()]
    return Folded("".join(letters), places, tuple(twins))


@lru_cache(8_192)
def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf" or character in _MORE_INVISIBLE:
        return ""
    if category == "Pd" or character in _MORE_DASHES:
        return "-"
    if category.startswith("Z"):
        return " "
    if "\uff01" <= character <= "\uff5e":
        return chr(ord(character) - _FULL_WIDTH_OFFSET)
    return character


def _blank_maker(text: str) -> str:
    return re.sub(_MAKER, lambda name: " " * len(name[0]), text)
