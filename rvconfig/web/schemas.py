"""Requests and answers. What they hold are the models of the Python API."""

from typing import Annotated, Literal

from fastapi import UploadFile
from pydantic import ConfigDict, Field

from rvconfig import (
    Application,
    Explanation,
    Finding,
    LineResult,
    Order,
    ReadOptions,
    Result,
    Summary,
    limits,
)
from rvconfig.api.checked import ExportFormat, Paper
from rvconfig.results import Frozen

Short = Annotated[str, Field(max_length=limits.CODE_LENGTH)]


class _Request(Frozen):
    model_config = ConfigDict(extra="forbid")


class CheckRequest(_Request):
    codes: list[str] = Field(max_length=limits.REQUEST_CODES, examples=[["RV-40E-153-A-B"]])
    application: Application | None = None


class CheckAnswer(Frozen):
    results: list[Result]


class FileRequest(ReadOptions):
    file: UploadFile


class CheckFileRequest(FileRequest):
    format: Literal["json", "csv", "xlsx"] = "json"


class LinesAnswer(Frozen):
    results: list[LineResult]
    summary: Summary
    omitted: int = 0
    """Lines past the limit of an answer; the csv and xlsx formats hold them all."""


class OptionsRequest(_Request):
    partial: Short = Field("", examples=["RDS-040E-153"])
    fields: dict[str, Short] = Field(default_factory=dict)
    application: Application | None = None


class OptionsAnswer(Frozen):
    options: dict[str, list[str]]
    findings: tuple[Finding, ...] = ()
    """Why there are no options."""


class ConfigureRequest(_Request):
    fields: dict[str, Short] = Field({}, examples=[{"model": "RDS-040E", "flange": "CF"}])
    changed: Short | None = None
    application: Application | None = None


class ShowAnswer(Frozen):
    explanations: list[Explanation]


class SelectRequest(_Request):
    application: Application
    series: list[Short] = Field([], max_length=50)
    hollow: bool = False
    per_series: int | None = Field(None, ge=1, le=5)


class OrderRequest(_Request):
    order: Order = Field(examples=[{"lines": [{"code": "RV-40E-153-A-B", "quantity": 2}]}])


class OrderAnswer(Frozen):
    order: Order
    summary: Summary


class SheetRequest(OrderRequest):
    draft: bool = False
    paper: Paper = "a4"


class ExportRequest(OrderRequest):
    to: ExportFormat
    accept_review: bool = False


class Health(Frozen):
    status: Literal["ok"] = "ok"
    version: str
    catalog_version: str
    engine: str
