"""What a desk keeps and tells. The fields are the JSON fields, and docs/desk.md lists them."""

from typing import Any, Literal

from pydantic import Field

from rvconfig.results import Frozen
from rvconfig.results.lines import LineResult
from rvconfig.results.questions import Question
from rvconfig.results.summary import DocumentKind, Passage, Summary

State = Literal["ready", "waiting", "exported", "closed"]
Options = dict[str, Any]
"""Fields of ReadOptions."""


class Answers(Frozen):
    """All that a person has said about one order."""

    share: Options = Field(default_factory=dict)
    """What picks this order from a file that holds several."""
    beside: tuple[str, ...] = ()
    """The doubts on the rest of that file, which may be about this order too."""
    options: Options = Field(default_factory=dict)
    details: dict[str, str] = Field(default_factory=dict)
    seen: tuple[str, ...] = ()
    """The doubts and review lines that were approved. A new reading may bring others."""


class StoredReading(Frozen):
    """What was made of an original, so that listing and exporting need not open it again."""

    kind: DocumentKind = "unknown"
    customer: str = ""
    is_known: bool = False
    reference: str = ""
    sender: str = ""
    source: str = ""
    """A digest of the table that holds the lines, the same in whatever mail it travels."""
    order: dict[str, Any] | None = None
    """As a JSON order file. None, like `summary`, while the file as a whole is in question."""
    results: tuple[LineResult, ...] = ()
    summary: Summary | None = None
    questions: tuple[Question, ...] = ()
    unexplained: tuple[Passage, ...] = ()
    doubts: tuple[str, ...] = ()
    """What else keeps it from being proved."""
    error: str = ""
    """Why it cannot be read, or why an export left it behind."""
    options: Options = Field(default_factory=dict)
    """The answers, with what was recalled."""
    recalled: tuple[str, ...] = ()


class DeskEntry(Frozen):
    """An order as the queue shows it."""

    id: int
    file: str
    state: State
    kind: DocumentKind
    customer: str
    reference: str
    reasons: tuple[str, ...]
    """Why it waits."""
    version: int
    """Rises with every change. An edit that names an older one is refused."""
    received: str
    batch: int | None


class LineDifference(Frozen):
    """One code in two orders, with its quantities and dates. Empty where an order lacks it."""

    code: str
    before: str
    after: str

    def __str__(self) -> str:
        if self.before and self.after:
            return f"{self.code}: {self.after}, was {self.before}"
        return f"{self.code}: {self.after}, new" if self.after else f"{self.code}: left out"


class Repeat(Frozen):
    """Another order that this one repeats or changes."""

    id: int
    file: str
    state: State
    batch: int | None
    cause: str
    accepted: bool
    differences: tuple[LineDifference, ...] | None
    """None while one of the two has no lines."""


class DeskEvent(Frozen):
    at: str
    text: str


class DeskOrder(DeskEntry):
    """An order with its reading."""

    order: dict[str, Any] | None
    results: tuple[LineResult, ...]
    summary: Summary | None
    questions: tuple[Question, ...]
    unexplained: tuple[Passage, ...]
    options: Options
    """Those that it was read with: the answers, and what was recalled."""
    answers: Options
    """The options that a person gave."""
    details: dict[str, str]
    """Those that a person gave."""
    recalled: tuple[str, ...]
    repeats: tuple[Repeat, ...]
    history: tuple[DeskEvent, ...]


class Arrival(Frozen):
    """What became of one file. It has `entries` unless an `error` kept it out."""

    file: str
    is_new: bool = False
    entries: tuple[DeskEntry, ...] = ()
    error: str = ""


LessonKind = Literal[
    "customer", "name", "sender", "layout", "sheet", "unit", "text", "goods", "code"
]


class Lesson(Frozen):
    """One thing that is remembered of a customer."""

    id: int = 0
    customer: str
    kind: LessonKind
    text: str
    """In words."""
    learnt: str = ""
    order: int = 0
    """The one that it was learnt from."""
    key: str = Field("", exclude=True)
    """When it applies."""
    value: Options = Field(default_factory=dict, exclude=True)


class Approval(Frozen):
    """It has succeeded if the order is ready."""

    order: DeskOrder
    learnt: tuple[Lesson, ...] = ()
    not_learnt: tuple[str, ...] = ()
    others: tuple[DeskEntry, ...] = ()
    """The further orders that it changed: split off, replaced, or read with the new memory."""


class Batch(Frozen):
    number: int
    to: str
    made: str
    orders: tuple[int, ...]
    files: tuple[str, ...]
    """In the order in which to import them."""
    notes: tuple[str, ...]
    path: str
    """Where it was first written. Empty if it was only stored, to be downloaded."""
    interrupted: bool
    """Its files may not have been written. The next export to a path sees to that."""


class Dispatch(Frozen):
    """What an export did."""

    batch: Batch | None = None
    """None if nothing was ready."""
    paths: tuple[str, ...] = ()
    held: tuple[DeskEntry, ...] = ()
    """Orders that were ready, but that the ERP or today's tables would refuse. They now wait."""
    notes: tuple[str, ...] = ()
