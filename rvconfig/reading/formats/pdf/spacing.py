"""Letters to words, however a program places them: in strings, one by one, or spread out."""

from bisect import bisect, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from statistics import median_low

from rvconfig.reading.formats.markup.symbols import UNKNOWN
from rvconfig.reading.formats.pdf.drawing import Setting
from rvconfig.reading.formats.pdf.letters import ICON, Letter, stretches
from rvconfig.reading.formats.printed.words import IDEOGRAPH, WORD_GAP, Glyph, Word

_WIDEST_SPACE = 0.45
"""In ems, in a font of varying widths."""


def words_of(letters: list[Letter], settings: Mapping[int, Setting]) -> list[Word]:
    words: list[Word] = []
    for stretch in stretches(list(_printed_once(letters))):
        words += _words(_closed_up(stretch), settings)
    return list(_without_icons(words)) if any(n.text == ICON for n in letters) else words


def _printed_once(letters: list[Letter]) -> Iterator[Letter]:
    """Some programs make text bold by printing it again a little to the side: 4 must not be 44."""
    printed: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
    last = None
    for letter in letters:
        text, left, right, baseline, drawn_by = letter
        is_ligature = last and last.drawn_by is drawn_by and abs(left - last.left) < 0.01
        last = letter
        if not is_ligature and not text.isspace():
            reach = min(0.5 * (right - left), 0.2 * drawn_by.size)
            places = printed[text]
            if _is_taken(places, left, baseline, reach):
                last = None
                continue
            insort(places, (baseline, left))
        yield letter


def _is_taken(
    places: list[tuple[float, float]], left: float, baseline: float, reach: float
) -> bool:
    """`places` are baselines with left edges, sorted."""
    for y, x in places[bisect(places, (baseline - 2,)) : bisect(places, (baseline + 2,))]:
        if abs(x - left) <= reach and abs(y - baseline) < 1.5:
            return True
    return False


def _closed_up(stretch: list[Letter]) -> list[Letter]:
    """A title may be s p r e a d, with typed spaces or without. Then only a wider gap than the
    usual one parts its words."""
    inked = [letter for letter in stretch if not letter.text.isspace()]
    size = stretch[0].drawn_by.size
    gaps = [(after.left - letter.right) / size for letter, after in pairwise(inked)]
    if len(gaps) < 4 or (usual := median_low(gaps)) < 0.1:
        return stretch
    spelled = sum(n.text.isalpha() and not IDEOGRAPH.match(n.text) for n in inked)
    is_even = sum(abs(gap - usual) < min(0.13, 0.7 * usual) for gap in gaps) >= 0.7 * len(gaps)
    is_typed = len(stretch) > 1.5 * len(inked)
    if not is_even or spelled < (0.8 * len(inked) if is_typed or usual > 0.5 else 3):
        return stretch
    closed, drawn_by = [], inked[0].drawn_by
    for (letter, after), gap in zip(pairwise(inked), gaps, strict=True):
        space = 0.25 * size if gap > usual + WORD_GAP else 0
        closed.append(letter._replace(right=after.left - space, drawn_by=drawn_by))
    return [*closed, inked[-1]._replace(drawn_by=drawn_by)]


def _words(stretch: list[Letter], settings: Mapping[int, Setting]) -> list[Word]:
    words: list[Word] = []
    word, source = None, stretch[0].drawn_by.address
    for at, (text, left, right, baseline, drawn_by) in enumerate(stretch):
        last, size = stretch[at - 1], drawn_by.size
        gap = (left - last.right) / size
        if at and drawn_by is not last.drawn_by:
            is_fixed_pitch = abs(gap - 0.6) < 0.02 and abs((right - left) / size - 0.6) < 0.02
            is_space_wide = 0.1 < gap < _WIDEST_SPACE or is_fixed_pitch
            if word and is_space_wide and _has_blank_between(last, stretch[at], settings):
                word.space, word = left - last.right, None
            elif not _goes_on(stretch, at, gap):
                source = drawn_by.address
        if text.isspace():
            if word and abs(gap) < 0.5:
                word.space = max(right - last.right, 0.01)
            word = None
        elif word and drawn_by is last.drawn_by and abs(left - last.left) < 0.01:
            begun = word.glyphs[-1]  # A ligature.
            word.glyphs[-1] = Glyph(begun.text + text, left, max(right, begun.right))
        elif word and word.source == source and left > last.left and gap < WORD_GAP:
            word.glyphs.append(Glyph(text, left, right))
        else:
            word = Word(
                [Glyph(text, left, right)], baseline, size, source, is_bold=drawn_by.is_bold
            )
            words.append(word)
    return words


def _has_blank_between(first: Letter, second: Letter, settings: Mapping[int, Setting]) -> bool:
    """PDFium lists no letter for a text object that is only a space."""
    one, two = (settings.get(letter.drawn_by.address) for letter in (first, second))
    return bool(one and two and two.turn - one.turn == 2)


def _goes_on(stretch: list[Letter], at: int, gap: float) -> bool:
    """Whether a new text object only continues the last, as where each letter has its own."""
    before, after = stretch[at - 1].drawn_by, stretch[at].drawn_by
    singles = (at < 2 or stretch[at - 2].drawn_by is not before) + (
        at + 1 == len(stretch) or stretch[at + 1].drawn_by is not after
    )
    is_alike = abs(before.size - after.size) < 0.05 * after.size
    if at > 1 and stretch[at - 2].left == stretch[at - 1].left:
        return is_alike and gap < WORD_GAP  # A ligature's width is known only roughly.
    return is_alike and singles > 0 and gap < (_WIDEST_SPACE if singles == 2 else 0.08)


def _without_icons(words: list[Word]) -> Iterator[Word]:
    """One that stands alone adorns the text. Within a word it may be any character."""
    for word in words:
        if word.text != ICON:
            word.glyphs = [g._replace(text=g.text.replace(ICON, UNKNOWN)) for g in word.glyphs]
            yield word
