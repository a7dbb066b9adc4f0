"""What the service says of an original, and of the places in it."""

import io

import pytest
from PIL import Image

import rvconfig
from rvconfig.api import document_view
from rvconfig.reading.formats.replies import RecentReplies
from tests.helpers import EXAMPLES, GEAR, HEAD, xlsx
from tests.reading.builders import mail, picture
from tests.web.documents import REMARK, marked_sheet, order_text, printed_order, word_order

pytestmark = pytest.mark.slow


def shown(api, content, name, **options):
    answer = api.post("/document/file", files={"file": (name, content)}, data=options)
    assert answer.status_code == 200, answer.text
    return answer.json()


def lines_of(document):
    return [row["result"] for row in document["view"]["rows"] if row["result"]]


def marked_row(document, mark):
    rows = document["original"]["parts"][mark["part"]]["rows"]
    return " ".join(next(row["cells"] for row in rows if row["row"] == mark["row"]))


@pytest.mark.parametrize(
    ("content", "options", "forms"),
    [
        (f"Hello,\nplease send 4 x {GEAR} and 2 x {HEAD}.\n1 x RV-20E-81-A-B", {}, ["text"]),
        (word_order("PO-1"), {}, ["text"]),
        (f"Model;Qty\n\n{GEAR};4\n{HEAD};2", {}, ["sheet"]),
        (
            mail(attachments={"a.xlsx": xlsx(A=[["Model", "Qty"], [GEAR, 4]])}),
            {},
            ["mail", "sheet"],
        ),
        (
            xlsx(A=[["Model", "Qty"], [GEAR, 4]], B=[["Model", "Qty"], [], [HEAD, 2]]),
            {"sheet": "all"},
            ["sheet", "sheet"],
        ),
    ],
    ids=["two gears in a sentence", "Word", "CSV", "attachment", "joined sheets"],
)
def test_each_line_is_marked_where_its_code_stands(api, content, options, forms):
    document = shown(api, content, "order", **options)
    assert [part["form"] for part in document["original"]["parts"]] == forms
    assert lines_of(document)
    for line in lines_of(document):
        (mark,) = document["original"]["rows"][str(line["row"])]
        assert line["code"] in marked_row(document, mark)


def test_it_reads_as_the_view_does(api):
    content = (EXAMPLES / "order.toml").read_bytes().replace(b"application =", b"# ")
    document = shown(api, content, "order.toml")
    view = api.post("/view/file", files={"file": ("order.toml", content)}).json()
    assert view["order"]["lines"] and view.items() <= document.items()


def test_a_sentence_is_marked_from_its_first_word_to_its_last(api):
    first = "Thank you. Our driver collects them, as he always has done in the winter, on"
    wrapped = f"{first}\nhis round. Thank you."
    (passage,) = shown(api, order_text("PO-1", remark=wrapped), "a.txt")["original"]["unexplained"]
    assert " ".join(mark["text"] for mark in passage["marks"]) == passage["text"]
    assert passage["text"].startswith("Our") and passage["text"].endswith("round.")


def test_a_date_that_comes_from_a_mail_s_header_is_marked_there(api):
    document = shown(api, mail(f"We hereby order 4 x {GEAR}.", subject="Order PO-1"), "a.eml")
    assert document["summary"]["details"]["date"] == document["original"]["parts"][0]["sent"]
    assert [mark["row"] for mark in document["original"]["details"]["date"]] == [0]


def test_a_sheet_keeps_its_marks(api):
    (sheet,) = shown(api, marked_sheet(), "a.xlsx")["original"]["parts"]
    rows = {row["row"]: row for row in sheet["rows"]}
    assert (rows[7]["fills"], rows[7]["comments"]) == (["#c6efce"], {"2": "Ask Mike first"})
    assert (rows[9]["struck"]["1"], rows[10]["hidden"], sheet["hidden_columns"]) == ("", True, [3])


