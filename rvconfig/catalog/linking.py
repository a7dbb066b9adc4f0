"""Put a row in its index, holding it to the rows that it refers to."""

from collections.abc import Callable, Container, Iterable

from rvconfig.base.wording import either
from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, model_parts, plain_number

Grammar = Callable[[str, str], str | None]
"""Given a code and the name of a field, what a parser reads for that field."""

_KNOWN_SHAPE = "does not have the shape that grammar/order_code.lark gives a code"


def add_row(catalog: Catalog, row: rows.Row, grammar: Grammar | None) -> None:
    """Raises ValueError for a broken reference, or a value that the `grammar` cannot read."""
    if not isinstance(row, rows.Frame) and (model := getattr(row, "model", None)):
        _require("model", model, catalog.frames, "frames.csv")
    match row:
        case rows.Series():
            for field in row.fields:
                _require("field", field, rows.FIELDS, either(rows.FIELDS))
            catalog.series[row.series] = row
        case rows.Frame():
            _add_frame(catalog, row, grammar)
        case rows.Option():
            _add_option(catalog, row, grammar)
        case rows.Ratings():
            _require_values(catalog, row, ("ratio", "output"))
            catalog.overrides[row.model, row.ratio, row.output] = row
        case rows.PartNumbers():
            _require_values(catalog, row, ("ratio", "input_gear", "output"))
            catalog.parts[row.model, row.ratio, row.input_gear, row.output] = row
            catalog.bodies[row.model, row.ratio] += 1
            catalog.bodies[row.model, row.ratio, row.output] += 1
        case rows.Grease():
            _require_values(catalog, row, ("output",))
            catalog.grease[row.model, row.output] = row
        case rows.GreasePack():
            catalog.grease_packs.append(row)
        case rows.InputSide():
            _require_values(catalog, row, ("ratio", "input_unit", "input_gear"))
            catalog.input_sides[row.model, row.ratio, row.input_unit, row.input_gear] = row
        case rows.BuyerNote():
            for name in row.fits:
                _require(
                    "fits", name, {*catalog.series, *catalog.frames}, "series.csv or frames.csv"
                )
            catalog.buyer_notes.append(row)
        case rows.SpeedTorque():
            catalog.speed_torques.append(row)
        case rows.InchRating():
            _require("rating", row.rating, rows.RATING_NAMES, "frames.csv")
            catalog.inch_ratings.append(row)


def check_complete(catalog: Catalog, frame: rows.Frame) -> None:
    for field in catalog.series[frame.series].fields:
        if not catalog.offered(field, {"model": frame.model}):
            raise ValueError(f"{frame.model} has no row in {field}s.csv, so it has no code")


def _require(kind: str, value: str, known: Container[str], where: str) -> None:
    if value not in known:
        raise ValueError(f"{kind} {value} is not in {where}")


def _require_values(
    catalog: Catalog,
    row: rows.Ratings | rows.PartNumbers | rows.Grease | rows.InputSide,
    fields: Iterable[str],
) -> None:
    for field in fields:
        if value := getattr(row, field):
            taken = catalog.options[field].get(row.model, ())
            _require(f"{field} of {row.model}", value, taken, f"{field}s.csv")


def _add_frame(catalog: Catalog, frame: rows.Frame, grammar: Grammar | None) -> None:
    _require("series", frame.series, catalog.series, "series.csv")
    if grammar and grammar(frame.model, "model") != frame.model:
        raise ValueError(f"model {frame.model} {_KNOWN_SHAPE}")
    twin = catalog.models.setdefault(model_parts(frame.model), frame.model)
    if twin != frame.model:
        raise ValueError(f"model {frame.model} is another spelling of {twin}")
    catalog.frames[frame.model] = frame


def _add_option(catalog: Catalog, row: rows.Option, grammar: Grammar | None) -> None:
    field, value = row.field, row.value
    for holder in (row.model,) if isinstance(row, rows.Ratio) else row.fits:
        models = [holder] if holder in catalog.frames else _models_with_unit(catalog, holder)
        if not models or (field == "input_unit" and holder not in catalog.frames):
            raise ValueError(f"fits {holder}, which is no model and no input unit")
        fields = catalog.series_of(models[0]).fields
        if field not in fields:
            raise ValueError(f"a code of {models[0]} has no {field}")
        if grammar:
            probe = "-".join([models[0], *("?" * fields.index(field)), value])
            if grammar(probe, field) != value:
                raise ValueError(f"{field} {value} {_KNOWN_SHAPE}")
        if catalog.options[field].setdefault(holder, {}).setdefault(value, row) is not row:
            raise ValueError(f"{holder} already has {field} {value}")
    if row.part_number and field not in catalog.numbered_fields:
        catalog.numbered_fields.append(field)
    if isinstance(row, rows.Ratio):
        for written in filter(None, (value, row.exact, *row.spellings)):
            for spelling in (written, plain_number(written)):
                other = catalog.spellings.setdefault((row.model, spelling), value)
                if other != value:
                    raise ValueError(f"{written} already stands for ratio {other} of {row.model}")


def _models_with_unit(catalog: Catalog, unit: str) -> list[str]:
    return [model for model, units in catalog.options["input_unit"].items() if unit in units]
