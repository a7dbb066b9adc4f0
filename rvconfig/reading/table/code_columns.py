"""Which column holds the codes, and which hold the rest of a code that is split."""

from collections import Counter
from typing import NamedTuple

from rvconfig.catalog.rows import FIELDS
from rvconfig.cells import Cells, text_at
from rvconfig.errors import InputError
from rvconfig.reading.table.columns import Column, Columns
from rvconfig.reading.table.recognizer import Likeness
from rvconfig.reading.table.split_codes import part_columns
from rvconfig.wording import either


class CodeColumns(NamedTuple):
    joined: tuple[int, ...]
    """One column, or those whose texts make the code when they are joined with hyphens."""
    parts: dict[str, int]
    """By field, the columns that finish a partial code."""

    @property
    def all(self) -> tuple[int, ...]:
        return (*self.joined, *self.parts.values())

    def written(self, cells: Cells) -> str:
        if len(self.joined) == 1:
            return str(cells[self.joined[0]]) if text_at(cells, self.joined[0]) else ""
        return "-".join(filter(None, (text_at(cells, index) for index in self.joined)))


def find_code_columns(columns: Columns, named: str | None) -> CodeColumns:
    if named:
        joined = tuple(columns.named(named, "--code-column", "+")[0])
    else:
        joined = _series_and_size(columns) or (_code_column(columns),)
    found = CodeColumns(joined, {})
    rows = columns.sample.rows
    columns.look_at(
        row for row, cells in rows.items() if columns.known.likeness[found.written(cells)]
    )
    return found._replace(
        parts=part_columns(columns, [found.written(cells) for cells in columns.lines], joined)
    )


def _series_and_size(columns: Columns) -> tuple[int, ...]:
    """Such as "RV" in one column and "40E" in the next."""
    for series in columns.header.columns("series", "item", "code"):
        for size in columns.header.columns("size", "code"):
            pairs = list(zip(columns[series].texts, columns[size].texts, strict=True))[:20]
            frames, known = columns.known.products.catalog.frames, columns.known
            if any(
                head.isalpha()
                and "model" not in known.stated[frame]
                and known.stated[f"{head}-{frame}"].get("model") in frames
                for head, frame in pairs
            ):
                return series, size
    return ()


def _code_column(columns: Columns) -> int:
    known, header = columns.known, columns.header
    kinds = {spot: kind for spot, kind in columns.sample.gears.items() if spot[0] in columns.rows}
    holding = [columns[index] for index in sorted({index for _, index in kinds})]
    holding = [c for c in holding if c.role != "remark" and not header.is_added(c.index)] or holding
    if not holding:
        return _by_header_alone(columns)
    alone = Counter(index for (_, index), kind in kinds.items() if kind == Likeness.ALONE)
    gears = {c.index: {row for row, index in kinds if index == c.index} for c in holding}

    def fields(column: Column) -> int:
        return sum(len(known.stated[text]) for text in column.filled if known.likeness[text])

    best = max(
        holding,
        key=lambda c: (not c.is_hidden, c.role == "code", len(gears[c.index]), alone[c.index]),
    )
    # A part number states no fields, and is whole all the same.
    if not header.columns(*FIELDS) and not all(map(known.products.knows_number, best.filled)):
        # "Model" may hold RV-40E and another column the whole code.
        fuller = [c for c in holding if gears[c.index] >= gears[best.index] and not c.is_hidden]
        best = max([best, *fuller], key=fields)
    rivals = [
        column
        for column in holding
        if not column.is_hidden
        and (alone[column.index] or not alone[best.index])
        and any(
            known.likeness[ours] and known.likeness[theirs] and not known.agree(ours, theirs)
            for ours, theirs in zip(best.texts, column.texts, strict=True)
        )
    ]
    if rivals or best.is_hidden:
        about = sorted([best, *rivals], key=lambda column: column.index)
        cause = (
            f"The order codes may be in column {either(column.name for column in about)}. "
            "Only the one that you choose is ordered."
            if rivals
            else f"The only column of order codes, {best.name}, is hidden or struck out."
        )
        columns.ask(
            "column.code", cause, about, [columns.choice("code_column", [c]) for c in about]
        )
        return about[0].index
    return best.index


def _by_header_alone(columns: Columns) -> int:
    found = (
        columns.header.columns("code")
        or columns.header.columns("item")
        or [0] * (columns.width == 1)
    )
    if len(found) == 1:
        return found[0]
    about = [columns[index] for index in found] or [
        c for c in columns.besides(()) if c.filled and not c.holds_numbers
    ]
    if not about:
        raise InputError(
            f"{columns.place}: found no column of order codes. Name it with --code-column."
        )
    choices = [columns.choice("code_column", [column]) for column in about]
    columns.ask("column.code", "Found no column of order codes.", about, choices)
    return about[0].index