def test_the_marks_of_an_attached_pdf_lie_on_the_ink_of_its_picture(api):
    content = mail(attachments={"order.pdf": printed_order("PO-1", below=[REMARK])})
    document = shown(api, content, "a.eml")
    original = document["original"]
    (page,) = original["parts"][1]["pages"]
    asked = {"path": "0", "page": 1, "width": round(page["width"])}
    png = api.post("/page/file", files={"file": ("a.eml", content)}, data=asked).content
    image = Image.open(io.BytesIO(png)).convert("L")
    marks = [
        *original["details"]["reference"],
        *original["rows"][str(lines_of(document)[0]["row"])],
        *original["unexplained"][0]["marks"],
    ]
    tops = [mark["box"][1] for mark in marks]
    assert tops == sorted(tops) and {mark["part"] for mark in marks} == {1}
    assert all(image.crop(mark["box"]).getextrema()[0] < 128 for mark in marks)
    assert image.crop((0, marks[-1]["box"][3] + 3, *image.size)).getextrema()[0] > 250


def test_a_long_file_is_cut_but_keeps_a_late_line_that_needs_something(api):
    document = shown(api, "Model,Qty\n" + f"{GEAR},1\n" * 3_000 + "RV-40E-999-A-B,1\n", "a.csv")
    (sheet,) = document["original"]["parts"]
    assert (len(sheet["rows"]), sheet["rows_omitted"]) == (2_001, 1_001)
    assert sheet["rows"][-1]["cells"] == ["RV-40E-999-A-B", "1"]


@pytest.mark.parametrize(
    ("content", "forms"),
    [
        (b"%PDF-1.7 and no more", ["pages"]),
        (b"Rar!\x1a\x07\x00", ["unread"]),
        (b"", ["text"]),
        (
            mail("See the files.", {"a.rar": b"Rar!\x1a", "b.pdf": b"%PDF-1.7"}),
            ["mail", "unread", "pages"],
        ),
    ],
    ids=["PDF", "archive", "empty", "attachments"],
)
def test_a_file_that_cannot_be_read_is_shown_with_the_cause(api, content, forms):
    document = shown(api, content, "sent")
    assert "sent" in document["error"] and document["order"] is None
    assert [part["form"] for part in document["original"]["parts"]] == forms


@pytest.mark.parametrize(
    ("asked", "cause"), [({"page": 2}, "has no page 2"), ({"path": "0"}, "no attachment number 1")]
)
def test_a_page_that_is_not_there_is_refused(api, asked, cause):
    answer = api.post("/page/file", files={"file": ("a.pdf", printed_order("PO-1"))}, data=asked)
    assert answer.status_code == 422 and cause in answer.text


def test_a_picture_is_drawn_anew_and_never_passed_on(api):
    sent = picture(40, 20) + b"<script>"
    answer = api.post("/page/file", files={"file": ("a.png", sent)}, data={"width": 80})
    assert Image.open(io.BytesIO(answer.content)).size == (80, 40)
    assert b"<script>" not in answer.content


def test_a_table_that_is_refused_at_a_late_row_is_still_shown(api):
    content = f"Model,Qty\n{GEAR},1\n" + f"{HEAD},1\n" * 50_000 + "x," * 2_000
    document = shown(api, content, "a.csv")
    assert "limit" in document["error"]
    assert document["original"]["parts"][0]["rows"][1]["cells"] == [GEAR, "1"]


def test_a_kept_file_opens_even_if_the_reader_fails_on_it(monkeypatch):
    monkeypatch.setattr(document_view, "view_reading", lambda *_: 1 / 0)
    document = document_view.view_kept_document(
        rvconfig.Configurator(), "a.pdf", printed_order("PO-1"), rvconfig.ReadOptions(), None
    )
    assert "ZeroDivisionError" in document.error and document.original.parts[0].form == "pages"


def test_only_the_latest_files_are_spared_a_second_opening():
    recent, opened = RecentReplies(), []

    def open_each(files):
        opened.clear()
        for data in files.split():
            reply = recent.get("reader", data, lambda data=data: opened.append(data) or data * 4)
            assert reply == data * 4
        return b" ".join(opened)

    assert open_each(b"a a") == b"a a"
    recent.room = 8
    assert open_each(b"a b a c a b") == b"a b c b"
