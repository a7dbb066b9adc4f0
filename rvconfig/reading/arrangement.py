"""One part of a document, read as a table or as running text."""

import dataclasses
from collections.abc import Callable, Iterator
from itertools import islice

from rvconfig.base.cells import Cells, filled_texts, text_at
from rvconfig.catalog.rows import FIELDS
from rvconfig.orders.source import SourceRow
from rvconfig.reading.document import DocumentPart
from rvconfig.reading.lines.doubts import NoteDoubts
from rvconfig.reading.lines.headings import QUANTITY_LIKE
from rvconfig.reading.lines.meaning import GEAR
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.recognizer import Likeness, Recognizer
from rvconfig.reading.lines.row_policy import Settled
from rvconfig.reading.lines.sample import Sample
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.prose.amounts import lone_count, read_amounts
from rvconfig.reading.prose.number_words import with_digits
from rvconfig.reading.prose.rows import HEADER, ProseSorter
from rvconfig.reading.quoting import quoted_rows
from rvconfig.reading.table.code_columns import CodeColumns
from rvconfig.reading.table.header import Header
from rvconfig.reading.table.layout import Layout, find_layout
from rvconfig.reading.table.quantity_columns import QuantityColumns
from rvconfig.reading.table.rows import RowSorter
from rvconfig.reading.table.splitting import aligned_splitter, choose_delimiter, split_at
from rvconfig.results.summary import ColumnUse

_SAMPLE_LINES = 200
_BEARING = {*QUANTITY_LIKE, *FIELDS, "status", "buy"} - {"quantity"}


def sample_of(part: DocumentPart, known: Recognizer, settled: Settled) -> Sample:
    """With quoted mail marked, and lines of text split where they hold a table."""
    start = [cells for cells in islice(part, _SAMPLE_LINES) if filled_texts(cells)]
    if any(len(cells) == 1 for cells in start) and (earlier := quoted_rows(part, known.vocabulary)):
        part = dataclasses.replace(part, quoted_rows=earlier.union(part.quoted_rows))
    sample = Sample(part, known, settled)
    if part.delimiter or not _is_text(sample) or part.struck:
        return sample
    lines = [
        str(cells[0]) for cells in islice(sample.rows.values(), _SAMPLE_LINES) if len(cells) == 1
    ]
    delimiter = choose_delimiter(known, lines) if part.delimiter is None else ""
    if not (split := split_at(delimiter) if delimiter else aligned_splitter(known, lines)):
        return sample
    in_cells = _streamed(part, lambda: (split(str(c[0])) if len(c) == 1 else c for c in part))
    in_cells.delimiter = delimiter or None
    return Sample(in_cells, known, settled)


def _streamed(part: DocumentPart, rows: Callable[[], Iterator[Cells]]) -> DocumentPart:
    return dataclasses.replace(part, stream=rows, streamed_rows=part.row_count)


def _is_text(sample: Sample) -> bool:
    """Whether the gears stand in lines of text, or in cells that have their rows to themselves."""
    rows = [sample.rows[row] for row, _ in sample.gears]
    stand_alone = bool(rows) and all(len(filled_texts(cells)) == 1 for cells in rows)
    return stand_alone and not any(map(sample.known.may_head_lines, sample.rows.values()))


def _is_record(sample: Sample) -> bool:
    """Each row is a label and its value, and none but the code and the quantity bears on a line."""
    known, rows = sample.known, [filled_texts(cells) for cells in sample.rows.values()]
    coded = [filled_texts(sample.rows[row]) for row, _ in sample.gears]
    if not coded or not all(
        len(texts) == 2
        and known.heading[texts[0]].role in ("code", "item")
        and known.likeness[texts[1]]
        for texts in coded
    ):
        return False
    fields = [(known.heading[texts[0]].role, texts[1:]) for texts in rows if len(texts) > 1]
    counts = [values for role, values in fields if role == "quantity"]
    return (
        len(counts) == len(coded)
        and all(len(values) == 1 and is_quantity(values[0], known.words) for values in counts)
        and not any(
            role in _BEARING or (role == "unit" and "piece" not in known.words.of(values[0]))
            for role, values in fields
        )
    )


