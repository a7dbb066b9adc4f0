"""Tell what a cell is: a gear, a header or a word of orders. Remembers what it has seen."""

import re
from enum import IntEnum
from functools import lru_cache, partial

from rvconfig.base import limits
from rvconfig.base.cells import Cell, Cells, filled_texts
from rvconfig.base.memo import Memo
from rvconfig.base.wording import quoted
from rvconfig.catalog.tables import Config, plain_number
from rvconfig.catalog.words import COLUMN_KINDS, Words
from rvconfig.codes.judging.resolving import resolve
from rvconfig.codes.parsing.parser import Span
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.text.code_spans import code_spans
from rvconfig.reading.lines.counts import counts_in
from rvconfig.reading.lines.descriptions import Descriptions
from rvconfig.reading.lines.doubts import Doubt
from rvconfig.reading.lines.headings import QUANTITY_LIKE, Heading, read_heading
from rvconfig.reading.lines.meaning import GEAR, meaning_of
from rvconfig.reading.lines.quantities import is_quantity

_TABLE_KINDS = frozenset({
    *COLUMN_KINDS, "ordered", "neutral", "per", "week", "piece", "set", "pack", "cancelled", "held",
    "closed", "open", "yes", "no", "total", "carried", "end", "ditto", "gear", "family", "filler",
    "doubt", "former", "change", "negation", "example", "footer", "charge", "revision",
})  # fmt: skip
_LABEL = re.compile(r"\s*([^:：]{2,12})[:：]")
_MEASURE = re.compile(r"[Ø⌀°+]|\bIP ?[0-9]{2}\b|[0-9] ?(?:mm|k?W|V|Nm|rpm|kg)\b")
_AGAINST_THE_CODE = ("text.two-codes", "text.contradiction", "text.other-ratio")
_AROUND = " \t\r\n\u3000\xa0\"'“”„‘’«»「」()[].,;:"


class Likeness(IntEnum):
    """How much a cell looks like a product, whether or not it is right."""

    NONE = 0
    MENTION = 1
    """A code, or nearly one, among other text."""
    ALONE = 2
    """Nothing but a code, a part number or a company's own name for one."""


@lru_cache(maxsize=4)
def _headings_of(words: Words) -> Memo[str, Heading]:
    """Kept from one document to the next, as most of them use the same headers."""
    return Memo(partial(read_heading, words), 4_096)


