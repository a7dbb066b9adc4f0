"""The Configure and Size views, in a real browser."""

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.helpers import EXAMPLES, HEAD
from tests.web.browsing import downloaded, press

pytestmark = pytest.mark.slow


def choice(page, field, value):
    return page.locator(f'input[name="{field}"][value="{value}"]')


def test_configure_in_any_order_by_keyboard_and_share_the_address(page):
    page.get_by_role("link", name="Configure").click()
    for field, value in (
        ("flange", "CF"),
        ("bushing", "1E"),
        ("model", "RDS-040E"),
        ("ratio", "121"),
    ):
        with page.expect_response("**/configure"):
            choice(page, field, value).check()
        page.wait_for_url(f"**{field}={value}**")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#built-code")).to_have_text(HEAD)
    expect(choice(page, "ratio", "153")).to_be_focused()
    expect(choice(page, "input_unit", "G3")).to_be_disabled()
    expect(choice(page, "input_unit", "G3").locator("..")).to_contain_text("not with flange CF")
    expect(choice(page, "bushing", "1E").locator("..")).to_contain_text("shaft Ø19 mm h6")

    shared = page.context.new_page()
    shared.goto(page.url)
    expect(shared.locator("#built-code")).to_have_text(HEAD)
    choice(shared, "model", "RDS-020E").check()
    expect(shared.locator("#built-code")).to_have_text("RDS-020E-?-G1-CF-1E")
    expect(shared.locator("#built-details")).to_contain_text("no longer fits: ratio 153")


def test_size_ranks_the_models_and_sends_one_to_the_workbook(page, tmp_path):
    page.get_by_role("link", name="Size").click()
    page.get_by_label("Disk mass (kg)").fill("heavy")
    press(page, "Find gears")
    expect(page.locator("#size-error")).to_contain_text("Load › Disk mass (kg)")
    page.set_input_files("#size-file", EXAMPLES / "turntable.toml")
    expect(page.get_by_label("Disk mass (kg)")).to_have_value("180")
    page.select_option("#size-series", "RV-N")
    press(page, "Find gears")
    first = page.locator("#size-results article").first
    expect(first.locator("h2")).to_contain_text("1. RV-25N-")
    expect(first.locator("meter").first).to_be_visible()
    expect(page.locator("svg.plot polyline")).to_have_count(2)
    press(page, "Add 1 to order")
    page.get_by_role("link", name="Order (1)").click()
    assert "Calculation 1" in load_workbook(downloaded(page, "Download workbook", tmp_path))
