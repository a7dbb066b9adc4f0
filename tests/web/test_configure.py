"""The Configure view, in a real browser."""

import json

import pytest
from playwright.sync_api import expect

from tests.helpers import EXAMPLES, HEAD
from tests.web.accessibility import assert_accessible
from tests.web.browsing import press
from tests.web.conftest import served
from tests.web.slow_routes import held

pytestmark = pytest.mark.slow

FITTED = "RDS-040E-153-G2-CC-1E"


def choice(page, field, value):
    return page.locator(f'.choice[name="{field}"][value="{value}"]')


def motor(page, key):
    return page.locator(f'#motor [name="motor.{key}"]')


def ordered(page):
    expect(page.locator("#order-count")).to_have_text("(1)")
    (line,) = page.evaluate("JSON.parse(localStorage['rvconfig.order']).lines")
    return line


def test_it_starts_from_the_series_and_shows_only_the_fields_that_apply(page):
    page.get_by_role("link", name="Configure").click()
    expect(page.locator(".code-field .name")).to_have_text(["Series"])
    assert_accessible(page)
    choice(page, "series", "RV-E").click()
    names = ["Series", "Model", "Ratio", "Input gear", "Output type"]
    expect(page.locator(".code-field .name")).to_have_text(names)
    page.click('[name="fold-ratio"]')
    expect(choice(page, "ratio", "31")).to_be_visible()
    expect(choice(page, "ratio", "031")).to_have_count(0)
    choice(page, "ratio", "153").click()
    choice(page, "model", "RV-40E").click()
    expect(page.locator("#built-ratings")).to_contain_text("Rated torque412 Nm")
    expect(page.locator(".choices")).to_have_count(1)
    press(page, "Add to order")
    expect(page.locator("#built-refusal")).to_have_text("First choose the input gear, output type.")
    assert_accessible(page)
    page.locator("#built").get_by_label("Inch").check()
    expect(page.locator("#built-ratings")).to_contain_text("Rated torque3,647 in·lb")


def test_a_ratio_typed_before_its_series_opens_no_list_of_all_spellings(page):
    page.goto("/#configure")
    page.fill("#typed", "31")
    expect(page.locator('[name="fold-ratio"]')).to_be_disabled()
    choice(page, "series", "RV-E").click()
    expect(page.locator("#built-code")).to_contain_text("RV-6E-31")


