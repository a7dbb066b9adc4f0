"""A typed part of a code, as the start of a configuration."""

import pytest
from fastapi.testclient import TestClient

from rvconfig.web.server import create_app

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def client():
    return TestClient(create_app())


def start(client, text):
    return client.get("/api/v1/configure/start", params={"text": text}).json()


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("", {}),
        ("rvn", {"series": "RV-N"}),
        ("rds 31", {"series": "RDS", "ratio": "031"}),
        ("rv40", {"model": "RV-40E"}),
        ("rv-e 40", {"model": "RV-40E"}),
        ("ＲＶ－４０Ｅ", {"model": "RV-40E"}),
        ("rds 40e 57", {"model": "RDS-040E", "ratio": "057"}),
        ("rds-040e cf", {"model": "RDS-040E", "flange": "CF"}),
        ("RV-40E-?-A", {"model": "RV-40E", "input_gear": "A"}),
        ("rv-25n-107,66", {"model": "RV-25N", "ratio": "107.66"}),
        ("P35E015B00", {"model": "RV-40E", "ratio": "153", "input_gear": "A", "output": "B"}),
    ],
)
def test_a_plain_start_gives_its_fields_and_no_question(client, text, fields):
    assert start(client, text) == {"fields": fields, "suggestions": [], "message": ""}


@pytest.mark.parametrize(
    ("text", "fields", "suggestions"),
    [
        ("40e", {}, {"RDS-040E", "RDR-040E", "RDP-040E", "RV-40E"}),
        ("RV-4", {}, {"RV-40E", "RV-42N", "RV-450", "RV-450E"}),
        ("rv 320", {"model": "RV-320"}, {"RV-320C", "RV-320E"}),
        ("rv", {"series": "RV"}, {"RV-C", "RV-E", "RV-N"}),
        ("rd2", {}, {"RDS", "RDR", "RDP"}),
        ("rds-040e-15", {"model": "RDS-040E"}, {"RDS-040E-153"}),
    ],
)
def test_what_is_only_begun_is_offered_and_not_guessed(client, text, fields, suggestions):
    answer = start(client, text)
    assert (answer["fields"], set(answer["suggestions"])) == (fields, suggestions)


@pytest.mark.parametrize(
    ("text", "fields", "told"),
    [
        ("RDS-040E-154-G2", {"model": "RDS-040E", "input_unit": "G2"}, "not 154"),
        ("RV-160X", {"series": "RV"}, "RV-160X is not in the loaded catalogs"),
        ("RV-25N-107", {"model": "RV-25N", "ratio": "107.66"}, "Confirm"),
        ("RV-40E-153 soon", {"model": "RV-40E", "ratio": "153"}, "SOON"),
        ("M/W-2KG", {}, "names no gear"),
        ("???", {}, "???"),
    ],
)
def test_nothing_is_left_out_or_changed_in_silence(client, text, fields, told):
    answer = start(client, text)
    assert answer["fields"] == fields
    assert told in answer["message"]


def test_a_grease_pack_is_explained_as_no_gear(client):
    (shown,) = client.get("/api/v1/show", params={"code": "M/W-2KG"}).json()["explanations"]
    assert (shown["result"]["verdict"], shown["fields"]) == ("valid", [])
