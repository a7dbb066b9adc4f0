import pytest

from rvconfig.forms import shared_fields as shared
from rvconfig.forms.blank_form import BLANK_FORM
from rvconfig.forms.order_forms import ORDER_FORMS
from rvconfig.forms.plain_words import plain_words
from rvconfig.forms.returned.entry_values import typed_value
from rvconfig.sizing.input.labels import LABELS

TORQUE, SHAFT = shared.TORQUES[0], shared.SHAFT_DIAMETER


@pytest.mark.parametrize(
    ("field", "cell", "value"),
    [
        (SHAFT, 19, 19),
        (SHAFT, " Ø19 mm ", 19),
        (SHAFT, "１９ｍｍ", 19),
        (SHAFT, '0.75"', 19.05),
        (SHAFT, "n/a", None),
        (shared.POWER, "0,75", 0.75),
        (shared.POWER, "0.750", 0.75),
        (shared.POWER, "750 W", 0.75),
        (TORQUE, "1 500 N·m", 1500),
        (TORQUE, "1.234,5", 1234.5),
        (TORQUE, "−40", -40),
        (TORQUE, "1000 in-lb", pytest.approx(112.985, abs=0.001)),
        (shared.RATED_SPEED, "3000 1/min", 3000),
        (shared.RATED_SPEED, "3000 min⁻¹", 3000),
        (shared.TIMES[0], "250 ms", 0.25),
        (shared.HOURS, "16 h", 16),
        (shared.TEMPERATURE, "-5", -5),
        (shared.TEMPERATURE, "-10 to 40 °C", (-10, 40)),
        (shared.TEMPERATURE, "5-35", (5, 35)),
        (shared.TEMPERATURE, "-20°C ~ -5°C", (-20, -5)),
        (shared.KEYED, "Yes", True),
        (shared.KEYED, "FALSE", False),
        (shared.DIRECTION, "vertical: shaft up", "shaft_up"),
        (shared.DIRECTION, "Shaft down", "shaft_down"),
        (shared.MAKER_AND_MODEL[1], 4711, "4711"),
    ],
)
def test_what_people_type(field, cell, value):
    assert typed_value(field, cell) == value


@pytest.mark.parametrize(
    ("field", "cell", "cause"),
    [
        (TORQUE, "1,500", "could mean 1500 or 1.5"),
        (TORQUE, "about 300", "one number in Nm"),
        (TORQUE, "300 kg", "one number in Nm"),
        (TORQUE, "300-400", "one number in Nm"),
        (TORQUE, "10²", "one number in Nm"),
        (TORQUE, "12 5", "one number in Nm"),
        (TORQUE, "2027-05-01", "one number in Nm"),
        (TORQUE, "=B2*2", "no stored value"),
        (TORQUE, "#REF!", "one number in Nm"),
        (shared.TEMPERATURE, "77 °F", "one number in °C"),
        (shared.TEMPERATURE, "2027-10-30", "one number in °C"),
        (shared.KEY_SIZE, "#N/A", "error of a formula"),
        (shared.KEYED, "maybe", '"with" or "without"'),
    ],
)
def test_what_is_not_certain_is_refused(field, cell, cause):
    with pytest.raises(ValueError, match=cause):
        typed_value(field, cell)


@pytest.mark.parametrize("form", [*ORDER_FORMS.values(), BLANK_FORM], ids=lambda form: form.title)
def test_a_form_s_fields_are_told_apart_and_name_real_keys(form):
    names, labels = zip(*((field.name, field.label) for field in form.fields), strict=True)
    assert len(set(names)) == len(set(labels)) == len(names)
    assert {name for name in names if "." in name} <= LABELS.keys()


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        ("Needs limits.torsion_arcmin.", "Needs largest twist allowed."),
        (
            "Needs emergency_stop.torque_nm and time_s.",
            "Needs emergency-stop torque and time of an emergency stop.",
        ),
        ("Ask desk@example.com about RV-40E at 1.5 rpm.",) * 2,
    ],
)
def test_keys_become_plain_words(message, plain):
    assert plain_words(message) == plain
