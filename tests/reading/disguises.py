"""Dress an order as customers' spreadsheets do. No disguise changes what is ordered."""

import csv
import io
from dataclasses import dataclass, field

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from tests.helpers import saved

LANGUAGES = [
    dict(
        zip(
            (
                "code",
                "quantity",
                "unit",
                "piece",
                "status",
                "open",
                "cancelled",
                "total",
                "stock",
                "price",
            ),
            words.split("|"),
            strict=True,
        )
    )
    for words in (
        "Model|Qty|Unit|pcs|Status|Open|Cancelled|Subtotal|Qty in stock|Unit price",
        "Typ|Bestellmenge|ME|Stk.|Status|offen|storniert|Zwischensumme|Lagerbestand|Einzelpreis",
        "Référence|Qté commandée|Unité|pce|Statut|En cours|Annulé|Sous-total|Qté en stock|Prix",
        "型　式|数　量|単位|台|状態|新規|取消|小　計|在庫数|単　価",
        "规格型号|采购数量|单位|件|状态|正常|已取消|小计|库存数量|单价",
        "Модель|Кол-во|Ед. изм.|шт|Статус|Новый|Отменено|Итого|Остаток|Цена",
    )
]
NOT_ORDERED = "RV-320E-201-A-B"


@dataclass
class Sheet:
    """A row maps column keys to cells. Its other keys are marks: line, hidden and struck."""

    chance: object
    words: dict
    rows: list
    columns: dict = field(default_factory=dict)
    titles: list = field(default_factory=list)
    hidden_columns: set = field(default_factory=set)
    needs_workbook: bool = False
    second_sheet: list = field(default_factory=list)

    @property
    def lines(self):
        return [row for row in self.rows if row.get("line")]

    def add_column(self, key, title, value):
        self.columns[key] = title
        for row in self.lines:
            row[key] = value(row)

    def some_line(self):
        return self.chance.choice(self.lines)

    def add_after(self, line, row):
        self.rows.insert(next(n for n, r in enumerate(self.rows) if r is line) + 1, row)

    def add_stray(self, **cells):
        """A row like a line, for a gear that is not ordered."""
        line = self.some_line()
        self.add_after(line, line | {"code": NOT_ORDERED, "line": False} | cells)


def prices(sheet):
    sheet.add_column("price", sheet.words["price"], lambda _: sheet.chance.randint(60, 4000))


def drawings(sheet):
    sheet.add_column("drawing", "Drawing", lambda _: sheet.chance.randint(1, 9999))


def voltages(sheet):
    sheet.add_column("voltage", "Spenna [V]", lambda _: sheet.chance.choice([24, 230, 400]))


def pieces(sheet):
    sheet.add_column("unit", sheet.words["unit"], lambda _: sheet.words["piece"])


def statuses(sheet):
    sheet.add_column("status", sheet.words["status"], lambda _: sheet.words["open"])


def stock(sheet):
    sheet.add_column("stock", sheet.words["stock"], lambda _: sheet.chance.randint(0, 30))


def positions(sheet):
    numbers = iter(range(10, 1000, 10))
    sheet.add_column("position", "Pos", lambda _: next(numbers))


def titles(sheet):
    sheet.titles += [["Example Automation"], ["Order no.", "PO-77"], []]


def descriptions(sheet):
    sheet.add_after(sheet.some_line(), {"code": "Precision gear for the second joint"})


def unused_rows(sheet):
    sheet.rows += [{"code": 0, "quantity": 0}, {}]


def subtotal(sheet):
    line = sheet.some_line()
    sheet.add_after(
        line, {"code": f"{line['code']} {sheet.words['total']}", "quantity": line["quantity"]}
    )


def total(sheet):
    sheet.rows.append(
        {"code": sheet.words["total"], "quantity": sum(r["quantity"] for r in sheet.lines)}
    )


def cancelled_row(sheet):
    statuses(sheet)
    sheet.add_stray(status=sheet.words["cancelled"])


def struck_row(sheet):
    sheet.needs_workbook = True
    sheet.add_stray(struck=True)


def corrected_quantity(sheet):
    sheet.needs_workbook = True
    sheet.some_line()["was"] = sheet.chance.randint(1, 9)


def hidden_row(sheet):
    sheet.needs_workbook = True
    sheet.add_stray(hidden=True)


def hidden_old_quantity(sheet):
    sheet.needs_workbook = True
    sheet.add_column("old", sheet.columns["quantity"], lambda row: row["quantity"] + 5)
    sheet.columns["quantity"] = "Kogus"
    sheet.hidden_columns.add("old")


