"""Write files whole or not at all, and never over an input."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rvconfig.documents import naming
from rvconfig.errors import InputError


def require_suffix(path: Path, *suffixes: str) -> None:
    if path.suffix.lower() not in suffixes:
        raise InputError(f"Cannot write {path}: the name must end in {' or '.join(suffixes)}.")


def _refuse(path: Path, inputs: Iterable[Path]) -> None:
    if not path.exists():
        return
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"Cannot write {path}: it is an input. Choose another name.")
    if not path.is_file():
        raise InputError(f"Cannot write {path}: it is a folder or a device, not a file.")
    # Renaming over a file ignores office lock files and the read-only bit, so look for both.
    locks = (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#"))
    if lock := next(filter(Path.exists, locks), None):
        raise InputError(f"Cannot write {path}: it is open in another program ({lock.name}).")
    if not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK):
        raise InputError(f"Cannot write {path}: it is read-only.")


@contextmanager
def atomic_file(path: Path, inputs: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """Whatever goes wrong inside, the earlier file stays as it was."""
    with naming("write", path):
        _refuse(path, inputs)
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.tmp")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
