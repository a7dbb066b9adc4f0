"""Where an earlier mail starts."""

import pytest

from rvconfig.catalog.words import Words
from rvconfig.reading.quoting import quoted_rows
from tests.reading.builders import mail
from tests.reading.documents import grid

WORDS = Words()
NEW, OLD = "2 x RV-100N-102.17-A", "4 x RV-40E-153-A-B"
TOM = "Tom Roe <tom@example.com>"


def lines(text):
    return [line.split("\t") for line in text.split("¶")]


def unquoted(rows):
    quoted = quoted_rows(rows, WORDS)
    return [
        " ".join(row) for number, row in enumerate(rows, 1) if number not in quoted and any(row)
    ]


@pytest.mark.parametrize(
    "heading",
    [
        f"From: {TOM}¶Sent: \u200eMon\u200e, \u200e4 Jan 2027 \u200e10\u200e:\u200e12¶To: Ann",
        "*From:* Tom Roe [mailto:¶tom@example.com]¶*Sent:* Monday¶*To:* Ann¶*Subject:* Gears",
        f"________________¶From\t{TOM}¶Date\tMon 1/4/2027 10:12 AM¶To\tAnn",
        f"Betreff:\tGetriebe¶Datum:\tMon, 4 Jan 2027 10:12:00 +0100¶Von:\t{TOM}",
        f"From:¶{TOM}¶Sent:¶4 January 2027¶To:¶Ann",
        f"发件人：{TOM}¶¶发送时间：2027年1月4日 10:12¶¶主　题：订单",
        f"From: {TOM}¶Date: 4 January 2027¶To: Ann¶Subject: Gears",
        f"--- Forwarded Message --- From: {TOM}To: AnnSent: Jan 4, 2027, 10:12 AM GMT+1Subject: a",
        f"From: {TOM} Sent: 4 January 2027 10:12 To: Ann Subject: Gears",
        f"On Mon, Jan 4, 2027 at 10:12 AM {TOM} wrote:",
        "On Mon, Jan 4, 2027 at 10:12 AM Tom Roe <¶tom@example.com>¶wrote:",
        "On Mon, Jan 4, 2027 at 10:12 AM Tom Roe <tom@example.com¶> wrote:",
        f"Am 04.01.2027 um 10:12 schrieb {TOM}:",
        # In languages whose words we lack.
        f"Nosūtītājs: {TOM}¶Nosūtīts: 2027. gada 4. janvāris 10:12¶Kam: Ann¶Tēma: Zobrati",
        f"Από: {TOM}¶Στάλθηκε: 4 Ιανουαρίου 2027¶Προς: Ann¶Θέμα: Γρανάζια",
        f"\u200fמאת: {TOM}¶\u200fנשלח: 04 ינואר 2027 10:12¶\u200fאל: Ann",
        f"--- Pesan Terusan --- Dari: {TOM}Kepada: AnnTerkirim: 4 Januari 2027 10.12Judul: Gigi",
        f"Pada tanggal Sen, 4 Jan 2027 pukul 10.12 {TOM} menulis:",
    ],
)
@pytest.mark.parametrize("gap", ["¶", "¶¶"])
@pytest.mark.parametrize(
    "new",
    [
        [NEW],
        ["Subject: Re: Order", NEW],
        ["Subject: Re: Order", "Please see below."],
        ["From: Ann", "Sent: 5 January 2027 09:00", "To: Bo", "Subject: More", "See below."],
    ],
)
def test_all_from_the_heading_on_is_quoted(new, gap, heading):
    rows = lines(f"{'¶'.join(new)}{gap}{heading}{gap}{OLD}")
    assert unquoted(rows) == new


@pytest.mark.parametrize(
    "head",
    [
        f"From: {TOM}¶Sent: 4 January 2027 10:12¶To: Ann¶Subject: Order",
        f"Example Ltd¶1 Mill Road¶From: {TOM}¶Date: 4 January 2027¶To: Ann¶Subject: Order",
        f"Example Ltd¶FAX¶To: Ann¶From: {TOM}¶Date: 04.01.2027 10:12¶Subject: Order",
        f"Example Ltd¶To: Ann¶Fax: 0123 456¶From: {TOM}¶Date: 04.01.2027 10:12¶Pages: 1",
        "Example Ltd¶From: Tom¶To: Ann¶Date: 04.01.2027 10:12",
        "Subject: Order¶To: Ann¶From: Tom¶Date: 4 January 2027¶Subject: Gears",
        f"{NEW}¶Contact: {TOM}¶Date: 04.01.2027 10:12¶Project: Cell 4¶Ship via: road",
        f"{NEW}¶----- Delivery -----¶Contact: {TOM}¶Delivery date: 04.01.2027 10:00¶Gate: 4",
        f"{NEW}¶Please deliver by 15.03.2027 10:00 and confirm to tom@example.com:",
        f"{NEW}¶As I wrote on the telephone pad, we also need:",
        f"{NEW}¶______________¶Tel: 0123¶Mail: tom@example.com¶Open: 8:00 to 16:00¶Since: 1999",
    ],
)
def test_a_document_s_own_labels_are_no_earlier_mail(head):
    rows = lines(f"{head}¶¶{OLD}")
    assert quoted_rows(rows, WORDS) == set()


def test_a_mail_that_is_forwarded_without_a_word():
    rows = lines(f"Subject: FW: Order¶¶From: {TOM}¶Sent: Monday¶To: Ann¶Subject: Order¶{OLD}")
    assert unquoted(rows) == ["Subject: FW: Order"]


def test_a_heading_among_marked_rows_leaves_what_follows_unquoted():
    rows = lines(f"> Begin forwarded message:¶>¶> From: {TOM}¶> Date: 2027¶> {OLD}¶{NEW}")
    assert unquoted(rows) == [NEW]


def test_an_order_line_on_the_heading_s_row_is_kept():
    shared = f"{NEW} On 4 Jan 2027, at 10:12, {TOM} wrote:"
    assert unquoted(lines(f"{shared}¶{OLD}")) == [shared]


WROTE = "On 4 Jan 2027 10:12, Tom wrote:"


@pytest.mark.parametrize(
    "body",
    [
        {"body": f"{WROTE}\n> {OLD}\n\n{NEW}"},
        {"html": f"<div>{WROTE}</div><blockquote type=cite>{OLD}</blockquote><p>{NEW}"},
        {"html": f"<div class=gmail_quote><p>{WROTE}</p><blockquote>{OLD}</blockquote>{NEW}</div>"},
        {"html": f"<div class=moz-cite-prefix>{NEW}<br>{WROTE}</div><blockquote>{OLD}"},
    ],
)
def test_an_answer_beside_the_quoted_passage_is_new(body):
    assert unquoted(grid(mail(**body))) == ["Subject: Order", NEW]


def test_a_rule_above_a_signature_starts_no_earlier_mail():
    signature = '<div style="border:none;border-top:solid 1pt">T: 0123 456789 F: 1 M: 2</div>'
    assert grid(mail(html=f"{NEW}{signature}{OLD}")).quoted_rows == set()
