"""The product that a text names, by its code, the words beside that, or a company's own name."""

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.catalog.tables import OPEN, Catalog, Config
from rvconfig.codes.parsing.parser import ParsedCode
from rvconfig.codes.products.look_up import look_up
from rvconfig.codes.products.own_names import OwnName, name_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.resolved import Resolved, code_key


def resolve(products: ProductRange, text: str, customer: str = "") -> Resolved:
    """By the catalogs, and through the company's aliases and item numbers."""
    names = products.own_names
    if not names or len(text) > limits.CODE_LENGTH:
        return _resolve(products, text, None)
    as_text, resolved = name_key(text), _resolve(products, text, customer)
    as_code = code_key(products.catalog, resolved)
    if name := names.find([as_text, as_code], customer):
        return _from_own_name(products, name, Resolved() if name.key == as_text else resolved)
    if as_text in names or as_code in names:
        _tell_of_other_customers(resolved, text, customer)
    return resolved


def resolve_as_written(products: ProductRange, text: str) -> Resolved:
    """By the catalogs alone."""
    return _resolve(products, text, None)


def _resolve(products: ProductRange, text: str, customer: str | None) -> Resolved:
    if len(text) > limits.CODE_LENGTH:
        message = f"The text has {len(text):,} characters; the limit is {limits.CODE_LENGTH:,}."
        return Resolved().add("text.too-long", "invalid", message)
    resolved = look_up(products, text)
    parsed = resolved.parsed
    if parsed.is_bare and (parsed.head or resolved.names_something):
        return resolved
    # Imported here because its word lists take time to load, and a bare code needs none.
    from rvconfig.codes.judging.words_beside import read_in_context

    return read_in_context(products, text, customer) or resolved


def _from_own_name(products: ProductRange, name: OwnName, written: Resolved) -> Resolved:
    resolved = look_up(products, name.code)
    resolved.parsed = ParsedCode(other_text=written.parsed.other_text)
    resolved.findings += [found for found in written.findings if found.rule.startswith("text.")]
    resolved.findings.append(name.finding)
    return resolved


def _tell_of_other_customers(resolved: Resolved, text: str, customer: str) -> None:
    whose = f"other customers, not for {quoted(customer)}" if customer else "certain customers"
    message = f"{quoted(text.strip())} is an alias only for {whose}."
    message += "" if customer else " Name the customer to use it."
    is_code = bool(resolved.parsed.head) or resolved.names_something
    if not is_code:
        resolved.findings.clear()
    resolved.add(
        "alias.other-customer", "info" if is_code else "invalid", message, source="aliases.csv"
    )


def spelled_out(catalog: Catalog, config: Config) -> tuple[str, Resolved]:
    """The canonical text of fields that come from the tables, and so need no parsing."""
    model, series = config["model"], catalog.series_of(config["model"])
    spans, end = {"model": (0, len(model))}, len(model)
    for name in series.fields:
        start, end = end + 1, end + 1 + len(config.get(name, OPEN))
        if name in config:
            spans[name] = start, end
    resolved = Resolved(dict(config), parsed=ParsedCode(spans=spans), series=series.series)
    return catalog.code(config), resolved
