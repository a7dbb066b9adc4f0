"""rvconfig check"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter

import rvconfig
from rvconfig.cli import display, flags
from rvconfig.cli.order_files import (
    add_read_options,
    read_options,
    source_named,
)
from rvconfig.cli.progress import progress_line
from rvconfig.cli.streams import exit_status, notice, print_json

PURPOSE = "say whether codes can be ordered"


def add_to(parser: ArgumentParser) -> None:
    flags.add_json(parser)
    flags.add_application(parser)
    add_read_options(parser)
    parser.add_argument("codes", nargs="*", metavar="CODE", help="a code or a body part number")
    parser.add_argument(
        "--file", help="a CSV, list, workbook or order file, or - for standard input"
    )
    parser.add_argument("--out", metavar="FILE", help="write the checked file as .csv or .xlsx")
    parser.add_argument("--customer", help="the customer whose aliases apply")
    parser.add_argument("--strict", action="store_true", help="exit with 1 for review too")


def run(given: Namespace) -> int:
    configurator = rvconfig.Configurator(*given.catalog)
    show = print_json if given.json else display.print_result
    if given.codes and not given.out:
        source_given = flags.application_given(given)
        application = None if source_given is None else rvconfig.load_application(source_given)
        results = [
            configurator.check(code, application, customer=given.customer or "")
            for code in given.codes
        ]
        for result in results:
            show(result)
        return exit_status(Counter(result.verdict for result in results), given.strict)

    listed = "\n".join(" ".join(code.splitlines()) for code in given.codes).encode(errors="replace")
    source = source_named(given.file) if given.file else rvconfig.Upload(listed, "the codes")
    # Results that scroll by on the terminal show the progress themselves.
    with (
        progress_line(wanted=given.out or not sys.stdout.isatty()) as progress,
        configurator.check_file(
            source,
            read_options(given),
            flags.application_given(given),
            progress,
            customer=given.customer,
        ) as file,
    ):
        if given.out:
            file.write(given.out)
        else:
            for line in file:
                show(line)
    summary = file.summary
    if remarks := display.summary_remarks(summary):
        notice(remarks)
    if summary.questions:
        notice(display.questions_text(summary.questions))
    if given.out:
        print_json(summary) if given.json else print(summary)
    else:
        notice(str(summary))
    return exit_status(summary.verdicts, given.strict)
