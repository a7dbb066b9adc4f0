"""Options and explanations as text for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rvconfig.base.wording import figure, printable
from rvconfig.cli.display import print_result
from rvconfig.cli.terminal_tables import print_table

if TYPE_CHECKING:
    from rvconfig.results.explanation import Explanation


def print_options(options: dict[str, list[str]]) -> None:
    for field, values in options.items():
        print(
            textwrap.fill(
                " ".join(values),
                100,
                initial_indent=f"{field:<12}",
                subsequent_indent=" " * 12,
                break_on_hyphens=False,
            )
        )
    if not options:
        print("The code is whole; no field is open.")


def print_explanations(asked: str, explanations: Sequence[Explanation]) -> None:
    if len(explanations) > 1:
        print(f"{printable(asked)} belongs to {len(explanations)} codes:")
        print_table([(e.result.input, e.result.verdict, e.description) for e in explanations])
        return
    (explanation,) = explanations
    print_result(explanation.result)
    if not explanation.fields:
        return
    sources = [f.source for f in explanation.fields] + [r.source for r in explanation.ratings]
    numbers = {source: f"[{n}]" for n, source in enumerate(dict.fromkeys(filter(None, sources)), 1)}
    print("\nFields")
    print_table(
        [(f.label, f.value, f.meaning, numbers.get(f.source, "")) for f in explanation.fields]
    )
    print("\nRatings")
    print_table(
        [
            (r.label, figure(r.value), r.unit, numbers[r.source], r.mark)
            for r in explanation.ratings
        ],
        [1],
    )
    if explanation.notes:
        print("\nNotes")
        print_table([(note,) for note in explanation.notes])
    print("\nSources")
    print_table([(number, source) for source, number in numbers.items()])
