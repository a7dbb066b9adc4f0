"""Keep the ideographs for which neither the PDF nor this computer has a font.

PDFium leaves a text object out of a page's text if its outline has no width. That suits a space,
but also befalls a lone character that it cannot draw, and "4 箱" (boxes) would be read as "4".
"""

from collections.abc import Iterable
from ctypes import c_float, cast
from typing import Any

import pypdfium2.raw as pdfium

_AN_IDEOGRAPH = ord("一")


def restore_ideographs(left_out: Iterable[int]) -> bool:
    """Whether any of the text objects at these addresses will be in the text from now on."""
    items = (cast(address, pdfium.FPDF_PAGEOBJECT) for address in left_out)
    lost = [item for item in items if _needs_installed_font(item)]
    for item in lost:
        # Measured as if it were outlined, the object gets the width of that line.
        mode, width = pdfium.FPDFTextObj_GetTextRenderMode(item), c_float()
        pdfium.FPDFPageObj_GetStrokeWidth(item, width)
        pdfium.FPDFTextObj_SetTextRenderMode(item, pdfium.FPDF_TEXTRENDERMODE_STROKE)
        pdfium.FPDFPageObj_SetStrokeWidth(item, 1)
        pdfium.FPDFPageObj_Transform(item, 1, 0, 0, 1, 0, 0)
        pdfium.FPDFPageObj_SetStrokeWidth(item, width)
        pdfium.FPDFTextObj_SetTextRenderMode(item, mode)
    return bool(lost)


def _needs_installed_font(item: Any) -> bool:
    """Its font is not embedded, and has ideographs: only those are a full square wide."""
    font, width = pdfium.FPDFTextObj_GetFont(item), c_float()
    if pdfium.FPDFFont_GetIsEmbedded(font):
        return False
    pdfium.FPDFFont_GetGlyphWidth(font, _AN_IDEOGRAPH, 1, width)
    return width.value > 0.9
