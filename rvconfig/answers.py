"""The frozen models that select, configure and show return."""

from rvconfig.results import Frozen, Result


class Selection(Frozen):
    """Adequate models, best first; when there are none, those that come closest."""

    results: tuple[Result, ...]
    closest: tuple[Result, ...]


class Choice(Frozen):
    """A value of a field. One that is not `available` has a `reason`."""

    value: str
    meaning: str
    available: bool = True
    reason: str = ""


class FieldChoices(Frozen):
    field: str
    label: str
    value: str | None
    choices: tuple[Choice, ...]


class Configuration(Frozen):
    """A step of configuring: what is chosen, what had to go, and what can be chosen next."""

    chosen: dict[str, str]
    cleared: tuple[str, ...]
    fields: tuple[FieldChoices, ...]
    result: Result | None


class FieldMeaning(Frozen):
    field: str
    label: str
    value: str
    meaning: str
    source: str


class Rating(Frozen):
    """A catalog figure. `mark` is "derived" or "corrected" when it is not as printed."""

    name: str
    label: str
    value: float
    unit: str
    mark: str
    source: str


class Explanation(Frozen):
    """What a code means."""

    result: Result
    description: str
    fields: tuple[FieldMeaning, ...]
    ratings: tuple[Rating, ...]
    notes: tuple[str, ...]
