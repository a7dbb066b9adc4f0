"""The Size view, in a real browser."""

import json
import re

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from rvconfig.sizing.labels import LABELS
from tests.forms.typing_in import MOTOR, type_in
from tests.helpers import EXAMPLES
from tests.web.accessibility import assert_accessible
from tests.web.browsing import downloaded, press
from tests.web.slow_routes import held

pytestmark = pytest.mark.slow

KINDS = ("turntable", "offset_mass", "torques", "duty_cycle", "bodies")
SHAPES = ("cylinder", "block", "oval", "known", "conveyor", "lead_screw", "hoist")
FILE_KEY = re.compile(r"[a-z]_[a-z]|\[[a-z]+\]")


@pytest.fixture
def size(page):
    page.goto("/#size")
    return page


def field(page, path):
    return page.locator(f'#application [name="{path}"]')


def open_application(page, **tables):
    content = json.dumps(tables).encode()
    file = {"name": "machine.json", "mimeType": "application/json", "buffer": content}
    page.set_input_files("#size-file", file)


def saved(page, folder):
    return json.loads(downloaded(page, "Save", folder).read_text())


def each_form(page):
    for kind in KINDS:
        field(page, "load.kind").select_option(kind)
        for shape in SHAPES if kind == "bodies" else [None]:
            if shape:
                field(page, "load.bodies.0.shape").select_option(shape)
            page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
            yield shape or kind


def test_the_candidates_stand_in_one_table_and_one_goes_to_the_workbook(size, tmp_path):
    size.set_input_files("#size-file", EXAMPLES / "turntable.toml")
    rows = size.locator("#candidates tbody")
    expect(rows).to_have_count(8)
    # The N Series catalog's worked example chooses RV-25N, rated 245 Nm, at a thrust of 2,548 N.
    expect(rows.first).to_contain_text(re.compile(r"RV-25N-.*valid245\sNm.*Thrust"))
    diagram = size.locator(".plot.diagram")
    expect(diagram).to_have_attribute("aria-label", re.compile(r"working point at 2,548\sN"))
    expect(diagram.locator(".working-point")).to_be_visible()
    expect(size.locator(".plot.cycle")).to_have_count(2)
    expect(size.locator("#size-details .not-checked")).to_contain_text("humidity")
    expect(rows.filter(has_text="RV-20E-").locator(".verdict")).to_contain_text(
        ["incomplete", "review"]
    )
    size.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    expect(size.locator("#size-details")).to_contain_text("Name of the machine")
    assert not FILE_KEY.search(size.inner_text("#size-view"))
    assert_accessible(size)
    size.set_viewport_size({"width": 768, "height": 1024})
    assert size.evaluate("document.documentElement.scrollWidth") <= 768

    rows.first.get_by_role("button", name="Add to order").click()
    size.get_by_role("link", name="Order (1)").click()
    assert "Calculation 1" in load_workbook(downloaded(size, "Download workbook", tmp_path))


def test_an_incomplete_candidate_is_finished_under_its_application(size):
    press(size, "Example")
    size.locator("#candidates").get_by_role("button", name="Finish the code: RV-20E").click()
    size.click('.choice[name="input_gear"][value="A"]')
    size.click('.choice[name="output"][value="B"]')
    expect(size.locator("#built-for")).to_be_visible()
    assert_accessible(size)
    press(size, "Add to order")
    expect(size.locator("#order-count")).to_have_text("(1)")
    (line,) = size.evaluate("JSON.parse(localStorage['rvconfig.order']).lines")
    assert re.fullmatch(r"RV-20E-\d+-A-B", line["code"])
    assert line["application"]["load"]["disk_mass_kg"] == 180
    assert line["application"]["motor"]["peak_torque_nm"] == 7.2


def test_every_key_has_a_field_and_every_length_is_marked_in_a_drawing(size):
    names = set()
    for form in each_form(size):
        marks = size.evaluate(
            """() => [...document.querySelectorAll('#application-tables [name]')].map(control => {
                control.focus();
                return [control.name, document.querySelectorAll('.drawing .marked').length];
            })"""
        )
        names |= {re.sub(r"\.\d+", "", name) for name, _ in marks}
        drawn = re.compile(r"_mm$|^motion\..*_(s|deg|rpm)$|^external_load")
        assert not [name for name, count in marks if drawn.search(name) and not count], form
    assert names == {key for key in LABELS if "." in key}
    assert_accessible(size)


