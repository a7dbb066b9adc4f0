"""Where a load's mass, center of gravity, inertia and torques cannot all be true."""

from collections.abc import Iterator

from rvconfig.sizing.application import Application
from rvconfig.sizing.demand import Demand
from rvconfig.sizing.formulas import gravity_torque
from rvconfig.sizing.loads import Bodies, DutyCycle, KnownTorques, Turntable, offset_inertia
from rvconfig.sizing.remark import Remark, contradiction
from rvconfig.wording import figure

_SLACK = 1.1
"""Figures that were rounded, or estimated apart, may be this far from agreeing."""
_SLACK_MM = 1


def mass_remarks(application: Application, demand: Demand) -> Iterator[Remark]:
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
