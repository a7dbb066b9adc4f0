"""One model per CSV table. A field is a column; an empty cell is a value that is not known."""

from fractions import Fraction
from typing import Annotated, ClassVar, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator, model_validator

# Not str.split itself: pydantic would parse its signature anew for every column.
_SPLIT = BeforeValidator(lambda text: text.split())
WordList = Annotated[tuple[str, ...], _SPLIT]
Amount = Annotated[float, Field(ge=1e-9, le=1e9)]
RatioCode = Annotated[str, Field(pattern=r"^\d{1,4}(\.\d{1,4})?$")]
Status = Literal["listed", "confirm"]


class Row(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    key: ClassVar[tuple[str, ...]]
    """The columns that tell one row from another."""

    source: str
    derived: WordList = ()
    corrected: WordList = ()
    note: str = ""

    @model_validator(mode="after")
    def _marks_have_a_reason(self) -> Self:
        for column in self.derived + self.corrected:
            if column not in type(self).model_fields:
                raise ValueError(f"{column} is marked as derived or corrected, but is no column")
            if not self.note:
                raise ValueError("a derived or corrected value needs its reason in the note")
        return self

    def mark(self, column: str) -> str:
        return "corrected" if column in self.corrected else "derived" * (column in self.derived)


class Series(Row):
    key = ("series",)

    series: str
    description: str
    fields: WordList
    catalog: str
    selection_section: str = "product selection"
    gear_name: str = "input gear"
    form: Literal["application_worksheet", "order_information_sheet"]
    ordered_by: Literal["part_number", "code"]
    grease: str = ""
    case_rotation: bool
    drive: Literal["direct", "center_gear", "pulley"]
    main_bearing: bool
    moment_arm: Literal["b-a", "a"]
    speed_basis: Literal["top", "mean"]
    ambient_min_c: float | None = None
    ambient_max_c: float | None = None
    humidity_limit_pct: Amount | None = None
    altitude_limit_m: Amount | None = None
    small_swing_deg: Amount | None = None


class Rated(Row):
    """The figures of a frame, which a row of ratings.csv may replace for a ratio or output."""

    rated_torque_nm: Amount | None = Field(None, title="Rated torque")
    rated_speed_rpm: Amount | None = Field(None, title="Rated output speed")
    rated_life_h: Amount | None = Field(None, title="Rated life")
    start_stop_torque_nm: Amount | None = Field(None, title="Allowable start and stop torque")
    momentary_torque_nm: Amount | None = Field(None, title="Momentary maximum torque")
    output_speed_limit_rpm: Amount | None = Field(None, title="Allowable output speed")
    peak_speed_limit_rpm: Amount | None = Field(None, title="Top speed without consulting")
    one_way_speed_rpm: Amount | None = Field(None, title="Reference speed, turning one way")
    input_speed_limit_rpm: Amount | None = Field(None, title="Allowable input speed")
    allowable_moment_nm: Amount | None = Field(None, title="Allowable moment")
    momentary_moment_nm: Amount | None = Field(None, title="Momentary maximum moment")
    max_thrust_n: Amount | None = Field(None, title="Maximum thrust")
    full_moment_thrust_n: Amount | None = Field(None, title="Thrust up to which the moment is full")
    full_thrust_moment_nm: Amount | None = Field(None, title="Moment at the maximum thrust")
    max_radial_n: Amount | None = Field(None, title="Allowable radial load")
    moment_rigidity_nm_arcmin: Amount | None = Field(None, title="Moment rigidity")
    torsional_rigidity_nm_arcmin: Amount | None = Field(None, title="Torsional rigidity")
    lost_motion_arcmin: Amount | None = Field(None, title="Lost motion")
    lost_motion_torque_nm: Amount | None = Field(None, title="Lost motion measured at")
    backlash_arcmin: Amount | None = Field(None, title="Backlash")
    transmission_error_arcsec: Amount | None = Field(None, title="Angular transmission error")
    efficiency_pct: Amount | None = Field(None, title="Efficiency", le=100)
    backdriving_torque_nm: Amount | None = Field(None, title="Backdriving torque")
    pins: Amount | None = Field(None, title="Pins")
    a_mm: Amount | None = Field(None, title="Bearing dimension a")
    b_mm: Amount | None = Field(None, title="Bearing dimension b")
    pulley_rated_moment_nm: Amount | None = Field(None, title="Input shaft rated moment")
    pulley_allowable_moment_nm: Amount | None = Field(None, title="Input shaft allowable moment")
    pulley_beta_mm: Amount | None = Field(None, title="Input shaft dimension beta")
    mass_kg: Amount | None = Field(None, title="Mass")


RATING_NAMES = tuple(name for name in Rated.model_fields if name not in Row.model_fields)


class Frame(Rated):
    key = ("model",)

    model: str
    series: str
    hollow: bool
    rated_torque_nm: Amount
    largest_pilot_mm: Amount | None = None


class Ratings(Rated):
    key = ("model", "ratio", "output")

    model: str
    ratio: str = ""
    output: str = ""


class Option(Row):
    """A value of a code's field. `fits` lists the models or input units that take it."""

    field: ClassVar[str]

    fits: WordList
    description: str = ""
    status: Status = "listed"
    supplied: bool = True
    misprint: str = ""
    part_number: str = ""

    @property
    def value(self) -> str:
        return str(getattr(self, self.field))


class Ratio(Option):
    key = ("model", "ratio")
    field = "ratio"

    model: str
    fits: WordList = ()
    ratio: RatioCode
    exact: str = Field("", pattern=r"^\d{1,6}(\.\d{1,6}|/[1-9]\d{0,5})?$")
    spellings: Annotated[tuple[RatioCode, ...], _SPLIT] = ()
    two_piece_gear: bool = False
    input_inertia_kgm2: Amount | None = None

    @field_validator("ratio", "exact")
    @classmethod
    def _reduces(cls, text: str) -> str:
        if Fraction(text) < 1:
            raise ValueError("must be 1 or more")
        return text

    @model_validator(mode="after")
    def _exact_is_this_ratio(self) -> Self:
        if abs(self.true_value - float(self.ratio)) >= 1:
            raise ValueError(f"exact {self.exact} is not ratio {self.ratio}")
        return self

    @property
    def true_value(self) -> float:
        teeth, _, divisor = (self.exact or self.ratio).partition("/")
        return float(teeth) / float(divisor or 1)


class InputGear(Option):
    key = ("input_gear", "fits")
    field = "input_gear"

    input_gear: str
    shaft_min_mm: Amount | None = None
    shaft_below_mm: Amount | None = None
    shaft_max_mm: Amount | None = None


class Output(Option):
    key = ("output", "fits")
    field = "output"

    output: str


class InputUnit(Option):
    key = ("input_unit", "fits")
    field = "input_unit"

    input_unit: str
    shaft_min_mm: Amount | None = None
    shaft_max_mm: Amount | None = None
    mass_kg: Amount | None = None


class Flange(Option):
    key = ("flange", "fits")
    field = "flange"

    flange: str
    shaft_length_min_mm: Amount | None = None
    shaft_length_max_mm: Amount | None = None
    pilot_diameter_mm: Amount | None = None
    pilot_length_max_mm: Amount | None = None
    bolt_pcd_mm: Amount | None = None
    bolt_size: str = ""
    step_length_max_mm: Amount | None = None
    height_mm: Amount | None = None


class Bushing(Option):
    key = ("bushing", "fits")
    field = "bushing"

    bushing: str
    shaft_diameter_mm: Amount | None = None
    shaft_tolerance: str = ""
    taper: bool = False
    shaft_length_mm: Amount | None = None


class Spline(Option):
    key = ("spline", "fits")
    field = "spline"

    spline: str
    taper: bool = False
    keyed: bool = False
    shaft_diameter_mm: Amount | None = None
    bore_tolerance: str = ""
    shaft_tolerance: str = ""
    bore_length_mm: Amount | None = None
    length_mm: Amount | None = None
    outside_diameter_mm: Amount | None = None
    key_width_mm: Amount | None = None
    transmission_torque_nm: Amount | None = None
    inertia_kgm2: Amount | None = None


class Lubricant(Option):
    key = ("lubricant", "fits")
    field = "lubricant"

    lubricant: str


class PartNumbers(Row):
    key = ("model", "ratio", "input_gear", "output")

    model: str
    ratio: str
    input_gear: str
    output: str = ""
    body: str = ""
    gear: str = ""
    spline: str = ""
    status: Status = "listed"


class Grease(Row):
    key = ("model", "output")

    model: str
    output: str = ""
    horizontal_cc: Amount | None = None
    horizontal_g: Amount
    vertical_cc: Amount | None = None
    vertical_g: Amount


class GreasePack(Row):
    key = ("part_number",)

    grease: str
    part_number: str
    description: str
    size_g: Amount
    per_case: Annotated[int, Field(ge=2, le=10_000)] | None = None
    """How many a case holds. A case has the part number of the single pack."""


class InputSide(Row):
    """Figures of a model's input gear, or of a gearhead with one ratio and input unit."""

    key = ("model", "ratio", "input_unit", "input_gear")

    model: str
    ratio: str = ""
    input_unit: str = ""
    input_gear: str = ""
    inertia_kgm2: Amount | None = None
    boss_diameter_mm: Amount | None = None
    teeth: Amount | None = None
    module: Amount | None = None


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
    torque_inlb: Amount | None = None
    input_power_kw: Amount | None = None


class InchRating(Row):
    key = ("model", "output", "rating")

    model: str
    output: str = ""
    rating: str
    value: Amount
    unit: Literal["in-lb", "in-lb/arcmin", "lbf", "lb", "in"]


TABLES: dict[str, type[Row]] = {
    "series": Series,
    "frames": Frame,
    "ratios": Ratio,
    "input_gears": InputGear,
    "outputs": Output,
    "input_units": InputUnit,
    "splines": Spline,
    "flanges": Flange,
    "bushings": Bushing,
    "lubricants": Lubricant,
    "ratings": Ratings,
    "parts": PartNumbers,
    "grease": Grease,
    "grease_packs": GreasePack,
    "input_sides": InputSide,
    "buyer_notes": BuyerNote,
    "speed_torques": SpeedTorque,
    "inch_ratings": InchRating,
}
"""File names, each after the tables that it refers to."""

REFERENCE_TABLES = ("speed_torques", "inch_ratings")
"""Printed figures that no verdict uses; the tests hold the other tables against them."""

LATE_TABLES = ("ratings", "grease", "input_sides", "buyer_notes")
"""Checking a code needs none of these, so they are read on first use."""

# Built here, under the import lock, so that threads never race to build them.
for _name, _model in TABLES.items():
    if _name not in REFERENCE_TABLES + LATE_TABLES:
        _model.model_rebuild()

FIELDS = tuple(model.field for model in TABLES.values() if issubclass(model, Option))
"""Every field that a code may have after its model."""
