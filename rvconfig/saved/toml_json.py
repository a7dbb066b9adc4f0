"""Parse TOML and JSON as people write them."""

import json
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from rvconfig.errors import InputError


def parse_document(text: str, name: str) -> dict[str, Any]:
    is_json = text.lstrip().startswith("{") or name.lower().endswith(".json")
    try:
        content = _parsed(text, is_json)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid {'JSON' if is_json else 'TOML'}: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{name} must hold one JSON object.")
    return content


def _parsed(text: str, is_json: bool) -> Any:
    """Text copied from a mail or a word processor may hold its spaces and quotation marks."""
    parse: Callable[[str], Any] = tomllib.loads
    if is_json:
        parse = partial(json.loads, object_pairs_hook=_once)
    try:
        return parse(text)
    except ValueError:
        spaced = re.sub("[\xa0\u3000]", " ", text)
        for mended in (spaced, re.sub("[“”„]", '"', spaced)):
            with suppress(ValueError):
                return parse(mended)
        raise


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise ValueError(f"the key {key!r} stands twice")
        content[key] = value
    return content
