"""Undo what a spreadsheet does to a table that is opened and saved in it."""

import re
from collections.abc import Sequence

from pydantic import BaseModel

from rvconfig.saved.typed_values import accepted, choice, flag, number_text

_PROSE = ("source", "note", "description")
_RATIOS = ("ratio", "exact", "spellings")
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([0-9=+@-][^']*)""")
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,([0-9]{1,2}|[0-9]{4,})")
_LOST = {
    r"#([¡¿]?[A-Z/0]+[!?]|N/[AD]|NV|#{2,})": "a failed formula",
    r"[0-9]([.,][0-9]+)?E\+[0-9]{2}": "a long number that a spreadsheet has shortened",
}


def has_decimal_commas(rows: Sequence[dict[str, str]], model: type[BaseModel]) -> bool:
    return any(
        _DECIMAL_COMMA.fullmatch(cell) and (column in _RATIOS or accepted(model, column).is_number)
        for cells in rows
        for column, cell in cells.items()
    )


def restored(cell: str, column: str, model: type[BaseModel], decimal_commas: bool) -> str:
    """The cell as the model takes it. Raises ValueError if its value is lost or unsure."""
    takes = accepted(model, column)
    if kept := _KEPT_AS_TEXT.fullmatch(cell):
        cell = kept[1] or kept[2] or ""
    if takes.is_number:
        digits = cell.removesuffix("%") if column.endswith("_pct") else cell
        try:
            return number_text(digits, ".," if decimal_commas else ",") or cell
        except ValueError as error:
            raise ValueError(f"{error}; write one of these") from None
    if bool in takes.types:
        meant = flag(cell)
        return cell if meant is None else "yes" if meant else "no"
    if takes.choices:
        return str(choice(cell, takes.choices))
    for pattern, cause in () if column in _PROSE else _LOST.items():
        if re.fullmatch(pattern, cell):
            raise ValueError(f"{cell} is {cause}; format the column as text and type it again")
    if column in _RATIOS:
        return " ".join(re.sub(r"^([0-9]+),([0-9]+)$", r"\1.\2", word) for word in cell.split())
    return cell
