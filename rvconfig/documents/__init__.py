"""Reading the TOML and JSON documents that people write, and naming their mistakes."""

import json
import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from rvconfig import limits
from rvconfig.documents.code_pages import guesses, marked_encoding, wide_without_mark
from rvconfig.errors import InputError
from rvconfig.wording import either, printable


@contextmanager
def naming(action: str, name: object) -> Iterator[None]:
    """Turn what the operating system refuses into one clear line."""
    try:
        yield
    except BrokenPipeError:
        raise
    except PermissionError:
        raise InputError(
            f"Cannot {action} {name}: it is open in another program, or you lack permission."
        ) from None
    except OSError as error:
        raise InputError(f"Cannot {action} {name}: {error.strerror or error}.") from None


def refuse_size(size: int, limit: int, name: object, what: str = "is") -> None:
    if size > limit:
        raise InputError(f"{name} {what} larger than the limit of {limit // limits.MEGABYTE:,} MB.")


def read_text(path: Path) -> str:
    with naming("read", path), path.open("rb") as file:
        return decode(file.read(limits.DOCUMENT_BYTES + 1), str(path))


def decode(data: bytes, name: str, notices: list[str] | None = None) -> str:
    """Unicode, or else the likeliest code page. Line ends become newlines.

    A guess is named in `notices`, or without them in the log, which by default is standard error.
    """
    refuse_size(len(data), limits.DOCUMENT_BYTES, name)
    stated = marked_encoding(data) or wide_without_mark(data)
    try:
        text = data.decode(stated or "utf-8")
    except UnicodeDecodeError as error:
        for guess in () if stated else guesses([data]):
            with suppress(UnicodeDecodeError):
                text = data.decode(guess.encoding)
                notice = f"{name}: {guess.notice(can_be_set=False)}"
                log_once(notice) if notices is None else notices.append(notice)
                break
        else:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"{name}, line {line}: not UTF-8 text. Save the file as UTF-8."
            ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


@lru_cache
def log_once(notice: str) -> None:
    """For a notice about a file that has no summary to carry it."""
    import logging

    logging.getLogger("rvconfig").warning(notice)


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


def name_key(text: str) -> str:
    """One spelling of a key, column or choice: "Shaft up" is shaft_up."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", text).strip().lower())


def unknown_name(kind: str, name: object, known: Iterable[str]) -> str:
    """Name a misspelled word together with its fix."""
    from difflib import get_close_matches  # Only a mistake needs it.

    names = list(known)
    near = get_close_matches(str(name).lower(), names, n=1)
    fix = f"did you mean {near[0]}?" if near else f"use {either(names)}."
    return f"unknown {kind} {printable(str(name))[:60]}; {fix}"


_PLAIN_WORDS = {"missing": "missing", "string_pattern_mismatch": "does not have the expected form"}
_MISSING_KIND = {
    True: "give its kind: torques, duty_cycle, turntable, offset_mass or bodies",
    False: "give its shape: cylinder, block, oval, known, conveyor, lead_screw or hoist",
}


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
