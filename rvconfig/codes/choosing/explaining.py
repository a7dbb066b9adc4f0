"""Explain a code, or the codes behind a part number."""

from collections.abc import Iterator

from rvconfig.base.wording import figure
from rvconfig.catalog import rows
from rvconfig.catalog.buyer_notes import buyer_notes
from rvconfig.catalog.meanings import describe, frame_meaning, meaning
from rvconfig.catalog.parts import grease_grams
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.judging.resolving import resolve_as_written
from rvconfig.codes.judging.verdict import check_text
from rvconfig.codes.products.loose_parts import loose_part
from rvconfig.codes.products.part_numbers import part_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.results.explanation import Explanation, FieldMeaning, Rating

# The unit for each ending of a column's name; _nm_arcmin must be tried before _arcmin.
_UNITS = {
    "_nm_arcmin": "Nm/arcmin",
    "_arcmin": "arcmin",
    "_arcsec": "arcsec",
    "_nm": "Nm",
    "_rpm": "rpm",
    "_mm": "mm",
    "_kg": "kg",
    "_pct": "%",
    "_n": "N",
    "_h": "h",
}


def config_of(products: ProductRange, code: str) -> Config:
    """The fields of a result's `code`."""
    return resolve_as_written(products, code).config


def explain(products: ProductRange, text: str) -> list[Explanation]:
    uses = products.part_uses.get(part_key(text[:100]), [])
    codes = dict.fromkeys(products.catalog.code(use.config) for use in uses) or [text]
    return [_explanation(products, code) for code in codes]


def _explanation(products: ProductRange, text: str) -> Explanation:
    catalog, result = products.catalog, check_text(products, text)
    if result.code is None or result.model is None or result.verdict == "invalid":
        part = loose_part(products, result.code or "")
        description = part.description if part else ""
        return Explanation(result=result, description=description, fields=(), ratings=(), notes=())
    config = config_of(products, result.code)
    return Explanation(
        result=result,
        description=describe(catalog, config),
        fields=tuple(_fields(catalog, config)),
        ratings=tuple(_ratings(catalog, config)),
        notes=tuple(_notes(products, config)),
    )


def _fields(catalog: Catalog, config: Config) -> Iterator[FieldMeaning]:
    frame, series = catalog.frames[config["model"]], catalog.series_of(config["model"])
    told = f"{series.description}, {frame_meaning(frame)}"
    yield FieldMeaning(
        field="model", label="model", value=frame.model, meaning=told, source=series.source
    )
    for field in series.fields:
        if field in config:
            row = catalog.row(field, config)
            yield FieldMeaning(
                field=field,
                label=catalog.label(field, series.series),
                value=config[field],
                meaning=meaning(row) if row else "in no table",
                source=row.source if row else "",
            )


def _ratings(catalog: Catalog, config: Config) -> Iterator[Rating]:
    unit = catalog.row("input_unit", config)
    for name in rows.RATING_NAMES:
        row = unit if unit and name == "mass_kg" else catalog.rating_row(config, name)
        if row and getattr(row, name):
            yield Rating(
                name=name,
                label=str(rows.Rated.model_fields[name].title),
                value=getattr(row, name),
                unit=next((unit for ending, unit in _UNITS.items() if name.endswith(ending)), ""),
                mark=row.mark(name),
                source=row.source,
            )


def _notes(products: ProductRange, config: Config) -> Iterator[str]:
    catalog, series = products.catalog, products.catalog.series_of(config["model"])
    used = [*catalog.rating_rows(config), *(catalog.row(f, config) for f in series.fields)]
    yield from (row.note for row in used if row and row.note)
    open_fields = products.open_fields(config)
    for field in open_fields:
        overrides = (
            row for row in catalog.details.overrides.values() if row.model == config["model"]
        )
        if any(getattr(row, field, "") for row in overrides):
            yield f"Some ratings depend on the {catalog.label(field)}, which is still open."
    amounts = [grease_grams(catalog, config, horizontal) for horizontal in (True, False)]
    if amounts[0] and amounts[1]:
        yield (
            f"Ships dry. Fill with {series.grease}: {figure(amounts[0])} g with the shaft "
            f"horizontal, {figure(amounts[1])} g with it vertical, plus the space around the gear."
        )
    if series.drive == "center_gear":
        yield "The ratio is that of the unit alone; the overall ratio depends on your input gear."
        gear = catalog.center_gear(config["model"])
        if gear and gear.teeth and gear.module:
            yield (
                f"The standard center gear has {figure(gear.teeth)} teeth of module "
                f"{figure(gear.module)}, so the overall ratio is the unit's × {figure(gear.teeth)} "
                f"/ the teeth of your input gear. ({gear.source})"
            )
    side = catalog.input_side(config["model"], input_gear=config.get("input_gear", ""))
    if side and side.boss_diameter_mm:
        yield f"The input gear's boss is Ø{figure(side.boss_diameter_mm)} mm. ({side.source})"
    yield from buyer_notes(catalog, config)
