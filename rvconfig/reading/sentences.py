"""Printed lines to the sentences that they hold. Text is never judged by where it wraps."""

import re
import unicodedata
from collections.abc import Iterator

from rvconfig.catalog.words import Words

Span = tuple[int, int]

LIST_MARK = re.compile(
    r"\s*(?:[>|]\s*)*(?:\*+(?=[0-9])|[-–—*•·●▪・■]+(?![0-9])|[(（]?[0-9]{1,3}[)）]"
    r"|[0-9０-９]{1,3}[.．、:](?![0-9０-９])|[①-⑳]|[一二三四五六七八九十]{1,2}、|[a-z][.)](?=\s))?\s*"
)
"""A bullet or a list's number at the start of a line; it may be empty."""

_STOP = re.compile(r"(?<![.…])(?:\.|[!?;]+)[\"”')]?\s+|[。！？；]+\s*")
_LAST_WORD = re.compile(r"([^\W\d_]+|[0-9]+)$")
_LABELLED = re.compile(r"[^\s:：][^:：]{0,24}[:：](?:\s|[^\x00-\x7f]|$)")
_MOST_GREETING_WORDS = 6
_FULL_LINE = 55
"""In characters. Mail programs wrap at 64 to 78."""


def without_list_mark(text: str) -> str:
    found = LIST_MARK.match(text)
    return text[found.end() :] if found else text


def runs_on(upper: str, lower: str, words: Words, is_full: bool | None = None) -> bool:
    """Whether a sentence goes on from one line to the next. `is_full` says that the next word had
    no room on the upper line, where a page shows it."""
    upper, lower = upper.rstrip(), lower.strip()
    if not (upper and lower) or upper.endswith((":", "：")) or without_list_mark(lower) != lower:
        return False
    if any(end == len(upper) + 1 for _, end in _stops(f"{upper} ", words)):
        return False
    if is_full is None:
        is_full = _width(f"{upper} {lower.split()[0][:24]}") > _FULL_LINE + 9
        is_full &= _width(upper) > _FULL_LINE - 15
    if _LABELLED.match(lower) and not lower[0].islower():
        return False
    last = upper.split()[-1]
    dangles = "dangles" in words.of(last) and (len(last) > 1 or last.islower())
    kinds = words.of(last)
    counts = any(kind.isdecimal() or kind == "gear" for kind in kinds) and "," not in upper[-20:]
    dangles |= counts and len(upper.split()) > 2 and lower[:2].isupper()
    is_long = len(upper.split()) > (4 if upper[-1].isalpha() else _MOST_GREETING_WORDS)
    is_open = upper[-1].isalpha() or upper[-1] == ","
    return (
        is_full or (upper[-1].isalpha() and dangles) or (is_open and is_long and lower[0].islower())
    )


def sentence_spans(text: str, words: Words) -> list[Span]:
    starts = [0, *(end for _, end in _stops(text, words))]
    spans = zip(starts, [*starts[1:], len(text)], strict=True)
    return [(start, end) for start, end in spans if text[start:end].strip()]


def _stops(text: str, words: Words) -> Iterator[Span]:
    for stop in _STOP.finditer(text):
        last = _LAST_WORD.search(text, max(stop.start() - 24, 0), stop.start())
        if not (last and stop[0].rstrip() == "." and _is_shortened(text, last, stop.end(), words)):
            yield stop.span()


def _is_shortened(text: str, last: re.Match[str], end: int, words: Words) -> bool:
    """Whether the full stop ends a list's number, a day's number or a shortened word."""
    word, following = last[0], words.cover(text[end : end + 20])[:1]
    if word.isdecimal():
        is_day = any(kinds & {"period", "week", "line"} for _, kinds in following)
        return len(word) < 3 and (is_day or not text[: last.start()].strip(" .0123456789"))
    is_initial = len(word) == 1 and word.isascii() and text[last.start() - 1 : last.start()] != "-"
    kinds = words.of(word)
    goes_on = not text[end : end + 1].isupper() or text[end + 1 : end + 2].isupper()
    is_unit = len(word) < 5 and "piece" in kinds and goes_on and end < len(text)
    return is_initial or is_unit or "shortened" in kinds


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in text[:200])
