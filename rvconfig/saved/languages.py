"""How unlikely a text is in a language, in bits. Fewer bits mean a better fit."""

import math
import re
import tomllib
import unicodedata
from collections import Counter
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

_PLAIN_CHARACTER = 4.5
_KNOWN_PAIR, _OTHER_PAIR, _KNOWN_WORD, _KNOWN_PLAIN_WORD = -2.0, 0.5, -7.0, -3.0
_NO_CHARACTER, _FOREIGN_LETTER, _RARE_SIGN, _USUAL_SIGN = 24.0, 15.0, 14.0, 7.5
_USUAL_SIGNS = frozenset("€£¥§©®°±²³µ·½«»–—‘’‚“”„•…™×Øø№\xa0\xad、。・「」※〜～―−○●φΦ①②③㈱\u3000")
_JOINING_SIGNS = frozenset("–—’·×…°µ\xa0\xad")
_THAI_LEADING, _THAI_FOLLOWING = frozenset("เแโใไ"), frozenset("ะัาำิีึืุู็่้๊๋์")
_WORD = re.compile(r"[^\W\d_]{2,}")


class _Script(NamedTuple):
    """What a letter outside ASCII costs for its neighbours."""

    after_plain: float
    after_gap: float
    after_own: float
    before_plain: float
    alone: float


_SCRIPTS = {
    "latin": _Script(2, 3.5, 4, 0, 4),
    "alphabet": _Script(10, 3, 0.3, 8, 3),
    "thai": _Script(8, 3, 0.3, 7, 5),
    "han": _Script(6, 2, 0.3, 5, 1),
}


class Language:
    def __init__(self, table: dict[str, Any]) -> None:
        self.code_pages: dict[str, float] = table["code_pages"]
        self._kind: str = table["script"]
        self._script = _SCRIPTS[self._kind]
        self._everyday = table.get("everyday")
        self._words = {_lower(word) for word in table["words"].split()}
        self._pairs = {a + b for word in self._words for a, b in pairwise(f" {word} ")}
        letters = _lower(table.get("letters", "")) + "".join(self._words)
        counts = Counter(letter for letter in letters if not letter.isascii())
        self._letters = {c: math.log2(counts.total() / count) for c, count in counts.items()}
        self._own_bits = cache(self._letter_bits)

    def bits(self, text: str) -> float:
        total = sum(map(self._bits_between, f" {text}", text, f"{text[1:]} "))
        for word in set(_WORD.findall(text)):
            if _lower(word) in self._words:
                total += _KNOWN_PLAIN_WORD if word.isascii() else _KNOWN_WORD
            elif not (word.isascii() or self._kind == "han" or _is_in_one_case(word)):
                total += 7
        return total

    def _bits_between(self, before: str, character: str, after: str) -> float:
        if character.isascii():
            return _PLAIN_CHARACTER
        bits = self._own_bits(character)
        if bits is None:
            return self._stranger_bits(before, character, after)
        script = self._script
        left, right = (_lower(c) if self._is_letter(c) else " " for c in (before, after))
        if left == " ":
            bits += script.after_gap + script.alone * (right == " ")
        else:
            bits += script.after_plain if left.isascii() else script.after_own
        pairs = [left + _lower(character)]
        if right.isascii():
            bits += script.before_plain * (right != " ")
            pairs.append(_lower(character) + right)
        if self._kind == "thai":
            is_adrift = character in _THAI_FOLLOWING and (left.isascii() or left in _THAI_LEADING)
            bits += 8 * (is_adrift or (character in _THAI_LEADING and right.isascii()))
        bits += sum(_KNOWN_PAIR if pair in self._pairs else _OTHER_PAIR for pair in pairs)
        return bits + 0.7 * character.isupper()

    def _is_letter(self, character: str) -> bool:
        return character.isalpha() if character.isascii() else self._own_bits(character) is not None

    def _letter_bits(self, character: str) -> float | None:
        """None for what is no letter of this language."""
        if not self._everyday:
            return self._letters.get(_lower(character))
        if "ぁ" <= character <= "ヿ":
            return 6.5 if "お" in self._letters else None
        if "ｦ" <= character <= "ﾟ":
            return 6 if character in self._letters else 7.5
        if character in self._letters:
            return 9
        standard, first, last, count = self._everyday
        if first <= int.from_bytes(character.encode(standard, "ignore")) <= last:
            return math.log2(count) + 2.7
        return 18 if "一" <= character <= "鿿" else None

    def _stranger_bits(self, before: str, character: str, after: str) -> float:
        if character == "\ufffd" or unicodedata.category(character) in ("Cc", "Co", "Cn"):
            return _NO_CHARACTER
        if self._everyday:
            # Two bytes went into it, so a rare one costs more than in other scripts.
            is_usual = "！" <= character <= "～" or character in _USUAL_SIGNS or character in "￥￦"
            return _USUAL_SIGN if is_usual else 20
        if character in _JOINING_SIGNS:
            return _USUAL_SIGN
        in_a_word = before.isalpha() + after.isalpha()
        if character in _USUAL_SIGNS:
            return _USUAL_SIGN + 2 * in_a_word**2
        return _FOREIGN_LETTER if character.isalpha() else _RARE_SIGN + 2 * in_a_word


def _lower(text: str) -> str:
    return text.replace("İ", "i" if len(text) > 1 else "ı").lower()


def _is_in_one_case(word: str) -> bool:
    return word.isupper() or word[1:] == word[1:].lower()


@cache
def languages() -> list[Language]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return [Language(table) for table in tables.values()]
