"""rvconfig list"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

import rvconfig
from rvconfig.cli import flags

PURPOSE = "print every orderable code"


def add_to(parser: ArgumentParser) -> None:
    flags.add_series(parser)


def run(given: Namespace) -> int:
    codes = rvconfig.Configurator(*given.catalog).list_codes(flags.series_given(given))
    sys.stdout.writelines(f"{code}\n" for code in codes)
    return 0
