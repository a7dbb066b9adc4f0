"""Choose the sheet, or the part of a mail, that holds the order. Every other is accounted for."""

from collections.abc import Container, Iterator
from itertools import islice
from typing import NamedTuple, TypeVar

from rvconfig.base.cells import Cells, filled_texts
from rvconfig.base.wording import either, printable, quoted
from rvconfig.errors import InputError, RvconfigError
from rvconfig.reading.arrangement import Arrangement, sample_of
from rvconfig.reading.document import Document, DocumentPart, Joined
from rvconfig.reading.lines.recognizer import Likeness, Recognizer
from rvconfig.reading.lines.row_policy import Settled
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.options import ReadOptions
from rvconfig.results.questions import Answer, Question

ALL = "all"
_COMPARED_BATCHES = 200
_SHOWN_COVER = 400
Mark = TypeVar("Mark")


class ChosenPart(NamedTuple):
    sample: Sample
    notices: list[str]
    questions: list[Question]
    others: list[Sample]
    """The parts that give no lines, but may label the order or remark on it."""
    gaps: list[str]
    """What keeps the reading from being proved."""


def choose_part(
    document: Document,
    known: Recognizer,
    options: ReadOptions,
    name: str,
    apart: Container[tuple[int, ...]] = (),
) -> ChosenPart:
    """`apart` are the paths of attachments that are other orders, even if with the same lines."""
    parts, settled = document.parts, Settled(options)
    if not parts:
        raise InputError(" ".join([f"{name} holds no order lines.", *document.unread]))
    samples = [sample_of(part, known, settled) for part in parts]
    is_one_text = len(parts) == 1 and parts[0].delimiter is not None
    named = _named(parts, options.sheet, name) if options.sheet and not is_one_text else None
    holding = [sample for sample in samples if sample.gears]
    if not (holding or named) and document.unread:
        raise InputError(" ".join([f"{name} holds no order that can be read.", *document.unread]))
    best = samples[parts.index(named)] if named else max(samples, key=_merit)
    embedded = [s for s in holding if s.part.is_embedded and s is not best]
    rivals = [
        sample
        for sample in holding
        if sample not in (best, *embedded)
        and not _adds_nothing(sample, best, document.is_mail and sample.part.path not in apart)
    ]
    if options.sheet and not named and rivals:
        read = [s for s in samples if s is best or (s in rivals and not s.part.hidden)]
        notice = f"Read {', '.join(quoted(s.part.name) for s in read)} as one order."
        joined = Sample(_joined([s.part for s in read]), known, settled)
        others = [s for s in samples if s not in read and not s.part.is_embedded]
        return ChosenPart(joined, [notice], [], others, [])
    # A file inside a PDF counts only where it says what the pages show.
    differing = [s for s in embedded if not _has_same_lines(s, best)]
    gaps = [
        f"The embedded {quoted(s.part.name)} has other lines than the pages, and is not used."
        for s in differing
        if s.part.path[:-1] == best.part.path
    ]
    others = [s for s in samples if s not in (best, *differing, *rivals)]
    unused = [s.part for s in samples if s is not best and not s.part.is_embedded]
    notices = [*_not_read(best, unused, document), *gaps]
    if document.is_mail and samples[0] in others and (cover := _own_text(samples[0])):
        notices.append(f"The mail says {quoted(cover, _SHOWN_COVER)}.")
    questions = [] if options.sheet else [*_questions(best, rivals, samples, document, name)]
    return ChosenPart(best, notices, questions, others, gaps)


def _own_text(mail: Sample) -> str:
    unseen = mail.part.quoted_rows | mail.part.hidden_rows
    own = (cells for row, cells in mail.rows.items() if row not in unseen)
    return " ".join(text for cells in own for text in filled_texts(cells))


def _named(parts: list[DocumentPart], wanted: str, name: str) -> DocumentPart | None:
    """None for all of them."""
    named = [part for part in parts if part.name.casefold() == wanted.casefold()]
    named += [part for number, part in enumerate(parts, 1) if str(number) == wanted]
    if not named and wanted.casefold() != ALL:
        names = either(quoted(part.name) for part in parts)
        raise InputError(f"{name} has no sheet {quoted(wanted)}; use --sheet with {names}.")
    return next(iter(named), None)


def _has_numbers(sample: Sample) -> bool:
    return any(sample.speaks_of_numbers(sample.rows[row]) for row, _ in sample.gears)


def _merit(sample: Sample) -> tuple[bool, bool, bool, bool, Likeness, bool]:
    strength = max(sample.gears.values(), default=Likeness.NONE)
    return (
        bool(strength),
        not (sample.part.hidden or sample.part.is_embedded),
        sample.has_own_gears,
        _has_numbers(sample),
        strength,
        bool(sample.rows),
    )


