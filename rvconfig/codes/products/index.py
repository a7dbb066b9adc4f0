"""The orderable codes of one model, as sets of bits that are quick to intersect."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from rvconfig.catalog.tables import Config

CodeSet: TypeAlias = int
"""Some of one model's orderable codes: bit n stands for `CodeIndex.configs[n]`."""


class CodeGroup(NamedTuple):
    """The codes that share the values of some fields."""

    values: Config
    codes: CodeSet


class CodeIndex:
    def __init__(
        self, values: Mapping[str, Iterable[str]], codes: Iterable[tuple[Config, bool]]
    ) -> None:
        """`values` gives the fields, and the order in which their values are offered."""
        self.fields = tuple(values)
        self.configs: list[Config] = []
        self.masks: dict[str, dict[str, CodeSet]] = {
            field: dict.fromkeys(values[field], 0) for field in values
        }
        self.valid = 0
        """The codes that need no review."""
        for config, valid in codes:
            bit = 1 << len(self.configs)
            self.configs.append(config)
            self.valid |= bit * valid
            for field, masks in self.masks.items():
                masks[config[field]] |= bit
        self.all = (1 << len(self.configs)) - 1
        self._groups: dict[tuple[str, ...], list[CodeGroup]] = {}

    def matching(self, config: Config) -> CodeSet:
        mask = self.all
        for field, masks in self.masks.items():
            if field in config:
                mask &= masks.get(config[field], 0)
        return mask

    def values(self, field: str, mask: CodeSet) -> list[str]:
        return [value for value, codes in self.masks[field].items() if codes & mask]

    def members(self, mask: CodeSet) -> Iterator[Config]:
        while mask:
            lowest = mask & -mask
            yield self.configs[lowest.bit_length() - 1]
            mask ^= lowest

    def groups(self, fields: tuple[str, ...]) -> list[CodeGroup]:
        """Each combination of these fields that occurs, with the codes that have it."""
        if fields not in self._groups:
            groups: list[CodeGroup] = [CodeGroup({}, self.all)]
            for field in fields:
                if field in self.masks:
                    groups = [
                        CodeGroup({**values, field: value}, mask & codes)
                        for values, mask in groups
                        for value, codes in self.masks[field].items()
                        if mask & codes
                    ]
            self._groups[fields] = groups
        return self._groups[fields]
