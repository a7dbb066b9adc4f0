"""Read a company's items.csv and aliases.csv. Every mistake is reported with file and line."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from pydantic import BaseModel, Field

from rvconfig.base import limits
from rvconfig.base.wording import counted, quoted
from rvconfig.codes.judging.findings import rule_finding
from rvconfig.codes.judging.resolving import resolve_as_written
from rvconfig.codes.products.own_names import OwnName, OwnNames, name_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.resolved import Resolved, code_key
from rvconfig.codes.text.code_spans import code_spans
from rvconfig.errors import CatalogError
from rvconfig.saved.erp_lists import ErpList, erp_lists, is_in_use, some_of
from rvconfig.saved.table_files import Record, table_rows


class ItemRow(BaseModel):
    code: str
    item_number: str = Field(max_length=limits.CODE_LENGTH)
    source: str = ""
    note: str = ""


class AliasRow(BaseModel):
    text: str = Field(max_length=limits.CODE_LENGTH)
    code: str
    customer: str = ""
    source: str = ""
    note: str = ""


def read_own_names(products: ProductRange, folders: Sequence[Path]) -> OwnNames:
    names = OwnNames()
    exports = erp_lists(folders, "items")
    for item, record in table_rows(
        folders, "items", ItemRow, but=[found.path for found in exports]
    ):
        _add(products, names, item, record)
    for alias, record in table_rows(folders, "aliases", AliasRow):
        _add(products, names, alias, record)
    for export in exports:
        _add_exported(products, names, export)
    return names


def _add_exported(products: ProductRange, names: OwnNames, export: ErpList) -> None:
    """A product is taken only where it is surely one gear or part, and the only one for it.

    A doubt stops nothing: the company cannot change its ERP for us, and a product that is passed
    over only makes the exports write an item for that code.
    """
    listed = list(filter(is_in_use, export.records))
    stated = [record for record in listed if record.cells.keys() >= {"code", "item_number"}]
    for record in stated:
        _add(products, names, ItemRow.model_construct(None, **record.cells), record)
    found = [
        (record, code)
        for record in listed
        if "code" not in record.cells and (code := _exported_code(products, record)) is not None
    ]
    codes = Counter(code for _, code in found)
    # Odoo lets products share a number, and then takes the first of them.
    numbers = Counter(record.cells.get("item_number") for record in listed)
    unsure = []
    for record, code in found:
        number = record.cells.get("item_number", "")
        if code and codes[code] == numbers[number] == 1 and not names.item_number(code):
            with suppress(CatalogError):
                _add(
                    products, names, ItemRow.model_construct(code=code, item_number=number), record
                )
        if names.item_number(code) != number:
            unsure.append(record.cells.get("name", number))
    others = len(export.records) - len(stated) - len(found)
    doubts = f"{len(unsure):,} that may be gears ({some_of(unsure)}; a column code settles that)"
    export.tell(
        counted(len(stated) + len(found) - len(unsure), "item number"),
        [counted(others, "other product") * bool(others), doubts * bool(unsure)],
    )


def _exported_code(products: ProductRange, record: Record) -> str | None:
    """None if neither number nor name speaks of a product of ours; empty if it is unsure which."""
    number = record.cells.get("item_number", "")
    name = record.cells.get("name", "").removeprefix(f"[{number}] ")[: limits.CODE_LENGTH]
    spans = code_spans(products, name)
    if not (spans or code_spans(products, number[: limits.CODE_LENGTH])):
        return None
    if by_number := _whole_code(products, number):
        named = {_whole_code(products, name[start:end]) for start, end in spans}
        return by_number if by_number in named or not any(named) else ""
    # Any other word counts: a "Seal kit for" a gear is not that gear.
    for series in products.catalog.series.values():
        name = name.removesuffix(f" {series.description}")
    return _whole_code(products, name) if number else ""


def _whole_code(products: ProductRange, text: str) -> str:
    try:
        return _meant_code(products, text, must_be_whole=True)
    except ValueError:
        return ""


def _add(products: ProductRange, names: OwnNames, row: ItemRow | AliasRow, record: Record) -> None:
    text, customer = (row.item_number, "") if isinstance(row, ItemRow) else (row.text, row.customer)
    try:
        code = _meant_code(products, row.code, must_be_whole=isinstance(row, ItemRow))
        source = f"{record.path.name}, line {record.line}"
        name = OwnName(text, "", code, customer, isinstance(row, ItemRow), source)
        names.add(name, _keys(products, text, code))
    except ValueError as error:
        raise CatalogError(f"{record}: {error}") from None


def _meant_code(products: ProductRange, text: str, must_be_whole: bool) -> str:
    resolved = resolve_as_written(products, text)
    # Even a doubt about the text counts: it would be lost once the canonical code replaces it.
    doubts = [found for found in resolved.findings if found.severity != "info"]
    if resolved.loose and doubts in ([], [resolved.loose.finding]):
        return resolved.loose.part_number
    faults = [found.message for found in doubts] or _faults(products, resolved, must_be_whole)
    if faults:
        raise ValueError(f"{quoted(text)} cannot be ordered as written. {' '.join(faults)}")
    return products.catalog.code(resolved.config)


def _faults(products: ProductRange, resolved: Resolved, must_be_whole: bool) -> list[str]:
    config = resolved.config
    facts, rules = products.fired(config)
    if objections := [rule for rule in rules if rule.severity == "invalid"]:
        return [rule_finding(products, rule, config, facts, (), {}).message for rule in objections]
    open_fields = products.open_fields(config)
    if open_fields and (must_be_whole or resolved.stray):
        return [f"It needs its {products.catalog.label(open_fields[0], resolved.series)}."]
    return (
        ["No orderable code completes it."]
        if open_fields and not products.completions(config)
        else []
    )


def _keys(products: ProductRange, text: str, code: str) -> list[str]:
    """Only a text that is nothing but a code is matched in its other spellings."""
    if not any(map(str.isalnum, name_key(text))):
        raise ValueError(f"{quoted(text)} holds no letter or digit besides the maker's name")
    resolved = resolve_as_written(products, text)
    own_meanings = _products_named(products, resolved)
    if own_meanings and code not in own_meanings:
        raise ValueError(f"{quoted(text)} is itself {own_meanings[0]}, so it cannot mean {code}")
    is_bare = resolved.parsed.head and not (resolved.parsed.other_text or own_meanings)
    as_code = code_key(products.catalog, resolved) if is_bare else ""
    return [name_key(text), as_code] if as_code else [name_key(text)]


def _products_named(products: ProductRange, resolved: Resolved) -> Sequence[str]:
    """The whole products that the catalogs take a text for, even if a rule blocks them."""
    catalog, config = products.catalog, resolved.config
    if resolved.parsed.other_text:
        return ()
    if resolved.loose:
        return [resolved.loose.part_number]
    if not code_key(catalog, resolved) or products.open_fields(config):
        return resolved.candidates
    is_listed = all(catalog.row(field, config) for field in config if field != "model")
    is_product = is_listed or not _faults(products, resolved, must_be_whole=True)
    return [catalog.code(config)] if is_product else ()
