"""Read an original for the desk: with a person's answers and what is remembered of its customer."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse, islice
from typing import cast

from pydantic import ValidationError

from rvconfig.api.configurator import Configurator
from rvconfig.base import limits
from rvconfig.base.cells import column_letter, filled_texts, text_at
from rvconfig.base.wording import counted, printable, quoted
from rvconfig.catalog.words import tokens, word_key
from rvconfig.desk.answers import merged
from rvconfig.desk.customers import Directory, address_of
from rvconfig.desk.memory import COLUMN_OPTIONS, Habits, Learning, UnexplainedText, recall
from rvconfig.desk.records import Answers, Lesson, Options, StoredReading
from rvconfig.desk.repeats import digest
from rvconfig.errors import InputError, QuestionError
from rvconfig.orders.order import with_details
from rvconfig.orders.parties import parties_of
from rvconfig.orders.source import SourceRow
from rvconfig.reading.choice import ALL
from rvconfig.reading.evidence.account import Account
from rvconfig.reading.evidence.standing_texts import one_time_causes
from rvconfig.reading.formats.replies import opening_files_once
from rvconfig.reading.opening import Upload
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.source import Reading as Source
from rvconfig.results.questions import Answer, Question
from rvconfig.saved.mistakes import problems

_MOST_GUESSES = 3
_MOST_RECALLS = 5
_MOST_SHARED_DOUBTS = 10
_ROW_SHARES = ("rows", "skip_rows")
_LAYOUT_OPTIONS = (*COLUMN_OPTIONS, "sheet", "rows", "encoding", "quotes", "skip_unread")


def checked_options(options: Options) -> ReadOptions:
    try:
        return ReadOptions(**options)
    except ValidationError as error:
        raise InputError(problems(error)) from None


class Reader:
    """For one state of the tables and of the memory."""

    def __init__(self, configurator: Configurator, lessons: Sequence[Lesson]) -> None:
        self.configurator, self.products = configurator, configurator._products
        naming = [lesson for lesson in lessons if lesson.kind in ("customer", "name", "sender")]
        self.directory = Directory(parties_of(self.products), self.products.catalog.words, naming)
        self._lessons: dict[str, list[Lesson]] = {}
        for lesson in lessons:
            customer = self.directory.known(lesson.customer) or lesson.customer
            self._lessons.setdefault(customer, []).append(lesson)

    @opening_files_once()
    def orders(self, original: Upload, answers: Answers) -> list[tuple[Answers, StoredReading]]:
        """One for each order in the file. Raises InputError if it cannot be read at all."""
        whole = self._recalling(original, answers)
        if rows := [answers.share.get(name) for name in _ROW_SHARES if name in answers.share]:
            whole = whole.model_copy(
                update={"source": whole.source and digest([whole.source, rows])}
            )
        for question in whole.questions:
            if question.rule not in ("document.several", "sheet.several", "table.second"):
                continue
            choices = [c for c in question.choices if c.value not in (ALL, "1-")]
            shares = [
                answers.model_copy(update={"share": merged(answers.share, _options_of(choice))})
                for choice in choices
            ]
            if len(shares) < 2 or answers in shares:
                continue
            try:
                parts = [part for share in shares for part in self.orders(original, share)]
            except InputError:
                continue
            references = {word_key(reading.reference) for _, reading in parts} - {""}
            are_orders = len(references) == len(parts) and all(r.kind == "order" for _, r in parts)
            if are_orders or question.rule == "document.several":
                return parts if question.rule == "sheet.several" else _sharing_doubts(parts)
        return [(answers, whole)]

    @opening_files_once()
    def learning(self, original: Upload, answers: Answers, approved: StoredReading) -> Learning:
        """Reads it again without the answers, to see what they were answers to."""
        layout = {name: approved.options.get(name) for name in _LAYOUT_OPTIONS}
        plain = self._habits(original, merged(answers.share, layout), {}, answers.details)
        is_chosen = "sheet" in answers.options
        unchosen = (
            self._habits(original, answers.share, {}, answers.details) if is_chosen else plain
        )
        return Learning(approved, answers.options, plain, unchosen, self.directory)

    def _recalling(self, original: Upload, answers: Answers) -> StoredReading:
        given = merged(answers.share, answers.options)
        first = habits = self._habits(original, given, {}, answers.details)
        lessons = self._lessons.get(first.reading.customer, [])
        recalled: Options = {}
        used: list[Lesson] = []
        for _ in range(_MOST_RECALLS):
            more = recalled
            for lesson, options in recall(lessons, habits, merged(recalled, given)):
                more = merged(more, options)
                used.append(lesson)
            if more == recalled:
                break
            try:
                habits = self._habits(original, given, recalled := more, answers.details)
            except InputError:
                return first.reading
        fits = all(lesson.value.get("layout", habits.layout) == habits.layout for lesson in used)
        if not fits or habits.reading.customer != first.reading.customer:
            return first.reading
        told = dict.fromkeys([*habits.reading.recalled, *(lesson.text for lesson in used)])
        return habits.reading.model_copy(update={"recalled": tuple(told)})

    def _habits(
        self, original: Upload, given: Options, recalled: Options, details: dict[str, str]
    ) -> Habits:
        options = merged(recalled, given)
        try:
            return self._read(original, options, details)
        except QuestionError as error:
            questions = error.questions
        # Guess each question's first answer, only to learn the customer. The lines are not kept.
        habits, guessed, asked = Habits(StoredReading()), options, questions
        for _ in range(_MOST_GUESSES):
            for question in asked:
                if not question.rule.startswith("row.") and not question.choices[0].needs_number:
                    guessed = merged(guessed, _options_of(question.choices[0]))
            try:
                habits = self._read(original, guessed, details)
            except QuestionError as error:
                asked = error.questions
                continue
            except InputError:
                pass
            break
        dropped = {"order": None, "results": (), "summary": None, "doubts": ()}
        reading = habits.reading.model_copy(
            update={**dropped, "questions": questions, "options": options}
        )
        return replace(
            habits, reading=reading, sheets=_sheets(questions), remarks=(), goods={}, unfinished={}
        )

    def _read(self, original: Upload, options: Options, details: dict[str, str]) -> Habits:
        given = {key: value for key, value in details.items() if key != "customer"}
        opening = self.configurator._checker(original, checked_options(options), None, None, given)
        with opening as checker:
            source = cast(Source, checker.source)
            signed, sender = source.details.customer, source.evidence.sender
            if "customer" in details:
                customer, lesson = self.directory.identify(details["customer"].strip(), "")
            else:
                customer, lesson = self.directory.identify(signed, sender)
            source.details = with_details(source.details, {"customer": customer})
            checked = checker.checked_order()
            summary, account = checked.summary, source.account
            goods = _rows_of_other_goods(account) if account else set()
            reading = StoredReading(
                kind=summary.kind,
                customer=customer,
                is_known=bool(self.directory.known(customer)),
                reference=checked.details.reference,
                sender=sender,
                source=_source_digest(source),
                order=checked.as_order().document(),
                results=tuple(line.result for line in checked.lines),
                summary=summary,
                questions=summary.questions,
                unexplained=tuple(p for p in summary.unexplained if (p.part, p.row) not in goods),
                doubts=_doubts(source),
                options=options,
                recalled=(lesson.text,) if lesson else (),
            )
            return _habits_of(reading, signed, account) if account else Habits(reading, signed)


def _sharing_doubts(
    parts: Sequence[tuple[Answers, StoredReading]],
) -> list[tuple[Answers, StoredReading]]:
    """An opening or a postscript lies in one order's rows, but may be about the others too."""

    def doubts(reading: StoredReading) -> list[str]:
        notes = [q.cause for q in reading.questions if q.rule in ("document.kind", "row.note")]
        return [*(quoted(passage.text, 300) for passage in reading.unexplained), *notes]

    found = dict.fromkeys(doubt for _, reading in parts for doubt in doubts(reading))
    shared = []
    for answers, reading in parts:
        own = set(doubts(reading))
        others = (f"Elsewhere in the file: {doubt}" for doubt in found if doubt not in own)
        beside = (*answers.beside, *islice(others, _MOST_SHARED_DOUBTS))
        shared.append((answers.model_copy(update={"beside": beside}), reading))
    return shared


