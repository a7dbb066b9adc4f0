"""A demand beyond the catalogs, such as an application, that narrows what may be chosen."""

from typing import Protocol

from rvconfig.codes.index import CodeSet
from rvconfig.results import Result


class Restriction(Protocol):
    name: str
    """Completes "does not suit …"."""

    def passing(self, model: str, codes: CodeSet) -> CodeSet:
        """Those of the codes that meet the demand."""

    def check(self, text: str) -> Result:
        """The result for a code, with the findings of the demand added."""
