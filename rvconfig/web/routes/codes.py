"""Check, complete and explain codes."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field
from starlette.responses import Response

import rvconfig
from rvconfig import Application, Explanation, Finding, Result, limits
from rvconfig.results import Frozen
from rvconfig.web.problems import RefusedError, blaming, json_response
from rvconfig.web.routes.shared import Asked, Catalogs, Short

router = APIRouter()


class CheckRequest(Asked):
    codes: list[str] = Field(max_length=limits.REQUEST_CODES, examples=[["RV-40E-153-A-B"]])
    application: Application | None = None


class CheckAnswer(Frozen):
    results: list[Result]


class OptionsRequest(Asked):
    partial: Short = Field("", examples=["RDS-040E-153"])
    fields: dict[str, Short] = Field(default_factory=dict)
    application: Application | None = None


class OptionsAnswer(Frozen):
    options: dict[str, list[str]]
    findings: tuple[Finding, ...] = ()
    """Why there are no options."""


class ConfigureRequest(Asked):
    fields: dict[str, Short] = Field({}, examples=[{"model": "RDS-040E", "flange": "CF"}])
    changed: Short | None = None
    application: Application | None = None


class ShowAnswer(Frozen):
    explanations: list[Explanation]


@router.post("/check", response_model=CheckAnswer)
def check(catalogs: Catalogs, asked: CheckRequest) -> Response:
    """One result for each code, in order. An invalid code is a 200 with its verdict."""
    if asked.application and len(asked.codes) > limits.REQUEST_SIZED_CODES:
        raise RefusedError(
            "codes", f"With an application, send {limits.REQUEST_SIZED_CODES} codes at most."
        )
    results = [catalogs.check(code, asked.application) for code in asked.codes]
    return json_response(CheckAnswer(results=results))


@router.post("/options")
def options(catalogs: Catalogs, asked: OptionsRequest) -> OptionsAnswer:
    """The values still possible for each open field."""
    with blaming("fields"):
        try:
            found = catalogs.options(asked.partial, asked.application, fields=asked.fields)
        except rvconfig.InvalidCodeError as error:
            return OptionsAnswer(options={}, findings=error.result.findings)
    return OptionsAnswer(options=found)


@router.post("/configure")
def configure(catalogs: Catalogs, asked: ConfigureRequest) -> rvconfig.Configuration:
    """Every choice with its meaning, and the reason where it is not available."""
    with blaming("fields"):
        return catalogs.configure(asked.fields, asked.changed, asked.application)


@router.get("/show")
def show(catalogs: Catalogs, code: Annotated[Short, Query()]) -> ShowAnswer:
    """Explain a code, or each code behind a part number."""
    return ShowAnswer(explanations=catalogs.show(code))
