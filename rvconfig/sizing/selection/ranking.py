"""Rank the frames that each series offers, and say why a heavier gear is ahead of a lighter."""

import heapq
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rvconfig.base.wording import all_of, figure
from rvconfig.catalog.rows import Frame
from rvconfig.engine.checks import LimitCheck
from rvconfig.results import Finding, Result
from rvconfig.results.selection import Selection
from rvconfig.sizing.checks.vocabulary import RULES_OF_THUMB
from rvconfig.sizing.input.labels import title_in_sentence
from rvconfig.sizing.selection.closest import none_fits
from rvconfig.sizing.selection.frames import answer_for, answers_of_series
from rvconfig.sizing.selection.notes import frame_for_the_motor, frame_with_reserve, with_notes
from rvconfig.sizing.selection.sizer import Sizer

_LIKE_RATING = 2
_LIKE_MASS = 3
"""Our figures: past this many times the lightest answer's rating, or mass, a gear is oversized."""


class _Drawbacks(NamedTuple):
    """What counts against an answer, the gravest first. An open field is none of them."""

    no_bearing: bool
    marginal: bool
    unchecked_motor: bool
    reviews: int
    oversized: bool
    unchecked_fit: bool
    own_stage: bool
    lesser_reviews: int


_IN_WORDS = {
    "no_bearing": "with no main bearing",
    "marginal": "marginal",
    "unchecked_motor": "with the motor unchecked behind a stage of your own",
    "reviews": "with a review of {titles}",
    "oversized": "rated for far more than the load needs",
    "unchecked_fit": "with the motor's fit unchecked",
    "own_stage": "needing a belt or gear stage of your own",
    "lesser_reviews": "with a review of {titles}",
}


class _Answer(NamedTuple):
    result: Result
    drawbacks: _Drawbacks
    doubts: dict[str, list[str]]
    """The titles behind each count of reviews."""
    rated_nm: float
    mass_kg: float | None


def select_models(sizer: Sizer, series: Sequence[str], hollow: bool, per_series: int) -> Selection:
    products, catalog = sizer.products, sizer.products.catalog
    models = {
        name: [
            model
            for model in catalog.models_of(name)
            if (catalog.frames[model].hollow or not hollow) and products.index(model).all
        ]
        for name in series
    }
    found = {name: answers_of_series(sizer, models[name], per_series) for name in models}
    if not any(found.values()):
        return none_fits(sizer, [model for frames in models.values() for model in frames])
    answers = {name: [_answer(sizer, result) for result in found[name]] for name in found}
    ranked = _ranked(answers.values())
    # Where a series' answer is marginal, its next frame may beat the gear in first place.
    for name, own in answers.items():
        roomier = frame_with_reserve(own[0].result) if own else None
        if roomier and _may_overtake(catalog.frames[roomier], own[0].drawbacks, ranked[0]):
            result = answer_for(sizer, roomier, own[0].result.model, models[name])
            rest = [answer for answer in own if answer.result.model != roomier]
            changed = answers | {name: [_answer(sizer, result), *rest][:per_series]}
            if (other := _ranked(changed.values()))[0].result is result:
                ranked = other
    first, *others = (_explained(answer, ranked[at + 1 :]) for at, answer in enumerate(ranked))
    first = with_notes(first, frame_for_the_motor(sizer, first, models[str(first.series)]))
    return Selection(results=(first, *others), closest=())


def _may_overtake(frame: Frame, of_its_series: _Drawbacks, first: _Answer) -> bool:
    """Whether the frame is smaller than the first answer, and its series has no graver lack."""
    lasting = (of_its_series.no_bearing, False, of_its_series.unchecked_motor)
    return lasting <= first.drawbacks[:3] and (
        frame.rated_torque_nm < first.rated_nm or _is_far_lighter(frame.mass_kg, first.mass_kg)
    )


