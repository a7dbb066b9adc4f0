"""Know a file's format by its content, and hand it to the module that reads it."""

import io
import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import BinaryIO

from rvconfig.base import limits
from rvconfig.base.wording import printable
from rvconfig.errors import InputError
from rvconfig.reading.document import Document
from rvconfig.reading.formats.isolation import Progress, WorkerStartError, read_isolated, send_ahead
from rvconfig.reading.formats.kinds import START_BYTES, Kind, is_container, kind_of
from rvconfig.reading.formats.sheets.workbooks import read_workbook
from rvconfig.reading.formats.worker import PageCount, seconds_allowed
from rvconfig.reading.refusals import RefusalError
from rvconfig.saved.office_files import refuse_unsafe
from rvconfig.saved.text_files import refuse_size

TextReader = Callable[[BinaryIO, str], Document]
"""Reads a named file as delimited or plain text, which takes knowing what a code looks like."""

_WORKER = "rvconfig.reading.formats.document_worker"


def read_document(
    file: BinaryIO, name: str, read_text: TextReader, progress: Progress | None = None
) -> Document:
    """A file in none of the formats is taken for text. It must be seekable, and stay open."""
    return _Reading(read_text, progress).document(file, name, depth=0)


def open_ahead(data: bytes, name: str) -> None:
    """Begin on a PDF in the background, before its turn. Any error is raised when it is read."""
    with suppress(InputError):
        if len(data) <= limits.WORKBOOK_BYTES and _kind(data, name) is Kind.PDF:
            send_ahead(_WORKER, data, name)


def inner_file(data: bytes, name: str, path: tuple[int, ...]) -> tuple[str, bytes]:
    """Name and content of the attachment that `DocumentPart.path` names; the file itself for ()."""
    for index in path:
        refuse_size(len(data), limits.WORKBOOK_BYTES, name)
        kind = _kind(data, name)
        holds_files = kind not in (Kind.TEXT, Kind.WORKBOOK)
        attachments = _opened(data, name, kind).attachments if holds_files else []
        if not 0 <= index < len(attachments):
            raise InputError(f"{name} has no attachment number {index + 1}.")
        given_name, data = attachments[index]
        name = _shown(given_name)
    return name, data


@dataclass
class _Reading:
    """One file with all that it holds, which share the limits."""

    read_text: TextReader
    progress: Progress | None
    files: int = 0
    scanned_pages: int = 0
    unpacked_bytes: int = 0
    started: float = field(default_factory=time.monotonic)

    def document(self, file: BinaryIO, name: str, depth: int) -> Document:
        size = file.seek(0, os.SEEK_END)
        file.seek(0)
        start = file.read(START_BYTES)
        file.seek(0)
        if not is_container(start) and _kind(start, name) is Kind.TEXT:
            return self.read_text(file, name)
        refuse_size(size, limits.WORKBOOK_BYTES, name)
        data = file.read()
        kind = _kind(data, name)
        if kind is Kind.WORKBOOK:
            workbook = read_workbook(data, name)
            for sheet in workbook.parts:
                sheet.is_sheet = True
            return workbook
        document = _opened(data, name, kind, partial(self._count_pages, self.scanned_pages))
        for part in document.parts:
            part.name = part.name or name
        document.notices = [printable(f"{name} {notice}.") for notice in document.notices]
        document.unread = [printable(f"{name} {gap}.") for gap in document.unread]
        self._add_attachments(document, depth + 1, are_embedded=kind is Kind.PDF)
        if not document.parts and not depth and (causes := document.unread or document.notices):
            raise InputError(f"{name} holds nothing that can be read. {causes[0]}")
        return document

    def _add_attachments(self, document: Document, depth: int, *, are_embedded: bool) -> None:
        # A PDF's order is on its pages, so an unreadable file inside it gets only a notice.
        gaps = document.notices if are_embedded and document.parts else document.unread
        for index, (given_name, data) in enumerate(document.attachments):
            name = _shown(given_name)
            try:
                self._count(name, data, depth)
                inner = self.document(io.BytesIO(data), name, depth)
            except WorkerStartError:
                raise
            except InputError as error:
                gaps.append(str(error))
                continue
            for part in inner.parts:
                stands_alone = len(inner.parts) == 1 or part.name == name
                wanted = name if stands_alone else f"{name}/{part.name}"
                part.name, part.path = _unused(wanted, document), (index, *part.path)
                part.is_embedded |= are_embedded
                document.parts.append(part)
            document.notices += inner.notices
            gaps += inner.unread

    def _count_pages(self, earlier: int, done: int, total: int) -> None:
        """The count runs on through a mail's attachments, so that progress never goes back."""
        self.scanned_pages = earlier + done
        if self.progress:
            self.progress(PageCount(earlier + done), PageCount(earlier + total))

    def _count(self, name: str, data: bytes, depth: int) -> None:
        self.files += 1
        self.unpacked_bytes += len(data)
        seconds = seconds_allowed(self.scanned_pages)
        passed = {
            f"{limits.ATTACHMENT_DEPTH} files inside one another": depth > limits.ATTACHMENT_DEPTH,
            f"{limits.ATTACHMENTS} files": self.files > limits.ATTACHMENTS,
            f"{limits.UNPACKED_BYTES // limits.MEGABYTE:,} MB in all": self.unpacked_bytes
            > limits.UNPACKED_BYTES,
            f"{limits.SCAN_PAGES} scanned pages": self.scanned_pages >= limits.SCAN_PAGES,
            f"{seconds:,} seconds in all": time.monotonic() - self.started > seconds,
        }
        for limit, is_passed in passed.items():
            if is_passed:
                raise InputError(f"{name} lies past the limit of {limit}; check it on its own.")


def _opened(data: bytes, name: str, kind: Kind, progress: Progress | None = None) -> Document:
    if kind in (Kind.WORD, Kind.ODT, Kind.ZIP):
        refuse_unsafe(data, name, limits.UNPACKED_BYTES)
    return Document.unpacked(read_isolated(_WORKER, data, name, progress))


def _shown(given_name: str) -> str:
    return printable(given_name)[-120:]


def _kind(data: bytes, name: str) -> Kind:
    try:
        return kind_of(data)
    except RefusalError as refusal:
        raise InputError(f"{name} {refusal}.") from None


def _unused(wanted: str, document: Document) -> str:
    taken = {part.name.casefold() for part in document.parts}
    name, number = wanted, 1
    while name.casefold() in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name
