"""durable-rules and the plain evaluator give the same answers, from any thread."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rvconfig
from rvconfig.base.resources import data_folder
from rvconfig.codes.loading.load import load_products
from rvconfig.codes.products.facts import CODE_FACTS, code_facts
from rvconfig.engine.conditions import parse_condition
from rvconfig.engine.evaluators import PLAIN, best_evaluator
from rvconfig.engine.facts import Fact
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rule_files import read_rule_files
from rvconfig.sizing.checks.stages import SizingChecks
from rvconfig.sizing.checks.vocabulary import SIZING_FACTS
from rvconfig.sizing.selection.sizer import Sizer
from tests.helpers import example

needs_durable = pytest.mark.skipif(
    best_evaluator() is PLAIN, reason="durable-rules does not run here"
)
BOTH = load_products(evaluator=PLAIN), load_products()


@needs_durable
@pytest.mark.slow
def test_both_agree_on_every_combination_and_on_wrong_ones():
    plain, durable = BOTH
    fired = set()
    for model in plain.catalog.frames:
        configs = list(plain.catalog.combinations(model))
        wrong = ("152", "QQ", "G4", "YXA", "GA", "P", "B", "MW", "3A")
        configs += [
            configs[-1] | {field: value} for field in list(configs[0])[1:] for value in wrong
        ]
        for config in configs:
            found = [rule.id for rule in plain.fired(config)[1]]
            assert found == [rule.id for rule in durable.fired(config)[1]], config
            fired.update(found)
    # Only a company's own rows can be marked so.
    assert {rule.id for rule in plain.rules} - fired == {"option.confirm"}


@needs_durable
@pytest.mark.parametrize("name", ["turntable", "positioner"])
@pytest.mark.slow
def test_both_agree_on_sizing(name, all_codes):
    fits = [
        Sizer(SizingChecks(products), rvconfig.load_application(example(name))) for products in BOTH
    ]
    for code in all_codes[::300] + all_codes[-700::10]:
        plain, durable = (fit.check(code) for fit in fits)
        assert plain == durable


KINDS = {"x": "number", "y": "number", "s": "text", "t": "text", "f": "flag"}
CONDITIONS = [
    *(
        f"x {symbol} {right}"
        for symbol in ("<", "<=", ">", ">=", "==", "!=")
        for right in ("y", "1", "0.00001")
    ),
    *(
        "x > y and f",
        "x > y and not f",
        "s == t",
        "s != t",
        "s in ['a', 'Ø\"']",
        "not known(x) or s != 'a'",
    ),
]
MATCHERS = [
    Matcher(
        [
            (text, parse_condition(text, {n: Fact(k, (), False) for n, k in KINDS.items()}))
            for text in CONDITIONS
        ],
        evaluator,
    )
    for evaluator in (PLAIN, best_evaluator())
]
NUMBERS = st.none() | st.floats(allow_nan=False) | st.sampled_from([0, 1, 1.0001, 1e-05, 1e16])
TEXTS = st.sampled_from(["", "a", "b", 'Ø"'])


@needs_durable
@settings(max_examples=1_200)
@given(
    st.fixed_dictionaries({"x": NUMBERS, "y": NUMBERS, "s": TEXTS, "t": TEXTS, "f": st.booleans()})
)
@pytest.mark.slow
def test_both_agree_on_any_facts(facts):
    plain, durable = (match(facts) for match in MATCHERS)
    assert plain == durable
    assert facts["x"] is not None or not any(text.startswith("x") for text in plain)


@pytest.mark.slow
def test_threads_get_the_same_answers_as_one(all_codes):
    jobs = [
        (code, example("positioner", motion={"speed_rpm": 5 + number / 7}))
        for number, code in enumerate(all_codes[::150])
    ]
    shared = rvconfig.Configurator()
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda job: shared.check(*job), jobs))
    assert together == list(itertools.starmap(rvconfig.check, jobs))


def test_the_declared_facts_are_the_facts_that_rules_get():
    products = BOTH[0]
    fit = Sizer(SizingChecks(products), rvconfig.load_application(example("turntable")))
    for model in products.catalog.frames:
        index = products.index(model)
        config = next(index.members(index.all))
        assert code_facts(products.catalog, config).keys() == CODE_FACTS.keys()
        assert fit.facts(config).keys() == SIZING_FACTS.keys()


@pytest.mark.parametrize(("folder", "kind"), [("code", "rule"), ("sizing", "check")])
def test_each_built_in_folder_holds_only_the_kind_that_is_read_from_it(folder, kind):
    assert {table.kind for table in read_rule_files([data_folder("rules") / folder])} == {kind}
