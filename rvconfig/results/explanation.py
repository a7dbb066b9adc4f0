"""What `show` returns."""

from rvconfig.results import Frozen, Result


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
