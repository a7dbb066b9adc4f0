"""axe-core, run on whatever the page shows now."""

from axe_playwright_python.sync_playwright import Axe


def assert_accessible(page):
    findings = [
        f"{violation['id']} at {node['target']}: {node['failureSummary']}"
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
    assert not findings, "\n".join(findings)
