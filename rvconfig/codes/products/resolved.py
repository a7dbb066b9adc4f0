"""What a text was found to name, before any rule is asked."""

from dataclasses import dataclass, field

from rvconfig.catalog.tables import Catalog
from rvconfig.codes.parsing.parser import ParsedCode, Span
from rvconfig.codes.products.loose_parts import LoosePart
from rvconfig.results import Finding, Severity, verdict_of

_GRAMMAR = "order code formats"


@dataclass(slots=True)
class Resolved:
    config: dict[str, str] = field(default_factory=dict)
    """Has a "model" only if the catalogs hold it."""
    findings: list[Finding] = field(default_factory=list)
    parsed: ParsedCode = field(default_factory=ParsedCode)
    series: str | None = None
    models: tuple[str, ...] = ()
    """The models that an unfinished model name could become."""
    candidates: tuple[str, ...] = ()
    """The codes behind a part number that does not settle the code."""
    stray: str = ""
    """Text attached where a field should be."""
    loose: LoosePart | None = None
    """What the text names instead of a gear."""
    has_no_fix: bool = False
    """Only the customer or the maker can say what to order instead."""

    @property
    def names_something(self) -> bool:
        return bool(self.config or self.loose or self.candidates or self.models)

    def add(
        self,
        rule: str,
        severity: Severity,
        message: str,
        span: Span | None = None,
        field: str | None = None,
        allowed: tuple[str, ...] = (),
        source: str = _GRAMMAR,
    ) -> "Resolved":
        self.findings.append(
            Finding(
                rule=rule,
                severity=severity,
                field=field,
                message=message,
                allowed=allowed,
                source=source,
                span=span,
            )
        )
        return self


def code_key(catalog: Catalog, resolved: Resolved) -> str:
    """The same for every spelling of a code, and unlike any `name_key`. Empty for other texts."""
    if "model" not in resolved.config or resolved.stray:
        return ""
    if verdict_of(resolved.findings) == "invalid":
        return ""
    # A rounded ratio is only a guess at the code, so it matches only an alias that is rounded too.
    is_rounded = any(found.rule == "ratio.rounded" for found in resolved.findings)
    return catalog.code(resolved.config) + "~" * is_rounded
