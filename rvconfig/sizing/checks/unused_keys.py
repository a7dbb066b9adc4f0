"""The keys of an application that have no effect on a gear's result, each with the reason."""

from collections.abc import Iterator, Mapping

from rvconfig.engine.checks import LimitCheck
from rvconfig.engine.facts import Facts
from rvconfig.results import Finding
from rvconfig.results.sizing import KeyNote
from rvconfig.sizing.checks.stages import Outcome, Reach
from rvconfig.sizing.checks.vocabulary import FACT_KEYS, FIGURES
from rvconfig.sizing.formulas import gravity_torque
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.bodies import Cylinder, KnownInertia
from rvconfig.sizing.input.labels import in_sentence, label_of
from rvconfig.sizing.input.loads import Bodies, DutyCycle, KnownTorques, Load, OffsetMass, Turntable
from rvconfig.sizing.input.motor import Motor
from rvconfig.sizing.physics.bearing_loads import BearingLoads, weight_of
from rvconfig.sizing.physics.demand import Demand

_NO_CHECK = "not needed by any check of this gear"
_LACKS_INPUT = "other input for the check is missing"
_CHECKED_TABLES = ("emergency_stop", "external_load", "limits", "pulley", "environment", "motor")


_FOR_FORMS = "for the forms only"
_FORM_KEYS = ("machine.name", "machine.applied_to", "motor.maker", "motor.model")
_FOR_A_LOAD = "there is no load to hold it against"
_RATINGS = (
    "power_kw rated_torque_nm rated_speed_rpm max_speed_rpm rotor_inertia_kgm2 "
    "max_inertia_ratio brake"
)


