"""Find an order's reference, buyer and dates, and what else stands around its lines."""

import datetime
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rvconfig.base.wording import all_of, either, quoted
from rvconfig.catalog.words import Words, tokens, word_key
from rvconfig.orders.dates import parse_date
from rvconfig.orders.parties import Parties
from rvconfig.reading.details.buyer import Mention, find_buyer, is_forwarded
from rvconfig.reading.details.calendar import Calendar, calendar_of
from rvconfig.reading.details.fields import LabelledPart, LabelledValue
from rvconfig.reading.details.fields import Source as Source
from rvconfig.reading.details.furniture import Furniture
from rvconfig.reading.details.in_sentences import said_in
from rvconfig.reading.details.labels import DATES, DELIVERIES, REFERENCES, role_of
from rvconfig.reading.details.neighbours import Text
from rvconfig.reading.details.values import Values
from rvconfig.reading.document import DocumentPart, Piece

Place = tuple[DocumentPart, Piece]

_RANKS = {
    "reference": ("stated", "reference", "title", "document_number", "subject",
                  "sentence", "alone", "loose_reference"),
    "date": ("stated", "order_date", "date", "creation_date", "sentence", "alone", "signed"),
    "delivery_date": ("stated", "delivery", "loose_delivery", "sentence"),
}  # fmt: skip
"""The ways in which each detail is given. The earlier outranks the later."""
_SERIAL = re.compile(r"[第제] ?((?=[A-Z0-9/-]*[0-9]{3})[A-Z0-9/-]{4,30}) ?[号호]")
_OTHERS_NUMBER = re.compile(r"(?:Q|QT|QU|QUO|AN|ANG|DEV|OFF|RFQ)[-/ ]?[0-9]", re.I)


@dataclass
class Details:
    calendar: Calendar
    values: dict[str, str] = field(default_factory=dict)
    """Reference, customer, date and delivery_date, with dates as 2027-01-31."""
    places: dict[str, Place] = field(default_factory=dict)
    column_uses: dict[int, str] = field(default_factory=dict)
    """The detail that a column of one value gives, by its index in the first source's columns."""
    references: list[tuple[str, DocumentPart, int]] = field(default_factory=list)
    """Each number that is given as this order's own, with its first row."""
    other_orders: list[DocumentPart] = field(default_factory=list)
    """The attachments and sheets that give themselves another number."""
    unsettled: list[str] = field(default_factory=list)
    """A sentence for each detail that is printed but not certain."""
    delivery_text: str = ""
    """When the goods are wanted, where that is no day: a week, or ASAP."""
    explained: set[Place] = field(default_factory=set)

    def day(self, text: str) -> datetime.date | None:
        """The one date in a line's text, read as the document writes its dates."""
        return self.calendar.day(text)


class _Given(NamedTuple):
    """A value that could be a detail."""

    key: str
    way: str
    value: str
    piece: Piece | None = None
    field: LabelledValue | None = None
    column: int | None = None
    is_for_all: bool = False
    """It stands at the end of a paragraph that holds all the lines, and so is for them all."""


def find_details(sources: Sequence[Source], words: Words, parties: Parties) -> Details:
    """The first source holds the lines. The others are its covering mail and further sheets."""
    return _Finder(sources, Values(words, parties)).find()


