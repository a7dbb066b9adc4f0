"""Bad files, limits and failing machines: one clear line, and nothing lost."""

import io
import os
import signal
import struct
import subprocess
import sys
import time
import zipfile

import pytest

from rvconfig.base import limits
from tests.helpers import EXAMPLES, GEAR, HEAD, command, repacked, run_process, xlsx

pytestmark = pytest.mark.slow

resource = pytest.importorskip("resource", reason="needs POSIX process limits")

WORKBOOK = xlsx(Order=[["code", "quantity"], [GEAR, 2]])
SHEET = "xl/worksheets/sheet1.xml"
ORDER = f"code,quantity\n{GEAR},2\n"


def capped(**caps):
    """Less memory and processor time than any of the hostile files asks for."""
    caps = {"AS": 700 * limits.MEGABYTE, "CPU": 30} | caps

    def apply():
        for name, value in caps.items():
            if name != "AS" or sys.platform == "linux":
                resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))

    return {"preexec_fn": apply, "text": True}


def assert_refused(process, cause):
    assert (process.returncode, process.stderr.count("\n")) == (2, 1), process.stderr
    assert cause in process.stderr


def bomb(honest):
    """A few megabytes that unpack to two gigabytes."""
    with (
        zipfile.ZipFile(
            file := io.BytesIO(WORKBOOK), "a", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as archive,
        archive.open("xl/worksheets/sheet2.xml", "w") as member,
    ):
        for _ in range(2_000):
            member.write(bytes(limits.MEGABYTE))
    size = struct.pack("<I", 2_000 * limits.MEGABYTE)
    return file.getvalue() if honest else file.getvalue().replace(size, struct.pack("<I", 100))


def sparse(size, start=b""):
    def make(path):
        path.write_bytes(start)
        os.truncate(path, size)

    return make


BAD_FILES = {
    "missing": ("a.csv", lambda path: None, "No such file"),
    "folder": ("a.csv", lambda path: path.mkdir(), "Is a directory"),
    "empty": ("a.csv", lambda: b"", "holds no order lines"),
    "only a header": ("a.csv", lambda: b"code,quantity\n", "holds no order lines"),
    "binary": ("a.csv", lambda: bytes(range(256)) * 9, "a.csv"),
    "cut workbook": ("a.xlsx", lambda: WORKBOOK[:900], "is damaged"),
    "text as workbook": ("a.xlsx", lambda: b"not a workbook", "is damaged"),
    "broken sheet": (
        "a.xlsx",
        lambda: repacked(WORKBOOK, SHEET, lambda xml: xml[:-120]),
        "is damaged",
    ),
    "broken xls": (
        "a.xls",
        lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + b"\xff" * 2000,
        "is damaged",
    ),
    "password": (
        "a.xlsx",
        lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
        "password",
    ),
    "deep JSON": ("a.json", lambda: b"[" * 100_000, "not valid JSON"),
    "newer format": ("a.json", lambda: b'{"format": 2, "lines": []}', "upgrade rvconfig"),
    "text size": ("a.csv", sparse(limits.TEXT_FILE_BYTES + 1), "limit of 1,024 MB"),
    "workbook size": (
        "a.xlsx",
        sparse(limits.WORKBOOK_BYTES + 1, b"PK\x03\x04"),
        "limit of 100 MB",
    ),
    "order file size": (
        "a.toml",
        lambda: b"#\n" * (limits.DOCUMENT_BYTES // 2 + 1),
        "limit of 10 MB",
    ),
    "unpacked size": ("a.xlsx", lambda: bomb(honest=True), "limit of 512 MB"),
    "understated unpacked size": ("a.xlsx", lambda: bomb(honest=False), "is damaged"),
    "far cell": (
        "a.xlsx",
        lambda: repacked(WORKBOOK, SHEET, lambda xml: xml.replace(b'"B2"', b'"XFD1048576"')),
        "is damaged",
    ),
    "cells": (
        "a.xlsx",
        lambda: repacked(WORKBOOK, SHEET, lambda xml: xml.replace(b'"B2"', b'"K1000000"')),
        "10,000,000 cells",
    ),
    "rows": ("a.csv", lambda: b"\n" * (limits.ROWS + 2), "20,000,000 rows"),
    "columns": ("a.csv", lambda: (ORDER + GEAR + ",1" * limits.COLUMNS).encode(), "1,024 columns"),
    "cell length": (
        "a.csv",
        lambda: f"{ORDER}{GEAR},{'x' * 40_000}\n".encode(),
        "32,767 characters",
    ),
    "line length": ("a.csv", lambda: b"x," * 5_000_000, "1,000,000 characters"),
    "order lines": (
        "a.csv",
        lambda: f"{GEAR},1\n".encode() * (limits.ORDER_LINES + 1),
        "20,000 lines",
    ),
}


@pytest.mark.parametrize("case", BAD_FILES)
def test_a_bad_file_gets_one_clear_line(case, tmp_path):
    name, make, cause = BAD_FILES[case]
    path, out = tmp_path / name, tmp_path / "out.xlsx"
    make(path) if make.__code__.co_argcount else path.write_bytes(make())
    assert_refused(run_process("sheet", path, "-o", out, **capped()), cause)
    assert not out.exists()


def test_an_open_quote_stops_the_job(cli, write, tmp_path):
    path, out = write("a.csv", f'{ORDER}"{HEAD},1\n{ORDER}'), tmp_path / "out.xlsx"
    status, _, error = cli("sheet", path, "-o", out)
    assert status == 2 and "quotation mark" in error and not out.exists()


def test_a_workbook_that_takes_too_long_is_refused(cli, write, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_SECONDS", 0)
    status, _, error = cli("check", "--file", write("a.xlsx", WORKBOOK))
    assert status == 2 and "takes longer to open" in error


def test_an_input_is_never_overwritten(cli, write):
    source, template = (
        write("a.csv", ORDER),
        write("t.xlsx", (EXAMPLES / "template.xlsx").read_bytes()),
    )
    (link := source.with_name("link.csv")).symlink_to(source)
    for arguments in (
        ["check", "--file", source, "--out", link],
        ["export", source, "--to", "odoo", "-o", source],
        ["sheet", source, "--template", template, "-o", template],
    ):
        status, _, error = cli(*arguments)
        assert status == 2 and "it is an input" in error
    assert source.read_text() == ORDER


def test_a_file_that_is_open_elsewhere_is_left_alone(cli, write):
    out, _ = write("out.xlsx", "earlier"), write("~$out.xlsx", "")
    status, _, error = cli("sheet", write("a.csv", ORDER), "-o", out)
    assert (status, out.read_text()) == (2, "earlier")
    assert "open in another program" in error


@pytest.mark.parametrize(
    "arguments",
    [("sheet", "-o", "o.xlsx"), ("export", "--to", "ubl", "-o", "o.xml"),
     ("check", "--out", "o.csv", "--file"), ("check", "--out", "o.xlsx", "--file")],
)  # fmt: skip
def test_a_full_disk_leaves_the_earlier_file_whole(arguments, write, tmp_path, monkeypatch):
    # The cap would also cut short the bytecode that Python saves, and break later imports.
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    source, out = (
        write("a.csv", ORDER * 300),
        write(next(a for a in arguments if "." in a), "earlier"),
    )
    assert_refused(
        run_process(*arguments, source, cwd=tmp_path, **capped(FSIZE=2_000)), "Cannot write"
    )
    assert out.read_text() == "earlier"
    assert {*tmp_path.iterdir()} == {source, out}


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_write_leaves_the_earlier_file_whole(stop, write, tmp_path):
    source, out = write("a.csv", ORDER + f"{GEAR},2\n" * 5_000_000), write("out.csv", "earlier")
    process = subprocess.Popen(
        command("check", "--file", source, "--out", out),
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while (
        not any(draft.stat().st_size for draft in tmp_path.glob(".*.tmp"))
        and process.poll() is None
    ):
        time.sleep(0.01)
    process.send_signal(stop)
    assert (process.communicate()[1], process.returncode) == (b"rvconfig: Interrupted.\n", 130)
    assert out.read_text() == "earlier"
    assert {*tmp_path.iterdir()} == {source, out}


def test_a_closed_pipe_is_quiet():
    process = subprocess.Popen(command("list"), stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_terminal_that_cannot_print_the_diameter_sign():
    process = run_process("show", HEAD, env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert (process.returncode, process.stderr) == (0, b"")
    assert b"shaft dia. 19 mm h6" in process.stdout


def test_a_long_run_shows_progress_on_a_terminal_only(write):
    source = write("a.csv", ORDER + f"{GEAR},2\n" * 5_000)
    arguments = "check", "--file", source, "--out", source.with_name("out.csv")
    screen, terminal = os.openpty()
    subprocess.run(command(*arguments), stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    assert b"Checking row 4,096 of" in os.read(screen, 1_000)
    assert run_process(*arguments).stderr == b""
