"""The fields of a form that show an application's keys as they were given."""

from typing import Any

from rvconfig.base.wording import figure
from rvconfig.forms import fields as key
from rvconfig.forms import shared_fields as shared
from rvconfig.sizing.input.application import Application

_CHOICES = shared.DIRECTION, shared.MOTOR_POSITION, shared.KEYED, shared.BRAKE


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
