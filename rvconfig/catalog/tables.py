"""The loaded rows, indexed for look-up."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, cast

from rvconfig.base.memo import Memo
from rvconfig.catalog import rows
from rvconfig.catalog.rows import FIELDS, RATING_NAMES, Option, Rated

if TYPE_CHECKING:
    from rvconfig.catalog.details import DetailTables, InputSide
    from rvconfig.catalog.words import Words

Config = Mapping[str, str]
"""A model and any of its fields, in canonical spelling."""

OPEN = "?"
_NO_OPTIONS: dict[str, Option] = {}


def plain_number(text: str) -> str:
    """One spelling of a number: '053,50' is '53.5'."""
    whole, _, decimals = text.replace(" ", "").replace(",", ".").partition(".")
    return f"{whole.lstrip('0') or '0'}.{decimals.rstrip('0')}".rstrip(".")


def model_parts(model: str) -> tuple[str, str, str]:
    """Head, frame number and style letter: 'RDS-040E' is RDS, 40, E."""
    head, _, size = model.partition("-")
    number = size.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    return head, number.lstrip("0"), size[len(number) :]


class OptionTables:
    """The values that the fields of some models take, and their part numbers."""

    def __init__(self, fields: Mapping[str, Sequence[str]]) -> None:
        self.fields = fields
        """By model, the fields of its code."""
        self.options: dict[str, dict[str, dict[str, Option]]] = {field: {} for field in FIELDS}
        """Field, then the model or input unit that takes the value, then the value."""
        self.numbered_fields: list[str] = []
        """The fields whose values have part numbers of their own."""
        self.spellings: dict[tuple[str, str], str] = {}
        """By model and any way to write one of its ratios, that ratio as codes spell it."""
        self.parts: dict[tuple[str, str, str, str], rows.PartNumbers] = {}
        self.bodies: Counter[tuple[str, ...]] = Counter()
        """How many part-number rows a (model, ratio) or a (model, ratio, output) has."""
        self.grease_packs: list[rows.GreasePack] = []


class Catalog:
    """Made by `load_catalog`. The series and frames are there from the start; the other tables are
    read on first use, so that checking a code reads only those of its own family."""

    def __init__(
        self,
        own_folders: Sequence[Path],
        read_options: Callable[[str], OptionTables],
        read_details: Callable[[], "DetailTables"],
    ) -> None:
        self._own_folders, self._read_details = own_folders, read_details
        self.series: dict[str, rows.Series] = {}
        self.frames: dict[str, rows.Frame] = {}
        self.models: dict[tuple[str, str, str], str] = {}
        """By the `model_parts` of their names."""
        self.tables_of = Memo(read_options)
        """By model; the models of a family share theirs. Safe for threads, as the loader locks."""
        self.restored_ratios: dict[tuple[str, str], str] = {}
        """By model and what a company's table has, the ratios that codes spell in another way."""
        self._ratings: dict[tuple[int, ...], dict[str, float | None]] = {}
        self._series_options: dict[tuple[str, str], dict[str, Option]] = {}

    @cached_property
    def words(self) -> "Words":
        from rvconfig.catalog.words import load_words  # A plain code needs none.

        return load_words(self._own_folders)

    @cached_property
    def details(self) -> "DetailTables":
        return self._read_details()

    @cached_property
    def _every_family(self) -> list[OptionTables]:
        return list(dict.fromkeys(self.tables_of[model] for model in self.frames))

    @cached_property
    def options(self) -> dict[str, dict[str, dict[str, Option]]]:
        """`OptionTables.options` of all families together."""
        return {
            field: {
                holder: values
                for tables in self._every_family
                for holder, values in tables.options[field].items()
            }
            for field in FIELDS
        }

    @cached_property
    def parts(self) -> dict[tuple[str, str, str, str], rows.PartNumbers]:
        return {key: row for tables in self._every_family for key, row in tables.parts.items()}

    @cached_property
    def grease_packs(self) -> list[rows.GreasePack]:
        return [pack for tables in self._every_family for pack in tables.grease_packs]

    def input_side(
        self, model: str, ratio: str = "", input_unit: str = "", input_gear: str = ""
    ) -> "InputSide | None":
        return self.details.input_sides.get((model, ratio, input_unit, input_gear))

    def center_gear(self, model: str) -> "InputSide | None":
        """The standard center gear, where the model has one and its teeth are printed."""
        gears = self.offered("input_gear", {"model": model})
        sides = (self.input_side(model, input_gear=gear) for gear in gears)
        return next((side for side in sides if side and side.teeth), None)

    def series_of(self, model: str) -> rows.Series:
        return self.series[self.frames[model].series]

    def models_of(self, series: str) -> list[str]:
        """Smallest first."""
        frames = [frame for frame in self.frames.values() if frame.series == series]
        return [frame.model for frame in sorted(frames, key=lambda frame: frame.rated_torque_nm)]

    def label(self, field: str, series: str | None = None) -> str:
        if field == "input_gear" and series in self.series:
            return self.series[series].gear_name
        return "output type" if field == "output" else field.replace("_", " ")

    def code(self, config: Config) -> str:
        """The canonical code; an open field before a chosen one is written as '?'."""
        model = config["model"]
        values = [config.get(field, OPEN) for field in self.series_of(model).fields]
        return "-".join([model, *values]).rstrip("-" + OPEN)

    def canonical_config(self, text: str) -> Config | None:
        """Of a whole code of listed values that is written exactly as `code` writes it."""
        words = text.split("-")
        config = {"model": "-".join(words[:2])}
        if config["model"] not in self.frames:
            return None
        fields = self.series_of(config["model"]).fields
        config.update(zip(fields, words[2:], strict=False))
        is_whole = len(words) == 2 + len(fields)
        return config if is_whole and all(self.row(field, config) for field in fields) else None

    def offered(self, field: str, config: Config) -> Mapping[str, Option]:
        """The rows of a field's table that the model and its input unit take."""
        model = config["model"]
        options = self.tables_of[model].options
        table, units = options[field], options["input_unit"].get(model)
        own = table.get(model, _NO_OPTIONS)
        if units is None or field in ("ratio", "input_unit"):
            return own
        unit = config.get("input_unit", "")
        if unit in units:
            return {**table.get(unit, _NO_OPTIONS), **own} if own else table.get(unit, own)
        # With the input unit open or wrong, offer what any of the model's units takes, so that
        # one mistake is not reported again for the flange and the bushing.
        offered: dict[str, Option] = {}
        for holder in (*units, unit, model):
            for value, row in table.get(holder, _NO_OPTIONS).items():
                if value not in offered or row.status == "listed" != offered[value].status:
                    offered[value] = row
        return offered

    def row(self, field: str, config: Config) -> Option | None:
        return self.offered(field, config).get(config[field]) if field in config else None

    def in_series(self, field: str, series: str) -> Mapping[str, Option]:
        """Every value of a field that some model of the series takes."""
        if (field, series) not in self._series_options:
            self._series_options[field, series] = {
                value: row
                for model in self.models_of(series)
                for value, row in self.offered(field, {"model": model}).items()
            }
        return self._series_options[field, series]

    def combinations(self, model: str) -> list[dict[str, str]]:
        """Every whole configuration that the tables offer, before the rules have their say."""
        configs = [{"model": model}]
        for field in self.series_of(model).fields:
            configs = [{**c, field: value} for c in configs for value in self.offered(field, c)]
        return configs

    def ratios(self, model: str) -> Mapping[str, rows.Ratio]:
        return cast("dict[str, rows.Ratio]", self.tables_of[model].options["ratio"][model])

    def listed_ratio(self, model: str, written: str) -> str | None:
        """The canonical spelling of a ratio that is written as ratios.csv has it."""
        return self.tables_of[model].spellings.get((model, written))

    def ratio(self, model: str, written: str) -> str:
        """The canonical spelling of a ratio, or the text itself if the model has no such ratio."""
        written = written.removeprefix("1:").removeprefix("1/")
        return (
            self.listed_ratio(model, written)
            or self.listed_ratio(model, plain_number(written))
            or written
        )

    def shaft_ratio(self, model: str, written: str) -> str | None:
        """The ratio R whose case-rotation value R - 1 was written."""
        number = plain_number(written)
        if not self.series_of(model).case_rotation or not number.replace(".", "", 1).isdecimal():
            return None
        return self.listed_ratio(model, str(Decimal(number) + 1))

    def ratio_row(self, config: Config) -> rows.Ratio | None:
        return cast("rows.Ratio | None", self.row("ratio", config))

    def part_numbers(self, config: Config) -> rows.PartNumbers | None:
        model, get = config["model"], config.get
        return self.tables_of[model].parts.get(
            (model, get("ratio", ""), get("input_gear", ""), get("output", ""))
        )

    def rating_rows(self, config: Config) -> list[Rated]:
        """The frame's row, then the rows that replace its figures for this ratio or output."""
        model, ratio, output = config["model"], config.get("ratio", ""), config.get("output", "")
        keys = dict.fromkeys([("", ""), ("", output), (ratio, ""), (ratio, output)])
        found = (self.details.overrides.get((model, *key)) for key in keys)
        return [self.frames[model], *filter(None, found)]

    def ratings(self, config: Config) -> Mapping[str, float | None]:
        layers = self.rating_rows(config)
        key = tuple(map(id, layers))
        if key not in self._ratings:
            merged = {
                name: next(filter(None, (getattr(row, name) for row in reversed(layers))), None)
                for name in RATING_NAMES
            }
            self._ratings.setdefault(key, merged)
        return self._ratings[key]

    def mass_kg(self, config: Config) -> float | None:
        """A gearhead's mass is printed with its input unit."""
        unit = self.row("input_unit", config)
        return unit.mass_kg if isinstance(unit, rows.InputUnit) else self.ratings(config)["mass_kg"]

    def rating_row(self, config: Config, name: str) -> Rated | None:
        """The row that a rating comes from."""
        return next((r for r in reversed(self.rating_rows(config)) if getattr(r, name)), None)
