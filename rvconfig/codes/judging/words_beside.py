"""Judge the words beside a code.

What only repeats the code is set aside. What names an open field fills it, what contradicts the
code makes it invalid, and anything else is left for a person to read.
"""

from collections.abc import Iterable
from typing import NamedTuple

from rvconfig.base.wording import quoted
from rvconfig.catalog.tables import Config
from rvconfig.codes.parsing.parser import SET_ASIDE, ParsedCode, Span, unread_parts
from rvconfig.codes.products.look_up import add_other_text, look_up, set_ratio
from rvconfig.codes.products.own_names import OwnName, name_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.ratios import is_above_listed, read_ratio
from rvconfig.codes.products.resolved import Resolved
from rvconfig.codes.text.product_names import product_names
from rvconfig.codes.text.same_product import idle_words, meanings, repeats
from rvconfig.codes.text.searching import SearchText
from rvconfig.codes.text.stated_fields import StatedField, stated_fields


class _Named(NamedTuple):
    span: Span
    """In the folded text."""
    resolved: Resolved
    meanings: list[Config]
    own_name: OwnName | None = None

    @property
    def is_code(self) -> bool:
        return bool(self.resolved.parsed.head) and not self.own_name

    @property
    def is_number(self) -> bool:
        """A part number or an own name that we know."""
        return not self.is_code and "text" not in self.meanings[0]


def read_in_context(products: ProductRange, text: str, customer: str | None) -> Resolved | None:
    """None if nothing in the text is a product. With no `customer`, own names are not used."""
    search = SearchText.of(text)
    named = [_named(products, search, span, customer) for span in product_names(products, search)]
    named = [one for one in named if one.is_code or one.is_number]
    if not named:
        return None
    main = _main(named)
    same = [one for one in named if one is main or repeats(one.meanings, main.meanings)]
    # The description of a loose part names gears, so there the words run across them.
    gaps = _gaps([one.span for one in (same if main.resolved.loose else named)], len(search.text))
    config = main.resolved.config
    said = [
        statement
        for gap in ([] if main.resolved.loose else gaps)
        for statement in stated_fields(products.catalog, search, gap, config, main.span[0])
    ]
    understood = [one.span for one in same if one is not main or not one.is_code]
    understood += [statement.span for statement in said]
    idle = idle_words(products, main.resolved)
    words = [word.span() for gap in gaps for word in idle.finditer(search.text, *gap)]
    resolved = _read(products, search, main, understood + words)
    if words and resolved.parsed.other_text:
        # Quote "input gear for" whole, although "gear" alone says nothing.
        fuller = _read(products, search, main, understood)
        resolved = (
            fuller
            if (fuller.config, fuller.stray) == (resolved.config, resolved.stray)
            else resolved
        )
    for one in named:
        if one in same and one.own_name:
            resolved.findings.append(one.own_name.finding)
        elif one not in same and _is_rival(products, one, main):
            _object_to_second(search, one, resolved)
    if "model" in resolved.config and not (resolved.parsed.second_code or resolved.stray):
        for statement in said:
            _apply(products, search, statement, resolved)
    return resolved


def _named(products: ProductRange, search: SearchText, span: Span, customer: str | None) -> _Named:
    written = search.written(*span)
    resolved = look_up(products, written)
    name = None
    if customer is not None and "model" not in resolved.config:
        name = products.own_names.find([name_key(written)], customer)
    if name:
        written, resolved = name.code, look_up(products, name.code)
    return _Named(span, resolved, meanings(products, written, resolved), name)


def _main(named: list[_Named]) -> _Named:
    """The fullest naming of the product that the text names first."""
    if not named[0].resolved.loose:
        named = [one for one in named if not one.resolved.loose]
    fuller = [one for one in named if repeats(named[0].meanings, one.meanings)]

    def merit(one: _Named) -> tuple[int, int, bool]:
        doubts = sum(found.severity != "info" for found in one.resolved.findings)
        return len(one.meanings[0]), -doubts, one.is_code

    return max(fuller, key=merit)


def _gaps(spans: list[Span], length: int) -> list[Span]:
    edges = [0, *(edge for span in spans for edge in span), length]
    return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if start < end]


def _read(
    products: ProductRange, search: SearchText, main: _Named, aside: Iterable[Span]
) -> Resolved:
    characters = list(search.original)
    for span in aside:
        start, end = search.folded.span(*span)
        characters[start:end] = SET_ASIDE * (end - start)
    rest = "".join(characters)
    if main.is_code:
        return look_up(products, rest, search.original)
    resolved = look_up(
        products, main.own_name.code if main.own_name else search.written(*main.span)
    )
    resolved.parsed = ParsedCode(other_text=unread_parts(rest, search.folded.span(*main.span)))
    add_other_text(resolved, search.original)
    return resolved


def _is_rival(products: ProductRange, other: _Named, main: _Named) -> bool:
    """A part after a gear, or a model after a part, may only say what goes with what."""
    if not main.resolved.loose:
        return not other.resolved.loose
    config = other.resolved.config
    return bool(other.resolved.loose) or ("model" in config and not products.open_fields(config))


def _object_to_second(search: SearchText, other: _Named, resolved: Resolved) -> None:
    """Add the second product that the parser missed: a part number, or a code after one."""
    is_missed = other.is_number or not resolved.parsed.head
    if is_missed and not resolved.parsed.second_code:
        span = resolved.parsed.second_code = search.folded.span(*other.span)
        resolved.findings = [f for f in resolved.findings if f.rule != "text.surrounding"]
        message = f"{quoted(search.written(*other.span))} is another product. Give one at a time."
        resolved.add("text.two-codes", "invalid", message, span)


def _apply(
    products: ProductRange, search: SearchText, said: StatedField, resolved: Resolved
) -> None:
    catalog, config, field = products.catalog, resolved.config, said.field
    model = config["model"]
    if field not in catalog.series_of(model).fields:
        return
    if field not in config:
        resolved.parsed.spans[field] = search.folded.span(*said.value_span)
        config[field] = said.value
        if field == "ratio":
            set_ratio(catalog, resolved, said.value)
        return
    value = read_ratio(catalog, model, said.value).value if field == "ratio" else said.value
    if value == config[field]:
        return
    span, words = search.folded.span(*said.span), quoted(search.written(*said.span))
    says = f"The code says {catalog.label(field, resolved.series)} {config[field]}"
    if other_sense := _other_sense(products, config, value) if field == "ratio" else "":
        message = f"{says}; {words} {other_sense}. Check that this is what is meant."
        resolved.add("text.other-ratio", "review", message, span, field)
    else:
        message = f"{says}, but the text says {words}. Ask which is meant."
        resolved.add("text.contradiction", "invalid", message, span, field, (config[field], value))
        resolved.has_no_fix = True


def _other_sense(products: ProductRange, config: Config, ratio: str) -> str:
    """Why a second ratio beside the code may be right after all; empty if it cannot be."""
    catalog, model = products.catalog, config["model"]
    if catalog.shaft_ratio(model, ratio) == config["ratio"]:
        return "is its ratio when the case turns"
    if catalog.series_of(model).drive != "direct" and is_above_listed(catalog, model, ratio):
        return "may be the overall ratio, with the customer's own first stage"
    return ""
