"""Name the mistakes in a file: an unknown key or column, and what pydantic refuses."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError

from rvconfig.base.wording import either, printable

_PLAIN_WORDS = {"missing": "missing", "string_pattern_mismatch": "does not have the expected form"}
_MISSING_KIND = {
    True: "give its kind: torques, duty_cycle, turntable, offset_mass or bodies",
    False: "give its shape: cylinder, block, oval, known, conveyor, lead_screw or hoist",
}


def unknown_name(kind: str, name: object, known: Iterable[str]) -> str:
    """Name a misspelled word together with its fix."""
    from difflib import get_close_matches  # Only a mistake needs it.

    names = list(known)
    near = get_close_matches(str(name).lower(), names, n=1)
    fix = f"did you mean {near[0]}?" if near else f"use {either(names)}."
    return f"unknown {kind} {printable(str(name))[:60]}; {fix}"


def key_path(location: Iterable[str | int]) -> list[str | int]:
    """Without the kind of load, body or quantity, which pydantic puts into an error's location."""
    keys: list[str | int] = []
    is_kind = False
    for key in location:
        if not is_kind:
            keys.append(key)
        is_kind = not is_kind and (key in ("load", "quantity") or keys[-2:-1] == ["bodies"])
    return keys


def problem(error: Mapping[str, Any]) -> str:
    """One of pydantic's complaints as 'key: what is wrong'."""
    place = "".join(
        f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in key_path(error["loc"])
    )
    text = _PLAIN_WORDS.get(error["type"], error["msg"]).removeprefix("Value error, ")
    if error["type"].startswith("union_tag"):
        text = _MISSING_KIND["kind" in error["ctx"]["discriminator"]]
    text = text[0].lower() + text[1:] if text[:2].istitle() else text
    return printable(f"{place.lstrip('.')}: {text}" if place else text)


def problems(error: ValidationError) -> str:
    return "; ".join(problem(entry) for entry in error.errors()[:8])
