"""Tell the buyer from the other companies that a document names."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise
from typing import NamedTuple

from rvconfig.catalog.words import tokens, word_key
from rvconfig.orders.parties import Customer
from rvconfig.reading.details.fields import FREE_TEXT, LabelledPart, LabelledValue
from rvconfig.reading.details.labels import PARTIES
from rvconfig.reading.details.neighbours import Text
from rvconfig.reading.details.shapes import BLANK, blanked
from rvconfig.reading.details.values import Values
from rvconfig.reading.document import DocumentPart, Piece

_EVIDENCE = {
    "customer": 7, "issuer": 6, "signature": 5, "bill_to": 4, "sender": 4, "letterhead": 3,
    "footer": 2, "subject": 2, "mail address": 1, "unlabelled": 1, "heading": 1, "window": 1,
}  # fmt: skip
"""Points for each way in which a document names a company. The buyer needs one of these."""
_SUPPORT = {"known": 3, "ship_to": 2, "contact details": 2, "sentence": 1, "domain": 2}
"""Further points, which make nobody the buyer on their own."""
_LEAD = 2
"""By how much the buyer must be ahead of the next company."""
_PLAIN_BUYER = 5
_LETTERHEAD = 115
"""Points from the top of the page. An envelope's window begins lower."""
_PARTS = re.compile(r"[,;|·•<>\[\]]| [-/] |\((?![株주有유]\))")
_DOMAIN = re.compile(r"(?:@|www\.|//)(?:[\w-]+\.)*?([\w-]+)(?:\.com?)?\.\w+(?![\w.-]*\w)")


class Mention(NamedTuple):
    name: str
    way: str
    """A key of the tables above, or seller, or third_party."""
    place: tuple[DocumentPart, Piece] | None


@dataclass
class _Company:
    mentions: list[Mention] = field(default_factory=list)
    ways: set[str] = field(default_factory=set)
    customer: Customer | None = None

    @property
    def score(self) -> int:
        evidence = [_EVIDENCE[way] for way in self.ways if way in _EVIDENCE]
        is_seller = "seller" in self.ways and not self.ways & {"customer", "bill_to"}
        is_third = "third_party" in self.ways and max(evidence, default=0) < 3
        if not evidence or is_seller or is_third:
            return 0
        return sum(evidence) + sum(_SUPPORT.get(way, 0) for way in self.ways)


class Buyer(NamedTuple):
    name: str = ""
    place: tuple[DocumentPart, Piece] | None = None
    rivals: tuple[str, ...] = ()
    """The companies between which the evidence does not decide."""


def find_buyer(
    forms: Sequence[LabelledPart], values: Values, labelled: Sequence[Mention] = ()
) -> Buyer:
    mentions = [*labelled, *(m for form in forms for m in _Mentions(form, values))]
    companies = _companies(mentions, values)
    for form in forms:
        _weigh_addresses(form, values, companies)
    ranked = sorted((c for c in companies.values() if c.score), key=lambda c: -c.score)
    if not ranked:
        return Buyer()
    best, names = ranked[0], values.names

    def mention_of(company: _Company) -> Mention:
        """The fullest spelling, and not one in capitals."""
        mention = max(
            company.mentions or [Mention("", "", None)],
            key=lambda m: (
                names.key(m.name) != word_key(m.name),
                not m.name.isupper(),
                _EVIDENCE.get(m.way, 0),
            ),
        )
        return mention._replace(name=company.customer.name) if company.customer else mention

    def is_in_order(company: _Company) -> bool:
        return any(m.place and m.place[0] is forms[0].part for m in company.mentions)

    # Whoever sends another company's order may be its agent or its parent.
    needed = best.score - _LEAD + 1
    rivals = [
        company
        for company in ranked
        if company.score >= needed
        or (company.score >= _PLAIN_BUYER and is_in_order(company) and not is_in_order(best))
    ]
    if len(rivals) > 1:
        return Buyer(rivals=tuple(mention_of(company).name for company in rivals[:3]))
    # A lone address with no label may as well be the seller's.
    knows_seller = values.parties.company or any("seller" in c.ways for c in companies.values())
    if best.score < 2 and not (knows_seller and best.ways.isdisjoint({"heading", "window"})):
        return Buyer()
    mention = mention_of(best)
    return Buyer(mention.name, mention.place)


