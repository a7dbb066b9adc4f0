import json

import pytest

import rvconfig
from rvconfig.api.blank_form import blank_form
from tests.forms.typing_in import LOAD, MOTOR, cell_of, opened, type_in
from tests.helpers import GEAR, run_process, saved, xlsx

pytestmark = pytest.mark.slow

# The N Series catalog's worked example.
TURNTABLE = {
    "Mass of the table": 180,
    "Diameter of the table": 1200,
    "Mass of one": 20,
    "Number of": 4,
    "Length of a": 100,
    "Width of a": 300,
    "Diameter of their": 1000,
    "Angle": 180,
    "Time of one move": 2.5,
    "t4": 20,
    "N2": 15,
    "Working hours": 12,
    "Working days": 365,
    "Required life": 5,
}


@pytest.fixture(scope="module")
def blank():
    return blank_form()


def filled(blank, values):
    book = opened(blank)
    type_in(book.active, values)
    return saved(book)


def loaded(blank, values):
    return rvconfig.load_application(rvconfig.Upload(filled(blank, values), "form.xlsx"))


def test_the_blank_form_has_lists_and_drawings(cli, tmp_path):
    assert cli("form", "-o", tmp_path / "form.xlsx", "--paper", "letter")[0] == 0
    (sheet,) = opened((tmp_path / "form.xlsx").read_bytes())
    lists = {str(rule.sqref): rule.formula1 for rule in sheet.data_validations.dataValidation}
    assert lists[cell_of(sheet, "Shape of the shaft").coordinate] == '"straight,taper"'
    assert (len(sheet._images), sheet.page_setup.paperSize) == (3, 1)


def test_every_entry_of_every_list_reads_back(blank):
    rules = opened(blank).active.data_validations.dataValidation
    lists = {str(rule.sqref): rule.formula1.strip('"').split(",") for rule in rules}
    directions = set()
    for turn in range(4):
        book = opened(filled(blank, LOAD))
        for cell, entries in lists.items():
            book.active[cell] = entries[turn % len(entries)]
        directions.add(rvconfig.load_application(rvconfig.Upload(saved(book))).mounting.direction)
    assert directions == {"horizontal", "shaft_up", "shaft_down", "ceiling"}


def test_a_returned_form_goes_into_select_check_and_an_order(blank, cli, write):
    form = write("anything.dat", filled(blank, TURNTABLE))
    status, out, _ = cli("select", form, "--series", "RV-N", "--json")
    first = json.loads(out.splitlines()[0])
    assert (status, first["model"]) == (0, "RV-25N")
    assert first["sizing"]["mean_torque_nm"] == pytest.approx(110.3, rel=0.005)
    assert json.loads(cli("check", GEAR, "--application", form, "--json")[1])["sizing"]["life_h"]
    order = write("o.toml", f'[[lines]]\ncode="{GEAR}"\nquantity=1\napplication="anything.dat"')
    assert rvconfig.check_order(order).order.lines[0].application.load.disk_mass_kg == 180


def test_the_command_says_what_the_form_holds_besides(blank, write):
    form = write("f.xlsx", filled(blank, LOAD | {"Company": "ACME", "Remarks": "Outdoors!"}))
    said = run_process("check", GEAR, "--application", form, text=True).stderr
    assert 'The form is from "ACME".' in said and '"Outdoors!" is not part of the calc' in said


def test_a_motor_alone_or_a_swinging_mass(blank):
    assert loaded(blank, MOTOR).document().keys() == {"motor"}
    mass = {"Mass of the load": 490, "Its center from the axis": 320, "Its length": 500}
    mass |= {"Its width": 500, "t1": 0.5, "t2": 0.5, "t3": 0.5, "N2": 15}
    assert loaded(blank, mass).load.inertia() == pytest.approx(70.6, abs=0.05)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({}, "no form with a load or a motor"),
        ({"Name of machine": "Cell"}, "gives no load and no motor"),
        (
            TURNTABLE | {"Angle of one": 90, "Time of one move": 3, "N2": None},
            r"cells B\d+ \[N2[^]]*\], B\d+ \[Angle[^]]*\] and D\d+ \[Time of one[^]]*\]: .*assumed",
        ),
        (LOAD | {"T1": 0, "T2": 0, "T3": 0}, r"cells B\d+ \[T1.*all are 0"),
        (TURNTABLE | {"T1": 5}, r"B\d+ \[T1 .* and B\d+ \[Mass of the table.* keep one way"),
        (TURNTABLE | {"Diameter of the table": None}, r"D\d+ \[Diameter of the table.*missing"),
        (TURNTABLE | {"Number of": 2.5}, r"D\d+ \[Number of workpieces"),
        (TURNTABLE | {"Time of one move": 1}, r"\[Time of one move.*impossible"),
        (TURNTABLE | {"Installation": "horizontal"}, r"cell B\d+ \[Installation.*is vertical"),
        (LOAD | {"Emergency stops per": 5}, r"B\d+ \[Emergency-stop torque.*missing"),
    ],
)
def test_a_form_that_is_no_application_says_why(blank, values, cause):
    with pytest.raises(rvconfig.InputError, match=cause):
        loaded(blank, values)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xlsx(Sheet=[["code", "quantity"]]), "holds none of our forms"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"[motor]\nshaft = 1", "^mine: motor: unknown key"),
    ],
    ids=["table", "damaged", "text"],
)
def test_other_uploads_are_named(content, cause):
    with pytest.raises(rvconfig.InputError, match=cause):
        rvconfig.load_application(rvconfig.Upload(content, "mine"))
