"""Tables and rules together: the one definition of what can be ordered."""

from collections.abc import Collection, Sequence
from functools import cached_property
from pathlib import Path

from rvconfig.base import limits
from rvconfig.base.resources import data_folder
from rvconfig.catalog.rows import GreasePack
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.products.facts import code_facts
from rvconfig.codes.products.index import CodeIndex, CodeSet
from rvconfig.codes.products.own_names import OwnNames, name_key
from rvconfig.codes.products.part_numbers import PartIndex, part_index, part_key
from rvconfig.engine.evaluators import Evaluator
from rvconfig.engine.facts import Facts
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rule_files import WrittenRule
from rvconfig.engine.rules import Rule
from rvconfig.saved.table_files import files_in, read_source


def _widest(sets: Collection[frozenset[str]]) -> list[frozenset[str]]:
    return [one for one in sets if not any(one < other for other in sets)]


class ProductRange:
    """Made by `load_products`.

    Safe to share between threads: two that fill the same cache put equal values in it.
    """

    def __init__(
        self,
        catalog: Catalog,
        rules: Sequence[Rule],
        evaluator: Evaluator,
        own_folders: Sequence[Path],
        own_rule_tables: Sequence[WrittenRule],
    ) -> None:
        self.catalog, self.rules, self.evaluator = catalog, rules, evaluator
        self.own_folders, self.own_rule_tables = own_folders, own_rule_tables
        self.own_names = OwnNames()
        self._match = Matcher(((rule, rule.when) for rule in rules), evaluator)
        self._indexes: dict[str, CodeIndex] = {}

    def fired(self, config: Config) -> tuple[Facts, list[Rule]]:
        """A rule that looks at a field waits until that field is chosen."""
        facts = code_facts(self.catalog, config)
        rules = self._match(facts)
        if rules and (open_fields := self.open_fields(config)):
            rules = [rule for rule in rules if rule.fields.isdisjoint(open_fields)]
        return facts, rules

    def knows_number(self, text: str) -> bool:
        """Whether the text names a product in another way than by its code."""
        if len(text) > limits.CODE_LENGTH:
            return False
        key = part_key(text)
        if key in self.part_uses or key in self.grease_packs:
            return True
        return bool(self.own_names) and name_key(text) in self.own_names

    def open_fields(self, config: Config) -> list[str]:
        fields = self.catalog.series_of(config["model"]).fields
        return [field for field in fields if field not in config]

    def index(self, model: str) -> CodeIndex:
        if model not in self._indexes:
            self._indexes.setdefault(model, self._indexed(model))
        return self._indexes[model]

    def _indexed(self, model: str) -> CodeIndex:
        """A rule says the same of all the codes that share the fields it looks at, so the rules
        are run on one code of each such group."""
        values = {}
        for field in self.catalog.series_of(model).fields:
            offered = self.catalog.offered(field, {"model": model}).values()
            # The value for "no such part" (Z, ZZ) goes last, so that a real part comes first.
            values[field] = [row.value for row in sorted(offered, key=lambda r: not r.supplied)]
        index = CodeIndex(values, self.catalog.combinations(model))
        # The input unit always counts, because it decides which row a flange or a bushing has.
        looked_at = {
            rule: frozenset(values).intersection({*rule.fields, "input_unit"})
            for rule in self.rules
            if rule.severity != "info"
        }
        found = {"invalid": 0, "review": 0}
        for fields in _widest({*looked_at.values()}):
            for group in index.groups(tuple(fields)):
                for rule in self.fired(next(index.members(group.codes)))[1]:
                    if rule in looked_at and looked_at[rule] <= fields:
                        found[rule.severity] |= group.codes
        index.rule_out(found["invalid"], found["review"])
        return index

    def completions(self, config: Config) -> CodeSet:
        """The orderable codes that agree with a partial code.

        A value that no table lists is ignored here, unless a rule makes it invalid.
        """
        unlisted = [f for f in config if f != "model" and not self.catalog.row(f, config)]
        if unlisted and all(rule.severity != "invalid" for rule in self.fired(config)[1]):
            config = {field: value for field, value in config.items() if field not in unlisted}
        return self.index(config["model"]).matching(config)

    @cached_property
    def part_uses(self) -> PartIndex:
        return part_index(self.catalog)

    @cached_property
    def grease_packs(self) -> dict[str, GreasePack]:
        """By the `part_key` of their part numbers."""
        return {part_key(pack.part_number): pack for pack in self.catalog.grease_packs}

    @cached_property
    def version(self) -> str:
        """A digest of every table and rule file."""
        import hashlib  # Slow to import, and only this needs it.

        digest = hashlib.sha256()
        for folder in (data_folder("catalogs"), data_folder("rules"), *self.own_folders):
            for path in files_in(folder, ".csv") + files_in(folder, ".toml"):
                digest.update(f"{path.name}\n{read_source(path)}".encode())
        return digest.hexdigest()[:12]
