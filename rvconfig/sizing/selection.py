"""Search the catalogs for the models that suit an application, and rank them."""

from collections.abc import Sequence
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.results import Result
from rvconfig.results.selection import Selection
from rvconfig.sizing.closest import none_fits
from rvconfig.sizing.screening import Shortlist
from rvconfig.sizing.selection_notes import higher_ratio, other_choices, smaller_frame
from rvconfig.sizing.sizer import Sizer


class _Candidate(NamedTuple):
    doubts: int
    """Those that another frame might not have."""
    position: int
    """In its series, smallest first."""


def select_models(sizer: Sizer, series: Sequence[str], hollow: bool, per_series: int) -> Selection:
    products, catalog = sizer.products, sizer.products.catalog
    found: dict[str, list[Result]] = {}
    tried: list[str] = []
    for name in series:
        models = [
            model
            for model in catalog.models_of(name)
            if (catalog.frames[model].hollow or not hollow) and products.index(model).all
        ]
        found[name] = _best_of_series(sizer, models, per_series)
        tried += models
    results = _ranked(sizer, found)
    return Selection(results=results, closest=()) if results else none_fits(sizer, tried)


def _best_of_series(sizer: Sizer, models: list[str], most: int) -> list[Result]:
    """Those with fewest doubts, and of them the smallest."""
    adequate: list[_Candidate] = []
    for position, model in enumerate(models):
        if sum(not candidate.doubts for candidate in adequate) == most:
            break
        index = sizer.products.index(model)
        if sizer.startable(model, index.all):
            best = sizer.shortlist(model, index.all).best
            own = [
                c for c in sizer.doubts(best) if not (c.minor or sizer.checks.reach[c].is_lasting)
            ]
            adequate.append(
                _Candidate(len(own) + (not index.matching(best) & index.valid), position)
            )
    chosen = sorted(adequate)[:most]
    if most > 1 and adequate and adequate[0] not in chosen:
        chosen[-1] = adequate[0]  # Its doubt may be settled with a call to the maker.
    listed, results = {position for _, position in chosen}, []
    for _, position in chosen:
        passed_over = [at for _, at in adequate if at < position and at not in listed]
        below = passed_over[0] if passed_over else position - 1
        smaller = models[below] if below >= 0 and below not in listed else None
        results.append(_adequate(sizer, models[position], smaller))
    return results


def _ranked(sizer: Sizer, by_series: dict[str, list[Result]]) -> tuple[Result, ...]:
    catalog, application = sizer.products.catalog, sizer.application
    results = [result for found in by_series.values() for result in found]
    doubts = {r.model: {f.rule for f in r.findings if f.severity == "review"} for r in results}
    # A doubt that every answer has, such as the heat, tells none from another.
    shared = set.intersection(*doubts.values()) if doubts else set()

    def rank(result: Result) -> tuple[bool, bool, bool, bool, bool, float, int]:
        assert result.model and result.sizing
        facts = sizer.facts({"model": result.model})
        is_loaded = bool(facts["external_load_n"] or facts["external_moment_nm"])
        fit = {check.status for check in result.sizing.checks if check.group == "fit"}
        return (
            is_loaded and not facts["main_bearing"],
            application.motor.has_ratings and not facts["has_stage_ratio"],
            bool(doubts[result.model] - shared),
            "review" in fit,
            "pass" not in fit,
            catalog.frames[result.model].rated_torque_nm,
            len(doubts[result.model]),
        )

    # The ranking shares out the places; each series fills its own in its own order.
    queues = {name: iter(found) for name, found in by_series.items()}
    return tuple(next(queues[str(result.series)]) for result in sorted(results, key=rank))


def _adequate(sizer: Sizer, model: str, smaller: str | None) -> Result:
    shortlist = sizer.shortlist(model, sizer.products.index(model).all)
    config = _settled(sizer, shortlist)
    result = sizer.check_config(config)
    notes = other_choices(sizer, config, shortlist) + higher_ratio(sizer, config, shortlist)
    if smaller:
        notes += smaller_frame(sizer, smaller)
    return result.model_copy(update={"findings": (*result.findings, *notes)})


def _settled(sizer: Sizer, shortlist: Shortlist) -> Config:
    """The fields that have one fitting value, or whose every check could be made."""
    model = shortlist.best["model"]
    index, mask = sizer.products.index(model), shortlist.fitting
    _, checked = sizer.outcomes(shortlist.best)
    unmade = {
        rule.field
        for rule, outcome in checked.items()
        if not rule.optional and (outcome == "lacks_input" or rule.severity == "info")
    }
    verified = {rule.field for rule in checked if not rule.optional} - unmade
    config = {"model": model}
    for field in index.fields:
        if field in verified or len(index.values(field, mask)) == 1:
            config[field] = shortlist.best[field]
            mask &= index.masks[field][config[field]]
    return config
