"""Colours and margins, as every format with paragraphs and tables hands them over."""

import pytest

from rvconfig.reading.document import DocumentPart
from rvconfig.reading.formats.colors import described
from rvconfig.reading.formats.markup.flow import (
    FlowCell,
    FlowLine,
    FlowTable,
    Run,
    in_margin,
    lay_out,
)

RED = described(ink="FF0000")


def cell(text, fill="", color=""):
    return FlowCell([FlowLine([Run(text, color=color)])], fill=fill)


@pytest.mark.parametrize("plain", ["auto", "#000000", "#222222", "FFFFFFFF", "transparent", None])
def test_white_and_black_mark_nothing(plain):
    assert described(ink=plain, fill=plain) == ""


def test_rows_that_look_alike_have_the_same_colours():
    table = FlowTable(
        [
            [cell("a", "#C6EFCE"), cell("1", color=RED)],
            [cell("b", color=RED), cell("2", "#c6efce")],
            [cell("c"), cell(" ", color=RED)],
        ]
    )
    both = "fill #c6efce, ink #ff0000"
    assert lay_out([table], DocumentPart()).colors == {1: both, 2: both}


def test_a_table_in_a_header_gives_margin_rows():
    header = in_margin([FlowLine([Run("Example Ltd")]), FlowTable([[cell("Page"), cell("1")]])])
    assert lay_out([*header, FlowLine([Run("Order")])], DocumentPart()).margin_rows == {1, 2}
