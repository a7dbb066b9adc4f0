"""The words of grammar/words.toml, as patterns for folded text."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache

from rvconfig.codes.folding import fold
from rvconfig.resources import data_folder

LATIN = "A-Za-zÀ-ÖØ-öø-ɏ"
"""For a character class. Folding leaves the case of letters outside ASCII alone."""
ALNUM = f"[{LATIN}0-9]"
_SPACED_SCRIPTS = f"[{LATIN}\u0400-\u04ff]"
_SPACED_LETTER = re.compile(_SPACED_SCRIPTS)


@cache
def _table() -> dict[str, list[str]]:
    return tomllib.loads((data_folder("grammar") / "words.toml").read_text(encoding="utf-8"))


@cache
def words(*kinds: str) -> str:
    return any_of(word for kind in kinds for word in _table()[kind])


@cache
def word_pattern(*kinds: str) -> re.Pattern[str]:
    return re.compile(words(*kinds))


def any_of(phrases: Iterable[str]) -> str:
    """A pattern for the longest of the phrases that is not part of a longer word."""
    forms = {unicodedata.normalize(form, text) for text in phrases for form in ("NFC", "NFD")}
    folded = sorted({fold(form).text for form in forms}, key=lambda text: (-len(text), text))
    spaced = [re.escape(text) for text in folded if _SPACED_LETTER.search(text)]
    others = [re.escape(text) for text in folded if not _SPACED_LETTER.search(text)]
    whole = f"(?<!{_SPACED_SCRIPTS})(?i:{'|'.join(spaced)})(?!{_SPACED_SCRIPTS})"
    return f"(?:{'|'.join([whole] * bool(spaced) + others) or '(?!)'})"
