"""One model for each CSV table that a code is checked against. details.py has the other tables.

A field is a column; an empty cell is a value that is not known.
"""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator, model_validator

# Not str.split itself: pydantic would parse its signature anew for every column.
_SPLIT = BeforeValidator(lambda text: text.split())
WordList = Annotated[tuple[str, ...], _SPLIT]
Amount = Annotated[float, Field(ge=1e-9, le=1e9)]
Figure = Annotated[float | None, Field(ge=1e-9, le=1e9)]
"""An amount that may be unknown. Pydantic builds this in half the time of `Amount | None`."""
RatioCode = Annotated[str, Field(pattern=r"^\d{1,4}(\.\d{1,4})?$")]
Status = Literal["listed", "confirm"]


class Row(BaseModel):
    # A model is built when its table is first read. Rust's regex engine is slow to set up.
    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True, regex_engine="python-re"
    )

    key: ClassVar[tuple[str, ...]]
    """The columns that tell one row from another."""
    refers_to: ClassVar[tuple[str, ...]] = ()
    """The columns that name a value of a field, which the row's model must take."""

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
    humidity_limit_pct: Figure = None
    altitude_limit_m: Figure = None
    small_swing_deg: Figure = None


class Rated(Row):
    """The figures of a frame, which a row of ratings.csv may replace for a ratio or output."""

    rated_torque_nm: Figure = Field(None, title="Rated torque")
    rated_speed_rpm: Figure = Field(None, title="Rated output speed")
    rated_life_h: Figure = Field(None, title="Rated life")
    start_stop_torque_nm: Figure = Field(None, title="Allowable start and stop torque")
    momentary_torque_nm: Figure = Field(None, title="Momentary maximum torque")
    output_speed_limit_rpm: Figure = Field(None, title="Allowable output speed")
    peak_speed_limit_rpm: Figure = Field(None, title="Top speed without consulting")
    one_way_speed_rpm: Figure = Field(None, title="Reference speed, turning one way")
    input_speed_limit_rpm: Figure = Field(None, title="Allowable input speed")
    allowable_moment_nm: Figure = Field(None, title="Allowable moment")
    momentary_moment_nm: Figure = Field(None, title="Momentary maximum moment")
    max_thrust_n: Figure = Field(None, title="Maximum thrust")
    full_moment_thrust_n: Figure = Field(None, title="Thrust up to which the moment is full")
    full_thrust_moment_nm: Figure = Field(None, title="Moment at the maximum thrust")
    max_radial_n: Figure = Field(None, title="Allowable radial load")
    moment_rigidity_nm_arcmin: Figure = Field(None, title="Moment rigidity")
    torsional_rigidity_nm_arcmin: Figure = Field(None, title="Torsional rigidity")
    lost_motion_arcmin: Figure = Field(None, title="Lost motion")
    lost_motion_torque_nm: Figure = Field(None, title="Lost motion measured at")
    backlash_arcmin: Figure = Field(None, title="Backlash")
    transmission_error_arcsec: Figure = Field(None, title="Angular transmission error")
    efficiency_pct: Figure = Field(None, title="Efficiency", le=100)
    backdriving_torque_nm: Figure = Field(None, title="Backdriving torque")
    pins: Figure = Field(None, title="Pins")
    a_mm: Figure = Field(None, title="Bearing dimension a")
    b_mm: Figure = Field(None, title="Bearing dimension b")
    pulley_rated_moment_nm: Figure = Field(None, title="Input shaft rated moment")
    pulley_allowable_moment_nm: Figure = Field(None, title="Input shaft allowable moment")
    pulley_beta_mm: Figure = Field(None, title="Input shaft dimension beta")
    mass_kg: Figure = Field(None, title="Mass")


RATING_NAMES = tuple(name for name in Rated.model_fields if name not in Row.model_fields)


class Frame(Rated):
    key = ("model",)

    model: str
    series: str
    hollow: bool
    rated_torque_nm: Amount
    largest_pilot_mm: Figure = None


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
    input_inertia_kgm2: Figure = None

    @field_validator("ratio", "exact")
    @classmethod
    def _reduces(cls, text: str) -> str:
        if _quotient(text) < 1:
            raise ValueError("must be 1 or more")
        return text

    @model_validator(mode="after")
    def _exact_is_this_ratio(self) -> Self:
        if abs(self.true_value - float(self.ratio)) >= 1:
            raise ValueError(f"exact {self.exact} is not ratio {self.ratio}")
        return self

    @property
    def true_value(self) -> float:
        return _quotient(self.exact or self.ratio)


def _quotient(ratio: str) -> float:
    teeth, _, divisor = ratio.partition("/")
    return float(teeth) / float(divisor or 1)


class InputGear(Option):
    key = ("input_gear", "fits")
    field = "input_gear"

    input_gear: str
    shaft_min_mm: Figure = None
    shaft_below_mm: Figure = None
    shaft_max_mm: Figure = None


class Output(Option):
    key = ("output", "fits")
    field = "output"

    output: str


class InputUnit(Option):
    key = ("input_unit", "fits")
    field = "input_unit"

    input_unit: str
    shaft_min_mm: Figure = None
    shaft_max_mm: Figure = None
    mass_kg: Figure = None


class Flange(Option):
    key = ("flange", "fits")
    field = "flange"

    flange: str
    shaft_length_min_mm: Figure = None
    shaft_length_max_mm: Figure = None
    pilot_diameter_mm: Figure = None
    pilot_length_max_mm: Figure = None
    bolt_pcd_mm: Figure = None
    bolt_size: str = ""
    step_length_max_mm: Figure = None
    height_mm: Figure = None


class Bushing(Option):
    key = ("bushing", "fits")
    field = "bushing"

    bushing: str
    shaft_diameter_mm: Figure = None
    shaft_tolerance: str = ""
    taper: bool = False
    shaft_length_mm: Figure = None


class Spline(Option):
    key = ("spline", "fits")
    field = "spline"

    spline: str
    taper: bool = False
    keyed: bool = False
    shaft_diameter_mm: Figure = None
    bore_tolerance: str = ""
    shaft_tolerance: str = ""
    bore_length_mm: Figure = None
    length_mm: Figure = None
    outside_diameter_mm: Figure = None
    key_width_mm: Figure = None
    transmission_torque_nm: Figure = None
    inertia_kgm2: Figure = None


class Lubricant(Option):
    key = ("lubricant", "fits")
    field = "lubricant"

    lubricant: str


class PartNumbers(Row):
    key = ("model", "ratio", "input_gear", "output")
    refers_to = ("ratio", "input_gear", "output")

    model: str
    ratio: str
    input_gear: str
    output: str = ""
    body: str = ""
    gear: str = ""
    spline: str = ""
    status: Status = "listed"


class GreasePack(Row):
    key = ("part_number",)

    grease: str
    part_number: str
    description: str
    size_g: Amount
    per_case: Annotated[int, Field(ge=2, le=10_000)] | None = None
    """How many a case holds. A case has the part number of the single pack."""


MODEL_TABLES: dict[str, type[Row]] = {"series": Series, "frames": Frame}
OPTION_TABLES: dict[str, type[Row]] = {
    "ratios": Ratio,
    "input_gears": InputGear,
    "outputs": Output,
    "input_units": InputUnit,
    "splines": Spline,
    "flanges": Flange,
    "bushings": Bushing,
    "lubricants": Lubricant,
    "parts": PartNumbers,
    "grease_packs": GreasePack,
}
"""By file name, each after the tables that it refers to."""

FIELDS = tuple(model.field for model in OPTION_TABLES.values() if issubclass(model, Option))
"""Every field that a code may have after its model."""
