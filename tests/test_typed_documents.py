"""Order and application files read as people type them, where the meaning is certain."""

import pytest

import rvconfig
from rvconfig.saved.typed_values import number_text

TURNTABLE = {"kind": "turntable", "disk_mass_kg": 180, "disk_diameter_mm": 1200}
MOTION = {"angle_deg": 180, "move_time_s": 2.5}


def application(**load):
    return rvconfig.load_application({"load": TURNTABLE | load, "motion": MOTION})


def test_an_application_in_any_case_with_quoted_values(write, caplog):
    typed = """Format = "1"
[Load]
Kind = "Turntable"
disk_mass_kg = "180"
disk_diameter_mm = " 1 200 "
work_count = "0"
[motion]
angle_deg = "180.0"
move_time_s = "2,5"
one_way = "No"
[mounting]
direction = "Shaft up"
[motor]
model = 4711
shaft_diameter_in = "0.75"
[machine]
name = "Drehtisch für Müller"
"""
    assert rvconfig.load_application(write("a.toml", typed.encode("cp1252"))).document() == {
        "format": 1,
        "load": TURNTABLE | {"work_count": 0},
        "motion": MOTION | {"one_way": False},
        "mounting": {"direction": "shaft_up"},
        "motor": {"model": "4711", "shaft_diameter_mm": pytest.approx(19.05)},
        "machine": {"name": "Drehtisch für Müller"},
    }
    assert "Read as Windows-1252" in caplog.text


def test_the_shape_of_a_body_in_any_case():
    body = {"Shape": "KNOWN", "mass_kg": "40", "inertia_kgm2": "12.5"}
    given = {"load": {"kind": "Bodies", "bodies": [body]}, "motion": MOTION}
    assert rvconfig.load_application(given).load.inertia() == 12.5


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ({"disk_mass_kg": "1,234"}, "disk_mass_kg: 1,234 could mean 1234 or 1.2340"),
        ({"disk_mass_kg": "1.500"}, "could mean 1500 or 1.5000; write the number without quotes"),
        ({"disk_mass_kg": "180 lb"}, "disk_mass_kg: input should be a valid number"),
        ({"disk_mass_kg": "nan"}, "disk_mass_kg: input should be a valid number"),
        ({"disk_mass_kg": "1e999"}, "disk_mass_kg"),
        ({"work_count": "2.5"}, "work_count"),
        ({"kind": "Turn"}, "give its kind"),
        ({"Kind": "Turntable"}, "kind is given twice"),
    ],
)
def test_what_is_not_certain_is_refused(load, cause):
    with pytest.raises(rvconfig.InputError, match=cause):
        application(**load)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *{"0,125": "0.125", "1234,567": "1234.567", "1.234,5": "1234.5", ".5": "0.5"}.items(),
        *{"1,234.5": "1234.5", "1,234,567": "1234567", "1'234": "1234", "−５": "-5"}.items(),
        *dict.fromkeys(["", "-", "1,2,3", "1.234.5", "12 34", "1_000", "e5", "1-2"]).items(),
    ],
)
def test_numbers_as_typed(text, number):
    assert number_text(text, ".,") == number


def test_an_order_file_from_a_windows_editor(write):
    typed = 'Customer = "Müller & Söhne"\r\nreference = 4711\r\n[[Lines]]\r\n'
    typed += 'code = "RV-40E-153-A-B"\r\nquantity = "2"\r\n'
    checked = rvconfig.check_order(write("order.toml", typed.encode("cp1252")))
    assert (checked.order.customer, checked.order.reference) == ("Müller & Söhne", "4711")
    assert checked.results[0].quantity == 2


def test_an_application_copied_from_a_word_processor(write):
    copied = "[motor]\nmaker\xa0=\xa0“Acme”\nshaft_diameter_mm = 19\n"
    assert rvconfig.load_application(write("a.toml", copied.encode())).motor.maker == "Acme"
