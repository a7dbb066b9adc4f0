"""The text around the lines, as whole sentences, each explained, unexplained or objecting."""

import re
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from enum import Enum
from itertools import accumulate

from rvconfig.catalog.words import word_key
from rvconfig.reading.blocks import Block, blocks_of
from rvconfig.reading.document import DocumentPart, Piece
from rvconfig.reading.lines.counts import counts_in
from rvconfig.reading.lines.meaning import COUNT, GEAR, UNEASY
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.prose.number_words import with_digits
from rvconfig.reading.sentences import runs_on, sentence_spans, without_list_mark

_CLAUSE_NUMBER = re.compile(
    r"^(?:(?:§ ?)?[0-9]{1,2}(?:\.[0-9]{1,2})+\.?|§ ?[0-9]{1,2}|第.{1,3}条|제 ?[0-9]{1,2}조)\s+"
)
_POSITION = re.compile(r"([^\W\d]+)\.? ?[0-9]{1,5} ?[:)–-]? ")
_IN_ORDER_TITLE = frozenset({"order_title", "in_title", "number_sign", "reference value"})
_CALLED = re.compile(r"[^\W\d_]{2,15},")
_FIRST_LINE_OF_MAIL = 2
_BARE_FIGURES = re.compile(r"[\W\d_]*")


class Standing(Enum):
    EXPLAINED = "explained"
    UNEXPLAINED = "unexplained"
    OBJECTING = "objecting"
    SETTLED = "settled"
    """It objected, and a person has answered."""


@dataclass(eq=False)
class Sentence:
    """Or a label, a title or a cell: whatever is judged as a whole."""

    part: DocumentPart
    pieces: list[Piece]
    text: str
    standing: Standing = Standing.UNEXPLAINED
    judged: str = ""
    """Its text with its codes and their counts stood in for."""
    is_field: bool = False
    """A label, a value or an address, which its place on the page explains."""

    @property
    def row(self) -> int:
        return self.pieces[0].row

    @property
    def has_gear(self) -> bool:
        return GEAR in self.judged


def sentences_of(
    part: DocumentPart, pieces: Iterable[Piece], fields: Set[Piece], known: Recognizer
) -> list[Sentence]:
    """In the order of their rows. The `fields` are explained already, and stay as they are."""
    found: list[Sentence] = []
    for block in blocks_of(pieces):
        for run in _runs(block, fields, known):
            if run[0] in fields:
                found.append(
                    Sentence(part, run, run[0].text, Standing.EXPLAINED, run[0].text, True)
                )
                continue
            text = " ".join(piece.text for piece in run)
            ends = list(accumulate(len(piece.text) + 1 for piece in run))
            for start, end in sentence_spans(text, known.meaning.words):
                spans = zip(run, [0, *ends], ends, strict=False)
                own = [piece for piece, first, past in spans if first < end and start < past]
                found.append(Sentence(part, own, text[start:end].strip()))
    return sorted(found, key=lambda sentence: sentence.row)


def _runs(block: Block, fields: Set[Piece], known: Recognizer) -> Iterator[list[Piece]]:
    """The lines that were one before they wrapped."""
    right = max((piece.box.right for piece in block if piece.box), default=0)
    run = [block[0]]
    for piece in block[1:]:
        upper = run[-1]
        is_free = not (upper in fields or piece in fields or known.is_subject_line(upper.text))
        if is_free and runs_on(
            upper.text, piece.text, known.meaning.words, _is_full(upper, piece, right)
        ):
            run.append(piece)
        else:
            yield run
            run = [piece]
    yield run


def _is_full(upper: Piece, lower: Piece, right: float) -> bool | None:
    """Whether the lower line's first word had no room on the upper one."""
    if not (upper.box and lower.box):
        return None
    letter = (lower.box.right - lower.box.left) / len(lower.text)
    word = min(len(lower.text.split()[0]), 24) + 2
    return len(upper.text.encode()) > 24 and upper.box.right + word * letter > right


class Judge:
    def __init__(self, known: Recognizer, names: Set[str], standing_texts: Iterable[str]) -> None:
        self.known, self.meaning, self.names = known, known.meaning, names
        self._standing = {word_key(text) for text in standing_texts}

    def is_standing_text(self, text: str) -> bool:
        return bool(self._standing) and word_key(text) in self._standing

    def judge(self, sentence: Sentence, is_in_table: bool, counts: Set[int] = frozenset()) -> None:
        """`counts` are the quantities that were read from it."""
        if sentence.standing is Standing.EXPLAINED:
            return
        meaning, known = self.meaning, self.known
        text = _CLAUSE_NUMBER.sub("", without_list_mark(sentence.text))
        if (position := _POSITION.match(text)) and known.likeness[text]:
            text = text[position.end() :] if "line" in meaning.words.of(position[1]) else text
        if known.is_subject_line(text):
            text = re.split("[:：]", text, maxsplit=1)[1]
        sentence.judged = text = self._without_counts(known.without_gears(text, GEAR), counts)
        is_figure = is_in_table and _BARE_FIGURES.fullmatch(text) and "?" not in text
        if (
            is_figure
            or self._greets_by_name(sentence)
            or self._heads_first_issue(text)
            or self.is_standing_text(sentence.text)
            or self.is_explained(text)
        ):
            sentence.standing = Standing.EXPLAINED
        elif not sentence.has_gear and meaning.objects(text, is_in_table):
            sentence.standing = Standing.OBJECTING

    def _greets_by_name(self, sentence: Sentence) -> bool:
        """Such as "Jo," on the first line of a mail, which comes after its subject."""
        is_first = sentence.part.is_body and sentence.row <= _FIRST_LINE_OF_MAIL
        is_name = bool(_CALLED.fullmatch(sentence.text)) and sentence.text.istitle()
        return is_first and is_name and not self.is_uneasy(sentence.text)

    def _heads_first_issue(self, text: str) -> bool:
        """An order's title, or the label of its revision 0 or version 1."""
        phrases = self.meaning.phrases[text[:120]] if len(text) <= 120 else []
        if self.meaning.has(text, "order_title") and phrases:
            return all(kinds & _IN_ORDER_TITLE and not kinds & UNEASY for _, kinds in phrases)
        if len(phrases) != 2:
            return False
        (_, label), (issue, _) = phrases
        return ("revision" in label and issue in ("0", "00")) or (
            "version" in label and issue == "1"
        )

    def is_uneasy(self, text: str) -> bool:
        return not self.meaning.kinds(text).isdisjoint(UNEASY)

    def is_explained(self, text: str) -> bool:
        return self.meaning.is_plain(text, self.names) or self.meaning.is_small_print(text)

    def _without_counts(self, text: str, counts: Set[int]) -> str:
        if not counts:
            return text
        text = with_digits(text, self.known.meaning.words)
        found = list(counts_in(self.meaning.without_values(text), self.known.meaning.words))
        read = [c for c in found if c.digits.isdecimal() and int(c.digits[:9]) in counts]
        marked = [count for count in read if count.sign != "none"]
        # A bare number is explained only as the count of a gear in the same sentence.
        for count in reversed(read if len(read) <= text.count(GEAR) else marked):
            text = text[: count.start] + f" {COUNT} " + text[count.end :]
        return text
