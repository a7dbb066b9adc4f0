"""Changes to a form's bearing loads W1 and W2, which include the load's own weight."""

import math

from rvconfig.forms.fields import RADIAL, THRUST
from rvconfig.forms.given_values import BearingFields, bearing_fields
from rvconfig.forms.returned.draft import Draft
from rvconfig.sizing.formulas import gravity_torque

_ROUNDING = 0.005


def edit_bearing_loads(draft: Draft) -> None:
    weighted = []
    for names in (RADIAL, THRUST):
        external, shown = draft.get(names[0]) or 0, float(draft.shown.get(names[0]) or 0)
        if math.isclose(shown, external, rel_tol=_ROUNDING):  # The form shows no weight here.
            draft.copy(*names)
        elif draft.changed(names):
            weighted.append(names)
    if not weighted:
        return
    typed = [name for names in weighted for name in draft.changed(names)]
    wanted = bearing_fields(draft.application()) | {name: draft.number(name) for name in typed}
    if all(_fit(draft, wanted, *names) for names in weighted):
        return
    if draft.get("load.kind") in ("torques", "duty_cycle"):
        _forget_mass(draft)
    else:
        draft.set("load.weight_on_gear", False)
    for name, value in wanted.items():
        draft.set(name, value)
    draft.form.say(
        draft.form.named(*typed),
        "the load's own weight does not agree with this, so the bearing is checked with the "
        "form's figures in place of that weight.",
    )


def _fit(draft: Draft, wanted: BearingFields, force_name: str, arm_name: str) -> bool:
    """Find the external load that, with the weight, adds up to what is wanted."""
    force, arm = wanted[force_name], wanted[arm_name]
    draft.set(force_name, None)
    draft.set(arm_name, None)
    own = bearing_fields(draft.application())
    weight, own_arm = own[force_name] or 0, own[arm_name] or 0
    if force is None or force < weight:
        return False
    added = force - weight
    draft.set(force_name, added or None)
    arms = [arm]
    if arm is not None and force:
        # The external distance may hold for the weight too, or for the added force alone.
        lever = force * arm - weight * own_arm
        arms += [lever / share for share in (force, added) if share]
    for candidate in arms:
        draft.set(arm_name, candidate)
        if fitted := draft.attempt():
            reached = bearing_fields(fitted)[arm_name]
            if reached == arm or math.isclose(reached or 0, arm or math.nan, rel_tol=1e-6):
                return True
    return False


def _forget_mass(draft: Draft) -> None:
    """The torque that its unbalance takes to hold stays."""
    if draft.get("mounting.direction") == "horizontal":
        unbalance = gravity_torque(draft.get("load.mass_kg") or 0, draft.get("load.offset_mm") or 0)
        holding = max(unbalance, draft.get("load.holding_torque_nm") or 0)
        draft.set("load.holding_torque_nm", holding or None)
    for name in ("mass_kg", "offset_mm", "distance_mm"):
        draft.set(f"load.{name}", None)
