"""Forms in an order's workbook, of today and of the first release."""

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font

import rvconfig
from rvconfig.forms.fields import SHARED_CODE
from tests.forms.typing_in import (
    LOAD,
    MOTOR,
    PROMISES,
    applications,
    cell_of,
    line_cell,
    notices,
    opened,
    returned,
    type_in,
)
from tests.helpers import EXAMPLES, GEAR, HEAD, example, order_of, rules

pytestmark = pytest.mark.slow

RELEASED = PROMISES / "format-1"
TURNTABLE, POSITIONER = (
    rvconfig.load_application(RELEASED / f"{name}.toml") for name in ("turntable", "positioner")
)


@pytest.fixture(scope="module")
def todays():
    return rvconfig.check_order(RELEASED / "order.toml").sheet_content()


@pytest.fixture(params=["released", "today"])
def book(request, todays):
    """Line 1 is a turntable, line 2 has torques, and lines 3 and 4 have no application."""
    return opened(todays) if request.param == "today" else load_workbook(RELEASED / "order.xlsx")


def refusal(book):
    with pytest.raises(rvconfig.InputError) as error:
        returned(book)
    return str(error.value)


def test_untouched_forms_change_nothing_and_say_nothing(book):
    order = returned(book)
    assert applications(order) == [TURNTABLE, POSITIONER, None, None]
    assert not order.summary.notices
    assert [line.remark for line in order.order.lines] == ["With base flange", "", "", ""]


def test_one_changed_value_changes_one_key_and_is_checked(book):
    type_in(book["Form 1"], {"a  Mount": "80 mm"})
    order = returned(book)
    motor = TURNTABLE.motor.model_copy(update={"pilot_diameter_mm": 80})
    assert applications(order)[0] == TURNTABLE.model_copy(update={"motor": motor})
    assert "fit.flange-pilot" in rules(order.results[0])


def test_a_changed_torque_leaves_the_others_unrounded(book):
    type_in(book["Form 2"], {"T1": 5000})
    order = returned(book)
    assert applications(order)[1].load == POSITIONER.load.model_copy(
        update={"start_torque_nm": 5000}
    )
    assert order.results[1].verdict == "invalid"


def test_a_line_that_fails_by_its_form_can_be_corrected_on_the_next_one(book):
    type_in(book["Form 2"], {"T1": 5000})
    draft = opened(returned(book).sheet_content(draft=True))
    assert cell_of(draft["Form 2"], "T1").value == 5000
    type_in(draft["Form 2"], {"T1": 500})
    corrected = returned(draft)
    assert (corrected.results[1].verdict, corrected.summary.notices) == ("valid", ())


def test_an_empty_form_filled_in_is_sized_and_shows_on_the_next_workbook(book):
    typed = LOAD | {"Working hours": 16, "Days per": 250, "Years": 10, "W1": 1234.5, "l  Dist": 200}
    typed |= {"Ambient": "5 to 35", "Installation": "horizontal", "Keyway": "with"}
    typed |= {"Manufacturer": "Example Drives", "Shaft diameter": 19, "Name of machine": "=Press"}
    type_in(book["Form 4"], typed)
    cell_of(book["Form 4"], "Name of machine").data_type = "s"
    order = returned(book)
    assert order.results[3].sizing.cycle_time_s == 12
    assert applications(order)[3].environment.ambient_max_c == 35
    again = opened(order.sheet_content(draft=True))
    assert {label: cell_of(again["Form 4"], label).value for label in typed} == typed
    assert applications(returned(again)) == applications(order)


def test_a_motor_alone_is_an_application(book):
    type_in(book["Form 3"], MOTOR | {"Key on": "without"})
    application = applications(returned(book))[2]
    assert application.load is None
    assert (application.motor.bolt_pcd_mm, application.motor.keyed) == (90, False)


def test_cycles_per_day_give_the_hours(book):
    type_in(book["Form 1"], {"Q1CY": 3600})
    assert applications(returned(book))[0].service.hours_per_day == 20


def test_the_holding_time_gives_the_cycle_time(book):
    type_in(book["Form 2"], {"Holding": 4})
    assert applications(returned(book))[1].motion.cycle_time_s == pytest.approx(5.1)


def test_a_changed_time_keeps_the_masses_and_changes_their_torque(book):
    type_in(book["Form 1"], {"t1": 0.25})
    order = returned(book)
    assert applications(order)[0].load == TURNTABLE.load
    # Twice the N Series example's 166.8 Nm, and the friction.
    assert order.results[0].sizing.phases[0].torque_nm == pytest.approx(333.6 + 5.4, abs=0.3)


