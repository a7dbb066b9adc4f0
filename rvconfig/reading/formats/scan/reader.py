"""Read a picture file, or the scanned pages of a PDF, where the extra `scan` is installed."""

import os
from collections.abc import Callable
from importlib.util import find_spec

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.reading.document import Document
from rvconfig.reading.formats.printed.pages import PrintedPage, part_of
from rvconfig.reading.formats.scan.raster import PdfFile, PictureFile, Raster
from rvconfig.reading.formats.worker import report_pages
from rvconfig.reading.refusals import RefusalError, listed_pages

_LONGEST = 2_400
"""Pixels along a page: A4 at a little over 200 dpi."""
_MOST_ILLEGIBLE = 0.15


def obstacle(pages: int) -> str:
    """What must be done before so many pages can be recognized, if anything."""
    if not all(map(find_spec, ("rapidocr", "onnxruntime", "cv2", "numpy"))):
        return 'to read scans, run pip install ".[scan]" in rvconfig\'s folder'
    if pages > limits.SCAN_PAGES:
        return f"split it, as its {pages} scanned pages pass the limit of {limits.SCAN_PAGES}"
    return ""


def read(data: bytes) -> Document:
    file, document = PictureFile(data), Document()
    if advice := obstacle(len(file)):
        raise RefusalError(f"is a picture; {advice}, or ask for the order as text")
    pages = _recognize(list(range(1, len(file) + 1)), file.page, document)
    if any(page.words for page in pages):
        document.parts.append(part_of(pages))
    return document


def with_scanned_pages(
    data: bytes, numbers: list[int], printed: list[PrintedPage], document: Document
) -> list[PrintedPage]:
    """A PDF's pages, with those numbered read again from what they show."""
    pages = {page.number: page for page in printed}
    for scan in _recognize(numbers, PdfFile(data).page, document):
        own = pages[scan.number].words if scan.number in pages else []
        notes = [note for word in own for note in word.comments]
        document.unread += [f"has the note {quoted(n)} on page {scan.number}" for n in notes]
        pages[scan.number] = scan
    return [pages[number] for number in sorted(pages)]


def _recognize(
    numbers: list[int], raster_of: Callable[[int, int], Raster], document: Document
) -> list[PrintedPage]:
    """`raster_of` takes a page's number and length. Notices and gaps go to `document`."""
    report_pages(0, len(numbers))
    # These would start a thread for each core, and each thread counts against the cap on memory.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OPENCV_FOR_THREADS_NUM="1")
    from rvconfig.reading.formats.scan.page import ScannedPage

    pages, read, blank, marked, illegible = [], [], [], [], []
    for done, number in enumerate(numbers, 1):
        scan = ScannedPage(raster_of(number, _LONGEST), number)
        pages.append(scan.printed)
        if scan.illegible_share > _MOST_ILLEGIBLE:
            illegible.append(number)
        elif not scan.printed.words:
            blank.append(number)
        elif scan.has_marks:
            marked.append(number)
        if scan.printed.words:
            read.append(number)
        report_pages(done, len(numbers))
    if read:
        document.notices.append(
            f"is a picture on {listed_pages(read)}, whose text was recognized by a program (OCR); "
            "compare each code and quantity with the original"
        )
    if marked:
        document.notices.append(
            f"has handwriting, a stamp or a logo that is not read, on {listed_pages(marked)}"
        )
    if blank:
        document.notices.append(f"shows no text on {listed_pages(blank)}")
    if illegible:
        document.unread.append(
            f"has text that cannot be read on {listed_pages(illegible)}: it is blurred, written by "
            "hand, or in a script other than Latin, Greek, Chinese or Japanese"
        )
    return pages
