"""What is contradictory, implausible or assumed in an application, whatever the gear.

None of it stops a file from opening. The thresholds are ours, and wide: they are to catch a
figure in the wrong unit, not an unusual machine.
"""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from rvconfig.sizing.application import DEFAULT_SPEED_RPM, Application
from rvconfig.sizing.bearing_loads import offset_moves_the_weight, weight_of
from rvconfig.sizing.bodies import Block, Cylinder, Oval
from rvconfig.sizing.demand import Demand
from rvconfig.sizing.labels import in_sentence
from rvconfig.sizing.loads import Bodies, DutyCycle, OffsetMass, Turntable
from rvconfig.sizing.motor import Motor
from rvconfig.wording import figure

_ANGLE_TOLERANCE = 0.05
_POWER_TOLERANCE = 0.25
_STEEL_KG_MM3 = 7.85e-6
_MOST_SLENDER = 15
_LONG_BAR_MM = 1_500
_LARGEST_SIZE_MM = 50_000
_MOST_ROTOR_INERTIA_PER_NM = 0.02


class Remark(NamedTuple):
    rule: str
    severity: Literal["review", "info"]
    keys: tuple[str, ...]
    message: str


def _contradiction(message: str, *keys: str) -> Remark:
    return Remark("input.contradiction", "review", keys, f"{message} Correct one of them.")


def _implausible(message: str, *keys: str) -> Remark:
    return Remark("input.implausible", "review", keys, f"{message} Check the figure and its unit.")


def _assumed(message: str, *keys: str) -> Remark:
    return Remark("input.assumed", "info", keys, message)


def remarks_on(application: Application, demand: Demand) -> list[Remark]:
    return [
        *(_motion(application, demand) if application.load else ()),
        *_sizes(application),
        *_masses(application),
        *_forces(application, demand),
        *_motor(application.motor),
    ]


def _motion(application: Application, demand: Demand) -> Iterator[Remark]:
    motion, load = application.motion, application.load
    angle = motion.angle_deg or 0
    moved = min(demand.angles_deg, key=lambda degrees: abs(degrees - angle), default=angle)
    if angle and abs(angle - moved) > _ANGLE_TOLERANCE * moved:
        yield _contradiction(
            f"The angle is given as {figure(angle)}°, but the times and the speed make a move of "
            f"{figure(moved)}°.",
            "motion.angle_deg",
        )
    if motion.one_way is False and demand.one_way:
        yield _assumed(
            "The motion is given as back and forth, but one move is so long that it counts as "
            "continuous rotation.",
            "motion.one_way",
        )
    if not isinstance(load, DutyCycle):
        if motion.speed_rpm is None:
            yield _assumed(
                f"No speed is given, so the catalogs' {figure(DEFAULT_SPEED_RPM)} rpm is taken.",
                "motion.speed_rpm",
            )
        return
    speeds = [phase.speed_rpm for phase in load.phases]
    fastest = max(map(abs, speeds))
    if motion.one_way and min(speeds) < 0 < max(speeds):
        yield _contradiction(
            "The motion is given as one way, but its phases turn both ways.", "motion.one_way"
        )
    if motion.speed_rpm and motion.speed_rpm < fastest:
        yield _contradiction(
            f"The top speed is given as {figure(motion.speed_rpm)} rpm, but a phase has a mean "
            f"of {figure(fastest)} rpm.",
            "motion.speed_rpm",
        )
    if not motion.speed_rpm and demand.top_speed_rpm > fastest * 1.001:
        yield _assumed(
            f"A phase that starts or ends at rest reaches twice its mean, so the top speed is "
            f"taken as {figure(demand.top_speed_rpm)} rpm. Give the top speed if it is lower.",
            "motion.speed_rpm",
        )