@pytest.mark.parametrize("typed", [{"T1": 300}, {"T1": 222.1, "T2": 55.427, "T3": 111.3}])
def test_a_changed_torque_replaces_the_masses_but_not_their_weight(book, typed):
    type_in(book["Form 1"], typed)
    order = returned(book)
    assert applications(order)[0].load.start_torque_nm == typed["T1"]
    assert order.results[0].sizing.thrust_n == pytest.approx(260 * 9.8)
    assert "replace them" in notices(order)


@pytest.mark.parametrize(("thrust", "has_weight"), [(3000, True), (1000, False)])
def test_a_typed_thrust_is_the_whole_thrust(book, thrust, has_weight):
    type_in(book["Form 1"], {"W2": thrust, "l2": 50})
    order = returned(book)
    assert applications(order)[0].load.weight_on_gear == has_weight
    sizing = order.results[0].sizing
    assert (sizing.thrust_n, sizing.moment_nm) == pytest.approx((thrust, thrust * 0.05))


def test_a_deleted_or_struck_value_is_taken_back(book):
    type_in(book["Form 1"], {"P  Rated": None})
    cell_of(book["Form 1"], "TM0").font = Font(strike=True)
    motor = applications(returned(book))[0].motor
    assert (motor.power_kw, motor.rated_torque_nm, motor.peak_torque_nm) == (None, None, 7.2)


@pytest.mark.parametrize(
    ("sheet", "typed", "blamed", "cause"),
    [
        ("Form 1", {"e  Shaft d": "nineteen", "TM0": "1,500"}, ["e  Shaft d", "TM0"], "in mm"),
        ("Form 1", {"e  Shaft d": -19}, ["e  Shaft d"], "greater than 0"),
        ("Form 1", {"c  Mount": "1/4-20"}, ["c  Mount"], "metric thread"),
        ("Form 1", {"Q1CY": 9000}, ["Q1CY"], "take 50 hours"),
        ("Form 1", {"Date": "01/02/2027"}, ["Date"], "no certain date"),
        ("Form 2", {"t4": 0.5}, ["t4"], "shorter than the move"),
        ("Form 2", {"t4": 20, "Holding": 2}, ["t4", "Holding"], "add up to 3.1 s"),
        ("Form 2", {"T2": None}, ["T2"], "all three torques"),
        ("Form 2", {"Working hours": 25}, ["Working hours"], "24"),
        ("Form 4", {"T1": 1, "T2": 1, "T3": 1, "t1": 1}, ["t2", "t3", "N2"], "times and the speed"),
        ("Form 4", LOAD | {"Years": 5}, ["Years", "Days per"], "needs working hours"),
        ("Form 4", LOAD | {"Ambient": "40 to 5"}, ["Ambient"], "rise in this order"),
        ("Form 4", LOAD | {"Order lines": "four"}, ["Order lines"], "no list of lines"),
    ],
)
def test_what_cannot_be_read_names_its_cell(book, sheet, typed, blamed, cause):
    type_in(book[sheet], typed)
    message = refusal(book)
    assert message.startswith(f'back.xlsx, sheet "{sheet}"') and cause in message
    assert all(f"{cell_of(book[sheet], label).coordinate} [" in message for label in blamed)
    assert "_" not in message


def test_sender_and_free_text_go_into_the_order(book):
    type_in(book["Form 1"], {"Name": "Kim", "Remarks": "With base flange, painted blue"})
    type_in(book["Form 4"], {"Telephone": "0211 55", "Required dim": "bore 14 H7"})
    order = returned(book)
    assert (order.order.contact, order.order.phone) == ("Kim", "0211 55")
    remarks = [
        "With base flange; painted blue",
        "",
        "",
        "Required dimensions of the input gear: bore 14 H7",
    ]
    assert [line.remark for line in order.order.lines] == remarks
    assert returned(opened(order.sheet_content())).order == order.order


@pytest.mark.parametrize(
    ("sheet", "label", "value"),
    [
        ("Form 2", "Reduction", 121),
        ("Form 2", "N1", 14),
        ("Form 2", "Installation", "vertical"),
        ("Form 4", "t1", 2),
        ("Form 4", "Manufacturer", "Example Drives"),
    ],
)
def test_what_no_application_can_hold_is_said_and_kept_as_a_remark(book, sheet, label, value):
    type_in(book[sheet], {label: value})
    order = returned(book)
    assert f'"{sheet}", cell {cell_of(book[sheet], label).coordinate}' in notices(order)
    assert order.order.lines[int(sheet[-1]) - 1].remark.endswith(f": {value}")


