"""Choose the one order of day, month and year in which a document's dates are written."""

import datetime
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache

from rvconfig.catalog.words import Words, built_in_rows, tokens, word_key
from rvconfig.orders.dates import DATE_ORDERS, DateOrder, WrittenDate, YearMonthDay, written_dates
from rvconfig.reading.details.fields import LabelledPart
from rvconfig.reading.details.labels import DATES, DELIVERIES
from rvconfig.reading.details.values import Values

_YEAR_FIRST_LANGUAGES = ("ja", "zh", "ko")
_OLDEST_ORDER = datetime.timedelta(days=21)
"""How long before its mail an order is expected to be dated."""
_A_DAY = datetime.timedelta(days=1)
_MOST_LINE_DATES = 2_000


class Calendar:
    def __init__(self, words: Words, orders: Iterable[DateOrder] = ("dmy", "mdy")) -> None:
        self._words, self._orders = words, set(orders)
        self.start: datetime.date | None = None
        """The order's day or its mail's, from which a date without a year is counted."""

    def days(self, date: WrittenDate, is_past: bool = False) -> list[datetime.date]:
        """Each day that it can mean in this document."""
        readings = {day for order, day in date.readings.items() if order in self._orders}
        if not readings and not (date.has_short_year and "ymd" in date.readings):
            readings = set(date.readings.values())
        return sorted(filter(None, (_dated(day, self.start, is_past) for day in readings)))

    def day(self, text: str, is_past: bool = False) -> datetime.date | None:
        dates = written_dates(text, self._words, is_expected=True)
        days = self.days(dates[0], is_past) if len(dates) == 1 else []
        return days[0] if len(days) == 1 else None


def calendar_of(form: LabelledPart, values: Values, sent: datetime.date | None) -> Calendar:
    """A date that fits one order only outranks all other evidence, which must not disagree."""
    line_dates = list(dict.fromkeys(form.source.line_dates))[:_MOST_LINE_DATES]
    ordered = [d for f in form.fields if f.role in DATES for d in values.dates[f.value]][:1]
    due = [d for f in form.fields if f.role in DELIVERIES for d in values.dates[f.value]]
    due += [date for text in line_dates for date in values.dates[text]]
    others = [
        date
        for text in form.texts
        for written in values.texts(text.text, "date")
        for date in values.dates[written]
    ]
    dates = [date for date in (*ordered, *due, *others) if date.separator]
    if all(len(set(date.readings.values())) == 1 and not date.has_short_year for date in dates):
        return Calendar(values.words, _fitting(dates) - {"ymd"} or ("dmy", "mdy"))
    language = _language(form)
    is_eastern = language in _YEAR_FIRST_LANGUAGES
    orders = _fitting(date for date in dates if date.separator != ".")
    if not is_eastern and orders != {"ymd"}:
        orders.discard("ymd")
    if len(orders) < 2:
        return Calendar(values.words, orders or ("dmy", "mdy"))
    if is_eastern and all(date.has_short_year or _lacks_year(date) for date in dates):
        return Calendar(values.words, {"ymd"} if "ymd" in orders else orders)
    orders.discard("ymd")
    ordered = ordered or [date for date in others if date.separator and date not in due[:20]][:1]
    evidence = [
        {order for order in orders if _is_in_time(order, ordered, due, sent)},
        _by_custom(form, values, language, any(date.separator == "." for date in dates)),
    ]
    return Calendar(values.words, orders.intersection(*filter(None, evidence)) or orders)


def _fitting(dates: Iterable[WrittenDate]) -> set[DateOrder]:
    return set(DATE_ORDERS).intersection(*(d.readings for d in dates if d.separator != "."))


def _lacks_year(date: WrittenDate) -> bool:
    return not any(year for year, _, _ in date.readings.values())


def _dated(
    reading: YearMonthDay, start: datetime.date | None, is_past: bool
) -> datetime.date | None:
    year, month, day = reading
    if year:
        return datetime.date(year, month, day)
    for step in (0, -1 if is_past else 1) if start else ():
        with suppress(ValueError):
            assert start
            found = datetime.date(start.year + step, month, day)
            if found <= start + _A_DAY if is_past else found >= start:
                return found
    return None


def _is_in_time(
    order: DateOrder,
    ordered: Sequence[WrittenDate],
    due: Sequence[WrittenDate],
    sent: datetime.date | None,
) -> bool:
    """An order is dated shortly before its mail, and nothing is due before it."""

    def days(dates: Sequence[WrittenDate]) -> list[datetime.date]:
        readings = (date.readings.get(order) for date in dates)
        return [datetime.date(*reading) for reading in readings if reading and reading[0]]

    start = next(iter(days(ordered)), sent)
    if start and sent and not sent - _OLDEST_ORDER <= start <= sent + _A_DAY:
        return False
    return not start or all(day >= start for day in days(due))


def _by_custom(form: LabelledPart, values: Values, language: str, has_dots: bool) -> set[DateOrder]:
    if has_dots or language not in ("", "en", *_YEAR_FIRST_LANGUAGES):
        return {"dmy"}
    is_american = {values.names.is_in_america(text.text) for text in form.texts} - {None}
    has_pounds = any("£" in text.text or "GBP" in text.text for text in form.texts)
    if is_american == {False} and has_pounds:
        return {"dmy"}
    return {"mdy"} if is_american == {True} else set()


def _language(form: LabelledPart) -> str:
    """The language of most labels and words; empty if none clearly leads."""
    texts = [text.text for text in form.texts[:200]] + [title for title, _ in form.source.columns]
    keys = {token for text in texts for token in tokens(text)}
    keys.update(word_key(field.label) for field in form.fields)
    keys.update(word_key(title) for title, _ in form.source.columns)
    languages = _languages()
    counts = Counter(languages[key] for key in keys if key in languages)
    eastern = max(_YEAR_FIRST_LANGUAGES, key=counts.__getitem__)
    if counts[eastern]:
        return eastern
    english = counts.pop("en", 0)
    if counts.total() > max(english, 0) and counts.total() >= 1 + bool(english):
        return counts.most_common(1)[0][0]
    return "en" if english else ""


@cache
def _languages() -> dict[str, str]:
    """The language of each listed word, unless English shares it with another."""
    untelling = ("given_name", "family_name", "legal_form", "trade", "country", "street")
    found: dict[str, set[str]] = {}
    for kind, listed, language in built_in_rows():
        if not kind.startswith(untelling):
            for key in map(word_key, listed.split("|")):
                if len(key.encode()) > 4:
                    found.setdefault(key, set()).add(language)
    return {key: min(its) for key, its in found.items() if len(its) == 1 or "en" not in its}
