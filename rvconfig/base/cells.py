"""The cells of a row, as every format gives them."""

Cell = str | int | float
"""Only a workbook has numbers; dates come as ISO text."""
Cells = list[Cell]
EMPTY_MARKS = ("", "-", "–", "—", "/")
"""What people put in a cell that has nothing to say."""


def column_letter(index: int) -> str:
    high, low = divmod(index, 26)
    return (column_letter(high - 1) if high else "") + chr(ord("A") + low)


def text_at(cells: Cells, index: int | None) -> str:
    return str(cells[index]).strip() if index is not None and index < len(cells) else ""


def filled_texts(cells: Cells) -> list[str]:
    return [text for cell in cells if (text := str(cell).strip())]


def raised(text: str) -> str:
    """Superscript, marked so that a footnote's number is no digit of the quantity before it."""
    return f"^{text}" if text[:1].isdigit() else text
