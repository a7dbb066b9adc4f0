"""rvconfig show"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter

import rvconfig
from rvconfig.cli import flags
from rvconfig.cli.catalog_display import print_explanations
from rvconfig.cli.streams import exit_status, print_json

PURPOSE = "explain a code, or find the codes behind a part number"


def add_to(parser: ArgumentParser) -> None:
    flags.add_json(parser)
    parser.add_argument("text", nargs="+", metavar="CODE|PART_NUMBER")


def run(given: Namespace) -> int:
    text = " ".join(given.text)
    explanations = rvconfig.Configurator(*given.catalog).show(text)
    if given.json:
        for explanation in explanations:
            print_json(explanation)
    else:
        print_explanations(text, explanations)
    # Finding the codes behind a part number is a success, even if they have open fields.
    is_lookup = explanations[0].result.input != text
    return 0 if is_lookup else exit_status(Counter(entry.result.verdict for entry in explanations))
