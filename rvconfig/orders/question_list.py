"""Gather the questions of a file's lines, so that one answer can settle many alike."""

from collections.abc import Iterable

from rvconfig.results.questions import Answer, Question

MOST_QUESTIONS = 200
_MOST_ROWS = 10_000
_MOST_SAMPLES = 3
_NAMED_ROWS = 8


class QuestionList:
    def __init__(self) -> None:
        self._alike: dict[object, list[Question]] = {}

    def add(self, question: Question) -> None:
        # A number of pieces holds for one row alone.
        is_single = any(choice.option == "quantities" for choice in question.choices)
        key = question.rule, question.cause, question.rows if is_single else len(question.choices)
        if key in self._alike or len(self._alike) < MOST_QUESTIONS:
            alike = self._alike.setdefault(key, [])
            if len(alike) < _MOST_ROWS:
                alike.append(question)

    def gathered(self) -> tuple[Question, ...]:
        return tuple(_merged(alike) for alike in self._alike.values())


def row_list(rows: Iterable[int]) -> str:
    """3, 4, 5 and 9 as "3-5,9"."""
    runs: list[list[int]] = []
    for row in rows:
        if runs and runs[-1][1] == row - 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    return ",".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)


def _merged(alike: list[Question]) -> Question:
    first = alike[0]
    if len(alike) == 1:
        return first
    rows = tuple(row for question in alike for row in question.rows)

    def for_all(choice: Answer) -> Answer:
        is_row = choice.option in ("skip_rows", "keep_rows") and choice.value.isdecimal()
        return choice.model_copy(update={"value": row_list(rows)}) if is_row else choice

    named = ", ".join(map(str, rows[:_NAMED_ROWS]))
    more = f" and {len(rows) - _NAMED_ROWS:,} more" * (len(rows) > _NAMED_ROWS)
    return first.model_copy(
        update={
            "place": f"rows {named}{more}",
            "rows": rows,
            "samples": tuple(text for entry in alike[:_MOST_SAMPLES] for text in entry.samples),
            "choices": tuple(map(for_all, first.choices)),
        }
    )
