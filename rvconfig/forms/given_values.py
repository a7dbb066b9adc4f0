"""What a form's fields show of an application, before any gear is calculated."""

from typing import Any

from rvconfig.base.wording import figure
from rvconfig.forms import fields as key
from rvconfig.forms import shared_fields as shared
from rvconfig.sizing.input.application import Application
from rvconfig.sizing.physics.bearing_loads import bearing_loads

_CHOICES = shared.DIRECTION, shared.MOTOR_POSITION, shared.KEYED, shared.BRAKE
BearingFields = dict[str, float | None]
"""W1, l, W2 and l2, by the names of their fields."""


def given_values(application: Application) -> dict[str, Any]:
    """By the names of the fields. `first_release` relies on these words staying."""
    motor, environment = application.motor, application.environment
    values = {
        f"{table}.{name}": value
        for table, keys in application.document().items()
        if table not in ("format", "load", "external_load") and keys
        for name, value in keys.items()
    }
    for field in _CHOICES:
        words = {meaning: word for word, meaning in field.choices.items()}
        values[field.name] = words.get(values.get(field.name, ""))
    span = (figure(c) for c in (environment.lowest_c, environment.highest_c) if c is not None)
    implied = application.load and {"turntable": "vertical", "offset_mass": "horizontal"}.get(
        application.load.kind
    )
    return values | {
        key.DIRECTION: values[key.DIRECTION] or implied,
        "motor_name": f"{motor.maker} {motor.model}".strip(),
        "motor.taper": motor.shaft_form,
        "temperature": " to ".join(dict.fromkeys(span)),
    }


def bearing_fields(application: Application) -> BearingFields:
    """The loads are totals: the external loads, and the load's own weight."""
    loads = bearing_loads(application)
    external = application.external_load.model_dump(exclude_unset=True)
    return {
        key.RADIAL[0]: loads.radial_n,
        key.RADIAL[1]: loads.radial_distance_mm
        if loads.radial_n
        else external.get("radial_distance_mm"),
        key.THRUST[0]: loads.thrust_n,
        key.THRUST[1]: loads.thrust_offset_mm
        if loads.thrust_n
        else external.get("thrust_offset_mm"),
    }