def test_by_keyboard_a_folded_field_is_changed_and_the_address_is_shared(page):
    page.goto("/#configure?model=RDS-040E&ratio=121&flange=CF&bushing=1E")
    page.locator('[name="fold-ratio"]').focus()
    for key in ("Enter", "Tab", "Tab", *["ArrowRight"] * 5):
        page.keyboard.press(key)
    expect(choice(page, "ratio", "153")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#built-code")).to_have_text(HEAD)
    expect(page.locator("#built-add")).to_be_focused()
    expect(page.locator(".choices")).to_have_count(0)
    page.click('[name="fold-input_unit"]')
    expect(page.locator("#field-input_unit .notes")).to_contain_text("not with flange CF")

    shared = page.context.new_page()
    shared.goto(page.url)
    expect(shared.locator("#built-code")).to_have_text(HEAD)
    shared.click('[name="fold-model"]')
    choice(shared, "model", "RDS-020E").click()
    expect(shared.locator("#built-code")).to_have_text("RDS-020E-?-G1-CF-1E")
    expect(shared.locator("#configure-cleared")).to_contain_text("no longer fits: ratio 153")


def test_a_typed_part_starts_it_and_what_is_left_out_is_said(page):
    page.goto("/#configure")
    page.fill("#typed", "40e")
    press(page, "RV-40E")
    expect(page.locator("#built-code")).to_have_text("RV-40E")
    page.fill("#typed", "rds 40e 154 <b>g2")
    expect(page.locator("#typed-answer")).to_contain_text("154")
    expect(page.locator("#built-code")).to_have_text("RDS-040E-?-G2")
    assert_accessible(page)


def test_a_motor_is_asked_only_for_what_decides_and_goes_into_the_order(page):
    page.goto("/#configure?model=RDS-040E&ratio=153&input_unit=G2")
    press(page, "give the motor")
    asked = page.locator("#motor input:visible")
    expect(asked).to_have_count(1)
    expect(motor(page, "shaft_diameter_mm")).to_be_focused()
    page.keyboard.type("19")
    expect(page.locator("#motor-status")).to_contain_text("Pilot diameter (decides the flange)")
    expect(asked).to_have_count(3)
    assert_accessible(page)
    figures = {"pilot_diameter_mm": 70, "shaft_tolerance": "h6", "bolt_size": "M6"}
    for key, value in figures.items():
        motor(page, key).fill(str(value))
    expect(page.locator("#built-code")).to_have_text(FITTED)
    expect(page.locator("#built-checks")).to_contain_text("Not checked: load")
    page.reload()
    press(page, "Add to order")
    application = {"motor": {"shaft_diameter_mm": 19, **figures}}
    assert ordered(page) == {"code": FITTED, "quantity": "1", "application": application}


def test_a_choice_that_a_motor_does_not_suit_comes_back_with_one_that_does(page):
    page.goto("/#configure?model=RDS-040E&ratio=153&input_unit=G2&motor.shaft_diameter_mm=32")
    expect(page.locator("#configure-cleared")).to_contain_text("no longer fits: input unit G2")
    expect(page.locator("#configure-cleared")).to_contain_text("32 mm")
    motor(page, "shaft_diameter_mm").fill("big")
    expect(page.locator("#motor-error")).to_contain_text("Shaft diameter: “big” is not a number")
    press(page, "Add to order")
    expect(page.locator("#built-refusal")).to_contain_text("motor's figures")
    assert_accessible(page)
    motor(page, "shaft_diameter_mm").fill("19")
    expect(page.get_by_role("button", name="Clear the input unit")).to_be_visible()
    expect(page.locator("#motor-error")).to_be_empty()


def test_it_says_so_when_no_gear_suits_the_application(page):
    load = {"kind": "turntable", "disk_mass_kg": 90_000, "disk_diameter_mm": 9_000}
    application = json.dumps({"load": load, "motion": {"angle_deg": 180, "move_time_s": 2.5}})
    page.evaluate("text => localStorage['rvconfig.configured-for'] = text", application)
    page.goto("/#configure?model=RV-40E&sized=yes")
    expect(page.locator("#configure-cleared")).to_contain_text("No gear suits the application")
    press(page, "Ignore the application")
    expect(page.locator("#built-code")).to_have_text("RV-40E")


def test_a_company_s_motor_is_chosen_by_its_model_in_both_views(page):
    with served("--catalog", EXAMPLES / "company-catalog") as company:
        page.goto(f"{company.address}/#configure?model=RDS-040E&ratio=153")
        press(page, "I have this motor")
        page.locator("#motor [name=listed-motor]").select_option("Made-Up Motors DEMO-M")
        expect(page.locator("#built-code")).to_have_text(FITTED)
        press(page, "Add to order")
        assert ordered(page)["application"]["motor"]["model"] == "DEMO-M"

        page.get_by_role("link", name="Size").click()
        page.locator("#application [name=listed-motor]").select_option("Made-Up Motors DEMO-M")
        shaft = page.locator('#application [name="motor.shaft_diameter_mm"]')
        expect(shaft).to_have_attribute("placeholder", "19")
        press(page, "Find gears")
        expect(page.locator("#size-status")).to_contain_text("No load is given")


def test_nothing_done_before_the_server_answers_is_lost(page):
    page.goto("about:blank")
    with held(page):
        page.goto("/#configure")
        page.locator("#typed").press_sequentially("rv40e153ab")
        page.fill("#built-quantity", "3")
        press(page, "Add to order")
        press(page, "Start again")
        press(page, "I have this motor")
    assert ordered(page) == {"code": "RV-40E-153-A-B", "quantity": "3"}
    expect(motor(page, "shaft_diameter_mm")).to_be_visible()
    expect(page.locator("#built-code")).to_have_text("No gear chosen yet")


def test_choices_made_faster_than_the_server_all_count(page):
    page.goto("/#configure?model=RV-40E")
    expect(choice(page, "ratio", "153")).to_be_visible()
    with held(page):
        choice(page, "ratio", "153").click()
        for field, value in (("input_gear", "A"), ("output", "B")):
            page.click(f'[name="fold-{field}"]')
            choice(page, field, value).click()
        press(page, "Add to order")
    assert ordered(page)["code"] == "RV-40E-153-A-B"


def test_an_answer_that_comes_during_a_click_does_not_take_the_button_away(page):
    page.goto("/#configure?model=RV-40E")
    expect(choice(page, "ratio", "153")).to_be_visible()
    with page.expect_response("**/show*"), held(page):
        choice(page, "ratio", "57").click()
        choice(page, "ratio", "153").hover()
        page.mouse.down()
    page.wait_for_timeout(100)
    page.mouse.up()
    expect(page.locator("#built-code")).to_have_text("RV-40E-153")
