"""What is contradictory, implausible or assumed in the figures as they are given.

None of it stops a file from opening. The thresholds are ours, and wide: they are to catch a
figure in the wrong unit, not an unusual machine.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from rvconfig.base.wording import figure
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.bodies import Block, Cylinder, Oval
from rvconfig.sizing.input.labels import in_sentence
from rvconfig.sizing.input.loads import Bodies, OffsetMass, Turntable
from rvconfig.sizing.input.motor import Motor

_STEEL_KG_MM3 = 7.85e-6
_MOST_SLENDER = 15
_LONG_BAR_MM = 1_500
_LARGEST_SIZE_MM = 50_000
_POWER_TOLERANCE = 0.25
_MOST_POWER_KW = 40
_MOST_ROTOR_INERTIA_PER_NM = 0.02
_ASCENDING = (
    ("rated_torque_nm", "peak_torque_nm"),
    ("rated_speed_rpm", "max_speed_rpm"),
    ("shaft_effective_length_mm", "shaft_length_mm"),
    ("shaft_step_length_mm", "shaft_length_mm"),
    ("pilot_length_mm", "shaft_length_mm"),
    ("shaft_diameter_mm", "pilot_diameter_mm"),
    ("pilot_diameter_mm", "bolt_pcd_mm"),
    ("shaft_diameter_mm", "bolt_pcd_mm"),
)


class Remark(NamedTuple):
    rule: str
    severity: Literal["review", "info"]
    keys: tuple[str, ...]
    message: str


def contradiction(message: str, *keys: str) -> Remark:
    return Remark("input.contradiction", "review", keys, f"{message} Correct one of them.")


def implausible(message: str, *keys: str) -> Remark:
    return Remark("input.implausible", "review", keys, f"{message} Check the figure and its unit.")


def assumed(message: str, *keys: str) -> Remark:
    return Remark("input.assumed", "info", keys, message)


def size_remarks(application: Application) -> Iterator[Remark]:
    """A length in meters under a key in millimeters, or the reverse."""
    load = application.load
    tables = {"load": load, "external_load": application.external_load}
    bodies = enumerate(load.bodies, 1) if isinstance(load, Bodies) else ()
    for place, table in [*tables.items(), *((f"load.bodies[{n}]", body) for n, body in bodies)]:
        for name, size in table or ():
            is_diameter = name.endswith(("diameter_mm", "pcd_mm")) and "inner" not in name
            least = 10 if is_diameter else 1
            if name.endswith("_mm") and size and not least <= size <= _LARGEST_SIZE_MM:
                key = f"{place}.{name}"
                yield implausible(f"{figure(size)} mm is given as the {in_sentence(key)}.", key)
    if isinstance(load, Turntable):
        overhang = (load.work_pcd_mm or 0) - load.disk_diameter_mm
        if load.work_count and overhang > max(load.work_a_mm, load.work_b_mm):
            yield contradiction(
                f"The workpieces stand on a circle of Ø{figure(load.work_pcd_mm or 0)} mm, off "
                f"the table of Ø{figure(load.disk_diameter_mm)} mm.",
                "load.work_pcd_mm",
                "load.disk_diameter_mm",
            )
        if load.friction_factor >= 1:
            yield implausible(
                f"A friction factor of {figure(load.friction_factor)} is no bearing's.",
                "load.friction_factor",
            )


def _solids(application: Application) -> Iterator[tuple[str, float, float, float | None]]:
    """The key of a mass, the mass, the greatest width, and the length where it is given.

    A body farther from the axis than it is wide is left out: its size hardly counts.
    """
    match load := application.load:
        case Turntable():
            yield "load.disk_mass_kg", load.disk_mass_kg, load.disk_diameter_mm, None
            width = max(load.work_a_mm, load.work_b_mm)
            if load.work_count and (load.work_pcd_mm or 0) / 2 < width:
                yield "load.work_mass_kg", load.work_mass_kg, width, None
        case OffsetMass() if load.offset_mm < max(load.a_mm, load.b_mm):
            yield "load.mass_kg", load.mass_kg, max(load.a_mm, load.b_mm), None
        case Bodies():
            for number, body in enumerate(load.bodies, 1):
                key = f"load.bodies[{number}].mass_kg"
                if isinstance(body, Cylinder) and body.offset_mm < body.diameter_mm:
                    yield key, body.mass_kg, body.diameter_mm, body.length_mm
                elif isinstance(body, Block | Oval):
                    other = body.a_mm if isinstance(body, Block) else body.c_mm
                    if body.offset_mm < (width := max(body.b_mm, other)):
                        yield key, body.mass_kg, width, None


def density_remarks(application: Application) -> Iterator[Remark]:
    """A mass that its size cannot hold."""
    for key, mass, width, length in _solids(application):
        bar = mass / _STEEL_KG_MM3 / width**2
        # No metal is three times as dense as steel.
        if bar > (3 * length if length else max(_MOST_SLENDER * width, _LONG_BAR_MM)):
            yield implausible(
                f"{figure(mass)} kg at a width of {figure(width)} mm would be a steel bar "
                f"{figure(bar / 1000)} m long.",
                key,
            )


def mounting_remarks(application: Application) -> Iterator[Remark]:
    if direction := application.direction_by_motor:
        yield assumed(
            f"The table is taken to be mounted {direction.replace('_', ' ')}, away from the motor.",
            "mounting.direction",
        )


def percentage_remarks(application: Application) -> Iterator[Remark]:
    """A share such as 0.2 under a key in percent."""
    for key, share in (
        ("environment.humidity_pct", application.environment.humidity_pct),
        ("limits.reserve_pct", application.limits.reserve_pct),
    ):
        if share and share < 1:
            yield implausible(f"{figure(share)} % is given as the {in_sentence(key)}.", key)


def motor_remarks(motor: Motor) -> Iterator[Remark]:
    for names in _ASCENDING:
        small, large = (getattr(motor, name) for name in names)
        if small and large and small > large:
            keys = [f"motor.{name}" for name in names]
            yield contradiction(
                f"The {in_sentence(keys[0])}, {figure(small)}, is more than the "
                f"{in_sentence(keys[1])}, {figure(large)}.",
                *keys,
            )
    rated, by_power = motor.rated_torque_nm, motor.torque_from_power_nm
    if rated and by_power and abs(rated / by_power - 1) > _POWER_TOLERANCE:
        yield contradiction(
            f"The motor's rated torque is given as {figure(rated)} Nm, but its power and rated "
            f"speed make {figure(by_power)} Nm.",
            "motor.rated_torque_nm",
            "motor.power_kw",
        )
    yield from _power(motor)
    if motor.keyed is False and motor.key_size:
        yield contradiction(
            "The shaft is given as keyless, and with a key size.", "motor.keyed", "motor.key_size"
        )
    torque, rotor = motor.peak_torque_nm or rated or by_power, motor.rotor_inertia_kgm2
    if torque and rotor and rotor > _MOST_ROTOR_INERTIA_PER_NM * torque:
        yield implausible(
            f"A rotor of {figure(rotor)} kg·m² is too heavy for a motor of {figure(torque)} Nm.",
            "motor.rotor_inertia_kgm2",
        )
    if motor.shaft_diameter_mm and motor.shaft_diameter_mm < 3:
        yield implausible(
            f"{figure(motor.shaft_diameter_mm)} mm is given as the shaft diameter.",
            "motor.shaft_diameter_mm",
        )


def _power(motor: Motor) -> Iterator[Remark]:
    if not (power := motor.power_kw):
        return
    if power > _MOST_POWER_KW:
        yield implausible(f"{figure(power)} kW is given as the motor's power.", "motor.power_kw")
    if motor.rated_torque_nm and motor.rated_speed_rpm:
        return
    # The rated torque is at most the peak, and the rated speed at most the top speed.
    torque = "rated_torque_nm" if motor.rated_torque_nm else "peak_torque_nm"
    most, least = getattr(motor, torque), motor.least_torque_from_power_nm
    if most and least and least > most * (1 + _POWER_TOLERANCE):
        yield contradiction(
            f"The {in_sentence(f'motor.{torque}')} is given as {figure(most)} Nm, but "
            f"{figure(power)} kW take at least {figure(least)} Nm at the motor's speed.",
            f"motor.{torque}",
            "motor.power_kw",
        )
