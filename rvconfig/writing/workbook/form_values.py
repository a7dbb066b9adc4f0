"""What the order, the code and the calculation say for each field of a form."""

from typing import Any

from rvconfig.results import Sizing
from rvconfig.sizing.application import Application
from rvconfig.sizing.demand import phase_speed, radial_load, thrust_load
from rvconfig.sizing.loads import DutyCycle
from rvconfig.wording import figure
from rvconfig.writing.outgoing import Line, Outgoing, line_numbers, pieces

_MOTOR_POSITIONS = {"up": "upper", "down": "lower", "side": "side"}


def form_values(order: Outgoing, lines: list[Line]) -> dict[str, Any]:
    """A key that is missing, None or empty is not known."""
    first = lines[0]
    values = {**order.detail_values(), "lines": line_numbers(lines, 150)}
    if any(line.code != first.code for line in lines):
        return values | {"code": "see the Order sheet; copy this form for each application"}
    remarks = dict.fromkeys(text for line in lines for text in (line.remark, line.notes) if text)
    values |= {
        "code": first.code,
        "quantity": pieces(lines),
        "remarks": "\n".join(remarks),
        "ratio": first.config.get("ratio"),
    }
    if gear := order.catalog.row("input_gear", first.config):
        values["gear_size"] = f"standard ({gear.value})" if gear.supplied else "other"
        values["gear_by"] = "maker" if gear.supplied else "user"
    if first.application and first.result.sizing:
        values |= _machine(first.application) | _load(first.application, first.result.sizing)
    return values


def _machine(application: Application) -> dict[str, Any]:
    motor, environment = application.motor, application.environment
    span = dict.fromkeys(
        figure(c) for c in (environment.lowest_c, environment.highest_c) if c is not None
    )
    return {
        **dict(motor),
        **dict(application.service),
        "motor": f"{motor.maker} {motor.model}".strip(),
        "keyway": {None: None, True: "with", False: "without"}[motor.keyed],
        "shaft_form": motor.shaft_form,
        "machine": application.machine.name,
        "applied_to": application.machine.applied_to,
        "temperature": " to ".join(span),
        "shaft_direction": (application.shaft_direction or "").replace(
            "shaft_", "vertical, shaft "
        ),
        "motor_position": _MOTOR_POSITIONS.get(application.mounting.motor or ""),
    }


def _load(application: Application, sizing: Sizing) -> dict[str, Any]:
    hours, machine = application.service.hours_per_day, application.machine
    inertia = sizing.inertia_kgm2
    system = [
        machine.name,
        machine.applied_to,
        application.load and application.load.kind.replace("_", " "),
    ]
    values: dict[str, Any] = {
        "t4": sizing.cycle_time_s,
        "holding_time": max(sizing.cycle_time_s - sum(phase.time_s for phase in sizing.phases), 0),
        "cycles_per_day": hours and hours * 3600 / sizing.cycle_time_s,
        "W1": sizing.radial_n,
        "l": radial_load(application)[1] if sizing.radial_n else None,
        "W2": sizing.thrust_n,
        "l2": thrust_load(application)[1] if sizing.thrust_n else None,
    }
    if inertia:
        system.append(f"load inertia {figure(inertia)} kg·m²")
    if isinstance(application.load, DutyCycle):
        system.append(f"{len(sizing.phases)} phases, listed on the calculation sheet")
        values["installation_sketch"] = system[-1]
    else:
        for number, phase in enumerate(sizing.phases, 1):
            values[f"T{number}"], values[f"t{number}"] = phase.torque_nm, phase.time_s
            values[f"N{number}"] = phase_speed(phase)
    return values | {"system": "; ".join(filter(None, system))}
