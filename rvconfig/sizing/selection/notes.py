"""What an answer says of the other choices: ratios, smaller and larger frames, and motors."""

import math
from collections.abc import Iterable, Sequence

from rvconfig.base.wording import all_of, either, figure
from rvconfig.catalog.tables import Config
from rvconfig.engine.checks import LimitCheck
from rvconfig.engine.facts import Facts
from rvconfig.results import Check, Finding, Result
from rvconfig.sizing.checks.check_results import exceeded_message
from rvconfig.sizing.checks.reserve import USUAL_RESERVE
from rvconfig.sizing.checks.screening import Screening, Shortlist
from rvconfig.sizing.input.labels import title_in_sentence

_MARGINAL = "selection.marginal"
_MOTOR_NEEDS = (
    ("top speed", "rpm", ("needed_motor_speed_rpm",), ("motor_speed_rpm",)),
    ("rated speed", "rpm", ("motor_mean_speed_rpm",), ("motor_rated_speed_rpm",)),
    (
        "peak torque",
        "Nm",
        ("motor_needed_torque_nm",),
        ("motor_peak_torque_nm", "motor_usual_peak_nm"),
    ),
    (
        "rated torque",
        "Nm",
        ("motor_rms_torque_nm", "motor_holding_torque_nm"),
        ("motor_rated_torque_nm",),
    ),
)
"""A rating, its unit, the facts that it must reach, and those that give it: the first known."""


def with_notes(result: Result, notes: Sequence[Finding]) -> Result:
    return result.model_copy(update={"findings": (*result.findings, *notes)}) if notes else result


def other_choices(
    screening: Screening, config: Config, shortlist: Shortlist, result: Result
) -> list[Finding]:
    catalog, index = screening.products.catalog, screening.products.index(config["model"])
    series = catalog.series_of(config["model"])
    # If the motor is too weak even at the best ratio, do not offer the other ratios.
    has_ratios = not _motor_falls_short(result)
    notes = []
    for field in index.fields:
        values = index.values(field, shortlist.fitting)
        if field in config and len(values) > 1 and (has_ratios or field != "ratio"):
            others = either(value for value in values if value != config[field])
            notes.append(
                Finding(
                    rule="selection.other-choices",
                    severity="info",
                    field=field,
                    message=f"Also possible: {catalog.label(field, series.series)} {others}.",
                    allowed=tuple(values),
                    source=series.source,
                )
            )
    return notes


def higher_ratio(screening: Screening, config: Config, shortlist: Shortlist) -> list[Finding]:
    """Said where a lower ratio was taken, to spare a torque limit, with the inertia unchecked."""
    facts, index = screening.facts(shortlist.best), screening.products.index(config["model"])
    if "ratio" not in config or not facts["has_load"] or facts["inertia_ratio"] is not None:
        return []
    highest = max(index.values("ratio", shortlist.fitting), key=float)
    at_highest = screening.facts({**shortlist.best, "ratio": highest})
    shock, limit = at_highest["motor_shock_torque_nm"], at_highest["momentary_torque_nm"]
    if highest == config["ratio"] or float(shock or 0) <= float(limit or 0):
        return []
    message = (
        f"The inertia ratio was not checked. A higher ratio, up to {highest}, would lower it, but "
        "needs a limit on the motor torque."
    )
    return [Finding(rule="selection.higher-ratio", severity="info", field="ratio", message=message)]


def faults(screening: Screening, config: Config) -> list[LimitCheck]:
    """The checks that keep a code from being offered."""
    facts = screening.bounded(screening.facts(config))
    found = [rule for stage in screening.stages for rule, _ in stage.failures(facts)]
    found = found or [rule for rule in screening.doubts(config) if not rule.offered]
    return sorted(found, key=screening.checks.all.index)


def smaller_frame(screening: Screening, model: str) -> list[Finding]:
    """Why a smaller frame is not the answer: it fails, leaves a doubt or is marginal."""
    checks = screening.checks
    shortlist = screening.shortlist(model, screening.products.index(model).all)
    best = shortlist.best
    if shortlist.startable:
        reasons = [rule for rule in screening.doubts(best) if not checks.reach[rule].is_lasting]
        titles = "; ".join(screening.frame_doubts(best))
        rule_id = "selection.smaller-to-review"
        drawback = f"needs review: {titles}" if titles else "marginal"
        message = f"The smaller {model} is adequate, but {drawback}."
    else:
        reasons, facts = faults(screening, best), screening.facts(best)
        rule_id = "selection.next-smaller"
        message = f"The next smaller frame, {model}, fails. "
        message += " ".join(exceeded_message(checks, facts, rule) for rule in reasons)
    source = checks.source(best, reasons[0]) if reasons else ""
    return [Finding(rule=rule_id, severity="info", field="model", message=message, source=source)]


