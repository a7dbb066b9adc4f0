"""Run a command, and end every failure with one line and an exit status."""

import codecs
import gc
import io
import os
import signal
import sys
import threading
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from rvconfig.base.wording import printable

if TYPE_CHECKING:
    from rvconfig.errors import QuestionError

_INTERRUPTED, _CLOSED_PIPE = 130, 141
_PLUGIN_LOADER = "pydantic.plugin._loader"
_PLAIN_SIGNS = {"Ø": "dia. ", "°": " deg ", "·": " "}


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    plain = (
        _PLAIN_SIGNS.get(character)
        or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
        or "?"
        for character in error.object[error.start : error.end]
    )
    return "".join(plain), error.end


def _do_without_pydantic_plugins() -> None:
    """Pydantic would search every installed package for plugins. Even when told not to, it imports
    what the search needs, which takes a twentieth of a check; so a stand-in answers for it."""
    if os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1") != "1":
        return

    def from_the_real_one(name: str) -> object:
        """In case a later pydantic needs more of that module."""
        sys.modules.pop(_PLUGIN_LOADER, None)
        return getattr(import_module(_PLUGIN_LOADER), name)

    stand_in = ModuleType(_PLUGIN_LOADER)
    vars(stand_in).update(get_plugins=tuple, __path__=[], __getattr__=from_the_real_one)
    sys.modules.setdefault(_PLUGIN_LOADER, stand_in)


def run() -> int:
    """The process's entry point."""
    # Starting up makes many objects and no garbage; collecting would take a fifth of the time.
    gc.set_threshold(200_000)
    _do_without_pydantic_plugins()
    # After a failed write, the libraries' half-closed files would complain of it again.
    sys.unraisablehook = lambda _: None
    status = main()
    gc.freeze()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    from rvconfig.cli.arguments import parse_arguments
    from rvconfig.errors import QuestionError, RvconfigError

    codecs.register_error("rvconfig", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rvconfig")
    if threading.current_thread() is threading.main_thread():
        # So that a stopped run also removes its unfinished file.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        parsed = parse_arguments(arguments)
        status: int = parsed.run(parsed)
        if sys.stdout:
            sys.stdout.flush()
    except BrokenPipeError:
        _drop_output()
        return _CLOSED_PIPE
    except KeyboardInterrupt:
        return _fail("Interrupted.", _INTERRUPTED)
    except QuestionError as error:
        return _ask(error, getattr(parsed, "json", False))
    except RvconfigError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("Out of memory.")
    except OSError as error:
        _drop_output()
        return _fail(f"Cannot go on: {error.strerror or error}.")
    return status


def _ask(error: "QuestionError", as_json: bool) -> int:
    from rvconfig.cli.display import questions_text

    with suppress(OSError):
        if as_json:
            import json

            print(json.dumps({"questions": [entry.model_dump() for entry in error.questions]}))
        print(questions_text(error.questions), file=sys.stderr)
    return _fail(
        "Nothing goes out yet. Settle "
        f"{'this' if len(error.questions) == 1 else 'each'} with one of its options."
    )


def _fail(message: str, status: int = 2) -> int:
    with suppress(OSError):
        print(f"rvconfig: {printable(message)}", file=sys.stderr)
    return status


def _drop_output() -> None:
    """Python would try again to flush standard output on its way out, and complain."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
