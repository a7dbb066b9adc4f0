"""The processes that read files: their start, their reuse and their end. Windows is simulated."""

import marshal
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from rvconfig import InputError
from rvconfig.base import limits
from rvconfig.reading.formats import isolation
from rvconfig.reading.formats.isolation import WorkerStartError, read_isolated
from rvconfig.reading.formats.replies import opening_files_once
from rvconfig.reading.formats.worker import REPLY, STARTED

pytestmark = pytest.mark.slow

ANSWER = "from rvconfig.reading.formats.worker import answer\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def run(source, data=b"", progress=None):
        (tmp_path / "a_reader.py").write_text(source)
        return read_isolated("a_reader", data, "order.xlsx", progress)

    yield run
    isolation.stop_spare_workers()


@pytest.fixture
def spawned(monkeypatch):
    calls, start, python = [], subprocess.Popen, sys.executable
    reply = b"%b%b %d 0\n%b" % (STARTED, REPLY, len(marshal.dumps([])), marshal.dumps([]))

    def record(command, **options):
        calls.append({"program": command[0], **options})
        script = f"import os; os.write(1, {reply}); os.read(0, 9)"
        return start([python, "-c", script], **options | {"creationflags": 0})

    monkeypatch.setattr(subprocess, "Popen", record)
    return calls


def test_every_byte_passes_whatever_else_is_printed(run):
    data = bytes(range(256)) + b"\r\n\x1a\n"
    noise = "print('noise', flush=True), os.write(1, b'reply 1 1\\n'), os.write(2, b'x' * 99_999)"
    source = f"import os; print('hello' * 99_999)\n{ANSWER}answer(lambda d: [d, {noise}], 'is bad')"
    assert [run(source, data)[0] for _ in range(2)] == [data, data]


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


OBEDIENT = """
import ctypes, os, signal, time
from rvconfig.base import limits
from rvconfig.reading.formats import worker
from rvconfig.reading.refusals import RefusalError
def read(data):
    exec(data.decode(), globals())
    return [os.getpid(), data]
worker.answer(read, 'is bad')
"""
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs fork, signals or rlimit")


@pytest.fixture
def reader_of(run, tmp_path):
    """Has a worker run a line of Python as its file, and gives the id of that process."""
    (tmp_path / "obedient.py").write_text(OBEDIENT)

    def reader_of(line="", progress=None):
        pid, echo = read_isolated("obedient", line.encode(), "order.pdf", progress)
        assert echo == line.encode()
        return pid

    return reader_of


def is_gone(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def program(tmp_path, lines):
    """The output of a program that ends by itself, in which `read` is like `reader_of`."""
    source = (
        "import os, sys\nfrom rvconfig.reading.formats.isolation import read_isolated\n"
        f"sys.path.append({str(tmp_path)!r})\n"
        f"read = lambda line=b'': read_isolated('obedient', line, 'order.pdf')[0]\n{lines}"
    )
    command, root = [sys.executable, "-W", "error", "-c", source], Path(__file__).parents[2]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, timeout=100)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def test_one_worker_reads_file_after_file_and_no_thread_is_left(reader_of):
    threads = threading.active_count()
    assert len({reader_of(f"# {'x' * size}") for size in (0, 1, 300_000, 2)}) == 1
    assert threading.active_count() <= threads


@posix_only
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ctypes.string_at(0)", "is damaged, or needs more"),
        ("bytearray(limits.WORKBOOK_MEMORY_BYTES)", "is damaged, or needs more"),
        ("1 / 0", "is bad"),
        ("raise RefusalError('is locked')", "is locked"),
    ],
)
def test_a_worker_is_not_used_again_after_a_bad_file(reader_of, line, cause):
    first = reader_of()
    with pytest.raises(InputError, match=f"order.pdf {cause}"):
        reader_of(line)
    assert is_gone(first)
    assert reader_of() != first


@posix_only
def test_a_used_worker_that_hangs_is_ended(reader_of, monkeypatch):
    first = reader_of()
    with monkeypatch.context() as patch:
        patch.setattr(limits, "WORKBOOK_SECONDS", 0.05)
        with pytest.raises(InputError, match=r"order\.pdf takes longer"):
            reader_of("time.sleep(600)")
    assert is_gone(first)
    assert reader_of() != first


