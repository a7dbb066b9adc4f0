"""Whether two pieces of a text name the same product, and what may stand between them unread."""

import re
from functools import lru_cache

from rvconfig.catalog.tables import Config
from rvconfig.codes.products.look_up import look_up
from rvconfig.codes.products.loose_parts import LoosePart
from rvconfig.codes.products.own_names import name_key
from rvconfig.codes.products.part_numbers import part_key
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.resolved import Resolved
from rvconfig.codes.text.searching import GEAR, LABEL, any_of, words


def meanings(products: ProductRange, text: str, resolved: Resolved) -> list[Config]:
    """Each product that a name may stand for. A faulty text equals only itself."""
    if resolved.loose:
        return [{"part_number": resolved.loose.part_number}]
    if resolved.candidates:
        return [look_up(products, code).config for code in resolved.candidates]
    if resolved.models and resolved.parsed.is_bare:
        return [{"model": model} for model in resolved.models]
    faults = [found.rule for found in resolved.findings if found.severity == "invalid"]
    if resolved.config.get("model") and not (
        faults or resolved.stray or resolved.parsed.other_text
    ):
        return [resolved.config]
    if faults in (["model.unknown"], ["model.outside"]) and resolved.parsed.head:
        return [{**resolved.config, "model": "-".join(resolved.parsed.model_key)}]
    return [{"text": name_key(text)}]


def repeats(some: list[Config], others: list[Config]) -> bool:
    """Whether the first says nothing that the second does not."""
    return any(one.items() <= other.items() for one in some for other in others)


def idle_words(products: ProductRange, resolved: Resolved) -> re.Pattern[str]:
    """Words that add nothing to this product: its kind, its catalog description, a label."""
    return _idle_words(products, resolved.loose or resolved.config.get("model"))


def _phrases_of(products: ProductRange, product: LoosePart | str | None) -> list[str]:
    if isinstance(product, str):
        series = products.catalog.series_of(product)
        return [series.description, series.series, product[:2]]
    if product is None:
        return []
    pack = products.grease_packs.get(part_key(product.part_number))
    if not pack:
        return [product.description, product.role.replace("_", " ")]
    size = pack.description.rpartition(" ")[0]
    named = [pack.grease, pack.grease.partition(" ")[0], pack.description]
    return [product.description, *named, *filter(None, [size, size.replace(" ", "")])]


@lru_cache(256)
def _idle_words(products: ProductRange, product: LoosePart | str | None) -> re.Pattern[str]:
    kinds = [*GEAR, "ratio"]
    if isinstance(product, LoosePart):
        kinds = ["grease"] if product.role == "grease" else []
    described = any_of(_phrases_of(products, product))
    return re.compile(f"{described}|{words(products.catalog, *LABEL, *kinds)}")
