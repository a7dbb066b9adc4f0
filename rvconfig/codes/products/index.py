"""The orderable codes of one model, as sets of bits that are quick to intersect."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from rvconfig.catalog.tables import Config

CodeSet: TypeAlias = int
"""Some of one model's orderable codes: bit n stands for the nth combination of its tables."""


class CodeGroup(NamedTuple):
    """The codes that share the values of some fields."""

    values: Config
    codes: CodeSet


class CodeIndex:
    def __init__(self, values: Mapping[str, Iterable[str]], configs: Sequence[Config]) -> None:
        """`values` gives the fields, and the order in which their values are offered."""
        self.fields, self._configs = tuple(values), configs
        self.masks: dict[str, dict[str, CodeSet]] = {}
        bits = [1 << number for number in range(len(configs))]
        for field in values:
            masks = self.masks[field] = dict.fromkeys(values[field], 0)
            for config, bit in zip(configs, bits, strict=True):
                masks[config[field]] |= bit
        self.all = (1 << len(configs)) - 1
        self.valid = self.all
        """The codes that need no review."""
        self._groups: dict[tuple[str, ...], list[CodeGroup]] = {}

    def rule_out(self, invalid: CodeSet, to_review: CodeSet) -> None:
        """The last step of building the index, before any other thread sees it."""
        self.all &= ~invalid
        self.valid = self.all & ~to_review
        for masks in self.masks.values():
            for value in masks:
                masks[value] &= self.all
        self._groups.clear()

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
            yield self._configs[lowest.bit_length() - 1]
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
