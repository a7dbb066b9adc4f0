"""Decide once what a document is, from its type code, title, subject and sentences.

An order needs evidence, and nothing against it. Without either, a document is a list only if no
text around its lines could make them something else.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from rvconfig.base.wording import quoted
from rvconfig.catalog.words import word_count
from rvconfig.reading.document import DocumentPart, Piece
from rvconfig.reading.evidence.intentions import Intentions
from rvconfig.reading.evidence.passages import Judge, Sentence, Standing
from rvconfig.reading.evidence.titles import MOST_TITLE_WORDS, TITLE_KINDS, Title, Titles, is_short
from rvconfig.reading.lines.meaning import GEAR, UNEASY
from rvconfig.results.summary import DocumentKind

_AGAINST: dict[str, DocumentKind] = {"changing": "change", "chasing": "other", "enquiry": "enquiry"}
_DONE = frozenset({"closed", "delivered", "past"})
_TAKES_A_DATE = ("delivery", "due", "paper", "according", "order_date", "date", "earliest")


class Decision(NamedTuple):
    kind: DocumentKind
    evidence: str


@dataclass
class Clues:
    part: DocumentPart
    """The one that holds the lines."""
    pieces: Sequence[Piece]
    """Its text outside the lines."""
    sentences: Sequence[Sentence]
    cover: Sequence[Sentence]
    """Of the mail that it is attached to."""
    first_row: int
    """Of the table, or of the first line in running text."""
    is_prose: bool
    has_reference: bool
    label: str
    """The name of its sheet or attachment, if it has one of its own."""


def decide_kind(clues: Clues, judge: Judge) -> Decision:
    return _Decider(clues, judge).decide()


class _Decider:
    def __init__(self, clues: Clues, judge: Judge) -> None:
        self.clues, self.meaning = clues, judge.meaning
        self.titles = Titles(clues.pieces, clues.first_row, clues.is_prose, judge.known)
        self.said = Intentions(
            clues.part,
            [*clues.cover, *clues.sentences],
            judge,
            first_row=clues.first_row,
            is_prose=clues.is_prose,
            has_reference=clues.has_reference,
        )

    def decide(self) -> Decision:
        """The strongest evidence first: a type code, a title, a sentence, a subject, a number."""
        title, ordering = self.titles.main(), next(self.said.ordering(), None)
        stated = self.clues.part.stated_kind
        shown = stated and Decision(cast(DocumentKind, stated[0]), stated[1])
        if not shown and title and not (title.is_label and title.kind != "order" and ordering):
            verb = "It has the field" if title.is_label else "Its title is"
            shown = Decision(title.kind, f"{verb} {quoted(title.piece.text)}.")
        if shown and shown.kind != "order":
            return shown
        if against := next(self._against(bool(shown or ordering)), None):
            return against
        is_titled = stated or (title and not title.is_label)
        if not (is_titled or ordering) and (
            other := next(self.titles.marks_of_other_papers(), None)
        ):
            return Decision("unknown", f"Nothing in it orders, and it has {quoted(other.text)}.")
        if shown and not (title and not ordering and self._has_other_heading(title)):
            return self._doubt_in_cover() or self._doubt_under_title(ordering) or shown
        if ordering := ordering or next(self.said.wishes(), None):
            return self._doubt_in_cover() or _says("order", ordering)
        if found := next(self.said.enquiries(), None):
            return _says("enquiry", found)
        if yours := next((s for s in self.said.sentences if self.said.is_to_a_buyer(s)), None):
            return _says("other", yours)
        # A numbered table under a subject that orders needs no more from the mail around it.
        is_sent = self.clues.has_reference and self.said.subject_orders()
        strange = (s for s in self._strange() if s.part is self.clues.part or not is_sent)
        if found := next(strange, None):
            return Decision("unknown", f"Nothing in it orders, and it says {quoted(found.text)}.")
        if self.said.subject and self.said.subject_orders():
            return self._doubt_in_cover() or _says("order", self.said.subject)
        if self.clues.has_reference:
            return Decision("order", "It has an order number.")
        return Decision("list", "It has codes and quantities, and nothing that says otherwise.")

    def _has_other_heading(self, title: Title) -> bool:
        """A form with an order's number may be anything, if its own title is one that we lack."""
        if self.titles.is_prominent(title.piece):
            return False
        for sentence in self.said.open:
            piece = sentence.pieces[0]
            is_first = not piece.box and title.is_label and piece.row < title.piece.row
            is_larger = self.titles.outshines(piece, title)
            is_heading = sentence.part is self.clues.part and (is_first or is_larger)
            is_heading &= not sentence.text[0].isdigit() and "," not in sentence.text
            if is_heading and is_short(sentence.text):
                return True
        return title.is_label and any(
            self.said.is_opening(s) and self.said.is_uneasy(s) for s in self.said.open
        )

    def _against(self, is_ordered: bool) -> Iterator[Decision]:
        """All that shows it to be no new order."""
        yield from self._against_in_sentences()
        for revision in self.titles.later_revisions():
            yield Decision("change", f"It is revision {revision} of an order.")
        yield from self._against_in_subject(is_ordered)
        named = self.meaning.words.within(self.clues.label)
        if not is_ordered and "order_title" not in named:
            for name, kind in TITLE_KINDS.items():
                if name in named:
                    yield Decision(kind, f"It is called {quoted(self.clues.label)}.")

    def _against_in_sentences(self) -> Iterator[Decision]:
        meaning = self.meaning
        for sentence in self.said.open:
            if meaning.sounds_legal(sentence.judged):
                continue
            kinds = meaning.kinds(sentence.judged)
            # A note after the lines that cancels one of them has a question of its own.
            if sentence.standing is Standing.OBJECTING and not self.said.is_opening(sentence):
                continue
            yield from (_says(kind, sentence) for name, kind in _AGAINST.items() if name in kinds)
            if not is_short(sentence.text):
                continue
            is_done = meaning.holds(sentence.judged, "state_label") and kinds & _DONE
            is_title = (
                "other_title" in kinds and "cited" not in kinds and self.said.is_opening(sentence)
            )
            is_title = is_title and bool(self.titles.as_title(Piece(sentence.judged, 0, 0)))
            if "stamp" in kinds or is_done or is_title:
                yield _says("other", sentence)
        yield from (_says("other", s) for s in self.said.sentences if meaning.puts_off(s.judged))

    def _against_in_subject(self, is_ordered: bool) -> Iterator[Decision]:
        """An order in reply to a quotation or a reminder keeps that mail's subject."""
        if not (subject := self.said.subject):
            return
        kinds = {kind for _, found in self.meaning.phrases[subject.judged] for kind in found}
        telling = []
        if not (is_ordered and "reply" in kinds):
            telling += ["changing", "change_title", "chasing", "stamp"]
        if not is_ordered:
            telling += ["other_title", "enquiry_title", "enquiry"]
        evidence = f"Its subject is {quoted(subject.judged.replace(GEAR, '…').strip())}."
        for name in filter(kinds.__contains__, telling):
            yield Decision((TITLE_KINDS | _AGAINST).get(name, "other"), evidence)

    def _doubt_in_cover(self) -> Decision | None:
        """An order may be attached to a mail that chases or withdraws it."""
        cover = [
            sentence for sentence in self.said.sentences if sentence.part is not self.clues.part
        ]
        if any(sentence in cover for sentence in self.said.ordering()):
            return None
        for sentence in cover:
            if sentence.standing is Standing.UNEXPLAINED and self.said.is_uneasy(sentence):
                return Decision("unknown", f"The mail around it says {quoted(sentence.text)}.")
        return None

    def _doubt_under_title(self, ordering: Sentence | None) -> Decision | None:
        """A revision keeps the order's title, and speaks of the earlier issue and its date."""
        meaning = self.meaning
        for sentence in self.said.open if not ordering else ():
            text = sentence.judged
            if sentence.standing is Standing.OBJECTING or meaning.sounds_legal(text):
                continue
            looks_back = meaning.has(text, "date value") and not meaning.has(text, *_TAKES_A_DATE)
            is_sentence = (
                self.said.is_opening(sentence) and word_count(text[:200]) > MOST_TITLE_WORDS
            )
            if (
                is_sentence
                and not text.istitle()
                and (looks_back or meaning.kinds(text) & {"former", "past"})
            ):
                return Decision("unknown", f"Under its title it says {quoted(sentence.text)}.")
        return None

    def _strange(self) -> Iterator[Sentence]:
        """What could make a list something else. In a table, notes after the lines cannot."""
        is_signed = False
        for sentence in [*filter(None, [self.said.subject]), *self.said.sentences]:
            text = sentence.judged
            is_brief = is_short(text) and not sentence.has_gear
            is_name = is_signed and is_brief and not self.said.is_uneasy(sentence)
            is_signed |= is_brief and self.meaning.has(text, "closing")
            if sentence.standing is Standing.OBJECTING or is_name:
                continue
            is_on_form = sentence.part is self.clues.part and not self.clues.is_prose
            is_label = is_brief and is_on_form and self.titles.is_label(sentence.pieces[0])
            if is_label and not self.meaning.kinds(text) & (UNEASY - {"doubt"}):
                continue
            if sentence.has_gear and self.clues.is_prose:
                is_hedged = self.meaning.orders(text)  # A plain order has been taken by now.
                is_hedged |= self.meaning.speaks_about_gear(text)
                if (
                    is_hedged
                    or not self.said.is_understood(sentence)
                    or self.said.only_informs(text)
                ):
                    yield sentence
            elif (
                sentence.standing is Standing.UNEXPLAINED
                and (
                    self.clues.is_prose or self.said.is_opening(sentence) or self.clues.part.is_body
                )
            ) or (
                self.said.is_opening(sentence)
                and not sentence.is_field
                and self.said.only_informs(text)
            ):
                yield sentence


def _says(kind: DocumentKind, sentence: Sentence) -> Decision:
    return Decision(kind, f"It says {quoted(sentence.text, 160)}.")
