"""The tables that no verdict on a code needs: figures for sizing, and notes for the buyer."""

from typing import Literal

from rvconfig.catalog.rows import (
    MODEL_TABLES,
    OPTION_TABLES,
    Amount,
    Figure,
    Rated,
    Row,
    WordList,
)


class Ratings(Rated):
    key = ("model", "ratio", "output")
    refers_to = ("ratio", "output")

    model: str
    ratio: str = ""
    output: str = ""


class Grease(Row):
    key = ("model", "output")
    refers_to = ("output",)

    model: str
    output: str = ""
    horizontal_cc: Figure = None
    horizontal_g: Amount
    vertical_cc: Figure = None
    vertical_g: Amount


class InputSide(Row):
    """Figures of a model's input gear, or of a gearhead with one ratio and input unit."""

    key = ("model", "ratio", "input_unit", "input_gear")
    refers_to = ("ratio", "input_unit", "input_gear")

    model: str
    ratio: str = ""
    input_unit: str = ""
    input_gear: str = ""
    inertia_kgm2: Figure = None
    boss_diameter_mm: Figure = None
    teeth: Figure = None
    module: Figure = None


class BuyerNote(Row):
    """`fits` lists series or models. A field's column lists the values that the note is for."""

    key = ("id",)

    id: str
    fits: WordList
    ratio: WordList = ()
    input_gear: WordList = ()
    output: WordList = ()
    spline: WordList = ()
    flange: WordList = ()
    two_piece_gear: bool = False
    text: str


class SpeedTorque(Row):
    key = ("model", "speed_rpm")

    model: str
    speed_rpm: Amount
    torque_nm: Amount
    torque_inlb: Figure = None
    input_power_kw: Figure = None


class InchRating(Row):
    key = ("model", "output", "rating")

    model: str
    output: str = ""
    rating: str
    value: Amount
    unit: Literal["in-lb", "in-lb/arcmin", "lbf", "lb", "in"]


DETAIL_TABLES: dict[str, type[Row]] = {
    "ratings": Ratings,
    "grease": Grease,
    "input_sides": InputSide,
    "buyer_notes": BuyerNote,
    "speed_torques": SpeedTorque,
    "inch_ratings": InchRating,
}
TABLES = MODEL_TABLES | OPTION_TABLES | DETAIL_TABLES
"""Every table of a catalog, by file name."""


class DetailTables:
    """Filled once by the loader and only read after that."""

    def __init__(self) -> None:
        self.overrides: dict[tuple[str, str, str], Ratings] = {}
        """By model, ratio and output, the figures that replace those of the frame."""
        self.grease: dict[tuple[str, str], Grease] = {}
        self.input_sides: dict[tuple[str, str, str, str], InputSide] = {}
        self.buyer_notes: list[BuyerNote] = []
        self.speed_torques: list[SpeedTorque] = []
        self.inch_ratings: list[InchRating] = []

    def add(self, row: Row) -> None:
        match row:
            case Ratings():
                self.overrides[row.model, row.ratio, row.output] = row
            case Grease():
                self.grease[row.model, row.output] = row
            case InputSide():
                self.input_sides[row.model, row.ratio, row.input_unit, row.input_gear] = row
            case BuyerNote():
                self.buyer_notes.append(row)
            case SpeedTorque():
                self.speed_torques.append(row)
            case InchRating():
                self.inch_ratings.append(row)
