"""What stands beside a table's lines and is not explained: remarks, sparse cells and colours."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from rvconfig.base.cells import EMPTY_MARKS, text_at
from rvconfig.base.wording import quoted
from rvconfig.catalog.words import word_count, word_key
from rvconfig.orders.source import SourceRow
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.document import Piece
from rvconfig.reading.evidence.passages import Judge, Sentence
from rvconfig.reading.lines.meaning import COUNT, GEAR
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.sentences import sentence_spans

_TAG = re.compile(r"[!-~]*[0-9][!-~]*")
_COLOR = re.compile("#([0-9a-f]{2})([0-9a-f]{2})([0-9a-f]{2})")
_MOST_LABEL_WORDS = 3
_UNDERSTOOD = ("quantity", "unit", "line number", "level", "flag", "unit price", "line total")
"""The reader itself asks about any cell of these columns that it does not understand."""
_DESCRIBING = ("other", "price", "amount", "stock", "reference", "customer", "order_date", "date")
"""The headers under which a short value changes nothing."""


def unexplained_cells(
    table: Arrangement, lines: Sequence[SourceRow], judge: Judge
) -> Iterator[Sentence]:
    layout = table.layout
    for index in range(layout.width):
        use = layout.use_of(index)
        if index in table.part.hidden_columns or layout.header.is_added(index):
            continue
        if use == "code":
            yield from _beside_codes(table, lines, index, judge)
        elif index in layout.code.all:
            yield from _beside_fields(table, lines, index, judge)
        elif use not in _UNDERSTOOD:
            yield from _in_column(table, lines, index, judge)
    yield from _colors(table, lines)


def _cell(table: Arrangement, row: int, index: int, text: str) -> Sentence:
    printed = [piece for piece in table.part.printed.get(row, ()) if piece.column == index]
    return Sentence(table.part, printed or [Piece(text, row, index)], text)


def _beside_codes(
    table: Arrangement, lines: Sequence[SourceRow], index: int, judge: Judge
) -> Iterator[Sentence]:
    for line in lines:
        text = text_at(line.cells, index)
        if (judge.known.has_other_text(line.code) and not judge.is_standing_text(text)) or (
            not judge.known.likeness[text]
            and judge.known.meaning.strange(text, judge.names)
            and not judge.known.only_describes(text)
        ):
            yield _cell(table, line.number, index, text)


def _beside_fields(
    table: Arrangement, lines: Sequence[SourceRow], index: int, judge: Judge
) -> Iterator[Sentence]:
    """A column such as "Flange" whose value is in no field of the code."""
    for line in lines:
        text = text_at(line.cells, index)
        in_code = word_key(line.code)
        if text not in EMPTY_MARKS and word_key(text.rpartition(":")[2]) not in in_code:
            title = table.layout.header.title(index)
            if judge.known.has_other_text(f"{line.code} {title} {text}"):
                yield _cell(table, line.number, index, f"{title}: {text}")


def _in_column(
    table: Arrangement, lines: Sequence[SourceRow], index: int, judge: Judge
) -> Iterator[Sentence]:
    layout, words = table.layout, judge.known.words
    role, title = layout.header.heading(index).role, layout.header.title(index)
    texts = {line.number: text_at(line.cells, index) for line in lines}
    filled = {row: text for row, text in texts.items() if text not in EMPTY_MARKS}
    values = set(filled.values())
    is_throughout = len(filled) == len(texts)
    if judge.meaning.words.of(title) & {"revision", "version"} and len(values) > 1:
        yield _cell(table, min(filled), index, f"Column {quoted(title)} differs between the lines.")
        return
    is_dated = any(
        judge.meaning.has(text, "date value") for text in list(values)[:5] if len(text) < 30
    )
    if (
        is_dated
        and role in (None, "date")
        and not (layout.use_of(index) or layout.columns("delivery"))
    ):
        yield _cell(
            table, min(filled), index, f"Column {quoted(title)} has dates that are not taken."
        )
        return
    is_telling = role in ("remark", "status", "buy")
    is_alike = is_throughout and len(values) == 1 and len(texts) > 1 and not is_telling
    is_known = role in _DESCRIBING or layout.use_of(index) == "delivery"
    seen: dict[str, list[str]] = {}
    codes = {line.number: line.code for line in lines}
    for row, text in filled.items():
        if judge.known.likeness[text] and not judge.known.repeats(text, codes[row]):
            yield _cell(table, row, index, text)
            continue
        if text not in seen:
            is_label = word_count(text[:200]) <= _MOST_LABEL_WORDS and not judge.is_uneasy(text)
            is_tag = (bool(_TAG.fullmatch(text)) and not judge.is_uneasy(text)) or is_quantity(
                text, words
            )
            if (
                (is_label and (is_alike or (is_known and is_throughout)))
                or (is_tag and (is_known or role == "item" or (is_throughout and not is_telling)))
                or (role == "status" and words.of(text) & {"open", "yes"})
            ):
                seen[text] = []
            else:
                seen[text] = _strange_sentences(text, judge)
        for sentence in seen[text]:
            yield _cell(table, row, index, sentence)


def _strange_sentences(text: str, judge: Judge) -> list[str]:
    known = judge.known
    if known.likeness[text] and not known.has_other_text(text):
        return []
    if not any(map(str.isalnum, text)):
        return [text]  # A mark such as a cross.
    sentences = [
        line[start:end].strip()
        for line in text.splitlines()
        for start, end in sentence_spans(line, known.meaning.words)
    ]
    judged = (known.without_gears(sentence.replace(COUNT, ""), GEAR) for sentence in sentences)
    return [
        sentence
        for sentence, rest in zip(sentences, judged, strict=True)
        if not (
            judge.is_standing_text(sentence)
            or judge.is_explained(rest)
            or known.only_describes(rest)
        )
    ]


def _colors(table: Arrangement, lines: Sequence[SourceRow]) -> Iterator[Sentence]:
    """Stripes only help the eye, but any other colour that splits the rows may mean something."""
    looks = [table.part.colors.get(line.number, "") for line in lines]
    if len(set(looks)) < 2:
        return
    takes_turns = len(set(looks[::2])) == len(set(looks[1::2])) == 1
    if takes_turns and (len(looks) > 4 or all(map(_is_pale_gray, looks))):
        return
    # On a page, stripes count the rows between the lines too.
    if table.part.printed and all(map(_is_pale_gray, looks)):
        return
    usual = "" if "" in looks else Counter(looks).most_common(1)[0][0]
    rows = [line.number for line, look in zip(lines, looks, strict=True) if look != usual]
    listed = ", ".join(map(str, rows[:10])) + " and more" * (len(rows) > 10)
    text = f"Some lines have another colour than the rest: row{'s' * (len(rows) > 1)} {listed}."
    yield _cell(table, rows[0], table.layout.code.joined[0], text)


def _is_pale_gray(look: str) -> bool:
    shades = [[int(part, 16) for part in found] for found in _COLOR.findall(look)]
    is_ink = "ink" in look or "text" in look
    return not is_ink and all(min(rgb) > 0xE0 and max(rgb) - min(rgb) < 12 for rgb in shades)
