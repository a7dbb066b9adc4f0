"""The dimensions of the parts that join a motor to the gear."""

from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.engine.facts import Facts

_THINNEST_WALL_MM = 3
"""Around the motor shaft, in the N Series catalog's design examples for input gears."""


def _form(taper: bool) -> str:
    return "taper" if taper else "straight"


def coupling_facts(catalog: Catalog, field: str, config: Config) -> Facts:
    match row := catalog.row(field, config):
        case rows.InputGear():
            side = catalog.input_side(config["model"], input_gear=row.input_gear)
            boss = side.boss_diameter_mm if side else None
            return {
                "gear_boss_mm": boss,
                "gear_bore_max_mm": boss and boss - 2 * _THINNEST_WALL_MM,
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
                "flange_pilot_length_mm": row.pilot_length_max_mm,
                "flange_step_mm": row.step_length_max_mm,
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
                "spline_tolerance": row.shaft_tolerance,
                "spline_bore_tolerance": row.bore_tolerance,
                "spline_torque_nm": row.transmission_torque_nm,
            }
    return {}
