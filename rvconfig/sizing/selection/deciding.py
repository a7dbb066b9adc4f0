"""Which missing input would decide: between the parts for a motor, and between gears."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from rvconfig.base.wording import figure
from rvconfig.codes.products.index import CodeSet
from rvconfig.engine.checks import LimitCheck
from rvconfig.engine.facts import Value
from rvconfig.results import Finding, Sizing
from rvconfig.results.sizing import KeyNote
from rvconfig.sizing.checks.screening import Screening
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.labels import in_sentence, label_of
from rvconfig.sizing.input.loads import DutyCycle

_MOST_FURTHER_INPUTS = 3
_AT_STAKE = {
    "load.given": "decides the size; so far only the motor is fitted",
    "life": "this gear lasts {value} h in motion; a longer life takes a larger frame",
    "emergency.torque": "more than {limit} Nm takes a larger frame",
    "bearing.moment": "a moment of more than {limit} Nm takes a larger frame",
    "bearing.none": "this gear has no main bearing, so a load on its output calls for another",
    "motor.speed": "decides how high the ratio may be",
    "motor.peak-torque": "decides how low the ratio may be, and whether the torque needs a limit",
    "motor.gravity": "decides whether the motor must hold the load, and needs a brake",
    "motor.inertia-ratio": "may call for a higher ratio, or another motor",
    "bearing.thrust": "more than {limit} N takes a larger frame",
    "bearing.tilt": "less than {value} arcmin takes a stiffer frame",
    "torsion": "less than {value} arcmin takes a stiffer frame",
    "speed.one-way": "continuous rotation needs the maker's consent in this series",
    "bearing.emergency-moment": "more than {limit} Nm takes a larger frame",
    "environment.heat": "above {limit} °C the maker must be asked",
}
"""What hangs on a check that lacks its input, the likeliest to change the gear first."""


def deciding_keys(screening: Screening, candidates: Mapping[str, CodeSet]) -> tuple[KeyNote, ...]:
    """For each field with a choice left, the first dimension on whose limit its values differ."""
    products, reach = screening.products, screening.checks.reach
    limits: dict[LimitCheck, set[Value]] = defaultdict(set)
    values: dict[str, set[str]] = defaultdict(set)
    for model, codes in candidates.items():
        index = products.index(model)
        for field in index.fields:
            values[field].update(index.values(field, codes))
    for model, codes in candidates.items():
        for stage in screening.stages:
            if any(c.group == "fit" and len(values[c.field or ""]) > 1 for c in stage.checks):
                for trial in screening.trials(model, stage, codes):
                    for check, outcome in stage.coverage(trial.facts):
                        limit = check.measure.other if check.measure else None
                        if outcome == "lacks_input" and limit and trial.facts[limit]:
                            limits[check].add(trial.facts[limit])

    fields_by_key: dict[str, list[str]] = defaultdict(list)
    asked: set[str] = set()
    for check in screening.checks.all:
        field = check.field or ""
        separates = len(values[field]) > 1 and len(limits.get(check, ())) > 1
        if check.group == "fit" and separates and field not in asked:
            asked.add(field)
            for key in reach[check].needed_keys:
                fields_by_key[key].append(products.catalog.label(field))
    return tuple(
        KeyNote(key=key, label=label_of(key), note=f"decides the {' and the '.join(fields)}")
        for key, fields in fields_by_key.items()
    )


def deciding_finding(deciding: tuple[KeyNote, ...]) -> Finding:
    asked = "; ".join(f"{in_sentence(entry.key)} ({entry.note})" for entry in deciding)
    return Finding(
        rule="fit.deciding", severity="info", message=f"Still needed of the motor: {asked}."
    )


def further_inputs(application: Application, sizing: Sizing) -> tuple[KeyNote, ...]:
    notes: dict[str, KeyNote] = {}
    for key, note in _inputs_by_weight(application, sizing):
        notes.setdefault(key, KeyNote(key=key, label=label_of(key), note=note))
        if len(notes) == _MOST_FURTHER_INPUTS:
            break
    return tuple(notes.values())


def _inputs_by_weight(application: Application, sizing: Sizing) -> Iterator[tuple[str, str]]:
    """What settles a review, then what was assumed of the motion, then what allows a check."""
    lacking = {check.rule: check for check in sizing.checks if check.missing_keys}
    for check in lacking.values():
        if check.status == "review":
            yield check.missing_keys[0], f"settles the review “{check.title}”"
    motion = application.motion
    if application.load and not isinstance(application.load, DutyCycle):
        if motion.speed_rpm is None:
            yield "motion.speed_rpm", "the torques and the ratio rest on an assumed speed"
        if motion.cycle_time_s is None and application.service.required_years:
            yield "motion.cycle_time_s", "no rest is counted, and a rest may allow a smaller frame"
    for rule, at_stake in _AT_STAKE.items():
        if rule == "bearing.moment" and sizing.moment_nm == 0:
            yield "external_load.moment_nm", "none is counted, and one may take a larger frame"
        if (found := lacking.get(rule)) and found.status == "not_checked":
            figures = {
                name: figure(number)
                for name, number in (("value", found.value), ("limit", found.limit))
                if isinstance(number, int | float) and number
            }
            if all(name in figures for name in ("value", "limit") if f"{{{name}}}" in at_stake):
                # A limit is listed after the loads that are held against it.
                limits = [key for key in found.missing_keys if key.startswith("limits.")]
                yield (limits or found.missing_keys)[0], at_stake.format_map(figures)
