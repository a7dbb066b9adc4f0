"""What happens to a request before it is read: its origin, the token and the size limit."""

import ipaddress
import secrets
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from rvconfig.base import limits
from rvconfig.web.problems import problem_response

_OPEN_PATHS = ("/api/v1/health", "/api/v1/openapi.json")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}
_PRIVATE_HEADERS = {"Cache-Control": "no-store", "Cross-Origin-Resource-Policy": "same-origin"}


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _is_from_another_site(headers: Headers) -> bool:
    """A browser says where a request comes from. A program says nothing, and is let in."""
    if (site := headers.get("sec-fetch-site")) not in (None, "none"):
        return site != "same-origin"  # Behind a proxy too, where Host is not the page's.
    origin = headers.get("origin")
    return (
        origin is not None and origin.partition("://")[2].lower() != headers.get("host", "").lower()
    )


def _names_this_machine(host: str) -> bool:
    """Another site can point its own name at 127.0.0.1, but the browser then sends that name."""
    try:
        return "@" not in host and is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        return False


def _too_large(limit: int) -> str:
    return f"The request is larger than the limit of {limit // limits.MEGABYTE} MB."


class Guard:
    def __init__(self, app: ASGIApp, token: str | None, has_desk: bool = False) -> None:
        self.app, self.token, self.has_desk = app, token, has_desk

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        # The route decides which limit holds, because a client can claim any content type.
        is_upload = scope["path"].endswith(("/file", "/desk/files"))
        limit = limits.UPLOAD_BYTES if is_upload else limits.REQUEST_BYTES
        received = 0

        async def counted() -> Message:
            # A chunked request states no length.
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, _too_large(limit))
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                # A route may be stricter, as that of a customer's original is.
                policy = headers.get("Content-Security-Policy")
                headers.update(_HEADERS | ({"Content-Security-Policy": policy} if policy else {}))
                if self.has_desk and scope["path"].startswith("/api/"):
                    headers.update(_PRIVATE_HEADERS)
            await send(message)

        await (self._refusal(scope, limit) or self.app)(scope, counted, with_headers)

    def _refusal(self, scope: Scope, limit: int) -> Response | None:
        headers, path = Headers(scope=scope), scope["path"]
        if self.has_desk:
            if not (self.token or _names_this_machine(headers.get("host", ""))):
                message = "Without a token, a desk answers only to localhost and 127.0.0.1."
                return problem_response(403, "Host", message)
            if path.startswith("/api/") and _is_from_another_site(headers):
                return problem_response(403, "Origin", "A page of another site may not use a desk.")
        if self.token and path.startswith("/api/") and path not in _OPEN_PATHS:
            scheme, _, given = headers.get("authorization", "").partition(" ")
            matches = secrets.compare_digest(given.strip().encode("latin-1"), self.token.encode())
            if scheme.lower() != "bearer" or not matches:
                message = "This server needs its bearer token."
                return problem_response(
                    401, "Authorization", message, {"WWW-Authenticate": "Bearer"}
                )
        length = headers.get("content-length", "")
        if length.isdecimal() and (len(length) > 18 or int(length) > limit):
            return problem_response(413, "body", _too_large(limit))
        return None
