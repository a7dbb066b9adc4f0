"""Results go to standard output, notices to standard error, verdicts into the exit status."""

import json
import sys
from collections.abc import Mapping

from pydantic import BaseModel


def notice(text: str) -> None:
    sys.stdout.flush()
    print(text, file=sys.stderr)


def print_json(model: BaseModel) -> None:
    text = model.model_dump_json()
    # ASCII, so that it stays JSON whatever the terminal's encoding.
    print(text if text.isascii() else json.dumps(json.loads(text), separators=(",", ":")))


def exit_status(verdicts: Mapping[str, int], strict: bool = False) -> int:
    failing = ("incomplete", "invalid", "review")[: 3 if strict else 2]
    return int(any(verdicts.get(verdict) for verdict in failing))
