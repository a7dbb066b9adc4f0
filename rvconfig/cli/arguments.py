"""The commands and their options."""

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

READ_OPTIONS = {
    "sheet": ("NAME", "the sheet that holds the order, by name or number"),
    "rows": ("FIRST-LAST", "read only these rows, such as 5-40 or 5-"),
    "code_column": ("COLUMN", "the column of codes, by letter or header"),
    "quantity_column": ("COLUMN", "the column of quantities, by letter or header"),
    "decimal_mark": (".|,", "settles a quantity such as 1,234"),
    "encoding": ("NAME", "the encoding of a text file, such as cp1251"),
}
DETAILS = ("customer", "reference", "date", "delivery_date", "supplier")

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


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def build_parser() -> argparse.ArgumentParser:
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

    def command(name: str, purpose: str, *shared: str) -> argparse.ArgumentParser:
        added = commands.add_parser(
            name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}."
        )
        added.add_argument("--catalog", **catalog)
        if "json" in shared:
            added.add_argument("--json", action="store_true", help="print one JSON object per line")
        if "application" in shared:
            added.add_argument(
                "--application", metavar="APP", help="an application file to size against"
            )
        if "series" in shared:
            added.add_argument(
                "--series",
                action="append",
                default=[],
                metavar="S",
                help="RV-E, RV-C, RV, RV-N, RDS, RDR, RDP, RD2 or RS; repeat it for several",
            )
        if "order" in shared:
            added.add_argument(
                "order", metavar="ORDER", help="any order file, or - for standard input"
            )
            details = added.add_argument_group("order details (dates as 2027-01-31)")
            for detail in DETAILS:
                details.add_argument(flag(detail))
        if "reading" in shared:
            reading = added.add_argument_group("when a file is ambiguous")
            for option, (metavar, purpose) in READ_OPTIONS.items():
                reading.add_argument(flag(option), metavar=metavar, help=purpose)
        return added

    check = command("check", "say whether codes can be ordered", "json", "application", "reading")
    check.add_argument("codes", nargs="*", metavar="CODE", help="a code or a body part number")
    check.add_argument(
        "--file", help="a CSV, list, workbook or order file, or - for standard input"
    )
    check.add_argument("--out", metavar="FILE", help="write the checked file as .csv or .xlsx")
    check.add_argument("--strict", action="store_true", help="exit with 1 for review too")

    options = command("options", "list the values still possible", "json", "application")
    options.add_argument(
        "known", nargs="*", metavar="PARTIAL", help="a partial code, and fields such as flange=CF"
    )

    command("list", "print every orderable code", "series")

    show = command("show", "explain a code, or find the codes behind a part number", "json")
    show.add_argument("text", nargs="+", metavar="CODE|PART_NUMBER")

    select = command("select", "find the smallest models for an application", "json", "series")
    select.add_argument("application", metavar="APP", help="an application file")
    select.add_argument("--hollow", action="store_true", help="hollow-shaft models only")
    select.add_argument(
        "--per-series", type=int, metavar="N", help="models per series (1; with --series 3)"
    )

    sheet = command("sheet", "write the order workbook", "order", "application", "reading")
    sheet.add_argument("-o", "--out", required=True, metavar="FILE.xlsx")
    sheet.add_argument("--draft", action="store_true", help="write it even with faulty lines")
    sheet.add_argument("--template", metavar="FILE.xlsx", help="fill your own form instead")
    sheet.add_argument("--paper", type=str.lower, choices=("a4", "letter"), default="a4")

    export = command("export", "write files for an ERP", "order", "application", "reading")
    export.add_argument("--to", required=True, choices=("csv", "odoo", "erpnext", "ubl"))
    export.add_argument(
        "-o", "--out", required=True, metavar="PATH", help="a file; for odoo and erpnext a folder"
    )
    export.add_argument("--accept-review", action="store_true", help="export review lines too")

    serve = command("serve", "start the web page and the HTTP API")
    serve.add_argument("--host", default="127.0.0.1", help="the address to listen on (127.0.0.1)")
    serve.add_argument("--port", type=int, default=8000)
    serve.add_argument("--workers", type=int, default=1, metavar="N", help="processes (1)")
    serve.add_argument("--token", help="require this bearer token; RVCONFIG_TOKEN sets it too")
    return parser


def parse_arguments(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = build_parser()
    parsed, rest = parser.parse_known_args(arguments)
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
