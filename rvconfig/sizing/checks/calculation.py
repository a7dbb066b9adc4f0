"""The sizing of one whole code: its figures, its checks, and the findings among them."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple, cast

from rvconfig.catalog.tables import Config
from rvconfig.engine.facts import Facts
from rvconfig.results import Check, Finding, Sizing
from rvconfig.results.sizing import DiagramPoint, KeyNote
from rvconfig.sizing import formulas
from rvconfig.sizing.checks.check_results import check_result, not_checked_line
from rvconfig.sizing.checks.consistency import remarks_on
from rvconfig.sizing.checks.fact_sheets import if_known
from rvconfig.sizing.checks.reserve import is_about_reserve, is_marginal
from rvconfig.sizing.checks.screening import Screening
from rvconfig.sizing.checks.unused_keys import Usage, unused_finding
from rvconfig.sizing.checks.vocabulary import STAGE_KEY
from rvconfig.sizing.input.labels import label_of
from rvconfig.sizing.input.remarks import Remark
from rvconfig.sizing.physics.demand import Demand

_INPUT_SOURCE = "the application"
_REMARK_TITLES = {
    "input.contradiction": "Figures that contradict each other",
    "input.implausible": "Implausible figure",
    "input.unknown-motor": "Motor known by its name alone",
}
_FACTS_SHOWN = (
    "rated_torque_nm",
    "life_h",
    "moment_nm",
    "thrust_n",
    "radial_n",
    "tilt_arcmin",
    "torsion_arcmin",
    "top_speed_rpm",
    "backdriving_torque_nm",
    "natural_frequency_hz",
    "overall_ratio",
    "smallest_stage_ratio",
    "largest_stage_ratio",
    "motor_shock_torque_nm",
    "motor_stall_torque_nm",
    "motor_torque_limit_nm",
    "motor_needed_torque_nm",
    "motor_rms_torque_nm",
    "inertia_ratio",
)
"""The facts that are fields of a Sizing under their own names."""


class Calculation(NamedTuple):
    sizing: Sizing
    findings: list[Finding]


def tightness(check: Check) -> float:
    """The margin; a failed check that has none counts as far off."""
    return -1.0 if check.margin is None else check.margin


class Calculator(Screening):
    """A screening that can also give the figures and checks of a single code."""

    motor_remarks: Sequence[Remark] = ()
    """From looking the motor up by its name."""

    @cached_property
    def _any_demand(self) -> Demand:
        """Any model's will do: they differ only in a turntable's friction, which is not used."""
        return self.sheets.demand(next(iter(self.products.catalog.frames)))

    @cached_property
    def _remarks(self) -> list[Remark]:
        return [*remarks_on(self.application, self._any_demand), *self.motor_remarks]

    @cached_property
    def _assumed(self) -> tuple[KeyNote, ...]:
        return tuple(
            KeyNote(key=key, label=label_of(key), note=remark.message)
            for remark in self._remarks
            if remark.rule == "input.assumed"
            for key in remark.keys
        )

    @cached_property
    def _usage(self) -> Usage:
        return Usage(self.application, self._any_demand, self.sheets.bearing)

    def _known_keys(self, facts: Facts) -> set[str]:
        """The keys that are given, or that follow from others."""
        follows = {
            STAGE_KEY: facts["has_stage_ratio"],
            "load.inertia_kgm2": self._any_demand.inertia_kgm2,
            "motor.rated_torque_nm": facts["motor_rated_torque_nm"],
            "motor.rated_speed_rpm": facts["motor_rated_speed_rpm"] and facts["motor_speed_rpm"],
            "service.required_years": self.application.service.required_life_h
            and self._any_demand.hours_per_year,
        }
        return {*self._usage.given, *(key for key, value in follows.items() if value)}

    def calculate(
        self, config: Config, in_doubt: bool = False, deciding: tuple[KeyNote, ...] = ()
    ) -> Calculation:
        """`in_doubt` says that the code itself needs review."""
        facts, outcomes = self.outcomes(config)
        checks = [_remark_check(remark) for remark in self._remarks if remark.severity == "review"]
        findings = [
            Finding(rule=r.rule, severity=r.severity, message=r.message, source=_INPUT_SOURCE)
            for r in self._remarks
        ]
        known, on_the_frame = self._known_keys(facts), []
        for rule, outcome in outcomes.items():
            check = check_result(self.checks, config, facts, rule, outcome, known)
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
            is_failure = check.status == "fail" and not is_about_reserve(rule)
            if is_failure or (check.margin is not None and rule in self.checks.frame_limits):
                on_the_frame.append(check)

        governing = min(on_the_frame, key=tightness, default=None)
        unused = self._usage.unused(outcomes, self.checks.reach, facts)
        figures = cast(dict[str, float | None], facts)
        sizing = Sizing(
            sized_as=str(facts["code"]),
            checks=tuple(checks),
            governing=governing,
            marginal=governing is not None and is_marginal(governing.margin),
            mass_kg=self.products.catalog.mass_kg(config),
            needs_review=in_doubt or any(check.status == "review" for check in checks),
            not_checked=not_checked_line(checks),
            unused=unused,
            assumed=self._assumed,
            deciding=deciding,
            **_figures(figures, self.sheets.demand(config["model"])),
            **_diagram(figures),
        )
        return Calculation(sizing, findings + unused_finding(unused))


def _remark_check(remark: Remark) -> Check:
    return Check(
        rule=remark.rule,
        title=_REMARK_TITLES[remark.rule],
        value=None,
        limit=None,
        unit="",
        status="review",
        margin=None,
        note=remark.message,
        source=_INPUT_SOURCE,
        group="input",
        keys=remark.keys,
    )


def _figures(facts: dict[str, float | None], demand: Demand) -> dict[str, Any]:
    life = facts["life_h"]
    return {name: facts[name] for name in _FACTS_SHOWN} | {
        "has_load": bool(demand.phases),
        "mean_torque_nm": demand.mean_torque_nm,
        "mean_speed_rpm": demand.mean_speed_rpm,
        "cycle_time_s": demand.cycle_time_s,
        "phases": demand.phases,
        "inertia_kgm2": demand.inertia_kgm2,
        "holding_torque_nm": demand.holding_torque_nm or None,
        "life_years": life / demand.hours_per_year if life and demand.hours_per_year else None,
        "allowed_emergency_stops": facts["allowed_stops"],
        "required_rated_torque_nm": if_known(
            formulas.required_rated_torque,
            facts["rated_life_h"],
            facts["rated_speed_rpm"],
            demand.required_life_h,
            demand.mean_speed_rpm,
            demand.mean_torque_nm,
        ),
    }


def _diagram(facts: dict[str, float | None]) -> dict[str, Any]:
    moment, thrust = facts["allowable_moment_nm"], facts["max_thrust_n"]
    corner_thrust, corner_moment = facts["full_moment_thrust_n"], facts["full_thrust_moment_nm"]
    if not (moment and thrust and corner_thrust and corner_moment):
        return {}
    corners = [(0.0, moment), (corner_thrust, moment), (thrust, corner_moment), (thrust, 0.0)]
    working = facts["moment_nm"]
    return {
        "diagram": tuple(DiagramPoint(thrust_n=x, moment_nm=y) for x, y in corners),
        "working_point": None
        if working is None
        else DiagramPoint(thrust_n=facts["thrust_n"] or 0, moment_nm=working),
    }
