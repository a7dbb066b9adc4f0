"""Words beside a code that say what one of its fields is: "i=121", "flange CC", "no bushing"."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.parsing.folding import fold
from rvconfig.codes.parsing.parser import Span
from rvconfig.codes.products.ratios import means_a_ratio
from rvconfig.codes.text.searching import (
    GEAR,
    LATIN,
    LINE_BREAK,
    PIECE,
    TAB,
    SearchText,
    any_of,
    word_pattern,
    words,
)

_TO = "(?: ?[:/∶] ?| TO | ZU )"
_NUMBER = r"[0-9]{1,4}(?:[.,][0-9]{1,6})?"
_RATIO = (
    rf"(?<![0-9])(?<![0-9][.,:/])(?P<one_to>1{_TO})?(?P<number>{_NUMBER}(?:/(?!1\b)[0-9]{{1,3}})?)"
    rf"(?P<to_one>{_TO}1)?(?![0-9]|[.:/][0-9])"
)
_FIELD_GAP = rf"(?: ?[-_/,] ?| |-{LINE_BREAK}{{1,2}} *)"
_SPACED_RATIO = re.compile(rf"(?: ?[-_] ?| |-{LINE_BREAK}{{1,2}} *)(?P<value>{_RATIO})")
_SPACED_VALUE = re.compile(rf"[)\]]?{_FIELD_GAP}(?P<value>[A-Z0-9]{{1,3}})(?![{LATIN}0-9]|\.[A-Z])")
_NEXT_WORD = re.compile(rf"[ -](?=[{LATIN}]{{2}})")
_SETS_APART = re.compile(r" ?[(\[/,] ?")
_LARGEST_DAY, _LARGEST_MINUTE = 31, 59


class StatedField(NamedTuple):
    """Its spans index the folded text."""

    field: str
    value: str
    span: Span
    value_span: Span


def stated_fields(
    catalog: Catalog, search: SearchText, span: Span, config: Config, code_start: int
) -> list[StatedField]:
    """In order. `config` is what the code says itself; it has no model if we do not hold that."""
    found = list(_ratios(catalog, search, span, config))
    if "model" in config:
        series = catalog.series_of(config["model"])
        for ratio in found[:]:
            found += fields_after(
                catalog, search, ratio.span[1], series.fields[1:], config, code_start
            )
        found += _described(catalog, search, span, config)
    return sorted((said for said in found if said.span[1] <= span[1]), key=lambda said: said.span)


@lru_cache(16)
def _ratio_phrase(catalog: Catalog) -> re.Pattern[str]:
    label = rf"(?:{words(catalog, 'before_ratio')} ?)?{words(catalog, 'ratio')}"
    return re.compile(
        rf"(?P<label>{label}[ {TAB}.:=(-]{{0,12}}(?:{words(catalog, 'after_ratio')} ?)?)?"
        rf"(?:(?<![{LATIN}])(?P<letter>[IR])\)? ?(?P<sign>[=:≈])? ?)?(?P<value>{_RATIO})"
        rf"(?P<label_after> ?{words(catalog, 'ratio')}(?![ .:=]*[0-9]| GEAR))?"
    )


def _ratios(
    catalog: Catalog, search: SearchText, span: Span, config: Config
) -> Iterator[StatedField]:
    for phrase in _ratio_phrase(catalog).finditer(search.text, *span):
        number, end = _number_in(catalog, config.get("model"), phrase)
        if _is_meant_as_ratio(catalog, search, phrase, number, config):
            end = phrase.end() if end == phrase.end("value") else end
            yield StatedField("ratio", number, (phrase.start(), end), phrase.span("number"))


def _number_in(catalog: Catalog, model: str | None, found: re.Match[str]) -> tuple[str, int]:
    """The number and its end. In "121,4 pcs" the comma starts no decimals."""
    number, whole = found["number"], found["number"].partition(",")[0]
    is_list = whole != number and not found["to_one"] and not means_a_ratio(catalog, model, number)
    if is_list and means_a_ratio(catalog, model, whole):
        return whole, found.start("number") + len(whole)
    return number, found.end("value")


def _is_meant_as_ratio(
    catalog: Catalog, search: SearchText, phrase: re.Match[str], number: str, config: Config
) -> bool:
    model = config.get("model")
    if phrase["label"] or phrase["sign"]:
        return not counts_pieces(catalog, search.text, phrase.end()) or means_a_ratio(
            catalog, model, number
        )
    if counts_pieces(catalog, search.text, phrase.end()):
        return False
    is_known = means_a_ratio(catalog, model, number)
    if phrase["letter"]:
        # I41 may be 141 with a letter for its first digit.
        is_glued = search.written(phrase.start(), phrase.start() + 2)[-1].isdigit()
        is_capital_i = search.written(phrase.start(), phrase.start() + 1) == "I"
        return is_known and not (
            is_glued and is_capital_i and means_a_ratio(catalog, model, f"1{number}")
        )
    if phrase["one_to"] or phrase["to_one"]:
        # 1/27 may be a date and 1:30 a time.
        size = int(re.split(r"\D", number)[0])
        is_listed = size > _LARGEST_DAY and means_a_ratio(catalog, None, number)
        return is_known or is_listed or size > _LARGEST_MINUTE
    if phrase["label_after"]:
        return is_known
    is_set_apart = _SETS_APART.fullmatch(search.text, phrase.pos, phrase.start())
    return is_known and bool(is_set_apart) and "model" in config and "ratio" not in config


def counts_pieces(catalog: Catalog, text: str, end: int) -> bool:
    """Whether the number that ends here has a unit of quantity."""
    return bool(word_pattern(catalog, *PIECE).match(text, end + text.startswith(" ", end)))


def fields_after(
    catalog: Catalog,
    search: SearchText,
    end: int,
    fields: Sequence[str],
    config: Config,
    code_start: int,
) -> list[StatedField]:
    """The fields after a space, as in "RV-40E 121 A B", up to the last value in a table."""
    model, text = config.get("model"), search.text
    is_upper = search.written(code_start, code_start + 1).isupper()
    found: list[StatedField] = []
    certain = 0
    while len(found) < len(fields):
        field = fields[len(found)]
        word = (_SPACED_RATIO if field == "ratio" else _SPACED_VALUE).match(text, end)
        if not word or (is_upper and search.written(*word.span("value")).islower()):
            break
        start, value, end = word.start("value"), word["value"], word.end()
        if field == "ratio":
            value, end = _number_in(catalog, model, word)
            is_listed = means_a_ratio(catalog, model, value) and not counts_pieces(
                catalog, text, end
            )
        else:
            values = _values_of(catalog, field)
            if value[0] in values and len(found) + len(value) <= len(fields):
                # Two one-letter fields in one word: AB.
                for letter in value[:-1]:
                    found.append(StatedField(field, letter, (start, end), (start, start + 1)))
                    start, field = start + 1, fields[len(found)]
                value, values = value[-1], _values_of(catalog, field)
            if len(value) not in map(len, values):
                break
            is_listed = value in values
        found.append(StatedField(field, value, (word.start("value"), end), (start, end)))
        certain = len(found) if is_listed else certain
    found = found[:certain]
    return [] if found and _starts_a_phrase(catalog, search, found) else found


def _starts_a_phrase(catalog: Catalog, search: SearchText, found: list[StatedField]) -> bool:
    """As the A of "RV-100N-81 A total of 4" does, or the ab of "rv-40e-121 ab Lager"."""
    start, end = found[0].span
    if end < found[-1].span[1] or not search.text[start:end].isalpha():
        return False
    word = _NEXT_WORD.match(search.text, end)
    return bool(
        word and not word_pattern(catalog, "quantity", *GEAR).match(search.text, word.end())
    )


@lru_cache(64)
def _values_of(catalog: Catalog, field: str) -> frozenset[str]:
    return frozenset(value for values in catalog.options[field].values() for value in values)


class _Wordings(NamedTuple):
    """How the catalogs word the fields of one series."""

    pattern: re.Pattern[str]
    field_by_label: dict[str, str]
    choice_by_phrase: dict[str, tuple[str, str]]


@lru_cache(64)
def _wordings(catalog: Catalog, series: str) -> _Wordings:
    labels: dict[str, str] = {}
    phrases: dict[str, set[tuple[str, str]]] = {}
    for field in catalog.series[series].fields[1:]:
        label = catalog.label(field, series)
        labels |= dict.fromkeys((label.upper(), field.replace("_", " ").upper()), field)
        for value, row in catalog.in_series(field, series).items():
            for phrase in filter(None, (row.description, f"no {label}" * (not row.supplied))):
                phrases.setdefault(fold(phrase).text.upper(), set()).add((field, value))
    choices = {phrase: meant.pop() for phrase, meant in phrases.items() if len(meant) == 1}
    pattern = (
        rf"(?P<phrase>{any_of(choices)})"
        rf"|(?P<label>{any_of(labels)})[ {TAB}:=]{{1,12}}(?P<value>[A-Z0-9]{{1,3}})(?![{LATIN}0-9])"
    )
    return _Wordings(re.compile(pattern), labels, choices)


def _described(
    catalog: Catalog, search: SearchText, span: Span, config: Config
) -> Iterator[StatedField]:
    wordings = _wordings(catalog, catalog.frames[config["model"]].series)
    for found in wordings.pattern.finditer(search.text, *span):
        if choice := wordings.choice_by_phrase.get(found[0].upper()):
            yield StatedField(*choice, found.span(), found.span())
        elif field := wordings.field_by_label.get(found["label"]):
            value = found["value"]
            if value == config.get(field) or value in _values_of(catalog, field):
                yield StatedField(field, value, found.span(), found.span("value"))