def test_only_the_dimension_in_focus_is_marked(size):
    field(size, "load.work_a_mm").focus()
    expect(size.locator(".drawing .marked")).to_have_text(["length"])
    size.locator(".drawing text", has_text="table Ø").click()
    expect(field(size, "load.disk_diameter_mm")).to_be_focused()


def test_the_tab_key_never_leaves_a_field_behind_what_stays_in_place(size):
    size.set_viewport_size({"width": 1366, "height": 768})
    field(size, "load.kind").focus()
    is_on_top = """() => {
        const { x, y, width, height } = document.activeElement.getBoundingClientRect();
        const top = document.elementFromPoint(x + width / 2, y + height / 2);
        return document.activeElement.contains(top);
    }"""
    for key in ["Tab"] * 40 + ["Shift+Tab"] * 40:
        size.keyboard.press(key)
        assert size.evaluate(is_on_top), size.evaluate("document.activeElement.name")


def test_another_kind_of_load_and_back_loses_nothing(size):
    field(size, "load.disk_mass_kg").fill("180")
    for kind in ("torques", "none", "turntable"):
        field(size, "load.kind").select_option(kind)
    expect(field(size, "load.disk_mass_kg")).to_have_value("180")
    press(size, "Clear")
    expect(field(size, "load.disk_mass_kg")).to_have_value("")
    press(size, "Bring back what was here")
    expect(field(size, "load.disk_mass_kg")).to_have_value("180")


def test_inch_units_change_what_is_shown_and_never_a_value(size, tmp_path):
    metric, inch = (size.locator("#application").get_by_label(unit) for unit in ("Metric", "Inch"))
    press(size, "Example")
    before = saved(size, tmp_path)
    for _ in range(3):
        inch.check()
        expect(size.get_by_label("Mass of the table (lb)")).to_have_value("396.83")
        metric.check()
    assert saved(size, tmp_path) == before
    inch.check()
    expect(size.locator("#candidates tbody").first).to_contain_text("2,168 in·lb")
    size.get_by_label("Diameter of the table (in)").fill("48 1/2")
    size.locator("summary", has_text="Environment").click()
    size.get_by_label("Ambient temperature (°F)", exact=True).fill("104")
    after = saved(size, tmp_path)
    assert (after["load"]["disk_diameter_mm"], after["environment"]) == (1231.9, {"ambient_c": 40})
    size.reload()
    expect(size.get_by_label("Diameter of the table (in)")).to_have_value("48.5")


@pytest.mark.parametrize(
    ("path", "typed", "told", "link", "target"),
    [
        ("load.disk_mass_kg", "", "fill this in", "Mass of the table", None),
        ("load.disk_mass_kg", "1,200", "write 1200 or 1.200", "Mass of the table", None),
        ("load.disk_mass_kg", "1 200", "is not a number", "Mass of the table", None),
        ("load.work_pcd_mm", "", "needs", "Diameter of the circle of workpieces", None),
        ("motion.angle_deg", "900", "is impossible", "Top output speed", "motion.speed_rpm"),
        ("service.days_per_year", "", "needs", "Working days per year", None),
    ],
)
def test_a_refusal_names_a_field_by_its_label_and_leads_to_it(
    size, path, typed, told, link, target
):
    press(size, "Example")
    expect(size.locator("#candidates")).to_be_visible()
    field(size, path).fill(typed)
    press(size, "Find gears")
    error = size.locator("#size-error")
    expect(error).to_contain_text(told)
    assert not FILE_KEY.search(error.inner_text())
    error.get_by_role("button", name=link).click()
    expect(field(size, target or path)).to_be_focused()


