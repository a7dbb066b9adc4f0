"""Find the values in a text that their shape gives away: dates, prices, phone numbers, names."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from rvconfig.catalog.words import Words
from rvconfig.codes.parsing.families import any_head
from rvconfig.orders.dates import plain_signs, written_dates
from rvconfig.reading.details.lexicon import UNSPACED, Lexicon, lexicon_of
from rvconfig.reading.details.names import Span, names_of

Value = tuple[int, int, str]
"""Start, end and kind."""

BLANK = "\0"
"""Stands for each character of a value that has been taken out."""

ENUMERATOR = re.compile(r"\(?[0-9]{1,2}[.)、]|第.{1,2}条|[一二三四五六七八九十]、|[■□◆◇●▪・*-]")
"""What numbers or marks a label in a list of them."""

_MAIL = re.compile(
    r"(?<![A-Za-z0-9_.+-])(?:mailto:)?[A-Za-z0-9_.+'-]{1,64}@"
    r"[A-Za-z0-9-]{1,63}(?:\.[A-Za-z0-9-]{1,63}){1,6}"
)
_WEB = re.compile(
    r"(?:https?://|(?<![A-Za-z0-9])www\.)[!#-'*-;=?-Z_a-z~]*[A-Za-z0-9/]"
    r"|(?<![\w.-])[a-z0-9-]{3,63}(?:\.co)?\.(?:com|net|org|eu|de|at|ch|fr|it|uk|jp|cn|kr|example)(?![\w-])"
)
_TIME = re.compile(
    r"(?<![0-9:])[0-2]?[0-9]:[0-5][0-9](?::[0-5][0-9])?(?![0-9])(?: ?[AaPp]\.?[Mm]\b)?"
    r"|(?<![0-9.,])1?[0-9] ?[ap]m\b"
)
_WEEK = re.compile(
    r"(?<![\w-])(?P<word>[^\W\d_]{1,13})\.? ?[0-5]?[0-9]"
    r"(?:[/. -](?:20)?[2-4][0-9])?(?![\w/-]|[.,][0-9])"
    r"|(?<![0-9])[0-5]?[0-9]\. ?(?P<later>[A-Z]{2})\b(?: 20[0-9]{2})?"
    r"|20[0-9]{2}-?W[0-5][0-9]|第 ?[0-5]?[0-9] ?[周週]|(?<![0-9])[0-5]?[0-9] ?주차"
)
_PHONE = re.compile(
    r"(?<![\w/.,-])(?:\+ ?[0-9]{1,3}|(?:1 )?\(\+?[0-9]{2,5}\)|0[0-9]{1,4}|[2-9][0-9]{2}"
    r"(?=[-.][0-9]{3}[-.][0-9]{4}))"
    r"(?:[ ./-]{0,3}(?:\([0-9]{1,4}\)|[0-9]{1,8})){1,7}(?![\w-])"
)
_AMOUNT = r"-?(?:[0-9]{1,3}(?:[.,' ][0-9]{3}){1,4}|[0-9]{1,12})(?:[.,](?:[0-9]{1,4}|--?))?"
_NUMBER = re.compile(rf"(?<![0-9.,])(?<![0-9A-Za-z]-){_AMOUNT}(?![0-9])")
_GROUPED = re.compile(r"-?[0-9]{1,3}(?:[.,'][0-9]{3})+[.,][0-9]{2}")
_SIGN_BEFORE = re.compile(r"(?:[A-Z]{0,2}[$€£¥₩₹]|(?<![A-Za-z])(?P<word>[A-Z][A-Za-z]{1,2})\.?) ?$")
_SIGN_AFTER = re.compile(r" ?(?:[$€£%]|(?P<word>[A-Za-z]{3,7}(?![A-Za-z])|[円元원]))")
TOKEN = re.compile(r"(?<![A-Za-z0-9])[A-Za-z0-9]+(?:[-/_.][A-Za-z0-9]+)*")
_MODEL = re.compile(
    rf"(?:{any_head()})[- ]?[0-9]{{1,3}}(?![0-9])|[0-9]{{1,3}}[A-Z]-[0-9.]+-[A-Z]", re.I
)
"""How the name of a gear begins, with or without its series."""
_NEXT_WORD = re.compile(rf" ?([^\W\d_{UNSPACED}]+|[{UNSPACED}×*])")
_LAST_WORD = re.compile(r"([^\W\d_]{1,12})[.: ]{1,3}$")
_DIGITS = re.compile("[0-9]")


def value_spans(text: str, words: Words) -> list[Value]:
    """In the order of the text, and apart from each other.

    The kinds are date, week, time, price, percentage, reference, phone, mail, web, company and
    address. A small number or a count of pieces is none of them, nor is the name of a gear.
    """
    return list(_value_spans(text, words))


@lru_cache(maxsize=2_048)
def _value_spans(text: str, words: Words) -> list[Value]:
    lexicon, names = lexicon_of(words), names_of(words)
    text, values = plain_signs(text), list[Value]()

    def take(kind: str, spans: Iterable[Span]) -> None:
        nonlocal text
        found, reached = [], 0
        for start, end in sorted(spans):
            if start >= reached:
                found.append((start, end, kind))
                reached = end
        if found:
            values.extend(found)
            text = blanked(text, found)

    if "." in text or "://" in text:
        take("mail", _spans(_MAIL, text) if "@" in text else ())
        take("web", _spans(_WEB, text))
    has_digits = _DIGITS.search(text)
    if has_digits:
        take("date", ((date.start, date.end) for date in written_dates(text, words)))
        take("time", _spans(_TIME, text))
        take("week", _weeks(text, lexicon))
        take("phone", (s for s in _spans(_PHONE, text) if _is_phone(text[slice(*s)])))
        amounts = list(_amounts(text, lexicon))
        take("percentage", (span for span in amounts if text[span[1] - 1] == "%"))
        take("price", (span for span in amounts if text[span[1] - 1] != BLANK))
        take("address", (s for s in names.addresses(text) if not _names_gear(text[slice(*s)])))
    take("company", (s for s in names.companies(text) if not lexicon.is_alarming(text[slice(*s)])))
    if has_digits:
        take("reference", (t.span() for t in TOKEN.finditer(text) if _is_reference(t, lexicon)))
    return sorted(values)


def blanked(text: str, values: Iterable[Value]) -> str:
    """The values must be in order."""
    parts, reached = [], 0
    for start, end, _ in values:
        parts += [text[reached:start], BLANK * (end - start)]
        reached = end
    return "".join(parts) + text[reached:]


def is_model(text: str) -> bool:
    return bool(_MODEL.match(text))


def is_file(text: str) -> bool:
    return bool(re.search(r"\.[a-z]{3,4}$", text))


def is_count(token: re.Match[str], lexicon: Lexicon) -> bool:
    """Whether a number is followed by a unit or a gear, or follows a word for the quantity."""
    text, (start, end) = token.string, token.span()
    digits = len(token[0]) - len(token[0].lstrip("0123456789.,"))
    if not digits or digits > 5:
        return False
    word = _NEXT_WORD.match(text, start + digits)
    if (
        word
        and word.end() >= end
        and (word[1] in "xX×*" or lexicon.has(word[1], "piece", "pack", "set", "quantity", "gear"))
    ):
        return True
    before = _LAST_WORD.search(text, max(start - 15, 0), start)
    return start + digits == end and bool(
        (digits < 5 and _MODEL.match(text, end + 1))
        or (before and lexicon.has(before[1], "quantity"))
    )


def _names_gear(text: str) -> bool:
    """Only at the start of a word: the address "Via Garda 61" holds no RDA 61."""
    return any(_MODEL.match(text, word.start()) for word in re.finditer(r"\b\w", text))


def _spans(shape: re.Pattern[str], text: str) -> Iterator[Span]:
    return (found.span() for found in shape.finditer(text))


def _weeks(text: str, lexicon: Lexicon) -> Iterator[Span]:
    for found in _WEEK.finditer(text):
        word = found["word"] or found["later"]
        # A single letter is a week's only as in S12 or W12.
        is_loose = word and len(word) == 1 and not re.fullmatch("[A-Z][0-9]{2}.*", found[0])
        if not word or (lexicon.has(word, "calendar_week") and not is_loose):
            yield found.span()


def _is_phone(text: str) -> bool:
    return 8 <= len(_DIGITS.findall(text)) <= 15 and not text.isdigit()


def _amounts(text: str, lexicon: Lexicon) -> Iterator[Span]:
    """Numbers with a currency or a per cent sign, or with both thousands and cents."""

    def is_sign(found: re.Match[str] | None) -> bool:
        return bool(found and (not found["word"] or lexicon.has(found["word"], "currency")))

    reached = 0
    for number in _NUMBER.finditer(text):
        start, end = number.span()
        before = _SIGN_BEFORE.search(text, max(start - 6, reached), start)
        after = _SIGN_AFTER.match(text, end)
        # Rs are rupees, but RS is a gear.
        if before and is_sign(before) and not _MODEL.match(before[0].upper() + number[0]):
            start = before.start()
        elif text[start - 1 : start].isascii() and text[start - 1 : start].isalpha():
            continue
        elif after and is_sign(after):
            end = after.end()
        elif not _GROUPED.fullmatch(number[0]):
            continue
        reached = end
        yield start, end


def _is_reference(token: re.Match[str], lexicon: Lexicon) -> bool:
    text = token[0]
    digits = len(_DIGITS.findall(text))
    if not digits or len(text) < 4 or len(text) > 40 or _MODEL.search(text):
        return False
    if any(_MODEL.match(token.string, max(token.start() - back, 0)) for back in (3, 4)):
        return False
    if re.fullmatch(
        r"[0-9]{1,3}[-/.][0-9]{1,2}|[0-9]+\.[0-9]+|[0-9]+[a-z]+|[a-z]+[0-9]{1,3}", text
    ):
        return False
    is_wordy = re.search("[a-z]{5}|[A-Za-z]{9}", text) or lexicon.is_alarming(text)
    return not (is_wordy or is_count(token, lexicon))
