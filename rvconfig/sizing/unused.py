"""The keys of an application that have no effect on a gear's result, each with the reason."""

from collections.abc import Mapping

from rvconfig.engine.facts import Facts
from rvconfig.engine.rules import LimitCheck
from rvconfig.results import Finding
from rvconfig.results.sizing import KeyNote
from rvconfig.sizing.application import Application
from rvconfig.sizing.bearing_loads import BearingLoads, weight_of
from rvconfig.sizing.checks import Outcome, Reach
from rvconfig.sizing.demand import Demand
from rvconfig.sizing.fact_keys import FACT_KEYS, FIGURES
from rvconfig.sizing.idle_keys import FOR_A_LOAD, FOR_FORMS, idle_keys, keys_that_stand_in
from rvconfig.sizing.labels import in_sentence, label_of
from rvconfig.sizing.loads import Bodies, OffsetMass, Turntable

_NO_CHECK = "not needed by any check of this gear"
_LACKS_INPUT = "other input for the check is missing"
_CHECKED_TABLES = ("emergency_stop", "external_load", "limits", "pulley", "environment", "motor")


class Usage:
    """Tells the unused keys of one application."""

    def __init__(self, application: Application, demand: Demand, bearing: BearingLoads) -> None:
        self.given = _given_keys(application)
        self._idle = idle_keys(application, demand, bearing)
        self._up_to_checks = {key for key in self.given if key.startswith(_CHECKED_TABLES)}
        self._up_to_checks |= {"mounting.motor", "motion.one_way"}
        load = application.load
        unbalanced = isinstance(load, Bodies) and load.unbalance_torque()
        if isinstance(load, Turntable | OffsetMass) or not (weight_of(load).turning or unbalanced):
            self._up_to_checks.add("mounting.direction")
        self._stand_ins = keys_that_stand_in(application)
        self._only_for_a_bearing = {
            k for k in self.given if k.startswith("load.") and k.endswith("distance_mm")
        }
        adds_inertia = isinstance(load, Turntable | Bodies) and load.balance().added_inertia_kgm2
        if application.shaft_direction not in (None, "horizontal") and not adds_inertia:
            self._only_for_a_bearing |= {"load.offset_mm"}
        if (
            bearing.radial_n
            or bearing.thrust_n
            or bearing.undirected_weight_n
            or bearing.guided_weight_n
        ):
            self._only_for_a_bearing |= {"external_load.moment_nm"}

    def unused(
        self,
        outcomes: Mapping[LimitCheck, Outcome],
        reach: Mapping[LimitCheck, Reach],
        facts: Facts,
    ) -> tuple[KeyNote, ...]:
        used = {name for name in FIGURES if facts[name] is not None}
        awaited: set[str] = set()
        for check, outcome in outcomes.items():
            if outcome == "lacks_input":
                awaited.update(reach[check].needed_keys)
            else:
                used.update(reach[check].facts)
        read = {key for name in used for key in FACT_KEYS[name].read}
        # Behind a stage of unknown ratio nothing comes of the motor's figures.
        read |= (
            self._stand_ins if facts["has_stage_ratio"] else self._stand_ins & {"mounting.motor"}
        )
        notes = []
        for key in self.given:
            reason = self._idle.get(key)
            if not reason and key in self._up_to_checks and key not in read:
                reason = _LACKS_INPUT if key in awaited else _NO_CHECK
            if not reason and key in self._only_for_a_bearing and not facts["main_bearing"]:
                reason = "the gear has no main bearing"
            if reason:
                notes.append(KeyNote(key=key, label=label_of(key), note=reason))
        return tuple(notes)


def unused_finding(unused: tuple[KeyNote, ...]) -> list[Finding]:
    """Keys that plain cases often leave idle, such as a name or the mounting, get no remark."""
    by_reason: dict[str, dict[str, None]] = {}
    for entry in unused:
        if entry.note not in (FOR_FORMS, FOR_A_LOAD) and not entry.key.startswith(
            ("mounting.", "motion.one_way")
        ):
            by_reason.setdefault(entry.note, {})[in_sentence(entry.key)] = None
    told = "; ".join(f"{', '.join(labels)} ({reason})" for reason, labels in by_reason.items())
    return [Finding(rule="input.unused", severity="info", message=f"Not used: {told}.")] * bool(
        told
    )


def _given_keys(application: Application) -> dict[str, None]:
    keys = [
        f"{name}.{key}"
        for name, table in application
        for key, value in (table if name != "format" and table else ())
        if key in table.model_fields_set and value != ""
    ]
    if isinstance(application.load, Bodies):
        for number, body in enumerate(application.load.bodies, 1):
            keys += (f"load.bodies[{number}].{key}" for key in sorted(body.model_fields_set))
    return dict.fromkeys(keys)
