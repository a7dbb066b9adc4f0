"""What a person sees in a cell whose number format says more than the value, such as 0 "box"."""

import operator
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

NOT_SHOWN = "{} (not shown)"
"""A value that the sheet conceals stays readable, but passes for neither a count nor a code."""

COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]|[\\_*].|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?[0-9]+(?:\.[0-9]+)?)\]")
_DIGITS = ("0", "#", "?")
_MONEY = re.compile(
    r"EUR|EURO|USD|US|GBP|CHF|JPY|CNY|RMB|KRW|TWD|NTD?|HKD?|SGD|INR|THB|TRY|TL|PLN|CZK|HUF|RON|SEK"
    r"|NOK|DKK|RUB|UAH|BRL|MXN|CAD|AUD|NZD|ZAR|VND|IDR|MYR|RM|RP|RS|KR|S?FR|KČ|ZŁ|LEI|РУБ|Р|ГРН"
    r"|ЛВ|円|元|원|บาท|"
)


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    tokens: list[str]
    """A literal starts with a quotation mark; the others are placeholders."""
    condition: tuple[str, float] | None
    words: str
    has_digits: bool
    thousands_dropped: int
    least_digits: int
    decimals: str
    is_plain: bool


def _is_decoration(literal: str) -> bool:
    """Signs, brackets, padding and currencies leave a number what it is."""
    bare = "".join(c for c in literal if unicodedata.category(c) != "Sc" and c not in "+-−–()'.,")
    bare = "".join(bare.split()).strip("\u200e\u200f")
    is_forint = bare == "Ft"  # In lower case it means feet.
    return bool(_MONEY.fullmatch(bare.upper())) or is_forint or (len(bare) == 1 and "$" in literal)


def _section(pieces: list[str]) -> _Section:
    tokens, condition = [], None
    for piece in pieces:
        if test := _CONDITION.fullmatch(piece):
            condition = test[1], float(test[2])
        elif piece.lower() in ("general", "e+", "e-", "@", ".", ",", "%", "/", *_DIGITS):
            tokens.append(piece.lower())
        elif piece.startswith("[$"):
            symbol = piece[2:-1].partition("-")[0]
            tokens.append('"' + symbol)
        elif piece[0] not in "[_*":
            tokens.append('"' + (piece.strip('"') if piece[0] == '"' else piece[-1]))
    pattern = "".join(token if len(token) == 1 and token != '"' else "'" for token in tokens)
    words = "".join(token[1:] for token in tokens if token[0] == '"')
    whole, _, fraction = pattern.partition(".")
    has_digits = "general" in tokens or any(digit in tokens for digit in _DIGITS)
    dropped = re.search(r"[0#?](,+)[^0#?]*$", pattern)
    is_notation = "e+" in tokens or "e-" in tokens or bool(re.search(r"[0#?]/[0#?']", pattern))
    is_date = not has_digits and any(piece.lower() in tuple("ymdhs") for piece in pieces)
    is_plain = (
        (has_digits or "@" in tokens)
        and _is_decoration(re.sub("[0-9]", "", words) if is_notation else words)
        and "%" not in tokens
        and not dropped
        and (is_notation or "," in whole or whole.count("0") < 2 or "." in pattern)
        and (is_notation or not re.search(r"0'+0", pattern))
    )
    return _Section(
        tokens,
        condition,
        words,
        has_digits,
        len(dropped[1]) if dropped else 0,
        whole.count("0"),
        "".join(c for c in fraction if c in _DIGITS),
        is_plain or is_date,
    )


@cache
def _sections(code: str) -> list[_Section]:
    groups: list[list[str]] = [[]]
    for piece in _TOKEN.findall(code):
        if piece == ";":
            groups.append([])
        else:
            groups[-1].append(piece)
    return [_section(group) for group in groups]


@cache
def telling(code: str | None) -> str | None:
    """The format, unless it leaves every value what it is."""
    if not code:
        return None
    sections = _sections(code)
    has_conditions = any(section.condition for section in sections)
    for index, section in enumerate(sections):
        blanks_zero = index == 2 and not has_conditions and _is_decoration(section.words)
        if not (section.is_plain or blanks_zero):
            return code
    return None


@lru_cache(maxsize=4_096, typed=True)
def shown(value: Any, code: str) -> Any:
    """The text that a person sees, or the value itself where the format adds nothing to it."""
    sections = _sections(code)
    if type(value) is str:
        return _shown_text(value, sections)
    if type(value) not in (int, float):
        return value
    section = _section_for(value, sections)
    if section is None or section.is_plain:
        return value
    if value == 0 and (section.has_digits or _is_decoration(section.words)):
        return value
    exact = f"{value:.15g}"
    text = _rendered(abs(value), section).strip()
    if value < 0 and section is sections[0]:
        text = "-" + text
    if not section.has_digits and "@" not in section.tokens and _is_decoration(text):
        return NOT_SHOWN.format(exact)
    if section.thousands_dropped or (not section.has_digits and re.search("[0-9]", text)):
        return f"{exact} (shown as {text})"
    return value if text == exact else text


def _shown_text(text: str, sections: list[_Section]) -> str:
    section = sections[-1]
    if section.is_plain or text[0] in "=#" or (len(sections) < 4 and "@" not in section.tokens):
        return text
    seen = "".join(text if t == "@" else t[1:] if t[0] == '"' else "" for t in section.tokens)
    return seen.strip() or NOT_SHOWN.format(text)


def _section_for(value: float, sections: list[_Section]) -> _Section | None:
    numeric = [s for s in sections[:3] if "@" not in s.tokens]
    if any(section.condition for section in numeric):
        for section in numeric:
            if not section.condition or COMPARISONS[section.condition[0]](
                value, section.condition[1]
            ):
                return section
        return None
    index = 1 if value < 0 else 2 if value == 0 else 0
    return numeric[index] if index < len(numeric) else numeric[0] if numeric else None


def _rendered(value: float, section: _Section) -> str:
    """Never rounded and never grouped: 2.5 must not become "3 box", nor 1000 "1,000 box"."""
    value = value * 100 ** section.tokens.count("%") / 1000**section.thousands_dropped
    whole, _, fraction = f"{value:.10f}".rstrip("0").partition(".")
    # Three decimals would read as a group of thousands.
    least = section.decimals.count("0")
    fraction = fraction.ljust(0 if least == 3 else least, "0")
    whole = whole.zfill(section.least_digits)
    tokens = section.tokens
    point = tokens.index(".") if "." in tokens else len(tokens)
    slots = [i for i, token in enumerate(tokens[:point]) if token in (*_DIGITS, "general")]
    if not slots and section.has_digits:
        slots = [point]
    texts = [token[1:] if token[0] == '"' else token if token in "%/" else "" for token in tokens]
    for slot in reversed(slots[1:]):
        whole, texts[slot] = whole[:-1], whole[-1:]
    if slots:
        texts[slots[0]] = whole
        texts[slots[-1]] += f".{fraction}" if fraction else ""
    if "." in tokens and not section.decimals and not fraction and point not in slots:
        texts[point] = "."
    return "".join(texts)
