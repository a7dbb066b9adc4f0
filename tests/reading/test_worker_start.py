"""A worker that cannot start says so, and does not blame the file. Windows is simulated."""

import marshal
import subprocess
import sys

import pytest

from rvconfig import InputError
from rvconfig.base import limits
from rvconfig.reading.formats.isolation import WorkerStartError, read_isolated
from rvconfig.reading.formats.worker import STARTED

pytestmark = pytest.mark.slow

ANSWER = "from rvconfig.reading.formats.worker import answer\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def run(source, data=b"", progress=None):
        (tmp_path / "a_reader.py").write_text(source)
        return read_isolated("a_reader", data, "order.xlsx", progress)

    return run


@pytest.fixture
def spawned(monkeypatch):
    calls, start, python = [], subprocess.Popen, sys.executable
    reply = STARTED + b"\n" + marshal.dumps([])

    def record(command, **options):
        calls.append({"program": command[0], **options})
        return start(
            [python, "-c", f"import os; os.write(1, {reply})"], **options | {"creationflags": 0}
        )

    monkeypatch.setattr(subprocess, "Popen", record)
    return calls


def test_every_byte_passes_whatever_else_is_printed(run):
    data = bytes(range(256)) + b"\r\n\x1a\n"
    source = ANSWER + "print('hello')\nanswer(lambda data: [data, print('noise')], 'is bad')"
    assert run(source, data) == [data, None]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("import not_installed", "No module named 'not_installed'"),
        ("raise ImportError('DLL load failed: blocked by policy')", "blocked by policy"),
        (ANSWER + "answer(lambda _: __import__('loaded_late'), 'is bad')", "'loaded_late'"),
        ("import os; os._exit(5)", "ended with status 5"),
        ("", "ended with status 0"),
    ],
)
def test_a_failing_start_is_named(run, source, cause):
    with pytest.raises(WorkerStartError, match=f"through no fault of the file.*{cause}"):
        run(source, b"x" * 200_000)


def test_a_crash_after_the_start_is_the_files(run):
    with pytest.raises(InputError, match=r"order\.xlsx is damaged"):
        run(ANSWER + "import os; answer(lambda _: os._exit(1), 'is bad')")


PAGES = """
import time
from rvconfig.reading.formats.worker import answer, report_pages
answer(lambda _: [report_pages(n, 2) or time.sleep({}) for n in range(3)], 'is bad')
"""


def test_pages_are_reported_in_order(run):
    told = []
    assert run(PAGES.format(0), progress=lambda *pages: told.append(pages)) == [None] * 3
    assert told == [(0, 2), (1, 2), (2, 2)]


def test_a_caller_can_stop_the_worker_from_its_callback(run):
    with pytest.raises(ZeroDivisionError):
        run(PAGES.format(600), progress=lambda done, total: total / done)


def test_a_start_that_hangs(run, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_SECONDS", 0.05)
    with pytest.raises(WorkerStartError, match="Python itself takes longer"):
        run("import time; time.sleep(9)")


@pytest.mark.parametrize("exists", [False, True])
def test_a_python_that_is_gone_or_may_not_run(run, monkeypatch, tmp_path, exists):
    if exists:
        (tmp_path / "python").touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    with pytest.raises(WorkerStartError, match="denied" if exists else "No such file"):
        run("")


def test_a_frozen_program_is_not_started_again(run, monkeypatch, spawned):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    with pytest.raises(WorkerStartError, match="frozen"):
        run("")
    assert spawned == []


@pytest.mark.parametrize("executable", [None, "", "EXCEL.EXE"])
def test_an_embedded_python_looks_for_its_program(run, monkeypatch, tmp_path, spawned, executable):
    monkeypatch.setattr(sys, "executable", executable)
    monkeypatch.setattr(sys, "exec_prefix", str(tmp_path))
    with pytest.raises(WorkerStartError, match="no Python program"):
        run("")
    (tmp_path / "python.exe").touch()
    run("")
    assert [call["program"] for call in spawned] == [str(tmp_path / "python.exe")]


def test_windows_opens_no_console(run, monkeypatch, tmp_path, spawned):
    (tmp_path / "python.exe").touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "pythonw.exe"))
    monkeypatch.setattr(sys, "platform", "win32")
    run("")
    assert spawned[0]["program"] == str(tmp_path / "python.exe")
    assert spawned[0]["creationflags"] == 0x08000000


def test_the_worker_needs_no_posix_module_on_windows(run):
    windows = "import sys; sys.platform = 'win32'; sys.modules['resource'] = None\n"
    assert run(ANSWER + windows + "answer(list, 'is bad')", b"\n") == [10]
