"""The catalogs' selection formulas. Torques are in Nm, speeds in rpm, times in s, loads in N."""

import math
from collections.abc import Sequence

GRAVITY = 9.8
"""m/s², as the catalogs round it."""
BEARING_FRICTION = 0.015
LIFE_EXPONENT = 10 / 3


def mean_speed(times: Sequence[float], speeds: Sequence[float]) -> float:
    """Nm = Σ t·N / Σ t.

    >>> mean_speed([0.5, 1.5, 0.5], [7.5, 15, 7.5])
    12.0
    """
    return sum(t * n for t, n in zip(times, speeds, strict=True)) / sum(times)


def mean_torque(times: Sequence[float], speeds: Sequence[float], torques: Sequence[float]) -> float:
    """Tm = (Σ t·N·T^(10/3) / Σ t·N)^(3/10).

    >>> round(mean_torque([0.5, 1.5, 0.5], [7.5, 15, 7.5], [173.5, 6.7, 160.1]), 1)
    110.3
    """
    turns = [t * n for t, n in zip(times, speeds, strict=True)]
    wear = sum(turn * math.pow(t, LIFE_EXPONENT) for turn, t in zip(turns, torques, strict=True))
    return math.pow(wear / sum(turns), 1 / LIFE_EXPONENT)


def life(
    rated_life_h: float, rated_speed: float, rated_torque: float, speed: float, torque: float
) -> float:
    """L = K · (N0/Nm) · (T0/Tm)^(10/3), in hours of motion.

    >>> round(life(6000, 15, 265, 12, 315.7))
    4184
    """
    return rated_life_h * rated_speed / speed * math.pow(rated_torque / torque, LIFE_EXPONENT)


def required_rated_torque(
    rated_life_h: float, rated_speed: float, life_h: float, speed: float, torque: float
) -> float:
    """T0' = Tm · (L·Nm / (K·N0))^(3/10).

    >>> round(required_rated_torque(6000, 15, 2740, 12, 110.3), 1)
    81.5
    """
    return torque * math.pow(life_h * speed / (rated_life_h * rated_speed), 1 / LIFE_EXPONENT)


def allowed_emergency_stops(
    momentary_torque: float, pins: float, torque: float, speed: float, time: float
) -> float:
    """Cem = 775 · (Ts2/Tem)^(10/3) / (Z4 · Nem/60 · tem).

    >>> int(allowed_emergency_stops(1225, 40, 500, 15, 0.05))
    30729
    """
    return 775 * math.pow(momentary_torque / torque, LIFE_EXPONENT) / (pins * speed / 60 * time)


def ramp_time(angle_deg: float, move_time: float, speed: float) -> float:
    """t1 = t3 = T - θ / (6·N), for equal ramps up and down.

    >>> ramp_time(180, 2.5, 15)
    0.5
    """
    return move_time - angle_deg / (6 * speed)


def inertia_torque(inertia_kgm2: float, speed: float, time: float) -> float:
    """TA = I · N / t · 2π/60.

    >>> round(inertia_torque(53.1, 15, 0.5), 1)
    166.8
    """
    return inertia_kgm2 * speed / time * 2 * math.pi / 60


def friction_torque(
    mass_kg: float, diameter_mm: float, friction: float = BEARING_FRICTION
) -> float:
    """TR = W · g · D/2 · μ.

    >>> round(friction_torque(260, 353), 1)
    6.7
    """
    return mass_kg * GRAVITY * diameter_mm / 2000 * friction


def gravity_torque(mass_kg: float, radius_mm: float) -> float:
    """TR = W · g · R.

    >>> round(gravity_torque(490, 320))
    1537
    """
    return mass_kg * GRAVITY * radius_mm / 1000


def moment(radial: float, radial_arm_mm: float, thrust: float, thrust_arm_mm: float) -> float:
    """M = W1·ℓ1 + W2·ℓ2, in Nm.

    >>> moment(1000, 250, 500, 100)
    300.0
    """
    return (radial * abs(radial_arm_mm) + thrust * thrust_arm_mm) / 1000


def torsion(
    torque: float, lost_motion_arcmin: float, lost_motion_torque: float, rigidity: float
) -> float:
    """Twist in arcmin: half the lost motion up to its measuring torque, then elastic.

    >>> round(torsion(30, 1, 47, 392), 2), round(torsion(1300, 1, 47, 392), 2)
    (0.32, 3.7)
    """
    if torque <= lost_motion_torque:
        return torque / lost_motion_torque * lost_motion_arcmin / 2
    return lost_motion_arcmin / 2 + (torque - lost_motion_torque) / rigidity


def shock_torque(motor_torque: float, ratio: float, efficiency_pct: float) -> float:
    """TM1out = TM1 · R / η: at the output, when the motor stops the load.

    >>> round(shock_torque(10, 164.07, 80))
    2051
    """
    return motor_torque * ratio * 100 / efficiency_pct


def stall_torque(motor_torque: float, ratio: float, efficiency_pct: float) -> float:
    """TM2out = TM1 · R · η: at the output, when it runs into an obstacle.

    >>> round(stall_torque(10, 164.07, 80))
    1313
    """
    return motor_torque * ratio * efficiency_pct / 100


def belt_pull(torque: float, ratio: float, efficiency_pct: float, pulley_mm: float) -> float:
    """The force on a pulley that drives an output torque: T / (R·η) / (d/2).

    >>> round(belt_pull(600, 99.82, 75, 50) * (58 + 10) / 1000, 1)
    21.8
    """
    return torque / (ratio * efficiency_pct / 100) / (pulley_mm / 2000)


def moment_at_thrust(
    thrust: float, moment: float, corner_thrust: float, max_thrust: float, corner_moment: float
) -> float:
    """The allowable moment: full up to one corner of the diagram, then straight to the other.

    >>> [moment_at_thrust(w, 784, 1830, 2610, 725) for w in (1830, 2220, 2610)]
    [784, 754.5, 725.0]
    """
    if thrust <= corner_thrust or max_thrust <= corner_thrust:
        return moment
    share = min((thrust - corner_thrust) / (max_thrust - corner_thrust), 1)
    return moment - share * max(moment - corner_moment, 0)


def natural_frequency(rigidity_nm_arcmin: float, inertia_kgm2: float) -> float:
    """f = √(K / I) / 2π in Hz, for the load swinging on the gear with the motor held.

    >>> round(natural_frequency(61, 53.1), 1)
    10.0
    """
    return math.sqrt(rigidity_nm_arcmin * 60 * 180 / math.pi / inertia_kgm2) / (2 * math.pi)
