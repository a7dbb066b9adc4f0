"""What several routes take or give."""

import io
import zipfile
from pathlib import PurePosixPath
from typing import Annotated, Any

from fastapi import Depends, Request, UploadFile
from pydantic import ConfigDict, Field
from starlette.responses import Response

import rvconfig
from rvconfig import Order
from rvconfig.base import limits
from rvconfig.results import Frozen

_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".png": "image/png",
    ".xml": "application/xml",
    ".zip": "application/zip",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

Short = Annotated[str, Field(max_length=limits.CODE_LENGTH)]


class Asked(Frozen):
    # The base of every request: a misspelled key is refused, not ignored.
    model_config = ConfigDict(extra="forbid")


class OrderRequest(Asked):
    order: Order = Field(examples=[{"lines": [{"code": "RV-40E-153-A-B", "quantity": 2}]}])


async def _configurator(request: Request) -> rvconfig.Configurator:
    configurator: rvconfig.Configurator = request.app.state.configurator
    return configurator


Catalogs = Annotated[rvconfig.Configurator, Depends(_configurator)]


def name_of(file: UploadFile) -> str:
    """It only tells the kind of file, and goes into messages; nothing is ever opened by it."""
    return (file.filename or "upload")[-100:]


def file_responses(*suffixes: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {_MEDIA_TYPES[suffix]: {} for suffix in suffixes}}}


def download(content: bytes, name: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, headers=headers, media_type=_MEDIA_TYPES[PurePosixPath(name).suffix])


def download_all(files: dict[str, bytes], name: str) -> Response:
    """One file as it is, and several as a zip of this name."""
    if len(files) == 1:
        ((own_name, content),) = files.items()
        return download(content, own_name)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for own_name, content in files.items():
            archive.writestr(own_name, content)
    return download(packed.getvalue(), f"{name}.zip")
