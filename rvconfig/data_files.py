"""The table and rule files of a folder, built in or a company's own."""

from pathlib import Path

from rvconfig.documents import read_text
from rvconfig.errors import CatalogError, InputError


def files_in(folder: Path, suffix: str) -> list[Path]:
    """Hidden files and the lock files of office programs are left out."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.suffix.lower() == suffix
        and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
    )


def read_source(path: Path) -> str:
    try:
        return read_text(path)
    except InputError as error:
        raise CatalogError(str(error)) from None
