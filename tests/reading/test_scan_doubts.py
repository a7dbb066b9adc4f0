"""Which recognized words are doubted, and how broken rules are mended, without the networks."""

import numpy as np
import pytest

from rvconfig.reading.formats.scan.doubts import SeenWord, doubt
from rvconfig.reading.formats.scan.layout import mended
from rvconfig.reading.formats.scan.models import SeenLetter
from rvconfig.reading.formats.scan.paper import PixelArea, _dark_on_light


def reading(text, printed=None, weak="", **changes):
    """Letters are blocks 20 high and 15 apart. `printed` has "_" for a point that is not read."""
    ink, places, x = np.zeros((20, 600), np.uint8), [], 30
    for character in printed or text:
        if character not in "._,:":
            ink[:, x : x + 12] = 1
        places += [] if character == "_" else [x + 6 if character not in ".,:" else x]
        x += {".": 8, ",": 8, "_": 8, ":": 0}.get(character, 15)
    letters = [SeenLetter(c, x, 0.8 if c in weak else 1) for c, x in zip(text, places, strict=True)]
    usual = {"other": text, "pixels": 20, "widest_step": 21, "colored_share": 0, "is_alone": True}
    return SeenWord(letters, ink=ink, **usual | changes)


@pytest.mark.parametrize(
    "word",
    [
        reading("RV-100C-36.75-A-B"),
        reading("RDS-040E-153-G2-CF-1E"),
        reading("1,000"),
        reading("No.1"),
        reading("4x"),
        reading("I", is_alone=False),
        reading("Getriebe", weak="b", other="Getriehe"),
        reading("減速機RV-40E", weak="機"),
        reading("12", colored_share=1),
    ],
    ids=lambda word: word.text,
)
def test_a_plain_word_is_not_doubted(word):
    assert doubt(word) == ""


@pytest.mark.parametrize(
    ("word", "sentence"),
    [
        (reading("RV-4OE"), 'In "RV-4OE", "O" may be a digit.'),
        (reading("RV-l00C"), '"l" may be a digit.'),
        (reading("RV-450-17t-A"), '"t" may be a digit or a capital.'),
        (reading("B"), '"B" may be a number.'),
        (reading("81", other="61"), '"81" may be "61".'),
        (reading("RV-40E", weak="E"), '"E" is hard to read.'),
        (reading("A-B", weak="B"), '"B" is hard to read.'),
        (reading("8", pixels=7), "too small"),
        (reading("2,000", pixels=10), "a point may be a comma"),
        (reading("200", "2_00"), "may have been lost or added"),
        (reading("2.0", "2:0"), "may have been lost or added"),
        (reading("18", colored_share=0.3), "in two inks"),
    ],
    ids=lambda value: getattr(value, "text", ""),
)
def test_a_doubt_is_named(word, sentence):
    assert sentence in doubt(word)


def test_a_broken_rule_is_mended_but_not_through_text():
    pieces = [PixelArea(40, 50, 200, 53), PixelArea(260, 51, 500, 54)]
    walls = [PixelArea(x, 0, x + 2, 100) for x in (0, 300, 598)]
    assert mended(pieces, [], [], em=25) == [PixelArea(40, 50, 500, 54)]
    assert mended(pieces, [], walls, em=25) == [PixelArea(0, 50, 600, 54)]
    assert mended(pieces, [PixelArea(210, 40, 250, 60)], walls, em=25) == pieces


@pytest.mark.parametrize("height", [3, 100])
def test_a_black_edge_becomes_paper(height):
    grey = np.full((height, 300), 255, np.uint8)
    grey[:30, :150] = 0
    assert _dark_on_light(grey).min() == 255
