"""The makers' two order forms: every field of the originals, in our own layout."""

from collections.abc import Iterator
from typing import Any

from openpyxl import Workbook

from rvconfig.writing.outgoing import Line, Outgoing
from rvconfig.writing.workbook.form_values import form_values
from rvconfig.writing.workbook.printout import Box, Paper, Printout, rounded

Section = tuple[str, dict[str, str]]
"""A heading, and each field's key in `form_values` with its label."""

_WIDE = {"lines", "system", "remarks", "gear_dimensions", "installation_sketch"}
_SKETCH_LINES = 4

_SENDER: Section = (
    "From",
    {
        "customer": "Company name",
        "department": "Department",
        "contact": "Name",
        "email": "E-mail",
        "phone": "Telephone",
        "fax": "Fax",
        "reference": "Order reference",
        "date": "Date",
    },
)
_MODEL: Section = "Model", {"code": "Order code", "quantity": "Quantity", "lines": "Order lines"}
_TORQUES = {
    "T1": "T1  Maximum torque at start (Nm)",
    "T2": "T2  Torque at constant speed (Nm)",
    "T3": "T3  Maximum torque at stop (Nm)",
}
_TIMES = {
    "t1": "t1  Acceleration time (s)",
    "t2": "t2  Constant-speed time (s)",
    "t3": "t3  Deceleration time (s)",
    "t4": "t4  Cycle time (s)",
}
_EXTERNAL: Section = (
    "External load on the output shaft",
    {
        "W1": "W1  Radial load (N)",
        "l": "l  Distance to the radial load (mm)",
        "W2": "W2  Thrust load (N)",
        "l2": "l2  Distance to the thrust load (mm)",
    },
)

_INFORMATION_SHEET: list[Section] = [
    _SENDER,
    _MODEL,
    ("System configuration", {"system": "System configuration (describe it, or attach a drawing)"}),
    (
        "Selected motor",
        {
            "motor": "Motor model",
            "pilot_diameter_mm": "a  Mounting pilot diameter (mm)",
            "power_kw": "P  Rated output (kW)",
            "bolt_pcd_mm": "b  Mounting bolt P.C.D. (mm)",
            "rated_torque_nm": "TM0  Rated torque (Nm)",
            "bolt_size": "c  Mounting bolt size",
            "peak_torque_nm": "TM1  Momentary maximum torque (Nm)",
            "shaft_length_mm": "d  Shaft length (mm)",
            "rated_speed_rpm": "NM0  Rated speed (rpm)",
            "shaft_diameter_mm": "e  Shaft diameter (mm)",
            "keyway": "Key on the shaft",
            "shaft_effective_length_mm": "g  Shaft effective length (mm)",
            "key_size": "Key dimensions",
        },
    ),
    (
        "Operation pattern at the output shaft",
        {
            **_TIMES,
            "cycles_per_day": "Q1CY  Cycles per day",
            "days_per_year": "Q2  Operating days per year",
            "N2": "N2  Constant speed (rpm)",
            **_TORQUES,
        },
    ),
    _EXTERNAL,
    ("Other", {"remarks": "Remarks (such as the RD2 base flange)"}),
]

_WORKSHEET: list[Section] = [
    _SENDER,
    ("How used", {"machine": "Name of machine", "applied_to": "Applied to"}),
    _MODEL,
    (
        "Conditions of load",
        {
            "T1": _TORQUES["T1"],
            "N1": "N1  Mean speed while starting (rpm)",
            "T2": _TORQUES["T2"],
            "N2": "N2  Constant speed (rpm)",
            "T3": _TORQUES["T3"],
            "N3": "N3  Mean speed while stopping (rpm)",
            **_TIMES,
            "holding_time": "Holding time (s)",
            "hours_per_day": "Working hours per day",
            "cycles_per_day": "Cycles per day",
            "days_per_year": "Days per year",
            "required_years": "Years",
        },
    ),
    _EXTERNAL,
    (
        "Operating environment and installation",
        {
            "temperature": "Ambient temperature (°C)",
            "shaft_direction": "Installation (horizontal or vertical)",
            "motor_position": "Motor position (upper or lower)",
            "installation_sketch": "Illustration of the installation",
        },
    ),
    (
        "Input gear specification",
        {
            "ratio": "Reduction speed ratio",
            "gear_size": "Size (standard or other)",
            "gear_by": "Prepared by (user or maker)",
            "gear_dimensions": "Required dimensions of the input gear",
        },
    ),
    (
        "Driving portion (servo motor)",
        {
            "maker": "Manufacturer",
            "model": "Motor model",
            "power_kw": "Capacity (kW)",
            "rated_torque_nm": "Rated torque (Nm)",
            "rated_speed_rpm": "Speed (rpm)",
            "shaft_form": "Shape of the shaft (straight or taper)",
            "keyway": "Keyway (with or without)",
            "shaft_diameter_mm": "Shaft diameter (mm)",
            "shaft_length_mm": "Shaft length (mm)",
        },
    ),
    ("Other", {"remarks": "Remarks"}),
]

_FORMS = {
    "order_information_sheet": ("Order Information Sheet", _INFORMATION_SHEET),
    "application_worksheet": ("Application Worksheet", _WORKSHEET),
}


def add_form(book: Workbook, name: str, order: Outgoing, lines: list[Line], paper: Paper) -> None:
    title, sections = _FORMS[order.catalog.series_of(lines[0].config["model"]).form]
    values = form_values(order, lines)
    printout = Printout(book, name, (32, 24, 32, 22), paper)
    printout.title(title)
    printout.sheet.print_title_rows = "1:1"
    printout.across("Shaded fields are not known yet; please fill them in.")
    for heading, fields in sections:
        printout.section(heading)
        for keys in _in_rows(fields):
            wide = keys[0] in _WIDE
            boxes = [box for key in keys for box in _field(fields[key], values.get(key), wide)]
            printout.add(*boxes, least_lines=_SKETCH_LINES if keys == ["system"] else 1)


def _in_rows(fields: dict[str, str]) -> Iterator[list[str]]:
    narrow = [key for key in fields if key not in _WIDE]
    yield from (narrow[at : at + 2] for at in range(0, len(narrow), 2))
    yield from ([key] for key in fields if key in _WIDE)


def _field(label: str, value: Any, wide: bool) -> tuple[Box, Box]:
    style = "blank" if value in (None, "") else "strong"
    return Box(label, "label"), Box(rounded(value), style, 3 if wide else 1)
