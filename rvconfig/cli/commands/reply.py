"""rvconfig reply"""

from argparse import ArgumentParser, Namespace

from rvconfig.cli import flags
from rvconfig.cli.order_files import add_order, add_read_options, read_order
from rvconfig.cli.streams import exit_status

PURPOSE = "write the mail that asks a customer what an order leaves open"


def add_to(parser: ArgumentParser) -> None:
    flags.add_application(parser)
    add_order(parser)
    add_read_options(parser)


def run(given: Namespace) -> int:
    order = read_order(given)
    print(order.reply(), end="")
    return exit_status(order.summary.verdicts)
