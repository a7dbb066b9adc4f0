"""A text file reads in the code page of its sender, and a guess is named."""

from io import BytesIO

import pytest

import rvconfig
from benchmarks.encodings import samples
from rvconfig import InputError
from rvconfig.base import limits
from rvconfig.reading.formats.text.encodings import LEGACY_NAMES, detect_encoding

CODE = "RV-40E-153-A-B"
WITH_HEADERS = [sample for sample in samples() if sample.kind != "One remark"]


def detected(data, asked=None):
    notices = []
    encoding, _ = detect_encoding(BytesIO(data), "order.csv", asked, notices)
    return encoding, notices


@pytest.mark.parametrize("sample", WITH_HEADERS, ids=lambda sample: sample.encoding)
def test_a_short_order_is_read_in_its_code_page(sample):
    data = sample.text.encode(sample.encoding)
    encoding, (notice,) = detected(data)
    assert data.decode(encoding) == sample.text
    assert notice.startswith(f"Read as {LEGACY_NAMES[encoding]}")


@pytest.mark.parametrize("remark", ["Ø 19", "40 °C", "12 €", "±0,1", "2 × M8", "10\xa0mm", "it’s"])
def test_a_lone_western_sign_stays_western(remark):
    assert detected(f"code;qty;remark\n{CODE};1;{remark}\n".encode("cp1252"))[0] == "cp1252"


@pytest.mark.parametrize(
    ("encoding", "remark"), [("cp949", "긴급"), ("cp950", "請盡快出貨"), ("iso2022_jp", "至急")]
)
def test_a_remark_reaches_its_line(encoding, remark):
    data = f"code,qty,remark\n{CODE},4,{remark}\n".encode(encoding)
    (line,) = rvconfig.check_order(rvconfig.Upload(data)).order.lines
    assert (line.code, line.quantity, line.remark) == (CODE, 4, remark)


def test_an_open_guess_names_the_runner_up():
    _, (notice,) = detected(f"{CODE};1;rezervă\n".encode("cp1250"))
    assert "Windows-1250" in notice and "Windows-1252" in notice and "--encoding cp125" in notice


def test_a_clear_guess_names_no_other_and_no_guess_gets_no_notice():
    text = f"Артикул;Количество\n{CODE};1\n"
    assert detected(text.encode("cp1251"))[1] == [
        "Read as Windows-1251; --encoding sets another encoding."
    ]
    assert detected(text.encode("cp1251"), "cp1251") == ("cp1251", [])
    assert detected(text.encode()) == ("utf-8", [])


def test_a_word_far_down_a_file_decides():
    text = f"{CODE};1;\n" * 70_000 + f"{CODE};1;срочно\n"
    assert detect_encoding(BytesIO(text.encode("cp1251")), "a", None) == ("cp1251", 70_002)


@pytest.mark.parametrize("lines_before", [0, 1, 8_191, 8_192, 520_000])
def test_a_cell_past_the_limit_is_found_wherever_it_lies(lines_before):
    def file(length):
        return BytesIO(b"a\n" * lines_before + b"x" * length + b"\nb\n")

    assert detect_encoding(file(limits.CELL_LENGTH), "a", None) == ("utf-8", lines_before + 3)
    with pytest.raises(InputError, match=f"line {lines_before + 1}: a cell has more"):
        detect_encoding(file(limits.CELL_LENGTH + 1), "a", None)


@pytest.mark.parametrize("first", ["Größe", "至急"])
def test_utf8_with_a_line_added_in_windows_1252(first):
    data = f"code;qty;remark\n{CODE};1;{first}\n".encode() + f"{CODE};2;café\n".encode("cp1252")
    lines = rvconfig.check_order(rvconfig.Upload(data)).order.lines
    assert [line.remark for line in lines] == [first, "café"]
    assert "UTF-8 mixed with Windows-1252" in detected(data)[1][0]
