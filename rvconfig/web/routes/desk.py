"""The desk's queue, orders, batches and memory. These routes are there only with a desk."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Request, UploadFile
from pydantic import Field
from starlette.exceptions import HTTPException
from starlette.responses import Response

from rvconfig import Desk, ReadOptions, Upload
from rvconfig.api.order_outputs import ExportFormat, Paper
from rvconfig.desk.records import (
    Approval,
    Arrival,
    Batch,
    DeskEntry,
    DeskOrder,
    Dispatch,
    Lesson,
    State,
)
from rvconfig.errors import NotFoundError, StaleError
from rvconfig.orders.order import Day, FreeText
from rvconfig.results import Frozen
from rvconfig.web.problems import Refusal, blaming
from rvconfig.web.routes.shared import Asked, Short, download, download_all, file_responses

router = APIRouter(
    prefix="/desk", responses={status: {"model": Refusal} for status in (403, 404, 409)}
)

_MOST_ENTRIES = 1_000


async def _desk(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


TheDesk = Annotated[Desk, Depends(_desk)]
Limit = Annotated[int, Query(ge=1, le=_MOST_ENTRIES)]


class GivenDetails(Asked):
    """One that is null goes back to the document's own; one that is left out stays as it is."""

    customer: FreeText | None = None
    reference: FreeText | None = None
    date: Day | None = None
    delivery_date: Day | None = None
    supplier: FreeText | None = None


class EditRequest(Asked):
    version: int
    """Of the order as it was seen."""


class AnswerRequest(EditRequest):
    options: ReadOptions | None = None
    details: GivenDetails = Field(default_factory=GivenDetails)
    afresh: bool = False

    def arguments(self) -> dict[str, Any]:
        own = {name: value for name, value in self if name != "details"}
        return own | self.details.model_dump(exclude_unset=True)


class ApproveRequest(AnswerRequest):
    accept_review: bool = False
    accept_repeat: bool = False
    replace: bool = False
    remember: bool = False


class CloseRequest(EditRequest):
    note: Short = ""


class RereadRequest(Asked):
    customer: Short | None = None


class BatchRequest(Asked):
    to: ExportFormat


class ForgetRequest(Asked):
    lessons: list[int] = Field(max_length=_MOST_ENTRIES)


class QueueAnswer(Frozen):
    orders: list[DeskEntry]
    counts: dict[str, int]
    """Of all that are ready, and of all that wait."""
    next: int | None
    """The `before` of the next page."""


class ArrivalsAnswer(Frozen):
    arrivals: list[Arrival]


class ChangedAnswer(Frozen):
    changed: list[DeskEntry]


class BatchesAnswer(Frozen):
    batches: list[Batch]


class CustomersAnswer(Frozen):
    customers: list[str]


class MemoryAnswer(Frozen):
    lessons: list[Lesson]


@contextmanager
def desk_errors(field: str = "order") -> Iterator[None]:
    with blaming(field):
        try:
            yield
        except NotFoundError as error:
            raise HTTPException(404, str(error)) from None
        except StaleError as error:
            raise HTTPException(409, str(error)) from None


@router.get("/orders")
def desk_orders(
    desk: TheDesk,
    state: State | None = None,
    search: Annotated[Short, Query()] = "",
    before: int | None = None,
    limit: Limit = 100,
) -> QueueAnswer:
    """The newest first."""
    with desk_errors("desk"):
        found = desk.orders(state, search, before=before, limit=limit + 1)
        following = found[limit - 1].id if len(found) > limit else None
        return QueueAnswer(orders=found[:limit], counts=desk.counts(), next=following)


@router.post("/files")
def desk_add(desk: TheDesk, files: list[UploadFile]) -> ArrivalsAnswer:
    """Keep and read each file."""
    # The name only tells the kind of file; nothing is ever opened by it.
    uploads = [Upload(file.file, file.filename or "upload") for file in files]
    with desk_errors("files"):
        return ArrivalsAnswer(arrivals=desk.add(*uploads))


