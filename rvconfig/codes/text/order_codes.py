"""Find order codes, and near misses of them, among the other numbers of a text.

A code takes in all that is attached to it, but no quantity and no word.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from rvconfig.catalog.tables import Catalog, model_parts
from rvconfig.codes.parsing.families import any_head, families
from rvconfig.codes.parsing.parser import ParsedCode, Span
from rvconfig.codes.products.look_up import read_code
from rvconfig.codes.products.outside import outside_products
from rvconfig.codes.products.ratios import means_a_ratio
from rvconfig.codes.text.searching import (
    ALNUM,
    GEAR,
    LABEL,
    LATIN,
    LINE_BREAK,
    PIECE,
    SearchText,
    word_pattern,
    words,
)
from rvconfig.codes.text.stated_fields import fields_after

_FAMILIES = families()
# A series' or a family's name may stand for the head: RV-E40, RD2-040E.
_RESTS_OF_NAMES = [r"-(?![OIL])[A-Z]{1,2}(?! )"] + [
    rf"(?<={letters}){family.name.removeprefix(letters)}(?=-0?[0-9]{{2,3}}[EC])"
    for letters, family in _FAMILIES.items()
    if family.name
]
_HEAD = f"(?P<head>{any_head()})(?P<series>{'|'.join(_RESTS_OF_NAMES)})?"
_MISTYPED = "|".join(family.mistyped for family in _FAMILIES.values())
_MISTYPED_HEAD = re.compile(rf"(?<![{LATIN}])(?:{_MISTYPED})[ _-]{{0,3}}$")
_ABBREVIATIONS = {family.abbreviation for family in _FAMILIES.values()}
_X_IN_FIELD = re.compile("|".join(family.x_in_field for family in _FAMILIES.values()))
_SPACED_STYLE = re.compile(rf" (?:- )?[A-Z](?![{LATIN}]|\.[A-Z])")
_DOTS = re.compile(r"(?<![0-9])\.|\.(?![0-9])|/")
_DATE = re.compile(r"[0-9]+[./][0-9]")
_MOST_FRAME_DIGITS = 4
_STEP = "|".join(
    (
        ALNUM,
        f"[-_]{{1,3}}(?={ALNUM})",
        "-[?*□]+",  # An open field.
        "(?<=[0-9])[.,:/](?=[0-9])",
        ", (?=[0-9]{2} ?-)",  # "36, 75 -", as the drawings print it.
        f"/(?={ALNUM}{{1,3}}(?![ -]?{ALNUM}{{2}}|{ALNUM}))",  # -B/P, but not a second code.
    )
)
_ATTACHED = re.compile(f"(?:{_STEP}){{0,80}}")
_DOTTED = re.compile(f"(?:{_STEP}|[./](?={ALNUM})){{0,80}}")
_WORD_BEFORE = re.compile(rf"([{LATIN}]+)[-_]{{0,3}}$")
_TIMES = re.compile(rf"(?<=[A-Z0-9])X(?= ?[0-9]{{1,6}}(?![0-9]|-{ALNUM}))")
_MARK_IN_NUMBER = re.compile(r"(?<![0-9])([0-9]+)([.,:])([0-9]+)(?:[.,][0-9]+|:1)?")
_MARKED_RATIO = re.compile(r"[A-Z]?(?P<mark>/|-[IR])(?P<ratio>[0-9]+(?:[.,][0-9]+)?)")
_LONGEST_WORD = 24


class CodeFinder:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._heads = {head for head, _, _ in catalog.models}
        self._frames = {(head[:2], number) for head, number, _ in catalog.models}
        self._styles = {(head[:2], style) for head, _, style in catalog.models if style}
        styled = "|".join(sorted({number + style for _, number, style in catalog.models if style}))
        plain = "|".join(sorted({number for _, number, style in catalog.models if not style}))
        self.start = re.compile(
            rf"{_HEAD}(?P<gap>[ _./-]{{0,3}}|-{LINE_BREAK}{{1,2}})(?P<frame>[OIL]?[0-9][0-9OIL]*)"
            rf"|(?<![0-9.,])0{{0,2}}(?P<size>{styled}|(?:{plain})(?=-[0-9.]+-[A-Z]))"
        )
        self.outside = re.compile("|".join(known.pattern.pattern for known in outside_products()))

    def spans(self, search: SearchText) -> Iterator[Span]:
        """Of the folded text. Two spans may overlap."""
        position = 0
        while found := self.start.search(search.text, position):
            span = self._headed(search, found) if found["head"] else self._headless(search, found)
            position = span[1] if span else found.start() + 1
            if span:
                yield span
        for found in self.outside.finditer(search.text):
            # "GH 24" could be anything, and a series without a size orders nothing.
            start, model = found.start(), found[0].rstrip(" _-")
            is_loose = " " in model and (model[-1].isdigit() or model[-2] == " ")
            is_address = " " in model and search.written(start, start + 2) in _ABBREVIATIONS
            if any(map(str.isdigit, model)) and not (is_loose or is_address):
                yield start, _attached_end(self._catalog, search, start, found.end())

    def _headed(self, search: SearchText, found: re.Match[str]) -> Span | None:
        catalog, text, at = self._catalog, search.text, found.start()
        is_spaced = " " in found["gap"] and not found["gap"].strip(" .")
        if is_spaced and search.written(at, at + 2) in _ABBREVIATIONS:
            return None
        is_dotted = found["gap"] in (".", "/")
        end = _attached_end(catalog, search, at, self._past_spaced_style(text, found), is_dotted)
        rest = text[found.start("frame") : end]
        code = f"{found['head'].replace(' ', '')}-{_DOTS.sub('-', rest) if is_dotted else rest}"
        parsed, end = _with_spaced_fields(catalog, search, code, at, end)
        start = _prefix_start(catalog, text, at)
        # The head ends a longer word in KRV, NMRV, "hours" and the bearing 6204-2RS.
        before = text[at - 1 : at]
        ends_number = before.isdigit() and _FAMILIES[code[:2]].ends_numbers
        is_glued = ends_number or (before.isalpha() and start < at)
        if found["series"]:
            is_code = (parsed.head[:2], parsed.model_key[1]) in self._frames
        else:
            is_date = _DATE.match(rest) and not parsed.style
            is_code = not is_date and self._is_code(parsed, is_spaced, is_glued)
        return (start, end) if is_code else None

    def _past_spaced_style(self, text: str, found: re.Match[str]) -> int:
        """The E of "RV 40 E" belongs to the model; the x of "RV-160 x 2" does not."""
        if letter := _SPACED_STYLE.match(text, found.end()):
            parsed = read_code(self._catalog, text[found.start() : letter.end()])
            if parsed.style and parsed.model_key in self._catalog.models:
                return letter.end()
        return found.end()

    def _is_code(self, parsed: ParsedCode, is_spaced: bool, is_glued: bool) -> bool:
        family, (_, number, style) = parsed.head[:2], parsed.model_key
        has_frame = (family, number) in self._frames
        if len(number) > _MOST_FRAME_DIGITS or number in _FAMILIES[family].other_numbers:
            return False
        if len(parsed.values) > 1:
            return bool(style) or has_frame or not is_glued
        is_clear = not (is_spaced and _FAMILIES[family].ends_words)
        if is_glued:
            return is_clear and bool(style) and parsed.model_key in self._catalog.models
        if not style:
            is_head_cut_short = parsed.head == family and family not in self._heads
            return is_clear and has_frame and not is_head_cut_short
        return has_frame or (family, style[0]) in self._styles

    def _headless(self, search: SearchText, found: re.Match[str]) -> Span | None:
        """A frame and its fields, after no head or a wrong one: 40E-153-A-B, RW-40E."""
        catalog, text, at = self._catalog, search.text, found.start()
        attached = _attached_end(catalog, search, at, found.end())
        head = _MISTYPED_HEAD.search(text, max(at - 8, 0), at)
        start = _prefix_start(catalog, text, head.start() if head else at)
        for key, model in catalog.models.items():
            if key[1] + key[2] == found["size"]:
                code = f"{key[0]}-{text[at:attached]}"
                parsed, end = _with_spaced_fields(catalog, search, code, start, attached)
                has_head = bool(head and "-" in head[0])
                if parsed.model_key == key and self._is_near(
                    parsed, model, has_head, end > attached
                ):
                    return start, end
        return None

    def _is_near(self, parsed: ParsedCode, model: str, has_head: bool, is_spaced: bool) -> bool:
        is_whole = len(parsed.values) == len(self._catalog.series_of(model).fields)
        has_ratio = means_a_ratio(self._catalog, model, parsed.values.get("ratio", ""))
        if not model_parts(model)[2]:
            return is_whole and has_ratio
        # "25N 41" may be a force and another number.
        is_joined = not is_spaced or len(parsed.values) > 1
        return is_whole or (has_ratio and is_joined) or (has_head and not parsed.suffix)


def _prefix_start(catalog: Catalog, text: str, start: int) -> int:
    """Letters attached in front belong to the code, unless they are the x of 4x or a word."""
    word = _WORD_BEFORE.search(text, max(start - _LONGEST_WORD, 0), start)
    if not word or word_pattern(catalog, *GEAR, *LABEL, *PIECE).fullmatch(word[1]):
        return start
    follows_number = text[max(word.start() - 2, 0) : word.start()].rstrip(" ")[-1:].isdigit()
    if follows_number and word[1].startswith("X"):
        return start if word[1] == "X" else word.start() + 1
    return word.start()


@lru_cache(16)
def _attached_word(catalog: Catalog) -> re.Pattern[str]:
    """What is attached to a code but no part of it: -Getriebe, -i=121, 4台 and -4pcs.

    Units of one or two letters are left out, since 1E or 4PC could be a field.
    """
    return re.compile(
        rf"[-_]*(?:{words(catalog, *GEAR, 'ratio')}|[IR]=)"
        rf"|(?<=[A-Z])-?(?=[0-9]+(?![A-Z]{{1,2}}(?![A-Z])){words(catalog, *PIECE)})"
    )


def _attached_end(
    catalog: Catalog, search: SearchText, start: int, frame_end: int, is_dotted: bool = False
) -> int:
    """`is_dotted`: the code has full stops or slashes for hyphens."""
    text = search.text
    marked = None if is_dotted else _MARKED_RATIO.match(text, frame_end)
    if marked and _is_marked_ratio(catalog, text[start : marked.start("mark")], marked):
        return marked.start("mark")
    run = (_DOTTED if is_dotted else _ATTACHED).match(text, frame_end)
    end = run.end() if run else frame_end
    word = _attached_word(catalog).search(text, frame_end, end + _LONGEST_WORD)
    if word and word.start() < end:
        end = word.start()
    times = _TIMES.search(text, frame_end, end + _LONGEST_WORD)
    if times and times.start() < end:
        is_suffix = times.end() == end and search.written(*times.span()) == "X"
        if not (is_suffix or _X_IN_FIELD.fullmatch(text, start, times.start())):
            end = times.start()
    return end if is_dotted else _before_next_number(catalog, text, start, frame_end, end)


def _is_marked_ratio(catalog: Catalog, name: str, marked: re.Match[str]) -> bool:
    """RV-40E/121 and RV-40E-R121, but not RV-100N-I41, which may be 141."""
    model = catalog.models.get(read_code(catalog, name).model_key)
    if not model or (
        marked["mark"] == "-I" and means_a_ratio(catalog, model, f"1{marked['ratio']}")
    ):
        return False
    return means_a_ratio(catalog, model, marked["ratio"])


def _before_next_number(catalog: Catalog, text: str, start: int, frame_end: int, end: int) -> int:
    """Only the ratio has decimals: the commas of "-G2,4" and "-121,4" set off a quantity."""
    for number in _MARK_IN_NUMBER.finditer(text, frame_end, end):
        before = read_code(catalog, text[start : number.end(1)])
        model = catalog.models.get(before.model_key)
        if before.values.keys() - {"ratio"}:
            return number.end(1)
        if (
            model
            and (number[2], number.end()) == (",", end)
            and means_a_ratio(catalog, model, number[1])
            and not means_a_ratio(catalog, model, number[0])
        ):
            return number.end(1)
    return end


def _with_spaced_fields(
    catalog: Catalog, search: SearchText, code: str, start: int, end: int
) -> tuple[ParsedCode, int]:
    """The fields of the `code` that stands here and of the words after it, and their end."""
    parsed = read_code(catalog, code)
    model = catalog.models.get(parsed.model_key)
    alike = (held for key, held in catalog.models.items() if key[0][:2] == parsed.head[:2])
    example = model or next(alike, None)
    if example and not parsed.suffix:
        fields = catalog.series_of(example).fields
        given = max((fields.index(f) + 1 for f in parsed.values if f in fields), default=0)
        config = {"model": model} if model else {}
        for said in fields_after(catalog, search, end, fields[given:], config, start):
            parsed.values[said.field], end = said.value, said.span[1]
    return parsed, end
