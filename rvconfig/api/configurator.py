"""The configurator: every operation, over one set of catalogs and rules.

Only what checking a code needs is imported at the top. Each other method imports its own modules,
because loading those for sizing, reading and writing takes longer than a whole check.
"""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rvconfig.api.open_file import CheckedFile
from rvconfig.api.order_outputs import CheckedOrder
from rvconfig.api.paths import PathName, paths_among
from rvconfig.codes.judging.verdict import check_text
from rvconfig.codes.loading.load import load_products
from rvconfig.errors import InputError, InvalidCodeError
from rvconfig.results import Result

if TYPE_CHECKING:
    from rvconfig.orders.line_checker import LineChecker, Progress
    from rvconfig.reading.opening import OrderSource
    from rvconfig.reading.options import ReadOptions
    from rvconfig.results.configuration import Configuration
    from rvconfig.results.explanation import Explanation
    from rvconfig.results.selection import Selection
    from rvconfig.results.sizing import KeyNote
    from rvconfig.sizing.checks.stages import SizingChecks
    from rvconfig.sizing.input.application import Application, ApplicationSource
    from rvconfig.sizing.input.motor import Motor
    from rvconfig.sizing.input.motor_list import MotorList
    from rvconfig.sizing.selection.sizer import Sizer

_NOTHING_TO_CHOOSE_BY = "The application has no load, and no figure of its motor."


