"""The figures of a form that follow from an application as a whole, and not from one key."""

from rvconfig.forms.fields import RADIAL, THRUST
from rvconfig.sizing.application import Application
from rvconfig.sizing.demand import radial_load, thrust_load


def bearing_loads(application: Application) -> dict[str, float | None]:
    """W1, l, W2 and l2 by the names of their fields, with the load's own weight in them."""
    loads = (RADIAL, *radial_load(application)), (THRUST, *thrust_load(application))
    external = application.external_load.model_dump(exclude_unset=True)
    values: dict[str, float | None] = {}
    for (force_name, arm_name), force, arm in loads:
        given = external.get(arm_name.partition(".")[2])
        values |= {force_name: force, arm_name: arm if force else given}
    return values
