"""The result for one code: its verdict, findings and parts."""

from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from rvconfig.results.frozen import Frozen
from rvconfig.results.sizing import Sizing

Verdict = Literal["valid", "review", "incomplete", "invalid"]
Severity = Literal["info", "review", "incomplete", "invalid"]

VERDICTS: tuple[Verdict, ...] = ("valid", "review", "incomplete", "invalid")
GRAVITY: dict[Severity, int] = {"info": 0, "review": 1, "incomplete": 2, "invalid": 3}


class Finding(Frozen):
    """One thing to know about a code. `span` is the [start, end) of its place in the input."""

    rule: str
    severity: Severity
    field: str | None = None
    message: str
    allowed: tuple[str, ...] = ()
    source: str = ""
    span: tuple[int, int] | None = None


class Part(Frozen):
    """A printed part number. An `included` part comes with the gear: do not order it again."""

    role: str
    part_number: str
    included: bool
    note: str = ""


def _absent(value: object) -> bool:
    return value is None


class Result(Frozen):
    """The answer for one code. Only `verdict` says whether `code` can be ordered."""

    input: str
    code: str | None = None
    series: str | None = None
    model: str | None = None
    verdict: Verdict
    findings: tuple[Finding, ...] = ()
    suggestions: tuple[str, ...] = ()
    parts: tuple[Part, ...] = ()
    sizing: Sizing | None = Field(default=None, exclude_if=_absent)

    @property
    def orderable(self) -> bool:
        return self.verdict in ("valid", "review")

    @property
    def reason(self) -> str:
        """The messages behind the verdict, in one line."""
        return " ".join(dict.fromkeys(f.message for f in self.findings if f.severity != "info"))

    @property
    def part_number(self) -> str | None:
        """The body number to order, where the catalog prints one."""
        return next((part.part_number for part in self.parts if not part.included), None)


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    gravest = 0
    for finding in findings:  # Most codes have none, and a loop is the quickest way past that.
        gravest = max(gravest, GRAVITY[finding.severity])
    return VERDICTS[gravest]
