"""The configurator's methods as plain functions, over the built-in catalogs."""

import inspect
import threading
from collections.abc import Callable
from functools import cache, wraps
from typing import Concatenate, ParamSpec, TypeVar

from rvconfig.api.configurator import Configurator

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_loading = threading.Lock()
_built_in = cache(Configurator)


def _as_function(
    method: Callable[Concatenate[Configurator, Arguments], Answer],
) -> Callable[Arguments, Answer]:
    @wraps(method)
    def function(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        with _loading:
            configurator = _built_in()
        return method(configurator, *args, **kwargs)

    signature = inspect.signature(method)
    without_self = signature.replace(parameters=list(signature.parameters.values())[1:])
    # So that help() is right, and a process pool can find the function by its name.
    vars(function)["__signature__"] = without_self
    function.__module__, function.__qualname__ = __name__, method.__name__
    return function


check = _as_function(Configurator.check)
check_file = _as_function(Configurator.check_file)
check_order = _as_function(Configurator.check_order)
configure = _as_function(Configurator.configure)
item_number = _as_function(Configurator.item_number)
list_codes = _as_function(Configurator.list_codes)
options = _as_function(Configurator.options)
select = _as_function(Configurator.select)
show = _as_function(Configurator.show)
validate = _as_function(Configurator.validate)
