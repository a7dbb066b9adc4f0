"""The dimensions of the parts that join a motor to the gear."""

from rvconfig.catalog import rows
from rvconfig.engine.facts import Facts


def _form(taper: bool) -> str:
    return "taper" if taper else "straight"


def coupling_facts(row: rows.Option | None) -> Facts:
    match row:
        case rows.InputGear():
            return {
                "input_gear_supplied": row.supplied,
                "gear_shaft_min_mm": row.shaft_min_mm,
                "gear_shaft_below_mm": row.shaft_below_mm,
                "gear_shaft_max_mm": row.shaft_max_mm,
            }
        case rows.InputUnit():
            return {"unit_shaft_min_mm": row.shaft_min_mm, "unit_shaft_max_mm": row.shaft_max_mm}
        case rows.Flange():
            return {
                "flange_supplied": row.supplied,
                "flange_bolt_size": row.bolt_size,
                "flange_pilot_mm": row.pilot_diameter_mm,
                "flange_pcd_mm": row.bolt_pcd_mm,
                "flange_length_min_mm": row.shaft_length_min_mm,
                "flange_length_max_mm": row.shaft_length_max_mm,
            }
        case rows.Bushing():
            return {
                "bushing_form": _form(row.taper),
                "bushing_tolerance": row.shaft_tolerance,
                "taper_length_mm": row.shaft_length_mm,
                "bushing_bore_mm": row.shaft_diameter_mm,
            }
        case rows.Spline():
            return {
                "spline_supplied": row.supplied,
                "spline_form": _form(row.taper),
                "spline_key": "keyed" if row.keyed else "keyless",
                "spline_key_width_mm": row.key_width_mm,
                "spline_bore_mm": row.shaft_diameter_mm,
                "spline_torque_nm": row.transmission_torque_nm,
            }
    return {}
