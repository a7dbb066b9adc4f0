"""Where the figures of an application disagree with the cycle and loads that follow from them."""

import math
from collections.abc import Iterator

from rvconfig.base.wording import figure, quoted
from rvconfig.sizing.formulas import gravity_torque
from rvconfig.sizing.input.application import DEFAULT_SPEED_RPM, Application
from rvconfig.sizing.input.loads import (
    Bodies,
    DutyCycle,
    KnownTorques,
    Turntable,
    offset_inertia,
)
from rvconfig.sizing.input.remarks import (
    Remark,
    assumed,
    contradiction,
    density_remarks,
    motor_remarks,
    mounting_remarks,
    percentage_remarks,
    size_remarks,
)
from rvconfig.sizing.physics.bearing_loads import offset_moves_the_weight, weight_of
from rvconfig.sizing.physics.demand import Demand

_ANGLE_TOLERANCE = 0.05
_SPEED_SLACK = 2
"""A stop is often given at a round speed, to be on the safe side."""


_SLACK = 1.1
"""Figures that were rounded, or estimated apart, may be this far from agreeing."""
_SLACK_MM = 1


def remarks_on(application: Application, demand: Demand) -> list[Remark]:
    return [
        *(_motion(application, demand) if application.load else ()),
        *size_remarks(application),
        *density_remarks(application),
        *_forces(application, demand),
        *_masses(application, demand),
        *mounting_remarks(application),
        *percentage_remarks(application),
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


def _masses(application: Application, demand: Demand) -> Iterator[Remark]:
    load = application.load
    if isinstance(load, Turntable | Bodies):
        yield from _center_of_gravity(load)
    elif isinstance(load, KnownTorques | DutyCycle):
        yield from _inertia(load, demand)
        if application.shaft_direction == "horizontal":
            yield from _unbalance(load, demand)


def _center_of_gravity(load: Turntable | Bodies) -> Iterator[Remark]:
    _, _, least, given = load.balance()
    if given is not None and least > given * _SLACK + _SLACK_MM:
        yield contradiction(
            f"The center of gravity is given as {figure(given)} mm from the axis, but the load's "
            f"parts put it at least {figure(least)} mm out, which is used.",
            "load.offset_mm",
        )


def _inertia(load: KnownTorques | DutyCycle, demand: Demand) -> Iterator[Remark]:
    inertia, by_offset = demand.least_inertia_kgm2, offset_inertia(load)
    if load.inertia_kgm2 and by_offset > load.inertia_kgm2 * _SLACK:
        yield contradiction(
            f"The inertia is given as {figure(load.inertia_kgm2)} kg·m², but the mass at its "
            f"center of gravity alone has {figure(by_offset)} kg·m² about the axis, which is used.",
            "load.inertia_kgm2",
            "load.offset_mm",
        )
    ramps = [effort for effort in demand.efforts if effort.borders_rest and effort.time_s]
    if not (inertia and ramps):
        return
    worst = max(ramps, key=lambda ramp: inertia * ramp.acceleration - ramp.torque_nm)
    # Friction helps to stop and weight may help to start, by as much as the steady torque.
    steady = [e.torque_nm for e in demand.efforts if not e.borders_rest and e.time_s]
    others = steady or [ramp.torque_nm for ramp in ramps if ramp is not worst]
    needed = inertia * worst.acceleration
    if needed > (worst.torque_nm + max([demand.holding_torque_nm, *others])) * _SLACK:
        is_given = inertia == load.inertia_kgm2
        subject = "An inertia of" if is_given else "The mass at its center of gravity, at least"
        yield contradiction(
            f"{subject} {figure(inertia)} kg·m²{',' * (not is_given)} takes {figure(needed)} Nm to "
            f"start or stop in {figure(worst.time_s)} s, but the torque is given as "
            f"{figure(worst.torque_nm)} Nm.",
            "load.inertia_kgm2" if is_given else "load.offset_mm",
        )


def _unbalance(load: KnownTorques | DutyCycle, demand: Demand) -> Iterator[Remark]:
    weight = gravity_torque(load.mass_kg or 0, load.offset_mm or 0)
    largest = max(effort.torque_nm for effort in demand.efforts)
    if weight > largest * _SLACK:
        yield contradiction(
            f"On a horizontal shaft the off-center weight takes up to {figure(weight)} Nm, but "
            f"the life is worked out from given torques of {figure(largest)} Nm at most.",
            "load.mass_kg",
            "load.offset_mm",
        )
