"""Changes to a form's torques, times and bearing loads.

Where the application describes masses, the form shows figures worked out from them. The masses
stay as long as they can still give what the form says; otherwise the form's figures replace them.
"""

import math

from rvconfig.forms import fields as key
from rvconfig.forms.blank_form import LOADS
from rvconfig.forms.derived_values import bearing_loads
from rvconfig.forms.draft import Draft
from rvconfig.sizing.loads import DutyCycle, KnownTorques

_PROFILE = (*key.TIMES, key.SPEED)
_BEARING = (*key.RADIAL, *key.THRUST)
LOAD_FIELDS = {
    *_PROFILE,
    *_BEARING,
    *(field.name for fields in LOADS.values() for field in fields),
}
_ROUNDING = 0.005


def edit_load(draft: Draft) -> None:
    load = draft.stored.load if draft.stored else None
    if isinstance(load, DutyCycle):
        _edit_duty_cycle(draft)
    elif load is None or isinstance(load, KnownTorques):
        _edit_motion(draft)
        _edit_given_load(draft)
    else:
        _edit_motion(draft)
        if draft.changed(key.TORQUES) or not _fit_bearing_loads(draft):
            _replace_masses(draft)
        return
    _copy(draft, *_BEARING)


def _copy(draft: Draft, *names: str) -> None:
    for name in draft.changed(names):
        draft.set(name, draft.typed[name])


def _require(draft: Draft, names: tuple[str, ...], message: str) -> None:
    if empty := [name for name in names if draft.number(name) is None]:
        raise draft.form.refusal(draft.form.named(*empty), f"empty, but {message}")


def _edit_motion(draft: Draft) -> None:
    stored = draft.stored
    if stored and stored.load and stored.motion.move_time_s and draft.changed(_PROFILE):
        # The form shows times where the application has an angle; from now on the times count.
        for name, value in zip(_PROFILE, stored.motion.profile(), strict=True):
            draft.set(name, value)
        draft.set("motion.move_time_s", None)
        draft.set("motion.angle_deg", None)
        draft.form.say(
            draft.form.named(*draft.changed(_PROFILE)),
            "the form's times and speed now give the move, in place of its angle.",
        )
    _copy(draft, *_PROFILE)


def _edit_given_load(draft: Draft) -> None:
    """The load is what its fields say: there was none, or it was given as torques."""
    kinds = {
        kind: names
        for kind, fields in LOADS.items()
        if (names := [field.name for field in fields if draft.number(field.name) is not None])
    }
    if len(kinds) > 1:
        firsts = draft.form.named(*(names[0] for names in kinds.values()))
        raise draft.form.refusal(firsts, "these give the load in different ways; keep one way.")
    if not kinds:
        if cleared := draft.changed(key.TORQUES):
            draft.remove("load")
            draft.form.say(draft.form.named(*cleared), "deleted, so no load is checked.")
        return
    (kind,) = kinds
    draft.set("load.kind", kind)
    _copy(draft, *(field.name for field in LOADS[kind]))
    if kind == "torques":
        _require(draft, key.TORQUES, "a load needs all three torques; type 0 for none.")
    if draft.get("motion.move_time_s") is None and "motion.angle_deg" not in draft.typed:
        _require(draft, _PROFILE, "a load needs the times and the speed of its move.")


def _edit_duty_cycle(draft: Draft) -> None:
    """The form cannot show the phases, so its fields can only replace them."""
    changed = draft.changed((*key.TORQUES, *key.TIMES))
    if not changed:
        _copy(draft, key.SPEED)
        return
    message = "to replace this line's duty cycle the form needs its torques, times and speed."
    _require(draft, (*key.TORQUES, *_PROFILE), message)
    _set_torques(draft)
    _copy(draft, *_PROFILE)
    draft.form.say(draft.form.named(*changed), "these replace the phases of the duty cycle.")


def _set_torques(draft: Draft) -> None:
    draft.remove("load")
    draft.set("load.kind", "torques")
    for name in key.TORQUES:
        draft.set(name, draft.number(name))


def _fit_bearing_loads(draft: Draft) -> bool:
    """Set the external loads so that, with the weight, they add up to what was typed."""
    for force_name, arm_name in (key.RADIAL, key.THRUST):
        if not draft.changed((force_name, arm_name)):
            continue
        external, shown = draft.get(force_name) or 0, draft.shown.get(force_name) or 0
        if math.isclose(float(shown), external, rel_tol=_ROUNDING):  # The form shows no weight.
            _copy(draft, force_name, arm_name)
        elif not _fit(draft, force_name, arm_name):
            return False
    return True


def _fit(draft: Draft, force_name: str, arm_name: str) -> bool:
    force, arm = _wanted(draft, force_name), _wanted(draft, arm_name)
    draft.set(force_name, None)
    draft.set(arm_name, None)
    own = bearing_loads(draft.application())
    weight, weight_arm = own[force_name] or 0, own[arm_name]
    if force is None or force < weight:
        return False
    if added := force - weight:
        draft.set(force_name, added)
    if added and arm is not None and weight_arm is not None:
        draft.set(arm_name, (force * arm - weight * weight_arm) / added)
    else:
        draft.set(arm_name, arm)
    reached = bearing_loads(fitted)[arm_name] if (fitted := draft.attempt()) else math.nan
    return reached == arm or math.isclose(reached or 0, arm or math.nan, rel_tol=1e-6)


def _wanted(draft: Draft, name: str) -> float | None:
    """A bearing load as typed, or else unrounded."""
    assert draft.stored
    return draft.number(name) if name in draft.typed else bearing_loads(draft.stored)[name]


def _replace_masses(draft: Draft) -> None:
    assert draft.stored
    _require(draft, key.TORQUES, "a load needs all three torques; type 0 for none.")
    _set_torques(draft)
    for name in _BEARING:
        draft.set(name, _wanted(draft, name))
    if draft.stored.shaft_direction == "horizontal" and key.DIRECTION not in draft.typed:
        draft.set(key.DIRECTION, "horizontal")
    draft.form.say(
        draft.form.named(*draft.changed((*key.TORQUES, *_BEARING))),
        "the masses of this line's application do not give this, so the form's torques and "
        "bearing loads replace them.",
    )