def _sizes(application: Application) -> Iterator[Remark]:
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
                yield _implausible(f"{figure(size)} mm is given as the {in_sentence(key)}.", key)
    if isinstance(load, Turntable):
        overhang = (load.work_pcd_mm or 0) - load.disk_diameter_mm
        if load.work_count and overhang > max(load.work_a_mm, load.work_b_mm):
            yield _contradiction(
                f"The workpieces stand on a circle of Ø{figure(load.work_pcd_mm or 0)} mm, off "
                f"the table of Ø{figure(load.disk_diameter_mm)} mm.",
                "load.work_pcd_mm",
                "load.disk_diameter_mm",
            )
        if load.friction_factor >= 1:
            yield _implausible(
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


def _masses(application: Application) -> Iterator[Remark]:
    """A mass that its size cannot hold."""
    for key, mass, width, length in _solids(application):
        bar = mass / _STEEL_KG_MM3 / width**2
        # No metal is three times as dense as steel.
        if bar > (3 * length if length else max(_MOST_SLENDER * width, _LONG_BAR_MM)):
            yield _implausible(
                f"{figure(mass)} kg at a width of {figure(width)} mm would be a steel bar "
                f"{figure(bar / 1000)} m long.",
                key,
            )


def _forces(application: Application, demand: Demand) -> Iterator[Remark]:
    external, stop = application.external_load, application.emergency_stop
    if offset_moves_the_weight(application):
        yield _assumed(
            f"The load's weight is taken to act {figure(external.thrust_offset_mm)} mm from the "
            "axis, like the thrust. If it does not, give its center of gravity: 0 for a "
            "centered load.",
            "load.offset_mm",
        )
    weight = weight_of(application.load).turning_n
    for key, force in (("thrust_n", external.thrust_n), ("radial_n", external.radial_n)):
        if weight and force and math.isclose(force, weight, rel_tol=0.02):
            yield _assumed(
                f"The external load of {figure(force)} N is added to the load's own weight of "
                f"{figure(weight)} N. If it is that weight, remove it.",
                f"external_load.{key}",
            )
    if stop and stop.torque_nm < demand.peak_torque_nm:
        yield _assumed(
            f"The emergency-stop torque of {figure(stop.torque_nm)} Nm is taken as given, though "
            "it is less than the torque of an ordinary start or stop.",
            "emergency_stop.torque_nm",
        )


_ASCENDING = (
    ("rated_torque_nm", "peak_torque_nm"),
    ("rated_speed_rpm", "max_speed_rpm"),
    ("shaft_effective_length_mm", "shaft_length_mm"),
    ("shaft_step_length_mm", "shaft_length_mm"),
    ("pilot_length_mm", "shaft_length_mm"),
    ("shaft_diameter_mm", "pilot_diameter_mm"),
    ("pilot_diameter_mm", "bolt_pcd_mm"),
)


def _motor(motor: Motor) -> Iterator[Remark]:
    for names in _ASCENDING:
        small, large = (getattr(motor, name) for name in names)
        if small and large and small > large:
            keys = [f"motor.{name}" for name in names]
            yield _contradiction(
                f"The {in_sentence(keys[0])}, {figure(small)}, is more than the "
                f"{in_sentence(keys[1])}, {figure(large)}.",
                *keys,
            )
    rated, by_power = motor.rated_torque_nm, motor.torque_from_power_nm
    if rated and by_power and abs(rated / by_power - 1) > _POWER_TOLERANCE:
        yield _contradiction(
            f"The motor's rated torque is given as {figure(rated)} Nm, but its power and rated "
            f"speed make {figure(by_power)} Nm.",
            "motor.rated_torque_nm",
            "motor.power_kw",
        )
    if motor.keyed is False and motor.key_size:
        yield _contradiction(
            "The shaft is given as keyless, and with a key size.", "motor.keyed", "motor.key_size"
        )
    torque, rotor = motor.peak_torque_nm or rated or by_power, motor.rotor_inertia_kgm2
    if torque and rotor and rotor > _MOST_ROTOR_INERTIA_PER_NM * torque:
        yield _implausible(
            f"A rotor of {figure(rotor)} kg·m² is too heavy for a motor of {figure(torque)} Nm.",
            "motor.rotor_inertia_kgm2",
        )
    if motor.shaft_diameter_mm and motor.shaft_diameter_mm < 3:
        yield _implausible(
            f"{figure(motor.shaft_diameter_mm)} mm is given as the shaft diameter.",
            "motor.shaft_diameter_mm",
        )
