"""Numbers of pieces in running text: "4 x", "3 pcs", "qty 4", "4台"."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from rvconfig.catalog.words import Words

_NUMBER = re.compile(r"(?<![0-9])[0-9]+(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*")
_WORD_AFTER = re.compile(r"[ \t]?([^\W\d_]+)(\(s\))?(\.(?=\s+[^\s]|$))?")
_LABEL_BEFORE = re.compile(r"([^\W\d_]+(?:['’.-][^\W\d_]+)?)\.?[ \t]*[:=]?[ \t]*$")
_NUMBER_SIGN = re.compile(r"\bnr?[.°º]? ?$", re.IGNORECASE)
_TIMES_AFTER = re.compile(r"[ \t]*[x×*](?![^\W\d_]|[ \t]*[0-9])", re.IGNORECASE)
_TIMES_BEFORE = re.compile(r"(?<![^\W_])(?<![0-9] )[x×*][ \t]*$", re.IGNORECASE)
_JOINED_BEFORE = re.compile(r"[0-9][ ]?[-–~〜/+x×*][ ]?$|[0-9]:$|[A-Za-z#+$€£¥.]$|(?<!\S)[-−]$")
_JOINED_AFTER = re.compile(r"[ ]?[-–~〜/+][ ]?[0-9]|:[0-9]")


class Count(NamedTuple):
    start: int
    end: int
    digits: str
    sign: Literal["pieces", "label", "times after", "times before", "none"]
    """What marks the number as a count."""
    is_rough: bool
    """Part of a range, or a rate such as "10 pcs a year"."""


def half_width(text: str) -> str:
    """Full-width forms as ASCII, one character for one."""
    if text.isascii():
        return text
    return "".join(
        plain
        if len(plain := unicodedata.normalize("NFKC", c)) == 1
        and (c.isdecimal() or not c.isdigit())
        else c
        for c in text
    )


def counts_in(text: str, words: Words) -> Iterator[Count]:
    """Every free number in a `half_width` text, with what marks it as a count."""
    for number in _NUMBER.finditer(text):
        start, end = number.span()
        before = text[max(start - 30, 0) : start]
        is_rough = bool(_JOINED_BEFORE.search(before) or _JOINED_AFTER.match(text, end))
        unit = _unit_length(text, end, words, len(number[0]) < 3)
        label = _label_length(before, words) or _number_sign_length(before, text[end:], words)
        times = _TIMES_BEFORE.search(before)
        if label and not _JOINED_AFTER.match(text, end):
            is_rough = False
        elif times:
            is_rough = bool(_JOINED_AFTER.match(text, end))
        sign: Literal["pieces", "label", "times after", "times before", "none"] = "none"
        if label or times:
            sign, start, end = (
                "label" if label else "times before",
                start - (label or len(times[0] if times else "")),
                end + unit,
            )
        elif unit:
            sign, end = "pieces", end + unit
        elif after := _TIMES_AFTER.match(text, end):
            sign, end = "times after", after.end()
        if sign != "none" or not is_rough:
            yield Count(
                start, end, number[0], sign, is_rough or _is_rate(text[end : end + 20], words)
            )


def _unit_length(text: str, at: int, words: Words, is_small: bool) -> int:
    """In a script without spaces, the unit is only the start of what follows. A small number also
    counts pieces before a word such as "spares"."""
    found = _WORD_AFTER.match(text, at)
    if not found:
        return 0
    word = found[1]
    if (
        words.of(word) & {"piece", "set", *["delivered"] * is_small}
        and (len(word) > 1 or not word.isascii())
        and word.lower() != "no"
    ):
        return found.end() - at
    lengths = () if word[0].isascii() or word[0] < "\u0e00" else (3, 2, 1)
    return next(
        (found.start(1) - at + n for n in lengths if words.of(word[:n]) & {"piece", "set"}), 0
    )


def _label_length(before: str, words: Words) -> int:
    found = _LABEL_BEFORE.search(before)
    if not found:
        return 0
    word = found[1]
    endings = [word] if word[-1] < "\u0e00" else [word[-2:]]
    for ending in endings:
        kinds = words.of(ending)
        # "4 pcs 12" holds no label, but "pcs: 4" does.
        if "quantity" in kinds and (
            "piece" not in kinds or ending.lower() == "qty" or ":" in found[0]
        ):
            return len(found[0]) - len(word) + len(ending)
    return 0


def _number_sign_length(before: str, after: str, words: Words) -> int:
    """Italian counts with the sign for a number: "n° 5 riduttori"."""
    sign, noun = _NUMBER_SIGN.search(before), _WORD_AFTER.match(after)
    return len(sign[0]) if sign and noun and "after_number_sign" in words.of(noun[1]) else 0


def _is_rate(after: str, words: Words) -> bool:
    parts = words.cover(after)
    is_per = (
        bool(parts)
        and "per" in parts[0][1]
        and "piece" not in parts[0][1]
        and after.lstrip()[:1].isalpha()
    )
    return is_per or (after.lstrip().startswith("/") and after.lstrip()[1:2].isalpha())
