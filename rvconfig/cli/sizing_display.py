"""A calculation and a ranking as text for a terminal."""

import math
import re
import shutil
import textwrap
from collections.abc import Iterable, Sequence

from rvconfig.base.wording import all_of, figure, printable
from rvconfig.cli.terminal_tables import print_table
from rvconfig.results import Check, Finding, Result, Sizing

_AMOUNT = re.compile(r"\d (%|Nm?|h|kg|rpm|mm)(?!\w)")
"""A line is not broken between a number and its unit."""
_WIDEST = 100
_NOT_CHECKED = "Not checked: "


def _cell(value: float | str | None) -> str:
    return value if isinstance(value, str) else "-" if value is None else figure(value)


def _margin(check: Check) -> str:
    """Rounded down, so that a marginal gear never shows 10 %, nor a failing one 0 %."""
    return "-" if check.margin is None else f"{math.floor(round(100 * check.margin, 6))}%"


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


def print_ranking(results: Sequence[Result], fit: bool) -> None:
    """A table of all, the details of the first, and once what holds for all.

    Where none fits, the details are what each of them fails by.
    """
    _print_comparison(results)
    if not fit:
        for rank, result in enumerate(results, 1):
            faults = [f for f in result.findings if f.severity in ("invalid", "review")]
            _print_section(f"{rank}. {result.code}", _told(result, faults))
        return
    first, *others = results
    assert first.sizing
    common = [f for f in first.findings if others and all(_says(r, f) for r in others)]
    details = _told(first, (f for f in first.findings if f not in common))
    details = [*_governed_by(first.sizing), *details]
    if not others:
        _print_section(f"First choice: {first.code}", [*details, first.sizing.not_checked])
    else:
        _print_section(f"First choice: {first.code}", details)
        _print_section("For all of them", [*_told(first, common), *_not_checked(results)])
        _print_section("The others", _of_the_others(results, common))
    _print_section(
        "What would most change the choice",
        [f"{entry.label}: {entry.note} [{entry.key}]" for entry in first.sizing.further_inputs],
    )


def _width() -> int:
    return max(min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST), 40)


def _standing(result: Result) -> str:
    """A field that is still open says nothing against a gear, so `incomplete` is not shown."""
    if result.verdict == "invalid":
        return "fails"
    words = ["marginal"] * bool(result.sizing and result.sizing.marginal)
    words += ["review"] * any(finding.severity == "review" for finding in result.findings)
    return ", ".join(words) or "fits"


def _print_comparison(results: Sequence[Result]) -> None:
    rows = [["   Gear", "Status", "Rated Nm", "kg", "Margin", "Tightest limit"]]
    for rank, result in enumerate(results, 1):
        assert result.sizing
        sizing, check = result.sizing, result.sizing.governing
        rows.append(
            [
                f"{rank}. {result.code}",
                _standing(result),
                _cell(sizing.rated_torque_nm),
                _cell(sizing.mass_kg),
                _margin(check) if check else "-",
                check.title if check else "-",
            ]
        )
    if all(row[-1] == "-" for row in rows[1:]):
        print_table([row[:-2] for row in rows], [2, 3])
        return
    taken = sum(max(map(len, column)) + 2 for column in list(zip(*rows, strict=True))[:-1]) + 2
    room = _width() - taken
    if room < len(rows[0][-1]):
        rows = [row[:-1] for row in rows]
    else:
        rows = [[*row[:-1], textwrap.shorten(row[-1], room, placeholder="...")] for row in rows]
    print_table(rows, [2, 3, 4])


def _print_section(title: str, paragraphs: Sequence[str]) -> None:
    if paragraphs:
        print(f"\n{printable(title)}")
    for paragraph in paragraphs:
        lines = textwrap.wrap(
            _AMOUNT.sub(lambda found: found[0].replace(" ", "\0"), printable(paragraph)),
            _width(),
            initial_indent="  ",
            subsequent_indent="    ",
            break_on_hyphens=False,
        )
        print("\n".join(lines).replace("\0", " "))


def _says(result: Result, finding: Finding) -> bool:
    return any(other.message == finding.message for other in result.findings)


def _governed_by(sizing: Sizing) -> list[str]:
    if not (check := sizing.governing):
        return []
    life = (
        f"{figure(sizing.life_years)} years" if sizing.life_years else f"{_cell(sizing.life_h)} h"
    )
    return [
        f"Governed by {check.title.lower()}: {_cell(check.value)} against {_cell(check.limit)} "
        f"{check.unit}, margin {_margin(check)}." + f" Life: {life}." * bool(sizing.life_h)
    ]


def _told(result: Result, findings: Iterable[Finding]) -> list[str]:
    def place(finding: Finding) -> tuple[bool, bool]:
        """What needs a person comes first, and the list of unused keys last."""
        return finding.severity not in ("invalid", "review"), finding.rule == "input.unused"

    keys = {check.note: _keys(check) for check in result.sizing.checks} if result.sizing else {}
    return [
        f"{'Review: ' * (f.severity == 'review')}{f.message}{keys.get(f.message, '')}"
        for f in sorted(findings, key=place)
    ]


def _not_checked(results: Sequence[Result]) -> list[str]:
    """What was checked on none of them, and then what else was not on the first."""
    first, *others = (result.sizing for result in results if result.sizing)
    if not first.not_checked.startswith(_NOT_CHECKED):
        return []
    titles = {check.title.lower() for check in first.checks}

    def lacks(other: Sizing, name: str) -> bool:
        """A name is a check's title, or stands for a whole group of checks."""
        made = {check.title.lower() for check in other.checks if check.status != "not_checked"}
        return name.lower() not in made if name.lower() in titles else name in other.not_checked

    names = first.not_checked.removeprefix(_NOT_CHECKED).removesuffix(".").split("; ")
    shared = [name for name in names if all(lacks(other, name) for other in others)]
    own = [name for name in names if name not in shared]
    lead = "Nor on the first choice: " if shared else "Not checked on the first choice: "
    return [" ".join([*_listed(_NOT_CHECKED, shared), *_listed(lead, own)])]


def _listed(lead: str, items: Sequence[str]) -> list[str]:
    return [f"{lead}{'; '.join(items)}."] if items else []


def _of_the_others(results: Sequence[Result], common: Sequence[Finding]) -> list[str]:
    """Each doubt once, with the ranks that have it, and the way out of a marginal answer."""
    ranks: dict[str, dict[str, None]] = {}
    with_reserve = []
    for rank, result in enumerate(results[1:], 2):
        assert result.sizing
        titles = {check.rule: check.title for check in result.sizing.checks}
        for finding in result.findings:
            if finding.severity == "review" and all(f.message != finding.message for f in common):
                title = titles.get(finding.rule, "The code itself")
                ranks.setdefault(title[:1].lower() + title[1:], {})[str(rank)] = None
            if finding.rule == "selection.marginal":
                with_reserve.append(
                    f"{finding.allowed[0] if finding.allowed else 'none'} for {rank}"
                )
    is_open = any(result.verdict == "incomplete" for result in results)
    doubts = [f"{title} ({', '.join(found)})" for title, found in ranks.items()]
    return [
        *_listed("To review: ", doubts),
        *([f"Next frame with a reserve: {all_of(with_reserve)}."] if with_reserve else []),
        "A ? or a short code leaves you a choice. " * is_open
        + "`check CODE --application APP` gives the details.",
    ]
