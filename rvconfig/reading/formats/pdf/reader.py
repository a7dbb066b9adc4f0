"""A PDF with a text layer, as one part over all its pages."""

from collections.abc import Iterator

import pypdfium2
import pypdfium2.raw as pdfium

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.reading.document import Document
from rvconfig.reading.formats.pdf.embedded import attach_embedded
from rvconfig.reading.formats.pdf.page import GARBLED, SCAN, Page
from rvconfig.reading.formats.pdf.sight import CutOff
from rvconfig.reading.formats.printed.pages import part_of
from rvconfig.reading.formats.scan.reader import obstacle, with_scanned_pages
from rvconfig.reading.refusals import PROTECTED, RefusalError, listed_pages

_NAMED_CUTS = 5
_DAMAGED = "is a damaged PDF"
_PICTURED = "has a large picture that is not read"
_XFA = "is a form that only Adobe Reader shows (XFA); print it to a new PDF"
_REMEDY = "ask for the order as text or as a spreadsheet, or type it in"


def read(data: bytes) -> Document:
    document, printed = Document(), []
    faults: dict[str, list[int]] = {}
    recognized, pictured, cut_off = [], [], []
    for number, page in enumerate(_pages(data, document), 1):
        pictures = page.picture_share()
        if fault := page.fault() or (_PICTURED if pictures > 0.3 else None):
            faults.setdefault(fault, []).append(number)
        if fault == GARBLED:
            continue
        printed.append(page.printed(number))
        if page.is_recognized:
            recognized.append(number)
        elif pictures > 0.08 and not fault:
            pictured.append(number)
        # A word that has lost its last letters in a narrow column is still that word to a person.
        cuts = () if page.is_recognized else page.cut_off
        cut_off += [(number, cut) for cut in cuts if not cut.whole.isalpha()]
        if not page.words:
            document.unread += [
                f"has the note {quoted(n.text)} on page {number}" for n in page.notes
            ]
    scanned = sorted(n for fault in (SCAN, GARBLED, _PICTURED) for n in faults.get(fault, ()))
    advice = obstacle(len(scanned)) if scanned else ""
    if scanned and not advice:
        printed = with_scanned_pages(data, scanned, printed, document)
        faults = {fault: pages for fault, pages in faults.items() if pages[0] not in scanned}
        if not any(page.words for page in printed):
            return document
    if not any(page.words for page in printed):
        remedy = f"{advice}, or {_REMEDY}" if advice else _REMEDY
        raise RefusalError(f"{next(iter(faults), 'holds no text')}; {remedy}")
    for fault, pages in faults.items():
        document.unread.append(f"{fault}, on {listed_pages(pages)}")
    if advice:
        document.notices.append(f"was read without text recognition; {advice}")
    if recognized:
        document.notices.append(
            f"is a scan on {listed_pages(recognized)}, with an invisible layer of text "
            "recognized by a program (OCR); compare each code and quantity with the page"
        )
    if pictured:
        document.notices.append(f"{_PICTURED}, on {listed_pages(pictured)}")
    document.notices += _cut_off_notices(cut_off)
    document.parts.append(part_of(printed))
    return document


def _cut_off_notices(cut_off: list[tuple[int, CutOff]]) -> list[str]:
    notices = [
        f"has {quoted(cut.whole)} on page {number}, of which only {quoted(cut.shown)} shows; "
        "the whole is read"
        for number, cut in cut_off[:_NAMED_CUTS]
    ]
    if more := cut_off[_NAMED_CUTS:]:
        pages = sorted({number for number, _ in more})
        notices.append(f"has more text that is cut off and read whole, on {listed_pages(pages)}")
    return notices


def _pages(data: bytes, document: Document) -> Iterator[Page]:
    try:
        with pypdfium2.PdfDocument(data) as pdf:
            if len(pdf) > limits.PDF_PAGES:
                raise RefusalError(
                    f"has {len(pdf):,} pages, more than the limit of {limits.PDF_PAGES}"
                )
            if pdf.get_formtype() == pdfium.FORMTYPE_XFA_FULL:
                raise RefusalError(_XFA)
            files = [pdfium.FPDFDoc_GetAttachment(pdf, n) for n in range(pdf.count_attachments())]
            # This build of PDFium has no script engine, so a form's scripts are never run.
            if pdf.get_formtype() != pdfium.FORMTYPE_NONE:
                pdf.init_forms()
            for page in pdf:
                yield (read_page := Page(page, pdf.formenv.raw if pdf.formenv else None))
                files += read_page.files
                page.close()
            attach_embedded(files, document)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        raise RefusalError(PROTECTED if is_locked else _DAMAGED) from None
