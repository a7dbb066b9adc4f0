import json
import subprocess
import sys

import pytest

from tests.helpers import GEAR, HEAD, TO_REVIEW, run_process


def test_the_faulty_field_is_underlined(cli):
    assert cli("check", "RDS-040E-153-G4-CF-1E") == (
        1,
        "RDS-040E-153-G4-CF-1E  invalid\n"
        "             ^^ RDS-040E takes input unit G2 or G3, not G4.  "
        "(RD2 Series catalog, straight input product code)\n"
        f"Did you mean {HEAD}?\n",
        "",
    )


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["check", GEAR, TO_REVIEW], 0),
        (["check", GEAR, "--strict", TO_REVIEW], 1),
        (["check", GEAR, "RV40E-121"], 1),
        (["check", "--file", "missing.csv"], 2),
        (["options", "RV-40E-154"], 1),
        (["options", "flang=CF"], 2),
        (["list", "--series", "RX"], 2),
        (["show", "60WA140-*"], 0),
        (["show", "nothing"], 1),
    ],
)
def test_exit_status(cli, arguments, status):
    assert cli(*arguments)[0] == status


def test_json_is_one_object_per_line_in_input_order(cli):
    first, second = map(
        json.loads, cli("check", "--json", "rv40e 153 a b", "减速机")[1].splitlines()
    )
    assert (first["code"], first["series"], first["model"]) == (GEAR, "RV-E", "RV-40E")
    assert (
        first["parts"][0].items()
        >= {"role": "body", "part_number": "P35E015B00", "included": False}.items()
    )
    assert (second["input"], second["verdict"]) == ("减速机", "invalid")


def test_options_take_fields_beside_the_code(cli):
    answer = json.loads(cli("options", "output=P", "RV-80E-121", "--json")[1])
    assert answer == {"options": {"input_gear": ["A", "B", "Z"]}}


def test_list_and_show(cli):
    assert len(cli("list", "--series", "rdp")[1].splitlines()) == 11
    shown = cli("show", "P35E015B00")[1]
    assert all(
        text in shown for text in (GEAR, "412", "Molywhite RE00", "RV Series Technical Data")
    )


def test_customer_text_cannot_steer_the_terminal(cli):
    assert "\x1b" not in cli("check", f"{GEAR} \x1b[2J")[1]


def test_version_names_the_rules_engine():
    engine = (
        "durable-rules" if sys.version_info < (3, 13) and sys.platform != "win32" else "built-in"
    )
    assert engine in run_process("--version", text=True).stdout


def test_importing_and_checking_leave_no_threads_and_load_no_spreadsheet_library():
    script = (
        "import sys, threading, rvconfig; assert 'pydantic' not in sys.modules;"
        f"rvconfig.check('{GEAR}'); print(threading.active_count(), 'openpyxl' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "1 False\n"
