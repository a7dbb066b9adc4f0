"""Pair each label of a part with its value, which is after it, beside it or under it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, starmap
from typing import NamedTuple

from rvconfig.catalog.words import Kinds, word_count
from rvconfig.reading.blocks import is_under
from rvconfig.reading.details.labels import (
    DATES,
    DELIVERIES,
    PARTIES,
    REFERENCES,
    UNKNOWN_LABEL,
    Labelled,
    cut_at_labels,
    role_of,
    unknown_label,
)
from rvconfig.reading.details.neighbours import Text, lay_out
from rvconfig.reading.details.shapes import ENUMERATOR
from rvconfig.reading.details.values import Values
from rvconfig.reading.document import DocumentPart, Piece

FREE_TEXT = frozenset({"note_label", "state_label", UNKNOWN_LABEL})
"""The roles whose value could say anything."""
_LONGEST_LINE = 300
"""A longer one is a paragraph, and is not searched for labels."""
_BLOCK_LINES = 6
_SMALL = re.compile(r"(?<![0-9.,])(?<![0-9] )[1-9][0-9]?(?![0-9]|[.,'][0-9]| ?%| [0-9]{3})")
_ACCOUNT = re.compile("[A-Z]{3,12}")
"""An ERP may know a supplier by letters alone."""
_MOST_PIECES = 2_000
"""At each end of a part. Those between are neither searched nor explained."""


class Source(NamedTuple):
    """A part of the document, without the order's table."""

    part: DocumentPart
    pieces: list[Piece]
    """Its visible, unquoted text, except the table's header and items."""
    first_line: int = 0
    last_line: int = 0
    """The rows of its first and last order line, or 0."""
    columns: list[tuple[str, list[Piece]]] = []  # noqa: RUF012
    """Header and the lines' cells, for each column other than code and quantity."""
    line_dates: list[str] = []  # noqa: RUF012
    """The texts in the lines that may be dates."""


@dataclass(eq=False)
class LabelledValue:
    role: str
    label: str
    value: str
    kinds: Kinds
    has_colon: bool
    label_text: Text
    value_text: Text
    fits: bool = True
    """The value is what such a label is followed by, and no more."""


