"""Search the catalogs for the smallest models that suit an application."""

from collections.abc import Sequence

from rvconfig.answers import Selection
from rvconfig.catalog.tables import Config
from rvconfig.results import Finding, Result
from rvconfig.verdicts.calculation import calculate, check_source, outcomes, tightness
from rvconfig.verdicts.checker import check_config
from rvconfig.verdicts.fitting import Survey
from rvconfig.verdicts.messages import filled
from rvconfig.verdicts.suiting import Suiting
from rvconfig.wording import either

_MOST_CLOSEST = 3


def select_models(fit: Suiting, series: Sequence[str], hollow: bool, per_series: int) -> Selection:
    knowledge, catalog = fit.knowledge, fit.knowledge.catalog
    results: list[Result] = []
    failed: list[str] = []
    for name in series:
        smaller, found = None, 0
        for model in catalog.models_of(name):
            if found == per_series:
                break
            if (hollow and not catalog.frames[model].hollow) or not knowledge.index(model).all:
                continue
            if fit.passing(model, knowledge.index(model).all):
                results.append(_adequate(fit, model, smaller))
                smaller, found = None, found + 1
            else:
                smaller = model
                failed.append(model)

    def rank(result: Result) -> tuple[float, int, int]:
        statuses = [check.status for check in result.sizing.checks] if result.sizing else []
        size = catalog.frames[str(result.model)].rated_torque_nm
        return size, statuses.count("review"), statuses.count("not_checked")

    closest = () if results else _closest(fit, failed)
    return Selection(results=tuple(sorted(results, key=rank)), closest=closest)


def _survey(fit: Suiting, model: str) -> Survey:
    return fit.survey(model, fit.knowledge.index(model).all)


def _adequate(fit: Suiting, model: str, smaller: str | None) -> Result:
    survey = _survey(fit, model)
    config = _settled(fit, survey)
    result = check_config(fit.knowledge, config, fit)
    notes = [*_other_choices(fit, config, survey)]
    if smaller:
        best = _survey(fit, smaller).best
        facts = fit.facts(best)
        faults = [rule for stage in fit.knowledge.stages for rule, _ in stage.failures(facts)]
        faults.sort(key=fit.knowledge.checks.index)
        notes.append(
            Finding(
                rule="selection.next-smaller",
                severity="info",
                field="model",
                message=f"The next smaller frame, {smaller}, fails. "
                + " ".join(filled(fault.message, facts) for fault in faults),
                source=check_source(fit.knowledge.catalog, best, faults[0]),
            )
        )
    return result.model_copy(update={"findings": (*result.findings, *notes)})


def _settled(fit: Suiting, survey: Survey) -> Config:
    """The fields that have one passing value, or whose every check had its input."""
    model = survey.best["model"]
    index, mask = fit.knowledge.index(model), survey.fitting
    checked = outcomes(fit, fit.facts(survey.best))
    verified = {rule.field for rule in checked} - {
        rule.field for rule, outcome in checked.items() if outcome == "lacks_input"
    }
    config = {"model": model}
    for field in index.fields:
        if field in verified or len(index.values(field, mask)) == 1:
            config[field] = survey.best[field]
            mask &= index.masks[field][config[field]]
    return config


def _other_choices(fit: Suiting, config: Config, survey: Survey) -> list[Finding]:
    catalog, index = fit.knowledge.catalog, fit.knowledge.index(config["model"])
    series = catalog.series_of(config["model"])
    notes = []
    for field in index.fields:
        values = index.values(field, survey.fitting)
        if field in config and len(values) > 1:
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


def _closest(fit: Suiting, models: list[str]) -> tuple[Result, ...]:
    def shortfall(model: str) -> float:
        checks = calculate(fit, _survey(fit, model).best).sizing.checks
        return sum(-tightness(check) for check in checks if check.status == "fail")

    nearest = sorted(models, key=shortfall)[:_MOST_CLOSEST]
    return tuple(check_config(fit.knowledge, {"model": model}, fit) for model in nearest)
