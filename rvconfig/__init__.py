"""Check, configure, size and order Nabtesco precision reduction gears.

The names in `__all__` are the public API; docs/python-api.md describes them.
Importing the package loads nothing: each name is fetched on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rvconfig.version import __version__

if TYPE_CHECKING:
    from rvconfig.api.applications import load_application
    from rvconfig.api.blank_form import blank_form
    from rvconfig.api.configurator import Configurator
    from rvconfig.api.desk import Desk
    from rvconfig.api.functions import (
        check,
        check_file,
        check_order,
        configure,
        item_number,
        list_codes,
        options,
        select,
        show,
        validate,
    )
    from rvconfig.api.open_file import CheckedFile
    from rvconfig.api.order_outputs import CheckedOrder
    from rvconfig.errors import (
        CatalogError,
        InputError,
        InvalidCodeError,
        OrderError,
        QuestionError,
        RvconfigError,
        StaleError,
    )
    from rvconfig.orders.order import Order, OrderLine
    from rvconfig.reading.opening import Upload
    from rvconfig.reading.options import ReadOptions
    from rvconfig.results import Check, Finding, Part, Result, Sizing
    from rvconfig.results.configuration import Configuration
    from rvconfig.results.explanation import Explanation
    from rvconfig.results.lines import LineResult
    from rvconfig.results.questions import Question
    from rvconfig.results.selection import Selection
    from rvconfig.results.summary import Summary
    from rvconfig.sizing.input.application import Application

__all__ = [
    "Application",
    "CatalogError",
    "Check",
    "CheckedFile",
    "CheckedOrder",
    "Configuration",
    "Configurator",
    "Desk",
    "Explanation",
    "Finding",
    "InputError",
    "InvalidCodeError",
    "LineResult",
    "Order",
    "OrderError",
    "OrderLine",
    "Part",
    "Question",
    "QuestionError",
    "ReadOptions",
    "Result",
    "RvconfigError",
    "Selection",
    "Sizing",
    "StaleError",
    "Summary",
    "Upload",
    "__version__",
    "blank_form",
    "check",
    "check_file",
    "check_order",
    "configure",
    "item_number",
    "list_codes",
    "load_application",
    "options",
    "select",
    "show",
    "validate",
]

_HOMES = (
    "results",
    "errors",
    "api.configurator",
    "api.functions",
    "results.questions",
    "results.lines",
    "results.configuration",
    "results.explanation",
    "results.selection",
    "results.summary",
    "reading.options",
    "api.applications",
    "sizing.input.application",
    "orders.order",
    "reading.opening",
    "api.blank_form",
    "api.desk",
)
"""The modules in which a public name is looked for. What a check needs comes first."""


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    modules = (import_module(f"{__name__}.{home}") for home in _HOMES)
    return globals().setdefault(name, next(getattr(m, name) for m in modules if hasattr(m, name)))


def __dir__() -> list[str]:
    return __all__
