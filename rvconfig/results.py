"""The frozen models that the API returns. Their fields are the JSON fields."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Verdict = Literal["valid", "review", "incomplete", "invalid"]
Severity = Literal["info", "review", "incomplete", "invalid"]
Status = Literal["pass", "review", "fail", "not_checked"]

VERDICTS: tuple[Verdict, ...] = ("valid", "review", "incomplete", "invalid")
GRAVITY: dict[Severity, int] = {"info": 0, "review": 1, "incomplete": 2, "invalid": 3}


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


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


class Check(Frozen):
    """One sizing check. `margin` is the share of the limit still free, negative past it."""

    rule: str
    title: str
    value: float | str | None
    limit: float | str | None
    unit: str
    status: Status
    margin: float | None
    note: str
    source: str


class Phase(Frozen):
    """One stretch of the duty cycle, at the output shaft."""

    name: str
    time_s: float
    torque_nm: float
    start_speed_rpm: float
    end_speed_rpm: float


class Sizing(Frozen):
    """The figures of an application on the code `sized_as`. None means not calculated."""

    sized_as: str
    mean_torque_nm: float
    mean_speed_rpm: float
    life_h: float | None
    life_years: float | None
    required_rated_torque_nm: float | None
    allowed_emergency_stops: float | None
    moment_nm: float | None
    thrust_n: float | None
    radial_n: float | None
    tilt_arcmin: float | None
    torsion_arcmin: float | None
    inertia_kgm2: float | None
    motor_shock_torque_nm: float | None
    motor_stall_torque_nm: float | None
    motor_torque_limit_nm: float | None
    cycle_time_s: float
    phases: tuple[Phase, ...]
    checks: tuple[Check, ...]
    governing: Check | None

    def figures(self) -> list[tuple[str, float, str]]:
        """Label, value and unit of each figure that was calculated."""
        figures = (
            ("Load inertia", self.inertia_kgm2, "kg·m²"),
            ("Mean torque", self.mean_torque_nm, "Nm"),
            ("Mean speed", self.mean_speed_rpm, "rpm"),
            ("Rated torque needed", self.required_rated_torque_nm, "Nm"),
            ("Life in motion", self.life_h, "h"),
            ("Life in service", self.life_years, "years"),
            ("Allowed emergency stops", self.allowed_emergency_stops, "stops"),
            ("Moment", self.moment_nm, "Nm"),
            ("Tilt", self.tilt_arcmin, "arcmin"),
            ("Torsion at peak torque", self.torsion_arcmin, "arcmin"),
            ("Highest safe motor torque", self.motor_torque_limit_nm, "Nm"),
        )
        return [(label, value, unit) for label, value, unit in figures if value is not None]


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
        return " ".join(found.message for found in self.findings if found.severity != "info")

    @property
    def part_number(self) -> str | None:
        """The body number to order, where the catalog prints one."""
        return next((part.part_number for part in self.parts if not part.included), None)


class LineResult(Result):
    """The answer for one line of a file. `row` is numbered as a spreadsheet numbers it."""

    row: int
    quantity: int | None


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    return VERDICTS[max((GRAVITY[finding.severity] for finding in findings), default=0)]