def unknown_header_beside_stock(sheet):
    stock(sheet)
    sheet.columns["quantity"] = "Kogus"


def per_machine(sheet):
    title = sheet.chance.choice(["Qty per machine", "Qty/robot", "Menge je Anlage", "Qty frobbed"])
    sheet.add_column("each", title, lambda _: 1)
    sheet.columns["quantity"] = "Total"


def revised_quantity(sheet):
    sheet.add_column("old", sheet.columns["quantity"], lambda row: row["quantity"] + 1)
    sheet.columns["quantity"] = sheet.chance.choice(["Revised", "Qty new", "変更後", "Qty frobbed"])


def schedule(sheet):
    sheet.add_column("february", "Feb", lambda row: 1)
    sheet.columns["quantity"] = "Jan"
    for line in sheet.lines:
        line["shown"] = line["quantity"] - 1


def boxes(sheet):
    pieces(sheet)
    line = sheet.some_line()
    line["unit"], line["shown"] = f"Kiste à {line['quantity']}", 1


def unknown_status(sheet):
    statuses(sheet)
    sheet.add_stray(status=sheet.chance.choice(["Afpantað", "Frozen", "on hold"]))


def unknown_subtotal(sheet):
    line = sheet.some_line()
    sheet.add_after(line, {"code": f"{line['code']} Samtals", "quantity": line["quantity"]})


def line_in_a_note(sheet):
    if len(sheet.lines) > 1:
        line = sheet.some_line()
        sheet.rows = [row for row in sheet.rows if row is not line]
        sheet.titles.append([f"Also {line['quantity']} x {line['code']}"])


def line_on_another_sheet(sheet):
    if len(sheet.lines) > 1:
        line, sheet.needs_workbook = sheet.some_line(), True
        sheet.rows = [row for row in sheet.rows if row is not line]
        sheet.second_sheet = [["Model", "Qty"], [f"Gear {line['code']}", line["quantity"]]]


def other_goods(sheet):
    sheet.add_stray(code=sheet.chance.choice(["Freight", "M8x30", "SM-750W"]), quantity=977)


HARMLESS = [
    prices, drawings, voltages, pieces, statuses, stock, positions, titles, subtotal, descriptions,
    corrected_quantity, cancelled_row, struck_row, unused_rows, total,
]  # fmt: skip
HARMFUL = [
    hidden_row, hidden_old_quantity, unknown_header_beside_stock, per_machine, revised_quantity,
    schedule, boxes, unknown_status, unknown_subtotal, line_in_a_note, line_on_another_sheet,
    other_goods,
]  # fmt: skip


def dressed(order, disguises, chance):
    """The content of a CSV file or a workbook."""
    words = chance.choice(LANGUAGES)
    rows = [{"code": code, "quantity": count, "line": True} for code, count in order]
    sheet = Sheet(chance, words, rows, {"code": words["code"], "quantity": words["quantity"]})
    for disguise in disguises:
        disguise(sheet)
    keys = chance.sample(sorted(sheet.columns), len(sheet.columns))
    keys.sort(key=lambda key: key != "position")
    table = [*sheet.titles, [sheet.columns[key] for key in keys]]
    for row in sheet.rows:
        cells = row | {"quantity": row.get("shown", row.get("quantity", ""))}
        table.append([cells.get(key, "") for key in keys])
    if sheet.needs_workbook or chance.random() < 0.1:
        return _workbook(sheet, keys, table)
    csv.writer(text := io.StringIO(), delimiter=chance.choice(",;\t")).writerows(table)
    return text.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))


def _workbook(sheet, keys, table):
    book = Workbook()
    for cells in table:
        book.active.append(cells)
    for number, row in enumerate(sheet.rows, len(sheet.titles) + 2):
        book.active.row_dimensions[number].hidden = row.get("hidden", False)
        for cell in book.active[number] if row.get("struck") else ():
            cell.font = Font(strike=True)
        if "was" in row:
            cell = book.active.cell(number, keys.index("quantity") + 1)
            cell.value = CellRichText(
                TextBlock(InlineFont(strike=True), str(row["was"])), str(cell.value)
            )
    for key in sheet.hidden_columns:
        book.active.column_dimensions[chr(ord("A") + keys.index(key))].hidden = True
    for cells in sheet.second_sheet:
        (book["More"] if "More" in book else book.create_sheet("More")).append(cells)
    return saved(book)
