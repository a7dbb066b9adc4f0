"""What a cell beside a line says about whether, and how many, are ordered."""

import re
from collections.abc import Callable, Set
from typing import NamedTuple

from rvconfig.base.cells import EMPTY_MARKS, Cell
from rvconfig.base.wording import quoted
from rvconfig.catalog.words import Words, word_key
from rvconfig.reading.lines.counts import counts_in, half_width
from rvconfig.reading.lines.doubts import ACCESSORY, Doubt
from rvconfig.reading.lines.meaning import WITHDRAWING
from rvconfig.reading.lines.quantities import (
    is_quantity,
    numbers_in,
    parse_quantity,
    says_pieces_twice,
    singular,
    unit_doubt,
)
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.table.layout import Layout

_LONGEST = 2_000
_LABELLED_NUMBER = re.compile(r"([^\W\d_]{2,})[ :=]*(?:1 ?[:/] ?)?([0-9]{2,3}(?:[.,][0-9]+)?)")
_LARGEST_BARE_COUNT = 100


class CellNote(NamedTuple):
    """A cell that says nothing of the kind has no note."""

    is_cancelled: bool = False
    doubt: Doubt | None = None
    counts: tuple[int, ...] = ()
    """Numbers of pieces in its text."""
    rival: float | None = None
    has_gear: bool = False
    """It names a gear, which must then be the same as the line's."""
    is_total: bool = False
    ratio: str = ""
    """One that a remark asks for."""


_CANCELLED = CellNote(is_cancelled=True)


def note_reader(
    known: Recognizer, layout: Layout, index: int, pieces: Set[str]
) -> Callable[[Cell], CellNote | None]:
    """The reader for one column's cells."""
    words, use, (role, kinds) = known.words, layout.uses.get(index), layout.header.heading(index)
    name, values = layout.header.name(index), layout.statuses.get(index, frozenset())
    usual = layout.usual_statuses.get(index)
    marks_gone = kinds & {"cancelled", "closed", "held"} or known.meaning.says_gone(
        layout.header.title(index)
    )

    def in_doubt(text: str) -> CellNote:
        return CellNote(
            doubt=Doubt(
                "row.status",
                f"Column {name} {f'says {quoted(text)}' if text else 'is empty'}, so the row "
                "may not be ordered.",
            )
        )

    def flag(text: str) -> CellNote | None:
        found = words.of(text)
        is_yes, is_no = "yes" in found or text == "1", "no" in found or text in ("0", *EMPTY_MARKS)
        if marks_gone:
            return (
                None if is_no else _CANCELLED if is_yes and "cancelled" in kinds else in_doubt(text)
            )
        if role not in ("buy", "quantity") and "buy" not in kinds:
            return in_doubt(text)  # Under an unknown header, a tick may mean either.
        return None if is_yes else _CANCELLED if role and text and is_no else in_doubt(text)

    def status(text: str) -> CellNote | None:
        if note := free_text(text):
            return note
        is_usual = (
            text == usual
            or not text
            or words.of(text) & {"open", "yes"}
            or (values == {text} and "no" not in words.of(text))
        )
        return None if is_usual else in_doubt(text)

    def unit(text: str) -> CellNote | None:
        is_ditto = "ditto" in words.of(text) and all(
            words.of(v) & {"piece", "ditto"} for v in values
        )
        is_piece = "piece" in words.of(singular(text)) or word_key(text) in pieces
        if text in EMPTY_MARKS or is_ditto or is_piece or says_pieces_twice(text, words):
            return None
        if (note := free_text(text)) and (note.is_cancelled or note.is_total):
            return note
        return CellNote(doubt=unit_doubt(text, words))

    def rival(text: str) -> CellNote | None:
        return (
            CellNote(rival=min(numbers_in(text), default=0))
            if is_quantity(text, words)
            else free_text(text)
        )

    def free_text(text: str) -> CellNote | None:
        return text_note(
            known,
            text,
            f"Column {name}",
            is_remark=role in (None, "remark", "status", "buy"),
            is_named=role in ("item", "position"),
        )

    read = (
        rival
        if index in layout.quantity.rivals
        else {"flag": flag, "status": status, "unit": unit}.get(use or "", free_text)
    )
    return lambda cell: read(str(cell).strip())


def text_note(
    known: Recognizer, text: str, where: str, is_remark: bool, is_named: bool = False
) -> CellNote | None:
    """Under a header such as "Brake", a word such as "not required" is about the brake."""
    if not any(map(str.isalpha, text)):
        return None
    words, text = known.words, text[:_LONGEST]
    whole, has_gear = words.of(text), bool(known.likeness[text])
    if "cancelled" in whole:
        return _CANCELLED
    rest = known.without_gears(text) if has_gear else text
    within, doubt = words.within(rest), None
    if (
        not known.meaning.kinds(rest).isdisjoint({*WITHDRAWING, "changing"})
        or (is_named and "closed" in whole)
        or ((is_named or is_remark) and "example" in words.of(rest))
        or (is_remark and known.meaning.remark_warns(rest))
    ):
        cause = f"{where} says {quoted(text)}, so the row may not be ordered as it stands."
        doubt = Doubt("row.status", cause)
    # A bare number counts beside a word such as "changed".
    signs = (
        "pieces",
        "label",
        *("times after", "times before") * has_gear,
        *("none",) * ("change" in within),
    )
    counts = tuple(
        number
        for count in counts_in(known.meaning.without_values(rest), words)
        if is_remark and count.sign in signs and (number := parse_quantity(count.digits, words)[0])
        if count.sign != "none"
        or (
            number < _LARGEST_BARE_COUNT
            and all("filler" in kinds for _, kinds in words.cover(rest[count.end :]))
        )
    )
    note = CellNote(
        False,
        doubt,
        counts,
        None,
        has_gear and (not is_remark or ("doubt" in within and "former" not in within)),
        "total" in words.of(rest),
        _stated_ratio(words, rest) if is_remark and "ratio" in within else "",
    )
    return note if any(note) else None


def _stated_ratio(words: Words, text: str) -> str:
    found = _LABELLED_NUMBER.findall(half_width(text))
    return next(
        (number.replace(",", ".") for label, number in found if "ratio" in words.of(label)), ""
    )


def code_note(known: Recognizer, text: str) -> CellNote | None:
    """For a code's own cell that holds other text too."""
    note = text_note(known, text, "The code's cell", is_remark=True)
    before, _, after = text.partition(known.mentions(text)[0])
    if note is None and before.lstrip().startswith(("#", "//")):
        return CellNote(doubt=Doubt("row.status", "The row may be commented out."))
    return note or (
        CellNote(doubt=ACCESSORY) if known.meaning.is_accessory(before, after) else None
    )


def comment_note(known: Recognizer, text: str, is_on_quantity: bool) -> CellNote | None:
    """On the quantity's own cell, any small number may be a new quantity."""
    note = text_note(known, text, "A comment", is_remark=True)
    if note or not is_on_quantity:
        return note
    found = (
        parse_quantity(count.digits, known.words)[0]
        for count in counts_in(half_width(text[:_LONGEST]), known.words)
    )
    counts = tuple(number for number in found if number and number < _LARGEST_BARE_COUNT)
    if not counts and "change" in known.words.within(text[:_LONGEST]):
        return CellNote(doubt=Doubt("quantity.uncertain", f"A comment says {quoted(text)}.", ()))
    return CellNote(counts=counts) if counts else None
