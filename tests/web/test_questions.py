"""A program can settle a file's questions with nothing but what they offer."""

import pytest

from tests.helpers import EXAMPLES, GEAR

pytestmark = pytest.mark.slow

PARTS_LIST = {"file": ("parts.csv", (EXAMPLES / "parts-list.csv").read_bytes())}


def test_a_stopped_file_gives_all_its_questions_and_their_choices_settle_it(api):
    stopped = api.post("/order/file", files=PARTS_LIST)
    columns, other_goods = stopped.json()["questions"]
    assert (stopped.status_code, columns["columns"], other_goods["rows"]) == (422, ["D", "E"], [4])
    choices = [*columns["choices"], *other_goods["choices"]]
    answers = {c["option"]: c["value"] for c in choices if c["value"] in ("D*E", "true")}
    lines = api.post("/order/file", files=PARTS_LIST, data=answers).json()["order"]["lines"]
    assert [line["quantity"] for line in lines] == [2 * 3, 1 * 3]


def test_the_view_of_a_stopped_file_has_no_order(api):
    answer = api.post("/view/file", files=PARTS_LIST).json()
    assert (len(answer["questions"]), answer["order"], bool(answer["view"])) == (2, None, True)


def test_a_row_can_be_given_another_code(api):
    files = {"file": ("order.csv", b"Model,Qty\nRV-40E,4\n")}
    order = api.post("/order/file", files=files, data={"codes": f"2={GEAR}"}).json()["order"]
    assert [(line["code"], line["quantity"]) for line in order["lines"]] == [(GEAR, 4)]


def test_the_reply_asks_about_the_open_line_alone(api):
    lines = [{"code": GEAR, "quantity": 2}, {"code": "RV-80E-121-A", "quantity": 3}]
    reply = api.post("/order/reply", json={"order": {"lines": lines}}).json()["reply"]
    assert "1. RV-80E-121-A (3 pieces)" in reply
    assert GEAR not in reply
