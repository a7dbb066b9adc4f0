"""A form as it came back: what stands in each field, and where."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from rvconfig.base.cells import Cell
from rvconfig.base.wording import all_of, quoted
from rvconfig.errors import InputError
from rvconfig.forms.fields import Field, Form, Shown

# A workbook shows a control character as its picture, such as ␇.
_UNSEEN = re.compile("[\\s\x00-\x1f\u2400-\u241f\ufffd]+")


def squeezed(cell: Cell | None) -> str:
    """The text, without what saving it in another program may change."""
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return "" if cell is None else _UNSEEN.sub(" ", str(cell)).strip()


def is_same(cell: Cell | None, other: Cell | None) -> bool:
    if isinstance(cell, int | float) and isinstance(other, int | float):
        return math.isclose(cell, other, rel_tol=1e-9)
    return squeezed(cell) == squeezed(other)


class Entry(NamedTuple):
    field: Field
    cell: str
    """Such as B12."""
    value: Cell

    @property
    def label(self) -> str:
        return squeezed(self.field.label)

    @property
    def text(self) -> str:
        return squeezed(self.value)


@dataclass
class FilledForm:
    file: str
    sheet: str
    layout: Form
    entries: dict[str, Entry]
    """By the name of the field."""
    notices: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """What was typed and has no place in an application."""

    def changed(self, shown: Shown) -> dict[str, Entry]:
        return {
            name: entry
            for name, entry in self.entries.items()
            if not is_same(entry.value, shown.get(name))
        }

    def named(self, *names: str) -> list[Entry]:
        return [self.entries[name] for name in names if name in self.entries]

    def text(self, name: str) -> str:
        return self.entries[name].text if name in self.entries else ""

    def place(self, entries: Iterable[Entry]) -> str:
        cells = [f"{entry.cell} [{entry.label}]" for entry in entries]
        where = f", cell{'s' * (len(cells) > 1)} {all_of(cells)}" if cells else ""
        return quoted(self.sheet) + where

    def refusal(self, entries: Iterable[Entry], message: str) -> InputError:
        return InputError(f"{self.file}, sheet {self.place(entries)}: {message}")

    def say(self, entries: Iterable[Entry], message: str) -> None:
        self.notices.append(f"Sheet {self.place(entries)}: {message}")

    def set_aside(self, entries: Iterable[Entry], why: str) -> None:
        """Say why values are not calculated with, and keep them as remarks."""
        if filled := [entry for entry in entries if entry.text]:
            values = all_of(quoted(entry.text) for entry in filled)
            self.say(filled, f"{values} not used, {why}")
            self.remarks += [f"{entry.label}: {entry.text}" for entry in filled]
