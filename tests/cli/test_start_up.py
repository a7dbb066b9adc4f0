"""What checking a code loads. Each thing that it leaves out would slow every start."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from rvconfig.cli.arguments import build_parser

WATCHED_RUN = """
import json, sys
from rvconfig.cli.main import run

opened = []
sys.addaudithook(lambda event, what: event == "open" and opened.append([str(what[0]), what[1]]))
run()
meta_parser = vars(sys.modules["lark.load_grammar"]._get_parser)
print(json.dumps([list(sys.modules), opened, bool(meta_parser)]))
"""
NOT_NEEDED = (
    "importlib.metadata",
    "openpyxl",
    "rvconfig.catalog.details",
    "rvconfig.catalog.words",
    "rvconfig.cli.commands.desk",
    "rvconfig.codes.text",
    "rvconfig.engine.checks",
    "rvconfig.orders",
    "rvconfig.reading.opening",
    "rvconfig.results.questions",
    "rvconfig.sizing",
    "rvconfig.writing",
)


@pytest.mark.parametrize(
    ("arguments", "family"),
    [
        (["RDS-040E-153-G2-CF-1E"], "rd2"),
        (["RDS-040E-153-G4-CF-1E"], "rd2"),
        (["RV-40E-121-A-B", "--json"], "rv-e"),
        (["RV-42N-81-A"], "rv-n"),
    ],
)
def test_checking_a_code_loads_only_what_it_needs(arguments, family, monkeypatch):
    monkeypatch.delenv("PYDANTIC_DISABLE_PLUGINS", raising=False)
    command = [sys.executable, "-B", "-c", WATCHED_RUN, "check", *arguments]
    *printed, watched = subprocess.check_output(command, text=True).splitlines()
    modules, opened, has_lark_read_the_grammar = json.loads(watched)
    assert arguments[0] in printed[0]
    assert [name for name in modules if name.startswith(NOT_NEEDED)] == []
    assert not has_lark_read_the_grammar
    tables = [Path(name) for name, _ in opened if name.endswith(".csv")]
    assert {t.parent.name for t in tables if t.stem not in ("series", "frames")} == {family}
    assert {mode for _, mode in opened} <= {"r", "rb"}


def test_pydantic_still_gets_whatever_else_it_asks_of_its_plugin_loader(monkeypatch):
    monkeypatch.delenv("PYDANTIC_DISABLE_PLUGINS", raising=False)
    script = (
        "from rvconfig.cli.main import _do_without_pydantic_plugins as do_without; do_without();"
        "from pydantic.plugin._loader import PYDANTIC_ENTRY_POINT_GROUP as group; print(group)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "pydantic\n"


def test_a_command_that_is_loaded_alone_takes_the_same_arguments():
    def commands(parser):
        return parser._subparsers._group_actions[0].choices

    for name, command in commands(build_parser()).items():
        alone = build_parser([name])
        assert commands(alone)[name].format_help() == command.format_help()
        assert alone.format_usage() == build_parser().format_usage()