def _adds_nothing(sample: Sample, best: Sample, is_mail: bool) -> bool:
    """Whether a part with gears is no second order: a drop-down's hidden list, a covering note,
    an earlier mail, or the same order attached twice."""
    if (sample.part.hidden and not _has_numbers(sample)) or (
        best.has_own_gears and not sample.has_own_gears
    ):
        return True
    if all(best.is_subject(sample.rows[row], 0) for row, _ in sample.gears):
        return True
    return is_mail and _has_same_lines(sample, best)


def _has_same_lines(sample: Sample, other: Sample) -> bool:
    return (lines := _lines(sample)) is not None and lines == _lines(other)


def _lines(sample: Sample) -> list[tuple[list[tuple[str, str]], int]] | None:
    """None unless they are certain."""
    try:
        table = Arrangement(sample, ReadOptions(gears_only=True), sample.part.name)
        batches = list(islice(table.batches(True), _COMPARED_BATCHES))
    except RvconfigError:
        return None
    rows = [row for batch in batches for row in batch if not row.skipped]
    if (
        table.layout.questions
        or len(batches) == _COMPARED_BATCHES
        or any(row.fault for row in rows)
    ):
        return None
    return sorted(
        (sorted(sample.known.stated[row.code].items()) or [("text", row.code)], row.quantity or 0)
        for row in rows
    )


def _questions(
    best: Sample, rivals: list[Sample], samples: list[Sample], document: Document, name: str
) -> Iterator[Question]:
    offered = [sample for sample in samples if sample is best or sample in rivals]
    if rivals:
        rule, cause = (
            "sheet.several",
            "Gears are named in more than one "
            f"{'part of the mail' if document.is_mail else 'sheet'}.",
        )
    elif (best.part.hidden or best.part.is_embedded) and best.gears:
        rule, cause = "sheet.hidden", "The only sheet that names gears is hidden."
    else:
        return
    names = [sample.part.name.casefold() for sample in samples]
    choices = [
        Answer(
            label=f"Read {quoted(sample.part.name)}" + " (hidden)" * sample.part.hidden,
            option="sheet",
            value=sample.part.name
            if names.count(sample.part.name.casefold()) == 1
            else str(samples.index(sample) + 1),
            samples=tuple(
                printable(" ".join(filled_texts(sample.rows[row]))[:80])
                for row in sorted({row for row, _ in sample.gears})[:3]
            ),
        )
        for sample in offered
    ]
    if sum(not sample.part.hidden for sample in offered) > 1:
        choices.append(Answer(label="Read them all as one order", option="sheet", value=ALL))
    yield Question(
        rule=rule,
        cause=cause,
        place=name,
        option="sheet",
        choices=tuple(choices),
        samples=choices[0].samples,
    )


def _not_read(sample: Sample, parts: list[DocumentPart], document: Document) -> list[str]:
    others = [quoted(part.name) for part in parts]
    kind = "" if document.is_mail else "sheet "
    return [f"Read {kind}{quoted(sample.part.name)}, not {either(others, 6)}."] if others else []


def _joined(parts: list[DocumentPart]) -> DocumentPart:
    """One under the other, each row with its own sheet and number as its place."""
    held = [list(part) for part in parts]
    starts = [sum(map(len, held[:at])) for at in range(len(parts))]
    pairs = list(zip(parts, starts, strict=True))
    rows: list[Cells] = [cells for part in held for cells in part]

    def by_row(marks: list[dict[int, Mark]]) -> dict[int, Mark]:
        return {
            row + start: mark
            for own, start in zip(marks, starts, strict=True)
            for row, mark in own.items()
        }

    return DocumentPart(
        ", ".join(part.name for part in parts),
        rows,
        joined_from=tuple(Joined(part.name, part.path, start) for part, start in pairs),
        merged={
            (row + start, at): cell
            for part, start in pairs
            for (row, at), cell in part.merged.items()
        },
        wide={
            (row + start, at): span
            for part, start in pairs
            for (row, at), span in part.wide.items()
        },
        hidden_rows={row + start for part, start in pairs for row in part.hidden_rows},
        hidden_columns={index for part in parts for index in part.hidden_columns},
        struck=by_row([part.struck for part in parts]),
        comments=by_row([part.comments for part in parts]),
        colors=by_row([part.colors for part in parts]),
        unsure=by_row([part.unsure for part in parts]),
        pictured_rows={row + start for part, start in pairs for row in part.pictured_rows},
        quoted_rows={row + start for part, start in pairs for row in part.quoted_rows},
        places=by_row(
            [
                {
                    row: f"{quoted(part.name)}, {part.places.get(row) or f'row {row}'}"
                    for row in range(1, len(own) + 1)
                }
                for part, own in zip(parts, held, strict=True)
            ]
        ),
    )
