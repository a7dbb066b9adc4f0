"""What a form is made of. A reader finds each field by its label, so a label never changes."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from rvconfig.base.cells import Cell

Role = Literal["number", "text", "choice", "sender", "order", "from_code", "free"]
"""The first three go into the application, and the others belong to the order."""

Shown = Mapping[str, Cell | None]
"""What a form showed when it was written, by the names of its fields."""

SHARED_CODE = "see the Order sheet; copy this form for each application"
"""Stands for the code on a form that lines with different codes share."""


class Field(NamedTuple):
    name: str
    """The key of an application, with a dot, where the field sets just that key."""
    label: str
    role: Role = "number"
    choices: Mapping[str, str | bool] = {}
    """The drop-down list, with what each entry means. A text may also be one not listed."""

    @property
    def is_wide(self) -> bool:
        return self.role == "free" or self.name == "lines"

    @property
    def unit(self) -> str:
        """The label ends in it."""
        has_unit = self.role == "number" and self.label.endswith(")")
        return self.label.rpartition("(")[2][:-1] if has_unit else ""


class Section(NamedTuple):
    heading: str
    fields: tuple[Field, ...]
    drawing: Literal["", "cycle", "loads", "motor"] = ""
    starts_page: bool = False


class Form(NamedTuple):
    title: str
    instruction: str
    sections: tuple[Section, ...]

    @property
    def fields(self) -> list[Field]:
        return [field for section in self.sections for field in section.fields]


T1, T2, T3 = TORQUES = "load.start_torque_nm", "load.constant_torque_nm", "load.stop_torque_nm"
TIMES = "motion.accel_time_s", "motion.constant_time_s", "motion.decel_time_s"
SPEED, CYCLE_TIME = "motion.speed_rpm", "motion.cycle_time_s"
RADIAL = "external_load.radial_n", "external_load.radial_distance_mm"
THRUST = "external_load.thrust_n", "external_load.thrust_offset_mm"
HOURS, DIRECTION = "service.hours_per_day", "mounting.direction"