def is_forwarded(form: LabelledPart, values: Values) -> bool:
    """Whether a mail's sender passes on somebody else's order."""
    subject = next((f.value for f in form.fields[:1] if f.role == "subject_label"), "")
    marks = re.findall(r"(\w{1,7}) ?:", subject[:30])
    name, _, address = form.part.sender.rpartition("<")
    company = values.names.key(values.parties.company)
    is_marked = any(values.lexicon.has(mark, "forward_mark") for mark in marks)
    return (is_marked and not _is_signed_by(name.strip(' "'), form)) or bool(
        company and (values.parties.is_us(name) or _owns(values.parties.company, company, address))
    )


def _is_signed_by(sender: str, form: LabelledPart) -> bool:
    """Whether the sender's name follows the lines, with no heading of another mail before them."""
    last_line = form.source.last_line
    if not (sender and last_line) or any(f.role == "issuer" for f in form.fields):
        return False
    rows = [text.row for text in form.texts if word_key(text.text) == word_key(sender)]
    rules = [t.row for t in form.texts if t.text.startswith(("---", "___", ">"))]
    return bool(rows) and min(rows + rules) > last_line


def _companies(mentions: Sequence[Mention], values: Values) -> dict[str, _Company]:
    """A name that begins a longer one, as Kestrel does Kestrel Robotics Ltd, is that company's."""
    companies: dict[str, _Company] = {}
    for mention in mentions:
        customer = values.parties.named(mention.name)
        key = values.names.key(customer.name if customer else mention.name)
        company = companies.setdefault(
            f"{key} {customer.name}" if customer else key, _Company(customer=customer)
        )
        company.mentions.append(mention)
        company.ways.add(mention.way)
        if customer:
            company.ways.add("known")
        elif values.lexicon.cover(mention.name, {"no_buyer"})[0] and mention.way != "customer":
            company.ways.add("seller" if mention.way != "sentence" else "third_party")
        if values.parties.is_us(mention.name):
            company.ways = company.ways - set(_EVIDENCE) | {"seller"}
    keys = sorted(companies)
    for key, longer in pairwise(keys):
        short = companies[key]
        is_bare = all(word_key(mention.name) == key for mention in short.mentions)
        if longer.startswith(key) and len(key) > 3 and is_bare and not short.customer:
            companies[longer].ways |= short.ways
            del companies[key]
    return companies


def _way(role: str, held: LabelledValue) -> str:
    """A heading such as Company is too vague to prove that the name under it is the seller's."""
    if role != "addressee":
        return role
    return "window" if "window_heading" in held.kinds else "seller"


def _owns(name: str, key: str, address: str) -> bool:
    """Whether the domain of a mail or web address is made of the company's name."""
    if not (found := _DOMAIN.search(address.lower())):
        return False
    domain, first = word_key(found[1]), next(iter(tokens(name)), "")
    return len(domain) > 2 and (
        key.startswith(domain) or (len(first) > 3 and domain.startswith(first))
    )


def _weigh_addresses(form: LabelledPart, values: Values, companies: dict[str, _Company]) -> None:
    addresses = {
        address: "mail address"
        for text in form.texts
        if not (held := form.value_of.get(text))
        or held.role not in ("seller", "ship_to", "third_party")
        if not any(
            f.role in ("seller", "ship_to", "third_party") for f in form.own_fields.get(text, ())
        )
        for address in values.texts(text.text, "mail", "web")
    }
    if form.part.sender:
        addresses[form.part.sender] = "sender"
    is_passed_on = form.part.is_body and is_forwarded(form, values)
    for address, way in islice(reversed(addresses.items()), 20):
        if customer := values.parties.by_address(address):
            key = f"{values.names.key(customer.name)} {customer.name}"
            companies.setdefault(key, _Company(customer=customer)).ways |= {way, "known"}
            continue
        for key, company in islice(companies.items(), 50):
            if any(_owns(m.name, key, address) for m in company.mentions[:1]):
                is_ours = way == "sender" and is_passed_on
                company.ways.add("domain" if way != "sender" or is_ours else "sender")


