"""Put a row in its index, holding it to the rows that it refers to."""

from collections.abc import Callable, Container

from rvconfig.base.wording import either
from rvconfig.catalog import rows
from rvconfig.catalog.tables import Catalog, OptionTables, model_parts, plain_number

Grammar = Callable[[str, str], str | None]
"""Given a code and the name of a field, what a parser reads for that field."""

_KNOWN_SHAPE = "does not have the shape that grammar/order_code.lark gives a code"


def add_model_row(catalog: Catalog, row: rows.Row, grammar: Grammar | None) -> None:
    """Raises ValueError for a broken reference, or a value that the `grammar` cannot read."""
    match row:
        case rows.Series():
            for field in row.fields:
                _require("field", field, rows.FIELDS, either(rows.FIELDS))
            catalog.series[row.series] = row
        case rows.Frame():
            _require("series", row.series, catalog.series, "series.csv")
            if grammar and grammar(row.model, "model") != row.model:
                raise ValueError(f"model {row.model} {_KNOWN_SHAPE}")
            twin = catalog.models.setdefault(model_parts(row.model), row.model)
            if twin != row.model:
                raise ValueError(f"model {row.model} is another spelling of {twin}")
            catalog.frames[row.model] = row


def add_option_row(tables: OptionTables, row: rows.Row, grammar: Grammar | None) -> None:
    """Raises ValueError for a broken reference, or a value that the `grammar` cannot read."""
    match row:
        case rows.Ratio():
            _require("model", row.model, tables.fields, "frames.csv")
            _add_option(tables, row, row.model, grammar)
            _add_spellings(tables, row)
        case rows.Option():
            for holder in row.fits:
                _add_option(tables, row, holder, grammar)
        case rows.PartNumbers():
            _require("model", row.model, tables.fields, "frames.csv")
            _require_values(tables, row)
            tables.parts[row.model, row.ratio, row.input_gear, row.output] = row
            tables.bodies[row.model, row.ratio] += 1
            tables.bodies[row.model, row.ratio, row.output] += 1
        case rows.GreasePack():
            tables.grease_packs.append(row)


def check_detail_row(catalog: Catalog, row: rows.Row) -> None:
    """Raises ValueError for a broken reference."""
    cells = vars(row)
    if "model" in cells:
        _require("model", cells["model"], catalog.frames, "frames.csv")
        _require_values(catalog.tables_of[cells["model"]], row)
    if "rating" in cells:
        _require("rating", cells["rating"], rows.RATING_NAMES, "frames.csv")
    for name in cells.get("fits", ()):
        _require("fits", name, {*catalog.series, *catalog.frames}, "series.csv or frames.csv")


def check_complete(tables: OptionTables, model: str) -> None:
    holders = [model, *tables.options["input_unit"].get(model, ())]
    for field in tables.fields[model]:
        if tables.options[field].keys().isdisjoint(holders):
            raise ValueError(f"{model} has no row in {field}s.csv, so it has no code")


def _require(kind: str, value: str, known: Container[str], where: str) -> None:
    if value not in known:
        raise ValueError(f"{kind} {value} is not in {where}")


def _require_values(tables: OptionTables, row: rows.Row) -> None:
    cells = vars(row)
    for field in row.refers_to:
        if cells[field] and cells[field] not in tables.options[field].get(cells["model"], ()):
            raise ValueError(f"{field} of {cells['model']} {cells[field]} is not in {field}s.csv")


def _add_option(
    tables: OptionTables, row: rows.Option, holder: str, grammar: Grammar | None
) -> None:
    """The `holder` is the model or the input unit that takes the row's value."""
    field, value = row.field, row.value
    model = holder if holder in tables.fields else _model_with_unit(tables, holder)
    if model is None or (field == "input_unit" and model != holder):
        raise ValueError(f"fits {holder}, which is no model and no input unit")
    fields = tables.fields[model]
    if field not in fields:
        raise ValueError(f"a code of {model} has no {field}")
    if grammar and grammar("-".join([model, *("?" * fields.index(field)), value]), field) != value:
        raise ValueError(f"{field} {value} {_KNOWN_SHAPE}")
    if tables.options[field].setdefault(holder, {}).setdefault(value, row) is not row:
        raise ValueError(f"{holder} already has {field} {value}")
    if row.part_number and field not in tables.numbered_fields:
        tables.numbered_fields.append(field)


def _add_spellings(tables: OptionTables, row: rows.Ratio) -> None:
    for written in filter(None, (row.ratio, row.exact, *row.spellings)):
        for spelling in (written, plain_number(written)):
            other = tables.spellings.setdefault((row.model, spelling), row.ratio)
            if other != row.ratio:
                raise ValueError(f"{written} already stands for ratio {other} of {row.model}")


def _model_with_unit(tables: OptionTables, unit: str) -> str | None:
    for model, units in tables.options["input_unit"].items():
        if unit in units:
            return model
    return None
