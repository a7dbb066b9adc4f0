"""Lines that take more than one row."""

from rvconfig.cells import Cells, filled_texts
from rvconfig.reading.table.doubts import Doubt
from rvconfig.reading.table.quantities import is_quantity
from rvconfig.reading.table.recognizer import Likeness
from rvconfig.reading.table.sorting import Sorting
from rvconfig.reading.table.warning_words import note_doubt
from rvconfig.wording import quoted


def continues_line(sorting: Sorting, cells: Cells, mention: str) -> bool:
    """Whether a row with no numbers belongs to the line above: it repeats that line's code,
    or gives it its code."""
    known, shapes, rows = sorting.known, sorting.shapes, sorting.sums.rows
    at = next((at for at in reversed(range(len(rows))) if rows[at][2] != "description"), None)
    if (
        at is None
        or rows[at][2] not in (None, "other goods", "left out")
        or note_doubt(known.words, [*map(known.without_gears, filled_texts(cells))])
    ):
        return False
    number, above, _, code, *_ = rows[at]
    code = code or sorting.layout.code.written(above)
    if known.likeness[code] or sorting.sample.has_gear(above):
        is_text = (
            known.likeness[mention] == Likeness.MENTION
            or shapes.position(above)
            or mention != sorting.layout.code.written(cells)
        )
        return (
            is_text
            and all(
                known.repeats(text, code) for text in filled_texts(cells) if known.likeness[text]
            )
            and not sorting.sample.speaks_of_numbers(cells)
        )
    is_named = shapes.names_only_a_gear(above, code)
    if not is_quantity(shapes.quantity_text(above), known.words) or not (
        is_named or shapes.position(above)
    ):
        return False
    if number in sorting.settled.skipped:
        return True
    line = sorting.lines.read(number, above, mention)
    if not is_named:
        line.doubts.append(
            Doubt("row.mention", f"The code stands on the next row, under {quoted(code)}.")
        )
    sorting.sums.add_other(-(line.count or 0))  # It was counted among the blocked rows.
    sorting.sums.replace(sorting.line(number, above, line))
    return True


def finishes_wrapped_code(sorting: Sorting, cells: Cells, code: str) -> bool:
    rows = sorting.sums.rows
    if (
        not rows
        or rows[-1][2]
        or not rows[-1][3].rstrip().endswith("-")
        or sorting.shapes.quantity_text(cells)
    ):
        return False
    number, above, _, begun, *_ = rows[-1]
    if not sorting.known.is_whole(whole := begun.strip() + code.strip()):
        return False
    sorting.sums.replace(sorting.line(number, above, sorting.lines.read(number, above, whole)))
    return True
