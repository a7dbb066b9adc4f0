"""The [motor] of an application, which is also a row of a company's motors.csv."""

import math
from typing import Annotated

from pydantic import Field, field_validator

from rvconfig.saved.keyed_tables import Amount, Count, KeyedTable, Positive, Text
from rvconfig.sizing.input.loads import Flag

NAME_KEYS = frozenset({"maker", "model"})
STAGE_KEYS = frozenset({"stage_ratio", "input_gear_teeth"})
"""These describe the machine around the motor, and stay when the motor is changed."""


class Motor(KeyedTable):
    maker: Text = ""
    model: Text = ""
    power_kw: Positive | None = None
    rated_torque_nm: Positive | None = None
    peak_torque_nm: Positive | None = None
    rated_speed_rpm: Positive | None = None
    max_speed_rpm: Positive | None = None
    rotor_inertia_kgm2: Positive | None = None
    max_inertia_ratio: Positive | None = None
    brake: Flag | None = None
    shaft_diameter_mm: Positive | None = None
    shaft_tolerance: Text = ""
    shaft_length_mm: Positive | None = None
    shaft_effective_length_mm: Positive | None = None
    shaft_step_length_mm: Amount | None = None
    taper: Flag = False
    keyed: Flag | None = None
    key_size: Text = ""
    pilot_diameter_mm: Positive | None = None
    pilot_length_mm: Positive | None = None
    bolt_pcd_mm: Positive | None = None
    bolt_size: Text = ""
    stage_ratio: Positive | None = None
    """Of the customer's own stage between the motor and the gear, such as a belt."""
    input_gear_teeth: Annotated[Count, Field(ge=1)] | None = None
    """Of the customer's gear that drives the standard center gear of an RV-C."""

    @property
    def name(self) -> str:
        return f"{self.maker} {self.model}".strip()

    @property
    def has_figures(self) -> bool:
        return bool(self.model_dump(exclude_defaults=True).keys() - NAME_KEYS - STAGE_KEYS)

    @property
    def has_ratings(self) -> bool:
        """Whether a speed or a torque is given, which a load can be held against."""
        speeds = self.rated_speed_rpm, self.max_speed_rpm
        return any((*speeds, self.rated_torque_nm, self.peak_torque_nm))

    @property
    def torque_from_power_nm(self) -> float | None:
        """T = P / ω at the rated speed."""
        return self.least_torque_from_power_nm if self.rated_speed_rpm else None

    @property
    def least_torque_from_power_nm(self) -> float | None:
        """With no rated speed, at the top speed: the rated one can be no higher."""
        speed = self.rated_speed_rpm or self.max_speed_rpm
        return 1000 * self.power_kw / (speed * math.pi / 30) if self.power_kw and speed else None

    @property
    def least_peak_torque_nm(self) -> float | None:
        """Where the peak torque is not given: it is at least the rated one."""
        if self.peak_torque_nm:
            return None
        return self.rated_torque_nm or self.least_torque_from_power_nm

    @property
    def speed_from_power_rpm(self) -> float | None:
        """Where the rated speed is not given. Rounded up, as a data sheet's torque is rounded."""
        if self.rated_speed_rpm or not (self.power_kw and self.rated_torque_nm):
            return None
        return 100 * math.ceil(10 * self.power_kw / self.rated_torque_nm / (math.pi / 30))

    @property
    def shaft_form(self) -> str:
        return "taper" if self.taper else "straight" if self.shaft_diameter_mm else ""

    @field_validator("shaft_tolerance")
    @classmethod
    def _as_printed(cls, text: str) -> str:
        return text.replace(" ", "").strip("()").lower().replace("+0.01/", "+0.010/")

    @field_validator("bolt_size")
    @classmethod
    def _is_a_thread(cls, text: str) -> str:
        size = text.replace(" ", "").upper()
        if size and not (size[0] == "M" and size[1:].replace(".", "", 1).isdecimal()):
            raise ValueError('write a metric thread such as "M8"')
        return size
