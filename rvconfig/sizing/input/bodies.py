"""The bodies of the catalogs' inertia appendix. Each gives its inertia in kg·m²."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rvconfig.saved.keyed_tables import Amount, Count, KeyedTable, Positive
from rvconfig.sizing.formulas import gravity_torque

_MM2 = 1e-6


class _Body(KeyedTable):
    mass_kg: Positive
    count: Count = 1

    def own_inertia(self) -> float:
        raise NotImplementedError

    def inertia(self) -> float:
        return self.count * self.own_inertia()

    def holding_torque(self) -> float:
        return 0.0

    def turning_mass_kg(self) -> float:
        """What sits on the output shaft."""
        return 0.0

    def hanging_mass_kg(self) -> float:
        """What pulls across the shaft by a rope, whichever way the shaft points."""
        return 0.0

    def guided_mass_kg(self) -> float:
        """What rests on guides, so that its share on the gear cannot be told."""
        return 0.0


class _Turning(_Body):
    offset_mm: Amount = 0
    distance_mm: Amount | None = None

    def turning_mass_kg(self) -> float:
        return self.count * self.mass_kg

    def inertia(self) -> float:
        """Parallel axis: I = I0 + M·η²."""
        return self.count * (self.own_inertia() + self.mass_kg * self.offset_mm**2 * _MM2)


class Cylinder(_Turning):
    """Solid or hollow. Along its axis I = M(R1² + R2²)/2; across it M(R1² + R2² + a²/3)/4."""

    shape: Literal["cylinder"]
    diameter_mm: Positive
    inner_diameter_mm: Amount = 0
    axis: Literal["along", "across"] = "along"
    length_mm: Positive | None = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.inner_diameter_mm >= self.diameter_mm:
            raise ValueError("inner_diameter_mm must be less than diameter_mm")
        if self.axis == "across" and self.length_mm is None:
            raise ValueError('axis = "across" needs length_mm')
        return self

    def own_inertia(self) -> float:
        radii = (self.diameter_mm**2 + self.inner_diameter_mm**2) / 4 * _MM2
        if self.axis == "along":
            return self.mass_kg * radii / 2
        return self.mass_kg * (radii + (self.length_mm or 0) ** 2 * _MM2 / 3) / 4


class Block(_Turning):
    """I = M(a² + b²)/12, with a and b the sides across the axis."""

    shape: Literal["block"]
    a_mm: Amount
    b_mm: Amount

    def own_inertia(self) -> float:
        return block_inertia(self.mass_kg, self.a_mm, self.b_mm)


class Oval(_Turning):
    """Along its axis I = M(b² + c²)/16, with b and c the two diameters."""

    shape: Literal["oval"]
    b_mm: Positive
    c_mm: Positive

    def own_inertia(self) -> float:
        return self.mass_kg * (self.b_mm**2 + self.c_mm**2) * _MM2 / 16


class KnownInertia(_Turning):
    """Any body whose inertia about its own center of mass is known."""

    shape: Literal["known"]
    inertia_kgm2: Amount

    def own_inertia(self) -> float:
        return self.inertia_kgm2


class Conveyor(_Body):
    """I = ((M1 + M2)/2 + M3 + M4)·R²: the rollers together, the belt, and the goods."""

    shape: Literal["conveyor"]
    roller_diameter_mm: Positive
    rollers_mass_kg: Amount = 0
    belt_mass_kg: Amount = 0

    def guided_mass_kg(self) -> float:
        return self.count * (self.mass_kg + self.rollers_mass_kg + self.belt_mass_kg)

    def own_inertia(self) -> float:
        mass = self.rollers_mass_kg / 2 + self.belt_mass_kg + self.mass_kg
        return mass * (self.roller_diameter_mm / 2) ** 2 * _MM2


class LeadScrew(_Body):
    """I = M/4 · (P/π)²."""

    shape: Literal["lead_screw"]
    lead_mm: Positive

    def guided_mass_kg(self) -> float:
        return self.count * self.mass_kg

    def own_inertia(self) -> float:
        return self.mass_kg / 4 * (self.lead_mm / math.pi) ** 2 * _MM2


class Hoist(_Body):
    """I = M1·R² + M2·R²/2. The hanging mass also pulls on the drum all the time."""

    shape: Literal["hoist"]
    drum_diameter_mm: Positive
    drum_mass_kg: Amount = 0
    distance_mm: Amount | None = None

    def turning_mass_kg(self) -> float:
        return self.count * self.drum_mass_kg

    def hanging_mass_kg(self) -> float:
        return self.count * self.mass_kg

    def own_inertia(self) -> float:
        return (self.mass_kg + self.drum_mass_kg / 2) * (self.drum_diameter_mm / 2) ** 2 * _MM2

    def holding_torque(self) -> float:
        return self.count * gravity_torque(self.mass_kg, self.drum_diameter_mm / 2)


Body = Annotated[
    Cylinder | Block | Oval | KnownInertia | Conveyor | LeadScrew | Hoist,
    Field(discriminator="shape"),
]


def block_inertia(mass_kg: float, a_mm: float, b_mm: float, offset_mm: float = 0) -> float:
    """I = M(a² + b²)/12 + M·η².

    >>> round(block_inertia(490, 500, 500, 320), 1)
    70.6
    """
    return mass_kg * ((a_mm**2 + b_mm**2) / 12 + offset_mm**2) * _MM2
