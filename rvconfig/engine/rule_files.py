"""Read the [[rule]] and [[check]] tables of rule files, each with its place."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from rvconfig.errors import CatalogError
from rvconfig.saved.table_files import files_in, read_source


class WrittenRule(NamedTuple):
    """A table as it stands in its file, not yet held to a vocabulary."""

    kind: str
    content: Any
    place: str


def read_rule_files(folders: Iterable[Path]) -> list[WrittenRule]:
    paths = (path for folder in folders for path in files_in(folder, ".toml"))
    return [table for path in paths for table in _tables(path)]


def _tables(path: Path) -> Iterator[WrittenRule]:
    text = read_source(path)
    try:
        content = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise CatalogError(f"{path}: {error}") from None
    for kind, tables in content.items():
        starts = re.finditer(rf"^[ \t]*\[*[ \t]*{re.escape(kind)}[ \t]*[\]=]", text, re.MULTILINE)
        lines = [text.count("\n", 0, start.start()) + 1 for start in starts] or [1]
        if kind not in ("rule", "check") or not isinstance(tables, list):
            raise CatalogError(f"{path}, line {lines[0]}: expected [[rule]] or [[check]]")
        for index, table in enumerate(tables):
            yield WrittenRule(kind, table, f"{path}, line {lines[min(index, len(lines) - 1)]}")
