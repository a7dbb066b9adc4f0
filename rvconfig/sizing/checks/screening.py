"""Which of a model's codes suit an application."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from rvconfig.catalog.tables import Config
from rvconfig.codes.products.index import CodeGroup, CodeSet
from rvconfig.engine.checks import LimitCheck
from rvconfig.engine.facts import Facts
from rvconfig.sizing.checks.fact_sheets import FactSheets
from rvconfig.sizing.checks.reserve import is_marginal
from rvconfig.sizing.checks.stages import CheckOutcome, Outcome, SizingChecks, Stage, Trial
from rvconfig.sizing.checks.vocabulary import GEAR_FIELDS
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.input.labels import title_in_sentence

_NEAR_THE_HIGHEST = 0.7
"""A lower ratio can spare the user a limit on the motor's torque, but at 70 % of the ratio the
motor feels twice the load's inertia. Where that cannot be checked, we go no lower."""


class Shortlist(NamedTuple):
    """How the codes of one model fare."""

    passing: CodeSet
    """No limit is exceeded."""
    startable: CodeSet
    """Those of them at whose ratio the motor can start the load."""
    fitting: CodeSet
    """Those of them, or else of the passing, that leave the fewest doubts."""
    best: Config
    """The most favorable code; when none passes, the one that fails least."""


def miss(check: LimitCheck, facts: Facts) -> float:
    """How far apart a failed check's value and limit are, from 0 to 1."""
    pair = [facts.get(name) for name in check.measure.facts] if check.measure else []
    sizes = [abs(value) for value in pair if isinstance(value, int | float)]
    return 1 - min(sizes) / max(sizes) if len(sizes) == 2 and any(sizes) else 1


def _needs_review(check: LimitCheck, outcome: Outcome) -> bool:
    return outcome == "lacks_limit" or check.severity == "review"


