"""Dates as people write them, where they can mean only one day."""

import datetime
import re
from contextlib import suppress

_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.年] ?([0-9]{1,2})[-/.月] ?([0-9]{1,2})日?")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4})")


def parse_date(text: str) -> datetime.date | None:
    """None for 01/02/2027, which is two different days."""
    readings = []
    if found := _YEAR_FIRST.fullmatch(text):
        readings = [found.group(1, 2, 3)]
    elif found := _YEAR_LAST.fullmatch(text):
        # Nobody who writes dots puts the month first.
        readings = [found.group(4, 3, 1), found.group(4, 1, 3)][: 1 if found[2] == "." else 2]
    days = set()
    for reading in readings:
        with suppress(ValueError):
            days.add(datetime.date(*map(int, reading)))
    return days.pop() if len(days) == 1 and min(days).year > 1900 else None
