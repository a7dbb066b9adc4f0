"""What happens to a request before it is read: the token and the size limit."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from rvconfig import limits
from rvconfig.web.problems import problem_response

_OPEN_PATHS = ("/api/v1/health", "/api/v1/openapi.json")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def _too_large(limit: int) -> str:
    return f"The request is larger than the limit of {limit // limits.MEGABYTE} MB."


class Guard:
    def __init__(self, app: ASGIApp, token: str | None) -> None:
        self.app, self.token = app, token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        # The route decides which limit holds, because a client can claim any content type.
        limit = limits.UPLOAD_BYTES if scope["path"].endswith("/file") else limits.REQUEST_BYTES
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
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        await (self._refusal(scope, limit) or self.app)(scope, counted, with_headers)

    def _refusal(self, scope: Scope, limit: int) -> Response | None:
        headers, path = Headers(scope=scope), scope["path"]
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
