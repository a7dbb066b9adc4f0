"""Tell that two documents are about one order, and how they differ."""

import hashlib
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from rvconfig.catalog.words import Words, tokens
from rvconfig.desk.customers import Directory
from rvconfig.desk.records import LineDifference, StoredReading


class Marks(NamedTuple):
    """What two orders are compared by. Each key is indexed, and None matches nothing."""

    file_id: int
    customer: str
    reference: str
    reference_key: str | None
    lines_key: str | None
    source_key: str | None


def digest(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()[:32]


def marks_of(reading: StoredReading, file_id: int, words: Words) -> Marks:
    digits, letters = _reference_parts(reading.reference, words)
    pieces: Counter[str] = Counter()
    for line in reading.results:
        if line.model or line.orderable:  # Other goods may or may not have been left out yet.
            pieces[line.code or line.input] += line.quantity or 0
    dated = (reading.order or {}).get("date"), sorted(pieces.items())
    return Marks(
        file_id,
        reading.customer,
        reading.reference,
        digits or letters or None,
        digest(dated) if pieces else None,
        reading.source or None,
    )


def _reference_parts(reference: str, words: Words) -> tuple[str, str]:
    """Its digits and its letters, up to a word such as "Rev"."""
    parts = tokens(reference)
    parts[1:] = takewhile(lambda part: not words.of(part) & {"revision", "version"}, parts[1:])
    digits = "".join(filter(str.isdecimal, parts)).lstrip("0")
    return digits, "".join(part for part in parts if not part.isdecimal())


def relation(ours: Marks, theirs: Marks, directory: Directory) -> str | None:
    """What the two have in common, if that makes them one order."""
    customers = ours.customer, theirs.customer
    has_same_lines = bool(ours.lines_key) and ours.lines_key == theirs.lines_key
    if ours.reference_key and ours.reference_key == theirs.reference_key:
        # PO-1042 is also 1042, but A-7 is not B-7.
        first, second = (_reference_parts(m.reference, directory.words)[1] for m in (ours, theirs))
        if first in second or second in first:
            if directory.is_same(*customers):
                return "the same customer and reference"
            if not directory.are_apart(*customers) and (
                has_same_lines
                or directory.is_like(*customers)
                or (first == second and not all(customers))
            ):
                return "the same reference"
    if ours.source_key and ours.source_key == theirs.source_key and ours.file_id != theirs.file_id:
        return "the same document"
    is_unnumbered = not (ours.reference_key and theirs.reference_key)
    if has_same_lines and is_unnumbered and directory.is_same(*customers):
        return "the same customer, date and lines"
    return None


def differences(before: StoredReading, after: StoredReading) -> list[LineDifference] | None:
    if not (before.order and after.order):
        return None
    old, new = _by_code(before), _by_code(after)
    return [
        LineDifference(code=code, before=old.get(code, ""), after=new.get(code, ""))
        for code in old | new
        if old.get(code) != new.get(code)
    ]


def _by_code(reading: StoredReading) -> dict[str, str]:
    assert reading.order
    lines: dict[str, list[str]] = {}
    for result, line in zip(reading.results, reading.order["lines"], strict=True):
        due = line.get("delivery_date") or reading.order.get("delivery_date")
        text = f"{result.quantity or '?'} pcs" + f" on {due}" * bool(due)
        text += f" ({line['remark']})" if line.get("remark") else ""
        lines.setdefault(result.code or result.input, []).append(text)
    return {code: " + ".join(sorted(texts)) for code, texts in lines.items()}
