"""The value that someone typed into a field. What is not certain raises ValueError."""

import re
import unicodedata

from rvconfig.base.cells import Cell
from rvconfig.base.wording import either, quoted
from rvconfig.forms.fields import DIRECTION, Field
from rvconfig.forms.returned.filled_form import squeezed
from rvconfig.forms.shared_fields import WITH_OR_WITHOUT, YES_OR_NO
from rvconfig.saved.keyed_tables import INCH_MM, INCH_POUND_NM, POUND_FORCE_N, POUND_KG
from rvconfig.saved.typed_values import flag, number_text

Typed = float | str | bool | tuple[float, float] | None
"""A pair is a range of temperatures. None is a field left empty."""

VERTICAL = "vertical"
"""The form's label offers it, though it does not say which way the shaft points."""

_NOT_KNOWN = {"", "-", "--", "–", "—", "/", "?", "n/a", "na", "n.a.", "tbd", "unknown"}
_NUMBER = re.compile(r"[øØ⌀φΦ]? ?([-+]?[0-9.,' ]*[0-9](?:[eE][-+]?[0-9]{1,2})?) ?(.*)")
_RANGE = re.compile(r"(.*?[0-9][^0-9]*?) ?(?:to|bis|\.{2,3}|[~〜–—-]) ?([-+]?[0-9].*)", re.I)
_UNITS: dict[str, dict[str, float]] = {
    "Nm": {"knm": 1e3, "inlb": INCH_POUND_NM, "lbin": INCH_POUND_NM, "ftlb": 12 * INCH_POUND_NM},
    "N": {"kn": 1e3, "lbf": POUND_FORCE_N, "kgf": 9.80665},
    "mm": {"cm": 10, "m": 1e3, "in": INCH_MM, "inch": INCH_MM, '"': INCH_MM},
    "kg": {"lb": POUND_KG, "lbs": POUND_KG},
    "kg·m²": {"kgcm2": 1e-4},
    "kW": {"w": 1e-3},
    "s": {"sec": 1, "ms": 1e-3, "min": 60},
    "rpm": {"r/min": 1, "1/min": 1, "/min": 1, "min1": 1, "u/min": 1},
    "°": {"deg": 1},
    "°C": {"c": 1, "°": 1, "degc": 1},
    "years": {"year": 1, "y": 1},
}
"""For the unit of a field, the others that may be typed, each with its size."""
_COUNTED = {"hours", "days", "years", "cycles"}
"""What may follow the number in a field whose label names no unit, if the label has it."""
_OTHER_WORDS: dict[str, dict[str, str | bool]] = {
    DIRECTION: {VERTICAL: VERTICAL},
    "motor.keyed": {"keyed": True, "keyless": False, "none": False},
    "motor.taper": {"tapered": True},
}


def typed_value(field: Field, cell: Cell) -> Typed:
    text = squeezed(cell)
    if text.casefold() in _NOT_KNOWN:
        return None
    if field.role == "text":
        if re.fullmatch(r"#[A-Z/0]+[!?]?", text):
            raise ValueError(f"{quoted(text)} is the error of a formula; type the value.")
        return text
    if field.role == "choice":
        return _choice(field, text)
    if not isinstance(cell, str):
        return float(cell)
    # NFKC would make 2² into 22.
    text = re.sub("(?<=[0-9])(?=[²³])", "^", text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    if field.name == "temperature" and (ends := _RANGE.fullmatch(text)):
        return _number(field, ends[1].strip()), _number(field, ends[2])
    return _number(field, text)


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


def _choice(field: Field, text: str) -> str | bool:
    words = {**_OTHER_WORDS.get(field.name, {}), **field.choices}
    words |= {str(meaning): meaning for meaning in field.choices.values()}
    for word, meaning in words.items():
        if _letters(word) == _letters(text):
            return meaning
    if field.choices in (YES_OR_NO, WITH_OR_WITHOUT) and (answer := flag(text)) is not None:
        return answer
    raise ValueError(
        f"{quoted(text)} is not understood; choose {either(map(quoted, field.choices))}."
    )


def _unit_key(unit: str) -> str:
    return re.sub(r"[ .·*^-]", "", unicodedata.normalize("NFKC", unit).casefold())


def _number(field: Field, text: str) -> float:
    wanted = f"one number{f' in {field.unit}' if field.unit else ''}"
    if text.startswith("="):
        raise ValueError(f"the formula {quoted(text)} has no stored value; type {wanted}.")
    sizes: dict[str, float] = {"": 1, _unit_key(field.unit): 1, **_UNITS.get(field.unit, {})}
    if not field.unit:
        sizes |= {word: 1 for word in _COUNTED if word in field.label.casefold()}
        sizes |= {"h": 1} if "hours" in sizes else {}
    # 3000 1/min is not 30001 per minute.
    found = _NUMBER.fullmatch(text.replace(" 1/min", "/min"))
    unit = _unit_key(found[2]) if found and not found[2].startswith("^") else None
    try:
        digits = number_text(found[1], ".,") if found and unit in sizes else None
    except ValueError as doubt:
        raise ValueError(f"{doubt}; type it with no mark for thousands.") from None
    if digits is None:
        raise ValueError(f"{quoted(text)} cannot be read; type {wanted}.")
    return float(f"{float(digits) * sizes[unit or '']:.12g}")
