"""Find each name of a product in a text: an order code, a part number or a company's own name."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rvconfig.codes.parsing.parser import Span
from rvconfig.codes.products.own_names import OwnNames, name_key
from rvconfig.codes.products.part_numbers import part_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.text.order_codes import CodeFinder
from rvconfig.codes.text.searching import ALNUM, LINE_BREAK, TAB, SearchText

_FAMILY = 4
"""Part numbers that share this many first characters are of one frame or one grease."""
_LONGEST_NUMBER = 40
_SHORTEST_OWN_DIGITS = 5
"""An own name of fewer digits and nothing else cannot be told from a quantity or a year."""
_NUMBER_END = re.compile(rf"(?<={ALNUM})(?:-?\*(?![0-9])|(?![-_]?{ALNUM})|(?=X[0-9]))")
_ATTACHED = re.compile(rf"(?:[-_/]?{ALNUM}){{1,{_LONGEST_NUMBER}}}")
_NAME_START = re.compile(rf"(?<!{ALNUM})(?<!{ALNUM}[-_./])[^\s_*-]|(?<=[0-9]X)\w")
_NAME_END = re.compile(rf"(?<=[^\s_*-])(?:(?<!{ALNUM})|(?![-_./]?{ALNUM})|(?=X[0-9]))")
_BREAK = re.compile(f"[{LINE_BREAK}{TAB}]|  ")


class Patterns(NamedTuple):
    codes: CodeFinder
    part_number: re.Pattern[str]
    anything: re.Pattern[str]
    """Finds the start of every name but an own name, and much else."""


@lru_cache(16)
def patterns(products: ProductRange) -> Patterns:
    codes = CodeFinder(products.catalog)
    families = sorted({key[:_FAMILY] for key in (*products.part_uses, *products.grease_packs)})
    starts = "|".join("[ /-]?".join(map(re.escape, family)) for family in families) or "(?!)"
    part_number = rf"(?:(?<!{ALNUM})|(?<=[0-9]X))(?:{starts})"
    anything = re.compile(f"{codes.start.pattern}|{codes.outside.pattern}|{starts}")
    return Patterns(codes, re.compile(part_number), anything)


def product_names(products: ProductRange, search: SearchText) -> list[Span]:
    """Spans of the folded text, in order and without overlap. Near misses count as names."""
    known = patterns(products)
    found = [*known.codes.spans(search), *_part_numbers(products, known.part_number, search.text)]
    if products.own_names:
        found += _own_names(products.own_names, search.text)
    apart: list[Span] = []
    for start, end in sorted(found):
        if apart and start < apart[-1][1]:
            apart[-1] = apart[-1][0], max(end, apart[-1][1])
        else:
            apart.append((start, end))
    return apart


def _ends(pattern: re.Pattern[str], text: str, start: int, longest: int) -> list[int]:
    """Where a name that starts here may end, within its line and column; the farthest first."""
    limit = start + longest
    gap = _BREAK.search(text, start, limit)
    last = gap.start() if gap else limit
    # Looking ahead needs a few characters past the last end.
    ends = pattern.finditer(text, start + 1, last + 3)
    return [end.end() for end in ends if end.end() <= last][::-1]


def _part_numbers(products: ProductRange, starts: re.Pattern[str], text: str) -> Iterator[Span]:
    for found in starts.finditer(text):
        start = found.start()
        for end in _ends(_NUMBER_END, text, start, _LONGEST_NUMBER):
            key = part_key(text[start:end])
            if key in products.part_uses or key in products.grease_packs:
                yield start, end
                break
        else:
            word = _ATTACHED.match(text, start)
            if word and len(word[0]) >= 2 * _FAMILY and any(map(str.isdigit, word[0])):
                yield word.span()


def _own_names(names: OwnNames, text: str) -> Iterator[Span]:
    for found in _NAME_START.finditer(text):
        start = found.start()
        if not names.may_begin(text[start : start + 8]):
            continue
        for end in _ends(_NAME_END, text, start, 2 * names.longest_key):
            key = name_key(text[start:end])
            is_bracketed = text[start - 1 : start] + text[end : end + 1] == "[]"
            is_vague = len(key) < (_SHORTEST_OWN_DIGITS if key.isdigit() else 3)
            if key in names and (is_bracketed or not is_vague):
                yield start, end
                break
