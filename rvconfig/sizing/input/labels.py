"""The plain label and the unit of each key of an application, for paper and page."""

import re

from rvconfig.results import Frozen
from rvconfig.saved.keyed_tables import INCH_MM, INCH_POUND_NM, POUND_FORCE_N, POUND_KG

LABELS = {
    "load": "Load",
    "load.kind": "Kind of load",
    "load.start_torque_nm": "Torque to start",
    "load.constant_torque_nm": "Torque at constant speed",
    "load.stop_torque_nm": "Torque to stop",
    "load.holding_torque_nm": "Torque to hold the load at rest",
    "load.inertia_kgm2": "Load inertia",
    "load.phases": "Phases",
    "load.phases.name": "Name of the phase",
    "load.phases.time_s": "Time of the phase",
    "load.phases.torque_nm": "Torque in the phase",
    "load.phases.speed_rpm": "Mean speed in the phase",
    "load.disk_mass_kg": "Mass of the table",
    "load.disk_diameter_mm": "Diameter of the table",
    "load.work_mass_kg": "Mass of one workpiece",
    "load.work_count": "Number of workpieces",
    "load.work_a_mm": "Length of a workpiece",
    "load.work_b_mm": "Width of a workpiece",
    "load.work_pcd_mm": "Diameter of the circle of workpieces",
    "load.bearing_diameter_mm": "Bearing diameter for the friction",
    "load.friction_factor": "Friction factor",
    "load.mass_kg": "Mass of the load",
    "load.a_mm": "Length of the load, across the axis",
    "load.b_mm": "Width of the load, across the axis",
    "load.offset_mm": "Center of gravity from the axis",
    "load.distance_mm": "Center of gravity from the output face",
    "load.weight_on_gear": "Whether the gear carries the load's weight",
    "load.bodies": "Bodies",
    "load.bodies.shape": "Shape of the body",
    "load.bodies.mass_kg": "Mass of the body",
    "load.bodies.count": "Number of such bodies",
    "load.bodies.offset_mm": "Body's center from the axis",
    "load.bodies.distance_mm": "Body's center from the output face",
    "load.bodies.diameter_mm": "Outer diameter",
    "load.bodies.inner_diameter_mm": "Inner diameter",
    "load.bodies.axis": "Direction of the cylinder's axis",
    "load.bodies.length_mm": "Length of the cylinder",
    "load.bodies.a_mm": "Length of the block, across the axis",
    "load.bodies.b_mm": "Width of the body, across the axis",
    "load.bodies.c_mm": "Length of the oval, across the axis",
    "load.bodies.inertia_kgm2": "Inertia about the body's own center",
    "load.bodies.roller_diameter_mm": "Diameter of the driven roller",
    "load.bodies.rollers_mass_kg": "Mass of the rollers together",
    "load.bodies.belt_mass_kg": "Mass of the belt",
    "load.bodies.lead_mm": "Lead of the screw",
    "load.bodies.drum_diameter_mm": "Diameter of the drum",
    "load.bodies.drum_mass_kg": "Mass of the drum",
    "motion": "Motion",
    "motion.accel_time_s": "Time to accelerate",
    "motion.constant_time_s": "Time at constant speed",
    "motion.decel_time_s": "Time to stop",
    "motion.angle_deg": "Angle of one move",
    "motion.move_time_s": "Time of one move",
    "motion.cycle_time_s": "Cycle time, rest included",
    "motion.speed_rpm": "Top output speed",
    "motion.one_way": "Whether it turns one way continuously",
    "service": "Service",
    "service.hours_per_day": "Working hours per day",
    "service.days_per_year": "Working days per year",
    "service.required_years": "Required life in years",
    "service.required_life_h": "Required life in hours of motion",
    "emergency_stop": "Emergency stop",
    "emergency_stop.torque_nm": "Emergency-stop torque",
    "emergency_stop.speed_rpm": "Speed at an emergency stop",
    "emergency_stop.time_s": "Time of an emergency stop",
    "emergency_stop.per_year": "Emergency stops per year",
    "emergency_stop.moment_nm": "Emergency-stop moment",
    "external_load": "External load",
    "external_load.radial_n": "Radial load",
    "external_load.radial_distance_mm": "Radial load's distance from the output face",
    "external_load.thrust_n": "Thrust",
    "external_load.thrust_offset_mm": "Thrust's distance from the axis",
    "external_load.moment_nm": "External moment",
    "limits": "Limits",
    "limits.tilt_arcmin": "Largest tilt allowed",
    "limits.torsion_arcmin": "Largest twist allowed",
    "limits.reserve_pct": "Reserve on the gear's limits",
    "pulley": "Input pulley",
    "pulley.radial_n": "Belt pull",
    "pulley.distance_mm": "Belt's distance along the input shaft",
    "pulley.pitch_diameter_mm": "Pitch diameter of the pulley",
    "mounting": "Mounting",
    "mounting.direction": "Mounting direction",
    "mounting.motor": "Position of the motor",
    "environment": "Environment",
    "environment.ambient_c": "Ambient temperature",
    "environment.ambient_min_c": "Lowest ambient temperature",
    "environment.ambient_max_c": "Highest ambient temperature",
    "environment.humidity_pct": "Humidity",
    "environment.altitude_m": "Altitude",
    "motor": "Motor",
    "motor.maker": "Motor's maker",
    "motor.model": "Motor's model",
    "motor.power_kw": "Motor's rated power",
    "motor.rated_torque_nm": "Motor's rated torque",
    "motor.peak_torque_nm": "Motor's peak torque",
    "motor.rated_speed_rpm": "Motor's rated speed",
    "motor.max_speed_rpm": "Motor's top speed",
    "motor.rotor_inertia_kgm2": "Rotor inertia",
    "motor.max_inertia_ratio": "Largest inertia ratio allowed",
    "motor.brake": "Whether the motor has a brake",
    "motor.shaft_diameter_mm": "Shaft diameter",
    "motor.shaft_tolerance": "Shaft tolerance",
    "motor.shaft_length_mm": "Shaft length",
    "motor.shaft_effective_length_mm": "Effective shaft length",
    "motor.shaft_step_length_mm": "Length of the shaft's step",
    "motor.taper": "Whether the shaft is tapered",
    "motor.keyed": "Whether the shaft has a key",
    "motor.key_size": "Key size",
    "motor.pilot_diameter_mm": "Pilot diameter",
    "motor.pilot_length_mm": "Pilot length",
    "motor.bolt_pcd_mm": "Bolt circle diameter",
    "motor.bolt_size": "Bolt size",
    "motor.stage_ratio": "Ratio of your own stage",
    "motor.input_gear_teeth": "Teeth of your input gear",
    "machine": "Machine",
    "machine.name": "Name of the machine",
    "machine.applied_to": "Where the gear is used",
}

