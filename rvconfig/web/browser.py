"""Open the page for a person who has started the server at their own desk."""

import os
import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress

_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}
"""A server on every address is opened on this machine's own."""
_PATIENCE_S = 60


def has_desktop() -> bool:
    """False for a service, a script, a remote login and a console with no windows."""
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stderr)):
        return False
    if os.environ.get("SSH_CONNECTION"):
        return False
    # With no display, Python would start a text browser in the server's own terminal.
    has_display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    return sys.platform in ("win32", "darwin") or bool(has_display)


def open_when_ready(address: str, port: int) -> threading.Thread:
    """Waits in the background until the server answers, so that the first view is no error."""
    host = _LOOPBACK.get(address, address)

    def wait_and_open() -> None:
        deadline = time.monotonic() + _PATIENCE_S
        while time.monotonic() < deadline:
            try:
                socket.create_connection((host, port), timeout=1).close()
            except OSError:
                time.sleep(0.1)
                continue
            with suppress(webbrowser.Error, OSError):  # The address is on the terminal too.
                webbrowser.open(f"http://{f'[{host}]' if ':' in host else host}:{port}/")
            return

    waiter = threading.Thread(target=wait_and_open, daemon=True)
    waiter.start()
    return waiter
