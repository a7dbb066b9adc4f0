"""The question about a note that may change the order: the lines, and what following it gives."""

from collections.abc import Sequence

from rvconfig.base.wording import counted, printable, quoted
from rvconfig.orders.source import SourceRow
from rvconfig.reading.lines.counts import counts_in
from rvconfig.reading.lines.doubts import Doubt
from rvconfig.reading.lines.meaning import WITHDRAWING, Meaning
from rvconfig.reading.prose.number_words import with_digits
from rvconfig.results.questions import Answer, LineInQuestion

_MOST_LINES = 50
_LARGEST_COUNT = 999


def note_doubt(
    text: str, lines: Sequence[SourceRow], positions: Sequence[str], meaning: Meaning
) -> Doubt:
    """`positions` are the lines' own numbers, where the document prints any."""
    shown = tuple(
        LineInQuestion(row=line.number, code=printable(line.code[:100]), quantity=line.quantity)
        for line in lines[:_MOST_LINES]
    )
    named = meaning.line_named(text)
    # "Machines: 3" gives no quantity, but "make it 6" does.
    is_about_one = named is not None or not meaning.has(text, "factor")
    target = _target(named, shown, positions) if len(lines) == len(shown) and is_about_one else None
    answers = []
    if target:
        masked = meaning.without_values(with_digits(text, meaning.words))
        digits = [count.digits for count in counts_in(masked, meaning.words) if not count.is_rough]
        numbers = [int(number) for number in digits if number.isdecimal() and len(number) < 7]
        if named in numbers:
            numbers.remove(named)
        answers += [
            _changing(target, number, shown)
            for number in dict.fromkeys(numbers)
            if 0 < number <= _LARGEST_COUNT and number != target.quantity
        ]
        if len(shown) > 1 and meaning.kinds(text) & {"closed", "negation", *WITHDRAWING}:
            answers.append(_changing(target, None, shown))
    cause = f"The note {quoted(text, 200)} may change what is ordered."
    return Doubt("row.note", cause, answers=tuple(answers), lines=shown)


def _target(
    named: int | None, lines: Sequence[LineInQuestion], positions: Sequence[str]
) -> LineInQuestion | None:
    if named is None:
        return lines[0] if len(lines) == 1 else None
    for line, position in zip(lines, positions, strict=False):
        if position.strip("0. ") and position.lstrip("0").rstrip(". ") == str(named):
            return line
    if not lines or not named or named > len(lines):
        return None
    return lines[named - 1 if named > 0 else -1]


def _changing(target: LineInQuestion, count: int | None, lines: Sequence[LineInQuestion]) -> Answer:
    changed = target.model_copy(update={"quantity": count})
    result = tuple(
        str(changed if line is target else line) for line in lines if count or line is not target
    )
    if count is None:
        label = f"Leave out row {target.row}"
        return Answer(label=label, option="skip_rows", value=str(target.row), samples=result)
    label = f"Order {counted(count, 'piece')} in row {target.row}"
    return Answer(label=label, option="quantities", value=f"{target.row}={count}", samples=result)