def test_vertical_with_the_motor_below_is_a_shaft_that_points_up(book):
    type_in(book["Form 2"], {"Installation": "Vertical", "Motor position": "lower"})
    assert applications(returned(book))[1].mounting.direction == "shaft_up"


def test_text_beside_the_fields_comments_and_other_sheets_are_said(book):
    book["Form 2"]["F9"] = "really 900"
    book["Form 2"]["B20"].comment = Comment("ask Kim", "Desk")
    book.create_sheet("Notes")["A1"] = "urgent"
    said = notices(returned(book))
    assert 'F9: "really 900"' in said and '"ask Kim"' in said and 'Sheet "Notes"' in said


def test_a_form_may_be_renamed_and_have_rows_added(book):
    sheet = book["Form 2"]
    type_in(sheet, {"t4": 30})
    sheet.merged_cells.ranges.clear()
    sheet.insert_rows(3, 2)
    sheet.insert_cols(1)
    sheet.title = "Tilting axis"
    changed = applications(returned(book))[1]
    assert (changed.motion.cycle_time_s, changed.load) == (30, POSITIONER.load)


def test_a_form_can_be_given_to_another_line(book):
    type_in(book["Form 2"], {"Order lines": "1-2, 4"})
    assert applications(returned(book)) == [POSITIONER, POSITIONER, None, POSITIONER]


def test_a_field_that_was_deleted_whole_is_named(book):
    type_in(book["Form 4"], LOAD)
    book["Form 4"].merged_cells.ranges.clear()
    book["Form 4"].delete_rows(cell_of(book["Form 4"], "T3").row)
    assert 'has lost "T3  Maximum torque at stop (Nm)"' in refusal(book)


def test_two_forms_cannot_disagree_about_a_line(book):
    type_in(book.copy_worksheet(book["Form 2"]), {"T1": 700})
    type_in(book["Form 2"], {"T1": 650})
    assert "give line 2 different values" in refusal(book)


def test_a_form_whose_line_is_deleted_says_so(book):
    type_in(book["Form 4"], LOAD)
    book["Order"].delete_rows(line_cell(book, 4, "Line").row)
    assert "no longer in the order" in notices(returned(book))


def test_edits_of_the_order_sheet_still_count(book):
    line_cell(book, 1, "Quantity").value = 9
    line_cell(book, 1, "Remark").value = "No base flange"
    book["Order"]["C2"] = "New Name"
    order = returned(book).order
    assert (order.customer, order.lines[0].quantity) == ("New Name", 9)
    assert (order.lines[0].remark, order.lines[0].application) == ("No base flange", TURNTABLE)


@pytest.mark.parametrize(("label", "value"), [("Quantity", 5), ("Order code", "RV-40E-121-A-B")])
def test_a_form_cannot_change_what_is_ordered(todays, label, value):
    book, released = opened(todays), load_workbook(RELEASED / "order.xlsx")
    for one in (book, released):
        type_in(one["Form 2"], {label: value})
    assert f'{cell_of(book["Form 2"], label).coordinate} [{label}]: says "{value}"' in refusal(book)
    assert f'[{label}]: says "{value}"' in notices(returned(released))
    line_cell(book, 2, label).value = value
    assert not returned(book).summary.notices


def test_a_form_that_many_codes_share_must_say_whose_it_is(all_codes):
    codes = [code for code in all_codes if code.startswith("RV-40E")][:12]
    book = opened(order_of(*((code, 1) for code in codes)).sheet_content())
    type_in(book["Form 1"], LOAD)
    assert "different codes share this form" in refusal(book)
    type_in(book.copy_worksheet(book["Form 1"]), {"Order lines": 7, "T1": 700})
    type_in(book["Form 1"], {"Order code": codes[2].lower()})
    sized = {n: a.load.start_torque_nm for n, a in enumerate(applications(returned(book)), 1) if a}
    assert sized == {3: 600, 7: 700}


def test_a_form_serves_all_its_lines_even_those_it_has_no_room_to_list():
    book = opened(order_of(*[(HEAD, 1)] * 160, (GEAR, 1)).sheet_content())
    type_in(book["Form 1"], MOTOR)
    assert [bool(one) for one in applications(returned(book))] == [True] * 160 + [False]


