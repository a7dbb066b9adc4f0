"""A code that is split over a model column and the columns of its ratio and options."""

import re

from rvconfig.catalog.rows import FIELDS
from rvconfig.catalog.tables import Config
from rvconfig.codes.folding import fold
from rvconfig.codes.resolving import resolve
from rvconfig.reading.table.columns import Columns
from rvconfig.reading.table.doubts import Doubt
from rvconfig.reading.table.quantities import numbers_in
from rvconfig.reading.table.recognizer import Recognizer
from rvconfig.wording import quoted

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
        return _is_offered(known, config["model"], field, value)
    ours, theirs = numbers_in(config[field]), numbers_in(value)
    return bool(ours and theirs) and all(abs(a - b) >= 1 for a in ours for b in theirs)
