"""Our own order file, and the application files that an order names."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from rvconfig.errors import InputError
from rvconfig.orders.order import Order
from rvconfig.reading.own.application_file import application_at, with_notices_logged
from rvconfig.saved.mistakes import problems
from rvconfig.sizing.input.application import Application

APPLICATION_SUFFIXES = (".toml", ".json", ".xlsx", ".xlsm", ".xls", ".ods")
"""A cell that ends in one of these names an application file."""


class ApplicationFiles:
    """The application files that an order names, relative to the order's own folder."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self.loaded: dict[Path, Application] = {}

    def load(self, name: str, place: str) -> Application:
        if self.folder is None:
            raise InputError(
                f"{place}: an uploaded order cannot name an application file; write the "
                "application into the line."
            )
        path = self.folder / name
        if path not in self.loaded:
            try:
                self.loaded[path] = with_notices_logged(application_at(path))
            except ValueError as error:
                raise InputError(f"{place}: {error}") from None
        return self.loaded[path]


def parse_order(content: Mapping[str, Any], name: str, files: ApplicationFiles) -> Order:
    if isinstance(version := content.get("format"), int) and version > 1:
        raise InputError(f"{name} has a format that this version cannot read; upgrade rvconfig.")
    lines = content.get("lines")
    if isinstance(lines, list):
        lines = [
            {**line, "application": files.load(line["application"], f"{name}, line {number}")}
            if isinstance(line, dict) and isinstance(line.get("application"), str)
            else line
            for number, line in enumerate(lines, 1)
        ]
        content = {**content, "lines": lines}
    try:
        return Order.model_validate(content)
    except ValidationError as error:
        raise InputError(f"{name}: {problems(error)}") from None
