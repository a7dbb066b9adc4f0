"""Who an order is from: a customer of customers.csv, or one that a clerk has had remembered."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from rvconfig.catalog.words import Words, tokens, word_key
from rvconfig.desk.records import Lesson
from rvconfig.orders.parties import Customer, Parties

_ADDRESS = re.compile(r"[\w.+'&=-]+@[\w-]+(?:\.[\w-]+)+")
_LEAST_LIKENESS = 0.85
_SHORTEST_NAME = 3


def address_of(sender: str) -> str:
    """In "Name <address>" the name may look like an address too."""
    return "".join(_ADDRESS.findall(sender[-500:].lower())[-1:])


class Directory:
    def __init__(self, listed: Parties, words: Words, lessons: Iterable[Lesson]) -> None:
        self.listed, self.words = listed, words
        names: dict[str, list[str]] = {}
        self._senders: dict[str, list[Lesson]] = {}
        for lesson in lessons:
            if lesson.kind == "sender":
                self._senders.setdefault(lesson.key, []).append(lesson)
            else:
                names.setdefault(lesson.customer, []).append(lesson.key)
        remembered = [Customer(name, aliases=tuple(aliases)) for name, aliases in names.items()]
        self._remembered = Parties(listed.company, remembered, words)

    def known(self, text: str) -> str:
        """The name that a known customer goes by; its id where two share the name. Else empty."""
        listed = self.listed
        found = text and (listed.named(text) or listed.by_erp_id(text))
        if not found and text and (remembered := self._remembered.named(text)):
            name = remembered.name
            found = listed.named(name) or listed.by_erp_id(name)
            if not (found or listed.namesakes(name)):
                return name
        if not found:
            return ""
        return found.erp_id if found.erp_id and listed.namesakes(found.name)[1:] else found.name

    def matching(self, text: str) -> list[str]:
        key = word_key(text)
        found = (
            customer
            for customer in (*self.listed.customers, *self._remembered.customers)
            if key in word_key(" ".join([customer.name, customer.erp_id, *customer.aliases]))
        )
        names = {self.known(c.erp_id) or self.known(c.name) or c.name for c in found}
        return sorted(names, key=lambda name: (not word_key(name).startswith(key), name))

    def sent_by(self, sender: str) -> Lesson | None:
        """None too for a sender who is remembered for two customers."""
        address = address_of(sender)
        lessons = self._senders.get(address) or self._senders.get(address.partition("@")[2], [])
        return lessons[0] if len(lessons) == 1 else None

    def identify(self, written: str, sender: str) -> tuple[str, Lesson | None]:
        """The customer, and the lesson that named them, if one did.

        A company's name in the order outranks the sender, since a portal sends for many.
        """
        if known := self.known(written):
            return known, None
        lesson = self.sent_by(sender)
        if lesson and word_key(written) in ("", word_key(lesson.value.get("signed", ""))):
            return self.known(lesson.customer) or lesson.customer, lesson
        return written, None

    def is_same(self, first: str, second: str) -> bool:
        known = self.known(first), self.known(second)
        if all(known):
            return known[0] == known[1]
        return not self.listed.spellings(known[0] or first).isdisjoint(
            self.listed.spellings(known[1] or second)
        )

    def are_apart(self, first: str, second: str) -> bool:
        """Both are known, and are two customers."""
        known = self.known(first), self.known(second)
        return all(known) and known[0] != known[1]

    def is_like(self, first: str, second: str) -> bool:
        """Whether one name may be a short form or a misspelling of the other."""
        return any(
            SequenceMatcher(None, ours, theirs).ratio() >= _LEAST_LIKENESS
            or (
                min(len(ours), len(theirs)) >= _SHORTEST_NAME and (ours in theirs or theirs in ours)
            )
            for ours in self.listed.spellings(first)
            for theirs in self.listed.spellings(second)
        )

    def is_ours(self, address: str) -> bool:
        """Whether the domain is made of our company's name."""
        company = self.listed.company
        first = "".join(tokens(company)[:1])
        return any(
            key.startswith(label) or label.startswith(key) or label == first
            for label in map(word_key, address.partition("@")[2].split(".")[:-1])
            if len(label) >= _SHORTEST_NAME
            for key in self.listed.spellings(company)
        )
