"""What may follow each kind of label, and what may stand with none."""

import re
from collections.abc import Callable, Set
from typing import NamedTuple

from rvconfig.base.memo import Memo
from rvconfig.catalog.words import Words
from rvconfig.orders.dates import MONTHS, WEEKDAYS, WrittenDate, written_dates
from rvconfig.orders.parties import Parties
from rvconfig.reading.details.labels import DATES, DELIVERIES, PARTIES, REFERENCES
from rvconfig.reading.details.lexicon import UNSPACED, is_unspaced, lexicon_of
from rvconfig.reading.details.names import names_of
from rvconfig.reading.details.shapes import (
    BLANK,
    Value,
    blanked,
    is_file,
    is_model,
    value_spans,
)

_REFERENCE = re.compile(
    rf"[#(\[ ]*第? ?(?P<number>(?:[A-Z]{{1,4}}(?: ?[-/] ?| )|[{UNSPACED}]{{1,4}}-?(?=[0-9A-Z]))?"
    r"(?![A-Za-z]+ )[A-Za-z0-9ÄÖÜ]+"
    r"(?:[-/_.#][A-Za-z0-9]+| ?[-/] ?[0-9]+(?![\w.])| [0-9]{2,}(?![\w.,]))*)"
    r" ?[号호]?[)\].]?"
)
_SEPARATOR = re.compile(r"[,;|·•、()<>\[\]\0]+| [-/] |/(?=[ 0-9])")
_BANK_CODE = re.compile(r"\b[A-Z]{6}[A-Z0-9]{2}(?:XXX|[A-Z0-9]{2}[0-9])?\b")
_PAGE_NUMBER = re.compile(r"[-( ]*[0-9]{1,2} ?/ ?[0-9]{1,2}[-) ]*|- ?[0-9]{1,2} ?-")
_SHORT_CODE = re.compile(r"(?<![\w-])(?:[A-Z]{1,4}-?[0-9]{1,3}|[0-9]{1,4}[A-WYZ])(?![\w-])")
_PER_UNIT = re.compile(r"\0 ?(?:/|per|pro|je) ?(?:1 ?)?([^\W\d]{1,6})\.?$")
_DIGIT = re.compile("[0-9]")

_MOST_TEXTS = 1_000_000
CONTACT_SHAPES = frozenset({"company", "address", "phone", "mail", "web"})
_SUMS = frozenset({"price", "percentage"})
_CONTACT_WORDS = frozenset(
    {
        "job",
        "job_word",
        "country",
        "month_first_country",
        "honorific",
        "order_title",
        "legal_form",
        "no_buyer",
        "person_title",
    }
)
_SITE_WORDS = frozenset({"own", "job", "link"})
_is_site_name = re.compile("[0-9\u3400-\u9fff\uac00-\ud7af]").fullmatch
_TERMS = frozenset({"terms_word", "incoterm", "currency", "carrier"})
_TIMES = frozenset({"exact_time", "loose_time", "calendar_week", *MONTHS})
_WORDS_BY_ROLE = {
    "number_label": {"number_word", "page_word", "number_label", "currency", "capital_word"},
    "other_reference": {"number_word", "dated", "other_reference", "number_label"},
    "total_label": {"total_label", "currency", "label_word", "spelled_amount", "words_label"},
    "words_label": {"spelled_amount", "currency", "total_label"},
    "flag_label": {"yes", "no", "number_word"},
    "hours_label": {"hours_word", *WEEKDAYS},
    "subject_label": {"order_title", "reference", "own", "number_word", "dated", "subject_label"}
    | {"forward_mark", "issuer"},
}


class Reference(NamedTuple):
    number: str
    date: str
    """The order's date, as in 4711 / 03.12.2026. Either may be empty."""
    is_whole: bool
    """The value has nothing else."""


