"""Say in words what a code and its values stand for."""

from rvconfig.base.wording import figure
from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, Config


def meaning(row: rows.Option) -> str:
    return ", ".join(filter(None, [row.description, *_dimensions(row)]))


def frame_meaning(frame: rows.Frame) -> str:
    return f"rated {figure(frame.rated_torque_nm)} Nm{', hollow shaft' if frame.hollow else ''}"


def describe(catalog: Catalog, config: Config) -> str:
    """One line for an order or an item master."""
    series = catalog.series_of(config["model"])
    pieces = [f"{config['model']} {series.description.lower()}"]
    for field in series.fields:
        if field in config:
            row = catalog.row(field, config)
            pieces.append(_brief(catalog.label(field, series.series), config[field], row))
    return ", ".join(pieces)


def _brief(label: str, value: str, row: rows.Option | None) -> str:
    if isinstance(row, rows.Ratio):
        return f"ratio {value.lstrip('0') if '/' in row.exact else figure(row.true_value)}"
    if row and not row.supplied:
        return f"no {label}"
    return (
        row.description if isinstance(row, rows.Output) and row.description else f"{label} {value}"
    )


def _size(template: str, *values: float | None) -> str:
    known = [figure(value) for value in values if value is not None]
    return template.format(*known) if len(known) == len(values) else ""


def _dimensions(row: rows.Option) -> list[str]:
    match row:
        case rows.Ratio():
            exact = f"{row.exact} = " * ("/" in row.exact)
            number = f"{row.true_value:.4f}".rstrip("0").rstrip(".")
            return [f"{exact}{number} : 1", "two-piece input gear" * row.two_piece_gear]
        case rows.InputGear():
            return [
                _size("shaft Ø{} mm or more", row.shaft_min_mm),
                _size("shaft under Ø{} mm", row.shaft_below_mm),
                _size("shaft up to Ø{} mm", row.shaft_max_mm),
            ]
        case rows.InputUnit():
            return [_size("shaft Ø{} to {} mm", row.shaft_min_mm, row.shaft_max_mm)]
        case rows.Flange():
            return [
                "no flange" * (not row.supplied),
                _size("pilot Ø{} mm", row.pilot_diameter_mm),
                _size("P.C.D. {} mm", row.bolt_pcd_mm),
                row.bolt_size,
                _size("shaft {} to {} mm long", row.shaft_length_min_mm, row.shaft_length_max_mm),
                _size("{} mm high", row.height_mm),
            ]
        case rows.Bushing():
            return [
                "no bushing" * (not row.supplied),
                f"{_size('shaft Ø{} mm', row.shaft_diameter_mm)} {row.shaft_tolerance}".strip(),
                "1/10 taper" * row.taper,
            ]
        case rows.Spline() if row.supplied:
            return [
                _size("shaft Ø{} mm", row.shaft_diameter_mm),
                "1/10 taper" * row.taper,
                _size("key {} mm", row.key_width_mm) if row.keyed else "keyless",
                f"bore {row.bore_tolerance.split()[-1]}" if row.bore_tolerance else "",
                _size("bore {} mm deep", row.bore_length_mm),
                _size("up to {} Nm", row.transmission_torque_nm),
            ]
        case rows.Spline():
            return ["no spline"]
    return []