class _Finder:
    def __init__(self, sources: Sequence[Source], values: Values) -> None:
        self._values = values
        self._forms = forms = [LabelledPart(source, values) for source in sources]
        self._learn_names()
        for form in forms:
            form.pair_labels()
        self._sent = next(filter(None, (parse_date(form.part.sent) for form in forms)), None)
        self._calendars = {form: calendar_of(form, values, self._sent) for form in forms}
        self._given = {form: list(self._given_in(form)) for form in forms}
        self._details = Details(self._calendars[forms[0]])
        self._settled: set[LabelledValue] = set()

    def find(self) -> Details:
        self._find_reference()
        self._count_from(self._sent)
        self._find_date()
        self._count_from(parse_date(self._details.values.get("date", "")) or self._sent)
        self._find_delivery()
        self._find_customer()
        for form in self._forms:
            for text in Furniture(form, self._values, self._settled, self._repeats_detail):
                self._details.explained.update((form.part, piece) for piece in text.pieces)
        return self._details

    def _learn_names(self) -> None:
        values = self._values
        for form in self._forms:
            values.known_names.update(tokens(form.part.sender.rpartition("@")[0]))
            for text in form.texts:
                values.known_names.update(map(values.names.key, values.texts(text.text, "company")))
                for address in values.texts(text.text, "mail"):
                    name, _, domain = address.partition("@")
                    values.known_names.update(tokens(name), [word_key(domain.partition(".")[0])])

    def _count_from(self, day: datetime.date | None) -> None:
        for calendar in self._calendars.values():
            calendar.start = day

    def _given_in(self, form: LabelledPart) -> Iterator[_Given]:
        values = self._values
        yield from (_Given(k, "stated", v) for k, v in form.part.details.items() if k in _RANKS)
        for found in form.fields:
            if found.value:
                yield from self._given_by(found)
        for key, value, text, first_row in said_in(form, values):
            is_subject = key == "reference" and form.part.is_body and text.row == 1
            way = "subject" if is_subject else "alone" if value == text.text else "sentence"
            if key == "loose_reference":
                key, way = "reference", key
            is_for_all = first_row < form.source.first_line and text.row >= form.source.last_line
            yield _Given(key, way, value, text.pieces[0], is_for_all=is_for_all)
        for text in form.texts:
            is_early = text.row < form.source.first_line or not form.source.first_line
            if not form.is_loose(text):
                continue
            if is_early and (serial := _SERIAL.fullmatch(text.text)):
                yield _Given("reference", "loose_reference", serial[1], text.pieces[0])
            elif is_early and self._is_letter_s_date(form, text):
                yield _Given("date", "alone", values.texts(text.text, "date")[0], text.pieces[0])
            elif self._is_signing_date(form, text):
                yield _Given("date", "signed", values.texts(text.text, "date")[0], text.pieces[0])
        yield from self._given_in_columns(form.source)

    def _given_by(self, found: LabelledValue) -> Iterator[_Given]:
        role, piece, values = found.role, found.value_text.pieces[0], self._values
        if role in REFERENCES:
            is_pair = role != "reference" or not found.kinds.isdisjoint(DATES)
            reference = values.reference(found.value, may_be_date=is_pair)
            if not reference or (role != "reference" and not reference.is_whole):
                return
            way = role
            if role == "order_title":
                way = "reference" if found.value_text is found.label_text else "title"
            if reference.number:
                yield _Given("reference", way, reference.number, piece, found)
            if reference.date and role != "loose_reference":
                way = "order_date" if reference.number and way == "reference" else "creation_date"
                yield _Given("date", way, reference.date, piece, found)
        elif role in DATES:
            yield _Given("date", role, found.value, piece, found)
        elif role in DELIVERIES:
            yield _Given("delivery_date", role, found.value, piece, found)

    def _is_letter_s_date(self, form: LabelledPart, text: Text) -> bool:
        """It stands alone, and not after or under words that could be its label."""
        values = self._values
        if not (values.texts(text.text, "date") and values.is_place_and_day(text.text)):
            return False
        before = text.before if text.before and not text.before.is_far_from_next else None
        return all(
            not near
            or not form.is_loose(near)
            or values.fits("reference", near.text)
            or values.is_contact(near.text, values.names.is_address_line)
            for near in (before, text.above)
        )

    def _is_signing_date(self, form: LabelledPart, text: Text) -> bool:
        """It stands alone after the last sentence, and over the name of the company that signs."""
        values = self._values
        if text.row <= form.source.last_line or text.before or form.part.is_body:
            return False
        if not (values.texts(text.text, "date") and values.is_place_and_day(text.text)):
            return False
        at = form.texts.index(text)
        earlier, later = form.texts[at - 1 : at], form.texts[at + 1 : at + 2]
        return any(t.text.endswith((".", "。")) for t in earlier) and any(
            values.texts(t.text, "company") for t in later
        )

    def _given_in_columns(self, source: Source) -> Iterator[_Given]:
        """An export repeats the order's columns on each line, or fills them on the first."""
        lexicon = self._values.lexicon
        roles = [role_of(title, lexicon) for title, _ in source.columns]
        has_order = any(role in ("customer", "addressee", "reference") for role in roles)
        for index, ((title, cells), role) in enumerate(zip(source.columns, roles, strict=True)):
            firsts = {cell.text.strip(): cell for cell in reversed(cells) if cell.text.strip()}
            # A bare "Reference" is as often an item's, and a bare "Date" the delivery's.
            is_vague = lexicon.has(title, "item", "date", "neutral", "position", "code")
            if is_vague and not (has_order and len(firsts) == 1):
                continue
            if role == "loose_reference" and not lexicon.has(title, "loose_reference"):
                continue  # Such as "Our code", which is an item's.
            for value, cell in reversed(firsts.items()):
                if role in REFERENCES - {"document_number"} and any(map(str.isdigit, value)):
                    way = "loose_reference" if role == "loose_reference" else "document_number"
                    if len(firsts) == 1 or way != "loose_reference":
                        yield _Given("reference", way, value, cell, column=index)
                elif role in DATES and len(firsts) == 1:
                    yield _Given(
                        "date", "creation_date" if is_vague else role, value, cell, column=index
                    )

    def _best(
        self, form: LabelledPart, key: str, given: Iterable[_Given] | None = None
    ) -> list[_Given]:
        """Those of the best rank."""
        found = [g for g in (self._given[form] if given is None else given) if g.key == key]
        best = min((g.way for g in found), key=_RANKS[key].index, default="")
        return [g for g in found if g.way == best]

    def _take(self, key: str, value: str, form: LabelledPart, given: _Given) -> None:
        self._details.values[key] = value
        if given.piece:
            self._details.places[key] = form.part, given.piece

    def _settle(self, form: LabelledPart, given: _Given) -> None:
        if given.field:
            self._settled.add(given.field)
        if given.column is not None and form is self._forms[0]:
            self._details.column_uses[given.column] = given.key

    def _find_reference(self) -> None:
        details = self._details
        numbers = {form: self._numbers(form) for form in self._forms}
        # A number that is only called a reference gives way to one in the covering mail.
        chosen = min(
            (form for form in self._forms if numbers[form]),
            key=lambda form: numbers[form][0].way == "loose_reference",
            default=None,
        )
        if chosen:
            own = numbers[chosen]
            details.references = [
                (g.value, chosen.part, g.piece.row if g.piece else 0) for g in own
            ]
            if len(own) == 1:
                self._take("reference", own[0].value, chosen, own[0])
            for form in self._forms:
                others = [g for g in numbers[form] if g.way != "loose_reference"]
                if not others or any(_is_same(g.value, o.value) for g in own for o in others):
                    continue
                if not form.part.is_body:
                    details.other_orders.append(form.part)
                else:
                    details.unsettled.append(
                        f"The mail names the order {quoted(others[0].value)}, but "
                        f"{chosen.part.name} names {quoted(own[0].value)}."
                    )
        taken = details.values.get("reference", "")
        for form, all_given in self._given.items():
            for given in all_given:
                is_taken = _is_same(given.value, taken) and given.key == "reference"
                is_aside = given.way in ("loose_reference", "document_number") and given.field
                if is_taken or (given.key == "reference" and is_aside):
                    self._settle(form, given)

    def _numbers(self, form: LabelledPart) -> list[_Given]:
        """The distinct numbers of the best rank."""
        has_title = any(
            self._values.lexicon.cover(text.text, {"order_title"})[0]
            for text in form.texts[:30]
            if len(text.text) < 40
        )
        best = self._best(
            form,
            "reference",
            (
                given._replace(way="loose_reference")
                if given.way == "document_number" and given.field and not has_title
                else given
                for given in self._given[form]
                if given.way in ("stated", "reference") or not _OTHERS_NUMBER.match(given.value)
            ),
        )
        distinct: dict[str, _Given] = {}
        for given in best:
            if not any(_is_same(given.value, seen.value) for seen in list(distinct.values())[:5]):
                distinct.setdefault(word_key(given.value), given)
            if len(distinct) > 100:
                break
        found = list(distinct.values())
        if len(found) > 1 and found[0].way in ("loose_reference", "alone"):
            return []
        return found

    def _days(self, form: LabelledPart, given: _Given) -> list[datetime.date]:
        values = self._values
        shapes = values.is_day, values.is_place_and_day, values.starts_with_day
        if not any(is_shape(given.value) for is_shape in shapes):
            return []
        return self._calendars[form].days(values.dates[given.value][0], given.key == "date")

    def _find_date(self) -> None:
        details, first = self._details, self._forms[0]
        for form in self._forms:
            best = [] if form.part.is_embedded else self._own_dates(form)
            if not best or (form is not first and best[0].way in ("alone", "signed", "date")):
                continue
            days = list(dict.fromkeys(day for given in best for day in self._days(form, given)))
            if len(days) == 1:
                self._take("date", str(days[0]), form, best[0])
            elif len(details.references) < 2:
                details.unsettled.append(_doubt("order date", best, days))
            break
        else:
            if first.part.is_body and (sent := self._day_written(first)):
                details.values["date"] = str(sent)
        for form, all_given in self._given.items():
            for given in all_given:
                is_taken = details.values.get("date", "") in map(str, self._days(form, given))
                if given.key == "date" and (given.field or is_taken):
                    self._settle(form, given)

    def _day_written(self, body: LabelledPart) -> datetime.date | None:
        """A forwarded order was written on the day that its own heading gives."""
        if not is_forwarded(body, self._values):
            return self._sent
        headings = (f for f in body.fields if f.label_text.row < body.source.first_line)
        sent = [f.value for f in headings if self._values.lexicon.has(f.label, "mail_sent")]
        return self._calendars[body].day(sent[-1], is_past=True) if sent else None

    def _own_dates(self, form: LabelledPart) -> list[_Given]:
        """A bare Date may also be a signature's, or that of a quotation named just before it."""

        def owner(given: _Given) -> LabelledValue | None:
            earlier = form.field_before(given.field) if given.field else None
            is_other = earlier and earlier.role in ("other_reference", "person_label")
            return earlier if is_other and given.way in ("date", "creation_date") else None

        def is_others(given: _Given) -> bool:
            earlier = owner(given)
            return bool(earlier and given.field and "dated" in given.field.kinds)

        dated = (
            g for g in self._given[form] if any(map(str.isdigit, g.value)) and not is_others(g)
        )
        best = self._best(form, "date", dated)
        if best and best[0].way == "date":
            early = [g for g in best if g.piece and g.piece.row < form.source.first_line] or best
            return [given for given in early if not owner(given)] or early
        return best

    def _find_delivery(self) -> None:
        details = self._details
        found: list[tuple[LabelledPart, _Given]] = []
        for form in self._forms:
            whole = [g for g in self._given[form] if g.key == "delivery_date"]
            whole = self._of_whole_order(form, whole)
            times = [g for g in whole if self._is_wish(form, g)]
            for given in whole:
                if self._values.is_time(given.value) or not self._is_wish(form, given):
                    self._settle(form, given)
            if form is self._forms[0] or form.part.is_body or not found:
                found += [(form, given) for given in self._best(form, "delivery_date", times)]
        dated = [
            (f, g) for f, g in found if self._values.dates[g.value] or _is_broken_date(g.value)
        ]
        days = list(dict.fromkeys(day for form, given in dated for day in self._days(form, given)))
        unread = [(f, g) for f, g in dated if not self._days(f, g)]
        if len(days) == 1 and not unread:
            self._take("delivery_date", str(days[0]), *dated[0])
        elif dated and (
            days or any(self._calendars[f].start or _has_year(g.value) for f, g in unread)
        ):
            details.unsettled.append(_doubt("delivery date", [g for _, g in dated], days))
        elif found:
            details.delivery_text = found[0][1].value

    def _of_whole_order(self, form: LabelledPart, given: list[_Given]) -> list[_Given]:
        """Without the dates of single lines: those among the lines, and then the next one too."""
        first, last = form.source.first_line, form.source.last_line
        rows = [g.piece.row if g.piece else 0 for g in given]
        among = [g for g, row in zip(given, rows, strict=True) if first <= row <= last]
        if first == last or not among or (len(among) == 1 and among[0].is_for_all):
            return given
        return [g for g, row in zip(given, rows, strict=True) if not first <= row <= last + 3]

    def _is_wish(self, form: LabelledPart, given: _Given) -> bool:
        """Whether it says when the goods are wanted, not on what terms or when others came."""
        start = self._calendars[form].start
        if given.way == "sentence":
            return not start or all(day >= start for day in self._days(form, given))
        is_timed = self._values.is_time(given.value) or self._values.texts(
            given.value, "date", "week"
        )
        return bool(is_timed) or _is_broken_date(given.value)

    def _find_customer(self) -> None:
        details, first, values = self._details, self._forms[0], self._values
        labelled: list[Mention] = []
        for index, (title, cells) in enumerate(first.source.columns):
            names = {cell.text.strip() for cell in cells} - {""}
            if not values.lexicon.has(title, "customer") or any(
                values.lexicon.has(name, "piece", "set", "pack") for name in names
            ):
                continue  # 采购单位 heads the buyer, or the unit that it buys in.
            if len(names) > 1:
                details.unsettled.append(f"Column {quoted(title)} names {len(names)} customers.")
            elif names:
                details.column_uses[index] = "customer"
                if not (name := names.pop()).isdigit():
                    labelled.append(Mention(name, "customer", (first.part, cells[0])))
        stated = next(filter(None, (f.part.details.get("customer") for f in self._forms)), "")
        if stated:
            customer = values.parties.named(stated)
            details.values["customer"] = customer.name if customer else stated
            return
        buyer = find_buyer(self._forms, values, labelled)
        if buyer.name:
            details.values["customer"] = buyer.name
        if buyer.place:
            details.places["customer"] = buyer.place
        if buyer.rivals:
            details.unsettled.append(f"The buyer could be {either(map(quoted, buyer.rivals))}.")

    def _repeats_detail(self, text: str) -> bool:
        values, found = self._values, self._details.values
        number = serial[1] if (serial := _SERIAL.fullmatch(text)) else text
        if "reference" in found and word_key(number) == word_key(found["reference"]):
            return True
        return bool(values.texts(text, "date") and values.is_place_and_day(text)) and (
            str(self._details.calendar.day(text)) == found.get("date")
        )


def _is_same(one: str, other: str) -> bool:
    """PO-4711 is 4711."""
    short, long = sorted((word_key(one), word_key(other)), key=len)
    return bool(short) and long.endswith(short) and not any(map(str.isdigit, long[: -len(short)]))


def _is_broken_date(text: str) -> bool:
    return bool(re.search(r"[0-9]+([./-])[0-9]{1,2}\1[0-9]+", text))


def _has_year(text: str) -> bool:
    return _is_broken_date(text) or bool(re.search("20[0-9]{2}", text))


def _doubt(name: str, given: Sequence[_Given], days: Sequence[datetime.date]) -> str:
    written = list(dict.fromkeys(quoted(each.value) for each in given))[:4]
    if len(written) > 1:
        return f"The {name} was not taken, as {all_of(written)} are given."
    why = f"it could be {either(map(str, days))}" if days else "it is not one certain day"
    return f"The {name} {written[0]} was not taken, as {why}."
