"""The sizing of one whole code: every check with value, limit, margin and source."""

from typing import NamedTuple, cast

from rvconfig.catalog.rows import RATING_NAMES
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.engine.facts import Facts, Value, filled
from rvconfig.engine.rules import LimitCheck
from rvconfig.results import Check, Finding, Sizing, Status
from rvconfig.sizing import formulas
from rvconfig.sizing.checks import Outcome
from rvconfig.sizing.facts import if_known
from rvconfig.sizing.screening import Screening

_WHEN_EXCEEDED: dict[str, Status] = {"invalid": "fail", "review": "review", "info": "not_checked"}
_RATINGS = frozenset(RATING_NAMES)


class Calculation(NamedTuple):
    sizing: Sizing
    findings: list[Finding]


def outcomes(screening: Screening, facts: Facts) -> dict[LimitCheck, Outcome]:
    """The checks that apply, in the order of the rule files."""
    found: dict[LimitCheck, Outcome] = {}
    for stage in screening.stages:
        found.update(stage.coverage(facts) + stage.doubts(facts) + stage.failures(facts))
    return {check: found[check] for check in screening.checks.all if check in found}


def calculate(screening: Screening, config: Config) -> Calculation:
    catalog, facts, demand = (
        screening.products.catalog,
        screening.facts(config),
        screening.demand(config["model"]),
    )
    checks, findings, on_the_frame = [], [], []
    for rule, outcome in outcomes(screening, facts).items():
        check = _check(catalog, config, facts, rule, outcome)
        checks.append(check)
        if outcome in ("exceeded", "lacks_limit"):
            findings.append(
                Finding(
                    rule=rule.id,
                    severity=rule.severity if outcome == "exceeded" else "review",
                    field=rule.field,
                    message=check.note,
                    source=check.source,
                )
            )
        if check.status == "fail" or (
            check.margin is not None and rule.severity == "invalid" and not rule.field
        ):
            on_the_frame.append(check)

    figures = cast(dict[str, float | None], facts)
    life = figures["life_h"]
    sizing = Sizing(
        sized_as=str(facts["code"]),
        mean_torque_nm=demand.mean_torque_nm,
        mean_speed_rpm=demand.mean_speed_rpm,
        life_h=life,
        life_years=life / demand.hours_per_year if life and demand.hours_per_year else None,
        required_rated_torque_nm=if_known(
            formulas.required_rated_torque,
            figures["rated_life_h"],
            figures["rated_speed_rpm"],
            demand.required_life_h,
            demand.mean_speed_rpm,
            demand.mean_torque_nm,
        ),
        allowed_emergency_stops=figures["allowed_stops"],
        moment_nm=figures["moment_nm"],
        thrust_n=demand.thrust_n,
        radial_n=demand.radial_n,
        tilt_arcmin=figures["tilt_arcmin"],
        torsion_arcmin=figures["torsion_arcmin"],
        inertia_kgm2=demand.inertia_kgm2,
        motor_shock_torque_nm=figures["motor_shock_torque_nm"],
        motor_stall_torque_nm=figures["motor_stall_torque_nm"],
        motor_torque_limit_nm=figures["motor_torque_limit_nm"],
        cycle_time_s=demand.cycle_time_s,
        phases=demand.phases,
        has_load=bool(demand.phases),
        checks=tuple(checks),
        governing=min(on_the_frame, key=tightness, default=None),
    )
    return Calculation(sizing, findings)


def tightness(check: Check) -> float:
    """The margin; a failed check that has none counts as far off."""
    return -1.0 if check.margin is None else check.margin


def _shown(value: Value) -> float | str | None:
    return None if value == "" or isinstance(value, bool) else value


def _check(
    catalog: Catalog, config: Config, facts: Facts, rule: LimitCheck, outcome: Outcome
) -> Check:
    value = limit = margin = None
    if measure := rule.measure:
        value = _shown(facts.get(measure.fact))
        if measure.other or (measure.operator != "==" and measure.constant):
            limit = _shown(facts[measure.other] if measure.other else measure.constant)
        if isinstance(value, int | float) and isinstance(limit, int | float):
            margin = _margin(value, measure.operator, limit)
    status: Status
    match outcome:
        case "met":
            status, note = "pass", ""
        case "exceeded":
            status, note = _WHEN_EXCEEDED[rule.severity], filled(rule.message, facts)
        case "lacks_limit":
            status = "review"
            note = (
                f"{rule.title}: the loaded catalogs lack a figure that this check needs for "
                f"{config['model']}; ask the maker."
            )
        case "lacks_input":
            status = "not_checked"
            note = (
                f"Needs {rule.needs or 'more input'}." if measure else filled(rule.message, facts)
            )
    return Check(
        rule=rule.id,
        title=rule.title,
        value=value,
        limit=limit,
        unit=rule.unit,
        status=status,
        margin=margin,
        note=note,
        source=check_source(catalog, config, rule),
    )


def _margin(value: float, fails_when: str, limit: float) -> float | None:
    if fails_when[0] not in "<>" or limit <= 0:
        return None
    demand, capacity = (value, limit) if fails_when[0] == ">" else (limit, value)
    return 1 - demand / capacity if capacity > 0 and demand >= 0 else None


def check_source(catalog: Catalog, config: Config, rule: LimitCheck) -> str:
    limit = rule.measure.other if rule.measure else None
    if limit in _RATINGS and (row := catalog.rating_row(config, limit)):
        return f"{row.source} ({mark})" if (mark := row.mark(limit)) else row.source
    if rule.field and rule.field != "ratio" and (option := catalog.row(rule.field, config)):
        return option.source
    return rule.source.replace("{catalog}", catalog.series_of(config["model"]).catalog)
