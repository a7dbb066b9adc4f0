"""Counts that are written out: "two pieces", "zwölf Stück", "两台"."""

import re

from rvconfig.catalog.words import UNKNOWN, Kinds, Words, word_key
from rvconfig.reading.lines.meaning import GEAR

_WORDS = re.compile(r"(?<![^\W_])([A-Za-zÀ-ÿ]+)(?:[ -]([A-Za-zÀ-ÿ]+))?(?![^\W_])")
_UNSPACED = re.compile("[\u4e00-\u9fff\uac00-\ud7af]")
_ASKING = frozenset({"request", "ordering", "wish", "joins", "counts_gear"})
_NAMING_A_GEAR = frozenset({"gear", "trait", "filler", "counts_gear"})
_IN_BRACKETS = re.compile(r" ?\(([0-9]{1,3})\)")


def with_digits(text: str, words: Words) -> str:
    """Only where the word counts pieces or gears: "due" and "sept" are other words too."""
    if any("many" in kinds for _, kinds in words.cover(text[:1_000])):
        return text  # The "twenty" of "one hundred and twenty" is no count.
    text, at = _with_unspaced_digits(text, words), 0
    while found := _WORDS.search(text, at):
        number, at = _value(found[1], words), found.end(1)
        second = _value(found[2] or "", words)
        if whole := found[2] and _value(found[0], words):  # "a dozen"
            number, at = whole, found.end()
        elif number and second:
            is_compound = number >= 20 and not number % 10 and second < 10
            number, at = number + second if is_compound else 0, found.end()
        again = _IN_BRACKETS.match(text, at)
        twice = again if again and int(again[1]) == number else None  # "four (4)"
        at = twice.end() if twice else at
        is_article = not twice and "article" in words.of(found[1])
        before, after = text[: found.start()], text[at:]
        if number and (mark := _count_mark(before, after, words, is_article)) is not None:
            text, at = f"{before}{number}{mark}{after}", found.start() + 1
    return text


def _value(word: str, words: Words) -> int:
    """A kind that is a number is the word's value."""
    return next((int(kind) for kind in words.of(word) if kind.isdecimal()), 0)


def _count_mark(before: str, after: str, words: Words, is_article: bool) -> str | None:
    """What to put after the digits of a count, or None for any other number. Nobody spells out a
    week or an order's number, so a number word before a gear is as good as "4 x"."""
    earlier = [UNKNOWN, UNKNOWN, *(kinds for _, kinds in words.cover(before[-40:]))]
    values = [int(kind) for kinds in earlier[-2:] for kind in kinds if kind.isdecimal()]
    if max(values, default=0) >= 10 and GEAR not in before[-12:]:
        return None  # The end of a number such as "vingt et un".
    following: list[Kinds] = [kinds for _, kinds in words.cover(after.partition(GEAR)[0][:60])]
    if following and following[0] & {"piece", "set"} and after[:1] == " ":
        return ""
    if GEAR not in after or not all(kinds & _NAMING_A_GEAR for kinds in following):
        return "" if "quantity" in earlier[-1] and not following else None
    reach = len(word_key(before[-40:]))
    is_asked = any(end == reach for _, end, _ in words.only(_ASKING).spans(before[-40:]))
    is_listed = not before.strip(" -*•·") or before.rstrip().endswith((",", ":"))
    is_set_off = after.lstrip()[:1] in (":", ",", "-", "–", ".", ")")
    is_label = earlier[-1] & {"numbered", "line", "names"} and not is_asked
    if not (is_article or is_set_off or is_label):
        return " x"
    is_counted = (
        is_asked or (is_listed and len(following) < 4) or "gear" in (*following, UNKNOWN)[0]
    )
    return "" if is_counted else None


def _with_unspaced_digits(text: str, words: Words) -> str:
    """Chinese and Japanese numerals up to 99, and Korean ones up to 12, before a counter."""
    at = 0
    while found := _UNSPACED.search(text, at):
        start = end = found.start()
        digits: list[int] = []
        while size := next((n for n in (2, 1) if _value(text[end : end + n], words)), 0):
            digits.append(_value(text[end : end + size], words))
            end += size
        counter = text[end : end + 2].lstrip()[:1]
        is_ordinal = text[start - 1 : start] in ("第", "每", "同")
        if (number := _numeral(digits)) and words.of(counter) & {"piece", "set"} and not is_ordinal:
            text = f"{text[:start]}{number}{text[end:]}"
        at = max(end, start + 1)
    return text


def _numeral(digits: list[int]) -> int:
    match digits:
        case [only]:
            return only
        case [10, ones] if ones < 10:
            return 10 + ones
        case [tens, 10, *ones] if tens < 10 and len(ones) < 2 and sum(ones) < 10:
            return 10 * tens + sum(ones)
    return 0
