"""What each command does. Results go to standard output, notices to standard error."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from pydantic import BaseModel, ValidationError

import rvconfig
from rvconfig.cli import display
from rvconfig.cli.arguments import DETAILS, READ_OPTIONS, flag
from rvconfig.cli.progress import progress_line
from rvconfig.errors import InputError, InvalidCodeError, OrderError

if TYPE_CHECKING:
    from rvconfig.reading.opening import OrderSource


def _notice(text: str) -> None:
    sys.stdout.flush()
    print(text, file=sys.stderr)


def _print_json(model: BaseModel) -> None:
    text = model.model_dump_json()
    # ASCII, so that it stays JSON whatever the terminal's encoding.
    print(text if text.isascii() else json.dumps(json.loads(text), separators=(",", ":")))


def _status(verdicts: Mapping[str, int], strict: bool = False) -> int:
    failing = ("incomplete", "invalid", "review")[: 3 if strict else 2]
    return int(any(verdicts.get(verdict) for verdict in failing))


def _source(name: str) -> OrderSource:
    if name == "-" and not sys.stdin:
        raise InputError("Standard input is closed.")
    return rvconfig.Upload(sys.stdin.buffer, "standard input") if name == "-" else name


def _read_options(given: Namespace) -> rvconfig.ReadOptions:
    try:
        return rvconfig.ReadOptions(**{name: getattr(given, name) for name in READ_OPTIONS})
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][0])
        raise InputError(f"{flag(name)} takes {READ_OPTIONS[name][0]}.") from None


def check(given: Namespace) -> int:
    configurator = rvconfig.Configurator(*given.catalog)
    show = _print_json if given.json else display.print_result
    if given.codes and not given.out:
        application = given.application and rvconfig.load_application(given.application)
        results = [configurator.check(code, application or None) for code in given.codes]
        for result in results:
            show(result)
        return _status(Counter(result.verdict for result in results), given.strict)

    listed = "\n".join(" ".join(code.splitlines()) for code in given.codes).encode(errors="replace")
    source = _source(given.file) if given.file else rvconfig.Upload(listed, "the codes")
    # Results that scroll by on the terminal show the progress themselves.
    with (
        progress_line(wanted=given.out or not sys.stdout.isatty()) as progress,
        configurator.check_file(source, _read_options(given), given.application, progress) as file,
    ):
        if given.out:
            file.write(given.out)
        else:
            for line in file:
                show(line)
    summary = file.summary
    if remarks := display.summary_remarks(summary):
        _notice(remarks)
    if given.out:
        _print_json(summary) if given.json else print(summary)
    else:
        _notice(str(summary))
    return _status(summary.verdicts, given.strict)


def options(given: Namespace) -> int:
    pairs = (word.partition("=") for word in given.known if "=" in word)
    fields = {name.strip().lower().replace("-", "_"): value for name, _, value in pairs}
    partial = " ".join(word for word in given.known if "=" not in word)
    configurator = rvconfig.Configurator(*given.catalog)
    try:
        found = configurator.options(partial, given.application, fields=fields)
    except InvalidCodeError as error:
        if given.json:
            findings = [finding.model_dump() for finding in error.result.findings]
            print(json.dumps({"options": {}, "findings": findings}))
        else:
            display.print_result(error.result)
        return 1
    if given.json:
        print(json.dumps({"options": found}))
    else:
        display.print_options(found)
    return 0


def list_codes(given: Namespace) -> int:
    codes = rvconfig.Configurator(*given.catalog).list_codes(_series(given))
    sys.stdout.writelines(f"{code}\n" for code in codes)
    return 0


def _series(given: Namespace) -> list[str]:
    return [name for names in given.series for name in names.split(",")]


def show(given: Namespace) -> int:
    text = " ".join(given.text)
    explanations = rvconfig.Configurator(*given.catalog).show(text)
    if given.json:
        for explanation in explanations:
            _print_json(explanation)
    else:
        display.print_explanations(text, explanations)
    # A part number that was found is an answer, even where its codes are partial.
    is_lookup = explanations[0].result.input != text
    return 0 if is_lookup else _status(Counter(entry.result.verdict for entry in explanations))


def select(given: Namespace) -> int:
    selection = rvconfig.Configurator(*given.catalog).select(
        given.application, _series(given), hollow=given.hollow, per_series=given.per_series
    )
    if not selection.results:
        nothing = f"The series asked for have no orderable {'hollow-shaft ' * given.hollow}model."
        _notice(f"No model fits. {'These come closest:' if selection.closest else nothing}")
    for rank, result in enumerate(selection.results or selection.closest, 1):
        _print_json(result) if given.json else display.print_ranked(rank, result)
    return 0 if selection.results else 1


def _write_order(given: Namespace, write: Callable[[rvconfig.CheckedOrder], object]) -> int:
    with progress_line() as progress:
        order = rvconfig.Configurator(*given.catalog).check_order(
            _source(given.order),
            _read_options(given),
            given.application,
            progress,
            **{detail: getattr(given, detail) for detail in DETAILS},
        )
    if remarks := display.summary_remarks(order.summary):
        _notice(remarks)
    try:
        written = write(order)
    except OrderError as error:
        for line in error.lines:
            display.print_result(line)
        _notice(f"{order.summary}\n{error}")
        return 1
    for line in order.results:
        if line.verdict != "valid":
            display.print_result(line)
    _notice(f"{order.summary}\nWrote {written}.")
    return _status(order.summary.verdicts)


def sheet(given: Namespace) -> int:
    def write(order: rvconfig.CheckedOrder) -> object:
        order.write_sheet(given.out, draft=given.draft, template=given.template, paper=given.paper)
        return given.out

    return _write_order(given, write)


def export(given: Namespace) -> int:
    def write(order: rvconfig.CheckedOrder) -> object:
        paths = order.export(given.to, given.out, accept_review=given.accept_review)
        return " and ".join(map(str, paths))

    return _write_order(given, write)


def serve(given: Namespace) -> int:
    try:
        from rvconfig.web.server import run
    except ModuleNotFoundError as error:
        raise InputError(
            f"serve needs {error.name}; install the web extra with: pip install '.[web]'"
        ) from None
    token = given.token or os.environ.get("RVCONFIG_TOKEN")
    run(given.host, given.port, given.workers, given.catalog, token)
    return 0


COMMANDS = {
    "check": check,
    "options": options,
    "list": list_codes,
    "show": show,
    "select": select,
    "sheet": sheet,
    "export": export,
    "serve": serve,
}
