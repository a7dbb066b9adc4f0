"""Which column holds the codes, and which hold the rest of a code that is split."""

import re
from collections import Counter
from typing import NamedTuple

from rvconfig.base.cells import Cells, text_at
from rvconfig.base.wording import either, quoted
from rvconfig.catalog.rows import FIELDS
from rvconfig.catalog.tables import Config
from rvconfig.codes.judging.resolving import resolve
from rvconfig.codes.parsing.folding import fold
from rvconfig.errors import InputError
from rvconfig.reading.lines.doubts import Doubt
from rvconfig.reading.lines.quantities import numbers_in
from rvconfig.reading.lines.recognizer import Likeness, Recognizer
from rvconfig.reading.table.columns import Column, Columns


class CodeColumns(NamedTuple):
    joined: tuple[int, ...]
    """One column, or those whose texts make the code when they are joined with hyphens."""
    parts: dict[str, int]
    """By field, the columns that finish a partial code."""

    @property
    def all(self) -> tuple[int, ...]:
        return (*self.joined, *self.parts.values())

    def written(self, cells: Cells) -> str:
        if len(self.joined) == 1:
            return str(cells[self.joined[0]]) if text_at(cells, self.joined[0]) else ""
        return "-".join(filter(None, (text_at(cells, index) for index in self.joined)))


def find_code_columns(columns: Columns, named: str | None) -> CodeColumns:
    if named:
        joined = tuple(columns.named(named, "--code-column", "+")[0])
    else:
        joined = _series_and_size(columns) or (_code_column(columns),)
    found = CodeColumns(joined, {})
    rows = columns.sample.rows
    coded = [row for row, cells in rows.items() if columns.known.likeness[found.written(cells)]]
    columns.look_at(coded or (row for row, _ in columns.sample.gears if len(rows[row]) == 1))
    return found._replace(
        parts=part_columns(columns, [found.written(cells) for cells in columns.lines], joined)
    )


def _series_and_size(columns: Columns) -> tuple[int, ...]:
    """Such as "RV" in one column and "40E" in the next."""
    for series in columns.header.columns("series", "item", "code"):
        for size in columns.header.columns("size", "code"):
            pairs = list(zip(columns[series].texts, columns[size].texts, strict=True))[:20]
            frames, known = columns.known.products.catalog.frames, columns.known
            if any(
                head.isalpha()
                and "model" not in known.stated[frame]
                and known.stated[f"{head}-{frame}"].get("model") in frames
                for head, frame in pairs
            ):
                return series, size
    return ()


def _code_column(columns: Columns) -> int:
    known, header = columns.known, columns.header
    kinds = {spot: kind for spot, kind in columns.sample.gears.items() if spot[0] in columns.rows}
    named = header.columns("code") or header.columns("item")
    if named and header.heading(0).role in ("position", "quantity"):
        # A line of text under an item is a row of one cell, which is in no column.
        rows = columns.sample.rows
        in_cells = {spot: kind for spot, kind in kinds.items() if len(rows[spot[0]]) > 1}
        if kinds and not in_cells:
            return named[0]
        kinds = in_cells
    holding = [columns[index] for index in sorted({index for _, index in kinds})]
    holding = [c for c in holding if c.role != "remark" and not header.is_added(c.index)] or holding
    if not holding:
        return _by_header_alone(columns)
    alone = Counter(index for (_, index), kind in kinds.items() if kind == Likeness.ALONE)
    gears = {c.index: {row for row, index in kinds if index == c.index} for c in holding}

    def fields(column: Column) -> int:
        return sum(len(known.stated[text]) for text in column.filled if known.likeness[text])

    best = max(
        holding,
        key=lambda c: (not c.is_hidden, c.role == "code", len(gears[c.index]), alone[c.index]),
    )
    # A part number states no fields, and is whole all the same.
    if not header.columns(*FIELDS) and not all(map(known.products.knows_number, best.filled)):
        # "Model" may hold RV-40E and another column the whole code.
        fuller = [c for c in holding if gears[c.index] >= gears[best.index] and not c.is_hidden]
        best = max([best, *fuller], key=fields)
    rivals = [
        column
        for column in holding
        if not column.is_hidden
        and (alone[column.index] or not alone[best.index])
        and any(
            known.likeness[ours] and known.likeness[theirs] and not known.agree(ours, theirs)
            for ours, theirs in zip(best.texts, column.texts, strict=True)
        )
    ]
    if rivals or best.is_hidden:
        about = sorted([best, *rivals], key=lambda column: column.index)
        cause = (
            f"The order codes may be in column {either(column.name for column in about)}. "
            "Only the one that you choose is ordered."
            if rivals
            else f"The only column of order codes, {best.name}, is hidden or struck out."
        )
        columns.ask(
            "column.code", cause, about, [columns.choice("code_column", [c]) for c in about]
        )
        return about[0].index
    return best.index


