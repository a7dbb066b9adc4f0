"""Put labels in place of a message's application keys, for people who only have a form."""

import re
from functools import cache

from rvconfig.sizing.input.labels import LABELS, POSITION

_WORD = re.compile(r"(?<![\w.@/-])[a-z][a-z0-9_]*(?:(?:\[\d+\])?\.[a-z][a-z0-9_]*)*(?![\w@/-])")
_TABLE = re.compile(r"\[([a-z_]+)\]")


@cache
def _by_last_part() -> dict[str, list[str]]:
    keys: dict[str, list[str]] = {}
    for key in LABELS:
        keys.setdefault(key.rpartition(".")[2], []).append(key)
    return keys


def plain_words(message: str) -> str:
    """A key without its table is taken to be of the table that was named last."""
    table = ""

    def label(found: re.Match[str]) -> str:
        nonlocal table
        word = POSITION.sub("", found[0])
        if "." not in word and "_" not in word:
            return word
        keys = [word] if word in LABELS else _by_last_part().get(word, [])
        if not keys:
            return found[0].replace("_", " ") if word.startswith("shaft_") else found[0]
        key = next((key for key in keys if key.startswith(f"{table}.")), keys[0])
        table = key.partition(".")[0]
        starts_sentence = message[: found.start()].rstrip()[-1:] == "." or (
            not found.start() and message.endswith(".")
        )
        return LABELS[key] if starts_sentence else LABELS[key][0].lower() + LABELS[key][1:]

    return _TABLE.sub(lambda found: found[1].replace("_", " "), _WORD.sub(label, message))
