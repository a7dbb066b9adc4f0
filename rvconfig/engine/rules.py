"""Rules and checks, built from their tables.

A rule fires or not. A check also shows a value beside its limit, and says when it lacks either.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from string import Formatter
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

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
from rvconfig.engine.facts import Vocabulary
from rvconfig.engine.rule_files import WrittenRule
from rvconfig.errors import CatalogError
from rvconfig.saved.mistakes import problems, unknown_name


class _RuleTable(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, regex_engine="python-re")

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
    sources: dict[str, str] = {}
    group: str = "company"
    keys: list[str] = []
    optional: bool = False
    minor: bool = False
    offered: bool = True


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
    """The fields that the rule looks at."""


@dataclass(frozen=True, eq=False)
class LimitCheck(Rule):
    title: str
    unit: str
    needs: str
    sources: Mapping[str, str]
    """What to cite in place of `source`, by the title of the catalog at hand."""
    group: str
    keys: tuple[str, ...]
    """The input that it needs, where its facts do not tell."""
    optional: bool
    """Its field may be chosen while this check lacks its input."""
    minor: bool
    """Its doubt is no reason to look for a larger model."""
    offered: bool
    """Whether a code that exceeds it is still offered."""
    applies: Condition
    measure: Comparison | None
    """The first comparison of `when`: the value and the limit that the check shows."""
    lacks_input: Condition
    lacks_limit: Condition


AnyRule = TypeVar("AnyRule", bound=Rule)


def rules_of(written: Iterable[WrittenRule], vocabulary: Vocabulary) -> list[Rule]:
    return [_built(_rule, table, vocabulary) for table in written if table.kind == "rule"]


def checks_of(written: Iterable[WrittenRule], vocabulary: Vocabulary) -> list[LimitCheck]:
    return [_built(_check, table, vocabulary) for table in written if table.kind == "check"]


def refuse_repeated_ids(rules: Iterable[Rule]) -> None:
    seen: dict[str, Rule] = {}
    for rule in rules:
        if (first := seen.setdefault(rule.id, rule)) is not rule:
            raise CatalogError(f"{rule.place}: the id {rule.id} is taken by {first.place}")


def _built(
    build: Callable[[WrittenRule, Vocabulary], AnyRule],
    written: WrittenRule,
    vocabulary: Vocabulary,
) -> AnyRule:
    try:
        return build(written, vocabulary)
    except ValidationError as error:
        raise CatalogError(f"{written.place}: {problems(error)}") from None
    except ValueError as error:
        raise CatalogError(f"{written.place}: {error}") from None


def _shared(table: _RuleTable, vocabulary: Vocabulary, *conditions: Condition) -> dict[str, Any]:
    if table.field not in (None, *vocabulary.fields):
        raise ValueError(unknown_name("field", table.field, vocabulary.fields))
    names = [*vocabulary.facts, *vocabulary.words]
    for _, name, layout, conversion in Formatter().parse(table.message):
        if name is not None and name not in names:
            raise ValueError(f"message: {unknown_name('name', name, names)}")
        if layout or conversion:
            raise ValueError(f"message: write {{{name}}} without a format")
    fields = frozenset(
        name for fact in facts_in(*conditions) for name in vocabulary.facts[fact].fields
    )
    return {**table.model_dump(include={*_RuleTable.model_fields} - {"when"}), "fields": fields}


def _rule(written: WrittenRule, vocabulary: Vocabulary) -> Rule:
    table = _RuleTable.model_validate(written.content)
    when = parse_condition(table.when, vocabulary.facts)
    return Rule(when=when, place=written.place, **_shared(table, vocabulary, when))


def _check(written: WrittenRule, vocabulary: Vocabulary) -> LimitCheck:
    table = _CheckTable.model_validate(written.content)
    applies = parse_condition(table.applies, vocabulary.facts) if table.applies else ALWAYS
    when = parse_condition(table.when, vocabulary.facts) if table.when else NEVER
    measure = when[0][0] if when and when[0] else None
    facts = {name: vocabulary.facts[name] for name in facts_in(((measure,),) if measure else NEVER)}
    inputs = {name: fact.kind for name, fact in facts.items() if fact.is_input}
    limits = {name: fact.kind for name, fact in facts.items() if not fact.is_input}

    def any_unknown(names: Mapping[str, Any]) -> Condition:
        return sum((is_known(name, kind, False) for name, kind in names.items()), NEVER)

    given = all_of(applies, *(is_known(name, kind) for name, kind in inputs.items()))
    return LimitCheck(
        when=all_of(given, when),
        place=written.place,
        title=table.title,
        unit=table.unit,
        needs=table.needs,
        sources=table.sources,
        group=table.group,
        keys=tuple(table.keys),
        optional=table.optional,
        minor=table.minor,
        offered=table.offered,
        applies=applies,
        measure=measure,
        lacks_input=all_of(applies, any_unknown(inputs) if measure else ALWAYS),
        lacks_limit=all_of(given, any_unknown(limits)),
        **_shared(table, vocabulary, applies, when),
    )
