"""Who we are and who our customers are, from a company's erp.csv and customers.csv."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from pydantic import BaseModel, Field

from rvconfig.base.wording import counted, quoted
from rvconfig.catalog.words import Words, tokens, word_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.errors import CatalogError
from rvconfig.orders.erp_settings import erp_settings
from rvconfig.saved.erp_lists import ODOO_EXTERNAL_ID, ErpList, erp_lists, is_in_use, some_of
from rvconfig.saved.table_files import Record, table_rows

_LONGEST_NAME = 300
_MOST_FORM_TOKENS = 12
_FEWEST_LETTERS = 3
"""A shorter name is found inside a text only together with its legal form."""
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_DOMAIN = re.compile(r"(?:[\w.+'&=-]+@)?[\w-]+(?:\.[\w-]+)+")
_AROUND_DOMAIN = re.compile(r"^(?:mailto:|\*?@|(?:https?://)?(?:www\.)?)|/.*")


class Customer(NamedTuple):
    name: str
    """As the ERP spells it."""
    erp_id: str = ""
    domains: tuple[str, ...] = ()
    """Mail domains and whole addresses, in lower case."""
    aliases: tuple[str, ...] = ()


class CustomerRow(BaseModel):
    name: str = Field(max_length=_LONGEST_NAME)
    erp_id: str = Field("", max_length=140)
    domain: str = ""
    aliases: str = ""
    source: str = ""
    note: str = ""


_Index = dict[str, list[Customer]]


class Parties:
    """Case, accents, width, punctuation and legal form count only to tell two customers apart."""

    def __init__(self, company: str, customers: Sequence[Customer], words: Words) -> None:
        self.company, self.customers, self._words = company, tuple(customers), words

    def named(self, text: str) -> Customer | None:
        """The one customer whose name or alias the text is."""
        if not self.customers or len(text) > _LONGEST_NAME:
            return None
        whole, bare = self._keys(text)
        found = _listed(self._names[0], whole) or _listed(self._names[1], bare)
        if len(found) > 1:
            found = [c for c in found if c.name == text.strip()] or [
                c for c in found if text.strip().lower() in map(str.lower, (c.name, *c.aliases))
            ]
        return found[0] if len(found) == 1 else None

    def within(self, text: str) -> list[Customer]:
        """Those named in the text, in its order. A name that fits several gives them all.

        A name inside a longer one, be that a customer's or our own, does not count.
        """
        if not self.customers:
            return []
        found: list[Customer] = []
        parts, reached = tokens(text), 0
        for start in range(len(parts)):
            end, customers = self._longest_name(parts, start)
            if end > reached:
                found += customers
                reached = end
        return list(dict.fromkeys(found))

    def by_address(self, mail_address: str) -> Customer | None:
        """By the whole address, or else by a domain that is one customer's alone."""
        addresses = [
            found for found in _DOMAIN.findall(mail_address[-500:].lower()) if "@" in found
        ]
        if not (addresses and self.customers):
            return None
        # In "Name <address>" the name may look like an address too.
        address = addresses[-1].lstrip("'")
        labels = address.partition("@")[2].split(".")
        for key in [address, *(".".join(labels[at:]) for at in range(len(labels) - 1))]:
            if "free_mail" in self._words.of(key):
                break
            if found := self._addresses.get(key):
                return found[0] if len(found) == 1 and key in found[0].domains else None
        return None

    def by_erp_id(self, erp_id: str) -> Customer | None:
        return self._ids.get(erp_id)

    def namesakes(self, name: str) -> list[Customer]:
        """Those of exactly this name. Only their ids tell several apart."""
        return [c for c in _listed(self._names[0], self._keys(name)[0]) if c.name == name]

    def spellings(self, name: str) -> set[str]:
        """Keys without the legal form. Two ways to write one name share at least one."""
        return self._keys(name[:_LONGEST_NAME])[1]

    def is_us(self, text: str) -> bool:
        """A sister company that is listed as a customer under that very name is not us."""
        if not self.company or len(text) > _LONGEST_NAME:
            return False
        (whole, bare), (our_whole, our_bare) = self._keys(text), self._our_keys
        return bool(whole & our_whole or (bare & our_bare and not _listed(self._names[0], whole)))

    def _longest_name(self, parts: Sequence[str], start: int) -> tuple[int, list[Customer]]:
        """Where it ends, and whose it is."""
        (whole, bare), key = self._names, ""
        longest: tuple[int, list[Customer]] = (0, [])
        for end in range(start + 1, len(parts) + 1):
            key += parts[end - 1]
            if len(key) > self._longest_key:
                break
            if key in self._our_keys[0] or (key in self._our_keys[1] and key not in whole):
                longest = end, []
            elif key in whole and not key.isdigit():
                longest = end, whole[key]
            elif key in bare and _is_telling(key):
                longest = end, bare[key]
        return longest

    def _keys(self, name: str) -> tuple[set[str], set[str]]:
        """With and without the legal form. Müller is also Mueller."""
        first, last = self._legal_forms
        whole, bare = set(), set()
        for spelling in (name,) if name.isascii() else (name, name.lower().translate(_UMLAUTS)):
            parts = tokens(spelling)
            whole.add("".join(parts))
            parts = parts[_form_length(parts, first, at_end=False) :]
            while length := _form_length(parts, last, at_end=True):
                parts = parts[:-length]
            bare.add("".join(parts))
        return whole - {""}, bare - {""}

    @cached_property
    def _legal_forms(self) -> tuple[set[str], set[str]]:
        """Those that stand before a name, and those after it."""
        first, last = map(self._words.phrases, ("legal_form_first", "legal_form"))
        return {*map(word_key, first)}, {*map(word_key, last)}

    @cached_property
    def _our_keys(self) -> tuple[set[str], set[str]]:
        return self._keys(self.company)

    @cached_property
    def _names(self) -> tuple[_Index, _Index]:
        """By the keys with the legal form, and by those without."""
        indexes: tuple[_Index, _Index] = ({}, {})
        for customer in self.customers:
            for name in (customer.name, *customer.aliases):
                for index, keys in zip(indexes, self._keys(name), strict=True):
                    _enter(index, keys, customer)
        return indexes

    @cached_property
    def _longest_key(self) -> int:
        return max(map(len, [*self._names[0], *self._our_keys[0]]), default=0)

    @cached_property
    def _ids(self) -> dict[str, Customer]:
        return {customer.erp_id: customer for customer in self.customers if customer.erp_id}

    @cached_property
    def _addresses(self) -> _Index:
        """A customer who is listed with one address shares that address's domain too."""
        index: _Index = {}
        for customer in self.customers:
            domains = {entry.rpartition("@")[2] for entry in customer.domains}
            _enter(index, {*customer.domains, *domains}, customer)
        return index