def _is_prose(sample: Sample) -> bool:
    """A plain list is no prose: it has a gear on most lines, and gives no quantities."""
    if not _is_text(sample):
        return _is_record(sample)
    known, coded = sample.known, {row for row, _ in sample.gears}
    texts = {row: " ".join(filled_texts(cells)) for row, cells in sample.rows.items()}
    for row, text in texts.items():
        if known.likeness[text] == Likeness.ALONE:
            continue
        sentence = with_digits(known.without_gears(text[:1_000], GEAR), known.meaning.words)
        if row not in coded and (lone_count(sentence, known.meaning) or known.asks(sentence)):
            return True
        amounts = read_amounts(sentence, known.meaning, None) if GEAR in sentence else ()
        if any(amount.pieces or amount.doubt for amount in amounts):
            return True
    return 2 * len(coded) < len(texts) and (
        sample.width > 1 or Likeness.MENTION in sample.gears.values() or len(texts) > 4
    )


class Arrangement:
    """Its rows can be trusted only once the layout's questions are answered."""

    def __init__(
        self, sample: Sample, options: ReadOptions, name: str, layout: Layout | None = None
    ) -> None:
        self.options, self.name = options, name
        self.is_prose = layout is None and _is_prose(sample)
        self._prose: ProseSorter | None = None
        if self.is_prose:
            code, quantity = CodeColumns((0,), {}), QuantityColumns((1,))
            layout = Layout(
                Header(titles=[*HEADER]), code, quantity, len(HEADER), uses={2: "remark"}
            )
        self.layout = layout or find_layout(sample, options, name)
        if columns := _order_columns(self.layout):
            filled = _filled_down(sample.part, columns, self.layout)
            sample = Sample(filled, sample.known, sample.settled)
            self.layout = find_layout(sample, options, name)
        self.sample, self.part = sample, sample.part

    def columns(self) -> tuple[ColumnUse, ...]:
        return () if self.is_prose else self.layout.column_uses()

    def batches(
        self, need_quantity: bool, notes: NoteDoubts = lambda _row, _cells: None
    ) -> Iterator[list[SourceRow]]:
        sample, options, name = self.sample, self.options, self.name
        if not self.is_prose:
            return RowSorter(sample, self.layout, options, name, notes, need_quantity).batches()
        self._prose = ProseSorter(sample, options, name, notes, need_quantity)
        return self._prose.batches()

    def source(self, row: int) -> int:
        """The part's own number for a row of `batches`, which in running text may differ."""
        return self._prose.sources.get(row, row) if self._prose else row

    def place(self, row: int) -> str:
        return self._prose.place(row) if self._prose else self.part.places.get(row, "")


def _order_columns(layout: Layout) -> list[int]:
    """In an export headed "Order Lines/Product", a status with no such prefix is the order's. It
    stands on the first line alone, but holds for all."""
    prefix, slash, _ = layout.header.title(layout.code.joined[0]).partition("/")
    titles = layout.header.titles
    if not slash or sum(title.startswith(prefix + slash) for title in titles) < 2:
        return []
    return [index for index in layout.columns("status") if not titles[index].startswith(prefix)]


def _filled_down(part: DocumentPart, columns: list[int], layout: Layout) -> DocumentPart:
    def rows() -> Iterator[Cells]:
        above = dict.fromkeys(columns, "")
        for number, cells in enumerate(part, 1):
            if number >= layout.first_row and layout.code.written(cells):
                above = {index: text_at(cells, index) or text for index, text in above.items()}
                cells = [above.get(index, cell) for index, cell in enumerate(cells)]
            yield cells

    return _streamed(part, rows)
