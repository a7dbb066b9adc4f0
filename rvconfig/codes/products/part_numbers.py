"""The codes behind a part number, however it is typed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rvconfig.catalog import rows
from rvconfig.catalog.parts import parts_of
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.parsing.folding import fold

_SEPARATORS = re.compile(r"[\s*/-]+")


class PartUse(NamedTuple):
    role: str
    config: Config
    part_number: str
    """As printed."""


PartIndex = dict[str, list[PartUse]]
"""By the `part_key` of a part number."""


def part_key(text: str) -> str:
    return _SEPARATORS.sub("", fold(text).text)


def part_index(catalog: Catalog) -> PartIndex:
    index: PartIndex = {}
    for config in _numbered_configs(catalog):
        for part in parts_of(catalog, config):
            use = PartUse(part.role, config, part.part_number)
            index.setdefault(part_key(part.part_number), []).append(use)
    return index


def _numbered_configs(catalog: Catalog) -> Iterator[Config]:
    for key in catalog.parts:
        yield {name: value for name, value in zip(rows.PartNumbers.key, key, strict=True) if value}
    for model in catalog.frames:
        for field in catalog.tables_of[model].numbered_fields:
            for value, option in catalog.offered(field, {"model": model}).items():
                if option.part_number:
                    yield {"model": model, field: value}
