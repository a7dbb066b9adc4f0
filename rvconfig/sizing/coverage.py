"""One line on what was not checked."""

from collections.abc import Sequence

from rvconfig.results import Check

_WHOLE_GROUPS = {
    "bearing": "loads on the bearing",
    "motor": "the motor's size",
    "fit": "the motor's fit",
}


def not_checked_line(checks: Sequence[Check]) -> str:
    """A group in which nothing was checked is named as a whole."""
    begun = {check.group for check in checks if check.status != "not_checked"}
    names = (
        _WHOLE_GROUPS[check.group]
        if check.group in _WHOLE_GROUPS and check.group not in begun
        else check.title[0].lower() + check.title[1:]
        for check in checks
        if check.status == "not_checked"
    )
    told = "; ".join(dict.fromkeys(names))
    return f"Not checked: {told}." if told else "Every check was made."
