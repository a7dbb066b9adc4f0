"""Guess the code page of a text that is not Unicode.

An order has too few bytes outside ASCII for a general detector (benchmarks/encodings.py), so this
asks which code page turns them into the letters and words of a language that uses it.
"""

import codecs
import re
from collections.abc import Iterable
from typing import NamedTuple

_MIXED, _MIXED_RARITY = "utf_8_mixed", 14
LEGACY_NAMES = {
    "cp1252": "Windows-1252",
    "cp932": "Shift-JIS",
    "gb18030": "GBK",
    "cp950": "Big5",
    "cp949": "EUC-KR",
    "euc_jp": "EUC-JP",
    "iso2022_jp_ext": "ISO-2022-JP",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "cp1254": "Windows-1254",
    "cp1255": "Windows-1255",
    "cp1256": "Windows-1256",
    "cp1257": "Windows-1257",
    "cp874": "Windows-874",
    "iso8859_2": "ISO-8859-2",
    "koi8_r": "KOI8-R",
    "cp850": "DOS 850",
    "cp852": "DOS 852",
    "cp866": "DOS 866",
    "mac_roman": "Mac Roman",
    _MIXED: "UTF-8 mixed with Windows-1252",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE_BYTES, _PLAIN_SAMPLE_BYTES, _MOST_CHUNKS = 1_200, 200, 3
_OPEN_BITS, _POSSIBLE_BITS = 5, 30
"""How far behind the best a code page is still worth naming, and still worth trying."""


class Guess(NamedTuple):
    encoding: str
    runner_up: str | None
    """A code page that fits nearly as well, and would give another text."""

    def notice(self, can_be_set: bool = True) -> str:
        read = f"Read as {LEGACY_NAMES[self.encoding]}"
        if not self.runner_up:
            cure = "--encoding sets another encoding" if can_be_set else "UTF-8 needs no guess"
            return f"{read}; {cure}."
        cure = f"use --encoding {self.runner_up}" if can_be_set else "save the file as UTF-8"
        rival = LEGACY_NAMES[self.runner_up]
        return f"{read}, though it could be {rival}; if words look wrong, {cure}."


def marked_encoding(start: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)


def wide_without_mark(start: bytes) -> str | None:
    start = start[:4_096]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    return None


def guesses(chunks: Iterable[bytes]) -> list[Guess]:
    """The likeliest first. Only a sample is looked at, so any of them may fail further on."""
    from rvconfig.saved.languages import languages
    from rvconfig.saved.mixed_utf8 import register

    register(_MIXED)
    sample = _sample(chunks)
    texts = {encoding: sample.decode(encoding, "replace") for encoding in LEGACY_NAMES}
    bits: dict[str, float] = {}
    for language in languages():
        for encoding, rarity in language.code_pages.items():
            fit = rarity + language.bits(texts[encoding])
            bits[encoding] = min(fit, bits.get(encoding, fit))
    if any(map(_is_utf8, sample.split())):
        bits[_MIXED] = _MIXED_RARITY + min(language.bits(texts[_MIXED]) for language in languages())
    ranked = sorted(bits, key=bits.__getitem__)
    ranked = [page for page in ranked if bits[page] - bits[ranked[0]] < _POSSIBLE_BITS]

    def runner_up(chosen: str) -> str | None:
        near = (page for page in ranked if bits[page] - bits[chosen] < _OPEN_BITS)
        readable = (page for page in near if page != _MIXED and "\ufffd" not in texts[page])
        return next((page for page in readable if texts[page] != texts[chosen]), None)

    return [Guess(page, runner_up(page)) for page in ranked]


def _is_utf8(word: bytes) -> bool:
    return not word.isascii() and word.decode(errors="ignore").encode() == word


def _sample(chunks: Iterable[bytes]) -> bytes:
    """The distinct words that are not ASCII, and the first plain ones, which tell the language.

    No code page uses a byte below "@" in an everyday character, so words part there.
    """
    words: dict[bytes, None] = {}
    plain, size, searched = b"", 0, 0
    for chunk in chunks:
        if not plain:
            first = dict.fromkeys(re.findall(rb"[0-9@-\xff]+", chunk[:2_000]))
            plain = b" ".join(word for word in first if word.isalpha())[:_PLAIN_SAMPLE_BYTES] + b" "
        if chunk.isascii():
            continue
        for word in dict.fromkeys(re.findall(rb"(?<![@-\xff])[@-~]*+[\x80-\xff][@-\xff]*", chunk)):
            if word not in words:
                words[word[:_SAMPLE_BYTES]] = None
                size += len(word) + 1
            if size > _SAMPLE_BYTES:
                return plain + b" ".join(words)
        searched += 1
        if searched == _MOST_CHUNKS:
            break
    return plain + b" ".join(words)
