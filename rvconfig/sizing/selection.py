"""Search the catalogs for the smallest models that suit an application."""

from collections.abc import Sequence

from rvconfig.catalog.tables import Config
from rvconfig.engine.facts import filled
from rvconfig.results import Finding, Result
from rvconfig.results.selection import Selection
from rvconfig.sizing.calculation import calculate, check_source, outcomes, tightness
from rvconfig.sizing.screening import Shortlist
from rvconfig.sizing.sizer import Sizer
from rvconfig.wording import either

_MOST_CLOSEST = 3


def select_models(sizer: Sizer, series: Sequence[str], hollow: bool, per_series: int) -> Selection:
    products, catalog = sizer.products, sizer.products.catalog
    results: list[Result] = []
    failed: list[str] = []
    for name in series:
        smaller, found = None, 0
        for model in catalog.models_of(name):
            if found == per_series:
                break
            if (hollow and not catalog.frames[model].hollow) or not products.index(model).all:
                continue
            if sizer.passing(model, products.index(model).all):
                results.append(_adequate(sizer, model, smaller))
                smaller, found = None, found + 1
            else:
                smaller = model
                failed.append(model)

    def rank(result: Result) -> tuple[float, int, int]:
        statuses = [check.status for check in result.sizing.checks] if result.sizing else []
        size = catalog.frames[str(result.model)].rated_torque_nm
        return size, statuses.count("review"), statuses.count("not_checked")

    closest = () if results else _closest(sizer, failed)
    return Selection(results=tuple(sorted(results, key=rank)), closest=closest)


def _shortlist(sizer: Sizer, model: str) -> Shortlist:
    return sizer.shortlist(model, sizer.products.index(model).all)


def _adequate(sizer: Sizer, model: str, smaller: str | None) -> Result:
    shortlist = _shortlist(sizer, model)
    config = _settled(sizer, shortlist)
    result = sizer.check_config(config)
    notes = [*_other_choices(sizer, config, shortlist)]
    if smaller:
        best = _shortlist(sizer, smaller).best
        facts = sizer.facts(best)
        faults = [rule for stage in sizer.stages for rule, _ in stage.failures(facts)]
        faults.sort(key=sizer.checks.all.index)
        notes.append(
            Finding(
                rule="selection.next-smaller",
                severity="info",
                field="model",
                message=f"The next smaller frame, {smaller}, fails. "
                + " ".join(filled(fault.message, facts) for fault in faults),
                source=check_source(sizer.products.catalog, best, faults[0]),
            )
        )
    return result.model_copy(update={"findings": (*result.findings, *notes)})


def _settled(sizer: Sizer, shortlist: Shortlist) -> Config:
    """The fields that have one passing value, or whose every check had its input."""
    model = shortlist.best["model"]
    index, mask = sizer.products.index(model), shortlist.fitting
    checked = outcomes(sizer, sizer.facts(shortlist.best))
    verified = {rule.field for rule in checked} - {
        rule.field for rule, outcome in checked.items() if outcome == "lacks_input"
    }
    config = {"model": model}
    for field in index.fields:
        if field in verified or len(index.values(field, mask)) == 1:
            config[field] = shortlist.best[field]
            mask &= index.masks[field][config[field]]
    return config


def _other_choices(sizer: Sizer, config: Config, shortlist: Shortlist) -> list[Finding]:
    catalog, index = sizer.products.catalog, sizer.products.index(config["model"])
    series = catalog.series_of(config["model"])
    notes = []
    for field in index.fields:
        values = index.values(field, shortlist.fitting)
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


def _closest(sizer: Sizer, models: list[str]) -> tuple[Result, ...]:
    def shortfall(model: str) -> float:
        checks = calculate(sizer, _shortlist(sizer, model).best).sizing.checks
        return sum(-tightness(check) for check in checks if check.status == "fail")

    nearest = sorted(models, key=shortfall)[:_MOST_CLOSEST]
    return tuple(sizer.check_config({"model": model}) for model in nearest)
