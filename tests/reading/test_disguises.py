"""However an order is dressed, an export is exactly that order or does not happen."""

import random

import pytest

from tests.reading.disguises import HARMFUL, HARMLESS, NOT_ORDERED, dressed
from tests.reading.outcomes import exported_lines

pytestmark = pytest.mark.slow
SEEDS = range(120)


def dressed_order(seed, codes, harmful):
    chance = random.Random(seed)
    picked = [code for code in chance.sample(codes, chance.randint(1, 6)) if code != NOT_ORDERED]
    order = [(code, chance.randint(2, 40)) for code in picked]
    disguises = [disguise for disguise in HARMLESS if chance.random() < 0.3]
    disguises += chance.sample(HARMFUL, chance.randint(1, 3)) * harmful
    return order, dressed(order, disguises, chance), [disguise.__name__ for disguise in disguises]


@pytest.fixture(scope="module")
def codes(all_codes):
    """As many of each series."""
    return [
        code
        for start in ("RV", "RD", "RS")
        for code in random.Random(1).sample([c for c in all_codes if c.startswith(start)], 100)
    ]


def test_with_harmless_disguises_the_export_always_happens(codes):
    for seed in SEEDS:
        order, content, names = dressed_order(seed, codes, harmful=False)
        assert exported_lines(content) == order, (seed, names)


def test_with_any_disguises_the_export_is_the_order_or_does_not_happen(codes):
    stopped = 0
    for seed in SEEDS:
        order, content, names = dressed_order(seed, codes, harmful=True)
        lines = exported_lines(content)
        assert lines in (order, None), (seed, names)
        stopped += lines is None
    assert stopped
