"""Numbers, flags and choices as people type them and spreadsheets save them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel

_YES = (
    "true yes y wahr ja vrai oui verdadero sí verdadeiro sim vero sì waar sant sann sand tosi "
    "pravda prawda tak ano igaz igen doğru evet истина да істина αληθες はい 是 예"
)
_NO = (
    "false no n falsch nein faux non falso não onwaar nee falskt usann falsk epätosi nej nei "
    "nepravda fałsz nie ne hamis nem yanlış yanliş hayır ложь нет хибність ψευδες いいえ 否 아니요"
)
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_GROUPED = r"[1-9]\d{0,2}(?P<group>[ '’.,])\d{3}(?:(?P=group)\d{3})*"
_NUMBER = rf"(?a)(?P<sign>[+-]?)(?P<whole>{_GROUPED}|\d*)(?:(?P<mark>[.,])(?P<decimals>\d+))?"
_EXPONENT = r"(?P<exponent>[eE][+-]?\d{1,3})?"


class Accepted(NamedTuple):
    """What a field of a model takes."""

    types: frozenset[Any]
    choices: tuple[Any, ...]
    models: tuple[type[BaseModel], ...]

    @property
    def is_number(self) -> bool:
        return str not in self.types and not self.types.isdisjoint((int, float))


def _leaves(annotation: Any) -> Iterator[Any]:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Literal or not parts:
        yield annotation
    else:
        for part in parts[:1] if origin is Annotated else parts:
            yield from _leaves(part)


@cache
def accepted(model: type[BaseModel], field: str) -> Accepted:
    leaves = list(_leaves(model.model_fields[field].annotation))
    return Accepted(
        frozenset(leaves),
        tuple(
            choice for leaf in leaves if get_origin(leaf) is Literal for choice in get_args(leaf)
        ),
        tuple(leaf for leaf in leaves if isinstance(leaf, type) and issubclass(leaf, BaseModel)),
    )


def choice(text: str, choices: Iterable[Any]) -> Any:
    """The text itself if it names none of them."""
    key = snake_case(text)
    return next((option for option in choices if snake_case(str(option)) == key), text)


def flag(text: str) -> bool | None:
    return _FLAGS.get(text.strip().lower())


def number_text(text: str, unsure_marks: str) -> str | None:
    """The number as Python reads it, or None if the text is no number.

    Raises ValueError where one of the `unsure_marks` may part decimals as well as thousands.
    """
    folded = unicodedata.normalize("NFKC", text).strip().replace("−", "-")
    found = re.fullmatch(_NUMBER + _EXPONENT, folded)
    if not found or not (found["whole"] or found["decimals"]):
        return None
    whole, group, decimals = found["whole"], found["group"], found["decimals"]
    if group and group == found["mark"]:
        return None
    if group in (".", ",") and whole.count(group) == 1 and not decimals:
        whole, decimals = whole.split(group)
        if group in unsure_marks and not found["exponent"]:
            raise ValueError(f"{folded} could mean {whole}{decimals} or {whole}.{decimals}0")
    digits = re.sub(r"\D", "", whole) or "0"
    return found["sign"] + digits + (f".{decimals}" if decimals else "") + (found["exponent"] or "")


def snake_case(text: str) -> str:
    """One spelling of a key, column or choice: "Shaft up" is shaft_up."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", text).strip().lower())
