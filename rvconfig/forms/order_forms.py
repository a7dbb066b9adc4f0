"""The makers' two order forms: every field of the originals, in our own layout."""

from rvconfig.forms import shared_fields as shared
from rvconfig.forms.fields import Field, Form, Section

_INSTRUCTION = "Shaded fields are not known yet; please fill them in."
_MODEL = Section(
    "Model",
    (
        Field("code", "Order code", "order"),
        Field("quantity", "Quantity", "order"),
        Field("lines", "Order lines", "order"),
    ),
)
_EXTERNAL = Section("External load on the output shaft", shared.EXTERNAL_LOAD)
_MORE = "More for the calculation"
"""Heads the fields that the originals do not have."""

INFORMATION_SHEET = Form(
    "Order Information Sheet",
    _INSTRUCTION,
    (
        shared.SENDER,
        _MODEL,
        Section(
            "System configuration",
            (Field("system", "System configuration (describe it, or attach a drawing)", "free"),),
        ),
        Section(
            "Selected motor",
            (
                *(Field("motor_name", "Motor model", "text"), shared.PILOT),
                *(shared.POWER, shared.BOLT_CIRCLE),
                *(shared.RATED_TORQUE, shared.BOLT_SIZE),
                *(shared.PEAK_TORQUE, shared.SHAFT_LENGTH),
                *(shared.RATED_SPEED, shared.SHAFT_DIAMETER),
                *(shared.KEYED, shared.EFFECTIVE_LENGTH),
                shared.KEY_SIZE,
            ),
        ),
        Section(
            "Operation pattern at the output shaft",
            (
                *shared.TIMES,
                Field("cycles_per_day", "Q1CY  Cycles per day"),
                Field("service.days_per_year", "Q2  Operating days per year"),
                shared.SPEED,
                *shared.TORQUES,
            ),
        ),
        _EXTERNAL,
        Section(
            _MORE,
            (
                *(shared.REQUIRED_YEARS, shared.TEMPERATURE),
                *(shared.DIRECTION, shared.MOTOR_POSITION),
                *(shared.SHAFT_FORM, shared.TOLERANCE),
                *(shared.TOP_SPEED, shared.ROTOR_INERTIA),
                *shared.EMERGENCY_STOP,
            ),
        ),
        Section("Other", (Field("remarks", "Remarks (such as the RD2 base flange)", "free"),)),
    ),
)

WORKSHEET = Form(
    "Application Worksheet",
    _INSTRUCTION,
    (
        shared.SENDER,
        Section("How used", shared.MACHINE),
        _MODEL,
        Section(
            "Conditions of load",
            (
                *(shared.TORQUES[0], Field("N1", "N1  Mean speed while starting (rpm)")),
                *(shared.TORQUES[1], shared.SPEED),
                *(shared.TORQUES[2], Field("N3", "N3  Mean speed while stopping (rpm)")),
                *shared.TIMES,
                Field("holding_time", "Holding time (s)"),
                shared.HOURS,
                Field("cycles_per_day", "Cycles per day"),
                Field("service.days_per_year", "Days per year"),
                Field("service.required_years", "Years"),
            ),
        ),
        _EXTERNAL,
        Section(
            "Operating environment and installation",
            (
                *(shared.TEMPERATURE, shared.DIRECTION, shared.MOTOR_POSITION),
                Field("installation_sketch", "Illustration of the installation", "free"),
            ),
        ),
        Section(
            "Input gear specification",
            (
                Field("ratio", "Reduction speed ratio", "from_code"),
                Field("gear_size", "Size (standard or other)", "from_code"),
                Field("gear_by", "Prepared by (user or maker)", "from_code"),
                Field("gear_dimensions", "Required dimensions of the input gear", "free"),
            ),
        ),
        Section(
            "Driving portion (servo motor)",
            (
                *shared.MAKER_AND_MODEL,
                Field("motor.power_kw", "Capacity (kW)"),
                Field("motor.rated_torque_nm", "Rated torque (Nm)"),
                Field("motor.rated_speed_rpm", "Speed (rpm)"),
                shared.SHAFT_FORM,
                Field("motor.keyed", "Keyway (with or without)", "choice", shared.WITH_OR_WITHOUT),
                Field("motor.shaft_diameter_mm", "Shaft diameter (mm)"),
                Field("motor.shaft_length_mm", "Shaft length (mm)"),
            ),
        ),
        Section(
            _MORE,
            (
                *(shared.PEAK_TORQUE, shared.TOP_SPEED, shared.ROTOR_INERTIA, shared.BRAKE),
                *shared.EMERGENCY_STOP,
            ),
        ),
        Section("Other", (shared.REMARKS,)),
    ),
)

ORDER_FORMS = {"order_information_sheet": INFORMATION_SHEET, "application_worksheet": WORKSHEET}
"""By the `form` column of a series."""
