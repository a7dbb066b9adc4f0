"""The named styles of our workbooks."""

from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils.indexed_list import IndexedList

TYPE_POINTS = 10
BOLD = Font(bold=True)
_COLORS = {"valid": "DFF0D8", "review": "FFF0C2", "incomplete": "DCE9F7", "invalid": "F8D7DA"}


def _fill(color: str) -> PatternFill:
    return PatternFill("solid", start_color=color)


VERDICT_FILLS = {verdict: _fill(color) for verdict, color in _COLORS.items()}


def _styles() -> list[NamedStyle]:
    line = Side("thin", color="A6A6A6")

    def style(
        name: str,
        size: int = TYPE_POINTS,
        bold: bool = False,
        fill: str = "",
        boxed: bool = True,
        **more: Any,
    ) -> NamedStyle:
        return NamedStyle(
            f"rv {name}",
            font=Font("Calibri", size, b=bold, color=more.get("color", "000000")),
            fill=_fill(fill) if fill else PatternFill(),
            border=Border(line, line, line, line) if boxed else Border(),
            alignment=Alignment(more.get("align", "left"), "top", wrap_text=True),
            number_format=more.get("number_format", "General"),
        )

    return [
        style("title", 16, bold=True, boxed=False, color="1F3864"),
        style("section", 11, bold=True, boxed=False, color="1F3864"),
        style("note", boxed=False, color="595959"),
        style("header", bold=True, fill="1F3864", color="FFFFFF"),
        style("label", fill="F2F2F2"),
        style("group", bold=True, fill="DCE3F0", color="1F3864"),
        style("text"),
        style("strong", bold=True),
        # _W leaves the width of a W free. LibreOffice drops an indent in some of a row's cells.
        style("number", align="right", number_format="General_W;-General_W;General_W;@_W"),
        style("whole", align="right", number_format="#,##0_W"),
        style("percent", align="right", number_format="0%_W"),
        style("blank", fill="FFFDE7"),
        *(style(verdict, bold=True, fill=color) for verdict, color in _COLORS.items()),
    ]


def new_workbook() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    # Column widths count digits of the default font, which openpyxl has no public way to set.
    default = Font("Calibri", TYPE_POINTS, family=2)
    book._fonts = IndexedList([default])  # type: ignore[attr-defined]
    book._named_styles["Normal"].font = default  # type: ignore[attr-defined]
    for style in _styles():
        book.add_named_style(style)
    return book
