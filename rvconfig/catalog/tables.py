"""The loaded rows, indexed for look-up."""

import threading
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import cast

from rvconfig.catalog import rows
from rvconfig.catalog.rows import FIELDS, RATING_NAMES, Option, Rated
from rvconfig.catalog.words import Words, load_words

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


class Catalog:
    """Filled once by the loader and only read after that."""

    def __init__(self, own_folders: Sequence[Path] = ()) -> None:
        self._own_folders = own_folders
        self.series: dict[str, rows.Series] = {}
        self.frames: dict[str, rows.Frame] = {}
        self.models: dict[tuple[str, str, str], str] = {}
        self.options: dict[str, dict[str, dict[str, Option]]] = {field: {} for field in FIELDS}
        """Field, then the model or input unit that takes the value, then the value."""
        self.numbered_fields: list[str] = []
        """The fields whose values have part numbers of their own."""
        self.restored_ratios: dict[tuple[str, str], str] = {}
        """By model and what a company's table has, the ratios that codes spell in another way."""
        self.spellings: dict[tuple[str, str], str] = {}
        self.parts: dict[tuple[str, str, str, str], rows.PartNumbers] = {}
        self.bodies: Counter[tuple[str, ...]] = Counter()
        """How many part-number rows a (model, ratio) or a (model, ratio, output) has."""
        self.overrides: dict[tuple[str, str, str], rows.Ratings] = {}
        self.grease: dict[tuple[str, str], rows.Grease] = {}
        self.grease_packs: list[rows.GreasePack] = []
        self.speed_torques: list[rows.SpeedTorque] = []
        self.inch_ratings: list[rows.InchRating] = []
        self.input_sides: dict[tuple[str, str, str, str], rows.InputSide] = {}
        self.buyer_notes: list[rows.BuyerNote] = []
        self.late_reader: Callable[[], None] | None = None
        """Fills the `rows.LATE_TABLES`; see `read_late_tables`."""
        self._reading = threading.Lock()
        self._ratings: dict[tuple[int, ...], dict[str, float | None]] = {}
        self._series_options: dict[tuple[str, str], dict[str, Option]] = {}

    @cached_property
    def words(self) -> Words:
        """Read on first use: a plain code needs none."""
        return load_words(self._own_folders)

    def read_late_tables(self) -> None:
        with self._reading:
            if self.late_reader:
                self.late_reader()
                self.late_reader = None

    def input_side(
        self, model: str, ratio: str = "", input_unit: str = "", input_gear: str = ""
    ) -> rows.InputSide | None:
        if self.late_reader:
            self.read_late_tables()
        return self.input_sides.get((model, ratio, input_unit, input_gear))

    def center_gear(self, model: str) -> rows.InputSide | None:
        """The standard center gear, where the model has one and its teeth are printed."""
        sides = (
            self.input_side(model, input_gear=g) for g in self.options["input_gear"].get(model, ())
        )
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

    def offered(self, field: str, config: Config) -> Mapping[str, Option]:
        """The rows of a field's table that the model and its input unit take."""
        table, model = self.options[field], config["model"]
        own = table.get(model, _NO_OPTIONS)
        units = self.options["input_unit"].get(model)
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

    def combinations(self, model: str) -> Iterator[dict[str, str]]:
        """Every whole configuration that the tables offer, before the rules have their say."""
        fields = self.series_of(model).fields

        def extend(config: dict[str, str]) -> Iterator[dict[str, str]]:
            if len(config) > len(fields):
                yield config
                return
            field = fields[len(config) - 1]
            for value in self.offered(field, config):
                yield from extend({**config, field: value})

        return extend({"model": model})

    def ratio(self, model: str, written: str) -> str:
        """The canonical spelling of a ratio, or the text itself if the model has no such ratio."""
        written = written.removeprefix("1:").removeprefix("1/")
        return self.spellings.get((model, written)) or self.spellings.get(
            (model, plain_number(written)), written
        )

    def shaft_ratio(self, model: str, written: str) -> str | None:
        """The ratio R whose case-rotation value R - 1 was written."""
        number = plain_number(written)
        if not self.series_of(model).case_rotation or not number.replace(".", "", 1).isdecimal():
            return None
        return self.spellings.get((model, str(Decimal(number) + 1)))

    def ratio_row(self, config: Config) -> rows.Ratio | None:
        return cast(rows.Ratio | None, self.row("ratio", config))

    def part_numbers(self, config: Config) -> rows.PartNumbers | None:
        get = config.get
        return self.parts.get(
            (config["model"], get("ratio", ""), get("input_gear", ""), get("output", ""))
        )

    def rating_rows(self, config: Config) -> list[Rated]:
        """The frame's row, then the rows that replace its figures for this ratio or output."""
        model, ratio, output = config["model"], config.get("ratio", ""), config.get("output", "")
        if self.late_reader:
            self.read_late_tables()
        keys = dict.fromkeys([("", ""), ("", output), (ratio, ""), (ratio, output)])
        found = (self.overrides.get((model, *key)) for key in keys)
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

    def rating_row(self, config: Config, name: str) -> Rated | None:
        """The row that a rating comes from."""
        return next((r for r in reversed(self.rating_rows(config)) if getattr(r, name)), None)