def marginal(
    screening: Screening, config: Config, tightest: Check, among: Sequence[str]
) -> Finding:
    """Names the first frame from this one up that has a reserve, if possible with no new doubt."""
    model, catalog = config["model"], screening.products.catalog
    known = set(screening.frame_doubts(config)) if _is_listed(screening, config) else set()
    choice: tuple[Config, list[str]] | None = None
    for best in filter(None, map(screening.best_of, among[among.index(model) :])):
        if not screening.is_marginal(best):
            doubts = [title for title in screening.frame_doubts(best) if title not in known]
            choice = choice if choice and doubts else (best, doubts)
            if not doubts:
                break
    left = math.floor(round(100 * (tightest.margin or 0), 6))
    message = (
        f"Marginal: {title_in_sentence(tightest.title)} leaves {left} %"
        f"{' of a derived limit' * tightest.source.endswith('(derived)')}, where our rule of thumb "
        f"asks for {figure(100 * USUAL_RESERVE)} %. "
    )
    if choice is None:
        message += "No larger frame of the series has that reserve."
    else:
        best, doubts = choice
        review = f", which needs review: {'; '.join(doubts)}" * bool(doubts)
        if best["model"] == model:
            message += f"This frame has a reserve as {catalog.code(best)}{review}."
        else:
            message += f"The next frame with a reserve is {best['model']}{review}."
    return Finding(
        rule=_MARGINAL,
        severity="info",
        field="model",
        message=message,
        allowed=(choice[0]["model"],) if choice else (),
        source=tightest.source,
    )


def frame_with_reserve(result: Result) -> str | None:
    """The larger frame that a marginal answer names."""
    named = (model for f in result.findings if f.rule == _MARGINAL for model in f.allowed)
    return next((model for model in named if model != result.model), None)


def _is_listed(screening: Screening, config: Config) -> bool:
    return bool(screening.products.index(config["model"]).matching(config))


def motor_needs(screening: Screening, config: Config) -> list[Finding]:
    """The figures in which the motor falls short of this gear and load."""
    needs = list(_shortfalls(screening, screening.facts(config)))
    if not needs:
        return []
    message = f"At ratio {config['ratio']} the motor would need {all_of(needs)}."
    return [Finding(rule="motor.needs", severity="info", message=message)]


def _motor_falls_short(result: Result) -> bool:
    return any(finding.rule == "motor.needs" for finding in result.findings)


def _shortfalls(screening: Screening, facts: Facts) -> Iterable[str]:
    def numbers(*names: str) -> list[float]:
        return [float(value) for name in names if (value := facts[name])]

    for rating, unit, needed, given in _MOTOR_NEEDS:
        most, has = max(numbers(*needed), default=0), numbers(*given)
        if has and most > has[0]:
            yield f"a {rating} of at least {_rounded_up(most)} {unit}"
    (limit,), rotor = numbers("inertia_ratio_limit"), screening.application.motor.rotor_inertia_kgm2
    ratio = max(numbers("inertia_ratio", "least_inertia_ratio"), default=0)
    if rotor and ratio > limit:
        yield f"a rotor inertia of at least {_rounded_up(rotor * ratio / limit)} kg·m²"


def _rounded_up(value: float) -> str:
    """To three digits, so that a motor of the printed figure will do.

    >>> _rounded_up(0.00020812), _rounded_up(3071.5), _rounded_up(2.5)
    ('0.000209', '3,080', '2.5')
    """
    decimals = 2 - math.floor(math.log10(value))
    rounded = math.ceil(round(value * 10**decimals, 6)) / 10**decimals
    return f"{rounded:,.{max(decimals, 1)}f}".rstrip("0").rstrip(".")


def frame_for_the_motor(
    screening: Screening, result: Result, among: Sequence[str]
) -> list[Finding]:
    """Where the motor falls short: the larger frame whose ratios would spare a change of motor."""
    if not _motor_falls_short(result):
        return []
    for best in filter(None, map(screening.best_of, among[among.index(str(result.model)) + 1 :])):
        if not (motor_needs(screening, best) or screening.frame_doubts(best)):
            rated = screening.products.catalog.frames[best["model"]].rated_torque_nm
            message = (
                f"The motor as it is would suit {best['model']} at ratio {best['ratio']}, but at "
                f"{figure(rated)} Nm that frame is larger than the load needs."
            )
            return [Finding(rule="selection.frame-for-motor", severity="info", message=message)]
    return []
