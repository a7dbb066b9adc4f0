"""The parser of the whole command line."""

import argparse
import sys
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import Any, NoReturn

_COMMANDS = {
    "check": "check",
    "options": "options",
    "list": "list_codes",
    "show": "show",
    "select": "select",
    "form": "form",
    "reply": "reply",
    "sheet": "sheet",
    "export": "export",
    "desk": "desk",
    "serve": "serve",
}
"""Each with its module in commands/."""

_EXIT_STATUS = """exit status:
  0  every line is valid or review
  1  a line is incomplete or invalid (or review, with --strict), or no model fits
  2  the command could not do its job"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> NoReturn:
        from rvconfig import Configurator, __version__

        built_in = Configurator()
        about = f"catalog {built_in.catalog_version}, rules run by {built_in.engine}"
        print(f"rvconfig {__version__} ({about})")
        parser.exit()


def build_parser(names: Iterable[str] = _COMMANDS) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rvconfig",
        description="Check, configure, size and order Nabtesco precision reduction gears.",
        epilog=_EXIT_STATUS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version and the rules engine"
    )
    catalog: dict[str, Any] = {
        "action": "append",
        "default": [],
        "metavar": "DIR",
        "help": "add a folder of your own tables and rules",
    }
    parser.add_argument("--catalog", dest="first_catalogs", **catalog)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    for name in names:
        command = import_module(f"rvconfig.cli.commands.{_COMMANDS[name]}")
        purpose = command.PURPOSE
        added = commands.add_parser(
            name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}."
        )
        added.add_argument("--catalog", **catalog)
        added.set_defaults(run=command.run)
        command.add_to(added)
    return parser


def parse_arguments(arguments: Sequence[str] | None) -> argparse.Namespace:
    words = sys.argv[1:] if arguments is None else arguments
    # Where the first word is a command, the others need not be loaded.
    parser = build_parser(words[:1] if words and words[0] in _COMMANDS else _COMMANDS)
    parsed, rest = parser.parse_known_args(words)
    # argparse stops collecting a list at the first option in between.
    listed = {"check": "codes", "options": "known"}.get(parsed.command)
    if rest and (not listed or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if listed:
        getattr(parsed, listed).extend(rest)
    if parsed.command == "check" and bool(parsed.codes) == bool(parsed.file):
        parser.error("check takes either codes or --file")
    parsed.catalog = parsed.first_catalogs + parsed.catalog
    return parsed
