"""What an application adds to the verdict on a whole or partial code."""

from rvconfig.catalog.tables import Config
from rvconfig.codes import suggestions as near
from rvconfig.codes.index import CodeSet
from rvconfig.codes.parser import Span
from rvconfig.codes.resolving import Resolved, resolve, spelled_out
from rvconfig.codes.verdict import Assessment, assess, check_resolved, conclude
from rvconfig.results import Finding, Result, Sizing
from rvconfig.sizing.calculation import calculate
from rvconfig.sizing.screening import Screening
from rvconfig.wording import encodable

_ANY_DISTANCE = 100.0


class Sizer(Screening):
    """Checks codes against one application. It serves `options` as a Restriction."""

    name = "the application"

    def check(self, text: str, customer: str = "") -> Result:
        text = encodable(text)
        return self._result(text, resolve(self.products, text, customer))

    def check_config(self, config: Config) -> Result:
        """For fields that come from the tables."""
        return self._result(*spelled_out(self.products.catalog, config))

    def _result(self, text: str, resolved: Resolved) -> Result:
        if "model" not in resolved.config:
            return check_resolved(self.products, text, resolved)
        assessment = assess(self.products, text, resolved)
        sizing = self._add_sizing(assessment) if assessment.is_sound else None
        return conclude(self.products, assessment, sizing)

    def _add_sizing(self, assessment: Assessment) -> Sizing:
        """A partial code is sized as its most favorable completion."""
        whole = config = assessment.resolved.config
        if assessment.completions:
            shortlist = self.shortlist(config["model"], assessment.completions)
            whole, assessment.completions = {**shortlist.best, **config}, shortlist.passing
        sizing, found = calculate(self, whole)
        spans = assessment.resolved.parsed.spans
        assessment.findings += [self._placed(finding, config, spans) for finding in found]
        if faulty := {finding.field for finding in found if finding.severity == "invalid"}:
            assessment.completions, assessment.suggestions = (
                0,
                self._codes_that_pass(config, faulty),
            )
        return sizing

    def _fitting(self, model: str) -> CodeSet:
        passing = self.passing(model, self.products.index(model).all)
        return self.shortlist(model, passing).fitting if passing else 0

    def _placed(self, finding: Finding, config: Config, spans: dict[str, Span]) -> Finding:
        """Add the place of the finding's field and the values that pass."""
        field, model = finding.field, config["model"]
        index = self.products.index(model) if field else None
        if not index or field not in index.fields:
            return finding
        allowed = index.values(field, self._fitting(model))
        return finding.model_copy(update={"span": spans.get(field), "allowed": tuple(allowed)})

    def _codes_that_pass(self, config: Config, faulty: set[str | None]) -> tuple[str, ...]:
        """In this frame, or else in the next larger one of the same build."""
        products, catalog = self.products, self.products.catalog
        frame = catalog.frames[config["model"]]
        models = catalog.models_of(frame.series)
        for model in models[models.index(frame.model) :]:
            same_build = catalog.frames[model].hollow == frame.hollow
            if same_build and (fitting := self._fitting(model)):
                wanted = near.respelled(catalog, config, model)
                return near.best_of(near.nearest(products, wanted, faulty, fitting, _ANY_DISTANCE))
        return ()