def _by_header_alone(columns: Columns) -> int:
    found = (
        columns.header.columns("code")
        or columns.header.columns("item")
        or [0] * (columns.width == 1)
    )
    if len(found) == 1:
        return found[0]
    about = [columns[index] for index in found] or [
        c for c in columns.besides(()) if c.filled and not c.holds_numbers
    ]
    if not about:
        raise InputError(
            f"{columns.place}: found no column of order codes. Name it with --code-column."
        )
    choices = [columns.choice("code_column", [column]) for column in about]
    columns.ask("column.code", "Found no column of order codes.", about, choices)
    return about[0].index


OPTIONS = "options"
"""Stands for a field where one column holds all the rest of the code, such as "G2-CF-1E"."""
_RATIO_DRESS = re.compile(r"^(?:[IR] ?= ?)?(?:1 ?[:/] ?)?| ?: ?1$")


def _value(known: Recognizer, model: str, field: str, text: str) -> str:
    value = fold(text).text.strip().upper()
    if field == "ratio" and value:
        return known.products.catalog.ratio(model, _RATIO_DRESS.sub("", value))
    return value


def _is_offered(known: Recognizer, model: str, field: str, text: str) -> bool:
    return _value(known, model, field, text) in known.products.catalog.offered(
        field, {"model": model}
    )


def _pieces(text: str) -> list[str]:
    return re.findall(r"[^\s_/,;-]+", fold(text).text)


def part_columns(columns: Columns, codes: list[str], joined: tuple[int, ...]) -> dict[str, int]:
    """By their headers; and next in line, any column whose values are those of the open fields."""
    known, products = columns.known, columns.known.products
    parts = {field: found[0] for field in FIELDS if (found := columns.header.columns(field))}
    stated = enumerate(known.stated[code] for code in codes)
    lines = [
        (at, config) for at, config in stated if config.get("model") in products.catalog.frames
    ]
    guessed: dict[str, int] = {}

    def lacking(config: Config) -> list[str]:
        return (
            []
            if OPTIONS in guessed
            else [f for f in products.open_fields(config) if f not in parts | guessed]
        )

    def holds(index: int, field: str) -> bool:
        """Whether the column has a listed value for the field of each line that lacks it."""
        pairs = [
            (config["model"], lacking(config), _pieces(text))
            if field == OPTIONS
            else (config["model"], [field], [text])
            for at, config in lines
            if field in lacking(config) or (field == OPTIONS and lacking(config))
            for text in [columns[index].texts[at]]
        ]
        return bool(pairs) and all(
            len(fields) == len(texts)
            and all(_is_offered(known, model, *pair) for pair in zip(fields, texts, strict=True))
            for model, fields, texts in pairs
        )

    for index in range(max(joined) + 1, columns.width):
        if index not in parts.values():
            is_free = columns[index].role in (None, "unit", "item")
            field = next(
                (name for name in (*FIELDS, OPTIONS) if is_free and holds(index, name)), None
            )
            if field is None:
                break
            guessed[field] = index
    # A lone "A" could be a drawing's revision, so letters are only taken if they finish the code.
    if any(lacking(config) for _, config in lines):
        guessed = {field: index for field, index in guessed.items() if field == "ratio"}
    if not any(
        c.holds_numbers for c in columns.besides([*joined, *parts.values(), *guessed.values()])
    ):
        guessed.pop("ratio", None)  # The only number could as well be the quantity.
    for field, index in guessed.items():
        columns.notices.append(
            f"Took column {columns[index].name} for the {products.catalog.label(field)}."
        )
    return parts | guessed


def finished_code(known: Recognizer, code: str, texts: Config) -> tuple[str, Doubt | None]:
    """The code with the values of the other columns, by field, in its open places."""
    catalog, resolved = known.products.catalog, resolve(known.products, code)
    config = dict(resolved.config)
    if "model" not in config:
        return code, None
    model = config["model"]
    for field in catalog.series_of(model).fields:
        value = _value(known, model, field, texts.get(field, ""))
        if (
            value.strip("-")
            and config.setdefault(field, value) != value
            and _contradicts(known, config, field, value)
        ):
            cause = (
                f"The code says {catalog.label(field)} {config[field]}, but its column says "
                f"{quoted(texts[field])}."
            )
            return code, Doubt("row.contradiction", cause)
    rest, fields = _pieces(texts.get(OPTIONS, "")), known.products.open_fields(config)
    if len(rest) == len(fields):
        config |= {
            field: _value(known, model, field, text)
            for field, text in zip(fields, rest, strict=True)
        }
    is_clean = not resolved.stray and all(found.severity == "info" for found in resolved.findings)
    return (catalog.code(config) if is_clean and config != resolved.config else code), None


def _contradicts(known: Recognizer, config: Config, field: str, value: str) -> bool:
    if field != "ratio":
        # The catalogs' own words for a choice, such as "through-bolt", count as its letter does.
        options = known.products.catalog.in_series(
            field, known.products.catalog.frames[config["model"]].series
        )
        named = [
            key
            for key, row in options.items()
            if len(value) > 3 and value in row.description.upper()
        ]
        is_other = len(named) == 1 and named != [config[field]]
        return is_other or _is_offered(known, config["model"], field, value)
    ours, theirs = numbers_in(config[field]), numbers_in(value)
    return bool(ours and theirs) and all(abs(a - b) >= 1 for a in ours for b in theirs)