def _options_of(choice: Answer) -> Options:
    given = {choice.option: choice.value, **choice.also}
    return {name: {"true": True, "false": False}.get(value, value) for name, value in given.items()}


def _doubts(source: Source) -> tuple[str, ...]:
    """Without those that only repeat a question or count the passages."""
    evidence = source.evidence
    passages = counted(len(evidence.unexplained), "passage")
    return tuple(
        doubt
        for doubt in evidence.unproved
        if not doubt.startswith(passages)
        and not any(q.cause.endswith(doubt) for q in source.questions)
    )


def _source_digest(source: Source) -> str:
    """Of the part with the lines only, since every order may bring the same logo or terms."""
    part = source.table.part
    if part.is_body:
        return ""
    return digest([*filter(None, map(filled_texts, islice(part, limits.ORDER_LINES)))])


def _sheets(questions: Sequence[Question]) -> dict[str, str]:
    """In a mail they are named "order.xlsx/Order", and the file's name changes with each order."""
    offered = [
        choice.value
        for question in questions
        if question.rule in ("sheet.several", "sheet.hidden")
        for choice in question.choices
        if choice.value != ALL
    ]
    books = {value.rpartition("/")[0] for value in offered}
    is_mail = any("mail" in question.cause for question in questions if question.option == "sheet")
    if len(books) != 1 or (is_mail and books == {""}) or any(map(str.isdecimal, offered)):
        return {}
    return {value.rpartition("/")[2]: value for value in offered}


