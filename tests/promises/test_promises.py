"""What was released keeps working. Add to these fixtures; never change or remove one."""

import io
from pathlib import Path

import pytest
from openpyxl import load_workbook

import rvconfig
from tests.helpers import GEAR, TO_REVIEW, cell_values
from tests.promises.surface import pinned, surface

FORMAT_1 = Path(__file__).with_name("format-1")


def test_nothing_that_was_public_is_gone():
    assert sorted(pinned() - surface()) == []


def test_everything_public_is_pinned():
    assert sorted(surface() - pinned()) == [], "run: python -m tests.promises.surface"


@pytest.mark.parametrize("name", ["order.toml", "order.json", "order.xlsx"])
def test_an_order_of_format_1_opens_whole(name):
    order = rvconfig.check_order(FORMAT_1 / name).order
    assert (order.customer, order.reference) == ("Example Automation", "PO-1042")
    assert (str(order.date), str(order.delivery_date)) == ("2027-01-11", "2027-03-01")
    assert [(line.code, line.quantity) for line in order.lines] == [
        ("RDS-020E-081-G1-CC-1E", 2),
        (GEAR, 4),
        (TO_REVIEW, 1),
        ("RV-100N-102.17-A", 6),
    ]
    assert (order.lines[0].remark, str(order.lines[3].delivery_date)) == (
        "With base flange",
        "2027-04-01",
    )
    stored = [
        rvconfig.load_application(FORMAT_1 / f"{name}.toml") for name in ("turntable", "positioner")
    ]
    assert [line.application for line in order.lines] == [*stored, None, None]


@pytest.mark.parametrize(("name", "inertia"), [("turntable.toml", 53.07), ("bodies.json", 6)])
def test_an_application_of_format_1_gives_its_figures(name, inertia):
    assert rvconfig.check(GEAR, FORMAT_1 / name).sizing.inertia_kgm2 == pytest.approx(
        inertia, abs=0.01
    )


def test_a_company_catalog_of_format_1_applies():
    own = rvconfig.Configurator(FORMAT_1 / "company-catalog")
    assert [own.check(code).verdict for code in ("RV-42N-93-A", "RV-20E-81-A-P")] == [
        "valid",
        "invalid",
    ]


def test_a_template_of_format_1_fills():
    content = rvconfig.check_order(FORMAT_1 / "order.toml").sheet_content(
        template=FORMAT_1 / "template.xlsx"
    )
    assert {"Example Automation", "P35E015B00", "=SUM(D8:D11)"} <= {
        *cell_values(load_workbook(io.BytesIO(content)).active)
    }


@pytest.mark.parametrize("when", ["ratio == '93'", "code == 'RDS-040E-93-G2-CF-1E'"])
def test_a_rule_of_format_1_may_spell_a_ratio_as_its_table_does(write, when):
    write("own/ratios.csv", "model,ratio,source\nRDS-040E,93,Quotation\n")
    rule = f'[[rule]]\nid = "own"\nseverity = "review"\nwhen = "{when}"\nmessage = "Ask."\n'
    own = rvconfig.Configurator(write("own/rules.toml", rule).parent)
    assert own.check("RDS-040E-93-G2-CF-1E").reason == "Ask."
