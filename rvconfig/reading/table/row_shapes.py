"""What the cells of a row show it to be: a rule, a header, a total, a note or goods."""

import re

from rvconfig.base.cells import Cells, filled_texts, text_at
from rvconfig.catalog.words import word_count, word_key
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.recognizer import Recognizer
from rvconfig.reading.table.layout import Layout

_RULE = re.compile(r"[\s|+:]*[-=_─━═*]{3,}[-=_─━═*\s|+:┼├┤┌┐└┘┬┴]*|[┌└├][─┼┬┴]+[┐┘┤]")
_NOUGHT = re.compile(
    r"[-–—€$£¥\s]*(0+([.,]0+)?)?[\s€$£¥%]*|#N/A|#NV|FALSE|(1899-12-3[01]|00:00:00)"
)
_COUNT_AND_WORD = re.compile(r"[0-9]{1,4} ?[^\W\d]+")
_CODE_LIKE_WORD = re.compile(r"[^\s，。、]*[0-9][^\s，。、]*")
_REVISION = re.compile(r"(?<=[0-9]) +[^\W\d]{3,8}[.:]? ?[A-Z0-9]{1,2}$")
"""Of the customer's own number, as in "700-1182 Rev B"."""
_SUBNUMBERED = re.compile(r"[0-9]{1,5}[.,][0-9]{1,3}")
_MOST_LABEL_WORDS = 6


