"""Dates as people write them, with every day that each could mean."""

import datetime
import re
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from rvconfig.catalog.words import Words

DateOrder = Literal["dmy", "mdy", "ymd"]
DATE_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
YearMonthDay = tuple[int, int, int]
"""The year is 0 where none is written."""

MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
)  # fmt: skip
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
"""Both are kinds in words/dates.csv."""

_PLAIN_SIGNS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "\u3000\xa0\u202f\u2009\u200e\u200f‐‑‒–—−’￥￦\t", "      ------'¥₩ "
)
_REIWA = 2018
"""The year before the first of Japan's era."""
_TAIWAN = 1911
_LEAP_YEAR = 2000

_MARKED = re.compile(
    r"(?:(?:(?P<era>令和|民國|民国|(?<![A-Za-z])R) ?|(?<![0-9]))"
    r"(?P<year>[0-9]{1,4}|元) {0,3}[年년] {0,3})?"
    r"(?<![0-9])(?P<month>[0-9]{1,2}) {0,3}[月월] {0,3}(?P<day>[0-9]{1,2}) {0,3}[日일号號]"
    r"|(?P<short_era>令和 ?|(?<![A-Za-z0-9-])R)"
    r"(?P<y>[0-9]{1,2})[./](?P<m>[0-9]{1,2})[./](?P<d>[0-9]{1,2})(?![0-9])"
)
_START = r"(?<![0-9A-Za-z/])(?<![0-9A-Za-z]-)(?<![0-9][.,])"
_END = r"(?![0-9]|[-/.,][0-9]|-?[A-SU-Za-z])"
_NUMERIC = re.compile(
    rf"{_START}([0-9]{{4}}|[0-9]{{1,2}}) ?([-/.]) ?([0-9]{{1,2}}) ?\2 ?"
    rf"([0-9]{{4}}|[0-9]{{1,2}}){_END}"
)
_NO_YEAR = re.compile(rf"{_START}([0-9]{{1,2}})(?:/([0-9]{{1,2}})|\.([0-9]{{1,2}})\.){_END}")
_COMPACT = re.compile(rf"{_START}(20[0-9]{{2}})([0-9]{{2}})([0-9]{{2}}){_END}")
_WORD = re.compile(r"[^\W\d_]{3,12}")
_DAY_BEFORE = re.compile(
    r"(?<![0-9A-Za-z])(?<![0-9][.,:/-])(?:(?P<year>20[0-9]{2})[ /-]|"
    r"(?P<day>[0-9]{1,2})(?P<ending>[A-Za-z]{2})?[.°º]?(?: (?P<link>[a-z]{2}))?[ /-]?)$"
)
_YEAR_AFTER = re.compile(
    r"\.?(?:,? ?(?:(?P<link>[a-z]{2,3}) )?|[/-])(?P<year>(?:19|20)[0-9]{2})(?![0-9]|[.,][0-9])"
    r"|\.?(?:[/-]| ?'|(?= ?[2-4][0-9](?:$|[,;)]|\.(?![0-9])| [0-9]{1,2}:)) ?)"
    r"(?P<short>[0-9]{2})(?![0-9])"
)
_DAY_AFTER = re.compile(
    r"\.?[ /-]?(?P<day>[0-9]{1,2})(?P<ending>st|nd|rd|th)?(?![0-9A-Za-z]|[.,:][0-9]{1,2}(?![0-9]))"
)
_WEEKDAY_BEFORE = re.compile(r"([^\W\d_]{3,10})\.?,? (?:[a-z]{2,3} )?$")
_WEEKDAY_AFTER = re.compile(r" ?\((?:([^\W\d_]{3,10})|[月火水木金土日월화수목금토일])\)")
_TIME = re.compile(
    r"(?:,? {1,4}|T)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?[AaPp][Mm]\b)?"
    r"(?:Z| ?[+-][0-9]{2}:?[0-9]{2})?"
)
_DIGIT = re.compile("[0-9]")


class WrittenDate(NamedTuple):
    """Its span takes in the weekday and the time of day."""

    start: int
    end: int
    readings: dict[DateOrder, YearMonthDay]
    """By each order of day, month and year in which it is a day of the calendar."""
    separator: str = ""
    """Between its numbers, where their order is a matter of custom."""
    has_short_year: bool = False


def plain_signs(text: str) -> str:
    """With plain digits, signs and spaces for wide and typographic ones, each in its place."""
    return text if text.isascii() else text.translate(_PLAIN_SIGNS)


def written_dates(text: str, words: Words, is_expected: bool = False) -> list[WrittenDate]:
    """In the order of the text. Only where a date is expected are 20270301 and 3/4 dates."""
    text = plain_signs(text)
    if not _DIGIT.search(text):
        return []
    found = [*_marked(text), *_numeric(text), *_named(text, words)]
    found += (
        date
        for date in _bare(text)
        if is_expected or (date.separator == "." and date.end - date.start == len("28.01."))
    )
    dates: list[WrittenDate] = []
    reached = 0
    for date in sorted(found, key=lambda date: (date.start, -date.end)):
        if date.start >= reached and date.readings:
            dates.append(_with_weekday_and_time(text, date, reached, words))
            reached = dates[-1].end
    return dates


def parse_date(text: str) -> datetime.date | None:
    """The day that the whole text is. None for 01/02/2027, which is two different days."""
    text = text[:60].strip()
    for date in written_dates(text, _built_in_words()):
        days = set(date.readings.values())
        is_whole = not date.start and not text[date.end :].strip(".")
        if is_whole and len(days) == 1 and min(days)[0] and not date.has_short_year:
            return datetime.date(*days.pop())
    return None


