"""A company's tables are safe from an export that was not told of them."""

import pytest

import rvconfig
from tests.helpers import GEAR

ITEMS = "code,item_number\nRV-42N-126-A,100420\n"
ERPS = ("odoo", "odoo-sales", "erpnext", "erpnext-sales")


@pytest.fixture(scope="module")
def order():
    lines = [{"code": GEAR, "quantity": 3}]
    return rvconfig.check_order(rvconfig.Order(lines=lines, customer="ACME", supplier="Gears"))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    "files",
    [
        {"items.csv": ITEMS.encode()},
        {"items.csv": ITEMS.encode(), "prices.csv": b"a,b"},
        {"items.csv": 'Our items\n"Code";"Item number"\n'.encode("utf-16"), "prices.csv": b""},
        {"motors.csv": b"maker,model,power_kw\n"},
        {"ratios.csv": b"model,ratio,source\n"},
        {"blocked.toml": b'[[rule]]\nid = "ours"\n'},
    ],
)
def test_nothing_is_written_over_a_table_or_into_its_folder(order, tmp_path, files):
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    with pytest.raises(rvconfig.InputError, match="company's table"):
        order.export("odoo", tmp_path)
    with pytest.raises(rvconfig.InputError, match="company's table"):
        order.export("csv", tmp_path / min(files) if "prices.csv" in files else tmp_path / "po.csv")
    assert contents(tmp_path) == files


def test_our_own_files_are_replaced_and_a_mixed_folder_is_no_company_s(order, tmp_path):
    for to in (*ERPS, "odoo"):
        assert len(order.export(to, tmp_path)) == 2
    for _ in range(2):
        order.export("csv", tmp_path / "items.csv")
    (tmp_path / "motors.csv").write_text("maker,model\n")
    assert order.export("csv", tmp_path / "po.csv") == [tmp_path / "po.csv"]