def test_a_duty_cycle_is_replaced_whole_or_not_at_all():
    phases = [{"time_s": 1, "torque_nm": 200, "speed_rpm": 10}] * 4
    application = {"load": {"kind": "duty_cycle", "phases": phases}}
    book = opened(order_of((GEAR, 1, application)).sheet_content())
    type_in(book["Form 1"], {"T1": 600})
    assert "to replace this line's duty cycle" in refusal(book)
    type_in(book["Form 1"], LOAD)
    assert applications(returned(book))[0].load.kind == "torques"


def test_a_one_form_workbook_is_an_application(tmp_path):
    book = opened(order_of((GEAR, 1, example("positioner"))).sheet_content())
    type_in(book["Form 1"], {"t4": 30})
    book.save(path := tmp_path / "one.xlsx")
    assert rvconfig.load_application(path).load == POSITIONER.load
    for name in set(book.sheetnames) - {"Form 1"}:
        del book[name]
    type_in(book["Form 1"], {"Holding": None, "Cycles per": None})
    book.save(path)
    alone = rvconfig.load_application(path)
    assert (alone.motion.cycle_time_s, alone.load.start_torque_nm) == (30, 598.8)
    with pytest.raises(rvconfig.InputError, match='sheets "Form 1" and "Form 2"'):
        rvconfig.load_application(RELEASED / "order.xlsx")


@pytest.mark.parametrize("name", ["unrecorded", "recorded"])
def test_stored_workbooks_with_every_kind_of_load_open_as_their_orders(name):
    """The first release wrote the unrecorded one; the other keeps what its forms showed."""
    folder = PROMISES / "format-1-forms"
    order = rvconfig.check_order(folder / f"{name}.xlsx")
    assert order.order == rvconfig.check_order(folder / "order.json").order
    assert not order.summary.notices


def test_the_released_form_that_many_codes_share_goes_by_its_code():
    book = load_workbook(PROMISES / "format-1-forms" / "unrecorded.xlsx")
    before = applications(returned(book))
    (sheet,) = (
        s
        for s in book
        if s.title.startswith("Form") and cell_of(s, "Order code").value == SHARED_CODE
    )
    type_in(sheet, MOTOR)
    assert "different codes share this form" in refusal(book)
    type_in(sheet, {"Order code": line_cell(book, 12, "Order code").value, "Quantity": 1})
    after = applications(returned(book))
    assert [n for n, (old, new) in enumerate(zip(before, after, strict=True), 1) if old != new] == [
        12
    ]


MASS = {"kind": "offset_mass", "mass_kg": 50, "a_mm": 100, "b_mm": 100, "offset_mm": 100}
BODY = {"shape": "cylinder", "mass_kg": 50, "diameter_mm": 300}
TORQUES = example("positioner")["load"] | {"mass_kg": 50}


@pytest.mark.parametrize(
    "load",
    [MASS, MASS | {"distance_mm": 80}, {"kind": "bodies", "bodies": [BODY]}, TORQUES],
    ids=["mass", "placed mass", "bodies", "torques"],
)
@pytest.mark.parametrize(
    "typed", [{"W1": 900, "l  Dist": 150}, {"W1": 100, "l  Dist": 10}, {"T1": 333}], ids=str
)
def test_the_next_form_shows_what_was_typed_over_a_load_with_weight(load, typed):
    application = example("positioner") | {"load": load, "external_load": {}}
    book = opened(order_of((GEAR, 1, application)).sheet_content(draft=True))
    type_in(book["Form 1"], typed)
    again = opened(returned(book).sheet_content(draft=True))["Form 1"]
    expected = {"W1": 490} | typed
    assert {label: cell_of(again, label).value for label in expected} == expected


@pytest.mark.parametrize(
    ("values", "verdict"),
    [({"W1": 90_000, "l  Distance": 100}, "invalid"), ({"Ambient": 70}, "review")],
)
def test_conditions_are_checked_with_no_load_and_stand_on_the_next_workbook(book, values, verdict):
    type_in(book["Form 4"], values | {"t1": 2, "Years": 10})
    order = returned(book)
    assert order.summary.verdicts[verdict] == 1 + (verdict == "review")
    assert order.order.lines[3].remark.count(": ") == 2  # The time and the years.
    again = opened(order.sheet_content(draft=True))
    assert {label: float(cell_of(again["Form 4"], label).value) for label in values} == values
    assert applications(returned(again)) == applications(order)


def test_a_fault_names_its_own_cell_only():
    book = opened(rvconfig.check_order(EXAMPLES / "order.toml").sheet_content())
    type_in(book["Form 1"], {"Installation": "horizontal"})
    with pytest.raises(
        rvconfig.InputError, match=r'"Form 1", cell [A-Z]\d+ \[Installation[^]]*\]: '
    ):
        returned(book)
