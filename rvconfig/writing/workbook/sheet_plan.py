"""Which lines get a form and a calculation. Nobody can use a workbook of a thousand sheets."""

from typing import NamedTuple

from rvconfig.forms.order_sheet import SIZING_SHEET
from rvconfig.results import VERDICTS
from rvconfig.writing.outgoing import Outgoing, OutgoingLine

MOST_UNSIZED_FORMS = 10
"""Past this many codes with no application, they share one form of each kind."""
MOST_CALCULATIONS = 10

Group = list[OutgoingLine]
"""Lines with the same code and application. Their sheets are named after the first."""


class SheetPlan(NamedTuple):
    groups: list[Group]
    """Those that get sheets."""
    overview: list[Group]
    """Every sized group, if some of them get no sheets."""
    notes: tuple[str, ...]


def plan_sheets(order: Outgoing) -> SheetPlan:
    unsized = {line.code for line in order.lines if line.config and not line.application}
    by_key: dict[object, Group] = {}
    for line in order.lines:
        key: object = line.code, line.application
        if line.config and not line.application and len(unsized) > MOST_UNSIZED_FORMS:
            key = order.catalog.series_of(line.config["model"]).form
        if line.config or (line.application and line.result.model):
            by_key.setdefault((key, bool(line.config)), []).append(line)
    groups = list(by_key.values())
    sized = [group for group in groups if group[0].application]
    if len(sized) <= MOST_CALCULATIONS:
        return SheetPlan(groups, [], ())
    left_out = {group[0].number for group in sorted(sized, key=_worst_first)[MOST_CALCULATIONS:]}
    note = (
        f"Of {len(sized):,} different calculations, the {MOST_CALCULATIONS} with the worst "
        "verdicts and tightest margins have a form and a calculation sheet. "
        f"The {SIZING_SHEET} sheet lists them all; for another one's sheets, write an order of "
        "that line alone."
    )
    return SheetPlan([group for group in groups if group[0].number not in left_out], sized, (note,))


def _worst_first(group: Group) -> tuple[int, float]:
    result = group[0].result
    governing = result.sizing and result.sizing.governing
    margin = governing.margin if governing else None
    return -VERDICTS.index(result.verdict), 1 if margin is None else margin
