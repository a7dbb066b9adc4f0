"""An application: the machine that a gear must drive. docs/sizing.md lists the keys."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, model_validator

from rvconfig.base.wording import figure
from rvconfig.errors import InputError
from rvconfig.saved.keyed_tables import Amount, KeyedTable, Positive, Signed, Text
from rvconfig.saved.mistakes import problems
from rvconfig.saved.text_files import read_text
from rvconfig.saved.toml_json import parse_document
from rvconfig.sizing.formulas import ramp_time
from rvconfig.sizing.input.loads import DutyCycle, Flag, KnownTorques, Load, OffsetMass, Turntable
from rvconfig.sizing.input.motor import Motor

DEFAULT_SPEED_RPM = 15.0
"""What the catalogs assume for a move whose speed is not known."""
MOVE_KEYS = ("accel_time_s", "constant_time_s", "decel_time_s", "angle_deg", "move_time_s")
_ROUNDING = 1e-9


class Motion(KeyedTable):
    accel_time_s: Amount | None = None
    constant_time_s: Amount | None = None
    decel_time_s: Amount | None = None
    angle_deg: Positive | None = None
    move_time_s: Positive | None = None
    cycle_time_s: Positive | None = None
    speed_rpm: Positive | None = None
    one_way: Flag | None = None
    """Continuous rotation in one direction."""

    def profile(self) -> tuple[float, float, float, float]:
        """The times to accelerate, run and stop, and the speed."""
        t1, t2, t3 = self.accel_time_s, self.constant_time_s, self.decel_time_s
        if t1 is None and t2 is None and t3 is None:
            return self._from_angle()
        if t1 is None or t2 is None or t3 is None or self.speed_rpm is None:
            raise ValueError(
                "give all of accel_time_s, constant_time_s, decel_time_s and speed_rpm"
            )
        if self.move_time_s is not None:
            raise ValueError("give the three times or move_time_s, not both")
        if not t1 + t2 + t3:
            raise ValueError("the three times add up to 0; give the time of the move")
        return t1, t2, t3, self.speed_rpm

    def _from_angle(self) -> tuple[float, float, float, float]:
        angle, time, speed = self.angle_deg, self.move_time_s, self.speed_rpm or DEFAULT_SPEED_RPM
        if angle is None or time is None:
            raise ValueError(
                "give angle_deg and move_time_s, or accel_time_s, constant_time_s, "
                "decel_time_s and speed_rpm"
            )
        ramp = ramp_time(angle, time, speed)
        if ramp <= _ROUNDING or 2 * ramp > time + _ROUNDING:
            why = "" if self.speed_rpm else ", which is assumed as no speed is given"
            raise ValueError(
                f"angle_deg {figure(angle)} in move_time_s {figure(time)} is impossible at "
                f"{figure(speed)} rpm{why}; set speed_rpm above {figure(angle / 6 / time)} and "
                f"at most {figure(angle / 3 / time)}, or change move_time_s"
            )
        return ramp, max(time - 2 * ramp, 0), ramp, speed


class Service(KeyedTable):
    hours_per_day: Annotated[Positive, Field(le=24)] | None = None
    days_per_year: Annotated[Positive, Field(le=366)] | None = None
    required_years: Positive | None = None
    required_life_h: Positive | None = None

    @model_validator(mode="after")
    def _years_can_be_counted(self) -> Self:
        if self.required_years and not (self.hours_per_day and self.days_per_year):
            raise ValueError("required_years needs hours_per_day and days_per_year")
        return self


class EmergencyStop(KeyedTable):
    torque_nm: Positive
    speed_rpm: Positive | None = None
    time_s: Positive | None = None
    per_year: Amount | None = None
    moment_nm: Amount | None = None


class ExternalLoad(KeyedTable):
    """Loads besides the weight of the [load]."""

    radial_n: Amount | None = None
    radial_distance_mm: Amount | None = None
    thrust_n: Amount | None = None
    thrust_offset_mm: Amount = 0
    moment_nm: Amount | None = None


class Limits(KeyedTable):
    tilt_arcmin: Positive | None = None
    torsion_arcmin: Positive | None = None
    reserve_pct: Annotated[Amount, Field(lt=100)] | None = None
    """The margin that every limit of the frame must keep."""


class Pulley(KeyedTable):
    radial_n: Amount | None = None
    distance_mm: Amount
    pitch_diameter_mm: Positive | None = None


class Mounting(KeyedTable):
    direction: Literal["horizontal", "shaft_up", "shaft_down", "ceiling"] | None = None
    motor: Literal["up", "down", "side"] | None = None


class Environment(KeyedTable):
    ambient_c: Signed | None = None
    ambient_min_c: Signed | None = None
    ambient_max_c: Signed | None = None
    humidity_pct: Annotated[Amount, Field(le=100)] | None = None
    altitude_m: Signed | None = None

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        given = [self.ambient_min_c, self.ambient_c, self.ambient_max_c]
        known = [degrees for degrees in given if degrees is not None]
        if known != sorted(known):
            raise ValueError("ambient_min_c, ambient_c and ambient_max_c must rise in this order")
        return self

    @property
    def lowest_c(self) -> float | None:
        return self.ambient_c if self.ambient_min_c is None else self.ambient_min_c

    @property
    def highest_c(self) -> float | None:
        return self.ambient_c if self.ambient_max_c is None else self.ambient_max_c


class Machine(KeyedTable):
    name: Text = ""
    applied_to: Text = ""


def _without_null(schema: dict[str, Any]) -> None:
    """Keep the kinds of load at the top of their schema, where clients look for them."""
    schema.update(schema.pop("anyOf")[0])
    schema.pop("default", None)


class Application(KeyedTable):
    """Load, motion and everything else that the selection procedures ask for."""

    format: Literal[1] = 1
    load: Load | None = Field(None, json_schema_extra=_without_null)
    """Without it, the motor is fitted to the gear, and the conditions are checked."""
    motion: Motion = Field(default_factory=Motion)
    service: Service = Field(default_factory=Service)
    emergency_stop: EmergencyStop | None = None
    external_load: ExternalLoad = Field(default_factory=ExternalLoad)
    limits: Limits = Field(default_factory=Limits)
    pulley: Pulley | None = None
    mounting: Mounting = Field(default_factory=Mounting)
    environment: Environment = Field(default_factory=Environment)
    motor: Motor = Field(default_factory=Motor)
    machine: Machine = Field(default_factory=Machine)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.load is None:
            # A move with nothing to move is a load that was forgotten.
            has_move = any(getattr(self.motion, name) is not None for name in MOVE_KEYS)
            if not self.has_motor and (has_move or not self.has_conditions):
                raise ValueError("load: missing; give a [load], a [motor] or both")
            return self
        try:
            self._check_motion(self.load)
        except ValueError as error:
            raise ValueError(f"motion: {error}") from None
        direction = self.mounting.direction
        if isinstance(self.load, Turntable) and direction == "horizontal":
            raise ValueError('mounting.direction: a turntable\'s shaft is vertical; use "shaft_up"')
        if isinstance(self.load, OffsetMass) and direction not in (None, "horizontal"):
            raise ValueError('mounting.direction: an offset mass needs "horizontal"')
        return self

    def _check_motion(self, load: Load) -> None:
        motion = self.motion
        if isinstance(load, DutyCycle):
            times = [phase.time_s for phase in load.phases]
            works = any(phase.speed_rpm and phase.torque_nm for phase in load.phases)
            for key in ("accel_time_s", "constant_time_s", "decel_time_s", "move_time_s"):
                if getattr(motion, key) is not None:
                    raise ValueError(f"the phases of a duty cycle give the times; remove {key}")
        else:
            *times, _ = motion.profile()
            if isinstance(load, KnownTorques):
                torques = (load.start_torque_nm, load.constant_torque_nm, load.stop_torque_nm)
                works = any(time and torque for time, torque in zip(times, torques, strict=True))
            elif times[0] and times[2]:
                works = load.inertia() > 0
            else:
                raise ValueError("a mass cannot start or stop in no time; give times above 0")
        if not works:
            raise ValueError("nothing turns under a torque; give the load that the gear drives")
        if motion.cycle_time_s and motion.cycle_time_s < sum(times) - _ROUNDING:
            raise ValueError(
                f"cycle_time_s {figure(motion.cycle_time_s)} is shorter than the move; "
                f"give at least {figure(sum(times))}"
            )

    @property
    def shaft_direction(self) -> str | None:
        """The mounting direction, or as much of it as the kind of load tells."""
        implied = {"turntable": "vertical", "offset_mass": "horizontal"}
        return self.mounting.direction or implied.get(self.load.kind if self.load else "")

    @property
    def direction_by_motor(self) -> str | None:
        """A vertical shaft of no given direction points away from the motor."""
        away = {"down": "shaft_up", "up": "shaft_down"}.get(self.mounting.motor or "")
        return away if self.shaft_direction == "vertical" else None

    @property
    def has_motor(self) -> bool:
        return bool(self.motor.model_dump(exclude_defaults=True))

    @property
    def has_conditions(self) -> bool:
        """Whether something is given that can be checked with neither a load nor a motor."""
        tables = self.external_load, self.environment, self.mounting
        return bool(self.emergency_stop or self.pulley or self.motion.speed_rpm) or any(
            table.model_dump(exclude_defaults=True) for table in tables
        )

    def document(self) -> dict[str, Any]:
        """The keys that were given, in metric units, ready for JSON."""
        return self.model_dump(mode="json", exclude_unset=True)


ApplicationSource = Application | Mapping[str, Any] | Path | str


def load_application(source: ApplicationSource) -> Application:
    """Read an application from a TOML or JSON file, or from a mapping of the same shape."""
    if isinstance(source, Application):
        return source
    name = "application" if isinstance(source, Mapping) else str(source)
    content = source if isinstance(source, Mapping) else parse_document(read_text(Path(name)), name)
    try:
        return Application.model_validate(content)
    except ValidationError as error:
        raise InputError(f"{name}: {problems(error)}") from None
