"""rvconfig options"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace

import rvconfig
from rvconfig.cli import display, flags
from rvconfig.cli.catalog_display import print_options
from rvconfig.errors import InvalidCodeError

PURPOSE = "list the values still possible"


def add_to(parser: ArgumentParser) -> None:
    flags.add_json(parser)
    flags.add_application(parser)
    parser.add_argument(
        "known", nargs="*", metavar="PARTIAL", help="a partial code, and fields such as flange=CF"
    )


def run(given: Namespace) -> int:
    pairs = (word.partition("=") for word in given.known if "=" in word)
    fields = {name.strip().lower().replace("-", "_"): value for name, _, value in pairs}
    partial = " ".join(word for word in given.known if "=" not in word)
    configurator = rvconfig.Configurator(*given.catalog)
    application = flags.application_given(given)
    if application is not None:
        application = rvconfig.load_application(application)
    try:
        found = configurator.options(partial, application, fields=fields)
    except InvalidCodeError as error:
        if given.json:
            findings = [finding.model_dump() for finding in error.result.findings]
            print(json.dumps({"options": {}, "findings": findings}))
        else:
            display.print_result(error.result)
        return 1
    deciding = configurator.deciding(partial, application, fields=fields) if application else ()
    if given.json:
        asked = {"deciding": [entry.model_dump() for entry in deciding]} if deciding else {}
        print(json.dumps({"options": found, **asked}))
    else:
        print_options(found)
        for entry in deciding:
            print(f"{entry.label} ({entry.key}) {entry.note}.")
    return 0
