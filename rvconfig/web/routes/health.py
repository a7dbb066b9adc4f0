"""Whether the service is up, and what it holds."""

from typing import Literal

from fastapi import APIRouter

import rvconfig
from rvconfig.results import Frozen
from rvconfig.web.routes.shared import Catalogs

router = APIRouter()


class Health(Frozen):
    status: Literal["ok"] = "ok"
    version: str
    catalog_version: str
    engine: str


@router.get("/health")
async def health(catalogs: Catalogs) -> Health:
    """Needs no token, so that a load balancer can ask."""
    return Health(
        version=rvconfig.__version__,
        catalog_version=catalogs.catalog_version,
        engine=catalogs.engine,
    )
