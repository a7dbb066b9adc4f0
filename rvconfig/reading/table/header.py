"""Find a table's header, which may take two rows."""

import re
from dataclasses import dataclass, field

from rvconfig.base.cells import Cells, column_letter, filled_texts, text_at
from rvconfig.base.wording import quoted
from rvconfig.orders.source import ADDED_COLUMNS
from rvconfig.reading.lines.headings import QUANTITY_LIKE, Heading, read_heading
from rvconfig.reading.lines.quantities import is_quantity
from rvconfig.reading.lines.recognizer import Likeness
from rvconfig.reading.lines.sample import Sample


@dataclass
class Header:
    rows: dict[int, Cells] = field(default_factory=dict)
    """Empty for a table with no header."""
    titles: list[str] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)

    def title(self, index: int) -> str:
        return self.titles[index] if index < len(self.titles) else ""

    def heading(self, index: int) -> Heading:
        return self.headings[index] if index < len(self.headings) else Heading()

    def is_added(self, index: int) -> bool:
        """Whether we added the column when the file was checked before."""
        return self.title(index) in ADDED_COLUMNS and "verdict" in self.titles

    def columns(self, *roles: str) -> list[int]:
        return [index for index, heading in enumerate(self.headings) if heading.role in roles]

    def name(self, index: int) -> str:
        title = " ".join(self.title(index).split())
        return column_letter(index) + (f" ({quoted(title, 30)})" if title else "")


def header_of(sample: Sample, rows: dict[int, Cells]) -> Header:
    width = max(map(len, rows.values()), default=0)
    titles = [""] * width
    for number, cells in rows.items():
        texts = [text_at(cells, index) for index in range(width)]
        if number != max(rows):
            _spread(sample, number, texts, rows[max(rows)])
        titles = [
            "\n".join(dict.fromkeys(filter(None, pair))) for pair in zip(titles, texts, strict=True)
        ]
    filled = list(filter(None, titles))
    bilingual = len(filled) > 1 and sum(
        bool(re.search(r"\S\s*[/\n|]\s*\S", title)) for title in filled
    ) >= 0.75 * len(filled)
    return Header(
        rows, titles, [read_heading(sample.known.words, title, bilingual) for title in titles]
    )


def _spread(sample: Sample, number: int, texts: list[str], below: Cells) -> None:
    """A title over several columns holds for each. A text file does not show the merge."""
    for index in range(1, len(texts)):
        start = next((at for at in reversed(range(index)) if texts[at]), None)
        if start is not None and not texts[index] and text_at(below, index):
            is_merged = any(
                row == number and at <= index < at + span
                for (row, at), span in sample.part.wide.items()
            )
            if is_merged or sample.known.heading[texts[start]].role in QUANTITY_LIKE:
                texts[index] = texts[start]


def first_line_row(sample: Sample) -> int | None:
    """A gear above the header starts the lines only if it stands alone beside a number."""
    known = sample.known
    rows = sorted({row for row, _ in sample.gears})
    header = next((row for row, cells in sample.rows.items() if known.is_table_header(cells)), 0)
    alone = {row for (row, _), kind in sample.gears.items() if kind == Likeness.ALONE}
    numbered = [
        row
        for row in rows
        if any(is_quantity(text, known.words) for text in filled_texts(sample.rows[row]))
    ]
    if not header or rows[-1:] < [header]:
        return next(iter([row for row in rows if row in alone or row in numbered] or rows), None)
    early = [
        row
        for row in numbered
        if row < header and row in alone and known.is_whole(_gear_in(sample, row))
    ]
    return (early or [row for row in rows if row > header])[0]


def _gear_in(sample: Sample, row: int) -> str:
    return str(max(sample.rows[row], key=sample.known.likeness.__getitem__)).strip()


