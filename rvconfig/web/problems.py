"""Every refusal has one shape, and names the field at fault."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.responses import Response

from rvconfig.base.wording import printable
from rvconfig.errors import OrderError, QuestionError, RvconfigError
from rvconfig.results import Frozen
from rvconfig.results.lines import LineResult
from rvconfig.results.questions import Question
from rvconfig.saved.mistakes import key_path, problem


class Problem(Frozen):
    field: str
    message: str


class Refusal(Frozen):
    detail: tuple[Problem, ...]
    lines: tuple[LineResult, ...] = ()
    """The lines that stop an order."""
    questions: tuple[Question, ...] = ()
    """What must be settled before the file can be read."""


class RefusedError(Exception):
    def __init__(
        self,
        field: str,
        message: str,
        lines: tuple[LineResult, ...] = (),
        questions: tuple[Question, ...] = (),
    ) -> None:
        self.refusal = Refusal(
            detail=(Problem(field=field, message=printable(message)),),
            lines=lines,
            questions=questions,
        )


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """What the library refuses inside is this field's fault."""
    try:
        yield
    except RvconfigError as error:
        lines = error.lines if isinstance(error, OrderError) else ()
        questions = error.questions if isinstance(error, QuestionError) else ()
        raise RefusedError(field, str(error), lines, questions) from None


def json_response(
    model: Frozen, status: int = 200, headers: Mapping[str, str] | None = None
) -> Response:
    """Called in the worker thread, so that a large answer does not hold up other requests."""
    return Response(model.model_dump_json(), status, headers, "application/json")


def problem_response(
    status: int, field: str, message: str, headers: Mapping[str, str] | None = None
) -> Response:
    return json_response(Refusal(detail=(Problem(field=field, message=message),)), status, headers)


def add_handlers(app: FastAPI) -> None:
    @app.exception_handler(RefusedError)
    def refused(_: Request, error: RefusedError) -> Response:
        return json_response(error.refusal, 422)

    @app.exception_handler(HTTPException)
    def not_served(_: Request, error: HTTPException) -> Response:
        field = "path" if error.status_code in (404, 405) else "body"
        return problem_response(
            error.status_code, field, printable(str(error.detail)), error.headers
        )

    @app.exception_handler(RequestValidationError)
    def malformed(_: Request, error: RequestValidationError) -> Response:
        found = []
        for entry in error.errors()[:20]:
            place = () if entry["type"] == "json_invalid" else key_path(entry["loc"][1:])
            field = printable(".".join(map(str, place))) or "body"
            found.append(Problem(field=field, message=problem({**entry, "loc": ()})))
        return json_response(Refusal(detail=tuple(found)), 422)
