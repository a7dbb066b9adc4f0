"""Paths as callers give them."""

import os
from pathlib import Path

PathName = str | os.PathLike[str]


def paths_among(*sources: object) -> list[Path]:
    return [Path(source) for source in sources if isinstance(source, str | os.PathLike)]
