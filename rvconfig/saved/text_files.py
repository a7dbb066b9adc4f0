"""Read a text file in whatever encoding it was saved, or say in one line why that fails."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

from rvconfig.base import limits
from rvconfig.errors import InputError
from rvconfig.saved.code_pages import guesses, marked_encoding, wide_without_mark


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
