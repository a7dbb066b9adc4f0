"""A company's aliases and item numbers."""

import pytest

import rvconfig
from rvconfig.codes.judging.verdict import check_as_written, check_text
from rvconfig.codes.loading.load import load_products
from tests.helpers import GEAR, HEAD, rules

ALIASES = f"""text,code,customer
Achse Ü1,{GEAR},
RV-40E-121,RV-40E-121-A-P,Müller GmbH
RV-200C-142,RV-200C-34.86-A-B,
4711,{HEAD},Müller GmbH
4711,RV-25N-81-A,Other Ltd
12-345,RV-80E-81,
100200,RV-25N-41-A,Other Ltd
P65E012D00,RV-320E-81-Z-B,
"""
ITEMS = "code;item_number\nrv40e153ab;100200\nm/w-2kg;FETT-2\n"


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    folder = tmp_path_factory.mktemp("company")
    (folder / "aliases.csv").write_text(ALIASES, encoding="utf-8")
    (folder / "items.csv").write_text(ITEMS, encoding="utf-8")
    return load_products([folder])


@pytest.mark.parametrize(
    ("text", "customer", "code", "verdict", "source"),
    [
        ("achse-ü1", "", GEAR, "valid", "aliases.csv, line 2"),
        ("rv40e 1:121", "MÜLLER  GmbH.", "RV-40E-121-A-P", "valid", "aliases.csv, line 3"),
        ("RV-40E-121 urgent", "Müller GmbH", "RV-40E-121-A-P", "review", "aliases.csv, line 3"),
        ("RV200C-142", "Anyone", "RV-200C-34.86-A-B", "valid", "aliases.csv, line 4"),
        ("４７１１", "Müller GmbH", HEAD, "valid", "aliases.csv, line 5"),
        ("4711", "Other Ltd", "RV-25N-81-A", "valid", "aliases.csv, line 6"),
        ("12 345", "", "RV-80E-81", "incomplete", "aliases.csv, line 7"),
        ("100200", "Other Ltd", "RV-25N-41-A", "valid", "aliases.csv, line 8"),
        ("P65E012D00", "", "RV-320E-81-Z-B", "valid", "aliases.csv, line 9"),
        ("100200", "Müller GmbH", GEAR, "valid", "items.csv, line 2"),
        ("fett 2", "", "M/W-2KG", "valid", "items.csv, line 3"),
    ],
)
def test_an_own_name_resolves_and_says_so(company, text, customer, code, verdict, source):
    result = check_text(company, text, customer)
    assert (result.code, result.verdict) == (code, verdict)
    (shown,) = (found for found in result.findings if found.source == source)
    assert shown.severity == "info"
    assert code in shown.message


@pytest.mark.parametrize("customer", ["", "Third Inc"])
def test_another_customers_alias_is_neither_used_nor_given_away(company, customer):
    result = check_text(company, "4711", customer)
    assert (rules(result), result.code) == (["alias.other-customer"], None)
    assert not any(secret in result.model_dump_json() for secret in ("RDS", "25N", "Müller"))
    partial = check_text(company, "RV-40E-121", customer)
    assert (partial.verdict, partial.findings[0].rule) == ("incomplete", "alias.other-customer")


def test_an_alias_stands_for_nothing_more_than_its_text(company):
    assert check_text(company, "RV-40E-121-B", "Müller GmbH").code == "RV-40E-121-B"
    assert check_text(company, "KRV-40E-121", "Müller GmbH").verdict == "invalid"
    assert check_text(company, "123-45").verdict == "invalid"
    assert check_as_written(company, "RV-200C-142").verdict == "invalid"


def test_own_names_are_known_to_readers_and_exports(company):
    assert all(map(company.knows_number, ["4711", "100200", "ACHSE Ü1"]))
    assert not company.knows_number("4712")
    numbers = [company.own_names.item_number(code) for code in (GEAR, "M/W-2KG", HEAD)]
    assert numbers == ["100200", "FETT-2", None]


@pytest.mark.parametrize(
    ("table", "rows", "told"),
    [
        ("aliases", "x,RV-40E-154-A-B", "line 2: .* cannot be ordered as written. RV-40E takes"),
        ("aliases", f"x,{GEAR} urgent", "line 2: .* cannot be ordered as written"),
        ("aliases", f"x 1,{GEAR}\nX-1,{HEAD}", f"line 3: .* stands for {GEAR} .*line 2"),
        ("aliases", f"RDS-40E-81,{GEAR}\nrds040e081,{HEAD}", "line 3: .* already stands for"),
        ("aliases", f"rv40e121ab,{GEAR}", "line 2: .* is itself RV-40E-121-A-B"),
        ("aliases", f"P35E015B00,{HEAD}", f"line 2: .* is itself {GEAR}"),
        ("aliases", f"--,{GEAR}", "line 2: .* no letter or digit"),
        ("aliases", "x", "line 2: .*code"),
        ("items", "RV-40E-121,1", "line 2: .* needs its input gear"),
        ("items", f"{GEAR},1\n{GEAR},2", "line 3: .* already has the item number"),
    ],
)
def test_a_mistake_names_file_and_line(write, table, rows, told):
    header = {"aliases": "text,code", "items": "code,item_number"}[table]
    path = write(f"{table}.csv", f"{header}\n{rows}\n")
    with pytest.raises(rvconfig.CatalogError, match=f"{table}.csv, {told}"):
        rvconfig.Configurator(path.parent)
