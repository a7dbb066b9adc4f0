"""The details that a subject or a sentence gives: "Our PO number is 88213", "deliver by 28 May"."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from rvconfig.catalog.words import Kinds
from rvconfig.reading.details.fields import FREE_TEXT, LabelledPart
from rvconfig.reading.details.labels import role_of
from rvconfig.reading.details.lexicon import Lexicon, Token
from rvconfig.reading.details.neighbours import Text
from rvconfig.reading.details.shapes import TOKEN, is_count, is_file, is_model
from rvconfig.reading.details.values import Values

_SENTENCE_END = re.compile(r"(?<=[^\W\d_]{4}|.[0-9]{3})[.!?] |[。;!?]")
_AFTER_FIGURE = re.compile(r"(?<=[0-9])\. (?=[A-Z])")
_PREFIX = re.compile(r"([A-Za-z]{2,10})([-/.]?)(?=[0-9A-Z])")
_FULL_LINE = 45
_REACH = 70
"""The characters before and after a value in which its words are looked for."""
_OWN_NUMBER = frozenset({"reference", "order_title"})
_OTHER_S = frozenset({"foreign", "other_reference", "customer", "seller", "third_party"})
_DELIVERY = frozenset({"delivery", "delivery_cue"})
_OTHER_DATES = frozenset({"other_reference", "terms_label", "other_deadline"})
_UNSURE = frozenset({"negation", "change", "cancelled", "former", "other_delivery"})


class Said(NamedTuple):
    key: str
    """One of reference, loose_reference, date and delivery_date."""
    value: str
    text: Text
    first_row: int
    """Of its paragraph."""


def said_in(form: LabelledPart, values: Values) -> Iterator[Said]:
    for lines in _paragraphs(form):
        joined = " ".join(line.text for line in lines)
        starts = [0, *accumulate(len(line.text) + 1 for line in lines)]
        if any(map(str.isdigit, joined)):
            is_subject = form.part.is_body and lines[0].row == 1
            for key, start, end in _Paragraph(joined, values, is_subject).details():
                text = lines[bisect_right(starts, start) - 1]
                is_an_item_s = form.source.first_line < text.row < form.source.last_line
                if not (key == "loose_reference" and is_an_item_s):
                    yield Said(key, joined[start:end], text, lines[0].row)


def _paragraphs(form: LabelledPart) -> Iterator[list[Text]]:
    """Lines that are no field, joined where one is long enough to have been wrapped."""

    def is_prose(text: Text) -> bool:
        held = form.value_of.get(text)
        fields = form.own_fields.get(text, [held] if held else [])
        is_all_labelled = all(stretch.role for stretch in form.stretches[text])
        return (text in form.own_fields and not is_all_labelled) or all(
            not field.fits or field.role in ("subject_label", *FREE_TEXT) for field in fields
        )

    taken: set[Text] = set()
    for text in form.texts:
        if text not in taken and is_prose(text):
            lines = [text]
            for lower in () if form.part.is_body and text.row == 1 else text.column_below():
                is_wrapped = len(lines[-1].text) >= _FULL_LINE and lines[-1].text[-1] != ":"
                if not is_wrapped or lower in taken or not is_prose(lower):
                    break
                lines.append(lower)
            taken.update(lines)
            yield lines


class _Paragraph:
    def __init__(self, text: str, values: Values, is_subject: bool) -> None:
        self._text, self._values, self._is_subject = text, values, is_subject
        self._lexicon: Lexicon = values.lexicon

    def details(self) -> Iterator[tuple[str, int, int]]:
        spans = self._values.spans[self._text]
        starts = [span[0] for span in spans]
        reference_ends = []
        for token in TOKEN.finditer(self._text):
            at = bisect_right(starts, token.start()) - 1
            shape = spans[at][2] if at >= 0 and token.start() < spans[at][1] else ""
            is_number = shape in ("", "reference", "phone")
            if is_number and (start := self._reference_start(token)) is not None:
                reference_ends.append(token.end())
                yield "reference", start, token.end()
            elif shape == "reference" and self._is_loose_reference(token):
                yield "loose_reference", *token.span()
        for start, end, shape in spans:
            earlier = bisect_right(reference_ends, start)
            if shape == "date" and earlier and self._is_dated(reference_ends[earlier - 1], start):
                yield "date", start, end
            elif shape in ("date", "week") and self._is_due(start, end):
                yield "delivery_date", start, end
        # Only a word such as "by" makes a date of 3/15.
        for date in self._values.dates[self._text]:
            tokens = self._before(date.start)[1]
            is_led = self._lexicon.phrase_before(tokens, len(tokens), {"exact_time", "delivery"})[1]
            is_bare = date.separator and date.start not in starts and is_led
            if is_bare and self._is_due(date.start, date.end):
                yield "delivery_date", date.start, date.end

    def _before(self, at: int) -> tuple[str, Sequence[Token]]:
        text = _SENTENCE_END.split(self._text[max(at - _REACH, 0) : at])[-1]
        return text, self._lexicon.tokens(text)

    def _reference_start(self, token: re.Match[str]) -> int | None:
        """If the token is this order's number."""
        number, lexicon = token[0], self._lexicon
        digits = sum(map(str.isdigit, number))
        if not digits or is_model(number) or is_file(number) or is_count(token, lexicon):
            return None
        # PO-7731 names itself, and in No.7731 the label is attached.
        prefix = _PREFIX.match(number)
        is_named = bool(prefix and lexicon.has(prefix[1], "order_title"))
        attached = prefix.end() if prefix and prefix[2] == "." else 0
        text, tokens = self._before(token.start() + attached)
        start, kinds, is_numbered = self._label_before(text, tokens)
        if not (kinds or is_named):
            return token.start() if self._is_subject_s(token) else None
        is_owned = False
        while (earlier := lexicon.phrase_before(tokens, start, {"own", "order_title"})[0]) < start:
            start, is_owned = earlier, True
        is_others = lexicon.phrase_before(tokens, start, _OTHER_S)[1]
        if is_others and not re.match(" ?[,:(-]", text[tokens[start - 1].end :]):
            return None
        # "We order 100" is a count.
        is_likely = (
            is_owned
            or not number.isdigit()
            or (self._is_subject and token.end() == len(self._text))
        )
        fewest = 1 if is_numbered or is_named else 3 if is_likely else 4
        return token.start() + attached if digits >= fewest else None

    def _is_loose_reference(self, token: re.Match[str]) -> bool:
        """ "Our reference is P/4711", in a sentence that names no gear and no other paper."""
        lexicon = self._lexicon
        before = _AFTER_FIGURE.split(self._before(token.start())[0])[-1]
        after = _SENTENCE_END.split(self._text[token.start() : token.end() + _REACH])[0]
        at = len(tokens := lexicon.tokens(before))
        while True:
            start, kinds = lexicon.phrase_before(tokens, at, {"loose_reference", "booking"})
            link_start, link = lexicon.phrase_before(tokens, at, {"link", "use_word"})
            if kinds and start <= link_start:
                break
            if not link:
                return False
            at = link_start
        around = f"{before[: tokens[start].start]} {after}"
        if lexicon.cover(around, _OTHER_S | _UNSURE | {"item", "name_label", "terms_label"})[0]:
            return False
        is_owned = "booking" in kinds or lexicon.phrase_at(tokens, start, {"own"})[1]
        is_numbered = sum(map(str.isdigit, token[0])) > 3 and not is_file(token[0])
        has_gear = any(map(is_model, TOKEN.findall(around)))
        return is_numbered and not has_gear and bool(is_owned or not token[0].isdigit())

    def _label_before(self, text: str, tokens: Sequence[Token]) -> tuple[int, Kinds, bool]:
        """Where "order number is" starts, its kinds, and whether it speaks of a number."""
        at, is_numbered = len(tokens), text.rstrip().endswith("#")
        while not text.rstrip().endswith(","):
            start, kinds = self._lexicon.phrase_before(tokens, at, _OWN_NUMBER)
            link_start, link = self._lexicon.phrase_before(tokens, at, {"link", "number_word"})
            if start < link_start or not link:
                is_loose = "loose_reference" in kinds and "order_title" not in kinds
                if kinds and not is_loose:
                    return start, kinds, is_numbered or "order_title" not in kinds
                break
            at, is_numbered = link_start, is_numbered or "number_word" in link
        return len(tokens), frozenset(), False

    def _is_subject_s(self, token: re.Match[str]) -> bool:
        """Whether it stands in brackets at the end of a subject that speaks only of an order."""
        is_last = self._is_subject and self._text[token.end() :] == ")"
        if not (is_last and self._values.texts(self._text, "reference") == [token[0]]):
            return False
        found = self._lexicon.cover(self._text, {"order_title", "other_reference", "name_label"})[0]
        return found == {"order_title"} and self._text[token.start() - 1] == "("

    def _is_dated(self, reference_end: int, start: int) -> bool:
        between = self._text[reference_end:start] if start - reference_end < 20 else ""
        found, left = self._lexicon.cover(between, {"dated"})
        return bool(found) and not left

    def _is_due(self, start: int, end: int) -> bool:
        """A word for delivery is in the sentence, and the date is nothing else's."""
        lexicon = self._lexicon
        before, tokens = self._before(start)
        after = _SENTENCE_END.split(self._text[end : end + _REACH])[0]
        leading = lexicon.phrase_before(tokens, len(tokens), {"exact_time", "delivery", "dated"})[1]
        trailing = lexicon.phrase_at(lexicon.tokens(after), 0, {"exact_time", *_DELIVERY})[1]
        is_between_gears = all(any(map(is_model, TOKEN.findall(side))) for side in (before, after))
        if is_between_gears or ("dated" in leading and "exact_time" not in leading):
            return False
        kinds = _DELIVERY | _UNSURE | _OTHER_DATES | {"exact_time"}
        found = lexicon.cover(f"{before} {after}", kinds)[0]
        clause = lexicon.cover(_last_clause(before, tokens, lexicon), kinds)[0]
        if any(role_of(token.text, lexicon) == "delivery" for token in tokens):  # Anliefertag
            found.add("delivery")
        if not clause & _DELIVERY:  # The verb may come last.
            clause |= lexicon.cover(re.split("[,、]", after)[0], kinds)[0] & {"other_deadline"}
        if found & _UNSURE or clause & _OTHER_DATES:
            return False
        return bool((leading or trailing or clause & _DELIVERY) and found & _DELIVERY)


def _last_clause(text: str, tokens: Sequence[Token], lexicon: Lexicon) -> str:
    """The words since the last comma, or since the last word for delivery."""
    start = max(text.rfind(","), text.rfind("、")) + 1
    for at, token in enumerate(tokens):
        kinds = lexicon.phrase_at(tokens, at, _DELIVERY)[1]
        # In "the invoice must reach us" it is the words before that say what arrives.
        if token.start > start and kinds and "arrives" not in kinds:
            start = token.start
    return text[start:]
