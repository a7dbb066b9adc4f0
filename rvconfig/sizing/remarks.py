"""What is contradictory, implausible or assumed in an application, whatever the gear.

None of it stops a file from opening. The thresholds are ours, and wide: they are to catch a
figure in the wrong unit, not an unusual machine.
"""

import math
from collections.abc import Iterator

from rvconfig.sizing.application import DEFAULT_SPEED_RPM, Application
from rvconfig.sizing.bearing_loads import offset_moves_the_weight, weight_of
from rvconfig.sizing.bodies import Block, Cylinder, Oval
from rvconfig.sizing.demand import Demand
from rvconfig.sizing.labels import in_sentence
from rvconfig.sizing.loads import Bodies, DutyCycle, OffsetMass, Turntable
from rvconfig.sizing.mass_remarks import mass_remarks
from rvconfig.sizing.motor_remarks import motor_remarks
from rvconfig.sizing.remark import Remark, assumed, contradiction, implausible
from rvconfig.wording import figure, quoted

_ANGLE_TOLERANCE = 0.05
_SPEED_SLACK = 2
"""A stop is often given at a round speed, to be on the safe side."""
_STEEL_KG_MM3 = 7.85e-6
_MOST_SLENDER = 15
_LONG_BAR_MM = 1_500
_LARGEST_SIZE_MM = 50_000


def remarks_on(application: Application, demand: Demand) -> list[Remark]:
    return [
        *(_motion(application, demand) if application.load else ()),
        *_sizes(application),
        *_masses(application),
        *_forces(application, demand),
        *mass_remarks(application, demand),
        *_surroundings(application),
        *motor_remarks(application.motor),
    ]


def _motion(application: Application, demand: Demand) -> Iterator[Remark]:
    motion, load = application.motion, application.load
    angle = motion.angle_deg or 0
    moved = min(demand.angles_deg, key=lambda degrees: abs(degrees - angle), default=angle)
    if angle and abs(angle - moved) > _ANGLE_TOLERANCE * moved:
        yield contradiction(
            f"The angle is given as {figure(angle)}°, but the times and the speed make a move of "
            f"{figure(moved)}°.",
            "motion.angle_deg",
        )
    if motion.one_way is False and demand.one_way:
        yield assumed(
            "The motion is given as back and forth, but one move is so long that it counts as "
            "continuous rotation.",
            "motion.one_way",
        )
    if not isinstance(load, DutyCycle):
        if motion.speed_rpm is None:
            yield assumed(
                f"No speed is given, so the catalogs' {figure(DEFAULT_SPEED_RPM)} rpm is taken.",
                "motion.speed_rpm",
            )
        return
    speeds = [phase.speed_rpm for phase in load.phases]
    fastest = max(map(abs, speeds))
    if motion.one_way and min(speeds) < 0 < max(speeds):
        yield contradiction(
            "The motion is given as one way, but its phases turn both ways.", "motion.one_way"
        )
    if motion.speed_rpm and motion.speed_rpm < fastest:
        yield contradiction(
            f"The top speed is given as {figure(motion.speed_rpm)} rpm, but a phase has a mean "
            f"of {figure(fastest)} rpm.",
            "motion.speed_rpm",
        )
    elif motion.speed_rpm and (phase := demand.sudden):
        mean = abs(phase.start_speed_rpm)
        yield contradiction(
            f"The top speed is given as {figure(motion.speed_rpm)} rpm, but {quoted(phase.name)} "
            f"starts or ends at rest and still has a mean of {figure(mean)} rpm. An even ramp "
            f"would reach {figure(2 * mean)} rpm.",
            "motion.speed_rpm",
        )
    if not motion.speed_rpm and demand.top_speed_rpm > fastest * 1.001:
        yield assumed(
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


def _masses(application: Application) -> Iterator[Remark]:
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


def _forces(application: Application, demand: Demand) -> Iterator[Remark]:
    external, stop = application.external_load, application.emergency_stop
    if offset_moves_the_weight(application):
        yield assumed(
            f"The load's weight is taken to act {figure(external.thrust_offset_mm)} mm from the "
            "axis, like the thrust. If it does not, give its center of gravity: 0 for a "
            "centered load.",
            "load.offset_mm",
        )
    weight = weight_of(application.load).turning_n
    for key, force in (("thrust_n", external.thrust_n), ("radial_n", external.radial_n)):
        if weight and force and math.isclose(force, weight, rel_tol=0.02):
            yield assumed(
                f"The external load of {figure(force)} N is added to the load's own weight of "
                f"{figure(weight)} N. If it is that weight, remove it.",
                f"external_load.{key}",
            )
    top = demand.top_speed_rpm
    if stop and stop.speed_rpm and 0 < top * _SPEED_SLACK < stop.speed_rpm:
        yield contradiction(
            f"An emergency stop is given at {figure(stop.speed_rpm)} rpm, but the top speed is "
            f"{figure(top)} rpm.",
            "emergency_stop.speed_rpm",
            "motion.speed_rpm",
        )
    if stop and stop.torque_nm < demand.peak_torque_nm:
        yield assumed(
            f"The emergency-stop torque of {figure(stop.torque_nm)} Nm is taken as given, though "
            "it is less than the torque of an ordinary start or stop.",
            "emergency_stop.torque_nm",
        )


def _surroundings(application: Application) -> Iterator[Remark]:
    if direction := application.direction_by_motor:
        yield assumed(
            f"The table is taken to be mounted {direction.replace('_', ' ')}, away from the motor.",
            "mounting.direction",
        )
    if 0 < (humidity := application.environment.humidity_pct or 0) < 1:
        yield implausible(
            f"{figure(humidity)} % is given as the humidity.", "environment.humidity_pct"
        )