def _other_goods(account: Account) -> list[SourceRow]:
    return [r for r in account.lines if r.fault and r.fault.question.rule == "row.other-goods"]


def _rows_of_other_goods(account: Account) -> set[tuple[str, int]]:
    """Their text is in a question already."""
    return {(account.part.name, account.table.source(row.number)) for row in _other_goods(account)}


def _habits_of(reading: StoredReading, signed: str, account: Account) -> Habits:
    table, layout = account.table, account.table.layout
    reference = account.details.values.get("reference", "")
    goods = {}
    for line in _other_goods(account):
        if table.is_prose:  # The text holds the count, which changes from order to order.
            goods[line.number] = line.code, "".join(filterfalse(str.isdecimal, tokens(line.code)))
        else:  # One item number may stand for many goods, so the description counts too.
            cells = (text_at(line.cells, at) for at in range(layout.width) if not layout.use_of(at))
            named = next((cell for cell in cells if any(map(str.isalpha, cell))), "")
            goods[line.number] = (text := f"{line.code} {named}".strip()), word_key(text)
    shown = {passage.text for passage in reading.unexplained}
    is_guessed = layout.quantity.is_guessed and not layout.is_priced
    return Habits(
        reading,
        signed,
        is_passed_on=_is_passed_on(account),
        header=() if table.is_prose else layout.header.titles,
        guessed_column=column_letter(layout.quantity.indexes[0]) if is_guessed else "",
        units=[c.value for q in reading.questions for c in q.choices if c.option == "pieces"],
        remarks=[
            UnexplainedText(
                text, word_key(text.replace(reference, "") if reference else text), cause
            )
            for text, cause in one_time_causes(account)
            if printable(text[:1_000]) in shown
        ],
        goods=goods,
        unfinished={r.row: r.input for r in reading.results if r.verdict == "incomplete"},
    )


def _is_passed_on(account: Account) -> bool:
    """By a mark such as "Fwd:", or because it went from a domain to the same."""
    words = account.known.vocabulary
    if not (mail := next((part for part in account.sentences if part.is_body), None)):
        return False
    marks = " ".join(filled_texts(next(iter(mail), [])))[:40].split(":")[:-1]
    domain = address_of(mail.sender).partition("@")[2]
    theirs = {address_of(text).partition("@")[2] for text in mail.recipients.split(",")} - {""}
    is_inside = theirs == {domain} and "free_mail" not in words.of(domain)
    return is_inside or any("forward_mark" in words.of(mark) for mark in marks)
