"""A calculation and a ranking as text for a terminal."""

from rvconfig.cli.terminal_tables import print_table
from rvconfig.results import Check, Result, Sizing
from rvconfig.wording import figure, printable


def _cell(value: float | str | None) -> str:
    return value if isinstance(value, str) else "-" if value is None else figure(value)


def _margin(check: Check) -> str:
    return "-" if check.margin is None else f"{check.margin:.0%}"


def print_sizing(sizing: Sizing) -> None:
    print(f"\n  Sized as {sizing.sized_as}")
    print_table([(label, figure(value), unit) for label, value, unit in sizing.figures()], [1])
    print()
    done = [check for check in sizing.checks if check.status != "not_checked"]
    rows = [
        (c.title, _cell(c.value), _cell(c.limit), c.unit, _margin(c), c.status, c.source)
        for c in done
    ]
    print_table(
        [("Check", "Value", "Limit", "Unit", "Margin", "Status", "Source"), *rows], [1, 2, 4]
    )
    if len(done) < len(sizing.checks):
        print()
        print_table(
            [(c.title, "not checked", c.note) for c in sizing.checks if c.status == "not_checked"]
        )


def print_ranked(rank: int, result: Result) -> None:
    check = result.sizing.governing if result.sizing else None
    print(f"{rank}. {result.code}  {result.verdict}")
    if check:
        print(
            f"   Governed by {check.title.lower()}: {_cell(check.value)} against "
            f"{_cell(check.limit)} {check.unit}, margin {_margin(check)}."
        )
    for finding in result.findings:
        print(f"   {printable(finding.message)}")
