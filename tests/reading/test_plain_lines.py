"""The short cut for plain lines gives what sorting each row would."""

import random

import pytest

import rvconfig
from rvconfig.codes.judging.resolving import resolve
from rvconfig.codes.loading.load import load_products
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.table.rows import RowSorter

ODD_CELLS = [
    {"code": "Total"},
    {"code": ""},
    {"code": "Bolt M8"},
    {"code": "RV-40E Total"},
    {"code": "rv 40e 121 a b"},
    {"quantity": "1,5"},
    {"quantity": ""},
    {"remark": "cancelled"},
    {"remark": "500"},
]


def table(header, codes, rows, odd_share):
    chance, lines = random.Random(1), [header]
    for number in range(rows):
        cells = {"pos": number, "code": chance.choice(codes), "quantity": chance.randint(1, 4)}
        cells |= chance.choice(ODD_CELLS) if chance.random() < odd_share else {}
        row = [str(cells.get(name, "")) for name in header]
        lines.append(row if chance.random() >= odd_share / 4 else chance.choice([[], row[:-1]]))
    return rvconfig.Upload("\n".join(map(",".join, lines)).encode(), "order.csv")


def checked(upload):
    with rvconfig.check_file(upload) as file:
        return list(file), file.content("csv"), file.summary


@pytest.mark.parametrize("odd_share", [0.002, 0.1])
@pytest.mark.parametrize("header", ["code", "code quantity", "pos code quantity remark"])
def test_the_short_cut_changes_no_result(header, odd_share, all_codes, monkeypatch):
    upload = table(header.split(), all_codes[:: 60 if odd_share < 0.1 else 9_000], 2_200, odd_share)
    quick = checked(upload)
    monkeypatch.setattr(RowSorter, "_plain_width", lambda _: -1)
    assert checked(upload) == quick


def test_plain_lines_are_not_sorted_one_by_one(all_codes, monkeypatch):
    sort, sorted_rows = RowSorter._sort, set()

    def counted(self, number, cells):
        sorted_rows.add(number)
        return sort(self, number, cells)

    monkeypatch.setattr(RowSorter, "_sort", counted)
    lines, _, _ = checked(table(["code", "quantity"], all_codes[::100], 3_000, 0))
    assert len(lines) == 3_000
    assert 0 < len(sorted_rows) < 30


def test_a_canonical_code_is_a_code_alone(all_codes):
    known = Recognizer(products := load_products())
    for code in all_codes[::23]:
        assert products.catalog.canonical_config(code) == resolve(products, code).config
        assert known.spans[code] == [(0, len(code))]
    for text in ("", "RV-40E-121-A", "RV-40E-121-A-B-", "RV-40E-120-A-B", "RV-40E-121-A-B 2"):
        assert products.catalog.canonical_config(text) is None
