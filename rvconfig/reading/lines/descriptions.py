"""Words that are harmless in an item's own text, though not in any sentence: "gearhead assy"."""

import re
from functools import cached_property

from rvconfig.catalog.words import Words, word_key
from rvconfig.reading.lines.meaning import UNEASY, Meaning

_WORD = re.compile(r"[\u3005\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]|[^\W\u3005-\ud7af]+")
_CERTIFICATE_TYPE = re.compile(r"(?:DIN )?EN ?10204|(?<![0-9.,])[23]\.[12](?![0-9])")
_LINKS = ("", "s", "n", "en")
"""Between the halves of a German compound."""
_LONGEST, _LONGEST_PHRASE = 300, 10
_SHORTEST_HALF = _SHORTEST_ABBREVIATION = 4


class Descriptions:
    def __init__(self, words: Words, meaning: Meaning) -> None:
        self._words, self._meaning = words, meaning

    def without(self, text: str) -> str:
        """The text with such words blanked. It stays whole if that could hide a warning."""
        meaning = self._meaning
        if len(text) > _LONGEST or meaning.kinds(text) & UNEASY:
            return text
        # "With drive" adds a part, but "with certificate" does not.
        adds = bool(self._words.within(text) & {"including", "joins"}) or "+" in text or "&" in text
        kinds = {"certificate"} if adds else {"certificate", "describes"}
        words, rest, at = list(_WORD.finditer(text)), text, 0
        while at < len(words):
            start = words[at].start()
            ends = [word.end() for word in words[at : at + _LONGEST_PHRASE]]
            length = next(
                (
                    n
                    for n in range(len(ends), 0, -1)
                    if self._words.of(text[start : ends[n - 1]]) & kinds
                ),
                int(
                    not adds and self._is_derived(words[at][0], text[ends[0] : ends[0] + 1] == ".")
                ),
            )
            if length and self._needs_blanking(text[start : (end := ends[length - 1])]):
                rest = rest[:start] + " " * (end - start) + rest[end:]
            at += length or 1
        if "certificate" in self._words.within(text):
            rest = _CERTIFICATE_TYPE.sub(" ", rest)
        return text if meaning.has(rest, "per") else rest

    def _needs_blanking(self, phrase: str) -> bool:
        """A word that is plain anyway stays, as it may explain its neighbour: "axis 3"."""
        return not self._meaning.is_plain(phrase) or self._meaning.has(phrase, "feature", "per")

    def _is_derived(self, word: str, has_dot: bool) -> bool:
        """An abbreviation of a word for a gear, or a compound of two words that describe one."""
        key = word_key(word)
        if not key.isalpha() or self._meaning.words.within(word) - {"gear"}:
            return False
        if len(key) >= _SHORTEST_ABBREVIATION + (0 if has_dot else 2) and any(
            whole.startswith(key) for whole in self._abbreviated
        ):
            return True
        return any(
            self._is_half(key[cut:])
            and any(self._is_half(key[:cut].removesuffix(link)) for link in _LINKS)
            for cut in range(_SHORTEST_HALF, len(key) - _SHORTEST_HALF + 1)
        )

    def _is_half(self, key: str) -> bool:
        kinds = self._words.of(key)
        return bool(kinds & {"gear", "trait", "describes"}) and "feature" not in kinds

    @cached_property
    def _abbreviated(self) -> list[str]:
        return [word_key(word) for word in self._words.phrases("gear") if " " not in word]
