"""The words of orders, from the tables in words/ and a company's own words.csv.

docs/words.md says what each kind is for. Case, accents, width, spaces and punctuation do not count.
"""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence, Set
from copy import copy
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import Literal, get_args

from pydantic import BaseModel, ConfigDict, field_validator

from rvconfig.base.resources import data_folder
from rvconfig.saved.mistakes import unknown_name
from rvconfig.saved.table_files import table_rows

ColumnKind = Literal[
    "code", "quantity", "unit", "status", "remark", "application", "delivery", "item", "position",
    "price", "amount", "stock", "delivered", "factor", "rival", "buy", "ratio", "input_gear",
    "output", "input_unit", "flange", "bushing", "spline", "lubricant", "series", "size",
    "reference", "order_date", "date", "customer", "period", "level", "other",
]  # fmt: skip
"""Where a header is of several kinds, the first of them counts."""
COLUMN_KINDS: tuple[str, ...] = get_args(ColumnKind)

Kinds = frozenset[str]
UNKNOWN: Kinds = frozenset()

_UNSPACED = "\u0e00-\u0e7f\u3005\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
"""Thai, Japanese, Chinese and Korean, where words run together."""
_ASCII_TOKEN = re.compile("[0-9]+|[a-z]+")
# Slow to compile, so left to the first text that is not ASCII.
_TOKEN, _IS_UNSPACED = f"[{_UNSPACED}]|[0-9]+|[^\\W0-9_{_UNSPACED}]+", f"[{_UNSPACED}]"
_ACCENTS = re.compile("[\u0300-\u036f]")
_BARRED = str.maketrans("ıłøđ°º", "ilod  ")
_MOST_WORDS, _MOST_CHARACTERS = 12, 24
"""In a phrase, in scripts with and without spaces."""


def tokens(text: str) -> list[str]:
    """Words and numbers in lower case; in a script without spaces, single characters."""
    if text.isascii():
        return _ASCII_TOKEN.findall(text.lower())
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_BARRED)).casefold()
    return re.findall(_TOKEN, unicodedata.normalize("NFC", _ACCENTS.sub("", letters)))


def word_key(text: str) -> str:
    """A text of signs alone, such as a tick, is its own key."""
    if text.isascii() and text.isalnum():
        return text.lower()
    return "".join(tokens(text)) or text.strip()


def word_count(text: str) -> int:
    found = tokens(text)
    unspaced = 0 if text.isascii() else len(re.findall(_IS_UNSPACED, "".join(found)))
    return round(len(found) - 0.6 * unspaced)


class WordRow(BaseModel):
    model_config = ConfigDict(extra="forbid")

    kind: str
    word: str
    language: str = ""

    @field_validator("kind")
    @classmethod
    def _is_known(cls, kind: str) -> str:
        if kind.lower() not in (kinds := dict.fromkeys(row[0] for row in built_in_rows())):
            raise ValueError(unknown_name("kind", kind, kinds))
        return kind.lower()


