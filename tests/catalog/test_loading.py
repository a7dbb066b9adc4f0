"""The built-in tables are read a family at a time, and are checked when they are read."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from rvconfig.base.resources import data_folder
from rvconfig.catalog import loader
from rvconfig.catalog.details import TABLES
from rvconfig.catalog.loader import load_catalog
from rvconfig.errors import CatalogError


@pytest.fixture
def built_in(tmp_path):
    return shutil.copytree(data_folder("catalogs"), tmp_path / "catalogs")


def edit_first_row(path, old, new):
    header, first, *rest = path.read_text(encoding="utf-8").splitlines()
    assert old in first
    path.write_text("\n".join([header, first.replace(old, new, 1), *rest]), encoding="utf-8")


@pytest.mark.parametrize(
    ("table", "old", "new", "cause"),
    [
        ("frames", ",RV-E,", ",RV-Q,", "series RV-Q is not in series.csv"),
        ("ratios", ",31,", ",3x,", "ratio: does not have the expected form"),
        ("ratios", "RV-6E", "RV-25N", "model RV-25N is not in frames.csv"),
        ("parts", ",31,", ",32,", "ratio of RV-6E 32 is not in ratios.csv"),
        ("grease", "RV-6E", "RV-7E", "model RV-7E is not in frames.csv"),
    ],
)
def test_a_mistake_in_a_built_in_table_is_named_with_its_line(built_in, table, old, new, cause):
    edit_first_row(path := built_in / "rv-e" / f"{table}.csv", old, new)
    with pytest.raises(CatalogError) as raised:
        load_catalog([built_in]).ratings({"model": "RV-40E"})
    assert str(raised.value) == f"{path}, line 2: {cause}"


def test_a_broken_family_is_refused_each_time_and_at_once_beside_a_company(built_in, tmp_path):
    edit_first_row(built_in / "rv-e" / "ratios.csv", ",31,", ",3x,")
    catalog = load_catalog([built_in])
    for _ in range(2):
        with pytest.raises(CatalogError, match=r"ratios\.csv, line 2"):
            catalog.ratios("RV-40E")
    (own := tmp_path / "own").mkdir()
    with pytest.raises(CatalogError, match=r"ratios\.csv, line 2"):
        load_catalog([built_in, own])


def test_a_built_in_table_that_no_family_would_read_is_refused(built_in):
    (built_in / "ratios.csv").write_text("model,ratio,source\nRV-40E,99,Q\n")
    with pytest.raises(CatalogError, match=r"ratios\.csv: no frames\.csv stands beside it"):
        load_catalog([built_in])


def test_families_read_one_by_one_give_what_all_read_as_one_give(tmp_path):
    apart, as_one = (load_catalog([data_folder("catalogs"), *own]) for own in ([], [tmp_path]))
    for model in reversed(apart.frames):
        assert apart.combinations(model) == as_one.combinations(model)
    assert apart.options == as_one.options
    assert list(apart.parts.items()) == list(as_one.parts.items())
    assert apart.grease_packs == as_one.grease_packs


def test_threads_that_ask_at_once_get_the_same_tables():
    catalog = load_catalog([data_folder("catalogs")])
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda _: (catalog.tables_of["RV-40E"], catalog.details), range(8)))
    assert len(set(found)) == 1


def test_the_loader_knows_every_table_by_name():
    assert tuple(TABLES) == loader._TABLES
