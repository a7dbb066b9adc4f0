"""A person's answers, and what still keeps an order waiting."""

import re
from collections.abc import Iterator

from rvconfig.base.wording import printable, quoted
from rvconfig.desk.records import Answers, Options, StoredReading
from rvconfig.orders.question_list import row_list
from rvconfig.results.lines import LineResult

_ROW_OPTIONS = ("skip_rows", "keep_rows", "quantities", "codes")
_OVERRULED = {
    "skip_rows": ("keep_rows", "quantities", "codes"),
    "keep_rows": ("skip_rows",),
    "quantities": ("skip_rows", "quantities"),
    "codes": ("skip_rows", "codes"),
}
"""For each answer on a row, the earlier answers on that row that it replaces."""
_RUN = re.compile("([0-9]+)-([0-9]+)")
_LONGEST_RUN = 100_000
_MOST_REASONS = 20


def merged(earlier: Options, later: Options) -> Options:
    """Lists add up, and of two answers on one row the later holds. None takes an answer back."""
    options = dict(earlier)
    for name in filter(later.get, _ROW_OPTIONS):
        rows = {entry.partition("=")[0] for entry in _entries(later[name])}
        for other in filter(options.get, _OVERRULED[name]):
            kept = [e for e in _entries(options[other]) if e.partition("=")[0] not in rows]
            options[other] = _joined(kept)
    for name, value in later.items():
        if value and options.get(name) and name in _ROW_OPTIONS:
            value = _joined([*_entries(options[name]), *_entries(value)])
        elif value and options.get(name) and name == "pieces":
            value = ",".join(dict.fromkeys(f"{options[name]},{value}".split(",")))
        elif value and name == "standing_texts":
            value = list(dict.fromkeys([*options.get(name, ()), *value]))
        options[name] = value
    return {name: value for name, value in options.items() if value}


def _entries(listed: str) -> Iterator[str]:
    for entry in map(str.strip, listed.split(",")):
        first, last = sorted(map(int, run.groups())) if (run := _RUN.fullmatch(entry)) else (0, 0)
        yield from map(str, range(first, last + 1)) if 0 < last - first < _LONGEST_RUN else [entry]


def _joined(entries: list[str]) -> str:
    rows = row_list(sorted({int(entry) for entry in entries if entry.isdecimal()}))
    others = dict.fromkeys(entry for entry in entries if not entry.isdecimal())
    return ",".join(filter(None, [rows, *others]))


def _line(result: LineResult) -> str:
    verdict = "needs review" if result.verdict == "review" else f"is {result.verdict}"
    return f"Row {result.row}: {quoted(result.input)} {verdict}. {result.reason}"


def to_review(reading: StoredReading) -> list[str]:
    return [_line(result) for result in reading.results if result.verdict == "review"]


def to_look_at(reading: StoredReading, answers: Answers) -> list[str]:
    """What an approval settles."""
    unknown = f"{quoted(reading.customer)} is not a known customer."
    return [
        *(f"Look at {p.place}: {quoted(p.text, 1_000)}" for p in reading.unexplained),
        *reading.doubts,
        *answers.beside,
        *[unknown] * bool(reading.customer and not reading.is_known),
    ]


def reasons(reading: StoredReading, answers: Answers) -> list[str]:
    """Why the order may not go out, repeats aside. The gravest come first."""
    if reading.error:
        return [reading.error]
    seen = set(answers.seen)
    found = [
        *(
            f"{q.place[:1].upper()}{q.place[1:]}: {q.cause}"
            if q.place.startswith("row")
            else q.cause
            for q in reading.questions
        ),
        *(_line(r) for r in reading.results if not r.orderable and not r.question),
        *["It names no customer."] * (not reading.customer),
        *(
            text
            for text in (*to_review(reading), *to_look_at(reading, answers))
            if text not in seen
        ),
    ]
    more = len(found) - _MOST_REASONS
    return [*map(printable, found[:_MOST_REASONS]), *[f"And {more:,} more."] * (more > 0)]