class RowShapes:
    def __init__(self, known: Recognizer, layout: Layout) -> None:
        self.known, self.words, self.layout = known, known.words, layout
        self._position = layout.column("line number")
        self._header_keys = [_keys(cells) for cells in layout.header.rows.values()]

    def position(self, cells: Cells) -> bool:
        """Whether the row has a line number."""
        ahead = (
            self._position
            if self._position is not None
            else 0
            if self.layout.code.joined[0]
            else None
        )
        text = text_at(cells, ahead)
        is_headed = ahead is not None and self.layout.header.heading(ahead).role == "position"
        return ahead not in self.layout.quantity.indexes and bool(
            text.rstrip(".").isdecimal() or (is_headed and _SUBNUMBERED.fullmatch(text))
        )

    def quantity_text(self, cells: Cells) -> str:
        return next(filter(None, (text_at(cells, at) for at in self.layout.quantity.indexes)), "")

    def is_rule(self, texts: list[str]) -> bool:
        return all(map(_RULE.fullmatch, texts))

    def is_same_header(self, cells: Cells) -> bool:
        """A header repeats after a page break, perhaps in other words."""
        if _keys(cells) in self._header_keys:
            return True
        roles = [self.known.heading[str(cell)].role for cell in cells]
        ours = [heading.role for heading in self.layout.header.headings]
        return roles == ours and "quantity" in roles and self.known.is_table_header(cells)

    def is_unused(self, cells: Cells) -> bool:
        """A form's empty row, whose formulas show 0, may have its number and unit printed."""
        return all(
            _NOUGHT.fullmatch(text := str(cell).strip())
            or (index == self._position and self.position(cells))
            or (self.layout.uses.get(index) == "unit" and self.words.of(text) & {"piece", "set"})
            for index, cell in enumerate(cells)
        )

    def labelled_as(self, cells: Cells, code: str) -> str | None:
        """Total, carried forward or note, where the row's own words say so."""
        is_label = code and not is_quantity(code, self.words)
        for text in [code] if is_label and self.position(cells) else filled_texts(cells):
            parts = self.words.cover(text) if word_count(text[:200]) <= _MOST_LABEL_WORDS else []
            words = [kinds for key, kinds in parts if not key.isdecimal()] or [self.words.of(text)]
            edges = words[0] if self.position(cells) and len(words) > 1 else words[0] | words[-1]
            if "carried" in edges:
                return "carried forward"
            if "total" in edges:
                return "total"
            # Such as "VAT" or "plus 19 % VAT".
            before = [key for key, _ in parts if not key.isdecimal()][:-1]
            is_footer = "footer" in words[-1] and all(
                self.known.vocabulary.of(key) & {"including", "total_label"} for key in before
            )
            if "end" in edges or (is_footer and (len(words) == 1 or not self.position(cells))):
                return "note"
        return None

    def looks_ordered(self, cells: Cells, code: str) -> bool:
        """A quantity or a line number beside a text makes it a line, and so does a text like a
        number or a failed formula."""
        quantity = self.quantity_text(cells)
        if (
            code.startswith(("=", "#"))
            or (_CODE_LIKE_WORD.fullmatch(code.strip()) and not re.search(r"\D[:：]", code))
            or (code and self.position(cells))
        ):
            return True
        if not self.layout.quantity.indexes:
            return bool(code) and len(filled_texts(cells)) > 1
        return (
            is_quantity(quantity, self.words)
            or quantity.startswith("#")
            or bool(code and _COUNT_AND_WORD.fullmatch(quantity))
        )

    def is_bare_label(self, cells: Cells, code: str) -> bool:
        """Whether a row has no more beside its number than one word, as a total has."""
        layout = self.layout
        is_dated = bool(text_at(cells, layout.column("delivery")))
        if self.position(cells) or is_dated or any(map(str.isdigit, code)):
            return False
        # A text in another column, such as a site, may make it a second row for the gear above.
        others = [at for at in layout.worded if at not in layout.header.columns("item")]
        texts = (text_at(cells, at) for at in others if layout.use_of(at) != "unit")
        return (
            len(self.naming_texts(cells, code)) < 2
            and "gear" not in self.words.within(code[:200])
            and not any(map(str.isalpha, "".join(texts)))
        )

    def is_own_delivery(self, cells: Cells, above: Cells) -> bool:
        """A subtotal has no date, and if it has a line number, then a word of its own too."""
        layout = self.layout
        has_own_word = any(
            text_at(cells, at) != text_at(above, at)
            for at in layout.worded
            if layout.use_of(at) != "line number"
        )
        is_numbered = self.position(cells) and not has_own_word
        return is_numbered or bool(text_at(cells, layout.column("delivery")))

    def naming_texts(self, cells: Cells, code: str) -> list[str]:
        """The cells that say what the goods are."""
        named = [text_at(cells, index) for index in self.layout.header.columns("item", "code")]
        return list(dict.fromkeys(filter(None, [code.strip(), *named])))

    def is_other_goods(self, cells: Cells, code: str) -> bool:
        """It names something, and nothing in it hints at a gear."""
        named = [text for text in self.naming_texts(cells, code) if any(map(str.isalnum, text))]
        if not named or any(
            text.startswith(("=", "#")) or "ditto" in self.words.of(text) for text in named
        ):
            return False
        if any("charge" in self.words.within(text[:200]) for text in named):
            return True
        if self._may_be_further_delivery(cells, named):
            return False
        return not any(
            self.words.within(text[:1_000]) & {"gear", "family"} for text in filled_texts(cells)
        )

    def _may_be_further_delivery(self, cells: Cells, named: list[str]) -> bool:
        """A quantity with no position of its own, beside no more than "Promised" or a date."""
        meaning = self.known.meaning
        return (
            self._position is not None
            and not self.position(cells)
            and is_quantity(self.quantity_text(cells), self.words)
            and all(
                meaning.is_plain(text)
                and (meaning.has(text, "date value") or not re.search(r"\d", text))
                for text in named
            )
        )

    def _without_revision(self, text: str) -> str:
        found = _REVISION.search(text)
        return (
            text[: found.start()] if found and "revision" in self.words.within(found[0]) else text
        )

    def leaves_goods_open(self, cells: Cells, code: str) -> bool:
        """Whether an item's first row names no other goods: it has a number of the customer's, a
        purpose, or words such as "Reduction gear"."""
        meaning = self.known.meaning
        texts = [self._without_revision(text) for text in self.naming_texts(cells, code)]
        worded = [text for text in texts if not _CODE_LIKE_WORD.fullmatch(text)]
        return all(
            self.known.only_describes(text) and not meaning.has(text, "charge") for text in worded
        )


def _keys(cells: Cells) -> list[str]:
    return "\t".join(word_key(str(cell)[:100]) for cell in cells).rstrip().split("\t")
