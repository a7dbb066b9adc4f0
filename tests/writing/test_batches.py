"""Several orders in one export, and a workbook that is headed as an enquiry."""

import csv
import io
from typing import get_args

import pytest
from openpyxl import load_workbook

import rvconfig
from rvconfig.api.order_outputs import ExportFormat
from rvconfig.forms.order_sheet import ORDER_SHEET, is_headed_as_enquiry
from rvconfig.results import VERDICTS
from rvconfig.writing.erp.exports import export_batch, export_order, write_batch
from rvconfig.writing.outgoing import outgoing
from rvconfig.writing.workbook.order_workbook import write_workbook
from tests.helpers import GEAR, HEAD, order_of

ERPS = ("odoo", "odoo-sales", "erpnext", "erpnext-sales")
GREASE = "VIGOG-RE0-2KG"
DETAILS = {"reference": "PO/7", "date": "2027-01-11", "delivery_date": "2027-03-01"}


def going(customer, *codes, is_enquiry=False, **details):
    order = order_of(*((code, 2) for code in codes), customer=customer, **DETAILS | details)
    return outgoing(order._products, order._order, VERDICTS, "", is_enquiry=is_enquiry)


def rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


@pytest.fixture(scope="module")
def orders():
    return [
        going("Acme", GEAR, HEAD),
        going("Borg", GEAR, GREASE),
        going("Acme", HEAD, reference=""),
    ]


@pytest.mark.parametrize("to", [*ERPS, "csv"])
def test_the_order_file_is_the_single_orders_one_after_another(orders, to):
    header, *lines = rows([*export_batch(to, orders).files.values()][-1])
    singles = [rows([*export_order(to, order).files.values()][-1]) for order in orders]
    assert all(single[0] == header for single in singles)
    assert lines == [line for single in singles for line in single[1:]]


@pytest.mark.parametrize("to", ["odoo-sales", "erpnext-sales"])
def test_each_order_starts_with_its_customer_whatever_its_reference(orders, to):
    lines = rows(export_batch(to, orders).files["sales-order.csv"])[1:]
    assert [line[0] for line in lines] == ["Acme", "", "Borg", "", "Acme"]


@pytest.mark.parametrize("to", ERPS)
def test_an_item_goes_out_once(orders, to):
    first = export_batch(to, orders[:1])
    second = export_batch(to, orders, first.item_keys)
    third = export_batch(to, orders, {*first.item_keys, *second.item_keys})
    assert len(rows(export_batch(to, orders).files["items.csv"])) == 1 + 3
    assert (
        len(rows(second.files["items.csv"])) == 2 and GREASE.encode() in second.files["items.csv"]
    )
    assert (len(third.files), third.item_keys) == (1, ())
    assert "in an earlier batch, so import the order file alone" in third.notes[0]


def test_what_went_to_one_erp_is_new_to_the_other(orders):
    sent = export_batch("odoo", orders).item_keys
    assert not export_batch("odoo-sales", orders, sent).item_keys
    assert len(export_batch("erpnext", orders, sent).item_keys) == 3
    assert not export_batch("csv", orders).item_keys + export_batch("ubl", orders).item_keys


def test_ubl_has_a_file_for_each_order(orders):
    files = export_batch("ubl", orders).files
    assert [*files] == ["order-001-PO-7.xml", "order-002-PO-7.xml", "order-003.xml"]
    assert [*files.values()] == [export_order("ubl", order).files["order.xml"] for order in orders]


@pytest.mark.parametrize("to", get_args(ExportFormat))
def test_a_note_names_its_order(orders, to):
    notes = export_batch(to, [*orders, going("Cog", GEAR, date=None, delivery_date=None)]).notes
    (note,) = [note for note in notes if "dated today" in note]
    assert note.startswith('Order 4 ("Cog", "PO/7"): ')


@pytest.mark.parametrize("to", ["odoo-sales", "erpnext-sales"])
def test_the_same_sale_twice_is_pointed_out(orders, to):
    notes = export_batch(to, [*orders, orders[0], orders[2]]).notes
    (note,) = [note for note in notes if "same customer and reference" in note]
    assert note.startswith('Order 4 ("Acme", "PO/7"): Order 1 has')


def test_a_refusal_names_its_order(orders):
    with pytest.raises(rvconfig.InputError, match=r'Order 4 \("PO/7"\): .* needs its customer'):
        export_batch("odoo-sales", [*orders, going("", GEAR)])
    with pytest.raises(rvconfig.InputError, match="no order"):
        export_batch("csv", [])


@pytest.mark.parametrize(
    ("names", "out", "written"),
    [
        (["items.csv", "sales-order.csv"], "b", ["b/items.csv", "b/sales-order.csv"]),
        (["sales-order.csv"], "b", ["b/sales-order.csv"]),
        (["items.csv", "sales-order.csv"], "b.csv", ["b-items.csv", "b.csv"]),
        (["sales-order.csv"], "b.csv", ["b.csv"]),
        (["1.xml", "2.xml"], "b", ["b/1.xml", "b/2.xml"]),
    ],
)
def test_a_batch_goes_to_the_same_place_with_or_without_items(tmp_path, names, out, written):
    paths = write_batch({name: name.encode() for name in names}, tmp_path / out, [])
    assert paths == [tmp_path / name for name in written]
    assert [path.read_text() for path in paths] == names


def test_several_ubl_orders_need_a_folder(tmp_path):
    with pytest.raises(rvconfig.InputError, match="Name a folder"):
        write_batch({"1.xml": b"", "2.xml": b""}, tmp_path / "b.xml", [])


@pytest.mark.parametrize("code", [GEAR, "RV-40E"])
@pytest.mark.parametrize("is_enquiry", [False, True])
def test_an_enquiry_s_workbook_can_be_told_by_its_first_row(code, is_enquiry):
    write_workbook(going("Acme", code, is_enquiry=is_enquiry), file := io.BytesIO(), "a4")
    title = load_workbook(file)[ORDER_SHEET]["A1"].value
    assert is_headed_as_enquiry([title]) == is_enquiry
    assert ("DRAFT" in title) == (code != GEAR)
