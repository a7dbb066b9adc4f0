"""Write an order as a workbook or an ERP import, and send out and take back the blank form."""

from collections.abc import Iterator
from contextlib import contextmanager

from fastapi import APIRouter, UploadFile
from starlette.responses import JSONResponse, Response

from rvconfig import Application, ReadOptions, Upload
from rvconfig.api.applications import read_application
from rvconfig.api.blank_form import blank_form
from rvconfig.api.order_outputs import CheckedOrder, ExportFormat, Paper
from rvconfig.errors import InputError, QuestionError
from rvconfig.results import Frozen
from rvconfig.web.problems import RefusedError, blaming, json_response
from rvconfig.web.routes.shared import (
    Catalogs,
    OrderRequest,
    download,
    download_all,
    file_responses,
    name_of,
)

router = APIRouter()


class OutputRequest(OrderRequest):
    as_order: bool = False
    """For an order that was read from another kind of document."""


class SheetRequest(OutputRequest):
    draft: bool = False
    paper: Paper = "a4"


class ExportRequest(OutputRequest):
    to: ExportFormat
    accept_review: bool = False


class ExportNotes(Frozen):
    notes: tuple[str, ...]


class FormAnswer(Frozen):
    application: Application
    notices: tuple[str, ...]
    """What the form holds that is not in the application."""


@contextmanager
def _exporting(catalogs: Catalogs, asked: ExportRequest) -> Iterator[CheckedOrder]:
    """What an ERP would refuse is the fault of the order as a whole, not of a line."""
    with blaming("order.lines"):
        order = catalogs.check_order(asked.order, ReadOptions(as_order=asked.as_order))
        try:
            yield order
        except QuestionError:
            raise
        except InputError as error:
            raise RefusedError("order", str(error)) from None


@router.post("/sheet", response_class=Response, responses=file_responses(".xlsx"))
def sheet(catalogs: Catalogs, asked: SheetRequest) -> Response:
    """The order workbook. Lines that stop it come back in a 422."""
    with blaming("order.lines"):
        content = catalogs.check_order(
            asked.order, ReadOptions(as_order=asked.as_order)
        ).sheet_content(draft=asked.draft, paper=asked.paper)
    return download(content, "order.xlsx")


@router.post("/export", response_class=Response, responses=file_responses(".csv", ".xml", ".zip"))
def export(catalogs: Catalogs, asked: ExportRequest) -> Response:
    """An ERP import; a zip where that is an item file and an order file."""
    with _exporting(catalogs, asked) as order:
        files = order.export_content(asked.to, accept_review=asked.accept_review)
    return download_all(files, asked.to)


@router.post("/export/notes", response_model=ExportNotes)
def export_notes(catalogs: Catalogs, asked: ExportRequest) -> Response:
    """What a person should know before importing the files of the same request."""
    with _exporting(catalogs, asked) as order:
        notes = order.export_notes(asked.to, accept_review=asked.accept_review)
    return json_response(ExportNotes(notes=notes))


@router.get("/form", response_class=Response, responses=file_responses(".xlsx"))
def form(paper: Paper = "a4") -> Response:
    """The blank application form, to send to a customer."""
    return download(blank_form(paper=paper), "application-form.xlsx")


@router.post("/form/file", response_model=FormAnswer)
def read_form(file: UploadFile) -> Response:
    """The application on a returned form, or in a TOML or JSON file, in metric units."""
    with blaming("file"):
        read = read_application(Upload(file.file, name_of(file)))
    return JSONResponse({"application": read.application.document(), "notices": read.notices})