class LabelledPart:
    """The texts of a source, and its fields."""

    def __init__(self, source: Source, values: Values) -> None:
        self.source, self.part, self._values = source, source.part, values
        pieces = source.pieces
        if len(pieces) > 2 * _MOST_PIECES:
            pieces = pieces[:_MOST_PIECES] + pieces[-_MOST_PIECES:]
        self.texts = lay_out(source.part, pieces)
        self.stretches: dict[Text, list[Labelled]] = {}
        self.fields: list[LabelledValue] = []
        self.own_fields: dict[Text, list[LabelledValue]] = {}
        """Those whose label is in a text."""
        self.value_of: dict[Text, LabelledValue] = {}
        """For a text that is the value of a label elsewhere, or a further line of a value."""

    def pair_labels(self) -> None:
        self._join_wrapped_labels()
        self.stretches = {text: self._cut(text) for text in self.texts}
        for text in self.texts:
            stretches = self.stretches[text]
            if text in self.value_of and not any(stretch.has_colon for stretch in stretches):
                continue
            for stretch in stretches:
                if stretch.role:
                    field = self._field(text, stretch, stretch is stretches[-1])
                    self.fields.append(field)
                    self.own_fields.setdefault(text, []).append(field)
        for field in self.fields:
            if field.role in PARTIES | FREE_TEXT | {"address_label", "words_label"}:
                for text in self._further_lines(field):
                    self.value_of[text] = field
        if any(self._addresses_buyer(field) for field in self.fields):
            for field in self.fields:
                is_order_s = field.kinds >= {"foreign", "reference"} and field.value
                if is_order_s and self._is_your(field) and field.role == "other_reference":
                    field.role = "reference"

    def _addresses_buyer(self, field: LabelledValue) -> bool:
        """On the seller's own form the buyer is "your company", and the order "your order"."""
        return field.role == "customer" and bool(field.value) and self._is_your(field)

    def _is_your(self, field: LabelledValue) -> bool:
        lexicon = self._values.lexicon
        return bool(lexicon.phrase_at(lexicon.tokens(field.label), 0, {"your"})[1])

    def is_loose(self, text: Text) -> bool:
        """Whether it is neither a label nor a value."""
        return text not in self.own_fields and text not in self.value_of

    def is_over_address(self, text: Text) -> bool:
        """Whether it is the first line of a block, and an address the second."""
        return not text.above and bool(
            text.under and self._values.texts(text.under.text, "address")
        )

    def field_before(self, field: LabelledValue) -> LabelledValue | None:
        """The one that ends where this one starts, on the same line."""
        text = field.label_text
        if at := self.own_fields[text].index(field):
            return self.own_fields[text][at - 1]
        if text.before in self.own_fields:
            return self.own_fields[text.before][-1]
        return self.value_of.get(text.before) if text.before else None

    def _join_wrapped_labels(self) -> None:
        """Such as "Expected Receipt" over "Date", in a narrow column."""
        lexicon, joined = self._values.lexicon, set[Text]()
        for text in self.texts:
            lower = text.under
            if not lower or text in joined or len(text.text + lower.text) > 50 or ":" in text.text:
                continue
            label = f"{text.text} {lower.text}"
            is_listed = lexicon.has(label, "reference", "order_date", "delivery", "other_reference")
            is_stack = text.beside and lower.beside and role_of(text.text, lexicon)
            if is_listed and not (is_stack or lexicon.has(text.text, "order_title")):
                text.text, text.pieces = label, text.pieces + lower.pieces
                text.beside, text.under = text.beside or lower.beside, lower.under
                if lower.before:
                    lower.before.beside = None
                joined.add(lower)
        self.texts = [text for text in self.texts if text not in joined]

    def _cut(self, text: Text) -> list[Labelled]:
        values, whole = self._values, Labelled("", "", text.text)
        if len(text.text) > _LONGEST_LINE:
            return [whole]
        spans = values.spans[text.text]
        stretches = cut_at_labels(text.text, spans, values.lexicon)
        first = stretches[0]
        if not any(stretch.has_colon for stretch in stretches):
            if self._is_as_in_form(text, stretches):
                return stretches
        elif (first.role or ":" not in first.value) and all(
            starmap(self._ends, pairwise(stretches))
        ):
            return [s if s.has_colon or self._is_plain(s) else _unlabelled(s) for s in stretches]
        elif first.has_colon:
            return [first._replace(value=text.text.partition(":")[2].strip())]
        return [unknown_label(text.text, spans) or whole]

    def _is_as_in_form(self, text: Text, stretches: list[Labelled]) -> bool:
        """With no colon, a word is a label only if all else on its line is a field too."""
        first = stretches[0]
        if not (first.role or stretches[1:]) or self._goes_on(text):
            return False
        # Service Achats, Ateliers Dupont SAS
        may_be_name = first.value and first.role in ("name_label", "name_heading", "person_label")
        is_name = may_be_name and self._values.is_contact(text.text)
        return not is_name and all(map(self._is_plain, stretches))

    def _ends(self, stretch: Labelled, following: Labelled) -> bool:
        """Whether the value ends here, rather than its last words beginning the next label."""
        is_whole = (stretch.role or self._values.spans[stretch.value]) and self._is_plain(stretch)
        is_detail = following.role in DATES | DELIVERIES | REFERENCES
        if is_detail and stretch.role == "person_label" and word_count(stretch.value) > 2:
            is_whole = False
        return following.is_set_off or bool(is_whole and (stretch.has_colon or not stretch.role))

    def _is_plain(self, stretch: Labelled) -> bool:
        if not stretch.role:
            shapes = self._values.is_contact, self._values.is_sum, ENUMERATOR.fullmatch
            return any(is_shape(stretch.value) for is_shape in shapes)
        return not stretch.value or self._fits(stretch, stretch.value)

    def _field(self, text: Text, stretch: Labelled, is_last: bool) -> LabelledValue:
        field = LabelledValue(
            stretch.role, stretch.label, stretch.value, stretch.kinds, stretch.has_colon, text, text
        )
        # In "VAT 19 %" the rate belongs to the label.
        is_open = not field.value or (field.role == "total_label" and "%" in field.value[-9:])
        field.fits = not field.value or self._fits(field, field.value)
        if is_last and is_open and field.fits and (holder := self._holder(field)):
            field.value_text, field.value = holder, self._leading_value(holder)
            field.fits = self._fits(field, field.value)
            self.value_of[holder] = field
        if "window_heading" in field.kinds and field.role in ("addressee", "customer"):
            field.role = "addressee" if self._is_window(field) else "customer"
        return field

    def _fits(self, field: LabelledValue | Labelled, value: str) -> bool:
        if "incoterm" in field.kinds:  # FOB Hamburg
            value = f"{field.label} {value}"
        if field.role == "number_label" and "seller" in field.kinds and _ACCOUNT.fullmatch(value):
            return not self._values.lexicon.is_alarming(value)
        if field.role == "total_label" and "sum_word" in field.kinds and _SMALL.search(value):
            return False  # Total without line 2
        if field.role == "total_label" and "carriage_label" in field.kinds:  # Freight: prepaid
            return any(self._values.fits(role, value) for role in (field.role, "terms_label"))
        return self._values.fits(field.role, value)

    def _goes_on(self, text: Text) -> bool:
        """Whether it is the wrapped rest of a sentence."""
        above = text.above.text if text.above else ""
        return text.text[0].islower() and len(above) > 40 and above[-1] not in ".:"

    def _is_window(self, field: LabelledValue) -> bool:
        """Firma over an address is a letter's addressee, and in a form it is the customer."""
        if field.value_text is field.label_text.under:
            is_letter = field.value_text.box and not field.has_colon
            return bool(is_letter) or self._heads_address(field.value_text)
        return field.value_text is field.label_text and not field.has_colon

    def _leading_value(self, text: Text) -> str:
        stretches = self.stretches[text]
        is_cut = not stretches[0].role and any(stretch.has_colon for stretch in stretches)
        return stretches[0].value if is_cut else text.text

    def _holder(self, field: LabelledValue) -> Text | None:
        label = field.label_text
        beside, under = (
            text if text and self._may_hold(field, text) else None
            for text in (label.beside, label.under)
        )
        if beside and under:
            is_block = field.role in PARTIES and (
                self._heads_address(under) or bool(self._values.texts(under.text, "company"))
            )
            # In a list of labels, the next may be one that is not known.
            is_listed = under.beside is not None and under.beside is beside.under and not label.box
            is_heading = self._is_label(beside) and not self._is_label(under)
            if label.is_far_from_next or is_heading or (is_block and not is_listed):
                return under
        if beside and label.is_far_from_next and field.role != "total_label":
            is_under_label = beside.above and self._is_label(beside.above)
            if is_under_label or (field.role == "order_title" and beside.text.isdigit()):
                return None
        return beside or under or self._unlikely_holder(field)

    def _unlikely_holder(self, field: LabelledValue) -> Text | None:
        """The value of a reference or a date that has extra words, or stands two lines down."""
        label, values = field.label_text, self._values
        beside, under = (
            text
            if text and text not in self.value_of and not self.stretches[text][0].role
            else None
            for text in (None if label.is_far_from_next else label.beside, label.under)
        )
        if field.role == "reference":
            return beside if beside and values.reference(beside.text) else None
        if field.role == "order_title":
            lower = under.under if under and under.text.startswith("(") else None
            return lower if lower and self._may_hold(field, lower) else None
        if field.role in DATES | DELIVERIES:
            if beside and (beside.text[0].isdigit() or values.dates[beside.text]):
                return beside
            return under if under and len(under.text) < 50 and values.dates[under.text] else None
        return None

    def _may_hold(self, field: LabelledValue, text: Text) -> bool:
        first, role = self.stretches[text][0], field.role
        is_listed = self.stretches[text][1:] and ENUMERATOR.fullmatch(first.value)
        if text in self.value_of or first.has_colon or (is_listed and not first.role):
            return False
        if role in FREE_TEXT:
            return self._may_be_remark(field, text)
        if first.role and not self._only_looks_labelled(field, text):
            return False
        is_address = role in DELIVERIES and self._values.is_contact(text.text)
        is_phone = role in REFERENCES and text.text.startswith("+")
        return not (is_address or is_phone) and self._fits(field, self._leading_value(text))

    def _may_be_remark(self, field: LabelledValue, text: Text) -> bool:
        """A remark or a state may look like anything, even like a label: Approved."""
        label, is_labelled = field.label_text, self.stretches[text][0].role
        if text is label.beside:
            if label.is_far_from_next or self._are_headings(text):
                return False
            return not is_labelled or field.role == "state_label" or not text.beside
        if "order_title" in field.kinds and not field.has_colon:  # A title: Order Change
            return False
        is_in_row = (
            field.role == "state_label" and label.beside and self._are_headings(label.beside)
        )
        return not is_labelled or (
            self._is_label(text) and bool(is_in_row or not (text.beside or text.under))
        )

    def _only_looks_labelled(self, field: LabelledValue, text: Text) -> bool:
        """Such as Net 30 under Terms, PO 4711 under Order no., or Warehouse under Ship to."""
        first, role = self.stretches[text][0], field.role
        if role in ("terms_label", "carrier_label"):
            is_heading = not first.value and text is field.label_text.beside and text.beside
            return not (first.kinds.isdisjoint({"incoterm", "carrier", "terms_word"}) or is_heading)
        if role == "flag_label":
            return "no" in first.kinds
        if role in REFERENCES:
            return bool(first.value) and first.role in REFERENCES
        is_site = first.role in ("name_label", "addressee") or "job" in first.kinds
        return role in (*PARTIES, "name_label") and is_site and bool(first.value or not text.beside)

    def _is_label(self, text: Text) -> bool:
        """Whether it ends in one that waits for its value."""
        last = self.stretches[text][-1]
        return bool(last.role) and not last.value

    def _are_headings(self, text: Text) -> bool:
        """Whether a row of labels starts here, whose values are in the next."""
        row = [text]
        while row[-1].beside and len(row) < 4:
            row.append(row[-1].beside)
        return len(row) > 1 and all(map(self._is_label, row))

    def _heads_address(self, text: Text) -> bool:
        return any(
            self._values.texts(lower.text, "address") for lower in islice(text.column_below(), 2)
        )

    def _is_sentence(self, text: Text) -> bool:
        """Such as the first one under a greeting, which is no line of the addressee's block."""
        small_words = sum(word.islower() for word in text.text.split())
        is_worded = small_words > (1 if text.text.endswith(".") else 3) or text.text.endswith("。")
        return is_worded and not self._values.texts(text.text, "address", "company")

    def _further_lines(self, field: LabelledValue) -> Iterator[Text]:
        """A party's block ends with its address. A note goes on under its own first line."""
        is_free, has_address, upper = field.role in FREE_TEXT, False, field.value_text
        if is_free and upper is field.label_text:
            return
        for text in islice(upper.column_below(), _BLOCK_LINES):
            is_apart = upper.box and text.box and not is_under(upper.box, text.box)
            is_next = has_address and self._values.texts(text.text, "company")
            is_other = (is_next and not is_free) or (
                field.role in PARTIES and self._is_sentence(text)
            )
            if (is_apart and field.value) or is_other:
                return
            own = self.own_fields.get(text)
            if own and own[0].role == "person_label" and own[0].has_colon and field.role in PARTIES:
                upper = text  # Attn: Ann Lee
            elif self.is_loose(text) and (field.value or upper is not field.label_text):
                has_address = has_address or bool(self._values.texts(text.text, "address"))
                yield (upper := text)
            else:
                return


def _unlabelled(stretch: Labelled) -> Labelled:
    return Labelled("", "", f"{stretch.label} {stretch.value}".strip())