_UNITS = {
    "nm": "Nm",
    "n": "N",
    "mm": "mm",
    "m": "m",
    "kg": "kg",
    "kgm2": "kg·m²",
    "s": "s",
    "h": "h",
    "rpm": "rpm",
    "deg": "°",
    "arcmin": "arcmin",
    "c": "°C",
    "pct": "%",
    "kw": "kW",
}
POSITION = re.compile(r"\[\d+\]")


def label_of(key: str) -> str:
    """The label of a dotted key; the key itself if it has none.

    >>> label_of("load.bodies[2].mass_kg")
    'Mass of the body'
    """
    return LABELS.get(POSITION.sub("", key), key)


def unit_of(key: str) -> str:
    """The unit that a key names, or nothing.

    >>> unit_of("motor.rotor_inertia_kgm2"), unit_of("motor.stage_ratio")
    ('kg·m²', '')
    """
    return _UNITS.get(key.rpartition("_")[2], "")


def in_sentence(key: str) -> str:
    """The label as it stands after other words."""
    return title_in_sentence(label_of(key))


def title_in_sentence(title: str) -> str:
    return title[:1].lower() + title[1:]


class InchUnit(Frozen):
    """The metric value is (value - zero) * size."""

    unit: str
    size: float
    zero: float = 0


INCH_UNITS = {
    "Nm": InchUnit(unit="in·lb", size=INCH_POUND_NM),
    "Nm/arcmin": InchUnit(unit="in·lb/arcmin", size=INCH_POUND_NM),
    "N": InchUnit(unit="lbf", size=POUND_FORCE_N),
    "mm": InchUnit(unit="in", size=INCH_MM),
    "m": InchUnit(unit="ft", size=12 * INCH_MM / 1000),
    "kg": InchUnit(unit="lb", size=POUND_KG),
    "kg·m²": InchUnit(unit="lb·in²", size=POUND_KG * (INCH_MM / 1000) ** 2),
    "°C": InchUnit(unit="°F", size=1 / 1.8, zero=32),
}
