"""Read the tables and rules, and hold them to each other."""

from collections.abc import Sequence
from pathlib import Path

from rvconfig.base.resources import data_folder
from rvconfig.catalog.loader import load_catalog
from rvconfig.codes.loading.rule_spelling import check_spellings, with_restored_ratios
from rvconfig.codes.parsing.parser import field_in
from rvconfig.codes.products.facts import CODE_VOCABULARY
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.engine.evaluators import Evaluator, best_evaluator
from rvconfig.engine.rule_files import read_rule_files
from rvconfig.engine.rules import refuse_repeated_ids, rules_of
from rvconfig.errors import CatalogError
from rvconfig.saved.table_files import table_files


def load_products(folders: Sequence[Path] = (), evaluator: Evaluator | None = None) -> ProductRange:
    """`folders` are a company's own, which add to what is built in."""
    for folder in folders:
        if not folder.is_dir():
            raise CatalogError(f"{folder}: no such catalog folder")
        if not table_files(folder):
            raise CatalogError(f"{folder}: holds no .csv table and no .toml rule file")
    catalog = load_catalog([data_folder("catalogs"), *folders], field_in)
    own_rules = [with_restored_ratios(catalog, table) for table in read_rule_files(folders)]
    built_in = read_rule_files([data_folder("rules") / "code"])
    rules = rules_of([*built_in, *own_rules], CODE_VOCABULARY)
    refuse_repeated_ids(rules)
    products = ProductRange(catalog, rules, evaluator or best_evaluator(), folders, own_rules)
    if folders:
        # Only a company's folder needs the finder of codes in text, which is slow to import.
        from rvconfig.codes.loading.own_name_tables import read_own_names

        check_spellings(catalog, rules)
        products.own_names = read_own_names(products, folders)
    return products