def _enter(index: _Index, keys: Iterable[str], customer: Customer) -> None:
    for key in keys:
        if not (listed := index.setdefault(key, [])) or listed[-1] is not customer:
            listed.append(customer)


def _listed(index: _Index, keys: Iterable[str]) -> list[Customer]:
    return list(dict.fromkeys(customer for key in sorted(keys) for customer in index.get(key, ())))


def _is_telling(key: str) -> bool:
    return len(key.encode()) >= _FEWEST_LETTERS and len(key) > 1 and not key.isdigit()


def _form_length(parts: Sequence[str], forms: set[str], at_end: bool) -> int:
    """How many tokens the longest legal form at that end takes. It is never the whole name."""
    for length in range(min(len(parts) - 1, _MOST_FORM_TOKENS), 0, -1):
        if "".join(parts[-length:] if at_end else parts[:length]) in forms:
            return length
    return 0


def _several(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, re.split("[|;]", cell))))


def _domains(record: Record) -> tuple[str, ...]:
    entries = _several(record.cells.get("domain", "").replace(",", ";"))
    domains = tuple(_AROUND_DOMAIN.sub("", entry.lower()) for entry in entries)
    for entry, domain in zip(entries, domains, strict=True):
        if not _DOMAIN.fullmatch(domain):
            raise CatalogError(
                f"{record}: domain: {quoted(entry)} is no mail domain, such as acme.example"
            )
    return domains


def _own_customers(rows: Iterable[tuple[CustomerRow, Record]]) -> Iterator[Customer]:
    names_by_id: dict[str, str] = {}
    for row, record in rows:
        if row.erp_id and (other := names_by_id.setdefault(row.erp_id, row.name)) != row.name:
            raise CatalogError(
                f"{record}: erp_id {quoted(row.erp_id)} is already that of {quoted(other)}; "
                "put a second name under aliases"
            )
        yield Customer(row.name, row.erp_id, _domains(record), _several(row.aliases))


