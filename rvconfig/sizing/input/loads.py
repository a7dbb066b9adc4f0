"""The kinds of [load] in an application."""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from rvconfig.saved.keyed_tables import Amount, Count, KeyedTable, Positive, Signed, Text
from rvconfig.sizing import formulas
from rvconfig.sizing.input.bodies import Body, block_inertia

Flag = Annotated[bool, Field(strict=True)]


class Balance(NamedTuple):
    """The distances are those of the center of gravity from the axis."""

    mass_kg: float
    described_mm: float
    """With the single parts all on one side, and equal ones evenly spaced."""
    least_mm: float
    """With all else set against the part that is farthest out of balance."""
    given_mm: float | None

    @property
    def offset_mm(self) -> float:
        return self.described_mm if self.given_mm is None else max(self.given_mm, self.least_mm)

    @property
    def added_inertia_kgm2(self) -> float:
        """Parallel axis: an offset beyond the parts' own moves all of them out."""
        return self.mass_kg * max(self.offset_mm**2 - self.described_mm**2, 0) / 1e6


class LoadPart(NamedTuple):
    pieces: int
    total_kg: float
    offset_mm: float


def balance_of(parts: Sequence[LoadPart], given_mm: float | None) -> Balance:
    mass = sum(part.total_kg for part in parts)
    if not mass:
        return Balance(0, 0, 0, given_mm)
    singles = [part.total_kg * part.offset_mm for part in parts if part.pieces == 1]
    levers = sum(part.total_kg * part.offset_mm for part in parts)
    least = max(2 * max(singles, default=0) - levers, 0)
    return Balance(mass, sum(singles) / mass, least / mass, given_mm)


class KnownTorques(KeyedTable):
    kind: Literal["torques"]
    start_torque_nm: Signed
    constant_torque_nm: Signed
    stop_torque_nm: Signed
    mass_kg: Positive | None = None
    """With the two distances of its center of gravity, it loads the main bearing."""
    offset_mm: Amount | None = None
    distance_mm: Amount | None = None
    inertia_kgm2: Positive | None = None
    holding_torque_nm: Amount | None = None


class CyclePhase(KeyedTable):
    """`speed_rpm` is the mean speed in the phase; its sign is the direction."""

    name: Text = ""
    time_s: Positive
    torque_nm: Signed
    speed_rpm: Signed


class DutyCycle(KeyedTable):
    kind: Literal["duty_cycle"]
    phases: Annotated[tuple[CyclePhase, ...], Field(min_length=1, max_length=10_000)]
    mass_kg: Positive | None = None
    offset_mm: Amount | None = None
    distance_mm: Amount | None = None
    inertia_kgm2: Positive | None = None
    holding_torque_nm: Amount | None = None


class Turntable(KeyedTable):
    kind: Literal["turntable"]
    disk_mass_kg: Positive
    disk_diameter_mm: Positive
    work_mass_kg: Amount = 0
    work_count: Count = 0
    work_a_mm: Amount = 0
    work_b_mm: Amount = 0
    work_pcd_mm: Amount | None = None
    bearing_diameter_mm: Positive | None = None
    friction_factor: Positive = formulas.BEARING_FRICTION
    offset_mm: Amount | None = None
    """From the axis to the center of gravity of table and workpieces together."""
    weight_on_gear: Flag = True

    @model_validator(mode="after")
    def _work_is_placed(self) -> Self:
        given = self.model_fields_set
        if self.work_mass_kg and (self.work_pcd_mm is None or "work_count" not in given):
            raise ValueError("work_mass_kg needs work_count and work_pcd_mm")
        if self.work_count and "work_mass_kg" not in given:
            raise ValueError("work_count needs work_mass_kg")
        return self

    @property
    def mass_kg(self) -> float:
        return self.disk_mass_kg + self.work_count * self.work_mass_kg

    def balance(self) -> Balance:
        count, radius = self.work_count, (self.work_pcd_mm or 0) / 2
        parts = (
            LoadPart(1, self.disk_mass_kg, 0),
            LoadPart(count, count * self.work_mass_kg, radius),
        )
        return balance_of(parts, self.offset_mm)

    def inertia(self) -> float:
        disk = self.disk_mass_kg * (self.disk_diameter_mm / 2000) ** 2 / 2
        radius = (self.work_pcd_mm or 0) / 2
        work = block_inertia(self.work_mass_kg, self.work_a_mm, self.work_b_mm, radius)
        return disk + self.work_count * work + self.balance().added_inertia_kgm2


class OffsetMass(KeyedTable):
    """A block on a horizontal shaft, `offset_mm` from the axis."""

    kind: Literal["offset_mass"]
    mass_kg: Positive
    a_mm: Amount
    b_mm: Amount
    offset_mm: Amount
    distance_mm: Amount | None = None
    """From the output mounting face to the center of gravity."""
    weight_on_gear: Flag = True

    def inertia(self) -> float:
        return block_inertia(self.mass_kg, self.a_mm, self.b_mm, self.offset_mm)


class Bodies(KeyedTable):
    kind: Literal["bodies"]
    bodies: Annotated[tuple[Body, ...], Field(min_length=1, max_length=1_000)]
    constant_torque_nm: Amount = 0
    """Friction and process torque."""
    offset_mm: Amount | None = None
    """From the axis to the center of gravity of all that turns."""
    distance_mm: Amount | None = None
    """From the output mounting face, for the bodies that give none of their own."""
    weight_on_gear: Flag = True

    def balance(self) -> Balance:
        parts = [
            LoadPart(body.count, body.turning_mass_kg(), getattr(body, "offset_mm", 0))
            for body in self.bodies
        ]
        return balance_of(parts, self.offset_mm)

    def inertia(self) -> float:
        return sum(body.inertia() for body in self.bodies) + self.balance().added_inertia_kgm2

    def unbalance_torque(self) -> float:
        """What gravity adds on a horizontal shaft."""
        balance = self.balance()
        return formulas.gravity_torque(balance.mass_kg, balance.offset_mm)


def offset_inertia(load: KnownTorques | DutyCycle) -> float:
    """That of the mass as a point at its center of gravity. No body has less."""
    return block_inertia(load.mass_kg or 0, 0, 0, load.offset_mm or 0)


Load = Annotated[
    KnownTorques | DutyCycle | Turntable | OffsetMass | Bodies, Field(discriminator="kind")
]
