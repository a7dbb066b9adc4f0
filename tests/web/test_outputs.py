"""The routes that write files, and what a desk's Windows could do to the server."""

import io
import mimetypes
import socket
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient

from rvconfig.web import browser, server
from rvconfig.web.page_files import MEDIA_TYPES
from tests.forms.typing_in import MOTOR, cell_of, opened, type_in
from tests.helpers import GEAR, saved

ORDER = {"customer": "ACME", "lines": [{"code": GEAR, "quantity": 2}]}


@pytest.fixture(scope="module")
def client():
    return TestClient(server.create_app())


@pytest.mark.parametrize("to", ["odoo-sales", "erpnext-sales"])
def test_a_sale_is_a_zip_of_its_two_files(client, to):
    answer = client.post("/api/v1/export", json={"order": ORDER, "to": to})
    with zipfile.ZipFile(io.BytesIO(answer.content)) as archive:
        assert archive.namelist() == ["items.csv", "sales-order.csv"]
        assert b"ACME" in archive.read("sales-order.csv")
    notes = client.post("/api/v1/export/notes", json={"order": ORDER, "to": to}).json()["notes"]
    assert notes[0].startswith("Import the 1 item first")


def test_a_sale_to_nobody_is_the_order_s_fault(client):
    asked = {"order": ORDER | {"customer": ""}, "to": "odoo-sales"}
    answer = client.post("/api/v1/export", json=asked)
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, "order")


@pytest.mark.slow
def test_the_blank_form_goes_out_and_comes_back(client):
    def sent_back(values):
        type_in((book := opened(blank)).active, values)
        return client.post("/api/v1/form/file", files={"file": ("f.xlsx", saved(book))})

    blank = client.get("/api/v1/form", params={"paper": "letter"}).content
    answer = sent_back(MOTOR | {"Remarks": "Food grade"}).json()
    assert answer["application"]["motor"]["bolt_pcd_mm"] == 90
    assert "Food grade" in answer["notices"][0]
    (problem,) = sent_back({"e  Shaft": "big"}).json()["detail"]
    assert problem["field"] == "file"
    assert f"cell {cell_of(opened(blank).active, 'e  Shaft').coordinate} " in problem["message"]


def test_a_bad_registry_changes_no_media_type(client, monkeypatch):
    mimetypes.init()
    for suffix in MEDIA_TYPES:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("style.css")[0] == "text/plain"
    assert client.get("/").headers["content-type"].startswith("text/html")
    assert client.get("/page/style.css").headers["content-type"].startswith("text/css")
    page = Path(server.__file__).with_name("page")
    for path in filter(Path.is_file, page.rglob("*")):
        served = client.get(f"/page/{path.relative_to(page).as_posix()}")
        assert served.headers["content-type"] == MEDIA_TYPES[path.suffix]


@pytest.mark.parametrize(
    ("platform", "terminal", "environment", "flags", "opens"),
    [
        ("win32", True, {}, [], True),
        ("linux", True, {"DISPLAY": ":0"}, [], True),
        ("win32", True, {}, ["--no-browser"], False),
        ("win32", False, {}, [], False),
        ("linux", True, {}, [], False),
        ("darwin", True, {"SSH_CONNECTION": "remote"}, [], False),
    ],
)
def test_serve_opens_the_page_only_at_a_desk(
    cli, monkeypatch, platform, terminal, environment, flags, opens
):
    stream, opened = SimpleNamespace(isatty=lambda: terminal), []
    system = SimpleNamespace(platform=platform, stdin=stream, stderr=stream)
    monkeypatch.setattr(browser, "sys", system)
    monkeypatch.setattr(browser, "os", SimpleNamespace(environ=environment))
    monkeypatch.setattr(server, "os", SimpleNamespace(environ={}))
    monkeypatch.setattr(server.uvicorn, "run", lambda *_, **__: None)
    monkeypatch.setattr(server, "open_when_ready", lambda *where: opened.append(where))
    assert cli("serve", "--port", 0, *flags)[0] == 0
    assert bool(opened) == opens


def test_a_program_with_no_console_has_no_desktop(monkeypatch):
    monkeypatch.setattr(sys, "stdin", None)
    assert not browser.has_desktop()


def test_the_browser_waits_for_the_server(monkeypatch):
    monkeypatch.setattr(browser.webbrowser, "open", (opened := []).append)
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        port = listener.getsockname()[1]
        waiter = browser.open_when_ready("0.0.0.0", port)
        waiter.join(0.05)
        assert not opened
        listener.listen()
        waiter.join(10)
    assert opened == [f"http://127.0.0.1:{port}/"]
