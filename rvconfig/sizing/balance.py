"""Where the center of gravity of a table or of bodies lies, and what that does to the inertia."""

from collections.abc import Sequence
from typing import NamedTuple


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


class Part(NamedTuple):
    pieces: int
    total_kg: float
    offset_mm: float


def balance_of(parts: Sequence[Part], given_mm: float | None) -> Balance:
    mass = sum(part.total_kg for part in parts)
    if not mass:
        return Balance(0, 0, 0, given_mm)
    singles = [part.total_kg * part.offset_mm for part in parts if part.pieces == 1]
    levers = sum(part.total_kg * part.offset_mm for part in parts)
    least = max(2 * max(singles, default=0) - levers, 0)
    return Balance(mass, sum(singles) / mass, least / mass, given_mm)
