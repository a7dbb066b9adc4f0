"""The inch unit that is shown in place of each metric one."""

from rvconfig.keyed_tables import INCH_MM, INCH_POUND_NM, POUND_FORCE_N, POUND_KG
from rvconfig.results import Frozen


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
