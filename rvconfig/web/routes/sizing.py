"""Read an application, and select gears for it."""

from fastapi import APIRouter, UploadFile
from pydantic import Field
from starlette.responses import JSONResponse, Response

import rvconfig
from rvconfig import Application, limits
from rvconfig.documents import decode, parse_document
from rvconfig.web.problems import blaming, json_response
from rvconfig.web.routes.shared import Asked, Catalogs, Short

router = APIRouter()


class SelectRequest(Asked):
    application: Application
    series: list[Short] = Field([], max_length=50)
    hollow: bool = False
    per_series: int | None = Field(None, ge=1, le=5)


@router.post("/select", response_model=rvconfig.Selection)
def select(catalogs: Catalogs, asked: SelectRequest) -> Response:
    """The smallest adequate models, best first."""
    with blaming("series"):
        return json_response(
            catalogs.select(
                asked.application, asked.series, hollow=asked.hollow, per_series=asked.per_series
            )
        )


@router.post("/application/file", response_model=rvconfig.Application)
def read_application(file: UploadFile) -> Response:
    """An uploaded application file as JSON in metric units."""
    with blaming("file"):
        text = decode(file.file.read(limits.DOCUMENT_BYTES + 1), "The file")
        return JSONResponse(rvconfig.load_application(parse_document(text, "The file")).document())