class Values:
    """For one document."""

    def __init__(self, words: Words, parties: Parties) -> None:
        self.words, self.parties = words, parties
        self.lexicon, self.names = lexicon_of(words), names_of(words)
        self.spans = Memo[str, list[Value]](lambda text: value_spans(text, words), _MOST_TEXTS)
        self.dates = Memo[str, list[WrittenDate]](
            lambda text: written_dates(text, words, is_expected=True), _MOST_TEXTS
        )
        self.known_names: set[str] = set()
        """The keys of the document's companies, and the words of its mail addresses."""

    def texts(self, text: str, *kinds: str) -> list[str]:
        return [text[start:end] for start, end, kind in self.spans[text] if kind in kinds]

    def reference(self, value: str, may_be_date: bool = False) -> Reference | None:
        """The number that a value starts with."""
        lexicon, tokens = self.lexicon, self.lexicon.tokens(value)
        end = lexicon.phrase_at(tokens, 0, {"number_word"})[0]
        if 0 < end < len(tokens) and re.search(
            r"[ .°#:]", value[tokens[end - 1].end : tokens[end].start]
        ):
            value = value[tokens[end].start :]
        dates = written_dates(value, self.words)
        if dates and not dates[0].start and may_be_date:
            return Reference("", value[: dates[0].end], not value[dates[0].end :].strip(" ."))
        date = next((date for date in dates if date.start), None)
        found = _REFERENCE.match(value[: date.start if date else None])
        if (
            not found
            or not _DIGIT.search(found["number"])
            or is_model(found["number"])
            or is_file(found["number"])
        ):
            return None
        if any(kind in ("price", "address") and not at for at, _, kind in self.spans[value]):
            return None
        between = value[found.end() : date.start if date else None]
        if date and not lexicon.cover(between, {"dated", "date", "label_word"})[1]:
            is_whole = not value[date.end :].strip(" .)")
            return Reference(found["number"], value[date.start : date.end], is_whole)
        return Reference(found["number"], "", not value[found.end() :].strip(" .,;"))

    def is_day(self, value: str) -> bool:
        """Whether it is one date, with no word that would make it another day."""
        dates = self.dates[value]
        return len(dates) == 1 and not self._around(
            value, dates[0], {"exact_time", "dated", "incoterm"}
        )

    def starts_with_day(self, value: str) -> bool:
        """Whether more is said after its one date, but nothing about when."""
        dates = self.dates[value]
        if len(dates) != 1 or self.lexicon.cover(value[: dates[0].start], {"exact_time"})[1]:
            return False
        rest = value[dates[0].end :]
        return not (self.lexicon.is_alarming(rest) or self.lexicon.cover(rest, {"later"})[0])

    def is_place_and_day(self, text: str) -> bool:
        """Such as "Lyon, le 4 décembre 2026", or the date alone."""
        dates = written_dates(text, self.words)
        if len(dates) != 1 or text[dates[0].end :].strip(" ."):
            return False
        place, comma, rest = text[: dates[0].start].rpartition(",")
        return not self.lexicon.cover(rest, {"dated"})[1] and (
            not comma or (self.names.is_name(place, 2) and not _DIGIT.search(place))
        )

    def is_time(self, value: str) -> bool:
        """A day, a week or words such as ASAP."""
        spans = [span for span in self.spans[value] if span[2] in ("date", "week", "time")]
        found, left = self.lexicon.cover(blanked(value, spans), _TIMES)
        is_said = bool(spans or found - {"exact_time"})
        return self.is_day(value) or (is_said and all(map(str.isdigit, left)))

    def fits(self, role: str, value: str) -> bool:
        """Whether all of the value is what such a label is followed by."""
        if role in REFERENCES:
            reference = self.reference(value, may_be_date=True)
            return bool(reference and reference.is_whole)
        if role in DATES:
            return self.is_day(value) or self.is_place_and_day(value)
        if role in DELIVERIES:
            return self.is_time(value) or self._are_terms(value) or self.is_contact(value)
        if role in ("terms_label", "carrier_label"):
            is_carrier = role == "carrier_label" and self._is_short_name(value, _TERMS)
            return is_carrier or self._are_terms(value)
        if role == "name_label":
            return self._is_short_name(value, {"job", "trade"}) or self.is_contact(value)
        if role == "person_label":
            return self.is_contact(value, self.is_any_person, has_numbers=True)
        if role in PARTIES or role in ("address_label", "name_heading"):
            return self.is_contact(value, self._is_any_party, has_numbers=True)
        return role in _WORDS_BY_ROLE and self._are_figures(value, _WORDS_BY_ROLE[role], role)

    def is_contact(
        self, text: str, is_more: Callable[[str], bool] | None = None, has_numbers: bool = False
    ) -> bool:
        """Whether it has only names, job titles, addresses and what `is_more` allows."""
        shapes = CONTACT_SHAPES | ({"reference", "date"} if has_numbers else set())
        bare = blanked(text, (span for span in self.spans[text] if span[2] in shapes))
        guesses = 0
        for part in _SEPARATOR.split(bare):
            part = part.strip(" -/:*_=")
            found, left = self.lexicon.cover(part, _CONTACT_WORDS)
            if has_numbers:
                left = [word for word in left if not word.isdigit()]
            if (not left and found != {"job_word"}) or self.is_party(part):
                continue
            if not self.names.is_person(part, self.known_names):
                guesses += not self.names.is_address_line(part)
                if not (is_more and is_more(part)) or guesses > 1:
                    return False
        return True

    def is_party(self, text: str) -> bool:
        """A company's name that is known, or that shows its trade."""
        text = self.without_use(text)
        return bool(
            self.parties.named(text)
            or self.parties.is_us(text)
            or self.names.key(text) in self.known_names
            or self.names.is_trade_name(text)
        )

    def without_use(self, text: str) -> str:
        """ACME Ltd-Billing is the name of one of ACME's addresses."""
        name, _, use = text.rpartition("-")
        return name if name and self.lexicon.has(use, "bill_to", "total_label", "job") else text

    def is_sum(self, text: str) -> bool:
        """An amount of money in figures or in words, a rate of tax, or a currency."""
        spans = [span for span in self.spans[text] if span[2] in _SUMS]
        kinds = {"currency", "spelled_amount", *(("total_label", "label_word") if spans else ())}
        bare = blanked(text, spans)
        if (unit := _PER_UNIT.search(bare)) and self.lexicon.has(unit[1], "piece"):
            bare = bare[: unit.start()]
        found, left = self.lexicon.cover(bare, kinds | ({"sum_word"} if spans else set()))
        return not left and (bool(spans) or "currency" in found)

    def is_page_number(self, text: str) -> bool:
        found, left = self.lexicon.cover(text, {"page_word"})
        is_worded = bool(found) and all(word.isdigit() and len(word) < 3 for word in left)
        return is_worded or bool(_PAGE_NUMBER.fullmatch(text))

    def _around(self, value: str, date: WrittenDate, kinds: Set[str]) -> list[str]:
        return self.lexicon.cover(f"{value[: date.start]} {value[date.end :]}", kinds)[1]

    def is_any_person(self, text: str) -> bool:
        return self.names.is_person(text, self.known_names, is_expected=True)

    def _is_any_party(self, text: str) -> bool:
        if (
            self.names.is_address_line(text)
            or not self.lexicon.cover(text, {"own", "job", "usual_place"})[1]
        ):
            return True
        found, left = self.lexicon.cover(text, _SITE_WORDS)
        if "job" in found and len(left) <= 4 and all(map(_is_site_name, left)):
            return not self.lexicon.is_alarming(text)  # 弊社 岡谷工場 資材倉庫
        named = [
            word for word in text.split() if not (word.isdigit() or self.lexicon.has(word, "job"))
        ]
        return self.names.is_name(" ".join(named), 2)

    def _words_left(self, value: str, kinds: Set[str]) -> tuple[set[str], list[str]]:
        """Without the values that have a shape, and without numbers such as 12 or A7."""
        bare = _SHORT_CODE.sub(BLANK, blanked(value, self.spans[value]))
        found, left = self.lexicon.cover(bare, kinds)
        return found, [word for word in left if not word.isdigit()]

    def _are_figures(self, value: str, kinds: Set[str], role: str) -> bool:
        """Whether it is numbers and words of these kinds. Capitals as in DE or HRB are allowed."""
        is_coded = role in ("number_label", "other_reference") or bool(
            self.texts(value, "reference")
        )
        bare = (
            _BANK_CODE.sub("0", value, 1)
            if is_coded and not self.lexicon.is_alarming(value)
            else value
        )
        found, left = self._words_left(bare, kinds)
        if role == "subject_label":
            return not left or self.is_party(" ".join(left))
        letters = [word for word in left if word.isupper() and len(word) <= 4]
        has_figure = bool(_DIGIT.search(bare) or self.spans[value] or not found or not is_coded)
        return has_figure and left == letters[: 2 * (is_coded and bool(_DIGIT.search(bare)))]

    def _are_terms(self, value: str) -> bool:
        """An incoterm is followed by its place."""
        found, left = self._words_left(value, _TERMS)
        return not left or ("incoterm" in found and self.names.is_name(" ".join(left), 2))

    def _is_short_name(self, value: str, kinds: Set[str]) -> bool:
        """Such as a project's: Robot cell 4."""
        left = self._words_left(value, kinds)[1]
        if left and all(map(is_unspaced, left)):
            return self.names.is_name("".join(left), 3)
        is_sentence = value[0].islower() or value.endswith(".") or self.lexicon.is_alarming(value)
        return not left or (len(left) <= 2 and not is_sentence)
