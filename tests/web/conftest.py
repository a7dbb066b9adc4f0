import re
import subprocess
import time
from contextlib import contextmanager

import httpx
import pytest
from playwright.sync_api import expect

from tests.helpers import command
from tests.programs import chromium

expect.set_options(timeout=30_000)


@contextmanager
def served(*arguments):
    """A real server on loopback, started as a user starts it."""
    process = subprocess.Popen(
        command("serve", "--port", 0, *arguments),
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        address = re.search(r"http://127\.0\.0\.1:\d+", process.stderr.readline())[0]
        with httpx.Client(base_url=address + "/api/v1", trust_env=False, timeout=120) as client:
            for _ in range(600):
                try:
                    client.get("/health")
                    break
                except httpx.ConnectError:
                    time.sleep(0.1)
            client.address = address
            yield client
    finally:
        process.terminate()
        log = process.communicate()[1]
    assert "Traceback" not in log, log


@pytest.fixture(scope="package")
def api():
    with served() as client:
        yield client


@pytest.fixture(scope="package")
def guarded_api():
    with served("--token", "s3cret", "--workers", 2) as client:
        yield client


@pytest.fixture(scope="package")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser, api):
    context, errors, requests = browser.new_context(base_url=api.address), [], []
    page = context.new_page()
    page.on("pageerror", errors.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto("/")
    yield page
    context.close()
    assert not errors
    assert all("://127.0.0.1:" in url for url in requests)