def test_a_finding_and_a_check_not_made_lead_to_their_fields(size):
    bodies = [{"shape": "cylinder", "mass_kg": 1, "diameter_mm": 200}] * 40
    bodies[-1] = {"shape": "cylinder", "mass_kg": 1, "diameter_mm": 1.2}
    motion = {"angle_deg": 90, "move_time_s": 1.5}
    open_application(size, load={"kind": "bodies", "bodies": bodies}, motion=motion)
    size.locator(".finding").get_by_role("button", name="Outer diameter (body 40)").click()
    expect(field(size, "load.bodies.39.diameter_mm")).to_be_focused()
    assumed = size.locator(".finding", has_text="No speed is given")
    assumed.get_by_role("button", name="Top output speed").click()
    expect(field(size, "motion.speed_rpm")).to_be_focused()
    size.locator("#size-details summary", has_text="Surroundings").click()
    press(size, "Humidity")
    size.keyboard.type("90")
    expect(size.locator("#size-outdated")).to_be_visible()
    expect(size.locator("#size-results .action:visible")).to_have_count(0)
    size.keyboard.press("Enter")
    expect(size.locator("#size-details .finding", has_text="90")).to_contain_text("umidity")


def test_when_no_gear_fits_the_closest_are_shown_and_cannot_be_ordered(size):
    load = {"kind": "turntable", "disk_mass_kg": 90_000, "disk_diameter_mm": 9_000}
    open_application(size, load=load, motion={"angle_deg": 180, "move_time_s": 2.5})
    expect(size.locator("#size-status")).to_have_text("No gear fits. These come closest.")
    expect(size.locator("#candidates .verdict").first).to_contain_text("invalid")
    expect(size.locator("#size-results .action")).to_have_count(0)
    assert_accessible(size)


def test_the_blank_form_goes_out_and_comes_back_with_its_notices(size, tmp_path):
    book = load_workbook(path := downloaded(size, "Blank form", tmp_path))
    type_in(book.active, MOTOR | {"Remarks": "<i>Food grade"})
    book.save(path)
    size.set_input_files("#size-file", path)
    expect(size.locator("#size-notices")).to_contain_text("<i>Food grade")
    expect(field(size, "motor.bolt_pcd_mm")).to_have_value("90")
    expect(field(size, "load.kind")).to_have_value("none")
    expect(size.locator("#size-status")).to_contain_text("No load is given")
    assert_accessible(size)
    open_application(size, motor={"power_kw": -1})
    expect(size.locator("#size-file-error")).to_contain_text("Motor's rated power")
    expect(field(size, "motor.bolt_pcd_mm")).to_have_value("90")


def test_clicks_before_the_form_has_loaded_are_carried_out_in_turn(page):
    with page.expect_download() as waiting, held(page):
        page.get_by_role("link", name="Size").click()
        press(page, "Example")
        page.locator("#application").get_by_label("Inch").check()
        page.get_by_label("Hollow shaft only").check()
        press(page, "Save")
    assert json.loads(waiting.value.path().read_text())["load"]["disk_mass_kg"] == 180
    expect(page.get_by_label("Mass of the table (lb)")).to_have_value("396.83")
    expect(page.locator("#candidates")).to_contain_text("RV-27C")
    expect(page.locator("#candidates")).not_to_contain_text("RV-25N")


def test_a_file_opened_before_the_form_has_loaded_is_not_lost(page):
    with held(page):
        page.get_by_role("link", name="Size").click()
        page.set_input_files("#size-file", EXAMPLES / "positioner.toml")
        page.locator("#application").get_by_label("Inch").check()
    expect(page.get_by_label("Torque to start (in·lb)")).to_have_value("5300")


def test_a_slow_search_takes_no_keystroke_and_is_marked_as_outdated(size):
    with held(size, "**/select"):
        press(size, "Example")
        expect(field(size, "load.disk_mass_kg")).to_have_value("180")
        field(size, "load.disk_mass_kg").fill("2")
    expect(size.locator("#candidates")).to_be_visible()
    size.keyboard.type("00")
    expect(field(size, "load.disk_mass_kg")).to_have_value("200")
    expect(size.locator("#size-outdated")).to_be_visible()


def test_a_form_that_failed_to_load_is_tried_again_by_the_next_click(page):
    page.route("**/application/labels", lambda route: route.abort(), times=1)
    page.get_by_role("link", name="Size").click()
    expect(page.locator("#size-file-error")).to_contain_text("did not answer")
    press(page, "Example")
    expect(page.locator("#candidates")).to_be_visible()
    expect(page.locator("#size-file-error")).to_be_empty()
