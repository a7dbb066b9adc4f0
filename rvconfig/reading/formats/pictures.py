"""The picture of a page, to show the original under the boxes of what was read."""

import marshal
import math

from rvconfig.base import limits
from rvconfig.errors import InputError
from rvconfig.reading.formats.isolation import read_isolated
from rvconfig.saved.text_files import refuse_size

_WORKER = "rvconfig.reading.formats.picture_worker"
_WIDEST = 4_000


def page_picture(data: bytes, name: str, page: int, turn: float, width_px: int) -> bytes:
    """A page of a PDF or a picture file as PNG. Pages count from 1.

    Given the `turn` of the page's `PageShape`, the picture covers exactly that shape.
    """
    refuse_size(len(data), limits.WORKBOOK_BYTES, name)
    if not (1 <= width_px <= _WIDEST and math.isfinite(turn)):
        raise InputError(
            f"A page's picture takes a width of 1 to {_WIDEST:,} pixels and a finite turn."
        )
    picture: bytes = read_isolated(_WORKER, marshal.dumps((data, page, turn, width_px)), name)
    return picture
