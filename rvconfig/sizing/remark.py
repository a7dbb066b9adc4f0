"""Something to say of an application, whatever the gear."""

from typing import Literal, NamedTuple


class Remark(NamedTuple):
    rule: str
    severity: Literal["review", "info"]
    keys: tuple[str, ...]
    message: str


def contradiction(message: str, *keys: str) -> Remark:
    return Remark("input.contradiction", "review", keys, f"{message} Correct one of them.")


def implausible(message: str, *keys: str) -> Remark:
    return Remark("input.implausible", "review", keys, f"{message} Check the figure and its unit.")


def assumed(message: str, *keys: str) -> Remark:
    return Remark("input.assumed", "info", keys, message)
