"""A bounded cache that is read by subscript, which is the quickest look-up that Python has."""

from collections.abc import Callable
from typing import Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value], Generic[Key, Value]):
    """Starts afresh when it is full. For one thread."""

    def __init__(self, work_out: Callable[[Key], Value], most: int = 16_384) -> None:
        self._work_out, self._most = work_out, most

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._most:
            self.clear()
        value = self[key] = self._work_out(key)
        return value
