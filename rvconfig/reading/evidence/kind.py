"""Decide once what a document is, from its type code, title, subject and sentences.

An order needs evidence, and nothing against it. Without either, a document is a list only if no
text around its lines could make them something else.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple, cast

from rvconfig.base.wording import quoted
from rvconfig.catalog.words import word_count
from rvconfig.reading.blocks import blocks_of, is_under
from rvconfig.reading.document import DocumentPart, Piece
from rvconfig.reading.evidence.passages import Judge, Sentence, Standing
from rvconfig.reading.lines.meaning import GEAR, UNEASY
from rvconfig.results.summary import DocumentKind

_TITLES: dict[str, DocumentKind] = {
    "change_title": "change",
    "other_title": "other",
    "enquiry_title": "enquiry",
    "order_title": "order",
}
"""In a title with several of them, such as "Order change", the first counts."""
_IN_TITLE = frozenset({*_TITLES, "in_title", "number_sign", "reference", "gear", "trait"})
_AGAINST: dict[str, DocumentKind] = {"changing": "change", "chasing": "other", "enquiry": "enquiry"}
_PURPOSE = frozenset({"for", "name_label", "numbered", "period", "line", "value"})
"""After a title, as in "Order for cell 3"."""
_DONE = frozenset({"closed", "delivered", "past"})
_TAKES_A_DATE = ("delivery", "due", "paper", "according", "order_date", "date", "earliest")
_MOST_TITLE_WORDS = 4
_PROMINENT = 1.2
"""Times the usual size of type."""
_MOST_LABEL_PHRASES = 7
_WISH_REACH = 7
_ISSUE = re.compile(r"[0-9]{1,3}|[A-Ha-h]")


class Decision(NamedTuple):
    kind: DocumentKind
    evidence: str


class _Title(NamedTuple):
    piece: Piece
    kind: DocumentKind
    is_label: bool
    """It labels a number, as "Order no.:" does."""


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
        self.clues, self.judge, self.meaning = clues, judge, judge.meaning
        everything = [s for s in (*clues.cover, *clues.sentences) if s.standing != Standing.SETTLED]
        self.subject = next((s for s in everything if judge.known.is_subject_line(s.text)), None)
        self.sentences = [s for s in everything if s is not self.subject]
        self.open = [s for s in self.sentences if s.standing is not Standing.EXPLAINED]
        self.head = [
            piece
            for piece in clues.pieces
            if piece.row < clues.first_row and not judge.known.is_subject_line(piece.text)
        ]
        self.pieces_in_row = Counter(piece.row for piece in self.head)
        self.usual_size = median([_size(piece) for piece in clues.pieces] or [0])

    def decide(self) -> Decision:
        title, ordering = self._title(), next(self._ordering(), None)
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
        if not (is_titled or ordering) and (other := next(self._other_papers(), None)):
            return Decision("unknown", f"Nothing in it orders, and it has {quoted(other.text)}.")
        if shown and not (title and not ordering and self._has_other_heading(title)):
            return self._doubt_in_cover() or self._doubt_under_title(ordering) or shown
        if ordering := ordering or next(self._wishes(), None):
            return self._doubt_in_cover() or _says("order", ordering)
        asking = (s for s in self.sentences if self._asks_for_price(s) or self._is_priced_wish(s))
        if found := next(asking, None):
            return _says("enquiry", found)
        if yours := next((s for s in self.sentences if self._is_to_a_buyer(s)), None):
            return _says("other", yours)
        # A numbered table under a subject that orders needs no more from the mail around it.
        is_sent = self.clues.has_reference and self._subject_orders()
        strange = (s for s in self._strange() if s.part is self.clues.part or not is_sent)
        if found := next(strange, None):
            return Decision("unknown", f"Nothing in it orders, and it says {quoted(found.text)}.")
        if self.subject and self._subject_orders():
            return self._doubt_in_cover() or _says("order", self.subject)
        if self.clues.has_reference:
            return Decision("order", "It has an order number.")
        return Decision("list", "It has codes and quantities, and nothing that says otherwise.")

    def _title(self) -> _Title | None:
        """The largest; of equals a title before a label, and then the first."""
        pieces = [*self.head, *(p for p in self.clues.pieces if self._is_prominent(p))]
        in_two_lines = [
            block[0]._replace(text=f"{block[0].text} {block[1].text}")
            for block in blocks_of(self.head)
            if len(block) > 1 and self._is_prominent(block[1])
        ]
        titles = list(filter(None, map(self._as_title, [*in_two_lines, *pieces])))
        if rows := [title.piece.row for title in titles if title.kind == "order"]:
            titles = [title for title in titles if not self._is_cited(title, min(rows))]
        return max(
            titles,
            key=lambda t: (self._is_prominent(t.piece) * round(_size(t.piece)), not t.is_label),
            default=None,
        )

    def _is_cited(self, title: _Title, order_row: int) -> bool:
        """An order cites the quotation or the contract that it follows."""
        text, meaning = title.piece.text, self.meaning
        is_aside = title.piece.row > order_row or meaning.has(text, "quote_word")
        return title.is_label and is_aside and meaning.has(text, "cited")

    def _is_prominent(self, piece: Piece) -> bool:
        return _size(piece) > _PROMINENT * self.usual_size

    def _as_title(self, piece: Piece) -> _Title | None:
        phrases = self.meaning.phrases[piece.text[:120]]
        words = [kinds for key, kinds in phrases if "value" not in kinds and not key.isdecimal()]
        is_number = any("reference" in kinds and "item" not in kinds for kinds in words)
        if not all(kinds & _IN_TITLE for kinds in words):
            return None
        kind = next((k for name, k in _TITLES.items() if any(name in w for w in words)), None)
        if not (kind or is_number):
            return None
        is_label = (
            kind is None
            or self.meaning.has(piece.text, "number_sign")
            or any(mark in piece.text for mark in ":：")
        )
        return _Title(piece, kind or "order", is_label and not self._is_prominent(piece))

    def _other_papers(self) -> Iterator[Piece]:
        """Every paper that follows an order bears its number. It shows itself by a field such as
        "Invoice date", or by a heading such as "Order tracking" that is no order's title."""
        meaning = self.meaning
        for piece in self.head:
            if not _is_short(piece.text):
                continue
            is_alone = self.pieces_in_row[piece.row] == 1
            is_heading = is_alone and not self.clues.is_prose and not re.search("[:：]", piece.text)
            is_heading &= meaning.has(piece.text, "order_title") and not self._as_title(piece)
            is_heading &= not meaning.has(piece.text, "please", "person_label")
            has_purpose = any(kinds & _PURPOSE for _, kinds in meaning.phrases[piece.text][1:2])
            if meaning.holds(piece.text, "other_label") or (is_heading and not has_purpose):
                yield piece

    def _has_other_heading(self, title: _Title) -> bool:
        """A form with an order's number may be anything, if its own title is one that we lack."""
        if self._is_prominent(title.piece):
            return False
        for sentence in self.open:
            piece = sentence.pieces[0]
            is_first = not piece.box and title.is_label and piece.row < title.piece.row
            is_larger = _size(piece) > _PROMINENT * max(self.usual_size, _size(title.piece))
            is_heading = sentence.part is self.clues.part and (is_first or is_larger)
            is_heading &= not sentence.text[0].isdigit() and "," not in sentence.text
            if is_heading and _is_short(sentence.text):
                return True
        return title.is_label and any(map(self._is_uneasy_opening, self.open))

    def _against(self, is_ordered: bool) -> Iterator[Decision]:
        meaning = self.meaning
        for sentence in self.open:
            if meaning.sounds_legal(sentence.judged):
                continue
            kinds = meaning.kinds(sentence.judged)
            # A note after the lines that cancels one of them has a question of its own.
            if sentence.standing is Standing.OBJECTING and not self._is_opening(sentence):
                continue
            yield from (_says(kind, sentence) for name, kind in _AGAINST.items() if name in kinds)
            if not _is_short(sentence.text):
                continue
            is_done = meaning.holds(sentence.judged, "state_label") and kinds & _DONE
            is_title = (
                "other_title" in kinds and "cited" not in kinds and self._is_opening(sentence)
            )
            is_title = is_title and bool(self._as_title(Piece(sentence.judged, 0, 0)))
            if "stamp" in kinds or is_done or is_title:
                yield _says("other", sentence)
        yield from (_says("other", s) for s in self.sentences if meaning.puts_off(s.judged))
        yield from self._revisions()
        if self.subject:
            kinds = {kind for _, found in meaning.phrases[self.subject.judged] for kind in found}
            # The answer to a quotation keeps its subject.
            lasting = () if is_ordered else ("other_title", "enquiry_title", "enquiry")
            is_old = is_ordered and "reply" in kinds
            for name in (
                *(() if is_old else ("changing", "change_title", "chasing", "stamp")),
                *lasting,
            ):
                if name in kinds:
                    kind = (_TITLES | _AGAINST).get(name, "other")
                    yield Decision(
                        kind,
                        f"Its subject is {quoted(self.subject.judged.replace(GEAR, '…').strip())}.",
                    )
        named = self.judge.known.meaning.words.within(self.clues.label)
        for name, kind in _TITLES.items() if not is_ordered and "order_title" not in named else ():
            if name in named:
                yield Decision(kind, f"It is called {quoted(self.clues.label)}.")

    def _revisions(self) -> Iterator[Decision]:
        """The first issue of an order is revision 0 or A, or version 1."""
        for at, piece in enumerate(self.head):
            phrases = self.meaning.phrases[piece.text[:120]]
            words = [(key, kinds) for key, kinds in phrases if "number_sign" not in kinds]
            for place, (_, kinds) in enumerate(words if len(words) < _MOST_LABEL_PHRASES else ()):
                if not kinds & {"revision", "version"} or self.meaning.has(piece.text, "paper"):
                    continue
                beside = [key for key, _ in (*words[place + 1 : place + 2], *words[:place][-1:])]
                value = next(filter(_ISSUE.fullmatch, beside), None)
                value = value or _value_of(piece, self.head[at + 1 :]) * (place == len(words) - 1)
                number = int(value) if value.isdecimal() else ord(value.lower() or "a") - ord("a")
                if number > ("version" in kinds and value.isdecimal()):
                    yield Decision("change", f"It is revision {value.upper()} of an order.")

    def _ordering(self) -> Iterator[Sentence]:
        """Such as "We hereby order", but not "before we order"."""
        meaning = self.meaning
        for sentence in self.sentences:
            text = sentence.judged
            if not meaning.orders(text) or (
                meaning.kinds(text) & {"condition", "negation", "cancelled"}
                or (meaning.sounds_legal(text) and not self._is_opening(sentence))
                or self._asks_the_unknown(sentence)
            ):
                continue
            # Without an order's number, "we plan to order" and "we want to buy, at what price?"
            # have only their other words to tell them from an order.
            is_hedged = meaning.hedges_ordering(text, self.judge.names) or (
                meaning.holds(text, "intends") and any(map(self._leaves_open, self.sentences))
            )
            if self._has_heading() or not is_hedged:
                yield sentence

    def _asks_the_unknown(self, sentence: Sentence) -> bool:
        """ "Could you put these on order?" and "Can you confirm?" are requests, not questions."""
        text, meaning = sentence.judged, self.meaning
        is_request = meaning.holds(text, "polite") and (
            meaning.orders(text) or self._asks_to_confirm(sentence)
        )
        return (
            _is_question(sentence)
            and sentence.standing is not Standing.EXPLAINED
            and not is_request
        )

    def _asks_to_confirm(self, sentence: Sentence) -> bool:
        text, meaning = sentence.judged, self.meaning
        is_calm = not meaning.kinds(text) & (UNEASY - {"condition"})
        return meaning.holds(text, "confirm") and is_calm and not self._is_opening(sentence)

    def _has_heading(self) -> bool:
        return self.clues.has_reference or self._subject_orders()

    def _leaves_open(self, sentence: Sentence) -> bool:
        """It asks for a price, or asks something that we do not understand."""
        text, meaning = sentence.judged, self.meaning
        if sentence.is_field or meaning.sounds_legal(text):
            return False
        if self._asks_the_unknown(sentence):
            return True
        is_request = _is_question(sentence) or meaning.has(text, "please", "wish")
        is_settled = meaning.has(text, "according", "price value") or meaning.holds(text, "confirm")
        return is_request and meaning.has(text, "price", "asking", "quote_word") and not is_settled

    def _wishes(self) -> Iterator[Sentence]:
        """ "Please send" and "we need" also ask for prices and chase deliveries, so they order only
        where nothing else gives pause."""
        has_heading = self._has_heading()
        if any(self._is_uneasy(s) and not self._asks_to_confirm(s) for s in self.open):
            return
        if not has_heading and any(
            self._asks_for_price(s) or self._leaves_open(s) for s in self.sentences
        ):
            return
        if any(self._tells(s.judged) for s in self.sentences if self._leads_in(s)):
            return
        for sentence in self.sentences:
            is_for_goods = has_heading and not self.meaning.has(sentence.judged, "paper")
            if (
                self.meaning.wishes(sentence.judged)
                and (self._is_opening(sentence) or sentence.has_gear or is_for_goods)
                and (
                    self._is_understood(sentence) or (has_heading and self._wish_is_clear(sentence))
                )
                and not self.meaning.speaks_about_gear(sentence.judged)
                and not self._asks_for_price(sentence)
            ):
                yield sentence

    def _wish_is_clear(self, sentence: Sentence) -> bool:
        """An unknown word after "we need" may be what is needed, as in "we need a credit for"."""
        phrases = self.meaning.phrases[sentence.judged]
        start = next((at for at, (_, kinds) in enumerate(phrases) if "wish" in kinds), 0)
        strange = self.meaning.strange(sentence.judged, self.judge.names)
        near = phrases[start : start + _WISH_REACH] if phrases[start][0].isascii() else phrases
        return not any(key in strange and "function" not in kinds for key, kinds in near)

    def _asks_for_price(self, sentence: Sentence) -> bool:
        """Or for a drawing or a lead time; "as per your quotation" does not."""
        text, meaning = sentence.judged, self.meaning
        if sentence.is_field:
            return False
        if meaning.has(text, "according", "price value") or meaning.sounds_legal(text):
            return False
        if meaning.has(text, "quote_word") and not meaning.has(text, "reference value"):
            return True
        is_request = meaning.has(text, "wish") or _is_question(sentence)
        is_near = sentence.has_gear or self._is_opening(sentence)
        return meaning.has(text, "asking") or (
            is_near and is_request and meaning.has(_without_afterthought(text), "paper")
        )

    def _doubt_in_cover(self) -> Decision | None:
        """An order may be attached to a mail that chases or withdraws it."""
        cover = [sentence for sentence in self.sentences if sentence.part is not self.clues.part]
        if any(sentence in cover for sentence in self._ordering()):
            return None
        for sentence in cover:
            if sentence.standing is Standing.UNEXPLAINED and self._is_uneasy(sentence):
                return Decision("unknown", f"The mail around it says {quoted(sentence.text)}.")
        return None

    def _doubt_under_title(self, ordering: Sentence | None) -> Decision | None:
        """A revision keeps the order's title, and speaks of the earlier issue and its date."""
        meaning = self.meaning
        for sentence in self.open if not ordering else ():
            text = sentence.judged
            if sentence.standing is Standing.OBJECTING or meaning.sounds_legal(text):
                continue
            looks_back = meaning.has(text, "date value") and not meaning.has(text, *_TAKES_A_DATE)
            is_sentence = self._is_opening(sentence) and word_count(text[:200]) > _MOST_TITLE_WORDS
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
        for sentence in [*filter(None, [self.subject]), *self.sentences]:
            text = sentence.judged
            is_short = _is_short(text) and not sentence.has_gear
            is_name = is_signed and is_short and not self._is_uneasy(sentence)
            is_signed |= is_short and self.meaning.has(text, "closing")
            if sentence.standing is Standing.OBJECTING or is_name:
                continue
            if (
                is_short
                and self._is_label(sentence)
                and not self.meaning.kinds(text) & (UNEASY - {"doubt"})
            ):
                continue
            if sentence.has_gear and self.clues.is_prose:
                is_hedged = self.meaning.orders(text)  # Or it would have counted.
                is_hedged |= self.meaning.speaks_about_gear(text)
                if is_hedged or not self._is_understood(sentence) or self._tells(text):
                    yield sentence
            elif (
                sentence.standing is Standing.UNEXPLAINED
                and (self.clues.is_prose or self._is_opening(sentence) or self.clues.part.is_body)
            ) or (self._is_opening(sentence) and not sentence.is_field and self._tells(text)):
                yield sentence

    def _is_priced_wish(self, sentence: Sentence) -> bool:
        is_prose = self.clues.is_prose and not self._has_heading()
        return is_prose and sentence.standing is Standing.EXPLAINED and self._leaves_open(sentence)

    def _is_to_a_buyer(self, sentence: Sentence) -> bool:
        is_own = sentence.part is self.clues.part and self._is_opening(sentence)
        return (
            is_own
            and not self.clues.has_reference
            and self.meaning.names_readers_order(sentence.text)
        )

    def _is_label(self, sentence: Sentence) -> bool:
        """It stands beside other text, as a form's labels do and its title does not."""
        piece = sentence.pieces[0]
        is_beside = self.pieces_in_row[piece.row] > 1
        is_own = sentence.part is self.clues.part and not self.clues.is_prose
        return is_own and is_beside and not self._is_prominent(piece)

    def _leads_in(self, sentence: Sentence) -> bool:
        is_above = self._is_opening(sentence) and sentence.text.endswith((":", "："))
        return not sentence.is_field and (is_above or sentence.has_gear)

    def _tells(self, text: str) -> bool:
        """ "We ship", "Thank you for" and "Here is the invoice" have only harmless words, and head
        no list."""
        meaning = self.meaning
        if meaning.wishes(text) or meaning.has(text, "ordering") or meaning.sounds_legal(text):
            return False
        is_sentence = len(meaning.phrases[text]) > 1 or (len(text.split()) > 2 and ":" in text)
        is_paper = meaning.has(text, "paper") and not meaning.has(text, "according", "price value")
        return is_sentence and (is_paper or meaning.has(text, "tells", "thanks"))

    def _is_understood(self, sentence: Sentence) -> bool:
        """Words after a code that describe the gear are for its `review`, not for the kind."""
        if sentence.standing is Standing.EXPLAINED:
            return True
        if self._is_uneasy(sentence):
            return False
        before, _, after = sentence.judged.partition(GEAR)
        text = before if self.meaning.has(after, "feature") else sentence.judged
        strange = self.meaning.strange(text, self.judge.names)
        return all(self.meaning.words.of(key) & {"function", "week"} for key in strange)

    def _subject_orders(self) -> bool:
        text = self.subject.judged if self.subject else ""
        has = self.meaning.has
        is_numbered = has(text, "reference") and has(text, "reference value")
        return (is_numbered or has(text, "order_title", "ordering")) and not has(text, "reply")

    def _is_opening(self, sentence: Sentence) -> bool:
        return sentence.part is not self.clues.part or sentence.row < self.clues.first_row

    def _is_uneasy(self, sentence: Sentence) -> bool:
        text = sentence.judged
        if sentence.standing is not Standing.UNEXPLAINED or self.meaning.sounds_legal(text):
            return False
        return bool(self.meaning.kinds(text) & UNEASY) or _is_question(sentence)

    def _is_uneasy_opening(self, sentence: Sentence) -> bool:
        return self._is_opening(sentence) and self._is_uneasy(sentence)


def _is_short(text: str) -> bool:
    """As a title, a stamp or a name is."""
    return word_count(text[:200]) <= _MOST_TITLE_WORDS + 2


def _is_question(sentence: Sentence) -> bool:
    return sentence.text.rstrip().endswith(("?", "？"))


def _says(kind: DocumentKind, sentence: Sentence) -> Decision:
    return Decision(kind, f"It says {quoted(sentence.text, 160)}.")


def _without_afterthought(text: str) -> str:
    """In "please send 4 x CODE, and enclose a certificate" it is the gears that are asked for."""
    before, _, after = text.partition(GEAR)
    return before + re.split("[,，、]", after)[0] * (not after.isascii())


def _size(piece: Piece) -> float:
    return piece.box.bottom - piece.box.top if piece.box else 0


def _value_of(label: Piece, later: Sequence[Piece]) -> str:
    """Beside the label, or else under it."""
    beside = (piece for piece in later[:1] if piece.row == label.row)
    under = (
        piece
        for piece in later[:20]
        if (
            is_under(label.box, piece.box)
            if label.box and piece.box
            else (piece.row, piece.column) == (label.row + 1, label.column)
        )
    )
    return next((p.text for p in (*beside, *under) if _ISSUE.fullmatch(p.text)), "")
