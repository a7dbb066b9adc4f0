"""Rules, built from their [[rule]] tables. A rule fires or not."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from string import Formatter
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from rvconfig.engine.conditions import (
    Condition,
    facts_in,
    parse_condition,
)
from rvconfig.engine.facts import Vocabulary
from rvconfig.engine.rule_files import WrittenRule
from rvconfig.errors import CatalogError
from rvconfig.saved.mistakes import problems, unknown_name


class RuleTable(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, regex_engine="python-re")

    id: str = Field(pattern=r"^[\w.-]+$")
    severity: Literal["invalid", "review", "info"]
    field: str | None = None
    when: str
    message: str
    source: str = ""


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


AnyRule = TypeVar("AnyRule", bound=Rule)


def rules_of(written: Iterable[WrittenRule], vocabulary: Vocabulary) -> list[Rule]:
    return [built(_rule, table, vocabulary) for table in written if table.kind == "rule"]


def refuse_repeated_ids(rules: Iterable[Rule]) -> None:
    seen: dict[str, Rule] = {}
    for rule in rules:
        if (first := seen.setdefault(rule.id, rule)) is not rule:
            raise CatalogError(f"{rule.place}: the id {rule.id} is taken by {first.place}")


def built(
    build: Callable[[WrittenRule, Vocabulary], AnyRule],
    written: WrittenRule,
    vocabulary: Vocabulary,
) -> AnyRule:
    """A mistake in the table is reported with its file and line."""
    try:
        return build(written, vocabulary)
    except ValidationError as error:
        raise CatalogError(f"{written.place}: {problems(error)}") from None
    except ValueError as error:
        raise CatalogError(f"{written.place}: {error}") from None


def common_parts(
    table: RuleTable, vocabulary: Vocabulary, *conditions: Condition
) -> dict[str, Any]:
    """What a rule and a check both take from their table, held to the vocabulary."""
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
    return {**table.model_dump(include={*RuleTable.model_fields} - {"when"}), "fields": fields}


def _rule(written: WrittenRule, vocabulary: Vocabulary) -> Rule:
    table = RuleTable.model_validate(written.content)
    when = parse_condition(table.when, vocabulary.facts)
    return Rule(when=when, place=written.place, **common_parts(table, vocabulary, when))