@router.get("/orders/{id}")
def desk_order(desk: TheDesk, id: int) -> DeskOrder:
    """With its reading, the orders that it repeats, and its history."""
    with desk_errors():
        return desk.order(id)


@router.get("/orders/{id}/original", response_class=Response)
def desk_original(desk: TheDesk, id: int) -> Response:
    """The file as it came, as a download that no browser shows or runs."""
    with desk_errors():
        content, name = desk.original(id)
    plain = "".join(c if c.isascii() and (c.isalnum() or c in "._-") else "_" for c in name)
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}; "
        f'filename="{plain}"',
        "Content-Security-Policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
    }
    return Response(content, headers=headers, media_type="application/octet-stream")


@router.post("/orders/{id}/answer")
def desk_answer(desk: TheDesk, id: int, asked: AnswerRequest) -> DeskOrder:
    """Read it again with further answers, or with `afresh` with these alone."""
    with desk_errors():
        return desk.answer(id, **asked.arguments())


@router.post("/orders/{id}/approve")
def desk_approve(desk: TheDesk, id: int, asked: ApproveRequest) -> Approval:
    """Answer, and vouch for what is unexplained. `order.reasons` has what is still open."""
    with desk_errors():
        return desk.approve(id, **asked.arguments())


@router.post("/orders/{id}/close")
def desk_close(desk: TheDesk, id: int, asked: CloseRequest) -> DeskOrder:
    with desk_errors():
        return desk.close(id, asked.note, version=asked.version)


@router.post("/orders/{id}/reopen")
def desk_reopen(desk: TheDesk, id: int, asked: EditRequest) -> DeskOrder:
    with desk_errors():
        return desk.reopen(id, version=asked.version)


@router.get("/orders/{id}/sheet", response_class=Response, responses=file_responses(".xlsx"))
def desk_sheet(desk: TheDesk, id: int, draft: bool = False, paper: Paper = "a4") -> Response:
    with desk_errors():
        return download(
            desk.checked(id).sheet_content(draft=draft, paper=paper), f"order-{id}.xlsx"
        )


@router.post("/reread")
def desk_reread(desk: TheDesk, asked: RereadRequest) -> ChangedAnswer:
    """Read the waiting orders with today's tables and memory."""
    with desk_errors("desk"):
        return ChangedAnswer(changed=desk.reread(asked.customer))


@router.post("/export")
def desk_export(desk: TheDesk, asked: BatchRequest) -> Dispatch:
    """Make one batch of every ready order. Its files are at /desk/batches/{number}/files."""
    with desk_errors("to"):
        return desk.export(asked.to)


@router.get("/batches")
def desk_batches(desk: TheDesk, before: int | None = None, limit: Limit = 100) -> BatchesAnswer:
    """The newest first."""
    with desk_errors("desk"):
        return BatchesAnswer(batches=desk.batches(before=before, limit=limit))


@router.get(
    "/batches/{number}/files",
    response_class=Response,
    responses=file_responses(".csv", ".xml", ".zip"),
)
def desk_batch_files(desk: TheDesk, number: int) -> Response:
    """As they were made; a zip where there are several."""
    with desk_errors("batch"):
        files = desk.batch_files(number)
    if len(files) == 1:
        files = {f"batch-{number}-{name}": content for name, content in files.items()}
    return download_all(files, f"batch-{number}")


@router.get("/customers")
def desk_customers(
    desk: TheDesk, search: Annotated[Short, Query()] = "", limit: Limit = 20
) -> CustomersAnswer:
    """Those of customers.csv, and those that are remembered."""
    with desk_errors("desk"):
        return CustomersAnswer(customers=desk.customers(search)[:limit])


@router.get("/memory")
def desk_memory(desk: TheDesk, customer: Annotated[Short | None, Query()] = None) -> MemoryAnswer:
    with desk_errors("desk"):
        return MemoryAnswer(lessons=desk.memory(customer))


@router.post("/memory/forget")
def desk_forget(desk: TheDesk, asked: ForgetRequest) -> ChangedAnswer:
    """Returns the open orders that read differently without those lessons."""
    with desk_errors("lessons"):
        return ChangedAnswer(changed=desk.forget(*asked.lessons))