class _Mentions:
    """Each time that one part names a company, and in what way."""

    def __init__(self, form: LabelledPart, values: Values) -> None:
        self._form, self._values, self._lexicon = form, values, values.lexicon
        self._is_passed_on = form.part.is_body and is_forwarded(form, values)
        self._signed_line = -10
        self._first_line: int | None = None
        """The line of the first company name that has no label."""
        addresses = (text.line for text in form.texts if values.texts(text.text, "address"))
        self._address_line = next(addresses, len(form.texts))
        self._named: set[LabelledValue] = set()

    def __iter__(self) -> Iterator[Mention]:
        form = self._form
        for text in form.texts:
            if self._lexicon.has(text.text, "closing") or text.text == "--":
                self._signed_line = text.line
            fields = [f for f in form.own_fields.get(text, ()) if f.value and f.value_text is text]
            stretches: list[tuple[str, LabelledValue | None]] = [(f.value, f) for f in fields]
            if not fields:
                stretches = [(text.text, form.value_of.get(text))] * (text not in form.own_fields)
            if text in form.own_fields:
                rest = (stretch.value for stretch in form.stretches[text] if not stretch.role)
                stretches += [(written, form.value_of.get(text)) for written in rest]
            for written, held in stretches:
                for name, way in self._in(written, text, held):
                    yield Mention(name, way, (form.part, text.pieces[0]))
        display_name = form.part.sender.rpartition("<")[0]
        for name in self._names(display_name.strip(' "')) if not self._is_passed_on else ():
            yield Mention(name, "sender", None)

    def _names(self, written: str) -> list[str]:
        """With a legal form, or known, or with a word for a trade."""
        values = self._values
        written = values.without_use(written)
        names = values.texts(written, "company")
        rest = blanked(written, values.spans[written])
        for part in _PARTS.split(rest) if len(written) < 120 else ():
            if BLANK in part or not (part := self._without_honorific(part.strip(" )"))):
                continue
            is_known = values.parties.named(part) or values.parties.is_us(part)
            is_named = is_known or values.names.is_trade_name(part)
            if is_named and self._lexicon.cover(part, {"job", "job_word"})[1]:
                names.append(part)
        return names

    def _without_honorific(self, name: str) -> str:
        marks = self._lexicon.tokens(name)
        start = self._lexicon.phrase_before(marks, len(marks), {"honorific"})[0]
        return name[: marks[start].start].strip() if start < len(marks) else name

    def _in(
        self, written: str, text: Text, held: LabelledValue | None
    ) -> Iterator[tuple[str, str]]:
        values = self._values
        names = self._names(written)
        is_line = bool(names) and values.is_contact(written, values.names.is_address_line, True)
        if names and not is_line and 0 < text.line - self._signed_line < 3:
            is_line = values.is_contact(written, values.is_any_person)
        if not (names or held) and self._form.is_over_address(text) and text.line < 3:
            names = self._bare_name(written, text)
            is_line = True
        role = self._role(held) if held else ""
        if held and text is not held.value_text and role in PARTIES and names and not is_line:
            role = ""
        if held and text is held.value_text and role in PARTIES - {"issuer"}:
            names = names or self._bare_name(written, text)
        for name in names:
            if self._is_honoured(name, written, text):
                yield name, "seller"
            elif held and role in PARTIES:
                # The second company of a block is a site or a forwarder.
                yield name, "sentence" if held in self._named else _way(role, held)
                self._named.add(held)
            elif role == "subject_label":
                yield name, "subject" if self._is_subject_s(name, written) else "sentence"
            elif role in ("carrier_label", "name_label", *FREE_TEXT):
                yield name, "sentence"
            elif is_line:
                yield from ((name, way) for way in self._by_place(name, text, written))
            else:
                yield name, self._in_sentence(name, written)
        # A known name may lack its legal form, or be followed by other words.
        if not values.texts(written, "mail", "web", "company", "address"):
            named = [values.parties.named(name) for name in names]
            for customer in values.parties.within(written):
                if customer not in named:
                    yield customer.name, self._known_way(customer.name, written, text, held)

    def _known_way(self, name: str, written: str, text: Text, held: LabelledValue | None) -> str:
        role = self._role(held) if held else ""
        if held and role in PARTIES:
            return _way(role, held)
        if self._is_honoured(name, written, text):
            return "seller"
        is_signed = text.line - self._signed_line < 6 and len(written) < 60 and not role
        return "footer" if is_signed and not self._is_passed_on else "sentence"

    def _bare_name(self, written: str, text: Text) -> list[str]:
        """Under a party's label or over an address any name will do, unless a company follows."""
        values, name = self._values, _PARTS.split(written)[0].strip()
        lower = islice(text.column_below(), 2)
        held = self._form.value_of.get(text)
        is_other = (
            not name
            or name[0].isdigit()
            or values.spans[name]
            or values.names.is_address_line(name)
            or values.names.is_person(name, values.known_names)
            or not self._lexicon.cover(name, {"job", "job_word", "own", "usual_place"})[1]
            or any(
                held and self._form.value_of.get(t) is held and self._names(t.text) for t in lower
            )
        )
        return [name] if not is_other and values.names.is_name(name, 6) else []

    def _role(self, held: LabelledValue) -> str:
        """A label such as Name takes the role of the party's heading before or above it."""
        text: Text | None = held.label_text
        for _ in range(3) if "name_heading" in held.kinds else ():
            for near in (text.before, text) if text else ():
                for heading in self._form.own_fields.get(near, ()) if near else ():
                    if heading.role in PARTIES and not heading.value:
                        return heading.role
            text = text and text.above
        return held.role

    def _is_honoured(self, name: str, written: str, text: Text) -> bool:
        """御中 or 귀하 follows the addressee, or the person under the addressee's name."""
        following = [written.partition(name)[2]]
        if text.beside and not text.is_far_from_next and len(text.beside.text) < 16:
            following.append(text.beside.text)
        is_subject = self._form.part.is_body and text.row == 1
        for lower in () if is_subject else islice(text.column_below(), 2):
            if len(lower.text) > 24 or self._values.texts(lower.text, "company"):
                break
            following.append(lower.text)
        is_greeted = self._form.part.is_body and text.line < 2 and following[0].strip() == ":"
        return is_greeted or any(
            self._without_honorific(later.rstrip(" ,:")) != later.rstrip(" ,:")
            for later in following
        )

    def _is_subject_s(self, name: str, subject: str) -> bool:
        return not self._is_passed_on and self._values.fits(
            "subject_label", subject.replace(name, "")
        )

    def _in_sentence(self, name: str, written: str) -> str:
        before, _, after = written.partition(name)
        lexicon, earlier = self._lexicon, self._lexicon.tokens(before[-40:])
        start, kinds = lexicon.phrase_before(earlier, len(earlier), PARTIES)
        if lexicon.phrase_at(lexicon.tokens(after[:30]), 0, {"ordering_verb"})[1]:
            return "issuer"
        if "issuer" in kinds and len(earlier) - start > 1 and "seller" not in kinds:
            return "letterhead"
        if kinds & {"third_party", "customer"}:
            return "third_party"
        is_mail = self._form.part.is_body and not self._is_passed_on
        near = lexicon.cover(f"{before[-8:]} {after[:16]}", {"introducing"})[0]
        if is_mail and near and len(before) < 24:
            return "signature"
        return "seller" if "addressee" in kinds else "sentence"

    def _by_place(self, name: str, text: Text, written: str) -> Iterator[str]:
        form, values = self._form, self._values
        source = form.source
        is_after_lines = text.row > source.last_line > 0
        if self._first_line is None:
            self._first_line = text.line
        below = list(islice(text.column_below(), 6))
        if form.part.is_body:
            is_signature = is_after_lines or self._signed_line >= 0 or text.line > 2
            if self._is_passed_on and not self._follows_forwarded_header(text):
                yield "sentence"
            else:
                yield "signature" if is_signature else "unlabelled"
            return
        is_on_top = text.box.top < _LETTERHEAD if text.box else text.line < 4
        # An address further up is that of a letterhead whose name is a picture.
        is_first = text.line == self._first_line <= self._address_line and not is_after_lines
        is_window = any(values.texts(lower.text, "address") for lower in below[:3])
        is_reached = any(values.texts(lower.text, "phone", "mail", "web") for lower in below)
        is_sure = values.texts(written, "company", "address") or values.parties.named(name)
        if 0 < text.line - self._signed_line < 6:
            yield "signature"
        elif not (is_sure or is_window or is_reached):  # "Welding Robot" may be a title.
            yield "heading"
        elif (
            text.row in form.part.margin_rows
            or values.texts(written, "address")
            or (is_first and (is_on_top or not is_window))
        ):
            yield "letterhead"
        else:
            yield "footer" if is_after_lines else "unlabelled"
        if is_reached:
            yield "contact details"

    def _follows_forwarded_header(self, text: Text) -> bool:
        return any(
            f.role == "issuer" and f.label_text.line < text.line for f in self._form.fields[:40]
        )
