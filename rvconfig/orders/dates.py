"""Dates as people write them, where they can mean only one day."""

import datetime
import re
import unicodedata
from contextlib import suppress

_TIME = re.compile(r"[ T][0-9]{1,2}:[0-9]{2}(:[0-9.]+)?(Z|[+-][0-9:]+)?$")
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.年년] ?([0-9]{1,2})[-/.月월] ?([0-9]{1,2})[日일]?")
_MONTHS = "january february march april may june july august september october november december"
_NAMED_MONTH = re.compile(
    r"(?:(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?[ -])?(?P<month>[a-z]{3,9})\.?[ -]"
    r"(?:(?P<later_day>[0-9]{1,2})(?:st|nd|rd|th)?,? )?(?P<year>[0-9]{4})"
)
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4})")


def parse_date(text: str) -> datetime.date | None:
    """None for 01/02/2027, which is two different days."""
    text, readings = _TIME.sub("", unicodedata.normalize("NFKC", text[:60])), []
    if found := _YEAR_FIRST.fullmatch(text):
        readings = [found.group(1, 2, 3)]
    elif found := _YEAR_LAST.fullmatch(text):
        # Nobody who writes dots puts the month first.
        readings = [found.group(4, 3, 1), found.group(4, 1, 3)][: 1 if found[2] == "." else 2]
    elif (found := _NAMED_MONTH.fullmatch(text.lower())) and (
        day := found["day"] or found["later_day"]
    ):
        months = enumerate(_MONTHS.split(), 1)
        readings = [
            (found["year"], str(n), day) for n, name in months if name.startswith(found["month"])
        ]
    days = set()
    for reading in readings:
        with suppress(ValueError):
            days.add(datetime.date(*map(int, reading)))
    return days.pop() if len(days) == 1 and min(days).year > 1900 else None
