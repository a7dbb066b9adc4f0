"""What an application asks of any gear: its duty cycle and its loads."""

import math
from dataclasses import dataclass
from itertools import groupby

from rvconfig.results import Phase
from rvconfig.sizing import formulas
from rvconfig.sizing.application import Application
from rvconfig.sizing.loads import Bodies, DutyCycle, KnownTorques, OffsetMass, Turntable


@dataclass(frozen=True)
class Demand:
    phases: tuple[Phase, ...]
    cycle_time_s: float
    inertia_kgm2: float | None
    peak_torque_nm: float
    mean_torque_nm: float
    top_speed_rpm: float
    mean_speed_rpm: float
    cycle_speed_rpm: float
    swing_deg: float
    hours_per_year: float | None
    """Hours in motion."""
    required_life_h: float | None
    expected_stops: float | None
    radial_n: float | None
    radial_distance_mm: float | None
    """None when a radial load has no known place."""
    thrust_n: float | None
    thrust_offset_mm: float


def demand_of(application: Application, bearing_diameter_mm: float) -> Demand:
    """The bearing diameter serves a turntable that gives none of its own."""
    load, motion, service = application.load, application.motion, application.service
    if load is None:
        return Demand(
            (),
            0,
            None,
            0,
            0,
            0,
            0,
            0,
            0,
            None,
            None,
            None,
            *radial_load(application),
            *thrust_load(application),
        )
    phases, peak = _phases(application, bearing_diameter_mm)
    moving = [phase for phase in phases if phase_speed(phase) and phase.time_s]
    times = [phase.time_s for phase in moving]
    speeds = [abs(phase_speed(phase)) for phase in moving]
    cycle_time = motion.cycle_time_s or sum(phase.time_s for phase in phases)
    duty = sum(times) / cycle_time
    mean_speed = formulas.mean_speed(times, speeds)
    hours = (service.hours_per_day or 0) * (service.days_per_year or 0) * duty
    years, stop = service.required_years, application.emergency_stop
    radial, distance = radial_load(application)
    thrust, offset = thrust_load(application)
    return Demand(
        phases=phases,
        cycle_time_s=cycle_time,
        inertia_kgm2=None if isinstance(load, KnownTorques | DutyCycle) else load.inertia(),
        peak_torque_nm=peak,
        mean_torque_nm=formulas.mean_torque(times, speeds, [abs(p.torque_nm) for p in moving]),
        top_speed_rpm=max(motion.speed_rpm or 0, *(abs(p.end_speed_rpm) for p in phases)),
        mean_speed_rpm=mean_speed,
        cycle_speed_rpm=mean_speed * duty,
        swing_deg=min(motion.angle_deg or math.inf, _longest_swing(moving)),
        hours_per_year=hours or None,
        required_life_h=max(service.required_life_h or 0, hours * (years or 0)) or None,
        expected_stops=stop.per_year * years
        if stop and years and stop.per_year is not None
        else None,
        radial_n=radial,
        radial_distance_mm=distance,
        thrust_n=thrust,
        thrust_offset_mm=offset,
    )


def phase_speed(phase: Phase) -> float:
    return (phase.start_speed_rpm + phase.end_speed_rpm) / 2


def _longest_swing(moving: list[Phase]) -> float:
    runs = groupby(moving, key=lambda phase: phase_speed(phase) > 0)
    return max(sum(6 * abs(phase_speed(phase)) * phase.time_s for phase in run) for _, run in runs)


def _phase(name: str, time: float, torque: float, start: float, end: float) -> Phase:
    return Phase(name=name, time_s=time, torque_nm=torque, start_speed_rpm=start, end_speed_rpm=end)


def _phases(application: Application, bearing_mm: float) -> tuple[tuple[Phase, ...], float]:
    """The phases, and the largest torque in them."""
    load = application.load
    assert load
    if isinstance(load, DutyCycle):
        phases = tuple(
            _phase(p.name or f"phase {number}", p.time_s, p.torque_nm, p.speed_rpm, p.speed_rpm)
            for number, p in enumerate(load.phases, 1)
        )
        return phases, max(abs(phase.torque_nm) for phase in phases)

    t1, t2, t3, speed = application.motion.profile()
    lowering = 0.0
    if isinstance(load, KnownTorques):
        start, steady, stop = load.start_torque_nm, load.constant_torque_nm, load.stop_torque_nm
    else:
        weight = _weight_torque(load, application.shaft_direction == "horizontal")
        steady = weight + _friction_torque(load, bearing_mm)
        braking = formulas.inertia_torque(load.inertia(), speed, t3)
        start = steady + formulas.inertia_torque(load.inertia(), speed, t1)
        stop = steady - braking
        # The catalogs calculate the upward move. When the load is stopped on its way down,
        # weight and inertia add up, which can be the larger torque.
        lowering = weight + braking if weight else 0.0
    phases = (
        _phase("start", t1, abs(start), 0, speed),
        _phase("constant speed", t2, abs(steady), speed, speed),
        _phase("stop", t3, abs(stop), speed, 0),
    )
    return phases, max(lowering, *(phase.torque_nm for phase in phases))


def _weight_torque(load: Turntable | OffsetMass | Bodies, horizontal: bool) -> float:
    if isinstance(load, OffsetMass):
        return formulas.gravity_torque(load.mass_kg, load.offset_mm)
    if isinstance(load, Turntable):
        return 0.0
    return sum(body.holding_torque() for body in load.bodies) + horizontal * load.unbalance_torque()


def thrust_load(application: Application) -> tuple[float | None, float]:
    """All thrusts as one, at the offset that gives the same moment."""
    external, load = application.external_load, application.load
    if not isinstance(load, Turntable):
        return external.thrust_n, external.thrust_offset_mm
    weight = load.mass_kg * formulas.GRAVITY
    # With no other thrust, the offset can only mean the weight's.
    lever = (external.thrust_n or weight) * external.thrust_offset_mm
    if load.work_count == 1:  # More workpieces balance each other.
        lever += load.work_mass_kg * formulas.GRAVITY * (load.work_pcd_mm or 0) / 2
    total = weight + (external.thrust_n or 0)
    return total, lever / total


def _friction_torque(load: Turntable | OffsetMass | Bodies, bearing_mm: float) -> float:
    if isinstance(load, Turntable):
        diameter = load.bearing_diameter_mm or bearing_mm
        return formulas.friction_torque(load.mass_kg, diameter, load.friction_factor)
    return load.constant_torque_nm if isinstance(load, Bodies) else 0.0


def radial_load(application: Application) -> tuple[float | None, float | None]:
    """All radial loads as one, at the distance that gives the same moment."""
    external, load = application.external_load, application.load
    loads = [(external.radial_n, external.radial_distance_mm)] if external.radial_n else []
    if isinstance(load, OffsetMass):
        distance = external.radial_distance_mm if load.distance_mm is None else load.distance_mm
        loads.append((load.mass_kg * formulas.GRAVITY, distance))
    if not loads:
        return external.radial_n, 0.0
    total = sum(force for force, _ in loads)
    levers = [force * distance for force, distance in loads if distance is not None]
    return total, sum(levers) / total if len(levers) == len(loads) else None
