"""Where the catalog lost a limit, those of the frames beside it bound it.

A load within the next smaller frame's limit passes, one past the next larger frame's fails, and
one in between needs review.
"""

from typing import NamedTuple

from rvconfig.catalog.rows import Frame
from rvconfig.catalog.tables import Catalog
from rvconfig.engine.facts import Facts

_LOADS_ON = {
    "start_stop_torque_nm": ("peak_torque_nm",),
    "momentary_torque_nm": ("emergency_torque_nm", "motor_shock_torque_nm"),
    "allowable_moment_nm": ("moment_nm",),
    "momentary_moment_nm": ("emergency_moment_nm",),
    "max_thrust_n": ("thrust_n",),
    "max_radial_n": ("radial_n",),
    "pulley_rated_moment_nm": ("pulley_running_moment_nm",),
    "pulley_allowable_moment_nm": ("pulley_start_moment_nm",),
}
"""The limits that grow with the frame, each with the facts that are held against it."""


class Bounds(NamedTuple):
    """By the name of each lost limit, the nearest frame of the same build that has it."""

    smaller: dict[str, Frame]
    larger: dict[str, Frame]

    def floors(self, facts: Facts) -> dict[str, float]:
        """The smaller frames' limits that the loads are within."""
        found = {}
        for name, frame in self.smaller.items():
            loads = [float(facts[load] or 0) for load in _LOADS_ON[name]]
            if facts[name] is None and 0 < max(loads) <= getattr(frame, name):
                found[name] = getattr(frame, name)
        return found

    def with_ceilings(self, facts: Facts) -> Facts:
        """The facts with a larger frame's limit in place of each that is still unknown."""
        if not self.larger:
            return facts
        unknown = [name for name in self.larger if name in facts and facts[name] is None]
        lost = {name: getattr(self.larger[name], name) for name in unknown}
        return facts | lost if lost else facts


def bounds_of(catalog: Catalog, model: str) -> Bounds:
    frame = catalog.frames[model]
    frames = [catalog.frames[name] for name in catalog.models_of(frame.series)]
    frames = [other for other in frames if other.hollow == frame.hollow]
    lost = [name for name in _LOADS_ON if not getattr(frame, name)]

    def last_with_each(others: list[Frame]) -> dict[str, Frame]:
        return {name: other for other in others for name in lost if getattr(other, name)}

    place = frames.index(frame)
    return Bounds(last_with_each(frames[:place]), last_with_each(frames[:place:-1]))
