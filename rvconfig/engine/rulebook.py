"""Read rule files: [[rule]] tables judge a code, [[check]] tables judge it in an application."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from string import Formatter
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from rvconfig.catalog.loader import files_in, read_source
from rvconfig.catalog.rows import FIELDS
from rvconfig.documents import problems, unknown_name
from rvconfig.engine.conditions import (
    ALWAYS,
    NEVER,
    Comparison,
    Condition,
    all_of,
    facts_in,
    is_known,
    parse_condition,
)
from rvconfig.errors import CatalogError
from rvconfig.facts.vocabulary import CODE_FACTS, SIZING_FACTS, Fact

_RULE_WORDS = ("allowed", "holder", "label", "note")
"""What a rule's message may name besides facts."""


class _RuleTable(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    id: str = Field(pattern=r"^[\w.-]+$")
    severity: Literal["invalid", "review", "info"]
    field: str | None = None
    when: str
    message: str
    source: str = ""


class _CheckTable(_RuleTable):
    title: str
    unit: str = ""
    applies: str = ""
    when: str = ""
    needs: str = ""
    source: str


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    severity: Literal["invalid", "review", "info"]
    field: str | None
    when: Condition
    message: str
    source: str
    place: str
    fields: frozenset[str]
    """The fields of the code that the rule looks at."""


@dataclass(frozen=True, eq=False)
class CheckRule(Rule):
    title: str
    unit: str
    needs: str
    applies: Condition
    measure: Comparison | None
    """The first comparison of `when`: the value and the limit that the check shows."""
    lacks_input: Condition
    lacks_limit: Condition


@dataclass
class Rulebook:
    rules: list[Rule] = field(default_factory=list)
    checks: list[CheckRule] = field(default_factory=list)


def load_rules(folders: Sequence[Path]) -> Rulebook:
    book = Rulebook()
    places: dict[str, str] = {}
    for path in (path for folder in folders for path in files_in(folder, ".toml")):
        for kind, table, place in _tables(path):
            try:
                rule = (_check if kind == "check" else _rule)(table, place)
            except ValidationError as error:
                raise CatalogError(f"{place}: {problems(error)}") from None
            except ValueError as error:
                raise CatalogError(f"{place}: {error}") from None
            if rule.id in places:
                raise CatalogError(f"{place}: the id {rule.id} is taken by {places[rule.id]}")
            places[rule.id] = place
            if isinstance(rule, CheckRule):
                book.checks.append(rule)
            else:
                book.rules.append(rule)
    return book


def _tables(path: Path) -> Iterator[tuple[str, Any, str]]:
    text = read_source(path)
    try:
        content = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise CatalogError(f"{path}: {error}") from None
    for kind, tables in content.items():
        starts = re.finditer(rf"^[ \t]*\[*[ \t]*{re.escape(kind)}[ \t]*[\]=]", text, re.MULTILINE)
        lines = [text.count("\n", 0, start.start()) + 1 for start in starts] or [1]
        if kind not in ("rule", "check") or not isinstance(tables, list):
            raise CatalogError(f"{path}, line {lines[0]}: expected [[rule]] or [[check]]")
        for index, table in enumerate(tables):
            yield kind, table, f"{path}, line {lines[min(index, len(lines) - 1)]}"


def _shared(
    table: _RuleTable, vocabulary: Mapping[str, Fact], words: Sequence[str], *conditions: Condition
) -> dict[str, Any]:
    if table.field not in (None, "model", *FIELDS):
        raise ValueError(unknown_name("field", table.field, ("model", *FIELDS)))
    for _, name, layout, conversion in Formatter().parse(table.message):
        if name is not None and name not in vocabulary and name not in words:
            raise ValueError(f"message: {unknown_name('name', name, [*vocabulary, *words])}")
        if layout or conversion:
            raise ValueError(f"message: write {{{name}}} without a format")
    fields = frozenset(name for fact in facts_in(*conditions) for name in vocabulary[fact].fields)
    return {**table.model_dump(include={*_RuleTable.model_fields} - {"when"}), "fields": fields}


def _rule(content: Any, place: str) -> Rule:
    table = _RuleTable.model_validate(content)
    when = parse_condition(table.when, CODE_FACTS)
    return Rule(when=when, place=place, **_shared(table, CODE_FACTS, _RULE_WORDS, when))


def _check(content: Any, place: str) -> CheckRule:
    table = _CheckTable.model_validate(content)
    applies = parse_condition(table.applies, SIZING_FACTS) if table.applies else ALWAYS
    when = parse_condition(table.when, SIZING_FACTS) if table.when else NEVER
    measure = when[0][0] if when and when[0] else None
    facts = {name: SIZING_FACTS[name] for name in facts_in(((measure,),) if measure else NEVER)}
    inputs = {name: fact.kind for name, fact in facts.items() if fact.from_application}
    limits = {name: fact.kind for name, fact in facts.items() if not fact.from_application}

    def any_unknown(names: Mapping[str, Any]) -> Condition:
        return sum((is_known(name, kind, False) for name, kind in names.items()), NEVER)

    given = all_of(applies, *(is_known(name, kind) for name, kind in inputs.items()))
    return CheckRule(
        when=all_of(given, when),
        place=place,
        title=table.title,
        unit=table.unit,
        needs=table.needs,
        applies=applies,
        measure=measure,
        lacks_input=all_of(applies, any_unknown(inputs) if measure else ALWAYS),
        lacks_limit=all_of(given, any_unknown(limits)),
        **_shared(table, SIZING_FACTS, (), applies, when),
    )
