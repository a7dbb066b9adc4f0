"""A text folded for searching, and the patterns that find the words of orders in it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rvconfig.catalog.tables import Catalog
from rvconfig.codes.parsing.folding import Folded, fold

LINE_BREAK, TAB = "\x1e", "\x1f"
_BREAKS = str.maketrans(dict.fromkeys("\n\r\v\f\x85\u2028\u2029", LINE_BREAK) | {"\t": TAB})
LATIN = "A-Za-zÀ-ÖØ-öø-ɏ"
"""For a character class. Folding leaves the case of letters outside ASCII alone."""
ALNUM = f"[{LATIN}0-9]"
_SPACED_SCRIPTS = f"[{LATIN}\u0400-\u04ff]"
_ACCENT = re.compile("[\u0300-\u036f]")
_SPACED_LETTER = re.compile(_SPACED_SCRIPTS)
GEAR = ("gear", "trait")
"""The kinds of words that only say that the product is a reduction gear."""
LABEL = ("code", "item")
"""Those that only say that a code or a part number follows."""
PIECE = ("piece", "set")


class SearchText(NamedTuple):
    """A text folded for searching, with its line breaks and tabs kept apart from spaces."""

    original: str
    folded: Folded

    @classmethod
    def of(cls, text: str) -> "SearchText":
        return cls(text, fold(text.translate(_BREAKS)))

    @property
    def text(self) -> str:
        return self.folded.text

    def written(self, start: int, end: int) -> str:
        return self.original[slice(*self.folded.span(start, end))]


@lru_cache(64)
def words(catalog: Catalog, *kinds: str) -> str:
    """A pattern. It leaves out single letters, which may be fields, and "no" as in "no flange"."""
    phrases = catalog.words.phrases(*kinds)
    return any_of(p for p in phrases if not p.isascii() or (len(p) > 1 and p.lower() != "no"))


@lru_cache(64)
def word_pattern(catalog: Catalog, *kinds: str) -> re.Pattern[str]:
    return re.compile(words(catalog, *kinds))


def _loosely(phrase: str) -> str:
    """The tables write "art nr" for "Art.-Nr." too."""
    return "[ .-]{1,2}".join(map(re.escape, phrase.split(" ")))


def any_of(phrases: Iterable[str]) -> str:
    """A pattern for the longest of the phrases that is not part of a longer word."""
    forms = {unicodedata.normalize(form, text) for text in phrases for form in ("NFC", "NFD")}
    forms |= {_ACCENT.sub("", form) for form in forms}
    folded = sorted({fold(form).text for form in forms}, key=lambda text: (-len(text), text))
    spaced = [_loosely(text) for text in folded if _SPACED_LETTER.search(text)]
    others = [re.escape(text) for text in folded if not _SPACED_LETTER.search(text)]
    whole = f"(?<!{_SPACED_SCRIPTS})(?i:{'|'.join(spaced)})(?!{_SPACED_SCRIPTS})"
    return f"(?:{'|'.join([whole] * bool(spaced) + others) or '(?!)'})"
