"""What an application adds to the verdict on a whole or partial code."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from rvconfig.base.wording import encodable
from rvconfig.catalog.tables import Config
from rvconfig.codes.judging import suggestions as near
from rvconfig.codes.judging.resolving import resolve, spelled_out
from rvconfig.codes.judging.verdict import Assessment, assess, check_resolved, conclude
from rvconfig.codes.parsing.parser import Span
from rvconfig.codes.products.index import CodeSet
from rvconfig.codes.products.resolved import Resolved
from rvconfig.results import Finding, Result, Sizing
from rvconfig.results.sizing import KeyNote
from rvconfig.sizing.checks.calculation import Calculator
from rvconfig.sizing.checks.screening import Screening, Shortlist
from rvconfig.sizing.checks.stages import SizingChecks
from rvconfig.sizing.checks.vocabulary import GEAR_FIELDS
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.motor_list import MotorList
from rvconfig.sizing.selection.deciding import deciding_finding, deciding_keys, further_inputs
from rvconfig.sizing.selection.notes import marginal, motor_needs

_ANY_DISTANCE = 100.0


class Sizer(Calculator):
    """Checks codes against one application. It serves `options` as a Restriction."""

    name = "the application"

    def __init__(
        self, checks: SizingChecks, application: Application, motors: MotorList | None = None
    ) -> None:
        application, self.motor_remarks = (motors or MotorList()).filled(application)
        super().__init__(checks, application)

    @property
    def without_reserve(self) -> Screening:
        """The same application against the catalogs' limits alone."""
        # A sizer that stored itself here would keep all its facts until garbage is collected.
        return self if self.application.limits.reserve_pct is None else self._with_reserve_removed

    @cached_property
    def _with_reserve_removed(self) -> Screening:
        plain = {"limits": self.application.limits.model_copy(update={"reserve_pct": None})}
        return Screening(self.checks, self.application.model_copy(update=plain))

    def offered(self, model: str, codes: CodeSet) -> CodeSet:
        """For a motor alone, "no part" is not offered beside a part that fits."""
        startable = self.startable(model, codes)
        if startable and self.application.load is None:
            return self.shortlist(model, codes).fitting
        return startable

    def deciding(self, candidates: Mapping[str, CodeSet]) -> tuple[KeyNote, ...]:
        if not self.application.motor.has_figures:
            return ()
        fitting = {m: self.shortlist(m, codes).fitting for m, codes in candidates.items() if codes}
        return deciding_keys(self, fitting)

    def check(self, text: str, customer: str = "") -> Result:
        text = encodable(text)
        return self._result(text, resolve(self.products, text, customer))

    def check_config(self, config: Config, among: Sequence[str] = ()) -> Result:
        """For fields that come from the tables. `among` holds the frames that a note may offer."""
        return self._result(*spelled_out(self.products.catalog, config), among)

    def _result(self, text: str, resolved: Resolved, among: Sequence[str] = ()) -> Result:
        if "model" not in resolved.config:
            return check_resolved(self.products, text, resolved)
        assessment = assess(self.products, text, resolved)
        sizing = self._add_sizing(assessment, among) if assessment.is_sound else None
        return conclude(self.products, assessment, sizing)

    def _add_sizing(self, assessment: Assessment, among: Sequence[str]) -> Sizing:
        """A partial code is sized as its most favorable completion."""
        whole = config = assessment.resolved.config
        model, notes = config["model"], []
        deciding: tuple[KeyNote, ...] = ()
        if completions := assessment.completions:
            shortlist = self.shortlist(model, completions)
            whole = {**shortlist.best, **config}
            assessment.completions = self.offered(model, completions) or shortlist.passing
            deciding = self.deciding({model: shortlist.fitting})
            notes = [*self._review_ahead(assessment, whole), *self._parts(config, shortlist)]
            notes += [deciding_finding(deciding)] if deciding else []
        in_doubt = any(found.severity == "review" for found in (*assessment.findings, *notes))
        sizing, found = self.calculate(whole, in_doubt, deciding)
        spans = assessment.resolved.parsed.spans
        assessment.findings += [*(self._placed(f, whole, spans) for f in found), *notes]
        if any(c.group == "motor" and c.status in ("review", "fail") for c in sizing.checks):
            assessment.findings += motor_needs(self, whole)
        if faulty := {finding.field for finding in found if finding.severity == "invalid"}:
            assessment.completions, assessment.suggestions = (
                0,
                self._codes_that_pass(config, faulty),
            )
            return sizing
        if sizing.marginal and sizing.governing:
            frames = among or self._of_the_same_build(model)
            assessment.findings.append(marginal(self, whole, sizing.governing, frames))
        inputs = further_inputs(self.application, sizing)
        return sizing.model_copy(update={"further_inputs": inputs})

    def _of_the_same_build(self, model: str) -> list[str]:
        """This frame and the larger ones of its series that are hollow, or solid, like it."""
        catalog = self.products.catalog
        frame = catalog.frames[model]
        models = catalog.models_of(frame.series)
        return [
            m for m in models[models.index(model) :] if catalog.frames[m].hollow == frame.hollow
        ]

    def _review_ahead(self, assessment: Assessment, whole: Config) -> list[Finding]:
        """What the tables and rules will have to confirm once the code is finished."""
        index = self.products.index(whole["model"])
        if index.matching(whole) & index.valid:
            return []
        told = {finding.rule for finding in assessment.findings}
        finished = assess(self.products, *spelled_out(self.products.catalog, whole))
        return [
            finding.model_copy(update={"span": None})
            for finding in finished.findings
            if finding.severity == "review" and finding.rule not in told
        ]

    def _parts(self, config: Config, shortlist: Shortlist) -> list[Finding]:
        """The open fields that the motor's dimensions settle."""
        catalog, index = self.products.catalog, self.products.index(config["model"])
        series, parts = catalog.series_of(config["model"]), []
        before = index.matching(config)
        for field in self.products.open_fields(config):
            values = index.values(field, shortlist.fitting)
            is_choice = field not in GEAR_FIELDS and len(index.values(field, before)) > 1
            if is_choice and len(values) == 1 and self.application.motor.has_figures:
                parts.append(f"{catalog.label(field, series.series)} {values[0]}")
        message = f"For this motor: {', '.join(parts)}."
        found = Finding(rule="fit.parts", severity="info", message=message, source=series.source)
        return [found] if parts else []

    def _fitting(self, model: str) -> CodeSet:
        codes = self.products.index(model).all
        return self.shortlist(model, codes).fitting if codes and self.startable(model, codes) else 0

    def _placed(self, finding: Finding, config: Config, spans: dict[str, Span]) -> Finding:
        """Add the place of the finding's field, and the values that do better."""
        field, model = finding.field, config["model"]
        index = self.products.index(model) if field else None
        if not index or field not in index.fields or finding.severity == "info":
            return finding
        allowed = index.values(field, self._fitting(model))
        if finding.severity == "review" and config[field] in allowed:
            allowed = []
        return finding.model_copy(update={"span": spans.get(field), "allowed": tuple(allowed)})

    def _codes_that_pass(self, config: Config, faulty: set[str | None]) -> tuple[str, ...]:
        """In this frame, or else in the next larger one of the same build."""
        products, catalog = self.products, self.products.catalog
        for model in self._of_the_same_build(config["model"]):
            if fitting := self._fitting(model):
                wanted = near.respelled(catalog, config, model)
                return near.best_of(near.nearest(products, wanted, faulty, fitting, _ANY_DISTANCE))
        return ()
