"""The names that a company's ERP knows, set once in its folder's erp.csv."""

from collections.abc import Sequence
from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field

from rvconfig.errors import CatalogError
from rvconfig.saved.table_files import table_rows


class ErpSettings(BaseModel):
    """Empty where the company has set nothing."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    supplier: str = Field("", max_length=140)
    warehouse: str = Field("", max_length=140)
    item_group: str = Field("", max_length=140)
    unit: str = Field("", max_length=140)
    company: str = Field("", max_length=140)
    """Our own name."""


def erp_settings(folders: Sequence[Path]) -> ErpSettings:
    """What a later folder sets replaces what an earlier one did."""
    settings: dict[str, str] = {}
    for folder in folders:
        rows = list(table_rows([folder], "erp", ErpSettings))
        if len(rows) > 1:
            raise CatalogError(f"{rows[1][1]}: the settings are one row, and {rows[0][1]} has it.")
        for row, _ in rows:
            # The ERP matches names exactly, and a pasted one may have no-break spaces.
            given = row.model_dump(exclude_unset=True)
            settings |= {key: name.replace("\xa0", " ") for key, name in given.items()}
    return ErpSettings(**settings)
