"""What an application adds to the verdict on a whole or partial code."""

from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.parsing.parser import Span
from rvconfig.results import Finding, Sizing, verdict_of
from rvconfig.verdicts import suggestions as near
from rvconfig.verdicts.calculation import calculate
from rvconfig.verdicts.fitting import Fit

_ANY_DISTANCE = 100.0


class Suited(NamedTuple):
    sizing: Sizing
    findings: list[Finding]
    completions: int
    """The ways to finish a partial code that pass."""
    suggestions: tuple[str, ...]


class Suiting(Fit):
    def __call__(self, config: Config, completions: int, spans: dict[str, Span]) -> Suited:
        """A partial code is sized as its most favorable completion."""
        whole = config
        if completions:
            survey = self.survey(config["model"], completions)
            whole, completions = {**survey.best, **config}, survey.passing
        sizing, found = calculate(self, whole)
        fails = verdict_of(found) == "invalid"
        findings = [self._placed(finding, config, spans) for finding in found]
        faulty = {finding.field for finding in found if finding.severity == "invalid"}
        suggestions = self._codes_that_pass(config, faulty) if fails else ()
        return Suited(sizing, findings, 0 if fails else completions, suggestions)

    def _fitting(self, model: str) -> int:
        passing = self.passing(model, self.knowledge.index(model).all)
        return self.survey(model, passing).fitting if passing else 0

    def _placed(self, finding: Finding, config: Config, spans: dict[str, Span]) -> Finding:
        """Add the place of the finding's field and the values that pass."""
        field, model = finding.field, config["model"]
        index = self.knowledge.index(model) if field else None
        if not index or field not in index.fields:
            return finding
        allowed = index.values(field, self._fitting(model))
        return finding.model_copy(update={"span": spans.get(field), "allowed": tuple(allowed)})

    def _codes_that_pass(self, config: Config, faulty: set[str | None]) -> tuple[str, ...]:
        """In this frame, or else in the next larger one of the same build."""
        knowledge, catalog = self.knowledge, self.knowledge.catalog
        frame = catalog.frames[config["model"]]
        models = catalog.models_of(frame.series)
        for model in models[models.index(frame.model) :]:
            same_build = catalog.frames[model].hollow == frame.hollow
            if same_build and (fitting := self._fitting(model)):
                wanted = near.respelled(catalog, config, model)
                return near.best_of(near.nearest(knowledge, wanted, faulty, fitting, _ANY_DISTANCE))
        return ()
