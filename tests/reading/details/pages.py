"""Sources for the details' tests: typed text, printed pages, sheets and mails."""

import re
import unicodedata
from textwrap import dedent

from rvconfig.catalog.words import Words
from rvconfig.orders.parties import Customer, Parties
from rvconfig.reading.details.finding import Source, find_details
from rvconfig.reading.document import Box, DocumentPart, Piece

WORDS = Words()
LINE = "4 x RV-40E-153-A-B"


def _source(part, columns=(), line_dates=()):
    rows = dict(enumerate(part, 1))
    lines = [n for n, cells in rows.items() if "RV-" in str(cells) and n > part.is_body]
    pieces = [p for n, cells in rows.items() if cells != [LINE] for p in part.pieces(n, cells)]
    first, last = (lines[0], lines[-1]) if lines else (0, 0)
    return Source(part, pieces, first, last, list(columns), list(line_dates))


def _rows(text):
    """A line that is only @ stands for an order line."""
    return [[LINE if line == "@" else line] for line in dedent(text).strip("\n").split("\n")]


def _width(text):
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def typed(text, line_dates=(), **marks):
    return _source(DocumentPart("order.txt", _rows(text), **marks), line_dates=line_dates)


def printed(text, top=40, line_dates=()):
    """Each character takes five points, and three spaces set pieces apart."""
    part = DocumentPart("order.pdf", _rows(text))
    for number, (line,) in enumerate(part.rows, 1):
        y = top + 12 * number
        part.printed[number] = [
            Piece(found[0], number, 0, Box(1, x, y, x + 5 * _width(found[0]), y + 10))
            for found in re.finditer(r"\S+(?: {1,2}\S+)*", line)
            for x in [40 + 5 * _width(line[: found.start()])]
        ]
    return _source(part, line_dates=line_dates)


def sheet(*rows):
    return _source(DocumentPart("Sheet1", [[LINE] if row == "@" else row for row in rows]))


def table(**columns):
    """An export, whose columns are given with their cells."""
    return Source(
        DocumentPart("Sheet1"),
        [],
        2,
        3,
        [
            (title.replace("_", " "), [Piece(text, row, at) for row, text in enumerate(cells, 2)])
            for at, (title, cells) in enumerate(columns.items())
        ],
        [],
    )


def mail(subject, text, sender="", sent="2026-12-14"):
    rows = [[f"Subject: {subject}"], *_rows(text)]
    return _source(DocumentPart("body", rows, is_body=True, sender=sender, sent=sent))


def details(*sources, us="", customers=()):
    known = [c if isinstance(c, Customer) else Customer(c) for c in customers]
    return find_details(sources, WORDS, Parties(us, known, WORDS))


def unexplained(*sources, **company):
    found = details(*sources, **company)
    return [p.text for s in sources for p in s.pieces if (s.part, p) not in found.explained]
