"""Purchase orders of a page or two, all different, as PDFs by several producers."""

import random
import shutil
import subprocess
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from html import escape
from pathlib import Path
from typing import NamedTuple

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

import rvconfig

CUSTOMERS = [
    f"{start}{end} {trade}"
    for start in ("Alder", "Bexley", "Corran", "Dunmore", "Elling")
    for end, trade in (
        ("", "Robotics Ltd"),
        ("ton", "Automation GmbH"),
        ("field", "Machine Tools Inc."),
        ("gate", "Welding Systems B.V."),
    )
]
_STREETS = ("Mill Lane", "Station Road", "Foundry Street", "Harbour Way", "Canal Road")
_TOWNS = ("Leeds LS1 4AB", "70565 Stuttgart", "Dayton, OH 45402", "5611 AZ Eindhoven")
_PEOPLE = ("Anna Weber", "Tom Hughes", "Marta Rossi", "Jan de Vries", "Ken Sato", "Eva Lind")
_GOODS = ("Precision reduction gear", "Reduction gear", "Gearbox", "Nabtesco reducer")
_HEADERS = (
    ("Pos", "Article", "Description", "Qty", "Unit price", "Total"),
    ("Item", "Part number", "Description", "Quantity", "Price", "Amount"),
    ("Line", "Product code", "Designation", "Qty", "Net price", "Net amount"),
)
_SMALL_PRINT = (
    "Please quote our order number on all delivery notes and invoices.",
    "Our general terms and conditions of purchase apply.",
    "Please confirm this order within {days} working days.",
    "Goods are received Monday to Friday from 7:00 to {hour}:00.",
    "This document was created electronically and is valid without a signature.",
    "Send invoices to accounts@{domain}.",
)
_LINE_COUNTS = (3, 3, 4, 5, 6, 8, 10, 14, 20, 40)
"""Four orders of each in turn, so that ten times the orders have ten times the lines."""
_FILES_A_RUN = 100
"""LibreOffice passes over the rest of a long command line."""


class Order(NamedTuple):
    letterhead: list[str]
    addresses: list[list[str]]
    details: list[tuple[str, str]]
    table: list[tuple[str, ...]]
    totals: list[tuple[str, str]]
    small_print: list[str]
    is_ruled: bool


