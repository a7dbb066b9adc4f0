"""A company's motors.csv, which lets a motor be named by its model."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError, create_model

from rvconfig.base.wording import either, quoted
from rvconfig.errors import CatalogError, InputError
from rvconfig.saved.mistakes import problems
from rvconfig.saved.table_files import Record, table_rows
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.labels import in_sentence
from rvconfig.sizing.input.motor import STAGE_KEYS, Motor
from rvconfig.sizing.input.remarks import Remark

_INCH_ENDINGS = {"_mm": "_in", "_nm": "_inlb", "_kgm2": "_lbin2"}
_FLAGS = ("brake", "taper", "keyed")


def _key(name: str) -> str:
    """Case, spaces and hyphens do not tell motors apart; a decimal point does."""
    return "".join(letter for letter in name.casefold() if letter.isalnum() or letter in ".+")


def _row_model() -> type[BaseModel]:
    """The [motor] keys as columns, which hold text where a document holds numbers and flags."""
    columns: dict[str, Any] = {}
    for name, field in Motor.model_fields.items():
        kind = str if field.annotation is str else bool if name in _FLAGS else float
        columns[name] = (kind | None, None)
        for metric, inch in _INCH_ENDINGS.items():
            if name.endswith(metric):
                columns[name.removesuffix(metric) + inch] = (float | None, None)
    columns["model"] = (str, ...)
    return create_model("MotorRow", **columns)


class MotorList:
    def __init__(self, folders: Iterable[Path] = ()) -> None:
        self.motors: list[Motor] = []
        seen: dict[tuple[str, str], Record] = {}
        for row, record in table_rows(folders, "motors", _row_model()) if folders else ():
            try:
                motor = Motor.model_validate(row.model_dump(exclude_none=True))
            except ValidationError as error:
                raise CatalogError(f"{record}: {problems(error)}") from None
            if not motor.has_figures:
                raise CatalogError(f"{record}: {quoted(motor.name)} has no figure beside its name")
            if (first := seen.setdefault((_key(motor.maker), _key(motor.model)), record)) != record:
                raise CatalogError(f"{record}: repeats the motor of {first}")
            self.motors.append(motor)

    def _found(self, model: str, maker: str) -> list[Motor]:
        """`model` may begin with the maker."""
        return [
            motor
            for motor in self.motors
            if _key(model) in (_key(motor.model), _key(motor.name))
            and (not (maker and motor.maker) or _key(maker) == _key(motor.maker))
        ]

    def _unknown(self, name: str, found: list[Motor]) -> str:
        if not name:
            return "No motor is named."
        if found:
            full = either(motor.name for motor in found)
            return f"Several makers have a motor {quoted(name)}; name {full}."
        if not self.motors:
            return f"The motor {quoted(name)} is not known: no company folder has a motors.csv."
        names = {
            _key(text): motor.name for motor in self.motors for text in (motor.model, motor.name)
        }
        near = dict.fromkeys(names[key] for key in get_close_matches(_key(name), names))
        fix = f" Did you mean {either(near)}?" if near else ""
        return f"The motor {quoted(name)} is not in motors.csv.{fix}"

    def with_motor(self, application: Application | None, model: str) -> Application:
        """The application with this motor in place of its own; with none, the motor alone."""
        found = self._found(model, "")
        if len(found) != 1:
            raise InputError(self._unknown(model, found))
        (motor,) = found
        if application is None:
            return Application(motor=motor)
        stage = application.motor.model_dump(include={*STAGE_KEYS}, exclude_none=True)
        return application.model_copy(update={"motor": motor.model_copy(update=stage)})

    def filled(self, application: Application) -> tuple[Application, list[Remark]]:
        """A named motor gets its row's figures, but for those that the application gives."""
        given = application.motor
        if not given.model:
            return application, []
        found = self._found(given.model, given.maker)
        if len(found) != 1:
            told, key = self._unknown(given.name, found), ("motor.model",)
            if not given.has_figures and application.load and not self.motors:
                told = f"The motor {quoted(given.name)} was not checked: only its name is given."
                return application, [Remark("input.unknown-motor", "info", key, told)]
            if not given.has_figures:
                told += " Without its figures it is not checked."
                return application, [Remark("input.unknown-motor", "review", key, told)]
            told += " Its figures are taken as given."
            return application, [Remark("input.assumed", "info", key, told)] * bool(self.motors)
        (listed,) = found
        own = given.model_dump(exclude_unset=True, exclude={"maker", "model"})
        own = {name: value for name, value in own.items() if value != ""}
        keys = tuple(
            f"motor.{name}"
            for name, value in own.items()
            if name in listed.model_fields_set and getattr(listed, name) != value
        )
        told = f"In place of what motors.csv says of {listed.name}, the application gives: "
        told += f"{'; '.join(map(in_sentence, keys))}."
        filled = application.model_copy(update={"motor": listed.model_copy(update=own)})
        return filled, [Remark("input.assumed", "info", keys, told)] if keys else []
