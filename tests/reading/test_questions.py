"""Questions are data, come all at once, and stay open until they are answered."""

import csv
import io
import json
import os

import pytest

import rvconfig
from rvconfig.base.resources import data_folder
from rvconfig.catalog.words import COLUMN_KINDS
from tests.helpers import read
from tests.reading.outcomes import ASKS, A, B, checked, exported, questions, upload

MUDDLED = "Old,New,Qty in stock,Unit\n@A,@B,4,pcs\n@B,@C,2,box\nFreight,,1,pcs\n"
BOXES = "Model,Qty,Unit\n@A,2,box of 10\n"


def test_all_of_a_file_s_questions_come_at_once():
    with pytest.raises(rvconfig.QuestionError) as raised:
        checked(MUDDLED)
    code, quantity, *rows = raised.value.questions
    assert (code.option, code.columns) == ("code_column", ("A", "B"))
    assert (code.choices[0].value, code.choices[0].samples) == ("A", (A, B))
    assert (quantity.option, quantity.samples) == ("quantity_column", ("4", "2"))
    assert [(question.rule, question.rows) for question in rows] == [
        ("quantity.unit", (3,)),
        ("row.other-goods", (4,)),
    ]


def test_the_command_line_prints_them_and_takes_the_answers(cli, write):
    path = write("order.csv", upload(MUDDLED).content)
    status, out, error = cli("check", "--file", path, "--json")
    assert (status, len(json.loads(out)["questions"])) == (2, 4)
    assert "--quantities 3=N" in error and "--gears-only" in error
    answers = "--code-column", "A", "--quantity-column", "C", "--quantities", "3=20", "--gears-only"
    status, out, _ = cli("check", "--file", path, "--json", *answers)
    assert (status, [json.loads(line)["quantity"] for line in out.splitlines()]) == (0, [4, 20])


def test_a_blocked_line_carries_its_question_and_no_quantity():
    (line,), summary = read(upload(BOXES).content)
    assert (line.verdict, line.quantity, line.question) == ("invalid", None, summary.questions[0])


@pytest.mark.parametrize(
    "content", [BOXES, "Model,Qty\n@A,1,500\n", "Model,Qty,Status\n@A,2,on hold\n", "about 2 x @A"]
)
def test_a_doubt_survives_an_order_file_and_a_draft(content):
    order = checked(content, as_order=True)
    for stored in (json.dumps(order.order.document()), order.sheet_content(draft=True)):
        assert exported(stored) == ASKS


def test_a_settled_order_is_not_asked_about_again():
    order = checked("Model,Qty,Remark\n@A,2,on hold\n", keep_rows="2")
    for stored in (json.dumps(order.order.document()), order.sheet_content()):
        assert exported(stored) == "A2"


def test_a_checked_file_reads_like_the_file_itself():
    with rvconfig.check_file(upload("Model,Qty\n@A,4\nTotal,4\n")) as file:
        assert exported(file.content("csv")) == "A4"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"skip_rows": "9"}, "has no row 9"),
        ({"skip_rows": "2", "keep_rows": "2"}, "both left out and ordered"),
        ({"quantities": "2=1,2=3"}, "one quantity"),
        ({"skip_rows": "2"}, "besides those left out"),
    ],
)
def test_an_answer_that_cannot_hold_is_refused(options, message):
    with pytest.raises(rvconfig.InputError, match=message):
        checked(BOXES, **options)


def test_a_company_adds_its_own_words(write):
    content = "Gerð,Magn,Eining,Staða\n@A,4,stykki,\n@B,6,stykki,Afpantað\n"
    table = "kind,word,language\nunit,Eining,is\npiece,stykki,is\ncancelled,afpantað|ógilt,is\n"
    own = rvconfig.Configurator(write("own/words.csv", table).parent)
    assert (exported(content), exported(content, configurator=own)) == ("A4 B6", "A4")


def test_a_mistake_in_a_company_s_words_names_its_place(write):
    folder = write("own/words.csv", "kind,word\nquantiti,magn\n").parent
    with pytest.raises(rvconfig.CatalogError, match=r"line 2.*did you mean quantity"):
        questions(BOXES, configurator=rvconfig.Configurator(folder))


def test_every_built_in_word_has_a_documented_kind_and_a_language():
    rows = []
    for table in data_folder("words").glob("*.csv"):
        with table.open(encoding="utf-8", newline="") as file:
            rows += csv.DictReader(file)
    assert {row["kind"] for row in rows} >= set(COLUMN_KINDS)
    assert all(len(row["language"]) == 2 and all(row["word"].split("|")) for row in rows)


class WindowsPipe(io.BufferedReader):
    """There a pipe claims to be seekable, and seeking does nothing."""

    def seekable(self):
        return True

    def seek(self, *_):
        return 0


def test_piped_input_is_read_whole_where_a_pipe_claims_to_be_seekable():
    reading, writing = os.pipe()
    os.write(writing, upload("Model,Qty\n@A,4\n").content)
    os.close(writing)
    with WindowsPipe(io.FileIO(reading)) as pipe:
        assert [line.quantity for line in rvconfig.check_order(rvconfig.Upload(pipe)).results] == [
            4
        ]


def test_a_form_is_not_taken_for_an_order():
    with pytest.raises(rvconfig.InputError, match="is an application form"):
        checked(rvconfig.blank_form())


def test_the_reply_asks_about_each_open_line(cli, write):
    status, out, _ = cli(
        "reply", write("mail.txt", f"We order:\n2 x {A}\n3 x RV-80E-121-A\n{B} by June")
    )
    asked = [line for line in out.splitlines() if line[:1].isdigit()]
    assert (status, len(asked)) == (1, 2)
    assert "clamp" in asked[0] and "How many" in asked[1]
