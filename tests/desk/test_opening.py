"""How often, and when, the desk has a worker open a file."""

import pytest

from rvconfig import Upload
from rvconfig.reading.formats import isolation, replies
from tests.reading.builders import ROWS, pdf_order

pytestmark = pytest.mark.slow


@pytest.fixture
def sent(monkeypatch):
    files, send = [], isolation._Worker.send
    monkeypatch.setattr(isolation._Worker, "send", lambda w, d: files.append(d) or send(w, d))
    monkeypatch.setattr(replies.recent_replies, "room", 0)
    return files


def order(number, rows=ROWS):
    return Upload(pdf_order(rows, above=[f"Purchase order no. PO-{number}"]), f"{number}.pdf")


def test_each_new_pdf_is_opened_once_and_arrives_in_its_place(desk, sent, tmp_path):
    known, first, last = order(4711), order(4712), order(4713)
    desk.add(known)
    broken = Upload(b"%PDF-1.7\nnothing", "broken.pdf")
    arrivals = desk.add(first, broken, tmp_path / "missing.pdf", known, last)
    assert sorted(sent) == sorted(file.content for file in (known, first, broken, last))
    assert [[entry.reference for entry in arrival.entries] for arrival in arrivals] == [
        ["PO-4712"], [""], [], ["PO-4711"], ["PO-4713"],
    ]  # fmt: skip
    assert "broken.pdf is a damaged PDF" in arrivals[1].entries[0].reasons[0]
    assert [arrival.is_new for arrival in arrivals] == [True, True, False, False, True]


def test_the_same_pdf_twice_in_a_row_is_one_order(desk):
    first, second = desk.add(order(4711), order(4711))
    assert (first.is_new, second.is_new, second.entries) == (True, False, first.entries)


def test_a_pdf_that_is_read_again_for_a_question_is_opened_once(desk, sent):
    rows = [["Article", "Qty", "Qty"], ["RV-40E-153-A-B", "4", "6"], ["RV-100N-102.17-A", "2", "3"]]
    (arrival,) = desk.add(order(4711, rows))
    assert desk.order(arrival.entries[0].id).questions
    assert len(sent) == 1
