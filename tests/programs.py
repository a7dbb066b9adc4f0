"""Programs that a computer may lack. A test that needs one is then skipped, except in CI."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from tests.helpers import xlsx


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    names = (os.environ.get("RVCONFIG_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("needs Chromium on PATH, or RVCONFIG_BROWSER")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking"]
        )


def print_to_pdf(workbooks, folder, lacking_fonts=()):
    """With LibreOffice. Each PDF goes into the folder, under its workbook's name."""
    if not shutil.which("soffice"):
        pytest.skip("printing needs LibreOffice")
    # Without Calc, LibreOffice prints no workbook and still exits with 0.
    (plain := folder / "plain.xlsx").write_bytes(xlsx(Sheet=[["a"]]))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", plain, *workbooks],
        cwd=folder,
        env=os.environ | {"FONTCONFIG_FILE": str(_font_settings(folder, lacking_fonts))},
        capture_output=True,
        check=True,
        timeout=300,
    )
    if not plain.with_suffix(".pdf").exists():
        pytest.skip("printing needs LibreOffice's Calc")


def _font_settings(folder, lacking):
    usual = os.environ.get("FONTCONFIG_FILE", "fonts.conf")
    rejected = "".join(
        f'<pattern><patelt name="family"><string>{family}</string></patelt></pattern>'
        for family in lacking
    )
    (path := folder / "fonts.conf").write_text(
        f"<fontconfig><include>{usual}</include>"
        f"<selectfont><rejectfont>{rejected}</rejectfont></selectfont></fontconfig>",
        encoding="utf-8",
    )
    return path
