"""What a part of a code, as far as it has been typed, says of a configuration."""

import re
from collections.abc import Mapping

from rvconfig import Configurator, InvalidCodeError, Result
from rvconfig.base.wording import encodable, quoted
from rvconfig.catalog.tables import plain_number
from rvconfig.codes.parsing.folding import fold
from rvconfig.errors import RvconfigError
from rvconfig.results import Frozen

_MOST_SUGGESTIONS = 24
_MOST_PIECES = 40
_PIECE = re.compile(r"[0-9]+(?:[.,][0-9]+)?|[^\W\d_]+")
_SERIES_AND_FRAME = re.compile(r"([A-Z]+)([A-Z])([0-9]+)")
_WORD = re.compile(r"[0-9]+[.,][0-9]+|[^\W_]+")


class TypedStart(Frozen):
    fields: dict[str, str]
    """For `POST /configure`."""
    suggestions: tuple[str, ...] = ()
    """Texts that finish or mend the typed one."""
    message: str = ""
    """Why some of the text is not among the fields."""


def typed_start(catalogs: Configurator, typed: str) -> TypedStart:
    text = fold(encodable(typed)).text.strip()
    if not text:
        return TypedStart(fields={})
    everything, result = catalogs.options(), catalogs.check(typed)
    fields, rest, codes = _code_at_start(catalogs, text)
    # RV-160X is not RV-160 with something after it.
    if not fields or any(found.rule == "model.unknown" for found in result.findings):
        fields, rest = _series_at_start(everything["series"], text)
    if not fields and (family := _series_of_family(catalogs, text)):
        return TypedStart(fields={}, suggestions=family)
    models = _models_begun(everything["model"], everything["series"], text)
    if len(models) == 1 and (rest or not fields):
        return TypedStart(fields={"model": models[0]})
    if models:
        # RV-320 is a model, and also the start of RV-320E; RV is a series, and the start of RV-E.
        names = models if re.search("[0-9]", text) else everything["series"]
        fields = {} if rest else fields
        others = [name for name in names if name not in fields.values()]
        begun = [name for name in others if names is models or _key(name).startswith(_key(text))]
        return TypedStart(fields=fields, suggestions=tuple(begun[:_MOST_SUGGESTIONS]))

    words = _WORD.findall(rest)
    unused = [word for word in words if not _place(catalogs, fields, word)]
    if (fields or codes) and not unused:
        doubts = _doubts(catalogs, catalogs.check(text.removesuffix(rest)) if words else result)
        return TypedStart(fields=fields, suggestions=(*codes[:_MOST_SUGGESTIONS],), message=doubts)
    if unused and unused == words[-1:] and (finished := _finished(catalogs, fields, unused[0])):
        return TypedStart(fields=fields, suggestions=finished)
    why = result.reason if result.verdict == "invalid" else ""
    if not fields and not why:
        why = f"{quoted(typed.strip())} names no gear."
    left_out = f"Left out: {quoted(' '.join(unused))}. " if fields else ""
    suggestions = result.suggestions if why else ()
    return TypedStart(fields=fields, suggestions=suggestions, message=(left_out + why).strip())


def _place(catalogs: Configurator, fields: dict[str, str], word: str) -> bool:
    """Give a loose word to the open field that has it as a value. False if none clearly does."""
    homes = [
        (field, value)
        for field, values in _open_values(catalogs, fields).items()
        for value in values
        if _is(word, value)
    ]
    if homes and ("model" in fields or len({field for field, _ in homes}) == 1):
        fields.setdefault(*homes[0])
        return True
    return False


def _doubts(catalogs: Configurator, result: Result) -> str:
    """What is in doubt in the text, and will no longer show once it is a code."""
    lasting = {found.rule for found in catalogs.check(result.code or "").findings}
    doubts = (f for f in result.findings if f.severity == "review" and f.rule not in lasting)
    return " ".join(found.message for found in doubts)


def _key(text: str) -> str:
    """Without separators and the zeros that pad a frame: 'RDS-040E' is 'RDS40E'."""
    return "".join(piece.lstrip("0") for piece in _PIECE.findall(text))


def _is(word: str, value: str) -> bool:
    is_number = value.replace(".", "", 1).isdecimal()
    return plain_number(word) == plain_number(value) if is_number else word == value


def _models_begun(models: list[str], series: list[str], text: str) -> list[str]:
    """By their start, or by their frame alone, such as 40E."""
    key = _key(text)
    if parts := _SERIES_AND_FRAME.fullmatch(key):  # RV-E 40 is RV-40E.
        head, style, frame = parts.groups()
        key = head + frame + style if f"{head}-{style}" in series else key
    return [
        model
        for model in models
        if (key and _key(model).startswith(key)) or _key(model.partition("-")[2]) == key
    ]


def _code_at_start(catalogs: Configurator, text: str) -> tuple[dict[str, str], str, list[str]]:
    """The fields of the longest start that can be ordered, and the text after what gives them.

    Of a part number that stands for several codes: the fields that they share, and those codes.
    """
    best: tuple[dict[str, str], str, list[str]] = {}, text, []
    ends = [piece.end() for piece in _PIECE.finditer(text)][:_MOST_PIECES]
    for end in dict.fromkeys([len(text), *reversed(ends)]):
        shown = [found for found in catalogs.show(text[:end]) if found.fields]
        each = [{field.field: field.value for field in found.fields} for found in shown]
        shared = dict(each[0].items() if each else ())
        shared = {f: v for f, v in shared.items() if all(other.get(f) == v for other in each)}
        codes = [str(found.result.code) for found in shown] if len(shown) > 1 else []
        if codes:
            return best if best[0] else (shared, text[end:], codes)
        if shared and best[0] in ({}, shared):
            best = shared, text[end:], []
    return best


def _series_at_start(series: list[str], text: str) -> tuple[dict[str, str], str]:
    by_key = {_key(name): name for name in series}
    for piece in reversed([*_PIECE.finditer(text)][:2]):
        if piece[0].isalpha() and (name := by_key.get(_key(text[: piece.end()]))):
            return {"series": name}, text[piece.end() :]
    return {}, text


def _series_of_family(catalogs: Configurator, text: str) -> tuple[str, ...]:
    """Of a name such as RD2, which the maker gives to several series."""
    try:
        models = catalogs.options(fields={"series": text})["model"]
    except RvconfigError:
        return ()
    return tuple(dict.fromkeys(str(catalogs.check(model).series) for model in models))


def _open_values(catalogs: Configurator, fields: Mapping[str, str]) -> dict[str, list[str]]:
    try:
        found = catalogs.options(fields=fields)
    except InvalidCodeError:
        return {}
    return {field: values for field, values in found.items() if field not in ("series", "model")}


def _finished(catalogs: Configurator, fields: Mapping[str, str], word: str) -> tuple[str, ...]:
    """The codes with each value that `word` begins, in the first field that has any."""
    if "model" not in fields:
        return ()
    for field, values in _open_values(catalogs, fields).items():
        begun = [v for v in values if v.startswith(word) or v.lstrip("0").startswith(word)]
        results = (catalogs.configure({**fields, field: value}).result for value in begun)
        if codes := [result.code for result in results if result and result.code]:
            return tuple(codes[:_MOST_SUGGESTIONS])
    return ()
