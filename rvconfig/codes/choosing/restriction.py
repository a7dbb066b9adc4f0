"""A demand beyond the catalogs, such as an application, that narrows what may be chosen."""

from collections.abc import Mapping
from typing import Protocol

from rvconfig.codes.products.index import CodeSet
from rvconfig.results import Result
from rvconfig.results.sizing import KeyNote


class Restriction(Protocol):
    name: str
    """Completes "does not suit …"."""

    def offered(self, model: str, codes: CodeSet) -> CodeSet:
        """Those of the codes that meet the demand."""

    def deciding(self, candidates: Mapping[str, CodeSet]) -> tuple[KeyNote, ...]:
        """What is still to be told of the demand, to choose among the codes of these models."""

    def check(self, text: str) -> Result:
        """The result for a code, with the findings of the demand added."""
