"""What the commands that read an order file share."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

from pydantic import ValidationError

import rvconfig
from rvconfig.cli import display, flags
from rvconfig.cli.progress import progress_line
from rvconfig.cli.streams import exit_status, notice
from rvconfig.errors import InputError, OrderError

if TYPE_CHECKING:
    from rvconfig.reading.opening import OrderSource

READ_OPTIONS = {
    "sheet": ("NAME", "the sheet that holds the order, by name or number"),
    "rows": ("FIRST-LAST", "read only these rows, such as 5-40 or 5-"),
    "code_column": ("COLUMN", "the column of codes, by letter or header"),
    "quantity_column": ("COLUMN", "the column of quantities, by letter or header"),
    "decimal_mark": (".|,", "settles a quantity such as 1,234"),
    "encoding": ("NAME", "the encoding of a text file, such as cp1251"),
}
DETAILS = ("customer", "reference", "date", "delivery_date", "supplier")


def add_order(parser: ArgumentParser) -> None:
    parser.add_argument("order", metavar="ORDER", help="any order file, or - for standard input")
    details = parser.add_argument_group("order details (dates as 2027-01-31)")
    for detail in DETAILS:
        details.add_argument(flags.flag(detail))


def add_read_options(parser: ArgumentParser) -> None:
    reading = parser.add_argument_group("when a file is ambiguous")
    for option, (metavar, purpose) in READ_OPTIONS.items():
        reading.add_argument(flags.flag(option), metavar=metavar, help=purpose)


def source_named(name: str) -> OrderSource:
    if name == "-" and not sys.stdin:
        raise InputError("Standard input is closed.")
    return rvconfig.Upload(sys.stdin.buffer, "standard input") if name == "-" else name


def read_options(given: Namespace) -> rvconfig.ReadOptions:
    try:
        return rvconfig.ReadOptions(**{name: getattr(given, name) for name in READ_OPTIONS})
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][0])
        raise InputError(f"{flags.flag(name)} takes {READ_OPTIONS[name][0]}.") from None


def write_order(given: Namespace, write: Callable[[rvconfig.CheckedOrder], object]) -> int:
    with progress_line() as progress:
        order = rvconfig.Configurator(*given.catalog).check_order(
            source_named(given.order),
            read_options(given),
            flags.application_given(given),
            progress,
            **{detail: getattr(given, detail) for detail in DETAILS},
        )
    if remarks := display.summary_remarks(order.summary):
        notice(remarks)
    try:
        written = write(order)
    except OrderError as error:
        for line in error.lines:
            display.print_result(line)
        notice(f"{order.summary}\n{error}")
        return 1
    for line in order.results:
        if line.verdict != "valid":
            display.print_result(line)
    notice(f"{order.summary}\nWrote {written}.")
    return exit_status(order.summary.verdicts)
