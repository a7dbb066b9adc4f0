import io
import os
import socket
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from openpyxl import load_workbook

import rvconfig
from rvconfig.base import limits
from tests.helpers import EXAMPLES, GEAR, HEAD, TO_REVIEW, cell_values, example, run_process

pytestmark = pytest.mark.slow

ORDER = {"customer": "=ACME", "lines": [{"code": GEAR, "quantity": 2}]}


def test_sixteen_concurrent_clients_get_the_library_s_answers(api, all_codes):
    def client(number):
        codes = [*all_codes[number::700], f"RV-40E-{140 + number}-A-B", "RV40E-121", "<b>"]
        application = (
            example("positioner", motion={"speed_rpm": 5 + number}) if number % 2 else None
        )
        return (
            codes,
            application,
            api.post("/check", json={"codes": codes, "application": application}),
        )

    with ThreadPoolExecutor(16) as pool:
        for codes, application, answer in pool.map(client, range(48)):
            expected = [rvconfig.check(code, application).model_dump(mode="json") for code in codes]
            assert (answer.status_code, answer.json()) == (200, {"results": expected})


def test_the_other_routes_answer_as_the_library_does(api):
    application = example("turntable")
    assert api.post("/options", json={"partial": "RV-80E-153"}).json()[
        "options"
    ] == rvconfig.options("RV-80E-153")
    assert api.post("/select", json={"application": application}).json() == rvconfig.select(
        application
    ).model_dump(mode="json")
    assert (
        api.get("/show", params={"code": "P35E015B00"}).json()["explanations"][0]["result"]["code"]
        == GEAR
    )
    version = rvconfig.Configurator().catalog_version
    assert api.get("/health").json()["catalog_version"] == version
    assert version in api.get("/openapi.json").json()["info"]["description"]


def test_files_go_in_and_come_out(api):
    upload = {"file": ("orders.csv", (EXAMPLES / "orders.csv").read_bytes())}
    first = api.post("/check/file", files=upload).json()["results"][0]
    assert (first["row"], first["code"], first["quantity"]) == (2, GEAR, 4)
    assert "P35E015B00" in api.post("/check/file", files=upload, data={"format": "csv"}).text
    sheet = load_workbook(io.BytesIO(api.post("/sheet", json={"order": ORDER}).content))["Order"]
    assert {"=ACME", "P35E015B00"} <= {*cell_values(sheet)}
    packed = api.post("/export", json={"order": ORDER, "to": "erpnext"}).content
    assert zipfile.ZipFile(io.BytesIO(packed)).namelist() == ["items.csv", "purchase-order.csv"]


@pytest.mark.parametrize(
    ("route", "body", "field"),
    [
        ("check", {}, "codes"),
        ("check", {"codes": [1]}, "codes.0"),
        ("check", {"codes": [], "application": str(EXAMPLES / "turntable.toml")}, "application"),
        (
            "select",
            {"application": example("turntable", load={"disk_mass_kg": -1})},
            "application.load.disk_mass_kg",
        ),
        ("select", {"application": example("turntable"), "series": ["RX"]}, "series"),
        ("options", {"fields": {"flang": "CF"}}, "fields"),
        ("sheet", {"order": {"lines": [{"code": GEAR, "quantity": []}]}}, "order.lines.0.quantity"),
        (
            "sheet",
            {"order": {"lines": [{"code": GEAR, "application": "app.toml"}]}},
            "order.lines.0.application",
        ),
        ("sheet", {"order": ORDER, "template": "/form.xlsx"}, "template"),
        (
            "export",
            {"order": {"lines": [{"code": TO_REVIEW, "quantity": 1}]}, "to": "csv"},
            "order.lines",
        ),
    ],
)
def test_a_bad_request_names_the_field(api, route, body, field):
    answer = api.post(f"/{route}", json=body)
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, field)


@pytest.mark.parametrize(
    "body", [b"{", b"[" * 99_999, b"\xff", b'{"codes": [NaN]}', b'{"\\ud800": 1}']
)
def test_broken_json_is_the_client_s_fault(api, body):
    answer = api.post("/check", content=body, headers={"Content-Type": "application/json"})
    assert answer.status_code in (400, 422) and answer.json()["detail"][0]["field"]


def test_an_upload_cannot_name_a_file_on_the_server(api):
    content = (
        f'[[lines]]\ncode = "{HEAD}"\napplication = "{(EXAMPLES / "turntable.toml").as_posix()}"\n'
    )
    answer = api.post("/check/file", files={"file": ("order.toml", content)})
    assert answer.status_code == 422 and "cannot name an application file" in answer.text


def test_a_large_request_is_refused_before_it_is_read(api):
    with socket.create_connection(("127.0.0.1", api.base_url.port), timeout=30) as connection:
        connection.sendall(
            b"POST /api/v1/check HTTP/1.1\r\nHost: x\r\nContent-Length: 999999999\r\n\r\n"
        )
        assert connection.recv(100).startswith(b"HTTP/1.1 413")
    chunks = (b" " * limits.MEGABYTE for _ in range(5))
    assert (
        api.post("/check", content=chunks, headers={"Content-Type": "application/json"}).status_code
        == 413
    )


def test_the_server_answers_during_a_large_upload(api):
    content = f"{GEAR},2\n" * 400_000
    with ThreadPoolExecutor(1) as pool:
        upload, answered = (
            pool.submit(api.post, "/check/file", files={"file": ("a.csv", content)}),
            0,
        )
        while not upload.done():
            assert api.post("/check", json={"codes": [GEAR]}).status_code == 200
            answered += 1
    assert answered > 10
    assert upload.result().json()["omitted"] == 400_000 - limits.REQUEST_CODES


def test_a_token_guards_all_but_health(guarded_api):
    def status(**headers):
        return guarded_api.post("/check", json={"codes": []}, headers=headers).status_code

    assert [
        status(),
        status(Authorization="Bearer wrong"),
        status(Authorization="Bearer s3cret"),
    ] == [401, 401, 200]
    assert guarded_api.get("/health").status_code == 200


def test_a_port_in_use_is_one_clear_line(api):
    process = run_process("serve", "--port", api.base_url.port, text=True)
    assert (process.returncode, process.stderr.count("\n")) == (2, 1)


def test_schemathesis_finds_no_server_error(api, tmp_path):
    arguments = [
        "run",
        f"{api.base_url}openapi.json",
        "--checks",
        "not_a_server_error,response_schema_conformance",
    ]
    arguments += [
        "--max-examples",
        "25",
        "--seed",
        "1",
        "--phases",
        "examples,fuzzing",
        "--suppress-health-check",
        "all",
    ]
    process = subprocess.run(
        [
            sys.executable,
            "-c",
            "from schemathesis.cli import schemathesis; schemathesis()",
            *arguments,
        ],
        capture_output=True,
        text=True,
        cwd=tmp_path,
        env={**os.environ, "NO_PROXY": "127.0.0.1"},
        check=False,
    )
    routes = sum(map(len, api.get("/openapi.json").json()["paths"].values()))
    assert process.returncode == 0 and f"Tested: {routes}" in process.stdout, process.stdout[
        -4_000:
    ]


def test_options_for_conditions_with_no_load_and_no_motor(api):
    asked = {"partial": "RV-80E-?-A-P", "application": {"environment": {"ambient_c": 20}}}
    assert api.post("/options", json=asked).json()["options"]["ratio"] == ["57", "81", "101", "121"]
