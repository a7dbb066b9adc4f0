"""A company's customers.csv: who is meant by a name, a text or a mail address."""

import pytest

import rvconfig
from rvconfig.codes.loading.load import load_products
from rvconfig.orders.parties import parties_of

CUSTOMERS = """name,erp_id,domain,aliases
Müller Robotik GmbH & Co. KG,C-1,mueller-robotik.example,MRK | Robotik Müller
Acme GmbH,C-2,acme.example; jo@gmail.com,
Acme Inc.,C-3,acme.example|us.acme.example,
Acme Tools Ltd,C-4,gmail.com,
株式会社山田製作所,C-5,https://www.yamada.example/,Yamada Seisakusho
KG Automation,C-6,buyer@group.example,
AB S.p.A.,C-7,,
Gear Supply Inc,C-8,,
Supply,C-9,,
"""


@pytest.fixture(scope="module")
def parties(tmp_path_factory):
    folder = tmp_path_factory.mktemp("company")
    (folder / "customers.csv").write_text(CUSTOMERS, "utf-8")
    (folder / "erp.csv").write_text("company\nGear Supply GmbH\n")
    return parties_of(load_products([folder]))


@pytest.mark.parametrize(
    ("text", "erp_id"),
    [
        ("MULLER ROBOTIK", "C-1"),
        ("Mueller-Robotik GmbH", "C-1"),
        ("ｍｒｋ", "C-1"),
        ("acme g.m.b.h.", "C-2"),
        ("ACME, Inc", "C-3"),
        ("Acme", None),
        ("Acme Ltd", None),
        ("Acme Tools Limited", "C-4"),
        ("㈱山田製作所", "C-5"),
        ("山田製作所", "C-5"),
        ("Yamada Seisakusho Co., Ltd.", "C-5"),
        ("AB Automation", None),
        ("Müller", None),
        ("GmbH", None),
        ("", None),
    ],
)
def test_a_name_means_one_customer_or_none(parties, text, erp_id):
    assert getattr(parties.named(text), "erp_id", None) == erp_id


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("Order of Acme Tools for Mueller Robotik, Ulm", ["C-4", "C-1"]),
        ("Acme GmbH · Hauptstr. 1", ["C-2"]),
        ("Regards from Acme", ["C-2", "C-3"]),
        ("Acmeville, ab Werk", []),
        ("AB SpA, Torino", ["C-7"]),
        ("発注者：山田製作所 購買部", ["C-5"]),
        ("To: Gear Supply GmbH", []),
        ("To: Gear Supply", []),
    ],
)
def test_names_are_found_in_a_text_as_whole_words(parties, text, ids):
    assert [customer.erp_id for customer in parties.within(text)] == ids


@pytest.mark.parametrize(
    ("address", "erp_id"),
    [
        ("Eva <Eva@Mueller-Robotik.example>", "C-1"),
        ("eva@mail.mueller-robotik.example", "C-1"),
        ("eva@not-mueller-robotik.example", None),
        ('"eva@yamada.example" <eva@other.example>', None),
        ("x@acme.example", None),
        ("x@us.acme.example", "C-3"),
        ("jo@gmail.com", "C-2"),
        ("bo@gmail.com", None),
        ("x@yamada.example", "C-5"),
        ("buyer@group.example", "C-6"),
        ("other@group.example", None),
        ("no address", None),
    ],
)
def test_an_address_means_a_customer_only_if_it_is_theirs_alone(parties, address, erp_id):
    assert getattr(parties.by_address(address), "erp_id", None) == erp_id


def test_we_are_told_from_a_sister_company(parties):
    assert parties.company == "Gear Supply GmbH"
    texts = ("GEAR SUPPLY", "Gear-Supply GmbH", "Gear Supply Inc.", "Gear", "")
    assert [parties.is_us(text) for text in texts] == [True, True, False, False, False]


def test_without_tables_nobody_is_known():
    parties = parties_of(products := load_products())
    assert parties is parties_of(products)
    assert not any([parties.named("A"), parties.within("A"), parties.is_us(""), parties.customers])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("name,domain\nAcme,acme\n", "line 2: domain: .acme. is no mail domain"),
        ("name,erp_id\nA,1\nB,1\n", "line 3: erp_id .1. is already that of .A."),
        ("name,erp_id\n,1\n", "line 2: name: missing"),
        ("name,domian\n", "line 1: unknown column domian; did you mean domain"),
    ],
)
def test_a_mistake_is_reported_when_the_configurator_is_made(tmp_path, table, message):
    (tmp_path / "customers.csv").write_text(table)
    with pytest.raises(rvconfig.CatalogError, match=f"customers.csv, {message}"):
        rvconfig.Configurator(tmp_path)
