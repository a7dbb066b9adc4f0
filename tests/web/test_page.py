"""The Check and Order views, and the page as a whole, in a real browser."""

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.helpers import EXAMPLES, GEAR, HEAD, TO_REVIEW, cell_values
from tests.web.browsing import downloaded, press

pytestmark = pytest.mark.slow


MARKUP = "<img src=x onerror=alert(1)>"


def test_check_marks_the_fault_fixes_it_and_downloads_the_file(page, tmp_path):
    page.fill("#codes", f"rv40e 153 a b\t4\nRDS-040E-153-G4-CF-1E\t2\n{MARKUP}\t1")
    rows = page.locator("#check-lines tr")
    expect(rows.nth(0)).to_contain_text("P35E015B00")
    expect(rows.nth(1).locator("mark")).to_have_text("G4")
    expect(rows.nth(1).locator(".verdict")).to_have_text("✗ invalid")
    expect(rows.nth(2)).to_contain_text(MARKUP)
    expect(page.locator("img")).to_have_count(0)
    press(page, f"Use {HEAD}")
    expect(page.locator("#check-summary")).to_have_text("3 lines: 2 valid, 1 invalid")
    checked = load_workbook(downloaded(page, "Download checked file", tmp_path)).active
    assert [cell.value for cell in checked[3]][:4] == [HEAD, "2", "valid", HEAD]


def test_a_dropped_file_that_is_ambiguous_asks_for_its_column(page):
    transfer = page.evaluate_handle(
        """text => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], "a.csv"));
            return transfer;
        }""",
        f"old,new,qty,remark\n{GEAR},{HEAD},3,blue\n",
    )
    page.dispatch_event("#codes", "drop", {"dataTransfer": transfer})
    expect(page.locator("#check-error")).to_contain_text("“code column”")
    page.get_by_label("Code column").fill("B")
    page.keyboard.press("Tab")
    press(page, "Add orderable lines to the order")
    page.get_by_role("link", name="Order (1)").click()
    expect(page.get_by_label("code of line 1")).to_have_value(HEAD)
    expect(page.get_by_label("remark of line 1")).to_have_value("blue")


def test_finishing_a_partial_code_keeps_its_quantity(page):
    page.fill("#codes", "RV40E-153\t7")
    press(page, "Finish")
    expect(page.locator("#built-code")).to_have_text("RV-40E-153")
    expect(page.locator("#built-quantity")).to_have_value("7")


def test_an_order_survives_a_reload_and_goes_out_in_every_form(page, tmp_path):
    page.get_by_role("link", name="Order").click()
    page.get_by_label("Customer").fill(f"={MARKUP}")
    for number, code in enumerate((GEAR, TO_REVIEW), 1):
        press(page, "Add a line")
        page.keyboard.type(f"{code}")
        page.keyboard.press("Tab")
        page.keyboard.type(str(number * 3))
    page.reload()
    expect(page.locator("#order-lines .verdict")).to_have_text(["✓ valid", "! review"])
    sheet = load_workbook(downloaded(page, "Download workbook", tmp_path))["Order"]
    assert {f"={MARKUP}", "P35E015B00", 3, 6} <= {*cell_values(sheet)}

    press(page, "Download ERP export")
    expect(page.locator("#order-file-error")).to_contain_text("Confirm the review lines")
    page.check("#order-accept")
    assert "RS260A120SXAXBLB" in downloaded(page, "Download ERP export", tmp_path).read_text()

    saved = downloaded(page, "Save order file", tmp_path)
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "New order")
    expect(page.locator("#order-empty")).to_be_visible()
    page.set_input_files("#order-file", saved)
    expect(page.get_by_label("quantity of line 2")).to_have_value("6")
    expect(page.get_by_label("Customer")).to_have_value(f"={MARKUP}")


def test_no_view_is_wider_than_a_tablet(page):
    page.set_viewport_size({"width": 768, "height": 1024})
    page.set_input_files("#check-file", EXAMPLES / "orders.csv")
    press(page, "Add orderable lines to the order")
    expect(page.locator("#order-count")).to_have_text("(6)")
    views = {
        "check": "#check-lines tr",
        "configure?model=RDS-040E": ".choice",
        "size": "#application details",
        "order": "#order-lines .verdict",
    }
    for address, content in views.items():
        page.goto(f"/#{address}")
        expect(page.locator(content).first).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, address


def test_the_page_asks_for_the_token(page, guarded_api):
    page.goto(guarded_api.address)
    page.fill("#codes", GEAR)
    page.get_by_label("access token").fill("s3cret")
    page.keyboard.press("Enter")
    expect(page.locator("#check-lines")).to_contain_text("P35E015B00")
