"""Check, complete and explain codes."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field
from starlette.responses import Response

import rvconfig
from rvconfig import Application, Explanation, Finding, Result
from rvconfig.base import limits
from rvconfig.results import Frozen
from rvconfig.results.sizing import KeyNote
from rvconfig.web.problems import RefusedError, blaming, json_response
from rvconfig.web.routes.shared import Asked, Catalogs, Short
from rvconfig.web.typed_start import TypedStart, typed_start

router = APIRouter()


class CheckRequest(Asked):
    codes: list[str] = Field(max_length=limits.REQUEST_CODES, examples=[["RV-40E-153-A-B"]])
    application: Application | None = None
    customer: Short = ""
    """Whose entries in aliases.csv hold, besides those for every customer."""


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
    deciding: tuple[KeyNote, ...] = ()
    """The motor's missing dimensions that separate the options."""


class ConfigureRequest(Asked):
    fields: dict[str, Short] = Field({}, examples=[{"model": "RDS-040E", "flange": "CF"}])
    changed: Short | None = None
    application: Application | None = None


class ShowAnswer(Frozen):
    explanations: list[Explanation]


def refuse_unknown_motor(catalogs: rvconfig.Configurator, application: Application | None) -> None:
    """Nothing can be chosen for a name alone that motors.csv lacks; the fault is that field's."""
    if (
        application
        and application.has_motor
        and not (application.load or application.motor.has_figures)
    ):
        with blaming("application.motor.model"):
            catalogs.with_motor(application.motor.name)


@router.post("/check", response_model=CheckAnswer)
def check(catalogs: Catalogs, asked: CheckRequest) -> Response:
    """One result for each code, in order. An invalid code is a 200 with its verdict."""
    if asked.application and len(asked.codes) > limits.REQUEST_SIZED_CODES:
        raise RefusedError(
            "codes", f"With an application, send {limits.REQUEST_SIZED_CODES} codes at most."
        )
    results = [catalogs.check(c, asked.application, customer=asked.customer) for c in asked.codes]
    return json_response(CheckAnswer(results=results))


@router.post("/options")
def options(catalogs: Catalogs, asked: OptionsRequest) -> OptionsAnswer:
    """The values still possible for each open field."""
    refuse_unknown_motor(catalogs, asked.application)
    with blaming("fields"):
        try:
            found = catalogs.options(asked.partial, asked.application, fields=asked.fields)
        except rvconfig.InvalidCodeError as error:
            return OptionsAnswer(options={}, findings=error.result.findings)
    if asked.application is None:
        return OptionsAnswer(options=found)
    deciding = catalogs.deciding(asked.partial, asked.application, fields=asked.fields)
    return OptionsAnswer(options=found, deciding=deciding)


@router.post("/configure")
def configure(catalogs: Catalogs, asked: ConfigureRequest) -> rvconfig.Configuration:
    """Every choice with its meaning, and the reason where it is not available."""
    refuse_unknown_motor(catalogs, asked.application)
    with blaming("fields"):
        return catalogs.configure(asked.fields, asked.changed, asked.application)


@router.get("/configure/start")
def start(catalogs: Catalogs, text: Annotated[Short, Query()]) -> TypedStart:
    """The fields that a part of a code gives, in any spelling and as far as it can be ordered."""
    return typed_start(catalogs, text)


@router.get("/show")
def show(catalogs: Catalogs, code: Annotated[Short, Query()]) -> ShowAnswer:
    """Explain a code, or each code behind a part number."""
    return ShowAnswer(explanations=catalogs.show(code))
