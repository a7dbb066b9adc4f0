"""All that a person needs to judge one document: its original beside our reading of it."""

import datetime
import logging

from pydantic import Field, field_serializer

from rvconfig.api.configurator import Configurator
from rvconfig.base import limits
from rvconfig.base.wording import printable
from rvconfig.errors import InputError, QuestionError
from rvconfig.orders.order import Order
from rvconfig.reading.formats.detection import inner_file
from rvconfig.reading.formats.pictures import page_picture
from rvconfig.reading.opening import FollowedUpload, Upload
from rvconfig.reading.options import ReadOptions
from rvconfig.reading.original import Reached, original_of
from rvconfig.results import Frozen
from rvconfig.results.original import Original
from rvconfig.results.questions import Question
from rvconfig.results.summary import Summary
from rvconfig.results.table_view import TableView


class ViewAnswer(Frozen):
    view: TableView | None
    questions: tuple[Question, ...]
    summary: Summary | None = None
    """This and the rest are null while a question about the whole file is open."""
    order: Order | None = None
    """Null too for a file with more lines than one order may have."""
    reply: str | None = None
    deliveries: dict[int, datetime.date] = Field(default_factory=dict)
    """By row, for the lines that have a date of their own."""

    @field_serializer("order")
    def _as_in_an_order_file(self, order: Order | None):  # type: ignore[no-untyped-def]
        # A return type would replace the order's schema in the OpenAPI document.
        return order and order.document()


class DocumentView(ViewAnswer):
    original: Original
    error: str | None = None
    """Why the file gives no lines. The original then shows as much of it as could be opened."""


def view_reading(
    configurator: Configurator, upload: Upload, options: ReadOptions, customer: str | None
) -> ViewAnswer:
    try:
        with configurator.check_file(upload, options, customer=customer) as file:
            view, summary = file.view(), file.summary
            if sum(summary.verdicts.values()) > limits.ORDER_LINES:
                return ViewAnswer(view=view, questions=summary.questions, summary=summary)
            checked = file.checked_order()
    except QuestionError as error:
        return ViewAnswer(view=error.view, questions=error.questions)
    order = checked.order
    return ViewAnswer(
        view=view,
        questions=summary.questions,
        summary=summary.model_copy(update={"notices": checked.summary.notices}),
        order=order,
        reply=checked.reply(),
        deliveries={
            result.row: line.delivery_date
            for result, line in zip(checked.results, order.lines, strict=True)
            if line.delivery_date
        },
    )


def view_document(
    configurator: Configurator, name: str, data: bytes, options: ReadOptions, customer: str | None
) -> DocumentView:
    """A file that cannot be read is no error here: a person may still make sense of it."""
    upload, cause = FollowedUpload(data, name), None
    try:
        reading = view_reading(configurator, upload, options, customer)
    except InputError as error:
        reading, cause = ViewAnswer(view=None, questions=()), printable(str(error))
    original = original_of(name, data, upload.reached, reading.view.rows if reading.view else ())
    return DocumentView(**dict(reading), original=original, error=cause)


def view_kept_document(
    configurator: Configurator, name: str, data: bytes, options: ReadOptions, customer: str | None
) -> DocumentView:
    """A desk also keeps a file that crashes the reader; a clerk must see it to close it."""
    try:
        return view_document(configurator, name, data, options, customer)
    except Exception as error:
        logging.getLogger("rvconfig").debug("Showing %s failed", name, exc_info=True)
        cause = printable(f"{name} could not be read ({type(error).__name__}: {error}).")
        original = original_of(name, data, Reached(), ())
        return DocumentView(view=None, questions=(), original=original, error=cause)


def picture_of(
    name: str, data: bytes, path: tuple[int, ...], page: int, turn: float, width: int
) -> bytes:
    """A page of the file, or of the attachment at `path`, as PNG."""
    inner_name, inner_data = inner_file(data, name, path)
    return page_picture(inner_data, inner_name, page, turn, width)
