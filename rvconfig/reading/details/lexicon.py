"""Look up the words of a text without losing their places in it."""

import re
from collections.abc import Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from rvconfig.base.memo import Memo
from rvconfig.catalog.words import UNKNOWN, Kinds, Words, word_key

UNSPACED = "\u3005\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
"""Japanese, Chinese and Korean, where each character is a token."""
is_unspaced = re.compile(f"[{UNSPACED}]").match
_TOKEN = re.compile(f"[{UNSPACED}]|[0-9]+|[^\\W0-9_{UNSPACED}]+")
_ODD_SIGN = re.compile(
    r"[^\w\s\x00.,:;/\\|()\[\]<>{}&#%+*=~'\"@°$€£¥₩₹·•・、。「」【】“”„«»©®™〒☎✆☏✉📞📧📱🌐─-╿■□◆◇●▪"
    r"\ue000-\uf8ff\ufffd-]"
)
"""A cross, an arrow or a question mark says something. An icon beside a phone number does not."""
_MOST_WORDS, _MOST_CHARACTERS = 7, 12
_SHORTEST_STEM = 3
_ALARMING = frozenset(
    {"cancelled", "held", "closed", "change", "negation", "doubt", "former", "piece", "enquiry"}
)


_HARMLESS = frozenset({"address_unit", "particle", "given_name", "legal_form", "job", "trade"})
"""A word that is also one of these does not alarm: Unit 7, Goods In."""


class Token(NamedTuple):
    text: str
    key: str
    start: int
    end: int


class Lexicon:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.kinds = Memo(words.of, 65_536)
        self._keys = Memo(word_key)
        self._tokens = Memo(self._split, 2_048)

    def has(self, text: str, *kinds: str) -> bool:
        return not self.kinds[text].isdisjoint(kinds)

    def tokens(self, text: str) -> Sequence[Token]:
        return self._tokens[text]

    def phrase_at(self, tokens: Sequence[Token], start: int, kinds: Set[str]) -> tuple[int, Kinds]:
        """The end and kinds of the longest phrase of these kinds. With none, the start."""
        key, longest, known = "", (start, UNKNOWN), self.kinds
        for end, (_, part, _, _) in enumerate(tokens[start : start + _MOST_CHARACTERS], start + 1):
            if part.isdigit() or (end > start + _MOST_WORDS and part.isascii()):
                break
            key += part
            if (found := known[key]) and not found.isdisjoint(kinds):
                longest = end, found
        return longest

    def phrase_before(
        self, tokens: Sequence[Token], end: int, kinds: Set[str]
    ) -> tuple[int, Kinds]:
        """Where the longest phrase of these kinds starts that ends there, and its kinds."""
        key, longest = "", (end, UNKNOWN)
        for start in range(end - 1, max(end - _MOST_WORDS, 0) - 1, -1):
            key = tokens[start].key + key
            if not self.kinds[key].isdisjoint(kinds):
                longest = start, self.kinds[key]
        return longest

    def cover(self, text: str, kinds: Set[str]) -> tuple[set[str], list[str]]:
        """Which of these kinds the text has, and the words, numbers and odd signs that are left."""
        tokens, at = self.tokens(text), 0
        found, left = set[str](), _ODD_SIGN.findall(text)
        while at < len(tokens):
            end, known = self.phrase_at(tokens, at, kinds)
            if end == at:
                left.append(tokens[at].text)
            found |= known & kinds
            at = max(end, at + 1)
        return found, left

    def compound(self, key: str, kinds: Set[str]) -> list[Kinds]:
        """The kinds of the words that one is wholly made of: Wunsch, Anliefer and Tag."""
        if not self.kinds[key].isdisjoint(kinds):
            return [self.kinds[key]]
        for cut in (
            range(len(key) - _SHORTEST_STEM, _SHORTEST_STEM - 1, -1) if len(key) < 40 else ()
        ):
            first = self.kinds[key[:cut]]
            if first.isdisjoint(kinds):
                continue
            for rest in dict.fromkeys((key[cut:], key[cut:].removeprefix("s"))):
                if len(rest) >= _SHORTEST_STEM and (later := self.compound(rest, kinds)):
                    return [first, *later]
        return []

    def is_alarming(self, text: str) -> bool:
        """Whether it has a word that could withdraw or change something, and so is no name."""
        tokens = self.tokens(text)
        for at, token in enumerate(tokens):
            end, kinds = self.phrase_at(tokens, at, _ALARMING)
            # One character, or two letters, are too often part of a name.
            fewest = 2 if is_unspaced(token.key) else 3
            if (
                kinds
                and kinds.isdisjoint(_HARMLESS)
                and tokens[end - 1].end - token.start >= fewest
            ):
                return True
        return bool(_ODD_SIGN.search(text))

    def _split(self, text: str) -> list[Token]:
        keys = self._keys
        return [Token(found[0], keys[found[0]], *found.span()) for found in _TOKEN.finditer(text)]


@lru_cache(maxsize=4)
def lexicon_of(words: Words) -> Lexicon:
    return Lexicon(words)
