"""A check's outcome as a result shows it: value, limit, margin, note and source."""

from collections.abc import Container, Sequence
from functools import cache
from typing import cast

from rvconfig.base.wording import figure
from rvconfig.catalog.rows import Frame
from rvconfig.catalog.tables import Config
from rvconfig.engine.checks import LimitCheck
from rvconfig.engine.facts import Facts, Value, filled
from rvconfig.results import Check, Status
from rvconfig.results.sizing import Group
from rvconfig.sizing.checks.reserve import is_about_reserve, margin_of
from rvconfig.sizing.checks.stages import Outcome, SizingChecks
from rvconfig.sizing.checks.vocabulary import STAGE_KEY
from rvconfig.sizing.input.labels import in_sentence, title_in_sentence

_WHEN_EXCEEDED: dict[str, Status] = {"invalid": "fail", "review": "review", "info": "not_checked"}
_WITH_FRICTION = frozenset(
    {"peak_torque_nm", "life_h", "torsion_arcmin", "smallest_stage_ratio", "needed_power_kw"}
    | {"motor_needed_torque_nm", "motor_rms_torque_nm"}
)
"""The figures that a turntable's friction is part of."""


_WHOLE_GROUPS = {
    "bearing": "loads on the bearing",
    "motor": "the motor's size",
    "fit": "the motor's fit",
}


def check_result(
    checks: SizingChecks,
    config: Config,
    facts: Facts,
    rule: LimitCheck,
    outcome: Outcome,
    given: Container[str],
) -> Check:
    """`given` holds the keys of the application that need not be asked for."""
    value = limit = margin = None
    if measure := rule.measure:
        value = _shown(facts.get(measure.fact))
        if measure.other or (measure.operator != "==" and measure.constant):
            limit = _shown(facts[measure.other] if measure.other else measure.constant)
        if outcome == "exceeded" and (larger := _larger_frame(checks, facts, rule)):
            limit = getattr(larger, measure.other or "")
        if value is not None and limit is not None and not is_about_reserve(rule):
            margin = margin_of(value, measure.operator, limit)
    keys = checks.reach[rule].needed_keys
    if STAGE_KEY in keys and facts["drive"] == "direct":
        keys = tuple(key for key in keys if key != STAGE_KEY)
    missing = () if outcome == "met" else tuple(key for key in keys if key not in given)
    source = checks.source(config, rule)
    status: Status
    match outcome:
        case "met":
            status, note = "pass", ""
            if margin is not None and (smaller := _smaller_frame(checks, config, rule)):
                source = f"{smaller.source} (derived)"
                note = (
                    f"The limit of {config['model']} is lost, but is at least that of the "
                    f"smaller {smaller.model}."
                )
        case "exceeded":
            status, note = _WHEN_EXCEEDED[rule.severity], exceeded_message(checks, facts, rule)
            missing = missing if rule.keys else ()
        case "lacks_limit":
            status, missing = "review", ()
            note = (
                f"{rule.title}: the loaded catalogs lack a figure that this check needs for "
                f"{config['model']}{_between(checks, config, rule)}; ask the maker."
            )
        case "lacks_input":
            status = "not_checked"
            note = _needs(rule.needs, missing) if measure else filled(rule.message, facts)
    return Check(
        rule=rule.id,
        title=rule.title,
        value=value,
        limit=limit,
        unit=rule.unit,
        status=status,
        margin=margin,
        note=note,
        source=source,
        group=cast(Group, rule.group),
        keys=keys,
        missing_keys=missing,
    )


@cache
def _needs(words: str, missing: tuple[str, ...]) -> str:
    return f"Needs: {words or '; '.join(map(in_sentence, missing)) or 'more input'}."


def _larger_frame(checks: SizingChecks, facts: Facts, rule: LimitCheck) -> Frame | None:
    """Where the catalog lost the check's limit, the larger frame whose limit was exceeded."""
    name = rule.measure.other if rule.measure else None
    larger = checks.bounds(str(facts["model"])).larger
    return larger.get(name) if name and facts[name] is None else None


def _smaller_frame(checks: SizingChecks, config: Config, rule: LimitCheck) -> Frame | None:
    """Where the catalog lost the check's limit, the smaller frame whose limit was met."""
    name = (rule.measure.other if rule.measure else None) or ""
    smaller = checks.bounds(config["model"]).smaller.get(name)
    return smaller if smaller and checks.products.catalog.ratings(config)[name] is None else None


def _between(checks: SizingChecks, config: Config, rule: LimitCheck) -> str:
    name = (rule.measure.other if rule.measure else None) or ""
    frames = [side[name] for side in checks.bounds(config["model"]) if name in side]
    limits = [f"the {figure(getattr(f, name))} {rule.unit} of {f.model}" for f in frames]
    return f". It lies between {' and '.join(limits)}" if len(limits) == 2 else ""


def exceeded_message(checks: SizingChecks, facts: Facts, rule: LimitCheck) -> str:
    if (larger := _larger_frame(checks, facts, rule)) and rule.measure:
        value, limit = facts[rule.measure.fact], getattr(larger, rule.measure.other or "")
        return (
            f"{rule.title}: {figure(cast(float, value))} {rule.unit} exceeds the {figure(limit)} "
            f"{rule.unit} of the larger {larger.model}. The limit of {facts['model']} is lost, "
            "but can be no higher."
        )
    told = filled(rule.message, facts)
    if facts["assumed_bearing_mm"] and rule.measure and rule.measure.fact in _WITH_FRICTION:
        told += " The friction is assumed on the high side; the bearing's real diameter may help."
    return told


def _shown(value: Value) -> float | str | None:
    return None if value == "" or isinstance(value, bool) else value


def not_checked_line(checks: Sequence[Check]) -> str:
    """A group in which nothing was checked is named as a whole."""
    begun = {check.group for check in checks if check.status != "not_checked"}
    names = (
        _WHOLE_GROUPS[check.group]
        if check.group in _WHOLE_GROUPS and check.group not in begun
        else title_in_sentence(check.title)
        for check in checks
        if check.status == "not_checked"
    )
    told = "; ".join(dict.fromkeys(names))
    return f"Not checked: {told}." if told else "Every check was made."
