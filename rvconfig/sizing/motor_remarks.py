"""What is contradictory or implausible among a motor's figures. The thresholds are ours."""

from collections.abc import Iterator

from rvconfig.sizing.labels import in_sentence
from rvconfig.sizing.motor import Motor
from rvconfig.sizing.remark import Remark, contradiction, implausible
from rvconfig.wording import figure

_POWER_TOLERANCE = 0.25
_MOST_POWER_KW = 40
_MOST_ROTOR_INERTIA_PER_NM = 0.02
_ASCENDING = (
    ("rated_torque_nm", "peak_torque_nm"),
    ("rated_speed_rpm", "max_speed_rpm"),
    ("shaft_effective_length_mm", "shaft_length_mm"),
    ("shaft_step_length_mm", "shaft_length_mm"),
    ("pilot_length_mm", "shaft_length_mm"),
    ("shaft_diameter_mm", "pilot_diameter_mm"),
    ("pilot_diameter_mm", "bolt_pcd_mm"),
    ("shaft_diameter_mm", "bolt_pcd_mm"),
)


def motor_remarks(motor: Motor) -> Iterator[Remark]:
    for names in _ASCENDING:
        small, large = (getattr(motor, name) for name in names)
        if small and large and small > large:
            keys = [f"motor.{name}" for name in names]
            yield contradiction(
                f"The {in_sentence(keys[0])}, {figure(small)}, is more than the "
                f"{in_sentence(keys[1])}, {figure(large)}.",
                *keys,
            )
    rated, by_power = motor.rated_torque_nm, motor.torque_from_power_nm
    if rated and by_power and abs(rated / by_power - 1) > _POWER_TOLERANCE:
        yield contradiction(
            f"The motor's rated torque is given as {figure(rated)} Nm, but its power and rated "
            f"speed make {figure(by_power)} Nm.",
            "motor.rated_torque_nm",
            "motor.power_kw",
        )
    yield from _power(motor)
    if motor.keyed is False and motor.key_size:
        yield contradiction(
            "The shaft is given as keyless, and with a key size.", "motor.keyed", "motor.key_size"
        )
    torque, rotor = motor.peak_torque_nm or rated or by_power, motor.rotor_inertia_kgm2
    if torque and rotor and rotor > _MOST_ROTOR_INERTIA_PER_NM * torque:
        yield implausible(
            f"A rotor of {figure(rotor)} kg·m² is too heavy for a motor of {figure(torque)} Nm.",
            "motor.rotor_inertia_kgm2",
        )
    if motor.shaft_diameter_mm and motor.shaft_diameter_mm < 3:
        yield implausible(
            f"{figure(motor.shaft_diameter_mm)} mm is given as the shaft diameter.",
            "motor.shaft_diameter_mm",
        )


def _power(motor: Motor) -> Iterator[Remark]:
    if not (power := motor.power_kw):
        return
    if power > _MOST_POWER_KW:
        yield implausible(f"{figure(power)} kW is given as the motor's power.", "motor.power_kw")
    if motor.rated_torque_nm and motor.rated_speed_rpm:
        return
    # The rated torque is at most the peak, and the rated speed at most the top speed.
    torque = "rated_torque_nm" if motor.rated_torque_nm else "peak_torque_nm"
    most, least = getattr(motor, torque), motor.least_torque_from_power_nm
    if most and least and least > most * (1 + _POWER_TOLERANCE):
        yield contradiction(
            f"The {in_sentence(f'motor.{torque}')} is given as {figure(most)} Nm, but "
            f"{figure(power)} kW take at least {figure(least)} Nm at the motor's speed.",
            f"motor.{torque}",
            "motor.power_kw",
        )
