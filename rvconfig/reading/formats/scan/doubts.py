"""Whether a recognized word can be trusted. Nothing here changes a character."""

import re
from dataclasses import dataclass
from itertools import pairwise

from rvconfig.base.wording import quoted
from rvconfig.reading.formats.printed.words import IDEOGRAPH
from rvconfig.reading.formats.scan.models import Pixels, SeenLetter, spelled
from rvconfig.reading.formats.scan.paper import gaps, runs

_SURE, _SURE_OF_WORDS = 0.9, 0.5
"""A wrong letter in a plain word does little harm, and a wrong digit is a wrong delivery."""
_FEWEST_PIXELS = 8.5
"""With fewer in the height of a digit, 6, 8 and 9 differ by a single dot."""
_SHARP = 13
"""Pixels in the height of a digit from which a comma can be told from a point."""
_THOUSANDS = re.compile(r"\d{1,3}[.,]\d{3}")
_SPELLED_NUMBER = re.compile(r"[\dOoIl|BSZ]{1,3}")
_SMALL_IN_CODE = re.compile(r"[A-Z]-[\dA-Z.-]*([a-z])(?![a-z])")
_LOOK_ALIKE = re.compile(r"(?<![^\W\d_])[OoIl|]+(?=[.,-]?\d)|(?<=\d)[OoIl|]+(?![a-z])")


@dataclass
class SeenWord:
    """A recognized word, with the evidence by which it is doubted."""

    letters: list[SeenLetter]
    other: str
    """The same place, read again at another size."""
    ink: Pixels
    """Right across the page, from the top of the capitals to the baseline."""
    pixels: float
    """The height of a capital in the original."""
    widest_step: float
    """From the middle of a digit to that of the next, if nothing is printed between them."""
    colored_share: float
    is_alone: bool

    @property
    def text(self) -> str:
        return spelled(self.letters)


def is_exact(text: str) -> bool:
    """Whether each character counts, as in a number or in a piece of a code."""
    return any(map(str.isdigit, text)) or bool(
        re.search(r"^[A-Z]{1,3}$|[A-Z]-(?![A-Z]?[a-z])|-[A-Z](?![a-z])", text)
    )


def needs_second_reading(letters: list[SeenLetter], pixels: float) -> bool:
    """It doubles the time, so a long and sharp line that leaves no doubt is spared it."""
    is_beyond_doubt = all(letter.confidence > 0.99 for letter in letters if letter.text != " ")
    is_plain = is_beyond_doubt and pixels >= _SHARP and len(letters) > 6
    return is_exact(spelled(letters)) and not is_plain


def doubt(word: SeenWord) -> str:
    """A sentence, or nothing."""
    text, shown = word.text, quoted(word.text)
    if found := _LOOK_ALIKE.search(text):
        return f"In {shown}, {quoted(found[0])} may be a digit."
    if word.is_alone and _SPELLED_NUMBER.fullmatch(text) and not text.isdigit():
        return f"{shown} may be a number."
    if not is_exact(text):
        is_weak = min(letter.confidence for letter in word.letters) < _SURE_OF_WORDS
        return f"{shown} is hard to read." if is_weak else ""
    if word.other and word.other != text:
        return f"{shown} may be {quoted(word.other)}."
    for letter in word.letters:
        # Chinese and Japanese put no space between a code and the words around it.
        if letter.confidence < (_SURE_OF_WORDS if IDEOGRAPH.match(letter.text) else _SURE):
            return f"In {shown}, {quoted(letter.text)} is hard to read."
    if 0.05 < word.colored_share < 0.6:
        return f"{shown} is in two inks, as if it had been changed by hand."
    if word.pixels < _FEWEST_PIXELS:
        return f"{shown} is too small in the picture to be read for certain."
    if found := _SMALL_IN_CODE.search(text):
        return f"In {shown}, {quoted(found[1])} may be a digit or a capital."
    if word.pixels < _SHARP and _THOUSANDS.fullmatch(text):
        return f"In {shown}, a point may be a comma, or a comma a point."
    if _is_gap_wrong(word):
        return f"In {shown}, a decimal point or a hyphen may have been lost or added."
    return ""


def _is_gap_wrong(word: SeenWord) -> bool:
    """A point takes room between two digits, even where a fax has lost the point itself."""
    height = len(word.ink)
    shown = [(at, letter) for at, letter in enumerate(word.letters) if letter.text not in ".,"]
    for (at, left), (following, right) in pairwise(shown):
        pair = left.text + right.text
        if following > at + 1:
            above_points = word.ink[: round(0.7 * height)]
            if pair.isdigit() and _widest_gap(above_points, left, right) < 0.22 * height:
                return True
        elif pair.isdigit() and pair.isascii():
            usual = (0.4 + 0.1 * pair.count("1")) * height
            is_wide = _widest_gap(word.ink[: round(0.8 * height)], left, right) > usual
            if is_wide and _middle(word.ink, right) - _middle(word.ink, left) > word.widest_step:
                return True
    return False


def _middle(ink: Pixels, letter: SeenLetter) -> float:
    """More exact than the network's own place for a letter."""
    start = max(round(letter.x) - len(ink), 0)
    columns = ink[: round(0.8 * len(ink)), start : start + 2 * len(ink)].sum(axis=0)
    middles = [start + (left + right) / 2 for left, right in runs(columns > 0)]
    return min(middles, key=lambda middle: abs(middle - letter.x), default=letter.x)


def _widest_gap(ink: Pixels, left: SeenLetter, right: SeenLetter) -> int:
    return max((end - start for start, end in gaps(ink, left.x, right.x)), default=0)
