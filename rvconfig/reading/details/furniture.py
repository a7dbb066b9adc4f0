"""The texts that any business document has, such as addresses and totals. They need no look."""

import re
from collections.abc import Callable, Iterator, Set

from rvconfig.catalog.words import word_count
from rvconfig.reading.details.fields import FREE_TEXT, LabelledPart, LabelledValue
from rvconfig.reading.details.labels import DATES, DELIVERIES, PARTIES, REFERENCES, UNKNOWN_LABEL
from rvconfig.reading.details.neighbours import Text
from rvconfig.reading.details.shapes import ENUMERATOR
from rvconfig.reading.details.values import Values

_STANDARD = re.compile(
    r"\b(?:(?:DIN|EN|UNI|BS|NF) )*(?:ISO|IATF) ?(?:900[01]|14001|16949|45001)(?::20[0-9]{2})?"
)
"""Such as "ISO 9001" in a letterhead."""


class Furniture:
    def __init__(
        self,
        form: LabelledPart,
        values: Values,
        settled: Set[LabelledValue],
        is_detail: Callable[[str], bool],
    ) -> None:
        """`is_detail` says whether a text repeats the order's number or date."""
        self._form, self._values = form, values
        self._settled, self._is_detail = settled, is_detail
        self._addresses: set[Text] = set()

    def __iter__(self) -> Iterator[Text]:
        return filter(self._is_explained, self._form.texts)

    def _is_explained(self, text: Text) -> bool:
        form = self._form
        held, own = form.value_of.get(text), form.own_fields.get(text, [])
        if held and held.role in FREE_TEXT:
            return False
        if self._values.texts(text.text, "address", "company") or (held and held.role in PARTIES):
            self._addresses.add(text)
        if held and text is held.value_text:
            is_explained = self._is_value(held) and not self._stands_for_name(held)
            return is_explained and all(map(self._is_field, own))
        if not own:
            is_spelled = (
                held and held.role == "words_label" and self._values.fits(held.role, text.text)
            )
            return bool(is_spelled) or self._is_unlabelled(text, text.text)
        if all(map(self._is_field, own)):
            rest = (stretch.value for stretch in form.stretches[text] if not stretch.role)
            return all(
                ENUMERATOR.fullmatch(written) or self._is_unlabelled(text, written)
                for written in rest
            )
        return not any(field.has_colon for field in own) and self._is_unlabelled(text, text.text)

    def _is_field(self, field: LabelledValue) -> bool:
        """Its label, and its value if that is in the same text."""
        if field.value:
            # The labels "Note:" and "Type:" are harmless; their value is judged on its own.
            is_idle = field.role == "note_label" or self._values.lexicon.has(
                field.value, "order_title"
            )
            is_apart = field.role in FREE_TEXT and field.value_text is not field.label_text
            return (is_idle and is_apart) or self._is_value(field)
        if field.has_colon or field.role == "note_label":
            return field.role != UNKNOWN_LABEL
        # "No" may be an answer, and "Quotation" a title.
        is_answer = field.role in REFERENCES and "negation" in field.kinds
        is_title = field.role == "other_reference" and "number_word" not in field.kinds
        is_alone = not (field.label_text.beside or field.label_text.before)
        is_short = word_count(field.label) == 1 and "." not in field.label_text.text
        return not ((is_answer and is_short) or (is_title and (is_alone or is_short)))

    def _is_value(self, field: LabelledValue) -> bool:
        if field.role in REFERENCES | DATES | DELIVERIES:
            return field.fits and field in self._settled
        return field.fits

    def _stands_for_name(self, field: LabelledValue) -> bool:
        """Whether the real name is on the next line, so that these words only look like one."""
        text, values = field.value_text, self._values
        if text is not field.label_text.under or not text.under or values.is_contact(text.text):
            return False
        lower = text.under.text
        if field.role in PARTIES:
            return bool(values.texts(lower, "company") or values.is_party(lower))
        return field.role == "person_label" and values.names.is_person(lower, values.known_names)

    def _is_unlabelled(self, text: Text, written: str) -> bool:
        values = self._values
        if len(written) > 300:
            return False
        is_in_address = text.above in self._addresses or text in self._addresses
        if is_in_address and self._is_address_line(text, written):
            self._addresses.add(text)
            return True
        if (
            _STANDARD.search(written)
            and not values.lexicon.cover(_STANDARD.sub(" ", written), {"certified"})[1]
        ):
            return True
        if values.is_contact(written) or self._is_further_total(text):
            return True
        if self._is_signed(text) and values.names.is_person(written, is_expected=True):
            return True
        if (
            text.under
            and values.texts(text.under.text, "address")
            and (values.names.is_address_line(written))
        ):
            return not values.lexicon.is_alarming(written)
        if self._form.is_over_address(text) and values.names.is_name(written, 2):
            return True
        return values.is_sum(written) or values.is_page_number(written) or self._is_detail(written)

    def _is_signed(self, text: Text) -> bool:
        """Whether it stands between a letter's closing and a job title."""
        lexicon, texts = self._values.lexicon, self._form.texts
        if not text.under or len(text.under.text) > 50:
            return False
        found, left = lexicon.cover(text.under.text, {"job", "job_word"})
        if "job" not in found or left:
            return False
        at = texts.index(text)
        return at > 0 and lexicon.has(texts[at - 1].text, "closing")

    def _is_further_total(self, text: Text) -> bool:
        """One label may serve for the sums of several columns."""
        held = self._form.value_of.get(text.before) if text.before else None
        is_figure = text.text.strip("0123456789.,' ") == ""
        return bool(held and held.role == "total_label" and is_figure)

    def _is_address_line(self, text: Text, written: str) -> bool:
        """A bare town or county counts only between two other lines of an address."""
        names, lower = self._values.names, text.under
        if self._values.lexicon.is_alarming(written):
            return False
        if names.is_address_line(written) or self._values.is_contact(
            written, names.is_address_line
        ):
            return True
        is_between = (
            text.above is not None
            and lower is not None
            and not self._values.texts(text.above.text, "company")
            and (self._values.texts(lower.text, "address") or names.is_address_line(lower.text))
        )
        return bool(is_between) and names.is_name(written, 2)