class Configurator:
    """The built-in catalogs and rules, with a company's own folders added. Thread-safe."""

    def __init__(self, *catalogs: PathName) -> None:
        self._products = load_products([Path(folder) for folder in catalogs])
        self._checks: SizingChecks | None = None
        self._loading = threading.Lock()
        self._motors: MotorList | None = None
        if catalogs:
            from rvconfig.orders.parties import parties_of
            from rvconfig.sizing.input.motor_list import MotorList

            # A mistake in a company's checks, motors or words is reported at once.
            self._sizing_checks()
            self._motors = MotorList(self._products.own_folders)
            _ = self._products.catalog.words
            parties_of(self._products)

    @property
    def catalog_version(self) -> str:
        """Changes whenever a table or a rule does."""
        return self._products.version

    @property
    def engine(self) -> str:
        """What runs the rules."""
        return self._products.evaluator.name

    def _sizing_checks(self) -> SizingChecks:
        """Read on first use: most commands size nothing."""
        from rvconfig.sizing.checks.stages import SizingChecks

        with self._loading:
            if self._checks is None:
                self._checks = SizingChecks(self._products)
            return self._checks

    def _sizer(self, application: ApplicationSource) -> Sizer:
        from rvconfig.api.applications import load_application
        from rvconfig.sizing.selection.sizer import Sizer

        return Sizer(self._sizing_checks(), load_application(application), self._motors)

    def _sizer_if_given(self, application: ApplicationSource | None) -> Sizer | None:
        return None if application is None else self._chooser(application)

    def _chooser(self, application: ApplicationSource) -> Sizer:
        """Refuses a motor with no figures and no load, which would rule out no code at all."""
        sizer = self._sizer(application)
        given = sizer.application
        if given.load is None and given.has_motor and not given.motor.has_figures:
            told = " ".join(remark.message for remark in sizer.motor_remarks)
            raise InputError(told or _NOTHING_TO_CHOOSE_BY)
        return sizer

    def _series(self, names: str | Iterable[str] | None) -> list[str]:
        from rvconfig.codes.choosing.options import series_named

        asked = [names] if isinstance(names, str) else names or self._products.catalog.series
        return list(dict.fromkeys(s for name in asked for s in series_named(self._products, name)))

    def check(
        self, text: str, application: ApplicationSource | None = None, *, customer: str = ""
    ) -> Result:
        """The verdict on a code or a body part number. No text makes it raise."""
        if application is None:
            return check_text(self._products, text, customer)
        return self._sizer(application).check(text, customer)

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
        from rvconfig.codes.choosing.options import options_for

        sizer = self._sizer_if_given(application)
        return options_for(self._products, partial, fields or {}, sizer).values

    def deciding(
        self,
        partial: str,
        application: ApplicationSource,
        *,
        fields: Mapping[str, str] | None = None,
    ) -> tuple[KeyNote, ...]:
        """The motor's missing dimensions that separate what `options` leaves."""
        from rvconfig.codes.choosing.options import options_for

        sizer = self._chooser(application)
        return sizer.deciding(options_for(self._products, partial, fields or {}, sizer).codes)

    def motors(self) -> list[Motor]:
        """The rows of the company's motors.csv."""
        return list(self._motors.motors) if self._motors else []

    def with_motor(self, model: str, application: ApplicationSource | None = None) -> Application:
        """The application with a motor of motors.csv in place of its own, or that motor alone."""
        from rvconfig.api.applications import load_application
        from rvconfig.sizing.input.motor_list import MotorList

        loaded = None if application is None else load_application(application)
        return (self._motors or MotorList()).with_motor(loaded, model)

    def configure(
        self,
        fields: Mapping[str, str],
        changed: str | None = None,
        application: ApplicationSource | None = None,
    ) -> Configuration:
        """Every choice with its meaning. Fields that conflict with `changed` are cleared."""
        from rvconfig.codes.choosing.configuring import configure

        return configure(self._products, fields, changed, self._sizer_if_given(application))

    def list_codes(self, series: str | Iterable[str] | None = None) -> Iterator[str]:
        """Every orderable code, those to review included."""
        products, catalog = self._products, self._products.catalog
        models = [model for name in self._series(series) for model in catalog.models_of(name)]
        indexes = map(products.index, models)
        return (catalog.code(config) for index in indexes for config in index.members(index.all))

    def show(self, text: str) -> list[Explanation]:
        """Explain a code, or each code behind a part number."""
        from rvconfig.codes.choosing.explaining import explain

        return explain(self._products, text)

    def select(
        self,
        application: ApplicationSource,
        series: str | Iterable[str] | None = None,
        *,
        hollow: bool = False,
        per_series: int | None = None,
    ) -> Selection:
        """The adequate models, best first: one of each series, or three of those asked for."""
        from rvconfig.sizing.selection.ranking import select_models

        if per_series is None:
            per_series = 3 if series else 1
        if per_series < 1:
            raise InputError("The number of models per series must be 1 or more.")
        sizer = self._chooser(application)
        if not (sizer.application.load or sizer.application.has_motor):
            raise InputError(_NOTHING_TO_CHOOSE_BY)
        return select_models(sizer, self._series(series), hollow, per_series)

    def item_number(self, code: str) -> str:
        """The company's item number, or ours of at most 18 characters. `validate` takes both."""
        from rvconfig.catalog.parts import item_number

        code = self.validate(code)
        return self._products.own_names.item_number(code) or item_number(code)

    @contextmanager
    def check_file(
        self,
        source: OrderSource,
        options: ReadOptions | None = None,
        application: ApplicationSource | None = None,
        progress: Progress | None = None,
        *,
        customer: str | None = None,
    ) -> Iterator[CheckedFile]:
        """Open a file of any size and check it as a stream."""
        with self._checker(
            source, options, application, progress, {"customer": customer}
        ) as checker:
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
        with self._checker(source, options, application, progress, details) as checker:
            order = checker.checked_order()
        return CheckedOrder(self._products, order, paths_among(source, application))

    def _checker(
        self,
        source: OrderSource,
        options: ReadOptions | None,
        application: ApplicationSource | None,
        progress: Progress | None,
        details: Mapping[str, Any],
    ) -> AbstractContextManager[LineChecker]:
        from rvconfig.api.applications import load_application
        from rvconfig.api.order_sources import open_checker

        loaded = None if application is None else load_application(application)
        return open_checker(self._products, self._sizer, source, options, loaded, progress, details)
