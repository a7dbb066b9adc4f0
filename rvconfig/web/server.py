"""Put the API and the page together, and serve them."""

import json
import os
import socket
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import uvicorn
from fastapi import Depends, FastAPI
from fastapi.responses import FileResponse
from fastapi.security import HTTPBearer

import rvconfig
from rvconfig.base import limits
from rvconfig.errors import InputError
from rvconfig.reading.formats.replies import recent_replies
from rvconfig.web.browser import open_when_ready
from rvconfig.web.guard import Guard, is_loopback
from rvconfig.web.page_files import MEDIA_TYPES, PageFiles
from rvconfig.web.problems import Refusal, add_handlers
from rvconfig.web.routes import codes, health, orders, originals, outputs, sizing
from rvconfig.web.routes import desk as desk_routes

_SETTINGS = "RVCONFIG_SERVER_SETTINGS"
"""How the worker processes learn their catalogs, token and desk."""
_KEPT_BYTES = 64 * limits.MEGABYTE
"""Of opened files and pictures of pages, in each process of a desk's server."""


def create_app(
    configurator: rvconfig.Configurator | None = None,
    token: str | None = None,
    desk: rvconfig.Desk | None = None,
) -> FastAPI:
    configurator = configurator or (desk.configurator if desk else rvconfig.Configurator())
    app = FastAPI(
        title="rvconfig",
        version=rvconfig.__version__,
        description=f"Catalog version {configurator.catalog_version}.",
        openapi_url="/api/v1/openapi.json",
        separate_input_output_schemas=False,
        # Both documentation pages load their scripts from the internet.
        docs_url=None,
        redoc_url=None,
    )
    app.state.configurator, app.state.desk = configurator, desk
    add_handlers(app)
    app.add_middleware(Guard, token=token, has_desk=bool(desk))
    # This only puts the bearer scheme into the OpenAPI document. Guard checks the token.
    bearer = [Depends(HTTPBearer(auto_error=False))] * bool(token)
    refusals: dict[int | str, dict[str, Any]] = {
        status: {"model": Refusal} for status in (400, 401, 413, 422)
    }
    routers = [subject.router for subject in (health, codes, sizing, orders, originals, outputs)]
    for router in routers + [desk_routes.router, originals.desk_router] * bool(desk):
        app.include_router(router, prefix="/api/v1", dependencies=bearer, responses=refusals)

    @app.get("/openapi.json", include_in_schema=False)
    def where_tools_look_first() -> dict[str, Any]:
        return app.openapi()

    page = Path(__file__).with_name("page")
    app.mount("/page", PageFiles(directory=page))

    @app.get("/", include_in_schema=False)
    def index() -> FileResponse:
        return FileResponse(page / "index.html", media_type=MEDIA_TYPES[".html"])

    return app


def worker_app() -> FastAPI:
    settings = json.loads(os.environ[_SETTINGS])
    configurator, desk = _opened(settings["catalogs"], settings["desk"])
    configurator.options()  # Indexes every model now, rather than in the first request.
    if desk:
        recent_replies.room = _KEPT_BYTES
    return create_app(configurator, settings["token"], desk)


def _opened(
    catalogs: Sequence[str], folder: str | None
) -> tuple[rvconfig.Configurator, rvconfig.Desk | None]:
    desk = None if folder is None else rvconfig.Desk(folder, *catalogs)
    return desk.configurator if desk else rvconfig.Configurator(*catalogs), desk


def serve(
    host: str,
    port: int,
    workers: int,
    catalogs: Sequence[str],
    token: str | None,
    browse: bool = False,
    desk: str | None = None,
) -> None:
    if workers < 1:
        raise InputError("--workers must be 1 or more.")
    # Load the catalogs here first, so that a mistake is one line and not a worker's traceback.
    _opened(catalogs, desk)
    if desk is not None and not token and not is_loopback(host):
        raise InputError(
            f"A desk holds customers' orders, so serving it on {host or 'every address'} needs a "
            "token. Set RVCONFIG_TOKEN, or give --token."
        )
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.create_server((host, port), family=family) as probe:
            address, port = probe.getsockname()[:2]
    except (OSError, OverflowError, TypeError) as error:
        raise InputError(f"Cannot listen on {host} port {port}: {error}.") from None
    if not token and not address.startswith(("127.", "::1")):
        print("Anyone who reaches this address can use the service; see --token.", file=sys.stderr)
    shown = f"[{host}]" if ":" in host else host
    print(f"Serving on http://{shown}:{port}/ (Ctrl+C stops it)", file=sys.stderr, flush=True)
    os.environ[_SETTINGS] = json.dumps({"catalogs": list(catalogs), "token": token, "desk": desk})
    if browse:
        open_when_ready(address, port)
    uvicorn.run(
        f"{__name__}:worker_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
    )
