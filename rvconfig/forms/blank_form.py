"""The form that a customer fills in before any gear is chosen."""

from rvconfig.forms import shared_fields as shared
from rvconfig.forms.fields import Field, Form, Section

LOADS = {
    "torques": shared.TORQUES,
    "turntable": (
        Field("load.disk_mass_kg", "Mass of the table (kg)"),
        Field("load.disk_diameter_mm", "Diameter of the table (mm)"),
        Field("load.work_mass_kg", "Mass of one workpiece (kg)"),
        Field("load.work_count", "Number of workpieces"),
        Field("load.work_a_mm", "Length of a workpiece (mm)"),
        Field("load.work_b_mm", "Width of a workpiece (mm)"),
        Field("load.work_pcd_mm", "Diameter of their circle (mm)"),
    ),
    "offset_mass": (
        Field("load.mass_kg", "Mass of the load (kg)"),
        Field("load.offset_mm", "Its center from the axis (mm)"),
        Field("load.a_mm", "Its length, across the axis (mm)"),
        Field("load.b_mm", "Its width, across the axis (mm)"),
        Field("load.distance_mm", "Its center from the output face (mm)"),
    ),
}
"""The fields of each kind of load. The ones filled in tell the kind."""

BLANK_FORM = Form(
    "Application Form",
    "Fill in what you know, in the units shown, and leave the rest empty. Give the load in one "
    "of the three ways. To match a gear to a motor only, the motor is enough.",
    (
        shared.SENDER,
        Section("Machine", shared.MACHINE),
        Section("Load, either as torques at the output shaft", LOADS["torques"]),
        Section("or as a turntable on a vertical shaft", LOADS["turntable"]),
        Section("or as a mass that swings on a horizontal shaft", LOADS["offset_mass"]),
        Section(
            "Motion: N2 and t4, with t1 to t3 or with the angle and time of a move",
            (
                *shared.TIMES,
                shared.SPEED,
                Field("motion.one_way", "Turns one way continuously", "choice", shared.YES_OR_NO),
                Field("motion.angle_deg", "Angle of one move (°)"),
                Field("motion.move_time_s", "Time of one move (s)"),
            ),
            "cycle",
        ),
        Section(
            "Service and emergency stops",
            (
                shared.HOURS,
                Field("service.days_per_year", "Working days per year"),
                *shared.EMERGENCY_STOP,
                shared.REQUIRED_YEARS,
            ),
        ),
        Section(
            "External load, besides the weight of a table or mass above",
            (*shared.EXTERNAL_LOAD, Field("external_load.moment_nm", "Further moment (Nm)")),
            "loads",
            starts_page=True,
        ),
        Section(
            "Mounting and surroundings",
            (shared.DIRECTION, shared.MOTOR_POSITION, shared.TEMPERATURE),
        ),
        Section(
            "Motor",
            (
                *shared.MAKER_AND_MODEL,
                *(shared.POWER, shared.PILOT),
                *(shared.RATED_TORQUE, shared.BOLT_CIRCLE),
                *(shared.PEAK_TORQUE, shared.BOLT_SIZE),
                *(shared.RATED_SPEED, shared.SHAFT_LENGTH),
                *(shared.TOP_SPEED, shared.SHAFT_DIAMETER),
                *(shared.ROTOR_INERTIA, shared.EFFECTIVE_LENGTH),
                *(shared.BRAKE, shared.PILOT_LENGTH),
                *(shared.SHAFT_FORM, shared.TOLERANCE),
                *(shared.KEYED, shared.KEY_SIZE),
                Field("motor.stage_ratio", "Ratio of your own belt or gear stage"),
            ),
            "motor",
        ),
        Section("Other", (shared.REMARKS,)),
    ),
)
