"""A calculation and a ranking as text for a terminal."""

from rvconfig.cli.terminal_tables import print_table
from rvconfig.results import Check, Result, Sizing
from rvconfig.wording import figure, printable


def _cell(value: float | str | None) -> str:
    return value if isinstance(value, str) else "-" if value is None else figure(value)


def _margin(check: Check) -> str:
    return "-" if check.margin is None else f"{check.margin:.0%}"


def _keys(check: Check) -> str:
    """The keys to give or to correct."""
    keys = check.keys if check.group == "input" else check.missing_keys
    return f" [{', '.join(keys)}]" if keys else ""


def verdict_words(result: Result) -> str:
    """`incomplete` outranks `review`, and must not hide it."""
    in_doubt = any(finding.severity == "review" for finding in result.findings)
    return "incomplete, review" if in_doubt and result.verdict == "incomplete" else result.verdict


def print_sizing(sizing: Sizing) -> None:
    print(f"\n  Sized as {sizing.sized_as}{', which needs review' * sizing.needs_review}")
    print_table([(label, figure(value), unit) for label, value, unit in sizing.figures()], [1])
    done = [check for check in sizing.checks if check.status != "not_checked"]
    rows = [
        (c.title, _cell(c.value), _cell(c.limit), c.unit, _margin(c), c.status + _keys(c), c.source)
        for c in done
    ]
    if rows:
        print()
        header = ("Check", "Value", "Limit", "Unit", "Margin", "Status", "Source")
        print_table([header, *rows], [1, 2, 4])
    rest = [
        *((c.title, "not checked", c.note + _keys(c)) for c in sizing.checks if c not in done),
        *((entry.label, "not used", f"{entry.note} [{entry.key}]") for entry in sizing.unused),
        *((entry.label, "needed", f"{entry.note} [{entry.key}]") for entry in sizing.deciding),
    ]
    if rest:
        print()
        print_table(list(dict.fromkeys(rest)))


def print_ranked(rank: int, result: Result) -> None:
    print(f"{rank}. {result.code}  {verdict_words(result)}")
    sizing = result.sizing
    if sizing and (check := sizing.governing):
        print(
            f"   Governed by {check.title.lower()}: {_cell(check.value)} against "
            f"{_cell(check.limit)} {check.unit}, margin {_margin(check)}."
        )
    keys = {check.note: _keys(check) for check in sizing.checks} if sizing else {}
    for finding in result.findings:
        lead = "Review: " * (finding.severity == "review")
        print(f"   {lead}{printable(finding.message)}{keys.get(finding.message, '')}")
    if sizing:
        print(f"   {printable(sizing.not_checked)}")
