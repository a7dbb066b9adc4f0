"""Mail as .eml and as Outlook's .msg, and what it may have attached."""

from email import message_from_bytes, policy

import pytest

from rvconfig.base import limits
from tests.reading.builders import (
    PDF_SCAN,
    ROWS,
    html_table,
    mail,
    outlook_message,
    pdf_order,
    picture,
    raw_pdf,
    zipped,
)
from tests.reading.documents import document, grid, refusal, rows

LINE = "4 x RV-40E-153-A-B"
SUBJECT = ["Subject: Order"]
HEADERS = "From: purchasing@example.com\r\nSubject: Order\r\nMIME-Version: 1.0\r\n"
both_formats = pytest.mark.parametrize("build", [mail, outlook_message])


def names(data):
    return [found.name for found in document(data).parts]


def attached(data):
    return message_from_bytes(data, policy=policy.default)


@both_formats
def test_the_body_is_read_once_after_the_subject(build):
    found = document(
        build(f"Hello\n\n  {LINE}", html=f"<p>Hello</p><p>{LINE}</p>", subject="Für Sie")
    )
    assert list(found.parts[0]) == [["Subject: Für Sie"], ["Hello"], [""], [f"  {LINE}"]]
    assert (found.is_mail, found.parts[0].details, len(found.parts)) == (True, {}, 1)


@both_formats
def test_html_is_read_where_the_plain_text_loses_something(build):
    assert rows(build("\n".join(map("\n".join, ROWS)), html=html_table())) == [SUBJECT, *ROWS]
    assert grid(build(LINE, html=f"<s>{LINE}</s>")).struck == {2: {0: ""}}
    assert rows(build("Please view this as HTML.", html=LINE)) == [SUBJECT, [LINE]]


@pytest.mark.parametrize(
    ("quote", "quoted"),
    [
        ('<blockquote type="cite">old</blockquote>', {3}),
        ('<div class="gmail_quote"><div>old</div></div>', {3}),
        ('<hr><div id="divRplyFwdMsg">old</div>', {3, 4}),
        ('<div style="border:none;border-top:solid 1pt">From: a Sent: b To: c</div>', {3, 4}),
        ('<blockquote style="margin:0 0 0 40px;border:none">indented</blockquote>', set()),
    ],
)
def test_quoted_mail_is_marked(quote, quoted):
    assert grid(mail(html=f"<p>{LINE}</p>{quote}<p>below</p>")).quoted_rows == quoted


@pytest.mark.parametrize(
    ("parameters", "body", "lines"),
    [
        ("format=flowed", "4 x \r\nRV-40E\r\n> old \r\n> too", ["4 x RV-40E", "> old too"]),
        ("format=flowed; delsp=yes", "RV-40E- \r\n153\r\n-- \r\nus", ["RV-40E-153", "-- ", "us"]),
        ("format=fixed", "4 x \r\nRV-40E", ["4 x ", "RV-40E"]),
    ],
)
def test_flowed_text(parameters, body, lines):
    found = rows(f"{HEADERS}Content-Type: text/plain; {parameters}\r\n\r\n{body}")
    assert found[1:] == [[line.rstrip()] for line in lines]


@pytest.mark.parametrize(
    ("label", "codec", "text"),
    [
        ("iso-2022-jp", "iso2022_jp", "減速機　4台"),
        ("shift_jis", "cp932", "①減速機　4台"),
        ("gb2312", "gbk", "减速机 4台"),
        ("iso-8859-1", "cp1252", "4 Stück – 900 €"),
        ("us-ascii", "utf-8", "4 Stück"),
        ("no-such-set", "cp1252", "4 Stück"),
    ],
)
def test_character_sets(label, codec, text):
    head = f"{HEADERS}Content-Type: text/plain; charset={label}\r\n\r\n"
    assert rows(head.encode() + text.encode(codec))[1] == [text]


def test_a_pasted_mail_stays_text():
    pasted = f"From: Purchasing\nSent: Monday\nSubject: Order\nItem: {LINE}\n"
    assert rows(pasted) == [[line] for line in pasted.splitlines()]


