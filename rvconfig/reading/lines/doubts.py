"""Doubts about one row: what they are, and the answers that settle them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rvconfig.base.cells import Cells
from rvconfig.base.wording import counted, printable
from rvconfig.orders.source import RowFault
from rvconfig.results import Finding
from rvconfig.results.questions import Answer, LineInQuestion, Question

PASS_OVER_NOTE = "Pass over the note; the lines stay as written unless you change them"
FOLLOW_NOTE = "To follow it, also change the lines with --quantities or --skip-rows."


class Doubt(NamedTuple):
    rule: str
    cause: str
    counts: tuple[int, ...] | None = None
    """For a doubt about how many: the numbers that may be meant."""
    answers: tuple[Answer, ...] = ()
    """Those that settle it for the whole file."""
    mark: str = ""
    """The word that --skip-rows and --keep-rows take for all rows like it."""
    hint: str = ""
    """Added to the finding, for a reader who sees no question."""
    lines: tuple[LineInQuestion, ...] = ()
    """Those that a note may change."""


NoteDoubts = Callable[[int, Cells], Doubt | None]
"""For a row of text, by its number in the part: how it objects to the order, if it does."""


@dataclass(slots=True)
class Item:
    """A row or a sentence that is read as an order line, with all that puts it in doubt."""

    code: str
    count: int | None = None
    doubts: list[Doubt] = field(default_factory=list)
    is_gear: bool = True
    is_cancelled: bool = False
    has_total_word: bool = False
    unsure: Sequence[str] = ()
    """Doubts about its characters, where they were recognized in a picture."""


def row_fault(
    doubts: Sequence[Doubt],
    row: int,
    place: str,
    text: str,
    count: int | None,
    is_gear: bool = True,
) -> RowFault:
    """One question for all that is in doubt about a row. `count` is the quantity as written."""
    first = doubts[0]
    cause = " ".join(doubt.cause for doubt in doubts)
    rows = first.mark if len(doubts) == 1 and first.mark else str(row)
    choices = [answer for doubt in doubts for answer in doubt.answers]
    counts = [doubt.counts for doubt in doubts if doubt.counts is not None]
    if is_gear and counts:
        choices += [
            Answer(
                label=f"Order {counted(number, 'piece')}",
                option="quantities",
                value=f"{row}={number}",
            )
            for number in dict.fromkeys(number for numbers in counts for number in numbers)
        ]
        label = "Give the number of pieces"
        choices.append(Answer(label=label, option="quantities", value=f"{row}=", needs_number=True))
    elif is_gear and (count or not first.answers):
        choices.append(Answer(label="Order as written", option="keep_rows", value=rows))
    is_note = first.rule == "row.note"
    if is_note:
        choices = about_note(Answer(label=PASS_OVER_NOTE, option="skip_rows", value=rows), first)
    else:
        choices.append(Answer(label="Leave out", option="skip_rows", value=rows))
    question = Question(
        rule=first.rule,
        cause=cause,
        place=f"row {row} ({place})" if place else f"row {row}",
        option=choices[0].option,
        choices=tuple(choices),
        samples=(printable(text[:120]),),
        rows=(row,),
        lines=first.lines,
    )
    finding = Finding(
        rule=first.rule,
        severity="invalid",
        field="quantity" if first.rule.startswith("quantity.") else None,
        message=f"{cause} {FOLLOW_NOTE if is_note else first.hint}".strip(),
        source="order line",
    )
    return RowFault(finding, question)


def about_note(passing: Answer, note: Doubt) -> list[Answer]:
    """Pass over a note, or follow it; either way the note itself is then settled."""
    choices = [passing.model_copy(update={"samples": tuple(map(str, note.lines))})]
    for answer in note.answers:
        both = (
            {"value": f"{answer.value},{passing.value}"}
            if answer.option == passing.option
            else {"also": {passing.option: passing.value}}
        )
        choices.append(answer.model_copy(update=both))
    return choices


HIDDEN = Doubt(
    "row.hidden", "The row is hidden or filtered out, so it may not be meant.", mark="hidden"
)
QUOTED = Doubt(
    "row.quoted",
    "This stands in a quoted or forwarded mail, and may have been ordered before.",
    mark="quoted",
)
OTHER_GOODS = Doubt(
    "row.other-goods",
    "This is no gear.",
    answers=(Answer(label="Leave out all other goods", option="gears_only", value="true"),),
    hint="--gears-only leaves other goods out and lists them.",
)
MISSING = Doubt("quantity.missing", "The quantity is missing.", ())
ACCESSORY = Doubt("row.mention", "The line may be for other goods that go with this gear.")