class Usage:
    """Tells the unused keys of one application."""

    def __init__(self, application: Application, demand: Demand, bearing: BearingLoads) -> None:
        self.given = _given_keys(application)
        self._idle = _idle_keys(application, demand, bearing)
        self._up_to_checks = {key for key in self.given if key.startswith(_CHECKED_TABLES)}
        self._up_to_checks |= {"mounting.motor", "motion.one_way"}
        load = application.load
        unbalanced = isinstance(load, Bodies) and load.unbalance_torque()
        if isinstance(load, Turntable | OffsetMass) or not (weight_of(load).turning or unbalanced):
            self._up_to_checks.add("mounting.direction")
        self._stand_ins = _keys_that_stand_in(application)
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
        # With a belt or gear stage of unknown ratio, the motor's figures cannot be used.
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
        if entry.note not in (_FOR_FORMS, _FOR_A_LOAD) and not entry.key.startswith(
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


def _idle_keys(application: Application, demand: Demand, bearing: BearingLoads) -> dict[str, str]:
    """It may hold keys that the application does not give."""
    return {
        **dict.fromkeys(_FORM_KEYS, _FOR_FORMS),
        **dict(_idle_in_load(application, demand)),
        **dict(_idle_in_service(application, demand)),
        **dict(_idle_elsewhere(application, bearing)),
    }


def _each(table: str, names: str, reason: str) -> Iterator[tuple[str, str]]:
    return ((f"{table}.{name}", reason) for name in names.split())


def _idle_in_load(application: Application, demand: Demand) -> Iterator[tuple[str, str]]:
    load, horizontal = application.load, application.shaft_direction == "horizontal"
    if load is None:
        yield from _idle_without_load(application)
        return
    if not demand.holding_torque_nm and application.shaft_direction not in (None, "horizontal"):
        yield "motor.brake", "nothing pulls on a vertical shaft at rest"
    off_gear = "the gear does not carry the weight"
    carried = getattr(load, "weight_on_gear", True)
    no_lever = "the shaft is not horizontal" if carried else off_gear
    if not (horizontal and carried) and not _hangs(load):
        yield "load.distance_mm", no_lever
    match load:
        case OffsetMass():
            yield "mounting.direction", "the shaft of an offset mass is horizontal in any case"
        case Turntable():
            if not (load.work_count and load.work_mass_kg):
                names = "work_mass_kg work_count work_a_mm work_b_mm work_pcd_mm"
                yield from _each("load", names, "there is no workpiece")
            if not (carried or load.balance().added_inertia_kgm2):
                yield "load.offset_mm", off_gear
        case KnownTorques() | DutyCycle():
            if not load.mass_kg:
                yield from _each("load", "offset_mm distance_mm", "the load's mass is not given")
            larger = "a larger torque at rest counts"
            if (load.holding_torque_nm or 0) < demand.holding_torque_nm:
                yield "load.holding_torque_nm", larger
            unbalance = gravity_torque(load.mass_kg or 0, load.offset_mm or 0)
            if horizontal and load.mass_kg and unbalance < demand.holding_torque_nm:
                yield "load.offset_mm", larger
        case Bodies():
            if not any(body.turning_mass_kg() for body in load.bodies):
                yield "load.offset_mm", "no mass turns with the shaft"
            is_vertical = application.shaft_direction not in (None, "horizontal")
            if is_vertical and not (carried or load.balance().added_inertia_kgm2):
                yield "load.offset_mm", off_gear
            if all(getattr(body, "distance_mm", 0) is not None for body in load.bodies):
                yield "load.distance_mm", "no body lacks a distance of its own"
            for number, body in enumerate(load.bodies, 1):
                if not (carried and (horizontal or body.hanging_mass_kg())):
                    yield f"load.bodies[{number}].distance_mm", no_lever
                if isinstance(body, KnownInertia) and not (carried or body.offset_mm):
                    yield f"load.bodies[{number}].mass_kg", off_gear
                if isinstance(body, Cylinder) and body.axis == "along":
                    yield f"load.bodies[{number}].length_mm", "it adds no inertia along the axis"


def _idle_without_load(application: Application) -> Iterator[tuple[str, str]]:
    motor, motion = application.motor, application.motion
    used = {"rated_speed_rpm", "max_speed_rpm"} if motion.speed_rpm else set()
    used |= _behind_least_peak(motor)
    yield from ((f"motor.{name}", _FOR_A_LOAD) for name in _RATINGS.split() if name not in used)
    yield from _each(
        "motion", " ".join(motion.model_fields_set - {"speed_rpm"}), "no load is given"
    )


def _behind_least_peak(motor: Motor) -> set[str]:
    if not motor.least_peak_torque_nm:
        return set()
    speed = "rated_speed_rpm" if motor.rated_speed_rpm else "max_speed_rpm"
    return {"rated_torque_nm"} if motor.rated_torque_nm else {"power_kw", speed}


def _keys_that_stand_in(application: Application) -> set[str]:
    """Those that bound or settle a figure that is not given."""
    keys = {f"motor.{name}" for name in _behind_least_peak(application.motor)}
    if application.motor.speed_from_power_rpm:
        keys |= {"motor.power_kw", "motor.rated_torque_nm"}
    return keys | ({"mounting.motor"} if application.direction_by_motor else set())


def _hangs(load: Load) -> bool:
    carried = isinstance(load, Bodies) and load.weight_on_gear
    return carried and any(body.hanging_mass_kg() for body in getattr(load, "bodies", ()))


def _idle_in_service(application: Application, demand: Demand) -> Iterator[tuple[str, str]]:
    service, motion = application.service, application.motion
    if application.load is None:
        yield from _each("service", " ".join(service.model_fields_set), "no load is given")
        return
    if not demand.hours_per_year:
        yield from _each("service", "hours_per_day days_per_year", "it takes both hours and days")
    elif service.required_years and service.required_life_h:
        by_years = service.required_years * demand.hours_per_year
        shorter = "required_years" if by_years < service.required_life_h else "required_life_h"
        yield f"service.{shorter}", "the longer of the two lives counts"
    if motion.move_time_s is None and demand.swing_deg < (motion.angle_deg or 0):
        yield "motion.angle_deg", "the times give the angle"


def _idle_elsewhere(application: Application, bearing: BearingLoads) -> Iterator[tuple[str, str]]:
    external, environment, motor = (
        application.external_load,
        application.environment,
        application.motor,
    )
    own_distance = getattr(application.load, "distance_mm", None) is not None
    if not bearing.radial_n or (own_distance and not external.radial_n):
        yield "external_load.radial_distance_mm", "no radial load acts there"
    has_own_center = getattr(application.load, "offset_mm", None) is not None
    if not bearing.thrust_n or (has_own_center and not external.thrust_n):
        yield "external_load.thrust_offset_mm", "no thrust acts there"
    if environment.ambient_min_c is not None and environment.ambient_max_c is not None:
        yield "environment.ambient_c", "the lowest and the highest count"
    if motor.rated_torque_nm and motor.rated_speed_rpm:
        yield "motor.power_kw", _FOR_FORMS
    if motor.shaft_step_length_mm is not None:
        yield "motor.shaft_effective_length_mm", _FOR_FORMS
