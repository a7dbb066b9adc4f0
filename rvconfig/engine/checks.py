"""Checks, built from their [[check]] tables.

A check is a rule that also shows a value beside its limit, and says when it lacks either.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import Field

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
from rvconfig.engine.rules import Rule, RuleTable, built, common_parts


class _CheckTable(RuleTable):
    title: str
    unit: str = ""
    applies: str = ""
    when: str = ""
    needs: str = ""
    source: str
    sources: dict[str, str] = Field(default_factory=dict)
    group: str = "company"
    keys: list[str] = Field(default_factory=list)
    optional: bool = False
    minor: bool = False
    offered: bool = True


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


def checks_of(written: Iterable[WrittenRule], vocabulary: Vocabulary) -> list[LimitCheck]:
    return [built(_check, table, vocabulary) for table in written if table.kind == "check"]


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
        **common_parts(table, vocabulary, applies, when),
    )