def _exported_customers(export: ErpList, company: str) -> list[Customer]:
    """Odoo lists a company's people too. Each only adds an address to that company."""
    listed = [r for r in export.records if "name" in r.cells and is_in_use(r)]
    by_name = {r.cells[key]: r for r in listed for key in ("name", "external_id") if key in r.cells}
    references = Counter(record.cells.get("reference") for record in listed)
    names = Counter(record.cells["name"] for record in listed)
    customers, namesakes = [], []
    for record in listed:
        cells = _employer(record, by_name).cells
        if "parent" in cells or (company and word_key(cells["name"]) == word_key(company)):
            continue
        external_id, reference = cells.get("external_id", ""), cells.get("reference", "")
        erp_id = (
            cells.get("erp_id")
            or cells.get("id")
            or (external_id if ODOO_EXTERNAL_ID.fullmatch(external_id) else "")
            or (reference if references[reference] == 1 else "")
        )
        if names[cells["name"]] > 1 and not erp_id:
            namesakes.append(cells["name"])
            continue
        domains = (*_domains(record), *_exported_domains(record.cells, cells["name"]))
        aliases = _several(record.cells.get("aliases", ""))
        customers.append(Customer(cells["name"], erp_id, domains, aliases))
    count = len({customer[:2] for customer in customers})
    others = len(export.records) - len(customers) - len(namesakes)
    alike = f"{len(namesakes):,} with a shared name and no id ({some_of(sorted({*namesakes}))})"
    export.tell(
        counted(count, "customer"),
        [counted(others, "other row") * bool(others), alike * bool(namesakes)],
    )
    return customers


def _employer(record: Record, by_name: Mapping[str, Record]) -> Record:
    """The row of the company that this one belongs to, or else this one."""
    name = record.cells["name"]
    # Odoo's full name of a person is "Company, Person". "Acme, Inc." has no such row beside it.
    employer = record.cells.get("parent") or name.rpartition(", ")[0]
    return by_name.get(employer, record)


def _exported_domains(cells: Mapping[str, str], name: str) -> Iterator[str]:
    """Each address, and a domain only if it is like the name: it may be a mail provider's."""
    first, whole = "".join(tokens(name)[:1]), word_key(name)
    spelled_out = word_key(name.lower().translate(_UMLAUTS))
    website = _AROUND_DOMAIN.sub("", cells.get("website", "").lower())
    for entry in _DOMAIN.findall(f"{cells.get('email', '').lower()} {website}"):
        if "@" in entry:
            yield entry
        domain = entry.rpartition("@")[2]
        label = word_key(domain.partition(".")[0])
        is_like = label == first or first in tokens(domain)[:-1]
        if _is_telling(label) and (
            is_like or whole.startswith(label) or spelled_out.startswith(label)
        ):
            yield domain


def _read_customers(folders: Sequence[Path], company: str) -> list[Customer]:
    """Rows with the same name and id are one customer. A row with no id joins its only namesake."""
    exports = erp_lists(folders, "customers")
    rows = table_rows(folders, "customers", CustomerRow, but=[export.path for export in exports])
    listed = [*_own_customers(rows), *(c for e in exports for c in _exported_customers(e, company))]
    ids: dict[str, set[str]] = {}
    for customer in listed:
        if customer.erp_id:
            ids.setdefault(customer.name, set()).add(customer.erp_id)
    customers: dict[tuple[str, str], Customer] = {}
    for name, erp_id, domains, aliases in listed:
        key = name, min(ids[name]) if len(ids.get(name, ())) == 1 else erp_id
        known = customers.get(key) or Customer(*key)
        customers[key] = Customer(*key, known.domains + domains, known.aliases + aliases)
    return list(customers.values())


_PARTIES: WeakKeyDictionary[ProductRange, Parties] = WeakKeyDictionary()


def parties_of(products: ProductRange) -> Parties:
    """Raises CatalogError, with file and line, for a mistake in either table."""
    if products not in _PARTIES:
        folders = products.own_folders
        company = erp_settings(folders).company
        customers = _read_customers(folders, company)
        _PARTIES[products] = Parties(company, customers, products.catalog.words)
    return _PARTIES[products]
