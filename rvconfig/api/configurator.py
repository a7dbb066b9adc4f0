"""The configurator: every operation, over one set of catalogs and rules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rvconfig.api.checked import CheckedFile, CheckedOrder, PathName, paths_among
from rvconfig.errors import InputError, InvalidCodeError
from rvconfig.results import Result
from rvconfig.verdicts.checker import check_text
from rvconfig.verdicts.knowledge import Knowledge

if TYPE_CHECKING:
    from rvconfig.answers import Configuration, Explanation, Selection
    from rvconfig.reading.checking import FileChecker, Progress
    from rvconfig.reading.grid import ReadOptions
    from rvconfig.reading.opening import OrderSource
    from rvconfig.sizing.application import ApplicationSource
    from rvconfig.verdicts.suiting import Suiting


class Configurator:
    """The built-in catalogs and rules, with a company's own folders added. Thread-safe."""

    def __init__(self, *catalogs: PathName) -> None:
        self._knowledge = Knowledge([Path(folder) for folder in catalogs])

    @property
    def catalog_version(self) -> str:
        """Changes whenever a table or a rule does."""
        return self._knowledge.version

    @property
    def engine(self) -> str:
        """What runs the rules."""
        return self._knowledge.evaluator.name

    def _fit(self, application: ApplicationSource) -> Suiting:
        from rvconfig.sizing.application import load_application
        from rvconfig.verdicts.suiting import Suiting

        return Suiting(self._knowledge, load_application(application))

    def _fit_if_given(self, application: ApplicationSource | None) -> Suiting | None:
        return None if application is None else self._fit(application)

    def _series(self, names: str | Iterable[str] | None) -> list[str]:
        from rvconfig.verdicts.options import series_named

        asked = [names] if isinstance(names, str) else names or self._knowledge.catalog.series
        return list(dict.fromkeys(s for name in asked for s in series_named(self._knowledge, name)))

    def check(self, text: str, application: ApplicationSource | None = None) -> Result:
        """The verdict on a code or a body part number. Raises for no string."""
        return check_text(self._knowledge, text, self._fit_if_given(application))

    def validate(self, text: str, *, strict: bool = False) -> str:
        """The canonical code, or InvalidCodeError. `strict` also refuses a code to review."""
        result = self.check(text)
        if result.code is None or not result.orderable or (strict and result.verdict != "valid"):
            raise InvalidCodeError(result)
        return result.code

    def options(
        self,
        partial: str = "",
        application: ApplicationSource | None = None,
        *,
        fields: Mapping[str, str] | None = None,
    ) -> dict[str, list[str]]:
        """The values still possible for each open field. InvalidCodeError if there are none."""
        from rvconfig.verdicts.options import options_for

        return options_for(self._knowledge, partial, fields or {}, self._fit_if_given(application))

    def configure(
        self,
        fields: Mapping[str, str],
        changed: str | None = None,
        application: ApplicationSource | None = None,
    ) -> Configuration:
        """Every choice with its meaning. Fields that conflict with `changed` are cleared."""
        from rvconfig.verdicts.configuring import configure

        return configure(self._knowledge, fields, changed, self._fit_if_given(application))

    def list_codes(self, series: str | Iterable[str] | None = None) -> Iterator[str]:
        """Every orderable code, those to review included."""
        knowledge, catalog = self._knowledge, self._knowledge.catalog
        models = [model for name in self._series(series) for model in catalog.models_of(name)]
        return (
            catalog.code(config) for model in models for config in knowledge.index(model).configs
        )

    def show(self, text: str) -> list[Explanation]:
        """Explain a code, or each code behind a part number."""
        from rvconfig.verdicts.explaining import explain

        return explain(self._knowledge, text)

    def select(
        self,
        application: ApplicationSource,
        series: str | Iterable[str] | None = None,
        *,
        hollow: bool = False,
        per_series: int | None = None,
    ) -> Selection:
        """The smallest adequate models first: one of each series, or three of those asked for."""
        from rvconfig.verdicts.selection import select_models

        if per_series is None:
            per_series = 3 if series else 1
        if per_series < 1:
            raise InputError("The number of models per series must be 1 or more.")
        return select_models(self._fit(application), self._series(series), hollow, per_series)

    def item_number(self, code: str) -> str:
        """At most 18 characters. `validate` turns it back into the code."""
        from rvconfig.catalog.parts import item_number

        return item_number(self.validate(code))

    @contextmanager
    def check_file(
        self,
        source: OrderSource,
        options: ReadOptions | None = None,
        application: ApplicationSource | None = None,
        progress: Progress | None = None,
    ) -> Iterator[CheckedFile]:
        """Open a file of any size and check it as a stream."""
        with self._checker(source, options, application, progress) as checker:
            yield CheckedFile(checker, paths_among(source, application))

    def check_order(
        self,
        /,
        source: OrderSource,
        options: ReadOptions | None = None,
        application: ApplicationSource | None = None,
        progress: Progress | None = None,
        **details: Any,
    ) -> CheckedOrder:
        """Read and check a whole order. `details` such as `customer` replace the file's own."""
        from rvconfig.reading.order import with_details

        with self._checker(source, options, application, progress) as checker:
            checker.table.details = with_details(checker.table.details, details)
            order = checker.checked_order()
        return CheckedOrder(self._knowledge, order, paths_among(source, application))

    @contextmanager
    def _checker(
        self,
        source: OrderSource,
        options: ReadOptions | None,
        application: ApplicationSource | None,
        progress: Progress | None,
    ) -> Iterator[FileChecker]:
        from rvconfig.reading.checking import FileChecker
        from rvconfig.reading.grid import ReadOptions
        from rvconfig.reading.opening import open_table
        from rvconfig.sizing.application import load_application

        options = options or ReadOptions()
        loaded = None if application is None else load_application(application)
        with open_table(self._knowledge, source, options) as table:
            yield FileChecker(self._knowledge, table, options, loaded, progress)
