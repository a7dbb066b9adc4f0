"""What a form showed in the first workbooks of version 0.1, which keep no record of that.

A field that now says something else has been changed by a person. These are the formulas and
roundings that wrote those workbooks, so they must not follow later changes to the sizing.
"""

import math
from typing import Any

from rvconfig.base.wording import figure
from rvconfig.forms import fields as key
from rvconfig.forms.given_values import given_values
from rvconfig.forms.returned.filled_form import FilledForm
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.loads import Bodies, DutyCycle, KnownTorques, OffsetMass, Turntable

_GRAVITY = 9.8
_LARGEST_BEARING_MM = 1000


def released_shown(
    form: FilledForm, application: Application, friction_nm: float | None
) -> dict[str, Any]:
    """`friction_nm` is T2 on the Calculation sheet; that of a turntable depended on the gear."""
    if friction_nm is None and (entry := form.entries.get(key.T2)):
        friction_nm = entry.value if isinstance(entry.value, int | float) else None
    shown = _values(application, friction_nm)
    # That friction is itself rounded, and T1 and T3 contain it.
    is_table = isinstance(application.load, Turntable)
    slack = 0.5 / 10 ** _decimals(friction_nm or 0) if is_table else 0
    for name, entry in form.entries.items():
        if isinstance(value := shown.get(name), int | float):
            error = 1e-9 + (slack if name in (key.T1, key.T3) else 0)
            cell, least, most = entry.value, _rounded(value - error), _rounded(value + error)
            is_kept = isinstance(cell, int | float) and least <= cell <= most
            shown[name] = cell if is_kept else _rounded(value)
    return shown


def _decimals(value: float) -> int:
    return 0 if abs(value) >= 1000 else 1 if abs(value) >= 100 else 3


def _rounded(value: float) -> float:
    return round(value, _decimals(value))


def _values(application: Application, friction_nm: float | None) -> dict[str, Any]:
    load, machine, hours = application.load, application.machine, application.service.hours_per_day
    values = given_values(application) | _bearing_loads(application)
    if load is None:
        return values
    system = [machine.name, machine.applied_to, f"Load: {load.kind.replace('_', ' ')}"]
    if isinstance(load, DutyCycle):
        times = [phase.time_s for phase in load.phases]
        system.append(f"{len(times)} phases, listed on the calculation sheet")
        values |= {"installation_sketch": system[-1], key.SPEED: None}
    else:
        *times, speed = application.motion.profile()
        values |= zip(key.TIMES, times, strict=True)
        values |= {"N1": speed / 2, key.SPEED: speed, "N3": speed / 2}
        if isinstance(load, KnownTorques):
            torques = load.start_torque_nm, load.constant_torque_nm, load.stop_torque_nm
        else:
            steady = _steady_torque(load, application.mounting.direction, friction_nm)
            momentum = load.inertia() * speed * 2 * math.pi / 60
            torques = steady + momentum / times[0], steady, steady - momentum / times[2]
            system.append(f"load inertia {figure(load.inertia())} kg·m²")
        values |= zip(key.TORQUES, map(abs, torques), strict=True)
    cycle = application.motion.cycle_time_s or sum(times)
    return values | {
        key.CYCLE_TIME: cycle,
        "holding_time": max(cycle - sum(times), 0),
        "cycles_per_day": hours and hours * 3600 / cycle,
        "system": "; ".join(filter(None, system)),
    }


def _steady_torque(
    load: Turntable | OffsetMass | Bodies, direction: str | None, friction_nm: float | None
) -> float:
    if isinstance(load, OffsetMass):
        return load.mass_kg * _GRAVITY * load.offset_mm / 1000
    if isinstance(load, Turntable):
        per_mm = load.mass_kg * _GRAVITY * load.friction_factor / 2000
        if load.bearing_diameter_mm:
            return per_mm * load.bearing_diameter_mm
        return min(friction_nm or 0, per_mm * _LARGEST_BEARING_MM)
    levers = 0.0
    for body in load.bodies:
        levers += body.count * body.mass_kg * getattr(body, "drum_diameter_mm", 0) / 2
        if direction == "horizontal" and body.count == 1:
            levers += body.mass_kg * getattr(body, "offset_mm", 0)
    return load.constant_torque_nm + levers * _GRAVITY / 1000


def _bearing_loads(application: Application) -> dict[str, float | None]:
    external, load = application.external_load, application.load
    radial, distance = external.radial_n, external.radial_distance_mm
    thrust, offset = external.thrust_n, external.thrust_offset_mm
    if isinstance(load, Turntable):
        weight = load.mass_kg * _GRAVITY
        lever = (thrust or weight) * offset
        if load.work_count == 1:
            lever += load.work_mass_kg * _GRAVITY * (load.work_pcd_mm or 0) / 2
        thrust = weight + (thrust or 0)
        offset = lever / thrust
    if isinstance(load, OffsetMass):
        weight, other = load.mass_kg * _GRAVITY, radial or 0
        own = distance if load.distance_mm is None else load.distance_mm
        radial = weight + other
        is_placed = own is not None and (distance is not None or not other)
        distance = (weight * (own or 0) + other * (distance or 0)) / radial if is_placed else None
    figures = radial, distance if radial else None, thrust, offset if thrust else None
    return dict(zip((*key.RADIAL, *key.THRUST), figures, strict=True))
