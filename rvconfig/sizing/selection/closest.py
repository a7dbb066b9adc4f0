"""What `select` shows when no model fits."""

from rvconfig.base.wording import figure
from rvconfig.results import Result
from rvconfig.results.selection import Selection
from rvconfig.sizing.checks.screening import miss
from rvconfig.sizing.selection.notes import faults
from rvconfig.sizing.selection.sizer import Sizer

_MOST_CLOSEST = 3
_WEAK_MOTOR = (
    "This motor cannot start the load through any gear that can carry it. With a stronger motor, "
    "these are of the right size."
)


def none_fits(sizer: Sizer, models: list[str]) -> Selection:
    """`models` has those of each series together, the smallest first."""
    if carrying := [model for model in models if sizer.without_reserve.best_of(model)]:
        return _short_of_reserve(sizer, carrying)
    lists = {model: sizer.shortlist(model, sizer.products.index(model).all) for model in models}
    found = {model: faults(sizer, shortlist.best) for model, shortlist in lists.items()}
    adequate = [model for model in models if lists[model].passing]
    is_weak = bool(adequate) and all(c.group == "motor" for m in adequate for c in found[m])

    def shortfall(model: str) -> float:
        facts = sizer.bounded(sizer.facts(lists[model].best))
        return sum(miss(check, facts) for check in found[model])

    if not is_weak:
        nearest = sorted(models, key=shortfall)[:_MOST_CLOSEST]
        return Selection(
            results=(), closest=tuple(sizer.check_config({"model": m}) for m in nearest)
        )
    closest = tuple(_motor_first(sizer, model) for model in _of_the_right_size(sizer, adequate))
    return Selection(results=(), closest=closest, note=_WEAK_MOTOR)


def _of_the_right_size(sizer: Sizer, adequate: list[str]) -> list[str]:
    """Each series' smallest comes first, and those on which the motor itself was checked."""
    frames = sizer.products.catalog.frames
    smallest = {frames[model].series: model for model in reversed(adequate)}.values()

    def rank(model: str) -> tuple[bool, bool, bool, float]:
        facts = sizer.facts({"model": model})
        is_loaded = bool(facts["external_load_n"] or facts["external_moment_nm"])
        return (
            not facts["has_stage_ratio"],
            is_loaded and not facts["main_bearing"],
            model not in smallest,
            frames[model].rated_torque_nm,
        )

    return sorted(adequate, key=rank)[:_MOST_CLOSEST]


def _motor_first(sizer: Sizer, model: str) -> Result:
    result = sizer.check_config({"model": model})
    barring = {check.id for check in sizer.checks.all if not check.offered}
    findings = sorted(result.findings, key=lambda finding: finding.rule not in barring)
    return result.model_copy(update={"findings": tuple(findings)})


def _short_of_reserve(sizer: Sizer, carrying: list[str]) -> Selection:
    def rank(model: str) -> tuple[int, float]:
        plain = sizer.without_reserve
        best = plain.shortlist(model, sizer.products.index(model).all).best
        tightest = sizer.checks.frame_limits.tightest(plain.facts(best))
        return len(plain.frame_doubts(best)), -tightest.share if tightest else 0

    nearest = sorted(carrying, key=rank)[:_MOST_CLOSEST]
    return Selection(
        results=(),
        closest=tuple(sizer.check_config({"model": model}) for model in nearest),
        note="No gear of the right size keeps a reserve of "
        f"{figure(sizer.application.limits.reserve_pct or 0)} %. These come closest.",
    )
