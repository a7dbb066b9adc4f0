"""rvconfig form"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from rvconfig.api.blank_form import blank_form
from rvconfig.api.order_outputs import PAPERS
from rvconfig.cli.streams import notice

PURPOSE = "write a blank application form for a customer"


def add_to(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--out", required=True, metavar="FILE.xlsx")
    parser.add_argument("--paper", type=str.lower, choices=PAPERS, default="a4")


def run(given: Namespace) -> int:
    blank_form(given.out, paper=given.paper)
    notice(f"Wrote {given.out}. Filled in, it goes into `select` and `--application`.")
    return 0
