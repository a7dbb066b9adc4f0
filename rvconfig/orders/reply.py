"""The mail that asks a customer what an order leaves open."""

from collections import Counter
from collections.abc import Sequence

from rvconfig.base.wording import counted, printable
from rvconfig.codes.judging.ask_customer import questions_for_customer
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.orders.order import OrderDetails
from rvconfig.results import Finding
from rvconfig.results.lines import LineResult
from rvconfig.results.summary import DocumentKind

_LONGEST_NAME = 80
_WHAT_CAME = {
    "order": ("order", "confirm it"),
    "list": ("order", "confirm it"),
    "enquiry": ("enquiry", "quote"),
}
"""What to thank for, and what our questions hold up."""
_OTHER_GOODS = "This is not a product that we hold. May we leave it out of the order?"
_IS_IT_ORDERED = "Is this part of the order, and if so, how many pieces do you need?"
_WHAT_IT_CHANGES = "Does this note change the order? If so, which quantities do you need?"
_HOW_MANY = "How many pieces do you need?"
_WHY_ASKED = {
    "quantity.missing": "We found no quantity.",
    "quantity.unreadable": "We could not read the quantity.",
    "quantity.ambiguous": "The quantity can be read in more than one way.",
    "quantity.not-positive": "The quantity is zero or less.",
    "quantity.fraction": "The quantity is not a whole number.",
    "quantity.unit": "The quantity is not given in pieces.",
    "quantity.total": "The quantity does not agree with the total.",
    "quantity.uncertain": "We are not sure of the quantity.",
    "row.unsure": "We could not read this line for certain.",
    "row.hidden": "This line is hidden in your file.",
    "row.struck": "This line is struck through.",
    "row.status": "This line is marked with a status.",
    "row.quoted": "This stands only in an earlier mail that you quote.",
    "row.subtotal": "This line may be a subtotal.",
    "row.two-codes": "This line names more than one product.",
}


def reply_text(
    products: ProductRange,
    lines: Sequence[LineResult],
    details: OrderDetails,
    kind: DocumentKind = "order",
) -> str:
    """Plain text with one question a line. It confirms nothing: that is the clerk's to do."""
    asked: list[str] = []
    on_our_side: list[str] = []
    for line, name in zip(lines, _names(lines), strict=True):
        open_points = _questions(products, line)
        asked += [f"{name}: {question}" for question in open_points]
        if not open_points and line.verdict != "valid":
            on_our_side.append(f"- {name}")
    name, next_step = _WHAT_CAME.get(kind, ("message", "answer"))
    is_named = kind in _WHAT_CAME
    what = " ".join(filter(None, [name, _one_line(details.reference) * is_named]))
    thanks = f"Thank you for your {what}{f' of {details.date}' if details.date else ''}."
    if kind == "unknown":
        asked.insert(0, "Is this a new order?")
    paragraphs = [f"Dear {_one_line(details.contact) or 'Sir or Madam'},"]
    if asked:
        paragraphs.append(f"{thanks} Before we can {next_step}, please tell us:")
        paragraphs.append("\n".join(f"{number}. {text}" for number, text in enumerate(asked, 1)))
    else:
        paragraphs.append(f"{thanks} We have no questions about it.")
    if on_our_side:
        lead = "We are still checking the following on our side, and will come back to you:"
        paragraphs.append("\n".join([lead, *on_our_side]))
    return "\n\n".join([*paragraphs, "Kind regards"]) + "\n"


def _one_line(text: str) -> str:
    words = " ".join(printable(text).split())
    return words if len(words) <= _LONGEST_NAME else f"{words[:_LONGEST_NAME]}..."


def _is_about_the_row(found: Finding) -> bool:
    return found.rule.startswith(("quantity.", "row."))


def _names(lines: Sequence[LineResult]) -> list[str]:
    """Each line as the customer wrote it, with its row only where that is needed to find it."""
    texts = [_one_line(line.input) for line in lines]
    times = Counter(texts)
    names = []
    for line, text in zip(lines, texts, strict=True):
        is_in_doubt = any(_is_about_the_row(f) and f.severity != "info" for f in line.findings)
        notes = [f"line {line.row}"] * bool(text and times[text] > 1)
        if line.quantity and not is_in_doubt:
            notes.append(counted(line.quantity, "piece"))
        is_note = any(found.rule == "row.note" for found in line.findings)
        name = f'"{text}"' if is_note else text or f"Line {line.row}"
        names.append(f"{name} ({', '.join(notes)})" if notes else name)
    return names


def _questions(products: ProductRange, line: LineResult) -> list[str]:
    if line.verdict == "valid":
        return []
    doubts = [f.rule for f in line.findings if _is_about_the_row(f) and f.severity != "info"]
    if "row.other-goods" in doubts:
        return [_OTHER_GOODS]
    if "row.note" in doubts:
        return [_WHAT_IT_CHANGES]
    about_code = [found for found in line.findings if not _is_about_the_row(found)]
    asked = questions_for_customer(products, line, about_code)
    if any(found.rule == "text.two-codes" for found in about_code):
        return asked  # That question asks for the quantities too.
    if rule := next((rule for rule in doubts if rule.startswith("row.")), None):
        return [f"{_WHY_ASKED.get(rule, '')} {_IS_IT_ORDERED}".lstrip(), *asked]
    if doubts:
        asked.append(f"{_WHY_ASKED.get(doubts[0], '')} {_HOW_MANY}".lstrip())
    return asked
