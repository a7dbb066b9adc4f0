"""Open an application from wherever a caller has it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from rvconfig.base.wording import printable
from rvconfig.reading.application_files import (
    ReadApplication,
    application_at,
    application_in,
    with_notices_logged,
)
from rvconfig.sizing.input import application as sizing

if TYPE_CHECKING:
    from rvconfig.reading.opening import Upload


def read_application(source: sizing.ApplicationSource | Upload) -> ReadApplication:
    if isinstance(source, sizing.Application | Mapping):
        return ReadApplication(sizing.load_application(source), [])
    if isinstance(source, tuple):
        return application_in(source.content, printable(source.name))
    return application_at(Path(source))


def load_application(source: sizing.ApplicationSource | Upload) -> sizing.Application:
    """Read an application from a TOML or JSON file, a returned form, or a mapping.

    What a form holds besides, such as a remark, is a warning of the logger `rvconfig`.
    """
    return with_notices_logged(read_application(source))
