"""Keep what the workers made of the latest files, so that a file read again is not opened again."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Lock

from rvconfig.base import limits


class RecentReplies:
    """Up to `room` bytes of them. With no room it is off.

    A desk's page has a file read again for each correction, and a scan takes seconds a page.
    """

    def __init__(self, room: int = 0) -> None:
        self.room, self._lock = room, Lock()
        self._replies: dict[tuple[str, bytes], bytes] = {}

    def get(self, module: str, data: bytes, run: Callable[[], bytes]) -> bytes:
        if not self.room:
            return run()
        key = module, hashlib.sha256(data).digest()
        reply = self._replies.get(key) or run()
        with self._lock:
            self._replies.pop(key, None)
            self._replies[key] = reply
            while sum(map(len, self._replies.values())) > self.room:
                del self._replies[next(iter(self._replies))]
        return reply


recent_replies = RecentReplies()
replies_in_use = ContextVar("replies_in_use", default=recent_replies)


@contextmanager
def opening_files_once() -> Iterator[None]:
    """For reading one file several times over, with other options each time."""
    replies = replies_in_use.get()
    token = replies_in_use.set(replies if replies.room else RecentReplies(limits.UPLOAD_BYTES))
    try:
        yield
    finally:
        replies_in_use.reset(token)
