"""Facts are the named values that a rule may compare. Whoever uses the engine declares them."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from rvconfig.base.wording import figure

Value = str | float | bool | None
"""Only a number can be None, for unknown; an unknown text is empty."""
Facts = dict[str, Value]
Kind = Literal["text", "number", "flag"]


class Fact(NamedTuple):
    kind: Kind
    fields: tuple[str, ...]
    """The fields that must be chosen before the fact is settled."""
    is_input: bool
    """If so, an unknown value is one that the user left out; if not, a gap in the tables."""


Declarations = Mapping[str, Fact]


class Vocabulary(NamedTuple):
    """Every name that a rule may use."""

    facts: Declarations
    fields: tuple[str, ...]
    """What a rule may give as the `field` at fault."""
    words: tuple[str, ...] = ()
    """What a message may name besides facts."""


def declare(
    *fields: str, given: bool = False, text: str = "", number: str = "", flag: str = ""
) -> dict[str, Fact]:
    """Facts that depend on `fields`. Each kind takes its names separated by spaces."""
    kinds: dict[Kind, str] = {"text": text, "number": number, "flag": flag}
    return {name: Fact(kind, fields, given) for kind in kinds for name in kinds[kind].split()}


def blanks(declared: Declarations) -> Facts:
    """Every fact, not known yet."""
    unknown: dict[Kind, Value] = {"text": "", "number": None, "flag": False}
    return {name: unknown[fact.kind] for name, fact in declared.items()}


class _Shown:
    """Facts as a message shows them."""

    def __init__(self, facts: Facts, words: dict[str, str]) -> None:
        self.facts, self.words = facts, words

    def __getitem__(self, name: str) -> str:
        value = self.words[name] if name in self.words else self.facts[name]
        if isinstance(value, bool):
            return "yes" if value else "no"
        return value if isinstance(value, str) else "unknown" if value is None else figure(value)


def filled(message: str, facts: Facts, **words: str) -> str:
    return message.format_map(_Shown(facts, words)).strip()
