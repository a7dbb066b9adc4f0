"""What grammar/families.toml says of each family of codes. That file explains the keys."""

import tomllib
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rvconfig.base.resources import data_folder


class Family(NamedTuple):
    head: str
    mistyped: str
    name: str = ""
    ends_words: bool = False
    ends_numbers: bool = False
    abbreviation: str = ""
    other_numbers: Sequence[str] = ()
    x_in_field: str = ""


@cache
def families() -> dict[str, Family]:
    """By the first two letters of their heads."""
    text = (data_folder("grammar") / "families.toml").read_text(encoding="utf-8")
    return {letters: Family(**keys) for letters, keys in tomllib.loads(text).items()}


def any_head() -> str:
    """A pattern for the head of any family, as alternatives with no group around them."""
    return "|".join(family.head for family in families().values())
