"""What a document's sentences want: to order, to ask for a price, or only to inform."""

import re
from collections.abc import Iterator, Sequence

from rvconfig.reading.document import DocumentPart
from rvconfig.reading.evidence.passages import Judge, Sentence, Standing
from rvconfig.reading.lines.meaning import GEAR, UNEASY

_WISH_REACH = 7


class Intentions:
    """Of the sentences of the `part` that holds the lines, and of the mail around it."""

    def __init__(
        self,
        part: DocumentPart,
        sentences: Sequence[Sentence],
        judge: Judge,
        *,
        first_row: int,
        is_prose: bool,
        has_reference: bool,
    ) -> None:
        self.part, self.judge, self.meaning = part, judge, judge.meaning
        self.first_row, self.is_prose, self.has_reference = first_row, is_prose, has_reference
        standing = [s for s in sentences if s.standing != Standing.SETTLED]
        self.subject = next((s for s in standing if judge.known.is_subject_line(s.text)), None)
        self.sentences = [s for s in standing if s is not self.subject]
        self.open = [s for s in self.sentences if s.standing is not Standing.EXPLAINED]

    def ordering(self) -> Iterator[Sentence]:
        """Such as "We hereby order", but not "before we order"."""
        meaning = self.meaning
        for sentence in self.sentences:
            text = sentence.judged
            if not meaning.orders(text) or (
                meaning.kinds(text) & {"condition", "negation", "cancelled"}
                or (meaning.sounds_legal(text) and not self.is_opening(sentence))
                or self._asks_the_unknown(sentence)
            ):
                continue
            # Without an order's number, "we plan to order" and "we want to buy, at what price?"
            # have only their other words to tell them from an order.
            is_hedged = meaning.hedges_ordering(text, self.judge.names) or (
                meaning.holds(text, "intends") and any(map(self._leaves_open, self.sentences))
            )
            if self._is_headed_as_order() or not is_hedged:
                yield sentence

    def wishes(self) -> Iterator[Sentence]:
        """ "Please send" and "we need" also ask for prices and chase deliveries, so they order only
        where nothing else raises a doubt."""
        is_headed = self._is_headed_as_order()
        if any(self.is_uneasy(s) and not self._asks_to_confirm(s) for s in self.open):
            return
        if not is_headed and any(
            self._asks_for_price(s) or self._leaves_open(s) for s in self.sentences
        ):
            return
        if any(self.only_informs(s.judged) for s in self.sentences if self._leads_in(s)):
            return
        for sentence in self.sentences:
            is_for_goods = is_headed and not self.meaning.has(sentence.judged, "paper")
            if (
                self.meaning.wishes(sentence.judged)
                and (self.is_opening(sentence) or sentence.has_gear or is_for_goods)
                and (self.is_understood(sentence) or (is_headed and self._wish_is_clear(sentence)))
                and not self.meaning.speaks_about_gear(sentence.judged)
                and not self._asks_for_price(sentence)
            ):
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
        return meaning.holds(text, "confirm") and is_calm and not self.is_opening(sentence)

    def _is_headed_as_order(self) -> bool:
        return self.has_reference or self.subject_orders()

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
        is_near = sentence.has_gear or self.is_opening(sentence)
        return meaning.has(text, "asking") or (
            is_near and is_request and meaning.has(_without_afterthought(text), "paper")
        )

    def enquiries(self) -> Iterator[Sentence]:
        """In running text with no order number, familiar words may ask for a price too."""
        is_bare_prose = self.is_prose and not self._is_headed_as_order()
        for sentence in self.sentences:
            is_familiar = is_bare_prose and sentence.standing is Standing.EXPLAINED
            if self._asks_for_price(sentence) or (is_familiar and self._leaves_open(sentence)):
                yield sentence

    def is_to_a_buyer(self, sentence: Sentence) -> bool:
        is_own = sentence.part is self.part and self.is_opening(sentence)
        return is_own and not self.has_reference and self.meaning.names_readers_order(sentence.text)

    def _leads_in(self, sentence: Sentence) -> bool:
        is_above = self.is_opening(sentence) and sentence.text.endswith((":", "："))
        return not sentence.is_field and (is_above or sentence.has_gear)

    def only_informs(self, text: str) -> bool:
        """Such as "We ship" or "Here is the invoice": its words are harmless, but what follows
        is not being ordered."""
        meaning = self.meaning
        if meaning.wishes(text) or meaning.has(text, "ordering") or meaning.sounds_legal(text):
            return False
        is_sentence = len(meaning.phrases[text]) > 1 or (len(text.split()) > 2 and ":" in text)
        is_paper = meaning.has(text, "paper") and not meaning.has(text, "according", "price value")
        return is_sentence and (is_paper or meaning.has(text, "tells", "thanks"))

    def is_understood(self, sentence: Sentence) -> bool:
        """Words after a code that describe the gear are for its `review`, not for the kind."""
        if sentence.standing is Standing.EXPLAINED:
            return True
        if self.is_uneasy(sentence):
            return False
        before, _, after = sentence.judged.partition(GEAR)
        text = before if self.meaning.has(after, "feature") else sentence.judged
        strange = self.meaning.strange(text, self.judge.names)
        return all(self.meaning.words.of(key) & {"function", "week"} for key in strange)

    def subject_orders(self) -> bool:
        text = self.subject.judged if self.subject else ""
        has = self.meaning.has
        is_numbered = has(text, "reference") and has(text, "reference value")
        return (is_numbered or has(text, "order_title", "ordering")) and not has(text, "reply")

    def is_opening(self, sentence: Sentence) -> bool:
        """It stands before the lines, or in the mail around them."""
        return sentence.part is not self.part or sentence.row < self.first_row

    def is_uneasy(self, sentence: Sentence) -> bool:
        """It is not understood, and asks, denies or sets a condition."""
        text = sentence.judged
        if sentence.standing is not Standing.UNEXPLAINED or self.meaning.sounds_legal(text):
            return False
        return bool(self.meaning.kinds(text) & UNEASY) or _is_question(sentence)


def _is_question(sentence: Sentence) -> bool:
    return sentence.text.rstrip().endswith(("?", "？"))


def _without_afterthought(text: str) -> str:
    """In "please send 4 x CODE, and enclose a certificate" it is the gears that are asked for."""
    before, _, after = text.partition(GEAR)
    return before + re.split("[,，、]", after)[0] * (not after.isascii())
