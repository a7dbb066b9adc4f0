"""Read and check orders."""

from itertools import islice
from typing import Annotated, Literal

from fastapi import APIRouter, File, UploadFile
from starlette.responses import JSONResponse, Response

import rvconfig
from rvconfig import LineResult, Order, ReadOptions, Summary
from rvconfig.api.document_view import ViewAnswer, view_reading
from rvconfig.base import limits
from rvconfig.results import Frozen
from rvconfig.web.problems import blaming, json_response
from rvconfig.web.routes.shared import (
    Catalogs,
    OrderRequest,
    Short,
    download,
    file_responses,
    name_of,
)

router = APIRouter()


class FileRequest(ReadOptions):
    file: UploadFile
    customer: Short | None = None


class CheckFileRequest(FileRequest):
    format: Literal["json", "csv", "xlsx"] = "json"


class LinesAnswer(Frozen):
    results: list[LineResult]
    summary: Summary
    omitted: int = 0
    """Lines past the limit of an answer; the csv and xlsx formats hold them all."""


class OrderAnswer(Frozen):
    order: Order
    summary: Summary


class ReplyAnswer(Frozen):
    reply: str


def _uploaded(form: FileRequest) -> tuple[rvconfig.Upload, rvconfig.ReadOptions]:
    return rvconfig.Upload(form.file.file.read(), name_of(form.file)), form


@router.post("/check/file", response_model=LinesAnswer, responses=file_responses(".csv", ".xlsx"))
def check_file(catalogs: Catalogs, form: Annotated[CheckFileRequest, File()]) -> Response:
    """Check an uploaded order file. `format` csv or xlsx returns it with the verdicts added."""
    with blaming("file"), catalogs.check_file(*_uploaded(form), customer=form.customer) as file:
        if form.format != "json":
            return download(file.content(form.format), f"checked.{form.format}")
        lines = iter(file)
        results = list(islice(lines, limits.REQUEST_CODES))
        omitted = sum(1 for _ in lines)
    return json_response(LinesAnswer(results=results, summary=file.summary, omitted=omitted))


@router.post("/order/file", response_model=OrderAnswer)
def read_order(catalogs: Catalogs, form: Annotated[FileRequest, File()]) -> Response:
    """Any uploaded order file as the JSON order that the other routes take."""
    with blaming("file"):
        checked = catalogs.check_order(*_uploaded(form), customer=form.customer)
        order = checked.order
    return JSONResponse({"order": order.document(), "summary": checked.summary.model_dump()})


@router.post("/view/file", response_model=ViewAnswer)
def view_file(catalogs: Catalogs, form: Annotated[FileRequest, File()]) -> Response:
    """An uploaded file as it was understood, row by row, with its questions, order and reply."""
    with blaming("file"):
        return json_response(view_reading(catalogs, *_uploaded(form), form.customer))


@router.post("/order/reply")
def reply(catalogs: Catalogs, asked: OrderRequest) -> ReplyAnswer:
    """The mail that asks the customer what the order leaves open."""
    with blaming("order.lines"):
        return ReplyAnswer(reply=catalogs.check_order(asked.order).reply())


@router.post("/order/check", response_model=LinesAnswer)
def check_order(catalogs: Catalogs, asked: OrderRequest) -> Response:
    """One result for each line, its quantity and application included."""
    with blaming("order.lines"):
        order = catalogs.check_order(asked.order)
    return json_response(LinesAnswer(results=list(order.results), summary=order.summary))
