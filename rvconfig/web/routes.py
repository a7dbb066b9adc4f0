"""The routes under /api/v1. Plain functions run in threads, which keeps the server responsive."""

import io
import zipfile
from itertools import islice
from pathlib import PurePosixPath
from typing import Annotated, Any

from fastapi import APIRouter, Depends, File, Query, Request, UploadFile
from starlette.responses import JSONResponse, Response

import rvconfig
from rvconfig import limits
from rvconfig.documents import decode, parse_document
from rvconfig.web import schemas
from rvconfig.web.problems import Refusal, RefusedError, blaming, json_response

_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".xml": "application/xml",
    ".zip": "application/zip",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

router = APIRouter(
    prefix="/api/v1", responses={status: {"model": Refusal} for status in (400, 401, 413, 422)}
)


async def _configurator(request: Request) -> rvconfig.Configurator:
    configurator: rvconfig.Configurator = request.app.state.configurator
    return configurator


Catalogs = Annotated[rvconfig.Configurator, Depends(_configurator)]


def _files(*suffixes: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {_MEDIA_TYPES[suffix]: {} for suffix in suffixes}}}


def _download(content: bytes, name: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, headers=headers, media_type=_MEDIA_TYPES[PurePosixPath(name).suffix])


def _uploaded(form: schemas.FileRequest) -> tuple[rvconfig.Upload, rvconfig.ReadOptions]:
    # The name only tells the kind of file; nothing is ever opened by it.
    return rvconfig.Upload(form.file.file.read(), (form.file.filename or "upload")[-100:]), form


@router.get("/health")
async def health(catalogs: Catalogs) -> schemas.Health:
    """Needs no token, so that a load balancer can ask."""
    return schemas.Health(
        version=rvconfig.__version__,
        catalog_version=catalogs.catalog_version,
        engine=catalogs.engine,
    )


@router.post("/check", response_model=schemas.CheckAnswer)
def check(catalogs: Catalogs, asked: schemas.CheckRequest) -> Response:
    """One result for each code, in order. An invalid code is a 200 with its verdict."""
    if asked.application and len(asked.codes) > limits.REQUEST_SIZED_CODES:
        raise RefusedError(
            "codes", f"With an application, send {limits.REQUEST_SIZED_CODES} codes at most."
        )
    results = [catalogs.check(code, asked.application) for code in asked.codes]
    return json_response(schemas.CheckAnswer(results=results))


@router.post("/check/file", response_model=schemas.LinesAnswer, responses=_files(".csv", ".xlsx"))
def check_file(catalogs: Catalogs, form: Annotated[schemas.CheckFileRequest, File()]) -> Response:
    """Check an uploaded order file. `format` csv or xlsx returns it with the verdicts added."""
    with blaming("file"), catalogs.check_file(*_uploaded(form)) as file:
        if form.format != "json":
            return _download(file.content(form.format), f"checked.{form.format}")
        lines = iter(file)
        results = list(islice(lines, limits.REQUEST_CODES))
        omitted = sum(1 for _ in lines)
    return json_response(
        schemas.LinesAnswer(results=results, summary=file.summary, omitted=omitted)
    )


@router.post("/options")
def options(catalogs: Catalogs, asked: schemas.OptionsRequest) -> schemas.OptionsAnswer:
    """The values still possible for each open field."""
    with blaming("fields"):
        try:
            found = catalogs.options(asked.partial, asked.application, fields=asked.fields)
        except rvconfig.InvalidCodeError as error:
            return schemas.OptionsAnswer(options={}, findings=error.result.findings)
    return schemas.OptionsAnswer(options=found)


@router.post("/configure")
def configure(catalogs: Catalogs, asked: schemas.ConfigureRequest) -> rvconfig.Configuration:
    """Every choice with its meaning, and the reason where it is not available."""
    with blaming("fields"):
        return catalogs.configure(asked.fields, asked.changed, asked.application)


@router.get("/show")
def show(catalogs: Catalogs, code: Annotated[schemas.Short, Query()]) -> schemas.ShowAnswer:
    """Explain a code, or each code behind a part number."""
    return schemas.ShowAnswer(explanations=catalogs.show(code))


@router.post("/select", response_model=rvconfig.Selection)
def select(catalogs: Catalogs, asked: schemas.SelectRequest) -> Response:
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


@router.post("/order/file", response_model=schemas.OrderAnswer)
def read_order(catalogs: Catalogs, form: Annotated[schemas.FileRequest, File()]) -> Response:
    """Any uploaded order file as the JSON order that the other routes take."""
    with blaming("file"):
        checked = catalogs.check_order(*_uploaded(form))
    return JSONResponse(
        {"order": checked.order.document(), "summary": checked.summary.model_dump()}
    )


@router.post("/order/check", response_model=schemas.LinesAnswer)
def check_order(catalogs: Catalogs, asked: schemas.OrderRequest) -> Response:
    """One result for each line, its quantity and application included."""
    with blaming("order.lines"):
        order = catalogs.check_order(asked.order)
    return json_response(schemas.LinesAnswer(results=list(order.results), summary=order.summary))


@router.post("/sheet", response_class=Response, responses=_files(".xlsx"))
def sheet(catalogs: Catalogs, asked: schemas.SheetRequest) -> Response:
    """The order workbook. Lines that stop it come back in a 422."""
    with blaming("order.lines"):
        content = catalogs.check_order(asked.order).sheet_content(
            draft=asked.draft, paper=asked.paper
        )
    return _download(content, "order.xlsx")


@router.post("/export", response_class=Response, responses=_files(".csv", ".xml", ".zip"))
def export(catalogs: Catalogs, asked: schemas.ExportRequest) -> Response:
    """An ERP import; a zip where that is an item file and an order file."""
    with blaming("order.lines"):
        order = catalogs.check_order(asked.order)
        files = order.export_content(asked.to, accept_review=asked.accept_review)
    if len(files) == 1:
        ((name, content),) = files.items()
        return _download(content, name)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return _download(packed.getvalue(), f"{asked.to}.zip")
