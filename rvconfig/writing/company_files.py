"""Tell a company's tables and folder by their content, for when no --catalog names them."""

import re
from collections.abc import Container
from pathlib import Path

from rvconfig.catalog.details import TABLES
from rvconfig.saved.erp_lists import is_erp_list
from rvconfig.saved.table_files import COMPANY_TABLES, table_files
from rvconfig.saved.typed_values import snake_case

_TELLING_COLUMNS = {
    **{name: {*row.model_fields} for name, row in TABLES.items()},
    "aliases": {"text", "code"},
    "customers": {"name", "erp_id", "domain", "aliases"},
    "erp": {"supplier", "warehouse", "item_group", "unit", "company"},
    "items": {"code", "item_number"},
    "motors": {"model", "maker"},
    "words": {"kind", "word"},
}
_COLUMNS_OF_OUR_OUTPUT = {"verdict", "quantity"}
_OUR_ITEM_FILES = (
    "id,name,default_code,weight,is_storable",
    "Item Code,Item Name,Item Group,Default Unit of Measure",
)
"""How the item files of our exports start. Any other list of items is a company's table."""
_RULE = re.compile(r"^\s*\[\[(rule|check)\]\]", re.MULTILINE)
_HEAD_BYTES, _HEAD_LINES = 16_384, 20


def _head(path: Path) -> str:
    """Column names are ASCII, so they show in any encoding once the other bytes are dropped."""
    with path.open("rb") as file:
        return file.read(_HEAD_BYTES).replace(b"\0", b"").decode("ascii", "ignore")


def is_company_table(path: Path) -> bool:
    columns = _TELLING_COLUMNS.get(path.stem.lower())
    if not (columns and path.suffix.lower() == ".csv" and path.is_file()):
        return False
    if (head := _head(path)).startswith(_OUR_ITEM_FILES):
        return False
    if is_erp_list(path):
        return True
    for line in head.splitlines()[:_HEAD_LINES]:
        cells = {snake_case(cell.strip('" ')) for cell in re.split(r"[,;\t|]", line)}
        if cells & (columns | _COLUMNS_OF_OUR_OUTPUT):
            return not cells & _COLUMNS_OF_OUR_OUTPUT
    return False


def holds_company_files(folder: Path) -> bool:
    """Any table or rule file, at any depth, whatever else is there."""
    return any(
        _RULE.search(_head(path)) if path.suffix.lower() == ".toml" else _is_named_as_table(path)
        for path in table_files(folder)
    )


def _is_named_as_table(path: Path) -> bool:
    return path.stem.lower() in {*TABLES, *COMPANY_TABLES}


def is_company_folder(folder: Path, own_names: Container[str]) -> bool:
    """It has a table or a rule, and no other CSV file but those of `own_names`."""
    files = [
        p for p in folder.glob("[!.~]*") if p.suffix.lower() in (".csv", ".toml") and p.is_file()
    ]
    tables = [path for path in files if path.suffix.lower() == ".csv"]
    if any(not _is_named_as_table(path) and path.name not in own_names for path in tables):
        return False
    return any(is_company_table(p) if p in tables else _RULE.search(_head(p)) for p in files)
