"""The index runs the rules on one code of each group, and must hold what all codes would give."""

import pytest

from rvconfig.codes.loading.load import load_products

MODELS = ("RV-40E", "RV-100C", "RV-160", "RV-42N", "RS-260A", "RDS-040E", "RDP-010C")
OWN_RULES = [
    "code == 'RDS-040E-153-G2-CF-1E'",
    "ratio == '153' and bushing == '1E'",
    "flange_row == 'confirm' and ratio == '041'",
    "output == 'T' and has_body_number",
    "model == 'RV-42N'",
]


@pytest.mark.parametrize("when", [None, *OWN_RULES])
def test_the_index_holds_what_the_rules_say_of_each_code(when, tmp_path):
    rule = f'[[rule]]\nid = "own"\nseverity = "invalid"\nwhen = "{when}"\nmessage = "No."\n'
    (tmp_path / "own.toml").write_text(rule)
    products = load_products([tmp_path] if when else [])
    for model in MODELS:
        configs, index = products.catalog.combinations(model), products.index(model)
        said = [(c, {rule.severity for rule in products.fired(c)[1]} - {"info"}) for c in configs]
        assert list(index.members(index.all)) == [c for c, s in said if "invalid" not in s]
        assert list(index.members(index.valid)) == [c for c, s in said if not s]


def test_indexing_a_gearhead_runs_the_rules_on_a_part_of_its_codes(monkeypatch):
    products, asked = load_products(), []
    fired = products.fired
    monkeypatch.setattr(products, "fired", lambda config: asked.append(config) or fired(config))
    assert len(asked) == 0 < products.index("RDS-040E").all
    assert len(asked) < len(products.catalog.combinations("RDS-040E")) / 4