class Recognizer:
    def __init__(self, products: ProductRange) -> None:
        self.products, self.words = products, products.catalog.words.only(_TABLE_KINDS)
        self.vocabulary = products.catalog.words
        """All of it; `words` has those of tables."""
        self.meaning = meaning_of(self.vocabulary)
        self._descriptions = Descriptions(self.vocabulary, self.meaning)
        self.spans: Memo[str, list[Span]] = Memo(lambda text: code_spans(products, text))
        self.likeness: Memo[Cell, Likeness] = Memo(self._likeness)
        self.stated: Memo[str, Config] = Memo(self._stated)
        """The fields that a text gives for its first gear."""
        self.code_alone: Memo[str, str] = Memo(self._code_alone)
        """Of a cell with other text: its code, if that text cannot change the gear."""
        self.heading: Memo[str, Heading] = _headings_of(self.words)
        self._is_number: Memo[str, bool] = Memo(
            lambda text: is_quantity(text, self.words) and self.heading[text].role != "period"
        )
        self._resolved = Memo(partial(resolve, products), 256)
        self._canonical = Memo(products.catalog.canonical_config, 256)
        """Most codes are written as the catalog writes them, and need not be searched for."""

    def _likeness(self, cell: Cell) -> Likeness:
        text = str(cell).strip()
        if len(text) < 4:
            return Likeness.NONE
        if len(text) < 200 and (self._canonical[text] or self.products.knows_number(text)):
            return Likeness.ALONE
        spans = self.spans[text]
        if len(spans) == 1 and not (text[: spans[0][0]] + text[spans[0][1] :]).strip(_AROUND):
            return Likeness.ALONE
        return Likeness.MENTION if spans else Likeness.NONE

    def mentions(self, text: str) -> list[str]:
        text = text.strip()
        if self.likeness[text] == Likeness.ALONE:
            return [text]
        return [text[start:end] for start, end in self.spans[text]]

    def without_gears(self, text: str, stand_in: str = " ; ") -> str:
        for mention in self.mentions(text) if self.likeness[text] else ():
            text = text.replace(mention, stand_in, 1)
        return text

    def has_other_text(self, text: str) -> bool:
        """Whether a text that names a gear says more than the catalogs' own words for it."""
        is_among_text = self.likeness[text] == Likeness.MENTION
        return is_among_text and bool(self._resolved[text].parsed.other_text)

    def is_subject_line(self, text: str) -> bool:
        label = _LABEL.match(text)
        return bool(label and "subject" in self.meaning.words.of(label[1]))

    def asks(self, sentence: str) -> bool:
        """Whether it orders, or asks for something."""
        return self.meaning.has(sentence, "ordering", "wish", "enquiry")

    def may_change_gear(self, text: str, code: str) -> bool:
        """Whether words beside a code are more than a buyer's own number, a purpose or a date."""
        meaning = self.meaning
        if self.likeness[text] or _MEASURE.search(text):
            return True
        if meaning.has(text, "with_input_gear") and self.stated[code].get("input_gear") == "Z":
            return True
        if meaning.has(text, "feature"):
            return meaning.has(
                self._descriptions.without(text), "feature"
            ) or not self.only_describes(text)
        return not self.only_describes(text)

    def only_describes(self, text: str) -> bool:
        """Whether an item's text is plain, apart from words that only say what the goods are."""
        if self.meaning.is_plain(text):
            return True
        rest = self._descriptions.without(text)
        return (
            rest != text and self.meaning.is_plain(rest) and not self.meaning.has(rest, "feature")
        )

    def _code_alone(self, text: str) -> str:
        mentions = self.mentions(text)
        if not mentions or len(text) > limits.CODE_LENGTH:
            return text
        code = max(mentions, key=lambda mention: len(self.stated[mention]))
        resolved = self._resolved[text]
        if not resolved.parsed.other_text or resolved.config != self._resolved[code].config:
            return text
        if any(found.rule in _AGAINST_THE_CODE for found in resolved.findings):
            return text
        lines = self.without_gears(text, f" {GEAR} ").splitlines()
        return text if any(self.may_change_gear(line, code) for line in lines) else code

    def _stated(self, text: str) -> Config:
        if config := self._canonical[text]:
            return config
        resolved = self._resolved[next(iter(self.mentions(text)), "")]
        model = {"model": resolved.parsed.model_name} if resolved.parsed.head else {}
        return model | resolved.config

    def agree(self, first: str, second: str) -> bool:
        """Whether two texts can name the same gear."""
        ours, theirs = self.stated[first], self.stated[second]
        return all(
            plain_number(ours[field]) == plain_number(theirs[field])
            for field in ours
            if field in theirs
        )

    def repeats(self, text: str, code: str) -> bool:
        """Whether every gear in the text is the code, or the first part of it."""
        return all(
            mention == code.strip()
            or (
                bool(stated := self.stated[mention]) and stated.items() <= self.stated[code].items()
            )
            for mention in self.mentions(text)
        )

    def is_whole(self, text: str) -> bool:
        """Nothing but a code, with no cut through its ratio and no quantity joined to it."""
        if self.likeness[text] != Likeness.ALONE:
            return False
        stated, catalog = self.stated[text], self.products.catalog
        # "RV-100C-36" is half a ratio, and "RV-40E-121,2" a ratio and a quantity.
        if stated.keys() == {"model", "ratio"} and stated["model"] in catalog.frames:
            return catalog.row("ratio", stated) is not None
        return True

    def comment_doubt(self, text: str) -> Doubt | None:
        """For a comment that stands on no line, such as one on a header or in a page's margin."""
        meaning = self.meaning
        counts = counts_in(meaning.without_values(text[:2_000]), self.words)
        if (
            self.likeness[text]
            or meaning.objects(text)
            or meaning.remark_warns(text)
            or any(count.sign != "none" or meaning.has(text, "change") for count in counts)
        ):
            return Doubt("row.note", f"The comment {quoted(text)} may change what is ordered.")
        return None

    def header_roles(self, cells: Cells) -> list[str]:
        """The known headers in a row that holds no gear and no number."""
        texts = filled_texts(cells)
        if any(self.likeness[text] or self._is_number[text] for text in texts):
            return []
        return [role for text in texts if (role := self.heading[text].role)]

    def may_head_lines(self, cells: Cells) -> bool:
        """A table's header, or one whose word for the goods we lack."""
        roles = self.header_roles(cells) if len(cells) > 1 else []
        return (len(roles) > 2 and "quantity" in roles) or self.is_table_header(cells)

    def is_table_header(self, cells: Cells) -> bool:
        roles = set(self.header_roles(cells))
        return bool(
            roles & {"code", "item"} and roles & {*QUANTITY_LIKE, "price", "position", "ratio"}
        )