def _answer(sizer: Sizer, result: Result) -> _Answer:
    assert result.model and result.sizing
    application, sizing = sizer.application, result.sizing
    facts = sizer.facts({"model": result.model})
    doubts: dict[str, list[str]] = {"reviews": [], "lesser_reviews": []}
    for rule in dict.fromkeys(f.rule for f in result.findings if f.severity == "review"):
        check = sizer.checks.by_id.get(rule)
        if not (check and _is_rule_of_thumb(check)):
            is_lesser = check is not None and (check.minor or check.group == "motor")
            doubts["lesser_reviews" if is_lesser else "reviews"].append(
                title_in_sentence(check.title) if check else "its code"
            )
    is_loaded = bool(facts["external_load_n"] or facts["external_moment_nm"])
    is_motor_at_stake = application.motor.has_ratings or not sizing.has_load
    has_its_pulley = facts["drive"] == "pulley" and application.pulley is not None
    drawbacks = _Drawbacks(
        no_bearing=is_loaded and not facts["main_bearing"],
        marginal=sizing.marginal,
        unchecked_motor=is_motor_at_stake and not facts["has_stage_ratio"],
        reviews=len(doubts["reviews"]),
        oversized=False,
        unchecked_fit=not any(c.group == "fit" and c.status == "pass" for c in sizing.checks),
        own_stage=not (facts["has_stage_ratio"] or has_its_pulley),
        lesser_reviews=len(doubts["lesser_reviews"]),
    )
    rated = sizer.products.catalog.frames[result.model].rated_torque_nm
    return _Answer(result, drawbacks, doubts, rated, sizing.mass_kg)


def _is_rule_of_thumb(check: LimitCheck) -> bool:
    return check.measure is not None and check.measure.other in RULES_OF_THUMB


def _ranked(by_series: Collection[list[_Answer]]) -> list[_Answer]:
    """Each series keeps its own order."""
    every = [answer for answers in by_series for answer in answers]
    graver = _Drawbacks._fields.index("oversized")

    def size(answer: _Answer) -> tuple[float, float]:
        """Where the catalog lost a mass, use the largest among the gears rated no higher."""
        smaller = (other.mass_kg or 0 for other in every if other.rated_nm <= answer.rated_nm)
        return answer.mass_kg or max(smaller), answer.rated_nm

    def with_size(answer: _Answer) -> _Answer:
        peers = (a for a in every if a.drawbacks[:graver] == answer.drawbacks[:graver])
        lightest = min(peers, key=size)
        oversized = answer.rated_nm > _LIKE_RATING * lightest.rated_nm
        oversized |= _is_far_lighter(lightest.mass_kg, answer.mass_kg)
        # With no load there is no right size.
        oversized &= bool(answer.result.sizing and answer.result.sizing.has_load)
        return answer._replace(drawbacks=answer.drawbacks._replace(oversized=oversized))

    def rank(answer: _Answer) -> tuple[_Drawbacks, float, float]:
        # Oversized gears are ranked by size alone, whatever their lesser drawbacks.
        drawbacks = answer.drawbacks
        if drawbacks.oversized:
            drawbacks = drawbacks._replace(unchecked_fit=False, own_stage=False, lesser_reviews=0)
        return drawbacks, *size(answer)

    return list(heapq.merge(*(map(with_size, answers) for answers in by_series), key=rank))


def _is_far_lighter(mass_kg: float | None, than_kg: float | None) -> bool:
    return bool(mass_kg and than_kg and _LIKE_MASS * mass_kg < than_kg)


def _explained(answer: _Answer, behind: list[_Answer]) -> Result:
    """With a note on why it is ahead of smaller gears of other series."""
    by_reason: dict[str, list[str]] = {}
    for other in behind:
        is_rival = other.result.series != answer.result.series
        if is_rival and _is_smaller(other, answer):
            mass = other.mass_kg
            size = f"{figure(mass)} kg" if mass else f"{figure(other.rated_nm)} Nm"
            gears = by_reason.setdefault(_reason(other, answer), [])
            gears.append(f"{other.result.model} ({size})")
    if not by_reason:
        return answer.result
    told = "; ".join(f"{all_of(gears)}, {reason}" for reason, gears in by_reason.items())
    own = f"At {figure(answer.mass_kg)} kg it" if answer.mass_kg else "It"
    message = f"{own} ranks ahead of smaller gears: {told}."
    note = Finding(rule="selection.ahead-of-smaller", severity="info", message=message)
    return with_notes(answer.result, [note])


def _is_smaller(answer: _Answer, than: _Answer) -> bool:
    if answer.mass_kg and than.mass_kg:
        return answer.mass_kg < than.mass_kg
    return answer.rated_nm < than.rated_nm and answer.drawbacks > than.drawbacks


def _reason(answer: _Answer, ahead: _Answer) -> str:
    """The gravest drawback of which it has more than the one ahead of it."""
    for name, own, other in zip(_Drawbacks._fields, answer.drawbacks, ahead.drawbacks, strict=True):
        if own > other:
            titles = [t for t in answer.doubts.get(name, ()) if t not in ahead.doubts[name]]
            return _IN_WORDS[name].format(titles=all_of(titles or answer.doubts.get(name, ())))
    return "held back by the order within a series"
