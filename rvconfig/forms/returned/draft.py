"""An application while the changes on a form are being made to it."""

import re
from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from rvconfig.errors import InputError
from rvconfig.forms.fields import Shown
from rvconfig.forms.plain_words import plain_words
from rvconfig.forms.returned.entry_values import Typed, typed_value
from rvconfig.forms.returned.filled_form import FilledForm
from rvconfig.saved.mistakes import key_path, problem
from rvconfig.sizing.input.application import Application

_LEADING_KEY = re.compile(r"^([a-z_.]+): ")


class Draft:
    def __init__(self, form: FilledForm, shown: Shown, stored: Application | None) -> None:
        self.form, self.shown, self.stored = form, shown, stored
        self._tables: dict[str, Any] = stored.document() if stored else {}
        self._origins: dict[str, str] = {}
        """For a key that was set, the field that did it."""
        self.typed = self._typed()
        """The fields that were changed, by name."""

    def _typed(self) -> dict[str, Typed]:
        typed, faults = {}, []
        for name, entry in self.form.changed(self.shown).items():
            if entry.field.role in ("number", "text", "choice"):
                try:
                    value = typed_value(entry.field, entry.value)
                except ValueError as error:
                    faults.append(f"{self.form.place([entry])}: {error}")
                    continue
                if value != self.shown.get(name):
                    typed[name] = value
        self._refuse(faults)
        return typed

    def _refuse(self, faults: list[str]) -> None:
        if faults:
            raise InputError(f"{self.form.file}, sheet {' Sheet '.join(faults)}")

    def changed(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if name in self.typed]

    def number(self, name: str) -> float | None:
        """What the field says now, changed or not."""
        value = self.typed[name] if name in self.typed else self.shown.get(name)
        return float(value) if isinstance(value, int | float) else None

    def table(self, name: str) -> dict[str, Any]:
        return dict(self._tables.get(name) or {})

    def get(self, key: str) -> Any:
        table, _, name = key.partition(".")
        return self.table(table).get(name)

    def set(self, key: str, value: object, origin: str = "") -> None:
        """None removes the key, and with its last key the table."""
        table, _, name = key.partition(".")
        keys = {k: v for k, v in (self.table(table) | {name: value}).items() if v is not None}
        self._tables.pop(table, None)
        if keys:
            self._tables[table] = keys
        self._origins[key] = origin or key

    def copy(self, *names: str) -> None:
        """Set those of these keys whose fields were changed."""
        for name in self.changed(names):
            self.set(name, self.typed[name])

    def remove(self, table: str) -> None:
        self._tables.pop(table, None)

    def restore(self, table: str) -> None:
        self.remove(table)
        if stored := self.stored and self.stored.document().get(table):
            self._tables[table] = stored

    def attempt(self) -> Application | None:
        try:
            return Application.model_validate(self._tables)
        except ValidationError:
            return None

    def has_faulty_table(self) -> bool:
        """Whether something is wrong within a table, rather than with the whole."""
        try:
            Application.model_validate(self._tables)
        except ValidationError as error:
            return any(entry["loc"] for entry in error.errors())
        return False

    def application(self) -> Application:
        try:
            return Application.model_validate(self._tables)
        except ValidationError as error:
            self._refuse([self._fault(entry) for entry in error.errors()[:8]])
            raise

    def _fault(self, error: Any) -> str:
        location = ".".join(map(str, key_path(error["loc"])))
        message = problem({**error, "loc": ()})
        if not location and (lead := _LEADING_KEY.match(message)):
            location = lead[1]
        words = {*re.findall(r"\w+_\w+", message)}
        fields = {name: name for name in self.form.entries} | self._origins
        # Several tables have a key of one name, such as the speed.
        there = {
            key: field for key, field in fields.items() if f"{key}.".startswith(f"{location}.")
        }
        named = [
            f for key, f in there.items() if key == location or key.rpartition(".")[2] in words
        ]
        # The cells to look at are those that were changed, and those that are still empty.
        suspects = [n for n in named if n in self.typed or not self.form.text(n)] or named
        suspects = suspects or [n for n in there.values() if n in self.typed] or list(self.typed)
        place = self.form.place(self.form.named(*dict.fromkeys(suspects)))
        return f"{place}: {plain_words(_LEADING_KEY.sub('', message)).rstrip('.')}."
