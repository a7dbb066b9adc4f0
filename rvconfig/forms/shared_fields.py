"""The fields that stand on more than one form."""

from rvconfig.forms import fields as key
from rvconfig.forms.fields import Field, Section

SENDER = Section(
    "From",
    (
        Field("customer", "Company name", "sender"),
        Field("department", "Department", "sender"),
        Field("contact", "Name", "sender"),
        Field("email", "E-mail", "sender"),
        Field("phone", "Telephone", "sender"),
        Field("fax", "Fax", "sender"),
        Field("reference", "Order reference", "sender"),
        Field("date", "Date", "sender"),
    ),
)
MACHINE = (
    Field("machine.name", "Name of machine", "text"),
    Field("machine.applied_to", "Applied to", "text"),
)
TORQUES = (
    Field(key.T1, "T1  Maximum torque at start (Nm)"),
    Field(key.T2, "T2  Torque at constant speed (Nm)"),
    Field(key.T3, "T3  Maximum torque at stop (Nm)"),
)
TIMES = (
    Field(key.TIMES[0], "t1  Acceleration time (s)"),
    Field(key.TIMES[1], "t2  Constant-speed time (s)"),
    Field(key.TIMES[2], "t3  Deceleration time (s)"),
    Field(key.CYCLE_TIME, "t4  Cycle time (s)"),
)
SPEED = Field(key.SPEED, "N2  Constant speed (rpm)")
EXTERNAL_LOAD = (
    Field(key.RADIAL[0], "W1  Radial load (N)"),
    Field(key.RADIAL[1], "l  Distance to the radial load (mm)"),
    Field(key.THRUST[0], "W2  Thrust load (N)"),
    Field(key.THRUST[1], "l2  Distance to the thrust load (mm)"),
)
HOURS = Field(key.HOURS, "Working hours per day")
REQUIRED_YEARS = Field("service.required_years", "Required life (years)")
EMERGENCY_STOP = (
    Field("emergency_stop.torque_nm", "Emergency-stop torque (Nm)"),
    Field("emergency_stop.speed_rpm", "Speed at an emergency stop (rpm)"),
    Field("emergency_stop.time_s", "Time of an emergency stop (s)"),
    Field("emergency_stop.per_year", "Emergency stops per year"),
)
TEMPERATURE = Field("temperature", "Ambient temperature (°C)")
DIRECTION = Field(
    key.DIRECTION,
    "Installation (horizontal or vertical)",
    "choice",
    {
        "horizontal": "horizontal",
        "vertical, shaft up": "shaft_up",
        "vertical, shaft down": "shaft_down",
        "ceiling": "ceiling",
    },
)
MOTOR_POSITION = Field(
    "mounting.motor",
    "Motor position (upper or lower)",
    "choice",
    {"upper": "up", "lower": "down", "side": "side"},
)

YES_OR_NO = {"yes": True, "no": False}
WITH_OR_WITHOUT = {"with": True, "without": False}
MAKER_AND_MODEL = (
    Field("motor.maker", "Manufacturer", "text"),
    Field("motor.model", "Motor model", "text"),
)
POWER = Field("motor.power_kw", "P  Rated output (kW)")
RATED_TORQUE = Field("motor.rated_torque_nm", "TM0  Rated torque (Nm)")
PEAK_TORQUE = Field("motor.peak_torque_nm", "TM1  Momentary maximum torque (Nm)")
RATED_SPEED = Field("motor.rated_speed_rpm", "NM0  Rated speed (rpm)")
TOP_SPEED = Field("motor.max_speed_rpm", "Top motor speed (rpm)")
PILOT = Field("motor.pilot_diameter_mm", "a  Mounting pilot diameter (mm)")
BOLT_CIRCLE = Field("motor.bolt_pcd_mm", "b  Mounting bolt P.C.D. (mm)")
BOLT_SIZE = Field(
    "motor.bolt_size",
    "c  Mounting bolt size",
    "text",
    {size: size for size in ("M4", "M5", "M6", "M8", "M10", "M12", "M16")},
)
SHAFT_LENGTH = Field("motor.shaft_length_mm", "d  Shaft length (mm)")
SHAFT_DIAMETER = Field("motor.shaft_diameter_mm", "e  Shaft diameter (mm)")
EFFECTIVE_LENGTH = Field("motor.shaft_effective_length_mm", "g  Shaft effective length (mm)")
KEYED = Field("motor.keyed", "Key on the shaft", "choice", WITH_OR_WITHOUT)
KEY_SIZE = Field("motor.key_size", "Key dimensions", "text")
SHAFT_FORM = Field(
    "motor.taper",
    "Shape of the shaft (straight or taper)",
    "choice",
    {"straight": False, "taper": True},
)
TOLERANCE = Field("motor.shaft_tolerance", "Shaft tolerance", "text", {"h6": "h6", "k6": "k6"})
REMARKS = Field("remarks", "Remarks", "free")
ROTOR_INERTIA = Field("motor.rotor_inertia_kgm2", "Rotor inertia (kg·m²)")
BRAKE = Field("motor.brake", "Motor with a brake", "choice", YES_OR_NO)
PILOT_LENGTH = Field("motor.pilot_length_mm", "h  Pilot length (mm)")
