"""Outlook's properties, in .msg files and in winmail.dat."""

import struct
from datetime import UTC, datetime

import pytest

from tests.reading.builders import ROWS, html_table, mail
from tests.reading.compound_file import compound_file
from tests.reading.documents import document, grid, refusal
from tests.reading.winmail_builder import winmail

LINE = "4 x RV-40E-153-A-B"
SUBJECT = ["Subject: Order"]


def storage(header, texts, numbers=None, codec=None):
    listed = b"".join(
        struct.pack("<HHIQ", 0x40 if value >> 32 else 3, tag, 6, value)
        for tag, value in (numbers or {}).items()
    )
    kind = "001E" if codec else "001F"
    streams = {
        f"__substg1.0_{tag:04X}{kind}": text.encode(codec or "utf-16-le")
        for tag, text in texts.items()
    }
    return streams | {"__properties_version1.0": bytes(header) + listed}


def message(*arguments, **more):
    return compound_file(storage(32, *arguments, **more))


@pytest.mark.parametrize(
    ("text", "codec", "numbers"),
    [
        ("㈱山田 減速機①", "cp932", {0x3FDE: 50220}),
        ("減速機の注文", "cp932", {0x3FDE: 51932}),
        ("減速機の注文", "cp932", {0x3FDE: 50220, 0x3FFD: 1252}),
        ("減速機の注文", "iso2022_jp", {0x3FDE: 50220}),
        ("減速機の注文", "cp932", {0x3FDE: 65001, 0x3FF1: 0x411}),
        ("減速機訂單", "cp950", {0x3FDE: 20127, 0x3FF1: 0x404}),
        ("Заказ", "cp1251", {0x3FDE: 20866}),
        ("Zamówienie, ilość", "cp1250", {0x3FDE: 28592}),
        ("Stück für", "cp1252", {0x3FDE: 65001, 0x3FFD: 1252}),
    ],
)
def test_text_is_in_the_code_page_of_windows_not_that_of_the_internet(text, codec, numbers):
    found = grid(message({0x0037: text, 0x1000: text, 0x0C1A: text}, numbers, codec))
    assert (list(found), found.sender) == ([[f"Subject: {text}"], [text]], text)


@pytest.mark.parametrize(
    ("texts", "sender"),
    [
        ({0x0C1A: "Roe, Ann", 0x0C1F: "ann@example.com"}, "Roe, Ann <ann@example.com>"),
        ({0x0C1A: "Ann", 0x0C1F: "/O=X/CN=A", 0x5D01: "a@example.com"}, "Ann <a@example.com>"),
        ({0x0C1A: "A", 0x0C1F: "/O=X", 0x007D: "From: A <a@example.com>\r\n"}, "A <a@example.com>"),
        (
            {0x0C1A: "Aide", 0x5D01: "aide@example.com", 0x0042: "Bo", 0x5D02: "bo@example.com"},
            "Bo <bo@example.com>",
        ),
        ({}, ""),
    ],
)
def test_the_sender(texts, sender):
    assert grid(message(texts)).sender == sender


def test_the_day_is_the_sender_s_where_the_headers_are_kept():
    noon = {0x0039: 134_441_424_000_000_000}
    headers = "Microsoft Mail Internet Headers Version 2.0\r\nDate: 12 Jan 2027 08:00 +0900\r\n"
    here = datetime(2027, 1, 11, 12, tzinfo=UTC).astimezone()
    assert grid(message({}, noon)).sent == here.date().isoformat()
    assert grid(message({0x007D: headers}, noon)).sent == "2027-01-12"
    assert grid(message({}, {0x0039: 2**63})).sent == ""


def test_an_attachment_by_reference():
    link = {"__attach_version1.0_#00000000": storage(8, {0x3707: "PO.xlsx"}, {0x3705: 7})}
    for content in (compound_file(storage(32, {}) | link), winmail(files={"PO.xlsx": None})):
        (gap,) = document(content).unread
        assert "has only a link to PO.xlsx" in gap


@pytest.mark.parametrize(
    "body", [{"body": LINE}, {"html": LINE}, {"rtf": rb"{\rtf1 " + LINE.encode() + b"}"}]
)
def test_winmail_alone(body):
    found = grid(winmail(**body))
    assert (list(found), found.sender) == ([SUBJECT, [LINE]], "Purchasing <purchasing@example.com>")


@pytest.mark.parametrize("code_page", [None, 932])
def test_winmail_s_files_are_the_mail_s_own(code_page):
    files = {"注文書 number 4711.html": html_table().encode(), "old": {"body": LINE}}
    packed = winmail(files=files, code_page=code_page)
    found = document(mail("Attached.", {"winmail.dat": packed}))
    assert {part.name: list(part) for part in found.parts} == {
        "body": [SUBJECT, ["Attached."]],
        "注文書 number 4711.html": ROWS,
        "old": [SUBJECT, [LINE]],
    }


def test_winmail_s_text_is_the_body_as_its_sender_saw_it():
    packed = winmail(rtf=rb"{\rtf1 one\par{\strike two}}")
    found = grid(mail("one\ntwo", {"winmail.dat": packed}))
    assert (list(found), found.struck) == ([SUBJECT, ["one"], ["two"]], {3: {0: ""}})


def test_another_mail_s_winmail_leaves_the_covering_text():
    found = document(mail("Please cancel this.", {"winmail.dat": winmail(LINE)}))
    assert [list(part)[1] for part in found.parts] == [["Please cancel this."], [LINE]]


def test_a_damaged_winmail_is_named():
    whole = winmail(LINE, files={"po.txt": b"4 x" * 100})
    for damaged in (whole[:-150], whole.replace(b"4 x4", b"5 x4", 1)):
        assert "damaged" in refusal(damaged)
        assert "winmail.dat is a damaged" in document(mail("", {"winmail.dat": damaged})).unread[0]
    assert len(document(whole + b"\r\n").parts) == 2


def test_winmail_has_the_limits_of_a_mail():
    nested = {"body": LINE}
    for _ in range(9):
        nested = {"files": {"inner": nested}}
    assert "limit of 4 mails" in refusal(winmail(**nested))
    assert "limit of 50 files" in refusal(winmail(files={f"{n}": b"a" for n in range(51)}))
