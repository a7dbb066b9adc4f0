"""An application from a file of any kind: TOML, JSON, or a form that came back."""

from pathlib import Path
from typing import BinaryIO, NamedTuple

from rvconfig.base import limits
from rvconfig.errors import InputError
from rvconfig.saved.office_files import OLE_MARK, ZIP_MARK
from rvconfig.saved.text_files import decode, naming, refuse_size
from rvconfig.saved.toml_json import parse_document
from rvconfig.sizing.input.application import Application, load_application

APPLICATION_SUFFIXES = (".toml", ".json", ".xlsx", ".xlsm", ".xls", ".ods")
"""A cell that ends in one of these names an application file."""


class ReadApplication(NamedTuple):
    application: Application
    notices: list[str]
    """What a form holds that is not in the application."""


def application_in(content: bytes | BinaryIO, name: str) -> ReadApplication:
    with naming("read", name):
        data = content if isinstance(content, bytes) else content.read(limits.WORKBOOK_BYTES + 1)
    if data.startswith((ZIP_MARK, OLE_MARK)):
        refuse_size(len(data), limits.WORKBOOK_BYTES, name)
        # Most applications are text, and need none of what reads a workbook.
        from rvconfig.forms.returned.single_form import application_on_form
        from rvconfig.reading.formats.sheets.workbooks import read_workbook

        book = read_workbook(data, name)
        application, notices = application_on_form(book.parts, name)
        return ReadApplication(application, [*book.notices, *book.unread, *notices])
    document = parse_document(decode(data, name), name)
    try:
        return ReadApplication(load_application(document), [])
    except InputError as error:
        raise InputError(f"{name}: {str(error).removeprefix('application: ')}") from None


def application_at(path: Path) -> ReadApplication:
    with naming("read", path), path.open("rb") as file:
        return application_in(file, str(path))


def with_notices_logged(read: ReadApplication) -> Application:
    """For callers that return the application alone. Unless set up, logging prints to stderr."""
    if read.notices:
        import logging

        for notice in read.notices:
            logging.getLogger("rvconfig").warning("%s", notice)
    return read.application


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
