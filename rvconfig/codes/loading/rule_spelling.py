"""Catch the rule that can never fire because it spells a value in another way than codes do."""

import re
from collections.abc import Iterable

from rvconfig.catalog.rows import FIELDS
from rvconfig.catalog.tables import Catalog
from rvconfig.engine.conditions import Clause
from rvconfig.engine.rule_files import WrittenRule
from rvconfig.engine.rules import Rule
from rvconfig.errors import CatalogError


def check_spellings(catalog: Catalog, rules: Iterable[Rule]) -> None:
    for rule in rules:
        for clause in rule.when:
            if misspelled := _misspelled(catalog, clause):
                raise CatalogError(
                    f"{rule.place}: no code has {misspelled}; write each value as "
                    "`rvconfig list` prints it."
                )


def _misspelled(catalog: Catalog, clause: Clause) -> str | None:
    wanted = {
        c.fact: c.constant
        for c in clause
        if c.operator == "==" and isinstance(c.constant, str) and c.constant
    }
    if "code" in wanted:
        head, _, rest = wanted["code"].partition("-")
        frame, *values = rest.split("-")
        model = f"{head}-{frame}"
        if model not in catalog.frames or len(values) != len(catalog.series_of(model).fields):
            return f"the spelling {wanted['code']}"
        wanted |= {
            "model": model,
            **dict(zip(catalog.series_of(model).fields, values, strict=True)),
        }
    models = [
        model
        for model, frame in catalog.frames.items()
        if wanted.get("model", model) == model
        and wanted.get("series", frame.series) == frame.series
    ]
    if not models:
        return " and ".join(
            f"{name} {wanted[name]}" for name in ("series", "model") if name in wanted
        )
    restored = {
        text for (_, saved), ratio in catalog.restored_ratios.items() for text in (saved, ratio)
    }
    if (
        "ratio" in wanted
        and wanted["ratio"] not in restored
        and not any(wanted["ratio"] in catalog.ratios(m) for m in models)
    ):
        return f"ratio {wanted['ratio']} there"
    # Other values need not be in a table: an RS spline that is in none can still be ordered.
    return next(
        (f"{f} {wanted[f]}" for f in FIELDS if f in wanted and wanted[f] != wanted[f].upper()), None
    )


def with_restored_ratios(catalog: Catalog, written: WrittenRule) -> WrittenRule:
    """A rule may spell a company's ratio as its table does, such as 93.0 for 93."""
    if not (catalog.restored_ratios and isinstance(written.content, dict)):
        return written
    content = dict(written.content)
    for key in ("when", "applies"):
        for (model, saved), ratio in catalog.restored_ratios.items():
            if isinstance(text := content.get(key), str):
                # Another model may have the ratio as it was saved, so both spellings stay.
                constant, both = f"['\"]{re.escape(saved)}['\"]", f"'{saved}', '{ratio}'"
                text = re.sub(
                    constant, both, text.replace(f"{model}-{saved}-", f"{model}-{ratio}-")
                )
                text = re.sub(rf"==\s*{re.escape(both)}", f" in [{both}]", text)
                content[key] = re.sub(rf"!=\s*{re.escape(both)}", f" not in [{both}]", text)
    return written._replace(content=content)
