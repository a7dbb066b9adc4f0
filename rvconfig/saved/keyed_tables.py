"""The base of application and order tables: a key names its unit, and inch keys are converted.

Keys and choices may be in any case, and numbers and flags in quotes.
"""

from collections.abc import Callable, Mapping
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from rvconfig.saved.mistakes import unknown_name
from rvconfig.saved.typed_values import Accepted, accepted, choice, flag, number_text, snake_case

POUND_KG = 0.45359237
POUND_FORCE_N = POUND_KG * 9.80665
INCH_MM = 25.4
INCH_POUND_NM = POUND_FORCE_N * INCH_MM / 1000

_SMALLEST, _LARGEST = 1e-6, 1e9

_INCH_UNITS: dict[str, tuple[str, Callable[[float], float]]] = {
    "_inlb": ("_nm", INCH_POUND_NM.__mul__),
    "_in_lb": ("_nm", INCH_POUND_NM.__mul__),
    "_lbf": ("_n", POUND_FORCE_N.__mul__),
    "_in": ("_mm", INCH_MM.__mul__),
    "_inch": ("_mm", INCH_MM.__mul__),
    "_lb": ("_kg", POUND_KG.__mul__),
    "_lbin2": ("_kgm2", (POUND_KG * (INCH_MM / 1000) ** 2).__mul__),
    "_ft": ("_m", (0.3048).__mul__),
    "_f": ("_c", lambda degrees: (degrees - 32) / 1.8),
}


def _measurable(value: float) -> float:
    # Together with the upper bound, this keeps every power in the formulas finite.
    if 0 < abs(value) < _SMALLEST:
        raise ValueError(f"too small to calculate with; give at least {_SMALLEST:f}")
    return value


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool | str):
        raise ValueError("must be a whole number")
    return value


Signed = Annotated[
    float, Field(strict=True, ge=-_LARGEST, le=_LARGEST), AfterValidator(_measurable)
]
Amount = Annotated[float, Field(strict=True, ge=0, le=_LARGEST), AfterValidator(_measurable)]
Positive = Annotated[float, Field(strict=True, gt=0, le=_LARGEST), AfterValidator(_measurable)]
Count = Annotated[int, Field(ge=0, le=10_000), BeforeValidator(_not_a_flag)]
Text = Annotated[str, Field(max_length=500)]


def _number(key: str, text: str) -> float | str:
    """The text itself if it is no number."""
    try:
        digits = number_text(text, unsure_marks=".,") if len(text) < 100 else None
    except ValueError as error:
        raise ValueError(f"{key}: {error}; write the number without quotes") from None
    if digits is None:
        return text
    return int(digits) if digits.lstrip("+-").isdecimal() else float(digits)


def _as_meant(key: str, value: Any, takes: Accepted) -> Any:
    """What a value of the wrong type or case certainly means; anything else is left to fail."""
    if isinstance(value, str):
        if takes.choices:
            return choice(value, takes.choices)
        if bool in takes.types and (meant := flag(value)) is not None:
            return meant
        return _number(key, value) if takes.is_number else value
    if type(value) is int and str in takes.types and takes.types.isdisjoint((int, float)):
        return str(value)
    if len(takes.models) > 1 and isinstance(value, list | tuple):
        return [_with_kind_as_meant(table, takes) for table in value]
    return _with_kind_as_meant(value, takes) if len(takes.models) > 1 else value


def _with_kind_as_meant(table: Any, takes: Accepted) -> Any:
    """Pydantic picks among tables by their kind or shape before any of them sees its keys."""
    if not isinstance(table, Mapping):
        return table
    meant = dict(table)
    for key, value in table.items():
        name = snake_case(str(key))
        if isinstance(value, str) and all(name in model.model_fields for model in takes.models):
            kinds = [kind for model in takes.models for kind in accepted(model, name).choices]
            if kinds and (name == key or name not in meant):
                del meant[key]
                meant[name] = choice(value, kinds)
    return meant


class KeyedTable(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _in_metric_units(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        metric: dict[str, Any] = {}
        for key, value in given.items():
            if value is None:  # JSON's way of leaving a key out.
                continue
            if key not in cls.model_fields and isinstance(key, str):
                key = snake_case(key)
            if key in cls.model_fields:
                name, converted = key, _as_meant(key, value, accepted(cls, key))
            else:
                name, converted = cls._convert(key, value)
            if name in metric:
                is_repeated = [snake_case(str(other)) for other in given].count(key) > 1
                how = "twice" if is_repeated else "in two units"
                raise ValueError(f"{name} is given {how}; keep one")
            metric[name] = converted
        return metric

    @classmethod
    def _convert(cls, key: object, value: Any) -> tuple[str, float]:
        for suffix, (metric_suffix, convert) in _INCH_UNITS.items():
            name = str(key).removesuffix(suffix) + metric_suffix
            if str(key).endswith(suffix) and name in cls.model_fields:
                value = _number(str(key), value) if isinstance(value, str) else value
                if type(value) not in (int, float) or not abs(value) <= _LARGEST:
                    raise ValueError(f"{key} must be a finite number, at most {_LARGEST:,.0f}")
                return name, convert(float(value))
        message = unknown_name("key", key, cls.model_fields)
        if any(
            name.rpartition("_")[0] == str(key).rpartition("_")[0] != ""
            for name in cls.model_fields
        ):
            message += " Give the value in the unit that the key names."
        raise ValueError(message)
