"""Make what was typed or changed on a form into an application."""

import math

from rvconfig.base.wording import figure
from rvconfig.forms import fields as key
from rvconfig.forms.fields import Shown
from rvconfig.forms.returned.draft import Draft
from rvconfig.forms.returned.entry_values import VERTICAL
from rvconfig.forms.returned.filled_form import FilledForm
from rvconfig.forms.returned.load_edits import LOAD_FIELDS, edit_load
from rvconfig.sizing.input.application import MOVE_KEYS, Application

_HOUR_S = 3600
_ROUNDING = 0.02
"""Two figures of a form that should agree may differ by this share."""
_CONDITIONS = (
    "external_load.",
    "emergency_stop.",
    "mounting.",
    "machine.",
    "temperature",
    key.SPEED,
)
"""How the names of the fields begin that need neither a load nor a motor."""


def edited(form: FilledForm, shown: Shown, stored: Application | None) -> Application | None:
    """Fields that still say what was `shown` change nothing, for they may be rounded."""
    draft = Draft(form, shown, stored)
    if not draft.typed:
        return stored
    for name, value in draft.typed.items():
        if "." in name and name not in (*LOAD_FIELDS, key.DIRECTION):
            draft.set(name, value)
    _name_motor(draft)
    _set_temperature(draft)
    _set_direction(draft)
    _set_cycle_time(draft)
    _set_hours(draft)
    edit_load(draft)
    if not draft.table("load") and not _has_motor(draft):
        return _conditions_alone(draft)
    _check_mean_speeds(draft)
    return draft.application()


def _conditions_alone(draft: Draft) -> Application | None:
    """With neither a load nor a motor, a bearing load or a temperature can still be checked."""
    form, stored = draft.form, draft.stored
    for name in MOVE_KEYS:
        draft.set(f"motion.{name}", None)
    draft.remove("motor")
    draft.restore("service")
    why = "as the form gives no load and no motor."
    if has_conditions := draft.attempt() or draft.has_faulty_table():
        lost = form.named(*(name for name in draft.typed if not name.startswith(_CONDITIONS)))
        form.set_aside([e for e in lost if f"{e.label}: {e.text}" not in form.remarks], why)
    else:
        form.notices.clear()
        form.remarks.clear()
        form.set_aside(form.named(*draft.typed), why)
    if stored and (stored.load or stored.has_motor):
        form.say([], "its load and motor were deleted, so the gear is no longer sized.")
    return draft.application() if has_conditions else None


def _has_motor(draft: Draft) -> bool:
    """A maker, or a straight shaft, is not yet a motor."""
    motor = draft.table("motor")
    return bool(motor.pop("taper", False)) or any(v != "" for k, v in motor.items() if k != "maker")


def _name_motor(draft: Draft) -> None:
    """One form has a single field for maker and model."""
    if "motor_name" not in draft.typed:
        return
    name, maker = str(draft.typed["motor_name"] or ""), draft.get("motor.maker")
    if maker and name.startswith(f"{maker} "):
        name = name.removeprefix(f"{maker} ")
    else:
        draft.set("motor.maker", None)
    draft.set("motor.model", name or None, "motor_name")


def _set_temperature(draft: Draft) -> None:
    if "temperature" not in draft.typed:
        return
    typed = draft.typed["temperature"]
    values = (typed[0], None, typed[1]) if isinstance(typed, tuple) else (None, typed, None)
    for name, value in zip(("ambient_min_c", "ambient_c", "ambient_max_c"), values, strict=True):
        draft.set(f"environment.{name}", value, "temperature")


def _set_direction(draft: Draft) -> None:
    if key.DIRECTION not in draft.typed:
        return
    direction, entries = draft.typed[key.DIRECTION], draft.form.named(key.DIRECTION)
    if direction == VERTICAL:
        if draft.get(key.DIRECTION) in ("shaft_up", "shaft_down"):
            return
        if draft.get("load.kind") == "offset_mass":
            raise draft.form.refusal(entries, "the load is a mass on a horizontal shaft.")
        away = {"up": "down", "down": "up"}.get(draft.get("mounting.motor"))
        direction = away and f"shaft_{away}"
        if away:
            draft.form.say(entries, f"taken as shaft {away}, away from the motor.")
        else:
            draft.form.set_aside(entries, 'as it must say "shaft up" or "shaft down".')
    draft.set(key.DIRECTION, direction)


def _move_time(draft: Draft) -> float | None:
    times = [draft.number(name) for name in key.TIMES]
    if None not in times:
        return sum(filter(None, times))
    return sum(phase["time_s"] for phase in draft.get("load.phases") or ()) or None


def _set_cycle_time(draft: Draft) -> None:
    """The holding time is what the move leaves of the cycle."""
    holding, move = draft.number("holding_time"), _move_time(draft)
    if "holding_time" not in draft.typed or holding is None:
        return
    entries = draft.form.named("holding_time")
    if holding < 0:
        raise draft.form.refusal(entries, "a time cannot be negative.")
    if move is None:
        draft.form.set_aside(entries, "as the times of the move are not given.")
    elif not (cycle := draft.typed.get(key.CYCLE_TIME) and draft.number(key.CYCLE_TIME)):
        draft.set(key.CYCLE_TIME, move + holding, "holding_time")
    elif not math.isclose(move + holding, float(cycle), rel_tol=_ROUNDING):
        raise draft.form.refusal(
            draft.form.named("holding_time", key.CYCLE_TIME),
            f"the move and the holding time add up to {figure(move + holding)} s, not to the "
            "cycle time. Correct one of them.",
        )


def _set_hours(draft: Draft) -> None:
    """An application counts hours a day, where the forms count cycles."""
    if "cycles_per_day" not in draft.typed:
        return
    cycles, entries = draft.number("cycles_per_day"), draft.form.named("cycles_per_day")
    if cycles is None:
        if key.HOURS not in draft.form.entries:
            draft.set(key.HOURS, None, "cycles_per_day")
        return
    if cycles <= 0:
        raise draft.form.refusal(entries, "give a number above 0.")
    hours = draft.number(key.HOURS) if key.HOURS in draft.typed else None
    if hours and not draft.get(key.CYCLE_TIME):
        draft.set(key.CYCLE_TIME, hours * _HOUR_S / cycles, "cycles_per_day")
        return
    if not (cycle := draft.get(key.CYCLE_TIME) or _move_time(draft)):
        draft.form.set_aside(entries, "as no cycle time is given.")
        return
    needed = cycles * cycle / _HOUR_S
    takes = f"{figure(cycles)} cycles of {figure(cycle)} s take {figure(needed)} hours"
    if needed > (hours or 24) * (1 + _ROUNDING):
        raise draft.form.refusal(entries, f"{takes}, more than the day's {figure(hours or 24)}.")
    if not hours:
        draft.set(key.HOURS, min(needed, 24), "cycles_per_day")
    elif needed < hours * (1 - _ROUNDING):
        draft.form.set_aside(entries, f"as {takes}; the life is worked out for {figure(hours)}.")


def _check_mean_speeds(draft: Draft) -> None:
    half = (draft.number(key.SPEED) or math.nan) / 2
    others = [
        name
        for name in draft.changed(("N1", "N3"))
        if not math.isclose(draft.number(name) or 0, half, rel_tol=_ROUNDING)
    ]
    draft.form.set_aside(draft.form.named(*others), "as the calculation takes half of N2.")