def _order(number: int, codes: list[str]) -> Order:
    chance = random.Random(number)
    pick, between = chance.choice, chance.randint
    customer, day = pick(CUSTOMERS), date(2027, 1, 4) + timedelta(between(0, 300))
    domain = f"{customer.split()[0].lower()}.example"
    street, town = f"{between(1, 190)} {pick(_STREETS)}", pick(_TOWNS)
    table, net = [pick(_HEADERS)], 0.0
    count = _LINE_COUNTS[number // 4 % len(_LINE_COUNTS)]
    for line, code in enumerate(chance.sample(codes, count), 1):
        pieces, price = between(1, 20), between(40_000, 400_000) / 100
        figures = str(pieces), f"{price:,.2f}", f"{pieces * price:,.2f}"
        table.append((str(10 * line), code, pick(_GOODS), *figures))
        net += pieces * price
    terms = {"days": between(2, 9), "hour": between(14, 18), "domain": domain}
    return Order(
        [customer, f"{street}, {town}", f"Tel. +44 113 496 {between(0, 999):04} | www.{domain}"],
        [
            ["Supplier:", "Example Drives Ltd", "12 Gear Street", "Derby DE1 2AA"],
            ["Ship to:", customer, street, town],
        ],
        [
            ("Order number:", f"PO-{450_000 + number}"),
            ("Order date:", day.isoformat()),
            ("Delivery date:", (day + timedelta(between(20, 90))).isoformat()),
            ("Buyer:", pick(_PEOPLE)),
            ("Payment terms:", f"{pick((14, 30, 45, 60))} days net"),
        ],
        table,
        [
            ("Subtotal", f"{net:,.2f}"),
            ("VAT 20%", f"{net / 5:,.2f}"),
            ("Total EUR", f"{net * 1.2:,.2f}"),
        ],
        [
            " ".join(chance.sample(_SMALL_PRINT, between(2, 5))).format(**terms),
            f"{customer} | Company no. {between(10**6, 10**7)} | VAT no. GB{between(10**8, 10**9)}",
        ],
        is_ruled=chance.random() < 0.5,
    )


def _by_reportlab(orders: dict[Path, Order], font: str = "Helvetica", bold: str = "") -> None:
    bold = bold or f"{font}-Bold"

    def text(line: str, size: float = 9, name: str = font) -> Paragraph:
        style = ParagraphStyle("", fontName=name, fontSize=size, leading=1.3 * size)
        return Paragraph(escape(line), style)

    for path, order in orders.items():
        plain, last = [("FONT", (0, 0), (-1, -1), font, 8.5)], len(order.table) - 1
        looks = [
            ("FONT", (0, 0), (-1, 0), bold, 8.5),
            ("BACKGROUND", (0, 0), (-1, 0), "#dde3ea"),
            ("ALIGN", (3, 0), (-1, -1), "RIGHT"),
            ("GRID" if order.is_ruled else "LINEBELOW", (0, 0), (-1, last), 0.4, "grey"),
        ]
        rows = [*order.table, *(("",) * 4 + total for total in order.totals)]
        blocks = [
            [text(order.letterhead[0], 15, bold), *map(text, order.letterhead[1:])],
            [text("Purchase Order", 13, bold)],
            [Table([*zip(*order.addresses, strict=True)], 240, 12, plain, hAlign="LEFT")],
            [Table(order.details, 100, 12, plain, hAlign="LEFT")],
            [Table(rows, (35, 150, 125, 50, 60, 70), style=plain + looks, repeatRows=1)],
            [text(line, 7) for line in order.small_print],
        ]
        document = SimpleDocTemplate(str(path), pagesize=A4, leftMargin=45, rightMargin=45)
        document.build([piece for block in blocks for piece in (*block, Spacer(1, 12))])


def _with_embedded_fonts(orders: dict[Path, Order]) -> None:
    for name in ("Vera", "VeraBd"):  # They come with ReportLab.
        registerFont(TTFont(name, f"{name}.ttf"))
    _by_reportlab(orders, "Vera", "VeraBd")


def _web_page(order: Order) -> str:
    def row(cells: tuple[str, ...], tag: str = "td") -> str:
        sides = ("left",) * 3 + ("right",) * 3
        aligned = zip(map(escape, cells), sides, strict=False)
        return f"<tr>{''.join(f'<{tag} align={side}>{cell}</{tag}>' for cell, side in aligned)}"

    def lines(texts: list[str]) -> str:
        return "<br>".join(map(escape, texts))

    rules = "border=1 rules=all" if order.is_ruled else "frame=hsides rules=rows"
    return f"""<!doctype html><meta charset=utf-8>
<style>body, td, th, p {{font: 9pt sans-serif}}
th {{font-weight: bold; background: #dde3ea}}</style>
<h2>{escape(order.letterhead[0])}</h2><p>{lines(order.letterhead[1:])}</p><h3>Purchase Order</h3>
<table width=100%><tr>{"".join(f"<td>{lines(address)}</td>" for address in order.addresses)}</table>
<p></p><table width=45%>{"".join(map(row, order.details))}</table><p></p>
<table width=100% cellpadding=3 cellspacing=0 {rules}><thead>{row(order.table[0], "th")}</thead>
{"".join(map(row, [*order.table[1:], *(("",) * 4 + total for total in order.totals)]))}</table>
<p style="font-size: 7pt">{lines(order.small_print)}</p>"""


def _by_libreoffice(orders: dict[Path, Order]) -> None:
    pages = [path.with_suffix(".html") for path in orders]
    for page, order in zip(pages, orders.values(), strict=True):
        page.write_text(_web_page(order), encoding="utf-8")
    folder = pages[0].parent
    profile = f"-env:UserInstallation={(folder / '.libreoffice').as_uri()}"
    command = ["soffice", profile, "--headless", "--infilter=HTML (StarWriter)", "--convert-to"]
    for start in range(0, len(pages), _FILES_A_RUN):
        files = pages[start : start + _FILES_A_RUN]
        subprocess.run([*command, "pdf", *files], cwd=folder, check=True, capture_output=True)
    for page in pages:
        page.unlink()


def _by_chromium(orders: dict[Path, Order]) -> None:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        margin = dict.fromkeys(("left", "top", "right", "bottom"), "16mm")
        for path, order in orders.items():
            page.set_content(_web_page(order))
            page.pdf(path=path, format="A4", margin=margin, print_background=True)


def producers() -> Iterator[tuple[str, Callable[[dict[Path, Order]], None]]]:
    """Those that are installed."""
    yield "ReportLab", _by_reportlab
    yield "ReportLab with embedded fonts", _with_embedded_fonts
    if shutil.which("soffice"):
        yield "LibreOffice", _by_libreoffice
    if shutil.which("chromium"):
        yield "Chromium", _by_chromium


def write_orders(folder: Path, count: int) -> list[Path]:
    """The producers take turns."""
    codes, writers = list(rvconfig.list_codes()), [write for _, write in producers()]
    paths = [folder / f"order-{number:04}.pdf" for number in range(count)]
    for turn, write in enumerate(writers):
        write({paths[number]: _order(number, codes) for number in range(turn, count, len(writers))})
    return paths