def test_a_file_is_not_blamed_for_what_an_earlier_one_left_behind(reader_of):
    first = reader_of("is_spoilt = True")
    assert reader_of("if 'is_spoilt' in globals(): os.abort()") != first


@pytest.mark.parametrize(
    "line", ["worker.report_pages(1, 1)", "worker._HEAVY_SECONDS = -1", "worker._MOST_FILES = 1"]
)
def test_a_worker_ends_after_a_scan_a_heavy_file_or_many_files(reader_of, line):
    assert reader_of(line) != reader_of()


def test_an_idle_worker_ends_by_itself_and_is_replaced(reader_of):
    first = reader_of("limits.WORKBOOK_SECONDS, worker._GRACE_SECONDS = 0, 2")
    reader_of()
    isolation._spare[-1].process.wait(timeout=100)
    assert reader_of() != first


def test_a_worker_that_hangs_in_native_code_needs_no_caller_to_end_it(reader_of):
    with pytest.raises(InputError, match="is damaged"):
        reader_of("worker._GRACE_SECONDS = 0; worker._exit_after(0.01); sum(range(10**15))")


@posix_only
def test_ctrl_c_ends_the_worker_and_the_next_file_is_read(reader_of, request):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    first = reader_of()
    with pytest.raises(KeyboardInterrupt):
        reader_of(f"os.kill({os.getpid()}, signal.SIGINT); time.sleep(600)")
    assert is_gone(first)
    assert reader_of() != first


@posix_only
def test_threads_get_their_own_replies_and_few_workers_stay(reader_of):
    with ThreadPoolExecutor(6) as pool:
        pids = set(pool.map(reader_of, [f"time.sleep(0.002)  # {n}" for n in range(120)]))
    assert 1 <= sum(not is_gone(pid) for pid in pids) <= isolation._MOST_SPARE < len(pids)


@posix_only
def test_no_worker_outlives_the_program(reader_of, tmp_path):
    (pid,) = program(tmp_path, "print(read())")
    assert is_gone(int(pid))


@posix_only
def test_a_forked_child_has_its_own_worker_and_leaves_the_parents(reader_of, tmp_path):
    forking = "if not os.fork():\n    print(read())\n    sys.exit()\nos.wait()\n"
    before, childs, after = program(tmp_path, f"print(read(), flush=True)\n{forking}print(read())")
    assert before == after != childs


def test_a_worker_does_not_stay_in_the_callers_folder(reader_of, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert reader_of(f"assert not os.path.samefile('.', {str(tmp_path)!r})")


def test_a_file_is_opened_once_only_where_that_is_asked_for(reader_of):
    last_file = "worker._HEAVY_SECONDS = -1"
    with opening_files_once():
        first = reader_of(last_file)
        assert reader_of(last_file) == first
    assert reader_of(last_file) != first


def test_a_file_that_is_sent_ahead_is_read_once_and_holds_up_no_other(reader_of, tmp_path):
    log, gate = tmp_path / "log", tmp_path / "gate"
    line = f"open({str(log)!r}, 'a').write('x')\nwhile not os.path.exists({str(gate)!r}): pass"
    isolation.send_ahead("obedient", line.encode(), "order.pdf")
    other = reader_of()
    gate.touch()
    assert reader_of(line) != other
    assert log.read_text() == "x"


def test_a_crash_on_a_file_that_was_sent_ahead_is_told_when_it_is_read(reader_of):
    isolation.send_ahead("obedient", b"os.abort()", "order.pdf")
    assert reader_of()
    with pytest.raises(InputError, match=r"order\.pdf is damaged"):
        reader_of("os.abort()")


@posix_only
def test_a_file_that_is_sent_ahead_and_never_read_does_not_block_the_end(reader_of, tmp_path):
    sending = "isolation.send_ahead('obedient', b'time.sleep(600)', 'order.pdf')"
    lines = f"from rvconfig.reading.formats import isolation\nprint(read())\n{sending}"
    (pid,) = program(tmp_path, lines)
    assert is_gone(int(pid))
