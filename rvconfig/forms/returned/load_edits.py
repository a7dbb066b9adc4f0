"""Changes to a form's torques and times.

Where the application describes masses, the form shows torques worked out from them. New times
keep the masses, but a new torque replaces them.
"""

from rvconfig.base.wording import all_of, quoted
from rvconfig.forms import fields as key
from rvconfig.forms.blank_form import LOADS
from rvconfig.forms.given_values import bearing_fields
from rvconfig.forms.returned.bearing_edits import edit_bearing_loads
from rvconfig.forms.returned.draft import Draft
from rvconfig.sizing.formulas import GRAVITY
from rvconfig.sizing.input.loads import DutyCycle, KnownTorques
from rvconfig.sizing.physics.bearing_loads import bearing_loads
from rvconfig.sizing.physics.demand import demand_of

_PROFILE = (*key.TIMES, key.SPEED)
LOAD_FIELDS = {
    *_PROFILE,
    *key.RADIAL,
    *key.THRUST,
    *(field.name for fields in LOADS.values() for field in fields),
}
_ALL_TORQUES = "a load needs all three torques; type 0 for none."
_ANY_BEARING_MM = 100
"""Any diameter will do: only the friction depends on it, and that is not used here."""


def edit_load(draft: Draft) -> None:
    load = draft.stored.load if draft.stored else None
    is_given = load is None or isinstance(load, KnownTorques)
    if isinstance(load, DutyCycle):
        _edit_duty_cycle(draft)
    else:
        _edit_motion(draft)
    if is_given:
        _edit_given_load(draft)
    edit_bearing_loads(draft)
    if load and not is_given and not isinstance(load, DutyCycle) and draft.changed(key.TORQUES):
        _replace_masses(draft)


def _require(draft: Draft, names: tuple[str, ...], message: str) -> None:
    if empty := [name for name in names if draft.number(name) is None]:
        lost = {*empty} - draft.form.entries.keys()
        if labels := [quoted(f.label) for f in draft.form.layout.fields if f.name in lost]:
            raise draft.form.refusal([], f"it has lost {all_of(labels)}; fill in a new form.")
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
    draft.copy(*_PROFILE)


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
    draft.copy(*(field.name for field in LOADS[kind]))
    if kind == "torques":
        _require(draft, key.TORQUES, _ALL_TORQUES)
    if draft.get("motion.move_time_s") is None and "motion.angle_deg" not in draft.typed:
        _require(draft, _PROFILE, "a load needs the times and the speed of its move.")
    if kind == "torques" and not any(map(draft.number, key.TORQUES)):
        raise draft.form.refusal(
            draft.form.named(*key.TORQUES), "all are 0; give the load that the gear drives."
        )


def _edit_duty_cycle(draft: Draft) -> None:
    """The form cannot show the phases, so its fields can only replace them."""
    changed = draft.changed((*key.TORQUES, *key.TIMES))
    if not changed:
        draft.copy(key.SPEED)
        return
    message = "to replace this line's duty cycle the form needs its torques, times and speed."
    _require(draft, (*key.TORQUES, *_PROFILE), message)
    draft.set("load.phases", None)
    _set_torques(draft)
    draft.copy(*_PROFILE)
    draft.form.say(draft.form.named(*changed), "these replace the phases of the duty cycle.")


def _set_torques(draft: Draft) -> None:
    draft.set("load.kind", "torques")
    for name in key.TORQUES:
        draft.set(name, draft.number(name))


def _replace_masses(draft: Draft) -> None:
    """All that the masses told besides the torques stays: weight, inertia and holding torque."""
    _require(draft, key.TORQUES, _ALL_TORQUES)
    masses = draft.application()
    demand = demand_of(masses, _ANY_BEARING_MM)
    draft.remove("load")
    _set_torques(draft)
    draft.set("load.inertia_kgm2", demand.inertia_kgm2 or None)
    draft.set("load.holding_torque_nm", demand.holding_torque_nm or None)
    draft.set("load.mass_kg", bearing_loads(masses).undirected_weight_n / GRAVITY or None)
    for name, value in bearing_fields(masses).items():
        draft.set(name, value)
    if masses.shaft_direction == "horizontal":
        draft.set(key.DIRECTION, "horizontal")
    draft.form.say(
        draft.form.named(*draft.changed(key.TORQUES)),
        "the masses of this line's application do not give this, so the form's torques "
        "replace them. Their weight stays on the bearing.",
    )