def find_header(sample: Sample, first_line: int | None) -> Header:
    above = [number for number in sample.rows if first_line is None or number < first_line]
    row = _known_header(sample, above, first_line)
    if first_line and not (row and sample.known.is_table_header(sample.rows[row])):
        row = _worded_row(sample, above, first_line, row) or row
    if row is None:
        return header_of(sample, dict([sample.earlier_header] if sample.earlier_header else []))
    rows = {row: sample.rows[row]}
    code_columns = [index for number, index in sample.gears if number == first_line]
    if row + 1 in above and _continues(sample, rows[row], sample.rows[row + 1], code_columns):
        rows[row + 1] = sample.rows[row + 1]
    elif row - 1 in above and (
        upper := _group_titles(sample, sample.rows[row - 1], rows[row], code_columns)
    ):
        rows = {row - 1: upper, **rows}
    return header_of(sample, rows)


def _known_header(sample: Sample, above: list[int], first_line: int | None) -> int | None:
    known = sample.known
    roles = {
        number: found for number in above if (found := known.header_roles(sample.rows[number]))
    }
    if first_line:
        columns = [index for number, index in sample.gears if number == first_line]
        is_list = len(filled_texts(sample.rows[first_line])) == 1

        def heads_the_lines(number: int) -> bool:
            """A row such as "Customer: ACME" is a title, although we know its words."""
            over = {known.heading[text_at(sample.rows[number], index)].role for index in columns}
            is_last = number == above[-1] and (len(roles[number]) > 1 or is_list)
            return bool({"code", "quantity"} & {*roles[number]} or over & {"code", "item"}) or (
                is_last and not {*roles[number]} <= {"customer", "reference", "date", "order_date"}
            )

        roles = {number: found for number, found in roles.items() if heads_the_lines(number)}

    def merit(number: int) -> tuple[bool, bool, int, int]:
        found = roles[number]
        return known.is_table_header(sample.rows[number]), "quantity" in found, len(found), number

    return max(roles, key=merit, default=None)


def _worded_row(
    sample: Sample, above: list[int], first_line: int, known_row: int | None
) -> int | None:
    """In a language that we do not know: words over the first line's code and another cell."""
    line = sample.rows[first_line]
    filled = [index for index, cell in enumerate(line) if str(cell).strip()]
    if known_row and "quantity" in sample.known.header_roles(sample.rows[known_row]):
        return None
    for number in reversed(
        [row for row in above if row >= (known_row or 0)] if len(filled) > 1 else []
    ):
        cells = sample.rows[number]
        texts = [text_at(cells, index) for index in filled]
        worded = [text for text in texts if text and not re.search(r"\d", text)]
        over_code = any(text_at(cells, index) for row, index in sample.gears if row == first_line)
        is_line = sample.has_gear(cells) or any(
            is_quantity(text, sample.known.words) for text in texts
        )
        if len(worded) > 1 and over_code and not is_line and not texts[0].endswith(":"):
            return number
    return None


def _continues(sample: Sample, header: Cells, below: Cells, code_columns: list[int]) -> bool:
    """Whether the row under the header holds more of it, such as months or "(pcs)"."""
    known = sample.known
    texts = filled_texts(below)
    if sample.has_gear(below) or any(
        is_quantity(text, known.words) and known.heading[text].role != "period" for text in texts
    ):
        return False
    counting = [
        index for index, cell in enumerate(header) if known.heading[str(cell)].role in QUANTITY_LIKE
    ]
    is_section = len(texts) == 1 and any(text_at(below, index) for index in (0, *code_columns))
    under_count = any(text_at(below, index) or text_at(below, index + 1) for index in counting)
    periods = sum(known.heading[text].role == "period" for text in texts)
    return not is_section and (under_count or periods > 1)


def _group_titles(sample: Sample, upper: Cells, header: Cells, code_columns: list[int]) -> Cells:
    """The cells of the row above that belong to the header: "Stock" over "Qty"."""
    known = sample.known
    if not known.header_roles(upper):
        return []
    if not any(text_at(header, index) for index in code_columns):
        return upper
    roles = [known.heading[str(cell)].role for cell in upper]
    # A single date above the header is the order's own.
    grouping = QUANTITY_LIKE - {"period"} if roles.count("period") < 2 else QUANTITY_LIKE
    cells = [
        cell
        if role in grouping and known.heading[text_at(header, index)].role in QUANTITY_LIKE
        else ""
        for index, (cell, role) in enumerate(zip(upper, roles, strict=True))
    ]
    return cells if any(cells) else []
