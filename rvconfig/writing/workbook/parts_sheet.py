"""The consolidated parts list, with the grease recommended for gears that ship dry."""

from collections import Counter, defaultdict

from openpyxl import Workbook

from rvconfig.base.wording import figure
from rvconfig.catalog.buyer_notes import buyer_notes
from rvconfig.catalog.parts import grease_grams, grease_packs
from rvconfig.forms.order_sheet import PARTS_SHEET
from rvconfig.sizing.input.application import Application
from rvconfig.writing.outgoing import Outgoing, OutgoingLine, line_numbers, pieces
from rvconfig.writing.workbook.printout import Paper, PrintedCell, Printout


def add_parts(book: Workbook, order: Outgoing, paper: Paper) -> None:
    printout = Printout(book, PARTS_SHEET, (24, 52, 10, 15), paper)
    printout.title("Parts list (DRAFT: orderable lines only)" if order.is_draft else "Parts list")
    printout.header("Part number", "Description", "Quantity", "Lines", repeat=True)
    lines = [line for line in order.lines if line.result.orderable]
    ordered, included = defaultdict(list), defaultdict(list)
    for line in lines:
        ordered[line.order_number or "ask the maker", line.description].append(line)
        for part in line.result.parts:
            if part.included:
                included[part.part_number, part.role.replace("_", " ")].append(line)
    for title, parts, style in (
        ("To order", ordered, "strong"),
        ("Included in the above: do not order again", included, "text"),
    ):
        if parts:
            printout.section(title)
        for (number, description), users in parts.items():
            to_review = style == "strong" and any(u.result.verdict == "review" for u in users)
            printout.add(
                PrintedCell(number, "review" if to_review else style),
                PrintedCell(description + " (review: see the Order sheet)" * to_review),
                PrintedCell(pieces(users), "number"),
                PrintedCell(line_numbers(users)),
            )
    gears = [line for line in lines if line.config]
    _add_grease(printout, order, gears)
    _add_buyer_notes(printout, order, gears)


def _add_buyer_notes(printout: Printout, order: Outgoing, gears: list[OutgoingLine]) -> None:
    by_code: dict[str, list[str]] = {}
    users: dict[str, list[OutgoingLine]] = defaultdict(list)
    for line in gears:
        if line.code not in by_code:
            by_code[line.code] = buyer_notes(order.catalog, line.config)
        for note in by_code[line.code]:
            users[note].append(line)
    if users:
        printout.section("For the buyer: what to supply, to machine and to ask for")
    for note, lines in users.items():
        printout.add(PrintedCell(note, "text", 3), PrintedCell(line_numbers(lines)))


def _is_horizontal(application: Application | None) -> bool | None:
    shaft = application.shaft_direction if application else None
    return None if shaft is None else shaft == "horizontal"


def _add_grease(printout: Printout, order: Outgoing, lines: list[OutgoingLine]) -> None:
    catalog = order.catalog
    dry: dict[tuple[str, str, bool | None, float | None], list[OutgoingLine]] = defaultdict(list)
    for line in lines:
        if grease := catalog.series_of(line.config["model"]).grease:
            horizontal = _is_horizontal(line.application)
            grams = grease_grams(catalog, line.config, horizontal)
            dry[grease, line.config["model"], horizontal, grams].append(line)
    if not dry:
        return
    printout.section("Grease recommendation: not part of the order")
    printout.across(
        "These gears ship dry. The amounts fill the gear alone; the space around it takes more. "
        "Do not mix greases."
    )
    totals: Counter[str] = Counter()
    mountings = {
        True: "shaft horizontal",
        False: "shaft vertical",
        None: "mounting not given, so the larger amount",
    }
    for (grease, model, horizontal, grams), users in dry.items():
        total = round((grams or 0) * pieces(users))
        totals[grease] += total
        each = f"{figure(grams)} g each, {mountings[horizontal]}" if grams else "amount not known"
        amount = f"{total:,} g" if grams else None
        printout.add(
            PrintedCell(grease),
            PrintedCell(f"{model}: {each}"),
            PrintedCell(amount, "number"),
            PrintedCell(line_numbers(users)),
        )
    for grease, total in totals.items():
        for pack, count in grease_packs(catalog, grease, total).items():
            printout.add(
                PrintedCell(pack.part_number, "strong"),
                PrintedCell(f"{grease}, {pack.description} ({total:,} g needed in all)"),
                PrintedCell(count, "number"),
                PrintedCell("recommended"),
            )
