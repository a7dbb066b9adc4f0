"""Tables and rules together: the one definition of what can be ordered."""

import threading
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from rvconfig.catalog.loader import files_in, load_catalog, read_source
from rvconfig.catalog.parts import PartUse, part_index
from rvconfig.catalog.tables import Config
from rvconfig.engine.evaluators import Evaluator, best_evaluator
from rvconfig.engine.linting import check_spellings
from rvconfig.engine.matcher import Matcher
from rvconfig.engine.rulebook import CheckRule, Rule, load_rules
from rvconfig.engine.stages import Stage, stages_of
from rvconfig.errors import CatalogError
from rvconfig.facts.lookups import code_facts
from rvconfig.facts.vocabulary import Facts
from rvconfig.resources import data_folder
from rvconfig.verdicts.index import CodeIndex


def _data_files(folder: Path) -> list[Path]:
    return files_in(folder, ".csv") + files_in(folder, ".toml")


class Knowledge:
    """Safe to share between threads: what it works out later is the same whoever does it."""

    def __init__(self, folders: Sequence[Path] = (), evaluator: Evaluator | None = None) -> None:
        for folder in folders:
            if not folder.is_dir():
                raise CatalogError(f"{folder}: no such catalog folder")
            if not _data_files(folder):
                raise CatalogError(f"{folder}: holds no .csv table and no .toml rule file")
        self.catalog = load_catalog([data_folder("catalogs"), *folders])
        self._own_folders, self._lock = folders, threading.Lock()
        self._checks: list[CheckRule] | None = None
        self.rules = load_rules([data_folder("rules") / "code", *folders]).rules
        if folders:
            check_spellings(self.catalog, [*self.rules, *self.checks])
        self.evaluator = evaluator or best_evaluator()
        self._match = Matcher(((rule, rule.when) for rule in self.rules), self.evaluator)
        self._indexes: dict[str, CodeIndex] = {}

    def fired(self, config: Config) -> tuple[Facts, list[Rule]]:
        """A rule that looks at a field waits until that field is chosen."""
        facts = code_facts(self.catalog, config)
        rules = self._match(facts)
        if rules and (open_fields := self.open_fields(config)):
            rules = [rule for rule in rules if rule.fields.isdisjoint(open_fields)]
        return facts, rules

    def open_fields(self, config: Config) -> list[str]:
        fields = self.catalog.series_of(config["model"]).fields
        return [field for field in fields if field not in config]

    def index(self, model: str) -> CodeIndex:
        if model not in self._indexes:
            values = {}
            for field in self.catalog.series_of(model).fields:
                offered = self.catalog.offered(field, {"model": model}).values()
                # "None" goes last, so that a real part is the first choice.
                values[field] = [row.value for row in sorted(offered, key=lambda r: not r.supplied)]
            self._indexes.setdefault(model, CodeIndex(values, self._orderable(model)))
        return self._indexes[model]

    def _orderable(self, model: str) -> Iterator[tuple[Config, bool]]:
        for config in self.catalog.combinations(model):
            severities = [rule.severity for rule in self.fired(config)[1]]
            if "invalid" not in severities:
                yield config, "review" not in severities

    def completions(self, config: Config) -> int:
        """The orderable codes that agree with a partial code.

        A value that is in no table but only needs review rules nothing out.
        """
        unlisted = [f for f in config if f != "model" and not self.catalog.row(f, config)]
        if unlisted and all(rule.severity != "invalid" for rule in self.fired(config)[1]):
            config = {field: value for field, value in config.items() if field not in unlisted}
        return self.index(config["model"]).matching(config)

    @property
    def checks(self) -> list[CheckRule]:
        """Read on first use: most commands size nothing."""
        with self._lock:
            if self._checks is None:
                self._checks = load_rules([data_folder("rules"), *self._own_folders]).checks
            return self._checks

    @cached_property
    def stages(self) -> list[Stage]:
        return stages_of(self.checks, self.evaluator)

    @cached_property
    def part_uses(self) -> dict[str, list[PartUse]]:
        return part_index(self.catalog)

    @cached_property
    def version(self) -> str:
        """A digest of every table and rule file."""
        import hashlib  # Slow to import, and only this needs it.

        digest = hashlib.sha256()
        for folder in (data_folder("catalogs"), data_folder("rules"), *self._own_folders):
            for path in _data_files(folder):
                digest.update(f"{path.name}\n{read_source(path)}".encode())
        return digest.hexdigest()[:12]