class Screening:
    """One application held against the catalogs. Remembers what it has worked out."""

    def __init__(self, checks: SizingChecks, application: Application) -> None:
        self.products, self.checks, self.application = checks.products, checks, application
        self.stages = checks.stages if application.load else checks.stages_without_load
        if application.motion.speed_rpm and not application.load:
            self.stages = checks.stages_with_a_speed_only
        self.sheets = FactSheets(checks, application)
        self._trials: dict[tuple[str, Stage], dict[int, Trial]] = {}
        self._last: tuple[Facts, dict[LimitCheck, Outcome]] | None = None
        self._parts_first = sorted(self.stages, key=lambda stage: "ratio" in stage.fields)
        self._gear_stages = [stage for stage in self.stages if stage.fields == GEAR_FIELDS]
        self._screened: dict[tuple[str, CodeSet], tuple[CodeSet, CodeSet]] = {}
        self._doubted: dict[tuple[str, CodeSet], list[LimitCheck]] = {}
        self._shortlists: dict[tuple[str, CodeSet], Shortlist] = {}

    def facts(self, config: Config) -> Facts:
        return self.sheets.of(config)

    def bounded(self, facts: Facts) -> Facts:
        """Where the catalog lost a limit, use the next larger frame's: a load above it fails."""
        return self.checks.bounds(str(facts["model"])).with_ceilings(facts)

    def is_marginal(self, config: Config) -> bool:
        return self._is_marginal(self.facts(config))

    def _is_marginal(self, facts: Facts) -> bool:
        tightest = self.checks.frame_limits.tightest(facts)
        return tightest is not None and is_marginal(tightest.share)

    def outcomes(self, config: Config) -> tuple[Facts, dict[LimitCheck, Outcome]]:
        """A whole code's facts, and the checks that apply in the order of the rule files."""
        code = self.products.catalog.code(config)
        if not (self._last and self._last[0]["code"] == code):
            found: dict[LimitCheck, Outcome] = {}
            bounded = self.bounded(facts := self.facts(config))
            for stage in self.stages:
                found.update(stage.coverage(facts) + stage.doubts(facts) + stage.failures(bounded))
            self._last = facts, {check: found[check] for check in self.checks.all if check in found}
        return self._last

    def trials(self, model: str, stage: Stage, wanted: CodeSet) -> list[Trial]:
        """One for each combination of the stage's fields among the `wanted` codes."""
        if (made := self._trials.get((model, stage))) is None:
            made = self._trials[model, stage] = self._known_trials(model, stage)
        found = []
        for number, group in enumerate(self.products.index(model).groups(stage.fields)):
            if group.codes & wanted:
                if number not in made:
                    made[number] = self._trial(model, stage, group)
                found.append(made[number])
        return found

    def _known_trials(self, model: str, stage: Stage) -> dict[int, Trial]:
        if not stage.part_facts:
            return {}
        given = self.sheets.of_model(model)
        return self.checks.part_trials(stage, *map(given.__getitem__, stage.part_facts))

    def _trial(self, model: str, stage: Stage, group: CodeGroup) -> Trial:
        facts = self.sheets.of({"model": model, **group.values}, stage.fields)
        if stage.part_facts:  # The trial is shared, so it keeps nothing else of this application.
            facts = {name: facts[name] for name in stage.part_facts}
        return Trial(group.codes, facts)

    def _doubts(self, stage: Stage, trial: Trial) -> list[CheckOutcome]:
        if trial.doubts is None:
            trial.doubts = [found for found in stage.doubts(trial.facts) if _needs_review(*found)]
        return trial.doubts

    def doubts(self, config: Config) -> list[LimitCheck]:
        """The checks that send a listed code to review."""
        model = config["model"]
        code = self.products.index(model).matching(config)
        if (model, code) not in self._doubted:
            trials = ((stage, self.trials(model, stage, code)[0]) for stage in self.stages)
            found = [check for stage, trial in trials for check, _ in self._doubts(stage, trial)]
            self._doubted[model, code] = found
        return self._doubted[model, code]

    def frame_doubts(self, config: Config) -> list[str]:
        """The titles of those doubts that call for another frame.

        The gear is sized for the load, so a doubt about the motor calls for another motor.
        """
        index, reach = self.products.index(config["model"]), self.checks.reach
        titles = [
            title_in_sentence(check.title)
            for check in self.doubts(config)
            if not (check.minor or check.group == "motor" or reach[check].is_lasting)
        ]
        return titles if index.matching(config) & index.valid else [*titles, "its code"]

    def best_of(self, model: str) -> Config | None:
        """The most favorable code of a model, if any is offered."""
        codes = self.products.index(model).all
        return self.shortlist(model, codes).best if self.startable(model, codes) else None

    def _passing(self, model: str, wanted: CodeSet) -> CodeSet:
        if wanted and self._is_too_small(model, wanted):
            return 0
        bounds = self.checks.bounds(model)
        for stage in self.stages:
            if not wanted:
                break
            for trial in self.trials(model, stage, wanted) if stage.can_fail else ():
                if trial.fails is None:
                    trial.fails = stage.failures.any(bounds.with_ceilings(trial.facts))
                if trial.fails:
                    wanted &= ~trial.codes
        return wanted

    def _is_too_small(self, model: str, wanted: CodeSet) -> bool:
        """Most frames fail on a limit that all their codes share, and one code shows that."""
        one_code, alike = wanted & -wanted, self.checks.alike_for_all_codes(model)
        for stage in self._gear_stages:
            (trial,) = self.trials(model, stage, one_code)
            failed = stage.failures(self.bounded(trial.facts))
            trial.fails = bool(failed)
            if any(check in alike for check, _ in failed):
                return True
        return False

    def _startable(self, model: str, wanted: CodeSet) -> CodeSet:
        for stage in self.stages:
            for trial in self.trials(model, stage, wanted) if wanted and stage.can_bar else ():
                doubts = self._doubts(stage, trial)
                if any(not check.offered and outcome == "exceeded" for check, outcome in doubts):
                    wanted &= ~trial.codes
        return wanted

    def startable(self, model: str, wanted: CodeSet) -> CodeSet:
        return self._screen(model, wanted)[1]

    def _screen(self, model: str, wanted: CodeSet) -> tuple[CodeSet, CodeSet]:
        """The passing codes, and the startable ones among them."""
        if (model, wanted) not in self._screened:
            passing = self._passing(model, wanted)
            self._screened[model, wanted] = passing, self._startable(model, passing)
        return self._screened[model, wanted]

    def shortlist(self, model: str, wanted: CodeSet) -> Shortlist:
        """`wanted` must hold at least one code."""
        if (model, wanted) not in self._shortlists:
            self._shortlists[model, wanted] = self._shortlist(model, wanted)
        return self._shortlists[model, wanted]

    def narrow(self, shortlist: Shortlist, config: Config) -> None:
        """Store the shortlist of a part of its best code, so that it is not screened again."""
        model = config["model"]
        wanted = self.products.index(model).matching(config)
        passing, startable, fitting = (codes & wanted for codes in shortlist[:3])
        self._screened[model, wanted] = passing, startable
        self._shortlists[model, wanted] = Shortlist(passing, startable, fitting, shortlist.best)

    def _shortlist(self, model: str, wanted: CodeSet) -> Shortlist:
        index = self.products.index(model)
        passing, startable = self._screen(model, wanted)
        if not passing:
            nearest = self._least_failing(model, wanted)
            nearest = self._highest_ratio(model, nearest & index.valid or nearest)
            return Shortlist(0, 0, 0, next(index.members(nearest)))
        fitting = startable or passing
        # The parts come first: they decide whether the motor can be mounted at all.
        for stage in self._parts_first:
            fitting = self._fewest_doubts(model, fitting, stage, minor=False)
        sound = fitting & index.valid or fitting
        best = self._most_favorable(model, sound)
        # A derated ratio or the weaker output type may be marginal where the frame is not.
        if self.is_marginal(best) and (with_reserve := self._with_reserve(model, sound)):
            best = self._most_favorable(model, with_reserve)
        return Shortlist(passing, startable, fitting, best)

    def _with_reserve(self, model: str, wanted: CodeSet) -> CodeSet:
        for stage in self._gear_stages:
            for trial in self.trials(model, stage, wanted):
                if self._is_marginal(trial.facts):
                    wanted &= ~trial.codes
        return wanted

    def _most_favorable(self, model: str, wanted: CodeSet) -> Config:
        wanted = self._suiting_the_motor(model, wanted)
        for stage in self.stages:
            wanted = self._fewest_doubts(model, wanted, stage, minor=True)
        return next(self.products.index(model).members(self._highest_ratio(model, wanted)))

    def _suiting_the_motor(self, model: str, wanted: CodeSet) -> CodeSet:
        """The highest ratio is easiest on the motor. Lower ones stay in the running only where we
        know that the motor copes, and so can tell whether they spare a limit on its torque."""
        highest = next(self.products.index(model).members(self._highest_ratio(model, wanted)))
        if any(check.group == "motor" and not check.minor for check in self.doubts(highest)):
            return self._highest_ratio(model, wanted)
        facts = self.facts(highest)
        if not facts["motor_peak_torque_nm"]:  # Then any ratio may need a torque limit.
            return self._highest_ratio(model, wanted)
        is_little_known = not facts["motor_rated_torque_nm"] and facts["inertia_ratio"] is None
        if facts["motor_speed_rpm"] and facts["has_load"] and is_little_known:
            return self._highest_ratio(model, wanted, _NEAR_THE_HIGHEST)
        return wanted

    def _highest_ratio(self, model: str, wanted: CodeSet, share: float = 1) -> CodeSet:
        """The codes with at least `share` of the highest ratio, which asks least of the motor."""
        index = self.products.index(model)
        if "ratio" not in index.fields:
            return wanted
        ratios = index.values("ratio", wanted)
        least = share * max(map(float, ratios))
        return wanted & sum(index.masks["ratio"][r] for r in ratios if float(r) >= least)

    def _least(
        self, model: str, wanted: CodeSet, stage: Stage, rate: Callable[[Trial], float]
    ) -> CodeSet:
        for group in self.products.index(model).groups(stage.fields):
            if shared := wanted & group.codes:
                if shared == wanted:
                    return wanted  # There is nothing to choose between.
                break
        by_rate: dict[float, CodeSet] = defaultdict(int)
        for trial in self.trials(model, stage, wanted):
            by_rate[rate(trial)] |= trial.codes
        return wanted & by_rate[min(by_rate)]

    def _least_failing(self, model: str, wanted: CodeSet) -> CodeSet:
        for stage in self.stages:

            def shortfall(trial: Trial, stage: Stage = stage) -> float:
                """Fewer failures count before nearer misses."""
                failed = stage.failures(facts := self.bounded(trial.facts))
                return sum(100 + miss(check, facts) for check, _ in failed)

            if stage.can_fail:
                wanted = self._least(model, wanted, stage, shortfall)
        return wanted

    def _fewest_doubts(self, model: str, wanted: CodeSet, stage: Stage, minor: bool) -> CodeSet:
        if minor and not stage.has_minor:
            return wanted

        def count(trial: Trial) -> float:
            doubts = self._doubts(stage, trial)
            return sum(check.minor == minor for check, _ in doubts) if doubts else 0

        return self._least(model, wanted, stage, count)
