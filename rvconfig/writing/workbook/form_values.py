"""What the order, the code and the calculation say for each field of a form."""

import datetime
from typing import Any

from rvconfig.base import limits
from rvconfig.base.cells import Cell
from rvconfig.base.wording import figure
from rvconfig.forms import fields as key
from rvconfig.forms.given_values import bearing_fields, given_values
from rvconfig.results import Sizing
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.loads import DutyCycle, KnownTorques
from rvconfig.sizing.physics.phases import phase_speed
from rvconfig.writing.outgoing import Outgoing, OutgoingLine, line_numbers, pieces
from rvconfig.writing.workbook.digits import calculated, given

FormValues = dict[str, Cell | datetime.date]
"""By the name of the field, as it is shown. What is not known is missing."""

_LISTED_LINES = 150


def form_values(order: Outgoing, form: key.Form, lines: list[OutgoingLine]) -> FormValues:
    values = _values(order, lines)
    return {
        field.name: _shown(values[field.name])
        for field in form.fields
        if values.get(field.name) not in (None, "")
    }


def _shown(value: Cell | datetime.date) -> Cell | datetime.date:
    if isinstance(value, str):
        return value[: limits.CELL_LENGTH]
    return given(value) if isinstance(value, float) else value


def _values(order: Outgoing, lines: list[OutgoingLine]) -> dict[str, Any]:
    first = lines[0]
    values = {**order.detail_values(), "lines": line_numbers(lines, _LISTED_LINES)}
    if any(line.code != first.code for line in lines):
        return values | {"code": key.SHARED_CODE}
    remarks = dict.fromkeys(text for line in lines for text in (line.remark, line.notes) if text)
    values |= {
        "code": first.code,
        "quantity": pieces(lines) if all(line.result.quantity for line in lines) else None,
        "remarks": "\n".join(remarks),
        "ratio": first.config.get("ratio"),
    }
    if first.config and (gear := order.catalog.row("input_gear", first.config)):
        values["gear_size"] = f"standard ({gear.value})" if gear.supplied else "other"
        values["gear_by"] = "maker" if gear.supplied else "user"
    if application := first.application:
        values |= given_values(application) | bearing_fields(application)
        if (sizing := first.result.sizing) and sizing.has_load:
            values |= _load(application, sizing)
    return values


def _load(application: Application, sizing: Sizing) -> dict[str, Any]:
    load, hours, machine = application.load, application.service.hours_per_day, application.machine
    assert load
    system = [machine.name, machine.applied_to, f"Load: {load.kind.replace('_', ' ')}"]
    holding = sizing.cycle_time_s - sum(phase.time_s for phase in sizing.phases)
    values: dict[str, Any] = {
        key.CYCLE_TIME: sizing.cycle_time_s,
        "holding_time": max(round(holding, 9), 0),
        "cycles_per_day": hours and hours * 3600 / sizing.cycle_time_s,
    }
    if sizing.inertia_kgm2:
        system.append(f"load inertia {figure(calculated(sizing.inertia_kgm2))} kg·m²")
    if isinstance(load, DutyCycle):
        system.append(f"{len(sizing.phases)} phases, listed on the calculation sheet")
        values["installation_sketch"] = system[-1]
    else:
        start, steady, stop = sizing.phases
        torques = [phase.torque_nm for phase in sizing.phases]
        is_given = isinstance(load, KnownTorques)
        values |= zip(key.TORQUES, torques if is_given else map(calculated, torques), strict=True)
        values |= zip(key.TIMES, (phase.time_s for phase in sizing.phases), strict=True)
        values |= {
            "N1": phase_speed(start),
            key.SPEED: phase_speed(steady),
            "N3": phase_speed(stop),
        }
    return values | {"system": "; ".join(filter(None, system))}