class Words:
    def __init__(self, own_rows: Sequence[Sequence[str]] = ()) -> None:
        """A word that a company lists has the kinds that the company gives it, and no others."""
        self._rows = [*built_in_rows(), *own_rows]
        self._kinds = kinds = _built_in() | _by_key(own_rows)
        self._views: dict[frozenset[str], Words] = {}
        self._beginnings = tuple(key[:-1] for key in kinds if key.endswith("*") and len(key) > 1)
        self._endings = tuple(key[1:] for key in kinds if key.startswith("*") and key[1:].isalpha())
        self._stems = sorted(
            (
                key
                for key, found in kinds.items()
                if "quantity" in found and (len(key) > 4 or key == "qty")
            ),
            key=len,
            reverse=True,
        )

    def only(self, kinds: frozenset[str]) -> "Words":
        """The words of some kinds, so that a longer phrase of another kind hides none of them."""
        if kinds not in self._views:
            view = self._views[kinds] = copy(self)
            view._kinds = {key: own for key, found in self._kinds.items() if (own := found & kinds)}
            view._beginnings = tuple(key for key in self._beginnings if f"{key}*" in view._kinds)
            view._endings = tuple(key for key in self._endings if f"*{key}" in view._kinds)
            view._stems = [key for key in self._stems if key in view._kinds]
        return self._views[kinds]

    def phrases(self, *kinds: str) -> list[str]:
        """As they are written in the tables."""
        listed = (w for row in self._rows if row[0] in kinds for w in row[1].split("|"))
        return [
            word.strip()
            for word in listed
            if "*" not in word and not self.of(word).isdisjoint(kinds)
        ]

    def of(self, text: str) -> Kinds:
        """The kinds of the whole text."""
        return self._kinds.get(word_key(text), UNKNOWN) if len(text) < 80 else UNKNOWN

    def within(self, text: str) -> Set[str]:
        """The kinds of every word and phrase that stands in the text."""
        found, parts = set[str](), tokens(text)
        for start, part in enumerate(parts):
            if part.startswith(self._beginnings):
                found.update(
                    *(self._kinds[f"{key}*"] for key in self._beginnings if part.startswith(key))
                )
            if part.endswith(self._endings):
                found.update(
                    *(self._kinds[f"*{key}"] for key in self._endings if part.endswith(key))
                )
            for _, kinds in self._matches(parts, start):
                found |= kinds
        return found

    def cover(self, text: str) -> list[tuple[str, Kinds]]:
        """The text as a row of phrases, each the longest that is known, or one unknown word."""
        found: list[tuple[str, Kinds]] = []
        parts, start = tokens(text), 0
        while start < len(parts):
            end, kinds = max(self._matches(parts, start), default=(start + 1, UNKNOWN))
            key = "".join(parts[start:end])
            found += [(key, kinds)] if kinds else self._compound(key)
            start = end
        return found

    def spans(self, text: str) -> Iterator[tuple[int, int, Kinds]]:
        """Every known phrase, also those that overlap, by its place among the keys' characters."""
        parts = tokens(text)
        offsets = [0, *accumulate(map(len, parts))]
        for start in range(len(parts)):
            for end, kinds in self._matches(parts, start):
                yield offsets[start], offsets[end], kinds

    def _matches(self, parts: Sequence[str], start: int) -> Iterator[tuple[int, Kinds]]:
        key, most = "", _MOST_WORDS if parts[start].isascii() else _MOST_CHARACTERS
        for end, part in enumerate(parts[start : start + most], start + 1):
            key += part
            if key in self._kinds:
                yield end, self._kinds[key]

    def _compound(self, word: str) -> list[tuple[str, Kinds]]:
        """Restmenge or OrderQty: a word for the quantity with its qualifier attached."""
        for stem in self._stems:
            if stem in word and (word.endswith(stem) or word.startswith(stem)):
                rest = word.removesuffix(stem) if word.endswith(stem) else word.removeprefix(stem)
                known = self._kinds.get(rest) or self._kinds.get(rest.removesuffix("s"), UNKNOWN)
                return [(rest, known), (stem, self._kinds[stem])]
        return [(word, UNKNOWN)]


def _by_key(rows: Iterable[Sequence[str]]) -> dict[str, Kinds]:
    kinds: dict[str, Kinds] = {}
    for kind, words, *_ in rows:
        own = frozenset([kind])
        for word in filter(None, map(str.strip, words.split("|"))):
            key = word_key(word)
            if "*" in word:  # It stands for the rest of a word: "deliver*", "*menge".
                key += "*" * (word.endswith("*") and word != "*")
                key = "*" * (word.startswith("*") and key.isalpha()) + key
            kinds[key] = kinds[key] | own if key in kinds else own
    return kinds


@cache
def built_in_rows() -> list[list[str]]:
    """Kind, words and language. The tests hold them to WordRow, so that each start need not."""
    rows: list[list[str]] = []
    for table in sorted(data_folder("words").glob("*.csv")):
        with table.open(encoding="utf-8", newline="") as file:
            rows += list(csv.reader(file))[1:]
    return rows


@cache
def _built_in() -> dict[str, Kinds]:
    return _by_key(built_in_rows())


def load_words(own_folders: Sequence[Path]) -> Words:
    return Words([(row.kind, row.word) for row, _ in table_rows(own_folders, "words", WordRow)])
