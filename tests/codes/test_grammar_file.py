"""Our quick reading of the grammar file gives Lark what its own reading would."""

import pytest
from lark import Lark, LarkError

from rvconfig.base.resources import data_folder
from rvconfig.codes.parsing.grammar_file import read_grammar


def compiled(grammar):
    lark = Lark(grammar, parser="lalr", maybe_placeholders=False)
    return (
        [(t.name, t.priority, t.pattern.to_regexp()) for t in lark.terminals],
        [(rule.origin, rule.expansion, rule.order) for rule in lark.rules],
        lark.ignore_tokens,
    )


@pytest.mark.parametrize(
    "source",
    [
        (data_folder("grammar") / "order_code.lark").read_text(encoding="utf-8"),
        "start: A (B | C A?)? B\n  | C\nA: /a/\nB.2: /[b\\/]/\nC: D | /c/\nD: /d+/\nE: /e/\n",
    ],
    ids=["ours", "nested"],
)
def test_both_readings_give_the_same_terminals_and_rules(source):
    assert read_grammar(source) is not source
    assert compiled(read_grammar(source)) == compiled(source)


@pytest.mark.parametrize(
    "source",
    [
        'start: "a"',
        "start: /a/",
        "start: A+\nA: /a/",
        "start: [A]\nA: /a/",
        "start: A -> other\nA: /a/",
        "start: A // why\nA: /a/",
        "?start: A\nA: /a/",
        "start.2: A\nA: /a/",
        "start: _A\n_A: /a/",
        "start: A\nA: /a/i",
        "start: A\nA: /a/ /b/",
        'start: A\nA: "a"',
        "start: INT\n%import common.INT",
        "start: A\nA: /a/\nB: /b/\n%ignore B",
    ],
)
def test_the_rest_of_the_notation_is_left_to_lark(source):
    assert read_grammar(source) is source
    assert compiled(source)


@pytest.mark.parametrize(
    "source",
    ["start: (A\nA: /a/", "start: A)\nA: /a/", "start: B\nA: /a/", "start: A\nA: /a/\nA: /b/"],
)
def test_a_mistake_is_reported_by_lark(source):
    with pytest.raises(LarkError):
        compiled(read_grammar(source))
