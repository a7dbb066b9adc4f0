"""Write files whole or not at all, and never over an input."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rvconfig.errors import InputError
from rvconfig.saved.text_files import naming
from rvconfig.writing.company_files import is_company_table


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
    if is_company_table(Path(os.path.realpath(path))) or is_company_table(path):
        raise InputError(f"Cannot write {path}: it is a company's table. Choose another place.")
    # Renaming over a file ignores office lock files and the read-only bit, so look for both.
    locks = (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#"))
    if lock := next(filter(Path.exists, locks), None):
        raise InputError(f"Cannot write {path}: it is open in another program ({lock.name}).")
    if not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK):
        raise InputError(f"Cannot write {path}: it is read-only.")


def _beside(target: Path) -> Path:
    return target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.tmp")


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


@contextmanager
def _drafting(draft: Path, target: Path) -> Iterator[BinaryIO]:
    with draft.open("xb") as file:
        yield file
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, draft)


@contextmanager
def atomic_file(path: Path, inputs: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """Whatever goes wrong inside, the earlier file stays as it was."""
    with naming("write", path):
        _refuse(path, inputs)
        target = Path(os.path.realpath(path))
        draft = _beside(target)
        try:
            with _drafting(draft, target) as file:
                yield file
            draft.replace(target)
        finally:
            _discard(draft)


def write_together(contents: Mapping[Path, bytes], inputs: Sequence[Path] = ()) -> None:
    """Write all of the files, or leave every one as it was.

    Windows tells that a file is open elsewhere only by refusing to replace it, so the files
    replaced before that one must be put back.
    """
    targets = {path: Path(os.path.realpath(path)) for path in contents}
    drafts = {path: _beside(target) for path, target in targets.items()}
    copies = {path: _beside(target) for path, target in targets.items()}
    with ExitStack() as tidying:
        for path, target in targets.items():
            tidying.callback(_discard, drafts[path])
            tidying.callback(_discard, copies[path])
            with naming("write", path):
                _refuse(path, inputs)
                with _drafting(drafts[path], target) as file:
                    file.write(contents[path])
                if target.exists():
                    shutil.copy2(target, copies[path])
        with ExitStack() as undoing:
            for path, target in targets.items():
                undoing.callback(_put_back, target, drafts[path], copies[path])
                with naming("write", path):
                    drafts[path].replace(target)
            undoing.pop_all()


def _put_back(target: Path, draft: Path, copy: Path) -> None:
    if draft.exists():  # It never took the target's place.
        return
    with naming("restore", target):
        copy.replace(target) if copy.exists() else target.unlink()