@both_formats
def test_attachments_are_named_grids(build):
    inner = zipped({"a/list.txt": LINE, "b.html": html_table(), "__MACOSX/._b.html": "x"})
    found = document(build("Attached.", {"注文.pdf": pdf_order(above=()), "all.zip": inner}))
    assert [g.name for g in found.parts] == [
        "body",
        "注文.pdf",
        "all.zip/a/list.txt",
        "all.zip/b.html",
    ]
    assert [list(g) for g in found.parts[1:]] == [ROWS, [[LINE]], ROWS]


def test_an_attached_mail_is_read_with_its_attachments():
    files = {"po.txt": LINE.encode()}
    expected = ["body", "old/body", "old/po.txt"]
    assert names(mail(attachments={"old": attached(mail(attachments=files))})) == expected
    assert names(mail(attachments={"old": outlook_message("See", files)})) == expected
    assert names(outlook_message("", {"old": {"body": "See", "attachments": files}})) == expected


@both_formats
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (raw_pdf(PDF_SCAN), "file is a scan"),
        (picture(800, 600), "file is a picture"),
        (b"%PDF-1.7 and no more", "file is a damaged PDF"),
        (b"Rar!\x1a\x07", "file is a RAR archive"),
        (b"\xff\xfd\x00", "file is no text"),
        (b"", "file, which came empty"),
    ],
    ids=["scan", "photo", "damaged", "rar", "unknown", "empty"],
)
def test_what_cannot_be_read_is_named(build, content, cause):
    found = document(build(LINE, {"file": content}))
    assert len(found.parts) == len(found.unread) == 1
    assert cause in found.unread[0]


def test_logos_and_cards_are_passed_over_and_a_screenshot_is_not():
    pictures = {"logo": picture(180, 60), "banner": picture(600, 90), "shot": picture(900, 500)}
    found = document(mail(LINE, {"me.vcf": b"BEGIN:VCARD\n"}, html=LINE, inline=pictures))
    assert found.notices == ["order shows the picture banner, which is not read."]
    assert [gap.split()[0] for gap in found.unread] == ["shot"]
    assert len(found.parts) == 1


def test_an_encrypted_mail_says_so():
    found = document(f"{HEADERS}Content-Type: application/pkcs7-mime\r\n\r\nAAAA")
    assert "is encrypted" in found.unread[0]


@both_formats
def test_a_mail_that_breaks_off_is_refused(build):
    whole = build(LINE, {"po.txt": LINE.encode() * 500})
    assert "damaged" in refusal(whole[:-700])


def test_limits_of_count_and_depth(monkeypatch):
    nested = LINE
    for _ in range(limits.ATTACHMENT_DEPTH):
        nested = zipped({"inner": nested})
    assert rows(nested) == [[LINE]]
    assert "limit of 4 files inside one another" in document(mail(LINE, {"a": nested})).unread[0]
    monkeypatch.setattr(limits, "ATTACHMENTS", 2)
    assert "limit of 2 files" in refusal(mail(LINE, dict.fromkeys("abc", b"text")))
    two = zipped(dict.fromkeys("ab", LINE))
    assert "b lies past the limit of 2 files" in document(mail(LINE, {"two": two})).unread[0]


def test_outlook_bodies_in_rich_text_and_in_a_code_page():
    wrapped = (
        rb"{\rtf1\ansi\fromhtml1 {\*\htmltag <table><tr><td>}\htmlrtf {\b x}\htmlrtf0 St\'fcck"
        rb"{\*\htmltag <td>}4{\*\htmltag </table>}}"
    )
    assert rows(outlook_message(rtf=wrapped))[1:] == [["Stück", "4"]]
    assert rows(outlook_message(rtf=rb"{\rtf1 " + LINE.encode() + b"}"))[1:] == [[LINE]]
    assert rows(outlook_message("減速機 4台", code_page=932))[1:] == [["減速機 4台"]]
