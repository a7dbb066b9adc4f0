"""What `configure` returns."""

from rvconfig.results import Frozen, Result
from rvconfig.results.sizing import KeyNote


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
    deciding: tuple[KeyNote, ...] = ()
    """The motor's missing dimensions that separate the choices."""
