"""Read a customer's document: choose its part, find its lines, and account for the rest."""

from collections.abc import Collection, Iterator
from itertools import chain

from rvconfig.base.wording import printable, quoted
from rvconfig.errors import InputError, QuestionError
from rvconfig.forms.returned.find_fields import filled_form
from rvconfig.orders.order import OrderDetails, with_details
from rvconfig.orders.question_list import QuestionList
from rvconfig.orders.viewing import Viewer
from rvconfig.reading.application_files import ApplicationFiles
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.choice import choose_part
from rvconfig.reading.document import Document
from rvconfig.reading.evidence.account import Account
from rvconfig.reading.lines.doubts import FOLLOW_NOTE, PASS_OVER_NOTE, about_note
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.original import Reached
from rvconfig.reading.source import Reading
from rvconfig.results.questions import Answer, Question, settled_by
from rvconfig.results.summary import Evidence

_LEAST_ORDER_GEARS = 2
"""A form names one gear at most."""
_EXPECTED = ("reference", "customer", "date", "delivery_date")


def customer_reading(
    known: Recognizer,
    document: Document,
    options: ReadOptions,
    name: str,
    files: ApplicationFiles,
    harmless: Collection[str],
    reached: Reached,
    apart: Collection[tuple[int, ...]] = (),
) -> Reading:
    """`harmless` are those of the document's notices that leave its reading certain."""
    choice = choose_part(document, known, options, name, apart)
    sample, part = choice.sample, choice.sample.part
    is_named = len([p for p in document.parts if not p.is_embedded]) > 1 or (
        part.name != name and part.delimiter is None and not part.places
    )
    kind = "" if document.is_mail else "sheet "
    place = f"{name}, {kind}{quoted(part.name)}" if is_named else name
    if len(sample.gears) < _LEAST_ORDER_GEARS and filled_form(part, name):
        raise InputError(
            f"{place} is an application form, not an order; give it with --application."
        )
    if not sample.rows:
        raise InputError(f"{place} holds no order lines.")
    table = Arrangement(sample, options, place)
    account = Account(table, choice.others, "" if part.name == name else part.name)
    # An attachment with the same lines was taken for a copy, but has a number of its own.
    numbered = [s.part for s in choice.others if s.gears and s.part in account.details.other_orders]
    if not apart and (paths := {other.path for other in numbered if not other.is_embedded}):
        return customer_reading(known, document, options, name, files, harmless, reached, paths)
    reached.table, reached.account = table, account
    questions = choice.questions or [*_side_note(account, name)]
    if questions := [*questions, *_unread(document, options, name), *table.layout.questions]:
        raise _all_questions(account, questions)

    details, free = account.details, account.free_columns()
    table.layout.uses |= {free[at]: key for at, key in details.column_uses.items()}
    doubtful = [notice for notice in document.notices if notice not in harmless]
    table.layout.notices[:0] = [*document.notices, *document.unread, *choice.notices]
    table.layout.notices += details.unsettled
    several = account.several(name)
    is_answered = options.rows or options.sheet == "all"
    gaps = [*account.gaps(), *choice.gaps, *doubtful, *document.unread]
    if several and is_answered:
        table.layout.notices.append(f"{several.cause} They are read as one.")
        gaps.append(several.cause)
    has_days = any(account.dates.of(line.number, line.cells)[1] for line in account.lines)
    evidence = Evidence(
        kind=account.decision.kind,
        kind_evidence=account.decision.evidence,
        unexplained=account.passages(),
        unproved=tuple(dict.fromkeys(gaps)),
        not_found=tuple(
            key
            for key in _EXPECTED
            if key not in details.values and not (key == "delivery_date" and has_days)
        ),
        sender=printable(document.parts[0].sender),
    )
    return Reading(
        name,
        table,
        files,
        evidence,
        with_details(OrderDetails(), details.values),
        details.values,
        [several] if several and not is_answered else [],
        account,
    )


def _side_note(account: Account, name: str) -> Iterator[Question]:
    if account.lines and not account.table.options.sheet and (note := account.side_note()):
        passing = Answer(label=PASS_OVER_NOTE, option="sheet", value=account.part.name)
        choices = about_note(passing, note)
        yield Question(
            rule="sheet.note",
            cause=f"{note.cause} {FOLLOW_NOTE}",
            place=name,
            option="sheet",
            choices=tuple(choices),
            samples=choices[0].samples,
            lines=note.lines,
        )


def _unread(document: Document, options: ReadOptions, name: str) -> Iterator[Question]:
    if document.unread and not options.skip_unread:
        choice = Answer(label="Go on without it", option="skip_unread", value="true")
        yield settled_by(
            choice,
            rule="document.unread",
            cause=f"A part of the order may be missing. {' '.join(document.unread)}",
            place=name,
        )


def _all_questions(account: Account, first: list[Question]) -> QuestionError:
    """With the rows' own questions that hold whichever column is chosen."""
    table = account.table
    on_rows, viewer = QuestionList(), Viewer(table.columns())
    try:
        for row in chain.from_iterable(table.batches(False, account.objection)):
            viewer.add(row)
            if row.fault and not (table.layout.questions and _hangs_on_columns(row.fault.question)):
                on_rows.add(row.fault.question)
    except QuestionError as error:
        first = [*first, *error.questions]
    return QuestionError([*first, *on_rows.gathered()], viewer.view())


def _hangs_on_columns(question: Question) -> bool:
    is_count = question.rule.startswith("quantity.") and question.rule != "quantity.unit"
    return is_count or question.rule in (
        "row.contradiction",
        "row.misplaced",
        "row.no-code",
        "row.subtotal",
    )