@cache
def _built_in_words() -> Words:
    return Words()


def _is_day(year: int, month: int, day: int) -> bool:
    try:
        return datetime.date(year or _LEAP_YEAR, month, day).year > 1900
    except ValueError:
        return False


def _certain(start: int, end: int, *reading: int) -> WrittenDate:
    year, month, day = reading
    orders = DATE_ORDERS if _is_day(year, month, day) else ()
    return WrittenDate(start, end, dict.fromkeys(orders, (year, month, day)))


def _possible(readings: dict[DateOrder, YearMonthDay]) -> dict[DateOrder, YearMonthDay]:
    return {order: reading for order, reading in readings.items() if _is_day(*reading)}


def _year(digits: str | None) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0) if digits else 0


def _marked(text: str) -> Iterator[WrittenDate]:
    """2027年3月1日, 2027년 3월 1일, 令和9年3月1日 and R9.3.1."""
    for found in () if text.isascii() and "R" not in text else _MARKED.finditer(text):
        if found["short_era"]:
            year, month, day = map(int, found.group("y", "m", "d"))
            yield _certain(*found.span(), _REIWA + year, month, day)
            continue
        digits = (found["year"] or "").replace("元", "1")
        if found["era"] or len(digits) == 3:
            year = int(digits) + (_TAIWAN if len(digits) == 3 else _REIWA)
        else:
            year = _year(digits)
        yield _certain(*found.span(), year, int(found["month"]), int(found["day"]))


def _numeric(text: str) -> Iterator[WrittenDate]:
    for found in _NUMERIC.finditer(text):
        first, separator, second, last = found.groups()
        if len(first) == 4:
            if len(last) < 4:
                yield _certain(*found.span(), int(first), int(second), int(last))
            continue
        readings: dict[DateOrder, YearMonthDay] = {}
        if len(last) > 1:
            readings["dmy"] = _year(last), int(second), int(first)
            # Nobody who writes dots puts the month first.
            if separator != ".":
                readings["mdy"] = _year(last), int(first), int(second)
        if len(first) == 2 and len(last) <= 2:
            readings["ymd"] = _year(first), int(second), int(last)
        if len(last) <= 2:  # 1.2.10 is a clause or a version.
            readings = {order: day for order, day in readings.items() if 2015 < day[0] < 2060}
        yield WrittenDate(*found.span(), _possible(readings), separator, len(last) <= 2)


def _bare(text: str) -> Iterator[WrittenDate]:
    for found in _COMPACT.finditer(text):
        yield _certain(*found.span(), *map(int, found.groups()))
    for found in _NO_YEAR.finditer(text):
        first, second = int(found[1]), int(found[2] or found[3])
        readings: dict[DateOrder, YearMonthDay] = {"dmy": (0, second, first)}
        if found[2]:
            readings |= {"mdy": (0, first, second), "ymd": (0, first, second)}
        yield WrittenDate(*found.span(), _possible(readings), "/" if found[2] else ".")


def _named(text: str, words: Words) -> Iterator[WrittenDate]:
    """3 March 2027, March 3rd, 03-MAR-27 and 2027-Mar-03."""

    def is_linked(found: re.Match[str]) -> bool:
        links = (found.groupdict().get(group) for group in ("ending", "link"))
        return all("date_link" in words.of(link) for link in links if link)

    for name in _WORD.finditer(text):
        start, end = name.span()
        if not _DIGIT.search(text, max(start - 7, 0), end + 3):
            continue
        kinds = words.of(name[0])
        if not (month := next((n for n, kind in enumerate(MONTHS, 1) if kind in kinds), 0)):
            continue
        before = _DAY_BEFORE.search(text, max(start - 9, 0), start)
        after = _DAY_AFTER.match(text, end)
        if before and before["day"] and is_linked(before):
            start, day, year = before.start(), before["day"], ""
        elif after:
            end, day, year = after.end(), after["day"], (before and before["year"]) or ""
            start = before.start() if before and year else start
        else:
            continue
        if not year and (later := _YEAR_AFTER.match(text, end)) and is_linked(later):
            end, year = later.end(), later["year"] or later["short"]
        # "2 may be enough", "4 set"
        if year or not ("needs_year" in kinds or name[0] == MONTHS[4]):
            yield _certain(start, end, _year(year), month, int(day))


def _with_weekday_and_time(text: str, date: WrittenDate, reached: int, words: Words) -> WrittenDate:
    """A weekday rules out the readings that fall on another."""
    start, end, name = date.start, date.end, ""
    before = _WEEKDAY_BEFORE.search(text, max(start - 18, reached), start)
    if before and not words.of(before[1]).isdisjoint(WEEKDAYS):
        start, name = before.start(), before[1]
    if (after := _WEEKDAY_AFTER.match(text, end)) and (
        not after[1] or not words.of(after[1]).isdisjoint(WEEKDAYS)
    ):
        end, name = after.end(), after[1] or name
    if time := _TIME.match(text, end):
        end = time.end()
    kinds = words.of(name)
    fitting = {
        order: day
        for order, day in date.readings.items()
        if day[0] and WEEKDAYS[datetime.date(*day).weekday()] in kinds
    }
    return date._replace(start=start, end=end, readings=fitting or date.readings)
