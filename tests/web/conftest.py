import os
import re
import shutil
import subprocess
import time
from contextlib import contextmanager

import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.helpers import command

expect.set_options(timeout=30_000)


@contextmanager
def served(*arguments):
    """A real server on loopback, started as a user starts it."""
    environment = {name: value for name, value in os.environ.items() if name != "RVCONFIG_TOKEN"}
    process = subprocess.Popen(
        command("serve", "--port", 0, *arguments),
        stderr=subprocess.PIPE,
        text=True,
        env=environment,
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
    names = (os.environ.get("RVCONFIG_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        reason = "the page's tests need Chromium on PATH, or RVCONFIG_BROWSER"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking"]
        )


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
